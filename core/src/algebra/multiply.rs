//! The product of two polynomials.

use super::long_divide::add_multiple;
use crate::boundary::Output;
use crate::error::{Error, Result, require};
use crate::limits::MAX_DIVISION_STEPS;
use crate::polynomial::trimmed;
use crate::simd::fused;

/// `out` has room for the product.
pub fn multiply(a: &[f64], b: &[f64], out: Output<f64>) -> Result {
    let (a, b) = (trimmed(a), trimmed(b));
    check_steps(a, b)?;
    fused(
        (a, b),
        out.fill(0.0),
        #[inline(always)]
        |(a, b), out| add_product(a, b, out),
    );
    Ok(())
}

/// A product takes the steps of the division that undoes it, and has the same limit.
pub(crate) fn check_steps(a: &[f64], b: &[f64]) -> Result {
    require((a.len() as u64).saturating_mul(b.len() as u64) <= MAX_DIVISION_STEPS, Error::Limit)
}

/// For factors without padding.
#[inline(always)]
pub(crate) fn add_product(a: &[f64], b: &[f64], sums: &mut [f64]) {
    // The inner loop is the one on vector instructions.
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    for (i, &factor) in short.iter().enumerate() {
        add_multiple(&mut sums[i..], factor, long);
    }
}
