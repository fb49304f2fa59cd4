//! No input makes all roundings conspire, so the margins are held to closed forms. The tests of
//! `cells` hold the models to exact values.

use super::super::{equation::Equation, exact, piece::Piece};
use super::*;
use crate::arith::ETA;
use crate::curves::Form;
use crate::exact::Dyadic;
use crate::limits::MAX_SOLVE_DEGREE;

fn terms(form: Form, row: &[f64], y: f64) -> Terms<f64, impl Fn(usize) -> f64> {
    Terms::new(Basis::of(form), row.len() - 1, |k| row[k], y)
}

/// With nothing negative, step k rounds terms that come to b[k](X), for X = centre + radius. Times
/// X^k, those sum to (X p(X))'. Taking away y rounds p(X) + y more.
#[test]
fn the_noise_of_a_positive_polynomial_is_ten_roundings_of_each_step() {
    let (row, y, x) = ([0.7, 1.3, 0.4, 2.1], 5.0, 1.75f64);
    let sum: f64 = row.iter().zip(0..).map(|(a, k)| f64::from(k + 2) * a * x.powi(k)).sum();
    let terms = terms(Form::Powers, &row, y);
    let plain = terms.model::<_, 4>(1.25, 0.5).noise / U;
    let fine = terms.model::<_, 4>(Twice::new(1.25), 0.5).noise / (12.0 * U * U);
    // The bound has some roundings of its own in each step, up to the highest degree.
    let least = 10.0 * (1.0 + 8.0 * U * MAX_SOLVE_DEGREE as f64);
    for roundings in [plain, fine].map(|noise| noise / (sum + y)) {
        assert!(least < roundings && roundings < 10.000001, "{roundings}");
    }
}

#[test]
fn a_value_allows_for_underflow_in_the_centre_and_in_a_step() {
    let error =
        |row: &[f64], v| terms(Form::Scaled, row, 0.0).model::<_, 1>(Twice::new(v), 0.0).error;
    assert!(error(&[0.0, 1e300], 0.0) >= 1e300 * ETA);
    assert!(error(&[0.0, ETA], 0.3) >= ETA);
}

#[test]
fn a_slope_that_just_changes_sign_has_no_margin() {
    assert!(slope_margin(&[0.0, 1.0, 0.125, -0.125], 0.375 + two_to(-40)) <= 0.0);
    assert!(slope_margin(&[0.0, 1.0, 0.125, -0.125], 0.374) > 0.0);
}

#[test]
fn an_enclosure_holds_a_root_from_any_distance_and_rounds_it_from_near() {
    for form in [Form::Scaled, Form::Chebyshev, Form::Legendre] {
        for (len, near) in [(3, 0.3), (4, -0.7), (7, 0.55), (41, 0.3)] {
            let row: Vec<_> =
                (1..=len).map(|k| f64::from(k * k * 7919 % 1009) / 505.0 - 1.0).collect();
            let piece = Piece::new(form, [-1.0, 1.0], &row);
            let y = piece.at(near);
            let sign =
                |x: Dyadic| exact::value(&Equation::level(piece, y, piece.ends), &x).unwrap().0;
            for k in (4..=52).step_by(4) {
                let found = terms(form, &row, y).enclose(near + two_to(-k));
                let ((low, high), root) = (found.ends(), found.nearest());
                assert!(low.is_nan() || sign(low.into()) != sign(high.into()), "{len} {k}");
                assert!(k < 32 || root.is_finite(), "{len} {k}");
                let tie = |other: f64| sign((&Dyadic::from(root) + &other.into()).times_two_to(-1));
                assert!(root.is_nan() || tie(root.next_down()) != tie(root.next_up()), "{len} {k}");
            }
        }
    }
}

#[test]
fn the_doubts_of_a_quadratic_have_a_rounding_to_spare() {
    let row = [0.7, 1.3, 0.9];
    let [a, b, c] = row.map(Dyadic::from);
    for v in (1..50).map(|k| f64::from(k) / 7.0) {
        let (t, doubts, _) = terms(Form::Powers, &row, 0.0).taylor(v);
        let v = Dyadic::from(v);
        let upper = &(&c * &v) + &b;
        let exact = [&(&upper * &v) + &a, &(&c * &v) + &upper, c.clone()];
        for ((t, doubt), exact) in t.into_iter().zip(doubts).zip(exact) {
            let miss = (&exact - &t.into()).to_f64().abs();
            assert!(miss + U * t <= doubt && doubt < 200.0 * U * t, "{miss:e} {doubt:e}");
        }
    }
}

/// At 0 only the least radius is left. In units of u times the root, the value is in doubt by 2 and
/// the slope by 4, and by the model's 10 (3 + 2). The enclosure doubles that, and its ends add 4.
#[test]
fn the_enclosure_of_a_line_has_all_its_margins() {
    let root = two_to(-450);
    let ends = terms(Form::Powers, &[0.0, 1.0], root).enclose(0.0).ends();
    assert_eq!(ends, (root * (1.0 - 116.0 * U), root * (1.0 + 116.0 * U)));
}
