//! Long division, deflation, the table and multiplicity.

use crate::calls::*;
use crate::oracle::{self, ETA, Exact, U, exact, product};
use crate::random::{Random, any_finite, ldexp, moderate, seeded, with_roots};
use proptest::prelude::*;

fn small_integers(len: std::ops::Range<usize>) -> impl Strategy<Value = Vec<f64>> {
    prop::collection::vec((-50..50).prop_map(f64::from), len)
}

/// The first order whose exact Taylor coefficient is above the tolerance.
fn true_multiplicity(a: &[f64], x: f64, tolerance: f64) -> usize {
    (0..).find(|&k| oracle::taylor(a, x, k).abs() > &oracle::scale(a, x, k) * tolerance).unwrap()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn long_division_recovers_its_parts(q in small_integers(1..30), b in small_integers(0..30), r in small_integers(30..31), leading in 1..9) {
        let (r, b) = (&r[..b.len()], [b, vec![f64::from(leading)]].concat());
        let mut a = product(&q, &b);
        a.iter_mut().zip(r).for_each(|(a, r)| *a += r);
        let padded = |v: &[f64], len| v.iter().copied().chain([0.0; 64]).take(len).collect::<Vec<_>>();
        let found = long_divide(&padded(&a, a.len() + 2), &padded(&b, b.len() + 3), a.len(), b.len());
        prop_assert_eq!(found, Ok((padded(&q, a.len()), padded(r, b.len()))));
    }

    #[test]
    fn a_monic_linear_divisor_gives_the_bits_of_divide(a in moderate(1..20), x in -2.0..2.0f64) {
        let (q, r) = divide(horner_divide, &a, x);
        prop_assert_eq!(long_divide(&a, &[-x, 1.0], q.len(), 1), Ok((q, vec![r])));
    }

    #[test]
    fn the_table_holds_every_pass(a in moderate(0..12), pad in 0..3usize, x in prop_oneof![-2.0..2.0, Just(f64::INFINITY)]) {
        let a = [a, vec![0.0; pad]].concat();
        let (mut expected, mut row) = (Vec::new(), a.clone());
        for k in 0..a.len() {
            let (quotient, remainder) = divide(horner_divide, &row, x);
            expected.extend([vec![0.0; k], vec![remainder], quotient.clone()].concat());
            row = quotient;
        }
        prop_assert_eq!(bits(&table(&a, x)), bits(&expected));
    }

    #[test]
    fn multiplicity_is_exact_at_any_scale(m in 0..7usize, root in -9..9i32, rest in small_integers(1..5), tilt in -90..90i64, shift in -40..40i64) {
        let a = product(&with_roots(&vec![f64::from(root) / 4.0; m]), &[rest, vec![3.0]].concat());
        let a: Vec<f64> = (0..).zip(a).map(|(i, c)| ldexp(c, shift - tilt * i)).collect();
        let x = ldexp(f64::from(root) / 4.0, tilt);
        prop_assert!(true_multiplicity(&a, x, 0.0) >= m);
        for x in [x, x.next_up()] {
            for tolerance in [0.0, 1e-40, 1e-17, 1e-15, 1e-3, 0.5, 1.0 - U] {
                prop_assert_eq!(multiplicity(&a, x, tolerance), Ok(true_multiplicity(&a, x, tolerance)));
            }
        }
    }

    #[test]
    fn multiplicity_at_any_finite_input(a in prop::collection::vec(any_finite(), 0..6), x in any_finite(), tolerance in prop_oneof![Just(0.0), 0.0..1.0]) {
        let a = [a, vec![1e-200]].concat();
        prop_assert_eq!(multiplicity(&a, x, tolerance), Ok(true_multiplicity(&a, x, tolerance)));
    }
}

#[test]
fn long_division_at_its_edges() {
    let (a, b) = ([1.0, 2.0, 3.0, 4.0], [1.0, 1.0, 1.0]);
    assert_eq!(long_divide(&a, &b, 1, 2), Err(HORNER_ERROR_LENGTH));
    assert_eq!(long_divide(&a, &b, 2, 1), Err(HORNER_ERROR_LENGTH));
    assert_eq!(long_divide(&a, &[0.0, -0.0], 4, 2), Err(HORNER_ERROR_DOMAIN));
    assert_eq!(long_divide(&a, &[], 4, 2), Err(HORNER_ERROR_DOMAIN));
    assert_eq!(long_divide(&[5.0], &b, 0, 2), Ok((vec![], vec![5.0, 0.0])));
    assert_eq!(long_divide(&[], &[2.0], 1, 0), Ok((vec![0.0], vec![])));
    assert_eq!(long_divide(&[ETA, 1.0], &[0.0, 1.0], 1, 1), Ok((vec![1.0], vec![ETA])));
    assert!(long_divide(&a, &[1.0, f64::NAN], 3, 1).unwrap().1[0].is_nan());
    let ones = vec![1.0; 200_001];
    assert_eq!(long_divide(&ones, &ones[..100_001], 100_001, 100_000), Err(HORNER_ERROR_LIMIT));
}

