//! The roots of x^3 + a x^2 + b x + c, at much the same cost wherever they lie.
//!
//! The real root furthest from the mean is found first and divided out. Roots that are close for
//! their size are found as offsets from a point among them: the Taylor coefficients there, from
//! the compensated scheme, err by U of themselves and by some U^2 of the terms of the cubic.
//!
//! No finite cubic divides by zero or overflows on the way, since old programs often trap on those.

use super::quadratic::{TwoRoots, from_discriminant, quadratic};
use crate::arith::compensated::{two_product, two_sum};
use crate::arith::wide::Wide;
use crate::arith::{Real, Step, two_to};
use crate::scheme;
use crate::simd::mode::in_isolation;

/// Ascending, and monic.
type Cubic = [f64; 4];

/// A real root, and the other two. What is not finite gives NaN. For use inside `fused`.
#[inline(always)]
pub fn cubic(a: f64, b: f64, c: f64) -> (f64, TwoRoots<f64>) {
    let (mut p, mut scale) = ([c, b, a, 1.0], 1.0);
    let in_range = a.abs() < two_to(60) && b.abs() < two_to(120) && c.abs() < two_to(180);
    if !(in_range && c.abs() > two_to(-180)) {
        // The largest root is about 2^k.
        let [e_a, e_b, e_c] = [a, b, c].map(|v| Wide::from(v).exponent);
        let k = e_a.max(e_b / 2).max(e_c / 3).min(1022);
        if c == 0.0 || e_c - 3 * k < -400 || !p.iter().all(|v| v.is_finite()) {
            return far_apart(a, b, c, e_b - 2 * k < -100);
        }
        let shrink = two_to(-k);
        (p, scale) =
            ([c * shrink * shrink * shrink, b * shrink * shrink, a * shrink, 1.0], two_to(k));
    }
    let (x, others) = moderate(p);
    // The sum turns -0 into +0.
    (
        x * scale,
        others.map(
            #[inline(always)]
            |part| part.mul_add(scale, 0.0),
        ),
    )
}

/// For roots whose product is under 2^-400 of the cube of the largest. Either the largest
/// `dominates` both others by 2^100, or the smallest is further than that below both. Dropping an
/// end of the cubic then changes the rest by 2^-100 of itself, and a double root by 2^-50.
#[inline(never)]
fn far_apart(a: f64, b: f64, c: f64, dominates: bool) -> (f64, TwoRoots<f64>) {
    if !(a.is_finite() && b.is_finite() && c.is_finite()) {
        (f64::NAN, TwoRoots::Conjugate(f64::NAN, f64::NAN))
    } else if b == 0.0 && c == 0.0 {
        // Zeros have the signs that GSL gives them.
        let zero = if a == 0.0 { -a } else { 0.0 };
        (-a, TwoRoots::Real(zero, zero))
    } else if c == 0.0 {
        (0.0, quadratic(1.0, a, b).map(|part| part + 0.0))
    } else if dominates {
        (-a, quadratic(a, b, c))
    } else {
        (in_isolation(|| -c / b), quadratic(1.0, a, b))
    }
}

/// The largest root is within 2^60 of 1, and the product of all is above 2^-400.
#[inline(always)]
fn moderate(p: Cubic) -> (f64, TwoRoots<f64>) {
    let (mean, q, r) = depressed(p);
    let square = mean * mean;
    // All three are within a fifth or so of their mean.
    if (q.abs() < two_to(-8) * square) & (r.abs() < two_to(-12) * (square * mean).abs()) {
        // Exact for a triple root.
        let origin = p[2] / -3.0;
        let t = shifted(p, origin);
        let offset = if t[0] == 0.0 && t[1] == 0.0 { -t[2] } else { outer_root(t) };
        // So near, the noise of a second shift would be divided by the square of the offset.
        let is_tiny = offset.abs() < two_to(-32) * origin.abs();
        let centre = if is_tiny { origin } else { (t[2] + offset).mul_add(-0.5, origin) };
        return (origin + offset, close_pair(p, centre, (origin - centre) + offset));
    }
    let mut x = outer_root(p);
    let (linear, constant) = deflated(p, x);
    if x * x < two_to(-16) * p[1].abs() {
        // So far its error was small only beside the other two.
        x = -p[0] / constant;
    }
    let discriminant = linear.mul_add(linear, -4.0 * constant);
    if discriminant.abs() <= two_to(-6) * constant.abs() {
        return (x, close_pair(p, -0.5 * linear, linear.mul_add(0.5, x)));
    }
    let others = from_discriminant(
        1.0,
        linear,
        constant,
        discriminant,
        #[inline(always)]
        |d| d < 0.0,
    );
    (x, others)
}

/// The mean of the roots, and the q and r that make the cubic d^3 - 3 q d - 2 r about it.
#[inline(always)]
fn depressed([c, b, a, _]: Cubic) -> (f64, f64, f64) {
    let mean = a * (-1.0 / 3.0);
    let q = mean.mul_add(mean, b * (-1.0 / 3.0));
    (mean, q, (mean * mean).mul_add(mean, -0.5 * b.mul_add(mean, c)))
}

