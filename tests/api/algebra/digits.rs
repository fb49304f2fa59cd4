//! Numbers in any base, against the oracle and against strtod.

use crate::calls::*;
use crate::oracle::{self, ETA, Exact, exact};
use crate::random::{any_finite, seeded};
use num_bigint::BigInt;
use num_traits::Pow;
use proptest::prelude::*;

fn check(text: &str, base: u32) {
    let expected = oracle::digits(text, base).unwrap();
    let expected =
        if expected.is_finite() { Ok(expected.to_bits()) } else { Err(HORNER_ERROR_OVERFLOW) };
    assert_eq!(from_digits(text, base).map(f64::to_bits), expected, "{text} in base {base}");
    if let (10, Ok(expected)) = (base, expected) {
        let terminated = std::ffi::CString::new(text).unwrap();
        // SAFETY: the text is terminated.
        let parsed = unsafe { libc::strtod(terminated.as_ptr(), std::ptr::null_mut()) };
        assert_eq!(parsed.to_bits(), expected);
    }
}

/// `value` to 1100 places, which in an even base is all of it, plus `nudge` in the last.
fn written(value: &Exact, base: u32, nudge: i32) -> String {
    let scaled = (&value.0 * BigInt::from(base).pow(1100u32)) << (value.1 + 1100) >> 1100;
    let digits = format!("{:0>1101}", BigInt::to_str_radix(&(scaled + nudge), base));
    let (whole, fraction) = digits.split_at(digits.len() - 1100);
    format!("{whole}.{fraction}")
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn short_numbers(base in prop_oneof![Just(10), 2..=36u32], sign in "[-+]?", digits in prop::collection::vec(any::<(u32, bool)>(), 1..24), point in 0..30usize) {
        let letter = |&(d, upper): &(u32, bool)| char::from_digit(d % base, base).map(|c| if upper { c.to_ascii_uppercase() } else { c });
        let mut text: String = digits.iter().filter_map(letter).collect();
        if point <= text.len() {
            text.insert(point, '.');
        }
        check(&(sign + &text), base);
    }

    #[test]
    fn halfway_between_doubles(value in any_finite(), base in prop_oneof![Just(10), 2..=36u32]) {
        let spacing = (value.abs().next_up() - value.abs()).min(2f64.powi(971));
        let halfway = &exact(value.abs()) + &(&exact(spacing) * 0.5);
        for nudge in [-1, 0, 1] {
            check(&written(&halfway, base, nudge), base);
        }
    }
}

#[test]
fn syntax() {
    assert_eq!(from_digits("  -Ff.8\t \r\n", 16), Ok(-255.5));
    assert_eq!(
        [from_digits("5.", 10), from_digits("+.1", 2), from_digits("1e2", 15)],
        [Ok(5.0), Ok(0.5), Ok(437.0)]
    );
    assert_eq!(from_digits("-0", 10).map(f64::to_bits), Ok((-0f64).to_bits()));
    for bad in [
        "", " ", "-", ".", "+.", "1.2.3", "1 2", "- 1", "--1", "1e2", "1_0", "1,5", "a", "0x1",
        "1\0", "½", "inf",
    ] {
        assert_eq!(from_digits(bad, 10), Err(HORNER_ERROR_DOMAIN), "{bad:?}");
    }
    for base in [0, 1, 37, u32::MAX] {
        assert_eq!(from_digits("0", base), Err(HORNER_ERROR_DOMAIN));
    }
}

#[test]
fn the_ends_of_the_range_and_the_limit() {
    let zeros = |count| "0".repeat(count);
    assert_eq!(from_digits(format!(".{}1", zeros(1073)), 2), Ok(ETA));
    assert_eq!(from_digits(format!(".{}1", zeros(1074)), 2), Ok(0.0));
    assert_eq!(from_digits(format!("1{}", zeros(1024)), 2), Err(HORNER_ERROR_OVERFLOW));
    assert_eq!(
        from_digits(format!("9007199254740993.{}1", zeros(100_000)), 10),
        Ok(9007199254740994.0)
    );
    assert_eq!(from_digits(format!(" {}7 ", zeros(HORNER_MAX_DIGITS - 1)), 10), Ok(7.0));
    assert_eq!(from_digits(zeros(HORNER_MAX_DIGITS + 1), 10), Err(HORNER_ERROR_LIMIT));
}
