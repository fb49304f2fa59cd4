//! p(z) and z p'(z) in vector lanes, at any magnitude.
//!
//! Each lane carries its own scale through Horner's scheme: a power of two near its largest term
//! so far. Rescaling by powers of two is exact, so the digits are those of a machine with an
//! unbounded exponent, and neither the reversed polynomial nor a global scaling is needed. Only
//! ratios of the results are used, so the final scale is dropped.

use super::scaled::{Scaled, Term};
use crate::arith::compensated::{two_product, two_sum};
use crate::arith::{Pair, Real, Step, U, two_to};
use crate::simd::{Backend, Doubles};

/// A term this many bits below the scale is taken as that small, which keeps subnormals away.
const DEEPEST: f64 = -300.0;
/// Covers, at each step, what DEEPEST and underflow can change.
const NEGLECTED: f64 = two_to(-200);

/// The arithmetic of a sweep.
pub trait Precision<R: Real>: Step<Pair<R>> + Copy {
    fn new(head: Pair<R>, tail: Pair<R>) -> Self;
    fn rounded(&self) -> Pair<R>;
    /// 4 U times the sum of `weight * |z|^i` over the steps bounds the error of the result.
    fn weight(&self) -> R;
}

impl<R: Real> Precision<R> for Pair<R> {
    #[inline(always)]
    fn new(head: Pair<R>, _: Pair<R>) -> Self {
        head
    }
    #[inline(always)]
    fn rounded(&self) -> Pair<R> {
        *self
    }
    #[inline(always)]
    fn weight(&self) -> R {
        self.norm_1()
    }
}

/// The compensated step for complex numbers (Graillat and Ménissier-Morain).
#[derive(Clone, Copy)]
pub struct Doubled<R> {
    head: Pair<R>,
    tail: Pair<R>,
}

/// `a b + c d + e` rounded three times over, and what that lost.
#[inline(always)]
fn sum_of_products<R: Real>(a: R, b: R, c: R, d: R, e: R) -> (R, R) {
    let ((first, error_1), (second, error_2)) = (two_product(a, b), two_product(c, d));
    let (products, error_3) = two_sum(first, second);
    let (sum, error_4) = two_sum(products, e);
    (sum, (error_1 + error_2) + (error_3 + error_4))
}

impl<R: Real> Step<Pair<R>> for Doubled<R> {
    #[inline(always)]
    fn step(&self, z: &Pair<R>, addend: &Self) -> Self {
        let Pair { re, im } = self.head;
        let (new_re, error_re) = sum_of_products(re, z.re, -im, z.im, addend.head.re);
        let (new_im, error_im) = sum_of_products(re, z.im, im, z.re, addend.head.im);
        let error = Pair { re: error_re, im: error_im } + addend.tail;
        Doubled { head: Pair { re: new_re, im: new_im }, tail: self.tail.step(z, &error) }
    }
}

impl<R: Real> Precision<R> for Doubled<R> {
    #[inline(always)]
    fn new(head: Pair<R>, tail: Pair<R>) -> Self {
        Doubled { head, tail }
    }
    #[inline(always)]
    fn rounded(&self) -> Pair<R> {
        self.head + self.tail
    }
    /// With H and T the sums of |head| |z|^i and |tail| |z|^i: the tail's own steps lose 3 U T.
    /// The local errors add up to under 4 U H and the coefficients' tails to 2 U H; summing them
    /// loses 3 U and U of that, and the coefficients lack U of their tails: 16 U^2 H in all.
    #[inline(always)]
    fn weight(&self) -> R {
        self.head.norm_1().mul_add(self.head.re.constant(5.0 * U), self.tail.norm_1())
    }
}

/// All three in one unknown scale.
pub struct Values<R> {
    pub p: Pair<R>,
    /// z p'(z).
    pub slope: Pair<R>,
    /// Bounds the error of `p` before its last rounding.
    pub noise: R,
}

#[inline(always)]
pub fn values<B: Backend, P: Precision<Doubles<B>>>(
    a: &[Term],
    z: Scaled<Doubles<B>>,
) -> Values<Doubles<B>> {
    let unit = z.exponent;
    let (log_z, size, deepest) = (z.log2(), z.mantissa.norm(), unit.constant(DEEPEST));
    let leading = &a[a.len() - 1];
    // The scale is `level` rounded, and `level` follows the largest term.
    let mut level = unit.constant(leading.head.exponent);
    let mut scale = level;
    let mut p: P = coefficient(leading, unit.constant(1.0));
    // The scheme's second row, run one step further: (z p)' = p + z p'.
    let mut q = p;
    let mut weights = p.weight();
    for term in a[..a.len() - 1].iter().rev() {
        let exponent = unit.constant(term.head.exponent);
        level = (level + log_z).larger(exponent);
        let next = level.round();
        let rescale = (scale + z.exponent - next).larger(deepest).exp2();
        let x = z.mantissa.scaled(rescale);
        p = p.step(&x, &coefficient(term, (exponent - next).larger(deepest).exp2()));
        q = q.step(&x, &p);
        weights = weights.mul_add(size * rescale, p.weight() + unit.constant(NEGLECTED));
        scale = next;
    }
    Values {
        p: p.rounded(),
        slope: q.rounded() - p.rounded(),
        noise: weights * unit.constant(4.0 * U),
    }
}

#[inline(always)]
fn coefficient<R: Real, P: Precision<R>>(term: &Term, factor: R) -> P {
    let (head, tail) = (term.head.mantissa, term.tail);
    P::new(
        Pair { re: factor.constant(head.re), im: factor.constant(head.im) }.scaled(factor),
        Pair { re: factor.constant(tail.re), im: factor.constant(tail.im) }.scaled(factor),
    )
}
