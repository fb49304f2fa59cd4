//! Curves, ratios, and polynomials in several variables.
#![allow(non_camel_case_types)]

// In the order of the header.
mod questions;

mod inverse;

mod products;

mod ratios;

mod variables;

mod one_point;

pub use {inverse::*, products::*, questions::*, ratios::*, variables::*};

use super::arguments::{breaks_of, in_place, rows};
use super::types::*;
use horner_core::arith::usually;
use horner_core::boundary::{Read, Replace, Write, borrow, table_len};
use horner_core::curves::{self, Form, Layout, Stack};
use horner_core::simd::fused;
use horner_core::{Result, limits};
use one_point::{several, usual};

/// What a curve's coefficients multiply: one of HORNER_FORM_*, perhaps ORed with a flag.
///
/// A curve is one or more polynomials laid end to end, and is passed as five arguments. breaks has
/// pieces + 1 entries, finite and strictly ascending; with one piece it may be NULL, for {-1, 1}.
/// Piece i holds breaks[i] <= x < breaks[i + 1], and the last its right end too. Its coefficients
/// are a[i * len + k] for k < len, with any padding. The variable t runs from -1 to 1 across it.
///
/// No pieces is HORNER_ERROR_LENGTH. An unknown form, more than one flag, bad breaks, or a piece
/// whose width overflows is HORNER_ERROR_DOMAIN.
pub type horner_form = i32;

/// x^k, as in the polynomial parts of NIST's thermocouple tables and NASA's 7-term fits.
pub const HORNER_FORM_POWERS: horner_form = 0;
/// (x - breaks[i])^k, as in SciPy's PPoly and MATLAB's pp, though their rows are descending.
pub const HORNER_FORM_LOCAL: horner_form = 1;
/// t^k, as from NumPy's Polynomial.fit.
pub const HORNER_FORM_SCALED: horner_form = 2;
/// Chebyshev's T_k(t). The first coefficient counts in full, where GSL and Cephes halve it.
pub const HORNER_FORM_CHEBYSHEV: horner_form = 3;
/// Legendre's P_k(t).
pub const HORNER_FORM_LEGENDRE: horner_form = 4;
/// A flag for any form: NaN beyond the first and the last break, where otherwise the end pieces are
/// extended. Evaluation, the area and the inverse heed the flags; the other functions accept them.
pub const HORNER_NAN_OUTSIDE: horner_form = 256;
/// A flag: beyond the ends, the value at the nearer end, and derivatives of 0.
pub const HORNER_CLAMP_OUTSIDE: horner_form = 1024;
/// A flag: the curve repeats. An x beyond the ends becomes breaks[0] + r, or the last break if that
/// is less. r is the double nearest to the remainder, not negative, of the rounded x - breaks[0] by
/// the rounded width of the whole curve. An infinite x gives NaN.
pub const HORNER_PERIODIC: horner_form = 2048;

/// The highest degree for horner_curve_convert.
pub const HORNER_MAX_CONVERT_DEGREE: usize = 500;

// cbindgen needs literals.
const _: () = assert!(
    HORNER_FORM_POWERS == Form::Powers as i32
        && HORNER_FORM_LOCAL == Form::Local as i32
        && HORNER_FORM_SCALED == Form::Scaled as i32
        && HORNER_FORM_CHEBYSHEV == Form::Chebyshev as i32
        && HORNER_FORM_LEGENDRE == Form::Legendre as i32
        && HORNER_NAN_OUTSIDE == curves::NAN_OUTSIDE
        && HORNER_CLAMP_OUTSIDE == curves::CLAMP_OUTSIDE
        && HORNER_PERIODIC == curves::PERIODIC
        && HORNER_MAX_CONVERT_DEGREE == limits::MAX_CONVERT_DEGREE
);

/// A curve's value at x. NaN for bad arguments, and at a NaN x.
///
/// It takes time log(pieces) + len, and so checks only the two breaks of the piece that it finds.
/// It stays inside its arrays whatever the others hold.
///
/// The three forms in powers have the bits of horner_eval at x, at the rounded x - breaks[i], or at
/// the computed t. On [-1, 1] that is x itself. The series use Clenshaw's recurrence, and where
/// that overflows, an unbounded exponent. An infinite x gives the limit.
///
/// With n the piece's degree, u = 2^-53 and g(k) = k u / (1 - k u), and barring underflow and
/// overflow, t has a relative error of at most 4.01 u. The value's error, that of t included, is at
/// most a factor times a sum over the piece's coefficients:
///
///     POWERS     g(n)    |a[k]| |x|^k
///     LOCAL      g(2n)   |a[k]| |x - breaks[i]|^k
///     SCALED     g(6n)   |a[k]| |t|^k
///     CHEBYSHEV  6 u     |a[k]| (k + 1)^2 r^k
///     LEGENDRE   8 u     |a[k]| (k + 1)^2 r^k
///
/// r is 1 within the piece and |t| + sqrt(t^2 - 1) beyond it. The last two are for n <= 10^6.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_curve_eval(
    form: horner_form,
    breaks: *const f64,
    pieces: usize,
    a: *const f64,
    len: usize,
    x: f64,
) -> f64 {
    // In this shape all six arguments stay in registers, and a lone series gets code with no search.
    value_or_nan(|| {
        Ok(fused(
            (breaks, pieces),
            (form, x),
            #[inline(always)]
            move |(breaks, pieces), (form, x)| {
                // SAFETY: the header's rules for pointers.
                let value = unsafe {
                    match pieces {
                        1 => value_at(form, breaks, 1, a, len, x),
                        _ => value_at(form, breaks, pieces, a, len, x),
                    }
                };
                value.unwrap_or(f64::NAN)
            },
        ))
    })
}

