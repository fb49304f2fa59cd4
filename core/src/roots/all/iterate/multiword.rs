//! Horner's step on complex numbers of one, two and three words, with running error bounds.
//!
//! Below, |.| is |re| + |im| for a word and the modulus for z. A capital letter is the sum, over the
//! steps i, of a word's |.| |z|^i: H for the heads, M for the middles and T for the tails. An error
//! made at step i reaches the result times z^i, so such sums bound the error of the result. Terms
//! in U^2 of a bound, and the 3 n U that the sums themselves lose, fit in the room each bound leaves.
//!
//! Three facts serve throughout. For a word w, with sum W, that goes to w' = w z + c:
//!
//! 1. The fused step rounds w' - re(w) z and then w', so it errs by at most U (2 |w'| + |w| |z|).
//!    That is 3 U W in all, in which the last w' counts only twice.
//! 2. The exact step has as errors U times its four products, their two sums and w', which is at
//!    most U (2 sqrt(2) |w| |z| + |w'|). That is under 4 U W in all.
//! 3. The modulus of c is at most |w'| + |w| |z|. So the tails of the coefficients, which are at
//!    most U times their heads, come to 2 U H in all.

use crate::arith::compensated::{two_product, two_sum};
use crate::arith::{Pair, Real, Step, U};

/// The arithmetic of a sweep.
pub trait Precision<R: Real>: Step<Pair<R>> + Copy {
    /// The arithmetic of the scheme's second row, whose addends are the values of the first.
    type Slope: Precision<R>;
    /// What taking in those addends costs the second row, in units of the first row's bound.
    const INTAKE: f64;

    fn new(head: Pair<R>, tail: Pair<R>) -> Self;
    fn for_slope(&self) -> Self::Slope;
    /// With a relative error of at most 2 U, beyond the bound.
    fn rounded(&self) -> Pair<R>;
    /// 4 U times the sum of `weight * |z|^i` over the steps bounds the error of the result.
    fn weight(&self) -> R;
}

/// By fact 1. It drops the tails of the coefficients, and so proves nothing.
impl<R: Real> Precision<R> for Pair<R> {
    type Slope = Self;
    const INTAKE: f64 = 0.0;

