//! The two precisions in which a model is computed: one double, or the sum of two.

use crate::arith::twice::Twice;
use crate::arith::{Real, Step, U};
use std::ops::Mul;

/// Barring underflow, a product or a ratio errs by at most `ROUNDING` times its size, and a step by
/// that times the sum of its two terms' sizes.
pub trait Number<R>: Step + Mul<Output = Self> + Copy {
    const ROUNDING: f64;
    fn exact(value: R) -> Self;
    /// `like` only vouches for the CPU.
    fn ratio(like: R, numerator: f64, denominator: f64) -> Self;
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
    fn ratio(like: R, numerator: f64, denominator: f64) -> Self {
        let high = numerator / denominator;
        let low = (-high).mul_add(denominator, numerator) / denominator;
        Twice { high: like.constant(high), low: like.constant(low) }
    }
    #[inline(always)]
    fn head(self) -> R {
        self.high
    }
}
