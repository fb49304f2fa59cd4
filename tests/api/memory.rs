//! What is allocated, how it grows, and what happens when it cannot be had.

use crate::arguments::Arguments;
use crate::calls::*;
use crate::oracle::ETA;
use crate::random::{Random, expanded, with_roots};
use crate::signatures::all;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    static HELD: Cell<isize> = const { Cell::new(0) };
    static PEAK: Cell<isize> = const { Cell::new(0) };
    static CAP: Cell<isize> = const { Cell::new(isize::MAX) };
    /// The cap that would have let the last refused allocation pass.
    static WANTED: Cell<isize> = const { Cell::new(0) };
}

/// Counts each thread's bytes, and refuses those beyond its cap.
struct Metered;

// SAFETY: the system's allocator does the work.
unsafe impl GlobalAlloc for Metered {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let held = HELD.get().saturating_add(layout.size() as isize);
        if held > CAP.get() && !std::thread::panicking() {
            WANTED.set(held);
            return std::ptr::null_mut();
        }
        HELD.set(held);
        PEAK.set(PEAK.get().max(held));
        // SAFETY: the caller's promise.
        unsafe { System.alloc(layout) }
    }
    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.set(HELD.get() - layout.size() as isize);
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Metered = Metered;

/// The status of `call` under a cap, and the most bytes that it held. Asserts that it leaks none.
pub fn metered(cap: usize, call: impl FnOnce() -> horner_status) -> (horner_status, usize) {
    HELD.set(0);
    PEAK.set(0);
    CAP.set(cap as isize);
    let status = call();
    CAP.set(isize::MAX);
    assert_eq!(HELD.get(), 0);
    (status, PEAK.get() as usize)
}

const NO_CAP: usize = isize::MAX as usize;

#[test]
fn the_plain_functions_allocate_nothing() {
    let may_allocate = [
        "roots",
        "roots_complex",
        "multiplicity",
        "digits",
        "convert",
        "matrix",
        "derivs_accurate",
        "complex_solve",
        "poly_",
        "fit",
        "curve_solve",
        "curve_extrema",
    ];
    for entry in
        all().iter().filter(|entry| !may_allocate.iter().any(|end| entry.name.ends_with(end)))
    {
        for size in [3, 40, 300] {
            let lengths: Vec<usize> =
                [size].into_iter().chain(entry.lengths.iter().skip(1).copied()).collect();
            let arguments = Arguments::new(entry, &lengths, true);
            assert_eq!(
                metered(NO_CAP, || (entry.call)(&arguments.pointers, &lengths)),
                (HORNER_OK, 0),
                "{}",
                entry.name
            );
        }
    }
}

type Work = Box<dyn FnMut() -> horner_status>;

