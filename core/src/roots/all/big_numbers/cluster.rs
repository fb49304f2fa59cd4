//! A short cut into tight clusters of roots.
//!
//! From afar, m close roots look like one of multiplicity m, and the iteration gains only a bit or
//! two a sweep. But their centre is near a simple root of the (m - 1)-th derivative, which Newton's
//! method finds quickly, and the Taylor expansion there up to order m has nearly the same m roots,
//! now well apart for their size. This only proposes positions; the proof comes as for any other.

use super::approximation::{Point, differences};
use super::evaluate::Evaluator;
use crate::arith::wide::Wide;
use crate::arith::{Pair, Real};
use crate::error::Result;
use crate::exact::Dyadic;
use crate::roots::all::extended_range::{Scaled, Term};
use crate::roots::all::iterate::Iteration;
use crate::roots::all::iterate::sweep::Approximation;
use crate::sorting::sort;
use crate::workspace;

/// A cluster's next neighbour is this many times further away than its members.
const ISOLATION: f64 = 64.0;

/// But for clusters that are wholly `aside`.
pub fn restart_all(points: &mut [Point], aside: &[bool], evaluator: &mut Evaluator) -> Result {
    let mut open = workspace::collected(points.iter().map(|point| point.evidence.is_none()))?;
    for i in 0..points.len() {
        if !open[i] || aside[i] {
            continue;
        }
        let mut by_distance =
            workspace::collected(differences(points, i).map(Pair::norm).zip(0..points.len()))?;
        let key = |&(d, j): &(Wide, usize)| (d.exponent, d.mantissa.to_bits(), j);
        sort(&mut by_distance, |p, q| key(p).cmp(&key(q)));
        let size = points[i].z.to_wide().norm();
        let clearance = |m: usize| by_distance.get(m).map_or(size, |&(d, _)| d.smaller(size));
        let candidates = by_distance.iter().take_while(|&&(_, j)| open[j]).count();
        let isolated =
            |&m: &usize| (by_distance[m - 1].0 * ISOLATION.into()).is_below(clearance(m));
        let Some(m) = (2..=candidates).find(isolated) else { continue };

        let fresh = restart(&points[i].z, m, clearance(m) * 0.125.into(), evaluator)?;
        for &(_, j) in &by_distance[..m] {
            open[j] = false;
        }
        for (z, &(_, j)) in fresh.into_iter().zip(&by_distance) {
            points[j].z = z;
        }
    }
    Ok(())
}

/// New positions for the m roots within `reach` of `start`, or none if they are not there.
fn restart(
    start: &Dyadic,
    m: usize,
    reach: Wide,
    evaluator: &mut Evaluator,
) -> Result<Vec<Dyadic>> {
    let bits = evaluator.bits;
    let is_near = |z: &Dyadic| (z - start).to_wide().norm().is_below(reach);
    let mut centre = start.clone();
    // Each Newton step doubles the bits of the centre.
    for steps_left in (0..bits.ilog2()).rev() {
        let (mut t, noise) = evaluator.expand(&centre, m + 1)?;
        if t[m].is_zero() || !is_near(&centre) {
            break;
        }
        if t[0].to_wide().norm().is_below(noise) {
            // The roots are too close to see. This puts the points where noise begins.
            t[0] = Scaled::from(Pair { re: noise, im: Wide::ZERO }).to_dyadic();
        }
        let step = t[m - 1].divided(&(&t[m] * &(m as f64).into()), bits);
        // The geometric mean of the roots' distances from the centre, as a power of two.
        let spread = (t[0].top() - t[m].top()) / m as i64;
        if step.is_zero() || step.top() < spread - 2 || steps_left == 0 {
            let terms = workspace::collected(t.iter().map(Term::from))?;
            let offsets = Iteration::begin(&terms)?.finish(false)?;
            let place = |(k, offset): (usize, &Approximation)| {
                centre.add_within(&Point::near(offset.position, k).z, bits)
            };
            let fresh = workspace::collected(offsets.iter().enumerate().map(place))?;
            return Ok(if fresh.iter().all(is_near) { fresh } else { Vec::new() });
        }
        centre = centre.add_within(&-&step, bits);
    }
    Ok(Vec::new())
}
