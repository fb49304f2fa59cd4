//! What one evaluation proves of a polynomial q near a point x: its sign, or a simple root.
//!
//! With t0, t1 and t2 the Taylor coefficients as computed, and |x| + |h| <= X,
//!
//!   |q(x + h) - (t0 + t1 h + t2 h^2)| <= e0 + e1 |h| + e2 h^2 + m |h|^3,
//!
//! and q' is within the derivative of that. Let n be the degree and s_j the sum of
//! |q_i| X^(i - j) over i >= j. Coefficient j of |q| at X is at most C(n, j) s_j, so m = C(n, 3) s_3.
//! A term of t_j meets n roundings, and one more if its coefficient was rounded, so
//! e_j = (n + 3) u C(n, j) s_j has over one rounding to spare. A compensated t0 misses only the
//! n + 2 roundings of a correction of at most (2n + 1) u s_0, and its own last: there
//! e0 = 4 (n + 1)^2 u^2 s_0 + u |t0|.
//!
//! Underflow adds 2^-1075 X^i to a step. For X >= 1 that is far below u^2 LEAST_LEADING X^i, so
//! the sums count q_n as that much larger, and it may be 0. Otherwise TINY covers it. After an
//! overflow no comparison holds.

use crate::arith::compensated::{Compensated, two_product, two_sum};
use crate::arith::{Real, Step, U, two_to};
use crate::scheme;
use crate::simd::{Backend, Doubles, Mask};

pub const LEAST_LEADING: f64 = two_to(-900);
pub const TINY: f64 = two_to(-1000);
/// Covers the roundings within a bound, at any degree up to the limit.
pub const SLACK: f64 = 1.0 + two_to(-30);

/// A polynomial in each lane. Coefficients up to the third can be asked for at any degree.
pub trait Lanes<R: Real>: Copy {
    /// Whether the degree is a constant, of at least 2.
    const UNROLLED: bool = false;
    fn degree(self) -> usize;
    fn head(self, i: usize) -> R;
    /// What rounding the coefficient to `head` left out, if anything.
    fn tail(self, i: usize) -> Option<R>;

    /// t0, t1 and t2. A basis other than the powers replaces this and [`Self::doubts`].
    #[inline(always)]
    fn taylor(self, x: R, precision: Precision) -> [R; 3] {
        let q = self;
        // The last step stands apart, which keeps the constant term's cases out of the loops.
        let upper = q.degree() - 1;
        let mut t = if Self::UNROLLED {
            scheme::lowest(
                q.degree(),
                #[inline(always)]
                |i| q.head(i),
                &x,
            )
        } else {
            let jet = scheme::evaluate(
                upper,
                #[inline(always)]
                |i| Jet::constant(q.head(i + 1)),
                &x,
            );
            jet.step(&x, &Jet::constant(q.head(0))).0
        };
        if precision == Precision::Compensated {
            let value: Compensated<R> = scheme::evaluate(
                upper,
                #[inline(always)]
                |i| whole(q, i + 1),
                &x,
            );
            t[0] = value.step(&x, &whole(q, 0)).corrected();
        }
        t
    }

    /// e0, e1, e2 and m, for X = `x`. Each of e1 and e2 has over u times its coefficient to spare.
    #[inline(always)]
    fn doubts(self, x: R, t0: R, precision: Precision) -> [R; 4] {
        let q = self;
        let raised = q.head(q.degree()).abs() + x.constant(LEAST_LEADING);
        let mut s3 = if q.degree() < 3 { x.constant(0.0) } else { raised };
        for i in (3..q.degree()).rev() {
            s3 = s3.step(&x, &q.head(i).abs());
        }
        let s2 = s3.mul_add(x, if q.degree() == 2 { raised } else { q.head(2).abs() });
        let s1 = s2.mul_add(x, if q.degree() == 1 { raised } else { q.head(1).abs() });
        let s0 = s1.mul_add(x, q.head(0).abs());
        let (n, tiny) = (q.degree() as u32 as f64, x.constant(TINY));
        let (gamma, pairs) = ((n + 3.0) * U, n * (n - 1.0) * 0.5);
        let e0 = match precision {
            Precision::Plain => s0.mul_add(x.constant(gamma), tiny),
            Precision::Compensated => s0.mul_add(
                x.constant(4.0 * (n + 1.0) * (n + 1.0) * U * U),
                t0.abs().mul_add(x.constant(U), tiny),
            ),
        };
        let e1 = s1.mul_add(x.constant(gamma * n), tiny);
        [e0, e1, s2 * x.constant(gamma * pairs), s3 * x.constant(pairs * (n - 2.0) * (1.0 / 3.0))]
    }
}

