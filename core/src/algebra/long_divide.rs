//! Division by any polynomial, in a number of steps that the degrees fix.

use crate::arith::Step;
use crate::boundary::Output;
use crate::error::{Error, Result, require};
use crate::limits::MAX_DIVISION_STEPS;
use crate::polynomial::trimmed;
use crate::simd::fused;

pub fn long_divide(a: &[f64], b: &[f64], quotient: Output<f64>, remainder: Output<f64>) -> Result {
    let a = trimmed(a);
    let (&leading, b) = trimmed(b).split_last().ok_or(Error::Domain)?;
    let (low, high) = a.split_at(b.len().min(a.len()));
    require(quotient.len() >= high.len() && remainder.len() >= b.len(), Error::Length)?;
    require(
        (high.len() as u64).saturating_mul(b.len() as u64) <= MAX_DIVISION_STEPS,
        Error::Limit,
    )?;

    // The dividend lies across both outputs, and turns into them from the top down.
    let (remainder, quotient) = (remainder.padded(low), quotient.padded(high));
    fused(
        quotient,
        remainder,
        #[inline(always)]
        |quotient, remainder| {
            for k in (0..high.len()).rev() {
                quotient[k] /= leading;
                let factor = -quotient[k];
                let (b_low, b_high) = b.split_at(b.len().saturating_sub(k));
                add_multiple(&mut remainder[k.min(b.len())..], factor, b_low);
                add_multiple(&mut quotient[k - b_high.len()..], factor, b_high);
            }
        },
    );
    Ok(())
}

#[inline(always)]
pub(super) fn add_multiple(sums: &mut [f64], factor: f64, b: &[f64]) {
    for (sum, b) in sums.iter_mut().zip(b) {
        *sum = factor.step(b, sum);
    }
}
