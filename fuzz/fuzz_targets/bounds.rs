//! The compensated bound always holds, and the exact value is the nearest double.
#![no_main]

use horner_core::accuracy::{eval_bounded, eval_exact};
use libhorner_fuzz::oracle::{self, exact};
use libhorner_fuzz::{double, doubles};

libfuzzer_sys::fuzz_target!(|input: ((u8, u64), bool, Vec<(u8, u64)>)| {
    let (x, mut a) = (double(input.0), doubles(&input.2, 12));
    if input.1 && !a.is_empty() {
        // Puts x next to a root.
        a[0] = 0.0;
        a[0] = -oracle::value(&a, x).nearest().clamp(-f64::MAX, f64::MAX);
    }
    let (p, (value, bound)) = (oracle::value(&a, x), eval_bounded(&a, x));
    assert!(bound == f64::INFINITY || p.distance(value) <= exact(bound), "{a:?} {x:e}");
    assert_eq!(eval_exact(&a, x).map(f64::to_bits), Ok(p.nearest().to_bits()), "{a:?} {x:e}");
});
