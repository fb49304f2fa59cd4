//! Bad input.

use super::*;
use crate::curves::{FORMS, awkward};

fn both(curve: &Curve, interval: [f64; 2]) -> [Option<horner_status>; 2] {
    [first(curve, 0.5, interval, 999).err(), extrema(curve, interval).err()]
}

#[test]
fn a_bad_piece_is_found_wherever_it_is() {
    for form in FORMS {
        for len in [1, 2, 3, 4, 5] {
            let good = Curve::random(&mut Random::new(), form, 75, len);
            for (piece, bad) in [(0, f64::NAN), (37, f64::INFINITY), (63, ALL[0]), (74, f64::NAN)] {
                for k in 0..len {
                    let mut curve = good.clone();
                    curve.a[piece * len + k] = bad;
                    assert_eq!(both(&curve, ALL), [Some(HORNER_ERROR_NOT_FINITE); 2]);
                }
                for bad in [bad, good.breaks[piece]] {
                    let mut curve = good.clone();
                    curve.breaks[piece + 1] = bad;
                    assert_eq!(both(&curve, ALL), [Some(HORNER_ERROR_DOMAIN); 2]);
                }
            }
        }
    }
}

#[test]
fn bad_intervals_levels_forms_and_degrees_are_refused() {
    let line = Curve::new(HORNER_FORM_POWERS, &[0.0, 1.0], &[0.0, 1.0]);
    for interval in [[1.0, 0.0], [f64::NAN, 1.0], [0.0, f64::NAN]] {
        assert_eq!(both(&line, interval), [Some(HORNER_ERROR_DOMAIN); 2]);
    }
    for interval in [[1.5, 2.0], [ALL[0], -1e-300], [ALL[1]; 2]] {
        assert_eq!(both(&line, interval), [None, Some(HORNER_ERROR_DOMAIN)]);
        assert_eq!(solve(&line, 0.5, interval), []);
    }
    for y in [f64::NAN, f64::INFINITY] {
        assert_eq!(first(&line, y, ALL, 2), Err(HORNER_ERROR_NOT_FINITE));
    }
    assert_eq!(both(&Curve { form: 5, ..line }, ALL), [Some(HORNER_ERROR_DOMAIN); 2]);
    let mut long = basis_polynomial(HORNER_FORM_LEGENDRE, [0.0, 1.0], HORNER_MAX_SOLVE_DEGREE + 1);
    long.a[0] = 9.0;
    assert_eq!(both(&long, ALL), [Some(HORNER_ERROR_LIMIT); 2]);
}

#[test]
fn the_first_crossing_does_not_look_far_past_itself() {
    let x: Vec<_> = (0..300).map(f64::from).collect();
    let mut curve = monotone(HORNER_FORM_LOCAL, &x, &x);
    curve.a[4 * 10] = f64::NAN;
    assert_eq!(first(&curve, 7.5, ALL, 1), Ok(vec![7.5]));
    assert_eq!(first(&curve, 7.5, ALL, 2), Err(HORNER_ERROR_NOT_FINITE));
    assert_eq!(first(&curve, 200.5, [12.0, 1e9], 2), Ok(vec![200.5]));
}

#[test]
fn awkward_numbers_get_an_answer_or_a_status() {
    let (mut random, mut answers) = (Random::new(), 0);
    for round in 0..1500 {
        let mut breaks = awkward(&mut random, 4, 4);
        if round % 7 > 0 {
            breaks.sort_by(f64::total_cmp);
        }
        let curve =
            Curve::new(FORMS[round % 5], &breaks, &awkward(&mut random, 3 * (round % 4 + 1), 5));
        let ends = awkward(&mut random, 3, 2);
        let interval = if round % 3 == 0 { [ends[0], ends[1]] } else { ALL };
        for status in [first(&curve, ends[2], interval, 13).err(), extrema(&curve, interval).err()]
        {
            let expected = [None, Some(HORNER_ERROR_DOMAIN), Some(HORNER_ERROR_NOT_FINITE)];
            assert!(expected.contains(&status), "{status:?} {curve:?} {ends:?}");
            answers += usize::from(status.is_none());
        }
    }
    assert!(answers > 800, "{answers}");
}
