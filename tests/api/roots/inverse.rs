//! Inverses of polynomials, against Sturm's theorem.
// Every pointer here comes from a slice, with that slice's length.
#![allow(clippy::undocumented_unsafe_blocks)]

use super::real::{INTERVALS, KINDS, LINE, real_roots, sample};
use crate::calls::*;
use crate::memory::metered;
use crate::oracle::product;
use crate::oracle::real_roots::check_inverse;
use crate::random::{Random, any_finite, ldexp, seeded, with_roots};
use proptest::prelude::*;

const INFINITY: f64 = f64::INFINITY;

/// Also checks the call in place.
pub fn invert(a: &[f64], (lo, hi): (f64, f64), y: &[f64]) -> Outcome<Vec<f64>> {
    let (mut x, mut both) = (vec![MARKER; y.len()], y.to_vec());
    let call =
        |y_ptr, x| unsafe { horner_invert_many(a.as_ptr(), a.len(), lo, hi, y_ptr, y.len(), x) };
    let (status, in_place) = (call(y.as_ptr(), x.as_mut_ptr()), both.as_mut_ptr());
    assert_eq!(call(in_place, in_place), status);
    assert_eq!(bits(&both), bits(if status == HORNER_OK { &x } else { y }));
    outcome(status, x)
}

fn check_inverses(a: &[f64], interval: (f64, f64), y: &[f64]) {
    for (&y, x) in y.iter().zip(invert(a, interval, y).unwrap()) {
        check_inverse(a, interval.0, interval.1, y, x);
    }
}

#[test]
fn inverses_of_every_kind_of_polynomial() {
    let mut random = Random::new();
    for (kind, degree) in (0..KINDS).flat_map(|kind| [1, 2, 3, 4, 6].map(|degree| (kind, degree))) {
        let (a, interval) = (sample(&mut random, kind, degree), INTERVALS[(kind + degree) % 6]);
        if a[1..].iter().all(|&c| c == 0.0) {
            continue;
        }
        // Values at random points, at the ends and at the turns, with their neighbours.
        let slope: Vec<_> = a.iter().zip(0..).skip(1).map(|(c, i)| c * f64::from(i)).collect();
        let turns = real_roots(&slope, interval).unwrap_or_default();
        let x = [random.units(7), turns, vec![interval.0, interval.1, 0.0]].concat();
        let y: Vec<_> = eval_many(&a, &x)
            .into_iter()
            .flat_map(|y| [y, y.next_up(), y.next_down(), y])
            .collect();
        check_inverses(&a, interval, &y);
    }
}

#[test]
fn inverses_of_straight_lines_often_tie() {
    let mut random = Random::new();
    for slope in [1.0, -3.0, 10.0, 1.8, 1e-200, -1e200] {
        for offset in [0.0, 0.1, -273.15, 1e-300] {
            let y: Vec<_> = (0..150).map(|_| ldexp(random.unit(), random.int(-3, 9))).collect();
            check_inverses(&[offset, slope], LINE, &y);
            check_inverses(&[offset, slope], (-0.5, 2.0), &y[..30]);
        }
    }
}

#[test]
fn inverses_of_flat_ends_and_long_polynomials() {
    let y = [0.0, 1e-300, 1e-20, 0.3, 0.5, 1f64.next_down(), 1.0, 1.5, -1.0, f64::NAN, INFINITY];
    check_inverses(&[0.0, 0.0, 0.0, 10.0, -15.0, 6.0], (0.0, 1.0), &y);
    let mut sparse = vec![0.0; 41];
    (sparse[2], sparse[7], sparse[40]) = (1.0, -3.0, 2.0);
    for a in [&sparse[..], &sparse[..8]] {
        INTERVALS.into_iter().for_each(|interval| check_inverses(a, interval, &y));
    }
}

