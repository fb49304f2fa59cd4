//! Bini's starting points. Each edge of the upper convex hull of the points (i, log |a_i|) tells
//! how many roots lie near a circle, and the radius of that circle.

use super::scaled::{Scaled, Term};
use crate::arith::Pair;
use crate::arith::wide::Wide;
use crate::error::Result;
use crate::{scheme, workspace};
use std::f64::consts::{LN_2, TAU};

/// Calls `place` with one point for each root. Neither end of `a` is zero.
#[inline(always)]
pub fn starting_points(a: &[Term], mut place: impl FnMut(Scaled<f64>)) -> Result {
    let mut hull: Vec<(f64, f64)> = workspace::with_capacity(a.len())?;
    for (i, term) in a.iter().enumerate() {
        if term.is_zero() {
            continue;
        }
        let (x, y) = (i as f64, term.head.log2());
        // The margin joins edges whose circles would be the same but for rounding.
        while let [.., (x0, y0), (x1, y1)] = hull[..]
            && (y1 - y0) * (x - x0) <= (y - y0) * (x1 - x0) + 0.01 * (x - x0)
        {
            hull.pop();
        }
        hull.push((x, y));
    }
    // Each circle is turned against the last, and none is symmetric about the real axis: the
    // iteration could not leave such a symmetry.
    let mut offset = 0.11;
    for edge in hull.windows(2) {
        let count = edge[1].0 - edge[0].0;
        let log_radius = (edge[0].1 - edge[1].1) / count;
        let whole = log_radius as i64;
        for k in 0..count as usize {
            let turns = (k as f64 + offset) / count;
            let z = exp(Pair { re: LN_2 * (log_radius - whole as f64), im: TAU * (turns - 0.5) });
            place(Pair { re: Wide::new(z.re, whole), im: Wide::new(z.im, whole) }.into());
        }
        offset += if offset < 0.618 { 0.382 } else { -0.618 };
    }
    Ok(())
}

/// e^z to 1e-6, for |z| < 3.3. The system's would differ between machines.
#[inline(always)]
fn exp(z: Pair<f64>) -> Pair<f64> {
    const SERIES: [f64; 8] =
        [1.0, 1.0, 1.0 / 2.0, 1.0 / 6.0, 1.0 / 24.0, 1.0 / 120.0, 1.0 / 720.0, 1.0 / 5040.0];
    let mut power = scheme::evaluate(
        SERIES.len() - 1,
        #[inline(always)]
        |i| Pair { re: SERIES[i], im: 0.0 },
        &z.scaled(0.125),
    );
    for _ in 0..3 {
        power = power * power;
    }
    power
}
