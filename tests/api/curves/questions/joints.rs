//! The rules at the breaks.

use super::oracle::{are_roots, level};
use super::*;
use crate::curves::oracle::bound;
use crate::curves::{FORMS, awkward};
use crate::oracle::U;
use crate::random::with_roots;

/// Knots around 0 with one on it, and far from 0, where powers of x cannot hold a spline.
fn placings() -> impl Iterator<Item = (horner_form, f64, f64)> {
    let all = FORMS
        .into_iter()
        .flat_map(|form| [(form, 0.0, 0.3), (form, 1.7e9, 60.0), (form, -5.0, 1.0)]);
    all.filter(|&(form, middle, _)| form != HORNER_FORM_POWERS || middle < 1e9)
}

fn band(piece: &Curve, x: f64) -> f64 {
    4.0 * bound(piece, piece.a.iter().rposition(|&c| c != 0.0).unwrap_or(0), x)
}

#[test]
fn a_rising_spline_meets_each_level_once_and_its_data_at_the_knots() {
    let mut random = Random::new();
    for (form, middle, step) in placings() {
        for (height, sign) in [(0.0, 1.0), (1e7, 1.0), (3.0, -1.0)] {
            let x = ascending(&mut random, 9, middle, step);
            let y: Vec<_> =
                ascending(&mut random, 9, height, 1.0).iter().map(|y| sign * y).collect();
            let curve = monotone(form, &x, &y);
            for i in 0..9 {
                assert_eq!(solve(&curve, y[i], ALL), [x[i]], "{curve:?} = {:?}", y[i]);
            }
            // From well within the bands to well outside them, on both sides.
            for i in 1..8 {
                let (left, right) = (curve.piece(i - 1), curve.piece(i));
                let step = (left.at(x[i]) - right.at(x[i])).abs();
                let width = step.max(band(&left, x[i]) + band(&right, x[i]));
                for k in -40..=40 {
                    let near = y[i] + width * f64::from(k) / 16.0;
                    assert_eq!(solve(&curve, near, ALL).len(), 1, "{curve:?} = {near:?}");
                }
                let far = y[i] + sign * (2.5 * width).max(1e-300);
                let sturm = level(&right, far).unwrap();
                assert!(are_roots(&sturm, [x[i], x[i + 1]], &solve(&curve, far, ALL)));
            }
        }
    }
}

#[test]
fn a_level_stretch_gives_its_left_end_and_a_tangent_its_knot() {
    let mut random = Random::new();
    for (form, middle, step) in placings() {
        for rest in [0.0, 0.1, -1e7] {
            let x = ascending(&mut random, 11, middle, step);
            let y =
                [0.0, 0.0, -1.0, 0.0, 0.0, 0.0, 2.0, 0.0, 1.0, 0.0, 0.0].map(|y| rest + 0.7 * y);
            let curve = monotone(form, &x, &y);
            assert_eq!(solve(&curve, rest, ALL), [x[0], x[3], x[7], x[9]], "{curve:?}");
            let inside = x[3].midpoint(x[4]);
            assert_eq!(solve(&curve, rest, [inside, x[8]]), [inside, x[7]], "{curve:?}");
            assert_eq!(solve(&curve, rest, [x[5], x[7]]), [x[5], x[7]], "{curve:?}");
            assert_eq!(solve(&curve, y[6], ALL), [x[6]], "{curve:?}");
        }
    }
    for len in [0, 1, 3] {
        let zero = Curve::new(HORNER_FORM_LEGENDRE, &[1.0, 2.0, 3.0], &vec![0.0; 2 * len]);
        assert_eq!([solve(&zero, 0.0, ALL), solve(&zero, 1e-300, ALL)], [vec![1.0], vec![]]);
    }
}

