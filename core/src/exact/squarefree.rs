//! Splits a polynomial with (Gaussian) integer coefficients by the multiplicity of its roots.
//!
//! The splitting is done modulo primes and put together by Chinese remaindering, so no number
//! grows beyond the answer. A prime can only merge roots, never part them: one prime that shows
//! no repeated root is a proof, and otherwise the primes that show the most roots are the ones
//! to trust. The result is then multiplied out and compared.

use super::modular::{Field, Polynomial};
use super::{Dyadic, ensure_numbers};
use crate::error::{Error, Result};
use dashu_int::ops::{BitTest, Gcd};
use dashu_int::{IBig, UBig};

/// Far more primes than an input within the limits can need or spoil.
const MOST_PRIMES: usize = 10_000;

#[derive(Clone)]
pub struct Factor {
    /// Integers. The roots are simple, and no other factor has them.
    pub coefficients: Vec<Dyadic>,
    pub multiplicity: usize,
}

/// A factor modulo a prime, scaled to the leading coefficient of the whole: real and imaginary
/// parts, and the multiplicity. Scaled so, it is the image of a polynomial with integer parts.
type Image = (Vec<(u32, u32)>, usize);

/// `a` has a degree of at least 1, and exponents of zero.
pub fn squarefree(a: &[Dyadic]) -> Result<Vec<Factor>> {
    let bits = a.iter().map(Dyadic::bits).max().unwrap_or(0);
    let (mut factors, mut modulus) = (Vec::<Factor>::new(), IBig::ONE);
    let fields = (1 << 30..(1 << 31) - 2).rev().step_by(4).filter_map(Field::new);
    for field in fields.take(MOST_PRIMES) {
        ensure_numbers(6 * a.len(), bits.max(modulus.bit_len()))?;
        let Some(images) = images(field, a) else { continue };
        if let [(_, 1)] = images[..] {
            return Ok(vec![Factor { coefficients: a.to_vec(), multiplicity: 1 }]);
        }
        let seen: Vec<_> = images.iter().map(|(f, k)| (f.len(), *k)).collect();
        let known: Vec<_> =
            factors.iter().map(|f| (f.coefficients.len(), f.multiplicity)).collect();
        let roots = |shape: &[(usize, usize)]| shape.iter().map(|(len, _)| len - 1).sum::<usize>();
        if roots(&seen) > roots(&known) {
            let zero = |&(len, multiplicity)| Factor {
                coefficients: vec![Dyadic::default(); len],
                multiplicity,
            };
            (factors, modulus) = (seen.iter().map(zero).collect(), IBig::ONE);
        } else if seen != known {
            continue;
        }
        if !refine(&mut factors, &mut modulus, &images, field) {
            let candidates: Vec<_> = factors.iter().map(without_content).collect();
            if multiplies_to(&candidates, a)? {
                return Ok(candidates);
            }
        }
    }
    Err(Error::NoConvergence)
}

/// None if the prime is plainly unlucky. It is 1 modulo 4, so i has two images, and a factor's
/// two images give its real and imaginary parts.
fn images(field: Field, a: &[Dyadic]) -> Option<Vec<Image>> {
    let split = |i: u32| {
        let image = |c: &Dyadic| field.add(field.reduce(&c.re), field.mul(i, field.reduce(&c.im)));
        let a: Polynomial = a.iter().map(image).collect();
        let leading = *a.last().filter(|&&c| c != 0)?;
        let mut factors = field.squarefree(&a);
        for c in factors.iter_mut().flat_map(|(factor, _)| factor) {
            *c = field.mul(*c, leading);
        }
        Some(factors)
    };
    let i = field.imaginary_unit()?;
    let plus = split(i)?;
    let minus =
        if a.iter().all(|c| c.im.is_zero()) { plus.clone() } else { split(field.prime - i)? };
    let (half, half_over_i) = (field.inverse(2), field.inverse(field.add(i, i)));
    let parts =
        |(&p, &m)| (field.mul(field.add(p, m), half), field.mul(field.sub(p, m), half_over_i));
    let shape = |(factor, multiplicity): &(Polynomial, usize)| (factor.len(), *multiplicity);
    plus.iter().map(shape).eq(minus.iter().map(shape)).then(|| {
        let pairs = plus.iter().zip(&minus);
        pairs.map(|((p, k), (m, _))| (p.iter().zip(m).map(parts).collect(), *k)).collect()
    })
}

