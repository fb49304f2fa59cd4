//! The cubic spline that rises and falls as its data do (Fritsch and Butland, 1984).
//!
//! A cubic is monotone if its slopes at both ends are between 0 and 3 times its secant's.

use super::spline::{Piece, Table};

pub fn monotone(table: Table, rows: &mut [[f64; 4]]) {
    let (last, mut piece) = (rows.len() - 1, table.piece(0));
    let (mut slope, last_slope) = match last {
        0 => (piece.secant, piece.secant),
        _ => (at_end(piece, table.piece(1)), 0.0 - at_end(table.mirrored(0), table.mirrored(1))),
    };
    for (i, row) in rows[..last].iter_mut().enumerate() {
        let next = table.piece(i + 1);
        let next_slope = between(piece, next);
        *row = piece.with_slopes(table.y[i], slope, next_slope);
        (piece, slope) = (next, next_slope);
    }
    rows[last] = piece.with_slopes(table.y[last], slope, last_slope);
}

/// Without a product, which could underflow.
#[inline(always)]
fn have_one_sign(a: f64, b: f64) -> bool {
    ((a > 0.0) & (b > 0.0)) | ((a < 0.0) & (b < 0.0))
}

/// A harmonic mean of the secants, with weights between 1/3 and 2/3, and 0 where the data turn.
#[inline(always)]
fn between(left: Piece, right: Piece) -> f64 {
    let weight = (1.0 + right.width / (left.width + right.width)) * (1.0 / 3.0);
    let blend = left.secant + weight * (right.secant - left.secant);
    let mean = left.secant * (right.secant / blend);
    if have_one_sign(left.secant, right.secant) { mean } else { 0.0 }
}

/// The slope of the parabola through the first three points, kept between the limits.
fn at_end(end: Piece, next: Piece) -> f64 {
    let change = end.secant - next.secant;
    let slope = end.secant + change * (end.width / (end.width + next.width));
    if !change.is_finite() {
        // The limits would hide the overflow.
        change
    } else if !have_one_sign(slope, end.secant) {
        0.0
    } else if slope.abs() > 3.0 * end.secant.abs() {
        3.0 * end.secant
    } else {
        slope
    }
}
