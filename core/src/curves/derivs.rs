//! One piece's derivatives at one point. This defines the bits that the vector code must have.
//!
//! # The error of order m
//!
//! In powers, a term passes at most n roundings, and two more for m!. Its variable's error counts
//! once for each of at most n - m factors, and each of the m factors 2 / w brings three roundings.
//!
//! For a series, take the argument in `basis.rs` over power series in h, at t + h. There each f[k],
//! and its product with an associated polynomial, is a sum of f[l] with l <= j and weights that are
//! not negative. So each Taylor coefficient of such a product is at most that of f[j] at
//! s = max(1, |t|), times the weights' sum j - k + 1. The carried addend adds 2 |b[k + 1]| to a
//! step's error in both bases. The error of t counts s f[j]^(m+1)(s) / f[j]^(m)(s) times, which is
//! largest at s = 1. To first order, in units of u |a[j]| f[j]^(m)(s):
//!
//! ```text
//!             all steps             the error of t    m! and the width
//! Chebyshev   2 j^2 + 2 j + 2       1.34 j^2          3 j + 1
//! Legendre    4.5 j^2 + 4.5 j + 2   1.01 j (j + 1)    3 j + 1
//! ```

use super::basis::{expansion, in_basis};
use super::curve::{Curve, Layout};
use super::lone_order::lone_order;
use super::outside::Outside;
use super::point::piece_at;
use crate::arith::bundle::Bundle;
use crate::arith::factorial::times_factorial;
use crate::arith::{Real, each};
use crate::boundary::{Spaced, Strip};
use crate::polynomial::trimmed;
use crate::scheme::{self, Basis};
use crate::simd::{Backend, Doubles, Mask, fused};

/// So many orders come from the differentiated recurrence, which keeps two sums for each. The
/// output has room for only one, so in a form with t any others come from [`lone_order`].
pub const LOW_ORDERS: usize = 6;
/// In powers, each number of orders up to this has code of its own: position, speed, acceleration
/// and jerk.
pub const PLAIN_ORDERS: usize = 4;
/// In place of the length of a row, for code that takes any length and any form.
pub const ANY_LEN: usize = 0;

/// `$work`, with `$computed` the constant number of orders that basis `$basis` computes for `$orders`.
macro_rules! in_orders {
    ($basis:ty, $orders:expr, $computed:ident => $work:expr) => {
        match $orders {
            1 => in_orders!($computed = 1, $work),
            2 => in_orders!($computed = 2, $work),
            3 => in_orders!($computed = 3, $work),
            4 if const { !<$basis>::THREE_TERMS } => in_orders!($computed = 4, $work),
            _ => in_orders!($computed = $crate::curves::derivs::LOW_ORDERS, $work),
        }
    };
    ($computed:ident = $value:expr, $work:expr) => {{
        const $computed: usize = $value;
        $work
    }};
}
pub(super) use in_orders;

/// The derivative of t by x.
#[inline(always)]
pub fn rate<R: Real>(width: R) -> R {
    width.constant(2.0) / width
}

/// [`expansion`] of a row of `len`. If that is the even constant `LEN`, in powers, the complete
/// scheme has the same bits and takes no steps on zeros.
#[inline(always)]
pub fn expand<F: Basis, R: Real, const ORDERS: usize, const LEN: usize>(
    len: usize,
    pair: impl Fn(usize) -> [R; 2],
    t: R,
) -> [R; ORDERS] {
    if const { LEN == ANY_LEN } {
        return expansion::<F, R, ORDERS>(len - 1, pair, [t; ORDERS]);
    }
    scheme::lowest(
        LEN - 1,
        #[inline(always)]
        |k| pair(k - k % 2)[k % 2],
        &t,
    )
}

/// Turns what [`expansion`] gave into derivatives by x. In a form with t, `rate` is [`rate`] times
/// the basis's stretch. Its own powers could underflow where the results do not.
#[inline(always)]
pub fn by_x<R: Real, const ORDERS: usize>(taylor: [R; ORDERS], rate: Option<R>) -> [R; ORDERS] {
    let mut y: [R; ORDERS] = each(
        #[inline(always)]
        |m| if m > 1 { times_factorial(taylor[m], m) } else { taylor[m] },
    );
    if let Some(rate) = rate {
        for first in 1..ORDERS {
            y = each(
                #[inline(always)]
                |m| if m < first { y[m] } else { y[m] * rate },
            );
        }
    }
    y
}

