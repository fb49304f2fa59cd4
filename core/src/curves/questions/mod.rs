//! Questions to a curve: where it meets a level, and where it is least and greatest.
//! docs/questions.md describes the method.
//!
//! `solve` and `extrema` walk the pieces that a `survey` could not discard. On each they pose an
//! `equation`, which the `solver` cuts into `cells` by a `model` in the piece's own basis, and whose
//! roots `rounding` takes to the nearest doubles. What doubles leave open is `exact`'s.

mod cells;
mod equation;
mod exact;
mod extrema;
mod joints;
pub(crate) mod model;
pub(crate) mod piece;
mod precision;
pub(crate) mod recurrence;
pub(crate) mod rounding;
mod solve;
mod solver;
mod survey;

pub use extrema::extrema;
pub use solve::solve;

use crate::error::{Error, Result};

fn push<T>(list: &mut Vec<T>, item: T) -> Result {
    list.try_reserve(1).map_err(|_| Error::Memory)?;
    list.push(item);
    Ok(())
}
