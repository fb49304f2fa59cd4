//! Estimates of the real roots of monic quadratics, cubics and quartics, by the classical formulas
//! and without a branch. Nothing here needs to be proved. A root that seems complex is NaN.

use crate::arith::Real;
use crate::simd::{Backend, Doubles};

/// Of x^2 + p x + q.
#[inline(always)]
pub fn quadratic<B: Backend>(p: Doubles<B>, q: Doubles<B>) -> [Doubles<B>; 2] {
    let half = p * p.constant(-0.5);
    let larger = half + half.mul_add(half, -q).sqrt().times_sign_of(half);
    [larger, q / larger]
}

/// The real root of t^3 - 3 I t + J that is largest in size, and so never close to another. The
/// start is exact where I or J is 0, and within a third between.
#[inline(always)]
fn outermost<B: Backend>(i: Doubles<B>, j: Doubles<B>) -> Doubles<B> {
    let (three, size) = (i.constant(3.0), j.abs());
    let root = size.rough_cube_root();
    let square = root.mul_add(root, three * i.abs());
    let mut s = i.constant(0.0).if_below(i, square.sqrt(), size / square);
    // Halley's steps.
    for _ in 0..3 {
        let third_of_slope = s.mul_add(s, -i);
        let (value, slope) = (s.mul_add(s, -three * i).mul_add(s, -size), three * third_of_slope);
        s = s - value * third_of_slope / slope.mul_add(third_of_slope, -(s * value));
    }
    -s.times_sign_of(j)
}

/// Of x^3 + b x^2 + c x + d, which has the invariants I and J.
#[inline(always)]
pub fn cubic<B: Backend>([d, c, b]: [Doubles<B>; 3], [i, j]: [Doubles<B>; 2]) -> [Doubles<B>; 3] {
    let x = (outermost(i, j) - b) * b.constant(1.0 / 3.0);
    // A large root is divided out from the constant term upward, and a small one downward.
    let (inverse, cube, forward) = (x.constant(1.0) / x, (x * x * x).abs(), b + x);
    let q = d.abs().if_below(cube, -d * inverse, forward.mul_add(x, c));
    let [second, third] = quadratic(d.abs().if_below(cube, (q - c) * inverse, forward), q);
    [d.abs().if_below(cube, x, -d / q), second, third]
}

/// Of x^4 + b x^3 + c x^2 + d x + e, whose resolvent has the invariants I and J. Ferrari's factors
/// are x^2 + (b / 2 +- alpha) x + (y / 2 +- beta), for a root y of the resolvent.
#[inline(always)]
pub fn quartic<B: Backend>(
    [e, d, c, b]: [Doubles<B>; 4],
    [i, j]: [Doubles<B>; 2],
) -> [Doubles<B>; 4] {
    let y = (outermost(i, j) + c) * c.constant(1.0 / 3.0);
    let (zero, half_b, half_y) = (y.constant(0.0), b * b.constant(0.5), y * y.constant(0.5));
    let alpha = half_b.mul_add(half_b, y - c).larger(zero).sqrt().times_sign_of(b);
    let beta = half_y.mul_add(half_y, -e).larger(zero).sqrt().times_sign_of(y);
    // Sums that do not cancel. The products of each pair give the others.
    let (p, larger_q) = (half_b + alpha, half_y + beta);
    let smaller_q = e / larger_q;
    // 2 alpha beta = b y / 2 - d.
    let agreement = b.mul_add(half_y, -d).times_sign_of(b).times_sign_of(y);
    let q = agreement.if_below(zero, smaller_q, larger_q);
    let other_q = agreement.if_below(zero, larger_q, smaller_q);
    // From c or from d, whichever cancels less.
    let from_d = ((d.abs() + (p * other_q).abs()) * p.abs()).below(((c.abs() + y.abs()) * q).abs());
    let other_p = from_d.select((-p).mul_add(other_q, d), c - y) / from_d.select(q, p);
    let ([first, second], [third, fourth]) = (quadratic(p, q), quadratic(other_p, other_q));
    [first, second, third, fourth]
}
