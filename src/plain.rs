//! The plain scheme: values, division and the port of HORNER.

use super::types::*;
use horner_core::boundary::{InOut, Optional, Read, Replace, Write, borrow};
use horner_core::taylor::{Form, expand};
use horner_core::{Error, Result, batch, divide, eval};
use std::ffi::c_int;

/// p(x), by one fused multiply-add for each degree. NaN for bad arguments.
///
/// With n the degree and u = 2^-53, the error is at most n u / (1 - n u) times the sum of
/// |a[i]| |x|^i, barring underflow and overflow. A constant has its value at any x, even NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_eval(a: *const f64, len: usize, x: f64) -> f64 {
    // SAFETY: the header's rules for pointers.
    unsafe { at_one_point(a, len, x, eval::eval) }
}

/// y[j] = p(x[j]) for j < count, on vector instructions, with the bits of horner_eval.
/// In place: y == x.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_eval_many(
    a: *const f64,
    len: usize,
    x: *const f64,
    count: usize,
    y: *mut f64,
) -> horner_status {
    // SAFETY: the header's rules for pointers.
    unsafe { for_each_point(Read(a, len), x, count, y, batch::eval_many) }
}

/// Divides by a linear factor: p(x) = (x - x0) q(x) + r.
///
/// quotient has len - 1 entries, and none if len is 0. remainder may be NULL; it has the bits of
/// horner_eval. In place: quotient == a, and a[len - 1] is then left as it was.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_divide(
    a: *const f64,
    len: usize,
    x0: f64,
    quotient: *mut f64,
    remainder: *mut f64,
) -> horner_status {
    // SAFETY: the header's rules for pointers.
    unsafe { division(a, len, quotient, remainder, |arrays| divide::divide(arrays, x0)) }
}

/// The expansion about x0: out[k] is the coefficient of (x - x0)^k, for k < out_len.
///
/// Takes time in proportion to len * out_len. out[0] has the bits of horner_eval, and no entry
/// depends on out_len. In place: out == a with out_len == len.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_taylor(
    a: *const f64,
    len: usize,
    x0: f64,
    out: *mut f64,
    out_len: usize,
) -> horner_status {
    status(|| {
        // SAFETY: the header's rules for pointers.
        unsafe { expansion(a, len, out, out_len) }.map(|arrays| expand(arrays, x0, Form::Taylor))
    })
}

/// out[k] is the k-th derivative at x0, for k < out_len.
///
/// It is horner_taylor's entry times k!, with k! rounded to 53 bits but with no limit on its
/// exponent: only the product can overflow, and 0 stays 0. In place: out == a with out_len == len.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_derivs(
    a: *const f64,
    len: usize,
    x0: f64,
    out: *mut f64,
    out_len: usize,
) -> horner_status {
    status(|| {
        // SAFETY: the header's rules for pointers.
        unsafe { expansion(a, len, out, out_len) }
            .map(|arrays| expand(arrays, x0, Form::Derivatives))
    })
}

/// The ALGOL procedure HORNER(n, a, k, r, x0, b) of 1969, with its own arguments.
///
/// a[0..n] are the coefficients. r[0..k] gets what horner_derivs gives if b is not 0, and else what
/// horner_taylor gives. A negative n or k is HORNER_ERROR_LENGTH. In place: r == a with k == n.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_algol(
    n: c_int,
    a: *const f64,
    k: c_int,
    r: *mut f64,
    x0: f64,
    b: c_int,
) -> horner_status {
    let len = |last: c_int| usize::try_from(last).map(|last| last + 1).map_err(|_| Error::Length);
    let form = if b != 0 { Form::Derivatives } else { Form::Taylor };
    // SAFETY: the header's rules for pointers.
    status(|| unsafe { expansion(a, len(n)?, r, len(k)?) }.map(|arrays| expand(arrays, x0, form)))
}

/// The arguments of horner_eval. There is no guard, so that the call can end in a jump: `kernel`
/// must have no way to panic.
#[inline(always)]
pub(super) unsafe fn at_one_point(
    a: *const f64,
    len: usize,
    x: f64,
    kernel: impl FnOnce(&[f64], f64) -> f64,
) -> f64 {
    #[cold]
    #[inline(never)]
    fn refuse() -> f64 {
        // Opaque, or the compiler merges this exit with the other and keeps a stack frame for it.
        std::hint::black_box(f64::NAN)
    }
    // SAFETY: the caller's promise.
    match unsafe { borrow((Read(a, len),)) } {
        Ok((a,)) => kernel(a, x),
        Err(_) => refuse(),
    }
}

/// The arguments that every batch with one result for each point has.
#[inline(always)]
pub(super) unsafe fn for_each_point<C, T>(
    a: Read<C>,
    x: *const T,
    count: usize,
    y: *mut T,
    kernel: impl FnOnce(&[C], InOut<T>),
) -> horner_status {
    let points = Replace(Read(x, count), Write(y, count), true);
    // SAFETY: the caller's promise.
    status(|| unsafe { borrow((a, points)) }.map(|(a, points)| kernel(a, points)))
}

/// The arguments of horner_divide, for any `divide` that returns the remainder.
#[inline(always)]
pub(super) unsafe fn division(
    a: *const f64,
    len: usize,
    quotient: *mut f64,
    remainder: *mut f64,
    divide: impl FnOnce(InOut<f64>) -> f64,
) -> horner_status {
    let arrays = Replace(Read(a, len), Write(quotient, len.saturating_sub(1)), true);
    status(|| {
        // SAFETY: the caller's promise.
        unsafe { borrow((arrays, Optional(remainder, 1))) }.map(|(arrays, r)| r.put(divide(arrays)))
    })
}

/// The arrays of horner_taylor.
#[inline(always)]
pub(super) unsafe fn expansion<'a>(
    a: *const f64,
    len: usize,
    out: *mut f64,
    out_len: usize,
) -> Result<InOut<'a, f64>> {
    // SAFETY: the caller's promise.
    unsafe { borrow((Replace(Read(a, len), Write(out, out_len), out_len == len),)) }
        .map(|(arrays,)| arrays)
}
