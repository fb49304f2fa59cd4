//! A piece in another form: in integers over one denominator, and rounded at the end.

use crate::curves::Form;
use crate::error::{Error, Result, require};
use crate::exact::{Dyadic, ensure_numbers, integers, nearest};
use crate::workspace;
use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};

/// For a row of two or more coefficients, without padding.
pub fn convert_row(row: &[f64], [from, to]: [Form; 2], ends: [f64; 2], out: &mut [f64]) -> Result {
    // A sum of four doubles or their halves has under 2200 bits.
    ensure_numbers(12, 2200)?;
    // The old variable is (offset + slope w) / divisor in the new one, w.
    let ([old_origin, old_unit], [origin, unit]) = (frame(from, ends), frame(to, ends));
    let line = integers([&origin - &old_origin, unit, old_unit].into_iter())?;
    let same_variable = from.is_scaled() && to.is_scaled();

    // The factor that makes integers of the coefficients makes the denominator of a 1 after them.
    let a = integers((0..row.len() + 1).map(|k| row.get(k).map_or(1.0, |&c| c).into()))?;
    let bits = |numbers: &[Dyadic]| numbers.iter().map(Dyadic::bits).max().unwrap_or(0);
    // Each degree adds under 16 bits in the changes of basis and the sums.
    let growth = 16 + if same_variable { 0 } else { bits(&line) };
    ensure_numbers(3 * row.len() + 16, bits(&a) + row.len() * growth)?;
    let mut numerators = workspace::collected(a.into_iter().map(|c| c.re))?;
    let denominator = numerators.pop().ok_or(Error::Internal)?;

    let mut p = Fractions { numerators, denominator };
    if let Some(weights) = weights(from) {
        p = p.in_powers(weights)?;
    }
    if !same_variable {
        p.substitute(&line[0].re, &line[1].re, &line[2].re);
    }
    if let Some(weights) = weights(to) {
        p = p.in_basis(weights)?;
    }
    for (out, numerator) in out.iter_mut().zip(&p.numerators) {
        *out = quotient(numerator, &p.denominator);
        require(out.is_finite(), Error::Overflow)?;
    }
    Ok(())
}

/// The origin and the unit of a form's variable, which is (x - origin) / unit.
fn frame(form: Form, ends: [f64; 2]) -> [Dyadic; 2] {
    let [lo, hi] = ends.map(Dyadic::from);
    match form {
        Form::Powers => [Dyadic::default(), 1.0.into()],
        Form::Local => [lo, 1.0.into()],
        _ => [(&hi + &lo).times_two_to(-1), (&hi - &lo).times_two_to(-1)],
    }
}

/// For each k, the integers in (up + down) t f[k] = up f[k + 1] + down f[k - 1].
type Weights = fn(usize) -> (usize, usize);

fn weights(form: Form) -> Option<Weights> {
    match form {
        Form::Chebyshev => Some(|k| (1, k.min(1))),
        Form::Legendre => Some(|k| (k + 1, k)),
        _ => None,
    }
}

/// Coefficients of degree 1 or more, over a positive denominator.
struct Fractions {
    numerators: Vec<IBig>,
    denominator: IBig,
}

impl Fractions {
    /// Up to degree n, 2^n times a basis polynomial has integer coefficients.
    fn in_powers(self, weights: Weights) -> Result<Fractions> {
        let len = self.numerators.len();
        let zeros = || workspace::filled(IBig::ZERO, len);
        let (mut sum, mut f, mut before) = (zeros()?, zeros()?, zeros()?);
        f[0] = IBig::ONE << (len - 1);
        for (k, a) in self.numerators.iter().enumerate() {
            // Only every other power is there.
            for i in (k % 2..=k).step_by(2) {
                sum[i] += a * &f[i];
            }
            let (up, down) = weights(k);
            for i in (1 - k % 2..len.min(k + 2)).step_by(2) {
                let raised = if i > 0 { &f[i - 1] * (up + down) } else { IBig::ZERO };
                before[i] = (raised - &before[i] * down) / up;
            }
            std::mem::swap(&mut f, &mut before);
        }
        Ok(Fractions { numerators: sum, denominator: self.denominator << (len - 1) })
    }

    /// p((offset + slope w) / divisor) by Horner's scheme, whose value so far is a polynomial in w.
    fn substitute(&mut self, offset: &IBig, slope: &IBig, divisor: &IBig) {
        let (p, mut power) = (&mut self.numerators, IBig::ONE);
        for k in (0..p.len() - 1).rev() {
            // The value so far is p[k + 1..], and the next takes the place of p[k] too.
            power *= divisor;
            p[k] *= &power;
            for i in k + 1..p.len() {
                let term = &p[i] * offset;
                p[i - 1] += term;
                p[i] *= slope;
            }
        }
        self.denominator *= power;
    }

    /// Horner's scheme with a series for its value. Scaled by the product of all the divisors, each
    /// division is exact: the coefficient of T[k] in t^i is an integer over 2^i, and that of P[k] is
    /// 2k + 1 times an integer over 1 * 3 * ... * (i + k + 1).
    fn in_basis(self, weights: Weights) -> Result<Fractions> {
        let len = self.numerators.len();
        let scale: IBig = (0..len).map(weights).map(|(up, down)| IBig::from(up + down)).product();
        let mut series = workspace::filled(IBig::ZERO, len)?;
        for (terms, a) in self.numerators.into_iter().rev().enumerate() {
            // What f[k - 1] hands up to f[k].
            let mut raised = a * &scale;
            for k in 0..terms {
                let (up, down) = weights(k);
                let share = std::mem::replace(&mut series[k], raised) / (up + down);
                if k > 0 {
                    series[k - 1] += &share * down;
                }
                raised = share * up;
            }
            series[terms] = raised;
        }
        Ok(Fractions { numerators: series, denominator: self.denominator * scale })
    }
}

/// The double nearest to a fraction with a positive denominator.
pub(crate) fn quotient(numerator: &IBig, denominator: &IBig) -> f64 {
    let (top, bottom) = (numerator.unsigned_abs(), denominator.unsigned_abs());
    // At least 55 bits of the quotient, and one more that says whether any others are set.
    let exponent = top.bit_len() as i64 - bottom.bit_len() as i64 - 56;
    let (up, down) = ((-exponent).max(0) as usize, exponent.max(0) as usize);
    let (whole, rest) = (top << up).div_rem(bottom << down);
    let magnitude = nearest(&((whole << 1) + UBig::from(!rest.is_zero())), exponent - 1);
    if numerator.sign() == Sign::Negative { -magnitude } else { magnitude }
}
