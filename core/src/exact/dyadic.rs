//! Complex numbers whose parts are big integers times one power of two. Every double is one, and
//! sums and products of them are exact. Real numbers have a zero `im`, which costs next to nothing.

use super::{ensure_numbers, nearest};
use crate::arith::wide::Wide;
use crate::arith::{Pair, Step};
use crate::error::Result;
use crate::workspace;
use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, Sign};
use std::ops::{Add, Mul, Neg, Sub};

/// `(re + i im) * 2^exponent`.
#[derive(Clone, Debug, Default)]
pub struct Dyadic {
    pub re: IBig,
    pub im: IBig,
    pub exponent: i64,
}

impl From<IBig> for Dyadic {
    fn from(re: IBig) -> Dyadic {
        Dyadic { re, ..Dyadic::default() }
    }
}

/// For a finite double.
impl From<f64> for Dyadic {
    fn from(value: f64) -> Dyadic {
        let (field, fraction) = (value.to_bits() >> 52 & 0x7ff, value.to_bits() & ((1 << 52) - 1));
        let significand = (fraction | u64::from(field != 0) << 52) as i64;
        if significand == 0 {
            return Dyadic::default();
        }
        let zeros = significand.trailing_zeros();
        let odd = significand >> zeros;
        let exponent = field.max(1) as i64 - 1075 + i64::from(zeros);
        Dyadic { exponent, ..IBig::from(if value.is_sign_negative() { -odd } else { odd }).into() }
    }
}

impl From<Pair<f64>> for Dyadic {
    fn from(z: Pair<f64>) -> Dyadic {
        if z.im == 0.0 {
            return z.re.into();
        }
        let Dyadic { re: im, exponent, .. } = z.im.into();
        &Dyadic::from(z.re) + &Dyadic { re: IBig::ZERO, im, exponent }
    }
}

/// `part * 2^shift`, rounded down.
fn shifted(part: &IBig, shift: i64) -> IBig {
    match shift {
        _ if part.is_zero() => IBig::ZERO,
        0.. => part << shift as usize,
        _ => part >> shift.unsigned_abs() as usize,
    }
}

fn rounded(part: &IBig, exponent: i64) -> f64 {
    let magnitude = nearest(&part.unsigned_abs(), exponent);
    if part.sign() == Sign::Negative { -magnitude } else { magnitude }
}

impl Dyadic {
    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    pub fn bits(&self) -> usize {
        self.re.bit_len().max(self.im.bit_len())
    }

    /// Neither part exceeds 2^top, and the larger is at least half of it.
    pub fn top(&self) -> i64 {
        self.exponent + self.bits() as i64
    }

    pub fn times_two_to(self, k: i64) -> Dyadic {
        Dyadic { exponent: self.exponent + k, ..self }
    }

    /// The same number with another exponent, rounded down if that is higher.
    pub fn aligned(&self, exponent: i64) -> Dyadic {
        let shift = self.exponent - exponent;
        Dyadic { re: shifted(&self.re, shift), im: shifted(&self.im, shift), exponent }
    }

    /// The sum, with both terms cut `bits` below the top of the larger. The error is under
    /// 6 * 2^-bits of that term's modulus.
    pub fn add_within(&self, other: &Dyadic, bits: usize) -> Dyadic {
        let terms = || [self, other].into_iter().filter(|term| !term.is_zero());
        let lowest = terms().map(|term| term.exponent).min().unwrap_or(0);
        let cut = terms().map(|term| term.top().saturating_sub_unsigned(bits as u64)).max();
        let exponent = lowest.max(cut.unwrap_or(0));
        let (a, b) = (self.aligned(exponent), other.aligned(exponent));
        Dyadic { re: a.re + b.re, im: a.im + b.im, exponent }
    }

    /// The quotient to about `bits` bits. `divisor` is not zero.
    pub fn divided(&self, divisor: &Dyadic, bits: usize) -> Dyadic {
        let conjugate = Dyadic { im: -&divisor.im, ..divisor.clone() };
        let (product, norm) = (self * &conjugate, divisor * &conjugate);
        let product = product.aligned(product.top() - (norm.bits() + bits) as i64);
        let exponent = product.exponent - norm.exponent;
        Dyadic { re: product.re / &norm.re, im: product.im / &norm.re, exponent }
    }

    /// The double nearest to the real part.
    pub fn to_f64(&self) -> f64 {
        rounded(&self.re, self.exponent)
    }

    /// The nearest doubles to the parts of `self / 2^exponent`.
    pub fn over_two_to(&self, exponent: i64) -> Pair<f64> {
        let shift = self.exponent - exponent;
        Pair { re: rounded(&self.re, shift), im: rounded(&self.im, shift) }
    }

    /// Each part rounded to 53 bits.
    pub fn to_wide(&self) -> Pair<Wide> {
        let wide = |part: &IBig| {
            let bits = part.bit_len() as i64;
            Wide::new(rounded(part, -bits), self.exponent + bits)
        };
        Pair { re: wide(&self.re), im: wide(&self.im) }
    }
}

impl Add for &Dyadic {
    type Output = Dyadic;
    fn add(self, other: &Dyadic) -> Dyadic {
        self.add_within(other, usize::MAX)
    }
}

impl Neg for &Dyadic {
    type Output = Dyadic;
    fn neg(self) -> Dyadic {
        Dyadic { re: -&self.re, im: -&self.im, exponent: self.exponent }
    }
}

impl Sub for &Dyadic {
    type Output = Dyadic;
    fn sub(self, other: &Dyadic) -> Dyadic {
        self + &-other
    }
}

impl Mul for &Dyadic {
    type Output = Dyadic;
    fn mul(self, other: &Dyadic) -> Dyadic {
        if self.im.is_zero() && other.im.is_zero() {
            return Dyadic::from(&self.re * &other.re).times_two_to(self.exponent + other.exponent);
        }
        Dyadic {
            re: &self.re * &other.re - &self.im * &other.im,
            im: &self.re * &other.im + &self.im * &other.re,
            exponent: self.exponent + other.exponent,
        }
    }
}

impl Step for Dyadic {
    fn step(&self, x: &Dyadic, addend: &Dyadic) -> Dyadic {
        &(self * x) + addend
    }
}

/// A point at which each step keeps `bits` bits, as [`Dyadic::add_within`] does.
pub struct Truncating<'a> {
    pub point: &'a Dyadic,
    pub bits: usize,
}

impl Step<Truncating<'_>> for Dyadic {
    fn step(&self, x: &Truncating, addend: &Dyadic) -> Dyadic {
        (self * x.point).add_within(addend, x.bits)
    }
}

/// A polynomial of doubles, times the power of two that just makes its coefficients integers.
pub fn integers(a: impl ExactSizeIterator<Item = Dyadic> + Clone) -> Result<Vec<Dyadic>> {
    let nonzero = || a.clone().filter(|c| !c.is_zero());
    let lowest = nonzero().map(|c| c.exponent).min().unwrap_or(0);
    let highest = nonzero().map(|c| c.top()).max().unwrap_or(0);
    ensure_numbers(2 * a.len(), (highest - lowest) as usize)?;
    workspace::collected(a.map(|c| c.aligned(lowest).times_two_to(-lowest)))
}
