/// # Safety
/// `a` points to `len` doubles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fast_polynomial_eval(a: *const f64, len: usize, x: f64) -> f64 {
    // SAFETY: the caller's promise.
    fast_polynomial::poly(x, unsafe { std::slice::from_raw_parts(a, len) })
}

/// Horner's loop on the software FMA that Rust's runtime, and so libhorner, uses on a CPU without
/// the instruction.
///
/// # Safety
/// `a` points to `len` doubles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn software_fma_eval(a: *const f64, len: usize, x: f64) -> f64 {
    // SAFETY: the caller's promise.
    let a = unsafe { std::slice::from_raw_parts(a, len) };
    a.iter().rev().copied().reduce(|sum, c| libm::fma(sum, x, c)).unwrap_or(0.0)
}
