//! `work` tells whether an answer came from doubles or from big numbers.

use super::*;
use crate::arith::U;

const ENDS: [f64; 2] = [0.1, 0.7];

fn level(form: Form, ends: [f64; 2], row: &[f64], y: f64) -> Equation<'_> {
    Equation::level(Piece::new(form, ends, row), y, ends)
}

fn tie_above(x: f64) -> Dyadic {
    (&Dyadic::from(x) + &x.next_up().into()).times_two_to(-1)
}

#[test]
fn doubles_settle_ordinary_questions_even_beside_a_root() {
    for form in [Form::Powers, Form::Local, Form::Scaled, Form::Chebyshev, Form::Legendre] {
        let piece = Piece::new(form, ENDS, &[0.3, -1.1, 0.7, 0.9, -0.45]);
        for x in [0.15, 0.33, 0.62] {
            let (near, far) =
                (Equation::level(piece, piece.at(x), ENDS), Equation::turns(piece, ENDS));
            let (residual, nearest) = (near.residual(x).unwrap(), far.nearest(x).unwrap());
            let sign = near.sign_at_tie([x, x.next_up()], &tie_above(x)).unwrap();
            assert_eq!([near.work.get(), far.work.get()], [0; 2], "{form:?} {x}");
            assert!((residual / exact::value(&near, &x.into()).unwrap().1 - 1.0).abs() < 0.0625);
            assert_eq!(nearest, exact::value(&far, &x.into()).unwrap().1);
            assert_eq!(sign, exact::value(&near, &tie_above(x)).unwrap().0);
        }
    }
}

/// The bound is far above any error that an input shows, so the route is checked with the answer.
#[test]
fn doubles_settle_nothing_that_their_bound_leaves_open() {
    for small in (80..=105).map(|k| two_to(-k)) {
        let is_proved = |equation: &Equation, x, errors: f64| {
            equation.work.get() > 0 || errors * equation.in_doubles(x).1 <= small
        };
        let (root, tie) = ([small, -1.0, 1.0], [small, U, 1.0]);
        let [root, tie] = [&root, &tie].map(|row| level(Form::Powers, ENDS, row, 0.0));
        assert!(root.residual(1.0) == Ok(small) && is_proved(&root, [1.0; 2], 16.0));
        assert!(tie.nearest(1.0) == Ok(1f64.next_up()) && is_proved(&tie, [1.0; 2], 1.0));
        let (line, x) = (level(Form::Powers, ENDS, &[-1.0, 1.0], U - small), [1.0, 1f64.next_up()]);
        assert_eq!(line.sign_at_tie(x, &tie_above(1.0)), Ok(Ordering::Greater));
        assert!(is_proved(&line, x, 1.0));
    }
    // The piece's middle is between these neighbours, so their variables cancel.
    let line = level(Form::Scaled, [3.0 * U, 3.0], &[0.0, 1.0], 0.0);
    assert!(line.in_doubles([1.5, 1.5f64.next_up()]).0.high.is_nan());
}

#[test]
fn a_constant_term_alone_gives_plus_zero_without_big_numbers() {
    for (form, row) in [(Form::Legendre, &[-0.0][..]), (Form::Local, &[-0.0, 3.0])] {
        let equation = Equation::level(Piece { form, ends: ENDS, row }, 0.0, ENDS);
        assert_eq!((equation.residual(0.1).unwrap().to_bits(), equation.work.get()), (0, 0));
    }
}

#[test]
fn the_variable_is_within_its_bound_or_gives_up_near_underflow() {
    for k in [1000, 0, -880, -960, -1000, -1020] {
        let ends = ENDS.map(|end| end * two_to(k));
        for x in [0.15, 0.33, 0.4, 0.62].map(|x| x * two_to(k)) {
            let v = level(Form::Scaled, ends, &[0.0, 1.0], 0.0).variable(x);
            if v.high.is_nan() {
                assert!(k < 0 && (k < -900 || x == 0.4 * two_to(k)), "{k}");
                continue;
            }
            let [lo, hi, x, high, low] = [ends[0], ends[1], x, v.high, v.low].map(Dyadic::from);
            let top = &(&x - &lo) - &(&hi - &x);
            let miss = (&(&(&high + &low) * &(&hi - &lo)) - &top).to_wide().norm();
            assert!(miss.is_below(top.to_wide().norm() * (20.0 * U * U).into()), "{k}");
        }
    }
}
