//! The disks hold the roots, the right number is real, and the iteration converges.
#![no_main]

use horner_core::polynomial::trimmed;
use horner_core::roots::{roots, roots_complex};
use horner_core::{Complex64, Error};
use libhorner_fuzz::doubles;
use libhorner_fuzz::oracle::product;
use libhorner_fuzz::oracle::roots::{check_conjugates, check_disks, real_root_count};

/// A factor, how often it repeats, and what is then added to the real and the imaginary parts.
type Input = (Vec<(u8, u64)>, u8, Vec<(u8, u64)>, Vec<(u8, u64)>);

libfuzzer_sys::fuzz_target!(|input: Input| {
    let factor = [doubles(&input.0, 2), vec![1.0]].concat();
    let power = (0..input.1 % 4).fold(vec![1.0], |p, _| product(&p, &factor));
    let (re, im) = (doubles(&input.2, 8), doubles(&input.3, 8));
    let at = |v: &[f64], i: usize| v.get(i).copied().unwrap_or(0.0);
    let a: Vec<_> =
        (0..8).map(|i| Complex64::new(at(&power, i) + at(&re, i), at(&im, i))).collect();
    let a = trimmed(&a);
    if a.is_empty() || !a.iter().all(|c| c.is_finite()) {
        return;
    }
    let real: Option<Vec<f64>> = a.iter().map(|c| (c.im == 0.0).then_some(c.re)).collect();
    let found = match real.as_ref().map_or_else(|| roots_complex(a), |a| roots(a)) {
        // No root exceeds twice the largest ratio of a coefficient to the leading one.
        Err(Error::Overflow) => {
            return assert!(a.iter().any(|c| c.norm() > a[a.len() - 1].norm() * (f64::MAX / 4.0)));
        }
        found => found.unwrap(),
    };
    assert!(found.converged, "{a:?}");
    let (z, radii): (Vec<_>, Vec<_>) =
        found.disks.iter().map(|disk| (disk.centre, disk.radius)).unzip();
    check_disks(a, &z, &radii);
    if let Some(a) = real {
        check_conjugates(&z);
        assert_eq!(z.iter().filter(|z| z.im == 0.0).count(), real_root_count(&a), "{a:?}");
    }
});
