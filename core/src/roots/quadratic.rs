//! The roots of a quadratic to twice the precision, with a proof. However close they are, nothing
//! cancels but the discriminant, and that is a sum of exact terms.
//!
//! For a x^2 - 2 h x + c, let D = h^2 - a c and r = h + sign(h) sqrt(D). The roots are r / a and
//! c / r. Each number below is a head and a tail, and errors are relative:
//!
//! | Number | Tail | Error of head + tail |
//! |---|---|---|
//! | D | 5u | 10u^2 |
//! | sqrt(D) | 4u | 30u^2 |
//! | r | 5u | 35u^2 |
//! | either root | 8u | 120u^2 |
//!
//! The coefficients are within 2^300 of 1 or zero, so D is zero or above 2^-710, and nothing
//! overflows or loses anything that matters to underflow.

use crate::arith::compensated::{two_product, two_sum};
use crate::arith::{Real, U, two_to};

/// Bounds the relative error of a root, with room for rounding its tail plus or minus this.
pub const ERROR: f64 = 256.0 * U * U;

/// A head and a tail.
type Twofold<R> = (R, R);

pub struct Quadratic<R> {
    a: R,
    h: R,
    c: R,
    /// Has the exact sign of D, or is NaN where nothing is proved.
    pub discriminant: R,
    /// sqrt |D|.
    spread: Twofold<R>,
}

impl<R: Real> Quadratic<R> {
    /// Takes any doubles.
    #[inline(always)]
    pub fn new([c, b, a]: [R; 3]) -> Self {
        let (zero, one, nan) = (a.constant(0.0), a.constant(1.0), a.constant(f64::NAN));
        let h = b * a.constant(-0.5);
        let ((square, square_tail), (product, product_tail)) =
            (two_product(h, h), two_product(a, c));
        let ((high, high_rest), (low, low_rest)) =
            (two_sum(square, -product), two_sum(square_tail, -product_tail));
        // D is exactly head + rest + high_rest + low_rest.
        let (head, rest) = two_sum(high, low);
        let tail = rest + (high_rest + low_rest);

        let (size, root) = (head.abs(), head.abs().sqrt());
        let remainder = (-root).mul_add(root, size) + tail.with_sign_of(head);
        let spread = (root, zero.if_below(size, remainder * (a.constant(0.5) / root), zero));

        let least = (zero.if_below(b.abs(), b.abs(), one))
            .smaller(zero.if_below(c.abs(), c.abs(), one))
            .smaller(a.abs());
        let proved =
            (size * a.constant(4.0 * U)).if_below(high_rest.abs() + low_rest.abs(), nan, head);
        let proved = a.constant(two_to(-300)).if_below(least, proved, nan);
        let discriminant =
            (a.abs() + b.abs() + c.abs()).if_below(a.constant(two_to(300)), proved, nan);
        Quadratic { a, h, c, discriminant, spread }
    }

    /// For a discriminant that is not negative. The second is NaN if both are zero.
    #[inline(always)]
    pub fn real(&self) -> [Twofold<R>; 2] {
        let Quadratic { a, h, c, spread, .. } = *self;
        let (head, rest) = two_sum(h, spread.0.with_sign_of(h));
        let r = (head, rest + spread.1.with_sign_of(h));
        let inverse = a.constant(1.0) / r.0;
        let x = c * inverse;
        [self.over_leading(r), (x, (-x).mul_add(r.1, (-x).mul_add(r.0, c)) * inverse)]
    }

    /// For a negative discriminant: the nearest double to the real part, and an imaginary part.
    #[inline(always)]
    pub fn conjugate(&self) -> (R, Twofold<R>) {
        (self.h / self.a, self.over_leading(self.spread))
    }

    #[inline(always)]
    fn over_leading(&self, (head, tail): Twofold<R>) -> Twofold<R> {
        let inverse = head.constant(1.0) / self.a;
        let x = head * inverse;
        (x, ((-x).mul_add(self.a, head) + tail) * inverse)
    }

    /// The doubles nearest to the real roots, each NaN if it is not real or not proved.
    #[inline(always)]
    pub fn nearest(&self) -> [R; 2] {
        let [first, second] = self.real();
        [self.rounded(first), self.rounded(second)]
    }

    #[inline(always)]
    fn rounded(&self, (x, tail): Twofold<R>) -> R {
        let (error, nan) = (x.abs() * x.constant(ERROR), x.constant(f64::NAN));
        let (low, high) = (x + (tail - error), x + (tail + error));
        // Where x is zero, `high` is +0.
        x.constant(-f64::MIN_POSITIVE).if_below(
            self.discriminant,
            low.if_below(high, nan, high),
            nan,
        )
    }
}

#[test]
fn both_roots_are_within_the_error_however_close() {
    use crate::exact::Dyadic;
    let mut state = 1u64;
    let mut draw = || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state as i64 >> 11) as f64 * two_to(-52)
    };
    let mut real = 0;
    for k in 0..4000 {
        let (a, r) = (draw(), draw() * two_to(k % 41 - 20));
        let s = r * (1.0 + draw() * two_to(10 - k % 67));
        let p = [a * r * s, -a * (r + s), a];
        let quadratic = Quadratic::new(p);
        let [c, b, a] = p.map(Dyadic::from);
        let exact = (&(&b * &b) - &(&a * &c).times_two_to(2)).to_f64();
        assert_eq!(quadratic.discriminant.partial_cmp(&0.0), exact.partial_cmp(&0.0), "{p:?}");
        for (x, tail) in quadratic.real().into_iter().filter(|_| exact > 0.0) {
            let value = |side: f64| {
                let x = &(&Dyadic::from(x) + &tail.into())
                    + &(side * x * ERROR * (120.0 / 256.0)).into();
                (&(&(&(&a * &x) + &b) * &x) + &c).to_f64()
            };
            assert!(value(-1.0) * value(1.0) < 0.0, "{p:?}");
            real += 1;
        }
    }
    assert!(real > 4000, "{real}");
}

#[test]
fn a_root_within_its_error_of_a_tie_is_not_rounded() {
    let rounded = |k: f64| Quadratic::new([-2.0, 0.0, 1.0]).rounded((1.0, U + k * U * U));
    assert!([-120.0, 0.0, 120.0].map(rounded).iter().all(|x| x.is_nan()));
    assert_eq!([-300.0, 300.0].map(rounded), [1.0, 1.0 + 2.0 * U]);
}
