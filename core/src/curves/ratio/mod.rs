//! p(x) / q(x), where only the quotient can overflow or underflow.
//!
//! Where doubles do not hold p(x) or q(x), the same steps are taken again with an unbounded
//! exponent. Reversed polynomials at 1 / x would be faster, but they round 1 / x, and are no help
//! where it is the coefficients that are extreme.

mod second_look;

use crate::Complex64;
use crate::arith::wide::Wide;
use crate::arith::{Pair, Real, each, rarely, two_to};
use crate::boundary::InOut;
use crate::error::{Error, Result, require};
use crate::evaluation::eval::{chain, eval};
use crate::polynomial::{cannot_overflow, check_finite, seldom_padded, trimmed};
use crate::scheme;
use crate::simd::block::{Block, Sink, Source, tables};
use crate::simd::mend::all_moderate;
use crate::simd::mode::untrapped;
use crate::simd::sweep::{Kernel, sweep};
use crate::simd::{Backend, fused};
use second_look::{second_look, second_look_complex};
use std::cmp::Ordering;
use std::sync::OnceLock;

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

    /// From this |x| up, no step of either polynomial underflows, so a value of 0 is no accident.
    /// With `complex`, that holds on the imaginary axis too, where a part may go without a
    /// coefficient all the way.
    fn least_safe(&self, complex: bool) -> f64 {
        least_safe(self.p, complex).max(least_safe(self.q, complex))
    }

    /// Whether the quotient of the plain values at `x` is the answer. At 0 they are coefficients,
    /// and at NaN nothing is to be saved.
    #[inline(always)]
    fn will_do(&self, x: f64, p: f64, q: f64) -> bool {
        (p.is_normal() && q.is_normal()) || {
            rarely();
            let is_root = || p == 0.0 && q.is_normal() && x.abs() >= self.least_safe(false);
            x == 0.0 || x.is_nan() || is_root()
        }
    }

    #[cold]
    #[inline(never)]
    fn carefully(self, x: f64) -> f64 {
        untrapped(move || {
            let (p, q) = (eval(self.p, x), eval(self.q, x));
            if self.will_do(x, p, q) { p / q } else { self.settled(x, p, q) }
        })
    }

    /// The ratio at `x`, where the plain values there will not do.
    #[inline(always)]
    fn settled(&self, x: f64, p: f64, q: f64) -> f64 {
        if x.is_infinite() { self.limit(p, q) } else { self.unbounded(x) }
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

    #[cold]
    #[inline(never)]
    fn unbounded_complex(&self, z: Pair<f64>) -> [f64; 2] {
        fused(
            self,
            z,
            #[inline(always)]
            |ratio, z| {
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

/// A step that adds c gives 0 or at least 2^-107 |c|, since terms that can cancel are multiples of
/// that. Until the next such step, the value shrinks by at most |x| for each step.
#[inline(always)]
fn least_safe(a: &[f64], complex: bool) -> f64 {
    let (mut least, mut run, mut longest) = (0x7ff, 0, if complex { a.len() as i64 } else { 1 });
    for c in a {
        run += 1;
        if c.to_bits() << 1 != 0 {
            (least, longest, run) = (least.min(c.to_bits() << 1 >> 53), longest.max(run), 0);
        }
    }
    match least as i64 - 108 {
        ..0 => f64::INFINITY,
        room => two_to(-(room >> (2 * longest - 1).ilog2()).min(1022)),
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
fn divided<R: Real>(p: Pair<R>, q: Pair<R>) -> Pair<R> {
    let ([re, im], norm) = (times_conjugate(p, q), q.norm_sqr());
    Pair { re: re / norm, im: im / norm }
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
        |(p, q), x| {
            let Ok(ratio) = Ratio::new(seldom_padded(p), seldom_padded(q)) else { return f64::NAN };
            if cannot_overflow(ratio.p, x) && cannot_overflow(ratio.q, x) {
                let (p, q) = (chain(ratio.p, x), chain(ratio.q, x));
                if ratio.will_do(x, p, q) {
                    return p / q;
                }
            }
            ratio.carefully(x)
        },
    )
}

pub fn ratio_many(p: &[f64], q: &[f64], points: InOut<f64>) -> Result {
    let (ratio, (x, y)) = (Ratio::new(trimmed(p), trimmed(q))?, tables(points, 1));
    untrapped(|| sweep(&Quotients { ratio, safe: &OnceLock::new(), x, y }));
    Ok(())
}

pub fn ratio_many_at_complex(p: &[f64], q: &[f64], points: InOut<Complex64>) -> Result {
    let (ratio, (x, y)) = (Ratio::new(trimmed(p), trimmed(q))?, tables(points, 1));
    untrapped(|| sweep(&Quotients { ratio, safe: &OnceLock::new(), x, y }));
    Ok(())
}

#[derive(Clone, Copy)]
struct Quotients<'a, T> {
    ratio: Ratio<'a>,
    /// [`Ratio::least_safe`], once a block has asked.
    safe: &'a OnceLock<f64>,
    x: Source<'a, T>,
    y: Sink<'a, T>,
}

impl<T> Quotients<'_, T> {
    #[inline(always)]
    fn least_safe(&self, complex: bool) -> f64 {
        let ratio = self.ratio;
        *self.safe.get_or_init(move || ratio.least_safe(complex))
    }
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
            second_look(&ratio, self.least_safe(false), [x, p, q])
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
        let norms: [[_; 2]; N] = each(
            #[inline(always)]
            |v| [p[v].norm_sqr(), q[v].norm_sqr()],
        );
        let w = if all_moderate(norms) {
            each(
                #[inline(always)]
                |v| divided(p[v], q[v]),
            )
        } else {
            second_look_complex(&ratio, self.least_safe(true), [z, p, q])
        };
        block.store(&self.y, 0, w);
    }
}
