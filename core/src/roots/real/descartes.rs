//! Long polynomials whose coefficients change sign once, as a loan's do. By Descartes' rule there
//! is then one positive root, and it is simple. It is also well conditioned: the terms of either
//! sign add up to half of the scale, and differ in degree.

use super::enclosure::{Expansion, LEAST_LEADING, Precision, Shifted};
use super::interval::Interval;
use crate::arith::each;
use crate::error::Result;
use crate::scheme;
use crate::simd::{Backend, Doubles, Task, dispatch};
use arrayvec::ArrayVec;

/// The roots in the interval, if the rule and doubles settle them. Neither end of `a` is zero.
pub fn solve(a: &[f64], interval: Interval) -> Result<Option<ArrayVec<f64, 2>>> {
    let sides = [(-1.0, interval.lo < 0.0), (1.0, interval.hi > 0.0)];
    let changes =
        sides.map(|(side, wanted)| (side, if wanted { sign_changes(a, side) } else { 0 }));
    if changes.iter().any(|&(_, changes)| changes > 1) || a[a.len() - 1].abs() < LEAST_LEADING {
        return Ok(None);
    }
    let mut roots = ArrayVec::new();
    for (side, _) in changes.into_iter().filter(|&(_, changes)| changes == 1) {
        let Some((root, slope)) = dispatch(OnlyRoot { a, side }) else { return Ok(None) };
        let on_an_end = root == interval.lo || root == interval.hi;
        if interval.contains(root)
            && (!on_an_end || interval.has_solution_at(root, a, 0.0, slope)?)
        {
            roots.push(root);
        }
    }
    Ok(Some(roots))
}

/// Of the coefficients of p(side x), counted up to 2.
fn sign_changes(a: &[f64], side: f64) -> usize {
    let nonzero = a.iter().enumerate().filter(|(_, c)| **c != 0.0);
    let mut signs = nonzero.map(|(i, c)| (*c < 0.0) != (side < 0.0 && i % 2 == 1));
    let mut last = signs.next();
    signs.filter(|&sign| last.replace(sign) != Some(sign)).take(2).count()
}

struct OnlyRoot<'a> {
    a: &'a [f64],
    side: f64,
}

impl Task for OnlyRoot<'_> {
    /// The nearest double, and the slope there.
    type Output = Option<(f64, f64)>;

    /// A pass costs the latency of its chain, however many points share it. So each cuts the
    /// bracket, taken as integers, at a few vectors of points: no magnitude or shape is slow.
    #[inline(always)]
    fn run<B: Backend>(self, backend: B) -> Self::Output {
        const VECTORS: usize = 4;
        let (OnlyRoot { a, side }, lanes) = (self, Doubles::<B>::LANES);
        let (mut low, mut width) = (0, f64::MAX.to_bits());
        // To 2^-34 of the root. An overflow nearly always keeps the sign; the proof comes after.
        while width > 1 << 18 {
            width /= (VECTORS * lanes + 1) as u64;
            let x: [_; VECTORS] = each(
                #[inline(always)]
                |v| {
                    Doubles::from_fn(
                        backend,
                        #[inline(always)]
                        |k| side * f64::from_bits(low + width * (v * lanes + k + 1) as u64),
                    )
                },
            );
            let values: [_; VECTORS] = scheme::evaluate(
                a.len() - 1,
                #[inline(always)]
                |i| [Doubles::splat(backend, a[i]); VECTORS],
                &x,
            );
            for value in values {
                let ahead = value.times_sign_of(Doubles::splat(backend, a[0]));
                let short = Doubles::splat(backend, 0.0).below(ahead);
                low += width * u64::from(short.bits().count_ones());
            }
        }
        let (x, mut room) = (side * f64::from_bits(low), [0.0; 4]);
        let at = Expansion::new(Shifted::new(a, &mut room), x, Precision::Compensated);
        let root = at.enclose().nearest();
        (root * side > 0.0).then_some((root, at.t[1]))
    }
}
