//! The x of a y that lies between the values at two neighbouring breaks.

use super::quickly;
use crate::arith::compensated::{two_product, two_sum};
use crate::arith::two_to;
use crate::curves::curve::Form;
use crate::curves::questions::piece::Piece;
use crate::error::Result;
use crate::roots::real::inverse::linear::quotient;
use crate::simd::fused;

/// The double nearest to the least solution in the piece, or else the end whose value is nearer.
#[inline]
pub fn solve(piece: &Piece, y: f64, direction: f64) -> Result<f64> {
    let x = if piece.degree() == 0 { f64::INFINITY } else { quickly::within(piece, y, direction) };
    if x.is_finite() { Ok(x) } else { otherwise(piece, y, x.is_infinite()) }
}

#[inline(never)]
fn otherwise(piece: &Piece, y: f64, rootless: bool) -> Result<f64> {
    let [lo, hi] = piece.ends;
    if !rootless {
        if let Some(x) = on_a_line(piece, y).filter(|&x| lo < x && x < hi) {
            return Ok(x);
        } else if let Some(&x) = piece.solutions(y, lo, hi)?.first() {
            return Ok(x);
        }
    }
    // The piece is on one side of y, so its values decide, where distances from y could be rounded
    // to a tie. If they are equal, the jump to y is at the right end.
    let (first, last) = (piece.at(lo), piece.at(hi));
    let is_nearer = match first < y {
        true => last < first || last - y > y - first,
        false => last > first || y - last > first - y,
    };
    Ok(if is_nearer { lo } else { hi })
}

/// A table of straight lines has many solutions halfway between two doubles. This rounds
/// (y - a[0] + a[1] origin) / a[1] wherever the dividend is exactly a head and a tail.
fn on_a_line(piece: &Piece, y: f64) -> Option<f64> {
    let (origin, &[a0, a1]) = (piece.ends[0], piece.row) else { return None };
    let origin = match piece.form {
        Form::Powers => 0.0,
        Form::Local => origin,
        _ => return None,
    };
    fused(
        (),
        (),
        #[inline(always)]
        |(), ()| {
            let (rise, product) = (two_sum(y, -a0), two_product(a1, origin));
            let (head, tail) = two_sum(rise.0, product.0);
            let (tail, lost) = two_sum(tail, rise.1);
            let (tail, also_lost) = two_sum(tail, product.1);
            let in_range = origin == 0.0 || product.0.abs() > two_to(-900);
            (in_range && lost == 0.0 && also_lost == 0.0)
                .then_some(quotient(two_sum(head, tail), a1))
        },
    )
}
