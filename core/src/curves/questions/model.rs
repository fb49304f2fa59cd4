//! A series near a point, as a short polynomial with proved bounds on what it misses.
//!
//! Clenshaw's recurrence, b[k] = a[k] + alpha[k] v b[k + 1] - gamma[k + 1] b[k + 2], is run on
//! polynomials in s of K terms, with v = centre + radius s. Whatever step k loses is a polynomial
//! d[k](s): its roundings, and the term in s^K that is cut off. That acts as a change of a[k], so
//!
//!   series - model = the sum of d[k](s) g[k](v),
//!
//! exactly, and the basis has bounds on g[k] and its slope. For |s| <= 1, d[k] is at most the sum of
//! its coefficients' sizes, and its slope at most K times that sum without the constant.
//!
//! A term of a step meets at most five roundings: the ratio, its product with the centre or the
//! radius, and three steps. The centre may be off by four more, and a tenth covers their products.

use super::precision::Number;
use super::recurrence::{Basis, Sizes};
use crate::arith::twice::Twice;
use crate::arith::{Real, U, two_to};
use crate::roots::real::enclosure::{Enclosure, TINY};
use std::hint::black_box;

/// Even times the finer rounding, this is more than a step or a factor can lose to underflow.
const FLOOR: f64 = two_to(-900);
/// The least radius other than 0, whose square is still far from underflow.
pub const LEAST_RADIUS: f64 = two_to(-400);
/// Covers the roundings within a bound, at any degree up to the limit.
pub const SLACK: f64 = 1.0 + two_to(-30);

/// The sum of `coefficient(k)` g[k] for k up to `degree`, less y, in each lane. It may be padded.
#[derive(Clone, Copy)]
pub struct Terms<R, C> {
    pub basis: Basis,
    pub degree: usize,
    pub coefficient: C,
    pub y: R,
}

/// For |s| <= 1, the series is within `error` of the sum of c[j] s^j, and its slope by s within
/// `slope_error` of that sum's. After an overflow no comparison with them holds.
pub struct Model<R, N, const K: usize> {
    pub c: [N; K],
    pub error: R,
    pub slope_error: R,
    /// The part of `error` that a smaller radius would not remove.
    pub noise: R,
}

impl<R: Real, C: Fn(usize) -> R> Terms<R, C> {
    #[inline(always)]
    pub fn new(basis: Basis, degree: usize, coefficient: C, y: R) -> Self {
        Terms { basis, degree, coefficient, y }
    }

    /// One term is a value alone, for a radius of 0.
    #[inline(always)]
    pub fn model<N: Number<R>, const K: usize>(&self, centre: N, radius: R) -> Model<R, N, K> {
        let room = &mut [[N::exact(radius.constant(0.0)); K]; 2];
        let mut run = Clenshaw::new(self, centre, radius, room);
        for k in (0..self.degree + 1).rev() {
            run.step(self.basis.ratios(k), (self.coefficient)(k));
        }
        run.less(self.y)
    }

    /// The root near `v`. A step that leaves the model proves nothing.
    #[inline(always)]
    pub fn enclose(&self, v: R) -> Enclosure<R> {
        let ((t, [e0, e1, e2], radius), nan) = (self.taylor(v), v.constant(f64::NAN));
        Enclosure::around(
            v,
            t,
            two_to(-48),
            #[inline(always)]
            |reach| [e0, reach.if_below(radius, e1, nan), e2, v.constant(0.0)],
        )
    }

    /// An enclosure's coefficients at `v`, their doubts, and how far those hold. They come from the
    /// value in twice the precision, and a model that is narrow enough for three terms.
    #[inline(always)]
    fn taylor(&self, v: R) -> ([R; 3], [R; 3], R) {
        let rate = self.basis.sizes(self.degree, v.abs()).rate;
        let radius = v.constant(two_to(-20)) / rate + v.constant(LEAST_RADIUS);
        // One loop runs both, as the value's steps mostly wait for each other.
        let zero = v.constant(0.0);
        let (one, other) = (&mut [[Twice::new(zero); 1]; 2], &mut [[zero; 3]; 2]);
        let mut value = Clenshaw::new(self, Twice::new(v), zero, one);
        let mut near = Clenshaw::new(self, v, radius, other);
        for k in (0..self.degree + 1).rev() {
            let (ratios, a) = (self.basis.ratios(k), (self.coefficient)(k));
            value.step(ratios, a);
            near.step(ratios, a);
        }
        let (value, near) = (value.less(self.y), near.less(self.y));
        let inverse = v.constant(1.0) / radius;
        let t = [value.c[0].high, near.c[1] * inverse, near.c[2] * inverse * inverse];
        // t1 has met two roundings and t2 four, and the enclosure wants some to spare.
        let tiny = v.constant(TINY);
        let e0 = t[0].abs().mul_add(v.constant(2.0 * U), value.error);
        let e1 = t[1].abs().mul_add(v.constant(4.0 * U), near.slope_error.mul_add(inverse, tiny));
        let e2 = t[2].abs().mul_add(v.constant(8.0 * U), tiny);
        (t, [e0, e1, e2], radius)
    }
}

