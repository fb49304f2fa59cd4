//! Lanes that each read their own row of a table.
//!
//! Two neighbours in a row are one 16-byte load, and one shuffle then sorts a vector of such pairs.
//! That is half the loads of a gather instruction, which many CPUs run in microcode besides.

use super::{Backend, Doubles};
use crate::arith::{Real, each, two_to};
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
        // SAFETY: k + 1 < len.
        unsafe {
            pairs(
                self.backend,
                #[inline(always)]
                |v, lane| self.rows[v][lane].add(k),
            )
        }
    }
}

impl<'a, B: Backend> Gather<'a, B, 1> {
    /// The first `count` rows, which begin `stride` apart. Spare lanes repeat the last.
    #[inline(always)]
    pub fn evenly(backend: B, table: &'a [f64], [stride, len]: [usize; 2], count: usize) -> Self {
        assert!(count > 0 && (count - 1).saturating_mul(stride).saturating_add(len) <= table.len());
        let rows = each(
            #[inline(always)]
            |lane| table.as_ptr().wrapping_add(lane.min(count - 1) * stride),
        );
        Gather { backend, rows: [rows], len, borrow: PhantomData }
    }
}

/// # Safety
/// Two doubles are readable at `address(v, lane)`, for each lane of `N` vectors.
#[inline(always)]
unsafe fn pairs<B: Backend, const N: usize>(
    backend: B,
    address: impl Fn(usize, usize) -> *const f64,
) -> [[Doubles<B>; N]; 2] {
    let [mut lows, mut highs] = [[Doubles::splat(backend, 0.0); N]; 2];
    for v in 0..N {
        // The pairs of the even lanes, and then those of the odd lanes.
        let mut halves = [B::f64s::zeroed(); 2];
        let pairs = cast_slice_mut::<_, [f64; 2]>(&mut halves);
        for lane in 0..B::F64_LANES {
            // SAFETY: the caller's promise.
            let pair = unsafe { address(v, lane).cast::<[f64; 2]>().read_unaligned() };
            pairs[lane % 2 * (B::F64_LANES / 2) + lane / 2] = pair;
        }
        let (low, high) = backend.unzip(halves[0], halves[1]);
        (lows[v], highs[v]) = (Doubles(backend, low), Doubles(backend, high));
    }
    [lows, highs]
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

    /// Sets `N` vectors of them from `j` on, each to the index nearest to its lane. NaN gives 0.
    #[inline(always)]
    pub fn set_nearest<B: Backend, const N: usize>(&mut self, j: usize, places: [Doubles<B>; N]) {
        // With the cap, the bound is exact, and no rounding mode takes a sum past it.
        let (any, last) = (places[0], (self.last as u64).min(1 << 51) as i64 as f64);
        let indices: [_; N] = each(
            #[inline(always)]
            |v| {
                let within = places[v].larger(any.constant(0.0)).smaller(any.constant(last));
                let shifted = any.0.transmute_u64s_f64s((within + any.constant(two_to(52))).1);
                any.0.xor_u64s(shifted, any.0.splat_u64s(two_to(52).to_bits()))
            },
        );
        self.entries[j..][..N * B::F64_LANES].copy_from_slice(cast_slice(&indices));
    }

    /// Sets `count` of them from `j` on to those of `other` times `stride`.
    #[inline(always)]
    pub fn set_multiples(&mut self, j: usize, count: usize, other: &Self, stride: usize) {
        assert!(other.last.saturating_mul(stride) <= self.last);
        let both = self.entries[j..][..count].iter_mut().zip(&other.entries[j..][..count]);
        match u32::try_from(other.last | stride) {
            // AVX2 multiplies only 32 bits by 32.
            Ok(_) => both.for_each(|(entry, &index)| {
                *entry = u64::from(index as u32) * u64::from(stride as u32)
            }),
            Err(_) => both.for_each(|(entry, &index)| *entry = index * stride as u64),
        }
    }

    /// For each index from `j` on, entries k and k + 1 of the `len` that begin there in `table`.
    #[inline(always)]
    pub fn pair<B: Backend, const N: usize>(
        &self,
        backend: B,
        j: usize,
        (table, len): (&[f64], usize),
        k: usize,
    ) -> [[Doubles<B>; N]; 2] {
        assert!(self.last.saturating_add(len) <= table.len() && k < len.saturating_sub(1));
        let (indices, first) =
            (&self.entries[j..][..N * B::F64_LANES], table.as_ptr().wrapping_add(k));
        // SAFETY: no index is over `last`. The volatile reads keep the compiler from holding an
        // address for each lane, which costs more than reading its index anew for each k.
        unsafe {
            let first = std::ptr::read_volatile(&first);
            pairs(
                backend,
                #[inline(always)]
                |v, lane| {
                    first.add(std::ptr::read_volatile(&indices[v * B::F64_LANES + lane]) as usize)
                },
            )
        }
    }
}

/// The lanes of `values` in their order, at the start of `out`.
#[inline(always)]
pub fn write<B: Backend, const N: usize>(mut out: Output<f64>, values: [Doubles<B>; N]) {
    let to = out.first(N * B::F64_LANES).as_mut_ptr().cast::<B::f64s>();
    for (v, value) in values.into_iter().enumerate() {
        // SAFETY: within `out`.
        unsafe { to.add(v).write_unaligned(value.1) };
    }
}

/// The first `count` lanes of the first `rows` vectors, each at the start of a row of `out`.
#[inline(always)]
pub fn write_rows<B: Backend, const N: usize>(
    mut out: Output<f64>,
    [rows, stride, count]: [usize; 3],
    values: [Doubles<B>; N],
) {
    let end = rows.saturating_sub(1).saturating_mul(stride).saturating_add(count);
    let to = out.first(end).as_mut_ptr();
    for (row, Doubles(backend, lanes)) in values.into_iter().enumerate() {
        // SAFETY: before `end`.
        unsafe {
            if row < rows && count >= B::F64_LANES {
                to.add(row * stride).cast::<B::f64s>().write_unaligned(lanes);
            } else if row < rows {
                backend.store_part(to.add(row * stride), count, lanes);
            }
        }
    }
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