/// Work of size n for each function that allocates, with its outputs made beforehand.
#[allow(clippy::undocumented_unsafe_blocks)] // Each array has the length that is passed.
fn hungry(n: usize) -> Vec<(&'static str, Work)> {
    let mut random = Random::new();
    let mut work: Vec<(&str, Work)> = Vec::new();
    let sparse = |low: &[f64]| [low, &vec![0.0; n - low.len()], &[1.0]].concat();
    let square = expanded([&sparse(&[3.0, 1.0])[..]; 2]);
    for (name, a) in [
        ("roots", random.units(n)),
        ("repeated roots", square),
        ("a cluster", [with_roots(&[1.0; 3]), vec![0.0; n], vec![1e-200]].concat()),
    ] {
        let (mut z, mut count) = (vec![horner_complex::default(); a.len()], 0);
        // Only the last resort allocates, which a double root needs at this degree.
        let b = expanded([&a[..], &[1.0, -2.0, 1.0]]);
        let (mut x, mut found) = (vec![0.0; b.len()], 0);
        work.push((
            "real roots",
            Box::new(move || unsafe {
                horner_real_roots(b.as_ptr(), b.len(), -9.0, 9.0, x.as_mut_ptr(), &mut found)
            }),
        ));
        let (b, mut x) = (a.clone(), 0.0);
        work.push((
            "inverse",
            Box::new(move || unsafe {
                horner_invert_many(b.as_ptr(), b.len(), -9.0, 9.0, &b[0], 1, &mut x)
            }),
        ));
        work.push((
            name,
            Box::new(move || unsafe {
                horner_roots(a.as_ptr(), a.len(), z.as_mut_ptr(), std::ptr::null_mut(), &mut count)
            }),
        ));
    }
    let (a, mut y) = ([vec![0.0], random.units(n)].concat(), 0.0);
    work.push((
        "exact",
        Box::new(move || unsafe { horner_eval_exact(a.as_ptr(), a.len(), 3.0 * ETA, &mut y) }),
    ));
    for (name, tolerance) in [("multiplicity", 0.0), ("tolerance", 1e-30)] {
        let (a, mut found) =
            (expanded([&sparse(&[1e-300, 0.0, 0.0, 1e300])[..], &[1.0, -2.0, 1.0]]), 0);
        work.push((
            name,
            Box::new(move || unsafe {
                horner_multiplicity(a.as_ptr(), a.len(), 1.0, tolerance, &mut found)
            }),
        ));
    }
    let a: Vec<i64> = expanded([&vec![1e15; n][..], &[1.0, -2.0, 1.0], &[3.0, 5.0]])
        .iter()
        .map(|&c| c as i64)
        .collect();
    let (mut found, mut count, mut rest) =
        (vec![horner_rational_root::default(); a.len()], 0, a.clone());
    work.push((
        "rational",
        Box::new(move || unsafe {
            horner_rational_roots(
                a.as_ptr(),
                a.len(),
                found.as_mut_ptr(),
                &mut count,
                rest.as_mut_ptr(),
            )
        }),
    ));
    let (text, mut value) = (format!(".{}", "xyz".repeat(30 * n)), 0.0);
    work.push((
        "digits",
        Box::new(move || unsafe {
            horner_from_digits(text.as_ptr().cast(), text.len(), 36, &mut value)
        }),
    ));
    let (a, mut out) = (random.units(n), vec![0.0; n]);
    work.push((
        "taylor",
        Box::new(move || unsafe {
            horner_taylor_accurate(a.as_ptr(), n, 0.1, out.as_mut_ptr(), n)
        }),
    ));
    let (a, mut out) = (random.units(n), vec![0.0; n]);
    work.push((
        "convert",
        Box::new(move || unsafe {
            let (from, to, breaks) = (HORNER_FORM_POWERS, HORNER_FORM_LEGENDRE, [1e-30, 0.1, 0.7]);
            // Memory grows as the square of the degree.
            horner_curve_convert(
                from,
                breaks.as_ptr(),
                2,
                a.as_ptr(),
                n.isqrt() / 2,
                to,
                out.as_mut_ptr(),
            )
        }),
    ));
    let (a, mut x, mut found) = (random.units(n), vec![0.0; n], 0);
    let (b, none) = (a.clone(), std::ptr::null());
    work.push((
        "solve",
        Box::new(move || unsafe {
            let (form, x) = (HORNER_FORM_CHEBYSHEV, x.as_mut_ptr());
            horner_curve_solve(form, none, 1, a.as_ptr(), n, 0.0, -1.0, 1.0, x, n, &mut found)
        }),
    ));
    let (mut x, mut y) = ([0.0; 2], [0.0; 2]);
    work.push((
        "extrema",
        Box::new(move || unsafe {
            let (x, y) = (x.as_mut_ptr(), y.as_mut_ptr());
            horner_curve_extrema(HORNER_FORM_LEGENDRE, none, 1, b.as_ptr(), n, -1.0, 1.0, x, y)
        }),
    ));
    // So many pieces have their table on the heap.
    let breaks: Vec<f64> = (0..=20 * n).map(|i| i as f64).collect();
    let lines: Vec<f64> = breaks.iter().flat_map(|&x| [x, 1.0]).collect();
    let mut x = 0.0;
    work.push((
        "a curve's inverse",
        Box::new(move || unsafe {
            let (form, breaks) = (HORNER_FORM_LOCAL, breaks.as_ptr());
            horner_curve_invert_many(form, breaks, 20 * n, lines.as_ptr(), 2, &0.5, 1, &mut x)
        }),
    ));
    // x^(n - 2) (x - 1) + 1 has a level tangent at 0, where it is 1.
    let (a, mut x) = ([vec![1.0], vec![0.0; n - 3], vec![-1.0, 1.0]].concat(), 0.0);
    work.push((
        "each inverse",
        Box::new(move || unsafe { horner_invert_each(a.as_ptr(), n, -9.0, 9.0, &1.0, 1, &mut x) }),
    ));
    let (a, mut x, mut found) = (random.units(n), vec![0.0; n], 0);
    work.push((
        "each one's real roots",
        Box::new(move || unsafe {
            // A polynomial's own status is in its count.
            horner_real_roots_each(a.as_ptr(), n, 1, -9.0, 9.0, x.as_mut_ptr(), &mut found)
                .max(-found)
        }),
    ));
    let (x, mut a) = (random.units(n), [0.0; 6]);
    work.push((
        "a fit without noise",
        Box::new(move || unsafe {
            let (x, residual) = (x.as_ptr(), std::ptr::null_mut());
            horner_fit(HORNER_FORM_POWERS, none, x, x, none, n, a.as_mut_ptr(), 6, residual)
        }),
    ));
    let order = n.isqrt();
    let (m, mut out) = (random.units(order * order), vec![0.0; order * order]);
    work.push((
        "matrix",
        Box::new(move || unsafe {
            horner_eval_matrix(m.as_ptr(), 21, m.as_ptr(), order, order, out.as_mut_ptr(), order)
        }),
    ));
    work
}

