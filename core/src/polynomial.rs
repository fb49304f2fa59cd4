//! What every algorithm asks of a list of coefficients.

use crate::Complex64;
use crate::error::{Error, Result, require};

pub trait Coefficient: Copy {
    /// True of subnormals too in a caller's denormals-are-zero mode. So code that proves a bound
    /// trims its polynomial inside `in_standard_mode`.
    fn is_zero(self) -> bool;
    fn is_finite(self) -> bool;
}

macro_rules! float_coefficient {
    ($($float:ty),*) => {$(
        impl Coefficient for $float {
            #[inline(always)]
            fn is_zero(self) -> bool {
                self == 0.0
            }
            #[inline(always)]
            fn is_finite(self) -> bool {
                <$float>::is_finite(self)
            }
        }
    )*};
}
float_coefficient!(f32, f64);

impl Coefficient for Complex64 {
    #[inline(always)]
    fn is_zero(self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }
    #[inline(always)]
    fn is_finite(self) -> bool {
        self.re.is_finite() && self.im.is_finite()
    }
}

impl Coefficient for i64 {
    fn is_zero(self) -> bool {
        self == 0
    }
    fn is_finite(self) -> bool {
        true
    }
}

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
