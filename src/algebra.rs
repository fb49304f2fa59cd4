//! The scheme's applications.

use super::arguments::division;
use super::types::*;
use horner_core::algebra;
use horner_core::boundary::{Optional, Read, Write, borrow, borrow_matrices};
use horner_core::evaluation::taylor;
use std::ffi::c_char;
use std::ptr;

/// The product of two polynomials. out has a_len + b_len - 1 entries, and none if either is 0.
///
/// With m the shorter length, and barring underflow and overflow, a coefficient's error is at most
/// g(m) times the same coefficient for |a| and |b|. So integers are exact while those stay below
/// 2^53. Without padding, the product of the lengths is at most HORNER_MAX_DIVISION_STEPS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_multiply(
    a: *const f64,
    a_len: usize,
    b: *const f64,
    b_len: usize,
    out: *mut f64,
) -> horner_status {
    let arrays = (Read(a, a_len), Read(b, b_len), Write(out, product_len(a_len, b_len)));
    // SAFETY: the header's rules for pointers.
    status(|| unsafe { borrow(arrays) }.and_then(|(a, b, out)| algebra::multiply(a, b, out)))
}

pub(super) fn product_len(a_len: usize, b_len: usize) -> usize {
    if a_len == 0 || b_len == 0 { 0 } else { a_len.saturating_add(b_len - 1) }
}

/// Divides by any polynomial: a = b q + r, with r of lower degree than b.
///
/// By the true degrees, quotient_len must be at least deg a - deg b + 1 and remainder_len at least
/// deg b, or the status is HORNER_ERROR_LENGTH; a_len and b_len always suffice. b = 0 is
/// HORNER_ERROR_DOMAIN. The degrees fix the number of steps, at most HORNER_MAX_DIVISION_STEPS,
/// and no small remainder is dropped.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_long_divide(
    a: *const f64,
    a_len: usize,
    b: *const f64,
    b_len: usize,
    quotient: *mut f64,
    quotient_len: usize,
    remainder: *mut f64,
    remainder_len: usize,
) -> horner_status {
    status(|| {
        let (quotient, remainder) =
            (Write(quotient, quotient_len), Write(remainder, remainder_len));
        // SAFETY: the header's rules for pointers.
        let (a, b, q, r) =
            unsafe { borrow((Read(a, a_len), Read(b, b_len), quotient, remainder)) }?;
        algebra::long_divide(a, b, q, r)
    })
}

/// Removes a known root: p(x) = (x - root) q(x).
///
/// Unlike horner_divide, this is stable whether the root is the smallest, the largest or between.
/// quotient has len - 1 entries, and none if len is 0. In place: quotient == a.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_deflate(
    a: *const f64,
    len: usize,
    root: f64,
    quotient: *mut f64,
) -> horner_status {
    // SAFETY: the header's rules for pointers.
    unsafe {
        division(a, len, quotient, ptr::null_mut(), |arrays| {
            algebra::deflate(arrays, root);
            0.0
        })
    }
}

/// The complete scheme as it is written on paper, in len * len entries.
///
/// table[k * len + i] is entry i after pass k for i >= k, and 0 for i < k. The diagonal has the
/// bits of horner_taylor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_table(
    a: *const f64,
    len: usize,
    x0: f64,
    table: *mut f64,
) -> horner_status {
    let arrays = (Read(a, len), Write(table, len.saturating_mul(len)));
    // SAFETY: the header's rules for pointers.
    status(|| unsafe { borrow(arrays) }.map(|(a, table)| taylor::table(a, x0, table)))
}

/// The multiplicity of x0 as a root, and 0 if it is none.
///
/// With tolerance 0 the answer is exact for the doubles as given. Otherwise Taylor coefficient k
/// counts as zero when it is at most tolerance times the same coefficient for |a| at |x0|; that
/// too is decided exactly, whatever the exponents. The zero polynomial, or a tolerance outside
/// [0, 1), is HORNER_ERROR_DOMAIN. a and x0 must be finite, and the degree at most
/// HORNER_MAX_DEGREE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_multiplicity(
    a: *const f64,
    len: usize,
    x0: f64,
    tolerance: f64,
    multiplicity: *mut usize,
) -> horner_status {
    status(|| {
        // SAFETY: the header's rules for pointers.
        let (a, result) = unsafe { borrow((Read(a, len), Write(multiplicity, 1))) }?;
        algebra::multiplicity(a, x0, tolerance).map(|found| result.put(found))
    })
}

/// The rational roots of a polynomial with integer coefficients, exactly.
///
/// roots has room for len - 1. It gets the *count distinct roots, ascending, and then zeros.
/// cofactor has len entries, or is NULL: it gets a divided by each
/// (denominator x - numerator)^multiplicity. A result that was asked for and is outside int64_t is
/// HORNER_ERROR_OVERFLOW. The zero polynomial is HORNER_ERROR_DOMAIN. The degree is at most
/// HORNER_MAX_DEGREE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_rational_roots(
    a: *const i64,
    len: usize,
    roots: *mut horner_rational_root,
    count: *mut usize,
    cofactor: *mut i64,
) -> horner_status {
    status(|| {
        let arrays = (
            Read(a, len),
            Write(roots, len.saturating_sub(1)),
            Write(count, 1),
            Optional(cofactor, len),
        );
        // SAFETY: the header's rules for pointers.
        let (a, roots, count, cofactor) = unsafe { borrow(arrays) }?;
        let (found, rest) = algebra::rational_roots(a)?;
        if !cofactor.is_empty() {
            cofactor.padded(&rest.coefficients()?);
        }
        for (slot, root) in roots.fill(horner_rational_root::default()).iter_mut().zip(&found) {
            (slot.numerator, slot.denominator, slot.multiplicity) =
                (root.numerator, root.denominator, root.multiplicity);
        }
        count.put(found.len());
        Ok(())
    })
}

/// out = p(M) for a square matrix, in about 2 sqrt(degree) matrix products.
///
/// Both matrices are row-major or both column-major, with strides as the leading dimensions of
/// BLAS. A stride below order is HORNER_ERROR_LENGTH, and order is at most HORNER_MAX_ORDER. The
/// gaps of out stay untouched, and may hold m. Above order 4 it allocates at most
/// min(sqrt(degree), 32) + 3 matrices and 2.7 MB. The last bits may differ between CPUs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_eval_matrix(
    a: *const f64,
    len: usize,
    m: *const f64,
    order: usize,
    m_stride: usize,
    out: *mut f64,
    out_stride: usize,
) -> horner_status {
    status(|| {
        // SAFETY: the header's rules for pointers.
        let (a, matrices) =
            unsafe { borrow_matrices(Read(a, len), order, (m, m_stride), (out, out_stride)) }?;
        algebra::eval_matrix(a, matrices)
    })
}

/// The double nearest to a number written in base 2 to 36, ties to even.
///
/// The text is an optional sign, then digits in either case with at most one point among them. It
/// needs no terminator, and no locale affects it. Spaces, tabs and line ends around it are ignored.
/// Any other text or base is HORNER_ERROR_DOMAIN, and a number too large for a double is
/// HORNER_ERROR_OVERFLOW. There are at most HORNER_MAX_DIGITS characters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_from_digits(
    text: *const c_char,
    text_len: usize,
    base: u32,
    value: *mut f64,
) -> horner_status {
    status(|| {
        // SAFETY: the header's rules for pointers.
        let (text, value) =
            unsafe { borrow((Read(text.cast::<u8>(), text_len), Write(value, 1))) }?;
        algebra::from_digits(text, base).map(|number| value.put(number))
    })
}
