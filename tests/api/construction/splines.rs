use super::{TABLES, ascending, assert_level, written};
use crate::calls::*;
use crate::curves::Curve;
use crate::oracle::construction::{check_hermite, check_spline};
use crate::oracle::{ETA, U};
use crate::random::Random;

const KINDS: [horner_spline_kind; 5] = [
    HORNER_SPLINE_NOT_A_KNOT,
    HORNER_SPLINE_NATURAL,
    HORNER_SPLINE_CLAMPED,
    HORNER_SPLINE_PERIODIC,
    HORNER_SPLINE_MONOTONE,
];
const SLOPES: [f64; 2] = [0.5, -2.0];

fn spline(kind: horner_spline_kind, x: &[f64], y: &[f64], slopes: [f64; 2]) -> Outcome<Vec<f64>> {
    let slopes = if kind == HORNER_SPLINE_CLAMPED { slopes.as_ptr() } else { std::ptr::null() };
    written(4 * x.len().saturating_sub(1), |a| unsafe {
        horner_spline(kind, x.as_ptr(), y.as_ptr(), x.len(), slopes, a)
    })
}

fn hermite(x: &[f64], y: &[f64], orders: usize) -> Outcome<Vec<f64>> {
    written(2 * orders * x.len().saturating_sub(1), |a| unsafe {
        horner_spline_hermite(x.as_ptr(), y.as_ptr(), x.len(), orders, a)
    })
}

/// From SciPy's CubicSpline and PchipInterpolator, to 14 digits.
#[test]
fn each_kind_is_scipys() {
    let (x, y) = ([0.0, 0.5, 2.0, 2.25, 5.0, 6.0], [1.0, 3.0, 4.0, -2.0, 0.5, 1.0]);
    let values: [[f64; 4]; 5] = [
        [1.3967852015675, 7.4004105071199, -8.5882404066271, 2.7203220424475],
        [1.7815878728966, 7.015114761931, -7.5262266166233, 1.5188162976751],
        [1.5803255482888, 7.2201384007909, -7.5851137331174, 1.5951994725684],
        [1.6548222948745, 7.1477255150109, -7.0706141780599, 1.0191942628138],
        [2.2210022522523, 3.5475475475475, -0.50128929330031, 0.77829685746352],
    ];
    for (kind, values) in KINDS.into_iter().zip(values) {
        let curve = Curve::new(HORNER_FORM_LOCAL, &x, &spline(kind, &x, &y, SLOPES).unwrap());
        for (x, value) in [0.25, 1.0, 4.0, 5.5].into_iter().zip(values) {
            assert!((curve.at(x) / value - 1.0).abs() < 1e-13, "kind {kind} at {x}");
        }
    }
}

#[test]
fn each_kind_is_within_its_bound() {
    let mut random = Random::new();
    for (kind, count) in KINDS.into_iter().flat_map(|kind| (2..=8).map(move |n| (kind, n))) {
        for ([start, decades, offset], smooth) in TABLES.into_iter().zip([false, true].repeat(2)) {
            let x = ascending(&mut random, count, start, decades);
            let height = |x: &f64| if smooth { (1e-3 * x).sin() } else { random.unit() };
            let mut y: Vec<_> = x.iter().map(height).map(|y| y + offset).collect();
            if kind == HORNER_SPLINE_PERIODIC {
                y[count - 1] = y[0];
            }
            check_spline(kind, &x, &y, SLOPES, &spline(kind, &x, &y, SLOPES).unwrap());
        }
    }
}

/// Every order of short and long pieces, on which the ends' conditions are the hardest.
#[test]
fn spacings_a_million_times_apart() {
    let mut random = Random::new();
    for (count, pattern) in (3..=6).flat_map(|n| (0..1 << (n - 1)).map(move |p| (n, p))) {
        let mut x = vec![0.0];
        (1..count).for_each(|i| x.push(x[i - 1] + [1.1e-3, 1.1e3][pattern >> (i - 1) & 1]));
        let y = random.units(count);
        let a = spline(HORNER_SPLINE_NOT_A_KNOT, &x, &y, SLOPES).unwrap();
        check_spline(HORNER_SPLINE_NOT_A_KNOT, &x, &y, SLOPES, &a);
        let cubes: Vec<_> = a.chunks(4).map(|row| row[3]).collect();
        assert_eq!((cubes[0], cubes[count - 2]), (cubes[1], cubes[count - 3]));
    }
}

