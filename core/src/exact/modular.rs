//! Numbers and polynomials modulo a prime below 2^31.

use crate::arith::Step;
use dashu_int::IBig;

/// Ascending and without padding, so zero is empty.
pub type Polynomial = Vec<u32>;

#[derive(Clone, Copy)]
pub struct Field {
    pub prime: u32,
}

/// A point of a field.
pub struct Residue(pub u32, pub Field);

impl Step<Residue> for u32 {
    #[inline]
    fn step(&self, Residue(x, field): &Residue, addend: &u32) -> u32 {
        ((u64::from(*self) * u64::from(*x) + u64::from(*addend)) % u64::from(field.prime)) as u32
    }
}

fn trim(mut a: Polynomial) -> Polynomial {
    while a.last() == Some(&0) {
        a.pop();
    }
    a
}

impl Field {
    /// The field of `n` elements, if `n`, which is above 61, is a prime.
    pub fn new(n: u32) -> Option<Field> {
        if [2, 3, 5, 7, 11, 13].into_iter().any(|small| n.is_multiple_of(small)) {
            return None;
        }
        // Miller and Rabin's test, which these bases make certain below 2^32 (Jaeschke).
        let field = Field { prime: n };
        let twos = (n - 1).trailing_zeros();
        let passes = |base| {
            let start = field.power(base, (n - 1) >> twos);
            let squares = std::iter::successors(Some(start), |&v| Some(field.mul(v, v)));
            start == 1 || squares.take(twos as usize).any(|v| v == n - 1)
        };
        [2, 7, 61].into_iter().all(passes).then_some(field)
    }

    pub fn reduce(self, n: &IBig) -> u32 {
        let prime = i64::from(self.prime);
        (n % prime).rem_euclid(prime) as u32
    }

    pub fn add(self, a: u32, b: u32) -> u32 {
        (a + b) % self.prime
    }

    pub fn sub(self, a: u32, b: u32) -> u32 {
        self.add(a, self.prime - b)
    }

    pub fn mul(self, a: u32, b: u32) -> u32 {
        a.step(&Residue(b, self), &0)
    }

    pub fn power(self, base: u32, exponent: u32) -> u32 {
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(1, |v, bit| {
            let square = self.mul(v, v);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// By Euclid's algorithm, in which each remainder is its factor times `a`. Zero gives zero.
    pub fn inverse(self, a: u32) -> u32 {
        let (mut last, mut next) = ((self.prime, 0i64), (a % self.prime, 1));
        while let Some(quotient) = last.0.checked_div(next.0) {
            (last, next) = (next, (last.0 % next.0, last.1 - i64::from(quotient) * next.1));
        }
        (last.1 + if last.1 < 0 { i64::from(self.prime) } else { 0 }) as u32
    }

    /// A square root of -1, for a prime that is 1 modulo 4.
    pub fn imaginary_unit(self) -> Option<u32> {
        let candidates = (2..self.prime).map(|base| self.power(base, (self.prime - 1) / 4));
        candidates.into_iter().find(|&root| self.mul(root, root) == self.prime - 1)
    }

    /// `a -= factor * b`. Shoup's scaled factor takes the division out of the loop.
    fn subtract_multiple(self, a: &mut [u32], factor: u32, b: &[u32]) {
        let prime = self.prime;
        let scaled = (u64::from(factor) << 32) / u64::from(prime);
        let reduced = |v: u32| v.min(v.wrapping_sub(prime));
        for (a, &b) in a.iter_mut().zip(b) {
            let quotient = ((u64::from(scaled as u32) * u64::from(b)) >> 32) as u32;
            let product =
                reduced(factor.wrapping_mul(b).wrapping_sub(quotient.wrapping_mul(prime)));
            *a = reduced(*a + prime - product);
        }
    }

    pub fn derivative(self, a: &[u32]) -> Polynomial {
        trim(a.iter().zip(0..).skip(1).map(|(&c, i)| self.mul(c, i)).collect())
    }

    /// Leaves the remainder in as many entries as the degree of `b`, and the quotient after them.
    /// `b` is not zero.
    fn divide(self, a: &mut [u32], b: &[u32]) {
        let degree = b.len() - 1;
        let inverse = self.inverse(b[degree]);
        for top in (degree..a.len()).rev() {
            let q = self.mul(a[top], inverse);
            a[top] = q;
            if q != 0 {
                self.subtract_multiple(&mut a[top - degree..top], q, b);
            }
        }
    }

    fn quotient(self, mut a: Polynomial, b: &[u32]) -> Polynomial {
        self.divide(&mut a, b);
        a.drain(..a.len().min(b.len() - 1));
        a
    }

    /// Monic. `a` is not zero.
    fn gcd(self, a: &[u32], b: &[u32]) -> Polynomial {
        let (mut a, mut b) = (a.to_vec(), b.to_vec());
        while !b.is_empty() {
            self.divide(&mut a, &b);
            a.truncate(b.len() - 1);
            (a, b) = (b, trim(a));
        }
        let inverse = self.inverse(a[a.len() - 1]);
        a.iter_mut().for_each(|c| *c = self.mul(*c, inverse));
        a
    }

    /// The degree is at least 1 and below the prime.
    pub fn is_squarefree(self, a: &[u32]) -> bool {
        self.gcd(a, &self.derivative(a)).len() == 1
    }

    /// Yun's algorithm: monic, coprime factors without repeated roots, each with its multiplicity,
    /// ascending. The degree is at least 1 and below the prime.
    pub fn squarefree(self, a: &[u32]) -> Vec<(Polynomial, usize)> {
        let mut factors = Vec::new();
        let (mut rest, mut slope) = (a.to_vec(), self.derivative(a));
        for multiplicity in 0..a.len() {
            let factor = self.gcd(&rest, &slope);
            rest = self.quotient(rest, &factor);
            slope = self.quotient(slope, &factor);
            if multiplicity > 0 && factor.len() > 1 {
                factors.push((factor, multiplicity));
            }
            if rest.len() == 1 {
                break;
            }
            self.subtract_multiple(&mut slope, 1, &self.derivative(&rest));
            slope = trim(slope);
        }
        factors
    }
}

#[test]
fn primality_agrees_with_trial_division() {
    // 2047 and 25326001 pass the test for some bases.
    for n in (62..5000).chain(25_326_000..25_326_002).chain((1 << 31) - 100..1 << 31) {
        let is_prime = (2..=u32::isqrt(n)).all(|d| n % d != 0);
        assert_eq!(Field::new(n).is_some(), is_prime, "{n}");
    }
}

#[test]
fn inverses_and_powers() {
    for field in [67, 2_147_483_647].map(|prime| Field { prime }) {
        for a in (1..67).flat_map(|a| [a, field.prime - a, field.prime / 67 * a]) {
            assert!(field.inverse(a) < field.prime && field.mul(a, field.inverse(a)) == 1, "{a}");
            assert_eq!(
                [0, 1, field.prime - 2].map(|k| field.power(a, k)),
                [1, a, field.inverse(a)]
            );
        }
    }
}
