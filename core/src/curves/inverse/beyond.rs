//! The x of a y beyond the curve's ends: on the extended end piece, as far out as that keeps its
//! direction. Side 0 is before the first break, and side 1 after the last.

use super::quickly;
use crate::arith::Real;
use crate::curves::questions::piece::Piece;
use crate::error::Result;

/// Where an extended piece turns back by more than rounding, and a bound on its values up to there,
/// times the sign that makes them grow outward. Both are infinite if it never does.
#[derive(Clone, Copy)]
pub struct Reach {
    x: f64,
    most: f64,
}

/// `known` keeps the reach from one y to the next.
#[inline(never)]
pub fn solve(
    piece: &Piece,
    y: f64,
    direction: f64,
    side: usize,
    known: &mut Option<Reach>,
) -> Result<f64> {
    if piece.degree() == 0 {
        return Ok(f64::NAN);
    }
    let (end, way) = (piece.ends[side], if side == 0 { -1.0 } else { 1.0 });
    // The end's value is rounded, and the exact one may have passed y already.
    let x = quickly::beyond(piece, y, direction, side);
    if !x.is_nan() {
        return Ok(if way * x < way * end { end } else { x });
    }
    let sign = direction * way;
    let reach = match *known {
        Some(reach) => reach,
        None => *known.insert(reach(piece, side, sign)?),
    };
    if sign * y > reach.most {
        return Ok(f64::NAN);
    } else if f64::from(piece.compare(end, y)? as i8) * sign >= 0.0 {
        return Ok(end);
    }
    // The turn has been rounded.
    let nearest = match side {
        0 => piece.solutions(y, reach.x.next_down(), end)?.last().copied(),
        _ => piece.solutions(y, end, reach.x.next_up())?.first().copied(),
    };
    Ok(nearest.unwrap_or(f64::NAN))
}

fn reach(piece: &Piece, side: usize, sign: f64) -> Result<Reach> {
    let (end, far) = (piece.ends[side], [f64::NEG_INFINITY, f64::INFINITY][side]);
    let mut turns = piece.turns(end.smaller(far), end.larger(far))?;
    if side == 0 {
        turns.reverse();
    }
    let band = piece.band(piece.ends[0]).larger(piece.band(piece.ends[1]));
    let mut best = Reach { x: end, most: sign * piece.nearest(end)? };
    // Each basis polynomial has the limit of its highest power.
    let flips = side == 0 && piece.degree() % 2 == 1;
    let mut grows_for_ever = (sign * piece.row[piece.degree()] > 0.0) != flips;
    for x in turns {
        let value = sign * piece.nearest(x.clamp(f64::MIN, f64::MAX))?;
        if value >= best.most {
            best = Reach { x, most: value };
        } else if best.most - value > band {
            grows_for_ever = false;
            break;
        }
    }
    Ok(match grows_for_ever {
        true => Reach { x: far, most: f64::INFINITY },
        false => Reach { most: best.most.next_up() + band, ..best },
    })
}