/// Too long for the oracle, and longer than a periodic spline's run-up.
#[test]
fn long_splines_join_smoothly() {
    let mut random = Random::new();
    for (kind, count) in KINDS[..4].iter().flat_map(|&kind| [96, 97, 98, 1001].map(|n| (kind, n))) {
        let (x, mut y) = (ascending(&mut random, count, 0.0, 0.5), random.units(count));
        y[count - 1] = y[0];
        let a = spline(kind, &x, &y, SLOPES).unwrap();
        let joints = count - if kind == HORNER_SPLINE_PERIODIC { 1 } else { 2 };
        for i in 0..joints {
            let end = expand(horner_taylor, &a[4 * i..][..4], x[i + 1] - x[i], 3);
            let next = &a[4 * (i + 1) % a.len()..];
            assert!((0..3).all(|k| (end[k] - next[k]).abs() < 256.0 * U), "{kind}: {i} of {count}");
        }
    }
}

#[test]
fn a_monotone_spline_stays_between_its_data() {
    let mut random = Random::new();
    for [start, decades, offset] in TABLES {
        let x = ascending(&mut random, 200, start, decades);
        let step = |y: &mut f64, _| {
            *y += [0.0, 1e-6, 1.0, 1e3, -1.0][random.int(0, 4) as usize] * random.unit().abs();
            Some(*y)
        };
        let y: Vec<_> = (0..200).scan(offset, step).collect();
        let a = spline(HORNER_SPLINE_MONOTONE, &x, &y, SLOPES).unwrap();
        let curve = Curve::new(HORNER_FORM_LOCAL, &x, &a);
        for (x, y) in x.windows(2).zip(y.windows(2)) {
            let (least, greatest) = (y[0].min(y[1]), y[0].max(y[1]));
            let rounding = 32.0 * U * (greatest - least);
            let inside = (0..16).map(|j| x[0] + (x[1] - x[0]) * f64::from(j) / 16.0);
            for value in inside.chain([x[1].next_down()]).map(|x| curve.at(x)) {
                assert!(least - rounding <= value && value <= greatest + rounding, "{value} {y:?}");
            }
        }
    }
}

/// The harmonic mean of 0 and the least double would be 0 / 0.
#[test]
fn a_monotone_spline_is_level_beside_a_level_piece() {
    for fall in [-ETA, ETA] {
        let a =
            spline(HORNER_SPLINE_MONOTONE, &[0.0, 3.0, 4.0], &[0.0, 0.0, fall], SLOPES).unwrap();
        assert_eq!(a[..6], [0.0; 6]);
    }
}

#[test]
fn hermite_pieces_are_within_their_bound() {
    let mut random = Random::new();
    for (orders, [start, decades, offset]) in (1..=8).flat_map(|n| TABLES.map(|table| (n, table))) {
        let (x, mut y) = (ascending(&mut random, 3, start, decades), random.units(3 * orders));
        y[..3].iter_mut().for_each(|y| *y += offset);
        check_hermite(&x, &y, &hermite(&x, &y, orders).unwrap());
    }
    // Nearly a parabola, so that the higher coefficients are all cancellation.
    let x = [0.1, 0.7, 1.9];
    let y = [x.map(|x| x * x / 3.0), x.map(|x| x / 1.5), [2.0 / 3.0; 3]].concat();
    check_hermite(&x, &y, &hermite(&x, &y, 3).unwrap());
    // The move of least jerk.
    let a = hermite(&[0.0, 1.0], &[0.0, 1.0, 0.0, 0.0, 0.0, 0.0], 3);
    assert_eq!(a, Ok(vec![0.0, 0.0, 0.0, 10.0, -15.0, 6.0]));
}

#[test]
fn constant_data_give_exact_zeros() {
    let mut random = Random::new();
    for count in 2..=7 {
        let (x, mut y) = (ascending(&mut random, count, 1e9, 3.0), vec![1e7 / 3.0; count]);
        for kind in KINDS {
            assert_level(&spline(kind, &x, &y, [0.0; 2]).unwrap(), 4, y[0]);
        }
        y.resize(count * count, 0.0);
        assert_level(&hermite(&x, &y, count).unwrap(), 2 * count, y[0]);
    }
}

