//! A polynomial's values in big numbers, with a bound on their error and a cap on their cost.

use crate::arith::wide::Wide;
use crate::error::{Error, Result};
use crate::exact::{Dyadic, Truncating};
use crate::roots::all::iterate::evaluate::Values;
use crate::{scheme, workspace};

const FIRST_BITS: usize = 192;

/// Work left, in steps of Horner's scheme at FIRST_BITS. It is counted and not timed, so that
/// every machine gives up at the same place.
pub struct Budget(pub u64);

impl Budget {
    /// Some minutes for clusters, and 32 sweeps over all roots.
    pub fn for_degree(degree: usize) -> Budget {
        Budget((1 << 29) + 64 * (degree as u64).pow(2))
    }

    fn spend(&mut self, steps: usize, bits: usize) -> Result {
        let size = (bits / FIRST_BITS) as u64;
        self.0 =
            self.0.checked_sub(steps as u64 * size * size.isqrt()).ok_or(Error::NoConvergence)?;
        Ok(())
    }
}

/// A polynomial with integer coefficients, and the precision at which it is evaluated.
pub struct Evaluator<'a> {
    a: &'a [Dyadic],
    magnitudes: Vec<Wide>,
    pub bits: usize,
    budget: &'a mut Budget,
}

impl<'a> Evaluator<'a> {
    pub fn new(a: &'a [Dyadic], budget: &'a mut Budget) -> Result<Self> {
        let magnitudes = workspace::collected(a.iter().map(|c| c.to_wide().norm()))?;
        Ok(Evaluator { a, magnitudes, bits: FIRST_BITS, budget })
    }

    /// The lowest Taylor coefficients at `z`, and a bound on the error of the first.
    ///
    /// Let S be the sum of |a_i| |z|^i. Each of the n steps errs by under 6 * 2^-bits of its larger
    /// term, which times its power of z is at most S. Taking 8 for 6 covers the rounding of S.
    pub fn expand(&mut self, z: &Dyadic, orders: usize) -> Result<(Vec<Dyadic>, Wide)> {
        let (a, degree, bits) = (self.a, self.a.len() - 1, self.bits);
        self.budget.spend(degree * orders, bits)?;
        let mut t = workspace::filled(a[degree].clone(), orders)?;
        scheme::complete(
            degree,
            |i| a[i].clone(),
            &Truncating { point: z, bits },
            &mut t[..],
            orders,
        );
        let scale = scheme::evaluate(degree, |i| self.magnitudes[i], &z.to_wide().norm());
        Ok((t, scale * Wide::new(8.0 * degree as f64, -(bits as i64))))
    }

    /// A bound on |p(z)| over the leading coefficient, at the least precision.
    pub fn monic_size(&mut self, z: &Dyadic) -> Result<Wide> {
        let bits = std::mem::replace(&mut self.bits, FIRST_BITS);
        let expansion = self.expand(z, 1);
        self.bits = bits;
        expansion
            .map(|(t, noise)| (t[0].to_wide().norm() + noise) / self.magnitudes[self.a.len() - 1])
    }

    /// z p'(z) takes in the errors of n values. Its own terms are at most n S, so its own steps
    /// lose n times the noise again.
    pub fn values(&mut self, z: &Dyadic) -> Result<Values<Wide>> {
        let (t, noise) = self.expand(z, 2)?;
        let slope_noise = noise * (2.0 * self.a.len() as f64).into();
        Ok(Values { p: t[0].to_wide(), slope: (&t[1] * z).to_wide(), noise, slope_noise })
    }
}

#[test]
fn the_budget_is_that_of_the_manual() {
    let mut budget = Budget::for_degree(1000);
    assert_eq!(budget.0, 536_870_912 + 64_000_000);
    // Sixteen times the bits cost 16^1.5 times the work.
    budget = Budget(5 * 64 + 7);
    assert!(budget.spend(5, 16 * FIRST_BITS).is_ok() && budget.spend(7, FIRST_BITS).is_ok());
    assert!(budget.spend(1, FIRST_BITS).is_err());
}

#[test]
fn noise_bounds_the_error_of_a_value() {
    use crate::arith::Pair;
    let a: Vec<Dyadic> = (1..=200).map(|i| f64::from(i).into()).collect();
    let mut budget = Budget(2 * 199 * 20);
    let mut evaluator = Evaluator::new(&a, &mut budget).unwrap();
    for k in 1..=20 {
        let z = Dyadic::from(Pair { re: 0.9 + 0.01 * f64::from(k), im: 0.003 });
        let (t, noise) = evaluator.expand(&z, 2).unwrap();
        let error = &t[0] - &scheme::evaluate(199, |i| a[i].clone(), &z);
        assert!(!error.is_zero() && error.to_wide().norm().is_below(noise), "{k}");
    }
    assert_eq!(budget.0, 0);
}

/// No input makes all truncations conspire, so the margins are held to the derivation.
#[test]
fn the_bounds_are_those_derived() {
    use crate::arith::Pair;
    // The coefficients' moduli are 13, 1, 0 and 2, and that of z is 5.
    let a = [Pair { re: 5.0, im: -12.0 }.into(), (-1.0).into(), Dyadic::default(), 2.0.into()];
    let mut budget = Budget(u64::MAX);
    let mut evaluator = Evaluator::new(&a, &mut budget).unwrap();
    for bits in [192, 768] {
        evaluator.bits = bits;
        let found = evaluator.values(&Pair { re: 3.0, im: 4.0 }.into()).unwrap();
        let [noise, slope_noise] =
            [found.noise, found.slope_noise].map(|v| v.over_two_to(-(bits as i64)));
        assert_eq!((noise, slope_noise), (8.0 * 3.0 * (13.0 + 5.0 + 250.0), 8.0 * noise));
    }
}
