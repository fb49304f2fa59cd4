//! The derivative and the integral of a curve, each in the curve's own form.

use super::curve::{Curve, Form};
use super::point::piece_at;
use super::search::bisected;
use crate::arith::compensated::two_sum;
use crate::arith::keep_branch;
use crate::boundary::Output;
use crate::error::Result;
use crate::polynomial::{check_finite, trimmed};
use crate::simd::fused;
use crate::simd::mode::untrapped;

/// `out` has rows of `len - 1`.
pub fn derivative(curve: &Curve, out: Output<f64>) -> Result {
    let layout = &curve.layout;
    layout.check()?;
    let rows = out.fill(0.0).chunks_exact_mut(layout.len.saturating_sub(1).max(1));
    for (piece, out) in rows.enumerate() {
        let ([lo, hi], a) = (layout.ends(piece), trimmed(curve.row(piece)));
        // The derivative of T[j] or P[j] holds every other polynomial below it.
        let mut sums = [0.0; 2];
        for k in (0..a.len().saturating_sub(1)).rev() {
            let (j, sum) = ((k + 1) as f64, &mut sums[k % 2]);
            let slope = match layout.form {
                Form::Chebyshev => {
                    *sum += j * a[k + 1];
                    if k == 0 { *sum } else { 2.0 * *sum }
                }
                Form::Legendre => {
                    *sum += a[k + 1];
                    (2.0 * j - 1.0) * *sum
                }
                _ => j * a[k + 1],
            };
            out[k] = slope;
            if layout.form.is_scaled() {
                keep_branch();
                out[k] = slope / (hi - lo) * 2.0;
            }
        }
    }
    Ok(())
}

/// `out` has rows of `len + 1`.
pub fn integral(curve: &Curve, x0: f64, out: Output<f64>) -> Result {
    curve.layout.check()?;
    check_finite(&[x0])?;
    // The variable at x0 may overflow on a piece whose integral is constant.
    untrapped(|| integrate(curve, x0, out.fill(0.0)));
    Ok(())
}

fn integrate(curve: &Curve, x0: f64, out: &mut [f64]) {
    let (layout, len) = (&curve.layout, curve.layout.len + 1);
    for (piece, out) in out.chunks_exact_mut(len).enumerate() {
        antiderivative(layout.form, layout.ends(piece), trimmed(curve.row(piece)), out);
    }

    // Outward from x0, each row's constant joins it to the row before. A row is evaluated at both
    // its ends before it gets its constant.
    let at = |out: &[f64], piece: usize, x: f64| {
        fused(
            &out[piece * len..][..len],
            x,
            #[inline(always)]
            |row, x| piece_at(layout.form, layout.ends(piece), row, x),
        )
    };
    let home = bisected(layout.breaks, x0);
    let start = Total::default().plus(-at(out, home, x0));
    for rightward in [false, true] {
        let (mut from, mut total) = (home, start);
        loop {
            let to = if rightward { from + 1 } else { from.wrapping_sub(1) };
            let next = (to < layout.pieces()).then(|| {
                let x = layout.breaks[from.max(to)];
                total.plus(at(out, from, x)).plus(-at(out, to, x))
            });
            if from != home {
                out[from * len] = total.high;
            }
            let Some(next) = next else { break };
            (from, total) = (to, next);
        }
    }
    out[home * len] = start.high;
}

/// Entries 1 to `a.len()` of `out`.
fn antiderivative(form: Form, [lo, hi]: [f64; 2], a: &[f64], out: &mut [f64]) {
    for (k, out) in (1..).zip(&mut out[1..=a.len()]) {
        let area = integrated(form, a, k);
        *out = if form.is_scaled() { 0.5 * area * (hi - lo) } else { area };
    }
}

/// Coefficient k, from 1 to `a.len()`, of the integral by the piece's own variable.
#[inline(always)]
pub(super) fn integrated(form: Form, a: &[f64], k: usize) -> f64 {
    let (j, below, above) = (k as f64, a[k - 1], a.get(k + 1).map_or(0.0, |&c| c));
    match form {
        Form::Chebyshev if k == 1 => below - 0.5 * above,
        Form::Chebyshev => (below - above) / (2.0 * j),
        Form::Legendre => below / (2.0 * j - 1.0) - above / (2.0 * j + 3.0),
        _ => below / j,
    }
}

/// A sum in twice the precision, so that a million pieces do not make a million roundings of it.
#[derive(Clone, Copy, Default)]
pub(super) struct Total {
    pub high: f64,
    low: f64,
}

impl Total {
    #[inline]
    pub fn plus(self, term: f64) -> Total {
        let (sum, error) = two_sum(self.high, term);
        let (high, low) = if sum.is_finite() { two_sum(sum, error + self.low) } else { (sum, 0.0) };
        Total { high, low }
    }
}
