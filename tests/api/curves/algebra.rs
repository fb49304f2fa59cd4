//! Derivatives, integrals and conversion.

use super::oracle::*;
use super::{Curve, FORMS, INTERVALS};
use crate::calls::*;
use crate::memory::assert_any_cap_gives_a_status;
use crate::oracle::{ETA, U, gamma};
use crate::random::Random;
use num_rational::BigRational as Q;
use num_traits::Signed;

fn pieces(len: usize) -> impl Iterator<Item = Curve> {
    let mut random = Random::new();
    let cases = FORMS.into_iter().flat_map(|form| INTERVALS.map(|ends| (form, ends)));
    cases.map(move |(form, ends)| Curve::new(form, &ends, &random.units(len)))
}

fn exact_derivative(piece: &Curve) -> Vec<Q> {
    let p: Vec<Q> = in_x(piece).iter().enumerate().skip(1).map(|(k, c)| c * whole(k)).collect();
    coefficients(&p, piece)
}

/// With any constant.
fn exact_integral(piece: &Curve) -> Vec<Q> {
    let higher = in_x(piece).into_iter().enumerate().map(|(k, c)| c / whole(k + 1));
    coefficients(&[whole(0)].into_iter().chain(higher).collect::<Vec<_>>(), piece)
}

#[test]
fn derivatives_are_within_their_bound() {
    for piece in [0, 1, 2, 7].into_iter().flat_map(pieces) {
        let sizes = Curve { a: piece.a.iter().map(|c| c.abs()).collect(), ..piece.clone() };
        let (truth, scale) = (exact_derivative(&piece), exact_derivative(&sizes));
        for (k, &c) in piece.derivative().unwrap().a.iter().enumerate() {
            let bound = gamma(piece.len() + 2) * nearest(&scale[k]);
            assert!(is_within(c, &truth[k], bound), "{piece:?} {k}");
        }
    }
}

#[test]
fn integrals_are_within_their_bound() {
    for piece in [1, 2, 6].into_iter().flat_map(pieces) {
        // With these signs the two terms of each coefficient add up.
        let signed = piece.a.iter().enumerate().map(|(k, c)| c.abs() * [1.0, -1.0][k / 2 % 2]);
        let scale = exact_integral(&Curve { a: signed.collect(), ..piece.clone() });
        let (truth, out) = (exact_integral(&piece), piece.integral(piece.breaks[0]).unwrap().a);
        for k in 1..out.len() {
            let bound = gamma(4) * nearest(&scale[k]).abs();
            assert!(is_within(out[k], &truth[k], bound), "{piece:?} {k}");
        }
    }
}

#[test]
fn an_integral_is_zero_at_x0_and_continuous_and_derivative_undoes_it() {
    let mut random = Random::new();
    for (form, origin) in FORMS.into_iter().flat_map(|form| [(form, 0.0), (form, 478267200.0)]) {
        for (pieces, len) in [(1, 0), (1, 5), (2, 1), (6, 4)] {
            let mut curve = Curve::random(&mut random, form, pieces, len);
            curve.breaks.iter_mut().for_each(|b| *b += origin);
            let breaks = &curve.breaks;
            for x0 in [breaks[0], breaks[1], breaks[pieces], origin + 0.1, origin - 3.0] {
                let integral = curve.integral(x0).unwrap();
                let value = |piece: &Curve, x| at(&in_variable(piece), &variable_at(piece, x));
                let home = integral.piece_at(x0);
                assert!(is_within(0.0, &value(&home, x0), bound(&home, len, x0)), "{home:?}");
                for (i, &x) in breaks[..pieces].iter().enumerate().skip(1) {
                    let (left, right) = (integral.piece(i - 1), integral.piece(i));
                    let allowed = 2.0 * (bound(&left, len, x) + bound(&right, len, x));
                    assert!((value(&left, x) - value(&right, x)).abs() <= rational(allowed));
                }
                // Both bounds, for at most two terms of each parity and coefficients below 1.
                let back = integral.derivative().unwrap().a;
                assert!(
                    back.iter().zip(&curve.a).all(|(b, a)| (b - a).abs() <= 8.0 * gamma(len + 7))
                );
            }
        }
    }
}

#[test]
fn many_pieces_do_not_blur_an_integral() {
    let breaks: Vec<f64> = (0..=50_000).map(f64::from).collect();
    let curve = Curve::new(HORNER_FORM_LOCAL, &breaks, &vec![0.1; 50_000]);
    for (x0, x) in [(0.0, 50_000.0), (50_000.0, 0.0)] {
        let truth = rational(0.1) * rational(x - x0);
        assert!(is_within(curve.integral(x0).unwrap().at(x), &truth, 2.0 * U * 5000.0));
    }
}

