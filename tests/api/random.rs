//! Seeded inputs.

use crate::oracle::product;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, RngSeed, TestRng};

/// For `proptest!`: the same cases in every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1969), failure_persistence: None, ..Config::default() }
}

/// Any finite double, with every exponent equally likely, and often one of the extremes.
pub fn any_finite() -> impl Strategy<Value = f64> {
    let spread = any::<u64>().prop_map(f64::from_bits).prop_filter("finite", |v| v.is_finite());
    let subnormal = (-1000..1000i32).prop_map(|k| f64::from(k) * f64::from_bits(1));
    let special =
        prop::sample::select(vec![0.0, -0.0, 1.0, -1.0, f64::MAX, -f64::MAX, f64::MIN_POSITIVE]);
    prop_oneof![4 => spread, 2 => -2.0..2.0, 1 => subnormal, 1 => special]
}

pub fn moderate(len: std::ops::Range<usize>) -> impl Strategy<Value = Vec<f64>> {
    prop::collection::vec(-2.0..2.0, len)
}

pub struct Random(TestRng);

impl Random {
    pub fn new() -> Random {
        Random(TestRng::deterministic_rng(RngAlgorithm::XorShift))
    }
    pub fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }
    /// From `low` to `high`, both included.
    pub fn int(&mut self, low: i64, high: i64) -> i64 {
        low + (self.bits() % (high - low + 1) as u64) as i64
    }
    /// In [-1, 1].
    pub fn unit(&mut self) -> f64 {
        self.bits() as i64 as f64 / 2f64.powi(63)
    }
    pub fn units(&mut self, len: usize) -> Vec<f64> {
        (0..len).map(|_| self.unit()).collect()
    }
}

/// `value * 2^k`.
pub fn ldexp(value: f64, k: i64) -> f64 {
    (0..4).fold(value, |value, part| value * 2f64.powi((k + part).div_euclid(4) as i32))
}

/// The product of the factors, in doubles.
pub fn expanded<'a>(factors: impl IntoIterator<Item = &'a [f64]>) -> Vec<f64> {
    factors.into_iter().fold(vec![1.0], |p, factor| product(&p, factor))
}

pub fn with_roots(roots: &[f64]) -> Vec<f64> {
    roots.iter().fold(vec![1.0], |p, root| product(&p, &[-root, 1.0]))
}
