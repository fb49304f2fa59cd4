//! What the scheme is used for.

mod digits;
mod division;
mod matrix;
mod rational;
