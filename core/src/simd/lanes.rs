//! Vectors as numbers, so that formulas read the same for one lane and for eight.

use super::Backend;
use crate::arith::{Real, Step, two_to};
use bytemuck::{cast, cast_slice, cast_slice_mut};
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::slice;

/// Bits are moved as integers. pulp does not force its versions for doubles inline, and one that
/// is left as a call runs without vector instructions.
pub(super) const SIGN: u64 = 1 << 63;

#[derive(Clone, Copy)]
pub struct Doubles<B: Backend>(pub(super) B, pub(super) B::f64s);

#[derive(Clone, Copy)]
pub struct Floats<B: Backend>(pub(super) B, pub(super) B::f32s);

impl<B: Backend> Step for Floats<B> {
    #[inline(always)]
    fn step(&self, x: &Self, addend: &Self) -> Self {
        Floats(self.0, self.0.mul_add_f32s(self.1, x.1, addend.1))
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $lanewise:ident),*) => {$(
        impl<B: Backend> $operator for Doubles<B> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Doubles(self.0, self.0.$lanewise(self.1, other.1))
            }
        }
    )*};
}
operators!(Add add add_f64s, Sub sub sub_f64s, Mul mul mul_f64s, Div div div_f64s);

impl<B: Backend> Neg for Doubles<B> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Doubles(self.0, cast(self.0.xor_u64s(cast(self.1), self.0.splat_u64s(SIGN))))
    }
}

impl<B: Backend> Real for Doubles<B> {
    #[inline(always)]
    fn constant(self, value: f64) -> Self {
        Self::splat(self.0, value)
    }
    #[inline(always)]
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        Doubles(self.0, self.0.mul_add_f64s(self.1, factor.1, addend.1))
    }
    #[inline(always)]
    fn abs(self) -> Self {
        Doubles(self.0, cast(self.0.and_u64s(cast(self.1), self.0.splat_u64s(!SIGN))))
    }
    #[inline(always)]
    fn sqrt(self) -> Self {
        Doubles(self.0, self.0.sqrt_f64s(self.1))
    }
    #[inline(always)]
    fn if_below(self, limit: Self, then: Self, otherwise: Self) -> Self {
        self.below(limit).select(then, otherwise)
    }
    #[inline(always)]
    fn with_sign_of(self, other: Self) -> Self {
        self.times_sign_of(other)
    }
}

/// Adding this to a small integer leaves the biased exponent in the low bits of the sum.
const BIAS: f64 = two_to(52) + 1023.0;

impl<B: Backend> Doubles<B> {
    pub const LANES: usize = B::F64_LANES;

    #[inline(always)]
    pub fn splat(backend: B, value: f64) -> Self {
        Doubles(backend, backend.splat_f64s(value))
    }

    #[inline(always)]
    pub fn from_fn(backend: B, lane: impl Fn(usize) -> f64) -> Self {
        let mut v = Self::splat(backend, 0.0);
        for (k, slot) in cast_slice_mut(slice::from_mut(&mut v.1)).iter_mut().enumerate() {
            *slot = lane(k);
        }
        v
    }

    /// The first `LANES` values.
    #[inline(always)]
    pub fn load(backend: B, values: &[f64]) -> Self {
        Doubles(backend, bytemuck::pod_read_unaligned(cast_slice(&values[..Self::LANES])))
    }

    /// `LANES` values from index `first` on, with zeros for those past the end.
    #[inline(always)]
    pub fn load_some(backend: B, values: &[f64], first: usize) -> Self {
        let rest = values.get(first..).unwrap_or_default();
        // SAFETY: no more than the slice or the vector holds.
        Doubles(backend, unsafe { backend.load_part(rest.as_ptr(), rest.len().min(Self::LANES)) })
    }

    #[inline(always)]
    pub fn lanes(&self) -> &[f64] {
        cast_slice(slice::from_ref(&self.1))
    }

    /// Each lane moved up by one, and `first` in lane 0.
    #[inline(always)]
    pub fn shift_in(self, first: f64) -> Self {
        Doubles(self.0, self.0.shift_in(self.1, first))
    }

    #[inline(always)]
    pub fn any_zero(self) -> bool {
        self.0.first_true_m64s(self.0.equal_f64s(self.1, self.0.splat_f64s(0.0))) < Self::LANES
    }

    #[inline(always)]
    fn map_bits(mut self, f: impl Fn(u64) -> u64) -> Self {
        for bits in cast_slice_mut::<_, u64>(slice::from_mut(&mut self.1)) {
            *bits = f(*bits);
        }
        self
    }

    /// 2^self, for integers in -1022..=1023.
    #[inline(always)]
    pub fn exp2(self) -> Self {
        (self + self.constant(BIAS)).map_bits(
            #[inline(always)]
            |bits| bits << 52,
        )
    }

    /// floor(log2(self)), for positive normal numbers.
    #[inline(always)]
    pub fn exponent(self) -> Self {
        self.map_bits(
            #[inline(always)]
            |bits| bits >> 52 | two_to(52).to_bits(),
        ) - self.constant(BIAS)
    }

    /// Within 4%, for positive normal numbers, whose bits are nearly their logarithm.
    #[inline(always)]
    pub fn rough_cube_root(self) -> Self {
        let logarithm = self.map_bits(
            #[inline(always)]
            |bits| bits >> 12 | two_to(52).to_bits(),
        );
        let offset = two_to(52) * (2.0 / 3.0) + two_to(40) * (1023.0 * 2.0 / 3.0 - 0.034);
        logarithm.mul_add(self.constant(1.0 / 3.0), self.constant(offset)).map_bits(
            #[inline(always)]
            |bits| bits << 12,
        )
    }

    /// The nearest integer, for magnitudes below 2^51.
    #[inline(always)]
    pub fn round(self) -> Self {
        let shifter = self.constant(1.5 * two_to(52));
        (self + shifter) - shifter
    }
}
