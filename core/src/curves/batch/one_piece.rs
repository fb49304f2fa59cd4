//! The values of a curve of one piece, which needs no search, and whose divisions for t can overlap
//! with its sums.

use crate::arith::{Real, each};
use crate::boundary::InOut;
use crate::curves::basis::sum_of_row;
use crate::curves::curve::{Curve, Variable};
use crate::curves::derivs::bits;
use crate::curves::overflow::Mender;
use crate::scheme::Basis;
use crate::simd::block::{Block, Sink, Source, tables};
use crate::simd::mend::all_moderate;
use crate::simd::sweep::{Kernel, sweep};
use crate::simd::{Backend, Doubles};
use std::marker::PhantomData;

/// For a curve that has no padding, and is neither constant nor periodic.
pub fn eval_many<F: Basis>(curve: &Curve, points: InOut<f64>) {
    let (variable, (x, y)) =
        (Variable::new(curve.layout.form, curve.layout.ends(0)), tables(points, 1));
    sweep(&Series::<F> { curve, variable, x, y, basis: PhantomData });
}

#[derive(Clone, Copy)]
struct Series<'a, F> {
    curve: &'a Curve<'a>,
    variable: Variable,
    x: Source<'a, f64>,
    y: Sink<'a, f64>,
    basis: PhantomData<F>,
}

impl<F: Basis> Kernel for Series<'_, F> {
    type Element = f64;
    const IN_FLIGHT: (usize, usize) = (8, if F::THREE_TERMS { 4 } else { 8 });

    #[inline(always)]
    fn output(&self) -> &Sink<'_, f64> {
        &self.y
    }
    #[inline(always)]
    fn cost(&self) -> usize {
        self.curve.a.len() * if F::THREE_TERMS { 2 } else { 1 }
    }
    #[inline(always)]
    fn run<B: Backend, const N: usize, const FULL: bool>(&self, block: Block<B, N, FULL>) {
        let layout = &self.curve.layout;
        let x = layout.outside.cut(layout.span(), block.load_repeating(&self.x));
        let t = self.variable.at(x);
        let mut y = sum_of_row::<F, _, N>(self.curve.a, t);
        if F::THREE_TERMS && !all_moderate([y]) && any_overflowed(t, y) {
            y = mended(self.curve, t, y);
        }
        block.store(&self.y, 0, y);
    }
}

/// Missing points and exact zeros may be many, and are right as they are.
#[inline(always)]
fn any_overflowed<B: Backend, const N: usize>(t: [Doubles<B>; N], y: [Doubles<B>; N]) -> bool {
    let overflowed: [_; N] = each(
        #[inline(always)]
        |v| t[v].equals(t[v]) & !y[v].abs().at_most(y[v].constant(f64::MAX)),
    );
    bits(overflowed) != 0
}

#[cold]
#[inline(never)]
fn mended<B: Backend, const N: usize>(
    curve: &Curve,
    t: [Doubles<B>; N],
    mut y: [Doubles<B>; N],
) -> [Doubles<B>; N] {
    let mut mender = Mender::new(curve);
    for (t, y) in t.iter().zip(&mut y) {
        for (&t, y) in t.lanes().iter().zip(y.lanes_mut()) {
            if !y.is_finite() {
                *y = mender.value(0, t);
            }
        }
    }
    y
}
