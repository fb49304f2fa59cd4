//! Exact division of an integer polynomial by a linear factor.

use super::ensure_numbers;
use crate::error::Result;
use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};

/// Divides `a` by (denominator x - numerator) as often as that is exact, and returns how often.
/// The fraction is in lowest terms and not zero, and neither is `a`.
pub fn divide_out(a: &mut Vec<IBig>, numerator: &IBig, denominator: &IBig) -> Result<usize> {
    // Starting from the end that divides by the larger number keeps every entry about as small as
    // the coefficients, whether or not the fraction is a root.
    let from_the_top = numerator.unsigned_abs() <= denominator.unsigned_abs();
    let mut multiplicity = 0;
    loop {
        // An entry of the quotient is at most the sum of the coefficients.
        ensure_numbers(a.len(), a.iter().map(IBig::bit_len).max().unwrap_or(0) + 64)?;
        let quotient = if from_the_top {
            quotient(a.iter().rev(), denominator, numerator).map(|mut q| {
                q.reverse();
                q
            })
        } else {
            quotient(a.iter(), &-numerator, &-denominator)
        };
        let Some(quotient) = quotient else { return Ok(multiplicity) };
        *a = quotient;
        multiplicity += 1;
    }
}

/// Solves `divisor q[i] - factor q[i - 1] = a[i]` in integers, if it can be with a last q of zero.
/// By Gauss's lemma, a root's quotient has no fractions.
fn quotient<'a>(
    a: impl ExactSizeIterator<Item = &'a IBig>,
    divisor: &IBig,
    factor: &IBig,
) -> Option<Vec<IBig>> {
    let mut q: Vec<IBig> = Vec::with_capacity(a.len());
    for coefficient in a {
        let (entry, remainder) =
            (factor * q.last().unwrap_or(&IBig::ZERO) + coefficient).div_rem(divisor);
        if !remainder.is_zero() {
            return None;
        }
        q.push(entry);
    }
    q.pop()?.is_zero().then_some(q)
}
