//! Blocks in which some value is not of moderate size. Most are only unusual: exact zeros, NaN, or
//! too large to square. Those are passed in vector lanes, and the rest go one by one.

use super::{Ratio, divided};
use crate::arith::{Pair, Real, two_to};
use crate::simd::mend::apart;
use crate::simd::{Backend, Doubles, Mask, ones};
use std::sync::OnceLock;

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

/// Replaces the points by the ratios, given the plain values there. `safe` keeps
/// [`Ratio::least_safe`] for the call's other blocks.
#[inline(always)]
pub(super) fn second_look<B: Backend>(
    ratio: Ratio,
    safe: &OnceLock<f64>,
    points: &mut [Doubles<B>],
    [p, q]: [&[Doubles<B>]; 2],
) {
    let safe = *safe.get_or_init(|| ratio.least_safe());
    apart(
        points[0].backend(),
        #[inline(always)]
        move || {
            for ((y, &p), &q) in points.iter_mut().zip(p).zip(q) {
                let x = std::mem::replace(y, p / q);
                let (exact, infinity) = (within(x, safe, f64::INFINITY), f64::INFINITY);
                let held = (within(p, f64::MIN_POSITIVE, infinity) | (is_zero(p) & exact))
                    & (within(q, f64::MIN_POSITIVE, infinity) | (is_zero(q) & exact));
                for k in ones((!(held | is_zero(x) | is_nan(x))).bits()) {
                    y.lanes_mut()[k] = ratio.settled(x.lanes()[k], p.lanes()[k], q.lanes()[k]);
                }
            }
        },
    );
}

/// [`second_look`] at complex points.
///
/// Both values are scaled by the power of two that brings q near 1. If each part is then 0 or within
/// 2^±450, no product leaves the range of doubles, and the division rounds as with an unbounded
/// exponent. A value that is not 0 is at least 2^-900, which dwarfs what its steps lost to
/// underflow. If it is 0, its lowest term that is not 0 dwarfs it, as the point is a safe one.
#[inline(always)]
pub(super) fn second_look_complex<B: Backend>(
    ratio: Ratio,
    safe: &OnceLock<f64>,
    points: &mut [Pair<Doubles<B>>],
    [p, q]: [&[Pair<Doubles<B>>]; 2],
) {
    let safe = *safe.get_or_init(|| ratio.least_safe());
    apart(
        points[0].re.backend(),
        #[inline(always)]
        move || {
            for ((w, &p), &q) in points.iter_mut().zip(p).zip(q) {
                let (z, size) = (*w, q.re.abs().larger(q.im.abs()));
                let moderate = within(p.norm_sqr(), two_to(-511), two_to(513))
                    & within(q.norm_sqr(), two_to(-511), two_to(513));
                let scale = moderate.select(size.constant(1.0), (-size.exponent()).exp2());
                *w = divided(p.scaled(scale), q.scaled(scale));

                let mut held = within(size, two_to(-900), two_to(1022));
                for part in [z.re, z.im] {
                    held = held & (is_zero(part) | within(part, safe, f64::INFINITY));
                }
                let least = size.constant(two_to(-900)).larger(size * size.constant(two_to(-449)));
                let limit = size * size.constant(two_to(449));
                for part in [p.re, p.im, q.re, q.im] {
                    let in_range = least.at_most(part.abs()) & part.abs().below(limit);
                    held = held & (is_zero(part) | in_range);
                }
                let missing = (is_nan(z.re) | is_nan(z.im)) & (is_nan(p.re) | is_nan(q.re));
                for k in ones((!(moderate | held | missing)).bits()) {
                    let z = Pair { re: z.re.lanes()[k], im: z.im.lanes()[k] };
                    [w.re.lanes_mut()[k], w.im.lanes_mut()[k]] = ratio.unbounded_complex(z);
                }
            }
        },
    );
}
