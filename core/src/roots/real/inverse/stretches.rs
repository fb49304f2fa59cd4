//! The monotonic stretches of a polynomial, found once for all the values that it is to take.

use super::abreast::Rows;
use super::equation::{Equation, InPowers};
use super::survey::{ALL_LEVELS, survey};
use crate::arith::{Real, U, two_to};
use crate::error::{Error, Result};
use crate::exact::Dyadic;
use crate::polynomial::low_zeros;
use crate::roots::isolate_exact;
use crate::roots::real::cascade::critical_zones;
use crate::roots::real::cascade::{MOST_DEGREE, ROOM};
use crate::roots::real::enclosure::{Expansion, Precision, Shifted};
use crate::roots::real::interval::Interval;
use crate::roots::real::last_resort;
use crate::simd::fused;
use crate::sorting::sort;
use crate::workspace;
use arrayvec::ArrayVec;

/// An end of the interval, or a zone that may hold a root of p'. Between two, p is strictly monotonic.
#[derive(Clone, Copy)]
pub struct Turn {
    pub left: f64,
    pub right: f64,
    /// Bounds on p from `left` to `right`. NaN where there are none.
    pub least: f64,
    pub most: f64,
}

/// Calls `work` with the turns in ascending order, or with none if they cannot be had. The degree
/// is at least 1, and up to `MOST_DEGREE` nothing is allocated.
pub fn with_turns<T>(a: &[f64], interval: Interval, work: impl FnOnce(&[Turn]) -> T) -> Result<T> {
    let interval = without_overflow(a, interval);
    let (lo, hi) = interval.widened();
    let mut short = Short::new();
    let mut long;
    let turns = if is_monotonic(a, [lo, hi]) {
        short.extend([Turn::new(lo, lo), Turn::new(hi, hi)]);
        &mut short[..]
    } else if a.len() <= MOST_DEGREE + 1 {
        if let Some(zones) = critical_zones(a, interval) {
            // Beyond the bound on the roots, the cascade's interval is a point outside ours.
            let all = [(lo, lo)].into_iter().chain(zones).chain([(hi, hi)]);
            short.extend(
                all.map(|(left, right)| Turn::new(left.clamp(lo, hi), right.clamp(lo, hi))),
            );
        }
        &mut short[..]
    } else {
        long = match by_all_roots(a, lo, hi) {
            Err(Error::NoConvergence) => Vec::new(),
            found => found?,
        };
        &mut long[..]
    };
    fused(
        a,
        &mut *turns,
        #[inline(always)]
        |a, turns| {
            for turn in turns {
                (turn.least, turn.most) = range(a, turn.left, turn.right);
            }
        },
    );
    Ok(work(turns))
}

/// An interval that holds the given one. An end at which p may overflow is as good as an infinite
/// one, or else moves back to where p is in range.
fn without_overflow(a: &[f64], Interval { lo, hi }: Interval) -> Interval {
    let far = two_to((500 / (a.len() - 1)) as i64);
    let scale = |x: f64| a.iter().rfold(0.0, |sum, c| sum * x.abs() + c.abs());
    let moved = |x: f64, outward: f64| match x.abs() <= far || scale(x) < two_to(900) {
        true => x,
        false if x * outward > 0.0 => outward * f64::INFINITY,
        false => -outward * far,
    };
    Interval { lo: moved(lo, -1.0), hi: moved(hi, 1.0) }
}

/// Whether that is cheaply proved, as it is for most long polynomials that anyone inverts.
fn is_monotonic(a: &[f64], [lo, hi]: [f64; 2]) -> bool {
    let leading = a[a.len() - 1];
    if lo >= 0.0 && a[1..].iter().all(|&c| c == 0.0 || (c < 0.0) == (leading < 0.0)) {
        return true;
    }
    let p = InPowers(Rows { a, constant: (a[0], 0.0) });
    a.len() > MOST_DEGREE + 1 && (hi - lo).is_finite() && {
        let direction = 1f64.copysign(p.taylor(0.5 * lo + 0.5 * hi)[1]);
        let cell = &|centre, reach| {
            fused(
                centre,
                reach,
                #[inline(always)]
                |centre, reach| p.cell(centre, reach),
            )
        };
        // The bounds are widest at an end, and if its cells are too narrow the survey would be in vain.
        [lo, hi].into_iter().all(|end| cell(end, (hi - lo) / 2000.0).slope != 0.0)
            && survey(cell, direction, [lo, hi], ALL_LEVELS, 0.0).is_some()
    }
}

/// Bounds on p over the whole interval.
pub fn reach(turns: &[Turn]) -> [f64; 2] {
    let bounds = |[least, most]: [f64; 2], turn: &Turn| {
        (turn.least <= turn.most).then(|| [least.smaller(turn.least), most.larger(turn.most)])
    };
    let found = turns.iter().try_fold([f64::INFINITY, f64::NEG_INFINITY], bounds);
    found.filter(|_| !turns.is_empty()).unwrap_or([f64::NEG_INFINITY, f64::INFINITY])
}

type Short = ArrayVec<Turn, { ROOM + 2 }>;

impl Turn {
    fn new(left: f64, right: f64) -> Turn {
        Turn { left, right, least: f64::NAN, most: f64::NAN }
    }
}

fn by_all_roots(a: &[f64], lo: f64, hi: f64) -> Result<Vec<Turn>> {
    let zeros = low_zeros(&a[1..]);
    crate::exact::ensure_numbers(a.len(), 128)?;
    let terms = (zeros + 1..a.len()).map(|i| &Dyadic::from(a[i]) * &(i as f64).into());
    let slope = workspace::collected(terms)?;
    let factors = if slope.len() > 1 { isolate_exact(&slope, (lo, hi))? } else { Vec::new() };
    let mut turns = workspace::with_capacity(a.len() + 2)?;
    let mut add = |(left, right): (f64, f64)| {
        if left <= hi && right >= lo {
            turns.push(Turn::new(left.larger(lo), right.smaller(hi)));
        }
    };
    for factor in factors {
        let roots = factor.roots()?;
        last_resort::ensure_room(&roots)?;
        for (left, right) in roots.iter().map(last_resort::ends) {
            add((left.next_down(), right.next_up()));
        }
    }
    [(lo, lo), (hi, hi)].into_iter().chain((zeros > 0).then_some((0.0, 0.0))).for_each(add);
    sort(&mut turns, |s, t| s.left.total_cmp(&t.left).then(s.right.total_cmp(&t.right)));
    for k in 1..turns.len() {
        turns[k].left = turns[k].left.larger(turns[k - 1].right);
        turns[k].right = turns[k].right.larger(turns[k].left);
    }
    Ok(turns)
}

/// Bounds on p from `left` to `right`, or NaN.
#[inline(always)]
fn range(a: &[f64], left: f64, right: f64) -> (f64, f64) {
    if left == right && left.is_infinite() {
        let limit = a[a.len() - 1] * if a.len().is_multiple_of(2) { left } else { f64::INFINITY };
        return (limit, limit);
    }
    let mut room = [0.0; 4];
    let at = Expansion::new(Shifted::new(a, &mut room), left, Precision::Compensated);
    let (value, spread) = (at.t[0], at.spread(right - left));
    // With room for the rounding of the last two sums.
    let spread = spread + 4.0 * U * (value.abs() + spread);
    if spread.is_finite() { (value - spread, value + spread) } else { (f64::NAN, f64::NAN) }
}

#[cfg(test)]
mod tests;
