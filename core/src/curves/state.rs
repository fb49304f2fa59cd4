//! Several curves and their derivatives at one point. Lanes hold curves.

use super::basis::{Powers, expansion, in_basis};
use super::curve::{Stack, is_piece};
use super::derivs::{LOW_ORDERS, Place, Slot, by_x, carefully, doubts, rate};
use super::point::value;
use super::search::{is_tame, piece_of};
use crate::arith::bundle::Bundle;
use crate::arith::each;
use crate::boundary::{InOut, Output, Strip};
use crate::error::{Error, Result, require};
use crate::scheme::Basis;
use crate::simd::gather::{Gather, MOST_LANES, write};
use crate::simd::mode::untrapped;
use crate::simd::{Backend, Doubles, Task, dispatch, fused, ones};
use std::marker::PhantomData;

/// `piece` has one entry, a guess, or none.
#[inline(always)]
pub fn derivs(
    stack: &Stack,
    x: f64,
    out: Output<f64>,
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
    piece.output().put(place.piece);

    if out.len() == 1 {
        out.put(fused(
            stack.layout.with(stack.a).row(place.piece),
            place.x,
            #[inline(always)]
            move |row, x| value(layout.form, ends, row, x),
        ));
    } else if !layout.form.is_scaled() && orders <= 3 && is_tame(place.x) {
        // Only the orders that were asked for are computed, and none comes back from an overflow.
        at::<Powers>(stack, place, out, orders);
    } else {
        untrapped(|| state(stack, place, out, orders));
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
pub(super) fn state(stack: &Stack, place: Place, out: Output<f64>, orders: usize) {
    in_basis!(stack.layout.form, F => at::<F>(stack, place, out, orders))
}

#[inline(always)]
fn at<F: Basis>(stack: &Stack, place: Place, mut out: Output<f64>, mut orders: usize) {
    let (len, basis) = (stack.layout.len, PhantomData);
    if out.is_empty() {
        return;
    }
    if place.x.is_nan() || len < 2 || orders.min(len) > LOW_ORDERS {
        return one_by_one(stack, place, out, orders, &mut (0..stack.curves));
    }
    if orders > len || place.flat {
        orders = if place.flat { 1 } else { len };
        let zeros;
        (out, zeros) = out.split_at(orders * stack.curves);
        zeros.fill(0.0);
    }
    match orders {
        1 => dispatch(State::<F, 1> { stack, place, out, orders, basis }),
        2 => dispatch(State::<F, 2> { stack, place, out, orders, basis }),
        3 => dispatch(State::<F, 3> { stack, place, out, orders, basis }),
        _ => dispatch(State::<F, LOW_ORDERS> { stack, place, out, orders, basis }),
    }
}

#[cold]
#[inline(never)]
fn one_by_one(
    stack: &Stack,
    place: Place,
    out: Output<f64>,
    orders: usize,
    curves: &mut dyn Iterator<Item = usize>,
) {
    let out = &mut Strip::new(out, orders * stack.curves, 1);
    for row in curves {
        carefully(
            &stack.curve(row),
            place,
            Slot { out, column: 0, row, step: stack.curves, orders },
        );
    }
}

struct State<'a, F, const ORDERS: usize> {
    stack: &'a Stack<'a>,
    place: Place,
    out: Output<'a, f64>,
    orders: usize,
    basis: PhantomData<F>,
}

impl<F: Basis, const ORDERS: usize> Task for State<'_, F, ORDERS> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) {
        let State { stack, place, mut out, .. } = self;
        let orders = if ORDERS < LOW_ORDERS { ORDERS } else { self.orders };
        let Stack { layout, a, curves } = *stack;
        let (len, size, ends) =
            (layout.len, layout.pieces() * layout.len, layout.ends(place.piece));
        let t = Bundle([Doubles::splat(backend, layout.form.variable(ends, place.x))]);
        let rate = match ORDERS > 1 && (F::THREE_TERMS || layout.form.is_scaled()) {
            true => Some(Bundle([Doubles::splat(backend, rate::<F, _>(ends[1] - ends[0]))])),
            false => None,
        };
        // Spare lanes repeat the last curve.
        let table = &a[place.piece * len..][..(curves - 1) * size + len];
        let mut first = 0;
        while first < curves {
            let count = B::F64_LANES.min(curves - first);
            let indices: [_; MOST_LANES] = each(
                #[inline(always)]
                |lane| first + lane,
            );
            let rows = Gather::<B, 1>::new(backend, table, size, len, &indices);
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
            for (m, y) in y.into_iter().enumerate() {
                if m < orders {
                    write(out.after(m * curves + first).first(count), y.0);
                }
            }
            let doubts = doubts::<F, B, 1, ORDERS>(t, y, rate.is_some());
            if doubts != 0 {
                let mut doubtful =
                    ones(doubts).filter(|&lane| lane < count).map(|lane| first + lane);
                one_by_one(stack, place, out.after(0), orders, &mut doubtful);
            }
            first += B::F64_LANES;
        }
    }
}
