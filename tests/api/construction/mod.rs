//! Fits, splines and control points.
// Every pointer here comes from a slice, with that slice's length.
#![allow(clippy::undocumented_unsafe_blocks)]

mod control;
mod fit;
mod nist;
mod splines;

use crate::calls::*;
use crate::random::Random;

/// What `call` writes. Also checks that it writes every entry, or after bad input none.
fn written(len: usize, call: impl FnOnce(*mut f64) -> horner_status) -> Outcome<Vec<f64>> {
    let mut out = vec![MARKER; len];
    let status = call(out.as_mut_ptr());
    let as_promised = out.iter().all(|&c| (c == MARKER) == (status != HORNER_OK));
    assert!(as_promised || status == HORNER_ERROR_OVERFLOW, "{status}: {out:?}");
    outcome(status, out)
}

/// From `start`, in steps that are up to so many decades apart.
fn ascending(random: &mut Random, count: usize, start: f64, decades: f64) -> Vec<f64> {
    let step = |x: &mut f64, _| {
        let size = [random.unit(), -1.0, 1.0][random.int(0, 2) as usize];
        Some(std::mem::replace(x, *x + 10f64.powf(size * decades / 2.0)))
    };
    (0..count).scan(start, step).collect()
}

/// Where x starts, how many decades its steps span, and the offset of y.
const TABLES: [[f64; 3]; 4] =
    [[-1.3, 0.5, 0.0], [-0.1, 6.0, 0.0], [1e9, 1.0, 1e7], [1e9, 6.0, 1e7]];

/// That each row is `constant`, and then zeros without a sign.
fn assert_level(a: &[f64], len: usize, constant: f64) {
    let level: Vec<_> = (0..a.len()).map(|k| if k % len == 0 { constant } else { 0.0 }).collect();
    assert_eq!(bits(a), bits(&level), "{a:?}");
}
