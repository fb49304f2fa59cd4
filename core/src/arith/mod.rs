//! The kinds of number that the recurrences run on.

pub(crate) mod ball;
pub(crate) mod bundle;
pub mod compensated;
pub mod factorial;
pub mod software_fma;
pub(crate) mod twice;
pub mod wide;

use num_complex::Complex;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// The unit roundoff, 2^-53.
pub const U: f64 = f64::EPSILON / 2.0;
/// The smallest subnormal, 2^-1074.
pub const ETA: f64 = f64::from_bits(1);

/// 2^k, for k in -1022..=1023.
#[inline(always)]
pub const fn two_to(k: i64) -> f64 {
    f64::from_bits(((k + 1023) as u64) << 52)
}

/// One step of Horner's scheme at a point of type `X`.
pub trait Step<X = Self>: Clone {
    /// `self * x + addend`.
    fn step(&self, x: &X, addend: &Self) -> Self;
}

/// A floating-point number, or a vector of them. Each operation rounds once, to nearest.
pub trait Real:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    /// `value` in every lane. `self` only vouches that the CPU has the instructions.
    fn constant(self, value: f64) -> Self;
    fn mul_add(self, factor: Self, addend: Self) -> Self;
    fn abs(self) -> Self;
    fn sqrt(self) -> Self;
    /// `then` where `self < limit`, and `otherwise` elsewhere, as where either is NaN.
    fn if_below(self, limit: Self, then: Self, otherwise: Self) -> Self;

    // The machines' own max and min disagree about NaN, so these are spelled out.
    #[inline(always)]
    fn larger(self, other: Self) -> Self {
        other.if_below(self, self, other)
    }
    #[inline(always)]
    fn smaller(self, other: Self) -> Self {
        self.if_below(other, self, other)
    }

    /// The negative where `other` is negative. Where that is -0 or NaN, it may be either.
    #[inline(always)]
    fn with_sign_of(self, other: Self) -> Self {
        other.if_below(self.constant(0.0), -self, self)
    }
}

impl Real for f64 {
    #[inline(always)]
    fn constant(self, value: f64) -> f64 {
        value
    }
    #[inline(always)]
    fn mul_add(self, factor: f64, addend: f64) -> f64 {
        f64::mul_add(self, factor, addend)
    }
    #[inline(always)]
    fn abs(self) -> f64 {
        f64::abs(self)
    }
    #[inline(always)]
    fn sqrt(self) -> f64 {
        f64::sqrt(self)
    }
    #[inline(always)]
    fn if_below(self, limit: f64, then: f64, otherwise: f64) -> f64 {
        if self < limit { then } else { otherwise }
    }
    #[inline(always)]
    fn with_sign_of(self, other: f64) -> f64 {
        self * 1f64.copysign(other)
    }
}

/// The plain step: one fused multiply-add.
impl<R: Real> Step for R {
    #[inline(always)]
    fn step(&self, x: &R, addend: &R) -> R {
        self.mul_add(*x, *addend)
    }
}

/// A complex number over any [`Real`]. `num_complex` asks for `zero()` without an argument, which
/// a vector cannot offer before the CPU is known, and its products are not fused.
#[derive(Clone, Copy, Debug)]
pub struct Pair<R> {
    pub re: R,
    pub im: R,
}

impl<R: Real> Step for Pair<R> {
    #[inline(always)]
    fn step(&self, z: &Self, addend: &Self) -> Self {
        Pair {
            re: self.re.mul_add(z.re, (-self.im).mul_add(z.im, addend.re)),
            im: self.re.mul_add(z.im, self.im.mul_add(z.re, addend.im)),
        }
    }
}

impl<R: Real> Pair<R> {
    #[inline(always)]
    pub fn scaled(self, factor: R) -> Self {
        Pair { re: self.re * factor, im: self.im * factor }
    }
    #[inline(always)]
    pub fn conj(self) -> Self {
        Pair { re: self.re, im: -self.im }
    }
    #[inline(always)]
    pub fn norm_sqr(self) -> R {
        self.re.mul_add(self.re, self.im * self.im)
    }
    #[inline(always)]
    pub fn norm(self) -> R {
        self.norm_sqr().sqrt()
    }
    /// |re| + |im|: a cheap upper bound on the modulus.
    #[inline(always)]
    pub fn norm_1(self) -> R {
        self.re.abs() + self.im.abs()
    }
}

impl<R: Real> Add for Pair<R> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Pair { re: self.re + other.re, im: self.im + other.im }
    }
}

impl<R: Real> Sub for Pair<R> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Pair { re: self.re - other.re, im: self.im - other.im }
    }
}

impl<R: Real> Mul for Pair<R> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Pair {
            re: self.re.mul_add(other.re, -(self.im * other.im)),
            im: self.re.mul_add(other.im, self.im * other.re),
        }
    }
}

/// Without scaling: the square of the divisor must be in range.
impl<R: Real> Div for Pair<R> {
    type Output = Self;
    #[inline(always)]
    fn div(self, other: Self) -> Self {
        (self * other.conj()).scaled(other.re.constant(1.0) / other.norm_sqr())
    }
}

impl<R> From<Complex<R>> for Pair<R> {
    #[inline(always)]
    fn from(z: Complex<R>) -> Self {
        Pair { re: z.re, im: z.im }
    }
}

/// `std::array::from_fn`, but certain to be inlined. Code left outside a back end's
/// `target_feature` function would call a function for each vector instruction.
#[inline(always)]
pub fn each<T: Copy, const N: usize>(f: impl Fn(usize) -> T) -> [T; N] {
    let mut items = [f(0); N];
    let mut k = 1;
    while k < N {
        items[k] = f(k);
        k += 1;
    }
    items
}

/// Marks a branch as unlikely, which keeps it out of the way of short calls.
#[cold]
#[inline]
pub fn rarely() {}

/// Keeps its branch a branch, at the cost of no instruction. The compiler may otherwise compute both
/// sides and pick one, and the other may have overflowed and sprung the caller's trap.
#[inline(always)]
pub(crate) fn keep_branch() {
    std::sync::atomic::compiler_fence(std::sync::atomic::Ordering::SeqCst);
}

/// `Some` if the condition holds, as it nearly always does. A row of these stays a row of branches:
/// gathered into one, they would cost three times as much.
#[inline(always)]
pub fn usually(holds: bool) -> Option<()> {
    if !holds {
        rarely();
        return None;
    }
    keep_branch();
    Some(())
}

#[test]
fn a_negative_number_turns_the_sign() {
    let turned = |other: f64| wide::Wide::from(3.0).with_sign_of(other.into()).to_f64();
    assert_eq!([turned(-2.0), turned(2.0)], [-3.0, 3.0]);
}
