//! Curves and their derivatives at many points. Lanes hold points.
//!
//! The points are taken a strip at a time. [`locate`] finds each one's piece and variable, once for
//! all curves and orders, and [`sums`] then takes each curve along the strip.

mod buckets;
mod locate;
mod one_piece;
mod runs;
mod sums;

use super::basis::in_basis;
use super::curve::{Curve, Layout, Stack};
use super::derivs::{LOW_ORDERS, Place, Slot, carefully};
use super::outside::Outside;
use super::search::Grid;
use super::state::{searched, state};
use crate::boundary::{InOut, Placement, Strip};
use crate::error::Result;
use crate::polynomial::trimmed;
use crate::simd::mode::untrapped;
use crate::threads;
use buckets::Buckets;
use locate::{Guide, Located, STRIP};
use runs::Runs;

pub fn eval_many(curve: &Curve, points: InOut<f64>) -> Result {
    derivs_many(&Stack::new(curve.layout, curve.a, 1), points, 1)
}

/// Row k * curves + c of the output is the k-th derivative of curve c at each point.
pub fn derivs_many(stack: &Stack, mut points: InOut<f64>, orders: usize) -> Result {
    untrapped(|| {
        let mut stack = *stack;
        stack.layout.check()?;
        if points.output().is_empty() {
            return Ok(());
        }
        if stack.curves == 1 && stack.layout.pieces() == 1 {
            stack.a = trimmed(stack.a);
            stack.layout.len = stack.a.len();
            if orders == 1 && stack.layout.len > 1 && stack.layout.outside != Outside::Periodic {
                let curve = &stack.curve(0);
                in_basis!(stack.layout.form, F => one_piece::eval_many::<F>(curve, points));
                return Ok(());
            }
        }
        guided(&stack, points, orders);
        Ok(())
    })
}

/// The points that one thread takes, and their columns of the output.
enum Part<'a> {
    Apart(&'a [f64], Strip<'a, f64>),
    InPlace(&'a mut [f64]),
}

impl Part<'_> {
    fn x(&self) -> &[f64] {
        match self {
            Part::Apart(x, _) => x,
            Part::InPlace(x) => x,
        }
    }

    fn split_off(&mut self, count: usize) -> Self {
        match self {
            Part::Apart(x, out) => {
                Part::Apart(x.split_off(..count).expect("points"), out.split_off(count))
            }
            Part::InPlace(x) => Part::InPlace(x.split_off_mut(..count).expect("points")),
        }
    }
}

fn guided(stack: &Stack, points: InOut<f64>, orders: usize) {
    let (Layout { breaks, len, .. }, count) = (stack.layout, points.input().len());
    let whole = match points.placement() {
        Placement::Apart(x, out) => Part::Apart(x, Strip::new(out, orders * stack.curves, count)),
        Placement::InPlace(x) => Part::InPlace(x),
    };
    let mut buckets = None;
    let guide = match Grid::of(breaks) {
        Some(grid) => Guide::Grid(grid),
        None if Buckets::repay(breaks, whole.x()) => {
            Guide::Buckets(buckets.insert(Buckets::EMPTY).fill(breaks, count))
        }
        None => Guide::None,
    };
    let sums = (orders * stack.curves).saturating_mul(3 * len);
    let cost = sums.saturating_add(8 * breaks.len().ilog2() as usize);
    threads::share_out(whole, (count, cost), Part::split_off, |part| match part {
        Part::Apart(x, out)
            if x.len() <= FEW_POINTS && stack.curves > 1 && orders <= LOW_ORDERS =>
        {
            across_curves(stack, x, out, orders)
        }
        part => in_strips(stack, guide, part, orders),
    });
}

/// So few points would leave most lanes idle.
const FEW_POINTS: usize = 8;

/// With curves in the lanes, as at one point.
fn across_curves(stack: &Stack, x: &[f64], mut out: Strip<f64>, orders: usize) {
    const GROUP: usize = 16;
    let (layout, mut entries) = (&stack.layout, [0.0; GROUP * LOW_ORDERS]);
    for (column, &x) in x.iter().enumerate() {
        let place = Place::new(layout, x, |x| searched(layout.breaks, x));
        for first in (0..stack.curves).step_by(GROUP) {
            let (curves, a) =
                (GROUP.min(stack.curves - first), &stack.a[first * layout.pieces() * layout.len..]);
            let entries = &mut entries[..orders * curves];
            state(&Stack::new(*layout, a, curves), &place, entries.into(), orders);
            for (m, entries) in entries.chunks_exact(curves).enumerate() {
                for (c, &y) in entries.iter().enumerate() {
                    out.row(m * stack.curves + first + c).set(column, y);
                }
            }
        }
    }
}

#[inline(never)]
fn in_strips(stack: &Stack, guide: Guide, mut part: Part, orders: usize) {
    let layout = &stack.layout;
    let (located, computed) = (&mut Located::new(layout), orders.min(layout.len));
    let mut runs = Runs::new(stack, computed);
    while let most @ 1.. = STRIP.min(part.x().len()) {
        located.admit(layout, &part.x()[..most]);
        let in_runs = runs.cut(layout, located, most);
        if in_runs.is_some()
            && let Part::Apart(_, out) = &mut part
        {
            runs.sum(stack, located, out, computed);
        }
        let count = in_runs.unwrap_or(most);
        let (given, mut out) = match part.split_off(count) {
            Part::Apart(x, out) => (x, out),
            Part::InPlace(y) => (&[][..], Strip::new(y.into(), 1, count)),
        };
        if in_runs.is_none() {
            located.locate(layout, &guide, count, computed > 1 && layout.form.is_scaled());
            match computed {
                _ if layout.len < 2 => constants(stack, located, &mut out),
                ..=LOW_ORDERS => sums::all(stack, located, &mut out, computed),
                _ => one_by_one(stack, located, &mut out, computed),
            }
        }
        for row in computed.max(1) * stack.curves..out.rows() {
            let x = &located.x[..count];
            out.row(row).fill_with(|j| if x[j].is_nan() { f64::NAN } else { 0.0 });
        }
        if layout.outside == Outside::Clamp && computed > 1 {
            flatten(layout, given, &mut out, stack.curves..computed * stack.curves);
        }
    }
}

fn constants(stack: &Stack, located: &Located, out: &mut Strip<f64>) {
    for c in 0..stack.curves {
        let (a, x) = (stack.curve(c).a, &located.x);
        // -0 is padding.
        let constant =
            |j| a.get(located.pieces.get(j)).map_or(0.0, |&c| if c == 0.0 { 0.0 } else { c });
        out.row(c).fill_with(|j| if x[j].is_nan() { f64::NAN } else { constant(j) });
    }
}

fn one_by_one(stack: &Stack, located: &Located, out: &mut Strip<f64>, orders: usize) {
    for row in 0..stack.curves {
        for column in 0..out.columns() {
            let slot = Slot { out, column, row, step: stack.curves, orders };
            carefully(&stack.curve(row), located.place(column), slot);
        }
    }
}

/// Clears these rows at the points that were clamped.
fn flatten(layout: &Layout, x: &[f64], out: &mut Strip<f64>, rows: std::ops::Range<usize>) {
    let ([lo, hi], mut columns, mut count) = (layout.span(), [0; STRIP], 0);
    for (j, &x) in x.iter().enumerate() {
        columns[count] = j;
        count += usize::from((x < lo) | (x > hi));
    }
    for row in rows {
        let mut row = out.row(row);
        columns[..count].iter().for_each(|&j| row.set(j, 0.0));
    }
}
