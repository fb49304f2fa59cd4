//! The real roots of many polynomials.
//!
//! Short ones are first tried as they lie in the caller's table. Those left unsettled are put aside, so
//! that they hold up no neighbour, and are later packed into full vectors of one true degree.

use super::interval::Interval;
use super::last_resort;
use super::lone::Found;
use super::one::{Short, finite, roots_of};
use super::polynomial::Lone;
use super::route::Route;
use super::shape::Shape;
use super::table::{Answers, MOST_COLUMNS, MOST_DEGREE, Table};
use crate::boundary::{Output, Strip};
use crate::error::{Error, Result};
use crate::simd::mode::in_isolation;
use crate::simd::ones;
use crate::{threads, workspace};
use arrayvec::ArrayVec;

/// `a` has `len` rows and `roots` one fewer, with a column for each entry of `counts`. A count is
/// minus the error of its polynomial, if that has one.
pub fn real_roots_each(
    a: &[f64],
    len: usize,
    (lo, hi): (f64, f64),
    roots: Output<f64>,
    counts: Output<i32>,
) -> Result {
    in_isolation(|| {
        let (interval, stride) = (Interval::new(lo, hi)?, counts.len());
        let roots = Strip::new(roots, len.saturating_sub(1), stride);
        let all = (0, Answers { roots, counts: Strip::new(counts, 1, stride) });
        threads::share_out(
            all,
            (stride, len.saturating_mul(len).saturating_mul(32)),
            |(next, rest), columns| {
                (std::mem::replace(next, *next + columns), rest.split_off(columns))
            },
            |(first, answers)| {
                Part { a: a.get(first..).unwrap_or_default(), len, stride, interval, answers }
                    .solve();
            },
        );
        Ok(())
    })
}

/// Above this degree the lone routes come first, since the cascade's time grows as its square.
const MOST_FIRST: usize = 10;

/// One thread's columns.
struct Part<'a> {
    a: &'a [f64],
    len: usize,
    stride: usize,
    interval: Interval,
    answers: Answers<'a>,
}

/// A polynomial that was put aside, and the route to try next.
#[derive(Clone, Copy)]
struct Waiting {
    column: usize,
    shape: Shape,
    route: Route,
}

type Queue = ArrayVec<Waiting, { 4 * MOST_COLUMNS }>;

