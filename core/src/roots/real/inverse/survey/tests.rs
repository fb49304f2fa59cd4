use super::*;
use crate::exact::Dyadic;

#[test]
fn a_cell_reaches_both_its_ends_exactly() {
    for [lo, hi] in [[-1e-20, 1.0], [-1.0, 1e-20], [0.1, 0.7], [-270.3, 1372.1]] {
        let cell = |centre: f64, reach: f64| {
            let [centre, reach] = [centre, reach].map(Dyadic::from);
            assert!((&(&centre - &reach) - &lo.into()).to_f64() <= 0.0, "{lo}");
            assert!((&(&centre + &reach) - &hi.into()).to_f64() >= 0.0, "{hi}");
            Cell { value: 0.0, spread: 1.0, slope: 1.0 }
        };
        assert_eq!(survey(&cell, 1.0, [lo, hi], ALL_LEVELS, 0.0), Some(ALL_LEVELS));
    }
}

#[test]
fn no_level_is_kept_that_a_cell_in_doubt_may_touch() {
    let kept = |spread, levels, loss| {
        survey(&|_, _| Cell { value: 8.0, spread, slope: 0.0 }, 1.0, [0.0, 1.0], levels, loss)
    };
    // The values are from 7 to 9, and then a rounding short of that.
    for spread in [1.0, 1f64.next_down()] {
        let (below, above) = (7f64.next_down(), 9f64.next_up());
        assert_eq!(kept(spread, [0.0, below], 0.0), Some([0.0, below]));
        assert_eq!(kept(spread, [above, 20.0], 0.0), Some([above, 20.0]));
        assert_eq!(kept(spread, [5.0, 12.0], 2.0), Some([above, 12.0]));
        assert_eq!(kept(spread, [1.0, 14.0], 2.0), Some([1.0, below]));
        assert_eq!(kept(spread, [7.5, 8.5], 2.0), None);
    }
    assert_eq!([[0.0, 7.0], [9.0, 20.0]].map(|levels| kept(1.0, levels, 0.0)), [None; 2]);
}

#[test]
fn cells_narrow_alike_at_any_place_and_scale() {
    for [lo, hi] in [[1e6, 1e6 + 1.0], [1e-9, 2e-9]] {
        let cell = |centre: f64, reach: f64| {
            let rises = reach < 0.5 * (centre - lo) + 1e-7 * (hi - lo);
            Cell { value: 0.0, spread: 1.0, slope: f64::from(rises) }
        };
        assert_eq!(survey(&cell, 1.0, [lo, hi], ALL_LEVELS, 0.0), Some(ALL_LEVELS));
    }
}

#[test]
fn a_cell_without_a_bound_is_divided_whatever_may_be_lost() {
    let cell =
        |_, reach: f64| Cell { value: 0.0, spread: f64::INFINITY, slope: f64::from(reach < 0.3) };
    assert_eq!(survey(&cell, 1.0, [0.0, 1.0], ALL_LEVELS, f64::INFINITY), Some(ALL_LEVELS));
}