/// The size of the largest real root of d^3 - 3 q d - 2 r, by Viète's or Cardano's formula, to 1e-4
/// of the roots' spread.
#[inline(always)]
pub fn outer_distance(q: f64, r: f64) -> f64 {
    /// 2 cos(acos(r) / 3) on [0, 1], interpolated at Chebyshev's nodes.
    const TRISECTION: [f64; 5] = [1.7320609, 0.3328234, -0.0918439, 0.0350244, -0.0080708];
    let excess = r.mul_add(r, -(q * q * q));
    if excess < 0.0 {
        let root = q.sqrt();
        root * scheme::evaluate(
            4,
            #[inline(always)]
            |i| TRISECTION[i],
            &(r.abs() / (q * root)),
        )
    } else {
        // Halley's step.
        cardano(
            q,
            r.abs() + excess.sqrt(),
            #[inline(always)]
            |x, y| x.mul_add(2.0, y),
        )
    }
}

/// u + q / u, for the cube root u of `cube`. A guess g is mended by the factor
/// `form(cube, g^3) / form(g^3, cube)`.
#[inline(always)]
pub fn cardano(q: f64, cube: f64, form: impl Fn(f64, f64) -> f64) -> f64 {
    /// Added to a third of a double's bits, this gives its cube root to 4%.
    const CUBE_ROOT_BIAS: u64 = (682 << 52) - (1 << 52) / 30;
    let guess = f64::from_bits(cube.to_bits() / 3 + CUBE_ROOT_BIAS);
    let cubed = guess * guess * guess;
    let (top, bottom) = (guess * form(cube, cubed), form(cubed, cube));
    top.mul_add(top, q * bottom * bottom) / (top * bottom)
}

/// The real root furthest from the mean. One step of the fifth order brings it to 1e-19 of the spread.
#[inline(always)]
fn outer_root(p: Cubic) -> f64 {
    let (mean, q, r) = depressed(p);
    let x = mean + outer_distance(q, r).copysign(r);
    // With the compensated value, a root that is a double comes out as that double.
    let [value, _, bend, _] = shifted(p, x);
    let inverse = 1.0 / x.mul_add(bend + p[2], p[1]);
    // The root of d + b d^2 + c d^3 = h, as a series in h.
    let (h, b, c) = (-value * inverse, bend * inverse, inverse);
    let (third, fourth) = ((b + b).mul_add(b, -c), 5.0 * b * b.mul_add(-b, c));
    x + (h * h).mul_add((h * h).mul_add(fourth, h.mul_add(third, -b)), h)
}

/// A sum and its correction. `Compensated` would also wait to see whether they overflow.
#[derive(Clone, Copy)]
struct Twofold(f64, f64);

impl Step<f64> for Twofold {
    #[inline(always)]
    fn step(&self, &x: &f64, addend: &Self) -> Self {
        let (product, low) = two_product(self.0, x);
        let (sum, lost) = two_sum(product, addend.0);
        Twofold(sum, self.1.mul_add(x, low + addend.1) + lost)
    }
}

/// The Taylor coefficients at `x`.
#[inline(always)]
fn shifted(p: Cubic, x: f64) -> Cubic {
    let [value, slope]: [Twofold; 2] = scheme::lowest(
        3,
        #[inline(always)]
        |i| Twofold(p[i], -0.0),
        &x,
    );
    [value.0 + value.1, slope.0 + slope.1, x.mul_add(3.0, p[2]), 1.0]
}

/// The linear and constant coefficients of the quotient by the outer root `x`. It is either the
/// largest root or beside two of like size, so one test tells from which end division is stable.
/// The 1/4 leaves room for the roots x, 0 and -x, which must be divided from the low end.
#[inline(always)]
fn deflated([c, b, a, _]: Cubic, x: f64) -> (f64, f64) {
    // Both ways are taken, since a branch here would be hard to predict.
    let (limit, square) = (0.25 * b.abs(), x * x);
    let divisor = limit.if_below(square, x, 1.0);
    let (inverse, constant) = (1.0 / divisor, -c / divisor);
    (
        limit.if_below(square, (constant - b) * inverse, a + x),
        limit.if_below(square, constant, (a + x).mul_add(x, b)),
    )
}

/// The two roots about `centre`, given the offset of the `outer` one from there.
#[inline(always)]
fn close_pair(p: Cubic, centre: f64, outer: f64) -> TwoRoots<f64> {
    let (linear, constant) = deflated(shifted(p, centre), outer);
    let offset = -0.5 * linear;
    let (middle, square) = (centre + offset, offset.mul_add(offset, -constant));
    let half = square.abs().sqrt();
    if half <= two_to(-51) * middle.abs() {
        // No more than the noise of the compensated scheme.
        TwoRoots::Real(middle, middle)
    } else if square < 0.0 {
        TwoRoots::Conjugate(middle, half)
    } else {
        TwoRoots::Real(centre + (offset - half), centre + (offset + half))
    }
}
