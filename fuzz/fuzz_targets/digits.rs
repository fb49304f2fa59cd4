//! Any text gives the oracle's double, or is refused as the oracle refuses it.
#![no_main]

use horner_core::Error;
use horner_core::algebra::from_digits;
use libhorner_fuzz::oracle;

libfuzzer_sys::fuzz_target!(|input: (u8, &[u8])| {
    let (base, text) = (u32::from(input.0) % 40, input.1);
    let expected =
        match str::from_utf8(text.trim_ascii()).ok().and_then(|t| oracle::digits(t, base)) {
            None => Err(Error::Domain),
            Some(value) if value.is_infinite() => Err(Error::Overflow),
            Some(value) => Ok(value.to_bits()),
        };
    assert_eq!(from_digits(text, base).map(f64::to_bits), expected);
});
