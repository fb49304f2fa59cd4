use super::super::iterate::sweep::Stage;
use super::super::proof::Evidence;
use super::*;
use crate::arith::Pair;
use crate::arith::wide::Wide;
use crate::scheme::evaluate;

const LINE: Window = (f64::NEG_INFINITY, f64::INFINITY);

#[test]
fn real_roots_are_isolated_whatever_their_size_and_distance() {
    // The multiplicity and the number of real roots of each factor, whose signs bear the roots out.
    let shape = |a: &[Dyadic], factors: Vec<RealFactor>| -> Vec<(usize, usize)> {
        for factor in &factors {
            let (f, roots) = (factor.coefficients.as_deref().unwrap_or(a), factor.roots().unwrap());
            let at = |x: Dyadic| evaluate(f.len() - 1, |i| f[i].clone(), &x);
            for (k, RealRoot { estimate, error, .. }) in roots.iter().enumerate() {
                let reach = estimate * &(*error).into();
                let product = &at(estimate - &reach) * &at(estimate + &reach);
                assert!(*error < 3e-17 && product.to_wide().re.mantissa < 0.0);
                let distance = |j: usize| (estimate - &roots[j].centre).to_wide().norm();
                assert!((0..roots.len()).all(|j| j == k || distance(k).is_below(distance(j))));
            }
        }
        factors.iter().map(|f| (f.multiplicity, f.roots().unwrap().len())).collect()
    };
    let mut close = [0.0; 21];
    (close[0], close[1], close[2], close[20]) = (-2.0, 4e3, -2e6, 1.0);
    for (a, expected) in [
        // (x^2 - 2)^2 (3 x + 1), a root at 2^2000 / 3, and two roots 1e-33 apart.
        (&[4.0, 12.0, -4.0, -12.0, 1.0, 3.0][..], &[(1, 1), (2, 2)][..]),
        (&[-two_to(1000), 3.0 * two_to(-1000)], &[(1, 1)]),
        (&[1.0, 0.0, 1.0], &[(1, 0)]),
        (&close, &[(1, 4)]),
    ] {
        let exact: Vec<_> = a.iter().map(|&c| Dyadic::from(c)).collect();
        assert_eq!(shape(&exact, isolate(a, LINE).unwrap()), expected);
        assert_eq!(shape(&exact, isolate_exact(&exact, LINE).unwrap()), expected);
    }
    // (x - 1)^2 -+ 2^-301.
    for (sign, count) in [(-1.0, 2), (1.0, 0)] {
        let a = [&Dyadic::from(1.0) + &(sign * two_to(-301)).into(), (-2.0).into(), 1.0.into()];
        assert_eq!(shape(&a, isolate_exact(&a, LINE).unwrap()), [(1, count)]);
    }
}

#[test]
fn doubles_alone_round_ordinary_roots() {
    // (x^2 - 2) (x^2 + 1).
    let factors = isolate(&[-2.0, 0.0, -1.0, 0.0, 1.0], LINE).unwrap();
    let (ends, root) = (factors[0].rounded_ends().unwrap().unwrap(), std::f64::consts::SQRT_2);
    assert!(ends.len() == 2 && ends.contains(&(root, root)) && ends.contains(&(-root, -root)));
    assert!(factors[0].is_complete());
}

#[test]
fn rounded_ends_hold_an_enclosure_that_just_reaches_a_tie() {
    let position = Scaled { mantissa: Pair { re: 1.5, im: 0.0 }, exponent: 0.0 };
    for (doubt, spacing) in [(two_to(-60), two_to(-84)), (17.0 * two_to(-106), two_to(-106))] {
        for (k, side) in (-40..=40).flat_map(|k| [(k, -1.0), (k, 1.0)]) {
            let v = side * doubt - U / 1.5 + f64::from(k) * spacing;
            let evidence = Evidence { newton: Pair { re: v, im: 0.0 }, doubt, gap: 1.0 };
            let z = Approximation { position, evidence, index: 0, stage: Stage::Settled };
            let [far_low, low, high, far_high] = [-2.0, -1.0, 1.0, 2.0].map(|errors: f64| {
                let offset = &Dyadic::from(errors * evidence.error(1)) - &v.into();
                (&(&offset + &1.0.into()) * &1.5.into()).to_f64()
            });
            let ends = rounded_ends(&z, 1).unwrap();
            assert!([far_low, ends.0, low, high, ends.1, far_high].is_sorted(), "{doubt:e} {k}");
        }
    }
}

#[test]
fn an_error_is_relative_to_the_estimate_and_not_to_the_point() {
    let newton = Pair { re: Wide::from(two_to(-28) / 1.5), im: Wide::ZERO };
    let evidence = Evidence { newton, doubt: Wide::ZERO, gap: 1.0.into() };
    let settled = Settled::InBigNumbers(vec![Point { z: 1.0.into(), evidence: Some(evidence) }]);
    let roots = RealFactor { coefficients: None, multiplicity: 1, settled }.roots().unwrap();
    let share = roots[0].error * roots[0].estimate.to_f64() / evidence.error(1).to_f64();
    assert!((1.0..1.001).contains(&share), "{share}");
}
