//! Compensated and correctly rounded results.

use super::arguments::{division, expansion};
use super::types::*;
use horner_core::accuracy;
use horner_core::boundary::{Optional, Read, Replace, Write, borrow};
use horner_core::evaluation::divide;
use horner_core::evaluation::taylor::{Form, expand_accurate};

/// p(x) as if computed in twice the precision and then rounded. NaN for bad arguments.
///
/// With n the degree, u = 2^-53, g(k) = k u / (1 - k u) and S the sum of |a[i]| |x|^i, the error is
/// at most u |p(x)| + g(2n)^2 S, barring underflow and overflow.
///
/// bound may be NULL, and does not change the result. |result - p(x)| <= *bound always holds, under
/// underflow too. Where the plain or the compensated scheme overflows, or an input that matters is
/// not finite, the result is that of horner_eval and the bound is infinite.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_eval_accurate(
    a: *const f64,
    len: usize,
    x: f64,
    bound: *mut f64,
) -> f64 {
    value_or_nan(|| {
        // SAFETY: the header's rules for pointers.
        let (a, bound) = unsafe { borrow((Read(a, len), Optional(bound, 1))) }?;
        if bound.is_empty() {
            return Ok(accuracy::eval_accurate(a, x));
        }
        let (value, error) = accuracy::eval_bounded(a, x);
        bound.put(error);
        Ok(value)
    })
}

/// horner_eval_accurate at each x[j], j < count, with the same bits, on vector instructions.
/// bounds has count entries, or is NULL. In place: y == x.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_eval_many_accurate(
    a: *const f64,
    len: usize,
    x: *const f64,
    count: usize,
    y: *mut f64,
    bounds: *mut f64,
) -> horner_status {
    status(|| {
        let points = Replace(Read(x, count), Write(y, count), true);
        // SAFETY: the header's rules for pointers.
        let (a, points, bounds) =
            unsafe { borrow((Read(a, len), points, Optional(bounds, count))) }?;
        accuracy::eval_many_accurate(a, points, bounds);
        Ok(())
    })
}

/// horner_divide with compensated steps. The remainder has the bits of horner_eval_accurate, and so
/// has quotient[i] for the polynomial a[i + 1], a[i + 2], ...
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_divide_accurate(
    a: *const f64,
    len: usize,
    x0: f64,
    quotient: *mut f64,
    remainder: *mut f64,
) -> horner_status {
    // SAFETY: the header's rules for pointers.
    unsafe { division(a, len, quotient, remainder, |arrays| divide::divide_accurate(arrays, x0)) }
}

/// horner_taylor with compensated steps.
///
/// Barring underflow and overflow, out[k] is within 2u |t| + (k + 1) g(3n)^2 S of the true t, where
/// S is the same coefficient for |a| at |x0|. An entry that overflows is the plain one. Beyond 32
/// orders it allocates 32 bytes for each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_taylor_accurate(
    a: *const f64,
    len: usize,
    x0: f64,
    out: *mut f64,
    out_len: usize,
) -> horner_status {
    // SAFETY: the header's rules for pointers.
    status(|| expand_accurate(unsafe { expansion(a, len, out, out_len) }?, x0, Form::Taylor))
}

/// horner_derivs with compensated steps: horner_taylor_accurate's entries times k!.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_derivs_accurate(
    a: *const f64,
    len: usize,
    x0: f64,
    out: *mut f64,
    out_len: usize,
) -> horner_status {
    // SAFETY: the header's rules for pointers.
    status(|| expand_accurate(unsafe { expansion(a, len, out, out_len) }?, x0, Form::Derivatives))
}

/// *y is the double nearest to p(x), ties to even, however ill-conditioned, and even where a step
/// of the plain scheme would overflow.
///
/// A value beyond the range of double gives an infinity, with HORNER_OK; an exact zero gives +0.
/// Inputs must be finite (HORNER_ERROR_NOT_FINITE), and the degree at most HORNER_MAX_DEGREE.
/// Allocates only where the compensated result cannot be proved right.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_eval_exact(
    a: *const f64,
    len: usize,
    x: f64,
    y: *mut f64,
) -> horner_status {
    status(|| {
        // SAFETY: the header's rules for pointers.
        let (a, y) = unsafe { borrow((Read(a, len), Write(y, 1))) }?;
        accuracy::eval_exact(a, x).map(|value| y.put(value))
    })
}
