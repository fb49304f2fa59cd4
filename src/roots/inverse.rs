//! Inverses of polynomials.

use super::super::types::*;
use horner_core::boundary::{Read, Replace, Write, borrow, table_len};
use horner_core::roots::real::{self, Levels};

/// x[j] is the double nearest to the least solution of p(x) = y[j] in [lo, hi], for j < count, with
/// a[0] - y[j] taken exactly. In place: x == y.
///
/// It is NaN where there is no solution or y[j] is not finite, and infinite where the solution is
/// too large for a double. A constant p is HORNER_ERROR_DOMAIN; otherwise a, lo and hi are checked
/// as in horner_real_roots. A point that reaches the cap on work is NaN, the others are still
/// solved, and the call is HORNER_ERROR_NO_CONVERGENCE. Up to degree 30 it allocates only where
/// doubles cannot settle a point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_invert_many(
    a: *const f64,
    len: usize,
    lo: f64,
    hi: f64,
    y: *const f64,
    count: usize,
    x: *mut f64,
) -> horner_status {
    status(|| {
        let points = Replace(Read(y, count), Write(x, count), true);
        // SAFETY: the header's rules for pointers.
        let (a, points) = unsafe { borrow((Read(a, len), points)) }?;
        real::invert_many(a, (lo, hi), points)
    })
}

/// horner_invert_many with a polynomial for each y: x[j] is the double nearest to the least x in
/// [lo, hi] at which the sum of a[i * count + j] x^i over i < len is y[j]. Each polynomial may have
/// its own padding. y may be NULL, for zeros. In place: x == y.
///
/// A polynomial that is constant or not finite gives NaN, and fails neither the others nor the call.
/// A bad interval or a degree above HORNER_MAX_DEGREE fails the call. The cap on work and the use of
/// memory are as in horner_invert_many.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_invert_each(
    a: *const f64,
    len: usize,
    lo: f64,
    hi: f64,
    y: *const f64,
    count: usize,
    x: *mut f64,
) -> horner_status {
    status(|| {
        let (a, x) = (Read(a, table_len(len, count)), Write(x, count));
        // SAFETY: the header's rules for pointers.
        let (a, levels) = unsafe {
            match y.is_null() {
                true => borrow((a, x)).map(|(a, x)| (a, Levels::Zeros(x))),
                false => borrow((a, Replace(Read(y, count), x, true)))
                    .map(|(a, points)| (a, Levels::Given(points))),
            }
        }?;
        real::invert_each(a, len, (lo, hi), levels)
    })
}