#[test]
fn calculus_keeps_padding_and_passes_infinity() {
    for form in FORMS {
        let plain = Curve::new(form, &[0.0, 2.0], &[1.0, -2.0]);
        let padded = Curve::new(form | HORNER_NAN_OUTSIDE, &[0.0, 2.0], &[1.0, -2.0, -0.0, 0.0]);
        let pad = |curve: Outcome<Curve>| bits(&[curve.unwrap().a, vec![0.0; 2]].concat());
        assert_eq!(bits(&padded.derivative().unwrap().a), pad(plain.derivative()));
        assert_eq!(bits(&padded.integral(5.0).unwrap().a), pad(plain.integral(5.0)));
        for x0 in [f64::NAN, f64::INFINITY] {
            assert_eq!(plain.integral(x0).err(), Some(HORNER_ERROR_NOT_FINITE));
        }
    }
    let steps = Curve::new(HORNER_FORM_LOCAL, &[0.0, 1.0, 2.0, 3.0], &[1e308, 1e308, 1.0]);
    assert_eq!(steps.integral(0.0).unwrap().a, [0.0, 1e308, 1e308, 1e308, f64::INFINITY, 1.0]);
}

fn assert_converts_exactly(piece: &Curve) {
    let p = in_x(piece);
    for to in FORMS {
        let truth = coefficients(&p, &Curve { form: to, ..piece.clone() });
        let truth: Vec<f64> = truth.iter().map(nearest).collect();
        let expected = match truth.iter().all(|c| c.is_finite()) {
            true => Ok(truth),
            false => Err(HORNER_ERROR_OVERFLOW),
        };
        assert_eq!(piece.convert(to).map(|curve| curve.a), expected, "{piece:?} to {to}");
    }
}

#[test]
fn conversion_is_exact_before_it_rounds() {
    [0, 1, 2, 3, 6].into_iter().flat_map(pieces).for_each(|piece| assert_converts_exactly(&piece));
}

#[test]
fn slow_conversion_is_exact_at_extremes() {
    for form in FORMS {
        let cases: [(&[f64], &[f64]); 6] = [
            (&[-1.0, 3.0], &Random::new().units(20)),
            (&[ETA, 1e300], &[1.0, -3.0, 1e-300]),
            (&[0.0, 3.0 * ETA], &[0.0, 1.0, 1.0]),
            (&[-1.0, 1.0], &[ETA, 3.0 * ETA, 5.0 * ETA, -ETA]),
            (&[-1.0, 1.0], &[f64::MAX, 0.0, 1e308, 0.0]),
            // In Chebyshev's form the first coefficient is a tie.
            (&[-1.0, 1.0], &[1.0 + 2.0 * U, 0.0, 2.0 * U]),
        ];
        cases.iter().for_each(|(ends, a)| assert_converts_exactly(&Curve::new(form, ends, a)));
    }
}

#[test]
fn each_piece_is_treated_by_itself() {
    let curve = Curve::random(&mut Random::new(), HORNER_FORM_LEGENDRE, 5, 4);
    let to = HORNER_FORM_LOCAL | HORNER_NAN_OUTSIDE;
    let (converted, slope) = (curve.convert(to).unwrap(), curve.derivative().unwrap());
    for i in 0..5 {
        assert_eq!(converted.piece(i).a, curve.piece(i).convert(HORNER_FORM_LOCAL).unwrap().a);
        assert_eq!(slope.piece(i).a, curve.piece(i).derivative().unwrap().a);
    }
}

#[test]
fn slow_conversion_has_its_limits() {
    let mut curve = Curve::new(HORNER_FORM_CHEBYSHEV, &[-1.0, 1.0], &[0.0; 600]);
    curve.a[HORNER_MAX_CONVERT_DEGREE] = 1.0;
    let truth: Vec<f64> = in_variable(&curve).iter().map(nearest).collect();
    assert_eq!(curve.convert(HORNER_FORM_POWERS).unwrap().a, truth);
    assert_eq!(curve.convert(5).err(), Some(HORNER_ERROR_DOMAIN));
    curve.a[0] = f64::NAN;
    assert_eq!(curve.convert(HORNER_FORM_CHEBYSHEV).err(), Some(HORNER_ERROR_NOT_FINITE));
    curve.a[HORNER_MAX_CONVERT_DEGREE + 1] = 1.0;
    assert_eq!(curve.convert(HORNER_FORM_POWERS).err(), Some(HORNER_ERROR_LIMIT));

    // The first piece is not written before the second overflows.
    let late = Curve::new(HORNER_FORM_SCALED, &[-4.0, 0.0, 1e-9], &[1.0, 1.0, 1.0, 1e300]);
    assert_eq!(late.convert(HORNER_FORM_LOCAL).err(), Some(HORNER_ERROR_OVERFLOW));
}

#[test]
fn slow_conversion_reserves_what_it_uses() {
    let (a, breaks, mut out) = (Random::new().units(90), [1e-30, 3.1], [0.0; 90]);
    for (from, to) in FORMS.into_iter().zip(FORMS.into_iter().cycle().skip(3)) {
        for len in [20, 40, 90] {
            assert_any_cap_gives_a_status("convert", || unsafe {
                horner_curve_convert(
                    from,
                    breaks.as_ptr(),
                    1,
                    a.as_ptr(),
                    len,
                    to,
                    out.as_mut_ptr(),
                )
            });
        }
    }
}
