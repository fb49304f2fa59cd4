//! All real solutions of p(x) = y, for one polynomial and one y.

use super::interval::Interval;
use super::last_resort;
use crate::error::Result;
use crate::exact::{Dyadic, ensure_numbers};
use crate::polynomial::low_zeros;
use crate::roots::isolate_exact;
use crate::workspace;

/// Gives `deliver` the nearest doubles to the solutions in the interval, ascending and with
/// multiplicity. One that is too large is infinite. `a` and `y` are finite, `a` has no padding and a
/// degree of at least 1, and the caller is `in_isolation`.
pub fn solutions(a: &[f64], y: f64, interval: Interval, deliver: &mut dyn FnMut(&[f64])) -> Result {
    let zeros = if y == a[0] { 1 + low_zeros(&a[1..]) } else { 0 };
    let mut roots = workspace::with_capacity(a.len())?;
    if zeros + 1 < a.len() {
        ensure_numbers(a.len() + 16, 128)?;
        let term = |i: usize| if i == 0 { &Dyadic::from(a[0]) - &y.into() } else { a[i].into() };
        let p = workspace::collected((zeros..a.len()).map(term))?;
        let factors = isolate_exact(&p)?;
        roots.extend(last_resort::rounded(factors, (p.len(), &|i| p[i].clone()), interval)?);
    }
    if interval.contains(0.0) {
        roots.extend(std::iter::repeat_n(0.0, zeros));
        roots.sort_unstable_by(f64::total_cmp);
    }
    deliver(&roots);
    Ok(())
}
