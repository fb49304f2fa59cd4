//! Rational roots, against polynomials built from known factors.

use crate::calls::*;
use crate::oracle::product;
use crate::random::Random;
use num_bigint::BigInt;
use num_rational::Ratio;
use std::collections::BTreeMap;

/// Checks the product of `cofactor`, which has no rational root, and each (d x - n). Returns false
/// if that product does not fit.
fn check(cofactor: &[i64], roots: &[(i64, i64)]) -> bool {
    let mut a: Vec<BigInt> = cofactor.iter().map(|&c| c.into()).collect();
    let mut expected = BTreeMap::new();
    for &(n, d) in roots {
        let root = Ratio::new(i128::from(n), i128::from(d));
        a = product(&a, &[BigInt::from(-root.numer()), BigInt::from(*root.denom())]);
        *expected.entry(root).or_insert(0) += 1;
    }
    let Ok(a) = a.iter().map(i64::try_from).collect::<Result<Vec<_>, _>>() else { return false };
    let expected =
        expected.iter().map(|(root, &m)| (*root.numer() as i64, *root.denom() as i64, m)).collect();
    assert_eq!(
        rational_roots(&a, true),
        Ok((expected, [cofactor, &vec![0; roots.len()]].concat())),
        "{a:?}"
    );
    true
}

/// Irreducible by Eisenstein's criterion at 2, from degree 2 on.
fn irreducible(random: &mut Random, degree: usize, size: i64) -> Vec<i64> {
    let mut a: Vec<i64> = (0..=degree).map(|_| 2 * random.int(-size, size)).collect();
    (a[0], a[degree]) = (2 * (a[0] + 1), a[degree] + 1);
    a
}

#[test]
fn known_factors_of_every_size() {
    let mut random = Random::new();
    let mut checked = 0;
    for case in 0..600 {
        let (count, degree) = (random.int(0, 8), [0, 2, 3, 7, 90][case % 5]);
        let size = 1 << (56 / (count + 1));
        let mut roots: Vec<_> =
            (0..count).map(|_| (random.int(-size, size), random.int(1, size))).collect();
        for i in 1..roots.len() {
            match random.int(0, 5) {
                0 | 1 => roots[i] = roots[i - 1],
                2 => roots[i] = (0, 1),
                _ => {}
            }
        }
        let cofactor = match case % 3 {
            0 => product(
                &irreducible(&mut random, degree, 1),
                &irreducible(&mut random, degree.min(4), 1),
            ),
            1 => product(&[2, 0, 1], &[2, 0, 1]),
            _ => irreducible(&mut random, degree, size),
        };
        checked += i32::from(check(&cofactor, &roots));
    }
    assert!(checked > 500, "{checked}");
}

#[test]
fn hard_cases() {
    // Neighbours in a Farey sequence, 1e-18 apart: one double to both.
    assert!(check(&[1], &[(1_000_000_000, 1_000_000_001), (1_000_000_001, 1_000_000_002)]));
    assert!(check(&[-1], &(1..=20).map(|n| (n - 10, 1)).collect::<Vec<_>>()));
    assert!(check(&[1], &[(1, 1); 66]));
    assert!(check(&[1], &[[(1, 1); 50], [(-1, 1); 50]].concat()));
    assert!(check(&[1], &[(i64::MAX, i64::MAX - 1)]));
    assert!(check(&[-1], &[(i64::MIN, 1)]));
    assert!(check(&[i64::MIN], &[(0, 1)]));
    // A root modulo every prime, and none in the rationals.
    assert!(check(&product(&product(&[-2, 0, 1], &[-3, 0, 1]), &[-6, 0, 1]), &[]));
    // Roots that the first primes of the square-free splitting cannot tell apart.
    assert!(check(&[1], &[(1, 1), (2_147_483_630, 1)]));
    assert!(check(&[1], &[(1, 1), (1, 1), (2_147_483_630, 1)]));
    assert!(check(&[1], &[(1, 1), (1, 1), (2_147_483_550, 1)]));
    assert!(check(&[2_147_483_629], &[(3, 1), (3, 1)]));
}

#[test]
fn results_that_do_not_fit() {
    assert_eq!(rational_roots(&[i64::MIN, 1], false), Err(HORNER_ERROR_OVERFLOW));
    assert_eq!(rational_roots(&[1, i64::MIN], false), Err(HORNER_ERROR_OVERFLOW));
    // (x - 1) times a cofactor whose middle coefficient is twice too large.
    let a = [-i64::MAX, -i64::MAX, i64::MAX, i64::MAX - 1, 1];
    assert_eq!(rational_roots(&a, true), Err(HORNER_ERROR_OVERFLOW));
    assert_eq!(rational_roots(&a, false).unwrap().0, [(1, 1, 1)]);
}

#[test]
fn edges() {
    assert_eq!(rational_roots(&[], true), Err(HORNER_ERROR_DOMAIN));
    assert_eq!(rational_roots(&[0, 0], true), Err(HORNER_ERROR_DOMAIN));
    assert_eq!(rational_roots(&[6, -4, 0, 0], true), Ok((vec![(3, 2, 1)], vec![-2, 0, 0, 0])));
    assert_eq!(rational_roots(&vec![1; HORNER_MAX_DEGREE + 2], false), Err(HORNER_ERROR_LIMIT));
    assert_eq!(rational_roots(&vec![1; 2000], false).unwrap().0, [(-1, 1, 1)]);
}
