//! Evaluation and divided differences from the GNU Scientific Library's polynomial module.

use super::unfused::{Turn, Unfused};
use super::{length, newton_form, unfused};
use horner_core::boundary::{Read, Replace, Write, borrow, guard};
use horner_core::{Complex64, Error, Result};
use std::ffi::c_int;

const NOT_A_NUMBER: Complex64 = Complex64::new(f64::NAN, f64::NAN);

/// GSL's codes. They are only returned: there is no error handler.
#[inline(always)]
pub(super) fn status(call: impl FnOnce() -> Result) -> c_int {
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
    unrolled!(size, |len| {
        // SAFETY: the header's rules for pointers. The last node is never used, so need not exist.
        unsafe { borrow((Read(dd, len), Read(xa, len.saturating_sub(1)))) }
            .map_or(f64::NAN, |(d, nodes)| newton_form::value(d, nodes, x))
    })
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
