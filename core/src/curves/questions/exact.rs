//! An equation in big numbers: its value at one point, and as a last resort all its roots.

use super::equation::Equation;
use crate::curves::Form;
use crate::curves::convert::quotient;
use crate::error::{Error, Result, require};
use crate::exact::{Dyadic, ensure_numbers};
use crate::roots::real::interval::{Interval, sign};
use crate::roots::real::last_resort::exact_roots;
use crate::roots::real::solutions::solutions;
use crate::workspace;
use std::cmp::Ordering;

/// For one equation, in words that a step of the recurrence passes over: some seconds.
const MOST_WORK: u64 = 1 << 30;

/// The sign of the difference at `x`, and the double nearest to it.
#[cold]
pub fn value(equation: &Equation, x: &Dyadic) -> Result<(Ordering, f64)> {
    let (numerators, denominator) = expanded(equation, x, 1)?;
    let lowest = numerators[0].exponent.min(denominator.exponent);
    let [top, bottom] = [&numerators[0], &denominator].map(|part| part.aligned(lowest).re);
    Ok((sign(&numerators[0]), if top.is_zero() { 0.0 } else { quotient(&top, &bottom) }))
}

/// Adds the nearest doubles to the roots in the interval, ascending and with any repeats.
#[cold]
pub fn roots(equation: &Equation, found: &mut Vec<f64>) -> Result {
    let &Equation { basis, row, y, interval: [lo, hi], .. } = equation;
    let interval = Interval::new(lo, hi)?;
    found.try_reserve(row.len()).map_err(|_| Error::Memory)?;
    if basis.form == Form::Powers && !basis.derivative {
        return solutions(row, y, interval, &mut |roots| found.extend(roots));
    }
    let (p, _) = expanded(equation, &Dyadic::default(), row.len())?;
    exact_roots(&p, interval).map(|roots| found.extend(roots))
}

/// The first `terms` Taylor coefficients of the difference at `x`, over a positive denominator.
/// This is Clenshaw's recurrence, with the variable as (offset + h) / unit at x + h.
fn expanded(equation: &Equation, x: &Dyadic, terms: usize) -> Result<(Vec<Dyadic>, Dyadic)> {
    let &Equation { basis, row, y, .. } = equation;
    // A sum of three doubles or their halves has under 2200 bits.
    ensure_numbers(8, 2200)?;
    let [lo, hi] = equation.ends.map(Dyadic::from);
    let (offset, unit) = match basis.form {
        Form::Powers => (x.clone(), 1.0.into()),
        Form::Local => (x - &lo, 1.0.into()),
        _ => (x - &(&lo + &hi).times_two_to(-1), (&hi - &lo).times_two_to(-1)),
    };
    let (offset, unit) = (reduced(offset), reduced(unit));

    let span = |one: &Dyadic, other: &Dyadic| {
        (one.top().max(other.top()) - one.exponent.min(other.exponent)) as usize
    };
    let factor = Dyadic::from(basis.factors(row.len())[0]).top() as usize;
    let growth = span(if offset.is_zero() { &unit } else { &offset }, &unit) + factor + 2;
    let bits = row.len() * growth + 2200;
    let work = (row.len() * terms) as u64 * (bits as u64 / 128 + 16) * (growth as u64 / 64 + 1);
    equation.work.set(equation.work.get() + work);
    require(equation.work.get() <= MOST_WORK, Error::NoConvergence)?;
    ensure_numbers(2 * terms + 12, bits)?;

    let zeros = || workspace::filled(Dyadic::default(), terms);
    // b1 is over `denominator`, and b2 over that without its latest factor.
    let (mut b1, mut b2) = (zeros()?, zeros()?);
    let (mut denominator, mut latest) = (Dyadic::from(1.0), Dyadic::from(1.0));
    for (k, &a) in row.iter().enumerate().rev() {
        let [p, q, d] = basis.factors(k).map(Dyadic::from);
        let (along, back) = (&p * &offset, -&(&(&q * &unit) * &latest));
        latest = &d * &unit;
        denominator = &denominator * &latest;
        for j in 0..terms.min(row.len() - k) {
            let from_below = if j == 0 { &denominator * &a.into() } else { &b1[j - 1] * &p };
            b2[j] = &(&(&b1[j] * &along) + &(&b2[j] * &back)) + &from_below;
        }
        std::mem::swap(&mut b1, &mut b2);
    }
    b1[0] = &b1[0] - &(&denominator * &y.into());
    Ok((b1, denominator))
}

/// With an odd integer, so that its powers grow no faster than they must.
fn reduced(number: Dyadic) -> Dyadic {
    number.aligned(number.exponent + number.re.trailing_zeros().unwrap_or(0) as i64)
}

#[test]
fn the_work_counted_is_a_little_over_that_on_the_numbers_made() {
    use super::piece::Piece;
    // The last entry is the words in a step's factor.
    for (form, ends, x, len, terms, words) in [
        (Form::Chebyshev, [-1.0, 1.0], 1023.0, 500, 1, 1),
        (Form::Legendre, [0.1, 0.7], 0.3, 200, 3, 2),
    ] {
        let mut row = vec![1e300; len];
        row[0] = 1e-300;
        let equation = Equation::level(Piece::new(form, ends, &row), 0.0, ends);
        let bits = expanded(&equation, &x.into(), terms).unwrap().0[0].bits();
        // On average a number has half its last length, and handling it costs as much as 16 words.
        let done = (len * terms * (bits / 128 + 16) * words) as u64;
        assert!((done..done + done / 4).contains(&equation.work.get()), "{form:?} {done}");
    }
    assert_eq!(reduced(&Dyadic::from(0.75) + &0.25.into()).bits(), 1);
}
