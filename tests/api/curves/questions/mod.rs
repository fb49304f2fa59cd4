//! Where a curve meets a level, and where it is least and greatest.

mod arguments;
mod extrema;
mod joints;
mod oracle;
mod pieces;
mod rules;
mod series;
mod walk;

use super::Curve;
use crate::calls::*;
use crate::random::Random;

const ALL: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];

/// With room for `room`. Also checks what is left in the outputs.
fn first(curve: &Curve, y: f64, [lo, hi]: [f64; 2], room: usize) -> Outcome<Vec<f64>> {
    let ((breaks, pieces, a, len), mut x, mut count) = (curve.parts(), vec![MARKER; room], 77_777);
    let status = unsafe {
        horner_curve_solve(
            curve.form,
            breaks,
            pieces,
            a,
            len,
            y,
            lo,
            hi,
            x.as_mut_ptr(),
            room,
            &mut count,
        )
    };
    if status == HORNER_OK || status == HORNER_ERROR_NO_CONVERGENCE {
        assert!(x.drain(count..).all(f64::is_nan) && (status == HORNER_OK || count == 0));
        assert!(x.is_sorted_by(|p, q| p < q) && x.iter().all(|&x| lo <= x && x <= hi), "{x:?}");
    } else {
        assert!(count == 77_777 && x.iter().all(|&x| x == MARKER));
    }
    outcome(status, x)
}

fn solve(curve: &Curve, y: f64, interval: [f64; 2]) -> Vec<f64> {
    first(curve, y, interval, curve.a.len() + 1)
        .unwrap_or_else(|s| panic!("{s}: {curve:?} = {y:?}"))
}

/// The places, and the values.
fn extrema(curve: &Curve, [lo, hi]: [f64; 2]) -> Outcome<[[f64; 2]; 2]> {
    let ((breaks, pieces, a, len), mut x, mut y) = (curve.parts(), [MARKER; 2], [MARKER; 2]);
    let status = unsafe {
        horner_curve_extrema(
            curve.form,
            breaks,
            pieces,
            a,
            len,
            lo,
            hi,
            x.as_mut_ptr(),
            y.as_mut_ptr(),
        )
    };
    assert!(status == HORNER_OK || [x, y] == [[MARKER; 2]; 2]);
    outcome(status, [x, y])
}

/// Hermite's cubics through the data, in doubles as other libraries compute them, and then in `form`.
fn spline(form: horner_form, x: &[f64], y: &[f64], slopes: &[f64]) -> Curve {
    let row = |i: usize| {
        let (h, chord) = (x[i + 1] - x[i], (y[i + 1] - y[i]) / (x[i + 1] - x[i]));
        let excess = (slopes[i] + slopes[i + 1] - 2.0 * chord) / h;
        [y[i], slopes[i], (chord - slopes[i]) / h - excess, excess / h]
    };
    let a: Vec<_> = (0..x.len() - 1).flat_map(row).collect();
    Curve::new(HORNER_FORM_LOCAL, x, &a).convert(form).unwrap()
}

/// With slopes that keep each piece monotonic: 0 at a turn or beside a level piece.
fn monotone(form: horner_form, x: &[f64], y: &[f64]) -> Curve {
    let chord = |i: usize| (y[i + 1] - y[i]) / (x[i + 1] - x[i]);
    let slope = |i: usize| match (chord(i.max(1) - 1), chord(i.min(x.len() - 2))) {
        (left, right) if left * right > 0.0 => 2.0 / (1.0 / left + 1.0 / right),
        _ => 0.0,
    };
    spline(form, x, y, &(0..x.len()).map(slope).collect::<Vec<_>>())
}

/// Ascending by uneven steps of about `step`, with `middle` among them.
fn ascending(random: &mut Random, count: usize, middle: f64, step: f64) -> Vec<f64> {
    let offset = |i: usize| i as f64 - (count / 2) as f64;
    let jitter = |i| middle + step * (offset(i) + 0.45 * random.unit() * offset(i).abs().min(1.0));
    (0..count).map(jitter).collect()
}

/// The series that meets `f` at Chebyshev's points, with the noise of a fit in doubles.
fn fitted(f: impl Fn(f64) -> f64, len: usize) -> Curve {
    let cosine =
        |k: usize| (std::f64::consts::PI * (k % (4 * len)) as f64 / (2 * len) as f64).cos();
    let values: Vec<_> = (0..len).map(|j| f(cosine(2 * j + 1))).collect();
    let sum =
        |k: usize| values.iter().zip(0..).map(|(y, j)| y * cosine(k * (2 * j + 1))).sum::<f64>();
    let a: Vec<_> =
        (0..len).map(|k| sum(k) * if k == 0 { 1.0 } else { 2.0 } / len as f64).collect();
    Curve::new(HORNER_FORM_CHEBYSHEV, &[-1.0, 1.0], &a)
}

fn basis_polynomial(form: horner_form, breaks: [f64; 2], degree: usize) -> Curve {
    Curve::new(form, &breaks, &[vec![0.0; degree], vec![1.0]].concat())
}
