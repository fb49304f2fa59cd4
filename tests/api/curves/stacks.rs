//! Several curves and their derivatives.

use super::oracle::*;
use super::values::points_for;
use super::{Curve, FORMS, INTERVALS, awkward};
use crate::arguments::Fenced;
use crate::calls::*;
use crate::oracle::ETA;
use crate::random::Random;
use num_traits::Signed;
use std::ptr::null_mut;

const FLAGS: [horner_form; 4] = [0, HORNER_NAN_OUTSIDE, HORNER_CLAMP_OUTSIDE, HORNER_PERIODIC];

/// Curves with one form, and the same breaks and len.
struct Stack {
    curves: Vec<Curve>,
    a: Vec<f64>,
}

impl Stack {
    fn of(curves: &[Curve]) -> Stack {
        Stack { a: curves.iter().flat_map(|c| c.a.clone()).collect(), curves: curves.into() }
    }

    fn like(first: &Curve, curves: usize, mut a: impl FnMut(usize) -> Vec<f64>) -> Stack {
        let curve = |_| Curve { a: a(first.a.len()), ..first.clone() };
        Stack::of(&(0..curves).map(curve).collect::<Vec<_>>())
    }

    fn guessing(&self, x: f64, orders: usize, piece: *mut usize) -> Outcome<Vec<f64>> {
        let (form, curves) = (self.curves[0].form, self.curves.len());
        let ((breaks, pieces, _, len), a) = (self.curves[0].parts(), self.a.as_ptr());
        let mut out = vec![MARKER; orders * curves];
        let status = unsafe {
            horner_curve_derivs(
                form,
                breaks,
                pieces,
                a,
                len,
                curves,
                x,
                out.as_mut_ptr(),
                orders,
                piece,
            )
        };
        assert!(out.iter().all(|&y| (y == MARKER) == (status != HORNER_OK)));
        outcome(status, out)
    }

    fn at(&self, x: f64, orders: usize) -> Vec<f64> {
        self.guessing(x, orders, null_mut()).unwrap()
    }

    /// Each point's entries. Also checks that they have the bits of the one-point call.
    fn at_many(&self, x: &[f64], orders: usize) -> Outcome<Vec<Vec<f64>>> {
        let (form, curves, count) = (self.curves[0].form, self.curves.len(), x.len());
        let ((breaks, pieces, _, len), a) = (self.curves[0].parts(), self.a.as_ptr());
        let mut out = vec![MARKER; orders * curves * count];
        let to = out.as_mut_ptr();
        let status = unsafe {
            horner_curve_derivs_many(
                form,
                breaks,
                pieces,
                a,
                len,
                curves,
                x.as_ptr(),
                count,
                to,
                orders,
            )
        };
        assert!(status == HORNER_OK || out.iter().all(|&y| y == MARKER));
        outcome(status, ())?;
        let point = |j: usize| {
            let y: Vec<f64> = out.iter().skip(j).step_by(count).copied().collect();
            assert_eq!(bits(&y), bits(&self.at(x[j], orders)), "at {}: {:?}", x[j], self.curves);
            y
        };
        Ok((0..count).map(point).collect())
    }
}

fn assert_within_bounds(curve: &Curve, x: &[f64], orders: usize) {
    let (mut p, y) =
        (in_variable(curve), Stack::of(std::slice::from_ref(curve)).at_many(x, orders).unwrap());
    for m in 1..orders {
        p = differentiated(&p);
        for (&x, y) in x.iter().zip(&y) {
            let truth = at(&p, &variable_at(curve, x)) * rate(curve).pow(m as i32);
            let bound = derivative_bound(curve, m, x).max(ETA);
            assert!(is_within(y[m], &truth, bound), "order {m} of {curve:?} at {x}");
        }
    }
}

#[test]
fn every_order_is_within_its_bound() {
    let mut random = Random::new();
    for (form, ends) in FORMS.into_iter().flat_map(|form| INTERVALS.map(|ends| (form, ends))) {
        let lone = [vec![0.0; 8], vec![0.7]].concat();
        for a in [random.units(2), random.units(4), vec![0.1; 9], lone] {
            let x: Vec<f64> = points_for(&mut random, ends).into_iter().step_by(2).collect();
            assert_within_bounds(&Curve::new(form, &ends, &a), &x, a.len() + 1);
        }
    }
}

