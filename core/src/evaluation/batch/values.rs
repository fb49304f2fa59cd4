//! One polynomial's values at many points, for each type of number.

use crate::Complex64;
use crate::boundary::InOut;
use crate::polynomial::with_degree;
use crate::scheme;
use crate::simd::Backend;
use crate::simd::block::{Block, Sink, Source, tables};
use crate::simd::sweep::{Kernel, sweep};

#[derive(Clone, Copy)]
struct Values<'a, C, T> {
    a: &'a [C],
    x: Source<'a, T>,
    y: Sink<'a, T>,
}

macro_rules! values {
    ($name:ident, $coefficient:ty, $point:ty, $in_flight:expr) => {
        #[inline]
        pub fn $name(a: &[$coefficient], points: InOut<$point>) {
            let (zero, (x, y)) = ([Default::default()], tables(points, 1));
            sweep(&Values { a: with_degree(a, &zero), x, y });
        }

        impl Kernel for Values<'_, $coefficient, $point> {
            type Element = $point;
            const IN_FLIGHT: (usize, usize) = $in_flight;

            #[inline(always)]
            fn output(&self) -> &Sink<'_, $point> {
                &self.y
            }
            #[inline(always)]
            fn cost(&self) -> usize {
                self.a.len() * size_of::<$point>().pow(2).div_ceil(64)
            }
            #[inline(always)]
            fn run<B: Backend, const N: usize, const FULL: bool>(&self, block: Block<B, N, FULL>) {
                let a = self.a;
                let Some(degree) = a.len().checked_sub(1) else { return };
                let x = block.load(&self.x, 0);
                let y = scheme::evaluate(
                    degree,
                    #[inline(always)]
                    |i| block.splat(<$point>::from(a[i])),
                    &x,
                );
                block.store(&self.y, 0, y);
            }
        }
    };
}

values!(eval_many, f64, f64, (8, 8));
values!(eval_many_f32, f32, f32, (8, 8));
values!(eval_many_at_complex, f64, Complex64, (4, 2));
values!(eval_many_complex, Complex64, Complex64, (4, 2));
