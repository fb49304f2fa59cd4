//! Where a curve is least and greatest.

use super::equation::Equation;
use super::piece::Piece;
use super::push;
use super::solver::{BATCH, Solver};
use super::survey::{Block, Levels, blocks, within};
use crate::arith::Real;
use crate::curves::Curve;
use crate::error::{Error, Result};
use crate::roots::real::enclosure::{LEAST_LEADING, TINY};
use crate::simd::mode::in_isolation;
use crate::simd::ones;
use arrayvec::ArrayVec;

/// Pieces that wait to be solved, in the hope that later ones will beat them.
const MOST_WAITING: usize = 1024;

/// The places of the least and the greatest value on [lo, hi], and those values.
pub fn extrema(curve: &Curve, (lo, hi): (f64, f64)) -> Result<([f64; 2], [f64; 2])> {
    in_isolation(|| {
        let ([lo, hi], pieces) = within(&curve.layout, [lo, hi])?.ok_or(Error::Domain)?;
        let bars = [f64::INFINITY, f64::NEG_INFINITY];
        let (mut best, mut solver) = (Best { x: [f64::NAN; 2], y: bars, bars }, Solver::default());
        let (mut block, mut waiting) = (Block::EMPTY, Vec::new());
        // The first and the last piece may have ends outside the interval, which set no records.
        let inner = pieces.start + 1..(pieces.end - 1).max(pieces.start + 1);
        for (part, is_whole) in [
            (pieces.start..inner.start, false),
            (inner.clone(), true),
            (inner.end..pieces.end, false),
        ] {
            for range in blocks(part) {
                let levels = if is_whole { Levels::Records } else { Levels::Bars };
                block.survey(curve, range, levels(best.bars));
                best.bars = block.levels;
                for bit in ones(block.all & !(block.above & block.below)) {
                    push(&mut waiting, (block.first + bit, block.bounds(bit)))?;
                }
                if waiting.len() >= MOST_WAITING {
                    best.search(curve, &waiting, [lo, hi], &mut solver)?;
                    waiting.clear();
                }
            }
        }
        best.search(curve, &waiting, [lo, hi], &mut solver).map(|()| (best.x, best.y))
    })
}

struct Best {
    x: [f64; 2],
    y: [f64; 2],
    /// A value strictly between these is no answer: it rounds to none that is better than the best so
    /// far, or to a worse one than some candidate's.
    bars: [f64; 2],
}

impl Best {
    /// Among these pieces, each with its floor and ceiling.
    #[inline(never)]
    fn search<'a>(
        &mut self,
        curve: &Curve<'a>,
        waiting: &[(usize, [f64; 2])],
        [lo, hi]: [f64; 2],
        solver: &mut Solver<'a>,
    ) -> Result {
        let part = |piece: &Piece| [piece.ends[0].larger(lo), piece.ends[1].smaller(hi)];
        let mut batch = ArrayVec::<Piece, BATCH>::new();
        for (place, &(index, [floor, ceiling])) in waiting.iter().enumerate() {
            if !(self.bars[0] < floor && ceiling < self.bars[1]) {
                batch.push(Piece::of(curve, index)?);
            }
            if batch.is_full() || place + 1 == waiting.len() {
                solver.solve(batch.iter().map(|piece| Equation::turns(*piece, part(piece))))?;
                for (index, piece) in batch.iter().enumerate() {
                    let [left, right] = part(piece);
                    for &x in [left].iter().chain(solver.roots(index)?).chain(&[right]) {
                        self.consider(piece, x)?;
                    }
                }
                batch.clear();
            }
        }
        Ok(())
    }

    /// Candidates come in ascending order, so a tie stays with the first.
    #[inline(never)]
    fn consider(&mut self, piece: &Piece, x: f64) -> Result {
        // With a leading term this large, the band and TINY cover any underflow.
        let (value, band) = (piece.at(x), piece.band(x) + TINY);
        let is_between = self.bars[0] < value - band && value + band < self.bars[1];
        if is_between && piece.row[piece.degree()].abs() >= LEAST_LEADING {
            return Ok(());
        }
        let y = piece.nearest(x)?;
        for (side, is_better) in [y < self.y[0], y > self.y[1]].into_iter().enumerate() {
            if is_better || self.x[side].is_nan() {
                (self.x[side], self.y[side]) = (x + 0.0, y);
            }
        }
        self.bars = [self.bars[0].smaller(y), self.bars[1].larger(y)];
        Ok(())
    }
}
