//! The compensated step of Graillat, Langlois and Louvet, with a running bound on what it misses.
//! docs/accuracy.md derives the bound.

use super::{Real, Step, U, two_to};

/// The rounded sum and its exact error (Knuth).
#[inline(always)]
pub fn two_sum<R: Real>(a: R, b: R) -> (R, R) {
    let sum = a + b;
    let b_part = sum - a;
    (sum, (a - (sum - b_part)) + (b - b_part))
}

/// The rounded product and its error, which is exact unless it underflows.
#[inline(always)]
pub fn two_product<R: Real>(a: R, b: R) -> (R, R) {
    let product = a * b;
    (product, a.mul_add(b, -product))
}

/// Added to each local error. `U` times this covers all that one step can lose to underflow.
const UNDERFLOW_ALLOWANCE: f64 = two_to(-1020);

/// With `errors` below this, the bound may be subnormal.
const SMALL_ERRORS: f64 = two_to(-960);

/// Where no bound is asked for, the optimiser drops `errors`.
#[derive(Clone, Copy)]
pub struct Compensated<R> {
    sum: R,
    correction: R,
    /// The plain scheme's value, which stands in after an overflow.
    plain: R,
    /// The polynomial of the local errors' magnitudes, at |x|.
    errors: R,
}

impl<R: Real> Step<R> for Compensated<R> {
    #[inline(always)]
    fn step(&self, &x: &R, addend: &Self) -> Self {
        let (product, product_error) = two_product(self.sum, x);
        let (sum, sum_error) = two_sum(product, addend.sum);
        let error = product_error + sum_error;
        Compensated {
            sum,
            correction: self.correction.mul_add(x, error + addend.correction),
            plain: self.plain.mul_add(x, addend.plain),
            errors: self.errors.mul_add(x.abs(), error.abs() + x.constant(UNDERFLOW_ALLOWANCE)),
        }
    }
}

impl<R: Real> Compensated<R> {
    #[inline(always)]
    pub fn new(exact: R) -> Self {
        // Adding -0 changes nothing, so the optimiser can leave that addition out.
        let nothing = exact.constant(-0.0);
        Compensated { sum: exact, correction: nothing, plain: exact, errors: exact.constant(0.0) }
    }

    /// `head + tail`, where `tail` is far the smaller. [`Self::bound`] does not allow for it.
    #[inline(always)]
    pub fn with_tail(head: R, tail: R) -> Self {
        Compensated { correction: tail, ..Self::new(head) }
    }

    /// [`Self::value`], but not finite after an overflow.
    #[inline(always)]
    pub fn corrected(&self) -> R {
        self.sum + self.correction
    }

    /// `then` where both schemes stayed finite.
    #[inline(always)]
    fn if_finite(&self, then: R, otherwise: R) -> R {
        let infinity = then.constant(f64::INFINITY);
        let then = self.corrected().abs().if_below(infinity, then, otherwise);
        self.plain.abs().if_below(infinity, then, otherwise)
    }

    #[inline(always)]
    pub fn value(&self) -> R {
        self.if_finite(self.corrected(), self.plain)
    }

    /// A bound on the error of [`Self::value`], after `degree` steps at `x` with exact addends.
    #[inline(always)]
    pub fn bound(&self, degree: usize, x: R) -> R {
        let n = degree as f64;
        // (n + 1) u, and room for the roundings in `errors` itself. The room is enough while
        // n u < 1/16, which no array can exceed.
        let gamma = (n + 1.0) * U * (1.0 + 16.0 * (n + 1.0) * U);
        let (_, rounding) = two_sum(self.sum, self.correction);
        let bound = x.constant(gamma).mul_add(self.errors, rounding.abs());
        let bound = bound * x.constant(1.0 + 4.0 * U);
        // At x = 0 the last step is exact, and its allowance is not needed.
        let (zero, infinity) = (x.constant(0.0), x.constant(f64::INFINITY));
        let bound = zero.if_below(x.abs(), bound, zero);
        self.if_finite(bound.smaller(infinity), infinity)
    }
}

impl Compensated<f64> {
    /// Whether [`Self::bound`] may underflow, as it does where all steps were exact.
    #[inline(always)]
    pub fn has_tiny_bound(&self) -> bool {
        self.errors < SMALL_ERRORS
    }

    /// The same value, with a bound that is a normal number.
    #[inline(always)]
    pub fn without_tiny_bound(self) -> Self {
        Compensated { errors: self.errors + SMALL_ERRORS, ..self }
    }
}

#[test]
fn only_errors_near_underflow_make_a_tiny_bound() {
    for k in -1022..0 {
        let result = Compensated::new(0.1 * two_to(k)).step(&0.7, &Compensated::new(0.0));
        assert!(if result.has_tiny_bound() { k < -800 } else { result.bound(1, 0.7).is_normal() });
    }
}
