//! The classical steps from one root of a cubic to all roots of degrees 2 to 4. They have no branch,
//! so they serve vectors too. Polynomials are monic, and given by their other coefficients.

use crate::arith::Real;

/// The roots of x^2 + p x + q, the larger first, or NaN if they seem complex.
#[inline(always)]
pub fn real_pair<R: Real>([q, p]: [R; 2]) -> [R; 2] {
    let half = p * p.constant(-0.5);
    let larger = half + half.mul_add(half, -q).sqrt().with_sign_of(half);
    [larger, q / larger]
}

/// Halley's step towards the positive root of s^3 - 3 I s - `size`.
#[inline(always)]
pub fn halley<R: Real>(i: R, size: R, s: R) -> R {
    let (three, third_of_slope) = (i.constant(3.0), s.mul_add(s, -i));
    let (value, slope) = (s.mul_add(s, -three * i).mul_add(s, -size), three * third_of_slope);
    s - value * third_of_slope / slope.mul_add(third_of_slope, -(s * value))
}

/// Divides a cubic by the real root `x` that is furthest from the mean. Returns that root, now
/// accurate even if it is small, and the quotient.
#[inline(always)]
pub fn divided_cubic<R: Real>([d, c, b]: [R; 3], x: R) -> (R, [R; 2]) {
    // A large root is divided out from the constant term upward, and a small one downward.
    let (inverse, cube, forward) = (x.constant(1.0) / x, (x * x * x).abs(), b + x);
    let q = d.abs().if_below(cube, -d * inverse, forward.mul_add(x, c));
    (d.abs().if_below(cube, x, -d / q), [q, d.abs().if_below(cube, (q - c) * inverse, forward)])
}

/// Ferrari's factors of x^4 + b x^3 + c x^2 + d x + e. They are
/// x^2 + (b / 2 +- alpha) x + (y / 2 +- beta), for a root y of the resolvent
/// y^3 - c y^2 + (b d - 4 e) y + (4 c - b^2) e - d^2. The greatest always makes them real, and so does
/// any real one if the quartic has a real root.
#[inline(always)]
pub fn ferrari<R: Real>([e, d, c, b]: [R; 4], y: R) -> [[R; 2]; 2] {
    let (zero, half_b, half_y) = (y.constant(0.0), b * b.constant(0.5), y * y.constant(0.5));
    let alpha = half_b.mul_add(half_b, y - c).larger(zero).sqrt().with_sign_of(b);
    let beta = half_y.mul_add(half_y, -e).larger(zero).sqrt().with_sign_of(y);
    // Sums that do not cancel. The products of each pair give the others.
    let (p, larger_q) = (half_b + alpha, half_y + beta);
    let smaller_q = e / larger_q;
    // 2 alpha beta = b y / 2 - d.
    let agreement = b.mul_add(half_y, -d).with_sign_of(b).with_sign_of(y);
    let q = agreement.if_below(zero, smaller_q, larger_q);
    let other_q = agreement.if_below(zero, larger_q, smaller_q);
    // From d or from c, whichever cancels less.
    let (by_d, by_c) = ((d.abs() + (p * other_q).abs()) * p.abs(), ((c.abs() + y.abs()) * q).abs());
    let other_p = by_d.if_below(by_c, (-p).mul_add(other_q, d), c - y) / by_d.if_below(by_c, q, p);
    [[q, p], [other_q, other_p]]
}
