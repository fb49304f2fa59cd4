//! From a big integer to a double, in integer arithmetic alone.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

/// The double nearest to `magnitude * 2^exponent`, ties to even.
pub fn nearest(magnitude: &UBig, exponent: i64) -> f64 {
    let Some(zeros) = magnitude.trailing_zeros() else { return 0.0 };
    let top = magnitude.bit_len() as i64 + exponent;
    if top > 1024 {
        return f64::INFINITY;
    }
    let last_place = (top - 53).max(-1074);
    let (kept, round_up) = match usize::try_from(last_place - exponent) {
        Ok(cut @ 1..) => {
            let tie = zeros == cut - 1;
            (magnitude >> cut, magnitude.bit(cut - 1) && (!tie || magnitude.bit(cut)))
        }
        _ => (magnitude << (exponent - last_place) as usize, false),
    };
    let significand = u64::try_from(kept).expect("at most 53 bits") + u64::from(round_up);
    // The leading bit, and any carry out of it, add themselves to the exponent field.
    f64::from_bits((((last_place + 1074) as u64) << 52) + significand)
}
