//! A curve's inverse at many y: the checks and tables of the whole curve, and each point's piece.

use super::Inverse;
use super::levels::{bisect, check_order, place, value};
use super::quickly::{can_isolate, met_once};
use super::sweep::{Found, Sweep};
use crate::arith::Real;
use crate::boundary::InOut;
use crate::curves::curve::Curve;
use crate::curves::questions::piece::Piece;
use crate::curves::questions::recurrence::Basis;
use crate::error::Result;
use crate::roots::real::inverse::abreast::MOST_ABREAST;
use crate::roots::real::inverse::block::{BLOCK, Marks};
use crate::roots::real::inverse::guide::{Guide, with_guide};
use crate::roots::real::inverse::{Memo, in_parts};
use crate::simd::dispatch;
use crate::simd::mode::in_isolation;
use crate::workspace;
use arrayvec::ArrayVec;

/// The tables of so many pieces are kept on the stack.
const MOST_ON_THE_STACK: usize = 256;
/// So many points for each piece repay its survey, where each could be isolated by itself.
const POINTS_PER_SURVEY: usize = 128;
/// Each joint spoils the guesses around it.
const MOST_GUIDED: usize = 16;
/// With so few pieces, it pays to pack the points of each together.
const MOST_PACKED: usize = 4;

pub struct Tables<'a> {
    pub curve: &'a Curve<'a>,
    pub direction: f64,
    pub levels: &'a [f64],
    /// For each piece, the least and the greatest level that it meets at most once; or empty.
    pub sure: &'a [f64],
    /// Of the longest row without its padding.
    pub len: usize,
}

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
            *level = direction * value(curve, i);
        }
        check_order(curve, levels)?;
        for (i, sure) in sure.chunks_exact_mut(2).enumerate() {
            let (piece, between) = (Piece::of(curve, i)?, [levels[i], levels[i + 1]]);
            let is_used = piece.degree() > 0 && between[0] < between[1];
            let once = is_used.then(|| met_once(&piece, direction, between)).flatten();
            sure.copy_from_slice(&once.unwrap_or([f64::NAN; 2]));
        }

        let tables = Tables { curve, direction, levels, sure, len };
        let (levels, ends) = (tables.levels, [tables.levels[0], tables.levels[pieces]]);
        in_parts(points.copied(), 50 * (len + 2), &|_, points, failure| {
            let (mut inverse, mut memo) =
                (Inverse { curve, direction, reach: [None; 2] }, Memo::default());
            let alone = &mut |y: f64| {
                let place = place(pieces, ends, direction * y, |i| levels[i]);
                memo.recall(y, || failure.or_nan(inverse.at(place, y)))
            };
            if len < 2 || !(isolates || surveys) {
                points.iter_mut().for_each(|y| *y = alone(*y));
            } else if pieces > MOST_GUIDED {
                tables.solve(points, &mut Guide::Absent, alone);
            } else {
                let [first, last] = ends.map(|level| direction * level);
                let reach = [first.smaller(last), first.larger(last)];
                with_guide(points, reach, &mut |points, guide| tables.solve(points, guide, alone));
            }
        })
    })
}

impl Tables<'_> {
    #[inline(never)]
    fn solve(&self, points: &mut [f64], guide: &mut Guide, alone: &mut dyn FnMut(f64) -> f64) {
        let mut sweep = |found: Found, points: &mut [f64]| {
            dispatch(Sweep { tables: self, found, advice: guide.advice(points), points, alone })
        };
        let pieces = self.levels.len() - 1;
        for block in points.chunks_mut(BLOCK) {
            if pieces <= MOST_PACKED && block.len() >= 4 * MOST_ABREAST * (pieces - 1) {
                self.by_halves(block, Marks::all(block), (0, pieces), &mut sweep);
            } else {
                let mut found = [0; BLOCK];
                self.search(block, &mut found);
                sweep(Found::Each(&found), block);
            }
        }
    }

    /// Takes the halvings of [`bisect`] for all the marked points at once, and so sorts them by piece.
    fn by_halves(
        &self,
        block: &mut [f64],
        marks: Marks,
        (piece, candidates): (usize, usize),
        sweep: &mut dyn FnMut(Found, &mut [f64]),
    ) {
        if candidates == 1 {
            return marks.packed(block, false, &mut |points| sweep(Found::Shared(piece), points));
        }
        let half = candidates / 2;
        let middle = self.levels[piece + half];
        let [upper, lower] = marks.split(block, |y| middle < self.direction * y);
        self.by_halves(block, upper, (piece + half, candidates - half), sweep);
        self.by_halves(block, lower, (piece, candidates - half), sweep);
    }

    /// Compiled for no back end, which would make it a gather.
    #[inline(never)]
    fn search(&self, y: &[f64], found: &mut [usize; BLOCK]) {
        let (pieces, level) = (self.levels.len() - 1, |i| self.levels[i]);
        let (eights, rest) = y.as_chunks::<8>();
        for (y, found) in eights.iter().zip(found.as_chunks_mut::<8>().0) {
            *found = bisect(pieces, y.map(|y| self.direction * y), level);
        }
        for (y, found) in rest.iter().zip(&mut found[8 * eights.len()..]) {
            [*found] = bisect(pieces, [self.direction * y], level);
        }
    }
}

/// `len` entries, on the stack if they fit.
#[inline(always)]
pub fn room<'a, T: Copy, const N: usize>(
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
