//! Polynomials as people hold them: in pieces, in other bases, as ratios, in several variables.

mod across;
mod area;
pub(crate) mod basis;
mod batch;
mod calculus;
pub(crate) mod convert;
pub(crate) mod curve;
mod derivs;
pub mod inverse;
mod lone_order;
pub(crate) mod outside;
mod overflow;
pub(crate) mod point;
pub mod products;
pub mod questions;
mod ratio;
mod search;
mod state;
mod variables;

pub use area::area;
pub use batch::{derivs_many, eval_many};
pub use calculus::{derivative, integral};
pub use convert::convert;
pub use curve::{Curve, Form, Layout, Stack};
pub use outside::{CLAMP_OUTSIDE, NAN_OUTSIDE, PERIODIC};
pub use point::eval;
pub use ratio::{ratio, ratio_many, ratio_many_at_complex};
pub use state::{derivs, tick};
pub use variables::{eval_many_2d, eval_many_3d};
