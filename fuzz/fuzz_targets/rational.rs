//! The roots and the cofactor multiply back to the input, and no planted or small root is missed.
#![no_main]

use horner_core::Error;
use horner_core::algebra::rational_roots;
use libhorner_fuzz::oracle::product;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

/// An integer of any number of bits.
type Sized = (i64, u8);

fn integer((value, shift): Sized) -> BigInt {
    (value >> (shift % 64)).into()
}

libfuzzer_sys::fuzz_target!(|input: (Vec<Sized>, Vec<(Sized, Sized, u8)>)| {
    let mut a: Vec<BigInt> = input.0.into_iter().take(20).map(integer).collect();
    if a.last().is_none_or(Zero::is_zero) {
        return;
    }
    let mut candidates: Vec<_> =
        (-3..=3).flat_map(|n| (1..=3).map(move |d| BigRational::new(n.into(), d.into()))).collect();
    for (n, d, repeats) in input.1.into_iter().take(8).filter(|factor| !integer(factor.1).is_zero())
    {
        let next =
            (0..=repeats % 3).fold(a.clone(), |a, _| product(&a, &[-integer(n), integer(d)]));
        if next.iter().all(|c| i64::try_from(c).is_ok()) {
            a = next;
            candidates.push(BigRational::new(integer(n), integer(d)));
        }
    }
    let narrow: Vec<i64> = a.iter().map(|c| c.try_into().unwrap()).collect();
    let (roots, cofactor) = match rational_roots(&narrow) {
        // A numerator or denominator of 2^63 must divide a coefficient.
        Err(Error::Overflow) => return assert!(narrow.contains(&i64::MIN)),
        found => found.unwrap(),
    };
    let values: Vec<_> =
        roots.iter().map(|r| BigRational::new(r.numerator.into(), r.denominator.into())).collect();
    assert!(values.is_sorted_by(|r, s| r < s));
    assert!(values.iter().zip(&roots).all(|(value, r)| *value.denom() == r.denominator.into()));
    let Ok(cofactor) = cofactor.coefficients() else { return };
    let mut whole: Vec<BigInt> = cofactor.iter().map(|&c| c.into()).collect();
    for x in candidates.iter().chain(&values) {
        assert!(
            !whole.iter().rfold(BigRational::zero(), |sum, c| sum * x + c).is_zero(),
            "{narrow:?} {x}"
        );
    }
    for root in roots.iter().flat_map(|root| std::iter::repeat_n(root, root.multiplicity)) {
        whole = product(&whole, &[-BigInt::from(root.numerator), root.denominator.into()]);
    }
    assert_eq!(whole, a);
});