/// The bands at the two ends of a level stretch differ, so a level can be within only one of them.
#[test]
fn a_level_beside_a_level_stretch_is_met_once() {
    let (x, y) = ([0.0, 1.0, 2.0, 3.0, 4.0, 5.0], 1.0 - 12.0 * U);
    let (line, flat, rise) = ([0.0, 1.0, 0.0, 0.0], [1.0, 0.0, 0.0, 0.0], [1.0, 0.0, 3.0, -2.0]);
    let ramp = Curve::new(HORNER_FORM_LOCAL, &x[..4], &[line, flat, rise].concat());
    assert_eq!([solve(&ramp, y, ALL), solve(&ramp, y, [1.5, 3.0])], [[y], [2.0]]);
    // A stretch that leaves the reach parts the two.
    let hump = [line, [1.0, 1e-6, -1e-6, 0.0], flat, rise].concat();
    let hump = Curve::new(HORNER_FORM_LOCAL, &x[..5], &hump);
    assert_eq!(solve(&hump, 1.0 - 20.0 * U, ALL), [1.0 - 20.0 * U, 3.0]);

    let tables: [&[f64]; 3] =
        [&[0.0, 1.0, 1.0, 2.0], &[0.0, 1.0, 1.0, 1.0, 1.0, 90.0], &[-90.0, 1.0, 1.0, 1.0, 1.5]];
    for (form, data) in FORMS.into_iter().flat_map(|form| tables.map(|data| (form, data))) {
        let curve = monotone(form, &x[..data.len()], data);
        for k in -80..=80 {
            let y = 1.0 + f64::from(k).signum() * 1.2f64.powi(i32::abs(k)) * U;
            let found = solve(&curve, y, ALL);
            assert_eq!(found.len(), 1, "{curve:?} = {y:?} gave {found:?}");
            assert_eq!(first(&curve, y, ALL, 1).unwrap(), found);
            if k % 8 == 0 {
                rules::check(&curve, y, ALL, &found);
            }
        }
    }
}

/// The line ends 2^-56 short of 0, or beyond it, which is far less than a rounding at its other end.
#[test]
fn powers_have_next_to_no_band_at_an_end_near_zero() {
    for (end, miss) in [0.0, 1.0 / 256.0].into_iter().flat_map(|x| [(x, U / 8.0), (x, -U / 8.0)]) {
        let line = Curve::new(HORNER_FORM_POWERS, &[-1.0, end], &[miss - end, 1.0]);
        let inside = if miss > 0.0 { vec![end - miss] } else { vec![] };
        assert_eq!(solve(&line, 0.0, ALL), inside);
        assert_eq!(solve(&line.convert(HORNER_FORM_LOCAL).unwrap(), 0.0, ALL), [end]);
    }
}

/// A line's bounds are tight, so only their margins keep it from being discarded.
#[test]
fn the_band_at_the_ends_is_the_one_stated() {
    for form in FORMS {
        for a in [&[0.7][..], &[0.7, 0.1], &[0.7, 0.1, 0.0, 0.0]] {
            let line = Curve::new(form, &[0.5, 1.5], a);
            for (x, sign) in [(0.5, -1.0), (1.5, 1.0)] {
                let beyond = |bands: f64| line.at(x) + sign * bands * band(&line, x);
                assert_eq!(solve(&line, beyond(0.8), ALL), [if a.len() == 1 { 0.5 } else { x }]);
                if band(&line, x) > 0.0 {
                    assert_eq!(solve(&line, beyond(1.25), ALL), []);
                }
            }
        }
    }
}

/// A line steps back across the level, so it meets it three times unless the step is only rounding.
#[test]
fn a_step_is_rounding_up_to_the_bands_at_the_far_ends() {
    for (breaks, far) in [
        ([-200.0, 3.0, 500.0], [-200.0, 500.0]),
        ([-1e6, 3.0, 5.0], [-1997.0, 5.0]),
        ([1.0, 3.0, 1e6], [1.0, 2003.0]),
    ] {
        let line = Curve::new(HORNER_FORM_POWERS, &[-1e6, 1e6], &[-3.0, 1.0]);
        let most: f64 = [far[0], 3.0, 3.0, far[1]].iter().map(|&x| band(&line, x)).sum();
        for share in [0.97, 1.03] {
            let [early, late] = [-0.5, 0.5].map(|side| 3.0 + side * share * most);
            let curve = Curve::new(HORNER_FORM_POWERS, &breaks, &[-early, 1.0, -late, 1.0]);
            let expected = if share < 1.0 { vec![3.0] } else { vec![early, 3.0, late] };
            assert_eq!(solve(&curve, 0.0, ALL), expected, "{curve:?}");
        }
    }
}

