//! How each type of array element travels between memory and vector registers.

use super::Backend;
use super::lanes::{Doubles, Floats};
use crate::Complex64;
use crate::arith::Pair;
use bytemuck::Pod;

/// A type that arrays hold, and its form in registers.
pub trait Element: Copy + Default + Sync {
    type Vector<B: Backend>: Copy;
    fn lanes<B: Backend>() -> usize;
    fn splat<B: Backend>(backend: B, value: Self) -> Self::Vector<B>;
    /// # Safety
    /// The elements that `reach` names are readable.
    unsafe fn load<B: Backend>(backend: B, from: *const Self, reach: Reach) -> Self::Vector<B>;
    /// # Safety
    /// The elements that `reach` names are writable.
    unsafe fn store<B: Backend>(to: *mut Self, reach: Reach, value: Self::Vector<B>);
}

/// Which elements of one vector are read or written.
#[derive(Clone, Copy)]
pub enum Reach {
    Whole,
    /// All of them, at an aligned address, and past the cache.
    Streamed,
    First(usize),
}

macro_rules! real_element {
    ($float:ty, $vector:ident, $lanes:ident, $splat:ident) => {
        impl Element for $float {
            type Vector<B: Backend> = $vector<B>;
            #[inline(always)]
            fn lanes<B: Backend>() -> usize {
                B::$lanes
            }
            #[inline(always)]
            fn splat<B: Backend>(backend: B, value: Self) -> $vector<B> {
                $vector(backend, backend.$splat(value))
            }
            #[inline(always)]
            unsafe fn load<B: Backend>(backend: B, from: *const Self, reach: Reach) -> $vector<B> {
                // SAFETY: the caller's promise.
                $vector(backend, unsafe { load(backend, from, reach) })
            }
            #[inline(always)]
            unsafe fn store<B: Backend>(to: *mut Self, reach: Reach, value: $vector<B>) {
                // SAFETY: the caller's promise.
                unsafe { store(value.0, to, reach, value.1) }
            }
        }
    };
}
real_element!(f64, Doubles, F64_LANES, splat_f64s);
real_element!(f32, Floats, F32_LANES, splat_f32s);

#[inline(always)]
unsafe fn load<B: Backend, T: Pod, V: Pod>(backend: B, from: *const T, reach: Reach) -> V {
    // SAFETY: the promise of Element::load.
    unsafe {
        match reach {
            Reach::First(count) => backend.load_part(from, count),
            _ => from.cast::<V>().read_unaligned(),
        }
    }
}

#[inline(always)]
unsafe fn store<B: Backend, T: Pod, V: Pod>(backend: B, to: *mut T, reach: Reach, v: V) {
    // SAFETY: the promise of Element::store. The sweep ends with the fence that streaming needs.
    unsafe {
        match reach {
            Reach::Whole => to.cast::<V>().write_unaligned(v),
            Reach::Streamed => backend.stream(to.cast(), v),
            Reach::First(count) => backend.store_part(to, count, v),
        }
    }
}

/// The reach, in doubles, of the two vectors that hold `lanes` complex numbers.
#[inline(always)]
fn halves(reach: Reach, lanes: usize) -> (Reach, Reach) {
    match reach {
        Reach::First(count) => {
            (Reach::First((2 * count).min(lanes)), Reach::First((2 * count).saturating_sub(lanes)))
        }
        _ => (reach, reach),
    }
}

impl Element for Complex64 {
    type Vector<B: Backend> = Pair<Doubles<B>>;
    #[inline(always)]
    fn lanes<B: Backend>() -> usize {
        B::F64_LANES
    }
    #[inline(always)]
    fn splat<B: Backend>(backend: B, z: Self) -> Self::Vector<B> {
        Pair { re: Doubles::splat(backend, z.re), im: Doubles::splat(backend, z.im) }
    }
    #[inline(always)]
    unsafe fn load<B: Backend>(backend: B, from: *const Self, reach: Reach) -> Self::Vector<B> {
        let (from, (low, high)) = (from.cast::<f64>(), halves(reach, B::F64_LANES));
        // SAFETY: the two halves are the caller's elements.
        let (re, im) = unsafe {
            backend.unzip(
                load(backend, from, low),
                load(backend, from.wrapping_add(B::F64_LANES), high),
            )
        };
        Pair { re: Doubles(backend, re), im: Doubles(backend, im) }
    }
    #[inline(always)]
    unsafe fn store<B: Backend>(to: *mut Self, reach: Reach, z: Self::Vector<B>) {
        let (backend, to, (low, high)) = (z.re.0, to.cast::<f64>(), halves(reach, B::F64_LANES));
        let (first, second) = backend.unzip(z.re.1, z.im.1);
        // SAFETY: the two halves are the caller's elements.
        unsafe {
            store(backend, to, low, first);
            store(backend, to.wrapping_add(B::F64_LANES), high, second);
        }
    }
}
