//! The sums of w T[k](t) and of w v T[k](t) over the points, in fixed point. Here t, v and w are x, y
//! and the weight, scaled into [-1, 1].
//!
//! Each term is rounded to a multiple of 2^-100, and the terms are added as integers. So the sums do
//! not depend on the order or the back end, and the error of each term is all the error there is.
//!
//! # The error
//!
//! A number is a high part of at most 1 and a low part of at most 4u. Factors 1 + O(u) are left out
//! here, and covered by rounding up at the end.
//!
//! - `product`: its rest is at most 4u, 8u and 12u after its three roundings, which so lose 24 u^2.
//!   The product of the low parts, left out, is 16 u^2. Together 40 u^2. With the offset
//!   `FINE`, each rounding is to a multiple of 2^-100 and loses 32 u^2: together 112 u^2.
//! - `step` doubles that, and rounds a low part of at most 28u: 108 u^2.
//! - t is a step on the exact x - lo and a reciprocal that is within 11 u^2: 130 u^2.
//! - So each T[k + 1] = 2 t T[k] - T[k - 1] holds, for the exact t, to within 108 + 260 = 368 u^2. An
//!   error that enters at T[j] reaches T[k] times U[k - j](t), at most k - j + 1 because the exact t is
//!   in [-1, 1]. T[k] is thus within 130 k + 184 k (k - 1) <= 184 k^2 times u^2.
//! - A term w T[i] T[j], for i, j <= n, takes one product of each kind, and so is within
//!   368 n^2 + 152. So are the terms w T[i] and w T[i] v, as v is exact.
//! - A higher moment, of T[i + j], is twice the sum of such terms less that of T[0] or T[1]. For each
//!   point it is within 736 n^2 + 304 + 336, and making a `Twice` of it adds at most 10.
//!
//! With n = len - 1 that is under 0.75 [`term_error`]. An underflow loses 2^-1074 or, before scaling,
//! 2^-870.

use super::points::Points;
use crate::arith::bundle::Bundle;
use crate::arith::twice::Twice;
use crate::arith::{Real, U, two_to};
use crate::simd::{Backend, Doubles, Task, dispatch};
use arrayvec::ArrayVec;

/// The most coefficients.
pub const MOST: usize = 48;

/// No moment for `len` coefficients is off by more than this times the number of points.
pub fn term_error(len: usize) -> f64 {
    1024.0 * U * U * (len * len) as f64
}

/// t = 2 (x - lo) reciprocal - 1, v = (y - middle) y_scale, and w = weight weight_scale. The two
/// scales are powers of two.
pub struct Scaling {
    pub lo: f64,
    pub reciprocal: Twice,
    pub middle: f64,
    pub y_scale: f64,
    pub weight_scale: f64,
}

#[derive(Default)]
pub struct Moments {
    /// Of w T[k], for k < 2 len - 1.
    pub of_one: ArrayVec<Twice, { 2 * MOST }>,
    /// Of w v T[k], for k < len.
    pub of_y: ArrayVec<Twice, MOST>,
}

impl Moments {
    pub fn gather(&mut self, points: &Points, scaling: &Scaling, len: usize) {
        let mut totals = ArrayVec::<_, { 3 * MOST }>::new();
        totals.extend((0..3 * len - 1).map(|_| [0; 2]));
        dispatch(Pass { points, scaling, totals: &mut totals });
        let (of_y, of_one) = totals.split_at(len);
        // T[i + j] = 2 T[i] T[j] - T[i - j].
        self.of_one.extend(of_one.iter().enumerate().map(|(k, &sum)| {
            let lowest = of_one[k % 2];
            value(if k < len { sum } else { [2 * sum[0] - lowest[0], 2 * sum[1] - lowest[1]] })
        }));
        self.of_y.extend(of_y.iter().map(|&sum| value(sum)));
    }
}

/// A sum in units of 2^-50, and one in units of 2^-100.
type Total = [i128; 2];