/// The lanes in which what [`by_x`] gave may not have the bits of [`carefully`], for a finite
/// variable and a row with any padding. Without a rate, Horner's scheme can be wrong only in making
/// -0 of zeros.
#[inline(always)]
pub fn doubts<F: Basis, B: Backend, const K: usize, const ORDERS: usize>(
    y: [Bundle<Doubles<B>, K>; ORDERS],
    has_rate: bool,
) -> u64 {
    let zero = y[0].0[0].constant(0.0);
    let mut masks = [Mask::none(zero.backend()); K];
    if F::THREE_TERMS || has_rate {
        // Zero while all are finite, and else NaN.
        let mut sum = y[0] * Bundle([zero; K]);
        for y in &y[1..] {
            sum = y.mul_add(Bundle([zero; K]), sum);
        }
        masks = each(
            #[inline(always)]
            |v| !sum.0[v].equals(sum.0[v]),
        );
    }
    if !F::THREE_TERMS {
        for y in y {
            masks = each(
                #[inline(always)]
                |v| masks[v] | y.0[v].has_bits_of(-0.0),
            );
        }
    }
    bits(masks)
}

/// The lanes of all the masks in their order, for masks that are mostly empty.
#[inline(always)]
pub fn bits<B: Backend, const K: usize>(masks: [Mask<B>; K]) -> u64 {
    let mut any = masks[0];
    for &mask in &masks[1..] {
        any = any | mask;
    }
    let mut bits = 0;
    if any.any() {
        for (v, mask) in masks.into_iter().enumerate() {
            bits |= mask.bits() << (v * B::F64_LANES);
        }
    }
    bits
}

/// Where a point lies on a curve.
#[derive(Clone, Copy)]
pub struct Place {
    /// As the curve's flag admits it.
    pub x: f64,
    pub piece: usize,
    /// Whether it was clamped, so that the derivatives are 0.
    pub flat: bool,
}

impl Place {
    /// `piece` finds the piece of the admitted point.
    #[inline(always)]
    pub fn new(layout: &Layout, given: f64, piece: impl FnOnce(f64) -> usize) -> Place {
        let x = layout.admit(given);
        Place { x, piece: piece(x), flat: layout.outside == Outside::Clamp && x != given }
    }
}

/// Where one curve's orders at one point go: in a column, from a row on, and so many rows apart.
pub struct Slot<'a, 'b> {
    pub out: &'a mut Strip<'b, f64>,
    pub column: usize,
    pub row: usize,
    pub step: usize,
    pub orders: usize,
}

/// Right for any numbers, and for one order or more. It may raise any floating-point flag.
#[inline(never)]
pub fn carefully(curve: &Curve, Place { x, piece, flat }: Place, slot: Slot) {
    let rest = if x.is_nan() { x } else { 0.0 };
    let mut out = slot.out.spaced(slot.column, [slot.row, slot.step, slot.orders], rest);
    let (form, ends, row) =
        (curve.layout.form, curve.layout.ends(piece), trimmed(curve.row(piece)));
    let orders = row.len().min(if flat { 1 } else { slot.orders });
    if x.is_nan() || orders == 0 {
        return;
    }
    fused(
        &mut out,
        x,
        #[inline(always)]
        |out, x| {
            let variable = form.variable(ends, x);
            if !form.is_scaled() {
                return in_powers(row, variable, out, orders);
            }
            out.set(0, piece_at(form, ends, row, x));
            if orders > 1 {
                let width = ends[1] - ends[0];
                let low = in_basis!(form, F => low_orders::<F>(row, variable, width));
                for m in 1..orders {
                    let y = low.get(m).copied().filter(|y| y.is_finite());
                    out.set(m, y.unwrap_or_else(|| lone_order(form, row, variable, width, m)));
                }
            }
        },
    );
}

#[inline(always)]
fn in_powers(row: &[f64], variable: f64, out: &mut Spaced<f64>, orders: usize) {
    let degree = row.len() - 1;
    (0..orders).for_each(|m| out.set(m, row[degree]));
    scheme::complete(
        degree,
        #[inline(always)]
        |k| row[k],
        &variable,
        out,
        orders,
    );
    (2..orders).for_each(|m| out.set(m, times_factorial(out.get(m), m)));
}

#[inline(always)]
fn low_orders<F: Basis>(row: &[f64], t: f64, width: f64) -> [f64; LOW_ORDERS] {
    let taylor = expansion::<F, _, LOW_ORDERS>(
        row.len() - 1,
        #[inline(always)]
        |k| [row[k], row[k + 1]],
        [t; LOW_ORDERS],
    );
    by_x(taylor, Some(rate(width) * F::STRETCH))
}