/// One polynomial for all lanes, but for the constant term.
#[derive(Clone, Copy)]
pub struct Shifted<'a, R> {
    /// With padding up to the third.
    pub a: &'a [f64],
    pub degree: usize,
    /// Head and tail.
    pub constant: (R, R),
}

impl<'a> Shifted<'a, f64> {
    /// `a` has no padding, and a degree of at least 1. A short one is copied to `room`.
    #[inline(always)]
    pub fn new(a: &'a [f64], room: &'a mut [f64; 4]) -> Self {
        let degree = a.len() - 1;
        if degree < 3 {
            *room = std::array::from_fn(|i| a.get(i).copied().unwrap_or(0.0));
        }
        Shifted { a: if degree < 3 { room } else { a }, degree, constant: (a[0], 0.0) }
    }

    #[inline(always)]
    pub fn with_constant<R>(self, constant: (R, R)) -> Shifted<'a, R> {
        Shifted { a: self.a, degree: self.degree, constant }
    }
}

impl<R: Real> Lanes<R> for Shifted<'_, R> {
    #[inline(always)]
    fn degree(self) -> usize {
        self.degree
    }
    #[inline(always)]
    fn head(self, i: usize) -> R {
        let head = self.constant.0;
        if i == 0 { head } else { head.constant(self.a[i]) }
    }
    #[inline(always)]
    fn tail(self, i: usize) -> Option<R> {
        (i == 0).then_some(self.constant.1)
    }
}

#[inline(always)]
fn whole<R: Real>(q: impl Lanes<R>, i: usize) -> Compensated<R> {
    match q.tail(i) {
        Some(tail) => Compensated::with_tail(q.head(i), tail),
        None => Compensated::new(q.head(i)),
    }
}

/// A polynomial in h, cut before h^K, which steps at x + h. Addends are constants. Where the degree
/// is not known this wastes a few steps on zeros, but unlike the complete scheme has no branch.
#[derive(Clone, Copy)]
pub struct Jet<R, const K: usize>(pub [R; K]);

impl<R: Real, const K: usize> Jet<R, K> {
    #[inline(always)]
    pub fn constant(value: R) -> Self {
        let mut t = [value.constant(0.0); K];
        t[0] = value;
        Jet(t)
    }
}

