//! Cephes: descending coefficients, and the degree in place of a length.

use super::unfused::{Unfused, value};
use super::{length, through};
use horner_core::boundary::{Read, borrow};
use horner_core::scheme;
use std::ffi::c_int;

#[unsafe(no_mangle)]
pub unsafe extern "C" fn polevl(x: f64, coef: *const f64, n: c_int) -> f64 {
    unrolled!(through(n), |len| {
        // SAFETY: the header's rules for pointers.
        unsafe { borrow((Read(coef, len),)) }
            .map_or(f64::NAN, |(a,)| value(a, Unfused(x), |a, i| a[a.len() - 1 - i]))
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn p1evl(x: f64, coef: *const f64, n: c_int) -> f64 {
    // SAFETY: the header's rules for pointers.
    unsafe { borrow((Read(coef, length(n)),)) }.map_or(f64::NAN, |(a,)| {
        let coefficient = |i| if i == a.len() { 1.0 } else { a[a.len() - 1 - i] };
        scheme::evaluate_short(a.len(), coefficient, &Unfused(x))
    })
}
