//! Estimates of the real roots of monic cubics and quartics. Nothing here needs to be proved. A root
//! that seems complex is NaN.
//!
//! All rests on the real root of t^3 - 3 I t + J that is largest in size, and so never close to
//! another. I and J are the invariants of the cubic, or of the quartic's resolvent.

use crate::arith::Real;
use crate::roots::closed_form::factors::{divided_cubic, ferrari, halley, real_pair};
use crate::roots::closed_form::{cardano, outer_distance};
use crate::simd::{Backend, Doubles};

/// That root, without a branch. The start is exact where I or J is 0, and within a third between.
#[inline(always)]
pub fn outermost<B: Backend>([i, j]: [Doubles<B>; 2]) -> Doubles<B> {
    let root = j.abs().rough_cube_root();
    let square = root.mul_add(root, i.constant(3.0) * i.abs());
    let mut s = i.constant(0.0).if_below(i, square.sqrt(), j.abs() / square);
    for _ in 0..3 {
        s = halley(i, j.abs(), s);
    }
    -s.times_sign_of(j)
}

/// The same for one cubic, where a branch costs less than two steps.
#[inline(always)]
pub fn outermost_alone([i, j]: [f64; 2]) -> f64 {
    -halley(i, j.abs(), outer_distance(i, 0.5 * j)).with_sign_of(j)
}

/// The only real root of a cubic with the quadratic coefficient b. Padé's form of the fifth order
/// gives the cube root to 1e-8, which needs no further step.
#[inline(always)]
pub fn only_root(b: f64, [i, j]: [f64; 2]) -> f64 {
    let half = 0.5 * j.abs();
    let cube = half + half.mul_add(half, -(i * i * i)).sqrt();
    let distance = cardano(
        i,
        cube,
        #[inline(always)]
        |x, y| (14.0 * x).mul_add(x, y * x.mul_add(35.0, 5.0 * y)),
    );
    distance.mul_add((-1.0 / 3.0).with_sign_of(j), b * (-1.0 / 3.0))
}

/// The first N are those of the polynomial of degree N, which is 3 or 4.
#[inline(always)]
pub fn roots<R: Real, const N: usize>(c: [R; 4], outermost: R) -> [R; 4] {
    let third = outermost.constant(1.0 / 3.0);
    if N == 3 {
        let (x, quotient) = divided_cubic([c[0], c[1], c[2]], (outermost - c[2]) * third);
        let [y, z] = real_pair(quotient);
        return [x, y, z, x.constant(f64::NAN)];
    }
    let [one, other] = ferrari(c, (outermost + c[2]) * third);
    let ([w, x], [y, z]) = (real_pair(one), real_pair(other));
    [w, x, y, z]
}
