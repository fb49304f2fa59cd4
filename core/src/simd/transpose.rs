//! Rows of a table that each give one column of an output. Lanes hold rows.

use super::gather::{Gather, MOST_LANES};
use super::{Backend, Doubles};
use crate::arith::each;
use crate::boundary::{Output, Strip, table_len};
use std::marker::PhantomData;
use std::mem::MaybeUninit;
use std::slice::{from_raw_parts, from_raw_parts_mut};

/// Its bounds are checked once, since a call of a few nanoseconds would feel a check for each vector.
pub struct Transpose<'a> {
    table: *const f64,
    stride: usize,
    len: usize,
    count: usize,
    out: *mut f64,
    results: usize,
    borrow: PhantomData<(&'a [f64], &'a mut [f64])>,
}

impl<'a> Transpose<'a> {
    /// Row `row` of each of `count` tables of `rows` by `len`. Each has so many `results`.
    #[inline(always)]
    pub fn new(
        tables: &'a [f64],
        [count, rows, len]: [usize; 3],
        row: usize,
        mut out: Output<'a, f64>,
        results: usize,
    ) -> Self {
        assert!(count > 0 && row < rows && tables.len() >= table_len(table_len(count, rows), len));
        assert!(out.len() == table_len(results, count));
        let (table, stride, out) =
            (tables.as_ptr().wrapping_add(row * len), rows * len, out.as_mut_ptr());
        Transpose { table, stride, len, count, out, results, borrow: PhantomData }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn results(&self) -> usize {
        self.results
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> &'a [f64] {
        assert!(row < self.count);
        // SAFETY: `new` checked it.
        unsafe { from_raw_parts(self.table.add(row * self.stride), self.len) }
    }

    #[inline(always)]
    pub fn out(&mut self) -> Strip<'_, f64> {
        let (start, len) = (self.out.cast::<MaybeUninit<f64>>(), self.results * self.count);
        // SAFETY: the output that `new` was given, and `self` stays borrowed.
        Strip::new(unsafe { from_raw_parts_mut(start, len) }.into(), self.results, self.count)
    }

    /// Writes what `work` makes of each vector of rows, which it is given with the first one's number.
    /// The last vector overlaps the one before it. In the only one, spare lanes repeat the last row.
    #[inline(always)]
    pub fn each<B: Backend, const N: usize>(
        &mut self,
        backend: B,
        mut work: impl FnMut(Gather<B, 1>, usize) -> [Doubles<B>; N],
    ) {
        let Transpose { table: mut start, stride, len, count, out, results, .. } = *self;
        let (mut first, last) = (0, count.saturating_sub(B::F64_LANES));
        let mut offsets: [usize; MOST_LANES] = each(
            #[inline(always)]
            |lane| lane * stride,
        );
        if count < B::F64_LANES {
            offsets = each(
                #[inline(always)]
                |lane| lane.min(count - 1) * stride,
            );
        }
        loop {
            let rows = each(
                #[inline(always)]
                |lane| start.wrapping_add(offsets[lane]),
            );
            // SAFETY: these rows are among those that `new` checked.
            let values = work(unsafe { Gather::from_starts(backend, rows, len) }, first);
            for (m, Doubles(_, values)) in values.into_iter().enumerate() {
                let to = out.wrapping_add(m * count + first);
                // SAFETY: so are their columns.
                unsafe {
                    if m < results && count >= B::F64_LANES {
                        to.cast::<B::f64s>().write_unaligned(values);
                    } else if m < results {
                        backend.store_part(to, count, values);
                    }
                }
            }
            if first == last {
                return;
            }
            let step = B::F64_LANES.min(last - first);
            (first, start) = (first + step, start.wrapping_add(step * stride));
        }
    }
}