#[test]
fn a_long_series_keeps_the_digits_of_its_derivatives() {
    // The degree is beyond the table of Legendre's factors.
    let a = [Random::new().units(12), vec![0.0; 120], vec![1.0, -0.5]].concat();
    for form in [HORNER_FORM_CHEBYSHEV, HORNER_FORM_LEGENDRE] {
        assert_within_bounds(&Curve::new(form, &[0.0, 8.0], &a), &[0.0, 0.125, 5.0, 8.0, 9.0], 9);
    }
}

#[test]
fn only_a_result_overflows_or_underflows() {
    for form in [HORNER_FORM_SCALED, HORNER_FORM_CHEBYSHEV, HORNER_FORM_LEGENDRE] {
        let high = [vec![0.0; 200], vec![1e-100]].concat();
        for (ends, a, m) in [
            ([0.0, 1e10], vec![0.0, 0.0, 0.0, 1.7e308], 1),
            ([0.0, 1e200], vec![0.0, 0.0, 1e300], 2),
            ([0.0, 8.0 * ETA], vec![0.0, 1e-100], 1),
            ([0.0, 100.0], high, 200),
        ] {
            let curve = Curve::new(form, &ends, &a);
            let p = (0..m).fold(in_variable(&curve), |p, _| differentiated(&p));
            let truth = at(&p, &whole(1)) * rate(&curve).pow(m as i32);
            let y = Stack::of(&[curve]).at_many(&[ends[1]; 9], m + 1).unwrap()[0][m];
            assert!(is_within(y, &truth, 1e-13 * nearest(&truth.abs())), "{form} {m}: {y}");
        }
    }
}

#[test]
fn an_infinite_point_gives_each_limit() {
    let inf = f64::INFINITY;
    for (form, top) in FORMS.into_iter().zip([6.0, 6.0, 6.0, 24.0, 15.0]) {
        let cubic = Stack::of(&[Curve::new(form, &[-1.0, 1.0], &[5.0, -7.0, 9.0, 1.0, 0.0])]);
        assert_eq!(cubic.at(-inf, 5), [-inf, inf, -inf, top, 0.0]);
        let sextic = Stack::of(&[Curve::new(form, &[-1.0, 1.0], &[-1.0; 7])]);
        assert_eq!([sextic.at(inf, 3), sextic.at(-inf, 3)], [[-inf; 3], [-inf, inf, -inf]]);
    }
}

#[test]
fn no_entry_depends_on_its_company_or_its_padding() {
    let mut random = Random::new();
    for case in 0..700 {
        let (pieces, len) = ([1, 2, 5, 90][random.int(0, 3) as usize], random.int(0, 9) as usize);
        let (curves, orders) = (random.int(1, 10) as usize, random.int(1, 8) as usize);
        let (form, one_in) = (FORMS[case % 5], [3, 30, 1000][case % 3]);
        let first = Curve::random(&mut random, form | FLAGS[case % 4], pieces, len);
        let stack = Stack::like(&first, curves, |size| {
            let mut a = awkward(&mut random, size, one_in);
            for row in a.chunks_mut(len.max(1)) {
                let padding = &mut row[len.min(random.int(0, 2 * len as i64) as usize)..];
                padding.fill_with(|| 0f64.copysign(random.unit()));
            }
            a
        });
        let mut x = awkward(&mut random, case % 71, one_in);
        x.iter_mut().for_each(|x| *x *= if x.abs() < 1.0 { 1.5 } else { 1.0 });
        if case % 7 < 3 {
            x.sort_by(f64::total_cmp);
        }
        for (&x, y) in x.iter().zip(stack.at_many(&x, orders).unwrap()).step_by(3) {
            let c = random.int(0, curves as i64 - 1) as usize;
            let (curve, y): (_, Vec<f64>) =
                (&stack.curves[c], y.into_iter().skip(c).step_by(curves).collect());
            assert_eq!(bits(&y[..1]), bits(&[curve.at(x)]), "{curve:?} at {x}");
            if curve.form != form || x.is_nan() {
                continue;
            }
            let mut piece = curve.piece_at(x);
            while piece.a.pop_if(|c| *c == 0.0).is_some() {}
            let alone = match form {
                HORNER_FORM_POWERS => expand(horner_derivs, &piece.a, x, 9),
                HORNER_FORM_LOCAL => expand(horner_derivs, &piece.a, x - piece.breaks[0], 9),
                _ => Stack::of(std::slice::from_ref(&piece)).at(x, 9),
            };
            assert_eq!(bits(&y), bits(&alone[..orders]), "{piece:?} at {x}");
        }
    }
}

