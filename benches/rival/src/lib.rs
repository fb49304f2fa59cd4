/// # Safety
/// `a` points to `len` doubles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fast_polynomial_eval(a: *const f64, len: usize, x: f64) -> f64 {
    // SAFETY: the caller's promise.
    fast_polynomial::poly(x, unsafe { std::slice::from_raw_parts(a, len) })
}

/// Yuksel's method from the crate poly-cool, to a tolerance of 1e-12, for degrees 2, 3, 4, 6 and 10.
/// It has unrolled code up to degree 9. Returns the number of roots.
///
/// # Safety
/// `a` points to `len` doubles, and `roots` to room for `len - 1`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn poly_cool_roots(
    a: *const f64,
    len: usize,
    lo: f64,
    hi: f64,
    roots: *mut f64,
) -> usize {
    use poly_cool::{Poly, PolyDyn};
    const TOLERANCE: f64 = 1e-12;
    // SAFETY: the caller's promise.
    let (a, roots) = unsafe {
        (std::slice::from_raw_parts(a, len), std::slice::from_raw_parts_mut(roots, len - 1))
    };
    let mut deliver = |found: &[f64]| roots.iter_mut().zip(found).map(|(to, x)| *to = *x).count();
    match len {
        3 => deliver(&Poly::<3>::new(a.try_into().unwrap()).roots()),
        4 => deliver(&Poly::<4>::new(a.try_into().unwrap()).roots_between(lo, hi, TOLERANCE)),
        5 => deliver(&Poly::<5>::new(a.try_into().unwrap()).roots_between(lo, hi, TOLERANCE)),
        7 => deliver(&Poly::<7>::new(a.try_into().unwrap()).roots_between(lo, hi, TOLERANCE)),
        _ => deliver(&PolyDyn::new(a.iter().copied()).roots_between(lo, hi, TOLERANCE)),
    }
}
