//! Quadratics and cubics as old programs know them: in tens of nanoseconds, and with a double root
//! that survives the rounding of its coefficients.

use super::double_roots::pair_of_cubic;
use horner_core::Complex64;
use horner_core::arith::wide::Wide;
use horner_core::arith::{Real, two_to};
use horner_core::roots::closed_form::{self, TwoRoots, from_discriminant, kahan};
use horner_core::simd::fused;
use horner_core::simd::mode::in_isolation;

/// The roots of a x^2 + b x + c, if no step can overflow and its discriminant loses at most six
/// bits to cancellation. That rules out a = 0 and whatever is not finite.
#[inline(always)]
pub fn quick_quadratic(a: f64, b: f64, c: f64) -> Option<TwoRoots<f64>> {
    if !(two_to(-400) < a.abs() && a.abs().larger(b.abs()).larger(c.abs()) < two_to(400)) {
        return None;
    }
    let square = b * b;
    let discriminant = square - 4.0 * a * c;
    let clear = |size: f64| size > square * two_to(-6) + two_to(-900);
    // The sign is the branch that is hard to predict, so it comes first.
    if discriminant < 0.0 {
        clear(-discriminant).then(|| from_discriminant(a, b, c, discriminant, |_| true))
    } else {
        clear(discriminant).then(|| from_discriminant(a, b, c, discriminant, |d| d < 0.0))
    }
}

/// For any a but zero. The textbook's discriminant, b b - 4 a c in doubles, has the exact one's sign
/// or is zero, since rounding is monotonic. So only its zero needs imitating, which is done here
/// without overflow or underflow.
pub fn careful_quadratic(a: f64, b: f64, c: f64) -> TwoRoots<f64> {
    // Close roots of ordinary size are common, and need no care for range.
    if [a, b, c].iter().all(|v| (two_to(-200)..two_to(200)).contains(&v.abs())) {
        if b * b == 4.0 * a * c {
            return TwoRoots::Real(-0.5 * b / a, -0.5 * b / a);
        }
        return fused(
            (a, b),
            c,
            #[inline(always)]
            |(a, b), c| kahan(a, b, c, |d| d < 0.0),
        );
    }
    in_isolation(|| {
        let textbook = Wide::from(b) * b.into() - Wide::new(a, 2) * c.into();
        if textbook.mantissa == 0.0 {
            let root = (Wide::new(-b, -1) / a.into()).to_f64();
            return TwoRoots::Real(root, root);
        }
        closed_form::quadratic(a, b, c)
    })
}

/// x^3 + a x^2 + b x + c: a real root, and the other two.
#[inline(always)]
pub fn cubic(a: f64, b: f64, c: f64) -> (f64, TwoRoots<f64>) {
    match closed_form::cubic(a, b, c) {
        (x, TwoRoots::Conjugate(re, im)) if pair_of_cubic(x, re, im) => (x, TwoRoots::Real(re, re)),
        roots => roots,
    }
}

/// All three, by real and then imaginary part.
#[inline(always)]
pub fn sorted((x, others): (f64, TwoRoots<f64>)) -> [Complex64; 3] {
    match (others, others.to_complex()) {
        (TwoRoots::Real(low, high), _) => {
            [x.smaller(low).into(), x.larger(low).smaller(high).into(), x.larger(high).into()]
        }
        (TwoRoots::Conjugate(re, _), [below, above]) if x < re => [x.into(), below, above],
        (TwoRoots::Conjugate(re, _), [below, above]) if x == re => [below, x.into(), above],
        (_, [below, above]) => [below, above, x.into()],
    }
}
