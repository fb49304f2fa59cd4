//! Finite inputs with finite results spring none of the traps of `-ffpe-trap=invalid,zero,overflow`,
//! and leave none of those flags raised.
#![cfg(target_arch = "x86_64")]

use crate::arguments::Arguments;
use crate::calls::*;
use crate::curves::FORMS;
use crate::modes::in_mode;
use crate::random::{Random, ldexp};
use crate::signatures::{FINITE, FORM, POINT, Signature, all};
use std::arch::asm;
use std::collections::BTreeMap;

/// MXCSR: the three flags, and the standard mode with their traps off and on.
const FLAGS: u32 = 0b1101;
const MASKED: u32 = 0x1f80;
const TRAPPING: u32 = MASKED & !(FLAGS << 7);

fn status_word() -> u32 {
    let mut word = 0;
    // SAFETY: stores MXCSR in a local.
    unsafe { asm!("stmxcsr [{}]", in(reg) &mut word) };
    word
}

/// Numbers of one character: an array, like a user's, is seldom a mix of all.
fn numbers(random: &mut Random, len: usize) -> Vec<f64> {
    let (character, scale) = (random.int(0, 9), random.int(-1070, 1023));
    let mut draw = |_| match character {
        0 | 1 => random.unit(),
        2 => random.int(-2, 2) as f64,
        3 => ldexp(random.unit(), scale),
        4 => ldexp(random.unit(), scale / 8),
        5 => ldexp(random.unit(), random.int(-1070, 1023)),
        6 => random.unit() * f64::MAX,
        7 => random.unit() * 1e160,
        8 => [0.0, 1.0, -1.0, 5e-324, 1e160, f64::MAX, -f64::MAX][random.int(0, 6) as usize],
        _ if random.int(0, 5) == 0 => ldexp(random.unit(), scale),
        _ => 0.0,
    };
    (0..len).map(&mut draw).collect()
}

/// The doubles in each array of a call, and none for an array of something else.
#[allow(clippy::mut_from_ref)] // The memory is behind raw pointers, as a C caller's is.
fn doubles<'a>(
    entry: &Signature,
    lengths: &[usize],
    arguments: &'a Arguments,
) -> Vec<&'a mut [f64]> {
    let arrays = entry.arrays.iter().zip(&arguments.pointers).map(|(array, pointer)| {
        let holds_doubles = ["f64", "complex", "point", "breaks", "weights"].contains(&array.kind);
        let len = (array.len)(lengths) * array.element.len() / 8;
        // SAFETY: the memory of `arguments`, which nothing else refers to.
        holds_doubles.then(|| unsafe { std::slice::from_raw_parts_mut(pointer.cast(), len) })
    });
    arrays.map(Option::unwrap_or_default).collect()
}

/// The flags that a call raises, if it succeeds with finite results.
fn flags(entry: &Signature, lengths: &[usize], arguments: &Arguments, mode: u32) -> Option<u32> {
    FINITE.set(true);
    let (status, word) =
        in_mode(mode, &|| ((entry.call)(&arguments.pointers, lengths), status_word()));
    let finite = doubles(entry, lengths, arguments).concat().iter().all(|v| v.is_finite());
    // These mark what has no answer by NaN, and that is no reason to trap either.
    let marks = ["real_roots", "invert", "solve"].iter().any(|word| entry.name.contains(word))
        && entry.name.starts_with("horner_");
    // GSL divides by a difference of nodes that has overflowed, and the flag tells of it.
    let is_vast = |v: &f64| v.abs() > f64::MAX / 2.0;
    if entry.name.ends_with("_init")
        && doubles(entry, lengths, arguments).concat().iter().any(is_vast)
    {
        return None;
    }
    (status == HORNER_OK && (marks || (finite && FINITE.get()))).then_some(word & FLAGS)
}

#[test]
fn no_function_springs_a_trap() {
    let (mut random, mut raised) = (Random::new(), BTreeMap::new());
    let outside = [0, HORNER_NAN_OUTSIDE, HORNER_CLAMP_OUTSIDE, HORNER_PERIODIC];
    for entry in all() {
        let mut finite_calls = 0;
        for round in 0..400 {
            let mut lengths = entry.lengths.to_vec();
            if let Some(first) = lengths.first_mut() {
                let long = entry.name.contains("eval_fast") || entry.name.contains("_many");
                *first = random.int(2, if long && round % 4 == 0 { 140 } else { 12 }) as usize;
            }
            let arguments = Arguments::new(&entry, &lengths, true);
            for (array, values) in entry.arrays.iter().zip(doubles(&entry, &lengths, &arguments)) {
                if array.role.is_input() && !(array.ascending && round % 2 == 0) {
                    values.copy_from_slice(&numbers(&mut random, values.len()));
                    if array.ascending {
                        values.sort_by(f64::total_cmp);
                    } else if array.kind == "weights" {
                        values.iter_mut().for_each(|weight| *weight = weight.abs());
                    }
                }
            }
            POINT.set(numbers(&mut random, 1)[0]);
            FORM.set(Some(FORMS[round % 5] | outside[round / 5 % 4]));
            match flags(&entry, &lengths, &arguments, MASKED) {
                // A trap ends the whole program, so only a call that raises no flag is repeated.
                Some(0) => _ = flags(&entry, &lengths, &arguments, TRAPPING),
                Some(flags) => {
                    let arrays = doubles(&entry, &lengths, &arguments);
                    let case =
                        format!("{flags:b} {:?} at {:e}: {arrays:?}", FORM.get(), POINT.get());
                    let shortest: &mut String = raised.entry(entry.name).or_insert(case.clone());
                    if case.len() < shortest.len() {
                        *shortest = case;
                    }
                }
                None => continue,
            }
            finite_calls += 1;
        }
        assert!(finite_calls >= 20, "{}: {finite_calls}", entry.name);
    }
    assert!(raised.is_empty(), "{raised:#?}");
}

