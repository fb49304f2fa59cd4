//! p(z) and z p'(z) in vector lanes, at any magnitude.
//!
//! Each lane carries its own scale through Horner's scheme: a power of two near its largest term
//! so far. Rescaling by powers of two is exact, so the digits are those of a machine with an
//! unbounded exponent, and neither the reversed polynomial nor a global scaling is needed. Only
//! ratios of the results are used, so the final scale is dropped.

use super::multiword::Precision;
use crate::arith::{Pair, Real, Step, U};
use crate::roots::all::extended_range::{Scaled, Term};
use crate::simd::{Backend, Doubles};

/// A term this many bits below the scale is taken as that small, which keeps subnormals away.
///
/// In the scale of a step no term exceeds 8, so no value of either row exceeds 8 n^2 < 2^32, and
/// this or an underflow changes it by under 2^-260. All steps together then change a result by under
/// 2^-240 of the largest term. That is at most twice the H of `multiword`, and each bound there has
/// U^3 H to spare.
const DEEPEST: f64 = -300.0;

/// All in one unknown scale.
pub struct Values<R> {
    pub p: Pair<R>,
    /// z p'(z).
    pub slope: Pair<R>,
    /// Bounds the error of `p`, apart from 2 U of itself.
    pub noise: R,
    /// Bounds the error of `slope`, apart from 2 U of itself and 3 U of `p`.
    pub slope_noise: R,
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
    let mut q = p.for_slope();
    let (mut weights, mut slope_weights) = (p.weight(), q.weight());
    for term in a[..a.len() - 1].iter().rev() {
        let exponent = unit.constant(term.head.exponent);
        level = (level + log_z).larger(exponent);
        let next = level.round();
        let rescale = (scale + z.exponent - next).larger(deepest).exp2();
        let x = z.mantissa.scaled(rescale);
        p = p.step(&x, &coefficient(term, (exponent - next).larger(deepest).exp2()));
        q = q.step(&x, &p.for_slope());
        weights = weights.mul_add(size * rescale, p.weight());
        slope_weights = slope_weights.mul_add(size * rescale, q.weight());
        scale = next;
    }
    let noise = weights * unit.constant(4.0 * U);
    // q is the sum of the n + 1 values of the first row, times their powers of z, and each of those
    // errs by `noise` at most. So does the p that is taken off. The rest is the second row's own.
    let inherited = noise * unit.constant((a.len() + 1) as f64 + P::INTAKE);
    Values {
        p: p.rounded(),
        slope: q.rounded() - p.rounded(),
        noise,
        slope_noise: slope_weights.mul_add(unit.constant(4.0 * U), inherited),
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

#[cfg(test)]
mod tests {
    use super::super::multiword::{Doubled, Tripled};
    use super::*;
    use crate::arith::two_to;
    use crate::exact::Dyadic;
    use crate::scheme::complete;
    use pulp::Scalar;

    type One = Doubles<Scalar>;

    /// The results in the scale of the polynomial itself, and the exact p and z p'.
    fn both<P: Precision<One>>(a: &[Dyadic], z: Pair<f64>) -> (Values<f64>, [Dyadic; 2]) {
        let (n, at) = (a.len() - 1, Dyadic::from(z));
        let mut t = [a[n].clone(), a[n].clone()];
        complete(n, |i| a[i].clone(), &at, &mut t[..], 2);
        t[1] = &t[1] * &at;

        let (z, one) = (Scaled::from(at.to_wide()), |v| One::splat(Scalar::new(), v));
        let mantissa = Pair { re: one(z.mantissa.re), im: one(z.mantissa.im) };
        let terms: Vec<_> = a.iter().map(Term::from).collect();
        let found = values::<_, P>(&terms, Scaled { mantissa, exponent: one(z.exponent) });
        let ratio = t[1].over_two_to(0).norm() / found.slope.norm().lanes()[0];
        let real = |v: One| v.lanes()[0] * ratio.log2().round().exp2();
        let pair = |v: Pair<One>| Pair { re: real(v.re), im: real(v.im) };
        let (noise, slope_noise) = (real(found.noise), real(found.slope_noise));
        (Values { p: pair(found.p), slope: pair(found.slope), noise, slope_noise }, t)
    }

    /// The largest share of its bound that an error in p takes, among points that are roots but
    /// for the rounding of the coefficients to `words` doubles.
    fn worst_share<P: Precision<One>>(words: usize) -> f64 {
        let mut seed = 1u64;
        let mut unit = || {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (seed as i64) as f64 * two_to(-63)
        };
        let shares = (0..3000).map(|case| {
            let z = Pair { re: 1.5 * unit(), im: unit() };
            let mut a = vec![Dyadic::default()];
            for _ in 0..2 + case % 7 {
                let mut word = |k| Dyadic::from(Pair { re: unit(), im: unit() }).times_two_to(k);
                let term = Term::from(&(&word(0) + &word(-53)));
                let tail = Dyadic::from(term.tail.scaled((words - 1) as f64));
                a.push(&term.head.to_dyadic() + &tail.times_two_to(term.head.exponent as i64));
            }
            let rest = -&both::<P>(&a, z).1[0];
            for _ in 0..words {
                a[0] = &a[0] + &(&rest - &a[0]).over_two_to(0).into();
            }
            let (found, [p, slope]) = both::<P>(&a, z);
            let miss = |exact: &Dyadic, v: Pair<f64>| (exact - &v.into()).over_two_to(0).norm();
            let rounding = U * (2.0 * found.slope.norm() + 3.0 * found.p.norm());
            assert!(miss(&slope, found.slope) <= found.slope_noise + rounding, "{case}");
            (miss(&p, found.p) - 2.0 * U * found.p.norm()) / found.noise
        });
        shares.fold(0.0, f64::max)
    }

    #[test]
    fn errors_stay_within_their_bounds_and_come_near_them() {
        let shares =
            [worst_share::<Pair<_>>(1), worst_share::<Doubled<_>>(2), worst_share::<Tripled<_>>(2)];
        assert!(shares.iter().all(|share| (0.005..1.0).contains(share)), "{shares:?}");
    }

    /// No input makes all roundings conspire, so a margin is held to the derivation instead.
    #[test]
    fn the_bounds_are_those_derived() {
        // At z = 3 + 4 i, of modulus 5, the rows of 2 x^2 - x + 7 are 2, 5 + 8 i, -10 + 44 i and
        // 2, 11 + 16 i, -41 + 136 i. Every step is exact, so only the heads count.
        let (a, z) = ([7.0, -1.0, 2.0].map(Dyadic::from), Pair { re: 3.0, im: 4.0 });
        let (first, second) = (2.0 * 25.0 + 13.0 * 5.0 + 54.0, 2.0 * 25.0 + 27.0 * 5.0 + 177.0);
        let (one, two, three) = (4.0 * U, 20.0 * U * U, 48.0 * U * U * U);
        for (found, noise, own, inherited) in [
            (both::<Pair<_>>(&a, z).0, one * first, one * second, 4.0),
            (both::<Doubled<_>>(&a, z).0, two * first, two * second, 5.0),
            (both::<Tripled<_>>(&a, z).0, three * first, two * second, 0.5 / U),
        ] {
            assert!((found.noise / noise - 1.0).abs() < 1e-12);
            assert!((found.slope_noise / (own + inherited * noise) - 1.0).abs() < 1e-12);
        }
    }

    #[test]
    fn a_term_too_small_to_keep_changes_less_than_the_bound() {
        // The other terms cancel, so whatever becomes of this one is all of the error.
        for depth in [100, 160, 200, 260, 299, 301, 1000] {
            let a = [two_to(-depth), -1.0, 1.0].map(Dyadic::from);
            let found = both::<Tripled<_>>(&a, Pair { re: 1.0, im: 0.0 }).0;
            assert!((found.p.re - two_to(-depth)).abs() < two_to(-260), "{depth}");
        }
    }
}
