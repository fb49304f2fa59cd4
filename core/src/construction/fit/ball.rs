//! Numbers that carry a bound on their error, in two words or in any precision. The result of each
//! operation holds the exact result for all numbers that its operands hold.

use crate::arith::ball::Ball;
use crate::arith::wide::Wide;
use crate::arith::{Real, two_to};
use crate::exact::Dyadic;
use crate::simd::fused;

pub trait Bounded: Clone {
    /// `value`, in the precision of `self`.
    fn exactly(&self, value: f64) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    /// The divisor's radius is at most half its size.
    fn over(&self, divisor: &Self) -> Self;
    /// The double nearest to the middle, if the radius is at most a quarter of the gap between that
    /// double and either neighbour. The exact number is then strictly between the neighbours: so
    /// it is that double, or no double at all.
    fn settled(&self) -> Option<f64>;
}

impl Bounded for Ball<f64> {
    #[inline(always)]
    fn exactly(&self, value: f64) -> Self {
        Ball::new(value)
    }
    #[inline(never)]
    fn plus(&self, other: &Self) -> Self {
        *self + *other
    }
    fn minus(&self, other: &Self) -> Self {
        self.plus(&-*other)
    }
    #[inline(never)]
    fn times(&self, other: &Self) -> Self {
        fused(
            self,
            other,
            #[inline(always)]
            |a, b| *a * *b,
        )
    }
    #[inline(never)]
    fn over(&self, divisor: &Self) -> Self {
        *self / *divisor
    }
    #[inline(always)]
    fn settled(&self) -> Option<f64> {
        Some(self.faithful()).filter(|value| value.is_normal())
    }
}

/// Beside a double, each gap is at least 2^-53 of its magnitude.
const NARROW: f64 = two_to(-55) * (1.0 - two_to(-48));

/// Makes up for the few roundings in a radius, and for sizes that are themselves rounded.
const SLACK: f64 = 1.0 + two_to(-48);

/// A ball whose middle keeps `bits` bits. No exponent has a limit.
#[derive(Clone)]
pub struct Big {
    middle: Dyadic,
    /// The middle's magnitude, rounded.
    size: Wide,
    radius: Wide,
    bits: usize,
}

impl Big {
    pub fn new(exact: &Dyadic, bits: usize) -> Big {
        Big::within(exact.clone(), Wide::ZERO, bits)
    }

    fn within(mut middle: Dyadic, mut radius: Wide, bits: usize) -> Big {
        if middle.bits() > bits {
            middle = middle.aligned(middle.top() - bits as i64);
            radius = radius + Wide::new(1.0, middle.exponent);
        }
        let leading = middle.aligned(middle.top() - 60);
        let size = Wide::new(i64::try_from(leading.re).expect("60 bits") as f64, leading.exponent);
        Big { middle, size: size.abs(), radius: radius * SLACK.into(), bits }
    }

    /// Whether the sign and 55 bits are certain.
    pub fn is_narrow(&self) -> bool {
        self.radius.is_below(self.size * NARROW.into())
    }
}

impl Bounded for Big {
    fn exactly(&self, value: f64) -> Big {
        Big::within(value.into(), Wide::ZERO, self.bits)
    }

    fn plus(&self, other: &Big) -> Big {
        let rounding = self.size.larger(other.size) * Wide::new(6.0, -(self.bits as i64));
        let sum = self.middle.add_within(&other.middle, self.bits);
        Big::within(sum, self.radius + other.radius + rounding, self.bits)
    }

    fn minus(&self, other: &Big) -> Big {
        self.plus(&Big { middle: -&other.middle, ..*other })
    }

    fn times(&self, other: &Big) -> Big {
        let spread = self.size * other.radius + self.radius * (other.size + other.radius);
        Big::within(&self.middle * &other.middle, spread, self.bits)
    }

    /// For any q, a / b - q = (a - q b) / b.
    fn over(&self, divisor: &Big) -> Big {
        let quotient = self.middle.divided(&divisor.middle, self.bits);
        let quotient = Big::within(quotient, Wide::ZERO, self.bits);
        let quotient = Big { radius: Wide::ZERO, ..quotient };
        let rest = self.minus(&quotient.times(divisor));
        let radius = (rest.size + rest.radius) / (divisor.size - divisor.radius);
        Big { radius: radius * SLACK.into(), ..quotient }
    }

    /// No gap is under 2^-1074, which is how an exact 0 is settled.
    fn settled(&self) -> Option<f64> {
        let narrow = self.is_narrow() || self.radius.is_below(Wide::new(1.0, -1076));
        narrow.then(|| self.middle.to_f64() + 0.0)
    }
}

#[cfg(test)]
mod tests;
