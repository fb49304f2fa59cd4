//! Splits a polynomial with (Gaussian) integer coefficients by the multiplicity of its roots.
//!
//! The splitting is done modulo primes and put together by Chinese remaindering, so no number
//! grows beyond the answer. A prime can only merge roots, never part them: one prime that shows
//! no repeated root is a proof, and otherwise the primes that show the most roots are the ones
//! to trust. The result is then multiplied out and compared.

use super::modular::{Field, Polynomial};
use super::{Dyadic, ensure_numbers};
use crate::arith::Pair;
use crate::error::{Error, Result};
use crate::workspace;
use dashu_int::ops::{BitTest, Gcd};
use dashu_int::{IBig, UBig};

/// Far more primes than an input within the limits can need or spoil.
const MOST_PRIMES: usize = 10_000;
/// The largest prime below 2^31 that is 1 modulo 4. Most calls need no other.
const FIRST: Field = Field { prime: (1 << 31) - 19 };

#[derive(Clone)]
pub struct Factor {
    /// Integers. The roots are simple, and no other factor has them.
    pub coefficients: Vec<Dyadic>,
    pub multiplicity: usize,
}

/// A factor modulo a prime, scaled to the leading coefficient of the whole: real and imaginary
/// parts, and the multiplicity. Scaled so, it is the image of a polynomial with integer parts.
type Image = (Vec<(u32, u32)>, usize);

/// Whether one prime proves that no root is repeated, as it nearly always does when none is. This
/// needs no big numbers. The degree is at least 1.
pub fn is_plainly_squarefree(a: impl ExactSizeIterator<Item = Pair<f64>> + Clone) -> Result<bool> {
    let parts = a.clone().flat_map(|c| [c.re, c.im]).filter(|&part| part != 0.0);
    let lowest = parts.map(|part| Dyadic::from(part).exponent).min().unwrap_or(0);
    let residue = |part: f64| match Dyadic::from(part) {
        _ if part == 0.0 => 0,
        Dyadic { re, exponent, .. } => {
            FIRST.mul(FIRST.reduce(&re), FIRST.power(2, (exponent - lowest) as u32))
        }
    };
    let i = if a.clone().all(|c| c.im == 0.0) { Some(0) } else { FIRST.imaginary_unit() };
    let i = i.ok_or(Error::Internal)?;
    let image =
        workspace::collected(a.map(|c| FIRST.add(residue(c.re), FIRST.mul(i, residue(c.im)))))?;
    // The derivative and two remainders, with room to spare.
    workspace::ensure(4 * size_of_val(&image[..]))?;
    Ok(image.last() != Some(&0) && FIRST.is_squarefree(&image))
}

