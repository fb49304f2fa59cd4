//! Products of curves, and ratios that are held as products.

mod factored;
mod multiply;

pub use factored::factored_many;
pub use multiply::multiply;
