//! NULL, zero, huge and overlapping arguments for every function, and arrays against guard pages.

use crate::calls::*;
use crate::signatures::{Array, REFUSED, Role, Signature, all};
use std::ptr::null_mut;

/// Memory with an inaccessible page on either side.
pub struct Fenced {
    start: *mut u8,
    bytes: usize,
    page: usize,
}

impl Fenced {
    fn new(bytes: usize) -> Fenced {
        // SAFETY: a fresh mapping, of which the middle is opened.
        unsafe {
            let page = libc::sysconf(libc::_SC_PAGESIZE) as usize;
            let bytes = bytes.max(1).next_multiple_of(page);
            let all = libc::mmap(
                null_mut(),
                bytes + 2 * page,
                libc::PROT_NONE,
                libc::MAP_PRIVATE | libc::MAP_ANON,
                -1,
                0,
            );
            assert_eq!(libc::mprotect(all.add(page), bytes, libc::PROT_READ | libc::PROT_WRITE), 0);
            Fenced { start: all.add(page).cast(), bytes, page }
        }
    }

    /// A copy of `values` that begins or ends at an inaccessible page.
    pub fn holding(values: &[f64], at_the_end: bool) -> (Fenced, *const f64) {
        let bytes: Vec<u8> = values.iter().flat_map(|v| v.to_ne_bytes()).collect();
        let (memory, start) = Fenced::around(&bytes, at_the_end);
        (memory, start.cast_const().cast())
    }

    fn around(bytes: &[u8], at_the_end: bool) -> (Fenced, *mut u8) {
        let mut memory = Fenced::new(bytes.len());
        let offset = if at_the_end { memory.bytes - bytes.len() } else { 0 };
        memory.contents()[offset..][..bytes.len()].copy_from_slice(bytes);
        let start = memory.start.wrapping_add(offset);
        (memory, start)
    }

    fn contents(&mut self) -> &mut [u8] {
        // SAFETY: the open part of the mapping.
        unsafe { std::slice::from_raw_parts_mut(self.start, self.bytes) }
    }
}

impl Drop for Fenced {
    fn drop(&mut self) {
        // SAFETY: the whole mapping.
        unsafe { libc::munmap(self.start.sub(self.page).cast(), self.bytes + 2 * self.page) };
    }
}

/// Valid arguments, each array against its own guard page.
pub struct Arguments {
    memory: Vec<Fenced>,
    pub pointers: Vec<*mut u8>,
}

impl Arguments {
    pub fn new(entry: &Signature, lengths: &[usize], at_the_end: bool) -> Arguments {
        let place = |array: &Array| Fenced::around(&array.bytes(lengths), at_the_end);
        let (memory, pointers) = entry.arrays.iter().map(place).unzip();
        Arguments { memory, pointers }
    }

    /// Asserts that the call is refused as `expected`, and changes nothing.
    fn assert_refused(&mut self, entry: &Signature, lengths: &[usize], expected: horner_status) {
        let snapshot = |memory: &mut [Fenced]| {
            memory.iter_mut().map(|m| m.contents().to_vec()).collect::<Vec<_>>()
        };
        let before = snapshot(&mut self.memory);
        let status = (entry.call)(&self.pointers, lengths);
        assert!(
            status == expected || status == REFUSED,
            "{}: {status} for {lengths:?}",
            entry.name
        );
        assert!(snapshot(&mut self.memory) == before, "{} wrote", entry.name);
    }
}

#[test]
fn no_function_leaves_its_arrays() {
    for entry in all() {
        let sizes = if entry.name.contains("matrix") { 2..20 } else { 2..140 };
        for (size, at_the_end) in sizes.flat_map(|size| [(size, false), (size, true)]) {
            let lengths: Vec<usize> =
                [size].into_iter().chain(entry.lengths.iter().skip(1).copied()).collect();
            let arguments = Arguments::new(&entry, &lengths, at_the_end);
            assert_eq!(
                (entry.call)(&arguments.pointers, &lengths),
                HORNER_OK,
                "{} {size}",
                entry.name
            );
        }
    }
}

#[test]
fn null_pointers() {
    for entry in all() {
        for (i, array) in entry.arrays.iter().enumerate() {
            let mut arguments = Arguments::new(&entry, entry.lengths, true);
            arguments.pointers[i] = null_mut();
            if matches!(array.role, Role::Optional | Role::Nullable) {
                assert_eq!(
                    (entry.call)(&arguments.pointers, entry.lengths),
                    HORNER_OK,
                    "{}",
                    entry.name
                );
            } else {
                arguments.assert_refused(&entry, entry.lengths, HORNER_ERROR_NULL);
            }
        }
    }
}

