//! Brackets the least root of a short polynomial in powers, by Descartes' rule of signs.
//!
//! With x = l + w / (1 + s), the roots of q in (l, l + w) are the positive ones of
//! (1 + s)^n q(x), whose coefficients d_k are C(n, k) times Bernstein's. If they change sign once,
//! there is one root and it is simple; if never, there is none. A monotonic polynomial usually
//! shows that at once. Otherwise a window moves up from the left, and narrows until it does.
//!
//! A term of d_k meets at most 3n + 1 roundings: its coefficient's, and n each in the shift to l,
//! the scaling by w and the shift by 1. So with room for those of the bound, the error is at
//! most (4n + 2) u C(n, k) S, where S is the sum of |q_i| (|l| + w)^i and C(n, k) < 2^n. Underflow
//! is covered as in `enclosure`, since the powers of w are kept clear of it.

use super::abreast::{Abreast, Truth};
use super::iterate::Bracket;
use crate::arith::{U, two_to};
use crate::roots::real::cascade::MOST_DEGREE;
use crate::roots::real::enclosure::{LEAST_LEADING, Lanes, TINY};

const MOST_WINDOWS: usize = 64;
/// Not a half, which would put the windows' ends on round numbers, where roots often are.
const NARROWING: f64 = 0.47;
/// A window this narrow, beside its distance from 0, has roots that plain arithmetic cannot part.
const NARROWEST: f64 = two_to(-26);
/// With S below this, no d_k overflows.
const MOST_SCALE: f64 = two_to(950);

/// Room for the coefficients.
pub type Scratch<R> = [R; MOST_DEGREE + 1];

/// The bracket of the least root in [lo, hi], and the lanes that are proved to have no root there.
/// In a lane with neither, nothing is proved. The degree is at most `MOST_DEGREE`.
#[inline(always)]
pub fn isolate<R: Abreast>(
    q: impl Lanes<R>,
    (lo, hi): (R, R),
    scratch: &mut Scratch<R>,
) -> (Bracket<R>, R::Truth) {
    let nan = lo.constant(f64::NAN);
    let (mut found, mut rootless) = (Bracket::none(nan), lo.below(lo));
    let (mut left, mut right, mut open) = (lo, hi, lo.below(hi));
    for _ in 0..MOST_WINDOWS {
        // Rounded up. If that takes in a root, it is not found in the bracket.
        let width = (right - left) * lo.constant(1.0 + 4.0 * U);
        let d = &mut scratch[..=q.degree()];
        let error = transform(q, left, width, d);
        let (none, one) = changes(d, error);
        let (none, one) = (none & open, one & open);
        found = Bracket {
            low: one.select(left, found.low),
            high: one.select(right, found.high),
            values: [one.select(d[0], found.values[0]), one.select(d[q.degree()], found.values[1])],
        };
        rootless = rootless | (none & hi.at_most(right));
        open = open & !(one | rootless) & error.is_number();
        if !open.any() {
            break;
        }
        open = open & (left.abs() * lo.constant(NARROWEST)).below(width);
        left = none.select(right, left);
        let growth = none.select(lo.constant(2.0), lo.constant(NARROWING));
        right = width.mul_add(growth, left).smaller(hi);
    }
    (found, rootless)
}

/// Sets `d`, from the left end to the right. Returns the bound on the errors of its first and last
/// entries, or NaN.
#[inline(always)]
fn transform<R: Abreast>(q: impl Lanes<R>, left: R, width: R, d: &mut [R]) -> R {
    let (n, reach) = (d.len() - 1, left.abs() + width);
    d[n] = q.head(n);
    let mut scale = d[n].abs() + left.constant(LEAST_LEADING);
    for i in (0..n).rev() {
        d[i] = q.head(i);
        scale = scale.mul_add(reach, d[i].abs());
    }
    if left.constant(0.0).below(left.abs()).any() {
        for k in 0..n {
            let mut sum = d[n];
            for c in d[k..n].iter_mut().rev() {
                sum = sum.mul_add(left, *c);
                *c = sum;
            }
        }
    }
    let mut power = left.constant(1.0);
    for c in &mut d[1..] {
        power = power * width;
        *c = *c * power;
    }
    for k in (1..=n).rev() {
        let mut sum = d[0];
        for c in &mut d[1..=k] {
            sum = sum + *c;
            *c = sum;
        }
    }
    // The last entry is the sum of all terms, and so shows an overflow in any.
    let in_range = (scale + d[n].abs()).below(left.constant(MOST_SCALE))
        & left.constant(LEAST_LEADING).below(power);
    let error = scale.mul_add(left.constant((4 * n + 2) as u32 as f64 * U), left.constant(TINY));
    in_range.select(error, left.constant(f64::NAN))
}

/// Where the signs surely never change, and where they surely change once. One entry between the two
/// signs may be in doubt.
#[inline(always)]
fn changes<R: Abreast>(d: &[R], error: R) -> (R::Truth, R::Truth) {
    let (n, one) = (d.len() - 1, error.constant(1.0));
    let sign = d[0].if_below(error.constant(0.0), -one, one);
    let inner = error * error.constant(two_to(n as i64));
    let mut unchanged = error.below(d[0].abs());
    let mut in_order = unchanged;
    for &c in &d[1..n] {
        in_order = in_order & (unchanged | (c * sign).below(-inner));
        unchanged = unchanged & inner.below(c * sign);
    }
    let last = d[n] * sign;
    (unchanged & error.below(last), in_order & last.below(-error))
}

#[cfg(test)]
mod tests;
