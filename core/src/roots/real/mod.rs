//! The real roots in an interval, each rounded correctly. docs/roots.md describes the method.
//!
//! The answer is unique, so every route to it gives the same bits. Each route proves its answer or
//! passes the polynomial on: `formulas` up to degree 4, the `cascade` for batches, those for a
//! `lone` polynomial, and `last_resort`, which settles anything. They prove and round a root by an
//! `enclosure`. `one` leads a single polynomial through them, and `each` a batch.

pub(crate) mod cascade;
mod each;
pub(crate) mod enclosure;
mod formulas;
pub(crate) mod interval;
pub(crate) mod inverse;
pub(crate) mod last_resort;
mod lone;
mod one;
mod polynomial;
mod route;
mod shape;
pub(crate) mod solutions;
mod table;

pub use each::real_roots_each;
pub use inverse::{Levels, invert_each, invert_many};
pub use one::real_roots;
