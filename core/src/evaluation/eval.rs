//! The value at one point.

use crate::by_length;
use crate::polynomial::trimmed;
use crate::scheme;
use crate::simd::fused;

#[inline(always)]
pub fn eval(a: &[f64], x: f64) -> f64 {
    fused(
        a,
        x,
        #[inline(always)]
        |a, x| {
            if !x.is_finite() {
                return without_padding(a, x);
            }
            // At a finite point, steps through padding change nothing but the sign of the zero
            // polynomial. A few cost less than the mispredicted branch that would skip them.
            let value = by_length!(a, [1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17], chain(a, x), {
                if may_be_mostly_padding(a) {
                    return without_padding(a, x);
                }
                chain(a, x)
            });
            if value.to_bits() == (-0f64).to_bits() { without_padding(a, x) } else { value }
        },
    )
}

#[inline(always)]
fn may_be_mostly_padding(a: &[f64]) -> bool {
    a.last().is_none_or(|last| (last.to_bits() | a[a.len() / 2].to_bits()) << 1 == 0)
}

/// `extern "C"` only says "does not unwind", which spares short calls a frame.
#[cold]
#[inline(never)]
// Only a closure can be forced inline.
#[allow(improper_ctypes_definitions, clippy::redundant_closure)]
extern "C" fn without_padding(a: &[f64], x: f64) -> f64 {
    fused(
        trimmed(a),
        x,
        #[inline(always)]
        |a, x| chain(a, x),
    )
}

/// A step for each coefficient, padding included.
#[inline(always)]
pub(crate) fn chain(a: &[f64], x: f64) -> f64 {
    match a.len() {
        0 => 0.0,
        len => scheme::evaluate_short(
            len - 1,
            #[inline(always)]
            |i| a[i],
            &x,
        ),
    }
}
