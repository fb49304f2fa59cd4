//! A curve's values.

use super::oracle::*;
use super::{Curve, FORMS, INTERVALS, awkward};
use crate::arguments::Fenced;
use crate::calls::*;
use crate::oracle::{ETA, U};
use crate::random::{Random, any_finite, seeded};
use proptest::prelude::*;
use std::ptr::null;

const SERIES: [horner_form; 2] = [HORNER_FORM_CHEBYSHEV, HORNER_FORM_LEGENDRE];

/// At and next to the ends and the middle, inside, and a little outside.
pub fn points_for(random: &mut Random, [lo, hi]: [f64; 2]) -> Vec<f64> {
    let middle = lo / 2.0 + hi / 2.0;
    let near = [lo, middle, hi].into_iter().flat_map(|x| [x.next_down(), x, x.next_up()]);
    let spread = random.units(6).into_iter().map(|s| middle + 0.7 * s * (hi - lo));
    // Next to 0 is an underflow.
    near.chain(spread).filter(|x| x.is_finite() && !x.is_subnormal()).collect()
}

fn assert_t_is_accurate(ends: [f64; 2], x: &[f64]) {
    let line = Curve::new(HORNER_FORM_SCALED, &ends, &[0.0, 1.0]);
    for (&x, t) in x.iter().zip(line.at_many(x).unwrap()) {
        let truth = variable_at(&line, x);
        let bound = 4.01 * U * nearest(&truth).abs() + 2.0 * ETA;
        assert!(is_within(t, &truth, bound), "t = {t} at {x} in {ends:?}");
    }
}

#[test]
fn t_is_accurate_in_its_own_last_place() {
    let mut random = Random::new();
    let extremes = [[1e308, f64::MAX], [-8e307, 9e307], [0.0, ETA], [ETA, 4.0 * ETA], [ETA, 1.0]];
    for ends in INTERVALS.into_iter().chain(extremes) {
        assert_t_is_accurate(ends, &[&points_for(&mut random, ends)[..], &ends].concat());
    }
    let x = [ETA, -f64::MAX, 0.1, -1.0];
    assert_eq!(Curve::new(HORNER_FORM_SCALED, &[-1.0, 1.0], &[0.0, 1.0]).at_many(&x).unwrap(), x);
}

proptest! {
    #![proptest_config(seeded(300))]
    #[test]
    fn t_is_accurate_on_any_piece(a in any_finite(), b in any_finite(), share in 0.0..1.0) {
        let (lo, hi) = (a.min(b), a.max(b));
        prop_assume!(lo < hi && (hi - lo).is_finite());
        assert_t_is_accurate([lo, hi], &[lo, hi, lo / 2.0 + hi / 2.0, lo + share * (hi - lo)]);
    }
}

#[test]
fn values_are_within_their_bounds() {
    let mut random = Random::new();
    for (form, ends) in FORMS.into_iter().flat_map(|form| INTERVALS.map(|ends| (form, ends))) {
        // Equal signs are the worst case at the ends, and a lone term leaves the bound no slack.
        let lone = [vec![0.0; 11], vec![0.7]].concat();
        for a in [random.units(2), random.units(3), random.units(10), vec![0.1; 17], lone] {
            let (curve, x) = (Curve::new(form, &ends, &a), points_for(&mut random, ends));
            let p = in_variable(&curve);
            for (&x, y) in x.iter().zip(curve.at_many(&x).unwrap()) {
                let truth = at(&p, &variable_at(&curve, x));
                // A lone term next to its root underflows, which the header's bound bars.
                let allowed = bound(&curve, a.len() - 1, x).max(ETA);
                assert!(is_within(y, &truth, allowed), "{curve:?} at {x}");
            }
        }
    }
}

#[test]
fn a_long_series_keeps_its_digits() {
    // The degree is beyond the table of Legendre's factors.
    let a = [Random::new().units(8), vec![0.0; 130], vec![1.0, -0.5]].concat();
    for curve in SERIES.map(|form| Curve::new(form, &[-1.0, 1.0], &a)) {
        let (p, x) = (in_variable(&curve), [-1.0, -0.999, 0.3, 1.0, 1.25]);
        for (x, y) in x.into_iter().zip(curve.at_many(&x).unwrap()) {
            assert!(is_within(y, &at(&p, &rational(x)), bound(&curve, a.len() - 1, x)), "{x}");
        }
    }
}

