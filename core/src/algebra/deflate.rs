//! Composite deflation (Peters and Wilkinson).
//!
//! At a root r the terms a_i r^i sum to zero, so quotient coefficient j can be had from the terms
//! above j, by synthetic division, or from the others, by running it backward. Each is taken from
//! the side without the largest term, whose rounding error would swamp the rest.

use crate::arith::Real;
use crate::arith::wide::Wide;
use crate::boundary::InOut;
use crate::evaluation::divide::with_true_degree;
use crate::scheme::{self, Entries};
use crate::simd::fused;
use crate::simd::mode::untrapped;

pub fn deflate(arrays: InOut<f64>, root: f64) {
    with_true_degree(arrays, |degree, arrays| {
        let split = largest_term(&arrays.input()[..degree], root);
        let mut entry = 0.0;
        for j in 0..split {
            entry = (entry - arrays.get(j)) / root;
            arrays.set(j, entry);
        }
        let mut upper = arrays.after(split);
        // The remainder is not wanted, and may overflow.
        untrapped(|| {
            fused(
                &mut upper,
                root,
                #[inline(always)]
                |upper, root| scheme::divide(degree - split, upper, &root),
            )
        });
    });
}

/// The first i where |a_i r^i| is largest, or 0 if a term is not finite, lest it be lost. The leading
/// term is left out, so that the quotient keeps the leading coefficient exactly.
fn largest_term(a: &[f64], root: f64) -> usize {
    if !root.is_finite() || !a.iter().all(|c| c.is_finite()) {
        return 0;
    }
    let (root, mut power) = (Wide::from(root.abs()), Wide::from(1.0));
    let mut largest = (0, Wide::ZERO);
    for (i, &coefficient) in a.iter().enumerate() {
        let term = Wide::from(coefficient).abs() * power;
        if largest.1.is_below(term) {
            largest = (i, term);
        }
        power = power * root;
    }
    largest.0
}