/// The step of 32 u at 1 is only rounding, so the reach is exactly 64 u. The curve jumps across at 3.
#[test]
fn a_level_piece_at_just_the_reach_parts_two_breaks() {
    for side in [-1.0, 1.0] {
        for (height, expected) in [(62.0, &[1.0][..]), (64.0, &[1.0, 3.0])] {
            let level = |height: f64| [1.0 + side * height, 0.0];
            let a = [[2.0, -1.0], level(32.0 * U), level(height * U), level(-1.0)].concat();
            let curve = Curve::new(HORNER_FORM_LOCAL, &[0.0, 1.0, 2.0, 3.0, 4.0], &a);
            assert_eq!(solve(&curve, 1.0, ALL), expected, "{curve:?}");
        }
    }
}

#[test]
fn a_break_stands_for_nothing_after_the_curve_first_leaves() {
    let waves =
        Curve::new(HORNER_FORM_SCALED, &[0.0, 4.0], &with_roots(&[-1.0, -0.5, 0.0, 0.5, 1.0]));
    assert_eq!(solve(&waves, 0.0, ALL), [0.0, 1.0, 2.0, 3.0, 4.0]);
}

#[test]
fn data_that_differ_by_an_ulp_still_come_back_at_their_knots() {
    let x: Vec<_> = (0..8).map(f64::from).collect();
    let y = [64.0, 9.0, 4.0, 3.0, 2.0, 1.0, 0.5, 0.0].map(|ulps| 1.0 - ulps * f64::EPSILON);
    let curve = monotone(HORNER_FORM_LOCAL, &x, &y);
    for i in 0..7 {
        assert_eq!(solve(&curve, y[i], ALL), [x[i]]);
    }
}

/// Random pieces do not join, so each break is a true jump. The lengths straddle a block of pieces.
#[test]
fn jumps_across_the_level_count_and_no_piece_is_lost() {
    let (mut random, mut jumps) = (Random::new(), 0);
    for (form, (pieces, len)) in
        FORMS.into_iter().zip([(130, 3), (65, 2), (64, 3), (67, 4), (9, 5)])
    {
        for len in [1, len] {
            let (curve, y) = (Curve::random(&mut random, form, pieces, len), 0.25);
            let mut found = solve(&curve, y, ALL);
            for i in 1..pieces {
                let x = curve.breaks[i];
                let crosses = (curve.piece(i - 1).at(x) < y) != (curve.at(x) < y);
                assert_eq!(found.contains(&x), crosses, "{curve:?} at {x}");
                jumps += usize::from(crosses);
            }
            found.retain(|x| !curve.breaks.contains(x));
            for piece in (0..pieces).map(|i| curve.piece(i)) {
                let ends = [piece.breaks[0], piece.breaks[1]];
                let own: Vec<_> =
                    found.iter().copied().filter(|&x| ends[0] < x && x < ends[1]).collect();
                assert!(are_roots(&level(&piece, y).unwrap(), ends, &own), "{piece:?}: {own:?}");
            }
        }
    }
    assert!(jumps > 200, "{jumps}");
}

#[test]
fn a_side_on_the_level_does_not_hide_a_crossing_beyond_a_jump() {
    let sawtooth =
        Curve::new(HORNER_FORM_LOCAL, &[0.0, 1.0, 3.0, 4.0], &[0.0, 1.0, 0.0, 1.0, 1.0, 0.0]);
    assert_eq!(solve(&sawtooth, 1.0, ALL), [1.0, 2.0, 3.0]);
    assert_eq!(solve(&sawtooth, 1.0, [1.0, 1.0]), [1.0]);
    // Nor is a true jump taken for the rounding of a piece without end.
    let endless = Curve::new(HORNER_FORM_LOCAL, &[0.0, 1.0, 1e300], &[0.0, 1.0, 0.0, 1.0]);
    assert_eq!(solve(&endless, 0.5, ALL), [0.5, 1.0, 1.5]);
    // A huge neighbour's rounding makes no solution.
    let cliff = Curve::new(HORNER_FORM_LOCAL, &[0.0, 1.0, 2.0], &[1e20, 1.0, 1.0, 1.0]);
    assert_eq!(solve(&cliff, 0.5, ALL), []);
}

