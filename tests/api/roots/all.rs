//! All roots, on families where root finders are known to fail.

use crate::calls::*;
use crate::memory::metered;
use crate::oracle::roots::{check_conjugates, check_disks, real_root_count};
use crate::oracle::{ETA, product};
use crate::random::{Random, any_finite, expanded, ldexp, seeded, with_roots};
use num_complex::Complex64;
use proptest::prelude::*;

fn complex(a: &[f64]) -> Vec<Complex64> {
    a.iter().map(|&c| c.into()).collect()
}

/// Checks everything but the number of real roots, which it returns.
fn check_but_for_reality(a: &[f64]) -> usize {
    let (z, radii) = roots(a).unwrap_or_else(|status| panic!("status {status} for {a:?}"));
    check_disks(&complex(a), &z, &radii);
    check_conjugates(&z);
    z.iter().filter(|z| z.im == 0.0).count()
}

fn check(a: &[f64]) {
    assert_eq!(check_but_for_reality(a), real_root_count(a), "{a:?}");
}

fn check_complex(a: &[Complex64]) {
    let (z, radii) = roots_complex(a).unwrap_or_else(|status| panic!("status {status} for {a:?}"));
    check_disks(a, &z, &radii);
}

/// x^n + sign (s x - 1)^m, which has m roots very near 1 / s (Mignotte).
fn mignotte(n: usize, s: f64, m: usize, sign: f64) -> Vec<f64> {
    let mut a: Vec<f64> = expanded(vec![&[-1.0, s][..]; m]).iter().map(|c| sign * c).collect();
    a.resize(n, 0.0);
    a.push(1.0);
    a
}

/// In powers of x, rounded.
fn chebyshev(degree: usize) -> Vec<f64> {
    let (_, last) = (2..=degree).fold((vec![1.0], vec![0.0, 1.0]), |(before, last), _| {
        let mut next = product(&last, &[0.0, 2.0]);
        next.iter_mut().zip(before).for_each(|(next, before)| *next -= before);
        (last, next)
    });
    last
}

/// Big numbers would make up for almost any fault in the iteration in doubles, and so hide it.
/// They need more memory than this allows.
#[test]
fn a_moderate_condition_needs_no_big_numbers() {
    let mut random = Random::new();
    let spread =
        (0..30).map(|_| ldexp(random.unit(), random.int(-1000, 1000))).chain([1e300]).collect();
    let wilkinson = with_roots(&(1..=16).map(f64::from).collect::<Vec<_>>());
    let close = with_roots(&[1.0, 1.0 + 1e-6, -2.0, 0.3, 7.0]);
    // Rounding leaves these a condition near 2^53.
    let (rounded, cube) =
        (with_roots(&(1..=50).map(f64::from).collect::<Vec<_>>()), with_roots(&[0.1; 9]));
    for a in
        [random.units(6), random.units(41), spread, wilkinson, close, rounded, cube, chebyshev(100)]
    {
        let (mut z, mut count) = (vec![horner_complex::default(); a.len()], 0);
        // SAFETY: the lengths are those of the arrays.
        let solve = || unsafe {
            horner_roots(a.as_ptr(), a.len(), z.as_mut_ptr(), std::ptr::null_mut(), &mut count)
        };
        assert_eq!(metered(200 * a.len(), solve).0, HORNER_OK, "{a:?}");
    }
}

#[test]
fn random_coefficients() {
    let mut random = Random::new();
    for len in (2..26).chain([40]) {
        let a = random.units(len);
        check(&a);
        assert_eq!(roots_alone(&[&a[..], &[0.0, 0.0]].concat()), roots(&a).unwrap().0);
        check_complex(&a.iter().map(|&re| Complex64::new(re, random.unit())).collect::<Vec<_>>());
    }
}

#[test]
fn quadratics_by_their_formula_however_close_the_roots() {
    let mut random = Random::new();
    for k in 0..600 {
        let (size, leading) = (random.int(-140, 140) * (k % 2), random.unit());
        let centre = crate::random::ldexp(random.unit(), size);
        let apart = crate::random::ldexp(random.unit(), 2 - k % 60);
        let a = [leading * centre * centre * (1.0 + apart), -2.0 * leading * centre, leading];
        check(&a);
        assert_eq!(
            roots(&a),
            roots(&[a[0], a[1], a[2], 0.0]).map(|(z, r)| (z[..2].into(), r[..2].into()))
        );
    }
    [[0.0, 3.0, 1.0], [4.0, 0.0, 1.0], [-2.0, 0.0, 1.0], [1.0, 6.0, 9.0]]
        .iter()
        .for_each(|a| check(a));
}