/// Long and short runs in one piece, across strips, and with a padded row or an odd point among them.
#[test]
fn sorted_times_on_cubics_quintics_and_series() {
    let mut random = Random::new();
    for case in 0..120 {
        let (len, orders) = (4 + case % 2 * 2, 2 + case / 2 % 2);
        let first = Curve::random(
            &mut random,
            FORMS[[0, 1, 3][case / 4 % 3]] | FLAGS[case / 12 % 4],
            9,
            len,
        );
        let stack = Stack::like(&first, 2, |size| {
            let mut a = random.units(size);
            if case % 5 == 0 {
                a[4 * len..][..len].fill([-0.0, 1e308][case / 60]);
            }
            a
        });
        let mut x: Vec<f64> = random.units(9 + 3 * case).iter().map(|x| 1.2 * x).collect();
        x.push([0.0, f64::NAN, f64::INFINITY][case % 3]);
        x.sort_by(f64::total_cmp);
        stack.at_many(&x, orders).unwrap();
    }
}

#[test]
fn the_flags_reach_every_order() {
    let mut random = Random::new();
    for (form, len) in FORMS.into_iter().flat_map(|form| [1, 2, 5].map(|len| (form, len))) {
        let curve = Curve::random(&mut random, form, 7, len);
        let with = |flag| Stack::of(&vec![Curve { form: form | flag, ..curve.clone() }; 2]);
        let ([lo, hi], plain) = ([curve.breaks[0], curve.breaks[7]], with(0));
        let mut x: Vec<f64> = random.units(60).iter().map(|x| 2.0 * x).collect();
        x.extend([lo, hi, lo.next_down(), hi.next_up(), f64::NAN]);
        for flag in FLAGS {
            for (&x, y) in x.iter().zip(with(flag).at_many(&x, 3).unwrap()) {
                let expected = match flag {
                    _ if x.is_nan() => vec![x; 6],
                    _ if flag == 0 || (lo <= x && x <= hi) => plain.at(x, 3),
                    HORNER_NAN_OUTSIDE => vec![f64::NAN; 6],
                    HORNER_CLAMP_OUTSIDE => [plain.at(x.clamp(lo, hi), 1), vec![0.0; 4]].concat(),
                    _ => plain.at(super::outside::wrapped([lo, hi], x), 3),
                };
                assert_eq!(bits(&y), bits(&expected), "{flag} {curve:?} at {x}");
            }
        }
    }
}

#[test]
fn any_guess_gives_the_same_result_and_the_right_piece() {
    let mut random = Random::new();
    for (pieces, curves, orders) in [(1, 1, 1), (2, 3, 2), (30, 1, 1), (30, 6, 3), (5, 2, 0)] {
        let first = Curve::random(&mut random, HORNER_FORM_LOCAL, pieces, 4);
        let stack = Stack::like(&first, curves, |size| random.units(size));
        for x in [first.around_breaks(), vec![-9.0, 9.0, f64::INFINITY, f64::NAN]].concat() {
            let holder = first.breaks[1..pieces].iter().filter(|&&b| b <= x).count();
            for mut guess in (0..pieces + 2).chain([usize::MAX - 1, usize::MAX, 1 << 31]) {
                let y = stack.guessing(x, orders, &mut guess).unwrap();
                assert_eq!((bits(&y), guess), (bits(&stack.at(x, orders)), holder), "{x}");
            }
        }
    }
}

