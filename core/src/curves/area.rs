//! The integral of a curve between two points.
//!
//! Each piece gives the length of its part times its mean there. The mean is the divided difference
//! of the piece's antiderivative, which the differentiated recurrence gives with no subtraction of
//! two values.
//!
//! # The error
//!
//! A divided difference is a mean of the derivative, so the bounds in `derivs.rs` for order 1 hold
//! for it, at the end where they are larger. In powers, that is n + 1 roundings and the variable's
//! error. The antiderivative's coefficient, the length, the product and the total add one each, and
//! a periodic curve's number of turns three. In a series, a[j] enters coefficients j + 1 and j - 1,
//! whose polynomials then have slopes of at most (j + 1) r^j together, and 24 (j + 1)^2 covers the
//! table's row at j + 1 with those roundings. A periodic range may end between two doubles. The
//! variable there has up to three times the usual error, and counts for half of the mean's.

use super::basis::{expansion, in_basis};
use super::calculus::{Total, integrated};
use super::curve::{Curve, Form, is_piece};
use super::outside::Outside;
use super::search::piece_of;
use crate::arith::Real;
use crate::arith::compensated::two_sum;
use crate::arith::wide::{Compact, Wide};
use crate::error::{Error, Result, require};
use crate::polynomial::{check_finite, trimmed};
use crate::scheme::Basis;
use crate::simd::fused;
use crate::simd::mode::untrapped;

pub fn area(curve: &Curve, lo: f64, hi: f64) -> Result<f64> {
    check_finite(&[lo, hi])?;
    untrapped(|| match lo <= hi {
        true => ascending(curve, lo, hi),
        false => ascending(curve, hi, lo).map(|area| 0.0 - area),
    })
}

fn ascending(curve: &Curve, lo: f64, hi: f64) -> Result<f64> {
    let ([first, last], mut sum) = (curve.layout.span(), Sum { curve, total: Total::default() });
    if curve.layout.outside == Outside::Extend || (first <= lo && hi <= last) {
        return sum.between(lo, hi).map(|()| sum.total.high);
    }
    require(first < last && first.is_finite() && last.is_finite(), Error::Domain)?;
    match curve.layout.outside {
        Outside::Nan => return Ok(f64::NAN),
        // The length would overflow.
        _ if hi - lo > f64::MAX => {
            return Ok(ascending(curve, lo, 0.0)? + ascending(curve, 0.0, hi)?);
        }
        Outside::Clamp => {
            sum.past(first, 0.0, hi.min(first) - lo)?;
            sum.between(lo.clamp(first, last), hi.clamp(first, last))?;
            sum.past(last, 0.0, hi - lo.max(last))?;
        }
        _ => sum.around(curve.layout.admit(lo), hi - lo)?,
    }
    Ok(sum.total.high)
}

struct Sum<'a> {
    curve: &'a Curve<'a>,
    total: Total,
}

impl Sum<'_> {
    /// Adds the integral from `lo` up to `hi`, with the end pieces extended.
    #[inline(never)]
    fn between(&mut self, mut lo: f64, hi: f64) -> Result {
        let layout = self.curve.layout;
        for piece in piece_of(layout.breaks, lo)..layout.pieces() {
            let to =
                if piece + 1 == layout.pieces() { hi } else { hi.min(layout.breaks[piece + 1]) };
            self.part(piece, [lo, to], 0.0, Wide::from(to) - Wide::from(lo))?;
            if to == hi {
                break;
            }
            lo = to;
        }
        Ok(())
    }

    /// Adds a length, if it is positive, times the mean from `x` to so much further in its piece.
    fn past(&mut self, x: f64, further: f64, length: f64) -> Result {
        match length > 0.0 {
            true => {
                self.part(piece_of(self.curve.layout.breaks, x), [x, x], further, length.into())
            }
            false => Ok(()),
        }
    }

    /// Adds a periodic curve's integral over a length, from a point between its ends.
    fn around(&mut self, mut from: f64, length: f64) -> Result {
        let [first, last] = self.curve.layout.span();
        let mut rest = Outside::Periodic.admit([0.0, last - first], length);
        if rest < length {
            self.between(first, last)?;
            let turns = Wide::from(length - rest) / Wide::from(last - first);
            self.total = Total::default().plus((turns * self.total.high.into()).to_f64());
        }
        if rest >= last - from {
            self.between(from, last)?;
            (from, rest) = (first, rest - (last - from));
        }
        // Far from 0, the doubles may be too coarse to mark off a short length.
        let (to, beyond) = two_sum(from, rest);
        let below = if beyond < 0.0 { to.next_down() } else { to }.min(last);
        self.between(from, below)?;
        let sliver = (to - below) + beyond;
        self.past(below, sliver, sliver)
    }

    /// Adds a length times a piece's mean from `x[0]` to the exact `x[1] + further`.
    fn part(&mut self, piece: usize, x: [f64; 2], further: f64, length: Wide) -> Result {
        let (form, ends) = (self.curve.layout.form, self.curve.layout.ends(piece));
        require(is_piece(ends), Error::Domain)?;
        let row = trimmed(self.curve.row(piece));
        if row.is_empty() || length.mantissa == 0.0 {
            return Ok(());
        }
        let further = if form.is_scaled() { further / (ends[1] - ends[0]) * 2.0 } else { further };
        let (variables, plain) = fused(
            row,
            x,
            #[inline(always)]
            |row, x| {
                // A constant has no use for its variable, which may overflow.
                let v = if row.len() > 1 {
                    [form.variable(ends, x[0]), form.variable(ends, x[1]) + further]
                } else {
                    [0.0; 2]
                };
                (v, in_basis!(form, F => mean::<F, _>(form, row, v)))
            },
        );
        let mean = if plain.is_finite() { plain.into() } else { wide_mean(form, row, variables) };
        self.total = self.total.plus((length * mean).to_f64());
        Ok(())
    }
}

#[inline(always)]
fn mean<F: Basis, R: Real>(form: Form, row: &[f64], variables: [R; 2]) -> R {
    let v = variables[0];
    let [_, slope] = expansion::<F, R, 2>(
        row.len(),
        #[inline(always)]
        |k| {
            let low = if k == 0 { 0.0 } else { integrated(form, row, k) };
            [v.constant(low), v.constant(integrated(form, row, k + 1))]
        },
        variables,
    );
    slope * v.constant(F::STRETCH)
}

#[cold]
fn wide_mean(form: Form, row: &[f64], variables: [f64; 2]) -> Wide {
    in_basis!(form, F => mean::<F, _>(form, row, variables.map(|v| Compact(v.into()))).0)
}
