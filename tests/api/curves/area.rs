//! The integral between two points.

use super::oracle::*;
use super::outside::wrapped;
use super::{Curve, FORMS, INTERVALS};
use crate::calls::*;
use crate::oracle::{U, gamma};
use crate::random::Random;
use num_rational::BigRational as Q;

/// Also checks that the other order of the limits gives the negative.
fn area(curve: &Curve, lo: f64, hi: f64) -> Outcome<f64> {
    let (breaks, pieces, a, len) = curve.parts();
    let [forth, back] = [(lo, hi), (hi, lo)].map(|(lo, hi)| {
        let mut area = MARKER;
        let status =
            unsafe { horner_curve_area(curve.form, breaks, pieces, a, len, lo, hi, &mut area) };
        assert_eq!(area == MARKER, status != HORNER_OK);
        outcome(status, area)
    });
    assert_eq!(forth.map(|y| bits(&[y])), back.map(|y| bits(&[0.0 - y])));
    forth
}

/// The exact integral from `lo` up to `hi` of a curve with no flag, and the header's bound.
fn truth(curve: &Curve, lo: &Q, hi: &Q) -> (Q, f64) {
    let (mut sum, mut bound, n) = (whole(0), 0.0, curve.len() - 1);
    for i in 0..curve.pieces() {
        let piece = curve.piece(i);
        let from = if i == 0 { lo.clone() } else { rational(piece.breaks[0]).max(lo.clone()) };
        let last = i + 1 == curve.pieces();
        let to = if last { hi.clone() } else { rational(piece.breaks[1]).min(hi.clone()) };
        if from >= to {
            continue;
        }
        let terms = in_variable(&piece).into_iter().zip(1..).map(|(c, k)| c / whole(k));
        let integral: Vec<Q> = [whole(0)].into_iter().chain(terms).collect();
        let [v, w] = [&from, &to].map(|x| variable_at(&piece, 0.0) + rate(&piece) * x);
        sum += (at(&integral, &w) - at(&integral, &v)) / rate(&piece);

        let v = nearest(&v).abs().max(nearest(&w).abs());
        let r = if v <= 1.0 { 1.0 } else { v + (v * v - 1.0).sqrt() };
        let weight = |k: i32| match curve.form {
            HORNER_FORM_POWERS => gamma(n + 8) * v.powi(k),
            HORNER_FORM_LOCAL => gamma(2 * n + 8) * v.powi(k),
            HORNER_FORM_SCALED => gamma(6 * n + 8) * v.powi(k),
            _ => 24.0 * U * f64::from(k + 1).powi(3) * r.powi(k),
        };
        let terms = piece.a.iter().zip(0..).map(|(c, k)| c.abs() * weight(k));
        bound += nearest(&(to - from)) * terms.sum::<f64>();
    }
    (sum, bound)
}

fn assert_within_bound(curve: &Curve, lo: f64, hi: f64) {
    let (lo, hi) = (lo.min(hi), lo.max(hi));
    let (truth, bound) = truth(curve, &rational(lo), &rational(hi));
    assert!(is_within(area(curve, lo, hi).unwrap(), &truth, bound), "{curve:?} on {lo}, {hi}");
}

#[test]
fn a_range_of_any_length_is_within_its_bound() {
    let mut random = Random::new();
    for (form, [lo, hi]) in FORMS.into_iter().flat_map(|form| INTERVALS.map(|ends| (form, ends))) {
        for len in [1, 2, 3, 4, 9] {
            let curve = Curve::new(form, &[lo, hi], &random.units(len));
            let [x, y] = [0; 2].map(|_| lo + (0.5 + 0.7 * random.unit()) * (hi - lo));
            for (from, to) in [(lo, hi), (x, y), (x, x.next_up()), (hi.next_down(), hi), (x, x)] {
                assert_within_bound(&curve, from, to);
            }
        }
    }
}

#[test]
fn a_range_takes_its_share_of_each_piece() {
    let mut random = Random::new();
    for (form, pieces) in FORMS.into_iter().flat_map(|form| [(form, 2), (form, 17)]) {
        let curve = Curve::random(&mut random, form, pieces, 3);
        let x = [curve.around_breaks(), random.units(20), vec![-3.0, 3.0]].concat();
        for _ in 0..15 {
            let [lo, hi] = [0; 2].map(|_| x[random.int(0, x.len() as i64 - 1) as usize]);
            assert_within_bound(&curve, lo, hi);
        }
    }
}

#[test]
fn many_pieces_add_no_roundings() {
    let breaks: Vec<f64> = (0..=100_000).map(f64::from).collect();
    assert_eq!(area(&Curve::new(HORNER_FORM_LOCAL, &breaks, &[0.1; 100_000]), 0.0, 1e5), Ok(1e4));
}

