//! The quick route for degrees 2 to 4. The formulas only estimate the roots. Each estimate is then
//! proved and rounded, and the list is complete once it has as many different roots as the
//! discriminant allows. A quadratic's formula is its own proof.

mod discriminant;
mod estimate;
pub mod scalar;

use super::enclosure::{Expansion, LEAST_LEADING, Lanes, Precision};
use super::interval::Interval;
use super::polynomial::Lone;
use super::table::{Answers, MOST_COLUMNS, Table};
use crate::arith::bundle::{Bundle, bundle};
use crate::arith::{Real, each, rarely, two_to};
use crate::roots::quadratic::Quadratic;
use crate::simd::{Backend, Doubles, Mask, Task};
use std::ops::RangeInclusive;

pub const DEGREES: RangeInclusive<usize> = 2..=4;

/// Polynomials of degree N, padded.
#[derive(Clone, Copy)]
struct Short<B: Backend, const N: usize>([Doubles<B>; 5]);

/// Each polynomial N times, once for each root.
impl<B: Backend, const N: usize> Lanes<Bundle<Doubles<B>, N>> for &Short<B, N> {
    const UNROLLED: bool = true;
    #[inline(always)]
    fn degree(self) -> usize {
        N
    }
    #[inline(always)]
    fn head(self, i: usize) -> Bundle<Doubles<B>, N> {
        Bundle([self.0[i]; N])
    }
    #[inline(always)]
    fn tail(self, _: usize) -> Option<Bundle<Doubles<B>, N>> {
        None
    }
}

/// Estimates of the real roots, or NaN, and a bound on their number, or NaN.
#[derive(Clone, Copy)]
struct Estimates<B: Backend>([Doubles<B>; 4], Doubles<B>);

impl<B: Backend, const N: usize> Short<B, N> {
    /// The monic polynomial in x / unit, where `unit` is a power of two near the largest root. It is
    /// at least 2^-100, so that an underflow in the division stays below 2^-670.
    #[inline(always)]
    fn monic(&self) -> ([Doubles<B>; 4], Doubles<B>) {
        let zero = self.0[N].constant(0.0);
        let (inverse, mut log) = (zero.constant(1.0) / self.0[N], zero.constant(-100.0));
        let leading = self.0[N].abs().exponent();
        for i in 0..N {
            let excess = self.0[i].abs().exponent() - leading;
            log = log.larger(excess * zero.constant(1.0 / (N - i) as f64));
        }
        let log = log.smaller(zero.constant(1000.0)).round();
        let (mut c, scale) = ([zero; 4], (-log).exp2());
        for (i, c) in c[..N].iter_mut().enumerate() {
            *c = self.0[i] * inverse;
            for _ in i..N {
                *c = *c * scale;
            }
        }
        (c, log.exp2())
    }

    #[inline(always)]
    fn estimates(&self) -> Estimates<B> {
        let (c, unit) = self.monic();
        let (most, invariants) = bound::<B, N>(self.0[N], c);
        let x = estimate::roots::<_, N>(c, estimate::outermost(invariants));
        Estimates(bundle!(k => x[k] * unit).0, most)
    }

    /// The nearest doubles to the real roots or NaN, the slopes there, and where no root is missing.
    #[inline(always)]
    fn roots(&self) -> ([Doubles<B>; N], [Doubles<B>; N], Mask<B>) {
        let (zero, one) = (self.0[0].constant(0.0), self.0[0].constant(1.0));
        if const { N == 2 } {
            let quadratic = Quadratic::new([self.0[0], self.0[1], self.0[2]]);
            let x = quadratic.nearest();
            let slopes = bundle!(k => (x[k] - x[1 - k]).times_sign_of(self.0[2])).0;
            let settled = quadratic.discriminant.below(zero) | (x[0] + x[1]).equals(x[0] + x[1]);
            return (bundle!(k => x[k]).0, slopes, settled);
        }
        let Estimates(x, most) = self.estimates();
        let at = Expansion::new(self, bundle!(k => x[k]), Precision::Compensated);
        let Bundle(roots) = at.enclose().nearest();
        let mut proved = zero;
        for root in roots {
            proved = proved + root.abs().if_below(zero.constant(f64::INFINITY), one, zero);
        }
        (roots, at.t[1].0, proved.equals(most) & !repeats(roots))
    }
}

/// Where two estimates may have led to one root.
#[inline(always)]
fn repeats<B: Backend, const N: usize>(roots: [Doubles<B>; N]) -> Mask<B> {
    let mut any = Mask::none(roots[0].backend());
    for k in 1..N {
        for j in 0..k {
            any = any | roots[j].equals(roots[k]);
        }
    }
    any
}

/// For a cubic or quartic that was divided by `leading`: a bound on its number of real roots, or NaN,
/// and its invariants.
#[inline(always)]
fn bound<B: Backend, const N: usize>(
    leading: Doubles<B>,
    [c0, c1, c2, c3]: [Doubles<B>; 4],
) -> (Doubles<B>, [Doubles<B>; 2]) {
    let (most, invariants) = match const { N == 3 } {
        true => discriminant::cubic([c0, c1, c2]),
        false => discriminant::quartic([c0, c1, c2, c3]),
    };
    let in_range = c0.constant(LEAST_LEADING).at_most(leading.abs())
        & leading.abs().below(c0.constant(two_to(1000)))
        & (c0.abs() + c1.abs() + c2.abs() + c3.abs()).below(c0.constant(discriminant::LARGEST));
    (in_range.select(most, c0.constant(f64::NAN)), invariants)
}

