//! Lists of arguments that several functions share.

use super::types::*;
use horner_core::boundary::{InOut, Optional, Read, Replace, Write, borrow, table_len};
use horner_core::{Error, Result, require};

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

/// Empty where NULL stands for {-1, 1}.
#[inline(always)]
pub(super) fn breaks_of(breaks: *const f64, pieces: usize) -> Result<Read<f64>> {
    require(pieces > 0, Error::Length)?;
    Ok(Read(breaks, if breaks.is_null() && pieces == 1 { 0 } else { pieces.saturating_add(1) }))
}

#[inline(always)]
pub(super) fn rows(a: *const f64, count: usize, len: usize) -> Read<f64> {
    Read(a, table_len(count, len))
}

/// An input, and an output as long that may be the same pointer.
#[inline(always)]
pub(super) fn in_place<T>(input: *const T, output: *mut T, len: usize) -> Replace<T> {
    Replace(Read(input, len), Write(output, len), true)
}
