//! What a curve is, and the variable in which each of its pieces is written.

use super::outside::{FLAGS, Outside};
use crate::arith::compensated::two_sum;
use crate::arith::{Real, each};
use crate::error::{Error, Result, require};
use crate::simd::fused;

/// The discriminants are the C values, and never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Powers = 0,
    Local = 1,
    Scaled = 2,
    Chebyshev = 3,
    Legendre = 4,
}

impl Form {
    #[inline(always)]
    pub fn from_code(code: i32) -> Result<Form> {
        Outside::from_code(code)?;
        Ok(match code & !FLAGS {
            0 => Form::Powers,
            1 => Form::Local,
            2 => Form::Scaled,
            3 => Form::Chebyshev,
            4 => Form::Legendre,
            _ => return Err(Error::Domain),
        })
    }

    /// Whether the variable is t.
    #[inline(always)]
    pub(crate) fn is_scaled(self) -> bool {
        !matches!(self, Form::Powers | Form::Local)
    }

    #[inline(always)]
    pub(crate) fn is_series(self) -> bool {
        matches!(self, Form::Chebyshev | Form::Legendre)
    }

    /// The variable at `x`, in the piece from `lo` to `hi`.
    #[inline(always)]
    pub(crate) fn variable(self, [lo, hi]: [f64; 2], x: f64) -> f64 {
        match self {
            Form::Powers => x,
            Form::Local => x - lo,
            // As `Axis::new` chooses, but by a branch, which t need not wait for.
            _ if hi - lo < 1.0 => Axis::scaled(lo, hi, 1.0).t(x),
            _ => Axis::scaled(lo, hi, 0.5).t(x),
        }
    }

    /// The variable at each `x`, in its piece from `lo` to `hi`.
    #[inline(always)]
    pub(crate) fn variables<R: Real, const N: usize>(
        self,
        [lo, hi]: [[R; N]; 2],
        x: [R; N],
    ) -> [R; N] {
        match self {
            Form::Powers => x,
            Form::Local => each(
                #[inline(always)]
                |v| x[v] - lo[v],
            ),
            _ => each(
                #[inline(always)]
                |v| Axis::new(lo[v], hi[v]).t(x[v]),
            ),
        }
    }
}

/// t = (factor x - middle - rest) / unit, where middle + rest is exact. A rounded middle would cost
/// t all its digits near 0, and on a narrow piece far from the origin, many digits everywhere.
/// Subtracting the middle rounds twice without cancelling an earlier error, and the width and the
/// division round once each. So t is within 4.01 u of its own size, and the header's bounds for the
/// forms in powers follow from that error for each power and one rounding for each step.
/// A true division makes t exactly -1 and 1 at most pieces' ends, and has no reciprocal to overflow.
#[derive(Clone, Copy)]
pub(crate) struct Axis<R> {
    factor: R,
    middle: R,
    rest: R,
    unit: R,
}

impl<R: Real> Axis<R> {
    #[inline(always)]
    pub fn new(lo: R, hi: R) -> Self {
        let one = lo.constant(1.0);
        // The ends of a wide piece may have no finite sum, and those of a narrow one no halves.
        Axis::scaled(lo, hi, (hi - lo).if_below(one, one, lo.constant(0.5)))
    }

    #[inline(always)]
    fn scaled(lo: R, hi: R, scale: R) -> Self {
        let (middle, rest) = two_sum(lo * scale, hi * scale);
        Axis { factor: scale + scale, middle, rest, unit: (hi - lo) * scale }
    }

    #[inline(always)]
    pub fn t(&self, x: R) -> R {
        (x.mul_add(self.factor, -self.middle) - self.rest) / self.unit
    }
}

impl Axis<f64> {
    /// [`Self::t`] at `N` vectors of points.
    #[inline(always)]
    pub fn across<R: Real, const N: usize>(&self, x: [R; N]) -> [R; N] {
        let axis = Axis {
            factor: x[0].constant(self.factor),
            middle: x[0].constant(self.middle),
            rest: x[0].constant(self.rest),
            unit: x[0].constant(self.unit),
        };
        each(
            #[inline(always)]
            |v| axis.t(x[v]),
        )
    }
}

/// How to get the variable from x, in a piece that many points share.
#[derive(Clone, Copy)]
pub(crate) enum Variable {
    Same,
    Less(f64),
    Along(Axis<f64>),
}

