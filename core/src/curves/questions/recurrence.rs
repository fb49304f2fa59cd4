//! The bases of a piece and of its derivative, as one recurrence with rational factors.
//!
//! The derivative of the sum of a[k] f[k] is the sum of a[k + 1] f'[k + 1]. Those derivatives have a
//! three-term recurrence too, so the exact derivative is a series with the caller's coefficients.

use crate::arith::twice::Twice;
use crate::arith::{Real, U};
use crate::curves::Form;

/// g[0] = 1, and g[k + 1] = alpha[k] v g[k] - gamma[k] g[k - 1].
#[derive(Clone, Copy)]
pub struct Basis {
    pub form: Form,
    /// Whether g[k] is f'[k + 1], and not f[k].
    pub derivative: bool,
}

/// |g[k]| <= weight growth^k, and |g'[k]| is at most `rate` times that.
pub struct Sizes<R> {
    pub weight: R,
    pub growth: R,
    pub rate: R,
}

/// [`Basis::ratios`] for Legendre's series, with the same bits. It spares a step four divisions.
static LEGENDRE_RATIOS: [[Twice; 2]; 128] = {
    /// Both parts of `high` have exact products with a small integer, so the remainder is exact.
    const fn ratio(p: f64, d: f64) -> Twice {
        let high = p / d;
        let head = high as f32 as f64;
        Twice { high, low: ((p - head * d) - (high - head) * d) / d }
    }
    let (mut table, mut k) = ([[ratio(0.0, 1.0); 2]; 128], 0);
    while k < table.len() {
        let (k1, k2) = ((k + 1) as f64, (k + 2) as f64);
        table[k] = [ratio(k1 + k1 - 1.0, k1), ratio(-k1, k2)];
        k += 1;
    }
    table
};

impl Basis {
    pub fn of(form: Form) -> Basis {
        Basis { form, derivative: false }
    }

    #[inline(always)]
    pub fn is_series(self) -> bool {
        matches!(self.form, Form::Chebyshev | Form::Legendre)
    }

    /// Integers [p, q, d], with alpha[k] = p / d and gamma[k + 1] = q / d.
    #[inline(always)]
    pub fn factors(self, k: usize) -> [f64; 3] {
        let k = f64::from(k as u32);
        let (k1, k2, k3) = (k + 1.0, k + 2.0, k + 3.0);
        match (self.form, self.derivative) {
            (Form::Chebyshev, false) => [k1.smaller(2.0), 1.0, 1.0],
            (Form::Chebyshev, true) => [k2 + k2, k3, k1],
            (Form::Legendre, false) => [(k + k1) * k2, k1 * k1, k1 * k2],
            (Form::Legendre, true) => [(k + k3) * k2, k3 * k1, k1 * k2],
            (_, false) => [1.0, 0.0, 1.0],
            (_, true) => [k2, 0.0, k1],
        }
    }

    /// alpha[k] and -gamma[k + 1].
    #[inline(always)]
    pub fn ratios(self, k: usize) -> [Twice; 2] {
        match (self.form, self.derivative) {
            (Form::Chebyshev, false) => {
                [Twice::new(if k == 0 { 1.0 } else { 2.0 }), Twice::new(-1.0)]
            }
            (Form::Legendre, false) if k < LEGENDRE_RATIOS.len() => LEGENDRE_RATIOS[k],
            _ => {
                let [p, q, d] = self.factors(k);
                [ratio(p, d), ratio(-q, d)]
            }
        }
    }

    /// For k up to `degree`, and |v| <= X, where X is within 2u of `extent`.
    ///
    /// Let n be the degree of the piece. P[k] is a mean of T[0] to T[k], so the bounds on T[k] serve
    /// both. With r = X + sqrt(X^2 - 1), or 1 for X <= 1, derivative j of T[k] is at most n^2j r^k
    /// (Markov). For X < 1 and D = n sqrt(2 / (1 - X^2)) the first is at most D (Bernstein), and if
    /// D < n^2 the second is at most D^2, as (1 - v^2) T'' = v T' - k^2 T.
    #[inline(always)]
    pub fn sizes<R: Real>(self, degree: usize, extent: R) -> Sizes<R> {
        let n = f64::from(degree as u32 + u32::from(self.derivative));
        let (one, x) = (extent.constant(1.0), extent * extent.constant(1.0 + 4.0 * U));
        let (weight, growth, rate) = if self.is_series() {
            let (root, markov) = (((x - one) * (x + one)).abs().sqrt(), x.constant(n * n));
            let inside = (x.constant(n * std::f64::consts::SQRT_2) / root).smaller(markov);
            let (growth, rate) = (x.if_below(one, one, x + root), x.if_below(one, inside, markov));
            (rate * growth, growth, rate)
        } else {
            (x.constant(n), x, x.constant(n) / x)
        };
        Sizes { weight: if self.derivative { weight } else { one }, growth, rate }
    }
}

#[inline(always)]
fn ratio(p: f64, d: f64) -> Twice {
    let high = p / d;
    Twice { high, low: (-high).mul_add(d, p) / d }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_short_cuts_have_the_bits_of_the_divisions() {
        let bits = |ratios: [Twice; 2]| ratios.map(|r| [r.high.to_bits(), r.low.to_bits()]);
        for basis in [Form::Chebyshev, Form::Legendre].map(Basis::of) {
            for k in 0..=LEGENDRE_RATIOS.len() {
                let [p, q, d] = basis.factors(k);
                let divided = bits([ratio(p, d), ratio(-q, d)]);
                assert_eq!(bits(basis.ratios(k)), divided, "{k}");
            }
        }
    }

    /// The recurrence and its derivative run upward in doubles, which loses under 1e-12.
    #[test]
    fn the_sizes_bound_each_polynomial_and_its_slope() {
        let forms = [Form::Powers, Form::Chebyshev, Form::Legendre].into_iter();
        let bases =
            forms.flat_map(|form| [false, true].map(|derivative| Basis { form, derivative }));
        for (basis, degree) in bases.flat_map(|basis| [1, 2, 3, 9, 40].map(|n| (basis, n))) {
            for extent in [0.01, 0.5, 0.9, 0.99, 0.999, 1.0, 1.01, 100.0] {
                let Sizes { weight, growth, rate } = basis.sizes(degree, extent);
                assert!(growth >= extent * (1.0 + 2.0 * U));
                for v in (0..=50).map(|j| extent * f64::from(j) / 50.0) {
                    let (mut g, mut before, mut back) = ([1.0, 0.0], [0.0; 2], 0.0);
                    for k in 0..=degree {
                        let most = weight * growth.powi(k as i32) * (1.0 + 1e-12);
                        assert!(g[0].abs() <= most && g[1].abs() <= rate * most, "{k} at {v}");
                        let [alpha, next_back] = basis.ratios(k).map(|ratio| ratio.high);
                        let slope = alpha * (g[0] + v * g[1]) + back * before[1];
                        (before, g) = (g, [alpha * v * g[0] + back * before[0], slope]);
                        back = next_back;
                    }
                }
            }
        }
    }
}
