//! The fused multiply-add for processors that lack one, rounding to nearest.
//!
//! Every proof here rests on its being rounded correctly, and others' routines are not: MinGW's
//! `fma` misses the last bit often, and the `fmaf` of Rust's runtime and of the libm crate rounds a
//! subnormal twice.

use super::compensated::two_sum;

/// Neither zero, infinite nor NaN.
fn is_regular(value: f64) -> bool {
    (value.to_bits() << 1).wrapping_sub(1) < (f64::INFINITY.to_bits() << 1) - 1
}

/// The magnitude of a regular number, as an integer of 53 bits and a power of two.
fn parts(value: f64) -> (u128, i32) {
    let (field, fraction) = (value.to_bits() >> 52 & 0x7ff, value.to_bits() & ((1 << 52) - 1));
    let significand = fraction | u64::from(field != 0) << 52;
    let shift = significand.leading_zeros() - 11;
    (u128::from(significand << shift), field.max(1) as i32 - 1075 - shift as i32)
}

/// `n >> shift`, with its last bit set if anything was lost. It then rounds as the whole would.
fn sticky(n: u128, shift: u32) -> u128 {
    let shift = shift.min(127);
    n >> shift | u128::from(n & ((1 << shift) - 1) != 0)
}

pub fn fma(x: f64, y: f64, z: f64) -> f64 {
    if !(is_regular(x) && is_regular(y)) {
        // The product is exact.
        return x * y + z;
    }
    if !is_regular(z) {
        return if z == 0.0 { x * y } else { z };
    }
    let ((mx, ex), (my, ey), (mz, ez)) = (parts(x), parts(y), parts(z));
    // Both terms begin at bit 124 or 125 and end in 20 zeros or more. So aligning them loses bits
    // only where they are too far apart to cancel.
    let (product_exponent, addend_exponent) = (ex + ey - 20, ez - 72);
    let exponent = product_exponent.max(addend_exponent);
    let signed = |n: u128, own: i32, sign_bit: u64| {
        let aligned = sticky(n, exponent.abs_diff(own)) as i128;
        if sign_bit >> 63 == 1 { -aligned } else { aligned }
    };
    let sum = signed((mx * my) << 20, product_exponent, x.to_bits() ^ y.to_bits())
        + signed(mz << 72, addend_exponent, z.to_bits());
    f64::from_bits(u64::from(sum < 0) << 63 | nearest(sum.unsigned_abs(), exponent))
}

/// The bits of the double nearest to `n * 2^exponent`, for n below 2^127.
fn nearest(n: u128, exponent: i32) -> u64 {
    let top = 128 - n.leading_zeros() as i32 + exponent;
    if n == 0 || top > 1024 {
        return if n == 0 { 0 } else { f64::INFINITY.to_bits() };
    }
    let last_place = (top - 53).max(-1074);
    // The significand, the bit below it, and a sticky bit.
    let kept = sticky(n << (n.leading_zeros() - 1), (last_place - top + 125) as u32) as u64;
    // The leading bit, and any carry out of it, add themselves to the exponent field.
    (((last_place + 1074) as u64) << 52) + ((kept + 1 + (kept >> 2 & 1)) >> 2)
}

/// The product is exact as a double. The sum is rounded to odd, which keeps the second rounding
/// from seeing a false tie (Boldo and Melquiond).
pub fn fmaf(x: f32, y: f32, z: f32) -> f32 {
    let (product, z) = (f64::from(x) * f64::from(y), f64::from(z));
    if !(product + z).is_finite() {
        return (product + z) as f32;
    }
    let (sum, error) = two_sum(product, z);
    if error == 0.0 {
        return sum as f32;
    }
    let truncated = sum.to_bits() - u64::from((error < 0.0) != (sum < 0.0));
    f64::from_bits(truncated | 1) as f32
}