#[test]
fn a_good_guess_costs_no_search() {
    // A search would be led astray by the breaks that are not in order.
    let mut curve = Curve::new(HORNER_FORM_POWERS, &[99.0; 11], &[7.0; 10]);
    curve.breaks[6..9].copy_from_slice(&[1.0, 2.0, 3.0]);
    for curves in [1, 3] {
        let stack = Stack::of(&vec![curve.clone(); curves]);
        for mut guess in [6, 7] {
            assert_eq!((stack.guessing(2.5, 1, &mut guess), guess), (Ok(vec![7.0; curves]), 7));
        }
        let mut guess = 0;
        assert_eq!((stack.guessing(2.5, 1, &mut guess), guess), (Err(HORNER_ERROR_DOMAIN), 0));
        assert_eq!(stack.at_many(&[2.5], 2), Err(HORNER_ERROR_DOMAIN));
    }
}

#[test]
fn every_shape_stays_inside_its_arrays() {
    let mut random = Random::new();
    for case in 0..500 {
        let (form, pieces, len) = (FORMS[case % 5], 1 + case % 67, case % 8);
        let (curves, orders, count) = (case % 11, case / 11 % 8, case % 37);
        let curve = Curve::random(&mut random, form, pieces, len);
        let fenced = |values: &[f64]| Fenced::holding(values, case % 4 < 2);
        let (_fence, a) = fenced(&random.units(curves * pieces * len));
        let (_fence, x) = fenced(&awkward(&mut random, count, 5));
        let (_fence, breaks) = fenced(&curve.breaks);
        let (_fence, out) = fenced(&vec![MARKER; orders * curves * count]);
        let status = unsafe {
            horner_curve_derivs_many(
                form,
                breaks,
                pieces,
                a,
                len,
                curves,
                x,
                count,
                out as *mut f64,
                orders,
            )
        };
        assert_eq!(status, HORNER_OK);
        let (_fence, breaks) = fenced(&awkward(&mut random, pieces + 1, 5));
        let (_fence, out) = fenced(&vec![MARKER; orders * curves]);
        for (x, mut guess) in awkward(&mut random, 9, 3).into_iter().zip(pieces.saturating_sub(4)..)
        {
            let status = unsafe {
                horner_curve_derivs(
                    form,
                    breaks,
                    pieces,
                    a,
                    len,
                    curves,
                    x,
                    out as *mut f64,
                    orders,
                    &mut guess,
                )
            };
            assert!(status == HORNER_ERROR_DOMAIN || (status == HORNER_OK && guess < pieces));
        }
    }
}

/// The tables of `traps.rs` have one shape, and no guess.
#[cfg(target_arch = "x86_64")]
#[test]
fn no_shape_springs_a_trap() {
    const TRAPPING: u32 = 0x1f80 & !(0b1101 << 7);
    let (mut random, mut finite) = (Random::new(), 0);
    for case in 0..3000 {
        let mut size = || [1.0, 1.0, 1e-310, 1e-160, 1e100, 8e307][random.int(0, 5) as usize];
        let (reach, height, far) = (size(), size(), size());
        let [pieces, len, curves, orders] = [20, 8, 6, 8].map(|most| random.int(1, most) as usize);
        let mut first = Curve::random(&mut random, FORMS[case % 5] | FLAGS[case % 4], pieces, len);
        first.breaks.iter_mut().for_each(|b| *b *= reach / 2.0);
        let stack =
            Stack::like(&first, curves, |n| random.units(n).iter().map(|c| c * height).collect());
        let (x, mut piece) = (random.unit() * if case % 3 == 0 { far } else { reach / 2.0 }, 0);
        let y = stack.guessing(x, orders, &mut piece).unwrap();
        if y.iter().all(|y| y.is_finite()) {
            finite += 1;
            let trapped = crate::modes::in_mode(TRAPPING, &|| {
                let many = stack.at_many(&vec![x; 5 + case % 2 * 8], orders).unwrap();
                (
                    stack.guessing(x, orders, &mut piece.clone()).unwrap(),
                    many[4].clone(),
                    stack.curves[0].at(x),
                )
            });
            assert_eq!(trapped, (y.clone(), y.clone(), y[0]));
        }
    }
    assert!(finite > 1000);
}

