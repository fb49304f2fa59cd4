//! One polynomial at many y: one to a lane, each in the first monotonic stretch that passes through
//! it.

use super::abreast::{Abreast, Truth, VECTORS, Vectors};
use super::each::{Columns, Part, Source};
use super::equation::InPowers;
use super::iterate::Bracket;
use super::one::{Candidate, least};
use super::stretches::{Turn, reach, with_turns};
use super::{Failure, Leftovers, in_parts};
use crate::arith::Real;
use crate::arith::compensated::two_sum;
use crate::boundary::InOut;
use crate::error::{Error, Result, require};
use crate::limits::check_degree;
use crate::polynomial::{check_finite, trimmed};
use crate::roots::real::cascade::MOST_DEGREE;
use crate::roots::real::enclosure::{Shifted, clipped};
use crate::roots::real::interval::Interval;
use crate::simd::mode::in_isolation;
use crate::simd::{Backend, Task, dispatch, ones};

/// So many points are faster one by one than in vectors.
const MOST_ALONE: usize = 2;
/// So many do not repay the search for the turns.
const MOST_WITHOUT_TURNS: usize = 128;

/// Replaces each y by the double nearest to its least solution in [lo, hi], or by NaN.
pub fn invert_many(a: &[f64], (lo, hi): (f64, f64), points: InOut<f64>) -> Result {
    in_isolation(|| {
        let (interval, a) = (Interval::new(lo, hi)?, trimmed(a));
        require(a.len() > 1, Error::Domain)?;
        check_degree(a)?;
        check_finite(a)?;
        let (count, is_short) = (points.input().len(), a.len() <= MOST_DEGREE + 1);
        if count == 0 || (is_short && count <= MOST_ALONE) {
            let failure = Failure::default();
            for y in points.copied() {
                *y = if y.is_finite() { failure.or_nan(least(a, *y, interval)) } else { f64::NAN };
            }
            return failure.status();
        }
        let needs_turns = a.len() > 2 && !(is_short && count <= MOST_WITHOUT_TURNS);
        let work = |turns: &[Turn]| {
            in_parts(points.copied(), 40 * (a.len() + 2), &|_, points, failure| {
                let leftovers = &mut Leftovers::new(a, interval, failure);
                match turns {
                    [] if is_short => {
                        dispatch(Columns { table: Source::Shared(leftovers), interval, points })
                    }
                    _ => in_reach_together(leftovers, turns, points),
                }
            })
        };
        if needs_turns { with_turns(a, interval, work)? } else { work(&[]) }
    })
}

/// A sensor with several ranges may give each range all its readings. Where many are out of reach,
/// the others are packed together first.
fn in_reach_together(leftovers: &mut Leftovers, turns: &[Turn], points: &mut [f64]) {
    const BLOCK: usize = 512;
    let [least, most] = reach(turns);
    let in_reach = |y: &f64| (least <= *y) & (*y <= most);
    for block in points.chunks_mut(BLOCK) {
        let sample = &block[..block.len().min(32)];
        if 4 * sample.iter().filter(|y| in_reach(y)).count() >= 3 * sample.len() {
            dispatch(Sweep { leftovers, turns, points: block });
            continue;
        }
        // Without branches, which could not be predicted.
        let (mut packed, mut places, mut count) = ([0.0; BLOCK], [0u16; BLOCK], 0);
        for (y, place) in block.iter().zip(0..) {
            (packed[count], places[count]) = (*y, place);
            count += usize::from(in_reach(y));
        }
        dispatch(Sweep { leftovers, turns, points: &mut packed[..count] });
        block.fill(f64::NAN);
        for (x, place) in packed[..count].iter().zip(places) {
            block[usize::from(place)] = *x;
        }
    }
}

/// The first stretch that passes through y, and the lanes that are proved to have none. A y too near
/// a turn's value has neither.
#[inline(always)]
fn first_stretch<R: Abreast>(turns: &[Turn], y: R) -> (Bracket<R>, R::Truth) {
    let (nan, never) = (y.constant(f64::NAN), y.below(y));
    let mut found = Bracket::none(nan);
    let (mut open, mut was_above) = (if turns.is_empty() { never } else { !never }, never);
    for (k, turn) in turns.iter().enumerate() {
        let above = y.below(y.constant(turn.least));
        open = open & (above | y.constant(turn.most).below(y));
        if k > 0 {
            let before = &turns[k - 1];
            let here = open & (above | was_above) & !(above & was_above);
            found = Bracket {
                low: here.select(y.constant(before.right), found.low),
                high: here.select(y.constant(turn.left), found.high),
                values: [
                    here.select(y.constant(before.least) - y, found.values[0]),
                    here.select(y.constant(turn.most) - y, found.values[1]),
                ],
            };
            open = open & !here;
        }
        was_above = above;
    }
    (found, open)
}

struct Sweep<'a, 'b> {
    leftovers: &'a mut Leftovers<'b>,
    turns: &'a [Turn],
    points: &'a mut [f64],
}

impl Task for Sweep<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) {
        let (Sweep { leftovers, turns, points }, mut room) = (self, [0.0; 4]);
        let p = Shifted::new(leftovers.a, &mut room);
        let unbounded = turns.iter().any(|turn| turn.left.is_infinite());
        for place in points.chunks_mut(Vectors::<B>::WIDTH) {
            let y = Vectors::load(backend, place);
            let (q, infinity) =
                (p.with_constant(two_sum(y.constant(p.a[0]), -y)), y.constant(f64::INFINITY));
            let (mut bracket, rootless) = first_stretch(turns, y);
            let alone_until = bracket.high;
            if unbounded {
                let wanted = bracket.low.is_number();
                for k in 0..VECTORS {
                    let (low, high) = (&mut bracket.low.0[k], &mut bracket.high.0[k]);
                    (*low, *high) = clipped(Part(q, k), (*low, *high));
                }
                bracket.low = wanted.select(bracket.low, y.constant(f64::NAN));
            }
            let x = rootless.select(infinity, bracket.solve(InPowers(q), None));
            let found = Candidate { x, slope: bracket.values[1], alone_until };
            let (x, settled) = found.answer(leftovers.interval);
            x.store(place);
            let open = y.abs().below(infinity) & !settled;
            if open.any() {
                let (y, found) = (y.lanes(), found.lanes());
                for j in ones(open.bits()) {
                    place[j] = leftovers.solve(y[j], found(j));
                }
            }
        }
    }
}