/// Every true root is given, unless a break that is a solution stands for it; and nothing else is.
#[test]
fn the_rules_hold_on_splines_that_wind_around_a_level() {
    let (mut random, mut taken_in, mut kept) = (Random::new(), 0, 0);
    for (form, middle, step) in placings() {
        let (x, y) = (ascending(&mut random, 8, middle, step), 0.3);
        let mut pick = |among: &[f64]| among[random.int(0, among.len() as i64 - 1) as usize];
        let data: Vec<_> =
            (0..8).map(|_| y + pick(&[0.0, 0.0, 2e-16, -1e-14, 0.4, -0.7])).collect();
        let slopes: Vec<_> =
            (0..8).map(|i| pick(&[1.1, -0.9, [0.0, 1e-9, 2.0][i % 3]]) / step).collect();
        let curve = spline(form, &x, &data, &slopes);
        let [absorbed, given] = rules::check(&curve, y, ALL, &solve(&curve, y, ALL));
        (taken_in, kept) = (taken_in + absorbed, kept + given);
    }
    assert!(taken_in > 30 && kept > 30, "{taken_in} {kept}");
}

/// Small integers make exact tangents, level pieces and joints; the other numbers reach every guard.
#[test]
fn the_rules_hold_for_awkward_numbers() {
    let (mut random, mut roots) = (Random::new(), 0);
    for round in 0..100 {
        let mut draw = |len: usize, one_in: i64| -> Vec<f64> {
            let tamed = |x: f64| match x.abs() {
                size if size > 1e-9 && size < 1.0 => (3.0 * x).round(),
                _ if x.is_finite() => x,
                _ => 1.0 + f64::EPSILON,
            };
            awkward(&mut random, len, one_in).into_iter().map(tamed).collect()
        };
        let (mut breaks, ends) = (draw(5, 6), draw(3, 5));
        breaks.sort_by(f64::total_cmp);
        breaks.dedup();
        let a = draw((breaks.len() - 1) * (round % 4 + 1), 12);
        if breaks.len() > 1 && (breaks[breaks.len() - 1] - breaks[0]).is_finite() {
            let curve = Curve::new(FORMS[round % 5], &breaks, &a);
            let interval =
                if round % 3 == 0 { [ends[0].min(ends[1]), ends[0].max(ends[1])] } else { ALL };
            roots += rules::check(&curve, ends[2], interval, &solve(&curve, ends[2], interval))[1];
        }
    }
    assert!(roots > 20, "{roots}");
}

#[test]
fn less_room_or_a_shorter_interval_gives_a_part_of_the_same_answer() {
    let mut random = Random::new();
    for (form, middle, step) in placings() {
        let x = ascending(&mut random, 150, middle, step);
        let data: Vec<_> = (0..150).map(|_| random.int(-2, 2) as f64 * 0.1).collect();
        let slopes: Vec<_> = random.units(150).iter().map(|slope| slope / step).collect();
        let curve = spline(form, &x, &data, &slopes);
        let all = solve(&curve, 0.1, ALL);
        assert!(all.len() > 70);
        for room in [0, 1, 2, 31, 33, 70] {
            assert_eq!(first(&curve, 0.1, ALL, room).unwrap(), all[..room]);
        }
        for _ in 0..20 {
            let i = random.int(1, 138) as usize;
            let mut near = |x: f64| x + step * [0.0, 0.0, 0.01, -0.01][random.int(0, 3) as usize];
            let (lo, hi) = (near(x[i]), near(x[i + 1 + i % 9]));
            let part: Vec<_> = all.iter().copied().filter(|&x| lo <= x && x <= hi).collect();
            assert_eq!(solve(&curve, 0.1, [lo, hi]), part);
        }
    }
}

/// Splines from SciPy's CubicSpline, on which a loop over the pieces goes wrong.
#[test]
fn a_tangent_and_a_crossing_at_a_knot_count_once() {
    #[rustfmt::skip]
    let cosine = [
        0.9998000066665778, 0.019998666675556838, -0.4999166668888609, -0.0016666666685909825,
        1.0, 7.771171832700716e-17, -0.5000166668889763, 0.0016666666682006697,
    ];
    let breaks = [-0.020000000000000018, 0.0, 0.020000000000000018];
    assert_eq!(solve(&Curve::new(HORNER_FORM_LOCAL, &breaks, &cosine), 1.0, ALL), [0.0]);
    #[rustfmt::skip]
    let rising = [
        -0.00921755334192842, 0.09192538561147255, 0.002561879842398182, -0.0006040176427551881,
        1.1102230246251565e-16, 0.09241964105066952, 0.002380674549572479, -0.0006245297613116695,
    ];
    let curve = Curve::new(HORNER_FORM_LOCAL, &[-7.6000000000000005, -7.5, -7.4], &rising);
    assert_eq!(solve(&curve, rising[4], ALL), [-7.5]);
}
