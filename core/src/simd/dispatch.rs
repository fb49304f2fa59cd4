//! Chooses a back end once, and enters code compiled for it.

use super::Backend;
use super::twin::Twins;
use crate::boundary::environment;
use std::ffi::CStr;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

const UNKNOWN: u8 = 0;
const SCALAR: u8 = 1;
const NEON: u8 = 2;
const AVX2: u8 = 3;
const AVX512: u8 = 4;
const NAMES: [&CStr; 5] = [c"", c"scalar", c"neon", c"avx2", c"avx512"];

/// An atomic and no lock: racing threads compute the same value, and `fork` finds nothing held.
static LEVEL: AtomicU8 = AtomicU8::new(UNKNOWN);

fn is_available(level: u8) -> bool {
    match level {
        #[cfg(target_arch = "x86_64")]
        AVX512 => pulp::x86::V4::is_available(),
        #[cfg(target_arch = "x86_64")]
        AVX2 => pulp::x86::V3::is_available(),
        #[cfg(target_arch = "aarch64")]
        NEON => pulp::aarch64::Neon::is_available(),
        _ => level == SCALAR,
    }
}

/// `extern "C"` tells callers that this does not unwind, so they need no stack frame for it.
#[cold]
#[inline(never)]
extern "C" fn choose() -> u8 {
    let available =
        || [AVX512, AVX2, NEON].into_iter().chain([SCALAR]).filter(|&l| is_available(l));
    let named = environment(c"HORNER_BACKEND", |name| {
        available().find(|&level| NAMES[usize::from(level)].to_bytes() == name)
    });
    let level = named.or(available().next()).unwrap_or(SCALAR);
    LEVEL.store(level, Relaxed);
    level
}

fn level() -> u8 {
    match LEVEL.load(Relaxed) {
        UNKNOWN => choose(),
        level => level,
    }
}

pub fn backend_name() -> &'static CStr {
    NAMES[usize::from(level())]
}

/// False under HORNER_BACKEND=scalar, which thus runs just what an old processor would.
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
pub(super) fn has_fma() -> bool {
    level() >= AVX2
}

/// Work that is compiled once for each back end. `run`, and all that it calls with vectors, must
/// be `#[inline(always)]`.
pub trait Task: Sized {
    type Output;
    /// False where AVX-512 would not repay its copy of the code, and so runs that for AVX2.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    const WIDEST: bool = true;
    fn run<B: Backend>(self, backend: B) -> Self::Output;

    /// This and the other entries are methods, so that each task is compiled with its own module.
    /// Free functions would put all vector code into one codegen unit, and so on one core.
    #[cold]
    #[inline(never)]
    fn first_or_scalar(self) -> Self::Output {
        if level() == SCALAR { self.run(pulp::Scalar::new()) } else { dispatch(self) }
    }
}

#[inline(always)]
pub fn dispatch<T: Task>(task: T) -> T::Output {
    match LEVEL.load(Relaxed) {
        // SAFETY: LEVEL names only what is_available has found, and AVX-512 includes AVX2.
        #[cfg(target_arch = "x86_64")]
        AVX512 => unsafe {
            if const { T::WIDEST } { x86::Enter::avx512(task) } else { x86::Enter::avx2(task) }
        },
        // SAFETY: as above.
        #[cfg(target_arch = "x86_64")]
        AVX2 => unsafe { x86::Enter::avx2(task) },
        // SAFETY: as above.
        #[cfg(target_arch = "aarch64")]
        NEON => task.run(unsafe { pulp::aarch64::Neon::new_unchecked() }),
        _ => task.first_or_scalar(),
    }
}

/// Runs scalar code with `mul_add` as an instruction, where the CPU has one. `work` must be
/// `#[inline(always)]`. Arguments that it takes, unlike those it captures, travel in registers.
#[inline(always)]
pub fn fused<A, X, T>(a: A, x: X, work: impl FnOnce(A, X) -> T) -> T {
    fused_twins(
        a,
        x,
        #[inline(always)]
        move |a, x, _| work(a, x),
    )
}

/// [`fused`], for work that steps two doubles at once.
#[inline(always)]
pub fn fused_twins<A, X, T>(a: A, x: X, work: impl FnOnce(A, X, Twins) -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if LEVEL.load(Relaxed) >= AVX2 {
        // SAFETY: both of these levels include AVX2 and FMA.
        unsafe { x86::fma(a, x, work) }
    } else {
        x86::first_or_emulated(a, x, work)
    }
    #[cfg(not(target_arch = "x86_64"))]
    work(a, x, Twins(false))
}

/// pulp's own entry points pass their work through memory, which a call of a few nanoseconds feels.
#[cfg(target_arch = "x86_64")]
mod x86 {
    use super::{SCALAR, Task, Twins, fused_twins, level};
    use pulp::x86::{V3, V4};

    pub trait Enter: Task {
        #[target_feature(enable = "avx2,fma,bmi1,bmi2,lzcnt,popcnt")]
        #[target_feature(enable = "avx512f,avx512bw,avx512cd,avx512dq,avx512vl")]
        unsafe fn avx512(self) -> Self::Output {
            // SAFETY: this function runs only where its features are present.
            self.run(unsafe { V4::new_unchecked() })
        }

        #[target_feature(enable = "avx2,fma,bmi1,bmi2,lzcnt,popcnt")]
        unsafe fn avx2(self) -> Self::Output {
            // SAFETY: this function runs only where its features are present.
            self.run(unsafe { V3::new_unchecked() })
        }
    }

    impl<T: Task> Enter for T {}

    #[target_feature(enable = "avx2,fma")]
    pub fn fma<A, X, T>(a: A, x: X, work: impl FnOnce(A, X, Twins) -> T) -> T {
        work(a, x, Twins(true))
    }

    #[cold]
    #[inline(never)]
    pub fn first_or_emulated<A, X, T>(a: A, x: X, work: impl FnOnce(A, X, Twins) -> T) -> T {
        if level() == SCALAR { work(a, x, Twins(false)) } else { fused_twins(a, x, work) }
    }
}