/// A product that only the compensated step rounds, a factorial at the 0 in a spare lane, the
/// variable of a piece that is constant, and orders that nobody asked for.
#[test]
#[allow(clippy::undocumented_unsafe_blocks)] // Each array has the length that is passed.
fn an_overflow_that_is_not_used_leaves_no_flag() {
    let (most, null) = (f64::MAX, std::ptr::null_mut());
    let (line, cubic) = ([-most, most], [0.0, 0.0, 0.5 * most + ldexp(1.0, 980), -0.25 * most]);
    let (a, b, breaks) = (line.as_ptr(), cubic.as_ptr(), [0.0, 1e-310]);
    let power = |n: usize| [vec![0.0; n], vec![ldexp(1.0, 1023)]].concat();
    let (eighth, tenth) = (power(8), power(10));
    let calls: [&dyn Fn(*mut f64) -> horner_status; 8] = [
        &|out| unsafe {
            out.write(horner_eval_accurate(a, 2, 2.0, null));
            HORNER_OK
        },
        &|out| unsafe { horner_taylor_accurate(a, 2, 2.0, out, 2) },
        &|out| unsafe { horner_derivs_accurate(a, 2, 2.0, out, 2) },
        &|out| unsafe { horner_divide_accurate(a, 2, 2.0, out, out.add(1)) },
        &|out| unsafe { horner_derivs_many(b, 4, &0.5, 1, out, 3) },
        &|out| unsafe {
            horner_curve_integral(HORNER_FORM_CHEBYSHEV, breaks.as_ptr(), 1, &0.0, 1, 1e40, out)
        },
        &|out| unsafe { horner_taylor(eighth.as_ptr(), 9, 0.25, out, 5) },
        &|out| unsafe { horner_derivs(tenth.as_ptr(), 11, 0.25, out, 5) },
    ];
    for (i, call) in calls.into_iter().enumerate() {
        for mode in [MASKED, TRAPPING] {
            let (status, word, out) = in_mode(mode, &|| {
                let mut out = [0.0; 5];
                (call(out.as_mut_ptr()), status_word(), out)
            });
            assert_eq!((status, word & FLAGS), (HORNER_OK, 0), "call {i}");
            assert!(out.iter().all(|y| y.is_finite()), "call {i}");
        }
    }
}

#[test]
fn only_the_quotient_may_overflow() {
    let w = in_mode(TRAPPING, &|| {
        let mut z = horner_complex { re: 0.0, im: 1.0 };
        let (p, q, at) = ([1.0], [1e160, 1.0], &raw mut z);
        // SAFETY: the lengths are those of the arrays.
        unsafe { horner_ratio_eval_many_at_complex(p.as_ptr(), 1, q.as_ptr(), 2, at, 1, at) };
        z
    });
    assert!((w.re / 1e-160 - 1.0).abs() < 8.0 * crate::oracle::U && w.im == -1e-320, "{w:?}");
}

#[test]
fn a_point_outside_is_no_invalid_operation() {
    let x: Vec<f64> = (-40..40).map(|j| f64::from(j) / 16.0).collect();
    for (form, breaks) in FORMS.iter().flat_map(|f| [(f, &[-1.0, 1.0][..]), (f, &[-1.0, 0.0, 1.0])])
    {
        let curve = crate::curves::Curve::new(form | HORNER_NAN_OUTSIDE, breaks, &[0.5; 6]);
        let y = in_mode(TRAPPING, &|| {
            let ((breaks, pieces, a, len), mut y) = (curve.parts(), vec![0.0; 2 * x.len()]);
            // SAFETY: the lengths are those of the arrays.
            unsafe {
                horner_curve_eval_many(
                    curve.form,
                    breaks,
                    pieces,
                    a,
                    len,
                    x.as_ptr(),
                    80,
                    y.as_mut_ptr(),
                );
            }
            y[80..].iter_mut().zip(&x).for_each(|(y, &x)| *y = curve.at(x));
            y
        });
        assert!(y.iter().zip(x.iter().cycle()).all(|(y, x)| y.is_nan() == (x.abs() > 1.0)));
    }
}

#[test]
fn a_power_that_is_not_used_leaves_no_flag() {
    for len in [8, 16, 32, 64, 128] {
        let (a, x) = (vec![1.0; len], ldexp(1.0, 1024 / len as i64));
        let (y, word) = in_mode(MASKED, &|| (eval_fast(&a, x), status_word()));
        assert!(y.is_finite() && word & FLAGS == 0, "{len}");
    }
}
