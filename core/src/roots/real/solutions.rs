//! All real solutions of p(x) = y, for one polynomial and one y.

use super::interval::Interval;
use super::last_resort;
use super::lone::Found;
use super::one::roots_of;
use super::polynomial::Lone;
use super::shape::Shape;
use super::table::MOST_DEGREE;
use crate::arith::compensated::two_sum;
use crate::error::Result;
use crate::exact::{Dyadic, ensure_numbers};
use crate::workspace;

/// Gives `deliver` the nearest doubles to the solutions in the interval, ascending and with
/// multiplicity. One that is too large is infinite. `a` and `y` are finite, `a` has no padding and a
/// degree of at least 1, and the caller is `in_isolation`.
pub fn solutions(a: &[f64], y: f64, interval: Interval, deliver: &mut dyn FnMut(&[f64])) -> Result {
    let (mut short, mut long);
    let heads = if a.len() <= MOST_DEGREE + 1 {
        short = [0.0; 2 * MOST_DEGREE + 1];
        &mut short[..2 * a.len() - 1]
    } else {
        long = workspace::filled(0.0, 2 * a.len() - 1)?;
        &mut long[..]
    };
    let (heads, all) = heads.split_at_mut(a.len());
    heads.copy_from_slice(a);
    let (tail, mut found);
    ((heads[0], tail), found) = (two_sum(a[0], -y), Found::new());
    if tail == 0.0 {
        let shape = Shape::of(a.len(), |i| heads[i])?;
        return roots_of(&heads[shape.zeros..], shape.scale, false, interval, &mut |nonzero| {
            let count = shape.deliver(nonzero, interval, all.len(), |k, x| all[k] = x);
            deliver(&all[..count]);
        });
    }
    if tail.is_finite() && (Lone { heads, tails: &[tail] }).solve(interval, false, &mut found) {
        deliver(&found);
        return Ok(());
    }
    ensure_numbers(a.len() + 16, 128)?;
    let term = |i: usize| if i == 0 { &Dyadic::from(a[0]) - &y.into() } else { a[i].into() };
    let p = workspace::collected((0..a.len()).map(term))?;
    last_resort::exact_roots(&p, interval).map(|roots| deliver(&roots))
}
