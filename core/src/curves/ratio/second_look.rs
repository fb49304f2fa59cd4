//! Blocks in which some value is not of moderate size. Most are only unusual: exact zeros, NaN, or
//! too large to square. Those are passed in vector lanes, and the rest go one by one.

use super::{Ratio, divided};
use crate::arith::{Pair, Real, two_to};
use crate::simd::{Backend, Doubles, Mask, ones};

/// Whether `least <= |v| < limit`.
#[inline(always)]
fn within<B: Backend>(v: Doubles<B>, least: f64, limit: f64) -> Mask<B> {
    v.constant(least).at_most(v.abs()) & v.abs().below(v.constant(limit))
}

#[inline(always)]
fn is_zero<B: Backend>(v: Doubles<B>) -> Mask<B> {
    v.equals(v.constant(0.0))
}

#[inline(always)]
fn is_nan<B: Backend>(v: Doubles<B>) -> Mask<B> {
    !v.equals(v)
}

/// The ratios, given the plain values at `x` and [`Ratio::least_safe`].
#[inline(always)]
pub(super) fn second_look<B: Backend, const N: usize>(
    ratio: &Ratio,
    safe: f64,
    [x, p, q]: [[Doubles<B>; N]; 3],
) -> [Doubles<B>; N] {
    let (mut y, mut doubts) = (x, 0);
    for v in 0..N {
        let (x, p, q) = (x[v], p[v], q[v]);
        let (exact, infinity) = (within(x, safe, f64::INFINITY), f64::INFINITY);
        let held = (within(p, f64::MIN_POSITIVE, infinity) | (is_zero(p) & exact))
            & (within(q, f64::MIN_POSITIVE, infinity) | (is_zero(q) & exact));
        // At 0 the values are coefficients, and at NaN nothing is to be saved.
        doubts |= (!held & x.constant(0.0).below(x.abs())).bits() << (v * B::F64_LANES);
        y[v] = p / q;
    }
    if doubts == 0 { y } else { settle(ratio, doubts, [x, p, q, y]) }
}

#[cold]
#[inline(never)]
fn settle<B: Backend, const N: usize>(
    ratio: &Ratio,
    doubts: u64,
    [x, p, q, mut y]: [[Doubles<B>; N]; 4],
) -> [Doubles<B>; N] {
    for (v, k) in ones(doubts).map(|j| (j / B::F64_LANES, j % B::F64_LANES)) {
        y[v].lanes_mut()[k] = ratio.settled(x[v].lanes()[k], p[v].lanes()[k], q[v].lanes()[k]);
    }
    y
}

/// [`second_look`] at complex points.
///
/// Both values are scaled by the power of two that brings q near 1. If each part is then 0 or within
/// 2^±450, no product leaves the range of doubles, and the division rounds as with an unbounded
/// exponent. At a safe point, the values' own steps underflow only off both axes, after several in a
/// row have cancelled. What is lost then is far within the error bound, whose terms are all normal.
#[inline(always)]
pub(super) fn second_look_complex<B: Backend, const N: usize>(
    ratio: &Ratio,
    safe: f64,
    [z, p, q]: [[Pair<Doubles<B>>; N]; 3],
) -> [Pair<Doubles<B>>; N] {
    let (mut w, mut doubts) = (z, 0);
    for v in 0..N {
        let (z, p, q) = (z[v], p[v], q[v]);
        let size = q.re.abs().larger(q.im.abs());
        let moderate = within(p.norm_sqr(), two_to(-511), two_to(513))
            & within(q.norm_sqr(), two_to(-511), two_to(513));
        let scale = moderate.select(size.constant(1.0), (-size.exponent()).exp2());
        w[v] = divided(p.scaled(scale), q.scaled(scale));

        let mut held = within(size, two_to(-900), two_to(1022));
        for part in [z.re, z.im] {
            held = held & (is_zero(part) | within(part, safe, f64::INFINITY));
        }
        let least = size.constant(two_to(-900)).larger(size * size.constant(two_to(-449)));
        let limit = size * size.constant(two_to(449));
        for part in [p.re, p.im, q.re, q.im] {
            held = held & (is_zero(part) | (least.at_most(part.abs()) & part.abs().below(limit)));
        }
        let missing = (is_nan(z.re) | is_nan(z.im)) & (is_nan(p.re) | is_nan(q.re));
        doubts |= (!(moderate | held | missing)).bits() << (v * B::F64_LANES);
    }
    if doubts == 0 { w } else { settle_complex(ratio, doubts, [z, w]) }
}

#[cold]
#[inline(never)]
fn settle_complex<B: Backend, const N: usize>(
    ratio: &Ratio,
    doubts: u64,
    [z, mut w]: [[Pair<Doubles<B>>; N]; 2],
) -> [Pair<Doubles<B>>; N] {
    for (v, k) in ones(doubts).map(|j| (j / B::F64_LANES, j % B::F64_LANES)) {
        let z = Pair { re: z[v].re.lanes()[k], im: z[v].im.lanes()[k] };
        [w[v].re.lanes_mut()[k], w[v].im.lanes_mut()[k]] = ratio.unbounded_complex(z);
    }
    w
}