impl<R: Real, const K: usize> Step<R> for Jet<R, K> {
    #[inline(always)]
    fn step(&self, &x: &R, addend: &Self) -> Self {
        let (mut t, mut below) = (self.0, addend.0[0]);
        for entry in &mut t {
            (*entry, below) = (entry.mul_add(x, below), *entry);
        }
        Jet(t)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Precision {
    Plain,
    /// For the value alone. A slope needs few digits.
    Compensated,
}

#[derive(Clone, Copy)]
pub struct Expansion<R, Q> {
    q: Q,
    x: R,
    precision: Precision,
    pub t: [R; 3],
}

/// A simple root within `error` of x + `step`. q is monotonic from x to there, and on to the doubles
/// on either side. Where that is not proved, `error` is NaN.
pub struct Enclosure<R> {
    x: R,
    step: R,
    error: R,
}

impl<R: Real, Q: Lanes<R>> Expansion<R, Q> {
    #[inline(always)]
    pub fn new(q: Q, x: R, precision: Precision) -> Self {
        Expansion { q, x, precision, t: q.taylor(x, precision) }
    }

    /// e0, e1, e2 and m, for steps up to `reach`.
    #[inline(always)]
    fn doubts(&self, reach: R) -> [R; 4] {
        self.q.doubts(self.x.abs() + reach, self.t[0], self.precision)
    }

    /// Bounds |q(x + h) - t0| for |h| <= reach.
    #[inline(always)]
    pub fn spread(&self, reach: R) -> R {
        let ([_, t1, t2], [e0, e1, e2, m]) = (self.t, self.doubts(reach));
        let rate = m.mul_add(reach, t2.abs() + e2).mul_add(reach, t1.abs() + e1);
        rate.mul_add(reach, e0) * reach.constant(SLACK)
    }

    /// Bounds |q'(x + h) - t1| for |h| <= reach.
    #[inline(always)]
    pub fn slope_spread(&self, reach: R) -> R {
        let [_, e1, e2, m] = self.doubts(reach);
        let bend = self.t[2].abs() + e2;
        m.mul_add(reach * reach.constant(3.0), bend + bend).mul_add(reach, e1)
            * reach.constant(SLACK)
    }

    #[inline(always)]
    pub fn enclose(&self) -> Enclosure<R> {
        Enclosure::around(
            self.x,
            self.t,
            two_to(-16),
            #[inline(always)]
            |reach| self.doubts(reach),
        )
    }

    /// [`Self::enclose`] for a step under 2^-16 of x, so that the bounds need not wait for it.
    #[inline(always)]
    pub fn enclose_near(&self) -> Enclosure<R> {
        let allowed = self.x.abs() * self.x.constant(two_to(-16));
        Enclosure::within(
            self.x,
            self.t,
            #[inline(always)]
            |_| (allowed, self.doubts(allowed)),
        )
    }
}

impl<B: Backend, Q: Lanes<Doubles<B>>> Expansion<Doubles<B>, Q> {
    /// Where q has the sign of t0 from x to x + `reach`.
    #[inline(always)]
    pub fn keeps_sign(&self, reach: Doubles<B>) -> Mask<B> {
        self.spread(reach).below(self.t[0].abs())
    }
}

impl<R: Real> Enclosure<R> {
    /// Any number within `error` of x + `step`, with room for rounding step +- error.
    #[inline(always)]
    pub fn new(x: R, step: R, error: R) -> Self {
        Enclosure { x, step, error }
    }

    /// Takes Chebyshev's step, whose error is the cube of its length, and bounds |q| there. If |q'|
    /// stays above |t1| / 2, a root is within twice that bound over |t1|.
    ///
    /// `doubts` is asked for steps up to twice that length, and `margin` times |x| more.
    #[inline(always)]
    pub fn around(x: R, t: [R; 3], margin: f64, doubts: impl Fn(R) -> [R; 4]) -> Self {
        Self::within(
            x,
            t,
            #[inline(always)]
            |length| {
                let allowed =
                    x.abs().mul_add(x.constant(margin), length + length) + x.constant(two_to(-500));
                (allowed, doubts(allowed))
            },
        )
    }

    /// For the step's length, `doubts` gives a distance from x and the bounds that hold so far.
    #[inline(always)]
    fn within(x: R, [t0, t1, t2]: [R; 3], doubts: impl Fn(R) -> (R, [R; 4])) -> Self {
        let inverse = x.constant(-1.0) / t1;
        let newton = t0 * inverse;
        let step = (t2 * inverse * newton).mul_add(newton, newton);
        let (size, length) = (x.abs(), step.abs());
        let (allowed, [e0, e1, e2, m]) = doubts(length);
        // What e1 and e2 have to spare pays for rounding this residual, and later step +- error.
        let residual = t2.mul_add(step, t1).mul_add(step, t0).abs() + e0;
        let residual = m.mul_add(length, e2).mul_add(length, e1).mul_add(length, residual);
        let error = (residual + residual).mul_add(inverse.abs(), x.constant(TINY));
        let reach = size.mul_add(x.constant(4.0 * U), length + error);
        let drift = m.mul_add(reach, t2.abs() + e2).mul_add(reach * x.constant(3.0), e1);
        let nan = x.constant(f64::NAN);
        // 0.49 for 1 / 2 pays for the roundings in `error` itself.
        let error =
            drift.if_below(t1.abs() * x.constant(0.49), reach.if_below(allowed, error, nan), nan);
        Enclosure { x, step, error }
    }

    /// The end of the step, whether or not a root is proved there.
    #[inline(always)]
    pub fn estimate(&self) -> R {
        self.x + self.step
    }

    /// The same root r as `origin` + `scale` r. Each of those is a head and what its rounding left
    /// out, together within 2^-1074 of the truth, and `scale` is at least LEAST_LEADING.
    ///
    /// The tails come to at most 3u times `size`, and meet five roundings, the last in
    /// [`Self::nearest`]. The scaled step meets two, and lacks the scale's tail.
    #[inline(always)]
    pub fn mapped(&self, origin: (R, R), scale: (R, R)) -> Self {
        let (product, product_tail) = two_product(scale.0, self.x);
        let (x, sum_tail) = two_sum(origin.0, product);
        let tails = scale.1.mul_add(self.x, origin.1) + product_tail + sum_tail;
        let size = origin.0.abs() + product.abs();
        let error = self.step.abs().mul_add(x.constant(4.0 * U), self.error * x.constant(SLACK));
        let error =
            error.mul_add(scale.0, size.mul_add(x.constant(32.0 * U * U), x.constant(TINY)));
        Enclosure { x, step: scale.0.mul_add(self.step, tails), error }
    }

    /// The reciprocal of the root. With x + step = w + rest and q = 1 / w as rounded, its centre is
    /// q / (1 - d) for d = 1 - q w - q rest, which is at most 2u. An error above |w| / 4 leaves the
    /// bound void, but far too large to round anything.
    #[inline(always)]
    pub fn reciprocal(&self) -> Self {
        let ((w, rest), one) = (two_sum(self.x, self.step), self.x.constant(1.0));
        let q = one / w;
        let d = (-q).mul_add(rest, (-q).mul_add(w, one));
        let share = (self.error + self.error).mul_add(q.abs(), q.constant(32.0 * U * U));
        Enclosure { x: q, step: q * d, error: share.mul_add(q.abs(), q.constant(TINY)) }
    }

    /// Doubles on either side of the root, or NaN.
    #[inline(always)]
    pub fn ends(&self) -> (R, R) {
        let centre = self.x + self.step;
        let radius = centre.abs().mul_add(centre.constant(4.0 * U), self.error);
        (centre - radius, centre + radius)
    }

    /// The double nearest to the root if both ends round to it, and else NaN.
    #[inline(always)]
    pub fn nearest(&self) -> R {
        let (low, high) = (self.x + (self.step - self.error), self.x + (self.step + self.error));
        low.if_below(high, low.constant(f64::NAN), low)
    }
}

/// Clips an interval to a bound on the roots: twice the largest |q_i / q_n|^(1 / (n - i))
/// (Fujiwara), here from the exponents alone. It is NaN where that is out of range.
#[inline(always)]
pub fn clipped<B: Backend>(
    q: impl Lanes<Doubles<B>>,
    (lo, hi): (Doubles<B>, Doubles<B>),
) -> (Doubles<B>, Doubles<B>) {
    let n = q.degree();
    let (below_leading, most) =
        (q.head(n).abs().exponent() - lo.constant(1.0), lo.constant(1000.0));
    let mut log = -most;
    for i in 0..n {
        let excess = q.head(i).abs().exponent() - below_leading;
        log = log.larger(excess * lo.constant(1.0 / (n - i) as u32 as f64));
    }
    let bound = log.if_below(most, (log + lo.constant(1.6)).round().exp2(), lo.constant(f64::NAN));
    (lo.larger(-bound).smaller(bound), hi.larger(-bound).smaller(bound))
}

#[cfg(test)]
pub(super) mod tests;
