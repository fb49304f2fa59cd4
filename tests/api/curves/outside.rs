//! A curve beyond its ends.

use super::oracle::*;
use super::{Curve, FORMS, INTERVALS, awkward};
use crate::calls::*;
use crate::oracle::ETA;
use crate::random::Random;
use num_rational::BigRational as Q;

/// The header's definition, in rationals.
pub fn wrapped([lo, hi]: [f64; 2], x: f64) -> f64 {
    if lo <= x && x <= hi {
        return x;
    }
    let rounded = |exact: Q| match nearest(&exact) {
        value if value.is_finite() => rational(value),
        _ => rational(nearest(&(exact / whole(2)))) * whole(2),
    };
    let [offset, width] = [x, hi].map(|end| rounded(rational(end) - rational(lo)));
    let rest = rounded(&offset - (&offset / &width).floor() * width);
    nearest(&(rational(lo) + rest)).min(hi)
}

#[test]
fn a_periodic_curve_takes_the_exact_remainder() {
    let mut random = Random::new();
    let extremes = [[0.0, 3.0 * ETA], [-f64::MAX, f64::MAX], [1e308, 1.1e308], [-1.0, f64::MAX]];
    for [lo, hi] in INTERVALS.into_iter().chain(extremes) {
        let middle = lo / 2.0 + hi / 2.0;
        let line = match lo < middle && middle < hi && lo != -1.0 {
            true => Curve::new(HORNER_PERIODIC, &[lo, middle, hi], &[0.0, 1.0, 0.0, 1.0]),
            false => Curve::new(HORNER_PERIODIC, &[lo, hi], &[0.0, 1.0]),
        };
        let mut x = line.around_breaks();
        x.extend((-9..9).map(|turns| lo + f64::from(turns) * 0.5 * (hi - lo)));
        x.extend((0..64).map(|bits| lo + 2f64.powi(bits) * random.unit() * (hi - lo)));
        x.extend([f64::MAX, -f64::MAX, 1e100, -1e200, 0.0, -ETA]);
        x.retain(|x| x.is_finite());
        for (&x, y) in x.iter().zip(line.at_many(&x).unwrap()) {
            assert_eq!(y, wrapped([lo, hi], x), "{x} on {lo}, {hi}");
        }
        let y = line.at_many(&[f64::INFINITY, -f64::INFINITY, f64::NAN]).unwrap();
        assert!(y.iter().all(|y| y.is_nan()));
    }
}

#[test]
fn a_flag_only_moves_the_point() {
    let mut random = Random::new();
    for (form, (pieces, len)) in FORMS
        .into_iter()
        .flat_map(|form| [(1, 1), (1, 5), (3, 4), (50, 3)].map(|shape| (form, shape)))
    {
        let curve = Curve::random(&mut random, form, pieces, len);
        let (lo, hi) = (curve.breaks[0], curve.breaks[pieces]);
        let x: Vec<f64> = awkward(&mut random, 70, 9).iter().map(|x| 3.0 * x).collect();
        let with = |flag| Curve { form: form | flag, ..curve.clone() }.at_many(&x).unwrap();
        let at = |place: &dyn Fn(f64) -> f64| x.iter().map(|&x| curve.at(place(x))).collect();
        let clamped: Vec<f64> = at(&|x| x.clamp(lo, hi));
        assert_eq!(bits(&with(HORNER_CLAMP_OUTSIDE)), bits(&clamped));
        let repeated: Vec<f64> =
            at(&|x| if x.is_finite() { wrapped([lo, hi], x) } else { f64::NAN });
        assert_eq!(bits(&with(HORNER_PERIODIC)), bits(&repeated));
    }
}

#[test]
fn ends_out_of_order_make_no_period() {
    for breaks in [[0.0, 1.0, -1.0], [0.0, 1.0, f64::INFINITY]] {
        assert!(Curve::new(HORNER_PERIODIC, &breaks, &[1.0, 2.0]).at(-0.5).is_nan());
    }
}
