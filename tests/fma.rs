//! The software FMA, against exact arithmetic and against the instruction.

#[allow(dead_code)]
mod oracle;

use horner_core::arith::software_fma::{fma, fmaf};
use num_traits::ToPrimitive;
use oracle::{Exact, exact};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

/// Runs of ones and zeros make ties and long carries, which random bits never do.
fn fraction(random: &mut TestRng, width: u32) -> u64 {
    let mut bits = if random.next_u32().is_multiple_of(4) { random.next_u64() } else { 0 };
    for _ in 0..random.next_u32() % 4 {
        bits ^= (1 << (random.next_u32() % (width + 1))) - 1;
    }
    bits & ((1 << width) - 1)
}

/// The bits of x, y and z. The addend is near the product, or near the subnormals, or anywhere.
fn triples(width: u32, bias: i64) -> impl Iterator<Item = [u64; 3]> {
    let mut random = TestRng::deterministic_rng(RngAlgorithm::XorShift);
    let (reach, sign) = (i64::from(width) * 2 + 12, (2 * bias as u64 + 2) << width);
    std::iter::repeat_with(move || {
        let mut within =
            |low: i64, high: i64| low + i64::from(random.next_u32()) % (high - low + 1);
        let product = match within(0, 3) {
            0 => within(-reach, reach),
            1 => 2 * bias + within(-3, 3),
            _ => within(0, 2 * bias),
        };
        let x = within(0, 2 * bias + 1);
        let z = match within(0, 7) {
            0 => within(0, 2 * bias + 1),
            1 | 2 => product + within(-1, 2),
            _ => product + within(-reach, reach),
        };
        [x, product + bias - x, z].map(|field| {
            let magnitude = (field.clamp(0, 2 * bias + 1) as u64) << width;
            magnitude | fraction(&mut random, width) | (sign * u64::from(random.next_u32() & 1))
        })
    })
}

fn doubles() -> impl Iterator<Item = [f64; 3]> {
    // The product is 2^105 + 1: with these addends a tie, but for one bit far below.
    let (x, y) = (5_634_663_596_278_459.0, 7_199_155_462_287_987.0);
    let beside_ties = (40..170).flat_map(move |k| [1.0, -1.0].map(|s| [x, y, s * 2f64.powi(k)]));
    beside_ties.chain(triples(52, 1023).map(|bits| bits.map(f64::from_bits)))
}

fn floats() -> impl Iterator<Item = [f32; 3]> {
    triples(23, 127).map(|bits| bits.map(|bits| f32::from_bits(bits as u32)))
}

fn in_integers([x, y, z]: [f64; 3]) -> Option<Exact> {
    [x, y, z].iter().all(|v| v.is_finite()).then(|| &(&exact(x) * y) + &exact(z))
}

#[test]
fn it_rounds_the_exact_result() {
    for [x, y, z] in doubles().take(100_000) {
        if let Some(sum) = in_integers([x, y, z]) {
            assert_eq!(fma(x, y, z), sum.nearest(), "{x:e} {y:e} {z:e}");
        }
    }
    for [x, y, z] in floats().take(100_000) {
        if let Some(Exact(n, exponent)) = in_integers([x, y, z].map(f64::from)) {
            // Rounded to odd in 40 bits, it is a double that rounds to the same float.
            let cut = n.bits().saturating_sub(40);
            let lost = n.trailing_zeros().is_some_and(|zeros| zeros < cut);
            let odd = (n >> cut).to_i64().unwrap() | i64::from(lost);
            let expected = Exact(odd.into(), exponent + cut as i64).nearest() as f32;
            assert_eq!(fmaf(x, y, z), expected, "{x:e} {y:e} {z:e}");
        }
    }
}

#[test]
fn a_subnormal_is_rounded_once() {
    let [x, y, z] = [0x9700_0800, 0x1cff_f001, 0x0001_0002].map(f32::from_bits);
    assert_eq!(fmaf(x, y, z).to_bits(), 0x0001_0001);
}

/// On aarch64 `mul_add` is the instruction.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "fma"))]
unsafe fn compare_with_the_instruction() {
    let same = |found: f64, expected: f64| {
        found.to_bits() == expected.to_bits() || (found.is_nan() && expected.is_nan())
    };
    for [x, y, z] in doubles().take(3_000_000) {
        assert!(same(fma(x, y, z), x.mul_add(y, z)), "{x:e} {y:e} {z:e}");
    }
    for [x, y, z] in floats().take(3_000_000) {
        assert!(same(fmaf(x, y, z).into(), x.mul_add(y, z).into()), "{x:e} {y:e} {z:e}");
    }
}

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[test]
fn it_has_the_bits_of_the_instruction() {
    #[cfg(target_arch = "x86_64")]
    if !is_x86_feature_detected!("fma") {
        return eprintln!("SKIPPED: this CPU has no FMA");
    }
    // SAFETY: the CPU has the instruction.
    unsafe { compare_with_the_instruction() }
}
