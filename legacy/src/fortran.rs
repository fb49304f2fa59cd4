//! FORTRAN 77 subroutines, as gfortran and most Unix compilers call them: a trailing underscore,
//! every argument by reference, and LOGICAL as an int.

use super::order::{by_modulus, centres, in_pairs};
use super::{double_roots, length, through, unfused};
use horner_core::arith::factorial::scale_by_factorials;
use horner_core::boundary::{Read, Write, borrow, guard};
use horner_core::polynomial::Coefficient;
use horner_core::roots::roots_complex;
use horner_core::{Complex64, Error, Result, require, workspace};
use std::ffi::c_int;

/// # Safety
/// The header's rules for pointers.
#[inline(always)]
unsafe fn scalar<T: Copy>(argument: *const T) -> Result<T> {
    // SAFETY: the caller's promise.
    unsafe { borrow((Read(argument, 1),)) }.map(|(value,)| value[0])
}

/// # Safety
/// The header's rules for pointers.
unsafe fn assign(argument: *mut c_int, value: c_int) {
    // SAFETY: the caller's promise.
    if let Ok((slot,)) = unsafe { borrow((Write(argument, 1),)) } {
        slot.put(value);
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_(
    n: *const c_int,
    a: *const f64,
    k: *const c_int,
    r: *mut f64,
    x0: *const f64,
    b: *const c_int,
) {
    // There is no argument to report in, so a bad call leaves R as it was.
    let _ = guard(|| {
        // SAFETY: the header's rules for pointers.
        let (n, k, x0, b) = unsafe { (scalar(n)?, scalar(k)?, scalar(x0)?, scalar(b)?) };
        // SAFETY: as above.
        let (a, r) = unsafe { borrow((Read(a, through(n)), Write(r, through(k)))) }?;
        unfused::taylor(
            a,
            x0,
            r,
            #[inline(always)]
            |t| {
                if b != 0 {
                    scale_by_factorials(t);
                }
            },
        );
        Ok(())
    });
}

/// Copies the coefficients, ascending, so that the outputs may reuse their arrays.
fn ascending<T: Coefficient>(
    descending: impl ExactSizeIterator<Item = T> + DoubleEndedIterator,
) -> Result<Vec<T>> {
    let a = workspace::collected(descending.rev())?;
    require(a.last().is_some_and(|leading| !leading.is_zero()), Error::Domain).map(|()| a)
}

/// # Safety
/// The header's rules for pointers.
unsafe fn deliver(
    roots: impl Iterator<Item = Complex64>,
    degree: c_int,
    re: *mut f64,
    im: *mut f64,
) -> Result {
    // SAFETY: the caller's promise.
    let (mut re, mut im) =
        unsafe { borrow((Write(re, length(degree)), Write(im, length(degree)))) }?;
    for (j, root) in roots.enumerate() {
        re.set(j, root.re);
        im.set(j, root.im);
    }
    Ok(())
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn rpoly_(
    op: *const f64,
    degree: *mut c_int,
    zeror: *mut f64,
    zeroi: *mut f64,
    fail: *mut c_int,
) {
    // SAFETY: the header's rules for pointers.
    unsafe {
        let outcome = guard(|| {
            let degree = scalar(degree)?;
            let (op,) = borrow((Read(op, through(degree)),))?;
            let mut found = double_roots::roots(&ascending(op.iter().copied())?)?;
            by_modulus(&mut found)?;
            deliver(in_pairs(&found), degree, zeror, zeroi)
        });
        if outcome.is_err() && scalar(degree) != Ok(0) {
            assign(degree, 0);
        }
        assign(fail, outcome.is_err().into());
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cpoly_(
    opr: *const f64,
    opi: *const f64,
    degree: *const c_int,
    zeror: *mut f64,
    zeroi: *mut f64,
    fail: *mut c_int,
) {
    // SAFETY: the header's rules for pointers.
    unsafe {
        let outcome = guard(|| {
            let degree = scalar(degree)?;
            let (re, im) = borrow((Read(opr, through(degree)), Read(opi, through(degree))))?;
            let a = ascending(re.iter().zip(im).map(|(&re, &im)| Complex64::new(re, im)))?;
            let mut found = if a.iter().all(|c| c.im == 0.0) {
                double_roots::roots(&workspace::collected(a.iter().map(|c| c.re))?)?
            } else {
                centres(roots_complex(&a)?)?
            };
            by_modulus(&mut found)?;
            deliver(found.into_iter(), degree, zeror, zeroi)
        });
        assign(fail, outcome.is_err().into());
    }
}
