//! A curve at many points.
//!
//! The least and the greatest point of each block are looked up first. Where points are sorted, or
//! wander slowly as readings do, that leaves few pieces for the others to choose from, or just one.

use super::basis::{Chebyshev, Legendre, Powers, sum, sum_of_row};
use super::curve::{Curve, Form, Layout};
use super::outside::Outside;
use super::point::mended;
use super::search::{Grid, search};
use super::series::{self, Variable};
use super::window::Window;
use crate::arith::{Real, each};
use crate::boundary::InOut;
use crate::error::Result;
use crate::polynomial::trimmed;
use crate::scheme::Basis;
use crate::simd::gather::{Gather, MOST_LANES, Ranks};
use crate::simd::strips::{Ahead, STRIP, STRIP_UNIT, in_strips};
use crate::simd::{Backend, Doubles, Task, dispatch};
use std::marker::PhantomData;

/// Vectors in a block.
const N: usize = STRIP_UNIT / MOST_LANES;
/// Up to this many breaks for each lane of a vector, comparing with all is faster than bisecting.
const BREAKS_PER_LANE: usize = 6;

pub fn eval_many(curve: &Curve, points: InOut<f64>) -> Result {
    curve.layout.check()?;
    let a = if curve.layout.pieces() == 1 { trimmed(curve.a) } else { curve.a };
    let curve = &Layout { len: curve.layout.len.min(a.len()), ..curve.layout }.with(a);
    match curve.layout.form {
        Form::Chebyshev => in_basis::<Chebyshev>(curve, points),
        Form::Legendre => in_basis::<Legendre>(curve, points),
        _ => in_basis::<Powers>(curve, points),
    }
    Ok(())
}

fn in_basis<F: Basis>(curve: &Curve, points: InOut<f64>) {
    let layout = &curve.layout;
    if layout.pieces() == 1 && layout.len > 1 && layout.outside != Outside::Periodic {
        return series::eval_many::<F>(curve, points);
    }
    let cost = 3 * layout.len + 8 * layout.breaks.len().ilog2() as usize;
    let grid = Grid::of(layout.breaks);
    in_strips(points, cost, &|points, count, ahead| {
        dispatch(Strip::<F> { curve, grid, points, count, ahead, basis: PhantomData });
    });
}

struct Strip<'a, F> {
    curve: &'a Curve<'a>,
    grid: Option<Grid>,
    points: &'a mut [f64],
    count: usize,
    ahead: Ahead,
    basis: PhantomData<F>,
}

impl<F: Basis> Task for Strip<'_, F> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(mut self, backend: B) {
        let (curve, width) = (self.curve, N * B::F64_LANES);
        let (layout, blocks) = (curve.layout, self.count.div_ceil(width));
        let points = &mut self.points[..blocks * width];
        layout.outside.admit_all(backend, layout.span(), points);

        let (mut window, mut ranges) = (Window::default(), [[0, layout.pieces() - 1]; STRIP / N]);
        if !Window::suits::<B>(layout.pieces(), layout.len) {
            let mut extremes = [[0.0; 2]; STRIP / N];
            for (block, extremes) in points.chunks_exact(width).zip(&mut extremes) {
                *extremes = least_and_greatest(load(backend, block));
            }
            let (x, pieces) =
                (extremes[..blocks].as_flattened(), ranges[..blocks].as_flattened_mut());
            search(layout.breaks, self.grid, [0, layout.pieces() - 1], x, pieces);
        }

        for (block, &[first, last]) in points.chunks_exact_mut(width).zip(&ranges) {
            self.ahead.fetch(backend, width);
            let last = last.max(first);
            let x = load(backend, block);
            let y = if first == last && layout.len > 1 {
                let variable = Variable::new(layout.form, layout.ends(first));
                sum_of_row::<F, _, N>(curve.row(first), variable.at(x))
            } else if Window::suits::<B>(last - first + 1, layout.len) {
                window.sum::<F, B, N>(curve, [first, last], x)
            } else {
                let pieces = &mut [0; STRIP_UNIT][..width];
                if last - first <= BREAKS_PER_LANE * B::F64_LANES {
                    Ranks::new(x, first, &layout.breaks[first + 1..last + 1]).store(pieces);
                } else {
                    search(layout.breaks, self.grid, [first, last], block, pieces);
                }
                in_own_pieces::<F, B>(backend, curve, pieces, x)
            };
            store(block, mended(curve, x, y));
        }
    }
}

#[inline(always)]
fn load<B: Backend>(backend: B, block: &[f64]) -> [Doubles<B>; N] {
    each(
        #[inline(always)]
        |v| Doubles::load(backend, &block[v * B::F64_LANES..]),
    )
}

#[inline(always)]
fn store<B: Backend>(block: &mut [f64], y: [Doubles<B>; N]) {
    for (lanes, y) in block.chunks_exact_mut(B::F64_LANES).zip(y) {
        lanes.copy_from_slice(y.lanes());
    }
}

/// Of those that are not NaN. If all are, the least is above the greatest.
#[inline(always)]
fn least_and_greatest<B: Backend>(x: [Doubles<B>; N]) -> [f64; 2] {
    let (mut least, mut greatest) = (x[0].constant(f64::INFINITY), x[0].constant(-f64::INFINITY));
    for x in x {
        (least, greatest) = (x.smaller(least), x.larger(greatest));
    }
    let (mut lanes, mut both) = (B::F64_LANES, [least, greatest]);
    while lanes > 1 {
        lanes /= 2;
        let upper = [both[0].rotated(lanes), both[1].rotated(lanes)];
        both = [upper[0].smaller(both[0]), upper[1].larger(both[1])];
    }
    [both[0].lanes()[0], both[1].lanes()[0]]
}

#[inline(always)]
fn in_own_pieces<F: Basis, B: Backend>(
    backend: B,
    curve: &Curve,
    pieces: &[usize],
    x: [Doubles<B>; N],
) -> [Doubles<B>; N] {
    let Layout { form, breaks, len, .. } = curve.layout;
    if len < 2 {
        return each(
            #[inline(always)]
            |v| {
                let constant =
                    |lane| curve.a.get(pieces[v * B::F64_LANES + lane]).map_or(0.0, |&c| c);
                // A NaN point gives NaN.
                x[v].constant(-1.0).if_below(x[v].abs(), Doubles::from_fn(backend, constant), x[v])
            },
        );
    }
    let mut variable = x;
    if form != Form::Powers {
        variable = form.variables(Gather::<B, N>::new(backend, breaks, 1, 2, pieces).pair(0), x);
    }
    let rows = Gather::<B, N>::new(backend, curve.a, len, len, pieces);
    sum::<F, _, N>(
        len - 1,
        #[inline(always)]
        |k| rows.pair(k),
        variable,
    )
}
