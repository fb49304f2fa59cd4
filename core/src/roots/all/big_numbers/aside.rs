//! Sets aside the roots that cannot lie in an interval, however close they are to each other.
//!
//! Each settled point has a root r_j of its own. Let q be p over its leading coefficient and all
//! x - r_j, and let z_i be the m other points. By Lagrange's formula, q(x) is the product of all
//! x - z_i times 1 + sum of W_i / (x - z_i), where W_i is q(z_i) over the product of z_i - z_k for
//! k != i. So every other root is within m |W_i| of some z_i. If each of those disks misses the
//! interval, and is under an eighth of the way to any settled point, then the `proof` holds for the
//! settled points, and they have all roots in the interval.

use super::approximation::{Point, differences, measure_again};
use super::evaluate::Evaluator;
use crate::arith::wide::Wide;
use crate::arith::{Pair, Real};
use crate::error::Result;
use crate::workspace;

/// The ends of the interval in which roots are wanted. They may be infinite.
pub type Window = (f64, f64);

/// For each point, whether it is unsettled and its disk is out of the way.
pub fn survey(
    points: &mut [Point],
    window: Window,
    evaluator: &mut Evaluator,
) -> Result<Vec<bool>> {
    let mut aside = workspace::filled(false, points.len())?;
    let mut open = workspace::with_capacity(points.len())?;
    open.extend((0..points.len()).filter(|&i| points[i].evidence.is_none()));
    for &i in &open {
        let offsets = workspace::collected(differences(points, i))?;
        // Whoever loses its proof here is not aside, so another survey follows.
        measure_again(points, i, &offsets);
        let (radius, clearance) = disk(points, i, &offsets, evaluator.monic_size(&points[i].z)?);
        let clearance = distance(points[i].z.to_wide(), window).smaller(clearance);
        // The factor 2 pays for all roundings, and keeps the members of a cluster together.
        let radius = radius * (2.0 * open.len() as f64).into();
        aside[i] = radius.mantissa.is_finite() && radius.is_below(clearance);
    }
    Ok(aside)
}

/// A bound on |W_i|, given one on |p(z_i)| over the leading coefficient. And an eighth of the way
/// to the nearest settled point, or less.
fn disk(points: &[Point], i: usize, offsets: &[Pair<Wide>], size: Wide) -> (Wide, Wide) {
    let (mut product, mut nearest) = (Wide::from(1.0), points[i].z.to_wide().norm());
    for (j, offset) in offsets.iter().enumerate().filter(|&(j, _)| j != i) {
        let mut length = offset.norm();
        if let Some(evidence) = points[j].evidence {
            nearest = nearest.smaller(length);
            let reach = (evidence.newton.norm_1() + evidence.doubt) * (points.len() as f64).into();
            length = length - reach * points[j].z.to_wide().norm();
        }
        product = product * length;
    }
    (size / product, nearest * 0.125.into())
}

/// At most the distance from z to the window.
fn distance(z: Pair<Wide>, (lo, hi): Window) -> Wide {
    let beyond = |end: f64, x: Wide| match end.is_finite() {
        // The product pays for rounding z.
        true => x - end.into() - x.abs() * f64::EPSILON.into(),
        false => Wide::ZERO,
    };
    z.im.abs().larger(beyond(hi, z.re)).larger(beyond(-lo, -z.re))
}

#[cfg(test)]
mod tests;
