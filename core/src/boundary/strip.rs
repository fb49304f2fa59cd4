//! Some columns of a row-major output, which a thread can have to itself.

use super::Output;
use std::marker::PhantomData;
use std::mem::MaybeUninit;

pub struct Strip<'a, T> {
    start: *mut T,
    rows: usize,
    columns: usize,
    stride: usize,
    borrow: PhantomData<&'a mut T>,
}

// SAFETY: like a `&mut [T]`, a strip is the only way to its elements.
unsafe impl<T: Send> Send for Strip<'_, T> {}

impl<'a, T: Copy> Strip<'a, T> {
    #[inline(always)]
    pub fn new(mut table: Output<'a, T>, rows: usize, columns: usize) -> Self {
        assert!(rows.checked_mul(columns) == Some(table.len()));
        Strip { start: table.as_mut_ptr(), rows, columns, stride: columns, borrow: PhantomData }
    }

    #[inline(always)]
    pub fn rows(&self) -> usize {
        self.rows
    }

    #[inline(always)]
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// A copy, which unlike a reference can stay in registers.
    #[inline(always)]
    pub fn lent(&mut self) -> Strip<'_, T> {
        Strip { ..*self }
    }

    /// Gives away the first columns.
    #[inline(always)]
    pub fn split_off(&mut self, columns: usize) -> Self {
        let first = Strip { columns, ..*self };
        self.columns = self.columns.checked_sub(columns).expect("within the strip");
        self.start = self.start.wrapping_add(columns);
        first
    }

    #[inline(always)]
    pub fn row(&mut self, row: usize) -> Output<'_, T> {
        assert!(row < self.rows);
        let start = self.start.wrapping_add(row * self.stride).cast::<MaybeUninit<T>>();
        // SAFETY: a part of the table that no other strip has, and `self` stays borrowed.
        unsafe { std::slice::from_raw_parts_mut(start, self.columns) }.into()
    }

    /// `len` rows at once, `step` apart from row `first` on, and then empty ones.
    #[inline(always)]
    pub fn rows_apart<const N: usize>(
        &mut self,
        first: usize,
        step: usize,
        len: usize,
    ) -> [Output<'_, T>; N] {
        assert!(
            step > 0 && len > 0 && (len - 1).saturating_mul(step).saturating_add(first) < self.rows
        );
        std::array::from_fn(|i| {
            let (row, columns) =
                if i < len { (first + i * step, self.columns) } else { (first, 0) };
            let start = self.start.wrapping_add(row * self.stride).cast::<MaybeUninit<T>>();
            // SAFETY: as for one row, and no two of these share an element.
            unsafe { std::slice::from_raw_parts_mut(start, columns) }.into()
        })
    }

    /// Sets one column of `len` rows, `step` apart from row `first` on, and lends those entries.
    #[inline(always)]
    pub fn spaced(
        &mut self,
        column: usize,
        [first, step, len]: [usize; 3],
        value: T,
    ) -> Spaced<'_, T> {
        for i in 0..len {
            self.row(first + i * step).set(column, value);
        }
        let start = self.start.wrapping_add(first * self.stride + column);
        Spaced { start, len, stride: step * self.stride, borrow: PhantomData }
    }
}

/// Evenly spaced entries of a strip, known to be initialised.
pub struct Spaced<'a, T> {
    start: *mut T,
    len: usize,
    stride: usize,
    borrow: PhantomData<&'a mut T>,
}

impl<T: Copy> Spaced<'_, T> {
    #[inline(always)]
    pub fn get(&self, i: usize) -> T {
        assert!(i < self.len);
        // SAFETY: `Strip::spaced` wrote this entry.
        unsafe { self.start.add(i * self.stride).read() }
    }
    #[inline(always)]
    pub fn set(&mut self, i: usize, value: T) {
        assert!(i < self.len);
        // SAFETY: as above.
        unsafe { self.start.add(i * self.stride).write(value) }
    }
}
