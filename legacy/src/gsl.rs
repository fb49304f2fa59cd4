//! The polynomial module of the GNU Scientific Library. Errors are returned; there is no handler.

use super::closed_form::{TwoRoots, careful_quadratic, cubic, quick_quadratic, sorted};
use super::order::{centres, in_pairs};
use super::unfused::{Turn, Unfused};
use super::{length, newton_form, unfused};
use horner_core::boundary::{Output, Read, Replace, Write, borrow, guard};
use horner_core::simd::fused;
use horner_core::{Complex64, Error, Result, require, roots};
use std::ffi::c_int;
use std::ptr;

const NOT_A_NUMBER: Complex64 = Complex64::new(f64::NAN, f64::NAN);

/// GSL's codes.
#[inline(always)]
fn status(call: impl FnOnce() -> Result) -> c_int {
    match guard(call) {
        Ok(()) => 0,
        Err(Error::NotFinite) => 1,
        Err(Error::Null) => 3,
        Err(Error::Length | Error::Overlap | Error::Domain | Error::Limit) => 4,
        Err(Error::NoConvergence | Error::Internal) => 5,
        Err(Error::Memory) => 8,
        Err(Error::Overflow) => 16,
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gsl_poly_eval(c: *const f64, len: c_int, x: f64) -> f64 {
    // SAFETY: the header's rules for pointers.
    unsafe { borrow((Read(c, length(len)),)) }
        .map_or(f64::NAN, |(c,)| unfused::value(c, Unfused(x), |c, i| c[i]))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gsl_poly_complex_eval(
    c: *const f64,
    len: c_int,
    z: Complex64,
) -> Complex64 {
    // SAFETY: the header's rules for pointers.
    unsafe { borrow((Read(c, length(len)),)) }
        .map_or(NOT_A_NUMBER, |(c,)| unfused::value_at_complex(c, z))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gsl_complex_poly_complex_eval(
    c: *const Complex64,
    len: c_int,
    z: Complex64,
) -> Complex64 {
    // SAFETY: the header's rules for pointers.
    unsafe { borrow((Read(c, length(len)),)) }
        .map_or(NOT_A_NUMBER, |(c,)| unfused::value(c, Turn::new(z), |c, i| c[i]))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gsl_poly_eval_derivs(
    c: *const f64,
    lenc: usize,
    x: f64,
    res: *mut f64,
    lenres: usize,
) -> c_int {
    status(|| {
        // SAFETY: the header's rules for pointers.
        let (c, res) = unsafe { borrow((Read(c, lenc), Write(res, lenres))) }?;
        unfused::taylor(
            c,
            x,
            res,
            #[inline(always)]
            |t| {
                // GSL's bits need k! as a running product, rounded at each step.
                let (mut factorial, mut k) = (1.0, 1.0);
                for t in t.iter_mut().skip(2) {
                    k += 1.0;
                    factorial *= k;
                    *t *= factorial;
                }
            },
        );
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gsl_poly_dd_init(
    dd: *mut f64,
    xa: *const f64,
    ya: *const f64,
    size: usize,
) -> c_int {
    status(|| {
        // SAFETY: the header's rules for pointers.
        let (x, values) =
            unsafe { borrow((Read(xa, size), Replace(Read(ya, size), Write(dd, size), true))) }?;
        newton_form::interpolate(x, values);
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gsl_poly_dd_eval(
    dd: *const f64,
    xa: *const f64,
    size: usize,
    x: f64,
) -> f64 {
    // SAFETY: the header's rules for pointers. The last node is never used, so need not exist.
    unsafe { borrow((Read(dd, size), Read(xa, size.saturating_sub(1)))) }
        .map_or(f64::NAN, |(d, nodes)| newton_form::value(d, nodes, x))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gsl_poly_dd_taylor(
    c: *mut f64,
    xp: f64,
    dd: *const f64,
    xa: *const f64,
    size: usize,
    w: *mut f64,
) -> c_int {
    status(|| {
        let arrays =
            (Write(c, size), Read(dd, size), Read(xa, size.saturating_sub(1)), Write(w, size));
        // SAFETY: the header's rules for pointers.
        let (c, d, nodes, w) = unsafe { borrow(arrays) }?;
        newton_form::taylor(c, xp, d, nodes, w);
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gsl_poly_dd_hermite_init(
    dd: *mut f64,
    za: *mut f64,
    xa: *const f64,
    ya: *const f64,
    dya: *const f64,
    size: usize,
) -> c_int {
    status(|| {
        let twice = size.saturating_mul(2);
        let arrays =
            (Write(dd, twice), Write(za, twice), Read(xa, size), Read(ya, size), Read(dya, size));
        // SAFETY: the header's rules for pointers.
        let (d, z, x, y, slopes) = unsafe { borrow(arrays) }?;
        newton_form::hermite(d, z, x, y, slopes);
        Ok(())
    })
}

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
        let found = centres(roots::roots(a)?)?;
        // SAFETY: as above.
        let (mut z,) = unsafe { borrow((z,)) }?;
        in_pairs(&found).enumerate().for_each(|(j, root)| z.set(j, root));
        Ok(())
    })
}
