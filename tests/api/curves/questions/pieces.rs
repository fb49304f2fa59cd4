//! Solutions away from the breaks.

use super::oracle::{are_roots, level};
use super::*;
use crate::curves::oracle::{at, in_x, nearest, rational, whole};
use crate::curves::{FORMS, INTERVALS};
use crate::oracle::product;
use crate::random::{ldexp, with_roots};
use std::cmp::Ordering;

/// For a piece whose ends are not near y. Returns the number of solutions.
fn check(piece: &Curve, y: f64, interval: [f64; 2]) -> usize {
    let found = solve(piece, y, interval);
    let cut = [interval[0].max(piece.breaks[0]), interval[1].min(piece.breaks[1])];
    assert!(
        are_roots(&level(piece, y).unwrap(), cut, &found),
        "{piece:?} = {y:?} {cut:?}: {found:?}"
    );
    found.len()
}

fn somewhere(random: &mut Random, [lo, hi]: [f64; 2]) -> f64 {
    lo + (hi - lo) * (0.5 + 0.45 * random.unit())
}

#[test]
fn each_solution_is_the_nearest_double_in_every_form() {
    let (mut random, mut solutions) = (Random::new(), 0);
    for form in FORMS {
        for ends in INTERVALS.into_iter().filter(|ends| ends[0].next_up() < ends[1]) {
            for len in [2, 3, 4, 5, 7] {
                let piece = Curve::new(form, &ends, &random.units(len));
                let y = piece.at(somewhere(&mut random, ends));
                solutions += check(&piece, y, ALL);
            }
        }
    }
    assert!(solutions > 200, "{solutions}");
}

#[test]
fn the_true_solution_decides_whether_it_is_in_the_interval() {
    let (mut random, mut inside) = (Random::new(), [0; 2]);
    for form in FORMS {
        for ends in [[-1.0, 1.0], [0.1, 0.7], [0.3, 2.9]] {
            let piece = Curve::new(form, &ends, &random.units(4));
            let y = piece.at(somewhere(&mut random, ends));
            let x = solve(&piece, y, ALL)[0];
            inside[check(&piece, y, [ALL[0], x])] += 1;
            check(&piece, y, [x, ALL[1]]);
            check(&piece, y, [x, x]);
        }
    }
    assert!(inside[0] > 2 && inside[1] > 2, "{inside:?}");
}

#[test]
fn repeated_and_close_solutions_are_told_apart() {
    let close = |gap: f64| product(&[0.140625 - gap, -0.75, 1.0], &[0.5, 1.0]);
    for (p, count) in [
        (with_roots(&[0.375, 0.375, -0.5]), 2),
        (with_roots(&[0.0, 0.0, 0.0, 0.25]), 2),
        (with_roots(&[0.125; 5]), 1),
        (product(&[1.0, -6.0, 9.0], &[1.0, 0.0, -4.0, 0.0, 4.0]), 3),
        (close(ldexp(1.0, -50)), 3),
        (close(ldexp(-1.0, -50)), 1),
    ] {
        for ends in [[-1.0, 1.0], [1e9, 1e9 + 64.0], [-3.0, 5.0]] {
            let scaled = Curve::new(HORNER_FORM_SCALED, &ends, &p);
            assert_eq!(check(&scaled, 0.0, ALL), count, "{scaled:?}");
            // Powers of x cannot hold a piece far from 0.
            for &form in &FORMS[usize::from(ends[0] == 1e9)..] {
                check(&scaled.convert(form).unwrap(), 0.0, ALL);
            }
        }
    }
}

#[test]
fn a_level_near_a_peak_is_met_twice_or_not_at_all() {
    let mut counts = [0; 3];
    for form in FORMS {
        let piece = Curve::new(HORNER_FORM_LOCAL, &[0.1, 1.3], &[0.3, 1.1, -0.7, -0.2]);
        let piece = piece.convert(form).unwrap();
        let peak = extrema(&piece, ALL).unwrap()[1][1];
        for y in [peak.next_down(), peak, peak.next_up(), peak - 1e-12] {
            counts[check(&piece, y, ALL)] += 1;
        }
    }
    assert!(counts[0] >= 5 && counts[1] == 0 && counts[2] >= 10, "{counts:?}");
}

