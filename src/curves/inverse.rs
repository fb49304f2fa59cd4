//! The inverse of a curve.

use super::super::arguments::{breaks_of, in_place, rows};
use super::super::types::*;
use super::horner_form;
use horner_core::boundary::borrow;
use horner_core::curves::{Layout, inverse};

/// The x at which a curve that rises or falls takes the value y: a calibration, a table of ranges, a
/// distribution. NaN for bad arguments, and for a y that is not finite.
///
/// Let v[i] be horner_curve_eval at breaks[i]. For a rising curve, and mirrored for a falling one:
///
/// - A y equal to some v[i] gives the first such break, so data points come back exactly.
/// - A y between v[i] and v[i + 1] gives the double nearest to the least solution in piece i, for
///   the doubles as given. If there is none, as where the curve jumps, it gives the end of the piece
///   whose value is nearer, or the right end if the two values are equal.
/// - A y beyond v[0] or v[pieces] gives NaN with HORNER_NAN_OUTSIDE or HORNER_PERIODIC, and that end
///   with HORNER_CLAMP_OUTSIDE. Otherwise it gives the double nearest to the solution on the extended
///   end piece, as far out as that keeps rising but for rounding, or NaN. One too large for a double
///   is infinite. If the exact value at that end has already reached y, it gives that end.
///
/// Where rounding leaves some v out of order, more than one i may fit, and bisection chooses.
///
/// It looks at log(pieces) pieces, and gives NaN for what it finds wrong there: see
/// horner_curve_invert_many. It allocates only where doubles cannot settle y, as at a level tangent
/// or beyond an extended piece's turn, and gives NaN if that fails or reaches the cap on work.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_curve_invert(
    form: horner_form,
    breaks: *const f64,
    pieces: usize,
    a: *const f64,
    len: usize,
    y: f64,
) -> f64 {
    value_or_nan(|| {
        // SAFETY: the header's rules for pointers.
        let (breaks, a) = unsafe { borrow((breaks_of(breaks, pieces)?, rows(a, pieces, len))) }?;
        inverse::invert(&Layout::new(form, breaks, len)?.with(a), y)
    })
}

/// horner_curve_invert at each y[j], j < count, with the same bits, on vector instructions.
/// In place: x == y.
///
/// Each call checks the whole curve, once. a must be finite, and each piece's degree at most
/// HORNER_MAX_SOLVE_DEGREE. It is HORNER_ERROR_DOMAIN if v[0] equals v[pieces], or if the v both rise
/// and fall by more than rounding, which at a break is four times the larger of horner_curve_eval's
/// bounds for the pieces that meet there.
///
/// A point that reaches the cap on work is NaN, the others are still solved, and the call is
/// HORNER_ERROR_NO_CONVERGENCE. Besides what horner_curve_invert would, beyond 256 pieces it
/// allocates up to 24 bytes for each break, and beyond degree 30 up to 128 bytes for each of a
/// piece's coefficients, on each thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_curve_invert_many(
    form: horner_form,
    breaks: *const f64,
    pieces: usize,
    a: *const f64,
    len: usize,
    y: *const f64,
    count: usize,
    x: *mut f64,
) -> horner_status {
    status(|| {
        let arrays = (breaks_of(breaks, pieces)?, rows(a, pieces, len), in_place(y, x, count));
        // SAFETY: the header's rules for pointers.
        let (breaks, a, points) = unsafe { borrow(arrays) }?;
        inverse::invert_many(&Layout::new(form, breaks, len)?.with(a), points)
    })
}
