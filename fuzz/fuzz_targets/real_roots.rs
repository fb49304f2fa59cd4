//! Real roots alone and in a batch, and inverses, are complete and rounded correctly.
#![no_main]

use horner_core::Error;
use horner_core::boundary::{Read, Replace, Write, borrow};
use horner_core::roots::real::{invert_many, real_roots, real_roots_each};
use libhorner_fuzz::oracle::product;
use libhorner_fuzz::oracle::real_roots::{check_inverse, check_roots};
use libhorner_fuzz::{double, doubles};

type Raw = (u8, u64);
/// Choices; the ends, y and a scale; roots; and what is then added to the coefficients.
type Input = ([u8; 2], [Raw; 4], Vec<Raw>, Vec<Raw>);

libfuzzer_sys::fuzz_target!(|input: Input| {
    let ([ends, shape], numbers, roots, added) = input;
    let [lo, hi, y, scale] = numbers.map(double);
    let factor = |root: f64| [-root, if shape & 1 == 0 { 1.0 } else { 10.0 }];
    let mut a = doubles(&roots, 6).into_iter().fold(vec![1.0], |p, r| product(&p, &factor(r)));
    a.resize(7, 0.0);
    a.iter_mut().zip(doubles(&added, 7)).for_each(|(c, more)| *c += more);
    a.iter_mut().for_each(|c| *c *= if shape & 2 == 0 { 1.0 } else { scale });
    if !a.iter().all(|c| c.is_finite()) || a[1..].iter().all(|&c| c == 0.0) {
        return;
    }
    let (lo, hi) = (
        if ends & 1 == 0 { lo.min(hi) } else { f64::NEG_INFINITY },
        if ends & 2 == 0 { lo.max(hi) } else { f64::INFINITY },
    );
    let mut found = [0.0; 6];
    let count = real_roots(&a, (lo, hi), found.as_mut_slice().into());
    check_roots(&a, lo, hi, (count != Err(Error::Overflow)).then(|| &found[..count.unwrap()]));

    // Between neighbours that need other slots.
    let table: Vec<_> = a
        .iter()
        .zip([-1.0, 5.0, 3.0, -9.0, -2.0, 4.0, 0.5])
        .flat_map(|(&c, d)| [d, c, c + d])
        .collect();
    let (mut rows, mut counts) = ([0.0; 18], [0; 3]);
    real_roots_each(&table, 7, (lo, hi), rows.as_mut_slice().into(), counts.as_mut_slice().into())
        .unwrap();
    assert_eq!(counts[1], count.map_or_else(|error| -(error as i32), |count| count as i32));
    assert!((0..count.unwrap_or(0)).all(|k| rows[3 * k + 1].to_bits() == found[k].to_bits()));

    let (y, mut x) = ([y, 0.0, a[0]], [0.0; 3]);
    let points = Replace(Read(y.as_ptr(), 3), Write(x.as_mut_ptr(), 3), false);
    // SAFETY: both arrays have three entries.
    invert_many(&a, (lo, hi), unsafe { borrow((points,)) }.unwrap().0).unwrap();
    y.into_iter().zip(x).for_each(|(y, x)| check_inverse(&a, lo, hi, y, x));
});
