//! Rounds the real roots that the solver for all roots has isolated. That solver takes any input;
//! its estimates decide nearly every rounding, and exact signs decide the rest. It spends no big
//! numbers on roots that cannot lie in the interval.

use super::interval::{Interval, sign};
use crate::error::Result;
use crate::exact::{self, Dyadic};
use crate::roots::{RealFactor, RealRoot, isolate, isolate_exact};
use crate::sorting::sort;
use crate::workspace;
use std::cmp::Ordering::{self, Equal, Greater, Less};

/// [`rounded`] for a degree of at least 1, with no zero at either end. If it `seems_repeated`, it is
/// split into factors at once.
pub fn of_doubles(a: &[f64], seems_repeated: bool, interval: Interval) -> Result<Vec<f64>> {
    let factors = match seems_repeated {
        true => {
            isolate_exact(&workspace::collected(a.iter().map(|&c| c.into()))?, window(interval))?
        }
        false => isolate(a, window(interval))?,
    };
    rounded(factors, (a.len(), &|i| a[i].into()), interval)
}

/// [`rounded`] for a polynomial with any exact coefficients, the last of which is not zero.
pub fn exact_roots(a: &[Dyadic], interval: Interval) -> Result<Vec<f64>> {
    let zeros = a.iter().take_while(|c| c.is_zero()).count();
    let (p, mut roots) = (&a[zeros..], workspace::with_capacity(a.len())?);
    if p.len() > 1 {
        roots.extend(rounded(
            isolate_exact(p, window(interval))?,
            (p.len(), &|i| p[i].clone()),
            interval,
        )?);
    }
    if interval.contains(0.0) {
        roots.extend(std::iter::repeat_n(0.0, zeros));
        sort(&mut roots, f64::total_cmp);
    }
    Ok(roots)
}

/// Also has the ties beside each end.
fn window(interval: Interval) -> (f64, f64) {
    let (lo, hi) = interval.widened();
    (lo - f64::MIN_POSITIVE, hi + f64::MIN_POSITIVE)
}

/// The nearest doubles to the roots in the interval, ascending and with multiplicity. One that is
/// too large is infinite. `coefficient` gives those of the whole polynomial, which has `len`.
fn rounded(
    factors: Vec<RealFactor>,
    (len, coefficient): (usize, &dyn Fn(usize) -> Dyadic),
    interval: Interval,
) -> Result<Vec<f64>> {
    let mut found = workspace::with_capacity(len)?;
    for isolated in factors {
        let is_complete = isolated.is_complete();
        let factor = match &isolated.coefficients {
            Some(own) => Factor {
                len: own.len(),
                coefficient: &|i| own[i].clone(),
                bits: own.iter().map(Dyadic::bits).max().unwrap_or(0),
                is_complete,
            },
            None => Factor { len, coefficient, bits: 0, is_complete },
        };
        // The sum turns -0 into +0.
        let mut add = |x: f64| found.extend(std::iter::repeat_n(x + 0.0, isolated.multiplicity));
        if let Some(ends) = isolated.rounded_ends()?.and_then(|ends| if_apart(ends, interval)) {
            for (j, &(low, high)) in ends.iter().enumerate().filter(|(_, e)| interval.contains(e.0))
            {
                add(nearest_between(low, high, |tie| {
                    factor.side(factor.rises_at(ends.len() - j), tie)
                })?);
            }
            continue;
        }
        let mut roots = isolated.roots()?;
        ensure_room(&roots)?;
        sort(&mut roots, |r, s| sign(&(&r.centre - &s.centre)));
        for j in 0..roots.len() {
            if let Some(x) = factor.nearest(&roots, j, interval)? {
                add(x);
            }
        }
    }
    sort(&mut found, f64::total_cmp);
    Ok(found)
}

