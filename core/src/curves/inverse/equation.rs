//! A piece less y, as an equation in the piece's own variable, and the way from there to x.

use crate::arith::compensated::two_sum;
use crate::arith::{U, two_to};
use crate::curves::curve::Form;
use crate::curves::questions::model::{LEAST_RADIUS, SLACK, Terms};
use crate::curves::questions::piece::Piece;
use crate::curves::questions::recurrence::Basis;
use crate::curves::questions::rounding::frame;
use crate::roots::real::enclosure::Enclosure;
use crate::roots::real::inverse::abreast::{Abreast, Rows, Truth};
use crate::roots::real::inverse::equation::{Cell, Equation, InPowers};
use crate::roots::real::inverse::iterate::{Bracket, Map};
use crate::roots::real::inverse::survey::survey;
use crate::simd::fused;

/// A piece runs from `left` to a point between `short` and `right`, in its variable.
#[derive(Clone, Copy)]
pub struct Frame<R> {
    pub left: R,
    pub right: R,
    short: R,
    /// None if the variable is x.
    pub map: Option<Map<R>>,
}

impl<R: Abreast> Frame<R> {
    #[inline(always)]
    pub fn new(form: Form, [lo, hi]: [R; 2]) -> Self {
        let ([origin, scale], one) = (frame(form, [lo, hi]), lo.constant(1.0));
        let (left, short, right) = match form {
            Form::Powers => (lo, hi, hi),
            Form::Local => {
                let (less, more) = (lo.constant(1.0 - 4.0 * U), lo.constant(1.0 + 4.0 * U));
                (lo.constant(0.0), (hi - lo) * less, (hi - lo) * more)
            }
            _ => (-one, one, one),
        };
        Frame { left, right, short, map: (form != Form::Powers).then_some(Map { origin, scale }) }
    }

    /// An estimate of the variable at x.
    #[inline(always)]
    pub fn variable(&self, x: Option<R>) -> Option<R> {
        match self.map {
            Some(Map { origin, scale }) => Some((x? - origin.0) / scale.0),
            None => x,
        }
    }

    /// The part of a bracket that surely lies in the piece.
    #[inline(always)]
    pub fn within(&self, bracket: Bracket<R>) -> Bracket<R> {
        Bracket { high: self.short.smaller(bracket.high), ..bracket }
    }
}

/// A Chebyshev or Legendre series, of degree 1 or more, less `y`.
#[derive(Clone, Copy)]
pub struct InSeries<'a, R> {
    pub basis: Basis,
    pub a: &'a [R],
    pub y: R,
}

impl<R: Abreast> InSeries<'_, R> {
    #[inline(always)]
    fn terms(self) -> Terms<R, impl Fn(usize) -> R> {
        Terms::new(
            self.basis,
            self.a.len() - 1,
            #[inline(always)]
            move |k: usize| self.a[k],
            self.y,
        )
    }
}

impl<R: Abreast> Equation<R> for InSeries<'_, R> {
    /// Its enclosure costs several plain steps, and needs a closer start.
    const TOLERANCE: f64 = two_to(-12);

    #[inline(always)]
    fn degree(self) -> usize {
        self.a.len() - 1
    }
    #[inline(always)]
    fn taylor(self, v: R) -> [R; 3] {
        self.terms().model::<R, 3>(v, v.constant(1.0)).c
    }
    #[inline(always)]
    fn enclose(self, v: R) -> Enclosure<R> {
        self.terms().enclose(v)
    }
    #[inline(always)]
    fn cell(self, centre: R, reach: R) -> Cell<R> {
        let model = self.terms().model::<R, 6>(centre, reach.larger(reach.constant(LEAST_RADIUS)));
        let (zero, mut spread) = (reach.constant(0.0), model.error);
        for c in &model.c[1..] {
            spread = spread + c.abs();
        }
        let slope = zero.below(model.slope_margin()).select(model.c[1], zero);
        Cell { value: model.c[0], spread: spread * reach.constant(SLACK), slope }
    }
    #[inline(always)]
    fn vanishes_at_zero(self) -> R::Truth {
        self.y.below(self.y)
    }
}

/// One piece less `y`, in any basis. Each recurrence is a call, so that the steps around them are
/// compiled once.
#[derive(Clone, Copy)]
pub struct Lone<'a> {
    pub piece: &'a Piece<'a>,
    pub y: f64,
}

macro_rules! in_its_basis {
    ($lone:expr, $method:ident($($argument:expr),*)) => {
        fused(
            $lone.piece,
            $lone.y,
            #[inline(always)]
            move |piece, y| match (Basis::of(piece.form), piece.row) {
                (basis, a) if basis.is_series() => InSeries { basis, a, y }.$method($($argument),*),
                (_, a) => InPowers(Rows { a, constant: two_sum(a[0], -y) }).$method($($argument),*),
            },
        )
    };
}

impl Lone<'_> {
    pub fn survey(
        self,
        direction: f64,
        range: [f64; 2],
        levels: [f64; 2],
        loss: f64,
    ) -> Option<[f64; 2]> {
        survey(&|centre, reach| self.cell(centre, reach), direction, range, levels, loss)
    }
}

impl Equation<f64> for Lone<'_> {
    const TOLERANCE: f64 = InSeries::<f64>::TOLERANCE;

    fn degree(self) -> usize {
        self.piece.degree()
    }
    fn taylor(self, v: f64) -> [f64; 3] {
        in_its_basis!(self, taylor(v))
    }
    fn enclose(self, v: f64) -> Enclosure<f64> {
        in_its_basis!(self, enclose(v))
    }
    fn cell(self, centre: f64, reach: f64) -> Cell<f64> {
        in_its_basis!(self, cell(centre, reach))
    }
    fn vanishes_at_zero(self) -> bool {
        !Basis::of(self.piece.form).is_series() && self.piece.row[0] == self.y
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::Dyadic;

    #[test]
    fn a_frame_covers_its_piece_and_its_brackets_stay_inside() {
        // The first width is rounded down, and the second up.
        for ends in [[-1.0, 1e-17], [-1.0, -1e-17], [0.1, 0.7]] {
            let frame = Frame::new(Form::Local, ends);
            let whole = Bracket { low: frame.left, high: frame.right, values: [-1.0, 1.0] };
            let past = |v: f64| (&(&Dyadic::from(ends[0]) + &v.into()) - &ends[1].into()).to_f64();
            assert!((0.0..1e-15).contains(&past(frame.right)), "{ends:?}");
            assert!((-1e-15..=0.0).contains(&past(frame.within(whole).high)), "{ends:?}");
        }
        assert_eq!(Frame::new(Form::Scaled, [2.0, 10.0]).variable(Some(8.0)), Some(0.5));
    }

    #[test]
    fn the_cell_of_a_line_holds_its_values_and_little_more() {
        for form in [Form::Chebyshev, Form::Legendre] {
            let line = InSeries { basis: Basis::of(form), a: &[2.0, 3.0], y: 1.0 };
            let Cell { value, spread, slope } = line.cell(0.5, 0.25);
            assert!(value == 2.5 && slope > 0.0 && (0.75..0.750001).contains(&spread));
        }
    }
}
