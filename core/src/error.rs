//! Why a call can fail.

/// The discriminants are the C status values, and never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(i32)]
pub enum Error {
    Null = 1,
    Length = 2,
    Overlap = 3,
    Domain = 4,
    NotFinite = 5,
    Overflow = 6,
    NoConvergence = 7,
    Limit = 8,
    Memory = 9,
    Internal = 10,
}

pub type Result<T = ()> = std::result::Result<T, Error>;

/// Fails with `error` unless `condition` holds.
#[inline(always)]
pub fn require(condition: bool, error: Error) -> Result {
    if condition { Ok(()) } else { Err(error) }
}
