//! Products of curves, and ratios in factors.

use super::super::arguments::{breaks_of, in_place, rows};
use super::super::{algebra::product_len, types::*};
use super::horner_form;
use horner_core::boundary::{Read, Write, borrow, table_len};
use horner_core::curves::{Layout, products};

/// The product of two curves that share a form and breaks, piece by piece and in that form. b has
/// rows of b_len, and out of len + b_len - 1, or none if either is 0. b may be a.
///
/// The three forms in powers have the bits and the limit of horner_multiply, and CHEBYSHEV has that
/// limit. For LEGENDRE each piece's degree is at most HORNER_MAX_CONVERT_DEGREE.
///
/// With m <= n the lengths of a piece's factors, and barring underflow and overflow, a coefficient's
/// error is at most the same coefficient for |a| and |b| times g(m) in powers, g(3m) for CHEBYSHEV,
/// and g(m n + 10) for LEGENDRE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_curve_multiply(
    form: horner_form,
    breaks: *const f64,
    pieces: usize,
    a: *const f64,
    len: usize,
    b: *const f64,
    b_len: usize,
    out: *mut f64,
) -> horner_status {
    status(|| {
        let out = Write(out, table_len(pieces, product_len(len, b_len)));
        let arrays =
            (breaks_of(breaks, pieces)?, rows(a, pieces, len), rows(b, pieces, b_len), out);
        // SAFETY: the header's rules for pointers.
        let (breaks, a, b, out) = unsafe { borrow(arrays) }?;
        products::multiply(&Layout::new(form, breaks, len)?.with(a), b, b_len, out)
    })
}

/// w[j] is gain times the product of (z[j] - zero) over the product of (z[j] - pole): a filter as it
/// was designed, whose digits expanded coefficients lose. In place: w == z.
///
/// Only the result can overflow or underflow. With n zeros and poles in all, its error is at most
/// g(3n + 7) of its modulus, however near the point is to any of them. At a pole, each part of the
/// numerator is divided by 0. A point, zero or pole that is not finite gives NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_factored_eval_many(
    zeros: *const horner_complex,
    zeros_len: usize,
    poles: *const horner_complex,
    poles_len: usize,
    gain: f64,
    z: *const horner_complex,
    count: usize,
    w: *mut horner_complex,
) -> horner_status {
    let (zeros, poles) = (Read(zeros.cast(), zeros_len), Read(poles.cast(), poles_len));
    status(|| {
        // SAFETY: the header's rules for pointers.
        let (zeros, poles, z) =
            unsafe { borrow((zeros, poles, in_place(z.cast(), w.cast(), count))) }?;
        products::factored_many(zeros, poles, gain, z);
        Ok(())
    })
}
