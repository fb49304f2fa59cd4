//! Zones for the roots of a quadratic, in closed form: where the cascade starts.
//!
//! For A x^2 + 2 B x + C with rounded coefficients, let M = B^2 + |A C|. The discriminant
//! D = B^2 - A C is computed within 4u M. The roots are r / A and C / r, for
//! r = -(B + sign(B) sqrt(D)), and r^2 >= 0.49 M wherever D >= -2^-30 M. With |D| > 2^-30 M its sign
//! is right and sqrt(D) is within 2^-36 sqrt(M); otherwise it is within 2^-25 sqrt(M), if real.

use crate::arith::{Real, two_to};
use crate::roots::real::enclosure::{LEAST_LEADING, Lanes, TINY};
use crate::simd::{Backend, Doubles, Mask};

pub struct Quadratic<B: Backend> {
    /// Each real root is in one of these. Their left ends ascend.
    pub zones: [(Doubles<B>, Doubles<B>); 2],
    pub has_no_root: Mask<B>,
    pub proved: Mask<B>,
}

#[inline(always)]
pub fn solve<B: Backend>(q: impl Lanes<Doubles<B>>) -> Quadratic<B> {
    let (a, c) = (q.head(2), q.head(0));
    let (zero, b) = (a.constant(0.0), q.head(1) * a.constant(0.5));
    let (discriminant, size) = (b.mul_add(b, -(a * c)), b.mul_add(b, (a * c).abs()));
    let clear = size * a.constant(two_to(-30));
    let r = -(b + discriminant.larger(zero).sqrt().times_sign_of(b));
    // A x^2 alone is too common to be left to a slower path.
    let at_zero = (q.head(1).abs() + c.abs()).equals(zero);
    let (first, second) = (r / a, at_zero.select(zero, c / r));
    let width = clear.if_below(discriminant, a.constant(two_to(-34)), a.constant(two_to(-23)));
    let (low, high) = (first.smaller(second), first.larger(second));
    let in_range = a.constant(LEAST_LEADING).below(size)
        & (size + low.abs() + high.abs()).below(a.constant(f64::INFINITY));
    Quadratic {
        zones: [around(low, width), around(high, width)],
        has_no_root: discriminant.below(-clear),
        proved: in_range
            | at_zero
            | (a.constant(LEAST_LEADING).below(clear) & discriminant.below(-clear)),
    }
}

#[inline(always)]
fn around<B: Backend>(x: Doubles<B>, width: Doubles<B>) -> (Doubles<B>, Doubles<B>) {
    let radius = x.abs().mul_add(width, x.constant(TINY));
    (x - radius, x + radius)
}
