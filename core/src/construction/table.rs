//! The checks that all makers of piecewise curves share.

use crate::curves::curve::is_piece;
use crate::error::{Error, Result, require};
use crate::simd::fused;

/// With no early exit, the loop is compiled to vector instructions.
pub fn are_finite(values: &[f64]) -> bool {
    fused(
        values,
        (),
        #[inline(always)]
        |values, ()| values.iter().fold(0u64, |bad, v| bad | u64::from(!v.is_finite())) == 0,
    )
}

/// That `x` can be a curve's breaks, and that `y` is finite.
pub fn check(x: &[f64], y: &[f64]) -> Result {
    let ascend = fused(
        x,
        (),
        #[inline(always)]
        |x, ()| {
            x.iter().zip(&x[1..]).fold(0u64, |bad, (&a, &b)| bad | u64::from(!is_piece([a, b])))
        },
    ) == 0;
    require(are_finite(y) && (ascend || are_finite(x)), Error::NotFinite)?;
    require(ascend, Error::Domain)
}
