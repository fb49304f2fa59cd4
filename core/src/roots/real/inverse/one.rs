//! One equation by itself: a call with few points, or a lane that the vectors have left open.

use super::abreast::{Abreast, Rows, Truth};
use super::equation::InPowers;
use super::isolate::{Scratch, isolate};
use super::linear;
use crate::arith::compensated::two_sum;
use crate::arith::{Real, two_to};
use crate::error::Result;
use crate::polynomial::low_zeros;
use crate::roots::real::cascade::MOST_DEGREE;
use crate::roots::real::enclosure::{Lanes, Shifted, clipped};
use crate::roots::real::interval::Interval;
use crate::roots::real::solutions::solutions;
use crate::simd::{Backend, Doubles, fused};

/// What doubles prove of the least solution in the widened interval.
#[derive(Clone, Copy)]
pub struct Candidate<R> {
    /// The nearest double. It is infinite if there is no solution, and NaN if nothing is proved.
    pub x: R,
    /// Has the sign of p' there.
    pub slope: R,
    /// There is no other solution below this.
    pub alone_until: R,
}

impl<R: Abreast> Candidate<R> {
    #[inline(always)]
    pub fn of_line(constant: (R, R), slope: R) -> Self {
        let alone_until = slope.constant(f64::INFINITY);
        Candidate { x: linear::quotient(constant, -slope), slope, alone_until }
    }

    /// For a degree up to `MOST_DEGREE`.
    #[inline(always)]
    pub fn of(q: impl Lanes<R>, (lo, hi): (R, R), scratch: &mut Scratch<R>) -> Self {
        if q.degree() == 1 {
            return Self::of_line((q.head(0), q.tail(0).unwrap_or(lo.constant(0.0))), q.head(1));
        }
        // No window can show a root on its end.
        let lo = (q.head(0).is_zero() & lo.is_zero()).select(lo.constant(f64::NAN), lo);
        let (bracket, rootless) = isolate(q, (lo, hi), scratch);
        let x = rootless.select(lo.constant(f64::INFINITY), bracket.solve(InPowers(q), None));
        Candidate { x, slope: bracket.values[1], alone_until: bracket.high }
    }

    /// The answer, and the lanes in which that is settled.
    #[inline(always)]
    pub fn answer(&self, interval: Interval) -> (R, R::Truth) {
        let x = self.x;
        let (lo, hi) = (x.constant(interval.lo), x.constant(interval.hi));
        let inside = lo.below(x) & x.below(hi);
        let too_high = hi.below(x) | x.constant(f64::MAX).below(x);
        let too_low = x.below(lo) & hi.at_most(self.alone_until);
        (inside.select(x, x.constant(f64::NAN)), inside | too_high | too_low)
    }
}

/// Whether the interval is worth cutting down to a bound on the roots.
#[inline(always)]
pub fn is_vast((lo, hi): (f64, f64)) -> bool {
    lo.abs().max(hi.abs()) > two_to(20)
}

/// [`clipped`], but never to a point. There are no roots beyond the bound to be found by mistake.
#[inline(always)]
pub fn within_bound<B: Backend>(
    q: impl Lanes<Doubles<B>>,
    ends: (Doubles<B>, Doubles<B>),
) -> (Doubles<B>, Doubles<B>) {
    let (lo, hi) = clipped(q, ends);
    (lo, hi.larger(lo.abs().mul_add(lo.constant(two_to(-20)), lo)))
}

/// The double nearest to the least solution in the interval, or NaN. `a` has no padding and a degree
/// of at least 1, and it and `y` are finite.
#[inline(never)]
pub fn least(a: &[f64], y: f64, interval: Interval) -> Result<f64> {
    if y == a[0] && interval.contains(0.0) {
        // No enclosure rounds to 0, so that solution is divided out.
        let rest = &a[1 + low_zeros(&a[1..])..];
        let below = match rest.len() > 1 && interval.lo < 0.0 {
            true => least(rest, 0.0, Interval { hi: 0.0, ..interval })?,
            false => f64::NAN,
        };
        return Ok(if below.is_nan() { 0.0 } else { below });
    }
    if a.len() <= MOST_DEGREE + 1
        && let Some(x) = settled(a, y, interval, candidate(a, y, interval))?
    {
        return Ok(x);
    }
    let mut least = f64::NAN;
    solutions(a, y, interval, &mut |all| least = all.first().copied().unwrap_or(f64::NAN))?;
    Ok(least)
}

fn candidate(a: &[f64], y: f64, interval: Interval) -> Candidate<f64> {
    let (constant, mut ends) = (two_sum(a[0], -y), interval.widened());
    if is_vast(ends) {
        let lane = |x: f64| Doubles::splat(pulp::Scalar::new(), x);
        let mut room = [0.0; 4];
        let q = Shifted::new(a, &mut room).with_constant((lane(constant.0), lane(constant.1)));
        let (lo, hi) = within_bound(q, (lane(ends.0), lane(ends.1)));
        ends = (lo.lanes()[0], hi.lanes()[0]);
    }
    fused(
        Rows { a, constant },
        ends,
        #[inline(always)]
        |q, ends| Candidate::of(q, ends, &mut [0.0; MOST_DEGREE + 1]),
    )
}

/// The answer, if the candidate leads to it. One that rounds to an end takes an exact sign.
pub fn settled(
    a: &[f64],
    y: f64,
    interval: Interval,
    found: Candidate<f64>,
) -> Result<Option<f64>> {
    if let (x, true) = found.answer(interval) {
        return Ok(Some(x));
    }
    if !interval.contains(found.x) {
        return Ok(None);
    }
    if interval.has_solution_at(found.x, a, y, found.slope)? {
        return Ok(Some(found.x));
    }
    Ok((found.x > interval.lo || interval.hi <= found.alone_until).then_some(f64::NAN))
}
