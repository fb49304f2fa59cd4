//! The rules at the breaks, where rounded coefficients never join exactly.
//!
//! A break is a solution if a side's value is within that side's band of y, or if the sides are on
//! opposite sides of y. It then stands for all that the curve meets before it is `reach` from y, or
//! within an ulp of that. The reach is twice the sum of the two bands, or twice the step between the
//! sides if that is larger and yet only rounding.
//!
//! So a rising curve whose steps are only rounding meets y once. If the break is a solution, one side
//! is within its band or y is within the step. Both exact values are then within the reach, and the
//! break takes in any root of either piece. If it is not, the exact values are on one side of y.
//! Of two solutions with further breaks between them, the one with the wider reach takes in all the
//! curve up to the other, and they count once.

use super::equation::Equation;
use super::piece::Piece;
use super::solver::Solver;
use crate::arith::Real;
use crate::error::Result;

#[derive(Clone, Copy)]
pub struct Joint {
    pub x: f64,
    pub is_solution: bool,
    /// Whether `eval` gives y itself there.
    pub is_exact: bool,
    pub reach: f64,
}

impl Joint {
    /// Between these pieces, of which one is missing at the curve's ends.
    #[inline]
    pub fn new(x: f64, sides: [Option<&Piece>; 2], y: f64) -> Result<Joint> {
        let mut joint = Joint { x, is_solution: false, is_exact: false, reach: 0.0 };
        let (mut left, mut step) = (None::<f64>, 0.0);
        for piece in sides.into_iter().flatten() {
            let (mut value, mut band) = (piece.at(x), piece.band(x));
            if !(value.is_finite() && band.is_finite()) {
                (value, band) = (piece.nearest(x)?, if band.is_finite() { band } else { 0.0 });
            }
            if let Some(left) = left.replace(value) {
                joint.is_solution |= (left > y) == (value < y);
                step = (value - left).abs();
            }
            joint.is_solution |= (value - y).abs() <= band;
            joint.is_exact = value == y;
            joint.reach += 2.0 * band;
        }
        if let [Some(left), Some(right)] = sides
            && joint.is_solution
            && joint.reach < 2.0 * step
            && step <= 0.5 * joint.reach + far_bands(left, right)
        {
            joint.reach = 2.0 * step;
        }
        Ok(joint)
    }
}

/// A band can vanish at a break, as that of powers does at 0, although the coefficient that is left
/// was rounded from the whole piece. A piece that runs on without end must not hide a true jump, so
/// neither is followed for more than a thousand widths of the other.
fn far_bands(left: &Piece, right: &Piece) -> f64 {
    let ([lo, x], [_, hi]) = (left.ends, right.ends);
    let most = 1000.0 * (x - lo).smaller(hi - x);
    let sum = left.band(lo.larger(x - most)) + right.band(hi.smaller(x + most));
    if sum.is_finite() { sum } else { 0.0 }
}

/// How far a piece stays near y, going inward from one end.
#[derive(Clone, Copy, PartialEq)]
pub enum Stay {
    NotAtAll,
    /// To a point that rounds to this.
    Until(f64),
    Throughout,
}

/// `end` is 0 for the left and 1 for the right. Finding where the piece leaves first spares solving
/// where that is hardest: at a tangent, and in the noise of a series that has died away.
#[inline(never)]
pub fn stay<'a>(
    piece: Piece<'a>,
    end: usize,
    (y, reach): (f64, f64),
    solver: &mut Solver<'a>,
) -> Result<Stay> {
    let levels @ [low, high] = [(y - reach).larger(f64::MIN), (y + reach).smaller(f64::MAX)];
    if let [constant] = *piece.row {
        let is_near = constant == y || (low < constant && constant < high);
        return Ok(if is_near { Stay::Throughout } else { Stay::NotAtAll });
    }
    let x = piece.ends[end];
    if !(low < high && piece.compare(x, low)?.is_gt() && piece.compare(x, high)?.is_lt()) {
        return Ok(Stay::NotAtAll);
    }
    solver.solve(levels.map(|level| Equation::level(piece, level, piece.ends)))?;
    let mut nearest = |index| -> Result<Option<f64>> {
        let roots = solver.roots(index)?;
        Ok(if end == 0 { roots.first() } else { roots.last() }.copied())
    };
    let exits = [nearest(0)?, nearest(1)?].into_iter().flatten();
    let exit = exits.reduce(if end == 0 { Real::smaller } else { Real::larger });
    Ok(exit.map_or(Stay::Throughout, Stay::Until))
}
