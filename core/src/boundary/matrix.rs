//! Strided matrices. The gaps between their rows may belong to another argument, so they are
//! borrowed a row at a time and never as one slice.

use super::Output;
use super::arguments::{Argument, Read, Span, Write};
use crate::error::{Error, Result, require};
use crate::limits::MAX_ORDER;
use std::marker::PhantomData;

#[derive(Clone, Copy)]
struct Strided {
    start: *mut f64,
    order: usize,
    stride: usize,
}

impl Strided {
    /// From the first element to the last, gaps included.
    #[inline]
    fn hull(self) -> Result<Span> {
        let before_last_row = self.order.saturating_sub(1).saturating_mul(self.stride);
        let hull = Span::of(self.start, before_last_row.saturating_add(self.order));
        let stride_fits =
            self.stride >= self.order && Span::of(self.start, self.stride).can_exist();
        require(stride_fits && hull.can_exist(), Error::Length).map(|()| hull)
    }

    #[inline]
    fn row(self, i: usize) -> *mut f64 {
        assert!(i < self.order);
        self.start.wrapping_add(i * self.stride)
    }

    /// Whether any row shares an element with the `len` at `start`. Only the last row that begins
    /// at or before `start`, and the row after it, need asking.
    fn touches(self, start: *const f64, len: usize) -> bool {
        let before = start.addr().saturating_sub(self.start.addr()) / (8 * self.stride);
        (before..self.order)
            .take(2)
            .any(|i| Span::of(self.row(i), self.order).overlaps(Span::of(start, len)))
    }
}

/// A square matrix to read and one to write.
pub struct Matrices<'a> {
    input: Strided,
    output: Strided,
    borrow: PhantomData<&'a mut f64>,
}

impl Matrices<'_> {
    #[inline]
    pub fn order(&self) -> usize {
        self.input.order
    }
    #[inline]
    pub fn input_row(&self, i: usize) -> &[f64] {
        // SAFETY: borrow_matrices checked every row.
        unsafe { Read(self.input.row(i), self.order()).view() }
    }
    #[inline]
    pub fn output_row(&mut self, i: usize) -> Output<'_, f64> {
        // SAFETY: borrow_matrices checked every row, and `self` is borrowed for as long.
        unsafe { Write(self.output.row(i), self.order()).view() }
    }
}

/// [`super::borrow`] for coefficients and two matrices, each a pointer and a stride.
///
/// # Safety
/// As [`super::borrow`], for `a` and for each row.
#[inline]
pub unsafe fn borrow_matrices<'a>(
    a: Read<f64>,
    order: usize,
    input: (*const f64, usize),
    output: (*mut f64, usize),
) -> Result<(&'a [f64], Matrices<'a>)> {
    let input = Strided { start: input.0.cast_mut(), order, stride: input.1 };
    let output = Strided { start: output.0, order, stride: output.1 };
    let spans = [a.spans().0, input.hull()?, output.hull()?];
    require(spans[0].can_exist(), Error::Length)?;
    require(!spans.iter().any(|span| span.is_missing()), Error::Null)?;
    require(order <= MAX_ORDER, Error::Limit)?;
    let on_a = spans[2].overlaps(spans[0]) && output.touches(a.0, a.1);
    let on_input =
        spans[2].overlaps(spans[1]) && (0..order).any(|i| output.touches(input.row(i), order));
    require(!on_a && !on_input, Error::Overlap)?;
    // SAFETY: just checked, and the caller vouches for the memory.
    Ok((unsafe { a.view() }, Matrices { input, output, borrow: PhantomData }))
}
