//! Curves from data: fits, splines and control points.
#![allow(non_camel_case_types)]

use super::arguments::{breaks_of, in_place, rows};
use super::curves::horner_form;
use super::types::*;
use horner_core::boundary::{Optional, Read, Write, borrow, table_len};
use horner_core::construction::{self, Kind};
use horner_core::curves::Layout;
use horner_core::{Error, require};

/// What horner_spline does at the ends, or instead of a second derivative: one of HORNER_SPLINE_*.
pub type horner_spline_kind = i32;

/// One cubic spans the first two pieces, and one the last two, as in SciPy's CubicSpline and
/// MATLAB's spline. Two points give a line, and three a parabola.
pub const HORNER_SPLINE_NOT_A_KNOT: horner_spline_kind = 0;
/// The second derivative is 0 at both ends, as in GSL's cspline.
pub const HORNER_SPLINE_NATURAL: horner_spline_kind = 1;
/// The slopes at both ends are given.
pub const HORNER_SPLINE_CLAMPED: horner_spline_kind = 2;
/// Both ends have the same first and second derivatives. The last y must be the first, to within
/// 2^-48 of the largest |y|, or the status is HORNER_ERROR_DOMAIN.
pub const HORNER_SPLINE_PERIODIC: horner_spline_kind = 3;
/// Each piece stays between its two y, but for rounding, and the second derivative may jump. The
/// slopes are Fritsch and Butland's, as in SciPy's and MATLAB's pchip.
pub const HORNER_SPLINE_MONOTONE: horner_spline_kind = 4;

// cbindgen needs literals.
const _: () = assert!(
    HORNER_SPLINE_NOT_A_KNOT == Kind::NotAKnot as i32
        && HORNER_SPLINE_NATURAL == Kind::Natural as i32
        && HORNER_SPLINE_CLAMPED == Kind::Clamped as i32
        && HORNER_SPLINE_PERIODIC == Kind::Periodic as i32
        && HORNER_SPLINE_MONOTONE == Kind::Monotone as i32
);

/// Least squares: the curve of one piece, in this form and on these two breaks, that makes the sum
/// of weights[j] (p(x[j]) - y[j])^2 least. a gets its len coefficients.
///
/// breaks may be NULL, for {-1, 1}, and weights for ones. A point of weight 0 is ignored, whatever
/// it holds. The others must be finite; they may be in any order, repeat, and lie beyond the breaks.
/// A negative weight, or fewer than len distinct x, is HORNER_ERROR_DOMAIN. The degree is at most
/// HORNER_MAX_CONVERT_DEGREE.
///
/// Each coefficient is proved to be one of the two doubles around that of the exact solution for the
/// doubles as given, however small it is and however the x are placed. Where the exact one is a
/// double, such as 0, it is that double. One too large is HORNER_ERROR_OVERFLOW. Work is capped,
/// which a degree in the hundreds can reach, or a far lower one if the data's exponents are widely
/// spread: after HORNER_ERROR_NO_CONVERGENCE the outputs are untouched.
///
/// residual may be NULL. It gets that sum for the coefficients as returned, with p(x[j]) in twice
/// the precision, and so shows a form that cannot hold the fit. It is infinite if it is too large.
///
/// Time is in proportion to count, and memory does not grow with it. Up to degree 47 it allocates
/// only where twice the precision cannot settle the coefficients.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_fit(
    form: horner_form,
    breaks: *const f64,
    x: *const f64,
    y: *const f64,
    weights: *const f64,
    count: usize,
    a: *mut f64,
    len: usize,
    residual: *mut f64,
) -> horner_status {
    status(|| {
        let (x, y) = (Read(x, count), Read(y, count));
        let weights = Read(weights, if weights.is_null() { 0 } else { count });
        let arrays = (breaks_of(breaks, 1)?, x, y, weights, Write(a, len), Optional(residual, 1));
        // SAFETY: the header's rules for pointers.
        let (breaks, x, y, weights, a, residual) = unsafe { borrow(arrays) }?;
        construction::fit(Layout::new(form, breaks, len)?, [x, y, weights], a, residual)
    })
}

