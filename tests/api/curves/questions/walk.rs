//! What the walk along the pieces carries from one to the next.

use super::*;
use crate::oracle::U;

fn lines(rows: &[[f64; 2]]) -> Curve {
    let breaks: Vec<_> = (0..=rows.len()).map(|i| i as f64).collect();
    Curve::new(HORNER_FORM_LOCAL, &breaks, rows.as_flattened())
}

/// Pieces are surveyed 64 at a time, from the one that holds lo.
#[test]
fn a_jump_counts_at_lo_and_between_blocks() {
    for sign in [-1.0, 1.0] {
        let step = lines(&[vec![[sign, 0.0]; 65], vec![[-sign, 0.0]; 2]].concat());
        for lo in [0.0, 1.0, 2.0, 64.5, 65.0] {
            assert_eq!(solve(&step, 0.0, [lo, 99.0]), [65.0], "{sign} from {lo}");
        }
    }
}

/// A line of 5 - 4 d has a band of 72 u at its end, and the others have at most 8 u.
#[test]
fn a_break_reaches_across_level_pieces() {
    let (steep, level) = ([5.0, -4.0], [1.0 + 40.0 * U, 0.0]);
    assert_eq!(solve(&lines(&[steep, level, level, [level[0], -1.0]]), 1.0, ALL), [1.0]);
    // The second piece would be 1 at lo, if it went so far.
    let sloping = [1.0 + 4.0 * U, 4.0 * U];
    assert_eq!(solve(&lines(&[steep, sloping, [1.0 + 8.0 * U, 1.0]]), 1.0, ALL), [1.0]);
}

/// The same from the right, where the wide band is that of a cubic's start.
#[test]
fn a_solution_before_level_pieces_stands_for_the_break_after_them() {
    let (y, level) = (1.0 - 20.0 * U, [1.0, 0.0, 0.0, 0.0]);
    for count in 1..4 {
        let rows = [&[[0.0, 1.0, 0.0, 0.0]], &vec![level; count][..], &[[1.0, 0.0, 3.0, -2.0]]];
        let breaks: Vec<_> = (0..count + 3).map(|i| i as f64).collect();
        let ramp = Curve::new(HORNER_FORM_LOCAL, &breaks, rows.concat().as_flattened());
        assert_eq!(solve(&ramp, y, ALL), [y]);
        assert_eq!(solve(&ramp, y, [1.5, 9.0]), [count as f64 + 1.0]);
    }
    // The piece with the solution turns away before it ends.
    let rows = [[y, 1e-3, -1e-3 + 20.0 * U, 0.0], level, [1.0, 0.0, 3.0, -2.0]];
    let arch = Curve::new(HORNER_FORM_LOCAL, &[0.0, 1.0, 2.0, 3.0], rows.as_flattened());
    assert_eq!(solve(&arch, y, ALL), [0.0, 2.0]);
    // The solution is a jump.
    let rows = [[0.0; 4], level, level, [1.0, 0.0, 3.0, -2.0]];
    let step = Curve::new(HORNER_FORM_LOCAL, &[0.0, 1.0, 2.0, 3.0, 4.0], rows.as_flattened());
    assert_eq!(solve(&step, y, ALL), [1.0]);
}

/// The end is 200 u from the level: beyond its band of 144 u, and within the reach that it would have.
#[test]
fn a_break_that_is_no_solution_stands_for_none() {
    let arch = Curve::new(HORNER_FORM_LOCAL, &[0.0, 1.0], &[1.0, 4.0, -4.0 - 200.0 * U]);
    assert_eq!(solve(&arch, 1.0, ALL), [0.0, 1.0 - 50.0 * U]);
}

#[test]
fn a_place_of_zero_has_no_sign() {
    let line = Curve::new(HORNER_FORM_LOCAL, &[-0.0, 1.0], &[0.0, 1.0]);
    assert_eq!(bits(&solve(&line, 0.0, ALL)), [0]);
    assert_eq!(bits(&extrema(&line, ALL).unwrap()[0]), bits(&[0.0, 1.0]));
}

#[test]
fn what_lies_outside_the_interval_sets_no_record() {
    let curve = lines(&[[64.0, -64.0], [0.0, 2.0], [2.0, -1.5], [0.5, 64.0]]);
    let margin = 1.0 / 128.0;
    assert_eq!(extrema(&curve, [1.0 - margin, 3.0 + margin]), Ok([[1.0, 2.0], [0.0, 2.0]]));
}

#[test]
fn of_equal_steps_the_first_is_the_extreme_one() {
    for sign in [-1.0, 1.0] {
        let heights = [3.0, 0.0, 5.0, 0.0, 5.0, 0.0, 3.0].map(|height| sign * height);
        let steps =
            Curve::new(HORNER_FORM_LOCAL, &[0, 1, 2, 3, 4, 5, 6, 7].map(f64::from), &heights);
        assert_eq!(extrema(&steps, ALL), Ok(oracle::extrema(&steps, ALL)));
    }
}

#[test]
fn underflow_hides_no_extremum() {
    let (line, ends) = (Curve::new(HORNER_FORM_POWERS, &[0.0, 1.0], &[0.0, 1.0]), [1e-310, 2e-310]);
    assert_eq!(extrema(&line, ends), Ok([ends, ends]));
    // The first steps of 3 eta x^400 at 1.4 are rounded to whole units, which loses 7%.
    let mut a = vec![0.0; 3 * 401];
    a[3 * 401 - 1] = 3.0 * crate::oracle::ETA;
    a[401] = 0.97 * 1.4f64.powi(400) * a[3 * 401 - 1];
    let curve = Curve::new(HORNER_FORM_POWERS, &[0.0, 1.0, 1.3, 1.4], &a);
    assert!(curve.at(1.4) < a[401]);
    assert_eq!(extrema(&curve, ALL).unwrap()[0], [0.0, 1.4]);
}
