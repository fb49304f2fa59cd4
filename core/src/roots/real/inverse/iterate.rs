//! From a bracket with one root to the double nearest to it. Every inverse takes these steps.

use super::abreast::{Abreast, Truth};
use super::equation::Equation;
use crate::arith::{U, two_to};

const BOLD_STEPS: usize = 3;
/// Enough for bisection alone to cross many decades.
const MOST_SWEEPS: usize = 100;
/// Compensated steps, for a root that plain values leave blurred.
const MOST_TRIES: usize = 6;

/// q has at most one root between `low` and `high`. A lane whose ends are NaN asks for nothing.
#[derive(Clone, Copy)]
pub struct Bracket<R> {
    pub low: R,
    pub high: R,
    /// Estimates of q at the ends. Their signs must be right, as they give the slope's at the root.
    pub values: [R; 2],
}

/// x as `origin` + `scale` v, where v is the variable of q. Each is a head and a tail.
#[derive(Clone, Copy)]
pub struct Map<R> {
    pub origin: (R, R),
    pub scale: (R, R),
}

impl<R: Abreast> Bracket<R> {
    #[inline(always)]
    pub fn none(nan: R) -> Self {
        Bracket { low: nan, high: nan, values: [nan; 2] }
    }

    /// The double nearest to the x of the root, or NaN where that is not proved. Without a `map`, x
    /// is the variable.
    #[inline(always)]
    pub fn solve(&self, q: impl Equation<R>, map: Option<Map<R>>) -> R {
        self.solve_from(None, q, map)
    }

    /// [`Self::solve`], without a search if each lane has a `guess` that is not NaN.
    #[inline(always)]
    pub fn solve_from(&self, guess: Option<R>, q: impl Equation<R>, map: Option<Map<R>>) -> R {
        let wanted = self.low.below(self.high);
        let mut v = match guess {
            Some(v) if !(wanted & !v.is_number()).any() => wanted.select(v, v.constant(f64::NAN)),
            _ => self.converge(q),
        };
        let (zero, nan) = (v.constant(0.0), v.constant(f64::NAN));
        let mut at_zero = q.vanishes_at_zero() & self.low.below(zero) & zero.below(self.high);
        if let Some(map) = map {
            at_zero = at_zero & map.origin.0.is_zero() & map.scale.0.is_number();
        }
        let mut x = at_zero.select(zero, nan);
        for _ in 0..MOST_TRIES {
            let root = q.enclose(v);
            let ((low, high), next) = (root.ends(), root.estimate());
            let nearest = match map {
                Some(Map { origin, scale }) => root.mapped(origin, scale).nearest(),
                None => root.nearest(),
            };
            let proved = self.low.below(low) & high.below(self.high) & nearest.is_number();
            x = proved.select(nearest, x);
            let moves = (v.abs() * v.constant(4.0 * U)).below((next - v).abs());
            if !(moves & !x.is_number()).any() {
                break;
            }
            v = next;
        }
        x
    }

    /// Calibration curves are nearly straight, so a few of Halley's steps from the chord are tried
    /// first, with no care for the bracket.
    #[inline(always)]
    fn converge<Q: Equation<R>>(&self, q: Q) -> R {
        let Bracket { low, high, values: [first, last] } = *self;
        let mut x = (first / (first - last)).mul_add(high - low, low);
        let wanted = low.below(high);
        for _ in 0..BOLD_STEPS {
            let t @ [t0, t1, t2] = q.taylor(x);
            let divisor = t0.mul_add(t2, -(t1 * t1));
            // The product with zero keeps a divisor that has overflowed from passing for convergence.
            let step = divisor.mul_add(x.constant(0.0), t0 * t1) / divisor;
            let ended = self.ends_with::<Q>(x, t, step);
            x = (x + step).larger(low).smaller(high);
            if !(wanted & !ended).any() {
                return wanted.select(x, low.constant(f64::NAN));
            }
        }
        self.converge_carefully(q, wanted.select(x, low.constant(f64::NAN)))
    }

    /// Laguerre's steps, and bisection where they leave the bracket or dawdle.
    #[inline(always)]
    fn converge_carefully<Q: Equation<R>>(&self, q: Q, mut x: R) -> R {
        let Bracket { mut low, mut high, values: [first, last] } = *self;
        let (zero, one, wanted) = (x.constant(0.0), x.constant(1.0), x.is_number());
        let before = first.if_below(last, -one, one);
        for sweep in 0..MOST_SWEEPS {
            let t = q.taylor(x);
            let ahead = zero.below(t[0] * before);
            (low, high) = (ahead.select(x, low), ahead.select(high, x));
            let length = t[0].is_zero().select(zero, laguerre(t, q.degree()));
            let (next, middle) =
                (x + ahead.select(length, -length), (low + high) * x.constant(0.5));
            let next = (low.at_most(next) & next.at_most(high)).select(next, middle);
            let moves = wanted & !(self.ends_with::<Q>(x, t, next - x) | (next - x).is_zero());
            let forced = sweep > 6 && sweep % 2 == 0;
            x = wanted.select(if forced { moves.select(middle, next) } else { next }, x);
            if !moves.any() {
                break;
            }
        }
        x
    }

    #[inline(always)]
    fn ends_with<Q: Equation<R>>(&self, x: R, [_, t1, t2]: [R; 3], step: R) -> R::Truth {
        let (length, width) = (step.abs() * x.constant(1.0 / Q::TOLERANCE), self.high - self.low);
        let size = x.abs().mul_add(x.constant(256.0), width * x.constant(two_to(-40)));
        // A root just outside the bracket has the other slope.
        let slope = self.values[0].if_below(self.values[1], t1, -t1);
        length.below(size.smaller(width)) & (length * t2.abs()).below(slope)
    }
}

/// The length of Laguerre's step, which can start from a turning point, and crosses the decades of
/// a high power at once. Taking ratios first keeps the squares in range.
#[inline(always)]
fn laguerre<R: Abreast>([t0, t1, t2]: [R; 3], degree: usize) -> R {
    let (n, inverse) = (degree as u32 as f64, t0.constant(1.0) / t0);
    let (slope, bend) = ((t1 * inverse).abs(), t2 * inverse);
    let root = slope * t0.constant(n - 1.0);
    let square = root.mul_add(root, bend * t0.constant(-2.0 * n * (n - 1.0)));
    t0.constant(n) / (slope + square.abs().sqrt())
}

#[cfg(test)]
mod tests;