/// Raises the cap from 0, each time just past the allocation that was refused, so that each is
/// refused in turn. One that the library does not check would abort this program. Gives the peak.
pub fn assert_any_cap_gives_a_status(name: &str, mut call: impl FnMut() -> horner_status) -> usize {
    let (status, peak) = metered(NO_CAP, &mut call);
    assert!(status == HORNER_OK && peak > 0, "{name}: {status}");
    let mut cap = 0;
    while cap < peak {
        assert_eq!(metered(cap, &mut call).0, HORNER_ERROR_MEMORY, "{name} in {cap} of {peak}");
        cap = (WANTED.get() as usize).max(cap + peak / 500);
    }
    peak
}

#[test]
fn slow_any_cap_gives_a_status() {
    for (name, work) in [40, 150].into_iter().flat_map(hungry) {
        assert_any_cap_gives_a_status(name, work);
    }
}

#[test]
fn slow_memory_grows_no_faster_than_the_input() {
    for ((name, mut small), (_, mut large)) in hungry(100).into_iter().zip(hungry(1000)) {
        let ((_, small), (status, large)) =
            (metered(NO_CAP, &mut small), metered(NO_CAP, &mut large));
        // The questions keep lists that grow by doubling.
        let most = if ["solve", "extrema"].contains(&name) { 20 } else { 12 };
        assert!(status == HORNER_OK && large <= most * small, "{name}: {small} and {large}");
    }
}

#[test]
fn slow_the_root_finder_takes_200_bytes_for_each_root() {
    for n in [1000, 10_000] {
        let a = [vec![-1.0], vec![0.0; n - 1], vec![1.0]].concat();
        let (mut z, mut count) = (vec![horner_complex::default(); n], 0);
        // SAFETY: the lengths are those of the arrays.
        let (status, peak) = metered(NO_CAP, || unsafe {
            horner_roots(a.as_ptr(), n + 1, z.as_mut_ptr(), std::ptr::null_mut(), &mut count)
        });
        assert!(status == HORNER_OK && peak <= 200 * n, "{peak} bytes at degree {n}");
    }
}

#[test]
fn matrix_workspace_is_as_stated() {
    let (order, a) = (100, vec![1.0; 2000]);
    let (m, mut out) = (vec![0.01; order * order], vec![0.0; order * order]);
    // Paterson and Stockmeyer's best s for degree 20 is 4, and the most that is kept is 32.
    for (order, degree, matrices) in [
        (1, 20, 0),
        (2, 20, 0),
        (3, 20, 0),
        (4, 20, 0),
        (order, 1, 3),
        (order, 20, 6 + 5),
        (order, 1984, 34 + 5),
    ] {
        // SAFETY: the arrays are large enough for each order.
        let (status, peak) = metered(NO_CAP, || unsafe {
            horner_eval_matrix(
                a.as_ptr(),
                degree + 1,
                m.as_ptr(),
                order,
                order,
                out.as_mut_ptr(),
                order,
            )
        });
        // The room for the product's own buffer is five and a half matrices at this order.
        assert_eq!((status, peak / (8 * order * order)), (HORNER_OK, matrices));
    }
}

/// Refusing before any workspace is allocated shows that no work was done.
#[test]
fn beyond_a_limit_nothing_is_started() {
    let limited = [
        "horner_eval_exact",
        "horner_multiplicity",
        "horner_rational_roots",
        "horner_real_roots",
        "horner_roots",
        "horner_roots_complex",
        "horner_from_digits",
    ];
    for entry in all().iter().filter(|entry| limited.contains(&entry.name)) {
        let lengths = [if entry.name.contains("digits") {
            HORNER_MAX_DIGITS + 1
        } else {
            HORNER_MAX_DEGREE + 2
        }];
        let arguments = Arguments::new(entry, &lengths, true);
        assert_eq!(
            metered(NO_CAP, || (entry.call)(&arguments.pointers, &lengths)),
            (HORNER_ERROR_LIMIT, 0)
        );
    }
}
