//! All roots, the real ones, and inverses.

mod all;
mod inverse;
pub mod real;
