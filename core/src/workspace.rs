//! Allocation that fails with a status, where Rust's own would abort.

use crate::error::{Error, Result};

pub fn with_capacity<T>(capacity: usize) -> Result<Vec<T>> {
    let mut vector = Vec::new();
    vector.try_reserve_exact(capacity).map_err(|_| Error::Memory)?;
    Ok(vector)
}

pub fn filled<T: Clone>(value: T, len: usize) -> Result<Vec<T>> {
    let mut vector = with_capacity(len)?;
    vector.resize(len, value);
    Ok(vector)
}

pub fn collected<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>> {
    let mut vector = with_capacity(items.len())?;
    vector.extend(items);
    Ok(vector)
}

/// Checks that `bytes` can be had, ahead of code that cannot report a failed allocation: the
/// big-integer and matrix crates. Callers pass an upper estimate of their peak.
pub fn ensure(bytes: usize) -> Result {
    // A large probe gets a mapping of its own. What follows may come from the heap instead, which
    // allocators extend by more than was asked.
    let padding = if bytes >= 64 << 10 { 256 << 10 } else { 0 };
    // black_box, or the optimiser removes an allocation that nothing uses.
    with_capacity::<u8>(bytes.saturating_add(padding))
        .map(|probe| drop(std::hint::black_box(probe)))
}
