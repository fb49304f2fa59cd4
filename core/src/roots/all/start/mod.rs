//! Where the iteration starts: on `circles`, or at a low degree from `formulas`.

pub mod circles;
pub mod formulas;
