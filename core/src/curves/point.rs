//! A curve at one point. This defines the bits that the batches must have.

use super::basis::{Chebyshev, Legendre, sum_of_row};
use super::curve::{Curve, Form, is_piece};
use super::overflow::past_overflow;
use super::search::{is_tame, piece_of};
use crate::arith::two_to;
use crate::evaluation::eval::chain;
use crate::polynomial::{cannot_overflow, seldom_padded};
use crate::simd::fused;
use crate::simd::mode::untrapped;

/// Of the breaks, only the two around `x` are checked. For code that runs inside [`fused`].
#[inline(always)]
pub fn eval(curve: &Curve, x: f64) -> f64 {
    let layout = &curve.layout;
    let x = layout.admit(x);
    let piece = piece_of(layout.breaks, x);
    let ends = layout.ends(piece);
    if !is_piece(ends) {
        return f64::NAN;
    }
    value(layout.form, ends, curve.row(piece), x)
}

/// [`piece_at`], but NaN at NaN, and with no overflow on the way to a finite result.
#[inline(always)]
pub(super) fn value(form: Form, [lo, hi]: [f64; 2], row: &[f64], x: f64) -> f64 {
    if !is_tame(x) || (form.is_scaled() && hi - lo < two_to(-500)) {
        return without_traps(form, row, lo, hi, x);
    }
    let (row, variable) = (seldom_padded(row), form.variable([lo, hi], x));
    // Horner's scheme never comes back from an overflow. A series grows as the powers of 2 t.
    if !form.is_series() || row.len() < 2 {
        chain(row, variable)
    } else if cannot_overflow(row, variable + variable) {
        series(form, row, variable)
    } else {
        without_traps(form, row, lo, hi, x)
    }
}

#[cold]
#[inline(never)]
fn without_traps(form: Form, row: &[f64], lo: f64, hi: f64, x: f64) -> f64 {
    if x.is_nan() {
        return f64::NAN;
    }
    untrapped(|| {
        fused(
            row,
            x,
            #[inline(always)]
            |row, x| piece_at(form, [lo, hi], row, x),
        )
    })
}

#[inline(always)]
pub(crate) fn piece_at(form: Form, ends: [f64; 2], row: &[f64], x: f64) -> f64 {
    in_variable(form, row, form.variable(ends, x))
}

#[inline(always)]
pub(super) fn in_variable(form: Form, row: &[f64], variable: f64) -> f64 {
    let row = seldom_padded(row);
    if !form.is_series() || row.len() < 2 {
        return chain(row, variable);
    }
    let y = series(form, row, variable);
    if y.abs() <= f64::MAX { y } else { past_overflow(form, row, variable) }
}

#[inline(always)]
fn series(form: Form, row: &[f64], t: f64) -> f64 {
    match form {
        Form::Chebyshev => sum_of_row::<Chebyshev, _, 1>(row, [t])[0],
        _ => sum_of_row::<Legendre, _, 1>(row, [t])[0],
    }
}
