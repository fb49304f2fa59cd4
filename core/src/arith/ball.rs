//! Numbers of two words with a bound on their error, for results that are to be rounded correctly.
//!
//! Every rounding error is computed exactly and added to the radius, so that is 0 for as long as the
//! two words are exact. Ties and zeros, which sums of a few doubles often are, can then be settled.
//!
//! The radius is itself rounded, a few times in each operation. It is doubled where it is used, which
//! covers any run of under 10^8 operations. An overflow makes it or the low word infinite or NaN,
//! and so does a factor so small that a product might underflow.

use super::compensated::{two_product, two_sum};
use super::{Real, Step, two_to};
use std::ops::{Add, Div, Mul, Neg, Sub};

/// Within `radius` of `high + low`, where `high` is that sum rounded.
#[derive(Clone, Copy)]
pub struct Ball<R> {
    high: R,
    low: R,
    radius: R,
}

impl<R: Real> Ball<R> {
    #[inline(always)]
    pub fn new(exact: R) -> Self {
        Ball { high: exact, low: exact.constant(0.0), radius: exact.constant(0.0) }
    }

    /// `high` must be `high + low` rounded.
    #[inline(always)]
    pub fn around(high: R, low: R, radius: R) -> Self {
        Ball { high, low, radius }
    }

    /// One of the two doubles around each number in the ball, or else NaN. A ball that holds a double
    /// gives that one: `low` is at most half the gap to either neighbour, and the radius a quarter.
    #[inline(always)]
    pub fn faithful(self) -> R {
        let limit = self.high.abs() * self.high.constant(two_to(-55));
        let nan = self.high.constant(f64::NAN);
        (self.radius + self.radius).if_below(limit, self.high + self.low, nan)
    }

    /// The double nearest to every number in the ball, ties to even and zero as +0, or else NaN.
    #[inline(always)]
    pub fn nearest(self) -> R {
        let (zero, nan) = (self.high.constant(0.0), self.high.constant(f64::NAN));
        // Enough more than the radius that `low` and it may be rounded when they are added.
        let rounding =
            zero.if_below(self.radius, self.low.abs() * zero.constant(two_to(-51)), zero);
        let reach = self.radius + self.radius + rounding;
        let spread = (self.high + (self.low + reach)) - (self.high + (self.low - reach));
        spread.if_below(zero.constant(super::ETA), self.high + zero, nan)
    }

    /// `high` and all the `smaller` terms.
    #[inline(always)]
    fn gathered<const N: usize>(high: R, smaller: [R; N], mut radius: R) -> Self {
        let mut low = smaller[0];
        for &term in &smaller[1..] {
            let error;
            (low, error) = two_sum(low, term);
            radius = radius + error.abs();
        }
        let (high, low) = two_sum(high, low);
        Ball { high, low, radius }
    }

    /// The radius, or infinity if any part is between 0 and 2^-480.
    #[inline(always)]
    fn radius_as_factor(self) -> R {
        let (zero, least) = (self.high.constant(0.0), self.high.constant(two_to(-480)));
        let mut tiny = zero;
        for part in [self.high.abs(), self.low.abs(), self.radius] {
            tiny = tiny + part.if_below(least, part, zero);
        }
        zero.if_below(tiny, zero.constant(f64::INFINITY), self.radius)
    }
}

impl<R: Real> Neg for Ball<R> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Ball { high: -self.high, low: -self.low, ..self }
    }
}

impl<R: Real> Add for Ball<R> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let (high, error) = two_sum(self.high, other.high);
        Ball::gathered(high, [self.low, other.low, error], self.radius + other.radius)
    }
}

impl<R: Real> Sub for Ball<R> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl<R: Real> Mul for Ball<R> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let (high, error) = two_product(self.high, other.high);
        let (left, left_error) = two_product(self.low, other.high);
        let (right, right_error) = two_product(self.high, other.low);
        let dropped = left_error.abs() + right_error.abs() + (self.low * other.low).abs();
        let (own, others) = (self.radius_as_factor(), other.radius_as_factor());
        let radius =
            own.mul_add(other.high.abs() + others, others.mul_add(self.high.abs(), dropped));
        Ball::gathered(high, [left, right, error], radius)
    }
}

impl<R: Real> Div for Ball<R> {
    type Output = Self;
    /// Any two words will do for the quotient, since the remainder bounds its error.
    #[inline(always)]
    fn div(self, other: Self) -> Self {
        let (zero, first) = (self.high.constant(0.0), self.high / other.high);
        let second =
            ((-first).mul_add(other.high, self.high) + self.low - first * other.low) / other.high;
        let quotient = Ball::gathered(first, [second], zero);
        let rest = self - quotient * other;
        let excess = rest.high.abs() + rest.radius;
        // What is added covers an underflow. The divisor must be known to 30 bits.
        let radius =
            excess / other.high.abs() + zero.if_below(excess, zero.constant(super::ETA), zero);
        let known = other.high.abs() * zero.constant(two_to(-30));
        Ball { radius: other.radius.if_below(known, radius, zero.constant(f64::NAN)), ..quotient }
    }
}

impl<R: Real> Step for Ball<R> {
    #[inline(always)]
    fn step(&self, x: &Self, addend: &Self) -> Self {
        *self * *x + *addend
    }
}

#[cfg(test)]
mod tests;
