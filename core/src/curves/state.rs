//! Several curves and their derivatives at one point. Lanes hold curves.

use super::basis::{Powers, expansion, in_basis};
use super::curve::{Layout, Stack, is_piece};
use super::derivs::{LOW_ORDERS, Place, Slot, by_x, carefully, doubts, rate};
use super::point::value;
use super::search::{is_tame, piece_of};
use crate::arith::bundle::Bundle;
use crate::arith::{Real, each};
use crate::boundary::{InOut, Output, Strip};
use crate::error::{Error, Result, require};
use crate::evaluation::eval::chain;
use crate::polynomial::seldom_padded;
use crate::scheme::Basis;
use crate::simd::gather::{Gather, write_rows};
use crate::simd::mode::untrapped;
use crate::simd::{Backend, Doubles, Task, dispatch, fused};
use std::marker::PhantomData;

/// [`derivs`] for a control loop's usual call, or else `None`: a form without t, up to three orders,
/// and a guess that is right or one short. It gives the piece.
#[inline(always)]
pub fn tick(
    stack: &Stack,
    x: f64,
    mut out: Output<f64>,
    orders: usize,
    guess: usize,
) -> Option<usize> {
    let layout = &stack.layout;
    let (piece, [lo, hi]) = match *layout.breaks.get(guess..)? {
        [lo, hi, ..] if lo <= x && x < hi => (guess, [lo, hi]),
        [_, lo, hi, ..] if lo <= x && x < hi => (guess + 1, [lo, hi]),
        _ => return None,
    };
    if hi - lo > f64::MAX || layout.form.is_scaled() {
        return None;
    }
    let variable = layout.form.variable([lo, hi], x);
    if out.len() == 1 {
        let y = fused(
            layout.with(stack.a).row(piece),
            variable,
            #[inline(always)]
            |row, variable| chain(seldom_padded(row), variable),
        );
        out.set(0, y);
        return Some(piece);
    }
    (is_plain(layout, orders) && across::<Powers>(stack, piece, [variable, 0.0], out, orders) == 0)
        .then_some(piece)
}

/// Whether only the orders that were asked for are computed, and none comes back from an overflow.
#[inline(always)]
fn is_plain(layout: &Layout, orders: usize) -> bool {
    !layout.form.is_scaled() && layout.len > 1 && (1..=layout.len.min(3)).contains(&orders)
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

    if out.len() == 1 {
        let y = fused(
            layout.with(stack.a).row(place.piece),
            place.x,
            #[inline(always)]
            move |row, x| value(layout.form, ends, row, x),
        );
        out.set(0, y);
    } else if is_plain(layout, orders) && is_tame(place.x) {
        with_rate(stack, &place, 0.0, out, orders);
    } else {
        untrapped(|| state(stack, &place, out, orders));
    }
    Ok(())
}

/// The guess or the next piece, if it holds `x`.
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
pub(super) fn state(stack: &Stack, place: &Place, out: Output<f64>, orders: usize) {
    let [lo, hi] = stack.layout.ends(place.piece);
    let rate = if stack.layout.form.is_scaled() { rate(hi - lo) } else { 0.0 };
    with_rate(stack, place, rate, out, orders);
}

/// The rate is 0 in a form without t. It comes from outside, since the compiler would divide ahead
/// of any test of the form.
#[inline(never)]
fn with_rate(stack: &Stack, place: &Place, rate: f64, mut out: Output<f64>, mut orders: usize) {
    let (Layout { form, len, .. }, ends) = (stack.layout, stack.layout.ends(place.piece));
    if out.is_empty() {
        return;
    }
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
        doubtful = in_basis!(form, F => across::<F>(stack, place.piece, [variable, rate], out.after(0), orders));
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

/// The vector code, at a finite variable. Bit c % 64 of the result says that curve c is in doubt.
#[inline(always)]
fn across<F: Basis>(
    stack: &Stack,
    piece: usize,
    [variable, rate]: [f64; 2],
    out: Output<f64>,
    orders: usize,
) -> u64 {
    let (len, curves) = (stack.layout.len, stack.curves);
    let (table, size) = (&stack.a[piece * len..], stack.layout.pieces() * len);
    let rows = Rows { table, size, len, curves, variable, rate, out, orders };
    match orders {
        1 => dispatch(State::<F, 1>(rows, PhantomData)),
        2 => dispatch(State::<F, 2>(rows, PhantomData)),
        3 => dispatch(State::<F, 3>(rows, PhantomData)),
        _ => dispatch(State::<F, LOW_ORDERS>(rows, PhantomData)),
    }
}

/// One piece's rows, which begin `size` apart in `table`. The two doubles are kept apart: one load
/// of both would wait for their two stores.
#[repr(C)]
struct Rows<'a> {
    table: &'a [f64],
    size: usize,
    len: usize,
    curves: usize,
    variable: f64,
    out: Output<'a, f64>,
    orders: usize,
    rate: f64,
}

struct State<'a, F, const ORDERS: usize>(Rows<'a>, PhantomData<F>);

impl<F: Basis, const ORDERS: usize> Task for State<'_, F, ORDERS> {
    type Output = u64;
    // Series come in threes, for x, y and z.
    const WIDEST: bool = !F::THREE_TERMS && ORDERS < LOW_ORDERS;

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) -> u64 {
        let rows = self.0;
        // A robot's quintics and cubics get straight-line code.
        if const { !F::THREE_TERMS && (ORDERS == 2 || ORDERS == 3) && B::F64_LANES > 1 }
            && rows.rate.to_bits() == 0
        {
            match rows.len {
                4 => {
                    return in_vectors::<F, B, ORDERS>(backend, Rows { len: 4, rate: 0.0, ..rows });
                }
                6 => {
                    return in_vectors::<F, B, ORDERS>(backend, Rows { len: 6, rate: 0.0, ..rows });
                }
                _ => {}
            }
        }
        in_vectors::<F, B, ORDERS>(backend, rows)
    }
}

#[inline(always)]
fn in_vectors<F: Basis, B: Backend, const ORDERS: usize>(backend: B, rows: Rows) -> u64 {
    let Rows { table, size, len, curves, variable, rate, mut out, orders } = rows;
    let orders = if ORDERS < LOW_ORDERS { ORDERS } else { orders };
    let t = Bundle([Doubles::splat(backend, variable)]);
    let rate = match ORDERS > 1 && (F::THREE_TERMS || rate.to_bits() != 0) {
        true => Some(t.constant(rate * F::STRETCH)),
        false => None,
    };
    // The last vector overlaps the one before it.
    let (count, mut first, mut doubtful) = (B::F64_LANES.min(curves), 0, 0);
    loop {
        let rows = Gather::evenly(backend, &table[first * size..], [size, len], count);
        // Plain Horner's scheme is in doubt only on padded rows, which this finds without waiting.
        let in_doubt = F::THREE_TERMS || rate.is_some() || rows.pair(len - 2)[1][0].any_zero();
        let taylor = expansion::<F, _, ORDERS>(
            len - 1,
            #[inline(always)]
            |k| {
                let [low, high] = rows.pair(k);
                [Bundle(low), Bundle(high)]
            },
            [t; ORDERS],
        );
        let y = by_x(taylor, rate);
        let vectors: [_; ORDERS] = each(
            #[inline(always)]
            |m| y[m].0[0],
        );
        write_rows(out.after(first), [orders, curves, count], vectors);
        if in_doubt {
            doubtful |= doubts::<F, B, 1, ORDERS>(y, rate.is_some()).rotate_left(first as u32);
        }
        if first + count == curves {
            return doubtful;
        }
        first = (first + count).min(curves - count);
    }
}