/// The coefficients for these roots, each rounded once.
fn rounded_product(roots: &[f64]) -> Vec<f64> {
    let mut p = vec![exact(1.0)];
    for &root in roots {
        p.insert(0, Exact::default());
        for i in 0..p.len() - 1 {
            p[i] = &p[i] - &(&p[i + 1] * root);
        }
    }
    p.iter().map(Exact::nearest).collect()
}

#[test]
fn deflation_is_stable_for_every_root_where_division_is_not() {
    let mut random = Random::new();
    for n in [4, 7, 13, 25] {
        let roots: Vec<f64> = (0..n)
            .map(|i| {
                10f64.powf(12.0 * i as f64 / (n - 1) as f64 - 6.0) * (1.0 + random.unit() / 5.0)
            })
            .collect();
        let a = rounded_product(&roots);
        let is_right = |q: &[f64], removed: usize| {
            let truth = rounded_product(&[&roots[..removed], &roots[removed + 1..]].concat());
            q.iter().zip(truth).all(|(q, t)| (q - t).abs() <= 1e-13 * t.abs())
        };
        assert!((0..n).all(|i| is_right(&deflate(&a, roots[i]), i)), "{n}");
        assert!(!is_right(&divide(horner_divide, &a, roots[n - 1]).0, n - 1), "{n}");
    }
}

#[test]
fn deflation_at_its_edges() {
    assert_eq!(deflate(&[], 1.0), []);
    assert_eq!(deflate(&[2.0, 0.0], 1.0), [0.0]);
    assert_eq!(deflate(&[0.0, 2.0, 3.0, 0.0], 0.0), [2.0, 3.0, 0.0]);
    assert_eq!(deflate(&[0.0, 0.0, -2.0, 1.0], 2.0), [0.0, 0.0, 1.0]);
    assert_eq!(deflate(&[1.0, 2.0, 3.0], f64::INFINITY), [f64::INFINITY, 3.0]);
    assert_eq!(deflate(&[1.0, f64::INFINITY, 1.0, 1.0], 1.0), [f64::INFINITY, 2.0, 1.0]);
    // The terms at this root are far beyond the range of a double.
    let root = ldexp(1.0, 600);
    assert_eq!(deflate(&[-2.0 * root, 3.0 * root, -root, 1.0], root), [2.0, -3.0, 1.0]);
}

#[test]
fn a_value_that_only_rounds_to_zero_is_no_root() {
    assert_eq!(eval(&[0.0, 0.0, 1.0], 1e-200), 0.0);
    assert_eq!(multiplicity(&[0.0, 0.0, 1.0], 1e-200, 0.0), Ok(0));
    assert_eq!(multiplicity(&[0.0, 0.0, 1.0], 1e-200, 0.5), Ok(0));
    let (a, x) = (with_roots(&[1.0; 5]), 1.0 + 2.0 * U);
    assert_eq!(eval_accurate(&a, x).0, 0.0);
    assert_eq!(multiplicity(&a, x, 0.0), Ok(0));
    assert_eq!(multiplicity(&a, x, 1e-15), Ok(5));
}

/// (x - 1) (x + 1)^2, whose value and bound at 1 are both infinite.
#[test]
fn an_overflow_hides_no_root() {
    assert_eq!(multiplicity(&[-f64::MAX, -f64::MAX, f64::MAX, f64::MAX], 1.0, 0.0), Ok(1));
}

#[test]
fn a_tolerance_that_is_met_exactly_counts() {
    // First a value of 2 with a scale of 8, then a slope of 1 with a scale of 4.
    assert_eq!(multiplicity(&[-3.0, 5.0], 1.0, 0.25), Ok(1));
    assert_eq!(multiplicity(&[-3.0, 5.0], 1.0, 0.25f64.next_down()), Ok(0));
    assert_eq!(multiplicity(&[0.5, -1.5, 1.25], 1.0, 0.25), Ok(2));
    assert_eq!(multiplicity(&[0.5, -1.5, 1.25], 1.0, 0.25f64.next_down()), Ok(1));
}

#[test]
fn multiplicity_refuses_what_it_cannot_do() {
    for tolerance in [-1e-9, 1.0, f64::NAN, f64::INFINITY] {
        assert_eq!(multiplicity(&[1.0, 1.0], 1.0, tolerance), Err(HORNER_ERROR_DOMAIN));
    }
    assert_eq!(multiplicity(&[0.0], 1.0, 0.0), Err(HORNER_ERROR_DOMAIN));
    assert_eq!(multiplicity(&[1.0, f64::NAN], 1.0, 0.0), Err(HORNER_ERROR_NOT_FINITE));
    assert_eq!(multiplicity(&[1.0, 1.0], f64::INFINITY, 0.0), Err(HORNER_ERROR_NOT_FINITE));
    let ones = vec![1.0; HORNER_MAX_DEGREE + 2];
    assert_eq!(multiplicity(&ones, -1.0, 0.0), Err(HORNER_ERROR_LIMIT));
    assert_eq!(multiplicity(&ones[2..], -1.0, 0.0), Ok(1));
}
