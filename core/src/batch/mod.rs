//! Kernels for many points at once. Each says what to do for one block; `simd::sweep` does the rest.

mod accurate;
mod derivs;
mod each;
mod values;

pub use accurate::eval_many_accurate;
pub use derivs::derivs_many;
pub use each::eval_each;
pub use values::{eval_many, eval_many_at_complex, eval_many_complex, eval_many_f32};

use crate::polynomial::{Coefficient, trimmed};

/// `a` without padding, but with a degree: the zero polynomial becomes the constant in `zero`.
#[inline(always)]
fn with_degree<'a, T: Coefficient>(a: &'a [T], zero: &'a [T; 1]) -> &'a [T] {
    match trimmed(a) {
        [] => zero,
        a => a,
    }
}
