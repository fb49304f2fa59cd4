//! The fit in twice the precision, for data that condition it well. It does not allocate.
//!
//! # The bound
//!
//! The exact Chebyshev coefficients solve G c* = b, where G[i][j] is the sum of w T[i] T[j], the mean
//! of the moments of T[i + j] and T[i - j]. With m points and n coefficients, no entry of G or b
//! exceeds m, and each is known to within 0.75 rho, for rho = m `term_error`. Norms are maximum norms.
//!
//! 1. R is any matrix, in practice the inverse of G's high parts H. It is checked that m |R| <= 2^36,
//!    and that the computed |I - R H| <= 1/8. Rounding in that product, and G - H, add at most
//!    n (n + 4) u m |R| < 1/32. So |I - R G| < 1/4: G is regular, and |G^-1| <= 4/3 |R|.
//! 2. c is any vector, in practice from iterative refinement. Let S = 1 + sum |c[k]|. It is checked
//!    that the computed |b - G c| <= rho S. Its roundings lose under (3n + 9) u^2 m S < rho S / 64, and
//!    the moments' errors add 0.75 rho S. So the true |b - G c| < 1.8 rho S.
//! 3. So |c - c*| <= 2.4 |R| rho S, and 3 covers the rounding of this formula.

use super::ball::Bounded;
use super::form::{Frame, Term, in_form};
use super::moments::{MOST, Moments, Scaling, term_error};
use super::points::{Extent, Points};
use crate::arith::ball::Ball;
use crate::arith::twice::Twice;
use crate::arith::wide::Wide;
use crate::arith::{Real, two_to};
use crate::curves::Form;
use crate::simd::fused;
use arrayvec::ArrayVec;

type Vector<T> = ArrayVec<T, MOST>;
type Matrix = ArrayVec<f64, { MOST * MOST }>;

/// Each gains 11 bits at the worst conditioning that passes, and most often 45.
const MOST_REFINEMENTS: usize = 10;

/// The coefficients, if all can be settled.
pub fn fit(points: &Points, extent: &Extent, frame: Frame, len: usize) -> Option<Vector<f64>> {
    let Extent { x: [lo, hi], y: [least, greatest], heaviest } = *extent;
    let middle = 0.5 * least + 0.5 * greatest;
    let (width, height) = (Twice::sum(hi, -lo), (greatest - middle).larger(middle - least));
    let moderate = |size: &f64| (two_to(-200)..two_to(200)).contains(size);
    if len > MOST || ![width.high, height, heaviest].iter().all(moderate) {
        return None;
    }
    let scale = |size: f64| two_to(-1 - Wide::from(size).exponent);
    let scaling = Scaling {
        lo,
        reciprocal: Twice::new(1.0) / width,
        middle,
        y_scale: scale(height),
        weight_scale: if points.are_weighted() { scale(heaviest) } else { 1.0 },
    };
    let mut moments = Moments::default();
    moments.gather(points, &scaling, len);
    let mut c = Vector::new();
    let radius = solve(&moments, points.len() as f64, &mut c)?;
    // What this power of two can lose to underflow is far below the radius.
    let (unit, mut series) = (1.0 / scaling.y_scale, Vector::new());
    series.extend(c.iter().map(|c| Ball::around(c.high * unit, c.low * unit, radius * unit)));
    series[0] = series[0].plus(&Ball::new(middle));
    settled(&series, [lo, hi], frame)
}

