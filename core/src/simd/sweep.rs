//! Runs a batch kernel over all points: cuts them into blocks, and shares them among threads.

use super::block::{Block, CACHE_LINE, Sink};
use super::element::Element;
use super::{Backend, Task, dispatch};
use crate::threads;
use std::marker::PhantomData;
use std::ops::Range;

/// Below this, aligning the stores costs more than it gains.
const ALIGNED_BYTES: usize = 8 << 10;

pub trait Kernel: Copy + Sync {
    type Element: Element;
    /// Vectors in a block, on a back end with 32 registers and on one with 16. Enough to hide the
    /// latency of a step, and few enough to stay in registers: 2, 4 or 8.
    const IN_FLIGHT: (usize, usize);

    /// The main output, whose columns are the points.
    fn output(&self) -> &Sink<'_, Self::Element>;
    /// Rough arithmetic operations for one point.
    fn cost(&self) -> usize;
    fn run<B: Backend, const N: usize, const FULL: bool>(&self, block: Block<B, N, FULL>);
}

#[inline(always)]
pub fn sweep<K: Kernel>(kernel: &K) {
    let count = kernel.output().columns();
    if threads::could_help(count, kernel.cost()) {
        threads::share(count, kernel.cost(), &|points| dispatch((kernel, points)));
    } else {
        dispatch((kernel, 0..count));
    }
}

/// A kernel and its points. A tuple is compiled with the kernel's module, and a struct with this one.
impl<K: Kernel> Task for (&K, Range<usize>) {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) {
        // Each `const` keeps the other branches from being compiled at all.
        if const { B::F64_LANES == 1 } {
            // Where `mul_add` is a call, blocks would only make the library larger.
            let ((kernel, points), local) = (self, PhantomData);
            for first in points {
                kernel.run(Block::<B, 1, true> { backend, first, count: 0, local });
            }
        } else if const { in_flight::<B, K>() == 8 } {
            in_blocks::<B, K, 8>(backend, self);
        } else if const { in_flight::<B, K>() == 4 } {
            in_blocks::<B, K, 4>(backend, self);
        } else {
            in_blocks::<B, K, 2>(backend, self);
        }
    }
}

const fn in_flight<B: Backend, K: Kernel>() -> usize {
    if B::REGISTER_COUNT == 32 { K::IN_FLIGHT.0 } else { K::IN_FLIGHT.1 }
}

#[inline(always)]
fn in_blocks<B: Backend, K: Kernel, const N: usize>(backend: B, task: (&K, Range<usize>)) {
    // A copy, which the stores cannot alias, so its fields stay in registers.
    let (&kernel, Range { start: mut first, end }) = task;
    let (size, lanes) = (size_of::<K::Element>(), K::Element::lanes::<B>());
    let bytes = kernel.output().columns() * size;

    let local = PhantomData;

    // A short block up to a cache line of the output, full blocks, and a short block again.
    let misfit = (kernel.output().address() + first * size).wrapping_neg() % CACHE_LINE / size;
    let mut head = if bytes >= ALIGNED_BYTES { misfit.min(N * lanes) } else { 0 };
    while first < end {
        while head == 0 && end - first >= N * lanes {
            kernel.run(Block::<B, N, true> { backend, first, count: 0, local });
            first += N * lanes;
        }
        let count = if head > 0 { head.min(end - first) } else { end - first };
        if count > lanes {
            kernel.run(Block::<B, N, false> { backend, first, count, local });
        } else if count > 0 {
            kernel.run(Block::<B, 1, false> { backend, first, count, local });
        }
        first += count;
        head = 0;
    }
    if kernel.output().long {
        backend.fence();
    }
}
