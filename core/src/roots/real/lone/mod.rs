//! The routes that take one polynomial at a time, in doubles and without allocating: the
//! formulas, the `split` of repeated roots, the shift to a `cluster`, `descartes` and `subdivision`.

mod cluster;
mod descartes;
mod split;
mod subdivision;

use super::enclosure::{Enclosure, Expansion, Lanes, Precision};
use super::formulas;
use super::interval::Interval;
use super::polynomial::Lone;
use super::table::MOST_DEGREE;
use crate::arith::Real;
use arrayvec::ArrayVec;

/// Roots in the interval, with multiplicity. No route here settles more than fit.
pub type Found = ArrayVec<f64, 64>;

/// Adds the roots in any order, if it can prove them all. Otherwise what it adds means nothing.
type Route = fn(&Lone, Interval, &mut Found) -> Option<()>;

impl Lone<'_> {
    /// Whether the roots span many decades, as the height of the Newton polygon shows, and the
    /// interval does too. `subdivision` descends only three bits with each cut.
    pub fn is_spread_over(&self, interval: Interval) -> bool {
        let (n, log) = (self.degree() as i64, |c: f64| (c.abs().to_bits() >> 52) as i64);
        let (first, last) = (log(self.heads[0]), log(self.heads[self.degree()]));
        let is_high = |(&c, i): (&f64, i64)| n * log(c) - (n - i) * first - i * last > 3 * n * n;
        interval.contains(0.0) && self.heads.iter().zip(0..).any(is_high)
    }

    /// Sets the roots, ascending, if any route settles them. `tried` tells that the formulas have not.
    pub fn solve(&self, interval: Interval, tried: bool, found: &mut Found) -> bool {
        found.clear();
        sort(self.add_roots(interval, tried, found), found)
    }

    /// [`Self::solve`] by the two routes that mend what no vector can: exact repeats and clusters.
    /// It gives up at once on most other polynomials.
    pub fn reduce(&self, interval: Interval, found: &mut Found) -> bool {
        found.clear();
        sort(self.first_of(&[split::if_likely, cluster::solve], interval, found), found)
    }

    fn add_roots(&self, interval: Interval, tried: bool, found: &mut Found) -> Option<()> {
        let routes: &[Route] = match self.degree() {
            1 => &[linear, subdivision::solve],
            ..=MOST_DEGREE => &[
                by_formulas,
                split::if_likely,
                cluster::solve,
                subdivision::solve,
                split::if_unlikely,
            ][usize::from(tried)..],
            _ => &[descartes::solve],
        };
        self.first_of(routes, interval, found)
    }

    #[inline(always)]
    fn first_of(&self, routes: &[Route], interval: Interval, found: &mut Found) -> Option<()> {
        let len = found.len();
        routes.iter().find_map(|route| {
            found.truncate(len);
            route(self, interval, found)
        })
    }
}

fn sort(outcome: Option<()>, found: &mut Found) -> bool {
    if outcome.is_some() {
        // By insertion, since they are few.
        for k in 1..found.len() {
            for j in (0..k).rev() {
                (found[j], found[j + 1]) =
                    (found[j].smaller(found[j + 1]), found[j].larger(found[j + 1]));
            }
        }
    }
    outcome.is_some()
}

/// A quotient is rounded correctly.
fn linear(p: &Lone, interval: Interval, found: &mut Found) -> Option<()> {
    // The sum turns -0 into +0.
    let x = Some(-p.heads[0] / p.heads[1] + 0.0).filter(|x| x.is_finite() && p.tails.is_empty())?;
    if p.admits(interval, x, p.heads[1])? { found.try_push(x).ok() } else { Some(()) }
}

fn by_formulas(p: &Lone, interval: Interval, found: &mut Found) -> Option<()> {
    let mut roots = [0.0; 4];
    let count = formulas::scalar::solve(p, &interval, &mut roots)?;
    roots[..count].iter().try_for_each(|&x| found.try_push(x).ok())
}

/// p(x) in every lane, or the reversed w^n p(1 / w), which is in range where x^n is not.
#[derive(Clone, Copy)]
struct Facing<'a, R> {
    p: Lone<'a>,
    reversed: bool,
    any: R,
}

impl<R: Real> Facing<'_, R> {
    /// Past the end if i is above the degree.
    #[inline(always)]
    fn index(self, i: usize) -> usize {
        let flip = usize::from(self.reversed).wrapping_neg();
        (i ^ flip).wrapping_add(self.p.heads.len() & flip)
    }

    /// From near a root of this polynomial: its enclosure, the nearest double to the root of p or NaN,
    /// and a number with the sign of p' there.
    #[inline(always)]
    fn round_from(self, start: R) -> (Enclosure<R>, R, R) {
        let at = Expansion::new(self, start, Precision::Compensated);
        let (enclosure, slope) = (at.enclose(), at.t[1]);
        if !self.reversed {
            let root = enclosure.nearest();
            return (enclosure, root, slope);
        }
        // At a root, p'(x) is -x^(n - 2) times this slope.
        let root = enclosure.reciprocal().nearest();
        (enclosure, root, if self.degree() % 2 == 1 { -slope.with_sign_of(root) } else { -slope })
    }
}

impl<R: Real> Lanes<R> for Facing<'_, R> {
    #[inline(always)]
    fn degree(self) -> usize {
        self.p.degree()
    }
    #[inline(always)]
    fn head(self, i: usize) -> R {
        self.any.constant(self.p.heads.get(self.index(i)).copied().unwrap_or(0.0))
    }
    #[inline(always)]
    fn tail(self, i: usize) -> Option<R> {
        Some(self.any.constant(self.p.tail(self.index(i))))
    }
}
