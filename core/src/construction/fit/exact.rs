//! The fit for any data, from exact moments.
//!
//! Here x is measured from the middle of its range.
//!
//! Write <f> for the sum of w f(x) over the points. The monic polynomials that are orthogonal under
//! it obey q[k + 1] = (x - alpha[k]) q[k] - beta[k] q[k - 1], and the fit is the sum of
//! q[k] <y q[k]> / <q[k] x^k>. Chebyshev's algorithm gets all of these from the moments in O(len^2)
//! steps, by applying that recurrence to the rows <q[k] x^l> and <y q[k] x^l>.
//!
//! These are identities, and the moments are exact, so the balls that come out hold the exact
//! coefficients. With `len` distinct x no divisor is 0, and the radii shrink as the precision grows.

use super::ball::{Big, Bounded};
use super::form::{Frame, Term, in_form};
use super::points::Points;
use super::power_sums::power_sums;
use crate::error::{Error, Result, require};
use crate::exact::{Dyadic, ensure_numbers};
use crate::workspace;

/// The cap on work: the most that the precision times the number of coefficients may be.
const MOST_BITS: usize = 1 << 23;

#[inline(never)]
pub fn fit(points: &Points, range: [f64; 2], frame: Frame, len: usize) -> Result<Vec<f64>> {
    capped(points, range, frame, len, MOST_BITS)
}

fn capped(
    points: &Points,
    [lo, hi]: [f64; 2],
    frame: Frame,
    len: usize,
    most_bits: usize,
) -> Result<Vec<f64>> {
    check_distinct(points, len)?;
    let mut sums = power_sums(points, len)?;
    let longest = sums.iter().flatten().map(Dyadic::bits).max().unwrap_or(0);
    // About any other centre the radii would grow many times as fast. A sum that has cancelled can
    // grow as long as the longest.
    let (centre, longest) = (Dyadic::from(0.5 * lo + 0.5 * hi), 2 * longest + 8 * len + 4200);
    ensure_numbers(3 * len + 4, longest)?;
    sums.iter_mut().for_each(|sums| shift(sums, &centre));
    let mut bits = 192 + 8 * len;
    while bits * len <= most_bits {
        ensure_numbers(12 * len + 32, bits)?;
        ensure_numbers(4, longest)?;
        if let Some(coefficients) = attempt(&sums, &centre, frame, bits)? {
            require(coefficients.iter().all(|c| c.is_finite()), Error::Overflow)?;
            return Ok(coefficients);
        }
        // A coefficient of 0, the usual cause, takes that many more to settle.
        bits += bits.max(1100);
    }
    Err(Error::NoConvergence)
}

fn check_distinct(points: &Points, len: usize) -> Result {
    let mut seen: Vec<f64> = workspace::with_capacity(len)?;
    for [x, ..] in points.counted() {
        let place = seen.partition_point(|&other| other < x);
        if seen.get(place) != Some(&x) {
            seen.insert(place, x);
        }
        if seen.len() == len {
            return Ok(());
        }
    }
    Err(Error::Domain)
}

/// From sums with the powers of x to sums with those of x - centre.
fn shift(sums: &mut [Dyadic], centre: &Dyadic) {
    for done in 1..sums.len() {
        for k in (done..sums.len()).rev() {
            sums[k] = &sums[k] - &(&sums[k - 1] * centre);
        }
    }
}

/// The coefficients, if this precision settles them all.
fn attempt(
    sums: &[Vec<Dyadic>; 2],
    centre: &Dyadic,
    frame: Frame,
    bits: usize,
) -> Result<Option<Vec<f64>>> {
    let (len, zero) = (sums[1].len(), Big::new(&Dyadic::default(), bits));
    let (mut of_one, mut of_y) = (Rows::new(&sums[0], bits)?, Rows::new(&sums[1], bits)?);
    // Each k's coefficient, alpha and beta.
    let mut series = workspace::with_capacity(len)?;
    let mut last_ratio = zero.clone();
    for k in 0..len {
        let norm = &of_one.current[k];
        if !norm.is_narrow() {
            return Ok(None);
        }
        let beta = if k > 0 { norm.over(&of_one.before[k - 1]) } else { zero.clone() };
        let ratio = if k + 1 < len { of_one.current[k + 1].over(norm) } else { zero.clone() };
        let alpha = ratio.minus(&last_ratio);
        let coefficient = of_y.current[0].over(norm);
        of_one.advance(k + 1..2 * (len - 1) - k, &alpha, &beta);
        of_y.advance(0..len - 1 - k, &alpha, &beta);
        series.push([coefficient, alpha, beta]);
        last_ratio = ratio;
    }
    drop((of_one, of_y));

    let [[p, q], [r, s]] = frame.anchors();
    let mean = |a: f64, b: f64| (&Dyadic::from(a) + &Dyadic::from(b)).times_two_to(-1);
    let (origin, unit) = (Big::new(&(&mean(p, q) - centre), bits), Big::new(&mean(s, -r), bits));
    let term = |k: usize| Term {
        coefficient: series[k][0].clone(),
        offset: origin.minus(&series[k][1]),
        slope: unit.clone(),
        gamma: series.get(k + 1).map_or(&zero, |next| &next[2]).clone(),
    };
    let zeros = || workspace::filled(zero.clone(), len);
    let (mut next, mut sum) = (zeros()?, zeros()?);
    let mut coefficients = workspace::with_capacity(len)?;
    let balls = in_form(frame.form, term, [&mut next, &mut sum]);
    coefficients.extend(balls.iter().map_while(Big::settled));
    Ok((coefficients.len() == len).then_some(coefficients))
}

/// The sums with q[k] x^l, and with q[k - 1] x^l, by l.
struct Rows {
    current: Vec<Big>,
    before: Vec<Big>,
}

impl Rows {
    fn new(sums: &[Dyadic], bits: usize) -> Result<Rows> {
        let current = workspace::collected(sums.iter().map(|sum| Big::new(sum, bits)))?;
        Ok(Rows { before: workspace::filled(current[0].exactly(0.0), sums.len())?, current })
    }

    /// To the next k, for the l that it needs.
    fn advance(&mut self, needed: std::ops::Range<usize>, alpha: &Big, beta: &Big) {
        for l in needed {
            let lower = alpha.times(&self.current[l]).plus(&beta.times(&self.before[l]));
            self.before[l] = self.current[l + 1].minus(&lower);
        }
        std::mem::swap(&mut self.current, &mut self.before);
    }
}

/// Noise needs one attempt, however far x is from 0. A line's coefficients of 0 need more.
#[test]
fn the_cap_counts_the_bits_of_all_coefficients() {
    let x: Vec<_> = (0..40).map(|j| 1.6e9 + f64::from(j)).collect();
    let noise: Vec<_> = (0..40).map(|j| f64::from(j * j * j % 101)).collect();
    let frame = Frame { form: crate::curves::Form::Chebyshev, ends: [x[0], x[39]] };
    let error = |y: &[f64], bits: usize| {
        capped(&Points::new(&x, y, &[]), frame.ends, frame, 12, 12 * bits).err()
    };
    assert_eq!([error(&noise, 288), error(&x, 1500)], [None; 2]);
    assert_eq!([error(&noise, 287), error(&x, 288)], [Some(Error::NoConvergence); 2]);
}
