//! Kernels for other shapes of work and other types of number.

use super::plain::{at_one_point, for_each_point};
use super::types::*;
use horner_core::batch;
use horner_core::boundary::{Read, Replace, Write, borrow, table_len};
use horner_core::eval_fast::eval_fast;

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
