//! Compensated values at many points, with or without bounds.

use crate::arith::compensated::Compensated;
use crate::arith::{Real, each};
use crate::boundary::{InOut, Output};
use crate::polynomial::with_degree;
use crate::scheme;
use crate::simd::block::{Block, Sink, Source, tables};
use crate::simd::mode::{in_isolation, proofs_hold};
use crate::simd::sweep::{Kernel, sweep};
use crate::simd::{Backend, Doubles};

/// `bounds` is empty, or has an entry for each point.
pub fn eval_many_accurate(a: &[f64], points: InOut<f64>, bounds: Output<f64>) {
    let (x, y) = tables(points, 1);
    let wanted = !bounds.is_empty();
    let bounds = Sink::new(bounds, usize::from(wanted), x.columns());
    // The bound underflows where all steps were exact, which is no flag of the caller's.
    in_isolation(|| {
        let a = with_degree(a, &[0.0]);
        if wanted {
            sweep(&Accurate::<true> { a, x, y, bounds });
        } else {
            sweep(&Accurate::<false> { a, x, y, bounds });
        }
    });
}

#[derive(Clone, Copy)]
struct Accurate<'a, const BOUNDS: bool> {
    a: &'a [f64],
    x: Source<'a, f64>,
    y: Sink<'a, f64>,
    bounds: Sink<'a, f64>,
}

impl<const BOUNDS: bool> Kernel for Accurate<'_, BOUNDS> {
    type Element = f64;
    const IN_FLIGHT: (usize, usize) = (4, 2);

    #[inline(always)]
    fn output(&self) -> &Sink<'_, f64> {
        &self.y
    }
    #[inline(always)]
    fn cost(&self) -> usize {
        8 * self.a.len()
    }
    #[inline(always)]
    fn run<B: Backend, const N: usize, const FULL: bool>(&self, block: Block<B, N, FULL>) {
        let a = self.a;
        let Some(degree) = a.len().checked_sub(1) else { return };
        let x = block.load(&self.x, 0);
        let values: [_; N] = scheme::evaluate(
            degree,
            #[inline(always)]
            |i| [Compensated::new(Doubles::splat(block.backend, a[i])); N],
            &x,
        );
        block.store(
            &self.y,
            0,
            each(
                #[inline(always)]
                |k| values[k].value(),
            ),
        );
        if BOUNDS {
            block.store(
                &self.bounds,
                0,
                each(
                    #[inline(always)]
                    |k| {
                        if proofs_hold() {
                            values[k].bound(degree, x[k])
                        } else {
                            x[k].constant(f64::INFINITY)
                        }
                    },
                ),
            );
        }
    }
}
