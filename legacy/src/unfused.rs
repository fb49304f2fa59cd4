//! The core's recurrences with the step that old code takes: a product, rounded, and then a sum.
//! Padding is not trimmed, since the old code does not trim it.

use horner_core::Complex64;
use horner_core::arith::Step;
use horner_core::boundary::Output;
use horner_core::{by_length, scheme};

/// A point at which steps are not fused.
#[derive(Clone, Copy)]
pub struct Unfused(pub f64);

impl Step<Unfused> for f64 {
    #[inline(always)]
    fn step(&self, x: &Unfused, addend: &f64) -> f64 {
        self * x.0 + addend
    }
}

/// A complex point, and its imaginary part negated.
pub struct Turn(Complex64, f64);

impl Turn {
    /// Hiding the negation leaves two sums, which go in one vector. Otherwise the compiler makes a
    /// sum and a difference, and a shuffle to join them.
    #[inline(always)]
    pub fn new(z: Complex64) -> Turn {
        Turn(z, std::hint::black_box(-z.im))
    }
}

impl Step<Turn> for Complex64 {
    #[inline(always)]
    fn step(&self, Turn(z, minus_im): &Turn, c: &Complex64) -> Complex64 {
        Complex64::new(
            (c.re + z.re * self.re) + minus_im * self.im,
            (c.im + z.im * self.re) + z.re * self.im,
        )
    }
}

/// `coefficient` gives the one of x^i. No coefficients give zero.
#[inline(always)]
pub fn value<C, X, T: Step<X> + Default>(
    a: &[C],
    x: X,
    coefficient: impl Fn(&[C], usize) -> T,
) -> T {
    match a.len().checked_sub(1) {
        Some(degree) => scheme::evaluate_short(degree, |i| coefficient(a, i), &x),
        None => T::default(),
    }
}

/// Real coefficients at a complex point. Only the leading one has an imaginary part of +0: the
/// others add nothing to that part, not even to the sign of a zero, and so have -0.
#[inline(always)]
pub fn value_at_complex(a: &[f64], z: Complex64) -> Complex64 {
    let Some((&leading, rest)) = a.split_last() else { return Complex64::default() };
    let coefficient = |i| rest.get(i).map_or(leading.into(), |&c| Complex64::new(c, -0.0));
    scheme::evaluate_short(rest.len(), coefficient, &Turn(z, -z.im))
}

/// Taylor coefficients, with zeros past the degree. `scale` gets those that are not past it.
#[inline(always)]
pub fn taylor(a: &[f64], x: f64, out: Output<f64>, scale: impl Fn(&mut [f64]) + Copy) {
    if out.len() == a.len() {
        by_length!(a, [2 3 4 5 6], return expand(a, x, out, a.len(), scale), {});
    }
    let orders = out.len().min(a.len());
    let (out, past) = out.split_at(orders);
    if !past.is_empty() {
        past.fill(0.0);
    }
    expand(a, x, out, orders, scale);
}

#[inline(always)]
fn expand(a: &[f64], x: f64, mut out: Output<f64>, orders: usize, scale: impl Fn(&mut [f64])) {
    let Some(&leading) = a.last() else { return };
    let r = out.first(orders).fill(leading);
    scheme::complete(a.len() - 1, |i| a[i], &Unfused(x), r, orders);
    scale(r);
}
