//! Doubles with an unbounded exponent.

use super::{Real, two_to};
use std::ops::{Add, Div, Mul, Neg, Sub};

/// `mantissa * 2^exponent`. The mantissa's magnitude is in [1, 2), unless it is zero or not finite.
#[derive(Clone, Copy, Debug)]
pub struct Wide {
    pub mantissa: f64,
    pub exponent: i64,
}

/// The exponent of zero: below any other, and safe to add to itself.
const ZERO_EXPONENT: i64 = -(1 << 60);

impl Wide {
    pub const ZERO: Wide = Wide { mantissa: 0.0, exponent: ZERO_EXPONENT };

    /// `value * 2^exponent`.
    #[inline(always)]
    pub fn new(value: f64, exponent: i64) -> Wide {
        const FIELD: u64 = 0x7ff << 52;
        let (value, exponent) = match value.to_bits() & FIELD {
            0 if value == 0.0 => return Wide { mantissa: value, ..Wide::ZERO },
            0 => (value * two_to(64), exponent - 64),
            FIELD => return Wide { mantissa: value, exponent: 0 },
            _ => (value, exponent),
        };
        let bits = value.to_bits();
        Wide {
            mantissa: f64::from_bits(bits & !FIELD | 1f64.to_bits()),
            exponent: exponent + ((bits & FIELD) >> 52) as i64 - 1023,
        }
    }

    /// The nearest double.
    #[inline(always)]
    pub fn to_f64(self) -> f64 {
        self.over_two_to(0)
    }

    /// The double nearest to `self / 2^exponent`.
    #[inline(always)]
    pub fn over_two_to(self, exponent: i64) -> f64 {
        // The first product is exact, so the result is rounded once.
        let shift = (self.exponent - exponent).clamp(-1100, 1100);
        self.mantissa * two_to(shift / 2) * two_to(shift - shift / 2)
    }

    #[inline(always)]
    pub fn is_below(self, other: Wide) -> bool {
        (self - other).mantissa < 0.0
    }
}

/// `w / 2^top`, for a `top` not below its exponent. A term 300 bits down can only break a tie, as
/// it would further down.
#[inline(always)]
fn aligned(w: Wide, top: i64) -> f64 {
    w.mantissa * two_to((w.exponent - top).max(-300))
}

impl From<f64> for Wide {
    #[inline(always)]
    fn from(value: f64) -> Wide {
        Wide::new(value, 0)
    }
}

impl Add for Wide {
    type Output = Wide;
    #[inline(always)]
    fn add(self, other: Wide) -> Wide {
        let top = self.exponent.max(other.exponent);
        Wide::new(aligned(self, top) + aligned(other, top), top)
    }
}

impl Neg for Wide {
    type Output = Wide;
    #[inline(always)]
    fn neg(self) -> Wide {
        Wide { mantissa: -self.mantissa, ..self }
    }
}

impl Sub for Wide {
    type Output = Wide;
    #[inline(always)]
    fn sub(self, other: Wide) -> Wide {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Wide;
    #[inline(always)]
    fn mul(self, other: Wide) -> Wide {
        Wide::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}

impl Div for Wide {
    type Output = Wide;
    #[inline(always)]
    fn div(self, other: Wide) -> Wide {
        Wide::new(self.mantissa / other.mantissa, self.exponent - other.exponent)
    }
}

impl Real for Wide {
    #[inline(always)]
    fn constant(self, value: f64) -> Wide {
        value.into()
    }
    #[inline(always)]
    fn mul_add(self, factor: Wide, addend: Wide) -> Wide {
        let left = Wide { exponent: self.exponent + factor.exponent, ..self };
        let top = left.exponent.max(addend.exponent);
        Wide::new(aligned(left, top).mul_add(factor.mantissa, aligned(addend, top)), top)
    }
    #[inline(always)]
    fn abs(self) -> Wide {
        Wide { mantissa: self.mantissa.abs(), ..self }
    }
    #[inline(always)]
    fn sqrt(self) -> Wide {
        Wide::new((self.mantissa * two_to(self.exponent & 1)).sqrt(), self.exponent >> 1)
    }
    #[inline(always)]
    fn if_below(self, limit: Wide, then: Wide, otherwise: Wide) -> Wide {
        if self.is_below(limit) { then } else { otherwise }
    }
}

/// A [`Wide`] whose operations are calls, for long formulas that seldom run.
#[derive(Clone, Copy)]
pub(crate) struct Compact(pub Wide);

macro_rules! operators {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for Compact {
            type Output = Compact;
            #[inline(never)]
            fn $method(self, other: Compact) -> Compact {
                Compact(self.0.$method(other.0))
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul, Div div);

impl Neg for Compact {
    type Output = Compact;
    #[inline(always)]
    fn neg(self) -> Compact {
        Compact(-self.0)
    }
}

impl Real for Compact {
    #[inline(never)]
    fn constant(self, value: f64) -> Compact {
        Compact(value.into())
    }
    #[inline(never)]
    fn mul_add(self, factor: Compact, addend: Compact) -> Compact {
        Compact(self.0.mul_add(factor.0, addend.0))
    }
    fn abs(self) -> Compact {
        Compact(self.0.abs())
    }
    fn sqrt(self) -> Compact {
        Compact(self.0.sqrt())
    }
    fn if_below(self, limit: Compact, then: Compact, otherwise: Compact) -> Compact {
        Compact(self.0.if_below(limit.0, then.0, otherwise.0))
    }
}
