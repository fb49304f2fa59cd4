//! How a batch kernel reads and writes memory: a block of points at a time.
//!
//! The arrays of a batch are tables with one column for each point. Only [`super::sweep`] makes
//! blocks. It gives each column to one, which is why threads can share the tables.

use super::Backend;
use super::element::{Element, Reach};
use super::lanes::Doubles;
use crate::arith::each;
use crate::boundary::{InOut, Output, Placement};
use std::marker::PhantomData;

/// How far ahead of a long sweep its input is requested.
const PREFETCH_BYTES: usize = 4096;
/// A table of this size does not stay in the cache: it is prefetched, or written past the cache.
const LONG_BYTES: usize = 16 << 20;
pub(super) const CACHE_LINE: usize = 64;

/// A row-major table, for reading or (with `WRITE`) for writing.
#[derive(Clone, Copy)]
pub struct Table<'a, T, const WRITE: bool> {
    start: *mut T,
    rows: usize,
    columns: usize,
    pub(super) long: bool,
    borrow: PhantomData<&'a T>,
}
pub type Source<'a, T> = Table<'a, T, false>;
pub type Sink<'a, T> = Table<'a, T, true>;

// SAFETY: a table is reached only through blocks, and no two threads hold blocks of one column.
unsafe impl<T: Sync, const WRITE: bool> Sync for Table<'_, T, WRITE> {}

impl<T, const WRITE: bool> Table<'_, T, WRITE> {
    #[inline(always)]
    fn over(start: *mut T, len: usize, rows: usize, columns: usize) -> Self {
        assert!(rows.checked_mul(columns) == Some(len));
        Table {
            start,
            rows,
            columns,
            long: len * size_of::<T>() >= LONG_BYTES,
            borrow: PhantomData,
        }
    }
    #[inline(always)]
    pub fn rows(&self) -> usize {
        self.rows
    }
    #[inline(always)]
    pub fn columns(&self) -> usize {
        self.columns
    }
    #[inline(always)]
    pub(super) fn address(&self) -> usize {
        self.start.addr()
    }
}

impl<'a, T> Source<'a, T> {
    #[inline(always)]
    pub fn new(entries: &'a [T], rows: usize, columns: usize) -> Self {
        Table::over(entries.as_ptr().cast_mut(), entries.len(), rows, columns)
    }
}

impl<'a, T: Copy> Sink<'a, T> {
    #[inline(always)]
    pub fn new(mut entries: Output<'a, T>, rows: usize, columns: usize) -> Self {
        Table::over(entries.as_mut_ptr(), entries.len(), rows, columns)
    }
}

/// The points of a batch and its `rows` results for each, which may be one array.
#[inline(always)]
pub fn tables<T: Copy>(arrays: InOut<'_, T>, rows: usize) -> (Source<'_, T>, Sink<'_, T>) {
    match arrays.placement() {
        Placement::Apart(x, y) => (Source::new(x, 1, x.len()), Sink::new(y, rows, x.len())),
        Placement::InPlace(x) => {
            let (start, len) = (x.as_mut_ptr(), x.len());
            // What was just read is in the cache, and writing past it would gain nothing.
            let sink = Table { long: false, ..Table::over(start, len, rows, len) };
            (Table::over(start, len, 1, len), sink)
        }
    }
}

/// `N` vectors of consecutive points. All their lanes are in use if `FULL`.
#[derive(Clone, Copy)]
pub struct Block<B, const N: usize, const FULL: bool> {
    pub backend: B,
    pub(super) first: usize,
    /// Points in the block, unless it is `FULL`.
    pub(super) count: usize,
    /// Keeps the block on its thread.
    pub(super) local: PhantomData<*mut ()>,
}

