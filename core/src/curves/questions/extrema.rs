//! Where a curve is least and greatest.

use super::equation::Equation;
use super::piece::Piece;
use super::solver::{BATCH, Solver};
use super::survey::{survey, within};
use crate::arith::Real;
use crate::curves::Curve;
use crate::error::{Error, Result};
use crate::roots::real::enclosure::{LEAST_LEADING, TINY};
use crate::simd::mode::in_isolation;
use crate::simd::ones;
use arrayvec::ArrayVec;

/// The places of the least and the greatest value on [lo, hi], and those values.
pub fn extrema(curve: &Curve, (lo, hi): (f64, f64)) -> Result<([f64; 2], [f64; 2])> {
    in_isolation(|| {
        let ([lo, hi], pieces) = within(&curve.layout, [lo, hi])?.ok_or(Error::Domain)?;
        // A first pass finds values to beat, at the ends of the pieces that are wholly inside.
        let mut bars = [f64::INFINITY, f64::NEG_INFINITY];
        let mut best = Best { x: [f64::NAN; 2], y: bars, bars, solver: Solver::default() };
        for block in survey(curve, pieces.start + 1..pieces.end - 1, bars) {
            bars = [bars[0].smaller(block.reached[0]), bars[1].larger(block.reached[1])];
        }
        best.bars = bars;
        let mut batch = ArrayVec::<Piece, BATCH>::new();
        for block in survey(curve, pieces, bars) {
            for bit in ones(block.all & !(block.above & block.below)) {
                batch.push(Piece::of(curve, block.first + bit)?);
                if batch.is_full() {
                    best.search(&batch, [lo, hi])?;
                    batch.clear();
                }
            }
        }
        best.search(&batch, [lo, hi]).map(|()| (best.x, best.y))
    })
}

struct Best<'a> {
    x: [f64; 2],
    y: [f64; 2],
    /// A value strictly between these is no answer: it rounds to none that is better than the best so
    /// far, or to a worse one than some candidate's.
    bars: [f64; 2],
    solver: Solver<'a>,
}

impl<'a> Best<'a> {
    fn search(&mut self, pieces: &[Piece<'a>], [lo, hi]: [f64; 2]) -> Result {
        let part = |piece: &Piece| [piece.ends[0].larger(lo), piece.ends[1].smaller(hi)];
        let mut solver = std::mem::take(&mut self.solver);
        solver.solve(pieces.iter().map(|piece| Equation::turns(*piece, part(piece))))?;
        for (index, piece) in pieces.iter().enumerate() {
            let [left, right] = part(piece);
            for &x in [left].iter().chain(solver.roots(index)?).chain(&[right]) {
                self.consider(piece, x)?;
            }
        }
        self.solver = solver;
        Ok(())
    }

    /// Candidates come in ascending order, so a tie stays with the first.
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
