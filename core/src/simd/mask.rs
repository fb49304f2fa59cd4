//! A truth value for each lane, for code whose lanes go different ways.

use super::lanes::SIGN;
use super::{Backend, Doubles};
use bytemuck::cast;
use std::ops::{BitAnd, BitOr, BitXor, Not};

#[derive(Clone, Copy)]
pub struct Mask<B: Backend>(B, B::m64s);

macro_rules! operators {
    ($($operator:ident $method:ident $lanewise:ident),*) => {$(
        impl<B: Backend> $operator for Mask<B> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Mask(self.0, self.0.$lanewise(self.1, other.1))
            }
        }
    )*};
}
operators!(BitAnd bitand and_m64s, BitOr bitor or_m64s, BitXor bitxor xor_m64s);

impl<B: Backend> Not for Mask<B> {
    type Output = Self;
    #[inline(always)]
    fn not(self) -> Self {
        Mask(self.0, self.0.not_m64s(self.1))
    }
}

impl<B: Backend> Mask<B> {
    #[inline(always)]
    pub fn none(backend: B) -> Self {
        let zero = Doubles::splat(backend, 0.0);
        zero.below(zero)
    }

    #[inline(always)]
    pub fn select(self, then: Doubles<B>, otherwise: Doubles<B>) -> Doubles<B> {
        Doubles(self.0, cast(self.0.select_u64s(self.1, cast(then.1), cast(otherwise.1))))
    }

    /// Bit k is lane k.
    #[inline(always)]
    pub fn bits(self) -> u64 {
        self.0.mask_bits(self.1)
    }

    #[inline(always)]
    pub fn any(self) -> bool {
        self.bits() != 0
    }
}

/// Each comparison is false where either side is NaN.
impl<B: Backend> Doubles<B> {
    #[inline(always)]
    pub fn below(self, other: Self) -> Mask<B> {
        Mask(self.0, self.0.less_than_f64s(self.1, other.1))
    }

    #[inline(always)]
    pub fn at_most(self, other: Self) -> Mask<B> {
        Mask(self.0, self.0.less_than_or_equal_f64s(self.1, other.1))
    }

    #[inline(always)]
    pub fn equals(self, other: Self) -> Mask<B> {
        Mask(self.0, self.0.equal_f64s(self.1, other.1))
    }

    /// True of NaN too, and tells the zeros apart.
    #[inline(always)]
    pub fn has_bits_of(self, value: f64) -> Mask<B> {
        Mask(self.0, self.0.equal_u64s(cast(self.1), self.0.splat_u64s(value.to_bits())))
    }

    /// The negative where `other` has its sign bit set.
    #[inline(always)]
    pub fn times_sign_of(self, other: Self) -> Self {
        let sign = self.0.and_u64s(cast(other.1), self.0.splat_u64s(SIGN));
        Doubles(self.0, cast(self.0.xor_u64s(cast(self.1), sign)))
    }

    #[inline(always)]
    pub fn backend(self) -> B {
        self.0
    }
}

/// The positions of the bits that are set.
#[inline(always)]
pub fn ones(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then_some(bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lowest
    })
}