#[test]
fn roots_that_are_doubles_come_out_exactly() {
    let cases: [&[f64]; 6] = [
        &[3.0; 3],
        &[-3.0, 2.0, 4.0, 4.0, 4.0],
        &[0.0, 0.0, 0.5, 0.5],
        &[1.0; 50],
        &[
            1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 11.0, 12.0, 13.0, 14.0, 15.0, 16.0,
            17.0,
        ],
        &[1.0, 1.0 + 2f64.powi(-26)],
    ];
    for expected in cases {
        assert_eq!(roots_alone(&with_roots(expected)), complex(expected));
    }
    assert_eq!(roots_alone(&[f64::MAX, -1.0]), [f64::MAX.into()]);
    assert_eq!(roots_alone(&[1.0, 0.0, 1.0]), [-Complex64::I, Complex64::I]);
    assert_eq!(roots_complex(&complex(&[-1.0, 0.0, 1.0])).unwrap().0, complex(&[-1.0, 1.0]));
    assert_eq!(roots_alone(&[7.0, 0.0]), []);
    let on_both_axes = roots_complex(&complex(&[-6.0, 0.0, 1.0, 0.0, 1.0])).unwrap().0;
    assert!(on_both_axes.iter().all(|z| (z.re == 0.0) != (z.im == 0.0)), "{on_both_axes:?}");
}

#[test]
fn repeated_roots_of_every_kind() {
    let root_2 = std::f64::consts::SQRT_2;
    assert_eq!(
        roots_alone(&expanded([&[-2.0, 0.0, 1.0][..]; 3])),
        complex(&[[-root_2; 3], [root_2; 3]].concat())
    );
    let mut random = Random::new();
    for case in 0..60 {
        let mut factors: Vec<Vec<f64>> = Vec::new();
        for _ in 0..3 {
            let mut factor: Vec<f64> =
                (0..random.int(1, 3)).map(|_| random.int(-4, 4) as f64).collect();
            factor.push(random.int(1, 3) as f64);
            factors.extend(vec![factor; random.int(1, 4) as usize]);
        }
        let tilt = [0, 0, 20, -20][case % 4];
        check(
            &(0..)
                .zip(expanded(factors.iter().map(Vec::as_slice)))
                .map(|(i, c)| ldexp(c, tilt * i))
                .collect::<Vec<_>>(),
        );

        let mut gaussian = || Complex64::new(random.int(1, 5) as f64, random.int(-5, 5) as f64);
        let (f, g) = ([gaussian(), gaussian(), gaussian()], [gaussian(), gaussian()]);
        check_complex(&product(
            &product(&product(&f, &f), &product(&g, &g)),
            &product(&g, &[gaussian(), gaussian()]),
        ));
    }
}

#[test]
fn classical_hard_polynomials() {
    let integers = |n: i32| (1..=n).map(f64::from).collect::<Vec<_>>();
    let exponential =
        (0..=40).scan(1.0, |term, k| Some(*term).inspect(|_| *term /= f64::from(k + 1)));
    check(&with_roots(&integers(20)));
    check(&with_roots(&integers(35)));
    check(&chebyshev(40));
    assert_eq!(check_but_for_reality(&exponential.collect::<Vec<_>>()), 0);
    check(&with_roots(&[0.1; 12]));
    check(&with_roots(&(0..20).map(|k| 0.5f64.powi(k)).collect::<Vec<_>>()));
    // A leading coefficient that others drop, and 400 decades.
    check(&[2.0, -3.0, 1.0, 1e-20]);
    check(&[1.0, 1e200, 1.0, 1e-200]);
    check(&[0.0, 0.0, 1.0, 4.0, 1.0]);
}

#[test]
fn slow_conditions_that_need_three_words() {
    let wilkinson = with_roots(&(1..=50).map(f64::from).collect::<Vec<_>>());
    for a in [&wilkinson, &chebyshev(70), &with_roots(&[0.93; 16])] {
        check_but_for_reality(a);
        check_complex(&product(&complex(a), &[Complex64::new(0.3, 0.7), Complex64::I]));
    }
}

#[test]
fn low_degrees_where_formulas_go_wrong() {
    let mut random = Random::new();
    for case in 0..1500 {
        let (spread, mut a) = ([0, 3, 40, 200][case % 4], vec![1.0]);
        let mut x = ldexp(random.unit(), random.int(-spread, spread));
        while a.len() < 3 + case % 3 {
            let fresh = ldexp(random.unit(), random.int(-spread, spread));
            let offset = ldexp(x * random.unit(), -random.int(0, 60));
            x = [fresh, fresh, x + offset, -x][random.int(0, 3) as usize];
            let pair = a.len() < 4 && random.int(0, 2) == 0;
            a = product(
                &a,
                &if pair { vec![x * x + offset * offset, -2.0 * x, 1.0] } else { vec![-x, 1.0] },
            );
        }
        check(&a);
    }
}

