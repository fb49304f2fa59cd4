//! Exact arithmetic for the tests and fuzzers. It shares no code with the library, and uses
//! another crate's big integers.

pub mod construction;
pub mod real_roots;
pub mod roots;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Float, One, Pow, Signed, ToPrimitive, Zero};
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

pub const U: f64 = f64::EPSILON / 2.0;
pub const ETA: f64 = f64::from_bits(1);

/// k u / (1 - k u).
pub fn gamma(k: usize) -> f64 {
    k as f64 * U / (1.0 - k as f64 * U)
}

/// A rational whose denominator is a power of two: the integer times 2^exponent.
#[derive(Clone, Debug, Default)]
pub struct Exact(pub BigInt, pub i64);

pub fn exact(value: f64) -> Exact {
    assert!(value.is_finite(), "{value} has no exact value");
    let (mantissa, exponent, sign) = value.integer_decode();
    match mantissa.trailing_zeros() {
        64 => Exact::default(),
        zeros => {
            Exact(BigInt::from(mantissa >> zeros) * sign, i64::from(exponent) + i64::from(zeros))
        }
    }
}

impl Exact {
    pub fn abs(&self) -> Exact {
        Exact(self.0.abs(), self.1)
    }
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
    /// Ties to even.
    pub fn nearest(&self) -> f64 {
        let (up, down) = (self.1.max(0) as usize, (-self.1).max(0) as usize);
        BigRational::new_raw(&self.0 << up, BigInt::one() << down).to_f64().unwrap()
    }
    /// Minus infinity for zero.
    pub fn log2(&self) -> f64 {
        let cut = self.0.bits().saturating_sub(64);
        (self.0.abs() >> cut).to_f64().unwrap().log2() + (cut as i64 + self.1) as f64
    }
    /// |self - value|.
    pub fn distance(&self, value: f64) -> Exact {
        (self - &exact(value)).abs()
    }
}

impl Add for &Exact {
    type Output = Exact;
    fn add(self, other: &Exact) -> Exact {
        let low = self.1.min(other.1);
        Exact((&self.0 << (self.1 - low)) + (&other.0 << (other.1 - low)), low)
    }
}

impl Neg for &Exact {
    type Output = Exact;
    fn neg(self) -> Exact {
        Exact(-&self.0, self.1)
    }
}

impl Sub for &Exact {
    type Output = Exact;
    fn sub(self, other: &Exact) -> Exact {
        self + &-other
    }
}

impl Mul for &Exact {
    type Output = Exact;
    fn mul(self, other: &Exact) -> Exact {
        Exact(&self.0 * &other.0, self.1 + other.1)
    }
}

impl Mul<f64> for &Exact {
    type Output = Exact;
    fn mul(self, factor: f64) -> Exact {
        self * &exact(factor)
    }
}

impl PartialEq for Exact {
    fn eq(&self, other: &Exact) -> bool {
        (self - other).is_zero()
    }
}

impl PartialOrd for Exact {
    fn partial_cmp(&self, other: &Exact) -> Option<Ordering> {
        Some((self - other).0.cmp(&BigInt::zero()))
    }
}

/// The k-th Taylor coefficient by its definition: the sum of binomial(i, k) a[i] x^(i - k).
pub fn taylor(a: &[f64], x: f64, k: usize) -> Exact {
    let (mut sum, mut power, mut binomial) = (Exact::default(), exact(1.0), BigInt::one());
    for (i, &c) in a.iter().enumerate().skip(k) {
        sum = &sum + &(&(&power * c) * &Exact(binomial.clone(), 0));
        power = &power * x;
        binomial = binomial * (i + 1) / (i + 1 - k);
    }
    sum
}

pub fn value(a: &[f64], x: f64) -> Exact {
    taylor(a, x, 0)
}

/// The k-th Taylor coefficient of |a| at |x|.
pub fn scale(a: &[f64], x: f64, k: usize) -> Exact {
    taylor(&a.iter().map(|c| c.abs()).collect::<Vec<_>>(), x.abs(), k)
}

/// The double nearest to a well-formed number without blanks, or None if the text is not one.
pub fn digits(text: &str, base: u32) -> Option<f64> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let all = [whole, fraction].concat();
    if !(2..=36).contains(&base) || !all.chars().all(|c| c.is_digit(base)) {
        return None;
    }
    let numerator = BigInt::parse_bytes(all.as_bytes(), base)?;
    let magnitude =
        BigRational::new_raw(numerator, BigInt::from(base).pow(fraction.len())).to_f64()?;
    Some(if text.starts_with('-') { -magnitude } else { magnitude })
}

pub fn product<T: Clone + Zero + for<'a> Mul<&'a T, Output = T>>(a: &[T], b: &[T]) -> Vec<T> {
    let mut c = vec![T::zero(); a.len() + b.len() - 1];
    for (i, a) in a.iter().enumerate() {
        for (j, b) in b.iter().enumerate() {
            c[i + j] = c[i + j].clone() + a.clone() * b;
        }
    }
    c
}
