//! What the scheme is used for, one operation to a file.

mod deflate;
mod digits;
mod long_divide;
mod matrix;
mod multiplicity;
pub(crate) mod multiply;
mod rational_roots;

pub use deflate::deflate;
pub use digits::from_digits;
pub use long_divide::long_divide;
pub use matrix::eval_matrix;
pub use multiplicity::multiplicity;
pub use multiply::multiply;
pub use rational_roots::rational_roots;