#[test]
fn a_thermocouple_inverts_to_the_published_temperatures() {
    // Type J, and millivolts at -200, 0, 100 and 700 degrees Celsius, from NIST's ITS-90 tables.
    let a = [
        0.0,
        0.050381187815,
        3.047583693e-05,
        -8.568106572e-08,
        1.3228195295e-10,
        -1.7052958337e-13,
        2.0948090697e-16,
        -1.2538395336e-19,
        1.5631725697e-23,
    ];
    let (y, interval) = ([-7.890, 0.0, 5.269, 39.132], (-210.0, 760.0));
    let x = invert(&a, interval, &y).unwrap();
    assert!(x.iter().zip([-200.0, 0.0, 100.0, 700.0]).all(|(x, t)| (x - t).abs() < 0.025), "{x:?}");
    // Nearly all in the sensor's range, and then most outside it.
    for (count, width) in [(150, 27.0), (600, 90.0)] {
        let y: Vec<_> = Random::new().units(count).iter().map(|y| 17.0 + width * y).collect();
        check_inverses(&a, interval, &y);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_doubles_at_all(a in prop::collection::vec(any_finite(), 2..5), ends in [any_finite(), any_finite()], y in any_finite()) {
        if a[1..].iter().any(|&c| c != 0.0) {
            for interval in [(ends[0].min(ends[1]), ends[0].max(ends[1])), LINE] {
                check_inverses(&a, interval, &[y, a[0]]);
            }
        }
    }
}

#[test]
fn ties_and_the_ends_of_the_range() {
    // The roots are near -1 and -1e600.
    let a = [1e300, 1e300, 1e-300];
    assert_eq!(invert(&a, LINE, &[0.0]), Ok(vec![-INFINITY]));
    // x - 2^-53 = y has its solutions halfway between doubles.
    let (next, a) = (1f64.next_up(), [-f64::EPSILON / 2.0, 1.0]);
    assert_eq!(invert(&a, (0.0, 2.0), &[1.0, next]), Ok(vec![1.0, next.next_up()]));
}

#[test]
fn refusals() {
    for (a, status) in [
        (vec![0.0; 3], HORNER_ERROR_DOMAIN),
        (vec![5.0, 0.0], HORNER_ERROR_DOMAIN),
        (vec![1.0, f64::NAN, 1.0], HORNER_ERROR_NOT_FINITE),
        (vec![INFINITY, 1.0], HORNER_ERROR_NOT_FINITE),
        (vec![1.0; HORNER_MAX_DEGREE + 2], HORNER_ERROR_LIMIT),
    ] {
        assert_eq!(invert(&a, LINE, &[5.0]), Err(status));
    }
    for interval in [(1.0, 0.0), (f64::NAN, 1.0), (0.0, f64::NAN)] {
        assert_eq!(invert(&[1.0, 1.0], interval, &[0.0]), Err(HORNER_ERROR_DOMAIN));
    }
}

/// Which also shows that these take no slow path.
#[test]
fn doubles_settle_ordinary_inverses_without_allocating() {
    let mut random = Random::new();
    for (kind, degree) in [0, 8].into_iter().flat_map(|kind| (1..=8).map(move |n| (kind, n))) {
        let mut all: Vec<_> = (0..50).map(|_| sample(&mut random, kind, degree)).collect();
        let (shifted, simple) = (with_roots(&[0.5; 4]), with_roots(&[1.0, 0.0, -1.0, 0.25]));
        all.extend([vec![-2.0, 0.0, 0.0, 0.0, 0.0, 1.0], product(&simple, &[1e-250]), simple]);
        all.extend([[&[-0.5], &shifted[1..]].concat(), with_roots(&[0.3, 0.3 + 1e-9, 0.7])]);
        let (y, mut x) = (random.units(9), [0.0; 9]);
        for (a, (lo, hi)) in all.iter().flat_map(|a| [(a, (-1.0, 1.0)), (a, LINE)]) {
            let inverse = || unsafe {
                horner_invert_many(a.as_ptr(), a.len(), lo, hi, y.as_ptr(), 9, x.as_mut_ptr())
            };
            assert_eq!(metered(usize::MAX / 2, inverse), (HORNER_OK, 0), "{a:?}");
        }
    }
}
