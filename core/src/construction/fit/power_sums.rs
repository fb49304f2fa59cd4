//! The sums of w x^k and of w y x^k over the points, without error.
//!
//! A double is an odd integer times a power of two. A term's integer grows by one short product for
//! each k, and is added at its own place in a long accumulator. So a point's time does not depend on
//! how far apart the exponents are, and the memory does not depend on the number of points.

use super::points::Points;
use crate::error::Result;
use crate::exact::{Dyadic, ensure_numbers};
use crate::workspace;
use dashu_int::IBig;

/// For k < 2 len - 1, and for k < len.
pub fn power_sums(points: &Points, len: usize) -> Result<[Vec<Dyadic>; 2]> {
    let mut spans = [None::<Span>; 3];
    for point in points.counted() {
        for (span, value) in spans.iter_mut().zip(point) {
            if let Some(Binary { odd, exponent, .. }) = Binary::new(value) {
                let [lowest, top] = [exponent, exponent + i64::from(odd.ilog2()) + 1];
                *span = Some(span.map_or([lowest, top], |s| [s[0].min(lowest), s[1].max(top)]));
            }
        }
    }
    let [x, y, w] = spans.map(Option::unwrap_or_default);
    let mut of_one = Sums::new(2 * len - 1, w, x)?;
    let mut of_y = Sums::new(len, [w[0] + y[0], w[1] + y[1]], x)?;
    let mut words = workspace::filled(0, 2 * len + 2)?;
    for [x, y, weight] in points.counted() {
        let (x, Some(w)) = (Binary::new(x), Binary::new(weight)) else { continue };
        of_one.add(w, Binary { odd: 1, exponent: 0, negative: false }, x, &mut words);
        if let Some(y) = Binary::new(y) {
            of_y.add(w, y, x, &mut words);
        }
    }
    Ok([of_one.totals()?, of_y.totals()?])
}

/// Numbers that are multiples of 2 to the first of these, and below 2 to the second.
type Span = [i64; 2];

#[derive(Clone, Copy)]
struct Binary {
    odd: u64,
    exponent: i64,
    negative: bool,
}

impl Binary {
    /// For a finite value. Zero has none.
    fn new(value: f64) -> Option<Binary> {
        let (field, fraction) = (value.to_bits() >> 52 & 0x7ff, value.to_bits() & ((1 << 52) - 1));
        let significand = fraction | u64::from(field != 0) << 52;
        let zeros = significand.trailing_zeros();
        let exponent = field.max(1) as i64 - 1075 + i64::from(zeros);
        Some(Binary { odd: significand.checked_shr(zeros)?, exponent, negative: value < 0.0 })
    }
}

struct Sums {
    /// Each sum's digits in base 2^64, with room for all carries, which wait until the end.
    digits: Vec<Vec<i128>>,
    /// Sum k counts in units of 2^(lowest + k lowest_of_x).
    lowest: i64,
    lowest_of_x: i64,
}

impl Sums {
    fn new(count: usize, factor: Span, x: Span) -> Result<Sums> {
        let mut digits = workspace::with_capacity(count)?;
        for k in 0..count as i64 {
            let bits = factor[1] - factor[0] + k * (x[1] - x[0]);
            digits.push(workspace::filled(0, bits as usize / 64 + 4)?);
        }
        Ok(Sums { digits, lowest: factor[0], lowest_of_x: x[0] })
    }

    /// Adds w y x^k to each sum k. `words` is workspace.
    fn add(&mut self, w: Binary, y: Binary, x: Option<Binary>, words: &mut [u64]) {
        let first = u128::from(w.odd) * u128::from(y.odd);
        (words[0], words[1]) = (first as u64, (first >> 64) as u64);
        let mut len = 1 + usize::from(words[1] != 0);
        let (mut place, mut negative) =
            ((w.exponent + y.exponent - self.lowest) as usize, y.negative);
        for digits in &mut self.digits {
            let (digits, shift) = (&mut digits[place / 64..][..=len], place % 64);
            let (factor, sign) = (x.map_or(0, |x| x.odd), -i128::from(negative));
            let (mut below, mut carry) = (0, 0);
            for (digit, word) in digits.iter_mut().zip(&mut words[..len]) {
                let shifted = (u128::from(*word) << 64 | u128::from(below)) << shift >> 64;
                *digit += (shifted as i128 ^ sign) - sign;
                let product = u128::from(*word) * u128::from(factor) + u128::from(carry);
                (below, *word, carry) = (*word, product as u64, (product >> 64) as u64);
            }
            digits[len] += ((u128::from(below) << shift >> 64) as i128 ^ sign) - sign;
            let Some(x) = x else { return };
            words[len] = carry;
            len += usize::from(carry != 0);
            place += (x.exponent - self.lowest_of_x) as usize;
            negative ^= x.negative;
        }
    }

    fn totals(self) -> Result<Vec<Dyadic>> {
        let mut totals = workspace::with_capacity(self.digits.len())?;
        for (k, digits) in self.digits.into_iter().enumerate() {
            let (mut bytes, mut carry) = (workspace::with_capacity(8 * digits.len())?, 0);
            for digit in &digits {
                carry += digit;
                bytes.extend((carry as u64).to_le_bytes());
                carry >>= 64;
            }
            // In two's complement: the last digit has only the sign.
            ensure_numbers(2, 64 * digits.len())?;
            let exponent = self.lowest + k as i64 * self.lowest_of_x;
            totals.push(Dyadic::from(IBig::from_le_bytes(&bytes)).times_two_to(exponent));
        }
        Ok(totals)
    }
}
