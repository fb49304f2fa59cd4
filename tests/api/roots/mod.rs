//! All roots, the real ones, and inverses.

mod all;
pub mod inverse;
pub mod real;
