//! Values, division and derivatives.

mod batches;
mod point;
mod worked_examples;