fn value([high, low]: Total) -> Twice {
    // Three exact doubles, for fewer than 2^53 points.
    let (high, digit) = (high + (low >> 50), |sum: i128| (sum as i64 & ((1 << 50) - 1)) as f64);
    let leading = Twice::sum((high >> 50) as i64 as f64, digit(high) * two_to(-50));
    leading + Twice::new(digit(low) * two_to(-100))
}

/// Adding this rounds a number below 2 to a multiple of 2^-50, which the sum's bits then count.
const COARSE: f64 = 6.0;
/// The same for a number below 2^-49, and multiples of 2^-100.
const FINE: f64 = COARSE * two_to(-50);
/// A term is under 2^51 units, so this many fit an i64.
const BATCH: usize = 4096;

/// A high part and a low one.
type Fixed<R> = [R; 2];

/// The product's high part plus [`COARSE`], and the rest plus `offset`, which is 0 or [`FINE`].
#[inline(always)]
fn product<R: Real>(a: Fixed<R>, b: Fixed<R>, offset: f64) -> Fixed<R> {
    let raised = a[0].mul_add(b[0], a[0].constant(COARSE));
    let rest = a[0].mul_add(b[0], a[0].constant(COARSE + offset) - raised);
    [raised, a[1].mul_add(b[0], a[0].mul_add(b[1], rest))]
}

/// The same number with a low part of at most 2^-51. Exact, as the high part is a multiple of 2^-50.
#[inline(always)]
fn carried<R: Real>([high, low]: Fixed<R>) -> Fixed<R> {
    let carry = (low + low.constant(COARSE)) - low.constant(COARSE);
    [high + carry, low - carry]
}

/// 2 a b - c, where the high part of c is a multiple of 2^-50.
#[inline(always)]
fn step<R: Real>(a: Fixed<R>, b: Fixed<R>, c: Fixed<R>) -> Fixed<R> {
    let ([raised, rest], two) = (product(a, b, 0.0), c[0].constant(2.0));
    carried([(raised - two.constant(COARSE)).mul_add(two, -c[0]), rest.mul_add(two, -c[1])])
}

/// `totals` gets the sums of w v T[k] and then of w T[k], for k < len. From len to 2 len - 2 it gets
/// those of w T[i] T[j], for the two halves of k.
struct Pass<'a> {
    points: &'a Points<'a>,
    scaling: &'a Scaling,
    totals: &'a mut [Total],
}

impl Task for Pass<'_> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) {
        const N: usize = 2;
        let (count, block) = (self.points.len(), N * Doubles::<B>::LANES);
        let mut sums = ArrayVec::<_, { 3 * MOST }>::new();
        for start in (0..count).step_by(BATCH) {
            sums.clear();
            for _ in 0..self.totals.len() {
                sums.push([backend.splat_u64s(0); 2]);
            }
            let terms = (count - start).min(BATCH).next_multiple_of(block);
            for first in (start..start + terms).step_by(block) {
                let weighted = self.points.are_weighted() || first + block > count;
                let point = self.points.load::<B, N>(backend, first);
                add_points(point, weighted, self.scaling, &mut sums);
            }
            for (total, sums) in self.totals.iter_mut().zip(&sums) {
                for (part, offset) in [COARSE, FINE].into_iter().enumerate() {
                    let lanes: &[u64] = bytemuck::cast_slice(&sums[part..=part]);
                    let sum = lanes.iter().fold(0u64, |sum, &lane| sum.wrapping_add(lane));
                    let offsets = offset.to_bits().wrapping_mul(terms as u64);
                    total[part] += i128::from(sum.wrapping_sub(offsets) as i64);
                }
            }
        }
    }
}