#[test]
fn a_period_closes_to_within_rounding() {
    let x: Vec<_> = (0..=8).map(|j| f64::from(j) * std::f64::consts::FRAC_PI_4).collect();
    let mut y: Vec<_> = x.iter().map(|x| 1e9 * x.sin()).collect();
    let a = spline(HORNER_SPLINE_PERIODIC, &x, &y, SLOPES).unwrap();
    check_spline(HORNER_SPLINE_PERIODIC, &x, &y, SLOPES, &a);
    for (gap, status) in [(32.0, None), (33.0, Some(HORNER_ERROR_DOMAIN))] {
        y[8] = gap * U * 1e9;
        assert_eq!(spline(HORNER_SPLINE_PERIODIC, &x, &y, SLOPES).err(), status);
    }
}

#[test]
fn no_overflow_is_hidden() {
    let overflow = Err(HORNER_ERROR_OVERFLOW);
    for (kind, count) in KINDS.into_iter().flat_map(|kind| (3..=6).map(move |n| (kind, n))) {
        let (x, mut y) = ([-1.5e308, -9e307, -3e307, 3e307, 9e307, 1.5e308], vec![0.0; count]);
        y[1] = 1e308;
        assert_eq!(spline(kind, &x[..count], &y, SLOPES), overflow);
    }
    // The widest span, and one piece that is wider.
    let (h, top) = (2f64.powi(1021), 2f64.powi(1023));
    let a = spline(HORNER_SPLINE_NATURAL, &[0.0, h, 2.0 * h], &[0.0, top, 0.0], SLOPES);
    assert_eq!(a, Ok(vec![0.0, 6.0, 0.0, 0.0, top, 0.0, -6.0 / h, 0.0]));
    let a = spline(HORNER_SPLINE_NATURAL, &[0.0, top], &[0.0, top], SLOPES);
    assert_eq!(a, Ok(vec![0.0, 1.0, 0.0, 0.0]));
    // The last two secants differ by more than a double holds. The last slope is under its limit.
    let (x, y) = ([0.0, 1.0, 2.0, 3.0], [1.3e308, 0.0, -1.3e308, -8e307]);
    assert_eq!(spline(HORNER_SPLINE_MONOTONE, &x, &y, SLOPES), overflow);
}

#[test]
fn bad_tables() {
    let (x, y, huge) = ([0.0, 1.0, 2.0], [1.0, 2.0, 1.0], f64::MAX);
    let cases: [(&[f64], &[f64], _); 10] = [
        (&[], &[], HORNER_ERROR_LENGTH),
        (&[0.0], &[1.0], HORNER_ERROR_LENGTH),
        (&[0.0, 2.0, 1.0], &y, HORNER_ERROR_DOMAIN),
        (&[2.0, 1.0, 0.0], &y, HORNER_ERROR_DOMAIN),
        (&[-0.0, 0.0, 1.0], &y, HORNER_ERROR_DOMAIN),
        (&[-huge, huge], &[1.0, 1.0], HORNER_ERROR_DOMAIN),
        (&[0.0, f64::NAN, 2.0], &y, HORNER_ERROR_NOT_FINITE),
        (&[0.0, 1.0, f64::INFINITY], &y, HORNER_ERROR_NOT_FINITE),
        (&x, &[1.0, f64::NAN, 1.0], HORNER_ERROR_NOT_FINITE),
        (&[0.0, 1e-300, 1.0], &[0.0, 1e100, 0.0], HORNER_ERROR_OVERFLOW),
    ];
    for (x, y, status) in cases {
        assert_eq!(KINDS.map(|kind| spline(kind, x, y, SLOPES).err()), [Some(status); 5], "{x:?}");
        assert_eq!(hermite(x, y, 1), Err(status));
    }
    for kind in [-1, 5] {
        assert_eq!(spline(kind, &x, &y, SLOPES), Err(HORNER_ERROR_DOMAIN));
    }
    let slopes = [0.0, f64::NAN];
    assert_eq!(spline(HORNER_SPLINE_CLAMPED, &x, &y, slopes), Err(HORNER_ERROR_NOT_FINITE));
    for orders in [0, 9] {
        assert_eq!(hermite(&x, &[0.0; 27], orders), Err(HORNER_ERROR_DOMAIN));
    }
}
