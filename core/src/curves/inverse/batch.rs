//! A curve's inverse at many y, one to a lane. The lanes take only those that lie within a piece and
//! are easy, and hand the others to the route of the one-point call.

use super::Inverse;
use super::equation::{Frame, InSeries};
use super::levels::{bisect, check_order, place, value};
use super::quickly::{can_isolate, met_once};
use crate::arith::Real;
use crate::arith::bundle::Bundle;
use crate::arith::compensated::two_sum;
use crate::boundary::InOut;
use crate::curves::curve::{Curve, Form};
use crate::curves::questions::piece::Piece;
use crate::curves::questions::recurrence::Basis;
use crate::error::Result;
use crate::roots::real::cascade::MOST_DEGREE;
use crate::roots::real::inverse::abreast::{Abreast, MOST_ABREAST, Rows, Truth, VECTORS, Vectors};
use crate::roots::real::inverse::equation::InPowers;
use crate::roots::real::inverse::isolate::isolate;
use crate::roots::real::inverse::iterate::Bracket;
use crate::roots::real::inverse::{Failure, Memo, in_parts};
use crate::simd::gather::Gather;
use crate::simd::mode::in_isolation;
use crate::simd::{Backend, Task, dispatch, ones};
use crate::workspace;
use arrayvec::ArrayVec;

/// The tables of so many pieces are kept on the stack.
const MOST_ON_THE_STACK: usize = 256;
/// So many points for each piece repay its survey, where each could be isolated by itself.
const POINTS_PER_SURVEY: usize = 128;

pub fn invert_many(curve: &Curve, points: InOut<f64>) -> Result {
    in_isolation(|| {
        curve.layout.check()?;
        let (pieces, count, mut len) = (curve.layout.pieces(), points.input().len(), 1);
        for i in 0..pieces {
            len = len.max(Piece::of(curve, i)?.row.len());
        }
        let direction = Inverse::new(curve, [value(curve, 0), value(curve, pieces)])?.direction;
        let isolates = can_isolate(Basis::of(curve.layout.form), len);
        let surveys = count / pieces >= if isolates { POINTS_PER_SURVEY } else { 1 };

        let entries = pieces + 1 + if surveys { 2 * pieces } else { 0 };
        let (mut short, mut long) =
            (ArrayVec::<f64, { 3 * MOST_ON_THE_STACK + 1 }>::new(), Vec::new());
        let room = room(0.0, entries, &mut short, &mut long)?;
        let (levels, sure) = room.split_at_mut(pieces + 1);
        for (i, level) in levels.iter_mut().enumerate() {
            let is_given = curve.layout.form == Form::Local && i < pieces;
            *level = direction * if is_given { curve.row(i)[0] } else { value(curve, i) };
        }
        check_order(curve, levels)?;
        for (i, sure) in sure.chunks_exact_mut(2).enumerate() {
            let (piece, between) = (Piece::of(curve, i)?, [levels[i], levels[i + 1]]);
            let is_used = piece.degree() > 0 && between[0] < between[1];
            let once = is_used.then(|| met_once(&piece, direction, between)).flatten();
            sure.copy_from_slice(&once.unwrap_or([f64::NAN; 2]));
        }

        let (levels, sure) = (&*levels, &*sure);
        in_parts(points.copied(), 50 * (len + 2), &|_, points, failure| {
            let inverse = Inverse { curve, direction, reach: [None; 2] };
            let mut rest = Leftovers { inverse, levels, memo: Memo::default(), failure };
            if len > 1 && (isolates || surveys) {
                dispatch(Sweep { rest: &mut rest, sure, len, points });
            } else {
                points.iter_mut().for_each(|y| *y = rest.solve(*y));
            }
        })
    })
}

/// `len` entries, on the stack if they fit.
#[inline(always)]
fn room<'a, T: Copy, const N: usize>(
    entry: T,
    len: usize,
    short: &'a mut ArrayVec<T, N>,
    long: &'a mut Vec<T>,
) -> Result<&'a mut [T]> {
    if len <= N {
        short.extend(std::iter::repeat_n(entry, len));
        return Ok(short);
    }
    *long = workspace::filled(entry, len)?;
    Ok(long)
}

struct Leftovers<'a> {
    inverse: Inverse<'a>,
    levels: &'a [f64],
    memo: Memo,
    failure: &'a Failure,
}