impl Part<'_> {
    fn solve(&mut self) {
        let (columns, mut queue) = (self.answers.counts.columns(), Queue::new());
        for first in (0..columns).step_by(MOST_COLUMNS) {
            let count = MOST_COLUMNS.min(columns - first);
            // Padding that all of them have costs nothing more.
            let is_used =
                |&i: &usize| self.a[i * self.stride + first..][..count].iter().any(|&c| c != 0.0);
            let degree = (0..self.len).rfind(is_used).filter(|n| (1..=MOST_FIRST).contains(n));
            let unsettled = degree.map_or(u64::MAX >> (MOST_COLUMNS - count), |degree| {
                for k in degree..self.len - 1 {
                    self.answers.roots.row(k).after(first).first(count).fill(f64::NAN);
                }
                let table = Table { entries: &self.a[first..], stride: self.stride, degree };
                Route::first(degree).solve(table, count, self.interval, (&mut self.answers, first))
            });
            for column in ones(unsettled) {
                queue.extend(self.put_aside(first + column, degree));
            }
            while queue.remaining_capacity() < MOST_COLUMNS {
                self.retry(&mut queue);
            }
        }
        while !queue.is_empty() {
            self.retry(&mut queue);
        }
    }

    /// None if it could be answered at once. It has been tried at the degree `tried`.
    fn put_aside(&mut self, column: usize, tried: Option<usize>) -> Option<Waiting> {
        match Shape::of(self.len, |i| self.a[i * self.stride + column]) {
            Ok(shape) if (1..=MOST_DEGREE).contains(&shape.degree) => {
                let (a, mut found) = (self.own(column, shape).collect::<Short>(), Found::new());
                let p = Lone::exact(&a);
                let in_lanes = shape.degree <= MOST_FIRST || p.is_spread_over(self.interval);
                let settled = match in_lanes {
                    true => p.reduce(self.interval, &mut found),
                    false => p.solve(self.interval, false, &mut found),
                };
                if settled {
                    self.answer(column, shape, &found);
                    return None;
                }
                let is_same = Some(shape.degree) == tried && shape.scale == 1.0;
                let first = Route::first(shape.degree);
                let route = first.next().filter(|_| is_same || !in_lanes).unwrap_or(first);
                return Some(Waiting { column, shape, route });
            }
            Ok(shape) => self.solve_alone(column, shape),
            Err(error) => self.refuse(column, error),
        }
        None
    }

    /// Tries the oldest in the queue again, with those that are like it.
    fn retry(&mut self, queue: &mut Queue) {
        let (degree, route) = (queue[0].shape.degree, queue[0].route);
        let mut like = ArrayVec::<Waiting, MOST_COLUMNS>::new();
        queue
            .retain(|w| w.shape.degree != degree || w.route != route || like.try_push(*w).is_err());
        let (count, mut counts) = (like.len(), [0; MOST_COLUMNS]);
        let mut entries = ArrayVec::<f64, { MOST_COLUMNS * (MOST_DEGREE + 1) }>::new();
        for i in 0..=degree {
            entries.extend(
                like.iter()
                    .map(|w| self.a[(w.shape.zeros + i) * self.stride + w.column] * w.shape.scale),
            );
        }
        let mut roots = ArrayVec::<f64, { MOST_COLUMNS * MOST_DEGREE }>::new();
        roots.extend(std::iter::repeat_n(0.0, degree * count));
        let mut answers = Answers::over(&mut roots, &mut counts[..count]);
        let table = Table { entries: &entries, stride: count, degree };
        let unsettled = route.solve(table, count, self.interval, (&mut answers, 0));
        for (j, waiting) in like.into_iter().enumerate() {
            if unsettled >> j & 1 == 0 {
                let own = (0..counts[j] as usize).map(|k| roots[k * count + j]);
                self.answer(
                    waiting.column,
                    waiting.shape,
                    &own.collect::<ArrayVec<_, MOST_DEGREE>>(),
                );
            } else if let Some(route) = route.next() {
                queue.push(Waiting { route, ..waiting });
            } else {
                self.solve_alone(waiting.column, waiting.shape);
            }
        }
    }

    /// The coefficients of one polynomial, in its shape.
    fn own(&self, column: usize, shape: Shape) -> impl ExactSizeIterator<Item = f64> {
        let Shape { zeros, degree, scale } = shape;
        (zeros..zeros + degree + 1).map(move |i| self.a[i * self.stride + column] * scale)
    }

    /// For a polynomial that the lanes could not take, or have not settled.
    fn solve_alone(&mut self, column: usize, shape: Shape) {
        if let Err(error) = self.try_alone(column, shape) {
            self.refuse(column, error);
        }
    }

    fn try_alone(&mut self, column: usize, shape: Shape) -> Result {
        let (interval, mut outcome) = (self.interval, Ok(()));
        if shape.degree > MOST_DEGREE {
            let a = workspace::collected(self.own(column, shape))?;
            roots_of(&a, 1.0, false, interval, &mut |roots| {
                outcome = finite(roots).map(|()| self.answer(column, shape, roots));
            })?;
            return outcome;
        }
        let (a, mut found) = (self.own(column, shape).collect::<Short>(), Found::new());
        if shape.degree == 0 || Lone::exact(&a).solve(interval, false, &mut found) {
            self.answer(column, shape, &found);
            return Ok(());
        }
        let roots = last_resort::of_doubles(&a, true, interval)?;
        finite(&roots).map(|()| self.answer(column, shape, &roots))
    }

    fn answer(&mut self, column: usize, shape: Shape, nonzero: &[f64]) {
        let Answers { roots, counts } = &mut self.answers;
        let count =
            shape.deliver(nonzero, self.interval, roots.rows(), |k, x| roots.row(k).set(column, x));
        counts.row(0).set(column, count as i32);
    }

    fn refuse(&mut self, column: usize, error: Error) {
        let Answers { roots, counts } = &mut self.answers;
        (0..roots.rows()).for_each(|k| roots.row(k).set(column, f64::NAN));
        counts.row(0).set(column, -(error as i32));
    }
}
