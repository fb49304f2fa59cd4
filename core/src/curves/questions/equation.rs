//! That a piece meets a level, or that its derivative is zero: the signs of the difference, and
//! several such equations side by side in lanes.

use super::exact;
use super::model::Terms;
use super::piece::Piece;
use super::recurrence::Basis;
use crate::arith::compensated::two_sum;
use crate::arith::twice::Twice;
use crate::arith::{ETA, Real, two_to};
use crate::curves::Form;
use crate::error::Result;
use crate::exact::Dyadic;
use crate::roots::real::enclosure::Enclosure;
use crate::simd::gather::MOST_LANES;
use crate::simd::{Backend, Doubles, fused};
use std::cell::Cell;
use std::cmp::Ordering;

/// The sum of row[k] g[k] is y, for x in the closed interval.
pub struct Equation<'a> {
    pub basis: Basis,
    pub ends: [f64; 2],
    pub row: &'a [f64],
    pub y: f64,
    pub interval: [f64; 2],
    /// What has been spent on it in big numbers.
    pub work: Cell<u64>,
}

impl<'a> Equation<'a> {
    pub fn level(Piece { form, ends, row }: Piece<'a>, y: f64, interval: [f64; 2]) -> Self {
        Equation { basis: Basis::of(form), ends, row, y, interval, work: Cell::new(0) }
    }

    pub fn turns(piece: Piece<'a>, interval: [f64; 2]) -> Self {
        let basis = Basis { form: piece.form, derivative: true };
        Equation { basis, row: &piece.row[1..], ..Self::level(piece, 0.0, interval) }
    }

    /// The difference at `x`, to four bits at least. It has the right sign, and is +0 only at a root.
    pub fn residual(&self, x: f64) -> Result<f64> {
        if let Some(difference) = self.at_origin(x) {
            return Ok(difference);
        }
        let (value, error) = self.in_doubles([x, x]);
        if 16.0 * error < value.high.abs() {
            return Ok(value.high);
        }
        let (sign, value) = exact::value(self, &x.into())?;
        Ok(value.abs().larger(ETA) * f64::from(sign as i8))
    }

    /// The double nearest to the difference at `x`.
    pub fn nearest(&self, x: f64) -> Result<f64> {
        if let Some(difference) = self.at_origin(x) {
            return Ok(difference);
        }
        // The error is doubled, which pays for rounding tail +- error.
        let (value, error) = self.in_doubles([x, x]);
        match Enclosure::new(value.high, value.low, error + error).nearest() {
            nearest if nearest.is_finite() => Ok(nearest),
            _ => Ok(exact::value(self, &x.into())?.1),
        }
    }

    /// The difference where only the constant term counts. It is often 0, which no bound can prove.
    fn at_origin(&self, x: f64) -> Option<f64> {
        let is_origin =
            self.row.len() == 1 || (self.basis.form == Form::Local && x == self.ends[0]);
        is_origin.then(|| self.row[0] - self.y + 0.0)
    }

    /// The sign of the difference at `tie`, which is midway between two `neighbours`.
    pub fn sign_at_tie(&self, neighbours: [f64; 2], tie: &Dyadic) -> Result<Ordering> {
        match self.in_doubles(neighbours) {
            (value, error) if 2.0 * error < value.high.abs() => Ok(value.high.total_cmp(&0.0)),
            _ => Ok(exact::value(self, tie)?.0),
        }
    }

    /// The difference midway between two points, and a bound on its error.
    #[inline(never)]
    fn in_doubles(&self, x: [f64; 2]) -> (Twice<f64>, f64) {
        fused(
            self,
            x,
            #[inline(always)]
            |equation, [x, other]| {
                let &Equation { basis, row, y, .. } = equation;
                let terms = Terms::new(basis, row.len() - 1, |k| row[k], y);
                let mut v = equation.variable(x);
                if other != x {
                    // Without cancellation the mean is within 23 u^2, and the model allows for 48.
                    let sum = v + equation.variable(other);
                    let half = if sum.high / v.high >= 1.5 { 0.5 } else { f64::NAN };
                    v = Twice { high: half * sum.high, low: half * sum.low };
                }
                let model = terms.model::<_, 1>(v, 0.0);
                (model.c[0], model.error)
            },
        )
    }

    /// Within 20 u^2 of its size, but for an underflow, which the model allows for; or NaN.
    #[inline(always)]
    fn variable(&self, x: f64) -> Twice<f64> {
        let [lo, hi] = self.ends;
        match self.basis.form {
            Form::Powers => Twice::new(x),
            Form::Local => Twice::sum(x, -lo),
            _ => {
                // Either the difference is exact, or it is so large that both tails are small.
                let (middle, rest) = two_sum(lo, hi);
                let (difference, tail) = two_sum(x + x, -middle);
                let (mut top, width) = (Twice::sum(difference, tail - rest), Twice::sum(hi, -lo));
                // A remainder that underflows would be divided by the width.
                if top.high != 0.0 && top.high.abs() < two_to(-900) {
                    top.high = f64::NAN;
                }
                top / width
            }
        }
    }
}

/// An equation in each lane. All have one basis.
pub struct Abreast<'a, B> {
    backend: B,
    equations: [&'a Equation<'a>; MOST_LANES],
}

impl<'a, B: Backend> Abreast<'a, B> {
    #[inline(always)]
    pub fn new(backend: B, equation: impl Fn(usize) -> &'a Equation<'a>) -> Self {
        let mut equations = [equation(0); MOST_LANES];
        for (lane, entry) in equations[..Doubles::<B>::LANES].iter_mut().enumerate() {
            *entry = equation(lane);
        }
        Abreast { backend, equations }
    }

    #[inline(always)]
    fn each(&self, field: impl Fn(&Equation) -> f64) -> Doubles<B> {
        Doubles::from_fn(
            self.backend,
            #[inline(always)]
            |lane| field(self.equations[lane]),
        )
    }

    #[inline(always)]
    pub fn ends(&self) -> [Doubles<B>; 2] {
        [self.each(|equation| equation.ends[0]), self.each(|equation| equation.ends[1])]
    }

    /// Rows are padded to `degree`.
    #[inline(always)]
    pub fn terms(&self, degree: usize) -> Terms<Doubles<B>, impl Fn(usize) -> Doubles<B>> {
        let first = self.equations[0];
        let alike = self.equations.iter().all(|equation| std::ptr::eq(equation.row, first.row));
        Terms::new(
            first.basis,
            degree,
            #[inline(always)]
            move |k: usize| match alike {
                true => Doubles::splat(self.backend, first.row.get(k).copied().unwrap_or(0.0)),
                false => self.each(|equation| equation.row.get(k).copied().unwrap_or(0.0)),
            },
            self.each(|equation| equation.y),
        )
    }
}

#[cfg(test)]
mod tests;