/// A weight of 1 changes no bit, so it does not matter which points are taken as `weighted`.
#[inline(always)]
fn add_points<B: Backend, const N: usize>(
    [x, y, weight]: [Bundle<Doubles<B>, N>; 3],
    weighted: bool,
    scaling: &Scaling,
    sums: &mut [[B::u64s; 2]],
) {
    let (zero, y_scale) = (x.constant(0.0), x.constant(scaling.y_scale));
    let one = [x.constant(1.0), zero];
    let reciprocal = [x.constant(scaling.reciprocal.high), x.constant(scaling.reciprocal.low)];
    // Neither is at most 1, but their product is, and each low part is under u of its high one.
    let distance = Twice::sum(x, x.constant(-scaling.lo));
    let t = step([distance.high, distance.low], reciprocal, one);
    let v = Twice::sum(y, x.constant(-scaling.middle));
    let v = [v.high * y_scale, v.low * y_scale];
    let w = [weight * x.constant(scaling.weight_scale), zero];

    let (mut before, mut current) = (one, one);
    let len = sums.len().div_ceil(3);
    let (of_y, of_one) = sums.split_at_mut(len);
    for (k, of_y) in of_y.iter_mut().enumerate() {
        if k > 0 {
            (before, current) = (current, if k == 1 { t } else { step(t, current, before) });
        }
        let mut factor = current;
        if weighted {
            let [raised, rest] = product(w, current, 0.0);
            factor = carried([raised - x.constant(COARSE), rest]);
        }
        add_term(of_y, product(factor, v, FINE));
        add_term(&mut of_one[k], [factor[0] + x.constant(COARSE), factor[1] + x.constant(FINE)]);
        if 2 * k >= len {
            add_term(&mut of_one[2 * k], product(factor, current, FINE));
        }
        if 2 * k > len {
            add_term(&mut of_one[2 * k - 1], product(factor, before, FINE));
        }
    }
}

#[inline(always)]
fn add_term<B: Backend, const N: usize>(
    sums: &mut [B::u64s; 2],
    term: Fixed<Bundle<Doubles<B>, N>>,
) {
    for (sum, parts) in sums.iter_mut().zip(term) {
        for part in parts.0 {
            let bits = bytemuck::pod_read_unaligned(bytemuck::cast_slice(part.lanes()));
            *sum = part.backend().add_u64s(*sum, bits);
        }
    }
}

/// One point at a time, so that no errors cancel, against balls of 1,300 bits.
#[test]
fn moments_are_within_their_bound() {
    use super::ball::{Big, Bounded};
    let big = |value: f64| Big::new(&value.into(), 1300);
    let (lo, hi, middle) = (0.1, 0.7, 0.3);
    let reciprocal = Twice::new(1.0) / Twice::sum(hi, -lo);
    let scaling = Scaling { lo, reciprocal, middle, y_scale: 1.0, weight_scale: 1.0 };
    for (len, j) in [1, 2, 6, MOST].into_iter().flat_map(|len| (0..=20).map(move |j| (len, j))) {
        let x = (lo + (hi - lo) * (f64::from(j) / 20.0).powi(4)).min(hi);
        let (y, weight) = (1.0 / f64::from(j + 1), 1.0 - f64::from(j) / 41.0);
        let mut moments = Moments::default();
        moments.gather(&Points::new(&[x], &[y], &[weight]), &scaling, len);

        let from = |end: f64| big(x).minus(&big(end));
        let t = from(lo).plus(&from(hi)).over(&big(hi).minus(&big(lo)));
        let check = |found: &Twice, truth: &Big| {
            let error = truth.minus(&big(found.high)).minus(&big(found.low)).settled().unwrap();
            assert!(error.abs() <= 0.75 * term_error(len), "{len} at {x}: {error:e}");
        };
        let (mut before, mut term) = (t.times(&big(weight)), big(weight));
        for (k, moment) in moments.of_one.iter().enumerate() {
            check(moment, &term);
            if k < len {
                check(&moments.of_y[k], &term.times(&big(y).minus(&big(middle))));
            }
            (term, before) = (t.plus(&t).times(&term).minus(&before), term);
        }
    }
}
