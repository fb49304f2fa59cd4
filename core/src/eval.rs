//! The value at one point.

use crate::polynomial::trimmed;
use crate::scheme;
use crate::simd::fused;

#[inline(always)]
pub fn eval(a: &[f64], x: f64) -> f64 {
    fused(
        a,
        x,
        #[inline(always)]
        |a, x| plain(trimmed(a), x),
    )
}

/// For `a` without padding, inside code that has FMA.
#[inline(always)]
pub(crate) fn plain(a: &[f64], x: f64) -> f64 {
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
