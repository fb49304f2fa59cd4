//! The exact value of a polynomial at a double.
//!
//! Horner's loop would add a few words to a long number at each step, in quadratic time. Halving,
//! p = low + x^m high, multiplies numbers of like size, where fast multiplication pays.

use super::{Dyadic, ensure_numbers};
use crate::arith::Step;
use crate::error::Result;

/// `coefficient` is asked for each index below `len` once, in ascending order. Its values are
/// doubles times integers of at most `factor_bits` bits.
pub fn evaluate(
    len: usize,
    factor_bits: usize,
    coefficient: &mut dyn FnMut(usize) -> Dyadic,
    x: &Dyadic,
) -> Result<Dyadic> {
    if len == 0 {
        return Ok(Dyadic::default());
    }
    let bits_per_step = x.top().max(0).abs_diff(x.exponent.min(0)) as usize;
    // Operands, shifted copies and the multiplication's scratch space.
    ensure_numbers(16, len * bits_per_step + factor_bits + 2100)?;
    let mut powers = vec![x.clone()];
    while 1 << powers.len() < len {
        let last = &powers[powers.len() - 1];
        powers.push(last * last);
    }
    Ok(halves(0, len, coefficient, &powers))
}

/// `powers[k]` is x^(2^k).
fn halves(
    start: usize,
    len: usize,
    coefficient: &mut dyn FnMut(usize) -> Dyadic,
    powers: &[Dyadic],
) -> Dyadic {
    if len == 1 {
        return coefficient(start);
    }
    let level = (len - 1).ilog2() as usize;
    let low = halves(start, 1 << level, coefficient, powers);
    let high = halves(start + (1 << level), len - (1 << level), coefficient, powers);
    high.step(&powers[level], &low)
}