#[test]
fn each_point_finds_its_piece_and_the_bits_of_eval() {
    let mut random = Random::new();
    for (pieces, len) in
        [(1, 4), (2, 1), (3, 10), (4, 32), (4, 33), (8, 2), (9, 5), (40, 3), (300, 4)]
    {
        for form in FORMS {
            let curve = Curve::random(&mut random, form, pieces, len);
            let mut x = [curve.around_breaks(), random.units(100), vec![-9.0, 9.0]].concat();
            for shuffled in [false, true] {
                if shuffled {
                    x.sort_by_cached_key(|_| random.bits());
                }
                for (&x, y) in x.iter().zip(curve.at_many(&x).unwrap()) {
                    let piece = curve.piece_at(x);
                    let t = Curve::new(HORNER_FORM_SCALED, &piece.breaks, &[0.0, 1.0]).at(x);
                    let expected = match form {
                        HORNER_FORM_POWERS => eval(&piece.a, x),
                        HORNER_FORM_LOCAL => eval(&piece.a, x - piece.breaks[0]),
                        HORNER_FORM_SCALED => eval(&piece.a, t),
                        _ => Curve::new(form, &[-1.0, 1.0], &piece.a).at(t),
                    };
                    assert_eq!(y.to_bits(), expected.to_bits(), "{piece:?} at {x}");
                }
            }
        }
    }
}

#[test]
fn even_and_very_uneven_breaks() {
    // The first piece of the first makes it seem even.
    let spacings: [fn(f64) -> f64; 5] = [
        |i| i + 0.05 * (i - 1.0).max(0.0).min(500.0 - i),
        |i| 0.1 * i,
        |i| 478267200.0 + 345600.0 * i,
        |i| 1.5f64.powf(i),
        |i| (i - 250.0) * 7e305,
    ];
    for spacing in spacings {
        let numbers: Vec<f64> = (0..=500).map(f64::from).collect();
        let breaks: Vec<f64> = numbers.iter().map(|&i| spacing(i)).collect();
        let a: Vec<f64> = numbers[..500].iter().flat_map(|&i| [i, 0.0]).collect();
        let curve = Curve::new(HORNER_FORM_LOCAL, &breaks, &a);
        let (mut x, mut random) = (curve.around_breaks(), Random::new());
        x.extend(breaks.windows(2).map(|ends| ends[0] / 2.0 + ends[1] / 2.0));
        x.extend([f64::INFINITY, f64::MAX, -f64::MAX, -f64::INFINITY]);
        x.sort_by_cached_key(|_| random.bits());
        let pieces: Vec<f64> = x.iter().map(|&x| curve.piece_at(x).a[0]).collect();
        assert_eq!(curve.at_many(&x).unwrap(), pieces);
    }
}

#[test]
fn padding_and_awkward_numbers_change_no_bit() {
    let mut random = Random::new();
    for case in 0..600 {
        let (pieces, len) = ([1, 1, 2, 5, 90][case / 5 % 5], random.int(0, 7) as usize);
        let form = FORMS[case % 5] | [0, 0, HORNER_NAN_OUTSIDE][case % 3];
        let mut curve = Curve::random(&mut random, form, pieces, len);
        curve.a = awkward(&mut random, pieces * len, [3, 50][case % 2]);
        for row in curve.a.chunks_mut(len.max(1)) {
            let padding = &mut row[random.int(0, len as i64) as usize..];
            padding.fill_with(|| 0f64.copysign(random.unit()));
        }
        let mut x = awkward(&mut random, case / 2, 4);
        if case % 7 < 3 {
            x.sort_by(f64::total_cmp);
        }
        for (&x, y) in x.iter().zip(curve.at_many(&x).unwrap()) {
            let mut piece = curve.piece_at(x);
            while piece.a.pop_if(|c| *c == 0.0).is_some() {}
            assert_eq!(bits(&[y]), bits(&[piece.at(x)]), "{piece:?} at {x}");
        }
    }
}

