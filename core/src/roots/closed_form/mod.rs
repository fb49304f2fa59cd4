//! Formulas for the roots of quadratics and cubics with real coefficients, in tens of nanoseconds
//! and without a proof. They are the legacy library's answers, and the root finder's first guess.

mod cubic;
mod quadratic;

pub use cubic::cubic;
pub use quadratic::{TwoRoots, from_discriminant, kahan, quadratic};
