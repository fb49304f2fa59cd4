//! Lanes that each read their own row of a table.
//!
//! Two neighbours in a row are one 16-byte load, and one shuffle then sorts a vector of such pairs.
//! That is half the loads of a gather instruction, which many CPUs run in microcode besides.

use super::{Backend, Doubles};
use crate::arith::{Real, two_to};
use crate::boundary::Output;
use bytemuck::{Zeroable, cast_slice, cast_slice_mut};
use std::marker::PhantomData;
use std::slice;

/// Doubles in the widest vector.
pub const MOST_LANES: usize = 8;

/// A row for each lane of `N` vectors.
pub struct Gather<'a, B, const N: usize> {
    backend: B,
    /// Each of the first lanes has `len` doubles to read.
    rows: [[*const f64; MOST_LANES]; N],
    len: usize,
    borrow: PhantomData<&'a [f64]>,
}

impl<'a, B: Backend, const N: usize> Gather<'a, B, N> {
    /// Lane j reads the `len` entries from `indices[j] * stride` on, or the table's last.
    #[inline(always)]
    pub fn new(backend: B, table: &'a [f64], stride: usize, len: usize, indices: &[usize]) -> Self {
        let last = table.len().checked_sub(len).expect("a row");
        let mut rows = [[table.as_ptr(); MOST_LANES]; N];
        for (rows, indices) in
            rows.iter_mut().zip(indices[..N * B::F64_LANES].chunks_exact(B::F64_LANES))
        {
            for (row, index) in rows.iter_mut().zip(indices) {
                *row = table.as_ptr().wrapping_add(index.wrapping_mul(stride).min(last));
            }
        }
        Gather { backend, rows, len, borrow: PhantomData }
    }

    /// Entries k and k + 1 of each row.
    #[inline(always)]
    pub fn pair(&self, k: usize) -> [[Doubles<B>; N]; 2] {
        assert!(k < self.len.saturating_sub(1));
        let backend = self.backend;
        let mut both = [[Doubles::splat(backend, 0.0); N]; 2];
        for (v, rows) in self.rows.iter().enumerate() {
            // The pairs of the even lanes, and then those of the odd lanes.
            let mut halves = [B::f64s::zeroed(); 2];
            let pairs = cast_slice_mut::<_, [f64; 2]>(&mut halves);
            for (lane, row) in rows[..B::F64_LANES].iter().enumerate() {
                // SAFETY: k + 1 < len.
                let pair = unsafe { row.add(k).cast::<[f64; 2]>().read_unaligned() };
                pairs[lane % 2 * (B::F64_LANES / 2) + lane / 2] = pair;
            }
            let (low, high) = backend.unzip(halves[0], halves[1]);
            (both[0][v], both[1][v]) = (Doubles(backend, low), Doubles(backend, high));
        }
        both
    }
}

/// Indices that are known to be at most `last`, so that a gather need not check each.
#[repr(C, align(64))]
pub struct Indices<const LEN: usize> {
    entries: [u64; LEN],
    last: usize,
}

impl<const LEN: usize> Indices<LEN> {
    #[inline(always)]
    pub fn new(last: usize) -> Self {
        Indices { entries: [0; LEN], last }
    }

    #[inline(always)]
    pub fn get(&self, j: usize) -> usize {
        self.entries[j] as usize
    }

    #[inline(always)]
    pub fn set(&mut self, j: usize, index: usize) {
        self.entries[j] = index.min(self.last) as u64;
    }

    #[inline(always)]
    pub fn fill(&mut self, j: usize, count: usize, index: usize) {
        self.entries[j..][..count].fill(index.min(self.last) as u64);
    }

    /// Sets a vector of them from `j` on, each to the index nearest to its lane. NaN gives 0.
    #[inline(always)]
    pub fn set_nearest<B: Backend>(&mut self, j: usize, places: Doubles<B>) {
        // With the cap, both the bound and the sum are exact enough in any rounding mode.
        let (backend, last) = (places.0, (self.last as u64).min(1 << 51) as i64 as f64);
        let within = places.larger(places.constant(0.0)).smaller(places.constant(last));
        let shifted = backend.transmute_u64s_f64s((within + places.constant(two_to(52))).1);
        let indices = backend.xor_u64s(shifted, backend.splat_u64s(two_to(52).to_bits()));
        self.entries[j..][..B::F64_LANES].copy_from_slice(cast_slice(&[indices]));
    }

    /// [`Gather::new`] with the indices from `j` on. The table has a row for each possible index.
    #[inline(always)]
    pub fn gather<'a, B: Backend, const N: usize>(
        &self,
        backend: B,
        j: usize,
        table: &'a [f64],
        [stride, len]: [usize; 2],
    ) -> Gather<'a, B, N> {
        assert!(self.last.saturating_mul(stride).saturating_add(len) <= table.len());
        let (mut rows, indices) =
            ([[table.as_ptr(); MOST_LANES]; N], &self.entries[j..][..N * B::F64_LANES]);
        for (rows, indices) in rows.iter_mut().zip(indices.chunks_exact(B::F64_LANES)) {
            for (row, &index) in rows.iter_mut().zip(indices) {
                *row = table.as_ptr().wrapping_add(index as usize * stride);
            }
        }
        Gather { backend, rows, len, borrow: PhantomData }
    }
}

/// The lanes of `values` in their order, as many as `out` has room for.
#[inline(always)]
pub fn write<B: Backend, const N: usize>(mut out: Output<f64>, values: [Doubles<B>; N]) {
    let (to, len, lanes) = (out.as_mut_ptr(), out.len(), B::F64_LANES);
    if len >= N * lanes {
        for (v, value) in values.into_iter().enumerate() {
            // SAFETY: within `out`.
            unsafe { to.add(v * lanes).cast::<B::f64s>().write_unaligned(value.1) };
        }
        return;
    }
    let mut rest = values[0];
    for v in 1..N {
        if len >= v * lanes {
            // SAFETY: as above.
            unsafe { to.add((v - 1) * lanes).cast::<B::f64s>().write_unaligned(rest.1) };
            rest = values[v];
        }
    }
    // SAFETY: the entries after the last whole vector.
    unsafe { rest.0.store_part(to.add(len - len % lanes), len % lanes, rest.1) };
}

impl<B: Backend> Doubles<B> {
    /// Lane k is what lane k + `by` was, counted around the end.
    #[inline(always)]
    pub fn rotated(self, by: usize) -> Self {
        Doubles::from_fn(
            self.0,
            #[inline(always)]
            |lane| self.lanes()[(lane + by) % B::F64_LANES],
        )
    }

    #[inline(always)]
    pub fn lanes_mut(&mut self) -> &mut [f64] {
        cast_slice_mut(slice::from_mut(&mut self.1))
    }
}
