//! Inverses of polynomials, against Sturm's theorem.
// Every pointer here comes from a slice, with that slice's length.
#![allow(clippy::undocumented_unsafe_blocks)]

use super::real::{INTERVALS, KINDS, LINE, real_roots, sample};
use crate::calls::*;
use crate::curves::results;
use crate::memory::metered;
use crate::oracle::real_roots::check_inverse;
use crate::oracle::{Exact, exact, product};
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

/// The polynomials are padded to one length. Also checks the call in place, and with NULL for zeros.
fn invert_each(all: &[Vec<f64>], (lo, hi): (f64, f64), y: &[f64]) -> Outcome<Vec<f64>> {
    let (len, count) = (all.iter().map(Vec::len).max().unwrap_or(0), all.len());
    let a: Vec<_> =
        (0..len * count).map(|e| *all[e % count].get(e / count).unwrap_or(&0.0)).collect();
    let call = |y, x| unsafe { horner_invert_each(a.as_ptr(), len, lo, hi, y, count, x) };
    let x = results(y, MARKER, call)?;
    if y.iter().all(|&y| y == 0.0) {
        let mut roots = vec![MARKER; count];
        assert_eq!(call(std::ptr::null(), roots.as_mut_ptr()), HORNER_OK);
        assert_eq!(bits(&roots), bits(&x));
    }
    Ok(x)
}

/// Enough points to make a call look for the turns.
const MANY: usize = 300;