#[test]
fn clusters_far_tighter_than_a_double_are_real_or_not() {
    for (n, s, m) in [
        (7, 10.0, 2),
        (20, 1000.0, 2),
        (30, 2f64.powi(100), 2),
        (25, 3000.0, 3),
        (31, 1024.0, 5),
        (12, 2f64.powi(500), 2),
    ] {
        check(&mignotte(n, s, m, -2.0));
        check(&mignotte(n, s, m, 2.0));
        check_complex(
            &mignotte(n, s, m, 2.0)
                .iter()
                .enumerate()
                .map(|(i, &c)| if i == n { Complex64::I } else { c.into() })
                .collect::<Vec<_>>(),
        );
    }
    // A repeated root nudged by a term a thousand bits down, alone and beside another.
    for m in [2, 3, 8, 15] {
        for nudge in [1e-300, -1e-300] {
            check(&[with_roots(&vec![1.0; m]), vec![nudge]].concat());
            check(&[vec![nudge], with_roots(&[vec![1.0; m], vec![-3.0; 2]].concat())].concat());
        }
    }
    // A cluster of repeated roots.
    check(&expanded([&mignotte(9, 1024.0, 2, -2.0)[..]; 2]));
}

#[test]
fn both_ends_of_the_range() {
    let mut random = Random::new();
    for len in 2..12 {
        let a: Vec<f64> =
            (0..len).map(|_| random.int(1, 999) as f64 * random.unit().signum()).collect();
        for shift in [-1074, 1013] {
            check(&a.iter().map(|&c| ldexp(c, shift)).collect::<Vec<_>>());
        }
    }
    for a in [
        &[ETA, 0.0, 0.0, 0.0, 0.0, f64::MAX][..],
        &[f64::MAX, 0.0, 0.0, ETA],
        &[ETA, 0.0, f64::MAX],
        &[3.0 * ETA, -2.0],
        &[ETA, f64::MAX, 1.0],
        // A root that underflows, beside two that are exactly zero.
        &[0.0, 0.0, 3e-167, 4e181, 1.0],
    ] {
        check(a);
    }
    check(&[f64::MIN_POSITIVE, -1.0]);
    assert_eq!(
        [roots_alone(&[-3.0 * ETA, 4.0]), roots_alone(&[-ETA, 1.0])],
        [[0.0.into()], [ETA.into()]]
    );
    // The imaginary parts are 2^-1100 or so, yet must show.
    let z = roots_alone(&[ETA, -ldexp(1.0, -36), ldexp(1.0, 1000), 0.0, ldexp(1.0, 1000)]);
    assert_eq!(z.iter().filter(|z| z.im.abs() == ETA).count(), 2, "{z:?}");
}

#[test]
fn slow_high_degrees() {
    for n in [100, 700] {
        // The roots of (x^n - 1)^2 and of x^n - 1.
        let mut a = vec![0.0; n + 1];
        (a[0], a[n]) = (-1.0, 1.0);
        for (a, repeats) in [(product(&a, &a), 2), (a, 1)] {
            let z = roots_alone(&a);
            let mut turns: Vec<f64> = z
                .iter()
                .map(|z| (z.arg() / std::f64::consts::TAU * n as f64 + 0.5).rem_euclid(n as f64))
                .collect();
            turns.sort_by(f64::total_cmp);
            assert!(
                turns
                    .iter()
                    .enumerate()
                    .all(|(k, turn)| (turn - 0.5 - (k / repeats) as f64).abs() < 1e-12)
            );
            assert!(z.iter().all(|z| (z.norm() - 1.0).abs() < 4e-16));
            assert_eq!(z.iter().filter(|z| z.im == 0.0).count(), 2 * repeats);
        }
    }
}

#[test]
fn refusals() {
    assert_eq!(roots(&[]), Err(HORNER_ERROR_DOMAIN));
    assert_eq!(roots(&[0.0, -0.0]), Err(HORNER_ERROR_DOMAIN));
    assert_eq!(roots(&[1.0, f64::NAN]), Err(HORNER_ERROR_NOT_FINITE));
    assert_eq!(
        roots_complex(&[Complex64::new(0.0, f64::INFINITY), 1.0.into()]),
        Err(HORNER_ERROR_NOT_FINITE)
    );
    assert_eq!(roots(&[f64::MAX, 1.0 - f64::EPSILON / 2.0]), Err(HORNER_ERROR_OVERFLOW));
    assert_eq!(roots(&[f64::MAX, 0.0, ETA]), Err(HORNER_ERROR_OVERFLOW));
    assert_eq!(roots(&vec![1.0; HORNER_MAX_DEGREE + 2]), Err(HORNER_ERROR_LIMIT));
    assert_eq!(
        roots_alone(&[vec![0.0; HORNER_MAX_DEGREE], vec![1.0]].concat()).len(),
        HORNER_MAX_DEGREE
    );
}

proptest! {
    #![proptest_config(seeded(60))]

    /// The leading coefficient is at least 4, so no root overflows.
    #[test]
    fn slow_any_finite_coefficients(a in prop::collection::vec(any_finite(), 1..6), leading in any_finite()) {
        check(&[a, vec![leading.abs().max(4.0)]].concat());
    }
}
