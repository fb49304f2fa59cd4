//! The least solution of p(x) = y, rounded correctly. docs/inverses.md describes the method.
//!
//! An inverse takes two steps. First a bracket is proved to hold the least solution and no other:
//! by `isolate` for each equation, or by `stretches` or `survey` once for many y. Then `iterate`
//! closes in, or a long batch's `guide` does, and rounds. What doubles leave open goes to the general
//! solver, by way of `one`.

pub(crate) mod abreast;
pub(crate) mod block;
mod each;
pub(crate) mod equation;
pub(crate) mod guide;
pub(crate) mod isolate;
pub(crate) mod iterate;
pub(crate) mod linear;
mod many;
mod one;
mod stretches;
pub(crate) mod survey;

pub use each::{Levels, invert_each};
pub use many::invert_many;

use super::interval::Interval;
use crate::error::{Error, Result};
use crate::threads;
use arrayvec::ArrayVec;
use one::Candidate;
use std::sync::OnceLock;

/// The first error among a batch's points. Such a point is NaN, and the others are still solved.
#[derive(Default)]
pub(crate) struct Failure(OnceLock<Error>);

impl Failure {
    pub fn or_nan(&self, x: Result<f64>) -> f64 {
        x.unwrap_or_else(|error| {
            let _ = self.0.set(error);
            f64::NAN
        })
    }

    fn status(self) -> Result {
        self.0.into_inner().map_or(Ok(()), Err)
    }
}

type Work<'a> = dyn Fn(usize, &mut [f64], &Failure) + Sync + 'a;

/// Shares the points among threads. `work` gets the index of a part's first, and the part.
pub(crate) fn in_parts(points: &mut [f64], cost: usize, work: &Work) -> Result {
    let (count, failure) = (points.len(), Failure::default());
    threads::share_out(
        (0, points),
        (count, cost),
        |(next, rest), count| {
            (
                std::mem::replace(next, *next + count),
                rest.split_off_mut(..count).unwrap_or_default(),
            )
        },
        |(first, points)| work(first, points, &failure),
    );
    failure.status()
}

/// The latest slow points and their solutions. Readings repeat: a sensor rests at its zero, or at
/// the end of its range.
#[derive(Default)]
pub(crate) struct Memo(ArrayVec<(f64, f64), 8>);

impl Memo {
    pub fn recall(&mut self, y: f64, solve: impl FnOnce() -> f64) -> f64 {
        if let Some(&(_, x)) = self.0.iter().find(|known| known.0 == y) {
            return x;
        }
        let x = solve();
        self.0.truncate(self.0.capacity() - 1);
        self.0.insert(0, (y, x));
        x
    }
}

/// Solves the finite y that the vectors leave open, for one polynomial.
struct Leftovers<'a> {
    a: &'a [f64],
    interval: Interval,
    memo: Memo,
    failure: &'a Failure,
}

impl<'a> Leftovers<'a> {
    fn new(a: &'a [f64], interval: Interval, failure: &'a Failure) -> Self {
        Leftovers { a, interval, memo: Memo::default(), failure }
    }

    #[cold]
    #[inline(never)]
    fn solve(&mut self, y: f64, found: Option<Candidate<f64>>) -> f64 {
        self.memo.recall(y, || self.failure.or_nan(finish(self.a, y, self.interval, found)))
    }
}

/// [`one::least`], unless what the vectors have `found` leads to the answer.
fn finish(a: &[f64], y: f64, interval: Interval, found: Option<Candidate<f64>>) -> Result<f64> {
    match found.map_or(Ok(None), |found| one::settled(a, y, interval, found))? {
        Some(x) => Ok(x),
        None => one::least(a, y, interval),
    }
}
