//! What the fuzzers share: the tests' oracle, and a way from bytes to interesting doubles.

#[path = "../tests/oracle/mod.rs"]
pub mod oracle;

/// Small integers, which repeat and cancel; the same at any scale; and any bits at all.
pub fn double((kind, bits): (u8, u64)) -> f64 {
    let (small, exponent) = (f64::from(bits as i8), i32::from((bits >> 8) as i16) % 540);
    let value = match kind % 4 {
        0 | 1 => small,
        2 => small * 2f64.powi(exponent) * 2f64.powi(exponent),
        _ => f64::from_bits(bits),
    };
    if value.is_finite() { value } else { f64::MAX }
}

pub fn doubles(raw: &[(u8, u64)], most: usize) -> Vec<f64> {
    raw.iter().take(most).copied().map(double).collect()
}
