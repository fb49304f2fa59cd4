//! One polynomial, as the routes for a lone one take it.

use super::interval::Interval;

/// A polynomial with finite coefficients, a degree of at least 1, and no zero at either end.
#[derive(Clone, Copy)]
pub struct Lone<'a> {
    pub heads: &'a [f64],
    /// What rounding the first few coefficients to their heads left out.
    pub tails: &'a [f64],
}

impl<'a> Lone<'a> {
    #[inline(always)]
    pub fn exact(heads: &'a [f64]) -> Self {
        Lone { heads, tails: &[] }
    }

    #[inline(always)]
    pub fn degree(&self) -> usize {
        self.heads.len() - 1
    }

    #[inline(always)]
    pub fn tail(&self, i: usize) -> f64 {
        self.tails.get(i).copied().unwrap_or(0.0)
    }

    /// Whether the root that rounds to x is in the interval, if that can be told. `slope` has the
    /// sign of p' there, and is zero if another root rounds to x too.
    #[inline(never)]
    pub fn admits(&self, interval: Interval, x: f64, slope: f64) -> Option<bool> {
        if !interval.ends_at(x) {
            return Some(interval.contains(x));
        }
        let can_tell = slope != 0.0 && self.tails.len() <= 1;
        can_tell.then(|| interval.has_solution_at(x, self.heads, -self.tail(0), slope).ok())?
    }
}
