//! libhorner_legacy: other libraries' symbols on libhorner's recurrences. It is written from their
//! published interfaces and from comparing outputs. include/horner_legacy.h documents each symbol.

// The header states the rules for pointers once, for all functions.
#![allow(clippy::missing_safety_doc)]

/// Returns `$body` with `$len` as a constant N if it is one of those listed. Few entries then stay
/// in registers, where the general loops would spend their time starting and stopping.
macro_rules! if_short {
    ($len:expr, [$($n:literal)*], $body:expr) => {
        match $len {
            $($n => {
                const N: usize = $n;
                return $body;
            })*
            _ => {}
        }
    };
}

/// Returns `$body`, which knows `$len` as `$name`. The lengths of most approximations get
/// straight-line code. Unlike `by_length!` it comes before the checks of the length, which then
/// fold away too.
macro_rules! unrolled {
    ($len:expr, |$name:ident| $body:expr) => {{
        if_short!($len, [1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17], {
            let $name = N;
            $body
        });
        let $name = $len;
        $body
    }};
}

pub mod cephes;
pub mod fortran;
pub mod gsl;
pub mod gsl_solvers;

#[forbid(unsafe_code)]
mod closed_form;
#[forbid(unsafe_code)]
mod double_roots;
#[forbid(unsafe_code)]
mod newton_form;
#[forbid(unsafe_code)]
mod order;
#[forbid(unsafe_code)]
mod unfused;

// The tests compile this file into themselves, and need their own panics printed.
#[cfg(not(test))]
horner_core::silence_panics_on_load!();

/// A negative length becomes one that no array has.
#[inline(always)]
fn length(n: std::ffi::c_int) -> usize {
    n as usize
}

/// The number of entries 0 to `last`.
#[inline(always)]
fn through(last: std::ffi::c_int) -> usize {
    length(last).saturating_add(1)
}
