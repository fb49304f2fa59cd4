//! A polynomial of its own for each point.

use crate::arith::{Real, Step, each};
use crate::boundary::InOut;
use crate::scheme;
use crate::simd::Backend;
use crate::simd::block::{Block, Sink, Source, tables};
use crate::simd::sweep::{Kernel, sweep};

/// `a` has `len` rows, each with one coefficient for each point.
pub fn eval_each(a: &[f64], len: usize, points: InOut<f64>) {
    let (x, y) = tables(points, 1);
    sweep(&Each { a: Source::new(a, len, x.columns()), x, y });
}

#[derive(Clone, Copy)]
struct Each<'a> {
    a: Source<'a, f64>,
    x: Source<'a, f64>,
    y: Sink<'a, f64>,
}

/// A value whose lanes skip their own padding: each starts at its first nonzero coefficient.
#[derive(Clone, Copy)]
struct Padded<R> {
    value: R,
    /// Zero until the lane has started, and then positive: never NaN.
    seen: R,
}

impl<R: Real> Padded<R> {
    #[inline(always)]
    fn new(value: R) -> Self {
        Padded { value, seen: value.abs().smaller(value.constant(1.0)) }
    }
    #[inline(always)]
    fn if_unstarted(self, then: R, otherwise: R) -> R {
        then.constant(0.0).if_below(self.seen, otherwise, then)
    }
}

impl<R: Real> Step<R> for Padded<R> {
    #[inline(always)]
    fn step(&self, x: &R, addend: &Self) -> Self {
        let value = self.if_unstarted(addend.value, self.value.step(x, &addend.value));
        Padded { value, seen: self.seen + addend.seen }
    }
}

impl Kernel for Each<'_> {
    type Element = f64;
    const IN_FLIGHT: (usize, usize) = (4, 4);

    #[inline(always)]
    fn output(&self) -> &Sink<'_, f64> {
        &self.y
    }
    #[inline(always)]
    fn cost(&self) -> usize {
        4 * self.a.rows()
    }
    #[inline(always)]
    fn run<B: Backend, const N: usize, const FULL: bool>(&self, block: Block<B, N, FULL>) {
        let Some(degree) = self.a.rows().checked_sub(1) else {
            return block.store(&self.y, 0, block.splat(0.0));
        };
        let x = block.load(&self.x, 0);
        let mut least = x[0].constant(1.0);
        for leading in block.load(&self.a, degree) {
            // In this order a NaN hides no zero in another vector.
            least = leading.abs().smaller(least);
        }
        let y = if least.any_zero() {
            let y: [_; N] = scheme::evaluate(
                degree,
                #[inline(always)]
                |i| {
                    let row = block.load(&self.a, i);
                    each(
                        #[inline(always)]
                        |k| Padded::new(row[k]),
                    )
                },
                &x,
            );
            each(
                #[inline(always)]
                |k| y[k].if_unstarted(x[k].constant(0.0), y[k].value),
            )
        } else {
            scheme::evaluate(
                degree,
                #[inline(always)]
                |i| block.load(&self.a, i),
                &x,
            )
        };
        block.store(&self.y, 0, y);
    }
}
