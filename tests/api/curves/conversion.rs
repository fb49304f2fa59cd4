//! Conversions whose first try, in two words, is left with little but its own rounding errors.

use super::oracle::{coefficients, in_x, nearest};
use super::{Curve, FORMS};
use crate::random::Random;

/// On the way back the terms cancel down to what rounding added on the way there.
#[test]
fn a_round_trip_is_rounded_correctly() {
    let mut random = Random::new();
    let all_ends = [[0.1, 0.7], [-3.0, 5.0], [1000.1, 1000.4], [1.6e9, 1.6e9 + 0.3], [0.0, 1e-70]];
    for (case, ends) in all_ends.into_iter().cycle().take(60).enumerate() {
        let (from, to) = (FORMS[case / 5 % 5], FORMS[(case / 5 + 1 + case / 25) % 5]);
        let mut a: Vec<f64> = (0..2 + case % 3).map(|_| random.int(-1, 1) as f64).collect();
        a.push(1.0);
        let there = Curve::new(from, &ends, &a).convert(to).unwrap();
        let back = there.convert(from).unwrap();
        let truth: Vec<f64> = coefficients(&in_x(&there), &back).iter().map(nearest).collect();
        assert_eq!(back.a, truth, "{there:?} to {from}");
    }
}
