//! The root finders of GSL's polynomial module.

use super::closed_form::{careful_quadratic, cubic, quick_quadratic, sorted};
use super::double_roots;
use super::gsl::status;
use super::order::in_pairs;
use horner_core::boundary::{Output, Read, Write, borrow, guard};
use horner_core::roots::closed_form::TwoRoots;
use horner_core::simd::fused;
use horner_core::{Complex64, Error, require};
use std::ffi::c_int;
use std::ptr;

/// Writes roots through one pointer each, and returns their number; 0 if a pointer is NULL.
/// Callers who want only some roots pass one dummy twice, so overlap is no error.
///
/// # Safety
/// The header's rules for pointers.
#[inline(always)]
unsafe fn deliver<T: Copy, const N: usize>(roots: [T; N], slots: [*mut T; N]) -> c_int {
    if slots.iter().any(|slot| slot.is_null()) {
        return 0;
    }
    for (root, slot) in roots.into_iter().zip(slots) {
        // SAFETY: the caller's promise.
        let _ = unsafe { borrow((Write(slot, 1),)) }.map(|(slot,): (Output<T>,)| slot.put(root));
    }
    N as c_int
}

/// Runs a solver with FMA instructions. A bug gives no roots.
#[inline(always)]
fn solve(a: f64, b: f64, c: f64, solver: impl FnOnce((f64, f64), f64) -> c_int) -> c_int {
    guard(|| Ok(fused((a, b), c, solver))).unwrap_or(0)
}

/// `pair` delivers two roots.
///
/// # Safety
/// The header's rules for pointers.
#[inline(always)]
unsafe fn solve_quadratic<T: Copy + From<f64>>(
    a: f64,
    b: f64,
    c: f64,
    slots: (*mut T, *mut T),
    pair: impl Fn(TwoRoots<f64>) -> Option<[T; 2]>,
) -> c_int {
    // SAFETY: the caller's promise.
    let both =
        move |roots| pair(roots).map_or(0, |roots| unsafe { deliver(roots, [slots.0, slots.1]) });
    #[cold]
    #[inline(never)]
    fn aside(a: f64, b: f64, c: f64, rest: impl FnOnce(f64, f64, f64) -> c_int) -> c_int {
        guard(|| Ok(rest(a, b, c))).unwrap_or(0)
    }
    match quick_quadratic(a, b, c) {
        Some(roots) => both(roots),
        None => aside(a, b, c, move |a, b, c| match (a == 0.0, b == 0.0) {
            (true, true) => 0,
            // SAFETY: the caller's promise.
            (true, false) => unsafe { deliver([(-c / b).into()], [slots.0]) },
            (false, _) => both(careful_quadratic(a, b, c)),
        }),
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gsl_poly_solve_quadratic(
    a: f64,
    b: f64,
    c: f64,
    x0: *mut f64,
    x1: *mut f64,
) -> c_int {
    let real = |roots| match roots {
        TwoRoots::Real(low, high) => Some([low, high]),
        TwoRoots::Conjugate(..) => None,
    };
    // SAFETY: the header's rules for pointers.
    unsafe { solve_quadratic(a, b, c, (x0, x1), real) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gsl_poly_complex_solve_quadratic(
    a: f64,
    b: f64,
    c: f64,
    z0: *mut Complex64,
    z1: *mut Complex64,
) -> c_int {
    // SAFETY: the header's rules for pointers.
    unsafe { solve_quadratic(a, b, c, (z0, z1), |roots| Some(roots.to_complex())) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gsl_poly_solve_cubic(
    a: f64,
    b: f64,
    c: f64,
    x0: *mut f64,
    x1: *mut f64,
    x2: *mut f64,
) -> c_int {
    // SAFETY: the header's rules for pointers.
    solve(
        a,
        b,
        c,
        #[inline(always)]
        move |(a, b), c| unsafe {
            match cubic(a, b, c) {
                (x, TwoRoots::Conjugate(..)) => deliver([x], [x0]),
                roots => deliver(sorted(roots).map(|z| z.re), [x0, x1, x2]),
            }
        },
    )
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gsl_poly_complex_solve_cubic(
    a: f64,
    b: f64,
    c: f64,
    z0: *mut Complex64,
    z1: *mut Complex64,
    z2: *mut Complex64,
) -> c_int {
    // SAFETY: the header's rules for pointers.
    solve(
        a,
        b,
        c,
        #[inline(always)]
        move |(a, b), c| unsafe { deliver(sorted(cubic(a, b, c)), [z0, z1, z2]) },
    )
}

/// GSL's layout. The root finder needs no matrix, so that is NULL.
#[repr(C)]
pub struct Workspace {
    pub nc: usize,
    pub matrix: *mut f64,
}

#[unsafe(no_mangle)]
pub extern "C" fn gsl_poly_complex_workspace_alloc(n: usize) -> *mut Workspace {
    if n == 0 || n > horner_core::limits::MAX_DEGREE + 1 {
        return ptr::null_mut();
    }
    // SAFETY: malloc's memory is large and aligned enough, if there is any.
    unsafe {
        let workspace = libc::malloc(size_of::<Workspace>()).cast::<Workspace>();
        if !workspace.is_null() {
            workspace.write(Workspace { nc: n - 1, matrix: ptr::null_mut() });
        }
        workspace
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gsl_poly_complex_workspace_free(w: *mut Workspace) {
    // SAFETY: NULL, or from gsl_poly_complex_workspace_alloc.
    unsafe { libc::free(w.cast()) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gsl_poly_complex_solve(
    a: *const f64,
    n: usize,
    w: *mut Workspace,
    z: *mut f64,
) -> c_int {
    status(|| {
        let z = Write(z.cast::<Complex64>(), n.saturating_sub(1));
        // SAFETY: the header's rules for pointers. The roots may overwrite the coefficients, so
        // those are borrowed first, and only while the roots are found.
        let (a, w) = unsafe { borrow((Read(a, n), Read(w, 1))) }?;
        require(n >= 2 && a[n - 1] != 0.0 && w[0].nc == n - 1, Error::Domain)?;
        let found = double_roots::roots(a)?;
        // SAFETY: as above.
        let (mut z,) = unsafe { borrow((z,)) }?;
        in_pairs(&found).enumerate().for_each(|(j, root)| z.set(j, root));
        Ok(())
    })
}
