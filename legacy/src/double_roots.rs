//! Conjugate pairs that are real double roots but for the rounding of the coefficients.
//!
//! Half of all rounded squares (x - r)^2 have no real root. The old solvers, with their own
//! rounding errors, found one all the same, and their callers drop whatever is not real.
//!
//! Let S(t) be the sum of |a_i| |t|^i. Changing each coefficient by a share e of itself can change
//! p(t) by e S(t) and p'(t) by e S'(t). A pair counts as a double root if both are that small at a
//! real point t that belongs to the pair. It then becomes its real part twice, which keeps the sum
//! of the roots.

use super::order::centres;
use horner_core::arith::compensated::Compensated;
use horner_core::arith::wide::Wide;
use horner_core::arith::{Real, U, two_to};
use horner_core::simd::mode::in_isolation;
use horner_core::{Complex64, Result, roots, scheme, workspace};

/// A pair further off the axis, for its size, is left alone. Rounding parts a root of multiplicity
/// up to five by less. Beyond that, moving one pair would no longer leave the roots of anything near
/// the polynomial.
const WIDEST: f64 = two_to(-8);

/// The share e. Multiplying out n factors rounds a coefficient n - 1 times or more, but seldom
/// always one way.
const fn rounding(degree: usize) -> f64 {
    U * match degree {
        ..3 => 2.0,
        9.. => 8.0,
        _ => (degree - 1) as f64,
    }
}

/// Whether re +- i im is a double root of the monic cubic whose real root is `x`.
///
/// With d = x - re, the least slope of the cubic is im^2 - d^2 / 3. Unless that is positive, the
/// turning point next to the pair has a value between 8/9 of |d| im^2 and all of it.
#[inline(always)]
pub fn pair_of_cubic(x: f64, re: f64, im: f64) -> bool {
    // Not `>=`, since they may be NaN.
    let is_near = im < WIDEST * re.abs();
    if !is_near {
        return false;
    }
    // In the unit re. A root 2^60 times further out is as good as infinite.
    let x = if x.abs() * two_to(-60) < re.abs() { x / re } else { two_to(60) };
    let (d, square) = (x - 1.0, (im / re) * (im / re));
    let (a, b, c) = ((x + 2.0).abs(), (2.0 * x + 1.0).abs(), x.abs());
    d.abs() * square <= rounding(3) * (a + b + c)
        && square - d * d / 3.0 <= rounding(3) * (2.0 * a + b)
}

/// The roots of `a`, which is ascending, by real part and with such pairs on the axis.
pub fn roots(a: &[f64]) -> Result<Vec<Complex64>> {
    let exact = centres(roots::roots(a)?)?;
    let is_near = |z: &Complex64| z.im != 0.0 && z.im.abs() < WIDEST * z.re.abs();
    if !exact.iter().any(is_near) {
        return Ok(exact);
    }
    // A root and its conjugate are asked the same question.
    let restored = |z: &Complex64| {
        if is_near(z) && is_double(a, &exact, Complex64::new(z.re, z.im.abs())) {
            z.re.into()
        } else {
            *z
        }
    };
    in_isolation(|| workspace::collected(exact.iter().map(restored)))
}

/// Whether `z`, a root above the axis, and its conjugate are a double root.
fn is_double(a: &[f64], roots: &[Complex64], z: Complex64) -> bool {
    let degree = a.len() - 1;
    let reach = |t: Wide| -> [Wide; 2] {
        let sums: [Wide; 2] = scheme::lowest(degree, |i| a[i].abs().into(), &t.abs());
        sums.map(|sum| sum * rounding(degree).into())
    };
    let taylor = |t: Wide| -> [Wide; 3] {
        scheme::lowest(degree, |i| Compensated::new(Wide::from(a[i])), &t).map(|v| v.value())
    };
    let (re, im) = (Wide::from(z.re), Wide::from(z.im));

    // Halfway down to the axis p must be small too, or t might belong to other roots. As a product
    // over the roots, its value there does not cancel.
    let leading = Wide::from(a[degree]);
    let square = roots.iter().fold(leading * leading, |product, w| {
        let (x, y) = (re - w.re.into(), Wide::new(z.im, -1) - w.im.into());
        product * (x * x + y * y)
    });
    if (reach(re)[0] * 2.0.into()).is_below(square.sqrt()) {
        return false;
    }

    // Newton's method on p'. Among m roots it gains only a factor (m - 2) / (m - 1) a step.
    let mut t = re;
    for _ in 0..40 {
        let ([value, slope, bend], [value_limit, slope_limit]) = (taylor(t), reach(t));
        // The second term is what the spacing of doubles can leave of the slope.
        if slope.abs().is_below(slope_limit + (bend * t).abs() * (4.0 * U).into()) {
            return value.abs().is_below(value_limit);
        }
        // Where p'' nearly vanishes, a whole step would leave the pair behind.
        let half = Wide::new(z.im, -1);
        t = t - (slope / (bend + bend)).smaller(half).larger(-half);
        if !(t - re).abs().is_below(im * 4.0.into()) {
            break;
        }
    }
    false
}
