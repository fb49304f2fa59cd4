//! Lanes that each read their own row of a table.
//!
//! Two neighbours in a row are one 16-byte load, and one shuffle then sorts a vector of such pairs.
//! That is half the loads of a gather instruction, which many CPUs run in microcode besides.

use super::{Backend, Doubles};
use crate::arith::each;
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

/// An index for each lane of `N` vectors.
#[derive(Clone, Copy)]
pub struct Ranks<B: Backend, const N: usize>(B, [B::u64s; N]);

impl<B: Backend, const N: usize> Ranks<B, N> {
    /// For each lane of `x`, `first` plus the number of `limits` that are at most that lane.
    #[inline(always)]
    pub fn new(x: [Doubles<B>; N], first: usize, limits: &[f64]) -> Self {
        let backend = x[0].0;
        let (zero, one) = (backend.splat_u64s(0), backend.splat_u64s(1));
        let mut counts = [backend.splat_u64s(first as u64); N];
        for &limit in limits {
            let limit = backend.splat_f64s(limit);
            counts = each(
                #[inline(always)]
                |v| {
                    let reached = backend.less_than_or_equal_f64s(limit, x[v].1);
                    backend.add_u64s(counts[v], backend.select_u64s(reached, one, zero))
                },
            );
        }
        Ranks(backend, counts)
    }

    #[inline(always)]
    pub fn store(&self, ranks: &mut [usize]) {
        let counts = cast_slice::<_, u64>(&self.1);
        for (rank, &count) in ranks[..counts.len()].iter_mut().zip(counts) {
            *rank = count as usize;
        }
    }

    /// Each lane's entry among the first `LANES` of `table`, by one permutation for each vector.
    #[inline(always)]
    pub fn pick(&self, table: &[f64]) -> [Doubles<B>; N] {
        let table = Doubles::load(self.0, table);
        each(
            #[inline(always)]
            |v| permuted(table, self.1[v]),
        )
    }
}

/// The tests of the back end's type are decided at compile time.
#[inline(always)]
fn permuted<B: Backend>(table: Doubles<B>, indices: B::u64s) -> Doubles<B> {
    let backend = table.0;
    #[cfg(target_arch = "x86_64")]
    {
        use bytemuck::cast;
        use pulp::x86::{V3, V4};
        let any: &dyn std::any::Any = &backend;
        if let Some(V4 { avx512f, .. }) = any.downcast_ref() {
            let lanes = avx512f._mm512_permutexvar_pd(cast(indices), cast(table.1));
            return Doubles(backend, cast(lanes));
        }
        if let Some(V3 { avx2, .. }) = any.downcast_ref() {
            // AVX2 permutes only floats, and double i is floats 2i and 2i + 1.
            let twice = avx2._mm256_shuffle_epi32::<0b10_10_00_00>(cast(indices));
            let halves = avx2._mm256_add_epi32(twice, twice);
            let halves = avx2._mm256_or_si256(halves, cast([1u64 << 32; 4]));
            return Doubles(backend, cast(avx2._mm256_permutevar8x32_ps(cast(table.1), halves)));
        }
    }
    let indices = cast_slice::<_, u64>(slice::from_ref(&indices));
    Doubles::from_fn(
        backend,
        #[inline(always)]
        |lane| table.lanes()[indices[lane] as usize % B::F64_LANES],
    )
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