impl Leftovers<'_> {
    #[inline(never)]
    fn solve(&mut self, y: f64) -> f64 {
        let (levels, pieces) = (self.levels, self.levels.len() - 1);
        self.memo.recall(y, || {
            let level = self.inverse.direction * y;
            let place = place(pieces, [levels[0], levels[pieces]], level, |i| levels[i]);
            self.failure.or_nan(self.inverse.at(place, y))
        })
    }
}

struct Sweep<'a, 'b> {
    rest: &'a mut Leftovers<'b>,
    /// For each piece, the least and the greatest level that it meets at most once; or empty.
    sure: &'a [f64],
    /// Of the longest row without its padding.
    len: usize,
    points: &'a mut [f64],
}

/// Two entries of a table, from `stride` times its piece on, for each lane.
#[inline(always)]
fn pair<B: Backend>(backend: B, table: &[f64], stride: usize, pieces: &[usize]) -> [Vectors<B>; 2] {
    let [low, high] = Gather::<B, VECTORS>::new(backend, table, stride, 2, pieces).pair(0);
    [Bundle(low), Bundle(high)]
}

/// Compiled for no back end, which would make it a gather.
#[inline(never)]
fn search(levels: &[f64], y: &[f64], pieces: &mut [usize]) {
    for (y, pieces) in y.as_chunks::<8>().0.iter().zip(pieces.as_chunks_mut::<8>().0) {
        *pieces = bisect(levels.len() - 1, *y, |i| levels[i]);
    }
}

impl Task for Sweep<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) {
        let Sweep { rest, sure, len, points } = self;
        let (curve, levels, width) = (rest.inverse.curve, rest.levels, Vectors::<B>::WIDTH);
        let (layout, basis) = (&curve.layout, Basis::of(curve.layout.form));
        let (zero, direction) =
            (Vectors::splat(backend, 0.0), Vectors::splat(backend, rest.inverse.direction));
        let (mut short, mut long) = (ArrayVec::<_, { MOST_DEGREE + 1 }>::new(), Vec::new());
        let Ok(rows) = room(zero, len, &mut short, &mut long) else {
            return points.iter_mut().for_each(|y| *y = rest.solve(*y));
        };
        let mut scratch = [zero; MOST_DEGREE + 1];
        const STRIP: usize = 8 * MOST_ABREAST;
        let (mut keys, mut found) = ([0.0; STRIP], [0; STRIP]);
        for strip in points.chunks_mut(STRIP) {
            keys.iter_mut().zip(&*strip).for_each(|(key, y)| *key = rest.inverse.direction * y);
            search(levels, &keys[..strip.len().next_multiple_of(MOST_ABREAST)], &mut found);
            for (place, pieces) in strip.chunks_mut(width).zip(found.chunks_exact(width)) {
                let y = Vectors::load(backend, place);
                let ([first, last], level) = (pair(backend, levels, 1, pieces), y * direction);
                let wanted = first.below(level) & level.below(last);
                let frame = Frame::new(layout.form, pair(backend, layout.breaks, 1, pieces));
                let table = Gather::<B, VECTORS>::new(backend, curve.a, layout.len, len, pieces);
                for k in (0..len).step_by(2).map(|k| k.min(len - 2)) {
                    let [low, high] = table.pair(k);
                    (rows[k], rows[k + 1]) = (Bundle(low), Bundle(high));
                }
                let q = Rows { a: rows, constant: two_sum(rows[0], -y) };

                let (mut once, nan) = (wanted & !wanted, y.constant(f64::NAN));
                if !sure.is_empty() {
                    let [least, most] = pair(backend, sure, 2, pieces);
                    once = wanted & least.at_most(level) & level.at_most(most);
                }
                let bracket = if (wanted & !once).any() && can_isolate(basis, len) {
                    isolate(q, (wanted.select(frame.left, nan), frame.right), &mut scratch).0
                } else {
                    let values = [first * direction - y, last * direction - y];
                    Bracket { low: once.select(frame.left, nan), high: frame.right, values }
                };
                let (bracket, map) = (frame.within(bracket), Some(frame.map));
                let x = match basis.is_series() {
                    true => bracket.solve(InSeries { basis, a: rows, y }, map),
                    false => bracket.solve(InPowers(q), map),
                };
                x.store(place);
                let open = y.is_number() & !x.is_number();
                if open.any() {
                    let y = y.lanes();
                    ones(open.bits()).for_each(|j| place[j] = rest.solve(y[j]));
                }
            }
        }
    }
}