    #[inline(always)]
    fn new(head: Pair<R>, _: Pair<R>) -> Self {
        head
    }
    #[inline(always)]
    fn for_slope(&self) -> Self {
        *self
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

#[inline(always)]
fn exact_sum<R: Real>(a: Pair<R>, b: Pair<R>) -> (Pair<R>, Pair<R>) {
    let (re, im) = (two_sum(a.re, b.re), two_sum(a.im, b.im));
    (Pair { re: re.0, im: im.0 }, Pair { re: re.1, im: im.1 })
}

#[inline(always)]
fn exact_multiple<R: Real>(factor: R, z: Pair<R>) -> (Pair<R>, Pair<R>) {
    let (re, im) = (two_product(factor, z.re), two_product(factor, z.im));
    (Pair { re: re.0, im: im.0 }, Pair { re: re.1, im: im.1 })
}

/// `w z + addend` rounded three times over, and the four errors that make it exact.
#[inline(always)]
fn exact_step<R: Real>(w: Pair<R>, z: &Pair<R>, addend: Pair<R>) -> (Pair<R>, [Pair<R>; 4]) {
    let (first, error_1) = exact_multiple(w.re, *z);
    let (second, error_2) = exact_multiple(w.im, Pair { re: -z.im, im: z.re });
    let (product, error_3) = exact_sum(first, second);
    let (sum, error_4) = exact_sum(product, addend);
    (sum, [error_1, error_2, error_3, error_4])
}

/// Each term passes through two roundings.
#[inline(always)]
fn total<R: Real>([a, b, c, d]: [Pair<R>; 4]) -> Pair<R> {
    (a + b) + (c + d)
}

/// The compensated step for complex numbers (Graillat and Ménissier-Morain).
#[derive(Clone, Copy)]
pub struct Doubled<R> {
    head: Pair<R>,
    tail: Pair<R>,
}

impl<R: Real> Step<Pair<R>> for Doubled<R> {
    #[inline(always)]
    fn step(&self, z: &Pair<R>, addend: &Self) -> Self {
        let (head, errors) = exact_step(self.head, z, addend.head);
        Doubled { head, tail: self.tail.step(z, &(total(errors) + addend.tail)) }
    }
}

/// The tail's own steps lose 3 U T. The head's errors are under 4 U H, and summing them loses 3 U
/// of that. The addends' tails lose U of themselves in that sum. Those of coefficients may lack as
/// much again, so by fact 3 the error is at most 3 U T + 16 U^2 H.
impl<R: Real> Precision<R> for Doubled<R> {
    type Slope = Self;
    /// U T, which is a quarter of the bound at most.
    const INTAKE: f64 = 1.0;

    #[inline(always)]
    fn new(head: Pair<R>, tail: Pair<R>) -> Self {
        Doubled { head, tail }
    }
    #[inline(always)]
    fn for_slope(&self) -> Self {
        *self
    }
    #[inline(always)]
    fn rounded(&self) -> Pair<R> {
        self.head + self.tail
    }
    /// The bound is 4 U T + 20 U^2 H.
    #[inline(always)]
    fn weight(&self) -> R {
        self.head.norm_1().mul_add(self.head.re.constant(5.0 * U), self.tail.norm_1())
    }
}

/// The compensated step, compensated again. The words may overlap: nothing is renormalised.
#[derive(Clone, Copy)]
pub struct Tripled<R> {
    head: Pair<R>,
    middle: Pair<R>,
    tail: Pair<R>,
}

/// The addend is a coefficient, which has no third word.
impl<R: Real> Step<Pair<R>> for Tripled<R> {
    #[inline(always)]
    fn step(&self, z: &Pair<R>, addend: &Self) -> Self {
        let (head, [a, b, c, d]) = exact_step(self.head, z, addend.head);
        let ((left, error_1), (right, error_2)) = (exact_sum(a, b), exact_sum(c, d));
        let (errors, error_3) = exact_sum(left, right);
        let (carry, error_4) = exact_sum(errors, addend.middle);
        let (middle, errors) = exact_step(self.middle, z, carry);
        let rest = total([error_1, error_2, error_3, error_4]) + total(errors);
        Tripled { head, middle, tail: self.tail.step(z, &rest) }
    }
}

/// For coefficients that two words hold exactly. Head and middle lose nothing but their errors.
/// The head's, under 4 U H, pass through three sums, and the coefficients' tails, 2 U H, through
/// one, so `error_1` to `error_4` come to 14 U^2 H. The middle's come to 4 U M. Summing all eight
/// loses 3 U of that, and the tail's own steps 3 U T: the error is at most
/// 3 U T + 12 U^2 M + 42 U^3 H.
impl<R: Real> Precision<R> for Tripled<R> {
    /// The slope only scales a step that is some U long, so two words are plenty.
    type Slope = Doubled<R>;
    /// It drops the tails and loses U of the middles. T + U M is at most 1 / (4 U) of the bound.
    const INTAKE: f64 = 0.5 / U;

    #[inline(always)]
    fn new(head: Pair<R>, middle: Pair<R>) -> Self {
        let zero = head.re.constant(0.0);
        Tripled { head, middle, tail: Pair { re: zero, im: zero } }
    }
    #[inline(always)]
    fn for_slope(&self) -> Doubled<R> {
        Doubled { head: self.head, tail: self.middle }
    }
    /// The first sum errs by U of the result and of the tail. Fact 1 leaves room for the latter.
    #[inline(always)]
    fn rounded(&self) -> Pair<R> {
        (self.head + self.middle) + self.tail
    }
    /// The bound is 4 U T + 16 U^2 M + 48 U^3 H.
    #[inline(always)]
    fn weight(&self) -> R {
        let v = self.head.re;
        let upper = self.head.norm_1().mul_add(v.constant(3.0 * U), self.middle.norm_1());
        upper.mul_add(v.constant(4.0 * U), self.tail.norm_1())
    }
}

#[test]
fn each_word_weighs_as_derived() {
    let (zero, word) = (Pair { re: 0.0, im: 0.0 }, Pair { re: 0.25, im: -0.75 });
    let doubled = |head, tail| 4.0 * U * Doubled { head, tail }.weight();
    let tripled = |head, middle, tail| 4.0 * U * Tripled { head, middle, tail }.weight();
    assert_eq!([doubled(zero, word), doubled(word, zero)], [4.0 * U, 20.0 * U * U]);
    assert_eq!(
        [tripled(zero, zero, word), tripled(zero, word, zero), tripled(word, zero, zero)],
        [4.0 * U, 16.0 * U * U, 48.0 * U * U * U]
    );
}
