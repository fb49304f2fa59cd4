//! The C functions on slices. Outputs start as a marker, so an entry left unwritten shows.
// Every pointer here comes from a slice, with that slice's length.
#![allow(clippy::undocumented_unsafe_blocks)]

pub use crate::horner::{
    accuracy::*, algebra::*, construction::*, curves::*, evaluation::*, library::*, roots::*,
    types::*,
};
use num_complex::Complex64;
use std::ffi::CStr;

pub const MARKER: f64 = -7.25e77;
pub type Outcome<T> = Result<T, horner_status>;

pub fn outcome<T>(status: horner_status, value: T) -> Outcome<T> {
    if status == HORNER_OK { Ok(value) } else { Err(status) }
}

/// For comparing doubles: the sign of a zero counts, and that of a NaN does not.
pub fn bits(values: &[f64]) -> Vec<u64> {
    values.iter().map(|v| if v.is_nan() { u64::MAX } else { v.to_bits() }).collect()
}

pub fn backend() -> &'static str {
    unsafe { CStr::from_ptr(horner_backend()) }.to_str().unwrap()
}

pub fn eval(a: &[f64], x: f64) -> f64 {
    unsafe { horner_eval(a.as_ptr(), a.len(), x) }
}

pub fn eval_fast(a: &[f64], x: f64) -> f64 {
    unsafe { horner_eval_fast(a.as_ptr(), a.len(), x) }
}

/// Also checks that the value is the same without the bound.
pub fn eval_accurate(a: &[f64], x: f64) -> (f64, f64) {
    let mut bound = MARKER;
    let value = unsafe { horner_eval_accurate(a.as_ptr(), a.len(), x, &mut bound) };
    let alone = unsafe { horner_eval_accurate(a.as_ptr(), a.len(), x, std::ptr::null_mut()) };
    assert_eq!(bits(&[value]), bits(&[alone]));
    (value, bound)
}

pub fn eval_exact(a: &[f64], x: f64) -> Outcome<f64> {
    let mut y = MARKER;
    let status = unsafe { horner_eval_exact(a.as_ptr(), a.len(), x, &mut y) };
    assert!(status == HORNER_OK || y == MARKER);
    outcome(status, y)
}

pub type Batch<C, T> =
    unsafe extern "C" fn(*const C, usize, *const T, usize, *mut T) -> horner_status;

/// Also checks that the call gives the same in place. `len` is that of one polynomial.
pub fn batch<C, T: Copy + std::fmt::Debug + Default>(
    f: Batch<C, T>,
    a: &[C],
    len: usize,
    x: &[T],
) -> Vec<T> {
    let (mut y, mut both) = (vec![T::default(); x.len()], x.to_vec());
    let in_place = both.as_mut_ptr();
    unsafe { y.as_mut_ptr().write_bytes(0x5a, x.len()) };
    assert_eq!(unsafe { f(a.as_ptr(), len, x.as_ptr(), x.len(), y.as_mut_ptr()) }, HORNER_OK);
    assert_eq!(unsafe { f(a.as_ptr(), len, in_place, x.len(), in_place) }, HORNER_OK);
    let bytes =
        |v: &[T]| unsafe { std::slice::from_raw_parts(v.as_ptr().cast::<u8>(), size_of_val(v)) };
    // Only where NaNs differ is the slow comparison needed.
    assert!(bytes(&y) == bytes(&both) || format!("{y:?}") == format!("{both:?}"));
    y
}

pub fn eval_many(a: &[f64], x: &[f64]) -> Vec<f64> {
    batch(horner_eval_many, a, a.len(), x)
}

