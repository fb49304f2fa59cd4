//! The real roots with all the bits that their proofs have, for callers that must tell them apart,
//! round them, or pass over those beyond the range of doubles.

use super::big_numbers::approximation::Point;
use super::big_numbers::aside::Window;
use super::big_numbers::evaluate::Budget;
use super::extended_range::Scaled;
use super::iterate::sweep::Approximation;
use super::stages::{Settled, by_factors, solve};
use crate::arith::{U, two_to};
use crate::error::{Error, Result, require};
use crate::exact::{Dyadic, ensure_numbers, integers};
use crate::simd::fused;
use crate::workspace;

pub struct RealRoot {
    /// The real part of the approximation that was proved. Let d be the distance from that to another
    /// with a real root. This root is within d / 8 of its centre, and at least 7 d / 8 from the other
    /// approximation, which is within d / 8 of its own. So the nearest centre is this one.
    pub centre: Dyadic,
    /// Newton's step from there. The root is within `error * |estimate|` of it.
    pub estimate: Dyadic,
    /// Positive, and under 3e-17.
    pub error: f64,
}

pub struct RealFactor {
    /// None where the factor is the whole polynomial. Its roots are simple.
    pub coefficients: Option<Vec<Dyadic>>,
    pub multiplicity: usize,
    settled: Settled,
}

impl RealFactor {
    /// For each real root, in any order, the nearest doubles to the ends of its enclosure. None
    /// unless doubles alone give them all.
    pub fn rounded_ends(&self) -> Result<Option<Vec<(f64, f64)>>> {
        let Settled::InDoubles(all) = &self.settled else { return Ok(None) };
        let mut roots = workspace::with_capacity(all.len())?;
        let decided = fused(
            all,
            &mut roots,
            #[inline(always)]
            |all, roots| {
                for z in all {
                    if z.root(all.len()).on_axis {
                        roots.push(rounded_ends(z, all.len())?);
                    }
                }
                Some(())
            },
        );
        Ok(decided.map(|()| roots))
    }

    /// Whether [`Self::roots`] has those outside the window too.
    pub fn is_complete(&self) -> bool {
        let Settled::InBigNumbers(points) = &self.settled else { return true };
        points.iter().all(|point| point.evidence.is_some())
    }

    /// Its real roots in the window and perhaps others, in any order.
    pub fn roots(&self) -> Result<Vec<RealRoot>> {
        let converted;
        let (degree, points) = match &self.settled {
            Settled::InDoubles(all) => {
                let mut real: Vec<&Approximation> = workspace::with_capacity(all.len())?;
                real.extend(all.iter().filter(|z| z.root(all.len()).on_axis));
                ensure_numbers(2 * real.len(), 1200)?;
                converted = workspace::collected(real.into_iter().map(Point::from))?;
                (all.len(), &converted)
            }
            Settled::InBigNumbers(points) => (points.len(), points),
        };
        let mut roots = workspace::with_capacity(points.len())?;
        for point in points.iter().filter(|point| point.evidence.is_some()) {
            ensure_numbers(8, 2 * point.z.bits() + 2400)?;
            let (estimate, root) = point.root(degree).ok_or(Error::Internal)?;
            if root.on_axis {
                // Dropping an imaginary part only brings a point nearer to a real root. The error is
                // relative to the point, and a step that proves anything is under 2^-27 of that.
                let real = |z: Dyadic| Dyadic::from(z.re).times_two_to(z.exponent);
                let error = root.error * (1.0 + two_to(-20));
                roots.push(RealRoot {
                    centre: real(point.z.clone()),
                    estimate: real(estimate),
                    error,
                });
            }
        }
        Ok(roots)
    }
}

/// For a real root that is far from overflow and underflow. The second term of `error` pays for
/// rounding step +- error.
#[inline(always)]
fn rounded_ends(z: &Approximation, degree: usize) -> Option<(f64, f64)> {
    let (Scaled { mantissa, exponent }, newton) = (z.position, z.evidence.newton);
    let step = -(mantissa * newton).re;
    let error = (z.evidence.error(degree) + 4.0 * U * newton.norm_1())
        * mantissa.norm_1()
        * (1.0 + two_to(-20));
    let (low, high) = (mantissa.re + (step - error), mantissa.re + (step + error));
    (exponent.abs() < 900.0).then(|| two_to(exponent as i64)).map(|unit| (low * unit, high * unit))
}

/// `a` is finite, its degree is at least 1, and neither end is zero. The caller has set the
/// standard mode.
pub fn isolate(a: &[f64], window: Window) -> Result<Vec<RealFactor>> {
    let mut factors = Vec::new();
    let budget = Budget::for_degree(a.len() - 1);
    let unproved =
        solve(a, Some(window), budget, &mut |f, times, roots| add(&mut factors, f, times, roots))?;
    require(unproved.is_none(), Error::NoConvergence).map(|()| factors)
}

/// [`isolate`] for real coefficients of any length.
pub fn isolate_exact(a: &[Dyadic], window: Window) -> Result<Vec<RealFactor>> {
    ensure_numbers(2, a.iter().map(Dyadic::bits).max().unwrap_or(0))?;
    let (mut factors, mut budget) = (Vec::new(), Budget::for_degree(a.len() - 1));
    let a = integers(a.iter().cloned())?;
    by_factors(&a, Some(window), &mut budget, &mut |f, times, roots| {
        add(&mut factors, f, times, roots)
    })?;
    Ok(factors)
}

fn add(
    factors: &mut Vec<RealFactor>,
    coefficients: Option<Vec<Dyadic>>,
    multiplicity: usize,
    settled: Settled,
) -> Result {
    factors.try_reserve(1).map_err(|_| Error::Memory)?;
    factors.push(RealFactor { coefficients, multiplicity, settled });
    Ok(())
}

#[cfg(test)]
mod tests;