#[test]
fn nan_infinity_and_the_outside() {
    let (inf, nan) = (f64::INFINITY, f64::NAN);
    for form in FORMS {
        let rows = [1.0, 2.0, 3.0, 4.0, 0.0, 0.0, 0.0, 0.0, 7.0, 0.0, 0.0, 0.0];
        let curve = Curve::new(form, &[0.0, 1.0, 2.0, 3.0], &rows);
        let y = curve.at_many(&[-inf, -1e200, nan, 1.5, 3.0, inf]).unwrap();
        assert_eq!(bits(&y), bits(&[-inf, -inf, nan, 0.0, 7.0, 7.0]));
        assert!(curve.piece(1).at(nan).is_nan() && curve.piece(2).at(nan).is_nan());

        let fenced = Curve { form: form | HORNER_NAN_OUTSIDE, ..curve.clone() };
        let y = fenced.at_many(&[-inf, -ETA, 0.0, 3.0, 3f64.next_up(), inf]).unwrap();
        assert_eq!(bits(&y), bits(&[nan, nan, curve.at(0.0), 7.0, nan, nan]));
    }
}

#[test]
fn a_series_overflows_only_if_its_value_does() {
    for form in SERIES {
        for (a, x) in [(vec![0.0, 0.0, 0.0, 1e308], 0.99), (vec![0.0, 0.0, 1e-310], 1.7e308)] {
            let curve = Curve::new(form, &[-1.0, 1.0], &a);
            let truth = at(&in_variable(&curve), &rational(x));
            let y = curve.at_many(&[x]).unwrap()[0];
            assert!(is_within(y, &truth, 1e-14 * nearest(&truth).abs()), "{curve:?}");
        }
    }
}

#[test]
fn a_series_far_out_has_the_sign_of_its_exact_value() {
    let mut random = Random::new();
    for (form, pieces, len) in
        SERIES.into_iter().flat_map(|f| [(f, 1, 13), (f, 3, 10), (f, 1, 3), (f, 2, 2)])
    {
        // The leading term rules from the start, only far out, or not at all.
        for (size, leading) in [(1.0, 1.0), (1e300, 1e260), (1e306, 1e305), (1e200, 1e-200)] {
            let mut curve = Curve::random(&mut random, form, pieces, len);
            for row in curve.a.chunks_mut(len) {
                row.iter_mut()
                    .enumerate()
                    .for_each(|(k, c)| *c *= if k + 1 < len { size } else { leading });
            }
            let sizes = [1.5, 3.0, 9.0, 1e3, 1e25, 9.969e36, 1e41, 1e160, 4e307];
            let x: Vec<f64> = sizes.into_iter().flat_map(|x| [x, -x]).collect();
            let ends = [0, pieces - 1].map(|i| (curve.piece(i), in_variable(&curve.piece(i))));
            for (&x, y) in x.iter().zip(curve.at_many(&x).unwrap()) {
                let (piece, p) = &ends[usize::from(x > 0.0)];
                let truth = nearest(&at(p, &variable_at(piece, x)));
                assert!(y == truth || (y / truth - 1.0).abs() < 1e-10, "{y} {piece:?} at {x}");
            }
        }
    }
}

#[test]
fn many_scattered_points_find_their_pieces() {
    let mut random = Random::new();
    // Breaks at random, crowded at one end, and too many or too wide for a table of buckets.
    for (pieces, power, reach) in [
        (13, 1, 1.0),
        (700, 1, 1.0),
        (700, 9, 1.0),
        (8192, 1, 1.0),
        (8193, 1, 1.0),
        (50, 1, 1.7e308),
        (50, 1, 1e-315),
    ] {
        let mut draw =
            |count| random.units(count).iter().map(|x| x.powi(power) * reach).collect::<Vec<_>>();
        let mut breaks = draw(pieces + 1);
        breaks.sort_by(f64::total_cmp);
        let a: Vec<f64> = (0..pieces).flat_map(|i| [i as f64, 0.0]).collect();
        let curve = Curve::new(HORNER_FORM_POWERS, &breaks, &a);
        let mut x = [draw(pieces + 200), breaks.clone(), vec![f64::INFINITY, -f64::MAX]].concat();
        x.sort_by_cached_key(|_| random.bits());
        let holder = |x: &f64| breaks[1..pieces].partition_point(|b| b <= x) as f64;
        assert_eq!(curve.at_many(&x).unwrap(), x.iter().map(holder).collect::<Vec<_>>());
    }
}

#[test]
fn null_breaks_are_minus_one_and_one() {
    let a = [0.3, -0.4, 0.5];
    for form in FORMS {
        let y = unsafe { horner_curve_eval(form, null(), 1, a.as_ptr(), 3, 0.6) };
        assert_eq!(y, Curve::new(form, &[-1.0, 1.0], &a).at(0.6));
    }
}

