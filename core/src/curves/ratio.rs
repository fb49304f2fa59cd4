//! p(x) / q(x), where only the quotient can overflow or underflow.
//!
//! Where doubles do not hold p(x) or q(x), the same steps are taken again with an unbounded
//! exponent. Reversed polynomials at 1 / x would be faster, but they round 1 / x, and are no help
//! where it is the coefficients that are extreme.

use crate::Complex64;
use crate::arith::wide::Wide;
use crate::arith::{Pair, Real, each, two_to};
use crate::boundary::InOut;
use crate::error::{Error, Result, require};
use crate::evaluation::eval::chain;
use crate::polynomial::{check_finite, seldom_padded, trimmed};
use crate::scheme;
use crate::simd::block::{Block, Sink, Source, tables};
use crate::simd::mend::{all_moderate, by_lane, is_moderate};
use crate::simd::sweep::{Kernel, sweep};
use crate::simd::{Backend, fused};
use std::cmp::Ordering;

/// Both without padding, but with a degree.
#[derive(Clone, Copy)]
struct Ratio<'a> {
    p: &'a [f64],
    q: &'a [f64],
}

impl<'a> Ratio<'a> {
    /// For polynomials without padding.
    #[inline(always)]
    fn new(p: &'a [f64], q: &'a [f64]) -> Result<Self> {
        require(!q.is_empty(), Error::Domain)?;
        Ok(Ratio { p: if p.is_empty() { &[0.0] } else { p }, q })
    }

    /// The ratio at `x`, given the plain values there.
    #[inline(always)]
    fn settled(&self, x: f64, p: f64, q: f64) -> f64 {
        // At 0 the values are coefficients, and at NaN nothing is to be saved.
        if (p.is_normal() && q.is_normal()) || x == 0.0 || x.is_nan() {
            p / q
        } else if x.is_infinite() {
            self.limit(p, q)
        } else {
            self.unbounded(x)
        }
    }

    /// Given the values at an infinite x, which have the signs of the leading terms.
    #[cold]
    fn limit(&self, p: f64, q: f64) -> f64 {
        if check_finite(self.p).and(check_finite(self.q)).is_err() || p == 0.0 {
            return p / q;
        }
        match self.p.len().cmp(&self.q.len()) {
            Ordering::Less => p.signum() / q,
            Ordering::Equal => self.p[self.p.len() - 1] / self.q[self.q.len() - 1],
            Ordering::Greater => p / q.signum(),
        }
    }

    #[cold]
    #[inline(never)]
    fn unbounded(&self, x: f64) -> f64 {
        fused(
            self,
            x,
            #[inline(always)]
            |ratio, x| {
                let x = [Wide::from(x)];
                quotient(real_values(ratio.p, x)[0], real_values(ratio.q, x)[0])
            },
        )
    }

    /// The ratio at `z`, given the plain values there.
    #[inline(never)]
    fn settled_complex(&self, z: Pair<f64>, p: Pair<f64>, q: Pair<f64>) -> [f64; 2] {
        fused(
            self,
            (z, p, q),
            #[inline(always)]
            |ratio, (z, p, q)| {
                if is_moderate(p.norm_sqr()) && is_moderate(q.norm_sqr()) {
                    let [re, im] = times_conjugate(p, q);
                    return [re / q.norm_sqr(), im / q.norm_sqr()];
                }
                let z = [Pair { re: Wide::from(z.re), im: Wide::from(z.im) }];
                let ([p], [q]) = (complex_values(ratio.p, z), complex_values(ratio.q, z));
                let norm = q.norm_sqr();
                let [re, im] =
                    if norm.mantissa == 0.0 { [p.re, p.im] } else { times_conjugate(p, q) };
                [quotient(re, norm), quotient(im, norm)]
            },
        )
    }
}

/// Rounded once, even to a subnormal: the exponent is shared out before the division.
#[inline(always)]
fn quotient(p: Wide, q: Wide) -> f64 {
    let shift = (p.exponent - q.exponent).clamp(-1100, 1100);
    p.mantissa * two_to(shift / 2) / (q.mantissa * two_to(shift / 2 - shift))
}

/// The real part is rounded as `norm_sqr` is, and the other is not fused: so p / p is exactly 1.
#[inline(always)]
fn times_conjugate<R: Real>(p: Pair<R>, q: Pair<R>) -> [R; 2] {
    [p.re.mul_add(q.re, p.im * q.im), p.im * q.re - p.re * q.im]
}

