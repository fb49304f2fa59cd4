//! No input makes all errors conspire, so each margin is held to the derivation, and the
//! derivation to exact arithmetic.

use super::*;
use crate::arith::ETA;
use crate::exact::Dyadic;
use crate::limits::MAX_DEGREE;

// A bound meets a rounding for each coefficient, and a few more.
const _: () = assert!(SLACK - 1.0 > 2.0 * U * MAX_DEGREE as f64);

/// Exact for factors with few bits, and so the roots are known.
pub fn product<F: AsRef<[f64]>>(factors: impl IntoIterator<Item = F>) -> Vec<f64> {
    factors.into_iter().fold(vec![1.0], |a, factor| {
        let mut next = vec![0.0; a.len() + factor.as_ref().len() - 1];
        for (j, f) in factor.as_ref().iter().enumerate() {
            next[j..].iter_mut().zip(&a).for_each(|(sum, c)| *sum += c * f);
        }
        next
    })
}

const A: [f64; 6] = [-1.1, 2.3, 0.7, -3.9, 0.2, 1.7];

fn assert_close(found: f64, derived: f64) {
    assert!((found / derived - 1.0).abs() < 1e-8, "{found:e} for {derived:e}");
}

fn expand(a: &[f64], x: f64, precision: Precision) -> Expansion<f64, Shifted<'_, f64>> {
    Expansion::new(Shifted { a, degree: a.len() - 1, constant: (a[0], 0.0) }, x, precision)
}

/// p(x + h) - less, rounded once.
fn exactly(a: &[f64], x: f64, h: f64, less: f64) -> f64 {
    let point = &Dyadic::from(x) + &h.into();
    (&scheme::evaluate(a.len() - 1, |i| Dyadic::from(a[i]), &point) - &less.into()).to_f64()
}

#[test]
fn the_doubts_are_those_of_the_derivation() {
    let s = |j: usize| (j..6).map(|i| A[i].abs() * 1.5f64.powi((i - j) as i32)).sum::<f64>();
    let plain = expand(&A, -1.25, Precision::Plain);
    let derived = [8.0 * U * s(0), 40.0 * U * s(1), 80.0 * U * s(2), 10.0 * s(3)];
    plain.doubts(0.25).into_iter().zip(derived).for_each(|(e, d)| assert_close(e, d));
    let ([_, t1, t2], [e0, e1, e2, m]) = (plain.t, derived);
    assert_close(
        plain.spread(0.25),
        e0 + (t1.abs() + e1) / 4.0 + (t2.abs() + e2) / 16.0 + m / 64.0,
    );

    assert_close(plain.slope_spread(0.25), e1 + (t2.abs() + e2) / 2.0 + 3.0 * m / 16.0);

    let compensated = expand(&A, -1.25, Precision::Compensated);
    assert_close(compensated.doubts(0.25)[0], U * compensated.t[0].abs());
    // At a root of x^5 - 32, with s_0 = 64.
    let at_a_root = expand(&[-32.0, 0.0, 0.0, 0.0, 0.0, 1.0], 2.0, Precision::Compensated);
    assert_close(at_a_root.spread(0.0), 144.0 * U * U * 64.0);
}

#[test]
fn a_reciprocal_holds_its_root_and_little_more() {
    let one = Dyadic::from(1.0);
    for k in 0..500 {
        let (x, error) = (0.37 + 0.013 * f64::from(k), [0.0, 1e-30, 1e-20][k as usize % 3]);
        let step = x * two_to(-20 - i64::from(k % 40)) / 3.0;
        let found = Enclosure { x, step, error }.reciprocal();
        for side in [-1.0, 1.0] {
            let w = &(&Dyadic::from(x) + &step.into()) - &(side * error).into();
            let end = &Dyadic::from(found.x) + &(found.step + side * found.error).into();
            let excess = side * (&(&w * &end) - &one).to_f64();
            assert!(excess > 0.0 && excess < 2.0 * error / x + 40.0 * U * U, "{k}");
        }
    }
}

#[test]
fn spreads_and_enclosures_hold_at_any_distance_from_a_root() {
    // A simple root, and one of three that are 1e-3 apart.
    let cluster = [-0.343 + 0.7e-6, 1.47 - 1e-6, -2.1, 1.0];
    let (mut proved, mut refused) = (0, 0);
    for (a, root) in [(&A[..], 1.298), (&cluster, 0.7), (&cluster, 0.701)] {
        let polish = |x: f64, _| x - exactly(a, x, 0.0, 0.0) / expand(a, x, Precision::Plain).t[1];
        let root = (0..9).fold(root, polish);
        for (k, precision) in
            (0..200).zip([Precision::Plain, Precision::Compensated].iter().cycle())
        {
            let offset = 0.83f64.powi(k) * if k % 4 < 2 { 1.0 } else { -1.0 };
            let (x, at) = (root + offset, expand(a, root + offset, *precision));
            for h in [0.0, offset, -offset] {
                assert!(exactly(a, x, h, at.t[0]).abs() <= at.spread(h.abs()), "{x} {h}");
            }
            let found = at.enclose();
            if found.error.is_nan() {
                refused += 1;
                continue;
            }
            let ends = [-found.error, found.error].map(|e| exactly(a, x, found.step + e, 0.0));
            let (low, high) = found.ends();
            assert!(ends[0] * ends[1] < 0.0, "{x}");
            assert!(exactly(a, low, 0.0, 0.0) * exactly(a, high, 0.0, 0.0) < 0.0, "{x}");
            // The slope has kept its sign.
            assert!((ends[1] - ends[0]) * at.t[1] > 0.0, "{x}");
            proved += 1;
        }
    }
    assert!(proved > 400 && refused > 50, "{proved} {refused}");
}

