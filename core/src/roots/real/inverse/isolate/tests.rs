//! No input makes all roundings conspire, so the margins are held to the derivation.

use super::super::abreast::Rows;
use super::*;
use crate::exact::Dyadic;
use crate::scheme::evaluate;
use std::cell::Cell;

fn rows(a: &[f64]) -> Rows<'_, f64> {
    Rows { a, constant: (a[0], 0.0) }
}

/// Each window reads the constant term once.
#[derive(Clone, Copy)]
struct Counted<'a>(&'a [f64], &'a Cell<usize>);

impl Lanes<f64> for Counted<'_> {
    fn degree(self) -> usize {
        self.0.len() - 1
    }
    fn head(self, i: usize) -> f64 {
        self.1.set(self.1.get() + usize::from(i == 0));
        self.0[i]
    }
    fn tail(self, _: usize) -> Option<f64> {
        None
    }
}

#[test]
fn windows_stop_at_a_verdict_or_where_none_can_come() {
    let run = |a: &[f64], ends| {
        let count = Cell::new(0);
        let (found, rootless) = isolate(Counted(a, &count), ends, &mut [0.0; MOST_DEGREE + 1]);
        (found.low..found.high, rootless, count.get())
    };
    // The roots are 1, 2 and 3.
    let a = [-6.0, 11.0, -6.0, 1.0];
    assert_eq!(run(&a, (0.5, 1.5)), (0.5..1.5, false, 1));
    assert!(matches!(run(&a, (4.0, 5.0)), (_, true, 1)));
    let (least, ..) = run(&a, (0.5, 9.0));
    assert!(least.contains(&1.0) && least.end < 2.0);
    let (on_the_end, rootless, windows) = run(&a, (1.0, 1.5));
    assert!(on_the_end.is_empty() && !rootless && windows < MOST_WINDOWS / 2);
}

#[test]
fn a_window_reaches_its_right_end_though_its_width_is_rounded() {
    for k in 1..20 {
        // The value of x there is exact.
        let (hi, scratch) = (1e-7 * f64::from(k), &mut [0.0; MOST_DEGREE + 1]);
        assert!(isolate(rows(&[0.0, 1.0]), (-1.0, hi), scratch).0.values[1] >= hi, "{k}");
    }
}

#[test]
fn the_error_pays_for_each_rounding_and_not_twice() {
    let all: Vec<_> = (0..=30).map(|i| f64::from(i * i % 7) - 2.3).collect();
    for n in [1, 2, 5, MOST_DEGREE] {
        for (left, width) in [(0.0, 0.7), (-1.3, 0.1), (0.01, 3.0)] {
            let (a, d) = (&all[..=n], &mut vec![0.0; n + 1]);
            let error = transform(rows(a), left, width, d);
            let at = |left: f64, term: fn(f64) -> f64| {
                let x = &Dyadic::from(left) + &width.into();
                evaluate(n, |i| Dyadic::from(term(a[i])), &x)
            };
            assert!((&at(left, |c| c) - &d[n].into()).to_f64().abs() < error);
            let roundings = error / (U * at(left.abs(), f64::abs).to_f64());
            assert!((1.0..2.0).contains(&(roundings / (3 * n + 1) as f64)), "{n} {left}");
        }
    }
}

#[test]
fn there_is_no_bound_where_an_entry_may_be_out_of_range() {
    let error = |a: [f64; 3], width| transform(rows(&a), 0.0, width, &mut [0.0; 3]);
    assert!(error([-1e200, 1e200, 1e200], 1.0).is_finite());
    // The width's square overflows or underflows, or the middle entry alone overflows.
    assert!(error([-1.0, 1.0, 1e-300], 1e200).is_nan());
    assert!(error([-1.0, 1.0, 1e300], 1e-200).is_nan());
    assert!(error([1e308, 0.0, -1e308], 1.0).is_nan());
}

#[test]
fn an_inner_sign_is_trusted_only_beyond_its_binomial_times_the_error() {
    // C(4, 2) is 6.
    assert_eq!(changes(&[2.0, 17.0, 17.0, 17.0, 2.0], 1.0), (true, false));
    assert_eq!(changes(&[2.0, 17.0, 6.0, 17.0, 2.0], 1.0), (false, false));
    assert_eq!(changes(&[2.0, 17.0, 6.0, -17.0, -2.0], 1.0), (false, true));
    assert_eq!(changes(&[2.0, -17.0, -6.0, -17.0, -2.0], 1.0), (false, false));
}
