//! The types and constants of the header, and the way from a result to a status.
#![allow(non_camel_case_types)]

use horner_core::boundary::guard;
use horner_core::{Complex64, Result, limits};

/// What a call reports: HORNER_OK, or one of the HORNER_ERROR_* values, which never change.
pub type horner_status = i32;

/// Success.
pub const HORNER_OK: horner_status = 0;
/// A pointer is NULL, though its length is not 0.
pub const HORNER_ERROR_NULL: horner_status = 1;
/// A length is too large for any array, or too small for the result.
pub const HORNER_ERROR_LENGTH: horner_status = 2;
/// An output shares memory with another argument, other than in place.
pub const HORNER_ERROR_OVERLAP: horner_status = 3;
/// The function is not defined for this argument.
pub const HORNER_ERROR_DOMAIN: horner_status = 4;
/// An input is infinite or NaN, and the function needs it finite.
pub const HORNER_ERROR_NOT_FINITE: horner_status = 5;
/// A result does not fit its type.
pub const HORNER_ERROR_OVERFLOW: horner_status = 6;
/// An iteration reached its cap.
pub const HORNER_ERROR_NO_CONVERGENCE: horner_status = 7;
/// The input is beyond one of the HORNER_MAX_* limits.
pub const HORNER_ERROR_LIMIT: horner_status = 8;
/// Workspace could not be allocated.
pub const HORNER_ERROR_MEMORY: horner_status = 9;
/// A bug in the library.
pub const HORNER_ERROR_INTERNAL: horner_status = 10;

/// The highest degree for horner_eval_exact, horner_multiplicity and the root finders.
pub const HORNER_MAX_DEGREE: usize = 20000;
/// The most characters for horner_from_digits, not counting blanks around them.
pub const HORNER_MAX_DIGITS: usize = 1000000;
/// The highest order for horner_eval_matrix.
pub const HORNER_MAX_ORDER: usize = 10000;
/// The most that the quotient's length times the divisor's degree may be in horner_long_divide.
pub const HORNER_MAX_DIVISION_STEPS: u64 = 10000000000;

// cbindgen needs literals.
const _: () = assert!(
    HORNER_MAX_DEGREE == limits::MAX_DEGREE
        && HORNER_MAX_DIGITS == limits::MAX_DIGITS
        && HORNER_MAX_ORDER == limits::MAX_ORDER
        && HORNER_MAX_DIVISION_STEPS == limits::MAX_DIVISION_STEPS
);

/// Laid out as the complex doubles of C, C++, Fortran and Julia are: arrays of those may be cast.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct horner_complex {
    pub re: f64,
    pub im: f64,
}

const _: () = assert!(size_of::<horner_complex>() == size_of::<Complex64>());

/// The root numerator / denominator, in lowest terms and with denominator > 0.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct horner_rational_root {
    pub numerator: i64,
    pub denominator: i64,
    pub multiplicity: usize,
}

#[inline(always)]
pub(super) fn status(call: impl FnOnce() -> Result) -> horner_status {
    guard(call).map_or_else(|error| error as horner_status, |()| HORNER_OK)
}

#[inline(always)]
pub(super) fn value_or_nan(call: impl FnOnce() -> Result<f64>) -> f64 {
    guard(call).unwrap_or(f64::NAN)
}
