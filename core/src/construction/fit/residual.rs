//! The weighted sum of squares for the coefficients as they are returned. Each difference is computed
//! in twice the precision: a good fit's is far below the rounding of a plain value.

use super::form::Frame;
use super::points::Points;
use crate::arith::Real;
use crate::arith::bundle::{Bundle, bundle};
use crate::arith::compensated::{two_product, two_sum};
use crate::arith::twice::Twice;
use crate::arith::wide::{Compact, Wide};
use crate::curves::Form;
use crate::simd::mend::is_moderate;
use crate::simd::{Backend, Doubles, Task, dispatch};

/// Point j goes to partial sum j mod this, on every back end.
const PARTIAL_SUMS: usize = 16;

pub fn sum_of_squares(points: &Points, frame: Frame, a: &[f64]) -> f64 {
    let sum = dispatch(Squares { points, frame, a });
    if sum.is_finite() && is_moderate(frame.ends[1] - frame.ends[0]) {
        sum
    } else {
        unbounded(points, frame, a)
    }
}

/// The same steps with no limit on the exponent, so that only the sum can overflow.
#[cold]
#[inline(never)]
fn unbounded(points: &Points, frame: Frame, a: &[f64]) -> f64 {
    let (zero, mut sum) = (Compact(Wide::ZERO), [Compact(Wide::ZERO); 2]);
    let reciprocal = reciprocal_width(frame, zero);
    for [x, y, weight] in points.counted() {
        let point = [zero.constant(x), zero.constant(y), zero.constant(weight)];
        sum = plus(sum, square(frame, reciprocal, a, point));
    }
    (sum[0] + sum[1]).0.to_f64()
}

/// Each constant is of the kind of `like`.
#[inline(always)]
fn reciprocal_width<R: Real>(Frame { ends: [lo, hi], .. }: Frame, like: R) -> Twice<R> {
    Twice::new(like.constant(1.0)) / Twice::sum(like.constant(hi), like.constant(-lo))
}

#[inline(always)]
fn square<R: Real>(frame: Frame, reciprocal: Twice<R>, a: &[f64], [x, y, weight]: [R; 3]) -> R {
    let from_lo = Twice::sum(x, x.constant(-frame.ends[0]));
    let variable = match frame.form {
        Form::Powers => Twice::new(x),
        Form::Local => from_lo,
        _ => (from_lo + Twice::sum(x, x.constant(-frame.ends[1]))) * reciprocal,
    };
    let (variable, zero) = ([variable.high, variable.low], x.constant(0.0));
    // Clenshaw's b[k] and b[k + 1].
    let mut sum = [x.constant(a.last().map_or(0.0, |&leading| leading)), zero];
    let mut next = [zero; 2];
    for k in (0..a.len().saturating_sub(1)).rev() {
        let mut raised = times(sum, variable);
        if matches!(frame.form, Form::Chebyshev | Form::Legendre) {
            if frame.form == Form::Legendre {
                raised = times(raised, ratio(2 * k + 1, k + 1, x));
                next = times(next, ratio(k + 1, k + 2, x));
            } else if k > 0 {
                raised = [raised[0] + raised[0], raised[1] + raised[1]];
            }
            raised = plus([raised[0], raised[1] - next[1]], -next[0]);
        }
        (sum, next) = (plus(raised, x.constant(a[k])), sum);
    }
    let difference = (sum[0] - y) + sum[1];
    weight * difference * difference
}

/// A plain value and its correction. Unlike the parts of a `Twice`, the first never waits for the
/// second, so the steps of the recurrence overlap.
type Corrected<R> = [R; 2];

#[inline(always)]
fn times<R: Real>(a: Corrected<R>, b: Corrected<R>) -> Corrected<R> {
    let (product, error) = two_product(a[0], b[0]);
    [product, a[1].mul_add(b[0], a[0].mul_add(b[1], error))]
}

#[inline(always)]
fn plus<R: Real>([value, correction]: Corrected<R>, exact: R) -> Corrected<R> {
    let (sum, error) = two_sum(value, exact);
    [sum, correction + error]
}

#[inline(always)]
fn ratio<R: Real>(top: usize, bottom: usize, like: R) -> Corrected<R> {
    let ratio = Twice::new(top as f64) / Twice::new(bottom as f64);
    [like.constant(ratio.high), like.constant(ratio.low)]
}

struct Squares<'a> {
    points: &'a Points<'a>,
    frame: Frame,
    a: &'a [f64],
}

impl Task for Squares<'_> {
    type Output = f64;

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) -> f64 {
        let (block, zero) = (2 * Doubles::<B>::LANES, Bundle([Doubles::splat(backend, 0.0); 2]));
        let Twice { high, low } = reciprocal_width(self.frame, 0.0);
        let reciprocal = Twice { high: zero.constant(high), low: zero.constant(low) };
        // Each partial sum, and the sum of its roundings.
        let mut sums = [[zero; 2]; PARTIAL_SUMS / 2];
        let sums = &mut sums[..PARTIAL_SUMS / block];
        for first in (0..self.points.len()).step_by(block) {
            let term = square(self.frame, reciprocal, self.a, self.points.load(backend, first));
            let [sum, errors] = &mut sums[first % PARTIAL_SUMS / block];
            let Twice { high, low } = Twice::sum(*sum, term);
            (*sum, *errors) = (high, *errors + low);
        }
        let (mut total, mut errors) = (0.0, 0.0);
        for [sum, lost] in sums {
            let sum: Bundle<_, 2> = bundle!(v => sum.0[v] + lost.0[v]);
            for vector in &sum.0 {
                for &lane in vector.lanes() {
                    let Twice { high, low } = Twice::sum(total, lane);
                    (total, errors) = (high, errors + low);
                }
            }
        }
        total + errors
    }
}