/// Sets `c`, and returns a bound on each entry's error.
fn solve(moments: &Moments, count: f64, c: &mut Vector<Twice>) -> Option<f64> {
    let (m, b, n) = (&moments.of_one[..], &moments.of_y[..], moments.of_y.len());
    let (mut high, mut inverse) = (Matrix::new(), Matrix::new());
    for i in 0..n {
        high.extend((0..n).map(|j| 0.5 * (m[i + j].high + m[i.abs_diff(j)].high)));
    }
    inverse.try_extend_from_slice(&high).ok()?;
    invert(&mut inverse, n);
    let norm = verified_norm(&inverse, &high, n).filter(|norm| count * norm <= two_to(36))?;

    let (rho, mut rest) = (count * term_error(n), Vector::new());
    rest.try_extend_from_slice(b).ok()?;
    c.extend((0..n).map(|_| Twice::new(0.0)));
    for _ in 0..MOST_REFINEMENTS {
        let mut size = 1.0;
        for (c, row) in c.iter_mut().zip(inverse.chunks_exact(n)) {
            *c = *c + Twice::new(row.iter().zip(&rest).map(|(r, rest)| r * rest.high).sum());
            size += c.high.abs();
        }
        rest.copy_from_slice(b);
        fused(
            &c[..],
            &mut rest[..],
            #[inline(always)]
            |c, rest| {
                for (j, c) in c.iter().enumerate() {
                    let half = Twice { high: 0.5 * c.high, low: 0.5 * c.low };
                    for (i, rest) in rest.iter_mut().enumerate() {
                        *rest = *rest - (m[i + j] + m[i.abs_diff(j)]) * half;
                    }
                }
            },
        );
        if rest.iter().all(|rest| rest.high.abs() <= rho * size) {
            return Some(3.0 * norm * rho * size);
        }
    }
    None
}

/// Gauss and Jordan's elimination, in place. Nothing rests on its accuracy.
fn invert(a: &mut [f64], n: usize) {
    for k in 0..n {
        let (above, rest) = a.split_at_mut(k * n);
        let (row, below) = rest.split_at_mut(n);
        let reciprocal = 1.0 / std::mem::replace(&mut row[k], 1.0);
        for entry in row.iter_mut() {
            *entry *= reciprocal;
        }
        for other in above.chunks_exact_mut(n).chain(below.chunks_exact_mut(n)) {
            let factor = std::mem::take(&mut other[k]);
            for (entry, pivotal) in other.iter_mut().zip(&*row) {
                *entry -= factor * pivotal;
            }
        }
    }
}

/// |R|, if the computed |I - R H| is at most 1/8. H is symmetric.
fn verified_norm(r: &[f64], h: &[f64], n: usize) -> Option<f64> {
    let mut norm = 0.0;
    for (i, row) in r.chunks_exact(n).enumerate() {
        let mut defect = 0.0;
        for (j, column) in h.chunks_exact(n).enumerate() {
            let entry: f64 = row.iter().zip(column).map(|(r, h)| r * h).sum();
            defect += (entry - f64::from(i == j)).abs();
        }
        // A row that is not finite fails here too.
        (defect <= 0.125).then_some(())?;
        norm = row.iter().map(|r| r.abs()).sum::<f64>().larger(norm);
    }
    Some(norm)
}

/// A Chebyshev series on the data's range, in the caller's form.
fn settled(series: &[Ball<f64>], [lo, hi]: [f64; 2], frame: Frame) -> Option<Vector<f64>> {
    let (mut next, mut sum) = (Vector::new(), Vector::new());
    let mut result = series;
    if frame.form != Form::Chebyshev || frame.ends != [lo, hi] {
        let difference = |a: f64, b: f64| Ball::new(a).plus(&Ball::new(-b));
        let ([[p, q], [r, s]], width) = (frame.anchors(), difference(hi, lo));
        let offset = difference(p, lo).plus(&difference(q, hi)).over(&width);
        let slope = difference(s, r).over(&width);
        let doubled = [offset.plus(&offset), slope.plus(&slope)];
        next.extend(series.iter().map(|_| Ball::new(0.0)));
        sum.try_extend_from_slice(&next).ok()?;
        result = in_form(
            frame.form,
            |k| {
                let [offset, slope] = if k == 0 { [offset, slope] } else { doubled };
                Term { coefficient: series[k], offset, slope, gamma: Ball::new(1.0) }
            },
            [&mut next, &mut sum],
        );
    }
    let mut coefficients = Vector::new();
    for ball in result {
        coefficients.push(ball.settled()?);
    }
    Some(coefficients)
}

#[cfg(test)]
mod tests;
