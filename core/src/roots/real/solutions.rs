//! All real solutions of p(x) = y, for one polynomial and one y.

use super::interval::Interval;
use super::last_resort;
use crate::error::Result;
use crate::exact::{Dyadic, ensure_numbers};
use crate::workspace;

/// Gives `deliver` the nearest doubles to the solutions in the interval, ascending and with
/// multiplicity. One that is too large is infinite. `a` and `y` are finite, `a` has no padding and a
/// degree of at least 1, and the caller is `in_isolation`.
pub fn solutions(a: &[f64], y: f64, interval: Interval, deliver: &mut dyn FnMut(&[f64])) -> Result {
    ensure_numbers(a.len() + 16, 128)?;
    let term = |i: usize| if i == 0 { &Dyadic::from(a[0]) - &y.into() } else { a[i].into() };
    let p = workspace::collected((0..a.len()).map(term))?;
    last_resort::exact_roots(&p, interval).map(|roots| deliver(&roots))
}
