//! The two precisions in which a model is computed: one double, or the sum of two.

use crate::arith::compensated::{two_product, two_sum};
use crate::arith::twice::Twice;
use crate::arith::{Real, U};
use std::ops::Mul;

/// Barring underflow, a product or a ratio errs by at most `ROUNDING` times its size, and a step by
/// that times the sum of its two terms' sizes.
pub trait Number<R>: Mul<Output = Self> + Copy {
    const ROUNDING: f64;
    fn exact(value: R) -> Self;
    /// `like` only vouches for the CPU.
    fn ratio(like: R, ratio: Twice) -> Self;
    /// `self * x + addend`.
    fn step(self, x: Self, addend: Self) -> Self;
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
    fn ratio(like: R, ratio: Twice) -> R {
        like.constant(ratio.high)
    }
    #[inline(always)]
    fn step(self, x: R, addend: R) -> R {
        self.mul_add(x, addend)
    }
    #[inline(always)]
    fn head(self) -> R {
        self
    }
}

impl<R: Real> Number<R> for Twice<R> {
    const ROUNDING: f64 = 12.0 * U * U;

    #[inline(always)]
    fn exact(value: R) -> Self {
        Twice::new(value)
    }
    #[inline(always)]
    fn ratio(like: R, Twice { high, low }: Twice) -> Self {
        Twice { high: like.constant(high), low: like.constant(low) }
    }
    /// A product and a sum, without the wait for the product to be put in shape. It errs by
    /// 6 u^2 |a b|, and the last two additions by u^2 (|a b| + 2 |c|) and u^2 (4 |a b| + 2 |c|).
    #[inline(always)]
    fn step(self, x: Self, addend: Self) -> Self {
        let (product, rest) = two_product(self.high, x.high);
        let rest = self.low.mul_add(x.high, self.high.mul_add(x.low, rest));
        let (sum, error) = two_sum(product, addend.high);
        Twice::sum(sum, rest + (error + addend.low))
    }
    #[inline(always)]
    fn head(self) -> R {
        self.high
    }
}
