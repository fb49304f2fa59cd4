//! Curves from the control values of Bézier segments and B-splines.

use super::table::{are_finite, check};
use crate::arith::twice::Twice;
use crate::boundary::{InOut, Output};
use crate::error::{Error, Result, require};
use crate::limits::MAX_CONVERT_DEGREE;
use crate::simd::fused;
use crate::simd::mode::in_isolation;
use arrayvec::ArrayVec;

const MOST: usize = MAX_CONVERT_DEGREE + 1;

/// No breaks stand for -1 and 1. `arrays` have a row of `len` for each piece.
pub fn from_bezier(breaks: &[f64], len: usize, arrays: InOut<f64>) -> Result {
    in_isolation(|| {
        let breaks = if breaks.is_empty() { &[-1.0, 1.0] } else { breaks };
        require(len <= MOST, Error::Limit)?;
        check(breaks, arrays.input())?;
        let (a, mut values) = (arrays.copied(), ArrayVec::<_, MOST>::new());
        fused(
            &mut *a,
            &mut values,
            #[inline(always)]
            |a, values| {
                for (row, ends) in a.chunks_exact_mut(len.max(1)).zip(breaks.windows(2)) {
                    values.clear();
                    values.extend(row.iter().map(|&value| Twice::new(value)));
                    in_powers(values, ends[0], |_| ends[1], row);
                }
            },
        );
        require(are_finite(a), Error::Overflow)
    })
}

/// `knots` has `len` entries more than `control`, which has at least `len`, and that is not 0.
/// Returns the number of pieces.
pub fn from_bspline(
    knots: &[f64],
    control: &[f64],
    breaks: Output<f64>,
    a: Output<f64>,
) -> Result<usize> {
    in_isolation(|| {
        let (count, len) = (control.len(), knots.len() - control.len());
        require(len <= MOST, Error::Limit)?;
        require(are_finite(knots) && are_finite(control), Error::NotFinite)?;
        let width = knots[knots.len() - 1] - knots[0];
        require(knots.is_sorted() && knots[len - 1] < knots[count], Error::Domain)?;
        require(width.is_finite(), Error::Domain)?;

        let (breaks, a) = (breaks.fill(f64::NAN), a.fill(0.0));
        let (mut pieces, mut values) = (0, ArrayVec::<_, MOST>::new());
        fused(
            &mut *a,
            &mut values,
            #[inline(always)]
            |a, values| {
                for (knots, control) in knots.windows(2 * len).zip(control.windows(len)) {
                    let (left, right) = (&knots[1..len], &knots[len..]);
                    let lo = knots[len - 1];
                    if lo < right[0] {
                        values.clear();
                        values.extend(control.iter().map(|&value| Twice::new(value)));
                        clamp(values, left, lo, right);
                        in_powers(values, lo, |j| right[j], &mut a[pieces * len..][..len]);
                        breaks[pieces] = lo;
                        pieces += 1;
                    }
                }
            },
        );
        breaks[pieces] = knots[count];
        require(are_finite(a), Error::Overflow).map(|()| pieces)
    })
}

/// De Boor's triangle at `lo`: the control values of the same piece with all its `left` knots there.
#[inline(always)]
fn clamp(values: &mut [Twice], left: &[f64], lo: f64, right: &[f64]) {
    for level in 1..left.len() {
        for (j, &knot) in left[level - 1..left.len() - 1].iter().enumerate() {
            let share = Twice::sum(lo, -knot) / Twice::sum(right[j], -knot);
            values[j] = values[j] + share * (values[j + 1] - values[j]);
        }
    }
}

/// The Taylor coefficients at `lo` of a piece whose left knots are all there. Such a piece starts at
/// its first control value, and its derivative is another such, made of their differences.
#[inline(always)]
fn in_powers(values: &mut [Twice], lo: f64, right: impl Fn(usize) -> f64, row: &mut [f64]) {
    for (k, out) in row.iter_mut().enumerate() {
        *out = values[0].high;
        let degree = values.len() - 1 - k;
        let (one, factor) =
            (Twice::new(1.0), Twice::new(degree as f64) / Twice::new((k + 1) as f64));
        // It shrinks before the division or grows after it, so only a result can overflow.
        let (before, after) = if degree <= k { (factor, one) } else { (one, factor) };
        for j in 0..degree {
            values[j] = (values[j + 1] - values[j]) * before / Twice::sum(right(j), -lo) * after;
        }
    }
}
