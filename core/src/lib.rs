//! Horner's scheme on slices. libhorner and libhorner_legacy are thin C layers over this crate.
//!
//! The algorithms are by topic, in `evaluation`, `accuracy`, `algebra`, `roots`, `curves` and
//! `construction`. They use the recurrences of `scheme` on the numbers of `arith`; `simd` supplies
//! vectors and `boundary` the views of a caller's memory. Only those two may use `unsafe`.
#![deny(unsafe_code)]

pub mod accuracy;
pub mod algebra;
pub mod arith;
#[allow(unsafe_code)]
pub mod boundary;
pub mod construction;
pub mod curves;
mod error;
pub mod evaluation;
mod exact;
pub mod limits;
pub mod polynomial;
pub mod roots;
pub mod scheme;
#[allow(unsafe_code)]
pub mod simd;
mod sorting;
pub mod threads;
pub mod workspace;

pub use error::{Error, Result, require};
pub use num_complex::Complex64;

// Released paths of what now stands under its topic.
pub use evaluation::{divide, eval, eval_fast, taylor};
pub mod batch {
    pub use crate::accuracy::eval_many_accurate;
    pub use crate::evaluation::batch::*;
}
