//! A proved bound on the number of real roots of a monic cubic or quartic.
//!
//! Each coefficient may be 4u of itself, and 2^-670, from the true one. Every form here has at
//! most four of them in a term and five roundings along a path, so its error is under 22u times
//! its *size*: the same form with every term positive. We allow 32u, whose rest pays for rounding
//! the comparisons. With coefficients below 2^30 nothing overflows, and the floors cover the rest.

use crate::arith::{Real, U, two_to};
use crate::simd::{Backend, Doubles, Mask};

/// The sum of the coefficients' magnitudes must be below this.
pub const LARGEST: f64 = two_to(30);

/// A form as computed, and its size.
#[derive(Clone, Copy)]
struct Form<R>(R, R);

impl<R: Real> Form<R> {
    #[inline(always)]
    fn of(coefficient: R) -> Self {
        Form(coefficient, coefficient.abs())
    }

    #[inline(always)]
    fn times(self, factor: f64) -> Self {
        Form(self.0 * self.0.constant(factor), self.1 * self.0.constant(factor.abs()))
    }

    #[inline(always)]
    fn product(self, other: Self) -> Self {
        Form(self.0 * other.0, self.1 * other.1)
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        Form(self.0.mul_add(factor.0, addend.0), self.1.mul_add(factor.1, addend.1))
    }

    #[inline(always)]
    fn error(self, floor: f64) -> R {
        self.1.mul_add(self.0.constant(32.0 * U), self.0.constant(floor))
    }
}

impl<B: Backend> Form<Doubles<B>> {
    #[inline(always)]
    fn is_positive(self) -> Mask<B> {
        self.error(two_to(-300)).below(self.0)
    }
}

/// With t = 3x + b, the cubic x^3 + b x^2 + c x + d is (t^3 - 3 I t + J) / 27. Its discriminant has
/// the sign of 4 I^3 - J^2.
struct Invariants<B: Backend> {
    values: [Doubles<B>; 2],
    positive: Mask<B>,
    negative: Mask<B>,
}

impl<B: Backend> Invariants<B> {
    #[inline(always)]
    fn new(b: Form<Doubles<B>>, c: Form<Doubles<B>>, d: Form<Doubles<B>>) -> Self {
        let i = b.mul_add(b, c.times(-3.0));
        let j = b.mul_add(b.times(2.0).mul_add(b, c.times(-9.0)), d.times(27.0));
        let (i_error, j_error) = (i.error(two_to(-300)), j.error(two_to(-450)));
        let (i_low, i_high, four) = (i.0 - i_error, i.0 + i_error, i.0.constant(4.0));
        let j_high = j.0.abs() + j_error;
        let j_low = (j.0.abs() - j_error).larger(i.0.constant(0.0));
        Invariants {
            values: [i.0, j.0],
            positive: (j_high * j_high).below(four * i_low * (i_low * i_low)),
            negative: (four * i_high * (i_high * i_high)).below(j_low * j_low),
        }
    }
}

/// Also returns I and J.
#[inline(always)]
pub fn cubic<B: Backend>([d, c, b]: [Doubles<B>; 3]) -> (Doubles<B>, [Doubles<B>; 2]) {
    let invariants = Invariants::new(Form::of(b), Form::of(c), Form::of(d));
    (invariants.negative.select(b.constant(1.0), b.constant(3.0)), invariants.values)
}

/// Also returns I and J of the resolvent, which has the quartic's discriminant. If that is negative,
/// two roots are real. If positive, none or all are, and all only if both 8c - 3b^2 and
/// 64e - 16c^2 + 16b^2 c - 16bd - 3b^4 are negative (Rees, 1922).
#[inline(always)]
pub fn quartic<B: Backend>([e, d, c, b]: [Doubles<B>; 4]) -> (Doubles<B>, [Doubles<B>; 2]) {
    let (zero, [e, d, c, b]) =
        (b.constant(0.0), [Form::of(e), Form::of(d), Form::of(c), Form::of(b)]);
    let (minus_c, linear) = (Form(-c.0, c.1), b.mul_add(d, e.times(-4.0)));
    let gap = b.mul_add(Form(-b.0, b.1), c.times(4.0));
    let constant = gap.mul_add(e, d.product(Form(-d.0, d.1)));
    let resolvent = Invariants::new(minus_c, linear, constant);
    let first = b.mul_add(b.times(-3.0), c.times(8.0));
    // The second is gap (3b^2 - 4c) - 16 (bd - 4e).
    let second = gap.mul_add(b.mul_add(b.times(3.0), c.times(-4.0)), linear.times(-16.0));
    let none = resolvent.positive & (first.is_positive() | second.is_positive());
    let most = resolvent.negative.select(zero.constant(2.0), none.select(zero, zero.constant(4.0)));
    (most, resolvent.values)
}

/// Whether the bounds are true is tested with the roots. Here they are held to the derivation.
#[cfg(test)]
mod tests {
    use super::*;

    fn most(a: &[f64]) -> f64 {
        let c = |i: usize| Doubles::splat(pulp::Scalar::new(), a[i]);
        let most = match a.len() {
            3 => cubic([c(0), c(1), c(2)]).0,
            _ => quartic([c(0), c(1), c(2), c(3)]).0,
        };
        most.lanes()[0]
    }

    #[test]
    fn a_sign_is_proved_just_beyond_the_allowed_error() {
        // (x - 1)^2 (x + 2) has a double root, which a larger constant term takes off the axis. J grows
        // by 27 and has a size of 54; I = 9 has a size of 9, and its error counts 9 times.
        let with = |share: f64| most(&[2.0 + share * 160.0 * U, -3.0, 0.0]);
        assert_eq!([with(0.9), with(1.1)], [3.0, 1.0]);
    }

    #[test]
    fn quartics_with_no_two_and_four_real_roots() {
        for (factors, expected) in [
            ([1.0, 2.0, -1.0, 3.0], 0.0),
            // 8c - 3b^2 is negative here, and the second form decides.
            ([6.0, 10.0, -4.0, 5.0], 0.0),
            ([1.0, 2.0, 3.0, 1.0], 2.0),
            ([-5.0, 6.0, 3.0, 1.0], 4.0),
        ] {
            let [p, q, r, s] = factors;
            let a = [q * s, p * s + q * r, q + s + p * r, p + r];
            // A size scales as its form does.
            for unit in [0, -20] {
                let scaled = [0, 1, 2, 3].map(|i| a[i] * two_to(unit * (4 - i as i64)));
                assert_eq!(most(&scaled), expected);
            }
        }
    }
}
