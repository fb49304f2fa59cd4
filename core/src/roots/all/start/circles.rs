//! Bini's starting points. Each edge of the upper convex hull of the points (i, log |a_i|) tells
//! how many roots lie near a circle, and the radius of that circle.

use crate::arith::Pair;
use crate::error::Result;
use crate::roots::all::extended_range::{Scaled, Term};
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
            place(Scaled::new(z, whole));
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

#[test]
fn the_exponential_agrees_with_the_systems() {
    for (re, im) in (-7..=7).flat_map(|i| (-32..=32).map(move |j| (i, j))) {
        let (re, im) = (f64::from(re) / 10.0, f64::from(im) / 10.0);
        let found = exp(Pair { re, im });
        let error = (found.re / re.exp() - im.cos()).hypot(found.im / re.exp() - im.sin());
        assert!(error < 1e-6, "{re} {im}: {error:e}");
    }
}

#[test]
fn points_lie_evenly_on_the_circles_of_the_newton_polygon() {
    // log2 |a_i|. The corners are at 0, 2, 6, 9, 11 and 13, and 4 is within the margin of an edge.
    let zero = f64::NEG_INFINITY;
    let logs = [3.0, 5.0, 24.0, zero, 29.004, 20.0, 34.0, 33.0, 1.0, 34.0, zero, 31.0, 2.0, 10.0];
    let circles = [(2, -10.5), (4, -2.5), (3, 0.0), (2, 1.5), (2, 10.5)];
    let a = logs.map(|log| Term::from(Pair { re: -f64::exp2(log), im: 0.0 }));
    let mut points = Vec::new();
    starting_points(&a, |z| points.push(z.to_complex())).unwrap();

    let (mut rest, mut last_offset) = (&points[..], f64::INFINITY);
    for (count, log_radius) in circles {
        let circle = rest.split_off(..count).unwrap();
        // In units of the angle between neighbours.
        let angle = |k: usize| (circle[k].im.atan2(circle[k].re) / TAU + 0.5) * count as f64;
        for (k, z) in circle.iter().enumerate() {
            assert!((z.re.hypot(z.im).log2() - log_radius).abs() < 1e-4, "{z}");
            assert!((angle(k) - angle(0) - k as f64).abs() < 1e-4, "{z}");
        }
        let offset = angle(0);
        assert!((offset - last_offset).abs() > 0.3, "turned against the last");
        assert!([0.0, 0.5, 1.0].iter().all(|axis| (offset - axis).abs() > 1e-3), "asymmetric");
        last_offset = offset;
    }
    assert!(rest.is_empty());
}
