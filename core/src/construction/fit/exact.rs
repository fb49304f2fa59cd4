//! The fit for any data, from exact moments.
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
pub fn fit(points: &Points, frame: Frame, len: usize) -> Result<Vec<f64>> {
    check_distinct(points, len)?;
    let sums = power_sums(points, len)?;
    let longest = sums.iter().flatten().map(Dyadic::bits).max().unwrap_or(0);
    let mut bits = 192 + 8 * len;
    while bits * len <= MOST_BITS {
        ensure_numbers(12 * len + 32, bits)?;
        ensure_numbers(4, longest)?;
        if let Some(coefficients) = attempt(&sums, frame, bits)? {
            require(coefficients.iter().all(|c| c.is_finite()), Error::Overflow)?;
            return Ok(coefficients);
        }
        bits *= 2;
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

/// The coefficients, if this precision settles them all.
fn attempt(sums: &[Vec<Dyadic>; 2], frame: Frame, bits: usize) -> Result<Option<Vec<f64>>> {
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

    let [[p, q], [r, s]] = frame.anchors().map(|pair| pair.map(Dyadic::from));
    let [origin, unit] = [&p + &q, &s - &r].map(|twice| Big::new(&twice.times_two_to(-1), bits));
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