impl Variable {
    #[inline(always)]
    pub fn new(form: Form, [lo, hi]: [f64; 2]) -> Variable {
        match form {
            Form::Powers => Variable::Same,
            Form::Local => Variable::Less(lo),
            _ if [lo, hi] == [-1.0, 1.0] => Variable::Same,
            _ => Variable::Along(Axis::new(lo, hi)),
        }
    }

    #[inline(always)]
    pub fn at<R: Real, const N: usize>(&self, x: [R; N]) -> [R; N] {
        match self {
            Variable::Same => x,
            Variable::Less(lo) => each(
                #[inline(always)]
                |v| x[v] - x[v].constant(*lo),
            ),
            Variable::Along(axis) => axis.across(x),
        }
    }
}

/// All of a curve but its coefficients.
#[derive(Clone, Copy)]
pub struct Layout<'a> {
    pub(crate) form: Form,
    pub(crate) outside: Outside,
    /// At least two, in an order that only [`Self::check`] vouches for.
    pub(crate) breaks: &'a [f64],
    /// Coefficients in each piece.
    pub(crate) len: usize,
}

/// True only of finite ends.
#[inline(always)]
pub(crate) fn is_piece([lo, hi]: [f64; 2]) -> bool {
    (lo < hi) & (hi - lo <= f64::MAX)
}

impl<'a> Layout<'a> {
    /// No breaks stand for -1 and 1.
    #[inline(always)]
    pub fn new(code: i32, breaks: &'a [f64], len: usize) -> Result<Self> {
        let breaks = if breaks.len() < 2 { &[-1.0, 1.0] } else { breaks };
        Ok(Layout { form: Form::from_code(code)?, outside: Outside::from_code(code)?, breaks, len })
    }

    /// `a` has a row for each piece.
    #[inline(always)]
    pub fn with(self, a: &'a [f64]) -> Curve<'a> {
        Curve { layout: self, a }
    }

    pub(crate) fn check(&self) -> Result {
        // With no early exit, the loop is compiled to vector instructions.
        let good = fused(
            self.breaks,
            (),
            #[inline(always)]
            |breaks, ()| {
                let mut bad = 0u64;
                for i in 1..breaks.len() {
                    bad |= u64::from(!is_piece([breaks[i - 1], breaks[i]]));
                }
                bad == 0
            },
        );
        require(good, Error::Domain)
    }

    #[inline(always)]
    pub(crate) fn pieces(&self) -> usize {
        self.breaks.len() - 1
    }

    #[inline(always)]
    pub(crate) fn ends(&self, piece: usize) -> [f64; 2] {
        [self.breaks[piece], self.breaks[piece + 1]]
    }

    /// The first break and the last.
    #[inline(always)]
    pub(crate) fn span(&self) -> [f64; 2] {
        [self.breaks[0], self.breaks[self.pieces()]]
    }

    /// Where the curve is evaluated for `x`, as its flag says: NaN if it has no value there.
    #[inline(always)]
    pub(crate) fn admit(&self, x: f64) -> f64 {
        self.outside.admit(self.span(), x)
    }
}

#[derive(Clone, Copy)]
pub struct Curve<'a> {
    pub(crate) layout: Layout<'a>,
    pub(crate) a: &'a [f64],
}

impl<'a> Curve<'a> {
    /// With its padding.
    #[inline(always)]
    pub(crate) fn row(&self, piece: usize) -> &'a [f64] {
        &self.a[piece * self.layout.len..][..self.layout.len]
    }
}

/// Curves that share a layout, one after another.
#[derive(Clone, Copy)]
pub struct Stack<'a> {
    pub(crate) layout: Layout<'a>,
    pub(crate) a: &'a [f64],
    pub(crate) curves: usize,
}

impl<'a> Stack<'a> {
    /// `a` has a row for each piece of each curve.
    #[inline(always)]
    pub fn new(layout: Layout<'a>, a: &'a [f64], curves: usize) -> Self {
        Stack { layout, a, curves }
    }

    #[inline(always)]
    pub(crate) fn curve(&self, c: usize) -> Curve<'a> {
        let size = self.layout.pieces() * self.layout.len;
        self.layout.with(&self.a[c * size..][..size])
    }
}
