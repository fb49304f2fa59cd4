//! The functions of one point, against the oracle and against the scheme as on paper.

use crate::calls::*;
use crate::oracle::{self, Exact, gamma};
use crate::random::{Random, any_finite, ldexp, moderate, seeded};
use num_bigint::BigInt;
use proptest::prelude::*;
use std::ffi::CStr;

/// Repeated synthetic division with fused steps.
pub fn by_hand(a: &[f64], x: f64) -> Vec<f64> {
    let mut t = a.to_vec();
    for k in 0..t.len() {
        for i in (k..t.len() - 1).rev() {
            t[i] = t[i + 1].mul_add(x, t[i]);
        }
    }
    t
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn values_meet_their_bound(a in moderate(1..200), x in -1.5..1.5f64) {
        let (p, bound) = (oracle::value(&a, x), &oracle::scale(&a, x, 0) * gamma(a.len() - 1));
        prop_assert!(p.distance(eval(&a, x)) <= bound);
        prop_assert!(p.distance(eval_fast(&a, x)) <= bound);
    }

    #[test]
    fn taylor_coefficients_meet_their_bound(a in moderate(1..24), x in -3.0..3.0f64) {
        for (k, t) in expand(horner_taylor, &a, x, a.len()).into_iter().enumerate() {
            prop_assert!(oracle::taylor(&a, x, k).distance(t) <= &oracle::scale(&a, x, k) * gamma(a.len()));
        }
    }

    #[test]
    fn all_give_the_same_value(a in prop::collection::vec(any_finite(), 0..14), x in prop_oneof![any_finite(), Just(f64::INFINITY), Just(f64::NAN)]) {
        let values = [
            eval_many(&a, &[x])[0],
            divide(horner_divide, &a, x).1,
            expand(horner_taylor, &a, x, 1)[0],
            expand(horner_derivs, &a, x, a.len().max(1))[0],
        ];
        prop_assert_eq!(bits(&values), bits(&[eval(&a, x); 4]));
        prop_assert!(eval_fast(&a, x).is_finite() || !eval(&a, x).is_finite());
    }

    #[test]
    fn quotients_are_values_of_the_higher_part(a in moderate(1..30), x in -3.0..3.0f64) {
        let higher = |i: usize| by_hand(&a[i..], x)[0];
        prop_assert_eq!(divide(horner_divide, &a, x), ((1..a.len()).map(higher).collect(), higher(0)));
    }

    #[test]
    fn padding_changes_nothing(a in moderate(0..40), pad in 1..40usize, x in prop_oneof![-2.0..2.0, Just(f64::NEG_INFINITY)]) {
        let padded = [a.clone(), [0.0, -0.0].repeat(pad)].concat();
        let all = |a: &[f64]| {
            let (mut quotient, remainder) = divide(horner_divide, a, x);
            quotient.resize(padded.len(), 0.0);
            let values = vec![eval(a, x), eval_fast(a, x), eval_accurate(a, x).0, eval_accurate(a, x).1, remainder];
            let expansions = [horner_taylor, horner_derivs, horner_taylor_accurate].map(|f| expand(f, a, x, padded.len()));
            bits(&[values, quotient, expansions.concat()].concat())
        };
        prop_assert_eq!(all(&a), all(&padded));
    }
}

#[test]
fn every_path_through_the_complete_scheme_gives_the_same_bits() {
    let mut random = Random::new();
    for len in (1..=70usize).chain([127, 128, 129, 130, 1023, 1024, 1025, 1100, 2100]) {
        let a = random.units(len);
        for x in [0.05 * random.unit(), -0.0, f64::INFINITY] {
            let mut expected = by_hand(&a, x);
            expected.extend([0.0; 70]);
            for orders in [0, 1, 2, 3, 4, 5, 16, 17, 33, 64, 65, len / 2, len - 1, len, len + 3] {
                let found = expand(horner_taylor, &a, x, orders);
                assert_eq!(bits(&found), bits(&expected[..orders]), "{len} {orders} {x}");
            }
        }
    }
}

#[test]
fn factorials_are_correctly_rounded_at_any_exponent() {
    // At 0 the Taylor coefficients are the coefficients. Powers of two make each product exact.
    for exponent in [0, -500, -1074] {
        let mut a = vec![ldexp(1.0, exponent); 330];
        (a[1], a[175], a[320]) = (-a[1], 0.0, 0.0);
        let mut factorial = BigInt::from(1);
        let expected: Vec<f64> = (0..a.len())
            .map(|k| {
                factorial *= k.max(1);
                (&Exact(factorial.clone(), 0) * a[k]).nearest()
            })
            .collect();
        for len in [3, 4, 10, 11, 60, 172, 330] {
            assert_eq!(expand(horner_derivs, &a[..len], 0.0, len), expected[..len]);
        }
        assert_eq!(expand(horner_derivs, &a, 0.0, 4), expected[..4]);
        assert_eq!(expand(horner_derivs_accurate, &a, 0.0, a.len()), expected);
        assert_eq!(derivs_many(&a, &[0.0], a.len()), expected);
    }
}

