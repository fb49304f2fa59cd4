//! The C interface of libhorner. Each function checks its pointers, calls `horner_core` and
//! reports a status. The doc comments are written for a C reader: they become include/horner.h.

// The header states the rules for pointers once, for all functions.
#![allow(clippy::missing_safety_doc)]

pub mod accuracy;
pub mod algebra;
mod arguments;
pub mod construction;
pub mod curves;
pub mod evaluation;
pub mod library;
mod pure_fortran;
pub mod roots;
pub mod types;

// Other names of `evaluation`, which Rust code may use.
#[allow(unused_imports)]
pub use {evaluation as kernels, evaluation as plain};

// The tests compile this file into themselves, and need their own panics printed.
#[cfg(not(test))]
horner_core::silence_panics_on_load!();