#[test]
fn an_underflow_is_covered_however_later_steps_magnify_it() {
    let (a, x) = ([0.0, 0.0, 0.0, 0.0, 0.0, 3.0 * ETA], two_to(30) + 0.1);
    for at in [Precision::Plain, Precision::Compensated].map(|precision| expand(&a, x, precision)) {
        assert!((TINY..at.spread(0.0)).contains(&exactly(&a, x, 0.0, at.t[0]).abs()));
    }
}

/// Any Taylor coefficients and doubts, so that each doubt can be the one that matters.
#[derive(Clone, Copy)]
struct Given([f64; 3], [f64; 4]);

impl Lanes<f64> for Given {
    fn degree(self) -> usize {
        unreachable!()
    }
    fn head(self, _: usize) -> f64 {
        unreachable!()
    }
    fn tail(self, _: usize) -> Option<f64> {
        None
    }
    fn taylor(self, _: f64, _: Precision) -> [f64; 3] {
        self.0
    }
    fn doubts(self, _: f64, _: f64, _: Precision) -> [f64; 4] {
        self.1
    }
}

fn given(x: f64, t: [f64; 3], doubts: [f64; 4]) -> Expansion<f64, Given> {
    Expansion::new(Given(t, doubts), x, Precision::Plain)
}

#[test]
fn spreads_are_just_above_those_of_the_worst_polynomial() {
    let at = given(1.0, [1.0, -2.0, -3.0], [0.5, 0.25, 1.5, 4.0]);
    // It is 0.5 - 2.25 h - 4.5 h^2 - 4 h^3.
    let value = exactly(&[0.5, -2.25, -4.5, -4.0], 0.0, 0.5, 1.0);
    let slope = exactly(&[-2.25, -9.0, -12.0], 0.0, 0.5, -2.0);
    for (found, worst) in [(at.spread(0.5), -value), (at.slope_spread(0.5), -slope)] {
        assert!(found > worst);
        assert_close(found, worst);
    }
}

#[test]
fn an_enclosure_holds_for_the_worst_polynomial() {
    for (t0, large) in [0.0, 1e-3].into_iter().flat_map(|t0| (0..4).map(move |k| (t0, k))) {
        let is_proved = |&size: &f64| {
            let [t2, e1, e2, m] = std::array::from_fn(|k| if k == large { size } else { 8.0 * U });
            let Enclosure { step, error, .. } =
                given(1.0, [t0, 1.0, t2], [1e-30, e1, e2, m]).enclose();
            if error.is_nan() {
                return false;
            }
            for side in [-1.0, 1.0] {
                let h = step + side * error;
                let doubt = exactly(&[1e-30, e1, e2, m], 0.0, h.abs(), 0.0);
                assert!(side * exactly(&[t0, 1.0, t2], 0.0, h, 0.0) > doubt, "{large} {size}");
            }
            // Half the slope is left as far as the next double.
            let reach = step.abs() + error + 2.0 * U;
            assert!(exactly(&[e1, 2.0 * (t2 + e2), 3.0 * m], 0.0, reach, 0.0) < 0.5, "{size}");
            true
        };
        assert!((-20..100).map(|j| 1.5f64.powi(j)).filter(is_proved).count() > 15, "{t0} {large}");
    }
}

#[test]
fn a_step_of_any_length_is_enclosed_unless_it_must_be_near() {
    let line = |x: f64, step: f64| given(x, [-step, 1.0, 0.0], [0.0, 4.0 * U, 0.0, 0.0]);
    assert!([0.0, 1e-3, 1e3].iter().all(|&step| line(0.0, step).enclose().error < 1e-9));
    let near = |share: i64| line(1000.0, 1000.0 * two_to(share)).enclose_near().error < 1e-9;
    assert_eq!([near(-17), near(-15)], [true, false]);
}

#[test]
fn a_mapped_enclosure_holds_its_root_and_little_more() {
    let sum = |(head, tail): (f64, f64)| &Dyadic::from(head) + &tail.into();
    for k in 0..420 {
        let (x, error) = (0.37 + 0.013 * f64::from(k), [0.0, 1e-10][k as usize % 2]);
        let step = x * two_to(-20 - 10 * i64::from(k % 7)) / 3.0;
        let heads = [[0.0, -1e-3, 1000.1][k as usize % 3], 7.3 / x];
        let [origin, scale] = heads.map(|head| (head, head * 0.4 * U));
        let found = Enclosure { x, step, error }.mapped(origin, scale);
        for side in [-error, error] {
            let root = &sum(origin) + &(&sum(scale) * &(&sum((x, step)) + &side.into()));
            let above = |place: (f64, f64)| (&root - &sum(place)).to_f64();
            assert!(above((found.x, found.step)).abs() < found.error, "{k}");
            assert!(above((found.ends().0, 0.0)) > 0.0 && above((found.ends().1, 0.0)) < 0.0);
        }
        let rounding = 8.0 * U * step * scale.0 + 64.0 * U * U * (origin.0.abs() + 7.3);
        assert!(found.error < 1.01 * error * scale.0 + rounding, "{k}");
    }
}