#[test]
fn bad_forms_and_breaks_are_refused() {
    let (inf, nan) = (f64::INFINITY, f64::NAN);
    let breaks = [[0.0, 0.0], [1.0, 0.0], [0.0, inf], [-inf, 0.0], [nan, 1.0], [-1e308, 1e308]];
    let forms = [-1, 5, 255, 261, 512, 1280, 2304, 3072, 4096, i32::MIN]
        .map(|form| Curve::new(form, &[0.0, 1.0], &[1.0]));
    for curve in
        breaks.map(|b| Curve::new(HORNER_FORM_POWERS, &b, &[1.0, 2.0])).iter().chain(&forms)
    {
        assert!(curve.at(0.5).is_nan(), "{curve:?}");
        assert_all_refuse(curve);
    }
    for i in 0..40 {
        let mut curve = Curve::random(&mut Random::new(), HORNER_FORM_LOCAL, 40, 2);
        curve.breaks[i] = curve.breaks[i + 1];
        assert_all_refuse(&curve);
    }
}

fn assert_all_refuse(curve: &Curve) {
    let errors = [
        curve.at_many(&[0.5]).err(),
        curve.at_many(&[]).err(),
        curve.derivative().err(),
        curve.integral(0.0).err(),
        curve.convert(HORNER_FORM_LOCAL).err(),
    ];
    assert_eq!(errors, [Some(HORNER_ERROR_DOMAIN); 5], "{curve:?}");
}

#[test]
fn no_point_and_no_order_of_breaks_leads_outside_an_array() {
    let mut random = Random::new();
    for case in 0..400 {
        let (form, pieces, len) = (FORMS[case % 5], 1 + case % 67, 1 + case % 6);
        let (curve, x) =
            (Curve::random(&mut random, form, pieces, len), awkward(&mut random, 40, 3));
        let (_fence, a) = Fenced::holding(&curve.a, case % 4 < 2);
        let (_fence, breaks) = Fenced::holding(&curve.breaks, case % 4 < 2);
        let mut y = [MARKER; 40];
        let status = unsafe {
            horner_curve_eval_many(form, breaks, pieces, a, len, x.as_ptr(), 40, y.as_mut_ptr())
        };
        assert_eq!(status, HORNER_OK);

        let disordered = Curve { breaks: awkward(&mut random, pieces + 1, 5), ..curve };
        let (_fence, breaks) = Fenced::holding(&disordered.breaks, case % 4 < 2);
        for x in x {
            let y = unsafe { horner_curve_eval(form, breaks, pieces, a, len, x) };
            assert!(y.is_nan() || (0..pieces).any(|i| disordered.piece(i).at(x) == y));
        }
    }
}

#[test]
fn slow_threads_change_no_bit() {
    let mut random = Random::new();
    horner_set_threads(3);
    for (pieces, len) in [(1, 60), (1000, 20), (50_000, 2)] {
        let curve = Curve::random(&mut random, HORNER_FORM_CHEBYSHEV, pieces, len);
        curve.at_many(&random.units(100_003)).unwrap();
    }
}

#[test]
fn both_zeros_are_on_a_break_at_either_zero() {
    for (zero, pieces) in [(0.0, 2), (-0.0, 2), (0.0, 200), (-0.0, 200)] {
        let mut breaks: Vec<f64> =
            (-pieces / 2..=pieces / 2).map(|i| f64::from(i).powi(3)).collect();
        breaks[pieces as usize / 2] = zero;
        let a: Vec<f64> =
            (0..pieces).flat_map(|i| [f64::from(i - pieces / 2) + 0.5, 0.0]).collect();
        let y =
            Curve::new(HORNER_FORM_LOCAL, &breaks, &a).at_many(&[-ETA, -0.0, 0.0, ETA, -1e9, 1e9]);
        assert_eq!(y.unwrap()[..4], [-0.5, 0.5, 0.5, 0.5]);
    }
}

#[test]
fn points_may_ascend_descend_or_wander() {
    let mut random = Random::new();
    for (form, step) in FORMS.into_iter().flat_map(|form| [1e-4, 1e-3, 3e-3].map(|s| (form, s))) {
        let curve = Curve::random(&mut random, form, 200, 5);
        let x: Vec<f64> = (0..1500)
            .map(|j| 1.01 * (f64::from(j) * step + 1.5).sin() + 0.005 * random.unit())
            .collect();
        curve.at_many(&x).unwrap();
        curve.at_many(&x.into_iter().rev().collect::<Vec<_>>()).unwrap();
    }
}
