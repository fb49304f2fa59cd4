//! A ratio given by its zeros, poles and gain, where only the result can overflow or underflow.
//!
//! Each product is brought back to about 1 after every group of factors, and the exponents are added
//! apart. So a product may have any size at full speed.
//!
//! No factor of a point within `reach` exceeds 4 `reach`, and a group is so short that it grows by at
//! most 2^480. It cannot overflow, then; and if it ends above 2^-480, it was never below 2^-960, and
//! lost nothing that matters to underflow. Any other point, such as one on a zero or a pole, is done
//! again with an unbounded exponent.

use crate::Complex64;
use crate::arith::bundle::{Bundle, bundle};
use crate::arith::wide::{Compact, Wide};
use crate::arith::{Pair, Real, each, two_to};
use crate::boundary::InOut;
use crate::simd::block::{Block, Sink, Source, tables};
use crate::simd::mend::by_lane;
use crate::simd::mode::untrapped;
use crate::simd::sweep::{Kernel, sweep};
use crate::simd::{Backend, Doubles};

/// The exponent by which a group may grow, or shrink.
const RANGE: i64 = 480;
/// The exponent by which a point may be beyond 1 and the largest root.
const HEADROOM: i64 = 28;

pub fn factored_many(zeros: &[Complex64], poles: &[Complex64], gain: f64, z: InOut<Complex64>) {
    untrapped(|| {
        let roots = || zeros.iter().chain(poles);
        let finite = roots().all(|root| root.is_finite());
        let largest =
            roots().fold(0.0, |size, root| size.larger(root.re.abs().larger(root.im.abs())));
        // Tiny roots call for short groups as huge ones do.
        let scale = if largest > 0.0 { Wide::from(largest).exponent.abs() } else { 0 };
        let group = (RANGE / (scale + HEADROOM + 2)) as usize;
        let reach = if group > 0 && finite { two_to(scale + HEADROOM) } else { 0.0 };
        let ratio = &Ratio { zeros, poles, gain: gain.into(), finite };
        let (z, w) = tables(z, 1);
        sweep(&Factored { ratio, group: group.max(1), reach, z, w });
    });
}

struct Ratio<'a> {
    zeros: &'a [Complex64],
    poles: &'a [Complex64],
    gain: Wide,
    /// Whether all the zeros and poles are.
    finite: bool,
}

#[inline(always)]
fn times_factors<R: Real>(mut product: Pair<R>, roots: &[Complex64], z: Pair<R>) -> Pair<R> {
    for root in roots {
        product = product * (z - Pair { re: z.re.constant(root.re), im: z.re.constant(root.im) });
    }
    product
}

impl Ratio<'_> {
    #[cold]
    #[inline(never)]
    fn unbounded(&self, re: f64, im: f64) -> [f64; 2] {
        if !(self.finite && re.is_finite() && im.is_finite()) {
            return [f64::NAN; 2];
        }
        let wide = |part: f64| Compact(part.into());
        let [one, z] = [[1.0, 0.0], [re, im]].map(|[re, im]| Pair { re: wide(re), im: wide(im) });
        let (p, q) = (times_factors(one, self.zeros, z), times_factors(one, self.poles, z));
        let norm = q.norm_sqr().0;
        let w = if norm.mantissa == 0.0 { p } else { p * q.conj() };
        [w.re, w.im].map(|part| (part.0 * self.gain / norm).to_f64())
    }
}

#[derive(Clone, Copy)]
struct Factored<'a> {
    ratio: &'a Ratio<'a>,
    group: usize,
    reach: f64,
    z: Source<'a, Complex64>,
    w: Sink<'a, Complex64>,
}

type Vectors<B, const N: usize> = Bundle<Doubles<B>, N>;

impl Factored<'_> {
    /// The product, with |re| + |im| in [1, 2), and its exponent. `least` sees each group's end.
    #[inline(always)]
    fn product<B: Backend, const N: usize>(
        &self,
        roots: &[Complex64],
        z: Pair<Vectors<B, N>>,
        least: &mut Vectors<B, N>,
    ) -> (Pair<Vectors<B, N>>, Vectors<B, N>) {
        let zero = z.re.constant(0.0);
        let (mut product, mut exponent) = (Pair { re: zero.constant(1.0), im: zero }, zero);
        for group in roots.chunks(self.group) {
            product = times_factors(product, group, z);
            let size = product.norm_1();
            let shift = bundle!(v => size.0[v].exponent());
            product = product.scaled(bundle!(v => (-shift.0[v]).exp2()));
            (exponent, *least) = (exponent + shift, size.smaller(*least));
        }
        (product, exponent)
    }
}

impl Kernel for Factored<'_> {
    type Element = Complex64;
    const IN_FLIGHT: (usize, usize) = (4, 2);

    #[inline(always)]
    fn output(&self) -> &Sink<'_, Complex64> {
        &self.w
    }
    #[inline(always)]
    fn cost(&self) -> usize {
        6 * (self.ratio.zeros.len() + self.ratio.poles.len() + 8)
    }
    #[inline(always)]
    fn run<B: Backend, const N: usize, const FULL: bool>(&self, block: Block<B, N, FULL>) {
        let (ratio, points) = (self.ratio, block.load_repeating(&self.z));
        let z = Pair { re: bundle!(v => points[v].re), im: bundle!(v => points[v].im) };
        let one = z.re.constant(1.0);
        let mut least = z.norm_1().if_below(one.constant(self.reach), one, one.constant(0.0));
        let (p, above) = self.product::<B, N>(ratio.zeros, z, &mut least);
        let (q, below) = self.product::<B, N>(ratio.poles, z, &mut least);

        let w = (p * q.conj()).scaled(one.constant(ratio.gain.mantissa) / q.norm_sqr());
        // In two halves, since the exponent can be beyond that of any double.
        let (exponent, limit) = (above - below + one.constant(ratio.gain.exponent as f64), 2000.0);
        let exponent = exponent.smaller(one.constant(limit)).larger(one.constant(-limit));
        let half = bundle!(v => (exponent.0[v] * one.0[v].constant(0.5)).round());
        let rest = exponent - half;
        let w = w.scaled(bundle!(v => half.0[v].exp2())).scaled(bundle!(v => rest.0[v].exp2()));

        let w = each(
            #[inline(always)]
            |v| {
                let (least, w) = (least.0[v], Pair { re: w.re.0[v], im: w.im.0[v] });
                if !least.below(least.constant(two_to(-RANGE))).any() {
                    return w;
                }
                let parts = [[w.re], [w.im], [points[v].re], [points[v].im], [least]];
                let [[re], [im], ..] = by_lane(parts, move |[re, im, z_re, z_im, least]| {
                    if *least < two_to(-RANGE) {
                        [*re, *im] = ratio.unbounded(*z_re, *z_im);
                    }
                });
                Pair { re, im }
            },
        );
        block.store(&self.w, 0, w);
    }
}
