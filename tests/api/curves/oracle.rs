//! A piece of a curve in exact rationals, from explicit formulas and with no recurrence.

use super::Curve;
use crate::calls::*;
use crate::oracle::{U, gamma, product};
use num_bigint::BigInt;
use num_integer::binomial;
use num_rational::BigRational as Q;
use num_traits::{Signed, ToPrimitive, Zero};

pub fn rational(value: f64) -> Q {
    Q::from_float(value).unwrap_or_else(|| panic!("{value} has no exact value"))
}

pub fn whole(n: usize) -> Q {
    Q::from_integer(n.into())
}

pub fn nearest(value: &Q) -> f64 {
    value.to_f64().unwrap()
}

pub fn is_within(value: f64, truth: &Q, bound: f64) -> bool {
    (rational(value) - truth).abs() <= rational(bound)
}

/// The piece's variable, as a polynomial in x.
fn variable(piece: &Curve) -> [Q; 2] {
    let (lo, hi) = (rational(piece.breaks[0]), rational(piece.breaks[1]));
    match piece.form {
        HORNER_FORM_POWERS => [whole(0), whole(1)],
        HORNER_FORM_LOCAL => [-lo, whole(1)],
        _ => [(&lo + &hi) / (&lo - &hi), whole(2) / (hi - lo)],
    }
}

pub fn variable_at(piece: &Curve, x: f64) -> Q {
    at(&variable(piece), &rational(x))
}

/// What coefficient n multiplies, in powers of the variable.
fn basis(form: horner_form, n: usize) -> Vec<Q> {
    let choose = |n: usize, k: usize| Q::from_integer(binomial(BigInt::from(n), k.into()));
    let mut powers = vec![Q::zero(); n + 1];
    for m in 0..=n / 2 {
        let size = match form {
            HORNER_FORM_CHEBYSHEV if n > 0 => {
                choose(n - m, m) * whole(n) / whole(2 * (n - m)) * whole(2).pow((n - 2 * m) as i32)
            }
            HORNER_FORM_LEGENDRE => choose(n, m) * choose(2 * (n - m), n) / whole(2).pow(n as i32),
            _ => whole((m == 0).into()),
        };
        powers[n - 2 * m] = if m % 2 == 0 { size } else { -size };
    }
    powers
}

/// The piece in powers of its variable.
pub fn in_variable(piece: &Curve) -> Vec<Q> {
    let mut sum = vec![Q::zero(); piece.a.len()];
    for (n, &c) in piece.a.iter().enumerate().filter(|(_, c)| **c != 0.0) {
        sum.iter_mut().zip(basis(piece.form, n)).for_each(|(sum, term)| *sum += term * rational(c));
    }
    sum
}

/// `p(line(x))`.
fn composed(p: &[Q], line: &[Q; 2]) -> Vec<Q> {
    let (mut sum, mut power) = (vec![Q::zero(); p.len()], vec![whole(1)]);
    for c in p {
        sum.iter_mut().zip(&power).for_each(|(sum, term)| *sum += term * c);
        power = product(&power, line);
    }
    sum
}

/// The piece in powers of x.
pub fn in_x(piece: &Curve) -> Vec<Q> {
    composed(&in_variable(piece), &variable(piece))
}

/// The coefficients of `p`, which is in powers of x, in the form and on the interval of `like`.
pub fn coefficients(p: &[Q], like: &Curve) -> Vec<Q> {
    let [offset, slope] = variable(like);
    let mut p = composed(p, &[-offset / &slope, slope.recip()]);
    for n in (0..p.len()).rev() {
        let f = basis(like.form, n);
        let c = &p[n] / &f[n];
        p.iter_mut().zip(f).for_each(|(p, term)| *p -= term * &c);
        p[n] = c;
    }
    p
}

pub fn at(p: &[Q], x: &Q) -> Q {
    // Reducing once, at the end, is many times faster.
    let (mut top, mut bottom) = (BigInt::zero(), BigInt::from(1));
    for c in p.iter().rev() {
        bottom *= x.denom();
        top = top * x.numer() * c.denom() + c.numer() * &bottom;
        bottom *= c.denom();
    }
    Q::new(top, bottom)
}

/// The header's bound for a piece of degree n at x.
pub fn bound(piece: &Curve, n: usize, x: f64) -> f64 {
    let v = nearest(&variable_at(piece, x)).abs();
    let r = if v <= 1.0 { 1.0 } else { v + (v * v - 1.0).sqrt() };
    let weight = |k: i32| match piece.form {
        HORNER_FORM_POWERS => gamma(n) * v.powi(k),
        HORNER_FORM_LOCAL => gamma(2 * n) * v.powi(k),
        HORNER_FORM_SCALED => gamma(6 * n) * v.powi(k),
        HORNER_FORM_CHEBYSHEV => 6.0 * U * f64::from(k + 1).powi(2) * r.powi(k),
        _ => 8.0 * U * f64::from(k + 1).powi(2) * r.powi(k),
    };
    piece.a.iter().zip(0..).map(|(c, k)| c.abs() * weight(k)).sum()
}

pub fn differentiated(p: &[Q]) -> Vec<Q> {
    p.iter().enumerate().skip(1).map(|(k, c)| c * whole(k)).collect()
}

/// The derivative of the piece's variable by x.
pub fn rate(piece: &Curve) -> Q {
    variable(piece)[1].clone()
}

/// The header's bound for order m > 0 of a piece without padding.
pub fn derivative_bound(piece: &Curve, m: usize, x: f64) -> f64 {
    let (n, v) = (piece.a.len() - 1, nearest(&variable_at(piece, x)).abs());
    // Each basis polynomial's m-th derivative, by its recurrence and Leibniz's rule.
    let (mut below, mut f) = (vec![0.0; m + 1], [vec![1.0], vec![0.0; m]].concat());
    let mut sum = 0.0;
    for (c, k) in piece.a.iter().zip((0..).map(f64::from)) {
        let square = (k + 1.0) * (k + 1.0);
        let (factor, v, alpha, beta) = match piece.form {
            HORNER_FORM_POWERS => (gamma(n + 2), v, 1.0, 0.0),
            HORNER_FORM_LOCAL => (gamma(2 * n + 2), v, 1.0, 0.0),
            HORNER_FORM_SCALED => (gamma(8 * n), v, 1.0, 0.0),
            HORNER_FORM_CHEBYSHEV => (6.0 * U * square, v.max(1.0), (k + 1.0).min(2.0), 1.0),
            _ => (8.0 * U * square, v.max(1.0), (2.0 * k + 1.0) / (k + 1.0), k / (k + 1.0)),
        };
        sum += factor * c.abs() * f[m];
        let next = |i: usize| alpha * (v * f[i] + i as f64 * f[i.max(1) - 1]) - beta * below[i];
        let next = (0..=m).map(next).collect();
        below = std::mem::replace(&mut f, next);
    }
    sum * nearest(&rate(piece)).powi(m as i32)
}
