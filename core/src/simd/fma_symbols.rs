//! What `mul_add` calls on x86, in code that is compiled without the instruction.
//!
//! The compiler emits a call of `fma` or `fmaf` there, in our dependencies too. Defining both names
//! keeps every platform's own routine out. They are hidden, so the caller's math is left alone,
//! and that takes assembly: Rust exports whatever has a fixed name.

use super::dispatch::has_fma;
use crate::arith::software_fma;
#[cfg(target_arch = "x86")]
use std::arch::x86 as arch;
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64 as arch;

macro_rules! symbol {
    ($name:ident, $float:ty, $set:ident, $fmadd:ident, $get:ident) => {
        extern "C" fn $name(x: $float, y: $float, z: $float) -> $float {
            // Not `mul_add`, which in an unoptimised build is a call of this very symbol.
            #[target_feature(enable = "fma")]
            fn hardware(x: $float, y: $float, z: $float) -> $float {
                arch::$get(arch::$fmadd(arch::$set(x), arch::$set(y), arch::$set(z)))
            }
            // SAFETY: the CPU has the instruction.
            if has_fma() { unsafe { hardware(x, y, z) } } else { software_fma::$name(x, y, z) }
        }
        #[cfg(target_vendor = "apple")]
        symbol!($name, "_", ".private_extern");
        #[cfg(all(windows, target_arch = "x86"))]
        symbol!($name, "_", ".globl");
        // A DLL exports only what is on its list.
        #[cfg(all(windows, target_arch = "x86_64"))]
        symbol!($name, "", ".globl");
        #[cfg(not(any(windows, target_vendor = "apple")))]
        symbol!($name, "", ".hidden");
    };
    ($name:ident, $prefix:literal, $visibility:literal) => {
        std::arch::global_asm!(
            ".text",
            concat!(".globl ", $prefix, stringify!($name)),
            concat!($visibility, " ", $prefix, stringify!($name)),
            concat!($prefix, stringify!($name), ": jmp {}"),
            sym $name,
        );
    };
}

symbol!(fma, f64, _mm_set_sd, _mm_fmadd_sd, _mm_cvtsd_f64);
symbol!(fmaf, f32, _mm_set_ss, _mm_fmadd_ss, _mm_cvtss_f32);
