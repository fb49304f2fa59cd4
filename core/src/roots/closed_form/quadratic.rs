//! The roots of a x^2 + b x + c.

use crate::Complex64;
use crate::arith::compensated::two_product;
use crate::arith::wide::Wide;
use crate::arith::{ETA, Real, rarely, two_to};
use crate::simd::fused;
use crate::simd::mode::in_isolation;

#[derive(Clone, Copy)]
pub enum TwoRoots<R> {
    /// Ascending.
    Real(R, R),
    /// The real part, and the positive imaginary part.
    Conjugate(R, R),
}

impl<R> TwoRoots<R> {
    #[inline(always)]
    pub(super) fn map(self, f: impl Fn(R) -> f64) -> TwoRoots<f64> {
        match self {
            TwoRoots::Real(low, high) => TwoRoots::Real(f(low), f(high)),
            TwoRoots::Conjugate(re, im) => TwoRoots::Conjugate(f(re), f(im)),
        }
    }
}

impl TwoRoots<f64> {
    #[inline(always)]
    pub fn to_complex(self) -> [Complex64; 2] {
        match self {
            TwoRoots::Real(low, high) => [low.into(), high.into()],
            TwoRoots::Conjugate(re, im) => [Complex64::new(re, -im), Complex64::new(re, im)],
        }
    }
}

/// The formula that does not cancel.
#[inline(always)]
pub fn from_discriminant<R: Real>(
    a: R,
    b: R,
    c: R,
    discriminant: R,
    is_negative: impl Fn(R) -> bool,
) -> TwoRoots<R> {
    if is_negative(discriminant) {
        return TwoRoots::Conjugate(b / -(a + a), (-discriminant).sqrt() / (a + a).abs());
    }
    let (zero, spread) = (a.constant(0.0), discriminant.sqrt());
    let q = (b + b.if_below(zero, -spread, spread)) * a.constant(-0.5);
    let (first, mut second) = (q / a, c / q);
    if !is_negative(-discriminant.smaller(b.abs())) {
        // The roots must repeat or mirror each other exactly.
        rarely();
        second = zero.if_below(discriminant, -first, first);
    }
    TwoRoots::Real(first.smaller(second), first.larger(second))
}

/// With Kahan's discriminant, whose sign is exact where nothing overflows or underflows.
#[inline(always)]
pub fn kahan<R: Real>(a: R, b: R, c: R, is_negative: impl Fn(R) -> bool) -> TwoRoots<R> {
    let (square, square_error) = two_product(b, b);
    let (product, product_error) = two_product(a * a.constant(4.0), c);
    from_discriminant(a, b, c, (square - product) + (square_error - product_error), is_negative)
}

/// [`kahan`] for any a but zero. What is not finite gives NaN, as a conjugate pair.
pub fn quadratic(a: f64, b: f64, c: f64) -> TwoRoots<f64> {
    in_isolation(|| {
        let roots = fused(
            (a, b),
            c,
            #[inline(always)]
            |(a, b), c| {
                if (two_to(-900)..two_to(900)).contains(&(b * b + (4.0 * a * c).abs())) {
                    kahan(a, b, c, |d| d < 0.0)
                } else if a.is_finite() && b.is_finite() && c.is_finite() {
                    kahan(Wide::from(a), b.into(), c.into(), |d| d.mantissa < 0.0).map(Wide::to_f64)
                } else {
                    TwoRoots::Conjugate(f64::NAN, f64::NAN)
                }
            },
        );
        // A pair stays off the axis, however near.
        match roots {
            TwoRoots::Conjugate(re, 0.0) => TwoRoots::Conjugate(re, ETA),
            _ => roots,
        }
    })
}

#[test]
fn a_double_root_is_real() {
    assert!(matches!(quadratic(1.0, -6.0, 9.0), TwoRoots::Real(3.0, 3.0)));
}
