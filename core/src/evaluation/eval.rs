//! The value at one point.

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
            // At a finite point, steps through padding change nothing but the sign of the zero
            // polynomial. They cost less than the mispredicted branch that would skip them.
            if !x.is_finite() || may_be_mostly_padding(a) {
                return without_padding(a, x);
            }
            let value = chain(a, x);
            if value.to_bits() == (-0f64).to_bits() { without_padding(a, x) } else { value }
        },
    )
}

#[inline(always)]
fn may_be_mostly_padding(a: &[f64]) -> bool {
    a.len() > 17 && (a[a.len() - 1].to_bits() | a[a.len() / 2].to_bits()) << 1 == 0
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
