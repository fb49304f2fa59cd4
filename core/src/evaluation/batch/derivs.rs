//! The lowest derivatives at many points.

use crate::arith::each;
use crate::arith::factorial::times_factorial;
use crate::boundary::InOut;
use crate::polynomial::with_degree;
use crate::scheme::{self, Entries};
use crate::simd::block::{Block, Sink, Source, tables};
use crate::simd::sweep::{Kernel, sweep};
use crate::simd::{Backend, Doubles};

/// Row k of the output, which has `orders` rows, is the k-th derivative at each point.
pub fn derivs_many(a: &[f64], points: InOut<f64>, orders: usize) {
    let a = with_degree(a, &[0.0]);
    match orders {
        0 => {}
        1 => super::eval_many(a, points),
        _ => {
            let (x, out) = tables(points, orders);
            match orders.min(a.len()) {
                2 => sweep(&Derivs::<2> { a, x, out }),
                3 => sweep(&Derivs::<3> { a, x, out }),
                _ => sweep(&Derivs::<IN_OUTPUT> { a, x, out }),
            }
        }
    }
}

/// Any number of orders, with the output as workspace.
const IN_OUTPUT: usize = 1;

/// `ORDERS` are kept in registers. Rows past the degree come on top of them.
#[derive(Clone, Copy)]
struct Derivs<'a, const ORDERS: usize> {
    a: &'a [f64],
    x: Source<'a, f64>,
    out: Sink<'a, f64>,
}

#[inline(always)]
fn derivative<B: Backend, const N: usize>(t: [Doubles<B>; N], k: usize) -> [Doubles<B>; N] {
    if k > 1 {
        each(
            #[inline(always)]
            |v| times_factorial(t[v], k),
        )
    } else {
        t
    }
}

impl<const ORDERS: usize> Kernel for Derivs<'_, ORDERS> {
    type Element = f64;
    const IN_FLIGHT: (usize, usize) = if ORDERS == 3 { (4, 2) } else { (4, 4) };

    #[inline(always)]
    fn output(&self) -> &Sink<'_, f64> {
        &self.out
    }
    #[inline(always)]
    fn cost(&self) -> usize {
        self.a.len().saturating_mul(self.out.rows().min(self.a.len()))
    }
    #[inline(always)]
    fn run<B: Backend, const N: usize, const FULL: bool>(&self, block: Block<B, N, FULL>) {
        let a = self.a;
        let Some(degree) = a.len().checked_sub(1) else { return };
        // At 0, a factorial may make an overflow that no given point has.
        let x = if ORDERS == 2 { block.load(&self.x, 0) } else { block.load_repeating(&self.x) };
        let orders = self.out.rows().min(a.len());
        if ORDERS == IN_OUTPUT {
            let mut r = block.fill(&self.out, orders, a[degree]);
            scheme::complete(
                degree,
                #[inline(always)]
                |i| block.splat(a[i]),
                &x,
                &mut r,
                orders,
            );
            for k in 2..orders {
                r.set(k, derivative(r.get(k), k));
            }
        } else {
            let t: [_; ORDERS] = scheme::lowest(
                degree,
                #[inline(always)]
                |i| block.splat(a[i]),
                &x,
            );
            for (k, t) in t.into_iter().enumerate() {
                block.store(&self.out, k, derivative(t, k));
            }
        }
        for k in orders..self.out.rows() {
            block.store(&self.out, k, block.splat(0.0));
        }
    }
}
