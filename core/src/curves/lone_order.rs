//! One derivative of a piece in t, without the orders below it: for high orders, which then need no
//! workspace, and for any that overflowed on the way.
//!
//! The m-th derivatives of a basis have a recurrence of three terms too. With p[j] = f[j]^(m) over
//! the constant f[m]^(m), it is p[j + 1] = alpha[j] t p[j] - gamma[j] p[j - 1] from p[m] = 1, and
//! Clenshaw's recurrence sums it. For a series these are Gegenbauer's polynomials, of index 1 or more.
//!
//! # The error
//!
//! Made monic, their recurrence has gamma <= 1/4. Writing each gamma as 1/4 less the rest turns every
//! associated polynomial into a sum of products of Chebyshev's U, with weights that are not negative.
//! So at t it is at most its value at s = max(1, |t|). Step k errs by at most u times
//! 2 |a[k]| + 5 alpha[k] s |b[k + 1]|, and the sum over k of p[k] alpha[k] times a[j]'s share of
//! b[k + 1] is p[j]'. As s p[j]'(s) <= j^2 p[j](s) / 3, the steps and the error of t come to
//! 3.01 j^2 + 2 in the units of `derivs.rs`, and the constant to 3 m + 1. In powers of t, a term
//! passes three roundings and the error of t in each of n - m steps.

use super::curve::Form;
use crate::arith::Real;
use crate::arith::wide::{Compact, Wide};
use crate::evaluation::eval::chain;
use crate::simd::fused;

/// The m-th derivative by x, for 0 < m < `row.len()` and a row without padding.
#[inline(never)]
pub fn lone_order(form: Form, row: &[f64], t: f64, width: f64, m: usize) -> f64 {
    let sum = fused(
        row,
        t,
        #[inline(always)]
        |row, t| match t.is_finite() {
            true => sum_from(form, row, t, m),
            // Each polynomial has the limit of its highest power.
            false => chain(&row[m..], t),
        },
    );
    let overflowed = !sum.is_finite() && t.is_finite() && row[m..].iter().all(|c| c.is_finite());
    let sum =
        if overflowed { sum_from(form, row, Compact(t.into()), m).0 } else { Wide::from(sum) };
    let width = Wide::from(width);
    // f[i]^(i) over f[i - 1]^(i - 1).
    let growth = |i: usize| match form {
        Form::Chebyshev if i > 1 => 2 * i,
        Form::Legendre => 2 * i - 1,
        _ => i,
    };
    (1..=m).fold(sum, |y, i| y * (Wide::from(2.0 * growth(i) as f64) / width)).to_f64()
}

#[inline(always)]
fn sum_from<R: Real>(form: Form, row: &[f64], t: R, m: usize) -> R {
    let degree = row.len() - 1;
    let mut b = [t.constant(row[degree]), t.constant(0.0)];
    for k in (m..degree).rev() {
        let (j, m) = (k as f64, m as f64);
        let (next, after) = (j + 1.0 - m, j + 2.0 - m);
        // alpha[j] and gamma[j + 1].
        let (alpha, gamma) = match form {
            Form::Chebyshev => (2.0 * (j + 1.0) / next, (j + 2.0) * (j + m) / (after * j)),
            Form::Legendre => ((2.0 * j + 1.0) / next, (j + 1.0 + m) / after),
            _ => ((j + 1.0) / next, 0.0),
        };
        let addend = b[1].mul_add(t.constant(-gamma), t.constant(row[k]));
        b = [b[0].mul_add(t.constant(alpha) * t, addend), b[0]];
    }
    b[0]
}
