//! All roots, the real ones, and inverses.

mod all;
pub mod inverse;
mod lone;
pub mod real;
