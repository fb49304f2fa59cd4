use super::written;
use crate::calls::*;
use crate::curves::{FORMS, INTERVALS};
use crate::memory::assert_any_cap_gives_a_status;
use crate::oracle::ETA;
use crate::oracle::construction::Fit;
use crate::random::{Random, ldexp};
use std::ptr::{null, null_mut};

/// Without weights, and on the range of x.
pub fn points<'a>(form: horner_form, x: &'a [f64], y: &'a [f64]) -> Fit<'a> {
    let ends = [f64::min, f64::max].map(|pick| x.iter().copied().reduce(pick).unwrap());
    Fit { form, ends, x, y, weights: &[] }
}

fn call(data: Fit, len: usize, residual: *mut f64) -> Outcome<Vec<f64>> {
    let Fit { form, ends, x, y, weights } = data;
    let weights = if weights.is_empty() { null() } else { weights.as_ptr() };
    written(len, |a| unsafe {
        horner_fit(form, ends.as_ptr(), x.as_ptr(), y.as_ptr(), weights, x.len(), a, len, residual)
    })
}

fn fit(data: Fit, len: usize) -> Outcome<(Vec<f64>, f64)> {
    let mut residual = MARKER;
    let a = call(data, len, &mut residual);
    assert_eq!(residual == MARKER, a.is_err());
    Ok((a?, residual))
}

/// The coefficients, after holding them and the residual to the oracle.
pub fn checked(data: Fit, len: usize) -> Vec<f64> {
    let (a, residual) = fit(data, len).unwrap();
    data.check(len, Some(&a));
    data.check_residual(&a, residual);
    a
}

fn across(random: &mut Random, [lo, hi]: [f64; 2], count: usize) -> Vec<f64> {
    (0..count).map(|_| lo + (hi - lo) * random.unit().abs()).collect()
}

#[test]
fn every_form_has_the_last_digits() {
    let mut random = Random::new();
    for (form, ends) in FORMS.into_iter().flat_map(|form| INTERVALS.map(|ends| (form, ends))) {
        let narrow = ends[0].next_up() == ends[1];
        let len = random.int(1, if narrow { 2 } else { 7 }) as usize;
        let count = len + random.int(0, 40) as usize;
        let mut x = across(&mut random, ends, count);
        x.extend(ends);
        let (y, weights) = (random.units(x.len()), across(&mut random, [0.0, 3.0], x.len()));
        checked(Fit { form, ends, x: &x, y: &y, weights: &[] }, len);
        // Points beyond the breaks.
        checked(Fit { form, ends: [-0.3, 2.0], x: &x, y: &y, weights: &weights }, len);
    }
}

#[test]
fn however_the_x_are_placed() {
    let mut random = Random::new();
    let placings: [fn(f64) -> f64; 5] = [
        |r| 1.6e9 + 3.0 * r,
        |r| 10f64.powf(3.0 * r),
        |r| r.signum() + 1e-9 * r,
        |r| if r > 0.8 { 1e12 * r } else { r },
        |r| (4.0 * r).round(),
    ];
    for (place, form) in placings.into_iter().flat_map(|place| FORMS.map(|form| (place, form))) {
        let x: Vec<_> = random.units(40).into_iter().map(place).collect();
        let y: Vec<_> = random.units(40).into_iter().map(|r| 1e7 + r).collect();
        checked(points(form, &x, &y), random.int(2, 7) as usize);
    }
}

/// Two clusters that tighten, until twice the precision is far from enough.
#[test]
fn the_digits_hold_as_the_conditioning_worsens() {
    let mut random = Random::new();
    for k in 0..100 {
        let tightness = 0.75f64.powi(k);
        let x: Vec<_> = (0..8).map(|j| f64::from(j % 2) + tightness * random.unit()).collect();
        checked(points(FORMS[k as usize % 5], &x, &random.units(8)), 3 + k as usize % 2);
    }
}

