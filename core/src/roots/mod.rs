//! Roots of polynomials: `all` of them with proved radii, the `real` ones correctly rounded, and
//! those of quadratics and cubics in `closed_form`, without a proof. Both solvers share the
//! proved formula for a `quadratic`.

mod all;
pub mod closed_form;
mod quadratic;
pub mod real;

pub(crate) use all::isolate::{RealFactor, RealRoot, isolate, isolate_exact};
pub use all::{Disk, Roots, roots, roots_complex, roots_of_quadratic};
