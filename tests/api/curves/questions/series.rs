//! Long series, which powers cannot hold.

use super::oracle::{are_roots, crosses_at, level, sign_between};
use super::*;
use crate::curves::FORMS;
use crate::memory::assert_any_cap_gives_a_status;
use crate::random::ldexp;

/// Each solution is a crossing, and the signs on a grid show no other. Returns their number.
fn check(series: &Curve, y: f64, interval: [f64; 2], grid: usize) -> usize {
    let found = solve(series, y, interval);
    assert!(found.iter().all(|&x| crosses_at(series, y, x)), "{series:?}: {found:?}");
    let (lo, hi) = (interval[0].max(series.breaks[0]), interval[1].min(series.breaks[1]));
    let sign = |x: f64| sign_between(series, y, [x, x]);
    let start = sign(lo);
    for x in (1..=grid).map(|j| lo + (hi - lo) * (j as f64 / grid as f64)) {
        let before = found.partition_point(|&root| root < x);
        assert_eq!(sign(x), if before % 2 == 0 { start } else { -start }, "{x}");
    }
    found.len()
}

#[test]
fn gausss_nodes_are_the_nearest_doubles() {
    for (degree, breaks) in [(64, [-1.0, 1.0]), (101, [0.0, 1.0]), (50, [0.1, 1e9])] {
        let series = basis_polynomial(HORNER_FORM_LEGENDRE, breaks, degree);
        assert_eq!(check(&series, 0.0, ALL, 0), degree);
    }
    // The roots come in pairs, so the positive half stands for all.
    let series = basis_polynomial(HORNER_FORM_LEGENDRE, [-1.0, 1.0], 1000);
    let nodes = solve(&series, 0.0, ALL);
    assert!(nodes.len() == 1000 && (0..500).all(|j| nodes[j] == -nodes[999 - j]));
    assert!(nodes[500..].iter().all(|&x| crosses_at(&series, 0.0, x)));
}

#[test]
fn the_highest_degree_is_solved() {
    let series = basis_polynomial(HORNER_FORM_CHEBYSHEV, [-1.0, 1.0], HORNER_MAX_SOLVE_DEGREE);
    // The angle 0.0142 has 9 odd multiples of pi / 4000 below it.
    assert_eq!(check(&series, 0.0, [0.9999, 2.0], 0), 9);
    let odd = basis_polynomial(HORNER_FORM_LEGENDRE, [-1.0, 1.0], HORNER_MAX_SOLVE_DEGREE - 1);
    assert_eq!(bits(&solve(&odd, 0.0, [-1e-3, 1e-3])), [0]);
}

#[test]
fn random_series_lose_no_crossing_at_any_scale() {
    let mut random = Random::new();
    for form in [HORNER_FORM_CHEBYSHEV, HORNER_FORM_LEGENDRE] {
        let series = Curve::new(form, &[2.0, 5.5], &random.units(101));
        assert!(check(&series, 0.03125, ALL, 200) > 20);
        for k in [-950, 1000] {
            let a = series.a.iter().map(|&c| ldexp(c, k)).collect();
            let scaled = Curve { a, ..series.clone() };
            assert_eq!(solve(&scaled, ldexp(0.03125, k), ALL), solve(&series, 0.03125, ALL));
        }
    }
}

/// Around the degree at which a model starts to serve several cells, with levels close to the peaks.
#[test]
fn series_of_middling_degree_have_the_exact_answers() {
    let mut random = Random::new();
    for (form, len) in FORMS[2..].iter().zip([17, 18, 16]) {
        let small = |c: &f64| (8.0 * c).round() + 0.5;
        let a: Vec<_> = random.units(len).iter().map(small).collect();
        let series = Curve::new(*form, &[1.0, 5.0], &a);
        let [_, [least, greatest]] = extrema(&series, [1.5, 4.5]).unwrap();
        for y in [0.25, least.next_up(), greatest.next_up()] {
            let (found, sturm) = (solve(&series, y, [1.5, 4.5]), level(&series, y).unwrap());
            assert!(are_roots(&sturm, [1.5, 4.5], &found), "{series:?} = {y:?}: {found:?}");
        }
    }
}

#[test]
fn a_tiny_last_coefficient_is_harmless() {
    let a = [0.61394304729989, 0.0, -1.0, 0.0, -0.0018460972984156861, -4e-16];
    let series = Curve::new(HORNER_FORM_CHEBYSHEV, &[0.0, 1.0], &a);
    assert_eq!(solve(&series, 0.0, ALL), [0.05077908989032347, 0.9492209101096766]);
    assert_eq!(check(&fitted(|x| (40.0 * x).cos(), 101), 0.0, ALL, 100), 26);
}

#[test]
fn noise_is_solved_inside_and_taken_in_at_the_ends() {
    let bell = fitted(|x| (-150.0 * x * x).exp(), 200);
    assert_eq!(solve(&bell, 0.0, ALL), [-1.0, 1.0]);
    let valley = fitted(|x| x.powi(60), 81);
    assert!(check(&valley, 0.0, ALL, 100) > 4);
    let [x, y] = extrema(&bell, ALL).unwrap();
    assert!(x[1].abs() < 1e-15 && (y[1] - 1.0).abs() < 1e-14);
    // No point of a grid is below the least value.
    assert!(y[0] < 0.0 && y[0] > -1e-14);
    let points = (-100..=100).map(|j| f64::from(j) / 100.0);
    assert!(points.into_iter().all(|x| sign_between(&bell, y[0].next_down(), [x, x]) > 0));
}

#[test]
fn repeated_roots_are_found_or_reach_the_cap() {
    // T[n] touches 1 where T[n / 2] is 1 or -1, and -1 where that is 0.
    let chebyshev = |degree| basis_polynomial(HORNER_FORM_CHEBYSHEV, [-1.0, 1.0], degree);
    assert_eq!(solve(&chebyshev(40), -1.0, ALL), solve(&chebyshev(20), 0.0, ALL));
    assert_eq!(solve(&chebyshev(40), 1.0, ALL).len(), 21);
    let long = basis_polynomial(HORNER_FORM_CHEBYSHEV, [0.1, 0.7], 2000);
    assert_eq!(first(&long, -1.0, [0.4, 0.4005], 9), Err(HORNER_ERROR_NO_CONVERGENCE));
}

#[test]
fn a_repeated_root_without_memory_gives_a_status() {
    for degree in [16, 40] {
        let series = basis_polynomial(HORNER_FORM_CHEBYSHEV, [0.1, 0.7], degree);
        let ((breaks, _, a, len), mut x, mut count) = (series.parts(), 0.0, 0);
        assert_any_cap_gives_a_status("solve", || unsafe {
            horner_curve_solve(
                series.form,
                breaks,
                1,
                a,
                len,
                -1.0,
                0.41,
                0.5,
                &mut x,
                1,
                &mut count,
            )
        });
        assert_eq!(count, 1);
    }
}