impl<B: Backend, const N: usize, const FULL: bool> Block<B, N, FULL> {
    /// The block's first element in a row, after checking that the table has all of them.
    #[inline(always)]
    pub(super) fn locate<T: Element, const WRITE: bool>(
        self,
        table: &Table<T, WRITE>,
        row: usize,
    ) -> *mut T {
        let count = if FULL { N * T::lanes::<B>() } else { self.count };
        assert!(row < table.rows && self.first + count <= table.columns);
        table.start.wrapping_add(row * table.columns + self.first)
    }

    #[inline(always)]
    fn reach<T: Element>(self, k: usize) -> Reach {
        let lanes = T::lanes::<B>();
        if FULL {
            Reach::Whole
        } else {
            Reach::First(self.count.saturating_sub(k * lanes).min(lanes))
        }
    }

    /// # Safety
    /// `from` comes from `locate`, and the block's elements there are initialised.
    #[inline(always)]
    unsafe fn read<T: Element>(self, from: *const T) -> [T::Vector<B>; N] {
        each(
            #[inline(always)]
            |k| {
                // SAFETY: `reach` stays within the block.
                unsafe {
                    T::load(
                        self.backend,
                        from.wrapping_add(k * T::lanes::<B>()),
                        self.reach::<T>(k),
                    )
                }
            },
        )
    }

    #[inline(always)]
    pub fn splat<T: Element>(self, value: T) -> [T::Vector<B>; N] {
        [T::splat(self.backend, value); N]
    }

    /// Lanes beyond a short block hold zero.
    #[inline(always)]
    pub fn load<T: Element>(self, source: &Source<T>, row: usize) -> [T::Vector<B>; N] {
        let from = self.locate(source, row);
        if FULL && source.long {
            let ahead = from.cast::<u8>().wrapping_add(PREFETCH_BYTES);
            for line in 0..(N * size_of::<T::Vector<B>>()).div_ceil(CACHE_LINE) {
                self.backend.prefetch(ahead.wrapping_add(line * CACHE_LINE));
            }
        }
        // SAFETY: a source is made from a slice.
        unsafe { self.read(from) }
    }

    #[inline(always)]
    pub fn store<T: Element>(self, sink: &Sink<T>, row: usize, values: [T::Vector<B>; N]) {
        let to = self.locate(sink, row);
        if FULL && sink.long && to.addr().is_multiple_of(CACHE_LINE) {
            for (k, value) in values.into_iter().enumerate() {
                // SAFETY: within the block, and aligned.
                unsafe { T::store(to.wrapping_add(k * T::lanes::<B>()), Reach::Streamed, value) };
            }
        } else {
            for (k, value) in values.into_iter().enumerate() {
                // SAFETY: `reach` stays within the block.
                unsafe {
                    T::store(to.wrapping_add(k * T::lanes::<B>()), self.reach::<T>(k), value)
                };
            }
        }
    }

    /// Sets the first `rows` rows to `value`, and lends them as workspace.
    #[inline(always)]
    pub fn fill<'a>(self, sink: &Sink<'a, f64>, rows: usize, value: f64) -> Rows<'a, B, N, FULL> {
        let sink = Table { rows: rows.min(sink.rows), long: false, ..*sink };
        for row in 0..rows {
            self.store(&sink, row, self.splat(value));
        }
        Rows { block: self, sink }
    }
}

/// A block's part of some rows of an output, known to be initialised.
pub struct Rows<'a, B, const N: usize, const FULL: bool> {
    block: Block<B, N, FULL>,
    sink: Sink<'a, f64>,
}

impl<B: Backend, const N: usize, const FULL: bool> Rows<'_, B, N, FULL> {
    #[inline(always)]
    pub fn load(&self, row: usize) -> [Doubles<B>; N] {
        // SAFETY: Block::fill wrote these rows.
        unsafe { self.block.read(self.block.locate(&self.sink, row)) }
    }
    #[inline(always)]
    pub fn store(&mut self, row: usize, values: [Doubles<B>; N]) {
        self.block.store(&self.sink, row, values);
    }
}