#[inline(always)]
unsafe fn value_at(
    form: horner_form,
    breaks: *const f64,
    pieces: usize,
    a: *const f64,
    len: usize,
    x: f64,
) -> Result<f64> {
    // SAFETY: the header's rules for pointers.
    let (breaks, a) = unsafe { borrow((breaks_of(breaks, pieces)?, rows(a, pieces, len))) }?;
    Ok(curves::eval(&Layout::new(form, breaks, len)?.with(a), x))
}

/// horner_curve_eval at each x[j], j < count, with the same bits, on vector instructions.
///
/// The points may be in any order, and are fastest where neighbours are close. Each call checks all
/// the breaks, once. In place: y == x.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_curve_eval_many(
    form: horner_form,
    breaks: *const f64,
    pieces: usize,
    a: *const f64,
    len: usize,
    x: *const f64,
    count: usize,
    y: *mut f64,
) -> horner_status {
    status(|| {
        let arrays = (breaks_of(breaks, pieces)?, rows(a, pieces, len), in_place(x, y, count));
        // SAFETY: the header's rules for pointers.
        let (breaks, a, points) = unsafe { borrow(arrays) }?;
        curves::eval_many(&Layout::new(form, breaks, len)?.with(a), points)
    })
}

/// Several curves and their derivatives at x: out[k * curves + c] is the k-th derivative by x of
/// curve c, for k < orders. The curves share the form, the breaks and len, and curve c starts at
/// a + c * pieces * len, so each is also an ordinary curve.
///
/// Order 0 has the bits of horner_curve_eval. POWERS and LOCAL have those of horner_derivs on the
/// piece's row. No entry depends on orders or curves. Where x is NaN, or the flag gives NaN, every
/// entry is NaN, with HORNER_OK. It checks only the two breaks of the piece that it finds.
///
/// piece may be NULL. Otherwise *piece is a guess going in, and coming out the piece that was used,
/// or 0 if none was. Any guess is safe, and on breaks in order changes no result. One that is right,
/// or one short, costs no search.
///
/// With n, u and g as for horner_curve_eval, and barring underflow and overflow, the error of an
/// order m > 0 is at most a factor times a sum over the piece's coefficients:
///
///     POWERS     g(n + 2)   |a[k]| D(k, |x|)
///     LOCAL      g(2n + 2)  |a[k]| D(k, |x - breaks[i]|)
///     SCALED     g(8n)      |a[k]| D(k, |t|) (2 / w)^m
///     CHEBYSHEV  6 u        |a[k]| D(k, max(1, |t|)) (2 / w)^m (k + 1)^2
///     LEGENDRE   8 u        |a[k]| D(k, max(1, |t|)) (2 / w)^m (k + 1)^2
///
/// w is the piece's width, and D(k, v) the m-th derivative at v of v^k, T_k(v) or P_k(v).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_curve_derivs(
    form: horner_form,
    breaks: *const f64,
    pieces: usize,
    a: *const f64,
    len: usize,
    curves: usize,
    x: f64,
    out: *mut f64,
    orders: usize,
    piece: *mut usize,
) -> horner_status {
    // SAFETY: the header's rules for pointers.
    unsafe {
        if curves == 1 && usually((len, orders) == (4, 1)).is_some() {
            usual::<true>(form, breaks, pieces, a, len, curves, x, out, orders, piece)
        } else {
            several(form, breaks, pieces, a, len, curves, x, out, orders, piece)
        }
    }
}

/// horner_curve_derivs at each x[j], j < count, with the same bits, on vector instructions:
/// out[(k * curves + c) * count + j] is the k-th derivative of curve c.
///
/// The points may be in any order, and are fastest where neighbours are close. Each call checks all
/// the breaks, once. In place: out == x with one curve and one order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_curve_derivs_many(
    form: horner_form,
    breaks: *const f64,
    pieces: usize,
    a: *const f64,
    len: usize,
    curves: usize,
    x: *const f64,
    count: usize,
    out: *mut f64,
    orders: usize,
) -> horner_status {
    status(|| {
        let (a, out) = (
            rows(a, table_len(curves, pieces), len),
            Write(out, table_len(table_len(orders, curves), count)),
        );
        let arrays = (breaks_of(breaks, pieces)?, a, Replace(Read(x, count), out, true));
        // SAFETY: the header's rules for pointers.
        let (breaks, a, points) = unsafe { borrow(arrays) }?;
        curves::derivs_many(&Stack::new(Layout::new(form, breaks, len)?, a, curves), points, orders)
    })
}

