//! The least solution of p(x) = y, for many y: one to a lane, each in the first monotonic stretch
//! that passes through it.

mod linear;
mod stretches;

use super::interval::Interval;

use super::bracket::{ABREAST, End, Patience, Search, converge};
use super::enclosure::{Expansion, Precision, Shifted, clipped};
use super::solutions::solutions;
use crate::arith::bundle::{Bundle, bundle};
use crate::arith::compensated::two_sum;
use crate::arith::{Real, two_to};
use crate::boundary::InOut;
use crate::error::{Error, Result, require};
use crate::limits::check_degree;
use crate::polynomial::{check_finite, trimmed};
use crate::simd::mode::in_isolation;
use crate::simd::{Backend, Doubles, Mask, Task, dispatch, ones};
use crate::threads;
use arrayvec::ArrayVec;
use std::sync::OnceLock;
use stretches::{Turn, reach, with_turns};

/// Vectors whose searches overlap.
const GROUPS: usize = 32;
/// Enough for bisection alone to cross many decades.
const MOST_SWEEPS: usize = 100;

/// Replaces each y by the double nearest to its least solution in [lo, hi], or by NaN.
pub fn invert_many(a: &[f64], (lo, hi): (f64, f64), points: InOut<f64>) -> Result {
    in_isolation(|| {
        let (interval, a) = (Interval::new(lo, hi)?, trimmed(a));
        require(a.len() > 1, Error::Domain)?;
        check_degree(a)?;
        check_finite(a)?;
        let (count, failure) = (points.input().len(), OnceLock::new());
        if count == 0 {
            return Ok(());
        }
        with_turns(a, interval, |turns| {
            threads::share_out(
                points.copied(),
                (count, 40 * (a.len() + 2)),
                |rest, count| rest.split_off_mut(..count).unwrap_or_default(),
                |points| {
                    let memo = ArrayVec::new();
                    Inverse { a, interval, turns, memo, failure: &failure }.solve(points);
                },
            );
        })?;
        failure.into_inner().map_or(Ok(()), Err)
    })
}

struct Inverse<'a> {
    a: &'a [f64],
    interval: Interval,
    turns: &'a [Turn],
    /// The latest slow points and their solutions. Readings repeat: a sensor rests at its zero, or
    /// at the end of its range.
    memo: ArrayVec<(f64, f64), 8>,
    failure: &'a OnceLock<Error>,
}

impl Inverse<'_> {
    /// A sensor with several ranges gives each range all its readings. Where many are out of reach,
    /// the others are packed together first.
    fn solve(&mut self, points: &mut [f64]) {
        const BLOCK: usize = 512;
        let [least, most] = reach(self.turns);
        let in_reach = |y: &f64| (least <= *y) & (*y <= most);
        for block in points.chunks_mut(BLOCK) {
            let sample = &block[..block.len().min(32)];
            if 4 * sample.iter().filter(|y| in_reach(y)).count() >= 3 * sample.len() {
                dispatch(Sweep { inverse: self, points: block });
                continue;
            }
            // Without branches, which could not be predicted.
            let (mut packed, mut places, mut count) = ([0.0; BLOCK], [0u16; BLOCK], 0);
            for (y, place) in block.iter().zip(0..) {
                (packed[count], places[count]) = (*y, place);
                count += usize::from(in_reach(y));
            }
            dispatch(Sweep { inverse: self, points: &mut packed[..count] });
            block.fill(f64::NAN);
            for (x, place) in packed[..count].iter().zip(places) {
                block[usize::from(place)] = *x;
            }
        }
    }

    /// For a finite y that the vectors have left open. `candidate` is the least solution in the
    /// widened interval and the slope there, or NaN.
    #[cold]
    #[inline(never)]
    fn slowly(&mut self, y: f64, candidate: (f64, f64)) -> f64 {
        if let Some(&(_, x)) = self.memo.iter().find(|known| known.0 == y) {
            return x;
        }
        let x = self.exactly(y, candidate).unwrap_or_else(|error| {
            let _ = self.failure.set(error);
            f64::NAN
        });
        self.memo.truncate(self.memo.capacity() - 1);
        self.memo.insert(0, (y, x));
        x
    }

    fn exactly(&self, y: f64, (x, slope): (f64, f64)) -> Result<f64> {
        let Inverse { a, interval, .. } = *self;
        if interval.contains(x) {
            if interval.has_solution_at(x, a, y, slope)? {
                return Ok(x);
            } else if x > interval.lo {
                return Ok(f64::NAN);
            }
        }
        if y == a[0] && interval.lo == 0.0 {
            return Ok(0.0);
        }
        let mut least = f64::NAN;
        solutions(a, y, interval, &mut |all| least = all.first().copied().unwrap_or(f64::NAN))?;
        Ok(least)
    }
}

