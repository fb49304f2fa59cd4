use super::super::abreast::Rows;
use super::super::equation::{Cell, InPowers};
use super::*;
use crate::roots::real::enclosure::Enclosure;
use std::cell::RefCell;
use std::f64::consts::SQRT_2;

/// Counts plain evaluations, and enclosures.
#[derive(Clone, Copy)]
struct Counted<'a>(InPowers<Rows<'a, f64>>, &'a RefCell<[usize; 2]>);

impl Equation<f64> for Counted<'_> {
    fn degree(self) -> usize {
        self.0.degree()
    }
    fn taylor(self, v: f64) -> [f64; 3] {
        self.1.borrow_mut()[0] += 1;
        self.0.taylor(v)
    }
    fn enclose(self, v: f64) -> Enclosure<f64> {
        self.1.borrow_mut()[1] += 1;
        self.0.enclose(v)
    }
    fn cell(self, centre: f64, reach: f64) -> Cell<f64> {
        self.0.cell(centre, reach)
    }
    fn vanishes_at_zero(self) -> bool {
        self.0.vanishes_at_zero()
    }
}

#[test]
fn easy_roots_take_few_evaluations() {
    let (two, small, nan) = ([-2.0, 0.0, 1.0], [-two_to(-40), 0.0, 1.0], f64::NAN);
    for (a, tail, [low, high], guess, root, most) in [
        // The chord meets a line's root, and a tie is not tried twice.
        (&[-1.0, 3.0][..], 0.0, [0.25, 2.0], None, 1.0 / 3.0, [1, 1]),
        (&[1.0, -3.0], 0.0, [-2.0, 1.0], None, 1.0 / 3.0, [1, 1]),
        (&[-1.0, 1.0], -U, [0.5, 2.0], None, nan, [1, 1]),
        (&two, 0.0, [1.0, 2.0], None, SQRT_2, [2, 1]),
        (&two, 0.0, [1.0, 2.0], Some(nan), SQRT_2, [2, 1]),
        (&two, 0.0, [1.0, 2.0], Some(SQRT_2 + 1e-9), SQRT_2, [0, 1]),
        (&two, 0.0, [1.0, 2.0], Some(1.4), SQRT_2, [0, 3]),
        // Beside a turn Halley's steps crawl. One of Laguerre's solves a quadratic.
        (&small, 0.0, [0.0, 1.0], None, two_to(-20), [BOLD_STEPS + 2, 1]),
        (&small, 0.0, [-1.0, 0.0], None, -two_to(-20), [BOLD_STEPS + 2, 1]),
    ] {
        let (q, calls) = (InPowers(Rows { a, constant: (a[0], tail) }), RefCell::default());
        let bracket = Bracket { low, high, values: [low, high].map(|v| q.taylor(v)[0]) };
        let x = bracket.solve_from(guess, Counted(q, &calls), None);
        let calls = calls.into_inner();
        assert!(x == root || (x.is_nan() && root.is_nan()), "{a:?} {guess:?}: {x}");
        assert!(calls[0] <= most[0] && calls[1] <= most[1], "{a:?} {guess:?}: {calls:?}");
    }
}

#[test]
fn laguerres_step_is_exact_where_the_other_roots_coincide() {
    // (x - 3) (x - 7)^4, from 0.
    assert!((laguerre::<f64>([-7203.0, 6517.0, -2254.0], 5) - 3.0).abs() < 1e-13);
}
