//! Ratios of polynomials.

use super::super::{arguments::in_place, types::*};
use horner_core::boundary::{Read, borrow};
use horner_core::curves;

/// p(x) / q(x), where only the quotient can overflow or underflow. NaN for bad arguments, such as
/// the zero polynomial for q.
///
/// Where horner_eval of both is a normal number, it has the bits of their quotient. Elsewhere the
/// same steps are taken with an unbounded exponent. An infinite x gives the limit, and q(x) = 0 what
/// IEEE 754 gives.
///
/// The result is the rounded quotient of two values, each within g(2n) times the sum of
/// |a[i]| |x|^i of the truth, for a polynomial a of degree n whose leading coefficient is normal.
/// A subnormal one can lose digits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_ratio_eval(
    p: *const f64,
    p_len: usize,
    q: *const f64,
    q_len: usize,
    x: f64,
) -> f64 {
    value_or_nan(|| {
        // SAFETY: the header's rules for pointers.
        unsafe { borrow((Read(p, p_len), Read(q, q_len))) }.map(|(p, q)| curves::ratio(p, q, x))
    })
}

/// horner_ratio_eval at each x[j], j < count, with the same bits, on vector instructions. The zero
/// polynomial for q is HORNER_ERROR_DOMAIN. In place: y == x.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_ratio_eval_many(
    p: *const f64,
    p_len: usize,
    q: *const f64,
    q_len: usize,
    x: *const f64,
    count: usize,
    y: *mut f64,
) -> horner_status {
    let arrays = (Read(p, p_len), Read(q, q_len), in_place(x, y, count));
    // SAFETY: the header's rules for pointers.
    status(|| unsafe { borrow(arrays) }.and_then(|(p, q, x)| curves::ratio_many(p, q, x)))
}

/// w[j] = p(z[j]) / q(z[j]) for real coefficients: a transfer function. As in
/// horner_ratio_eval_many, only the quotient can overflow or underflow. In place: w == z.
///
/// The two values are as in horner_ratio_eval with g(5n), and the division adds at most 6 u of the
/// quotient's modulus, so a part far below that may become 0. Where q(z) = 0, each part of p(z) is
/// divided by 0. A point that is not finite gives NaN, unless both polynomials are constants.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_ratio_eval_many_at_complex(
    p: *const f64,
    p_len: usize,
    q: *const f64,
    q_len: usize,
    z: *const horner_complex,
    count: usize,
    w: *mut horner_complex,
) -> horner_status {
    let arrays = (Read(p, p_len), Read(q, q_len), in_place(z.cast(), w.cast(), count));
    status(|| {
        // SAFETY: the header's rules for pointers.
        unsafe { borrow(arrays) }.and_then(|(p, q, z)| curves::ratio_many_at_complex(p, q, z))
    })
}
