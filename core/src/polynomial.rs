//! What every algorithm asks of a list of coefficients.

use crate::Complex64;
use crate::error::{Error, Result, require};
use num_traits::float::FloatCore;

pub trait Coefficient: Copy {
    /// True of subnormals too in a caller's denormals-are-zero mode. So code that proves a bound
    /// trims its polynomial inside `in_standard_mode`.
    fn is_zero(self) -> bool;
    fn is_finite(self) -> bool;
}

macro_rules! coefficients {
    ($($number:ty: $is_finite:expr),*) => {$(
        impl Coefficient for $number {
            #[inline(always)]
            fn is_zero(self) -> bool {
                num_traits::Zero::is_zero(&self)
            }
            #[inline(always)]
            fn is_finite(self) -> bool {
                $is_finite(self)
            }
        }
    )*};
}
coefficients!(
    f32: FloatCore::is_finite,
    f64: FloatCore::is_finite,
    Complex64: Complex64::is_finite,
    i64: |_| true
);

/// `a` without the zeros at its high end.
#[inline(always)]
pub fn trimmed<T: Coefficient>(mut a: &[T]) -> &[T] {
    while let [rest @ .., last] = a
        && last.is_zero()
    {
        a = rest;
    }
    a
}

/// `a` without padding, but with a degree: the zero polynomial becomes the constant in `zero`.
#[inline(always)]
pub(crate) fn with_degree<'a, T: Coefficient>(a: &'a [T], zero: &'a [T; 1]) -> &'a [T] {
    match trimmed(a) {
        [] => zero,
        a => a,
    }
}

/// The multiplicity of the root 0.
pub fn low_zeros<T: Coefficient>(a: &[T]) -> usize {
    a.iter().take_while(|c| c.is_zero()).count()
}

pub fn check_finite<T: Coefficient>(a: &[T]) -> Result {
    require(a.iter().all(|c| c.is_finite()), Error::NotFinite)
}

/// `short` where `a` has one of the lengths, and else `general`. In `short` the length is a
/// constant, so loops over `a` become straight-line code: at a low degree, their bookkeeping would
/// cost more than the arithmetic.
#[macro_export]
macro_rules! by_length {
    ($a:ident, [$($len:literal)*], $short:expr, $general:expr) => {
        match $a.len() {
            $($len => {
                let $a = &$a[..$len];
                $short
            })*
            _ => $general,
        }
    };
}

/// [`trimmed`], laid out for a call of a few nanoseconds that has no padding.
#[inline(always)]
pub(crate) fn seldom_padded(a: &[f64]) -> &[f64] {
    match a {
        [.., leading] if leading.abs() > 0.0 => a,
        _ => {
            crate::arith::rarely();
            trimmed(a)
        }
    }
}

/// Whether no coefficient reaches 2^513 and |x|^len stays below 2^480, so that no way of summing the
/// terms can overflow. A short call asks this, since reading the floating-point mode takes longer.
#[inline(always)]
pub(crate) fn cannot_overflow(a: &[f64], x: f64) -> bool {
    // Just the numbers from 2^513 up have both leading bits of the exponent set.
    let huge = a.iter().fold(0, |huge, c| huge | (c.to_bits() & c.to_bits() << 1));
    let doublings = (x.to_bits() << 1 >> 53) as i64 - 1022;
    huge & 1 << 62 == 0 && doublings.saturating_mul(a.len() as i64) < 480
}