#[test]
fn beyond_the_ends_the_area_follows_the_flag() {
    let mut random = Random::new();
    for form in FORMS {
        let curve = Curve::random(&mut random, form, 3, 3);
        let with =
            |flag, lo, hi| area(&Curve { form: form | flag, ..curve.clone() }, lo, hi).unwrap();
        let ends = [curve.breaks[0], curve.breaks[3]];
        let [first, last] = ends.map(rational);
        let (period, _) = truth(&curve, &first, &last);
        let far = 1e9 + 0.1f64;
        let short =
            [(far, far.next_up()), (-far, 1e-3 - far), (last_turn(ends), last_turn(ends) + 1e-5)];
        for (lo, hi) in [(-9.0, 0.1), (0.2, 7.0), (-50.0, 900.0), (3.0, 4.0), (-4.0, -3.5)]
            .into_iter()
            .chain(short)
        {
            assert!(with(HORNER_NAN_OUTSIDE, lo, hi).is_nan());
            let (from, to) = (rational(lo), rational(hi));
            // The curves' terms add up to less than 10.
            let allowed = 100.0 * U * (hi - lo);

            let cut = |x: &Q| x.clone().clamp(first.clone(), last.clone());
            let tail = |x: f64| {
                (rational(x) - cut(&rational(x))) * rational(curve.at(x.clamp(ends[0], ends[1])))
            };
            let clamped = truth(&curve, &cut(&from), &cut(&to)).0 + tail(hi) - tail(lo);
            assert!(is_within(with(HORNER_CLAMP_OUTSIDE, lo, hi), &clamped, allowed), "{lo}");

            let since_first = |x: Q| {
                let turns = ((&x - &first) / (&last - &first)).floor();
                truth(&curve, &first, &(x - &turns * (&last - &first))).0 + turns * &period
            };
            let start = rational(wrapped(ends, lo));
            let repeated = since_first(&start + to - from) - since_first(start);
            assert!(is_within(with(HORNER_PERIODIC, lo, hi), &repeated, allowed), "{lo}");
        }
        for flag in [HORNER_NAN_OUTSIDE, HORNER_CLAMP_OUTSIDE, HORNER_PERIODIC] {
            assert_eq!(Ok(with(flag, ends[0], ends[1])), area(&curve, ends[0], ends[1]));
        }
    }

    /// Just short of the end of a period.
    fn last_turn([lo, hi]: [f64; 2]) -> f64 {
        lo + 3.0 * (hi - lo) - 4e-6
    }
}

#[test]
fn a_short_range_keeps_its_length_on_a_period_far_from_zero() {
    let level = Curve::new(HORNER_PERIODIC, &[1e9, 1e9 + 7.0], &[2.0]);
    assert_eq!(area(&level, 0.0, 1e-12), Ok(2e-12));
    assert_eq!(area(&level, 0.0, 0.1), Ok(0.2));
}

#[test]
fn a_periodic_range_may_end_between_two_doubles() {
    let mut random = Random::new();
    let periods = [[1e9, 1e9 + 1.0], [-1.7e9, -1.7e9 + 1.0], [1e9, 1e9 + 4.0]];
    for (form, [first, last]) in FORMS.into_iter().flat_map(|form| periods.map(|p| (form, p))) {
        for a in [vec![0.0, 1.0], random.units(5)] {
            let curve = Curve::new(form, &[first, last], &a);
            for (lo, hi) in [(0.0, 1e-8), (0.0, 1e-3), (0.5, 0.5 + 1e-7), (0.25, 0.9)] {
                let start = rational(first) + rational(lo);
                let (truth, bound) = truth(&curve, &start, &(rational(first) + rational(hi)));
                let y = area(&Curve { form: form | HORNER_PERIODIC, ..curve.clone() }, lo, hi);
                assert!(is_within(y.unwrap(), &truth, 2.0 * bound), "{curve:?} on {lo}, {hi}");
            }
        }
    }
}

#[test]
fn only_the_area_overflows() {
    let max = f64::MAX;
    for flag in [0, HORNER_CLAMP_OUTSIDE, HORNER_PERIODIC] {
        for form in FORMS {
            assert_eq!(
                area(&Curve::new(form | flag, &[0.0, 0.5], &[0.25]), -max, max),
                Ok(max / 2.0)
            );
            assert_eq!(area(&Curve::new(form | flag, &[0.0, 0.5], &[]), -max, max), Ok(0.0));
        }
    }
    let steep = Curve::new(HORNER_FORM_CHEBYSHEV, &[-1.0, 1.0], &[0.0, 0.0, 0.0, 1e308]);
    let (truth, _) = truth(&steep, &whole(2), &rational(2.001));
    assert!(is_within(area(&steep, 2.0, 2.001).unwrap(), &truth, 1e-14 * nearest(&truth)));
    assert_eq!(area(&steep, 2.0, 3.0), Ok(f64::INFINITY));
}

#[test]
fn only_the_pieces_in_the_range_are_read() {
    let nan = f64::NAN;
    let curve =
        Curve::new(HORNER_FORM_LOCAL, &[0.0, 1.0, 2.0, 3.0, 3.0, 4.0], &[nan, 5.0, nan, 1.0, 1.0]);
    assert_eq!(area(&curve, 1.0, 2.0), Ok(5.0));
    assert!(area(&curve, 1.0, 2.5).unwrap().is_nan());
    assert_eq!(area(&curve, 1.0, 3.5), Err(HORNER_ERROR_DOMAIN));
    for limit in [nan, f64::INFINITY] {
        assert_eq!(area(&curve, 1.0, limit), Err(HORNER_ERROR_NOT_FINITE));
    }
}