/// `a` has a degree of at least 1, and exponents of zero.
pub fn squarefree(a: &[Dyadic]) -> Result<Vec<Factor>> {
    let bits = a.iter().map(Dyadic::bits).max().unwrap_or(0);
    let (mut factors, mut modulus) = (Vec::<Factor>::new(), IBig::ONE);
    let fields = (1 << 30..FIRST.prime - 3).rev().step_by(4).filter_map(Field::new);
    for field in [FIRST].into_iter().chain(fields).take(MOST_PRIMES) {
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
        refine(&mut factors, &mut modulus, &images, field);
        // Residues that are still incomplete are seldom all so much smaller than the modulus.
        let mut coefficients = factors.iter().flat_map(|factor| &factor.coefficients);
        if coefficients.all(|c| c.bits() + 8 < modulus.bit_len()) {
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
    if a.iter().all(|c| c.im.is_zero()) {
        let real = |(f, k): (Polynomial, usize)| (f.into_iter().map(|re| (re, 0)).collect(), k);
        return Some(split(0)?.into_iter().map(real).collect());
    }
    let i = field.imaginary_unit()?;
    let (plus, minus) = (split(i)?, split(field.prime - i)?);
    let (half, half_over_i) = (field.inverse(2), field.inverse(field.add(i, i)));
    let parts =
        |(&p, &m)| (field.mul(field.add(p, m), half), field.mul(field.sub(p, m), half_over_i));
    let shape = |(factor, multiplicity): &(Polynomial, usize)| (factor.len(), *multiplicity);
    plus.iter().map(shape).eq(minus.iter().map(shape)).then(|| {
        let pairs = plus.iter().zip(&minus);
        pairs.map(|((p, k), (m, _))| (p.iter().zip(m).map(parts).collect(), *k)).collect()
    })
}

/// Takes in one more prime, keeping residues nearest to zero.
fn refine(factors: &mut [Factor], modulus: &mut IBig, images: &[Image], field: Field) {
    let inverse = field.inverse(field.reduce(modulus));
    let lift = |part: &mut IBig, image: u32| {
        let digit = field.mul(field.sub(image, field.reduce(part)), inverse);
        let digit =
            i64::from(digit) - i64::from(if digit > field.prime / 2 { field.prime } else { 0 });
        if digit != 0 {
            *part += &*modulus * digit;
        }
    };
    for (factor, (image, _)) in factors.iter_mut().zip(images) {
        for (c, &(re, im)) in factor.coefficients.iter_mut().zip(image) {
            lift(&mut c.re, re);
            lift(&mut c.im, im);
        }
    }
    *modulus *= field.prime;
}

fn without_content(factor: &Factor) -> Factor {
    let parts =
        factor.coefficients.iter().flat_map(|c| [&c.re, &c.im]).filter(|part| !part.is_zero());
    let content = parts.fold(UBig::ZERO, |content, part| part.gcd(content));
    if content.is_one() {
        return factor.clone();
    }
    let reduced = |c: &Dyadic| Dyadic { re: &c.re / &content, im: &c.im / &content, exponent: 0 };
    Factor { coefficients: factor.coefficients.iter().map(reduced).collect(), ..*factor }
}

/// Whether the product of the factors' powers is a constant times `a`.
fn multiplies_to(factors: &[Factor], a: &[Dyadic]) -> Result<bool> {
    let bits = |f: &[Dyadic]| f.iter().map(Dyadic::bits).max().unwrap_or(0);
    let mut all = factors.iter().flat_map(|f| std::iter::repeat_n(&f.coefficients, f.multiplicity));
    let mut product = all.next().ok_or(Error::Internal)?.clone();
    for factor in all {
        ensure_numbers(2 * a.len(), bits(&product) + bits(factor) + 16)?;
        let mut next = vec![Dyadic::default(); product.len() + factor.len() - 1];
        for (i, p) in product.iter().enumerate().filter(|(_, p)| !p.is_zero()) {
            for (sum, f) in next[i..].iter_mut().zip(factor).filter(|(_, f)| !f.is_zero()) {
                let term = p * f;
                sum.re += term.re;
                if !term.im.is_zero() {
                    sum.im += term.im;
                }
            }
        }
        product = next;
    }
    let top = a.len() - 1;
    // All exponents are zero, so equal numbers have equal parts.
    let same = |p: Dyadic, q: Dyadic| p.re == q.re && p.im == q.im;
    Ok(product.iter().zip(a).all(|(p, c)| same(p * &a[top], c * &product[top])))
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

#[test]
fn one_prime_vouches_only_for_simple_roots() {
    let above = (FIRST.prime..1 << 31).step_by(4).filter_map(Field::new);
    assert!(above.map(|field| field.prime).eq([FIRST.prime]));
    let is_plain = |a: &[(f64, f64)]| {
        is_plainly_squarefree(a.iter().map(|&(re, im)| Pair { re, im })).unwrap()
    };
    let real = |a: &[f64]| is_plain(&a.iter().map(|&re| (re, 0.0)).collect::<Vec<_>>());
    let (tiny, p) = (2f64.powi(-537), f64::from(FIRST.prime));
    assert!(real(&[0.09, -0.6, 1.0]) && real(&[8.0 * tiny * tiny, -6.0 * tiny, 1.0]));
    assert!(!real(&[9.0, -6.0, 1.0]) && !real(&[9.0 * tiny * tiny, -6.0 * tiny, 1.0]));
    // Where the leading coefficient vanishes, a repeated factor might vanish with it.
    assert!(!real(&[1.0, 1.0, p]));
    // (x - 1 - 2 i)^2, and the same with one sign changed.
    assert!(!is_plain(&[(-3.0, 4.0), (-2.0, -4.0), (1.0, 0.0)]));
    assert!(is_plain(&[(-3.0, -4.0), (-2.0, -4.0), (1.0, 0.0)]));
}
