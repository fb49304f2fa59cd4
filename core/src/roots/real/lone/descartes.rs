//! Long polynomials whose coefficients change sign once, as a loan's do. By Descartes' rule there
//! is then one positive root, and it is simple. It is also well conditioned: the terms of either
//! sign add up to half of the scale, and differ in degree.

use super::{Facing, Found, Lone, subdivision};
use crate::arith::each;
use crate::roots::real::interval::Interval;
use crate::scheme;
use crate::simd::{Backend, Doubles, Task, dispatch};

/// A side of zero on which the signs change more often is left to `subdivision`.
pub fn solve(p: &Lone, interval: Interval, found: &mut Found) -> Option<()> {
    let sides = [(-1.0, interval.lo < 0.0), (1.0, interval.hi > 0.0)];
    let changes =
        sides.map(|(side, wanted)| (side, if wanted { sign_changes(p.heads, side) } else { 0 }));
    let (lo, hi) = (interval.lo, interval.hi);
    match changes.map(|(_, changes)| changes > 1) {
        [true, true] => subdivision::solve(p, interval, found)?,
        [true, false] => subdivision::solve(p, Interval { lo, hi: hi.min(0.0) }, found)?,
        [false, true] => subdivision::solve(p, Interval { lo: lo.max(0.0), hi }, found)?,
        [false, false] => {}
    }
    for (side, _) in changes.into_iter().filter(|&(_, changes)| changes == 1) {
        let (root, slope) = dispatch(OnlyRoot { p, side })?;
        if p.admits(interval, root, slope)? {
            found.try_push(root).ok()?;
        }
    }
    Some(())
}

/// Of the coefficients of p(side x), counted up to 2.
fn sign_changes(a: &[f64], side: f64) -> usize {
    let nonzero = a.iter().enumerate().filter(|(_, c)| **c != 0.0);
    let mut signs = nonzero.map(|(i, c)| (*c < 0.0) != (side < 0.0 && i % 2 == 1));
    let mut last = signs.next();
    signs.filter(|&sign| last.replace(sign) != Some(sign)).take(2).count()
}

#[derive(Clone, Copy)]
struct OnlyRoot<'a> {
    p: &'a Lone<'a>,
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
        let (OnlyRoot { p, side }, a, lanes) = (self, self.p.heads, Doubles::<B>::LANES);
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
        let size = f64::from_bits(low);
        let (reversed, mut start) = (size > 1.0, side * size.min(1.0 / size));
        // At a high degree, one step from so far leaves the last bits open.
        for _ in 0..3 {
            let (enclosure, root, slope) = Facing { p: *p, reversed, any: 0.0 }.round_from(start);
            if root * side > 0.0 && root.is_finite() {
                return Some((root, slope));
            }
            start = enclosure.estimate();
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn signs_change_as_often_as_there_are_roots_if_all_are_real() {
        // The roots are -1, -2 and -3, or -1, -2 and 3.
        let changes = |a: [f64; 4]| [-1.0, 1.0].map(|side| sign_changes(&a, side));
        assert_eq!(changes([6.0, 11.0, 6.0, 1.0]), [2, 0]);
        assert_eq!(changes([-6.0, -7.0, 0.0, 1.0]), [2, 1]);
    }

    #[test]
    fn a_root_on_the_other_side_is_not_taken() {
        let on = |side: f64| dispatch(OnlyRoot { p: &Lone::exact(&[0.5, 1.0]), side });
        assert_eq!([on(-1.0), on(1.0)], [Some((-0.5, 1.0)), None]);
    }
}
