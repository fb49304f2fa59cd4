//! A curve of one piece at many points.

use super::basis::sum_of_row;
use super::curve::{Axis, Curve, Form};
use super::point::mended;
use crate::arith::{Real, each};
use crate::boundary::InOut;
use crate::scheme::Basis;
use crate::simd::Backend;
use crate::simd::block::{Block, Sink, Source, tables};
use crate::simd::sweep::{Kernel, sweep};
use std::marker::PhantomData;

/// How to get the variable from x, in a piece that many points share.
#[derive(Clone, Copy)]
pub enum Variable {
    Same,
    Less(f64),
    Along(Axis<f64>),
}

impl Variable {
    #[inline(always)]
    pub fn new(form: Form, [lo, hi]: [f64; 2]) -> Variable {
        match form {
            Form::Powers => Variable::Same,
            Form::Local => Variable::Less(lo),
            _ if [lo, hi] == [-1.0, 1.0] => Variable::Same,
            _ => Variable::Along(Axis::new(lo, hi)),
        }
    }

    #[inline(always)]
    pub fn at<R: Real, const N: usize>(&self, x: [R; N]) -> [R; N] {
        match self {
            Variable::Same => x,
            Variable::Less(lo) => each(
                #[inline(always)]
                |v| x[v] - x[v].constant(*lo),
            ),
            Variable::Along(axis) => axis.across(x),
        }
    }
}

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
        let y = sum_of_row::<F, _, N>(self.curve.a, self.variable.at(x));
        block.store(&self.y, 0, if F::THREE_TERMS { mended(self.curve, x, y) } else { y });
    }
}
