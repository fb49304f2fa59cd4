use super::{TABLES, ascending, assert_level, written};
use crate::calls::*;
use crate::oracle::construction::{check_bezier, check_bspline};
use crate::random::Random;

/// Also checks that it gives the same in place.
fn bezier(breaks: &[f64], control: &[f64]) -> Outcome<Vec<f64>> {
    let (pieces, mut both) = (breaks.len() - 1, control.to_vec());
    let call = |control_at: *const f64, a: *mut f64| unsafe {
        horner_curve_from_bezier(breaks.as_ptr(), pieces, control_at, control.len() / pieces, a)
    };
    let (a, in_place) = (written(control.len(), |a| call(control.as_ptr(), a)), both.as_mut_ptr());
    let status = call(in_place, in_place);
    assert_eq!(outcome(status, ()).err(), a.clone().err());
    assert!(
        status == HORNER_ERROR_OVERFLOW || bits(&both) == bits(a.as_deref().unwrap_or(control))
    );
    a
}

/// The breaks and the rows. Also checks what lies past them.
fn bspline(knots: &[f64], control: &[f64]) -> Outcome<(Vec<f64>, Vec<f64>)> {
    let (count, len) = (control.len(), knots.len() - control.len());
    let room = (count + 1).saturating_sub(len);
    let (mut breaks, mut pieces) = (vec![MARKER; room + 1], usize::MAX);
    let (knots, control, out) = (knots.as_ptr(), control.as_ptr(), breaks.as_mut_ptr());
    let mut a = written(room * len, |a| unsafe {
        horner_curve_from_bspline(knots, control, count, len, out, a, &mut pieces)
    })?;
    assert!(
        breaks.drain(pieces + 1..).all(f64::is_nan) && a.drain(pieces * len..).all(|c| c == 0.0)
    );
    Ok((breaks, a))
}

#[test]
fn bezier_segments_are_within_their_bound() {
    let mut random = Random::new();
    for (len, [start, decades, offset]) in (1..=8).flat_map(|n| TABLES.map(|table| (n, table))) {
        let breaks = ascending(&mut random, 3, start, decades);
        let mut control: Vec<_> = random.units(2 * len).iter().map(|c| c + offset).collect();
        // The second is nearly a line, so that its higher coefficients are all cancellation.
        (0..len).for_each(|k| control[len + k] = offset + 0.1 + k as f64 / 3.0);
        check_bezier(&breaks, &control, &bezier(&breaks, &control).unwrap());
        assert_level(&bezier(&breaks, &vec![offset + 0.1; 2 * len]).unwrap(), len, offset + 0.1);
    }
    // A last control value of 0 is no padding.
    assert_eq!(bezier(&[0.0, 1.0], &[0.0, 1.0, 0.0, 0.0]), Ok(vec![0.0, 3.0, -6.0, 3.0]));
    assert_eq!(bezier(&[0.0, 1.0], &[]), Ok(vec![]));
    let mut line = [1.0, 5.0];
    let both = line.as_mut_ptr();
    let status = unsafe { horner_curve_from_bezier(std::ptr::null(), 1, both, 2, both) };
    assert_eq!((status, line), (HORNER_OK, [1.0, 2.0]));
}

#[test]
fn b_splines_are_within_their_bound() {
    let mut random = Random::new();
    for (len, [start, decades, offset]) in (1..=6).flat_map(|n| TABLES.map(|table| (n, table))) {
        let count = len + random.int(0, 4) as usize;
        let mut knots = ascending(&mut random, count + len, start, decades);
        for i in (1..knots.len()).filter(|&i| i != len) {
            if random.int(0, 2) == 0 {
                knots[i] = knots[i - 1];
            }
        }
        let control: Vec<_> = random.units(count).iter().map(|c| c + offset).collect();
        let (breaks, a) = bspline(&knots, &control).unwrap();
        check_bspline(&knots, &control, &breaks, &a);
        assert_level(&bspline(&knots, &vec![offset + 0.1; count]).unwrap().1, len, offset + 0.1);
    }
}

