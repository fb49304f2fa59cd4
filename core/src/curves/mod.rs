//! Polynomials as people hold them: in pieces, in other bases, as ratios, in several variables.
//! docs/curves.md derives the error bounds.

pub(crate) mod basis;
mod calculus;
pub(crate) mod convert;
pub(crate) mod curve;
pub mod inverse;
pub(crate) mod outside;
mod pieces;
pub(crate) mod point;
pub mod products;
pub mod questions;
mod ratio;
mod search;
mod series;
mod variables;
mod window;

pub use calculus::{derivative, integral};
pub use convert::convert;
pub use curve::{Curve, Form, Layout};
pub use outside::{CLAMP_OUTSIDE, NAN_OUTSIDE, PERIODIC};
pub use pieces::eval_many;
pub use point::eval;
pub use ratio::{ratio, ratio_many, ratio_many_at_complex};
pub use variables::{eval_many_2d, eval_many_3d};
