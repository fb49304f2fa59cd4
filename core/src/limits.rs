//! Where cost grows faster than the input, larger inputs are refused before any work is done.

use crate::error::{Error, Result, require};

/// Exact evaluation, multiplicity and the root finders.
pub const MAX_DEGREE: usize = 20_000;
/// A piece of a curve that changes its form.
pub const MAX_CONVERT_DEGREE: usize = 500;
/// A piece of a curve that is solved.
pub const MAX_SOLVE_DEGREE: usize = 2_000;
/// Characters of a number, without the blanks around it.
pub const MAX_DIGITS: usize = 1_000_000;
/// Rows of a matrix.
pub const MAX_ORDER: usize = 10_000;
/// Length of the quotient times degree of the divisor.
pub const MAX_DIVISION_STEPS: u64 = 10_000_000_000;

/// For a polynomial without its padding.
pub(crate) fn check_degree<T>(a: &[T]) -> Result {
    require(a.len() <= MAX_DEGREE + 1, Error::Limit)
}