/// The recurrence under way.
struct Clenshaw<'a, R, N, const K: usize> {
    centre: N,
    radius: R,
    basis: Sizes<R>,
    /// b[k + 1] and b[k + 2].
    b: [&'a mut [N; K]; 2],
    /// Of each: the constant's size, and the sum of the other coefficients'.
    sizes: [[R; 2]; 2],
    /// What was rounded in this step's constant, in those before, and in the other coefficients;
    /// and what was cut off. Each step's share is weighted by growth^k.
    lost: [R; 4],
}

impl<'a, R: Real, N: Number<R>, const K: usize> Clenshaw<'a, R, N, K> {
    /// `room` has zeros.
    #[inline(always)]
    fn new<C>(terms: &Terms<R, C>, centre: N, radius: R, room: &'a mut [[N; K]; 2]) -> Self {
        let (zero, [b1, b2]) = (radius.constant(0.0), room);
        let basis = terms.basis.sizes(terms.degree, centre.head().abs() + radius);
        Clenshaw { centre, radius, basis, b: [b1, b2], sizes: [[zero; 2]; 2], lost: [zero; 4] }
    }

    #[inline(always)]
    fn step(&mut self, [alpha, back]: [Twice; 2], a: R) {
        let (zero, floor, growth) = (a.constant(0.0), a.constant(FLOOR), self.basis.growth);
        let (alpha, back) = (N::ratio(zero, alpha), N::ratio(zero, back));
        let (along, up) = (alpha * self.centre, alpha * N::exact(self.radius));
        let ([b1, b2], mut sum) = (&mut self.b, zero);
        b2[0] = b1[0].step(along, b2[0].step(back, N::exact(a)));
        // The longest models are rare, and not worth unrolling.
        for j in 1..if K > 16 { black_box(K).min(K) } else { K } {
            b2[j] = b1[j].step(along, b1[j - 1].step(up, b2[j] * back));
            sum = sum + b2[j].head().abs();
        }

        let (along, up, back) = (along.head().abs() + floor, up.head(), back.head().abs());
        let ([sizes1, sizes2], [latest, earlier, others, cut]) = (self.sizes, &mut self.lost);
        *earlier = (*earlier + *latest) * growth;
        *latest = along.mul_add(sizes1[0], back.mul_add(sizes2[0], a.abs() + floor));
        if K > 1 {
            let rounded = along.mul_add(sizes1[1], back.mul_add(sizes2[1], floor));
            *others = others.mul_add(growth, up.mul_add(sizes1[0] + sizes1[1], rounded));
            *cut = cut.mul_add(growth, up * b1[K - 1].head().abs());
        }
        self.sizes = [[b2[0].head().abs(), sum], sizes1];
        // A short model stays in registers, and a long one where it is in memory.
        if K <= 4 {
            (**b1, **b2) = (**b2, **b1);
        } else {
            std::mem::swap(b1, b2);
        }
    }

    #[inline(always)]
    fn less(self, y: R) -> Model<R, N, K> {
        let ([latest, earlier, others, cut], mut c) = (self.lost, *self.b[0]);
        c[0] = c[0].step(N::exact(y.constant(1.0)), N::exact(-y));
        let weight = self.basis.weight * y.constant(SLACK);
        let (unit, cut) = (weight * y.constant(10.0 * N::ROUNDING), weight * cut);
        let last = latest + self.sizes[0][0] + self.sizes[0][1] + y.abs();
        let noise = unit * (last + earlier + others);
        // g[0] has no slope, so the last constant's error does not reach the series' slope.
        let varying = unit.mul_add(others, cut);
        let by_basis = self.radius * self.basis.rate * unit.mul_add(earlier, varying);
        let slope_error = varying.mul_add(y.constant(K as f64), by_basis);
        Model { c, error: noise + cut, slope_error, noise }
    }
}

impl<R: Real, const K: usize> Model<R, R, K> {
    /// Positive only where the series is strictly monotonic for |s| <= 1.
    #[inline(always)]
    pub fn slope_margin(&self) -> R {
        slope_margin(&self.c, self.slope_error)
    }
}

/// [`Model::slope_margin`], for any number of terms.
#[inline(always)]
pub fn slope_margin<R: Real>(c: &[R], slope_error: R) -> R {
    let (mut rest, mut j) = (slope_error, slope_error.constant(1.0));
    for c in &c[2..] {
        j = j + j.constant(1.0);
        rest = c.abs().mul_add(j, rest);
    }
    c[1].abs() - rest * rest.constant(SLACK)
}

#[cfg(test)]
mod tests;
