//! Roots: the real ones in an interval, inverses, and all of them.

mod inverse;

pub use inverse::*;

use super::types::*;
use horner_core::boundary::{Optional, Read, Write, borrow, table_len};
use horner_core::roots::{self, Disk, Roots, real};
use horner_core::{Complex64, Error, Result, require};

/// The real roots in [lo, hi], ascending, a root of multiplicity m listed m times.
///
/// Each is the double nearest to a true root of the doubles as given, ties to even, and a zero is
/// +0. The true root decides whether it lies in the interval. roots has room for len - 1, and past
/// *count it is NaN. lo and hi may be infinite; a NaN, or lo > hi, is HORNER_ERROR_DOMAIN. A root in
/// the interval that is too large for a double is HORNER_ERROR_OVERFLOW.
///
/// The zero polynomial is HORNER_ERROR_DOMAIN. Coefficients must be finite, and the degree at most
/// HORNER_MAX_DEGREE. Work is capped: after HORNER_ERROR_NO_CONVERGENCE *count is 0. Up to degree
/// 8 it allocates only as a last resort: where twice the precision of a double cannot part the
/// roots, round them or hold them against lo and hi, or where p nears the ends of the range of
/// doubles. A repeated root needs that only if its factor does not divide p in doubles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_real_roots(
    a: *const f64,
    len: usize,
    lo: f64,
    hi: f64,
    roots: *mut f64,
    count: *mut usize,
) -> horner_status {
    status(|| {
        let room = len.saturating_sub(1);
        // SAFETY: the header's rules for pointers.
        let (a, mut roots, count) =
            unsafe { borrow((Read(a, len), Write(roots, room), Write(count, 1))) }?;
        let found = real::real_roots(a, (lo, hi), roots.first(room));
        if found == Err(Error::NoConvergence) {
            roots.fill(f64::NAN);
            count.put(0);
            return Err(Error::NoConvergence);
        }
        found.map(|found| count.put(found))
    })
}

/// horner_real_roots for count polynomials, on vector instructions, with the same bits.
///
/// a[i * count + j] multiplies x^i in polynomial j, and roots[k * count + j], k < len - 1, is its
/// k-th root or NaN: the first row has each one's least. counts[j] is its number of roots, or minus
/// the status that horner_real_roots would give, and its roots are then NaN. One bad polynomial
/// fails neither the others nor the call; a bad interval fails the call. Up to degree 30 it
/// allocates only as a last resort, as horner_real_roots does up to 8.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn horner_real_roots_each(
    a: *const f64,
    len: usize,
    count: usize,
    lo: f64,
    hi: f64,
    roots: *mut f64,
    counts: *mut i32,
) -> horner_status {
    status(|| {
        let a = Read(a, table_len(len, count));
        let roots = Write(roots, table_len(len.saturating_sub(1), count));
        // SAFETY: the header's rules for pointers.
        let (a, roots, counts) = unsafe { borrow((a, roots, Write(counts, count))) }?;
        real::real_roots_each(a, len, (lo, hi), roots, counts)
    })
}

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
    unsafe { solve(Read(a, len), roots, radii, count, roots::roots_of_quadratic, roots::roots) }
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
    unsafe { solve(Read(a.cast(), len), roots, radii, count, |_| None, roots::roots_complex) }
}

unsafe fn solve<T>(
    a: Read<T>,
    roots: *mut horner_complex,
    radii: *mut f64,
    count: *mut usize,
    quickly: impl Fn(&[T]) -> Option<[Disk; 2]>,
    find: fn(&[T]) -> Result<Roots>,
) -> horner_status {
    status(|| {
        let room = a.1.saturating_sub(1);
        let arrays =
            (a, Write(roots.cast::<Complex64>(), room), Optional(radii, room), Write(count, 1));
        // SAFETY: the caller's promise.
        let (a, roots, radii, count) = unsafe { borrow(arrays) }?;
        if let Some(disks) = quickly(a) {
            roots.fill_with(|j| disks[j].centre);
            radii.fill_with(|j| disks[j].radius);
            count.put(2);
            return Ok(());
        }
        let Roots { disks, converged } = find(a)?;
        let disk = |j: usize| disks.get(j).copied().unwrap_or_default();
        roots.fill_with(|j| disk(j).centre);
        radii.fill_with(|j| disk(j).radius);
        count.put(disks.len());
        require(converged, Error::NoConvergence)
    })
}
