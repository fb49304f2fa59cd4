//! The few operations that pulp lacks, for each instruction set.

use bytemuck::{Pod, cast_slice, cast_slice_mut};
use std::{ptr, slice};

/// A value of an implementing type proves that the CPU has its instructions.
pub trait Backend: pulp::Simd {
    /// `v` with each lane moved up by one, and `first` in lane 0.
    fn shift_in(self, v: Self::f64s, first: f64) -> Self::f64s;

    /// The even lanes of both vectors, and the odd lanes, in an order of the back end's choosing.
    /// Applied twice it changes nothing.
    fn unzip(self, a: Self::f64s, b: Self::f64s) -> (Self::f64s, Self::f64s);

    /// Bit k is lane k. A mask is one byte of such bits, or a word for each lane.
    #[inline(always)]
    fn mask_bits(self, mask: Self::m64s) -> u64 {
        match bytemuck::bytes_of(&mask) {
            &[bits] => bits.into(),
            words => words.chunks(8).rfold(0, |bits, word| bits << 1 | u64::from(word[0] & 1)),
        }
    }

    /// The first `count` elements at `from`, which may be none or all; zeros in the other lanes.
    ///
    /// # Safety
    /// `count` elements are readable, and fit in `V`.
    #[inline(always)]
    unsafe fn load_part<T: Pod, V: Pod>(self, from: *const T, count: usize) -> V {
        let mut v = V::zeroed();
        for (k, lane) in cast_slice_mut::<V, T>(slice::from_mut(&mut v)).iter_mut().enumerate() {
            if k < count {
                // SAFETY: k < count. Volatile, or the loop becomes a call of memcpy.
                *lane = unsafe { from.add(k).read_volatile() };
            }
        }
        v
    }

    /// # Safety
    /// `count` elements are writable, and fit in `V`.
    #[inline(always)]
    unsafe fn store_part<T: Pod, V: Pod>(self, to: *mut T, count: usize, v: V) {
        for (k, &lane) in cast_slice::<V, T>(slice::from_ref(&v)).iter().enumerate() {
            if k < count {
                // SAFETY: k < count. Volatile, or the loop becomes a call of memcpy.
                unsafe { to.add(k).write_volatile(lane) };
            }
        }
    }

    /// Stores past the cache, so that the line is not first read from memory.
    ///
    /// # Safety
    /// `to` is writable and aligned to the size of `V`. [`Self::fence`] comes before any other use.
    #[inline(always)]
    unsafe fn stream<V: Pod>(self, to: *mut V, v: V) {
        // SAFETY: the caller's promise.
        unsafe { ptr::write(to, v) }
    }

    #[inline(always)]
    fn fence(self) {}

    /// A hint, harmless at any address. It aims at the second cache, where the many rows of one
    /// table do not evict each other.
    #[inline(always)]
    fn prefetch(self, _address: *const u8) {}
}

impl Backend for pulp::Scalar {
    #[inline(always)]
    fn shift_in(self, _: f64, first: f64) -> f64 {
        first
    }
    #[inline(always)]
    fn unzip(self, a: f64, b: f64) -> (f64, f64) {
        (a, b)
    }
}

