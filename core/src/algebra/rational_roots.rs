//! The rational roots of an integer polynomial, by p-adic lifting (Loos).
//!
//! A rational root is also a root modulo any prime that does not divide its denominator. Each
//! simple root modulo a small prime lifts, by Newton's method, to one candidate. The cost does not
//! depend on how the coefficients factor or how close the roots lie.

use crate::arith::Step;
use crate::error::{Error, Result};
use crate::exact::modular::{Field, Residue};
use crate::exact::{Dyadic, divide_out, ensure_numbers, squarefree};
use crate::limits::check_degree;
use crate::polynomial::{low_zeros, trimmed};
use crate::simd::mode::in_isolation;
use crate::sorting::sort;
use crate::{scheme, workspace};
use dashu_int::IBig;
use dashu_int::ops::{BitTest, Gcd, RemEuclid};

pub struct RationalRoot {
    pub numerator: i64,
    pub denominator: i64,
    pub multiplicity: usize,
}

/// What is left of a polynomial without its rational roots.
pub struct Cofactor(Vec<IBig>);

impl Cofactor {
    /// Fails apart from the roots, so a caller who wants only those is not troubled.
    pub fn coefficients(&self) -> Result<Vec<i64>> {
        let mut narrowed = workspace::with_capacity(self.0.len())?;
        for c in &self.0 {
            narrowed.push(narrow(c)?);
        }
        Ok(narrowed)
    }
}

fn narrow(n: &IBig) -> Result<i64> {
    i64::try_from(n).map_err(|_| Error::Overflow)
}

/// Distinct roots, ascending.
pub fn rational_roots(a: &[i64]) -> Result<(Vec<RationalRoot>, Cofactor)> {
    in_isolation(|| find(a))
}

fn find(a: &[i64]) -> Result<(Vec<RationalRoot>, Cofactor)> {
    let a = trimmed(a);
    let leading = IBig::from(*a.last().ok_or(Error::Domain)?);
    check_degree(a)?;
    ensure_numbers(6 * a.len(), 128)?;
    let mut roots = Vec::new();
    let zeros = low_zeros(a);
    if zeros > 0 {
        roots.push(RationalRoot { numerator: 0, denominator: 1, multiplicity: zeros });
    }
    let mut rest: Vec<IBig> = a[zeros..].iter().map(|&c| c.into()).collect();
    let whole: Vec<Dyadic> = rest.iter().map(|c| c.clone().into()).collect();
    let factors = if whole.len() > 1 { squarefree(&whole)? } else { Vec::new() };
    let seed = a.iter().fold(0, |seed, &c| scramble(seed ^ c as u64));

    for factor in factors {
        let factor: Vec<IBig> = factor.coefficients.into_iter().map(|c| c.re).collect();
        let (field, residues) = simple_roots_modulo_a_prime(&factor, seed)?;
        for residue in residues {
            let scaled = lift(&factor, field, residue, &leading);
            let common = (&scaled).gcd(&leading) * leading.signum();
            let (numerator, denominator) = (scaled / &common, &leading / common);
            if numerator.is_zero() || !(&rest[0] % &numerator).is_zero() {
                continue;
            }
            if let multiplicity @ 1.. = divide_out(&mut rest, &numerator, &denominator)? {
                roots.push(RationalRoot {
                    numerator: narrow(&numerator)?,
                    denominator: narrow(&denominator)?,
                    multiplicity,
                });
            }
        }
    }
    let cross =
        |r: &RationalRoot, s: &RationalRoot| i128::from(r.numerator) * i128::from(s.denominator);
    sort(&mut roots, |r, s| cross(r, s).cmp(&cross(s, r)));
    Ok((roots, Cofactor(rest)))
}

fn scramble(state: u64) -> u64 {
    (state ^ state >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(1)
}

/// A field in which `a` keeps its degree and has no repeated root, and each root with the slope
/// there. Few primes fail, and drawing them from the coefficients keeps an input from being built
/// to spoil a long run of them.
fn simple_roots_modulo_a_prime(a: &[IBig], mut seed: u64) -> Result<(Field, Vec<(u32, u32)>)> {
    let degree = a.len() - 1;
    for attempt in 0..1000 {
        seed = scramble(seed);
        let range = 1024 << (attempt / 4).min(6);
        let Some(field) = (range + (seed >> 32) as u32 % range..).find_map(Field::new) else {
            break;
        };
        let a = workspace::collected(a.iter().map(|c| field.reduce(c)))?;
        if a[degree] == 0 {
            continue;
        }
        let roots = (0..field.prime).filter_map(|x| {
            let [value, slope] = scheme::lowest(degree, |i| a[i], &Residue(x, field));
            (value == 0).then_some((slope != 0).then_some((x, slope)))
        });
        if let Some(roots) = roots.collect() {
            return Ok((field, roots));
        }
    }
    Err(Error::NoConvergence)
}

/// A point modulo a power of the prime.
struct Modulo<'a>(&'a IBig, &'a IBig);

impl Step<Modulo<'_>> for IBig {
    fn step(&self, Modulo(x, modulus): &Modulo, addend: &IBig) -> IBig {
        (self * *x + addend) % *modulus
    }
}

/// `leading * root`, if the residue comes from a rational root. That product is an integer, and by
/// Cauchy's bound at most 2^64 in magnitude, so a modulus above 2^65 determines it.
fn lift(a: &[IBig], field: Field, (root, slope): (u32, u32), leading: &IBig) -> IBig {
    let (mut root, mut inverse_slope) = (IBig::from(root), IBig::from(field.inverse(slope)));
    let mut modulus = IBig::from(field.prime);
    while modulus.bit_len() <= 66 {
        modulus = &modulus * &modulus;
        let degree = a.len() - 1;
        let mut t = [a[degree].clone(), a[degree].clone()];
        scheme::complete(degree, |i| a[i].clone(), &Modulo(&root, &modulus), t.as_mut_slice(), 2);
        inverse_slope = (2 - &t[1] * &inverse_slope) * inverse_slope % &modulus;
        root = (root - &t[0] * &inverse_slope) % &modulus;
    }
    let half: IBig = &modulus / 2;
    (root * leading + &half).rem_euclid(modulus) - half
}