#[inline(always)]
fn real_values<R: Real, const N: usize>(a: &[f64], x: [R; N]) -> [R; N] {
    scheme::evaluate(
        a.len() - 1,
        #[inline(always)]
        |i| [x[0].constant(a[i]); N],
        &x,
    )
}

#[inline(always)]
fn complex_values<R: Real, const N: usize>(a: &[f64], z: [Pair<R>; N]) -> [Pair<R>; N] {
    scheme::evaluate(
        a.len() - 1,
        #[inline(always)]
        |i| [Pair { re: z[0].re.constant(a[i]), im: z[0].re.constant(0.0) }; N],
        &z,
    )
}

#[inline(always)]
pub fn ratio(p: &[f64], q: &[f64], x: f64) -> f64 {
    fused(
        (p, q),
        x,
        #[inline(always)]
        |(p, q), x| match Ratio::new(seldom_padded(p), seldom_padded(q)) {
            Ok(ratio) => ratio.settled(x, chain(ratio.p, x), chain(ratio.q, x)),
            Err(_) => f64::NAN,
        },
    )
}

pub fn ratio_many(p: &[f64], q: &[f64], points: InOut<f64>) -> Result {
    let (ratio, (x, y)) = (Ratio::new(trimmed(p), trimmed(q))?, tables(points, 1));
    sweep(&Quotients { ratio, x, y });
    Ok(())
}

pub fn ratio_many_at_complex(p: &[f64], q: &[f64], points: InOut<Complex64>) -> Result {
    let (ratio, (x, y)) = (Ratio::new(trimmed(p), trimmed(q))?, tables(points, 1));
    sweep(&Quotients { ratio, x, y });
    Ok(())
}

#[derive(Clone, Copy)]
struct Quotients<'a, T> {
    ratio: Ratio<'a>,
    x: Source<'a, T>,
    y: Sink<'a, T>,
}

impl Kernel for Quotients<'_, f64> {
    type Element = f64;
    const IN_FLIGHT: (usize, usize) = (8, 4);

    #[inline(always)]
    fn output(&self) -> &Sink<'_, f64> {
        &self.y
    }
    #[inline(always)]
    fn cost(&self) -> usize {
        self.ratio.p.len() + self.ratio.q.len() + 4
    }
    #[inline(always)]
    fn run<B: Backend, const N: usize, const FULL: bool>(&self, block: Block<B, N, FULL>) {
        let (ratio, x) = (self.ratio, block.load_repeating(&self.x));
        let (p, q) = (real_values(ratio.p, x), real_values(ratio.q, x));
        let y = if all_moderate([p, q]) {
            each(
                #[inline(always)]
                |v| p[v] / q[v],
            )
        } else {
            by_lane([x, p, q], move |[x, p, q]| *x = ratio.settled(*x, *p, *q))[0]
        };
        block.store(&self.y, 0, y);
    }
}

impl Kernel for Quotients<'_, Complex64> {
    type Element = Complex64;
    const IN_FLIGHT: (usize, usize) = (4, 2);

    #[inline(always)]
    fn output(&self) -> &Sink<'_, Complex64> {
        &self.y
    }
    #[inline(always)]
    fn cost(&self) -> usize {
        4 * (self.ratio.p.len() + self.ratio.q.len() + 4)
    }
    #[inline(always)]
    fn run<B: Backend, const N: usize, const FULL: bool>(&self, block: Block<B, N, FULL>) {
        let (ratio, z) = (self.ratio, block.load_repeating(&self.x));
        let (p, q) = (complex_values(ratio.p, z), complex_values(ratio.q, z));
        let w = each(
            #[inline(always)]
            |v| {
                let (z, p, q, norm) = (z[v], p[v], q[v], q[v].norm_sqr());
                if all_moderate([[p.norm_sqr(), norm]]) {
                    let [re, im] = times_conjugate(p, q);
                    return Pair { re: re / norm, im: im / norm };
                }
                let parts = [[z.re], [z.im], [p.re], [p.im], [q.re], [q.im]];
                let [[re], [im], ..] = by_lane(parts, move |parts| {
                    let [z, p, q] = each(|k| Pair { re: parts[2 * k], im: parts[2 * k + 1] });
                    [parts[0], parts[1]] = ratio.settled_complex(z, p, q);
                });
                Pair { re, im }
            },
        );
        block.store(&self.y, 0, w);
    }
}
