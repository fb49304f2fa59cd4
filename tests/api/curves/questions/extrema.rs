//! The least and the greatest value.

use super::*;
use crate::curves::{FORMS, INTERVALS};
use crate::random::ldexp;

fn check(curve: &Curve, interval: [f64; 2]) {
    let expected = oracle::extrema(curve, interval);
    assert_eq!(extrema(curve, interval), Ok(expected), "{curve:?} on {interval:?}");
}

#[test]
fn one_piece_has_the_defined_extrema_in_every_form() {
    let mut random = Random::new();
    for form in FORMS {
        for (ends, len) in INTERVALS.into_iter().zip([7, 4, 4, 3, 5, 6, 2, 4]) {
            check(&Curve::new(form, &ends, &random.units(len)), ALL);
        }
    }
}

#[test]
fn no_piece_that_matters_is_pruned() {
    let mut random = Random::new();
    for (form, (pieces, len)) in FORMS.into_iter().zip([(20, 5), (70, 3), (20, 4), (67, 2), (9, 4)])
    {
        let curve = Curve::random(&mut random, form, pieces, len);
        let [b, c] = [curve.breaks[3], curve.breaks[7]];
        for interval in [ALL, [b, c], [b, b], [b + 0.001, c - 0.001], [curve.breaks[pieces], 9.0]] {
            check(&curve, interval);
        }
        // Peaks that differ in their last digits alone.
        let x = ascending(&mut random, 9, 0.0, 1.0);
        let y: Vec<_> = (0..9).map(|i| f64::from(i % 2) + 4e-16 * random.unit()).collect();
        check(&monotone(form, &x, &y), ALL);
    }
}

/// Powers far from 0 cancel, so their values in doubles are in another order than the true ones.
#[test]
fn peaks_are_told_apart_below_the_error_of_evaluation() {
    let mut random = Random::new();
    for _ in 0..6 {
        let y: Vec<_> = (0..9).map(|i| f64::from(i % 2)).collect();
        check(&monotone(HORNER_FORM_POWERS, &ascending(&mut random, 9, 300.0, 1.0), &y), ALL);
    }
}

/// More pieces than wait to be solved, all with a claim.
#[test]
fn a_long_curve_has_the_extrema_of_its_best_pieces() {
    let mut random = Random::new();
    let x = ascending(&mut random, 3000, 0.0, 1.0);
    let y: Vec<_> = (0..3000).map(|i| f64::from(i % 2)).collect();
    let curve = spline(HORNER_FORM_LOCAL, &x, &y, &random.units(3000));
    let each: Vec<_> = (0..2999).map(|i| extrema(&curve.piece(i), ALL).unwrap()).collect();
    let least = each.iter().min_by(|p, q| p[1][0].total_cmp(&q[1][0])).unwrap();
    let greatest = each.iter().min_by(|p, q| q[1][1].total_cmp(&p[1][1])).unwrap();
    assert_eq!(extrema(&curve, ALL), Ok([0, 1].map(|k| [least[k][0], greatest[k][1]])));
}

#[test]
fn ties_go_to_the_least_x_and_both_sides_of_a_jump_count() {
    let steps = Curve::new(HORNER_FORM_POWERS, &[0.0, 1.0, 2.0, 3.0, 4.0], &[5.0, 2.0, 5.0, 2.0]);
    assert_eq!(extrema(&steps, ALL), Ok([[1.0, 0.0], [2.0, 5.0]]));
    assert_eq!(extrema(&steps, [1.0, 1.5]), Ok([[1.0, 1.0], [2.0, 2.0]]));
    let sawtooth = Curve::new(HORNER_FORM_LOCAL, &[0.0, 1.0, 2.0], &[0.0, 3.0, -1.0, 1.0]);
    assert_eq!(extrema(&sawtooth, [0.5, 1.0]), Ok([[1.0, 1.0], [-1.0, 3.0]]));
    let zero = Curve::new(HORNER_FORM_SCALED, &[1.0, 2.0, 3.0], &[]);
    assert_eq!(extrema(&zero, ALL), Ok([[1.0, 1.0], [0.0, 0.0]]));
    // T[200] is 1 at -1, and rounds to -1 at each trough.
    let waves = basis_polynomial(HORNER_FORM_CHEBYSHEV, [-1.0, 1.0], 200);
    let troughs = solve(&basis_polynomial(HORNER_FORM_CHEBYSHEV, [-1.0, 1.0], 100), 0.0, ALL);
    assert_eq!(extrema(&waves, ALL), Ok([[troughs[0], -1.0], [-1.0, 1.0]]));
}

#[test]
fn flat_turns_and_extreme_sizes_are_exact() {
    for form in FORMS {
        // A move from rest to rest, and a fourth power.
        for a in [[0.0, 0.0, 0.0, 10.0, -15.0, 6.0], [0.0625, -0.5, 1.5, -2.0, 1.0, 0.0]] {
            check(&Curve::new(HORNER_FORM_LOCAL, &[2.0, 3.0], &a).convert(form).unwrap(), ALL);
        }
        for k in [-1060, 1023] {
            let a = [0.9, 1.7, -1.9, 0.3, -0.9, 1.2, 1.9, -1.3, 0.1].map(|c| ldexp(c, k));
            check(&Curve::new(form, &[-1.0, 0.0, 1.0, 1.5], &a), ALL);
        }
    }
}

/// Two pieces of a spline from SciPy, whose peak lies just before a knot.
#[test]
fn a_peak_near_a_knot_is_found() {
    #[rustfmt::skip]
    let a = [
        2225.1, 461.28708133971367, -6588.674033148877, 858.6481270943281,
        2231.8, -191.14046102196718, -6459.876814084724, 28853.720690478658,
    ];
    let curve = Curve::new(HORNER_FORM_LOCAL, &[1.0, 1.05, 1.1], &a);
    assert_eq!(extrema(&curve, ALL).unwrap()[0][1], 1.035248948416945);
}
