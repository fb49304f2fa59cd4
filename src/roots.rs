//! All roots.

use super::types::*;
use horner_core::boundary::{Optional, Read, Write, borrow};
use horner_core::roots::{self, Roots};
use horner_core::{Complex64, Error, Result, require};

/// All roots, with multiplicity, sorted by real and then imaginary part.
///
/// roots and radii have room for len - 1, and *count is the true degree. radii may be NULL, and
/// does not change the roots. The true roots of the doubles as given can be matched one to one with
/// the disks (roots[j], radii[j]). With HORNER_OK, every radius is at most
/// 2e-16 |roots[j]| + 2^-1072, however close or ill-conditioned the roots are.
///
/// Real roots, and only they, have im == 0. The others come in exactly conjugate pairs, with |im|
/// at least the smallest subnormal. A root too large for a double is HORNER_ERROR_OVERFLOW, and one
/// too small becomes 0.
///
/// The zero polynomial is HORNER_ERROR_DOMAIN. Coefficients must be finite, and the degree at most
/// HORNER_MAX_DEGREE. Work is capped: after HORNER_ERROR_NO_CONVERGENCE the roots are the best
/// found, none is proved real or not, and the radii are infinite.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_roots(
    a: *const f64,
    len: usize,
    roots: *mut horner_complex,
    radii: *mut f64,
    count: *mut usize,
) -> horner_status {
    // SAFETY: the header's rules for pointers.
    unsafe { solve(Read(a, len), roots, radii, count, roots::roots) }
}

/// horner_roots for complex coefficients. It promises nothing about real roots or conjugates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_roots_complex(
    a: *const horner_complex,
    len: usize,
    roots: *mut horner_complex,
    radii: *mut f64,
    count: *mut usize,
) -> horner_status {
    // SAFETY: the header's rules for pointers.
    unsafe { solve(Read(a.cast(), len), roots, radii, count, roots::roots_complex) }
}

unsafe fn solve<T>(
    a: Read<T>,
    roots: *mut horner_complex,
    radii: *mut f64,
    count: *mut usize,
    find: fn(&[T]) -> Result<Roots>,
) -> horner_status {
    status(|| {
        let room = a.1.saturating_sub(1);
        let arrays =
            (a, Write(roots.cast::<Complex64>(), room), Optional(radii, room), Write(count, 1));
        // SAFETY: the caller's promise.
        let (a, roots, radii, count) = unsafe { borrow(arrays) }?;
        let Roots { disks, converged } = find(a)?;
        let disk = |j: usize| disks.get(j).copied().unwrap_or_default();
        roots.fill_with(|j| disk(j).centre);
        radii.fill_with(|j| disk(j).radius);
        count.put(disks.len());
        require(converged, Error::NoConvergence)
    })
}