/// Also checks that the values are the same in place and without bounds.
pub fn eval_many_accurate(a: &[f64], x: &[f64]) -> (Vec<f64>, Vec<f64>) {
    let (mut y, mut bounds, mut both) = (vec![MARKER; x.len()], vec![MARKER; x.len()], x.to_vec());
    let call = |x_ptr, y, bounds| unsafe {
        horner_eval_many_accurate(a.as_ptr(), a.len(), x_ptr, x.len(), y, bounds)
    };
    assert_eq!(call(x.as_ptr(), y.as_mut_ptr(), bounds.as_mut_ptr()), HORNER_OK);
    let in_place = both.as_mut_ptr();
    assert_eq!(call(in_place, in_place, std::ptr::null_mut()), HORNER_OK);
    assert_eq!(bits(&y), bits(&both));
    (y, bounds)
}

pub fn derivs_many(a: &[f64], x: &[f64], orders: usize) -> Vec<f64> {
    let mut out = vec![MARKER; orders * x.len()];
    let status = unsafe {
        horner_derivs_many(a.as_ptr(), a.len(), x.as_ptr(), x.len(), out.as_mut_ptr(), orders)
    };
    outcome(status, out).unwrap()
}

pub type Division =
    unsafe extern "C" fn(*const f64, usize, f64, *mut f64, *mut f64) -> horner_status;

/// Also checks the call in place, which must leave the last coefficient alone.
pub fn divide(f: Division, a: &[f64], x0: f64) -> (Vec<f64>, f64) {
    let (mut quotient, mut remainder, mut both) =
        (vec![MARKER; a.len().saturating_sub(1)], MARKER, a.to_vec());
    let in_place = both.as_mut_ptr();
    assert_eq!(
        unsafe { f(a.as_ptr(), a.len(), x0, quotient.as_mut_ptr(), &mut remainder) },
        HORNER_OK
    );
    assert_eq!(unsafe { f(in_place, a.len(), x0, in_place, std::ptr::null_mut()) }, HORNER_OK);
    assert_eq!(bits(&both), bits(&[&quotient, &a[quotient.len()..]].concat()));
    (quotient, remainder)
}

pub fn deflate(a: &[f64], root: f64) -> Vec<f64> {
    unsafe extern "C" fn as_division(
        a: *const f64,
        len: usize,
        root: f64,
        q: *mut f64,
        _: *mut f64,
    ) -> horner_status {
        unsafe { horner_deflate(a, len, root, q) }
    }
    divide(as_division, a, root).0
}

pub type Expansion = unsafe extern "C" fn(*const f64, usize, f64, *mut f64, usize) -> horner_status;

/// Also checks the call in place, where that is allowed.
pub fn expand(f: Expansion, a: &[f64], x0: f64, orders: usize) -> Vec<f64> {
    let mut out = vec![MARKER; orders];
    assert_eq!(unsafe { f(a.as_ptr(), a.len(), x0, out.as_mut_ptr(), orders) }, HORNER_OK);
    if orders == a.len() {
        let mut both = a.to_vec();
        let in_place = both.as_mut_ptr();
        assert_eq!(unsafe { f(in_place, orders, x0, in_place, orders) }, HORNER_OK);
        assert_eq!(bits(&both), bits(&out));
    }
    out
}

pub fn algol(a: &[f64], k: i32, x0: f64, b: i32) -> Vec<f64> {
    let mut r = vec![MARKER; k as usize + 1];
    outcome(unsafe { horner_algol(a.len() as i32 - 1, a.as_ptr(), k, r.as_mut_ptr(), x0, b) }, r)
        .unwrap()
}

pub fn table(a: &[f64], x0: f64) -> Vec<f64> {
    let mut table = vec![MARKER; a.len() * a.len()];
    outcome(unsafe { horner_table(a.as_ptr(), a.len(), x0, table.as_mut_ptr()) }, table).unwrap()
}

pub fn long_divide(
    a: &[f64],
    b: &[f64],
    q_len: usize,
    r_len: usize,
) -> Outcome<(Vec<f64>, Vec<f64>)> {
    let (mut q, mut r) = (vec![MARKER; q_len], vec![MARKER; r_len]);
    let status = unsafe {
        horner_long_divide(
            a.as_ptr(),
            a.len(),
            b.as_ptr(),
            b.len(),
            q.as_mut_ptr(),
            q_len,
            r.as_mut_ptr(),
            r_len,
        )
    };
    assert!(status == HORNER_OK || q.iter().chain(&r).all(|&v| v == MARKER));
    outcome(status, (q, r))
}

