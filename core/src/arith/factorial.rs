//! k!, correctly rounded to 53 bits and with an unbounded exponent.

use super::{Real, two_to};

/// The last factorial that is a double.
const LAST_FINITE: usize = 170;
/// From here on k! exceeds 2^2098, and turns every nonzero double into infinity.
const SATURATED: usize = 310;

/// `TABLE.0[k] * 2^TABLE.1[k]` is k!, with a power of two only where the double cannot hold it.
const TABLE: ([f64; SATURATED + 1], [u16; SATURATED + 1]) = {
    let mut table = ([1.0; SATURATED + 1], [0; SATURATED + 1]);
    // The product is cut to 118 bits, far more than its rounding to 53 needs.
    let (mut product, mut dropped) = (1u128, 0i64);
    let mut k = 2;
    while k <= SATURATED {
        product *= k as u128;
        while product >> 118 != 0 {
            product >>= 1;
            dropped += 1;
        }
        let kept = if k <= LAST_FINITE { dropped } else { 900 };
        table.0[k] = product as f64 * two_to(kept);
        table.1[k] = (dropped - kept) as u16;
        k += 1;
    }
    table
};
static FACTORS: [f64; SATURATED + 1] = TABLE.0;
static SHIFTS: [u16; SATURATED + 1] = TABLE.1;

/// `t * k!`, rounded once. Zero stays zero.
#[inline(always)]
pub fn times_factorial<R: Real>(mut t: R, k: usize) -> R {
    let k = k.min(SATURATED);
    if k > LAST_FINITE {
        // Exact, or an overflow that the result shares.
        let shift = i64::from(SHIFTS[k]);
        t = t * t.constant(two_to(shift / 2)) * t.constant(two_to(shift - shift / 2));
    }
    t * t.constant(FACTORS[k])
}

/// Turns Taylor coefficients into derivatives.
#[inline(always)]
pub fn scale_by_factorials(t: &mut [f64]) {
    let (low, high) = t.split_at_mut(t.len().min(LAST_FINITE + 1));
    for (t, factor) in low.iter_mut().zip(&FACTORS) {
        *t *= factor;
    }
    for (k, t) in high.iter_mut().enumerate() {
        *t = times_factorial(*t, LAST_FINITE + 1 + k);
    }
}
