//! Polynomials in several variables.

use super::super::arguments::{in_place, rows};
use super::super::types::*;
use horner_core::boundary::{Read, borrow, table_len};
use horner_core::curves;

/// A polynomial in two variables at count points (x, y). a[i * y_len + j] multiplies x^i y^j, as in
/// NumPy's polyval2d. In place: out == x.
///
/// At finite points it has the bits of horner_eval in y for each i, and then in x. So with n the sum
/// of the degrees in each variable, the error is at most g(n) times the sum of the terms'
/// magnitudes, barring underflow and overflow. Each row may have its own padding, which costs no
/// time at a point: a triangle costs a triangle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_eval_many_2d(
    a: *const f64,
    x_len: usize,
    y_len: usize,
    x: *const f64,
    y: *const f64,
    count: usize,
    out: *mut f64,
) -> horner_status {
    let arrays = (rows(a, x_len, y_len), in_place(x, out, count), Read(y, count));
    // SAFETY: the header's rules for pointers.
    status(|| unsafe { borrow(arrays) }.map(|(a, x, y)| curves::eval_many_2d(a, y_len, x, y)))
}

/// horner_eval_many_2d with a third variable, which is taken first: a[(i * y_len + j) * z_len + k]
/// multiplies x^i y^j z^k. In place: out == x.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_eval_many_3d(
    a: *const f64,
    x_len: usize,
    y_len: usize,
    z_len: usize,
    x: *const f64,
    y: *const f64,
    z: *const f64,
    count: usize,
    out: *mut f64,
) -> horner_status {
    let a = rows(a, x_len, table_len(y_len, z_len));
    status(|| {
        // SAFETY: the header's rules for pointers.
        unsafe { borrow((a, in_place(x, out, count), Read(y, count), Read(z, count))) }
            .map(|(a, x, y, z)| curves::eval_many_3d(a, [y_len, z_len], x, [y, z]))
    })
}