/// Falling back on the plain scheme is always right, so only other last bits show that it does not.
#[test]
fn fast_evaluation_is_not_the_plain_scheme() {
    let mut random = Random::new();
    for (len, step) in [(9, 0), (9, 100), (9, -100), (40, 20), (40, -20), (100, 0), (300, 0)] {
        let differs = |_: &i32| {
            let a: Vec<f64> = (0..len).map(|i| ldexp(random.unit(), -step * i)).collect();
            eval_fast(&a, ldexp(0.99, step)) != eval(&a, ldexp(0.99, step))
        };
        assert!((0..40).filter(differs).count() >= 10, "{len} {step}");
    }
}

#[test]
fn fast_evaluation_takes_each_coefficient_once() {
    // One term that counts, and a leading one too small to show.
    for len in (1..200).chain([255, 256, 257, 700]) {
        for i in 0..len {
            let mut a = vec![0.0; len];
            a[len - 1] = ldexp(1.0, -300);
            a[i] = 3.0;
            assert_eq!(eval_fast(&a, -0.5), 3.0 * (-0.5f64).powi(i as i32), "{len} {i}");
        }
    }
}

#[test]
fn fast_evaluation_keeps_its_bound_where_powers_leave_the_range() {
    let mut random = Random::new();
    for len in [5, 9, 17, 33, 40, 65, 127, 128, 131] {
        for step in (1..=1980 / (len - 1)).flat_map(|step| [step, -step]) {
            // x^(len - 1) spans up to 1980 bits, while every term stays near 1.
            let x = ldexp(1.0 + random.unit().abs() / 16.0, step);
            let a: Vec<f64> =
                (0..len).map(|i| ldexp(random.unit(), step * ((len - 1) / 2 - i))).collect();
            if eval(&a, x).is_finite() {
                let bound = &oracle::scale(&a, x, 0) * gamma(a.len() - 1);
                assert!(oracle::value(&a, x).distance(eval_fast(&a, x)) <= bound, "{len} {step}");
            }
        }
    }
    // The first two terms overflow together in the tree, and not in the chain.
    for len in [6, 40, 200] {
        let mut a = vec![1.0; len];
        a[..4].copy_from_slice(&[f64::MAX, f64::MAX, -f64::MAX, 0.0]);
        assert_eq!(eval_fast(&a, 1.0), f64::MAX);
    }
}

#[test]
fn texts() {
    // SAFETY: these functions return static, terminated text.
    let text = |pointer| unsafe { CStr::from_ptr(pointer) }.to_str().unwrap();
    let messages: std::collections::BTreeSet<_> =
        (0..=11).map(|status| text(horner_status_message(status))).collect();
    assert_eq!(messages.len(), 12);
    assert_eq!(
        [-1, i32::MAX].map(|status| text(horner_status_message(status))),
        ["unknown status"; 2]
    );
    assert_eq!(text(horner_version()), env!("CARGO_PKG_VERSION"));
}

#[test]
fn padding_of_any_length_and_sign_changes_no_bit() {
    let polynomials: [&[f64]; 5] = [&[], &[-0.0, 1.0], &[3.0], &[1.0, -0.0, 2.0], &[0.5; 20]];
    for (a, zero) in polynomials.into_iter().flat_map(|a| [(a, 0.0), (a, -0.0)]) {
        for x in [0.0, -0.0, 1.5, -1e300, f64::INFINITY, f64::NAN] {
            let expected = a.iter().copied().rev().reduce(|y, c| y.mul_add(x, c)).unwrap_or(0.0);
            for padding in 0..45 {
                let padded = [a, &vec![zero; padding]].concat();
                assert_eq!(bits(&[eval(&padded, x)]), bits(&[expected]), "{padded:?} {x}");
            }
        }
    }
}

#[test]
fn a_subnormal_float_is_rounded_once_on_every_backend() {
    let (a, x) = ([0x0001_0002, 0x9700_0800].map(f32::from_bits), f32::from_bits(0x1cff_f001));
    assert_eq!(batch(horner_eval_many_f32, &a, 2, &[x])[0].to_bits(), 0x0001_0001);
}
