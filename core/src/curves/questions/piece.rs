//! One piece of a curve, and what can be asked of it alone. All of it needs the standard mode.

use super::equation::Equation;
use super::recurrence::Basis;
use super::solver::Solver;
use crate::arith::U;
use crate::curves::curve::{Curve, Form, is_piece};
use crate::curves::point::piece_at;
use crate::error::{Error, Result, require};
use crate::limits::MAX_SOLVE_DEGREE;
use crate::polynomial::{check_finite, with_degree};
use crate::simd::fused;
use std::cmp::Ordering;

#[derive(Clone, Copy)]
pub struct Piece<'a> {
    pub form: Form,
    pub ends: [f64; 2],
    /// Finite, without padding, and not empty.
    pub row: &'a [f64],
}

impl<'a> Piece<'a> {
    /// For good ends, and a finite row within the limit.
    pub fn new(form: Form, ends: [f64; 2], row: &'a [f64]) -> Self {
        Piece { form, ends, row: with_degree(row, &[0.0]) }
    }

    /// Piece `i`, checked.
    pub fn of(curve: &Curve<'a>, i: usize) -> Result<Self> {
        let piece = Piece::new(curve.layout.form, curve.layout.ends(i), curve.row(i));
        require(is_piece(piece.ends), Error::Domain)?;
        require(piece.degree() <= MAX_SOLVE_DEGREE, Error::Limit)?;
        check_finite(piece.row).map(|()| piece)
    }

    pub fn degree(&self) -> usize {
        self.row.len() - 1
    }

    /// The bits of `eval`.
    #[inline(never)]
    pub fn at(&self, x: f64) -> f64 {
        fused(
            self,
            x,
            #[inline(always)]
            |piece, x| piece_at(piece.form, piece.ends, piece.row, x),
        )
    }

    /// Four times the header's bound on the error of [`Self::at`], for `x` within the piece.
    #[inline(never)]
    pub fn band(&self, x: f64) -> f64 {
        let (n, [lo, hi]) = (f64::from(self.degree() as u32), self.ends);
        let (roundings, v) = match self.form {
            Form::Powers => (n, x.abs()),
            Form::Local => (2.0 * n, x - lo),
            Form::Scaled => (6.0 * n, (((x - lo) - (hi - x)) / (hi - lo)).abs()),
            Form::Chebyshev => (6.0, 1.0),
            Form::Legendre => (8.0, 1.0),
        };
        let (unit, terms) = (4.0 * U * roundings, self.row.iter());
        match Basis::of(self.form).is_series() {
            true => terms.zip(1..).map(|(a, k)| a.abs() * (unit * f64::from(k * k))).sum(),
            false => terms.rfold(0.0, |sum, a| sum * v + a.abs() * unit),
        }
    }

    /// The value at a finite `x` against a finite `y`, exactly.
    pub fn compare(&self, x: f64, y: f64) -> Result<Ordering> {
        Ok(Equation::level(*self, y, self.ends).residual(x)?.total_cmp(&0.0))
    }

    /// The double nearest to the value at a finite `x`.
    pub fn nearest(&self, x: f64) -> Result<f64> {
        Equation::level(*self, 0.0, self.ends).nearest(x)
    }

    /// The nearest doubles to the solutions in any interval, ascending and each once. One that is
    /// too large is infinite. A constant has none.
    pub fn solutions(&self, y: f64, lo: f64, hi: f64) -> Result<Vec<f64>> {
        Solver::alone(Equation::level(*self, y, [lo, hi]))
    }

    /// [`Self::solutions`] for the roots of the exact derivative.
    pub fn turns(&self, lo: f64, hi: f64) -> Result<Vec<f64>> {
        Solver::alone(Equation::turns(*self, [lo, hi]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The header's bounds in units of u, where the variable is 4, 3 and 1/2.
    #[test]
    fn the_band_inside_a_piece_is_four_times_the_stated_bound() {
        for (form, bound) in [
            (Form::Powers, 3 * (1 + 8 + 64 + 512)),
            (Form::Local, 6 * (1 + 6 + 36 + 216)),
            (Form::Scaled, 18 * (1 + 1 + 1 + 1)),
            (Form::Chebyshev, 6 * (1 + 8 + 36 + 128)),
            (Form::Legendre, 8 * (1 + 8 + 36 + 128)),
        ] {
            let piece = Piece::new(form, [1.0, 5.0], &[1.0, -2.0, 4.0, -8.0, 0.0]);
            assert_eq!(piece.band(4.0), 4.0 * U * f64::from(bound));
        }
    }
}