/// A cubic spline through count points: a curve of form LOCAL with x for its breaks, count - 1
/// pieces and len 4. a has 4 (count - 1) entries, and a[4 * i] is y[i].
///
/// slopes has the slopes at the first and the last x for HORNER_SPLINE_CLAMPED. For the other kinds
/// it is not read, and may be NULL. Inputs must be finite. Fewer than 2 points is
/// HORNER_ERROR_LENGTH. An unknown kind, or x that do not strictly ascend, is HORNER_ERROR_DOMAIN.
/// A coefficient, or a difference on the way to it, that is too large is HORNER_ERROR_OVERFLOW.
/// So are three or more x that span over 2^1022. A coefficient that is too small underflows, as
/// where pieces are wider than 10^100.
///
/// Only differences of x and of y enter the other coefficients, so an offset costs them no digits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_spline(
    kind: horner_spline_kind,
    x: *const f64,
    y: *const f64,
    count: usize,
    slopes: *const f64,
    a: *mut f64,
) -> horner_status {
    status(|| {
        require(count >= 2, Error::Length)?;
        let slopes = Read(slopes, if kind == HORNER_SPLINE_CLAMPED { 2 } else { 0 });
        let arrays = (Read(x, count), Read(y, count), slopes, Write(a, table_len(count - 1, 4)));
        // SAFETY: the header's rules for pointers.
        let (x, y, slopes, a) = unsafe { borrow(arrays) }?;
        construction::spline(Kind::from_code(kind)?, x, y, slopes, a)
    })
}

/// The pieces that take given derivatives at count points: y[k * count + j] is the k-th at x[j], for
/// k < orders. a gets a curve of form LOCAL with x for its breaks, count - 1 pieces and len
/// 2 * orders: lines, cubics, quintics and so on.
///
/// orders is 1 to 8, or the status is HORNER_ERROR_DOMAIN. The other errors are those of
/// horner_spline, without its limit on the span. The coefficients are computed from differences, in
/// twice the precision, and then rounded. Constant data give exact zeros after each row's first
/// entry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_spline_hermite(
    x: *const f64,
    y: *const f64,
    count: usize,
    orders: usize,
    a: *mut f64,
) -> horner_status {
    status(|| {
        require(count >= 2, Error::Length)?;
        let a = Write(a, table_len(count - 1, orders.saturating_mul(2)));
        // SAFETY: the header's rules for pointers.
        let (x, y, a) = unsafe { borrow((Read(x, count), rows(y, orders, count), a)) }?;
        construction::hermite(x, y, orders, a)
    })
}

/// Bezier segments as a curve of form LOCAL with the same breaks, pieces and len. Piece i has the
/// control values control[i * len + k], for k < len, and none of them is padding.
///
/// Inputs must be finite, and len - 1 at most HORNER_MAX_CONVERT_DEGREE. Accuracy and overflow are
/// as in horner_spline_hermite. In place: a == control.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_curve_from_bezier(
    breaks: *const f64,
    pieces: usize,
    control: *const f64,
    len: usize,
    a: *mut f64,
) -> horner_status {
    status(|| {
        let arrays = (breaks_of(breaks, pieces)?, in_place(control, a, table_len(pieces, len)));
        // SAFETY: the header's rules for pointers.
        let (breaks, arrays) = unsafe { borrow(arrays) }?;
        construction::from_bezier(breaks, len, arrays)
    })
}

/// A B-spline of degree len - 1, with count control values and count + len knots, as a curve of form
/// LOCAL from knots[len - 1] to knots[count]. Repeated knots leave no empty piece.
///
/// a has room for count - len + 1 rows of len, and breaks for count - len + 2 entries. *pieces is
/// how many rows the curve has. Past its end, a is 0 and breaks is NaN.
///
/// len 0, or count < len, is HORNER_ERROR_LENGTH. Knots that descend, leave no piece, or span more
/// than a double holds are HORNER_ERROR_DOMAIN. The rest is as in horner_curve_from_bezier.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_curve_from_bspline(
    knots: *const f64,
    control: *const f64,
    count: usize,
    len: usize,
    breaks: *mut f64,
    a: *mut f64,
    pieces: *mut usize,
) -> horner_status {
    status(|| {
        require((1..=count).contains(&len), Error::Length)?;
        let (knots, room) = (Read(knots, count.saturating_add(len)), count - len + 1);
        let (breaks, a) = (Write(breaks, room.saturating_add(1)), Write(a, table_len(room, len)));
        // SAFETY: the header's rules for pointers.
        let (knots, control, breaks, a, pieces) =
            unsafe { borrow((knots, Read(control, count), breaks, a, Write(pieces, 1))) }?;
        construction::from_bspline(knots, control, breaks, a).map(|count| pieces.put(count))
    })
}
