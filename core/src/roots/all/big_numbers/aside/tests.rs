use super::super::evaluate::Budget;
use super::*;
use crate::arith::{U, two_to};
use crate::exact::Dyadic;
use crate::roots::all::proof::Evidence;

/// A settled point and an open one.
fn pair(settled: f64, newton: f64, doubt: f64, open: f64) -> [Point; 2] {
    let newton = Pair { re: Wide::from(newton), im: Wide::ZERO };
    let evidence = Some(Evidence { newton, doubt: doubt.into(), gap: 1.0.into() });
    [Point { z: settled.into(), evidence }, Point { z: open.into(), evidence: None }]
}

#[test]
fn a_disk_is_aside_only_as_far_as_derived() {
    // 3 (x - 8)^2 from 8 +- 1 / 16, where |W| is 1 / 32 and so the radius is 1 / 8.
    let a = [192.0, -48.0, 3.0].map(Dyadic::from);
    let aside = |window: Window| {
        let mut points = [7.9375, 8.0625].map(|z| Point { z: z.into(), evidence: None });
        let mut budget = Budget(99);
        survey(&mut points, window, &mut Evaluator::new(&a, &mut budget).unwrap()).unwrap()
    };
    assert_eq!([aside((0.0, 7.81)), aside((0.0, 7.82))], [[true, true], [false, true]]);
    assert_eq!([aside((8.19, 9.0)), aside((8.18, f64::INFINITY))], [[true, true], [true, false]]);
    assert_eq!(aside((f64::NEG_INFINITY, f64::INFINITY)), [false; 2]);
}

#[test]
fn a_disk_keeps_an_eighth_of_the_way_from_a_settled_point() {
    // (x - 8) (x - r) from 8 + 1 / 16, where |W| is 1 / 16 and so the radius is 1 / 8.
    let aside = |r: f64, hi: f64| {
        let (a, mut budget) = ([8.0 * r, -8.0 - r, 1.0].map(Dyadic::from), Budget(99));
        let mut evaluator = Evaluator::new(&a, &mut budget).unwrap();
        survey(&mut pair(r, 0.0, 0.0, 8.0625), (0.0, hi), &mut evaluator).unwrap()[1]
    };
    assert_eq!([aside(4.0, 7.93), aside(4.0, 7.94)], [true, false]);
    assert_eq!([aside(7.0, 1.0), aside(7.125, 1.0)], [true, false]);
}

#[test]
fn a_disk_allows_for_the_nearest_place_of_a_settled_root() {
    // |v| is up to 0.015, so the root of 4 may be at 4.12, and W is then p(6) / 1.88.
    let points = pair(4.0, -0.01, 0.005, 6.0);
    let offsets: Vec<_> = differences(&points, 1).collect();
    assert!((disk(&points, 1, &offsets, 1.88.into()).0.to_f64() - 1.0).abs() < 1e-12);
}

#[test]
fn a_distance_allows_for_the_rounding_of_its_point() {
    let z = (&Dyadic::from(1.0) - &two_to(-55).into()).to_wide();
    assert!(distance(z, (0.0, 1.0 - U)).to_f64() <= 0.75 * U);
}
