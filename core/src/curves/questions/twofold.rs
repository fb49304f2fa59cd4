//! The two precisions in which a model is computed: one double, or the sum of two.

use crate::arith::compensated::{two_product, two_sum};
use crate::arith::{Real, Step, U};

/// Barring underflow, a product or a ratio errs by at most `ROUNDING` times its size, and a step by
/// that times the sum of its two terms' sizes.
pub trait Number<R>: Step + Copy {
    const ROUNDING: f64;
    fn exact(value: R) -> Self;
    /// `like` only vouches for the CPU.
    fn ratio(like: R, numerator: f64, denominator: f64) -> Self;
    fn times(self, other: Self) -> Self;
    /// The nearest double.
    fn head(self) -> R;
}

impl<R: Real> Number<R> for R {
    const ROUNDING: f64 = U;

    #[inline(always)]
    fn exact(value: R) -> R {
        value
    }
    #[inline(always)]
    fn ratio(like: R, numerator: f64, denominator: f64) -> R {
        like.constant(numerator / denominator)
    }
    #[inline(always)]
    fn times(self, other: R) -> R {
        self * other
    }
    #[inline(always)]
    fn head(self) -> R {
        self
    }
}

/// `head + tail`, with |tail| <= u |head|. Unlike a compensated sum it is put back in that shape
/// after each step, so a step's error depends on its operands' heads alone.
#[derive(Clone, Copy)]
pub struct Twofold<R> {
    pub head: R,
    pub tail: R,
}

impl<R: Real> Twofold<R> {
    #[inline(always)]
    pub fn sum(a: R, b: R) -> Self {
        let (head, tail) = two_sum(a, b);
        Twofold { head, tail }
    }

    /// Within 6 u^2 of the product: 1 for the tails' product, and 2 and 3 for the roundings.
    #[inline(always)]
    fn product(self, other: Self) -> (R, R) {
        let (product, error) = two_product(self.head, other.head);
        (product, self.head.mul_add(other.tail, self.tail.mul_add(other.head, error)))
    }

    /// Within 16 u^2 of the quotient. The rest is at most 3u of the dividend, and meets two
    /// roundings, the division, and the divisor's missing tail.
    #[inline(always)]
    pub fn over(self, divisor: Self) -> Self {
        let quotient = self.head / divisor.head;
        let rest = (-quotient).mul_add(divisor.head, self.head) + self.tail;
        Self::sum(quotient, (-quotient).mul_add(divisor.tail, rest) / divisor.head)
    }
}

/// For a b + c, the last two additions err by u^2 (|a b| + 2 |c|) and u^2 (4 |a b| + 2 |c|).
impl<R: Real> Step for Twofold<R> {
    #[inline(always)]
    fn step(&self, x: &Self, addend: &Self) -> Self {
        let (product, rest) = self.product(*x);
        let (sum, error) = two_sum(product, addend.head);
        Self::sum(sum, rest + (error + addend.tail))
    }
}

impl<R: Real> Number<R> for Twofold<R> {
    const ROUNDING: f64 = 12.0 * U * U;

    #[inline(always)]
    fn exact(head: R) -> Self {
        Twofold { head, tail: head.constant(0.0) }
    }
    #[inline(always)]
    fn ratio(like: R, numerator: f64, denominator: f64) -> Self {
        let head = numerator / denominator;
        let tail = (-head).mul_add(denominator, numerator) / denominator;
        Twofold { head: like.constant(head), tail: like.constant(tail) }
    }
    #[inline(always)]
    fn times(self, other: Self) -> Self {
        let (product, rest) = self.product(other);
        let head = product + rest;
        Twofold { head, tail: rest - (head - product) }
    }
    #[inline(always)]
    fn head(self) -> R {
        self.head
    }
}
