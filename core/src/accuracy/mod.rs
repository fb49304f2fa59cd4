//! Values that are compensated, bounded or correctly rounded. The compensated division and
//! expansion share their code with the plain ones, in `evaluation`.

mod batch;
mod point;

pub use batch::eval_many_accurate;
pub(crate) use point::bounded;
pub use point::{eval_accurate, eval_bounded, eval_exact};
