//! A curve's values at its breaks, and where a y lies among them. Times the curve's direction, they
//! are its *levels*, which rise.

use crate::arith::Real;
use crate::curves::curve::{Curve, Form, is_piece};
use crate::curves::questions::piece::Piece;
use crate::error::{Error, Result, require};
use std::hint::select_unpredictable;

#[derive(Clone, Copy)]
pub enum Place {
    Nowhere,
    Break(usize),
    Within(usize),
    /// 0 before the first break, and 1 after the last.
    Beyond(usize),
}

/// `eval` at break `i`.
#[inline]
pub fn value(curve: &Curve, i: usize) -> f64 {
    let (layout, piece) = (&curve.layout, i.min(curve.layout.pieces() - 1));
    if let (Form::Local, true, Some(&given)) = (layout.form, i == piece, curve.row(piece).first()) {
        return given;
    }
    match is_piece(layout.ends(piece)) {
        true => Piece::new(layout.form, layout.ends(piece), curve.row(piece)).at(layout.breaks[i]),
        false => f64::NAN,
    }
}

/// `level` is asked only for inner breaks.
#[inline(always)]
pub fn place(
    pieces: usize,
    [first, last]: [f64; 2],
    y: f64,
    level: impl Fn(usize) -> f64,
) -> Place {
    if !y.is_finite() {
        return Place::Nowhere;
    } else if y == first {
        return Place::Break(0);
    }
    // The ends come last: rounding may have left an inner level beyond them.
    let piece = bisect_ahead(pieces, y, &level);
    match if piece + 1 == pieces { last } else { level(piece + 1) } {
        next if y == next => Place::Break(piece + 1),
        _ if piece == 0 && y < first => Place::Beyond(0),
        next if y < next => Place::Within(piece),
        next if next < y => Place::Beyond(1),
        _ => Place::Nowhere,
    }
}

/// For each y, the last piece that begins below it, or the first. Where rounding has left levels out
/// of order, it is a piece that begins below y and is followed by one that does not. All calls take
/// these same halvings, and so find the same one.
#[inline(always)]
pub fn bisect<const N: usize>(
    pieces: usize,
    y: [f64; N],
    level: impl Fn(usize) -> f64,
) -> [usize; N] {
    let (mut found, mut candidates) = ([0; N], pieces);
    while candidates > 1 {
        let half = candidates / 2;
        for (piece, y) in found.iter_mut().zip(y) {
            *piece = select_unpredictable(level(*piece + half) < y, *piece + half, *piece);
        }
        candidates -= half;
    }
    found
}

/// [`bisect`] for one y. Both ways of the next halving are tried beside each, which halves the wait.
#[inline(always)]
fn bisect_ahead(pieces: usize, y: f64, level: impl Fn(usize) -> f64) -> usize {
    let (mut piece, mut candidates) = (0, pieces);
    let halved = |piece, half| select_unpredictable(level(piece + half) < y, piece + half, piece);
    while candidates > 2 {
        let (half, quarter) = (candidates / 2, candidates.div_ceil(2) / 2);
        let (lower, upper) = (halved(piece, quarter), halved(piece + half, quarter));
        piece = select_unpredictable(level(piece + half) < y, upper, lower);
        candidates -= half + quarter;
    }
    if candidates == 2 { halved(piece, 1) } else { piece }
}

/// That no level is below an earlier one by more than the rounding of both. The pieces are checked.
pub fn check_order(curve: &Curve, levels: &[f64]) -> Result {
    let band = |i: usize| {
        let sides = i.saturating_sub(1)..curve.layout.pieces().min(i + 1);
        let of_side =
            |piece| Piece::of(curve, piece).map_or(0.0, |p| p.band(curve.layout.breaks[i]));
        sides.map(of_side).fold(0.0, Real::larger)
    };
    let mut highest = 0;
    for (i, &level) in levels.iter().enumerate() {
        if level >= levels[highest] {
            highest = i;
        } else {
            require(levels[highest] - level <= band(highest) + band(i), Error::Domain)?;
        }
    }
    Ok(())
}

#[test]
fn both_searches_find_the_same_piece_among_levels_in_any_order() {
    for pieces in 1..=11 {
        // Bit i is set if level i is below y, as the first is and the last is not.
        for below in (1..1 << pieces).step_by(2) {
            let is_below = |i: usize| (below >> i) & 1 == 1;
            let level = |i: usize| {
                assert!(0 < i && i < pieces);
                if is_below(i) { -1.0 } else { 1.0 }
            };
            let piece = bisect_ahead(pieces, 0.0, level);
            assert!(is_below(piece) && !is_below(piece + 1));
            assert_eq!([piece], bisect(pieces, [0.0], level));
        }
    }
}
