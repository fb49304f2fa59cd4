//! A curve's solutions keep the rules at its breaks, and they and its extrema are rounded correctly.
#![no_main]

use horner_core::curves::questions::{extrema, solve};
use horner_core::curves::{Layout, eval};
use libhorner_fuzz::{double, doubles};

// The tests' oracles for curves, under the paths that they have there.
use libhorner_fuzz::oracle;
#[path = "../../tests/api/curves/oracle.rs"]
#[allow(dead_code)]
pub mod piece;
#[path = "../../tests/api/curves/questions"]
#[allow(dead_code)]
mod answers {
    pub mod oracle;
    pub mod rules;
}
mod curves {
    pub use super::{Curve, piece as oracle};
}
#[allow(dead_code, non_camel_case_types)]
mod calls {
    pub type horner_form = i32;
    pub const HORNER_FORM_POWERS: i32 = 0;
    pub const HORNER_FORM_LOCAL: i32 = 1;
    pub const HORNER_FORM_SCALED: i32 = 2;
    pub const HORNER_FORM_CHEBYSHEV: i32 = 3;
    pub const HORNER_FORM_LEGENDRE: i32 = 4;
}

#[derive(Debug)]
pub struct Curve {
    form: i32,
    breaks: Vec<f64>,
    a: Vec<f64>,
}

impl Curve {
    fn pieces(&self) -> usize {
        self.breaks.len() - 1
    }

    fn piece(&self, i: usize) -> Curve {
        let a = self.a.chunks(self.a.len() / self.pieces()).nth(i).unwrap().into();
        Curve { form: self.form, breaks: self.breaks[i..i + 2].into(), a }
    }

    fn borrowed(&self) -> horner_core::curves::Curve<'_> {
        Layout::new(self.form, &self.breaks, self.a.len() / self.pieces()).unwrap().with(&self.a)
    }

    fn at(&self, x: f64) -> f64 {
        eval(&self.borrowed(), x)
    }
}

type Raw = (u8, u64);
/// Choices; the interval and y; the breaks; and the coefficients.
type Input = ([u8; 4], [Raw; 3], Vec<Raw>, Vec<Raw>);

libfuzzer_sys::fuzz_target!(|input: Input| {
    let ([form, len, shape, room], numbers, breaks, a) = input;
    let (form, len, mut breaks) =
        (i32::from(form % 5), usize::from(len % 5) + 1, doubles(&breaks, 5));
    breaks.sort_by(f64::total_cmp);
    breaks.dedup();
    if breaks.len() < 2 || !(breaks[breaks.len() - 1] - breaks[0]).is_finite() {
        return;
    }
    let mut curve = Curve { form, a: doubles(&a, 4 * len), breaks };
    curve.a.resize(curve.pieces() * len, 0.0);
    // Pieces that join to within rounding, and a level that the curve has.
    for i in (1..curve.pieces()).filter(|_| shape & 1 == 1) {
        let x = curve.breaks[i];
        curve.a[i * len] += curve.piece(i - 1).at(x) - curve.piece(i).at(x);
    }
    let [lo, hi, y] = numbers.map(double);
    let y = match shape >> 1 & 3 {
        0 => curve.at(y),
        1 => curve.at(curve.breaks[usize::from(shape >> 5) % curve.breaks.len()]),
        _ => y,
    };
    if !(y.is_finite() && curve.a.iter().all(|c| c.is_finite())) {
        return;
    }
    let (lo, hi) = (
        if shape & 8 == 0 { f64::NEG_INFINITY } else { lo.min(hi) },
        if shape & 16 == 0 { f64::INFINITY } else { lo.max(hi) },
    );

    let found = solve(&curve.borrowed(), y, (lo, hi), curve.a.len() + 1).unwrap();
    answers::rules::check(&curve, y, [lo, hi], &found);
    let room = usize::from(room % 4).min(found.len());
    assert_eq!(solve(&curve.borrowed(), y, (lo, hi), room).unwrap(), found[..room]);

    let meets = lo <= curve.breaks[curve.pieces()] && curve.breaks[0] <= hi;
    let expected = meets.then(|| answers::oracle::extrema(&curve, [lo, hi]));
    let peaks = extrema(&curve.borrowed(), (lo, hi)).ok().map(|(x, y)| [x, y]);
    assert_eq!(peaks, expected, "{curve:?} on [{lo:?}, {hi:?}]");
});