#[test]
fn many_curves_each_get_their_own_care() {
    let mut random = Random::new();
    for form in FORMS {
        let first = Curve::random(&mut random, form, 2, 4);
        let stack = Stack::like(&first, 131, |size| match random.int(0, 9) {
            0 => vec![-0.0; size],
            1 => vec![1.5e308; size],
            _ => random.units(size),
        });
        for (x, mut guess) in [(first.breaks[1] - 0.1, 0), (first.breaks[1] + 0.1, 1)] {
            let y = stack.guessing(x, 3, &mut guess).unwrap();
            assert_eq!(bits(&y), bits(&stack.at_many(&[x, x], 3).unwrap()[1]));
            for (c, curve) in stack.curves.iter().enumerate() {
                let alone = Stack::of(std::slice::from_ref(curve)).at(x, 9);
                assert_eq!(bits(&[y[c], y[131 + c], y[262 + c]]), bits(&alone[..3]));
            }
        }
    }
}

#[test]
fn the_moon_is_where_jpl_puts_it() {
    // One record of DE421, in km and seconds from J2000. The state is exact, and then rounded.
    let x = Curve::new(
        HORNER_FORM_CHEBYSHEV,
        &[820065600.0, 820411200.0],
        &[
            317901.6772275075,
            -76114.54498850349,
            -19613.65521197478,
            533.5239916481731,
            113.7489239148887,
            1.3005194598730379,
            -0.3286370654729286,
            -0.028565218351690524,
            -0.00036598415338684806,
            0.00016612938240020007,
            1.459562088595983e-05,
            -1.0005374875089324e-07,
            -1.0910912170126724e-07,
        ],
    );
    let state = Stack::of(&[x]).at(820169577.2709755, 2);
    assert!(
        (state[0] - 362101.23846540926).abs() < 1e-10
            && (state[1] + 0.2601844591695933).abs() < 3e-16
    );
}

#[test]
fn slow_threads_change_no_bit_of_a_stack() {
    let mut random = Random::new();
    horner_set_threads(3);
    let first = Curve::random(&mut random, HORNER_FORM_CHEBYSHEV, 500, 40);
    Stack::like(&first, 3, |size| random.units(size)).at_many(&random.units(40_003), 2).unwrap();
}

/// Runs of every length about a vector's, forward and back, with gaps and with rows to mend.
#[test]
fn runs_of_points_have_the_bits_of_single_calls() {
    let mut random = Random::new();
    for case in 0..300 {
        let [pieces, len, curves, orders] = [12, 9, 4, 5].map(|most| random.int(1, most) as usize);
        let first = Curve::random(&mut random, FORMS[case % 5] | FLAGS[case % 4], pieces, len);
        let stack = Stack::like(&first, [curves, 24][usize::from(case % 7 == 0)], |size| {
            let mut a = random.units(size);
            let odd = [0.3, -0.0, 0.0, 1.7e308][random.int(0, 3) as usize];
            a[random.int(0, pieces as i64 - 1) as usize * len..][..len].fill(odd);
            a
        });
        let (mut x, mut piece) = (vec![], 0usize);
        while x.len() < 1 + case {
            let ([lo, hi], longest) =
                ([first.breaks[piece], first.breaks[piece + 1]], 9 + case % 90);
            x.extend((0..random.int(0, longest as i64)).map(|_| match random.int(0, 400) {
                0 => f64::INFINITY,
                1 => hi,
                2..12 => f64::NAN,
                12..24 => lo,
                _ => lo + (hi - lo) * random.unit().abs(),
            }));
            piece = (piece + [1, pieces - 1][case / 3 % 2]) % pieces;
        }
        stack.at_many(&x[..1 + case], orders).unwrap();
    }
}

