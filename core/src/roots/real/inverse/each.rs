//! A polynomial for each y, one to a lane.

use super::abreast::{Abreast, Rows, Truth, VECTORS, Vectors};
use super::one::{Candidate, is_vast, within_bound};
use super::{Failure, Leftovers, in_parts};
use crate::arith::Real;
use crate::arith::compensated::two_sum;
use crate::boundary::{InOut, Output};
use crate::error::{Error, Result, require};
use crate::limits::MAX_DEGREE;
use crate::polynomial::{check_finite, trimmed};
use crate::roots::real::cascade::MOST_DEGREE;
use crate::roots::real::enclosure::Lanes;
use crate::roots::real::interval::Interval;
use crate::simd::mode::in_isolation;
use crate::simd::{Backend, Doubles, Task, dispatch, ones};
use crate::workspace;
use arrayvec::ArrayVec;

/// The right-hand sides, and where their solutions go.
pub enum Levels<'a> {
    Given(InOut<'a, f64>),
    Zeros(Output<'a, f64>),
}

/// `a` has a column for each level, and `len` rows. Each solution is as from `invert_many`, but NaN
/// for a polynomial that is constant or not finite.
pub fn invert_each(a: &[f64], len: usize, (lo, hi): (f64, f64), levels: Levels) -> Result {
    in_isolation(|| {
        let (interval, stride) = (Interval::new(lo, hi)?, a.len().checked_div(len).unwrap_or(0));
        let len = trimmed(a).len().div_ceil(stride.max(1));
        require(len <= MAX_DEGREE + 1, Error::Limit)?;
        let points = match levels {
            Levels::Given(points) => points.copied(),
            Levels::Zeros(x) => x.fill(0.0),
        };
        if len < 2 {
            points.fill(f64::NAN);
            return Ok(());
        }
        in_parts(points, 50 * len, &|first, points, failure| {
            let table = Table { a: &a[first..], len, stride };
            if len <= MOST_DEGREE + 1 {
                return dispatch(Columns { table: Source::Own(table, failure), interval, points });
            }
            for (j, y) in points.iter_mut().enumerate() {
                *y = table.alone(j, *y, interval, None, failure);
            }
        })
    })
}

/// `a[i * stride + j]` multiplies x^i in polynomial j.
#[derive(Clone, Copy)]
pub struct Table<'a> {
    a: &'a [f64],
    len: usize,
    stride: usize,
}

impl Table<'_> {
    #[cold]
    #[inline(never)]
    fn alone(
        self,
        column: usize,
        y: f64,
        interval: Interval,
        found: Option<Candidate<f64>>,
        failure: &Failure,
    ) -> f64 {
        let entry = |i: usize| self.a[i * self.stride + column];
        let own = (0..(0..self.len).rfind(|&i| entry(i) != 0.0).map_or(0, |n| n + 1)).map(entry);
        let solve = |a: &[f64]| match a.len() > 1 && y.is_finite() && check_finite(a).is_ok() {
            true => super::finish(a, y, interval, found),
            false => Ok(f64::NAN),
        };
        failure.or_nan(match own.len() <= MOST_DEGREE + 1 {
            true => solve(&own.collect::<ArrayVec<_, { MOST_DEGREE + 1 }>>()),
            false => workspace::collected(own).and_then(|a| solve(&a)),
        })
    }
}

pub enum Source<'a, 'b> {
    Own(Table<'a>, &'a Failure),
    /// The same polynomial for all.
    Shared(&'a mut Leftovers<'b>),
}

impl Source<'_, '_> {
    fn alone(
        &mut self,
        j: usize,
        y: f64,
        interval: Interval,
        found: Option<Candidate<f64>>,
    ) -> f64 {
        match self {
            _ if !y.is_finite() => f64::NAN,
            Source::Own(table, failure) => table.alone(j, y, interval, found, failure),
            Source::Shared(shared) => shared.solve(y, found),
        }
    }
}

/// For a degree from 1 to `MOST_DEGREE`.
pub struct Columns<'a, 'b> {
    pub table: Source<'a, 'b>,
    pub interval: Interval,
    pub points: &'a mut [f64],
}

impl Task for Columns<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(mut self, backend: B) {
        if B::F64_LANES == 1 {
            // Without vectors this would only repeat the route of one equation.
            for (j, y) in self.points.iter_mut().enumerate() {
                *y = self.table.alone(j, *y, self.interval, None);
            }
            return;
        }
        let (zero, width) = (Vectors::splat(backend, 0.0), Vectors::<B>::WIDTH);
        let (mut rows, mut scratch) = ([zero; MOST_DEGREE + 1], [zero; MOST_DEGREE + 1]);
        let rows = match &self.table {
            Source::Own(table, _) => &mut rows[..table.len],
            Source::Shared(shared) => {
                rows.iter_mut().zip(shared.a).for_each(|(row, &c)| *row = zero.constant(c));
                &mut rows[..shared.a.len()]
            }
        };
        let (lo, hi) = self.interval.widened();
        for (place, first) in self.points.chunks_mut(width).zip((0..).step_by(width)) {
            if let Source::Own(table, _) = self.table {
                for (i, row) in rows.iter_mut().enumerate() {
                    *row =
                        Vectors::load(backend, &table.a[i * table.stride + first..][..place.len()]);
                }
            }
            let y = Vectors::load(backend, place);
            let q = Rows { a: rows, constant: two_sum(rows[0], -y) };
            let mut ends = (zero.constant(lo), zero.constant(hi));
            if is_vast((lo, hi)) {
                for k in 0..VECTORS {
                    (ends.0.0[k], ends.1.0[k]) =
                        within_bound(Part(q, k), (ends.0.0[k], ends.1.0[k]));
                }
            }
            let found = Candidate::of(q, ends, &mut scratch);
            let (x, settled) = found.answer(self.interval);
            x.store(place);
            let open = y.abs().below(y.constant(f64::INFINITY)) & !settled;
            if open.any() {
                let (y, found) = (y.lanes(), found.lanes());
                for j in ones(open.bits()) {
                    place[j] = self.table.alone(first + j, y[j], self.interval, Some(found(j)));
                }
            }
        }
    }
}

impl<B: Backend> Candidate<Vectors<B>> {
    /// The candidate of each lane.
    #[inline(always)]
    pub fn lanes(self) -> impl Fn(usize) -> Candidate<f64> {
        let all = [self.x.lanes(), self.slope.lanes(), self.alone_until.lanes()];
        move |j| Candidate { x: all[0][j], slope: all[1][j], alone_until: all[2][j] }
    }
}

/// One of the vectors.
#[derive(Clone, Copy)]
pub struct Part<Q>(pub Q, pub usize);

impl<B: Backend, Q: Lanes<Vectors<B>>> Lanes<Doubles<B>> for Part<Q> {
    #[inline(always)]
    fn degree(self) -> usize {
        self.0.degree()
    }
    #[inline(always)]
    fn head(self, i: usize) -> Doubles<B> {
        self.0.head(i).0[self.1]
    }
    #[inline(always)]
    fn tail(self, i: usize) -> Option<Doubles<B>> {
        Some(self.0.tail(i)?.0[self.1])
    }
}