#[test]
fn known_b_splines() {
    // Six times the uniform cubic B-spline.
    let knots: Vec<f64> = (-3..=7).map(f64::from).collect();
    let (breaks, a) = bspline(&knots, &[0.0, 0.0, 0.0, 6.0, 0.0, 0.0, 0.0]).unwrap();
    assert_eq!(breaks, [0.0, 1.0, 2.0, 3.0, 4.0]);
    let rows = [0, 0, 0, 1, 1, 3, 3, -3, 4, 0, -6, 3, 1, -3, 3, -1].map(f64::from);
    assert!(a.iter().zip(rows).all(|(c, truth)| (c - truth).abs() < 1e-30), "{a:?}");
    // A line, whose second coefficients are nothing but the error.
    let knots = [0.0, 1.0, 4.0, 7.0, 12.0, 18.0, 25.0, 29.0, 38.0, 40.0];
    let control: Vec<_> = knots[1..9].windows(2).map(|t| t[0] + t[1] - 30.0).collect();
    let (breaks, a) = bspline(&knots, &control).unwrap();
    check_bspline(&knots, &control, &breaks, &a);
    // A knot that repeats more than it need: a jump, and a control value without effect.
    let lines = bspline(&[0.0, 0.0, 1.0, 1.0, 1.0, 3.0, 3.0], &[1.0, 2.0, 99.0, 5.0, 9.0]);
    assert_eq!(lines, Ok((vec![0.0, 1.0, 3.0], vec![1.0, 1.0, 5.0, 2.0])));
}

#[test]
fn coefficients_that_fit_do_not_overflow_on_the_way() {
    let two = |n| 2f64.powi(n);
    let cases: [(f64, &[f64], &[f64]); 4] = [
        (1e308, &[1.0; 3], &[1.0, 0.0, 0.0]),
        (1e306, &[1.0; 501], &[&[1.0][..], &[0.0; 500]].concat()),
        (1024.0, &[0.0, two(1023), two(1023)], &[0.0, two(1014), -two(1003)]),
        (0.5, &[0.0, 0.0, 0.0, two(1020)], &[0.0, 0.0, 0.0, two(1023)]),
    ];
    for (width, control, a) in cases {
        assert_eq!(bezier(&[0.0, width], control).unwrap(), a);
        let knots = [0.0, width].map(|end| vec![end; control.len()]).concat();
        assert_eq!(bspline(&knots, control).unwrap().1, a);
    }
}

#[test]
fn bad_control_points() {
    let (nan, huge, long) = (f64::NAN, f64::MAX, [1.0; HORNER_MAX_CONVERT_DEGREE + 2]);
    let cases: [([f64; 2], &[f64], _); 7] = [
        ([1.0, 1.0], &[1.0, 2.0], HORNER_ERROR_DOMAIN),
        ([1.0, 0.0], &[1.0, 2.0], HORNER_ERROR_DOMAIN),
        ([-huge, huge], &[1.0, 2.0], HORNER_ERROR_DOMAIN),
        ([0.0, nan], &[1.0, 2.0], HORNER_ERROR_NOT_FINITE),
        ([0.0, 1.0], &[1.0, nan], HORNER_ERROR_NOT_FINITE),
        ([0.0, 1e-300], &[0.0, 1.0, 0.0], HORNER_ERROR_OVERFLOW),
        ([0.0, 1.0], &long, HORNER_ERROR_LIMIT),
    ];
    for (ends, control, status) in cases {
        assert_eq!(bezier(&ends, control), Err(status));
        assert_eq!(
            bspline(&ends.map(|end| vec![end; control.len()]).concat(), control),
            Err(status)
        );
    }
    assert_level(&bezier(&[0.0, 1.0], &long[1..]).unwrap(), long.len() - 1, 1.0);
    assert_eq!(bspline(&[0.0, 1.0], &[1.0, 2.0]), Err(HORNER_ERROR_LENGTH));
    assert_eq!(bspline(&[0.0, 1.0, 2.0], &[1.0]), Err(HORNER_ERROR_LENGTH));
    assert_eq!(bspline(&[0.0, 1.0, 2.0, 1.5], &[1.0, 2.0]), Err(HORNER_ERROR_DOMAIN));
}
