//! The formulas for one polynomial. Its chains of dependent steps set the time, so this is scalar
//! code, which has nothing to set up and skips the roots that are complex.

use super::{Short, bound, estimate, repeats, sorted};
use crate::arith::bundle::{Bundle, bundle};
use crate::arith::{Real, U, each, rarely, two_to};
use crate::roots::quadratic::Quadratic;
use crate::roots::real::enclosure::{Expansion, Lanes, Precision};
use crate::roots::real::interval::Interval;
use crate::roots::real::polynomial::Lone;
use crate::scheme;
use crate::simd::{Doubles, fused};

/// Up to four roots, ascending and then NaN.
pub type Few = [f64; 4];

/// Sets the roots in the interval and returns their number, if that is proved. The coefficients
/// may be any doubles.
#[inline(always)]
pub fn solve(p: &Lone, interval: &Interval, roots: &mut Few) -> Option<usize> {
    macro_rules! with_fma {
        ($solver:expr) => {
            fused(
                (p, interval),
                roots,
                #[inline(always)]
                |(p, interval), roots| $solver(p, interval, roots),
            )
        };
    }
    match p.heads.len() {
        3 if p.tails.is_empty() => with_fma!(quadratic),
        4 => with_fma!(higher::<3>),
        5 => with_fma!(higher::<4>),
        _ => None,
    }
}

#[inline(always)]
fn quadratic(p: &Lone, interval: &Interval, roots: &mut Few) -> Option<usize> {
    let a = [p.heads[0], p.heads[1], p.heads[2]];
    // Rounding is monotonic, so this is sure. It decides the branch long before the proof could.
    if a[1] * a[1] < 4.0 * a[0] * a[2] && (a[0].abs() + a[2].abs()) < two_to(1000) {
        *roots = [f64::NAN; 4];
        return Some(0);
    }
    let quadratic = Quadratic::new(a);
    if quadratic.discriminant < 0.0 {
        *roots = [f64::NAN; 4];
        return Some(0);
    }
    let [x, y] = quadratic.nearest();
    if (x + y).is_nan() {
        return None;
    }
    select(p, interval, [x, y], [(x - y) * a[2].signum(), (y - x) * a[2].signum()], roots)
}

/// Heads and tails of degree N.
#[derive(Clone, Copy)]
struct Unrolled<'a, const N: usize>(&'a [f64; 5], &'a [f64; 5]);

impl<const N: usize> Lanes<f64> for Unrolled<'_, N> {
    const UNROLLED: bool = true;
    #[inline(always)]
    fn degree(self) -> usize {
        N
    }
    #[inline(always)]
    fn head(self, i: usize) -> f64 {
        self.0[i]
    }
    #[inline(always)]
    fn tail(self, i: usize) -> Option<f64> {
        Some(self.1[i])
    }
}

impl<const N: usize> Lanes<Bundle<f64, 4>> for Unrolled<'_, N> {
    const UNROLLED: bool = true;
    #[inline(always)]
    fn degree(self) -> usize {
        N
    }
    #[inline(always)]
    fn head(self, i: usize) -> Bundle<f64, 4> {
        Bundle([self.0[i]; 4])
    }
    #[inline(always)]
    fn tail(self, i: usize) -> Option<Bundle<f64, 4>> {
        Some(Bundle([self.1[i]; 4]))
    }
}