/// Takes in one more prime, keeping residues nearest to zero. Returns whether any changed.
fn refine(factors: &mut [Factor], modulus: &mut IBig, images: &[Image], field: Field) -> bool {
    let inverse = field.inverse(field.reduce(modulus));
    let mut changed = false;
    let mut lift = |part: &mut IBig, image: u32| {
        let digit = field.mul(field.sub(image, field.reduce(part)), inverse);
        let digit =
            i64::from(digit) - i64::from(if digit > field.prime / 2 { field.prime } else { 0 });
        *part += &*modulus * digit;
        changed |= digit != 0;
    };
    for (factor, (image, _)) in factors.iter_mut().zip(images) {
        for (c, &(re, im)) in factor.coefficients.iter_mut().zip(image) {
            lift(&mut c.re, re);
            lift(&mut c.im, im);
        }
    }
    *modulus *= field.prime;
    changed
}

fn without_content(factor: &Factor) -> Factor {
    let parts =
        factor.coefficients.iter().flat_map(|c| [&c.re, &c.im]).filter(|part| !part.is_zero());
    let content = parts.fold(UBig::ZERO, |content, part| part.gcd(content));
    let reduced = |c: &Dyadic| Dyadic { re: &c.re / &content, im: &c.im / &content, exponent: 0 };
    Factor { coefficients: factor.coefficients.iter().map(reduced).collect(), ..*factor }
}

/// Whether the product of the factors' powers is a constant times `a`.
fn multiplies_to(factors: &[Factor], a: &[Dyadic]) -> Result<bool> {
    let bits = |f: &[Dyadic]| f.iter().map(Dyadic::bits).max().unwrap_or(0);
    let mut product = vec![Dyadic::from(1.0)];
    for factor in factors.iter().flat_map(|f| std::iter::repeat_n(&f.coefficients, f.multiplicity))
    {
        ensure_numbers(2 * a.len(), bits(&product) + bits(factor) + 16)?;
        let mut next = vec![Dyadic::default(); product.len() + factor.len() - 1];
        for (i, p) in product.iter().enumerate().filter(|(_, p)| !p.is_zero()) {
            for (sum, f) in next[i..].iter_mut().zip(factor).filter(|(_, f)| !f.is_zero()) {
                let term = p * f;
                sum.re += term.re;
                sum.im += term.im;
            }
        }
        product = next;
    }
    let top = a.len() - 1;
    Ok(product.iter().zip(a).all(|(p, c)| (&(p * &a[top]) - &(c * &product[top])).is_zero()))
}

#[test]
fn primes_that_mislead_are_found_out() {
    use crate::arith::Step;
    let primes = (1 << 30..1 << 31).rev().filter(|n| n % 4 == 1).filter_map(Field::new);
    let [p, q, r] =
        primes.map(|field| IBig::from(field.prime)).take(3).collect::<Vec<_>>().try_into().unwrap();
    // (x - 1) (x - double)^2. Modulo p or q the roots merge; modulo p q the double one seems to
    // be 2, and so to need no more primes.
    for double in [1 + &p, 1 + &q, 1 + &p * &r, 2 + &p * &q] {
        let mut a = vec![Dyadic::from(1.0)];
        for root in [&IBig::ONE, &double, &double] {
            a.insert(0, Dyadic::default());
            for i in 0..a.len() - 1 {
                a[i] = a[i + 1].step(&Dyadic::from(-root), &a[i]);
            }
        }
        let factors = squarefree(&super::integers(a.into_iter()).unwrap()).unwrap();
        let found: Vec<(Vec<IBig>, usize)> = factors
            .into_iter()
            .map(|f| (f.coefficients.into_iter().map(|c| c.re).collect(), f.multiplicity))
            .collect();
        assert_eq!(found, [(vec![IBig::NEG_ONE, IBig::ONE], 1), (vec![-double, IBig::ONE], 2)]);
    }
}