#[cfg(target_arch = "aarch64")]
impl Backend for pulp::aarch64::Neon {
    #[inline(always)]
    fn shift_in(self, v: pulp::f64x2, first: f64) -> pulp::f64x2 {
        pulp::f64x2(first, v.0)
    }
    #[inline(always)]
    fn unzip(self, a: pulp::f64x2, b: pulp::f64x2) -> (pulp::f64x2, pulp::f64x2) {
        (pulp::f64x2(a.0, b.0), pulp::f64x2(a.1, b.1))
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use super::{Backend, Pod};
    use bytemuck::cast;
    use pulp::x86::{V3, V4};
    use pulp::{Simd, f64x4, f64x8};
    use std::arch::x86_64::*;

    macro_rules! cache_control {
        ($stream:ident) => {
            #[inline(always)]
            unsafe fn stream<V: Pod>(self, to: *mut V, v: V) {
                // SAFETY: the caller's promise, and `self` for the instruction.
                unsafe { $stream(to.cast(), cast(v)) }
            }
            #[inline(always)]
            fn fence(self) {
                self.sse._mm_sfence();
            }
            #[inline(always)]
            fn prefetch(self, address: *const u8) {
                self.sse._mm_prefetch::<_MM_HINT_T1>(address.cast());
            }
        };
    }

    // No masked loads here: AMD leaves open whether vmaskmov faults on a lane that is masked off.
    impl Backend for V3 {
        cache_control!(_mm256_stream_pd);

        #[inline(always)]
        fn mask_bits(self, mask: pulp::m64x4) -> u64 {
            self.avx._mm256_movemask_pd(cast(mask)) as u64
        }
        #[inline(always)]
        fn shift_in(self, v: f64x4, first: f64) -> f64x4 {
            let moved = self.avx2._mm256_permute4x64_pd::<0b10_01_00_11>(cast(v));
            cast(self.avx._mm256_blend_pd::<1>(moved, cast(self.splat_f64s(first))))
        }
        #[inline(always)]
        fn unzip(self, a: f64x4, b: f64x4) -> (f64x4, f64x4) {
            let (a, b) = (cast(a), cast(b));
            (cast(self.avx._mm256_unpacklo_pd(a, b)), cast(self.avx._mm256_unpackhi_pd(a, b)))
        }
    }

    /// One bit for each 32 bits of the first `count` elements.
    #[inline(always)]
    fn mask<T>(count: usize) -> __mmask16 {
        ((1u32 << (count * size_of::<T>() / 4)) - 1) as __mmask16
    }

    /// A lane that is masked off cannot fault, but on a page that is absent it costs over 100 ns.
    /// So a vector that would cross into the next page is moved back, to end with the elements.
    /// Returns the bytes to move it by, and the mask that then selects the elements.
    #[inline(always)]
    fn moved_back<T>(first: *const T, count: usize) -> Option<(usize, __mmask16)> {
        const PAGE: usize = 4096;
        const VECTOR: usize = size_of::<__m512>();
        let spare = VECTOR - count * size_of::<T>();
        (first.addr() % PAGE > PAGE - VECTOR).then(|| (spare, mask::<T>(count) << (spare / 4)))
    }

    impl Backend for V4 {
        cache_control!(_mm512_stream_pd);

        #[inline(always)]
        fn shift_in(self, v: f64x8, first: f64) -> f64x8 {
            cast(self.avx512f._mm512_alignr_epi64::<7>(cast(v), cast(self.splat_f64s(first))))
        }
        #[inline(always)]
        fn unzip(self, a: f64x8, b: f64x8) -> (f64x8, f64x8) {
            let (a, b, f) = (cast(a), cast(b), self.avx512f);
            (cast(f._mm512_unpacklo_pd(a, b)), cast(f._mm512_unpackhi_pd(a, b)))
        }
        #[inline(always)]
        unsafe fn load_part<T: Pod, V: Pod>(self, from: *const T, count: usize) -> V {
            if count == 0 {
                return V::zeroed();
            }
            // SAFETY: each mask selects the caller's elements, and other lanes are not touched.
            cast(unsafe {
                match moved_back(from, count) {
                    None => _mm512_maskz_loadu_ps(mask::<T>(count), from.cast()),
                    Some((bytes, mask)) => {
                        let v = _mm512_maskz_loadu_ps(mask, from.wrapping_byte_sub(bytes).cast());
                        _mm512_maskz_compress_ps(mask, v)
                    }
                }
            })
        }
        #[inline(always)]
        unsafe fn store_part<T: Pod, V: Pod>(self, to: *mut T, count: usize, v: V) {
            if count == 0 {
                return;
            }
            // SAFETY: as for the load.
            unsafe {
                match moved_back(to, count) {
                    None => _mm512_mask_storeu_ps(to.cast(), mask::<T>(count), cast(v)),
                    Some((bytes, mask)) => {
                        let v = _mm512_maskz_expand_ps(mask, cast(v));
                        _mm512_mask_storeu_ps(to.wrapping_byte_sub(bytes).cast(), mask, v);
                    }
                }
            }
        }
    }
}
