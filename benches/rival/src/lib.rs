/// # Safety
/// `a` points to `len` doubles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fast_polynomial_eval(a: *const f64, len: usize, x: f64) -> f64 {
    // SAFETY: the caller's promise.
    fast_polynomial::poly(x, unsafe { std::slice::from_raw_parts(a, len) })
}