/// For the cascade, whose coefficients are rounded: ascending enclosures of a quartic's real roots,
/// with NaN for those that it lacks, and where that is proved.
#[inline(always)]
pub fn quartic_zones<B: Backend>(a: [Doubles<B>; 5]) -> ([[Doubles<B>; 4]; 2], Mask<B>) {
    let p = Short::<B, 4>(a);
    let Estimates(x, most) = p.estimates();
    let (infinity, nan) = (most.constant(f64::INFINITY), most.constant(f64::NAN));
    let x = sorted(bundle!(k => x[k].smaller(infinity)).0);
    let (Bundle(mut left), Bundle(right)) =
        Expansion::new(&p, Bundle(x), Precision::Plain).enclose().ends();
    let (mut proved, mut reached) = (most.equals(most), -infinity);
    for k in 0..4 {
        let exists = most.constant(k as f64).below(most);
        proved = proved & (!exists | reached.below(left[k]));
        (left[k], reached) = (exists.select(left[k], nan), right[k]);
    }
    ([left, right], proved)
}

/// None may be NaN.
#[inline(always)]
fn sorted<R: Real, const N: usize>(mut x: [R; N]) -> [R; N] {
    for (j, k) in [(0, 1), (2, 3), (0, 2), (1, 3), (1, 2)] {
        if k < N {
            (x[j], x[k]) = (x[j].smaller(x[k]), x[j].larger(x[k]));
        }
    }
    x
}

/// `Route::solve` for one of DEGREES.
pub struct Run<'a, 'b> {
    pub table: Table<'a>,
    pub count: usize,
    pub interval: Interval,
    pub answers: &'a mut Answers<'b>,
    pub first: usize,
}

impl Task for Run<'_, '_> {
    type Output = u64;

    #[inline(always)]
    fn run<B: Backend>(mut self, backend: B) -> u64 {
        if const { Doubles::<B>::LANES == 1 } {
            return self.one_by_one();
        }
        match self.table.degree {
            2 => self.solve::<B, 2>(backend),
            3 => self.solve::<B, 3>(backend),
            _ => self.solve::<B, 4>(backend),
        }
    }
}

impl Run<'_, '_> {
    fn one_by_one(&mut self) -> u64 {
        let (Table { entries, stride, degree }, mut unsettled) = (self.table, 0);
        for j in 0..self.count {
            let (a, mut roots) = (each::<_, 5>(|i| entries[i.min(degree) * stride + j]), [0.0; 4]);
            let count = scalar::solve(&Lone::exact(&a[..=degree]), &self.interval, &mut roots);
            (0..degree).for_each(|k| self.answers.roots.row(k).set(self.first + j, roots[k]));
            self.answers.counts.row(0).set(self.first + j, count.unwrap_or(0) as i32);
            unsettled |= u64::from(count.is_none()) << j;
        }
        unsettled
    }

    #[inline(always)]
    fn solve<B: Backend, const N: usize>(&mut self, backend: B) -> u64 {
        let (lanes, mut unsettled) = (Doubles::<B>::LANES, 0);
        for start in (0..self.count).step_by(lanes) {
            let width = lanes.min(self.count - start);
            let p = Short::<B, N>(each(
                #[inline(always)]
                |i| match i <= N {
                    true => self.table.load(backend, i, start, width),
                    false => Doubles::splat(backend, 0.0),
                },
            ));
            let (roots, count, settled) = self.select(&p);
            self.answers.write(self.first + start, width, &roots, count);
            unsettled |= (!settled).bits() << start;
        }
        unsettled & (u64::MAX >> (MOST_COLUMNS - self.count))
    }

    /// The roots in the interval and then NaN, their number, and where that is proved.
    #[inline(always)]
    fn select<B: Backend, const N: usize>(
        &self,
        p: &Short<B, N>,
    ) -> ([Doubles<B>; N], Doubles<B>, Mask<B>) {
        let (mut roots, slopes, mut settled) = p.roots();
        let (zero, one, infinity) =
            (p.0[0].constant(0.0), p.0[0].constant(1.0), p.0[0].constant(f64::INFINITY));
        let mut on_an_end = Mask::none(zero.backend());
        for root in roots {
            on_an_end = on_an_end | self.interval.locate(root).1;
        }
        if (on_an_end & settled).any() {
            rarely();
            for (root, slope) in roots.iter_mut().zip(slopes) {
                let asked = self.interval.locate(*root).1 & settled;
                let verdicts = self.interval.decide(&p.0[..=N], *root, slope, asked);
                settled = settled & verdicts.equals(verdicts) & !(asked & slope.equals(zero));
                *root = zero.if_below(verdicts, *root, infinity);
            }
        }
        let mut count = zero;
        for root in &mut roots {
            let inside = self.interval.locate(*root).0 & root.abs().below(infinity);
            (*root, count) = (inside.select(*root, infinity), count + inside.select(one, zero));
        }
        let (roots, nan) = (sorted(roots), zero.constant(f64::NAN));
        (bundle!(k => roots[k].if_below(infinity, roots[k], nan)).0, count, settled)
    }
}

#[cfg(test)]
mod tests;