/// The integral from lo to hi, which must be finite and may be in either order.
///
/// It takes time log(pieces), plus len for each piece between them, and checks only those pieces'
/// breaks. Beyond the ends it follows the flag, and with HORNER_NAN_OUTSIDE is NaN, with HORNER_OK.
/// A range that leaves a periodic curve's ends starts where horner_curve_eval places its lower
/// limit, keeps its length to within 4 u of that length, and has twice the bound below.
///
/// No two large integrals are subtracted, so a short range keeps its digits anywhere. With n, u, g
/// and r as for horner_curve_eval, and barring underflow and overflow, each piece adds to the error
/// at most the length of its part of the range, times a factor, times a sum over its coefficients:
///
///     POWERS               g(n + 8)   |a[k]| |x|^k
///     LOCAL                g(2n + 8)  |a[k]| |x - breaks[i]|^k
///     SCALED               g(6n + 8)  |a[k]| |t|^k
///     CHEBYSHEV, LEGENDRE  24 u       |a[k]| (k + 1)^3 r^k
///
/// The sum is taken at whichever end of that part makes it larger.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_curve_area(
    form: horner_form,
    breaks: *const f64,
    pieces: usize,
    a: *const f64,
    len: usize,
    lo: f64,
    hi: f64,
    area: *mut f64,
) -> horner_status {
    status(|| {
        let arrays = (breaks_of(breaks, pieces)?, rows(a, pieces, len), Write(area, 1));
        // SAFETY: the header's rules for pointers.
        let (breaks, a, area) = unsafe { borrow(arrays) }?;
        curves::area(&Layout::new(form, breaks, len)?.with(a), lo, hi).map(|value| area.put(value))
    })
}

/// The derivative by x, as a curve of the same form and breaks. out has rows of len - 1, and none
/// if len is 0.
///
/// Barring underflow and overflow, a coefficient's error is at most g(n + 3) times the same
/// coefficient for |a|.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_curve_derivative(
    form: horner_form,
    breaks: *const f64,
    pieces: usize,
    a: *const f64,
    len: usize,
    out: *mut f64,
) -> horner_status {
    status(|| {
        let out = Write(out, table_len(pieces, len.saturating_sub(1)));
        let arrays = (breaks_of(breaks, pieces)?, rows(a, pieces, len), out);
        // SAFETY: the header's rules for pointers.
        let (breaks, a, out) = unsafe { borrow(arrays) }?;
        curves::derivative(&Layout::new(form, breaks, len)?.with(a), out)
    })
}

/// The integral from x0, as a continuous curve of the same form and breaks. out has rows of len + 1.
/// x0 must be finite, and beyond the ends it extends the end pieces.
///
/// Barring underflow and overflow: each coefficient after a row's first is one term or the
/// difference of two, and its error is at most g(4) times their magnitudes' sum. With B the bound of
/// horner_curve_eval for a row of out and n = len, the value at x0 is within B of 0, and the jump at
/// a break is at most twice the sum of both sides' B.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_curve_integral(
    form: horner_form,
    breaks: *const f64,
    pieces: usize,
    a: *const f64,
    len: usize,
    x0: f64,
    out: *mut f64,
) -> horner_status {
    status(|| {
        let out = Write(out, table_len(pieces, len.saturating_add(1)));
        let arrays = (breaks_of(breaks, pieces)?, rows(a, pieces, len), out);
        // SAFETY: the header's rules for pointers.
        let (breaks, a, out) = unsafe { borrow(arrays) }?;
        curves::integral(&Layout::new(form, breaks, len)?.with(a), x0, out)
    })
}

/// The same curve in the form `to`, each coefficient the double nearest to the exact one, ties to
/// even. Even so, powers cannot hold the digits of a long series, or of a piece far from 0.
///
/// a must be finite, and each piece's degree at most HORNER_MAX_CONVERT_DEGREE. A coefficient too
/// large for a double is HORNER_ERROR_OVERFLOW. It allocates, and after any error out is untouched.
/// In place: out == a.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_curve_convert(
    form: horner_form,
    breaks: *const f64,
    pieces: usize,
    a: *const f64,
    len: usize,
    to: horner_form,
    out: *mut f64,
) -> horner_status {
    status(|| {
        let arrays = (breaks_of(breaks, pieces)?, in_place(a, out, table_len(pieces, len)));
        // SAFETY: the header's rules for pointers.
        let (breaks, arrays) = unsafe { borrow(arrays) }?;
        curves::convert(Layout::new(form, breaks, len)?, Form::from_code(to)?, arrays)
    })
}
