//! The pieces that take given derivatives at both their ends.

use super::table::{are_finite, check};
use crate::arith::factorial::times_factorial;
use crate::arith::twice::Twice;
use crate::boundary::Output;
use crate::error::{Error, Result, require};
use crate::scheme;
use crate::simd::fused;
use crate::simd::mode::in_isolation;

const MOST_ORDERS: usize = 8;

/// Two or more points. `y` has a row for each order, and `a` has `2 * orders` for each piece.
pub fn hermite(x: &[f64], y: &[f64], orders: usize, a: Output<f64>) -> Result {
    in_isolation(|| {
        require((1..=MOST_ORDERS).contains(&orders), Error::Domain)?;
        check(x, y)?;
        let a = a.fill(0.0);
        fused(
            &mut *a,
            orders,
            #[inline(always)]
            |a, orders| {
                let mut left = taylor(y, x.len(), orders, 0);
                for (i, row) in a.chunks_exact_mut(2 * orders).enumerate() {
                    let right = taylor(y, x.len(), orders, i + 1);
                    piece(&left[..orders], right, Twice::sum(x[i + 1], -x[i]), row);
                    left = right;
                }
            },
        );
        require(are_finite(a), Error::Overflow)
    })
}

/// The Taylor coefficients at point `j`.
#[inline(always)]
fn taylor(y: &[f64], count: usize, orders: usize, j: usize) -> [Twice; MOST_ORDERS] {
    let mut terms = [Twice::new(0.0); MOST_ORDERS];
    for (k, term) in terms[..orders].iter_mut().enumerate() {
        let derivative = Twice::new(y[k * count + j]);
        *term = if k < 2 { derivative } else { derivative / Twice::new(times_factorial(1.0, k)) };
    }
    terms
}

/// Newton's form on the left end, taken once for each order, and then the right end as often.
#[inline(always)]
fn piece(left: &[Twice], mut right: [Twice; MOST_ORDERS], width: Twice, row: &mut [f64]) {
    let (differences, (low, high)) = (&mut right[..left.len()], row.split_at_mut(left.len()));
    // Entry j is the divided difference with the right end j + 1 times. Each round adds the left.
    for (out, &term) in low.iter_mut().zip(left) {
        *out = term.high;
        let mut before = term;
        for difference in differences.iter_mut() {
            before = (*difference - before) / width;
            *difference = before;
        }
    }
    // They multiply powers of x less the right end, and are wanted about the left.
    for (k, out) in high.iter_mut().enumerate() {
        scheme::pass(&mut differences[k..], &-width);
        *out = differences[k].high;
    }
}
