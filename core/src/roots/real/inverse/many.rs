//! One polynomial at many y: one to a lane, each in the first monotonic stretch that passes through
//! it.

use super::abreast::{Abreast, Truth, VECTORS, Vectors};
use super::block::{BLOCK, Marks};
use super::each::{Columns, Part, Source};
use super::equation::InPowers;
use super::guide::{Advice, Guide, with_guide};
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
                    _ => with_guide(points, reach(turns), &mut |points, guide| {
                        in_reach_together(leftovers, turns, points, guide)
                    }),
                }
            })
        };
        if needs_turns { with_turns(a, interval, work)? } else { work(&[]) }
    })
}

/// A sensor with several ranges may give each range all its readings. Where many are out of reach,
/// the others are packed together first.
fn in_reach_together(
    leftovers: &mut Leftovers,
    turns: &[Turn],
    points: &mut [f64],
    guide: &mut Guide,
) {
    let [least, most] = reach(turns);
    let in_reach = |y: f64| (least <= y) & (y <= most);
    let mut sweep = |points: &mut [f64]| {
        dispatch(Sweep { leftovers, turns, advice: guide.advice(points), points })
    };
    for block in points.chunks_mut(BLOCK) {
        let sample = &block[..block.len().min(32)];
        if 4 * sample.iter().filter(|&&y| in_reach(y)).count() >= 3 * sample.len() {
            sweep(block);
        } else {
            Marks::all(block).split(block, in_reach)[0].packed(block, true, &mut sweep);
        }
    }
}

/// The first stretch that passes through y: that which takes p there from all that it has been
/// before. A y too near a turn's value has none.
#[inline(always)]
fn first_stretch<R: Abreast>(turns: &[Turn], y: R) -> Bracket<R> {
    let mut found = Bracket::none(y.constant(f64::NAN));
    let (mut least, mut most) = (f64::INFINITY, f64::NEG_INFINITY);
    for pair in turns.windows(2) {
        let (before, turn) = (&pair[0], &pair[1]);
        if before.least.is_nan() {
            break;
        }
        (least, most) = (least.smaller(before.least), most.larger(before.most));
        let (from, to) = if most < turn.least { (most, turn.least) } else { (turn.most, least) };
        let here = y.constant(from).below(y) & y.below(y.constant(to));
        found = Bracket {
            low: here.select(y.constant(before.right), found.low),
            high: here.select(y.constant(turn.left), found.high),
            values: [
                here.select(y.constant(before.least) - y, found.values[0]),
                here.select(y.constant(turn.most) - y, found.values[1]),
            ],
        };
    }
    found
}

struct Sweep<'a, 'b> {
    turns: &'a [Turn],
    advice: Advice<'a>,
    leftovers: &'a mut Leftovers<'b>,
    points: &'a mut [f64],
}

impl Task for Sweep<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) {
        let Sweep { turns, mut advice, leftovers, points } = self;
        let mut room = [0.0; 4];
        let p = Shifted::new(leftovers.a, &mut room);
        let [least, most] = reach(turns);
        let unbounded = turns.iter().any(|turn| turn.left.is_infinite());
        for place in points.chunks_mut(Vectors::<B>::WIDTH) {
            let y = Vectors::load(backend, place);
            let (q, infinity) =
                (p.with_constant(two_sum(y.constant(p.a[0]), -y)), y.constant(f64::INFINITY));
            let mut bracket = first_stretch(turns, y);
            let rootless = y.below(y.constant(least)) | y.constant(most).below(y);
            let alone_until = bracket.high;
            if unbounded {
                let wanted = bracket.low.is_number();
                for k in 0..VECTORS {
                    let (low, high) = (&mut bracket.low.0[k], &mut bracket.high.0[k]);
                    (*low, *high) = clipped(Part(q, k), (*low, *high));
                }
                bracket.low = wanted.select(bracket.low, y.constant(f64::NAN));
            }
            let guess = advice.next_guess(backend);
            let x = rootless.select(infinity, bracket.solve_from(guess, InPowers(q), None));
            let found = Candidate { x, slope: bracket.values[1], alone_until };
            let (x, settled) = found.answer(leftovers.interval);
            x.store(place);
            let open = y.abs().below(infinity) & !settled;
            if open.any() && advice.persists {
                let (y, found) = (y.lanes(), found.lanes());
                for j in ones(open.bits()) {
                    place[j] = leftovers.solve(y[j], Some(found(j)));
                }
            }
        }
    }
}