#[test]
fn a_tick_has_the_bits_of_any_other_call() {
    let mut random = Random::new();
    for case in 0..1500 {
        let [pieces, len, curves, orders] = [3, 7, 18, 5].map(|most| random.int(1, most) as usize);
        let first = Curve::random(&mut random, FORMS[case % 2] | FLAGS[case / 2 % 4], pieces, len);
        let curves = if case % 3 == 0 { 1 } else { curves };
        let stack = Stack::like(&first, curves, |size| {
            let mut a = random.units(size);
            for row in a.chunks_mut(len) {
                let padding = &mut row[len.min(random.int(0, 2 * len as i64) as usize)..];
                padding.fill_with(|| 0f64.copysign(random.unit()));
            }
            a
        });
        let mut guess = 0;
        for x in first.around_breaks() {
            let y = stack.guessing(x, orders, &mut guess).unwrap();
            // With nine orders, a call takes the general route.
            assert_eq!(bits(&y), bits(&stack.at(x, 9)[..y.len()]), "{:?} at {x}", stack.curves);
        }
    }
}

#[test]
fn a_tick_checks_its_arrays_to_the_last_entry() {
    for (curves, orders) in [(1, 1), (2, 2)] {
        // The breaks are entries 8..11 and the coefficients begin at 16.
        let [breaks, a] = [8..11, 16..16 + 4 * curves];
        for (out, guess) in (0..32).flat_map(|out| (0..32).map(move |guess| (out, guess))) {
            let mut memory = [0.0; 36];
            memory[breaks.clone()].copy_from_slice(&[0.0, 1.0, 2.0]);
            memory[a.clone()].fill(1.0);
            let (before, written) = (memory, out..out + orders * curves);
            let is_taken = |i| breaks.contains(&i) || a.contains(&i);
            let overlaps = written.clone().any(|i| is_taken(i) || i == guess) || is_taken(guess);
            let start = memory.as_mut_ptr();
            let [breaks, a, to, piece] = [8, 16, out, guess].map(|i| start.wrapping_add(i));
            let status = unsafe {
                horner_curve_derivs(1, breaks, 2, a, 2, curves, 0.5, to, orders, piece.cast())
            };
            assert_eq!(status, if overlaps { HORNER_ERROR_OVERLAP } else { HORNER_OK });
            assert!(if overlaps { memory == before } else { memory[out] == 1.5 });
        }
    }
}

#[test]
fn a_tick_refuses_what_any_call_would() {
    let (good, a, mut out, mut piece) = ([0.0, 1.0], [1.0; 4], [MARKER; 4], 0);
    let (wide, huge, to) = ([-1e308, 1e308], usize::MAX / 2 + 2, out.as_mut_ptr());
    let (b, a, none) = (good.as_ptr(), a.as_ptr(), std::ptr::null());
    for size in [1, 2] {
        for (form, breaks, pieces, a, len, out, expected) in [
            (1 | HORNER_PERIODIC | HORNER_NAN_OUTSIDE, b, 1, a, 2, to, HORNER_ERROR_DOMAIN),
            (1 | 512, b, 1, a, 2, to, HORNER_ERROR_DOMAIN),
            (1, wide.as_ptr(), 1, a, 2, to, HORNER_ERROR_DOMAIN),
            (1, b, 0, a, 2, to, HORNER_ERROR_LENGTH),
            (1, b, huge, a, 2, to, HORNER_ERROR_LENGTH),
            (1, b, 1, a, huge, to, HORNER_ERROR_LENGTH),
            (1, none, 2, a, 2, to, HORNER_ERROR_NULL),
            (1, b, 1, none, 2, to, HORNER_ERROR_NULL),
            (1, b, 1, a, 2, null_mut(), HORNER_ERROR_NULL),
        ] {
            let status = unsafe {
                horner_curve_derivs(form, breaks, pieces, a, len, size, 0.5, out, size, &mut piece)
            };
            assert_eq!(status, expected, "{form} {pieces} {len}");
        }
    }
    assert_eq!(out, [MARKER; 4]);
}
