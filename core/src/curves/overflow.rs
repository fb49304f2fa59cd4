//! A series whose plain sum is not finite. Clenshaw's recurrence subtracts its sums, and so turns an
//! overflow into NaN. The answer is that of an unbounded exponent, but at a data file's fill values
//! it is known without that slow sum.

use super::basis::{Chebyshev, Legendre, sum_of_row};
use super::curve::{Curve, Form};
use super::point::in_variable;
use crate::arith::wide::Compact;
use crate::evaluation::eval::chain;
use crate::polynomial::trimmed;
use crate::simd::fused;
use crate::simd::mend::is_moderate;

/// What a series gives far out, where its plain sum is not finite.
///
/// Let |t| be over 8 times the largest coefficient over the leading one. Then each sum is at least
/// 6 times the one before, and has the sign of t times that one. None underflows, so they are those
/// of an unbounded exponent until one overflows, and then the last does too. If 2 t overflows, so
/// does t^2 times a leading coefficient of moderate size.
#[derive(Clone, Copy)]
struct Tails {
    beyond: f64,
    /// For a positive t, and for a negative one.
    values: [f64; 2],
}

impl Tails {
    const UNKNOWN: Tails = Tails { beyond: f64::INFINITY, values: [f64::NAN; 2] };

    /// For a row without padding.
    fn of(row: &[f64]) -> Tails {
        // As an integer, a NaN is larger than any number.
        let largest = f64::from_bits(row.iter().fold(0, |most, c| most.max(c.abs().to_bits())));
        match *row {
            _ if largest.is_nan() => Tails { beyond: -1.0, values: [largest; 2] },
            [_, _, .., leading] if is_moderate(leading) => {
                let limit = f64::INFINITY.copysign(leading);
                let values = [limit, if row.len().is_multiple_of(2) { -limit } else { limit }];
                Tails { beyond: 8.0 * (largest / leading.abs()), values }
            }
            _ => Tails::UNKNOWN,
        }
    }

    #[inline(always)]
    fn at(&self, t: f64) -> Option<f64> {
        (t.abs() > self.beyond).then_some(self.values[usize::from(t.is_sign_negative())])
    }
}

/// For two or more coefficients without padding.
#[cold]
#[inline(never)]
pub fn past_overflow(form: Form, row: &[f64], t: f64) -> f64 {
    Tails::of(row).at(t).unwrap_or_else(|| match form {
        // Each basis polynomial has the limit of its highest power.
        _ if !t.is_finite() => chain(row, t),
        Form::Chebyshev => sum_of_row::<Chebyshev, _, 1>(row, [Compact(t.into())])[0].0.to_f64(),
        _ => sum_of_row::<Legendre, _, 1>(row, [Compact(t.into())])[0].0.to_f64(),
    })
}

/// Gives a batch the values that its vector code doubts, and remembers the last piece's tails.
pub struct Mender<'a> {
    curve: &'a Curve<'a>,
    piece: usize,
    tails: Tails,
}

impl<'a> Mender<'a> {
    #[inline(always)]
    pub fn new(curve: &'a Curve<'a>) -> Self {
        Mender { curve, piece: usize::MAX, tails: Tails::UNKNOWN }
    }

    /// For a series, only where the plain sum is not finite.
    #[inline(always)]
    pub fn value(&mut self, piece: usize, variable: f64) -> f64 {
        if piece != self.piece && self.curve.layout.form.is_series() {
            (self.piece, self.tails) = (piece, Tails::of(trimmed(self.curve.row(piece))));
        }
        self.tails.at(variable).unwrap_or_else(|| again(self.curve, piece, variable))
    }
}

#[inline(never)]
fn again(curve: &Curve, piece: usize, variable: f64) -> f64 {
    if variable.is_nan() {
        return variable;
    }
    fused(
        curve.row(piece),
        variable,
        #[inline(always)]
        |row, variable| in_variable(curve.layout.form, row, variable),
    )
}
