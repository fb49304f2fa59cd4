//! Evaluation: values, division and derivatives, at one point and at many.

use super::arguments::{at_one_point, division, expansion, for_each_point};
use super::types::*;
use horner_core::Error;
use horner_core::boundary::{Read, Replace, Write, borrow, table_len};
use horner_core::evaluation::eval_fast::eval_fast;
use horner_core::evaluation::taylor::{Form, expand};
use horner_core::evaluation::{batch, divide, eval};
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

/// p(x) with the chain of dependent steps cut short, for callers who wait on each result.
/// NaN for bad arguments.
///
/// The last bits differ from horner_eval's, though not between machines. The error bound is the
/// same, and the result is finite wherever horner_eval's is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_eval_fast(a: *const f64, len: usize, x: f64) -> f64 {
    // SAFETY: the header's rules for pointers.
    unsafe { at_one_point(a, len, x, eval_fast) }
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

/// out[k * count + j] is the k-th derivative at x[j], for k < orders and j < count, with the bits of
/// horner_derivs. In place: out == x with orders == 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_derivs_many(
    a: *const f64,
    len: usize,
    x: *const f64,
    count: usize,
    out: *mut f64,
    orders: usize,
) -> horner_status {
    let points = Replace(Read(x, count), Write(out, table_len(orders, count)), true);
    status(|| {
        // SAFETY: the header's rules for pointers.
        unsafe { borrow((Read(a, len), points)) }.map(|(a, x)| batch::derivs_many(a, x, orders))
    })
}

/// A polynomial of its own for each point: y[j] is the sum of a[i * count + j] x[j]^i over i < len,
/// with the bits of horner_eval. Each polynomial may have its own padding. In place: y == x.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_eval_each(
    a: *const f64,
    len: usize,
    x: *const f64,
    count: usize,
    y: *mut f64,
) -> horner_status {
    // SAFETY: the header's rules for pointers.
    unsafe {
        for_each_point(Read(a, table_len(len, count)), x, count, y, |a, x| {
            batch::eval_each(a, len, x)
        })
    }
}

/// horner_eval_many in single precision, with fused steps. In place: y == x.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_eval_many_f32(
    a: *const f32,
    len: usize,
    x: *const f32,
    count: usize,
    y: *mut f32,
) -> horner_status {
    // SAFETY: the header's rules for pointers.
    unsafe { for_each_point(Read(a, len), x, count, y, batch::eval_many_f32) }
}

/// w[j] = p(z[j]) for real coefficients, with the bits of horner_eval_many_complex.
/// In place: w == z.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_eval_many_at_complex(
    a: *const f64,
    len: usize,
    z: *const horner_complex,
    count: usize,
    w: *mut horner_complex,
) -> horner_status {
    // SAFETY: the header's rules for pointers.
    unsafe { for_each_point(Read(a, len), z.cast(), count, w.cast(), batch::eval_many_at_complex) }
}

/// w[j] = p(z[j]) for complex coefficients. In place: w == z.
///
/// A step is re' = fma(re, z.re, fma(-im, z.im, a.re)) and im' = fma(re, z.im, fma(im, z.re, a.im)).
/// Infinities get none of the special care of C's Annex G.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_eval_many_complex(
    a: *const horner_complex,
    len: usize,
    z: *const horner_complex,
    count: usize,
    w: *mut horner_complex,
) -> horner_status {
    // SAFETY: the header's rules for pointers.
    unsafe {
        for_each_point(Read(a.cast(), len), z.cast(), count, w.cast(), batch::eval_many_complex)
    }
}
