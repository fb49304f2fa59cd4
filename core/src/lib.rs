//! Horner's scheme on slices. libhorner and libhorner_legacy are thin C layers over this crate.
//!
//! Imports run one way: algorithms use `scheme`, which uses `arith`; `simd` supplies vectors and
//! `boundary` the views of a caller's memory. Only those two may use `unsafe`.
#![deny(unsafe_code)]

pub mod accuracy;
pub mod algebra;
pub mod arith;
pub mod batch;
#[allow(unsafe_code)]
pub mod boundary;
pub mod divide;
mod error;
pub mod eval;
pub mod eval_fast;
mod exact;
pub mod limits;
pub mod polynomial;
pub mod roots;
pub mod scheme;
#[allow(unsafe_code)]
pub mod simd;
pub mod taylor;
pub mod threads;
pub mod workspace;

pub use error::{Error, Result, require};
pub use num_complex::Complex64;
