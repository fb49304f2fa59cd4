//! Quadratics and cubics, in the tens of nanoseconds that their callers are used to. The number of
//! real roots is always right. Cubics near a repeated root go to the root finder for that.

use super::order::centres;
use horner_core::arith::compensated::two_product;
use horner_core::arith::wide::Wide;
use horner_core::arith::{Real, rarely, two_to};
use horner_core::simd::fused;
use horner_core::simd::mode::in_isolation;
use horner_core::{Complex64, roots, scheme};

#[derive(Clone, Copy)]
pub enum TwoRoots<R> {
    /// Ascending.
    Real(R, R),
    /// The real part, and the positive imaginary part.
    Conjugate(R, R),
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
fn formula<R: Real>(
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

/// The roots of a x^2 + b x + c, if its discriminant is in range and loses at most six bits to
/// cancellation. That rules out a = 0 and whatever is not finite.
#[inline(always)]
pub fn quick_quadratic(a: f64, b: f64, c: f64) -> Option<TwoRoots<f64>> {
    let square = b * b;
    let discriminant = square - 4.0 * a * c;
    let clear = |size: f64| size > square * two_to(-6) + two_to(-900) && size < two_to(900);
    // The sign is the branch that is hard to predict, so it comes first.
    if discriminant < 0.0 {
        clear(-discriminant).then(|| formula(a, b, c, discriminant, |_| true))
    } else {
        (clear(discriminant) && a != 0.0).then(|| formula(a, b, c, discriminant, |d| d < 0.0))
    }
}

/// For any a but zero, with Kahan's discriminant, whose sign is exact. What is not finite gives NaN,
/// as a conjugate pair.
pub fn careful_quadratic(a: f64, b: f64, c: f64) -> TwoRoots<f64> {
    #[inline(always)]
    fn kahan<R: Real>(a: R, b: R, c: R, is_negative: impl Fn(R) -> bool) -> TwoRoots<R> {
        let (square, square_error) = two_product(b, b);
        let (product, product_error) = two_product(a * a.constant(4.0), c);
        formula(a, b, c, (square - product) + (square_error - product_error), is_negative)
    }
    in_isolation(|| {
        fused(
            (a, b),
            c,
            #[inline(always)]
            |(a, b), c| {
                if (two_to(-900)..two_to(900)).contains(&(b * b + (4.0 * a * c).abs())) {
                    kahan(a, b, c, |d| d < 0.0)
                } else if a.is_finite() && b.is_finite() && c.is_finite() {
                    match kahan(Wide::from(a), b.into(), c.into(), |d| d.mantissa < 0.0) {
                        TwoRoots::Real(low, high) => TwoRoots::Real(low.to_f64(), high.to_f64()),
                        TwoRoots::Conjugate(re, im) => {
                            TwoRoots::Conjugate(re.to_f64(), im.to_f64())
                        }
                    }
                } else {
                    TwoRoots::Conjugate(f64::NAN, f64::NAN)
                }
            },
        )
    })
}

/// x^3 + a x^2 + b x + c: a real root, and the other two.
#[inline(always)]
pub fn cubic(a: f64, b: f64, c: f64) -> (f64, TwoRoots<f64>) {
    match quick_cubic(a, b, c) {
        Some(roots) => roots,
        None => careful_cubic(a, b, c),
    }
}

/// The real root furthest from the mean of all three, to 1e-4 of that distance, by Viète's and
/// Cardano's formulas.
#[inline(always)]
fn outer_root(a: f64, b: f64, c: f64) -> f64 {
    /// 2 cos(acos(r) / 3) on [0, 1], interpolated at Chebyshev's nodes.
    const TRISECTION: [f64; 5] = [1.7320609, 0.3328234, -0.0918439, 0.0350244, -0.0080708];
    /// Added to a third of a double's bits, this gives its cube root to 4%.
    const CUBE_ROOT_BIAS: u64 = (682 << 52) - (1 << 52) / 30;
    let mean = a * (-1.0 / 3.0);
    let q = mean.mul_add(mean, b * (-1.0 / 3.0));
    let r = (mean * mean).mul_add(mean, -0.5 * b.mul_add(mean, c));
    let excess = r.mul_add(r, -(q * q * q));
    let distance = if excess < 0.0 {
        let root = q.sqrt();
        root * scheme::evaluate(
            4,
            #[inline(always)]
            |i| TRISECTION[i],
            &(r.abs() / (q * root)),
        )
    } else {
        // The small term keeps a triple root from dividing zero by zero.
        let cube = r.abs() + excess.sqrt() + two_to(-400);
        let guess = f64::from_bits(cube.to_bits() / 3 + CUBE_ROOT_BIAS);
        // Halley's step makes the cube root u = top / bottom, and the distance is u + q / u.
        let cubed = guess * guess * guess;
        let (top, bottom) = (guess * cube.mul_add(2.0, cubed), cubed.mul_add(2.0, cube));
        top.mul_add(top, q * bottom * bottom) / (top * bottom)
    };
    mean + distance.copysign(r)
}

/// None where roots are close for their size, or far apart in size, or at the ends of the range.
/// Each is found before it could divide by zero or overflow, since old programs often trap on those.
#[inline(always)]
fn quick_cubic(a: f64, b: f64, c: f64) -> Option<(f64, TwoRoots<f64>)> {
    let (size, lowest) = (a.abs().larger(b.abs()).larger(c.abs()), if c == 0.0 { b } else { c });
    if size >= two_to(60) || lowest.abs() <= two_to(-60) {
        return None;
    }
    let coefficients = [c, b, a, 1.0];
    let mut x = if c == 0.0 { 0.0 } else { outer_root(a, b, c) };
    let mut settled = false;
    for _ in 0..4 {
        // Halley's step, whose error is the cube of its length.
        let [p, slope, bend] = scheme::lowest(
            3,
            #[inline(always)]
            |i| coefficients[i],
            &x,
        );
        if slope.abs() <= two_to(-8) * (x * x).larger(b.abs()) {
            return None;
        }
        let step = p * slope / slope.mul_add(slope, -p * bend);
        x -= step;
        settled = step.abs() <= two_to(-24) * x.abs();
        if settled {
            break;
        }
    }
    // Composite deflation, as in horner_deflate.
    let (linear, constant) = if (x * x * x).abs() > c.abs() {
        let (inverse, constant) = (1.0 / x, -c / x);
        ((constant - b) * inverse, constant)
    } else {
        (a + x, (a + x).mul_add(x, b))
    };
    let discriminant = linear.mul_add(linear, -4.0 * constant);
    if settled && discriminant.abs() > two_to(-20) * constant.abs() {
        Some((
            x,
            formula(
                1.0,
                linear,
                constant,
                discriminant,
                #[inline(always)]
                |d| d < 0.0,
            ),
        ))
    } else {
        None
    }
}

#[cold]
fn careful_cubic(a: f64, b: f64, c: f64) -> (f64, TwoRoots<f64>) {
    match roots::roots(&[c, b, a, 1.0]).and_then(centres).as_deref() {
        Ok([x, y, z]) if y.im == 0.0 && z.im == 0.0 => (x.re, TwoRoots::Real(y.re, z.re)),
        Ok([x, y, z]) => {
            let (real, other) = if x.im == 0.0 {
                (x, y)
            } else if y.im == 0.0 {
                (y, x)
            } else {
                (z, x)
            };
            (real.re, TwoRoots::Conjugate(other.re, other.im.abs()))
        }
        _ => (f64::NAN, TwoRoots::Conjugate(f64::NAN, f64::NAN)),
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