/// A line, a bend that shrinks to nothing, and nothing else.
#[test]
fn small_coefficients_have_their_own_last_digits() {
    let x: Vec<f64> = (-5..=7).map(f64::from).collect();
    for k in (0..130).step_by(2).chain([500, 1050, 1074]) {
        let y: Vec<_> = x.iter().map(|&x| if x == 0.0 { ldexp(1.0, -k) } else { x }).collect();
        checked(points(FORMS[k as usize % 5], &x, &y), 3);
    }
    assert_eq!(bits(&checked(points(HORNER_FORM_POWERS, &x, &x), 4)), bits(&[0.0, 1.0, 0.0, 0.0]));
    for form in FORMS {
        assert_eq!(fit(points(form, &x, &[0.1; 13]), 3), Ok((vec![0.1, 0.0, 0.0], 0.0)));
    }
    let x: Vec<_> = (-6..=6).map(|j| f64::from(j) / 7.0).collect();
    let even: Vec<_> = x.iter().map(|x| x.abs().cos()).collect();
    let a = checked(points(HORNER_FORM_LEGENDRE, &x, &even), 6);
    assert_eq!([a[1], a[3], a[5]], [0.0; 3]);
}

#[test]
fn any_scale() {
    let mut random = Random::new();
    let (mut fitted, mut overflowed) = (0, 0);
    for trial in 0..150 {
        let mut scaled = || {
            let exponent = [0, 190, -190, 520, -520, 1020, -1040][random.int(0, 6) as usize];
            random.units(6).into_iter().map(|r| ldexp(r, exponent)).collect::<Vec<_>>()
        };
        let (x, y, weights) =
            (scaled(), scaled(), scaled().iter().map(|w| w.abs()).collect::<Vec<_>>());
        let data = Fit { weights: &weights, ..points(FORMS[trial % 5], &x, &y) };
        if fit(data, 3) == Err(HORNER_ERROR_OVERFLOW) {
            data.check(3, None);
            overflowed += 1;
        } else {
            checked(data, 3);
            fitted += 1;
        }
    }
    assert!(fitted > 100 && overflowed > 5, "{fitted} {overflowed}");
}

#[test]
fn weights_count_points() {
    let mut random = Random::new();
    let (x, y) = (random.units(19), random.units(19));
    let data = points(HORNER_FORM_CHEBYSHEV, &x, &y);
    let plain = fit(data, 4).unwrap();
    assert_eq!(fit(Fit { weights: &[1.0; 19], ..data }, 4).unwrap(), plain);
    assert_eq!(call(data, 4, null_mut()).unwrap(), plain.0);

    for (place, bad) in [(0, f64::NAN), (7, f64::INFINITY), (19, 1e300)] {
        let with = |v: &[f64], value: f64| [&v[..place], &[value], &v[place..]].concat();
        let (x, y, weights) = (with(&x, bad), with(&y, -bad), with(&[1.0; 19], -0.0));
        assert_eq!(checked(Fit { x: &x, y: &y, weights: &weights, ..data }, 4), plain.0);
    }
    let weights: Vec<_> = (0..19).map(|j| 10f64.powi(-9 * j)).collect();
    checked(Fit { weights: &weights, ..data }, 4);
}

/// More points than one batch of sums holds, with every term as large as it can be.
#[test]
fn many_points_in_any_order() {
    let mut random = Random::new();
    let mut x = [vec![1.0; 9000], random.units(1001)].concat();
    let mut y: Vec<_> = x.iter().map(|x| 0.999 * x * x * x + 0.001 * x * x).collect();
    let a = checked(points(HORNER_FORM_SCALED, &x, &y), 3);
    x.reverse();
    y.reverse();
    assert_eq!(fit(points(HORNER_FORM_SCALED, &x, &y), 3).unwrap().0, a);
}

/// Each x twice, with y on either side of T[1] + T[2] / 2, which is then the exact fit.
fn check_a_high_degree(len: usize) {
    let node =
        |j: usize| (4096.0 * (3.0 * (j / 2) as f64 / len as f64 + 0.1).cos()).round() / 4096.0;
    let x: Vec<_> = (0..2 * len + 2).map(node).collect();
    let y: Vec<_> = x.iter().zip([0.0, -1.0].repeat(len + 1)).map(|(x, d)| x + x * x + d).collect();
    let data = Fit { ends: [-1.0, 1.0], ..points(HORNER_FORM_CHEBYSHEV, &x, &y) };
    let expected = [&[0.0, 1.0, 0.5], &vec![0.0; len - 3][..]].concat();
    assert_eq!(fit(data, len), Ok((expected, 0.25 * x.len() as f64)));
}

#[test]
fn high_degrees() {
    [48, 49, 70].into_iter().for_each(check_a_high_degree);

    // Noise has no small coefficient, and so stays in twice the precision. The same fit in powers of
    // two beyond that route's range comes from exact moments.
    let mut random = Random::new();
    let (x, y) = (random.units(700), random.units(700));
    let huge: Vec<_> = y.iter().map(|&y| ldexp(y, 300)).collect();
    for len in [20, 48] {
        let [quick, exact] =
            [&y, &huge].map(|y| fit(points(HORNER_FORM_LEGENDRE, &x, y), len).unwrap().0);
        for (quick, exact) in quick.into_iter().zip(exact) {
            assert!((quick.next_down()..=quick.next_up()).contains(&ldexp(exact, -300)));
        }
    }
}

