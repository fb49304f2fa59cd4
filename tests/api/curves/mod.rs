//! Curves, ratios and several variables.
// Every pointer here comes from a slice, with that slice's length.
#![allow(clippy::undocumented_unsafe_blocks)]

mod algebra;
mod area;
mod conversion;
mod inverse;
pub mod oracle;
mod outside;
mod products;
mod questions;
mod ratios;
mod stacks;
mod values;
mod variables;

use crate::calls::*;
use crate::random::Random;
use std::fmt::Debug;

pub const FORMS: [horner_form; 5] = [
    HORNER_FORM_POWERS,
    HORNER_FORM_LOCAL,
    HORNER_FORM_SCALED,
    HORNER_FORM_CHEBYSHEV,
    HORNER_FORM_LEGENDRE,
];

/// The standard one, days of an ephemeris, one ulp, ends of unlike size, and awkward middles.
pub const INTERVALS: [[f64; 2]; 8] = [
    [-1.0, 1.0],
    [478267200.0, 478612800.0],
    [1.0, 1.0 + f64::EPSILON],
    [1e-20, 3.0],
    [0.1, 0.7],
    [-270.3, 1372.1],
    [-0.3, 0.30000000000000004],
    [-1e6 - 0.1, -1e6],
];

/// What `call(points, results)` writes. Also checks that it writes the same in place.
pub fn results<T: Copy + Debug>(
    x: &[T],
    marker: T,
    call: impl Fn(*const T, *mut T) -> horner_status,
) -> Outcome<Vec<T>> {
    let (mut y, mut both) = (vec![marker; x.len()], x.to_vec());
    let (status, in_place) = (call(x.as_ptr(), y.as_mut_ptr()), both.as_mut_ptr());
    assert_eq!(call(in_place, in_place), status);
    let doubles = |v: &[T]| {
        bits(unsafe { std::slice::from_raw_parts(v.as_ptr().cast(), size_of_val(v) / 8) })
    };
    if status == HORNER_OK {
        assert_eq!(doubles(&y), doubles(&both));
    } else {
        assert_eq!((doubles(&y), doubles(&both)), (doubles(&vec![marker; x.len()]), doubles(x)));
    }
    outcome(status, y)
}

/// Mostly in [-1, 1], and now and then a number that needs care.
pub fn awkward(random: &mut Random, len: usize, one_in: i64) -> Vec<f64> {
    let special = [0.0, 1.0, 5e-324, 1e-200, 1e200, f64::MAX, f64::INFINITY, f64::NAN];
    let draw = |_| match random.int(1, one_in) {
        1 => special[random.int(0, 7) as usize].copysign(random.unit()),
        _ => random.unit(),
    };
    (0..len).map(draw).collect()
}

#[derive(Clone, Debug)]
pub struct Curve {
    pub form: horner_form,
    pub breaks: Vec<f64>,
    pub a: Vec<f64>,
}

impl Curve {
    pub fn new(form: horner_form, breaks: &[f64], a: &[f64]) -> Curve {
        Curve { form, breaks: breaks.into(), a: a.into() }
    }

    /// With uneven pieces from about -1 to 1.
    pub fn random(random: &mut Random, form: horner_form, pieces: usize, len: usize) -> Curve {
        let place = |i| (2.0 * i as f64 + 0.9 * random.unit()) / pieces as f64 - 1.0;
        let breaks = (0..=pieces).map(place).collect();
        Curve { form, breaks, a: random.units(pieces * len) }
    }

    pub fn pieces(&self) -> usize {
        self.breaks.len() - 1
    }

    pub fn len(&self) -> usize {
        self.a.len() / self.pieces()
    }

    pub fn piece(&self, i: usize) -> Curve {
        Curve::new(self.form, &self.breaks[i..i + 2], &self.a[i * self.len()..][..self.len()])
    }

    /// The piece that holds `x`, by the definition.
    pub fn piece_at(&self, x: f64) -> Curve {
        self.piece(self.breaks[1..self.pieces()].iter().filter(|&&b| b <= x).count())
    }

    /// Each break, and the doubles on both sides of it.
    pub fn around_breaks(&self) -> Vec<f64> {
        self.breaks.iter().flat_map(|&b| [b.next_down(), b, b.next_up()]).collect()
    }

    /// The arguments that follow the form.
    pub fn parts(&self) -> (*const f64, usize, *const f64, usize) {
        (self.breaks.as_ptr(), self.pieces(), self.a.as_ptr(), self.len())
    }

    pub fn at(&self, x: f64) -> f64 {
        let (breaks, pieces, a, len) = self.parts();
        unsafe { horner_curve_eval(self.form, breaks, pieces, a, len, x) }
    }

    /// Also checks that each value has the bits of the one-point call.
    pub fn at_many(&self, x: &[f64]) -> Outcome<Vec<f64>> {
        let (breaks, pieces, a, len) = self.parts();
        let y = results(x, MARKER, |points, y| unsafe {
            horner_curve_eval_many(self.form, breaks, pieces, a, len, points, x.len(), y)
        })?;
        for (&x, &y) in x.iter().zip(&y) {
            assert_eq!(bits(&[y]), bits(&[self.at(x)]), "at {x} in {:?}", self.piece_at(x));
        }
        Ok(y)
    }

    pub fn with_rows(
        &self,
        len: usize,
        call: impl Fn(*mut f64) -> horner_status,
    ) -> Outcome<Curve> {
        let mut out = vec![MARKER; self.pieces() * len];
        let status = call(out.as_mut_ptr());
        assert!(out.iter().all(|&c| (c == MARKER) == (status != HORNER_OK)));
        outcome(status, Curve::new(self.form, &self.breaks, &out))
    }

    pub fn derivative(&self) -> Outcome<Curve> {
        let (breaks, pieces, a, len) = self.parts();
        self.with_rows(len.saturating_sub(1), |out| unsafe {
            horner_curve_derivative(self.form, breaks, pieces, a, len, out)
        })
    }

    pub fn integral(&self, x0: f64) -> Outcome<Curve> {
        let (breaks, pieces, a, len) = self.parts();
        self.with_rows(len + 1, |out| unsafe {
            horner_curve_integral(self.form, breaks, pieces, a, len, x0, out)
        })
    }

    pub fn convert(&self, to: horner_form) -> Outcome<Curve> {
        let (breaks, pieces, _, len) = self.parts();
        let a = results(&self.a, MARKER, |a, out| unsafe {
            horner_curve_convert(self.form, breaks, pieces, a, len, to, out)
        })?;
        Ok(Curve::new(to, &self.breaks, &a))
    }
}
