//! A curve at one point. This defines the bits that the batches must have.

use super::basis::{Chebyshev, Legendre, sum_of_row};
use super::curve::{Curve, Form, is_piece};
use super::search::piece_of;
use crate::arith::wide::Wide;
use crate::arith::{Real, each};
use crate::evaluation::eval::chain;
use crate::polynomial::seldom_padded;
use crate::scheme::Basis;
use crate::simd::mend::{all_moderate, by_lane};
use crate::simd::{Backend, Doubles, fused};

/// Of the breaks, only the two around `x` are checked. For code that runs inside [`fused`].
#[inline(always)]
pub fn eval(curve: &Curve, x: f64) -> f64 {
    let layout = &curve.layout;
    let x = layout.admit(x);
    let piece = piece_of(layout.breaks, x);
    let ends = layout.ends(piece);
    if x.is_nan() || !is_piece(ends) {
        return f64::NAN;
    }
    piece_at(layout.form, ends, curve.row(piece), x)
}

#[inline(always)]
pub(crate) fn piece_at(form: Form, ends: [f64; 2], row: &[f64], x: f64) -> f64 {
    let (row, variable) = (seldom_padded(row), form.variable(ends, x));
    match form {
        Form::Chebyshev if row.len() > 1 => series_at::<Chebyshev>(row, variable),
        Form::Legendre if row.len() > 1 => series_at::<Legendre>(row, variable),
        _ => chain(row, variable),
    }
}

#[inline(always)]
fn series_at<F: Basis>(row: &[f64], t: f64) -> f64 {
    let [y] = sum_of_row::<F, _, 1>(row, [t]);
    if y.abs() <= f64::MAX { y } else { past_overflow::<F>(row, t) }
}

/// Clenshaw's recurrence subtracts its sums, and so turns an overflow into NaN.
#[cold]
#[inline(never)]
fn past_overflow<F: Basis>(row: &[f64], t: f64) -> f64 {
    fused(
        row,
        t,
        #[inline(always)]
        |row, t| match t.is_finite() {
            true => sum_of_row::<F, _, 1>(row, [Wide::from(t)])[0].to_f64(),
            // Each basis polynomial has the limit of its highest power.
            false => chain(row, t),
        },
    )
}

/// `y`, which [`super::basis::sum`] gave at the admitted points `x`, with the bits of [`eval`].
#[inline(always)]
pub(crate) fn mended<B: Backend, const N: usize>(
    curve: &Curve,
    x: [Doubles<B>; N],
    y: [Doubles<B>; N],
) -> [Doubles<B>; N] {
    if all_moderate([y]) {
        return y;
    }
    // Missing points and exact zeros may be many, and are right as they are.
    let (one, zero) = (x[0].constant(1.0), x[0].constant(0.0));
    let doubts: [_; N] = each(
        #[inline(always)]
        |v| (-one).if_below(x[v].abs(), y[v].unless_bits_of(zero, one), one),
    );
    if all_moderate([doubts]) {
        return y;
    }
    by_lane([x, y], |[x, y]| mend(curve, *x, y))[1]
}

#[inline(never)]
fn mend(curve: &Curve, x: f64, y: &mut f64) {
    if !y.is_finite() || y.to_bits() == (-0f64).to_bits() {
        *y = fused(
            curve,
            x,
            #[inline(always)]
            |curve, x| eval(curve, x),
        );
    }
}
