//! Questions to a curve: where it meets a level, and where it is least and greatest.

use super::super::arguments::{breaks_of, rows};
use super::super::types::*;
use super::horner_form;
use horner_core::boundary::{Write, borrow};
use horner_core::curves::{Layout, questions};
use horner_core::{Error, limits};

/// The highest degree of a piece for the functions that solve a curve or find its extrema.
pub const HORNER_MAX_SOLVE_DEGREE: usize = 2000;

// cbindgen needs a literal.
const _: () = assert!(HORNER_MAX_SOLVE_DEGREE == limits::MAX_SOLVE_DEGREE);

/// The x in [lo, hi] where the curve meets y, ascending and each once. Away from the breaks, each is
/// the double nearest to a true solution for the coefficients as given, ties to even.
///
/// It stops when x_len are found, so an x_len of 1 asks for the first crossing and costs only the
/// pieces up to it; pieces * len + 1 is always room for all. Past *count, x is NaN.
///
/// Rounded pieces never join exactly, so the breaks have rules. A side's band at a break is 4 times
/// the bound of horner_curve_eval there, and its value is as that function computes it.
///
///  - A break, the first and the last included, is a solution if a side's value is within its band
///    of y, or if the curve jumps across y.
///  - It stands for all solutions that the curve reaches from it while staying nearer to y than
///    twice the sum of the break's bands, and for one ulp more. That holds for a break just outside
///    [lo, hi] too. A larger step between the sides takes the sum's place if it is only rounding:
///    within that sum and the bands at the pieces' other ends, or at 1000 times the narrower
///    piece's width if that is nearer.
///  - Of several breaks that are joined in this way, the first at which the curve's value is y is
///    given, or failing that the first. So a level stretch gives only its left end, or lo if that
///    cuts it.
///  - But if the curve has stayed that near y since a solution before the piece that ends at the
///    break, the earlier solution is given in the break's place.
///
/// A rising spline thus meets each y in its range once. It meets a data value at its knot if the
/// values beside it differ from it by more than those distances. The exception is a curve of form
/// POWERS that ends at or near x = 0, where the band all but vanishes: the value at that end may be
/// met just inside it, or not at all.
///
/// lo and hi may be infinite, and are cut to the curve's ends; a NaN, or lo > hi, is
/// HORNER_ERROR_DOMAIN. y and the coefficients must be finite, and a piece's degree at most
/// HORNER_MAX_SOLVE_DEGREE. Only the pieces that it comes to are checked, with their breaks and
/// perhaps their neighbours. It allocates. Work is capped, which a repeated root in a series of
/// high degree can reach: after HORNER_ERROR_NO_CONVERGENCE *count is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_curve_solve(
    form: horner_form,
    breaks: *const f64,
    pieces: usize,
    a: *const f64,
    len: usize,
    y: f64,
    lo: f64,
    hi: f64,
    x: *mut f64,
    x_len: usize,
    count: *mut usize,
) -> horner_status {
    status(|| {
        let arrays =
            (breaks_of(breaks, pieces)?, rows(a, pieces, len), Write(x, x_len), Write(count, 1));
        // SAFETY: the header's rules for pointers.
        let (breaks, a, x, count) = unsafe { borrow(arrays) }?;
        let curve = Layout::new(form, breaks, len)?.with(a);
        let (found, outcome) = match questions::solve(&curve, y, (lo, hi), x_len) {
            Err(Error::NoConvergence) => (Vec::new(), Err(Error::NoConvergence)),
            found => (found?, Ok(())),
        };
        let (solutions, rest) = x.split_at(found.len());
        solutions.padded(&found);
        rest.fill(f64::NAN);
        count.put(found.len());
        outcome
    })
}

/// The least value on [lo, hi] in y[0] and the greatest in y[1], and where they are in x[0] and x[1].
///
/// Each piece that holds a point of the interval is cut to the interval. The candidates are both its
/// ends, and the doubles nearest to the roots of its exact derivative there. Each y is the double
/// nearest to its piece's value at that x, and infinite if that is too large. Ties go to the least x.
///
/// An interval that misses the curve is HORNER_ERROR_DOMAIN. Otherwise the arguments are checked,
/// memory is allocated and work is capped as in horner_curve_solve. After any error x and y are
/// untouched.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_curve_extrema(
    form: horner_form,
    breaks: *const f64,
    pieces: usize,
    a: *const f64,
    len: usize,
    lo: f64,
    hi: f64,
    x: *mut f64,
    y: *mut f64,
) -> horner_status {
    status(|| {
        let arrays = (breaks_of(breaks, pieces)?, rows(a, pieces, len), Write(x, 2), Write(y, 2));
        // SAFETY: the header's rules for pointers.
        let (breaks, a, x, y) = unsafe { borrow(arrays) }?;
        let curve = Layout::new(form, breaks, len)?.with(a);
        let (places, values) = questions::extrema(&curve, (lo, hi))?;
        x.padded(&places);
        y.padded(&values);
        Ok(())
    })
}
