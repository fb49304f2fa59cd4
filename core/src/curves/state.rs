//! Several curves and their derivatives at one point.

use super::curve::{Layout, Stack, is_piece};
use super::derivs::{Place, Slot, carefully};
use super::outside::Outside;
use super::search::piece_of;
use crate::boundary::{InOut, Output, Placement, Strip};
use crate::error::{Error, Result, require};
use crate::simd::mode::untrapped;

fn place(layout: &Layout, given: f64) -> Place {
    let x = layout.admit(given);
    let piece = if x.is_nan() { 0 } else { piece_of(layout.breaks, x) };
    Place { x, piece, flat: layout.outside == Outside::Clamp && x != given }
}

fn at(stack: &Stack, place: Place, out: &mut Strip<f64>, column: usize, orders: usize) {
    for row in 0..stack.curves.min(out.rows()) {
        carefully(&stack.curve(row), place, Slot { out, column, row, step: stack.curves, orders });
    }
}

pub fn derivs(
    stack: &Stack,
    x: f64,
    out: Output<f64>,
    orders: usize,
    mut piece: InOut<usize>,
) -> Result {
    untrapped(|| {
        let (place, rows) = (place(&stack.layout, x), out.len());
        require(place.x.is_nan() || is_piece(stack.layout.ends(place.piece)), Error::Domain)?;
        piece.output().put(place.piece);
        at(stack, place, &mut Strip::new(out, rows, 1), 0, orders);
        Ok(())
    })
}

pub fn derivs_many(stack: &Stack, points: InOut<f64>, orders: usize) -> Result {
    if stack.curves == 1 && orders == 1 {
        return super::eval_many(&stack.curve(0), points);
    }
    stack.layout.check()?;
    if let Placement::Apart(x, out) = points.placement() {
        let mut out = Strip::new(out, orders * stack.curves, x.len());
        untrapped(|| {
            for (j, &x) in x.iter().enumerate() {
                at(stack, place(&stack.layout, x), &mut out, j, orders);
            }
        });
    }
    Ok(())
}
