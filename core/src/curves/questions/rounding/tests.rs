use super::super::piece::Piece;
use super::*;
use crate::arith::ETA;
use crate::simd::dispatch;
use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

fn bracket(ends: [f64; 2], guess: f64, rising: bool) -> Bracket {
    Bracket { equation: 0, ends, range: ends, guess, rising, certain: true, root: f64::NAN }
}

/// What `close_in` returns, and where it looked.
fn probes(bracket: Bracket, f: impl Fn(f64) -> f64) -> ([f64; 2], Vec<f64>) {
    let mut points = Vec::new();
    let found = close_in(&bracket, |x| {
        points.push(x);
        // Every other step halves the doubles that are left, from the tenth on.
        assert!(points.len() <= 10 + 2 * 64);
        Ok(f(x))
    });
    (found.unwrap(), points)
}

#[test]
fn enclosures_round_a_root_from_good_guesses_and_poor_ones() {
    let piece = Piece::new(Form::Chebyshev, [-1.0, 1.0], &[0.0, 0.0, 1.0]);
    let equations = &[Equation::level(piece, 0.0, piece.ends)];
    for guesses in [[0.7, 0.72], [FRAC_1_SQRT_2, 0.7]] {
        let mut brackets = guesses.map(|guess| bracket([0.5, 1.0], guess, true));
        dispatch(Round { equations, degree: 2, brackets: &mut brackets });
        assert_eq!(brackets.map(|bracket| bracket.root), [FRAC_1_SQRT_2; 2]);
    }
}

#[test]
fn a_good_guess_needs_a_step_across_the_root_and_two_secants() {
    for (miss, sign) in [(1e-12, 1.0), (-1e-12, 1.0), (1e-12, -1.0), (-1e-12, -1.0)] {
        let start = bracket([1.414, 1.415], SQRT_2 + miss, sign > 0.0);
        let (found, x) = probes(start, |x| sign * x.mul_add(x, -2.0));
        assert_eq!((found, x.len()), ([SQRT_2.next_down(), SQRT_2], 4));
        assert!((x[0] < SQRT_2) != (x[1] < SQRT_2) && (x[1] - x[0]).abs() < 1e-9);
    }
    assert_eq!(probes(bracket([-1.0, 2.0], 1e-20, true), |x| x), ([0.0; 2], vec![0.0]));
}

#[test]
fn halving_takes_over_where_secants_creep_or_leave() {
    for root in [1e-20, -1e-20] {
        let cube = |x: f64| (x - root) * (x - root) * (x - root);
        assert_eq!(probes(bracket([-1.0, 2.0], 0.5, true), cube).0, [root; 2]);
    }
    for guess in [0.5, 5.0, f64::NAN] {
        assert_eq!(probes(bracket([1.0, 4.0], guess, true), |x| x - 2.0).1, [2.0]);
    }
    assert_eq!([halfway(-4.0, -1.0), halfway(-1.0, 2.0)], [-2.0, 0.0]);
    assert_eq!([halfway(0.0, 4.0 * ETA), halfway(-4.0 * ETA, 0.0)], [2.0 * ETA, -2.0 * ETA]);
}