/// Sorted, if no two of these ranges meet and none has an end of the interval. A tie within one of
/// them is then above all earlier roots and below all later ones.
fn if_apart(mut ends: Vec<(f64, f64)>, interval: Interval) -> Option<Vec<(f64, f64)>> {
    sort(&mut ends, |e, f| e.0.total_cmp(&f.0));
    let is_clear = |&(low, high): &(f64, f64)| {
        [interval.lo, interval.hi].iter().all(|&end| end < low || high < end)
    };
    (ends.iter().all(is_clear) && ends.windows(2).all(|e| e[0].1 < e[1].0)).then_some(ends)
}

/// The double nearest to a root, which is one from `x` to `highest`. `compare` holds the root
/// against a tie.
pub fn nearest_between(
    mut x: f64,
    highest: f64,
    compare: impl Fn(&Dyadic) -> Result<Ordering>,
) -> Result<f64> {
    while x < highest {
        let tie = (&unbounded(x) + &unbounded(x.next_up())).times_two_to(-1);
        match compare(&tie)? {
            Greater => x = x.next_up(),
            Less => break,
            Equal => return Ok(tie.to_f64()),
        }
    }
    Ok(x)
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

/// A polynomial whose roots are simple.
struct Factor<'a> {
    len: usize,
    coefficient: &'a dyn Fn(usize) -> Dyadic,
    bits: usize,
    /// Whether its real roots outside the window were isolated too.
    is_complete: bool,
}

impl Factor<'_> {
    /// Root j of its ascending real `roots`, rounded, if it is in the interval.
    fn nearest(&self, roots: &[RealRoot], j: usize, interval: Interval) -> Result<Option<f64>> {
        let (lowest, highest) = ends(&roots[j]);
        if highest < interval.lo || lowest > interval.hi {
            return Ok(None);
        }
        let x = nearest_between(lowest, highest, |tie| self.compare(roots, j, tie))?;
        let inside = match x == interval.lo || x == interval.hi {
            false => interval.contains(x),
            true if x.is_finite() => interval.admits(x, self.compare(roots, j, &x.into())?),
            true => interval.admits(x, if x > 0.0 { Less } else { Greater }),
        };
        Ok(inside.then_some(x))
    }

    /// Root j against t. It is the only root that is nearer to its centre than to any other.
    fn compare(&self, roots: &[RealRoot], j: usize, t: &Dyadic) -> Result<Ordering> {
        let twice = t + t;
        let border = |k: usize| sign(&(&(&roots[j].centre + &roots[k].centre) - &twice));
        if j > 0 && border(j - 1) != Less {
            return Ok(Greater);
        }
        if j + 1 < roots.len() && border(j + 1) != Greater {
            return Ok(Less);
        }
        if self.is_complete {
            return self.side(self.rises_at(roots.len() - j), t);
        }
        // The slope has one sign from a root to its centre: the other roots are too far to turn it.
        let slope = &mut |i: usize| &(self.coefficient)(i + 1) * &((i + 1) as f64).into();
        let slope = exact::evaluate(self.len - 1, self.bits + 16, slope, &roots[j].centre)?;
        self.side(sign(&slope) == Greater, t)
    }

    /// At the real root of this `rank`, counted from 1 at the greatest. It changes sign at each.
    fn rises_at(&self, rank: usize) -> bool {
        (sign(&(self.coefficient)(self.len - 1)) == Greater) == (rank % 2 == 1)
    }

    /// A real root at which the factor `rises` or falls, against a t between its neighbours.
    fn side(&self, rises: bool, t: &Dyadic) -> Result<Ordering> {
        let value = sign(&exact::evaluate(self.len, self.bits, &mut |i| (self.coefficient)(i), t)?);
        Ok(if rises { value.reverse() } else { value })
    }
}

/// Infinity counts as 2^1024, as it does in rounding.
fn unbounded(x: f64) -> Dyadic {
    if x.is_finite() { x.into() } else { Dyadic::from(x.signum()).times_two_to(1024) }
}

#[cfg(test)]
mod tests;
