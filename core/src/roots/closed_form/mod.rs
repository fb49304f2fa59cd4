//! Formulas for real coefficients up to degree 4, without a proof. The `quadratic` and `cubic` take
//! any input and never trap: they are the legacy library's answers. With the steps in `factors`,
//! they also give both solvers their first estimates.

mod cubic;
pub(crate) mod factors;
mod quadratic;

pub use cubic::cubic;
pub(crate) use cubic::{cardano, outer_distance};
pub use quadratic::{TwoRoots, from_discriminant, kahan, quadratic};
