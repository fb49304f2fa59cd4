use super::*;
use crate::roots::real::enclosure::tests::product;

/// No input makes all errors conspire, so each margin is held to the derivation.
#[test]
fn a_cell_is_decided_just_beyond_the_derived_bounds() {
    let verdict = |heads: &[f64], centre: f64, radius: f64| {
        let any = Doubles::splat(pulp::Scalar::new(), centre);
        Verdict::new(Facing { p: Lone::exact(heads), reversed: false, any }, any, radius)
    };
    let is_empty = |heads: &[f64], centre: f64, radius: f64| {
        let Verdict { open, monotonic, .. } = verdict(heads, centre, radius);
        !(open | monotonic).any()
    };
    // (x - 1)^2 + e at 1, where M_0 is 4 and g is 12u.
    let noisy = |e: f64| is_empty(&[1.0 + e, -2.0, 1.0], 1.0, two_to(-40));
    assert_eq!([noisy(46.0 * U), noisy(50.0 * U)], [false, true]);
    // 1 - x^7 at 0, where all is in the remainder 7 X r^6.
    let cut = |radius: f64| is_empty(&[1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, -1.0], 0.0, radius);
    assert_eq!([cut(0.746), cut(0.743)], [false, true]);
    // x + c x^2 + x^7 at 0, where the slope changes by up to 2 c X + 42 X^6.
    let bent = |c: f64| verdict(&[0.0, 1.0, c, 0.0, 0.0, 0.0, 0.0, 1.0], 0.0, 0.25).monotonic.any();
    assert_eq!([bent(1.297), bent(1.296)], [false, true]);
}

/// Whether the cell can be shown to hold no root of x - 5.
fn is_cleared(cell: Cell) -> bool {
    let (p, cells) = (&Lone::exact(&[-5.0, 1.0]), &mut [cell].into_iter().collect::<Cells>());
    dispatch(Run { p, reversed: false, cells, cuts: &mut 9, roots: &mut Roots::new() }).is_some()
}

#[test]
fn a_first_cell_covers_its_ends_and_is_not_too_fine_to_cut() {
    for (lo, hi) in [(0.0, 0.0), (1e-3, 1e-3), (-1.0, -1.0), (0.0, 0.3), (-0.7, 0.1)] {
        let cell = Cell::between(hi, lo);
        assert!(cell.centre - cell.radius < lo.next_down());
        assert!(cell.centre + cell.radius > hi.next_up() && is_cleared(cell));
    }
    // Rounding could leave gaps between the parts of these.
    assert!(!is_cleared(Cell { centre: 1.0, radius: two_to(-32) }));
    assert!(!is_cleared(Cell { centre: 0.0, radius: f64::MIN_POSITIVE }));
}

#[test]
fn a_root_beyond_the_reach_of_a_cell_is_not_its_own() {
    let lane = |x: f64| Doubles::splat(pulp::Scalar::new(), x);
    let q = Facing { p: Lone::exact(&[-1.0, 1.0]), reversed: false, any: lane(0.0) };
    let root = |radius: f64| round(q, lane(2.0), lane(radius), lane(2.0)).map(|x| x.0.lanes()[0]);
    assert_eq!([root(1.0), root(1.0 / REACH)], [Some(1.0), None]);
}

#[test]
fn roots_of_any_common_size_are_settled() {
    for log in [-160, 0, 160] {
        let roots = [-7.0, -2.0, 1.0, 3.0, 11.0].map(|root| root * two_to(log));
        let a = product(roots.map(|root| [-root * two_to(-log / 2), two_to(-log / 2)]));
        for hi in [f64::INFINITY, two_to(log.max(0) + 2)] {
            let mut found = Found::new();
            let outcome = solve(&Lone::exact(&a), Interval { lo: -hi, hi }, &mut found);
            assert!(super::super::sort(outcome, &mut found), "{log} {hi}");
            assert!(found.iter().eq(roots.iter().filter(|root| root.abs() < hi)), "{log} {hi}");
        }
    }
}