#[test]
fn ties_go_to_even_and_zero_is_positive() {
    let ulp = f64::EPSILON;
    for (offset, x) in [(2.5, 2.0), (3.5, 4.0), (2.500001, 3.0)] {
        let line = Curve::new(HORNER_FORM_LOCAL, &[1.0, 2.0], &[0.0, 1.0]);
        assert_eq!(solve(&line, offset * ulp, ALL), [1.0 + x * ulp]);
    }
    for form in &FORMS[2..] {
        let odd = Curve::new(*form, &[-0.3, 0.3], &[0.0, -1.1, 0.0, -0.1]);
        assert_eq!(bits(&solve(&odd, 0.0, ALL)), [0]);
        assert_eq!(check(&odd, 1e-200, ALL), 1);
    }
}

/// The constant term takes up what y cannot hold, which puts the root as near a tie as is wanted.
#[test]
fn roots_beside_a_tie_round_to_their_own_side() {
    let mut random = Random::new();
    for form in FORMS {
        for (len, ends) in [(2, [-1.0, 1.0]), (4, [-0.3, 0.7]), (4, [-1.0, 1.0]), (18, [-0.5, 0.5])]
        {
            // The linear term keeps it rising.
            let small = |(c, k): (&f64, i32)| c * 0.4 / f64::from(k * k * k * k + 1);
            let mut a: Vec<_> = random.units(len).iter().zip(0..).map(small).collect();
            (a[0], a[1]) = (0.0, 1.1);
            let mut piece = Curve::new(form, &ends, &a);
            let p = in_x(&piece);
            for round in 0..40 {
                let low = ldexp(somewhere(&mut random, ends), -5 * (round % 4));
                let value = at(&p, &((rational(low) + rational(low.next_up())) / whole(2)));
                let y = nearest(&value);
                let needed = rational(y) - value;
                let off = (low.next_up() - low) * ldexp(random.unit(), -10 - round);
                piece.a[0] = nearest(&needed) + off;
                let expected = match rational(piece.a[0]).cmp(&needed) {
                    Ordering::Equal if low.to_bits().is_multiple_of(2) => low,
                    Ordering::Greater => low,
                    _ => low.next_up(),
                };
                assert_eq!(solve(&piece, y, ALL), [expected], "{piece:?} = {y:?}");
            }
        }
    }
}

#[test]
fn no_magnitude_of_values_or_breaks_is_special() {
    let mut random = Random::new();
    for form in &FORMS[2..] {
        for (size, width) in
            [(-1040, 0), (1020, 0), (0, -1060), (0, 1022), (-900, 900), (600, -600)]
        {
            let a = [0.1, -0.2, 0.05, 0.9].map(|c| ldexp(c + 0.01 * random.unit(), size));
            let piece = Curve::new(*form, &[ldexp(-0.7, width), ldexp(1.9, width)], &a);
            assert!(check(&piece, ldexp(0.11, size), ALL) > 0);
        }
    }
    // Values that overflow at both ends, and solutions many decades apart.
    let wide = Curve::new(HORNER_FORM_POWERS, &[-1e200, 1e200], &with_roots(&[1e-90, 1.0, 1e90]));
    assert_eq!(check(&wide, 0.0, ALL), 3);
    // One ulp wide, so that every solution rounds to a break.
    let narrow = Curve::new(HORNER_FORM_CHEBYSHEV, &INTERVALS[2], &[0.1, 0.0, 0.0, 1.0]);
    assert_eq!(check(&narrow, 0.0, ALL), 2);
}

#[test]
fn padding_and_flags_change_nothing() {
    let mut random = Random::new();
    for form in FORMS {
        let mut curve = Curve::random(&mut random, form, 70, 4);
        curve.a.iter_mut().skip(3).step_by(12).for_each(|c| *c = 0.0);
        let expected = (solve(&curve, 0.1, ALL), extrema(&curve, ALL));
        for (padding, flag) in [(1, HORNER_NAN_OUTSIDE), (6, HORNER_PERIODIC), (2100, 0)] {
            let a: Vec<_> =
                curve.a.chunks(4).flat_map(|row| [row, &vec![0.0; padding]].concat()).collect();
            let padded = Curve::new(form | flag, &curve.breaks, &a);
            assert_eq!((solve(&padded, 0.1, ALL), extrema(&padded, ALL)), expected);
        }
    }
}
