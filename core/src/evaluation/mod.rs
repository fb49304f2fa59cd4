//! Values, division and derivatives: the scheme itself, at one point and at many.

pub mod batch;
pub mod divide;
pub mod eval;
pub mod eval_fast;
pub mod taylor;
