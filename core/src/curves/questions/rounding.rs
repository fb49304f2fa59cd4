//! Takes the root of a bracket to the nearest double in x.

use super::cells::Bracket;
use super::equation::{Abreast, Equation};
use crate::arith::compensated::two_sum;
use crate::arith::{Real, two_to};
use crate::curves::Form;
use crate::error::Result;
use crate::roots::real::enclosure::LEAST_LEADING;
use crate::roots::real::last_resort::nearest_between;
use crate::simd::{Backend, Doubles, Task};

/// Each has the cube of the error before it, and the first nearly always suffices.
const MOST_STEPS: usize = 4;

/// Rounds by an enclosure. That shows the difference monotonic from a point of the bracket's model to
/// the root that it encloses, which is therefore the only one that the bracket can have.
pub struct Round<'a, 'b> {
    pub equations: &'a [Equation<'b>],
    pub degree: usize,
    pub brackets: &'a mut [Bracket],
}

impl Task for Round<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) {
        for brackets in self.brackets.chunks_mut(Doubles::<B>::LANES) {
            let bracket = |lane: usize| &brackets[lane.min(brackets.len() - 1)];
            let abreast = Abreast::new(backend, |lane| &self.equations[bracket(lane).equation]);
            let terms = abreast.terms(self.degree);
            let [origin, scale] = frame(terms.basis.form, abreast.ends());
            let left = Doubles::from_fn(backend, |lane| bracket(lane).range[0]);
            let right = Doubles::from_fn(backend, |lane| bracket(lane).range[1]);
            let mut v = Doubles::from_fn(backend, |lane| bracket(lane).guess);
            let mut root = v.constant(f64::NAN);
            for _ in 0..MOST_STEPS {
                let enclosure = terms.enclose(v);
                root = root.equals(root).select(root, enclosure.mapped(origin, scale).nearest());
                if !(!root.equals(root)).any() {
                    break;
                }
                v = enclosure.estimate().larger(left).smaller(right);
            }
            let guess = scale.0.mul_add(v, origin.0);
            for (lane, bracket) in brackets.iter_mut().enumerate() {
                (bracket.root, bracket.guess) = (root.lanes()[lane], guess.lanes()[lane]);
            }
        }
    }
}

/// The origin and the scale of x in the variable, as heads and tails. A scale too small is NaN.
#[inline(always)]
pub fn frame<R: Real>(form: Form, [lo, hi]: [R; 2]) -> [(R, R); 2] {
    let (zero, one, half) = (lo.constant(0.0), lo.constant(1.0), lo.constant(0.5));
    match form {
        Form::Powers => [(zero, zero), (one, zero)],
        Form::Local => [(lo, zero), (one, zero)],
        _ => {
            let (scale, tail) = two_sum(hi * half, -(lo * half));
            let scale = scale.if_below(lo.constant(LEAST_LEADING), lo.constant(f64::NAN), scale);
            [two_sum(lo * half, hi * half), (scale, tail)]
        }
    }
}

/// The root of a bracket that has been through [`Round`], if it has one.
#[inline]
pub fn root(equation: &Equation, bracket: &Bracket) -> Result<Option<f64>> {
    if !bracket.certain {
        for (end, rises_to_it) in bracket.ends.into_iter().zip([!bracket.rising, bracket.rising]) {
            let residual = equation.residual(end)?;
            if residual == 0.0 || (residual > 0.0) != rises_to_it {
                return Ok((residual == 0.0).then_some(end));
            }
        }
    }
    if bracket.root.is_nan() { by_signs(equation, bracket) } else { Ok(bracket.root) }.map(Some)
}

#[cold]
fn by_signs(equation: &Equation, bracket: &Bracket) -> Result<f64> {
    let [low, high] = close_in(bracket, |x| equation.residual(x))?;
    nearest_between(low, high, |tie| {
        let sign = equation.sign_at_tie([low, high], tie)?;
        Ok(if bracket.rising { sign.reverse() } else { sign })
    })
}

/// The two neighbours around a root strictly inside the bracket, or the root twice. It goes by
/// secants and, if those are slow, by halving the number of doubles between.
fn close_in(bracket: &Bracket, mut residual: impl FnMut(f64) -> Result<f64>) -> Result<[f64; 2]> {
    let [mut low, mut high] = bracket.ends;
    let nudge = (high - low) * two_to(-24);
    // No enclosure rounds a root at 0, which symmetry makes common.
    let mut x = if bracket.guess.abs() < nudge { 0.0 } else { bracket.guess };
    let (mut before, mut steps) = (None, 0);
    while low.next_up() < high {
        if !(low <= x && x <= high) || (steps > 8 && steps % 2 == 1) {
            x = halfway(low, high);
        }
        x = x.larger(low.next_up()).smaller(high.next_down());
        let residual = residual(x)?;
        if residual == 0.0 {
            return Ok([x, x]);
        }
        let is_short = (residual < 0.0) == bracket.rising;
        *(if is_short { &mut low } else { &mut high }) = x;
        x += match before.replace((x, residual)) {
            Some((last, was)) => (x - last) * (residual / (was - residual)),
            None if is_short => nudge,
            None => -nudge,
        };
        steps += 1;
    }
    Ok([low, high])
}

/// With as many doubles on either side, or 0 if that is between.
fn halfway(low: f64, high: f64) -> f64 {
    let size = f64::from_bits(low.abs().to_bits().midpoint(high.abs().to_bits()));
    match (low < 0.0, high > 0.0) {
        (true, true) => 0.0,
        (true, false) => -size,
        _ => size,
    }
}

#[cfg(test)]
mod tests;