/// The sums are short, but in powers of so small an x a coefficient of 0 takes thousands of bits.
#[test]
fn a_high_precision_checks_its_memory() {
    let x: Vec<_> = Random::new().units(14).into_iter().map(|r| ldexp(r, -300)).collect();
    let (x, mut a) = (x.as_ptr(), [0.0; 12]);
    let peak = assert_any_cap_gives_a_status("fit", || unsafe {
        horner_fit(HORNER_FORM_POWERS, null(), x, x, null(), 14, a.as_mut_ptr(), 12, null_mut())
    });
    assert!(peak <= 1 << 20, "{peak}");
}

#[test]
fn the_residual_shows_a_form_that_cannot_hold_the_fit() {
    let x: Vec<_> = (0..30).map(|j| 1.6e9 + f64::from(j)).collect();
    let y: Vec<_> = (0..30).map(|j| (0.1 * f64::from(j)).sin()).collect();
    let [powers, series] = [HORNER_FORM_POWERS, HORNER_FORM_CHEBYSHEV].map(|form| {
        checked(points(form, &x, &y), 5);
        fit(points(form, &x, &y), 5).unwrap().1
    });
    assert!(series < 1e-4 && powers > 1e4, "{series} {powers}");
}

#[test]
fn few_points_and_bad_input() {
    let (x, y) = ([0.0, -0.0, 1.0, 2.0], [1.0, 2.0, 3.0, 4.0]);
    let data = points(HORNER_FORM_POWERS, &x, &y);
    assert_eq!(fit(data, 0), Ok((vec![], 30.0)));
    assert_eq!(fit(Fit { x: &[], y: &[], ..data }, 0), Ok((vec![], 0.0)));
    assert_eq!(fit(Fit { x: &[5.0; 4], ..data }, 1), Ok((vec![2.5], 5.0)));
    assert_eq!(fit(data, 3), Ok((vec![1.5, 1.75, -0.25], 0.5)));
    assert_eq!(fit(Fit { form: HORNER_FORM_POWERS | HORNER_PERIODIC, ..data }, 3), fit(data, 3));

    let mut a = [MARKER; 2];
    let (form, out) = (HORNER_FORM_LOCAL, a.as_mut_ptr());
    let status =
        unsafe { horner_fit(form, null(), x.as_ptr(), x.as_ptr(), null(), 4, out, 2, null_mut()) };
    assert_eq!((status, a), (HORNER_OK, [-1.0, 1.0]));

    let (nan, inf) = ([1.0, 1.0, 1.0, f64::NAN], [f64::INFINITY, 1.0, 1.0, 1.0]);
    for (data, len, status) in [
        (data, 4, HORNER_ERROR_DOMAIN),
        (data, 5, HORNER_ERROR_DOMAIN),
        (Fit { x: &[], y: &[], ..data }, 1, HORNER_ERROR_DOMAIN),
        (Fit { weights: &[0.0; 4], ..data }, 1, HORNER_ERROR_DOMAIN),
        (Fit { weights: &[1.0, 1.0, 0.0, 1.0], ..data }, 3, HORNER_ERROR_DOMAIN),
        (Fit { weights: &[1.0, 1.0, 1.0, -ETA], ..data }, 1, HORNER_ERROR_DOMAIN),
        (Fit { ends: [1.0, 1.0], ..data }, 2, HORNER_ERROR_DOMAIN),
        (Fit { form: 5, ..data }, 2, HORNER_ERROR_DOMAIN),
        (Fit { x: &nan, ..data }, 2, HORNER_ERROR_NOT_FINITE),
        (Fit { y: &inf, ..data }, 2, HORNER_ERROR_NOT_FINITE),
        (Fit { weights: &nan, ..data }, 2, HORNER_ERROR_NOT_FINITE),
        (Fit { weights: &inf, ..data }, 2, HORNER_ERROR_NOT_FINITE),
        (data, HORNER_MAX_CONVERT_DEGREE + 2, HORNER_ERROR_LIMIT),
    ] {
        assert_eq!(fit(data, len), Err(status), "{data:?}");
    }
}