/// One vector of points.
struct Pending<B: Backend> {
    y: Doubles<B>,
    constant: (Doubles<B>, Doubles<B>),
    /// Lanes whose stretch is known, and lanes too near a turn's value to know it.
    wanted: Mask<B>,
    doubtful: Mask<B>,
}

impl<B: Backend> Pending<B> {
    #[inline(always)]
    fn new(p: Shifted<f64>, turns: &[Turn], y: Doubles<B>) -> (Self, Search<B>) {
        let (zero, none) = (y.constant(0.0), Mask::none(y.backend()));
        let constant = two_sum(y.constant(p.a[0]), -y);
        let mut open = y.abs().below(y.constant(f64::INFINITY));
        let (mut wanted, mut doubtful) = (none, if turns.is_empty() { open } else { none });
        let (mut left, mut right, mut was_above) =
            (End { x: zero, value: zero }, End { x: zero, value: zero }, none);
        let mut chord = zero;
        for (k, turn) in turns.iter().enumerate() {
            let above = y.below(y.constant(turn.least));
            let known = above | y.constant(turn.most).below(y);
            (doubtful, open) = (doubtful | (open & !known), open & known);
            if k > 0 {
                let (before, here) = (&turns[k - 1], open & (above ^ was_above));
                left.x = here.select(y.constant(before.right), left.x);
                left.value = here.select(y.constant(before.least) - y, left.value);
                right.x = here.select(y.constant(turn.left), right.x);
                right.value = here.select(y.constant(turn.least) - y, right.value);
                chord = here.select(y.constant(turn.chord), chord);
                (wanted, open) = (wanted | here, open & !here);
            }
            was_above = above;
        }
        if let [first, .., last] = turns
            && (first.left.is_infinite() || last.right.is_infinite())
        {
            (left.x, right.x) = clipped(p.with_constant(constant), (left.x, right.x));
            let bounded = left.x.at_most(right.x);
            (doubtful, wanted) = (doubtful | (wanted & !bounded), wanted & bounded);
        }
        let mut search = Search::new(left, right, wanted);
        // Calibration curves are nearly straight.
        search.try_point((-left.value).mul_add(chord, left.x));
        (Pending { y, constant, wanted, doubtful }, search)
    }

    /// `x` is NaN where no solution is proved.
    #[inline(always)]
    fn deliver(&self, x: Doubles<B>, slope: Doubles<B>, inverse: &mut Inverse, to: &mut [f64]) {
        let (lo, hi, nan) = (
            x.constant(inverse.interval.lo),
            x.constant(inverse.interval.hi),
            x.constant(f64::NAN),
        );
        let x = self.wanted.select(x, nan);
        let inside = lo.below(x) & x.below(hi);
        let (answer, lanes) = (inside.select(x, nan), Doubles::<B>::LANES);
        match to.len() == lanes {
            true => to[..lanes].copy_from_slice(answer.lanes()),
            false => to.copy_from_slice(&answer.lanes()[..to.len()]),
        }
        for k in ones((self.doubtful | (self.wanted & !(inside | hi.below(x)))).bits()) {
            if let Some(entry) = to.get_mut(k) {
                *entry = inverse.slowly(self.y.lanes()[k], (x.lanes()[k], slope.lanes()[k]));
            }
        }
    }
}

