//! Lanes that each read their own row of a table.
//!
//! Two neighbours in a row are one 16-byte load, and one shuffle then sorts a vector of such pairs.
//! That is half the loads of a gather instruction, which many CPUs run in microcode besides.

use super::{Backend, Doubles};
use crate::arith::{Real, each, two_to};
use crate::boundary::Output;
use bytemuck::{Zeroable, cast_slice, cast_slice_mut, pod_read_unaligned};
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
    /// # Safety
    /// Each lane's start has `len` doubles to read, for as long as this lives.
    #[inline(always)]
    pub(super) unsafe fn from_starts(
        backend: B,
        starts: [*const f64; MOST_LANES],
        len: usize,
    ) -> Self {
        Gather { backend, rows: [starts], len, borrow: PhantomData }
    }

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

    /// Sets `N` vectors of them from `j` on, each to the index nearest to its lane. A lane that is
    /// NaN, or 2^31 or more in size, gets some index.
    #[inline(always)]
    pub fn set_nearest<B: Backend, const N: usize>(&mut self, j: usize, places: [Doubles<B>; N]) {
        let last = places[0].0.splat_u64s(self.last.min(i32::MAX as usize) as u64);
        // The sum's low half is the nearest integer. The high half of `last` clears its other half.
        let indices: [_; N] = each(
            #[inline(always)]
            |v| {
                let mut sum = [(places[v] + places[v].constant(1.5 * two_to(52))).1];
                for (half, &most) in
                    cast_slice_mut::<_, i32>(&mut sum).iter_mut().zip(cast_slice(&[last]))
                {
                    *half = (*half).max(0).min(most);
                }
                sum[0]
            },
        );
        self.entries[j..][..N * B::F64_LANES].copy_from_slice(cast_slice(&indices));
    }

    /// Sets `N` vectors of them from `j` on, each to `first` plus the number of `limits` that are at
    /// most its lane of `x`.
    #[inline(always)]
    pub fn set_ranks<B: Backend, const N: usize>(
        &mut self,
        j: usize,
        x: [Doubles<B>; N],
        first: usize,
        limits: &[f64],
    ) {
        assert!(first <= self.last && limits.len() <= self.last - first);
        let backend = x[0].0;
        let (zero, one) = (backend.splat_u64s(0), backend.splat_u64s(1));
        let mut ranks = [backend.splat_u64s(first as u64); N];
        for &limit in limits {
            ranks = each(
                #[inline(always)]
                |v| {
                    let reached =
                        backend.less_than_or_equal_f64s(backend.splat_f64s(limit), x[v].1);
                    backend.add_u64s(ranks[v], backend.select_u64s(reached, one, zero))
                },
            );
        }
        self.entries[j..][..N * B::F64_LANES].copy_from_slice(cast_slice(&ranks));
    }

    /// Sets the first `count` to those of `other` times `stride`.
    #[inline(always)]
    pub fn set_multiples(&mut self, count: usize, other: &Self, stride: usize) {
        assert!(other.last.saturating_mul(stride) <= self.last);
        let (to, from) = (&mut self.entries[..count], &other.entries[..count]);
        if u32::try_from(self.last).is_ok() {
            // AVX2 has no product of 64 bits.
            let halves = cast_slice_mut::<_, u32>(to).iter_mut().zip(cast_slice::<_, u32>(from));
            halves.for_each(|(to, from)| *to = from.wrapping_mul(stride as u32));
        } else {
            to.iter_mut().zip(from).for_each(|(to, from)| *to = from * stride as u64);
        }
    }

    /// For each of `N` vectors of them from `j` on, the lanes of `from` that they name.
    #[inline(always)]
    pub fn pick<B: Backend, const N: usize>(&self, j: usize, from: Doubles<B>) -> [Doubles<B>; N] {
        let indices = &self.entries[j..][..N * B::F64_LANES];
        each(
            #[inline(always)]
            |v| {
                permuted(
                    from,
                    pod_read_unaligned(cast_slice(&indices[v * B::F64_LANES..][..B::F64_LANES])),
                )
            },
        )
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

/// The lanes of `values` in their order, at the start of `out`.
#[inline(always)]
pub fn write<B: Backend, const N: usize>(mut out: Output<f64>, values: [Doubles<B>; N]) {
    let to = out.first(N * B::F64_LANES).as_mut_ptr().cast::<B::f64s>();
    for (v, value) in values.into_iter().enumerate() {
        // SAFETY: within `out`.
        unsafe { to.add(v).write_unaligned(value.1) };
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
