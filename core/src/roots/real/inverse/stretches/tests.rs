use super::*;
use crate::scheme::evaluate;

/// A long polynomial whose slope is exactly a multiple of x^zeros (x - r) (x - s) (1 + x^32).
fn turning_at([r, s]: [f64; 2], zeros: usize) -> Vec<f64> {
    let powers = [1, 2, 3, 33, 34, 35].map(|i| i + zeros);
    let (multiple, mut a) = (powers.iter().product::<usize>(), vec![0.0; 36 + zeros]);
    for (k, i) in powers.into_iter().enumerate() {
        a[i] = [r * s, -r - s, 1.0][k % 3] * (multiple / i) as f64;
    }
    a
}

fn assert_bounds(a: &[f64], x: f64, (least, most): (f64, f64)) {
    let value = evaluate(a.len() - 1, |i| Dyadic::from(a[i]), &Dyadic::from(x));
    let above = |bound: f64| (&value - &bound.into()).to_f64();
    assert!(above(least) >= 0.0 && above(most) <= 0.0, "{a:?} at {x:e}");
}

#[test]
fn a_long_polynomial_has_a_narrow_zone_at_each_turn_and_no_other() {
    let ending = |top: [f64; 2]| [&[0.0; 35][..], &top].concat();
    for (a, lo, hi, inner) in [
        (turning_at([-0.25, 0.5], 0), -1.0, 1.0, &[-0.25, 0.5][..]),
        (turning_at([-0.25, 0.5], 2), -1.0, 1.0, &[-0.25, 0.0, 0.5]),
        (turning_at([-0.25, 0.5], 1), 0.125, 1.0, &[0.5]),
        (ending([-18.0, 35.0]), -1.0, 1.0, &[0.0, 0.5]),
        (ending([0.0, 1.0]), -1.0, 1.0, &[0.0]),
    ] {
        let turns = with_turns(&a, Interval { lo, hi }, <[Turn]>::to_vec).unwrap();
        assert_eq!(turns.len(), inner.len() + 2, "{inner:?}");
        for (turn, &x) in turns[1..].iter().zip(inner) {
            assert!(turn.left <= x && x <= turn.right && turn.right - turn.left < 1e-15);
            assert_bounds(&a, x, (turn.least, turn.most));
        }
    }
}

#[test]
fn a_polynomial_that_plainly_falls_needs_no_search_for_turns() {
    assert!(is_monotonic(&[1.0, -1.0, 0.0, -1.0], [0.0, f64::INFINITY]));
    assert!(is_monotonic(&turning_at([2.0, 3.0], 0), [2.2, 2.8]));
    assert!(is_monotonic(&turning_at([-1.0, 3.0], 0), [0.0, 0.5]));
}

#[test]
fn a_range_holds_where_its_last_sums_are_rounded_inward() {
    for (k, sign) in (0..100).flat_map(|k| [(k, 1.0), (k, -1.0)]) {
        let (a, left) = ([sign * two_to(40); 2], 0.2 * U * f64::from(k / 10));
        let right = left + 0.3 * U * f64::from(k % 10);
        [left, right].into_iter().for_each(|x| assert_bounds(&a, x, range(&a, left, right)));
    }
}

#[test]
fn an_end_moves_only_outward_and_only_where_p_may_overflow() {
    let ends = [-1e300, -1e100, -1.5, -0.5, 0.5, 1.5, 1e100, 1e300];
    for a in [&[1.0; 3][..], &[1e300; 3], &[1e300; 601]] {
        for x in ends {
            let Interval { lo, hi } = without_overflow(a, Interval { lo: x, hi: x });
            assert!(lo <= x && x <= hi, "{x:e}");
            assert!(lo == hi || a[0] > 1.0 || x.abs() > 1e100, "{x:e}");
        }
    }
}
