//! The value at one point.

use crate::polynomial::seldom_padded;
use crate::scheme;
use crate::simd::fused;

#[inline(always)]
pub fn eval(a: &[f64], x: f64) -> f64 {
    fused(
        a,
        x,
        #[inline(always)]
        |a, x| chain(seldom_padded(a), x),
    )
}

/// For `a` without padding.
#[inline(always)]
pub(crate) fn chain(a: &[f64], x: f64) -> f64 {
    match a.len() {
        0 => 0.0,
        len => scheme::evaluate_short(
            len - 1,
            #[inline(always)]
            |i| a[i],
            &x,
        ),
    }
}