pub fn multiplicity(a: &[f64], x0: f64, tolerance: f64) -> Outcome<usize> {
    let mut found = usize::MAX;
    let status = unsafe { horner_multiplicity(a.as_ptr(), a.len(), x0, tolerance, &mut found) };
    assert!(status == HORNER_OK || found == usize::MAX);
    outcome(status, found)
}

/// Numerator, denominator and multiplicity of each root; and the cofactor, if it is asked for.
pub type Factored = (Vec<(i64, i64, usize)>, Vec<i64>);

pub fn rational_roots(a: &[i64], with_cofactor: bool) -> Outcome<Factored> {
    let marker = horner_rational_root { numerator: 7, denominator: 7, multiplicity: 7 };
    let (mut roots, mut count) = (vec![marker; a.len().saturating_sub(1)], usize::MAX);
    let mut cofactor = vec![7; if with_cofactor { a.len() } else { 0 }];
    let cofactor_ptr = if with_cofactor { cofactor.as_mut_ptr() } else { std::ptr::null_mut() };
    outcome(
        unsafe {
            horner_rational_roots(a.as_ptr(), a.len(), roots.as_mut_ptr(), &mut count, cofactor_ptr)
        },
        (),
    )?;
    assert!(roots[count..].iter().all(|root| *root == horner_rational_root::default()));
    Ok((
        roots[..count].iter().map(|r| (r.numerator, r.denominator, r.multiplicity)).collect(),
        cofactor,
    ))
}

pub fn eval_matrix(a: &[f64], m: &[f64]) -> Vec<f64> {
    let (order, mut out) = (m.len().isqrt(), vec![MARKER; m.len()]);
    let status = unsafe {
        horner_eval_matrix(a.as_ptr(), a.len(), m.as_ptr(), order, order, out.as_mut_ptr(), order)
    };
    outcome(status, out).unwrap()
}

pub fn from_digits(text: impl AsRef<[u8]>, base: u32) -> Outcome<f64> {
    let (text, mut value) = (text.as_ref(), MARKER);
    let status = unsafe { horner_from_digits(text.as_ptr().cast(), text.len(), base, &mut value) };
    assert!(status == HORNER_OK || value == MARKER);
    outcome(status, value)
}

type Solver<T> = unsafe extern "C" fn(
    *const T,
    usize,
    *mut horner_complex,
    *mut f64,
    *mut usize,
) -> horner_status;
pub type Disks = (Vec<Complex64>, Vec<f64>);

fn solve<T>(f: Solver<T>, a: *const T, len: usize, with_radii: bool) -> Outcome<Disks> {
    let room = len.saturating_sub(1);
    let (mut roots, mut radii, mut count) =
        (vec![Complex64::from(MARKER); room], vec![MARKER; room], usize::MAX);
    let radii_ptr = if with_radii { radii.as_mut_ptr() } else { std::ptr::null_mut() };
    let status = unsafe { f(a, len, roots.as_mut_ptr().cast(), radii_ptr, &mut count) };
    assert!(
        status == HORNER_OK || (count == usize::MAX && roots.iter().all(|z| z.re == MARKER)),
        "{status}"
    );
    outcome(status, ())?;
    assert!(roots.drain(count..).all(|z| z == Complex64::default()));
    assert!(radii.drain(count..).all(|radius| radius == 0.0 || !with_radii));
    Ok((roots, radii))
}

pub fn roots(a: &[f64]) -> Outcome<Disks> {
    solve(horner_roots, a.as_ptr(), a.len(), true)
}

pub fn roots_alone(a: &[f64]) -> Vec<Complex64> {
    solve(horner_roots, a.as_ptr(), a.len(), false).unwrap().0
}

pub fn roots_complex(a: &[Complex64]) -> Outcome<Disks> {
    solve(horner_roots_complex, a.as_ptr().cast(), a.len(), true)
}
