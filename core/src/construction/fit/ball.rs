//! Numbers that carry a bound on their error. The result of each operation holds the exact result
//! for all numbers that its operands hold.

use crate::arith::wide::Wide;
use crate::arith::{Real, U, two_to};
use crate::construction::twice::Twice;
use crate::exact::Dyadic;

pub trait Ball: Clone {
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

/// Beside a double, each gap is at least 2^-53 of its magnitude.
const NARROW: f64 = two_to(-55) * (1.0 - two_to(-48));

/// Makes up for the few roundings in a radius, and for sizes that are themselves rounded.
const SLACK: f64 = 1.0 + two_to(-48);

/// The radius of a product, but for its rounding, from its factors' sizes and radii.
#[inline(always)]
fn spread<R: Real>([a, a_radius]: [R; 2], [b, b_radius]: [R; 2]) -> R {
    a * b_radius + a_radius * (b + b_radius)
}

/// A ball in twice the precision. After an overflow its radius is not finite.
#[derive(Clone, Copy)]
pub struct Small {
    pub middle: Twice,
    pub radius: f64,
}

impl Small {
    #[inline(always)]
    pub fn exact(middle: Twice) -> Small {
        Small { middle, radius: 0.0 }
    }

    /// The last term is more than any operation loses to underflow.
    #[inline(always)]
    fn within(middle: Twice, radius: f64) -> Small {
        Small { middle, radius: radius * SLACK + two_to(-900) }
    }

    #[inline(always)]
    fn size(&self) -> f64 {
        self.middle.high.abs()
    }
}

impl Ball for Small {
    #[inline(always)]
    fn exactly(&self, value: f64) -> Small {
        Small::exact(Twice::new(value))
    }

    #[inline(always)]
    fn plus(&self, other: &Small) -> Small {
        let rounding = 4.0 * U * U * (self.size() + other.size());
        Small::within(self.middle + other.middle, self.radius + other.radius + rounding)
    }

    #[inline(always)]
    fn minus(&self, other: &Small) -> Small {
        self.plus(&Small { middle: -other.middle, ..*other })
    }

    #[inline(always)]
    fn times(&self, other: &Small) -> Small {
        let rounding = 8.0 * U * U * (self.size() * other.size());
        let spread = spread([self.size(), self.radius], [other.size(), other.radius]);
        Small::within(self.middle * other.middle, spread + rounding)
    }

    /// For any q, a / b - q = (a - q b) / b.
    #[inline(always)]
    fn over(&self, divisor: &Small) -> Small {
        let quotient = self.middle / divisor.middle;
        let rest = self.minus(&Small::exact(quotient).times(divisor));
        Small::within(quotient, (rest.size() + rest.radius) / (divisor.size() - divisor.radius))
    }

    #[inline(always)]
    fn settled(&self) -> Option<f64> {
        let narrow = self.size().is_normal() && self.radius <= NARROW * self.size();
        narrow.then_some(self.middle.high)
    }
}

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

impl Ball for Big {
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
        let spread = spread([self.size, self.radius], [other.size, other.radius]);
        Big::within(&self.middle * &other.middle, spread, self.bits)
    }

    /// As for [`Small`].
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
