//! The value at one point: compensated with a bound, and correctly rounded.

use crate::arith::compensated::Compensated;
use crate::error::Result;
use crate::exact::Dyadic;
use crate::limits::check_degree;
use crate::polynomial::{cannot_overflow, check_finite, trimmed};
use crate::simd::fused;
use crate::simd::mode::{forgetting_overflow, in_isolation, in_standard_mode, proofs_hold};
use crate::{exact, scheme};

#[inline(always)]
fn compensated(a: &[f64], x: f64) -> Compensated<f64> {
    match a.len() {
        0 => Compensated::new(0.0),
        len => scheme::evaluate(
            len - 1,
            #[inline(always)]
            |i| Compensated::new(a[i]),
            &x,
        ),
    }
}

#[inline(always)]
pub fn eval_accurate(a: &[f64], x: f64) -> f64 {
    forgetting_overflow(x, move |x| {
        fused(
            a,
            x,
            #[inline(always)]
            |a, x| {
                let result = compensated(trimmed(a), x);
                (result.value(), !result.corrected().is_finite())
            },
        )
    })
}

/// The bits of [`eval_accurate`], and a bound on their error.
#[inline(always)]
pub fn eval_bounded(a: &[f64], x: f64) -> (f64, f64) {
    #[cold]
    #[inline(never)]
    fn without_flags(a: &[f64], x: f64) -> (f64, f64) {
        in_isolation(|| {
            fused(
                a,
                x,
                #[inline(always)]
                |a, x| with_bound(compensated(a, x), a.len(), x),
            )
        })
    }
    in_standard_mode(move || {
        fused(
            trimmed(a),
            x,
            #[inline(always)]
            |a, x| match compensated(a, x) {
                result if result.has_tiny_bound() => without_flags(a, x),
                result => with_bound(result, a.len(), x),
            },
        )
    })
}

#[inline(always)]
fn with_bound(result: Compensated<f64>, len: usize, x: f64) -> (f64, f64) {
    let bound = result.bound(len.saturating_sub(1), x);
    (result.value(), if proofs_hold() { bound } else { f64::INFINITY })
}

/// A value and a bound to decide something by: never subnormal, so that using it raises no flag.
/// For `a` without padding, in the standard mode.
#[inline(always)]
pub(crate) fn bounded(a: &[f64], x: f64) -> (f64, f64) {
    fused(
        a,
        x,
        #[inline(always)]
        |a, x| with_bound(compensated(a, x).without_tiny_bound(), a.len(), x),
    )
}

#[inline(always)]
pub fn eval_exact(a: &[f64], x: f64) -> Result<f64> {
    in_standard_mode(move || {
        let a = trimmed(a);
        check_degree(a)?;
        check_finite(&[x])?;
        if cannot_overflow(a, x)
            && let Some(value) = settled(a, x)
        {
            return Ok(value);
        }
        in_isolation(|| carefully(a, x))
    })
}

/// Rounding is monotonic: if both ends of the interval round to the value, all of it does.
/// A coefficient that is not finite makes the bound infinite, and the difference NaN.
#[inline(always)]
fn settled(a: &[f64], x: f64) -> Option<f64> {
    let (value, bound) = bounded(a, x);
    (value != 0.0 && (value + bound) - (value - bound) == 0.0).then_some(value)
}

#[cold]
fn carefully(a: &[f64], x: f64) -> Result<f64> {
    if !cannot_overflow(a, x)
        && let Some(value) = settled(a, x)
    {
        return Ok(value);
    }
    check_finite(a)?;
    Ok(exact::evaluate(a.len(), 0, &mut |i| a[i].into(), &Dyadic::from(x))?.to_f64())
}
