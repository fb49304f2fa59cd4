//! The inverse of a straight line. With a slope such as 1 or 10, solutions often lie exactly halfway
//! between two doubles, where no enclosure could round them.

use crate::arith::compensated::two_sum;
use crate::arith::{Real, U, two_to};

/// The double nearest to (head + tail) / slope, or NaN. `tail` is what rounding `head` left out.
///
/// The quotient is q + (r + tail) / slope, with the exact remainder r of q = head / slope. The second
/// term is computed within 3u of itself, and is known to be exact if neither of its steps leaves a
/// remainder. The limits on q and `head` keep underflow far below anything that could move q.
#[inline(always)]
pub fn quotient<R: Real>((head, tail): (R, R), slope: R) -> R {
    let (zero, nan) = (head.constant(0.0), head.constant(f64::NAN));
    let q = head / slope;
    let (rest, lost) = two_sum((-q).mul_add(slope, head), tail);
    let correction = rest / slope;
    let left_over = (-correction).mul_add(slope, rest).abs() + lost.abs();
    let error = zero.if_below(left_over, correction.abs() * q.constant(8.0 * U), zero);
    let (low, high) = (q + (correction - error), q + (correction + error));
    let x = q.abs().if_below(q.constant(two_to(500)), low.if_below(high, nan, low), nan);
    q.constant(two_to(-500)).if_below(q.abs().smaller(head.abs()), x, nan)
}

#[test]
fn a_quotient_far_from_a_tie_is_rounded() {
    use crate::exact::Dyadic;
    for k in 1..200 {
        let (head, tail) = two_sum(0.37 * f64::from(k), 1.0 / f64::from(k + 2));
        let slope = 1.0 / f64::from(k) - 0.013;
        let exact = (&Dyadic::from(head) + &tail.into()).divided(&slope.into(), 300);
        assert_eq!(quotient((head, tail), slope), exact.to_f64(), "{k}");
    }
}
