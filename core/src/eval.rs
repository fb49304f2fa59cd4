//! The value at one point.

use crate::polynomial::{by_length, seldom_padded};
use crate::scheme;
use crate::simd::fused;

#[inline(always)]
pub fn eval(a: &[f64], x: f64) -> f64 {
    fused(
        a,
        x,
        #[inline(always)]
        |a, x| {
            let a = seldom_padded(a);
            by_length!(a, [2 3 4 5 6 7 8], chain(a, x), chain(a, x))
        },
    )
}

/// For `a` without padding.
#[inline(always)]
pub(crate) fn chain(a: &[f64], x: f64) -> f64 {
    match a.len() {
        0 => 0.0,
        len => scheme::evaluate(
            len - 1,
            #[inline(always)]
            |i| a[i],
            &x,
        ),
    }
}