#[test]
fn null_is_an_array_of_length_zero() {
    // For these the zero polynomial, no text, no pieces or a last index of -1 is an error of its own.
    let expected = |entry: &Signature| match entry.name {
        "horner_curve_eval" | "horner_curve_invert" | "horner_ratio_eval" => REFUSED,
        "horner_ratio_eval_many" | "horner_ratio_eval_many_at_complex" => HORNER_ERROR_DOMAIN,
        "horner_fit" => HORNER_OK,
        _ if entry.arrays[0].ascending => HORNER_ERROR_LENGTH,
        "horner_long_divide" | "horner_multiplicity" | "horner_from_digits" => HORNER_ERROR_DOMAIN,
        "horner_rational_roots" | "horner_roots" | "horner_roots_complex" => HORNER_ERROR_DOMAIN,
        "horner_real_roots" | "horner_invert_many" => HORNER_ERROR_DOMAIN,
        "horner_algol" => HORNER_ERROR_LENGTH,
        "gsl_poly_complex_solve" | "polevl" | "horner_" | "rpoly_" | "cpoly_" => REFUSED,
        _ => HORNER_OK,
    };
    for entry in all() {
        let zeros = vec![0; entry.lengths.len()];
        let mut arguments = Arguments::new(&entry, &zeros, true);
        for (pointer, array) in arguments.pointers.iter_mut().zip(&entry.arrays) {
            if (array.len)(&zeros) == 0 {
                *pointer = null_mut();
            }
        }
        assert_eq!((entry.call)(&arguments.pointers, &zeros), expected(&entry), "{}", entry.name);
    }
}

#[test]
fn huge_lengths_come_before_null() {
    for entry in all() {
        for i in 0..entry.lengths.len() {
            for huge in [
                usize::MAX,
                i32::MIN as usize,
                isize::MAX as usize,
                usize::MAX / 8 + 2,
                usize::MAX / 64,
            ] {
                let (mut arguments, mut lengths) =
                    (Arguments::new(&entry, entry.lengths, true), entry.lengths.to_vec());
                lengths[i] = huge;
                arguments.assert_refused(&entry, &lengths, HORNER_ERROR_LENGTH);
                arguments.pointers[0] = null_mut();
                arguments.assert_refused(&entry, &lengths, HORNER_ERROR_LENGTH);
            }
        }
    }
    // Lengths that can exist, with a product that cannot, or that wraps to zero.
    for entry in all().iter().filter(|entry| {
        ["horner_eval_each", "horner_derivs_many", "horner_table", "horner_real_roots_each"]
            .contains(&entry.name)
            || entry.name.contains("_many_") && entry.name.ends_with('d')
            || entry.name == "horner_invert_each"
            || entry.arrays[0].ascending
                && !["_fit", "spline"].iter().any(|end| entry.name.ends_with(end))
    }) {
        let lengths = vec![1 << (usize::BITS / 2); entry.lengths.len()];
        Arguments::new(entry, entry.lengths, true).assert_refused(
            entry,
            &lengths,
            HORNER_ERROR_LENGTH,
        );
    }
}

#[test]
fn overlap() {
    // The legacy solvers read all their input first, and old callers rely on that.
    for entry in all().iter().filter(|entry| {
        !entry.name.contains("poly_solve")
            && !entry.name.contains("complex_solve")
            && !entry.name.ends_with("poly_")
    }) {
        let bytes = |i: usize| entry.arrays[i].element.len() * (entry.arrays[i].len)(entry.lengths);
        let outputs = (0..entry.arrays.len()).filter(|&i| !entry.arrays[i].role.is_input());
        for (output, other) in outputs
            .flat_map(|i| (0..entry.arrays.len()).map(move |j| (i, j)))
            .filter(|(i, j)| i != j)
        {
            let unit = entry.arrays[output].element.len().min(8) as isize;
            let (after, before) = (bytes(other) as isize, -(bytes(output) as isize));
            for shift in [before, before + unit, 0, after - unit, after] {
                let mut arguments = Arguments::new(entry, entry.lengths, false);
                let mut shared = Fenced::new(4 * 4096);
                let middle = shared.start.wrapping_add(2 * 4096);
                shared.contents()[2 * 4096..][..bytes(other)]
                    .copy_from_slice(&arguments.memory[other].contents()[..bytes(other)]);
                arguments.memory.push(shared);
                (arguments.pointers[other], arguments.pointers[output]) =
                    (middle, middle.wrapping_offset(shift));
                if shift == before
                    || shift == after
                    || (shift == 0 && entry.in_place == Some((other, output)))
                {
                    assert_eq!(
                        (entry.call)(&arguments.pointers, entry.lengths),
                        HORNER_OK,
                        "{} {shift}",
                        entry.name
                    );
                } else {
                    arguments.assert_refused(entry, entry.lengths, HORNER_ERROR_OVERLAP);
                }
            }
        }
    }
}