/// The polynomials of the chosen vectors.
#[inline(always)]
fn shifted<'a, B: Backend, const K: usize>(
    p: Shifted<'a, f64>,
    pending: &[Pending<B>],
    chosen: [usize; K],
) -> Shifted<'a, Bundle<Doubles<B>, K>> {
    let (heads, tails) =
        (bundle!(k => pending[chosen[k]].constant.0), bundle!(k => pending[chosen[k]].constant.1));
    p.with_constant((heads, tails))
}

/// Lanes past the end repeat the last point, and so need no more steps than it does.
#[inline(always)]
fn load<B: Backend>(backend: B, y: &[f64]) -> Doubles<B> {
    match y.len() == Doubles::<B>::LANES {
        true => Doubles::load(backend, y),
        false => Doubles::from_fn(
            backend,
            #[inline(always)]
            |k| y[k.min(y.len() - 1)],
        ),
    }
}

struct Sweep<'a, 'b> {
    inverse: &'a mut Inverse<'b>,
    points: &'a mut [f64],
}

impl Task for Sweep<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) {
        let (Sweep { inverse, points }, lanes) = (self, Doubles::<B>::LANES);
        if let [a0, a1] = *inverse.a {
            for place in points.chunks_mut(lanes) {
                let y = load(backend, place);
                let (constant, slope) = (two_sum(y.constant(a0), -y), y.constant(a1));
                let x = linear::quotient(constant, -slope);
                let wanted = y.abs().below(y.constant(f64::INFINITY))
                    & !x.below(y.constant(inverse.interval.lo));
                let vector = Pending { y, constant, wanted, doubtful: Mask::none(backend) };
                vector.deliver(x, slope, inverse, place);
            }
            return;
        }
        let mut room = [0.0; 4];
        let (p, turns) = (Shifted::new(inverse.a, &mut room), inverse.turns);
        let has_chords = turns.iter().all(|turn| turn.least.is_finite());
        let mut pending = ArrayVec::<Pending<B>, GROUPS>::new();
        let mut searches = ArrayVec::<Search<B>, GROUPS>::new();
        // Where each vector's solutions go.
        let mut places = ArrayVec::<&mut [f64], GROUPS>::new();
        for block in points.chunks_mut(GROUPS * lanes) {
            places.extend(block.chunks_mut(lanes));
            for precision in [Precision::Plain, Precision::Compensated] {
                pending.clear();
                searches.clear();
                for y in &places {
                    let (vector, search) = Pending::new(p, turns, load(backend, y));
                    pending.push(vector);
                    searches.push(search);
                }
                let start_inside = precision == Precision::Plain && has_chords;
                let tolerance = two_to(if precision == Precision::Plain { -8 } else { -20 });
                converge(
                    &mut searches,
                    #[inline(always)]
                    |chosen| shifted(p, &pending, chosen),
                    precision,
                    Patience { start_inside, bold_steps: 1, tolerance, sweeps: MOST_SWEEPS },
                );
                // Vectors that plain steps leave unproved keep their y, and move to the front.
                let mut kept = 0;
                for first in (0..pending.len()).step_by(ABREAST) {
                    let Bundle::<_, ABREAST>(chosen) =
                        bundle!(k => (first + k).min(pending.len() - 1));
                    let x = bundle!(k => searches[chosen[k]].x);
                    let at =
                        Expansion::new(shifted(p, &pending, chosen), x, Precision::Compensated);
                    let roots = at.enclose().nearest();
                    for k in 0..ABREAST {
                        let Some(vector) = pending.get(first + k) else { break };
                        let x = roots.0[k];
                        if precision == Precision::Plain && (vector.wanted & !x.equals(x)).any() {
                            places.swap(kept, first + k);
                            kept += 1;
                        } else {
                            vector.deliver(x, at.t[1].0[k], inverse, places[first + k]);
                        }
                    }
                }
                places.truncate(kept);
            }
        }
    }
}
