//! A number written in any base: a polynomial in the base, whose coefficients are the digits.

use crate::error::{Error, Result, require};
use crate::exact::{ensure_numbers, nearest};
use crate::limits::MAX_DIGITS;
use crate::simd::mode::{in_isolation, in_standard_mode, proofs_hold};
use dashu_int::UBig;
use dashu_int::ops::{BitTest, DivRem};

pub fn from_digits(text: &[u8], base: u32) -> Result<f64> {
    require((2..=36).contains(&base), Error::Domain)?;
    let text = text.trim_ascii();
    require(text.len() <= MAX_DIGITS, Error::Limit)?;
    let (negative, text) = match text {
        [sign @ (b'-' | b'+'), rest @ ..] => (*sign == b'-', rest),
        _ => (false, text),
    };
    let (whole, fraction) = match text.iter().position(|&c| c == b'.') {
        Some(point) => (&text[..point], &text[point + 1..]),
        None => (text, &[][..]),
    };
    let digits = || whole.iter().chain(fraction).map(|&c| char::from(c).to_digit(base));
    require(digits().next().is_some() && digits().all(|digit| digit.is_some()), Error::Domain)?;

    let magnitude = match short(digits().flatten(), fraction.len(), base) {
        Some(magnitude) => magnitude,
        None => in_isolation(|| long(whole, fraction, base))?,
    };
    require(magnitude.is_finite(), Error::Overflow)?;
    Ok(if negative { -magnitude } else { magnitude })
}

/// Where the digits and the power of the base are both doubles, one division rounds correctly.
fn short(mut digits: impl Iterator<Item = u32>, places: usize, base: u32) -> Option<f64> {
    let exact = |n: u64| (n <= 1 << 53).then_some(n);
    let numerator = digits.try_fold(0, |n, digit| exact(n * u64::from(base) + u64::from(digit)))?;
    let denominator = exact(u64::from(base).checked_pow(places as u32)?)?;
    proofs_hold().then(|| in_standard_mode(|| numerator as i64 as f64 / denominator as i64 as f64))
}

fn long(whole: &[u8], fraction: &[u8], base: u32) -> Result<f64> {
    ensure_numbers(24, 6 * (whole.len() + fraction.len()))?;
    let digits = [whole, fraction].concat();
    let digits = str::from_utf8(&digits).map_err(|_| Error::Internal)?;
    let numerator = UBig::from_str_radix(digits, base).map_err(|_| Error::Internal)?;
    let denominator = UBig::from(base).pow(fraction.len());
    // A quotient of over 53 bits, and below it one bit for any remainder, rounds as the ratio does.
    let shift = (denominator.bit_len() + 64).saturating_sub(numerator.bit_len());
    let (quotient, remainder) = (numerator << shift).div_rem(denominator);
    Ok(nearest(&((quotient << 1) + u8::from(!remainder.is_zero())), -1 - shift as i64))
}
