//! Kernels for many points at once. Each says what to do for one block; `simd::sweep` does the rest.

mod derivs;
mod each;
mod values;

pub use derivs::derivs_many;
pub use each::eval_each;
pub use values::{eval_many, eval_many_at_complex, eval_many_complex, eval_many_f32};
