//! Several curves and their derivatives at one point: the way from a guess to the vector code.

use super::across::Rows;
use super::basis::in_basis;
use super::curve::{Layout, Stack, is_piece};
use super::derivs::{LOW_ORDERS, PLAIN_ORDERS, Place, Slot, carefully, rate};
use super::point::value;
use super::search::{is_tame, piece_of};
use crate::arith::{rarely, usually};
use crate::boundary::{InOut, Output, Strip};
use crate::error::{Error, Result, require};
use crate::evaluation::eval::chain;
use crate::polynomial::seldom_padded;
use crate::simd::fused;
use crate::simd::mode::untrapped;

/// [`derivs`] for a control loop's usual call, or else `None`: a form without t, a few orders, and a
/// guess that is right or one short. It gives the piece.
#[inline(always)]
pub fn tick(stack: &Stack, x: f64, out: Output<f64>, orders: usize, guess: usize) -> Option<usize> {
    let layout = &stack.layout;
    if_plain(stack, orders)?;
    usually(guess < layout.pieces())?;
    let (mut piece, [mut lo, mut hi]) = (guess, layout.ends(guess));
    if usually(x < hi).is_none() {
        piece += 1;
        usually(piece < layout.pieces())?;
        [lo, hi] = layout.ends(piece);
        usually(x < hi)?;
    }
    // One check spares the two of a row.
    usually(piece < layout.pieces())?;
    usually(lo <= x)?;
    usually(hi - lo <= f64::MAX)?;
    plainly(stack, piece, layout.form.variable([lo, hi], x), out, orders);
    Some(piece)
}

/// `Some` if only the orders that were asked for are computed, and none comes back from an overflow.
#[inline(always)]
fn if_plain(
    &Stack { layout: Layout { form, len, .. }, curves, .. }: &Stack,
    orders: usize,
) -> Option<()> {
    usually(!form.is_scaled())?;
    usually(curves > 0 && (1..=PLAIN_ORDERS).contains(&orders))?;
    usually(orders <= len)?;
    usually(len > 1)
}

/// For a finite variable.
#[inline(always)]
fn plainly(stack: &Stack, piece: usize, variable: f64, mut out: Output<f64>, orders: usize) {
    if out.len() > 1 {
        return Rows::new(stack, piece, 0.0, out, orders).sum_plainly(variable);
    }
    let y = fused(
        stack.layout.with(stack.a).row(piece),
        variable,
        #[inline(always)]
        |row, variable| match *row {
            // A spline's cubic needs no branch on the way.
            [a, b, c, d] if d.to_bits() << 1 != 0 => chain(&[a, b, c, d], variable),
            _ => {
                rarely();
                chain(seldom_padded(row), variable)
            }
        },
    );
    out.set(0, y);
}

/// `piece` has one entry, a guess, or none.
#[inline(always)]
pub fn derivs(
    stack: &Stack,
    x: f64,
    mut out: Output<f64>,
    orders: usize,
    mut piece: InOut<usize>,
) -> Result {
    let (layout, guess) = (&stack.layout, piece.input().first().copied());
    let place = Place::new(
        layout,
        x,
        #[inline(always)]
        |x| {
            guess
                .and_then(|guess| near(layout.breaks, guess, x))
                .unwrap_or_else(|| searched(layout.breaks, x))
        },
    );
    let ends = layout.ends(place.piece);
    require(is_piece(ends) || place.x.is_nan(), Error::Domain)?;
    if guess.is_some() {
        piece.output().set(0, place.piece);
    }

    if if_plain(stack, orders).is_some() && is_tame(place.x) && !place.flat {
        plainly(stack, place.piece, layout.form.variable(ends, place.x), out, orders);
    } else if out.len() == 1 {
        let y = fused(
            layout.with(stack.a).row(place.piece),
            place.x,
            #[inline(always)]
            move |row, x| value(layout.form, ends, row, x),
        );
        out.set(0, y);
    } else {
        untrapped(|| state(stack, &place, out, orders));
    }
    Ok(())
}

/// The guess or the next piece, if it holds `x`. The end pieces hold what is beyond them.
#[inline(always)]
fn near(breaks: &[f64], guess: usize, x: f64) -> Option<usize> {
    match *breaks.get(guess..)? {
        [lo, hi, ..] if lo <= x && x < hi => Some(guess),
        [_, lo, hi, ..] if lo <= x && x < hi => Some(guess + 1),
        [_, lo, _] if lo <= x => Some(guess + 1),
        [lo, _] if lo <= x => Some(guess),
        [lo, ..] if guess == 0 && x < lo => Some(0),
        _ => None,
    }
}

#[inline(never)]
pub(super) fn searched(breaks: &[f64], x: f64) -> usize {
    if x.is_nan() { 0 } else { piece_of(breaks, x) }
}

/// Fills `out`, which has `orders` entries for each curve. It may raise any floating-point flag.
#[inline(never)]
pub(super) fn state(stack: &Stack, place: &Place, mut out: Output<f64>, mut orders: usize) {
    let (Layout { form, len, .. }, ends) = (stack.layout, stack.layout.ends(place.piece));
    if out.is_empty() {
        return;
    }
    let rate = if form.is_scaled() { rate(ends[1] - ends[0]) } else { 0.0 };
    let variable = fused(
        ends,
        place.x,
        #[inline(always)]
        move |ends, x| form.variable(ends, x),
    );
    let mut doubtful = u64::MAX;
    if variable.is_finite() && len > 1 && orders.min(len) <= LOW_ORDERS {
        if orders > len || place.flat {
            orders = if place.flat { 1 } else { len };
            let zeros;
            (out, zeros) = out.split_at(orders * stack.curves);
            zeros.fill(0.0);
        }
        let mut rows = Rows::new(stack, place.piece, rate, out.after(0), orders);
        doubtful = in_basis!(form, F => rows.sum::<F>(variable));
    }
    if doubtful != 0 {
        let out = &mut Strip::new(out, orders * stack.curves, 1);
        for row in (0..stack.curves).filter(|c| doubtful >> (c % 64) & 1 == 1) {
            carefully(
                &stack.curve(row),
                *place,
                Slot { out, column: 0, row, step: stack.curves, orders },
            );
        }
    }
}