/// By each route: a few points, one, many, and a polynomial for each.
fn check_inverses(a: &[f64], interval: (f64, f64), y: &[f64]) {
    let x = invert(a, interval, y).unwrap();
    for (&y, &x) in y.iter().zip(&x) {
        check_inverse(a, interval.0, interval.1, y, x);
        assert_eq!(bits(&invert(a, interval, &[y]).unwrap()), bits(&[x]), "{a:?} {y}");
    }
    let many = invert(a, interval, &[y, &[f64::NAN; MANY]].concat()).unwrap();
    assert_eq!(bits(&many[..y.len()]), bits(&x), "{a:?} {interval:?} {y:?}");
    let each = invert_each(&vec![a.to_vec(); y.len()], interval, y).unwrap();
    assert_eq!(bits(&each), bits(&x), "{a:?} {interval:?} {y:?}");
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
fn inverses_of_straight_lines_a_hair_from_a_tie() {
    let mut random = Random::new();
    for _ in 0..60 {
        let (slope, x) = (1.5 + random.unit() / 2.0, 1.5 + random.unit() / 2.0);
        let y = slope * x;
        let rest = slope.mul_add(x, -y) + slope * f64::EPSILON / 2.0;
        for rest in [rest.next_down(), rest, rest.next_up()] {
            check_inverses(&[-rest, slope], LINE, &[y; 3]);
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

/// The first solution is before a crest for some levels, and after a trough for others.
#[test]
fn a_wave_at_the_highest_degree_that_allocates_nothing_and_above_it() {
    for degree in [30, 31] {
        let mut a = [&[0.0, -0.25, 0.0, 1.0][..], &vec![0.0; degree - 3]].concat();
        a[degree] = 0.5f64.powi(30);
        let y = [-0.5, -0.04, 0.01, 0.04, 0.05, 0.5, 2.0];
        check_inverses(&a, (-1.0, 1.0), &y);
        if degree == 30 {
            assert_allocates_nothing(&a, (-1.0, 1.0), &y);
        }
    }
}

/// Millivolts from -210 to 760 degrees Celsius (NIST Monograph 175).
pub const TYPE_J: [f64; 9] = [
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

#[test]
fn a_thermocouple_inverts_to_the_published_temperatures() {
    // Millivolts at -200, 0, 100 and 700 degrees Celsius, from NIST's ITS-90 tables.
    let a = TYPE_J;
    let (y, interval) = ([-7.890, 0.0, 5.269, 39.132], (-210.0, 760.0));
    let x = invert(&a, interval, &y).unwrap();
    assert!(x.iter().zip([-200.0, 0.0, 100.0, 700.0]).all(|(x, t)| (x - t).abs() < 0.025), "{x:?}");
    // Nearly all in the sensor's range, and then most outside it.
    for (count, width) in [(150, 27.0), (600, 90.0)] {
        let y: Vec<_> = Random::new().units(count).iter().map(|y| 17.0 + width * y).collect();
        check_inverses(&a, interval, &y);
    }
}

/// Long enough for a guide, over inverses that are smooth, steep, broken by a turn, or unbounded.
#[test]
fn long_batches_have_the_bits_of_single_calls() {
    let mut random = Random::new();
    for (a, interval, (middle, radius)) in [
        (&TYPE_J[..], (-210.0, 760.0), (17.0, 26.0)),
        (&TYPE_J, (-210.0, 760.0), (17.0, 90.0)),
        (&[0.0, -3.0, 0.0, 1.0], LINE, (0.0, 5.0)),
        (&[0.0, -3.0, 0.0, 1.0], (-1.5, 3.0), (0.0, 3.0)),
        (&[0.0, 0.0, 0.0, 10.0, -15.0, 6.0], (0.0, 1.0), (0.5, 0.5)),
        (&[100.0, -0.39083, -5.775e-5], (-200.0, 850.0), (100.0, 1e-13)),
        (&[0.0, 1.0, 1.0], (0.0, INFINITY), (0.0, f64::MAX)),
    ] {
        let count = if radius > 1e300 { 9001 } else { 20001 };
        let mut y: Vec<_> = random.units(count).iter().map(|u| middle + u * radius).collect();
        if radius > 1e300 {
            // A few vast ones stretch the nodes over all the others.
            y.iter_mut().skip(100).for_each(|y| *y *= 1e-307);
        }
        y[5..9].copy_from_slice(&[f64::NAN, INFINITY, middle, middle + radius]);
        for (x, y) in invert(a, interval, &y).unwrap().into_iter().zip(y) {
            assert_eq!(bits(&[x]), bits(&invert(a, interval, &[y]).unwrap()), "{a:?} {y:?}");
        }
    }
}

#[test]
fn a_solution_at_zero_gives_way_to_one_below_it() {
    for roots in [&[0.0, -0.5, 0.3][..], &[0.0, 0.0, -0.5], &[0.0; 3], &[0.0, -1e-200, 2.0]] {
        let mut a = with_roots(roots);
        a[0] = 7.0;
        for interval in [(-1.0, 0.0), (-0.5, 1.0), (-0.25, 0.0), (0.0, 0.0), (0.1, 1.0), LINE] {
            check_inverses(&a, interval, &[7.0]);
        }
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
        let y = random.units(9);
        for a in &all {
            [(-1.0, 1.0), LINE].into_iter().for_each(|ends| assert_allocates_nothing(a, ends, &y));
        }
    }
}

/// In a call for each point, for all, for many, and with a polynomial for each.
fn assert_allocates_nothing(a: &[f64], (lo, hi): (f64, f64), y: &[f64]) {
    let many = [y, &[f64::NAN; MANY]].concat();
    let table: Vec<_> = a.iter().flat_map(|&c| vec![c; y.len()]).collect();
    let mut x = many.clone();
    let x = x.as_mut_ptr();
    for y in y.chunks(1).chain([y, &many]) {
        let call =
            || unsafe { horner_invert_many(a.as_ptr(), a.len(), lo, hi, y.as_ptr(), y.len(), x) };
        assert_eq!(metered(usize::MAX / 2, call), (HORNER_OK, 0), "{a:?} {lo} {hi} {y:?}");
    }
    let call =
        || unsafe { horner_invert_each(table.as_ptr(), a.len(), lo, hi, y.as_ptr(), y.len(), x) };
    assert_eq!(metered(usize::MAX / 2, call), (HORNER_OK, 0), "{a:?} {lo} {hi} {y:?}");
}

#[test]
fn a_sensor_at_its_zero_and_a_flat_end_allocate_nothing() {
    let pt100 = [100.0, 0.39083, -5.775e-5];
    for interval in [(-200.0, 850.0), (0.0, 850.0), (-200.0, 0.0), (0.0, INFINITY), LINE] {
        check_inverses(&pt100, interval, &[100.0, 99.0, 101.0]);
        assert_allocates_nothing(&pt100, interval, &[100.0, 99.0, 101.0]);
    }
    // (1 - x)^7 - 0.5.
    let flat = [0.5, -7.0, 21.0, -35.0, 35.0, -21.0, 7.0, -1.0];
    let y = [0.0, 0.25, 0.5, -0.4999, -0.6, 0.6];
    check_inverses(&flat, (0.0, 1.0), &y);
    assert_allocates_nothing(&flat, (0.0, 1.0), &y);
}

/// Their last resort would allocate, so this shows that they do not come to that.
#[test]
fn long_polynomials_that_plainly_rise_are_settled_by_doubles() {
    let annuity = [&[0.0][..], &[1.0; 600]].concat();
    let series: Vec<f64> = (0..=160)
        .scan(1.0, |term, k| Some(std::mem::replace(term, *term / f64::from(k + 1))))
        .collect();
    for (a, (lo, hi), points) in [
        (&annuity, (1.01, 2.0), [1.005, 1.015, 1.9]),
        (&annuity, (1.01, INFINITY), [1.005, 1.015, 1.9]),
        (&annuity, (5.0, 6.0), [1.005, 1.015, 1.9]),
        (&series, (0.0, 5.0), [-1.0, 0.1, 4.9]),
        (&series[..41].to_vec(), (-2.0, 3.0), [-1.0, 0.1, 4.9]),
    ] {
        let (y, mut x) = (eval_many(a, &points), [0.0; 3]);
        let call = || unsafe {
            horner_invert_many(a.as_ptr(), a.len(), lo, hi, y.as_ptr(), 3, x.as_mut_ptr())
        };
        assert_eq!(metered(usize::MAX / 2, call), (HORNER_OK, 0), "{lo} {hi}");
        for j in 0..3 {
            assert_eq!(x[j].is_nan(), points[j] < lo || hi < points[j]);
            // p rises, so y lies between its values halfway to the two neighbours.
            let halfway = |next: f64| {
                let at = &(&exact(x[j]) + &exact(next)) * 0.5;
                a.iter().rfold(Exact::default(), |sum, &c| &(&sum * &at) + &exact(c))
            };
            let y = exact(y[j]);
            assert!(
                x[j].is_nan() || (halfway(x[j].next_down()) < y && y < halfway(x[j].next_up()))
            );
        }
    }
}

#[test]
fn a_polynomial_of_every_kind_and_degree_for_each_level() {
    let mut random = Random::new();
    for (k, interval) in INTERVALS.into_iter().enumerate() {
        let mut all: Vec<_> =
            (0..150 + k).map(|j| sample(&mut random, j % KINDS, 1 + j % (2 + k))).collect();
        all.retain(|a| a[1..].iter().any(|&c| c != 0.0));
        let values = all.iter().map(|a| eval(a, random.unit())).collect();
        for y in [vec![0.0; all.len()], values] {
            for ((a, &y), x) in all.iter().zip(&y).zip(invert_each(&all, interval, &y).unwrap()) {
                check_inverse(a, interval.0, interval.1, y, x);
            }
        }
    }
}

#[test]
fn a_bad_polynomial_fails_only_itself() {
    let mut all = vec![vec![-4.0, 0.0, 1.0], vec![], vec![3.0], vec![0.0, f64::NAN, 1.0]];
    all.extend([vec![INFINITY, 1.0], vec![0.0, 1.0, -INFINITY], vec![-1.0, 4.0]]);
    let (nan, y) = (f64::NAN, [0.0, 0.0, 3.0, 0.0, 0.0, 0.0, 0.0, 0.0]);
    // Beside a short one, and beside one that is too long for the lanes.
    for degree in [3, 40] {
        let all = [&all[..], &[[vec![-1.0], vec![0.0; degree - 1], vec![1.0]].concat()]].concat();
        for interval in [(0.0, 9.0), (-0.5, INFINITY)] {
            let x = invert_each(&all, interval, &y).unwrap();
            assert_eq!(bits(&x), bits(&[2.0, nan, nan, nan, nan, nan, 0.25, 1.0]));
        }
    }
    assert!(invert_each(&all[1..3], LINE, &[0.0, 3.0]).unwrap()[1].is_nan());
    assert!(invert_each(&all[1..2], LINE, &[0.0]).unwrap()[0].is_nan());
    assert_eq!(invert_each(&[], LINE, &[]), Ok(vec![]));
    assert_eq!(invert_each(&all[..1], (1.0, 0.0), &[0.0]), Err(HORNER_ERROR_DOMAIN));
    let too_long = vec![1.0; HORNER_MAX_DEGREE + 2];
    assert_eq!(invert_each(&[too_long], LINE, &[0.0]), Err(HORNER_ERROR_LIMIT));
}

/// The double nearest to the square root of 2 is above it.
#[test]
fn a_root_just_before_the_interval_hides_none_within() {
    let (a, interval) = ([6.0, -2.0, -3.0, 1.0], (std::f64::consts::SQRT_2, 4.0));
    assert_eq!(invert(&a, interval, &[0.0]), Ok(vec![3.0]));
    assert_eq!(invert_each(&[a.to_vec()], interval, &[0.0]), Ok(vec![3.0]));
}
