//! libhorner_legacy: other libraries' symbols on libhorner's recurrences. It is written from their
//! published interfaces and from comparing outputs. include/horner_legacy.h documents each symbol.

// The header states the rules for pointers once, for all functions.
#![allow(clippy::missing_safety_doc)]

pub mod cephes;
pub mod fortran;
pub mod gsl;
pub mod gsl_solvers;

#[forbid(unsafe_code)]
mod closed_form;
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
