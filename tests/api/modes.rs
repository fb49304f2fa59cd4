//! Calls under a caller's flush-to-zero, other rounding directions and traps.
#![cfg(target_arch = "x86_64")]

use crate::arguments::Arguments;
use crate::calls::*;
use crate::curves::Curve;
use crate::oracle::ETA;
use crate::random::{Random, ldexp, with_roots};
use crate::roots::inverse::invert;
use crate::roots::real::{real_roots, real_roots_each};
use crate::signatures::all;
use std::arch::asm;

/// MXCSR for rounding down, up and toward zero, and for flush-to-zero with denormals-are-zero.
const MODES: [u32; 4] = [0x3f80, 0x5f80, 0x7f80, 0x9fc0];

#[inline(never)]
pub fn in_mode<T>(mode: u32, work: &dyn Fn() -> T) -> T {
    let (standard, mut after) = (0x1f80u32, 0u32);
    // SAFETY: only this thread's mode changes, as a C caller might change it.
    unsafe { asm!("ldmxcsr [{}]", in(reg) &mode) };
    let result = std::hint::black_box(work)();
    // SAFETY: back to the mode that Rust assumes.
    unsafe { asm!("stmxcsr [{}]", "ldmxcsr [{}]", in(reg) &mut after, in(reg) &standard) };
    assert_eq!(after & !0x3f, mode, "the caller's mode was not restored");
    result
}

#[test]
fn every_function_returns() {
    for (entry, mode) in all().iter().flat_map(|entry| MODES.map(|mode| (entry, mode))) {
        let arguments = Arguments::new(entry, entry.lengths, true);
        assert_eq!(
            in_mode(mode, &|| (entry.call)(&arguments.pointers, entry.lengths)),
            HORNER_OK,
            "{}",
            entry.name
        );
    }
}

#[test]
fn whatever_proves_something_gives_its_usual_bits() {
    let mut random = Random::new();
    for shift in [0, -1000, -1060] {
        let a: Vec<f64> =
            with_roots(&[0.3, 0.3, 0.7, -1.1, 0.5]).iter().map(|&c| ldexp(c, shift)).collect();
        let x = random.units(20);
        let results = || {
            let ((values, bounds), (z, radii)) = (eval_many_accurate(&a, &x), roots(&a).unwrap());
            let (value, bound) = eval_accurate(&a, x[0]);
            let single = vec![
                value,
                bound,
                eval_exact(&a, 0.3).unwrap(),
                from_digits("0.1", 10).unwrap(),
                from_digits("0.3", 10).unwrap(),
            ];
            let mut real = real_roots(&a, (-1.0, 1.0)).unwrap();
            real.extend(real_roots_each(std::slice::from_ref(&a), (0.0, 1.0)).remove(0).unwrap());
            real.extend(invert(&a, (-2.0, 2.0), &a).unwrap());
            let parts = z.iter().flat_map(|z| [z.re, z.im]).collect();
            let (quotient, t) = (
                divide(horner_divide_accurate, &a, x[0]).0,
                expand(horner_derivs_accurate, &a, x[0], 6),
            );
            let curve = Curve::new(HORNER_FORM_LOCAL, &[-ETA, ETA, 0.3], &a);
            let converted = curve.convert(HORNER_FORM_LEGENDRE).unwrap().a;
            (
                bits(
                    &[values, bounds, radii, single, real, parts, quotient, t, converted].concat(),
                ),
                multiplicity(&a, 0.3, 1e-3),
            )
        };
        for mode in MODES {
            assert_eq!(in_mode(mode, &results), results(), "{mode:x} {shift}");
        }
    }
}

#[test]
fn the_root_finder_raises_no_flag() {
    let (a, mut z, mut count) = ([-6.0, 11.0, -6.0, 1.0], [horner_complex::default(); 3], 0);
    let mut after = 0u32;
    // SAFETY: the mode stays the standard one, and the lengths are those of the arrays.
    unsafe {
        asm!("ldmxcsr [{}]", in(reg) &0x1f80u32);
        horner_roots(a.as_ptr(), 4, z.as_mut_ptr(), std::ptr::null_mut(), &mut count);
        asm!("stmxcsr [{}]", in(reg) &mut after);
    }
    assert_eq!((after, z[2].re), (0x1f80, 3.0));
}

#[test]
fn the_root_finder_springs_no_trap() {
    // Invalid, division by zero and overflow unmasked, as by gfortran -ffpe-trap.
    let a = with_roots(&[1.0, 1.0, 0.0, 2.0]);
    assert_eq!(in_mode(0x1900, &|| roots_alone(&a)), [0.0, 1.0, 1.0, 2.0].map(Into::into));
}

/// Those that prove something, on inputs long enough for the big integers' fastest products, which
/// are computed in floating point.
#[test]
fn slow_big_integers_meet_neither_the_callers_traps_nor_its_rounding() {
    let mut random = Random::new();
    let digits: String = (0..130_000).map(|_| char::from(b'0' + random.int(0, 9) as u8)).collect();
    let (text, mut a) = (format!("0.{digits}"), random.units(2000));
    a[0] = 0.0;
    let results = || {
        let values = [from_digits(&text, 10).unwrap(), eval_exact(&a, 1.5e-323).unwrap()];
        (
            values.map(f64::to_bits),
            multiplicity(&[4.0, -4.0, 1.0], 2.0, 0.0),
            rational_roots(&[-1, 0, 9], true),
        )
    };
    let expected = results();
    assert_eq!(expected.0[0], text.parse::<f64>().unwrap().to_bits());
    // With 0, every trap is unmasked.
    for mode in [0, MODES[0], MODES[1]] {
        assert_eq!(in_mode(mode, &results), expected, "{mode:x}");
    }
}

#[test]
fn ordinary_calls_raise_no_flag_but_inexact() {
    // In these arguments every step is exact, and so the running error bound is subnormal.
    for entry in all().iter().filter(|entry| entry.name.starts_with("horner_")) {
        let arguments = Arguments::new(entry, entry.lengths, true);
        let flags = in_mode(0x1f80, &|| {
            let mut after = 0u32;
            (entry.call)(&arguments.pointers, entry.lengths);
            // SAFETY: stores MXCSR in a local.
            unsafe { asm!("stmxcsr [{}]", in(reg) &mut after) };
            after & 0x1f
        });
        assert_eq!(flags, 0, "{}", entry.name);
    }
}