#[inline(always)]
fn higher<const N: usize>(p: &Lone, interval: &Interval, roots: &mut Few) -> Option<usize> {
    let a: [f64; 5] = each(|i| if i <= N { p.heads[i] } else { 0.0 });
    let (left, right) = (sure_value::<N>(&a, interval.lo), sure_value::<N>(&a, interval.hi));
    let inverse = 1.0 / a[N];
    let (mut c, mut unit) = (each::<f64, 4>(|i| if i < N { a[i] * inverse } else { 0.0 }), 1.0);
    if !(two_to(-20)..two_to(29)).contains(&((c[0].abs() + c[1].abs()) + (c[2].abs() + c[3].abs())))
    {
        let (scaled, scale) = Short::<_, N>(each(|i| one_lane(a[i]))).monic();
        (c, unit) = (each(|i| scaled[i].lanes()[0]), scale.lanes()[0]);
    }
    let (most, [i, j]) = bound::<_, N>(one_lane(a[N]), each(|i| one_lane(c[i])));
    // With at most two roots, the signs at the ends tell how many are inside, but for one case.
    let most = most.lanes()[0];
    let is_few = most == (N - 2) as f64 && unit == 1.0;
    let is_clear = if N == 3 { left > 0.0 || right < 0.0 } else { left < 0.0 && right < 0.0 };
    if most == 0.0 || (is_clear && is_few) {
        *roots = [f64::NAN; 4];
        return Some(0);
    }
    let tails = if p.tails.is_empty() { [0.0; 5] } else { each(|i| p.tail(i)) };
    let (q, invariants) = (Unrolled::<N>(&a, &tails), [i.lanes()[0], j.lanes()[0]]);
    if const { N == 3 } && most == 1.0 {
        let (root, slope) = round(q, estimate::only_root(c[2], invariants) * unit)?;
        return select(p, interval, [root], [slope], roots);
    }
    let x = estimate::roots::<_, N>(c, estimate::outermost_alone(invariants));
    if const { N == 4 } && is_few && left * right < 0.0 {
        let pair = if x[0].is_nan() { [x[2], x[3]] } else { [x[0], x[1]] };
        let (root, _) =
            round(q, left.if_below(0.0, pair[0].larger(pair[1]), pair[0].smaller(pair[1])))?;
        *roots = [root, f64::NAN, f64::NAN, f64::NAN];
        return (interval.lo < root && root < interval.hi).then_some(1);
    }
    // A quartic with two real roots has them in one factor.
    let x = if N == 4 && most == 2.0 && x[0].is_nan() { [x[2], x[3], x[0], x[1]] } else { x };
    // Side by side, since one after another they would not overlap.
    let starts: Bundle<f64, 4> = bundle!(k => x[k.min(N - 1)] * unit);
    let at = Expansion::new(q, starts, Precision::Compensated);
    let (Bundle(nearest), Bundle(slopes)) = (at.enclose_near().nearest(), at.t[1]);
    let (mut found, mut slopes): ([f64; N], [f64; N]) =
        (each(|k| (k as f64).if_below(most, nearest[k], f64::NAN)), each(|k| slopes[k]));
    for k in 0..N {
        if ((k as f64) < most) & found[k].is_nan() {
            rarely();
            (found[k], slopes[k]) = round(q, starts.0[k])?;
        }
    }
    if repeats::<_, N>(each(|k| one_lane(found[k]))).any() || most.is_nan() {
        return None;
    }
    select(p, interval, found, slopes, roots)
}

/// The nearest double to the root near `start`, and the slope there.
#[inline(always)]
fn round(q: impl Lanes<f64>, mut start: f64) -> Option<(f64, f64)> {
    for _ in 0..4 {
        let at = Expansion::new(q, start, Precision::Compensated);
        let enclosure = at.enclose_near();
        if !enclosure.nearest().is_nan() {
            return Some((enclosure.nearest(), at.t[1]));
        }
        start = Some(enclosure.estimate()).filter(|x| !x.is_nan())?;
    }
    None
}

/// Has the sign of p over its leading coefficient at `end`, or is zero. It holds for roots within
/// 2^31, which `discriminant` asks for. A term meets N roundings, and one of its coefficient.
#[inline(always)]
fn sure_value<const N: usize>(a: &[f64; 5], end: f64) -> f64 {
    let x = end.larger(-two_to(31)).smaller(two_to(31));
    let value: f64 = scheme::evaluate(
        N,
        #[inline(always)]
        |i| a[i],
        &x,
    );
    let size: f64 = scheme::evaluate(
        N,
        #[inline(always)]
        |i| a[i].abs(),
        &x.abs(),
    );
    size.mul_add(8.0 * U, two_to(-900)).if_below(value.abs(), value.with_sign_of(a[N]), 0.0)
}

#[inline(always)]
fn one_lane(x: f64) -> Doubles<pulp::Scalar> {
    Doubles::splat(pulp::Scalar::new(), x)
}

/// Picks those of `found` that are in the interval. Each is finite, or NaN for none.
#[inline(always)]
fn select<const N: usize>(
    p: &Lone,
    interval: &Interval,
    mut found: [f64; N],
    slopes: [f64; N],
    roots: &mut Few,
) -> Option<usize> {
    const NONE: f64 = f64::INFINITY;
    if found.iter().fold(false, |any, &x| any | interval.ends_at(x)) {
        rarely();
        for k in 0..N {
            found[k] = if p.admits(*interval, found[k], slopes[k])? { found[k] } else { f64::NAN };
        }
    }
    let Interval { lo, hi } = *interval;
    let inside: [f64; N] = sorted(each(|k| {
        found[k].if_below(lo, NONE, hi.if_below(found[k], NONE, found[k].smaller(NONE)))
    }));
    *roots = each(|k| if k < N { inside[k].if_below(NONE, inside[k], f64::NAN) } else { f64::NAN });
    Some(found.iter().map(|&x| usize::from((lo <= x) & (x <= hi))).sum())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_poor_estimate_gets_more_steps() {
        let q = Unrolled::<3>(&[-8.0, 0.0, 0.0, 1.0, 0.0], &[0.0; 5]);
        assert_eq!(round(q, 2.1).map(|(root, _)| root), Some(2.0));
    }

    #[test]
    fn a_sure_value_is_never_wrong_and_soon_sure() {
        for k in -200..=200 {
            // -(x - 1)^3, whose size is 8.
            let offset = f64::from(k) * 2.1e-7;
            let value = sure_value::<3>(&[1.0, -3.0, 3.0, -1.0, 0.0], 1.0 + offset);
            let is_small = offset.abs().powi(3) < 128.0 * U;
            assert!(value * offset > 0.0 || (value == 0.0 && is_small), "{k}");
        }
    }
}
