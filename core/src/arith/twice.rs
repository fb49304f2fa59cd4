//! Numbers of twice the precision, as Dekker's pairs.

use super::compensated::{two_product, two_sum};
use super::{Real, Step};
use std::ops::{Add, Div, Mul, Neg, Sub};

/// `high + low`, with `high` the rounded sum, so that |low| <= u |high|. The bounds below leave out
/// underflow and terms in u^3. After an overflow `high` is not finite.
#[derive(Clone, Copy)]
pub struct Twice<R = f64> {
    pub high: R,
    pub low: R,
}

impl<R: Real> Twice<R> {
    #[inline(always)]
    pub fn new(exact: R) -> Self {
        Twice { high: exact, low: exact.constant(0.0) }
    }

    /// Exact.
    #[inline(always)]
    pub fn sum(a: R, b: R) -> Self {
        let (high, low) = two_sum(a, b);
        Twice { high, low }
    }

    /// Exact, for |small| <= |large|.
    #[inline(always)]
    fn ordered_sum(large: R, small: R) -> Self {
        let high = large + small;
        Twice { high, low: small - (high - large) }
    }
}

/// Within 3 u^2 (|a| + |b|): of that sum, the first rounding loses u^2 and the second 2 u^2.
impl<R: Real> Add for Twice<R> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let (sum, error) = two_sum(self.high, other.high);
        Twice::sum(sum, error + (self.low + other.low))
    }
}

impl<R: Real> Neg for Twice<R> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Twice { high: -self.high, low: -self.low }
    }
}

impl<R: Real> Sub for Twice<R> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

/// Within 6 u^2 |a b|: the roundings lose 2 u^2 and 3 u^2, and the product of the lows is u^2.
impl<R: Real> Mul for Twice<R> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let (product, error) = two_product(self.high, other.high);
        let error = self.low.mul_add(other.high, self.high.mul_add(other.low, error));
        Twice::ordered_sum(product, error)
    }
}

/// Within 11 u^2 |a / b|: `rest` is up to 3 u |a|, and its two roundings lose 5 u^2 |a|. Its division
/// loses 3 u^2 to rounding, and as much to the divisor's low part.
impl<R: Real> Div for Twice<R> {
    type Output = Self;
    #[inline(always)]
    fn div(self, other: Self) -> Self {
        let quotient = self.high / other.high;
        let exact = (-quotient).mul_add(other.high, self.high);
        let rest = (-quotient).mul_add(other.low, exact + self.low);
        Twice::ordered_sum(quotient, rest / other.high)
    }
}

/// Within 9 u^2 |a b| + 3 u^2 |c|, for a b + c.
impl<R: Real> Step for Twice<R> {
    #[inline(always)]
    fn step(&self, x: &Self, addend: &Self) -> Self {
        *self * *x + *addend
    }
}
