//! Rounds the real roots that the solver for all roots has isolated. That solver takes any input;
//! its estimates decide nearly every rounding, and exact signs decide the rest.

use super::interval::{Interval, sign};
use crate::error::Result;
use crate::exact::{self, Dyadic};
use crate::roots::{RealFactor, RealRoot};
use crate::workspace;
use std::cmp::Ordering::{self, Equal, Greater, Less};

/// The nearest doubles to the roots in the interval, ascending and with multiplicity. One that is
/// too large is infinite. `coefficient` gives those of the whole polynomial, which has `len`.
pub fn rounded(
    factors: Vec<RealFactor>,
    (len, coefficient): (usize, &dyn Fn(usize) -> Dyadic),
    interval: Interval,
) -> Result<Vec<f64>> {
    let mut found = workspace::with_capacity(len)?;
    for factor in factors {
        let multiplicity = factor.multiplicity;
        let is_clear = |&x: &f64| x != interval.lo && x != interval.hi;
        if let Some(roots) = factor.nearest()?.filter(|roots| roots.iter().all(is_clear)) {
            for root in roots.into_iter().filter(|&x| interval.contains(x)) {
                found.extend(std::iter::repeat_n(root, multiplicity));
            }
            continue;
        }
        let mut roots = factor.roots()?;
        ensure_room(&roots)?;
        roots.sort_unstable_by(|r, s| sign(&(&r.centre - &s.centre)));
        let factor = match &factor.coefficients {
            Some(own) => Factor {
                len: own.len(),
                coefficient: &|i| own[i].clone(),
                bits: own.iter().map(Dyadic::bits).max().unwrap_or(0),
                roots: &roots,
            },
            None => Factor { len, coefficient, bits: 0, roots: &roots },
        };
        for j in 0..roots.len() {
            if let Some(root) = factor.nearest(j, interval)? {
                // The sum turns -0 into +0.
                found.extend(std::iter::repeat_n(root + 0.0, multiplicity));
            }
        }
    }
    found.sort_unstable_by(f64::total_cmp);
    Ok(found)
}

/// For sums and products of the roots, whose magnitudes can be 4200 bits apart.
pub fn ensure_room(roots: &[RealRoot]) -> Result {
    let bits = roots.iter().map(|root| root.estimate.bits().max(root.centre.bits())).max();
    bits.map_or(Ok(()), |bits| exact::ensure_numbers(8, bits + 4400))
}

/// The nearest doubles to the ends of the root's enclosure.
pub fn ends(root: &RealRoot) -> (f64, f64) {
    let radius = &root.estimate * &root.error.into();
    let (one, other) = ((&root.estimate - &radius).to_f64(), (&root.estimate + &radius).to_f64());
    if one < other { (one, other) } else { (other, one) }
}

/// A polynomial whose roots are simple, and the real ones in ascending order.
struct Factor<'a> {
    len: usize,
    coefficient: &'a dyn Fn(usize) -> Dyadic,
    bits: usize,
    roots: &'a [RealRoot],
}

impl Factor<'_> {
    /// Root j, rounded, if it is in the interval.
    fn nearest(&self, j: usize, interval: Interval) -> Result<Option<f64>> {
        let (mut x, highest) = ends(&self.roots[j]);
        if highest < interval.lo || x > interval.hi {
            return Ok(None);
        }
        while x < highest {
            let tie = (&unbounded(x) + &unbounded(x.next_up())).times_two_to(-1);
            match self.compare(j, &tie)? {
                Greater => x = x.next_up(),
                Less => break,
                Equal => {
                    x = tie.to_f64();
                    break;
                }
            }
        }
        let inside = match x == interval.lo || x == interval.hi {
            false => interval.contains(x),
            true if x.is_finite() => interval.admits(x, self.compare(j, &x.into())?),
            true => interval.admits(x, if x > 0.0 { Less } else { Greater }),
        };
        Ok(inside.then_some(x))
    }

    /// Root j against t. It is the only root that is nearer to its centre than to any other, and
    /// the factor changes sign at each.
    fn compare(&self, j: usize, t: &Dyadic) -> Result<Ordering> {
        let twice = t + t;
        let border = |k: usize| sign(&(&(&self.roots[j].centre + &self.roots[k].centre) - &twice));
        if j > 0 && border(j - 1) != Less {
            return Ok(Greater);
        }
        if j + 1 < self.roots.len() && border(j + 1) != Greater {
            return Ok(Less);
        }
        let value = sign(&exact::evaluate(self.len, self.bits, &mut |i| (self.coefficient)(i), t)?);
        let ends_positive = sign(&(self.coefficient)(self.len - 1)) == Greater;
        let rises = ends_positive == ((self.roots.len() - j) % 2 == 1);
        Ok(if rises { value.reverse() } else { value })
    }
}

/// Infinity counts as 2^1024, as it does in rounding.
fn unbounded(x: f64) -> Dyadic {
    if x.is_finite() { x.into() } else { Dyadic::from(x.signum()).times_two_to(1024) }
}
