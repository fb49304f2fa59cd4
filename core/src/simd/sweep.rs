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
        threads::share(count, kernel.cost(), &|points| dispatch(Sweep { kernel, points }));
    } else {
        dispatch(Sweep { kernel, points: 0..count });
    }
}

struct Sweep<'a, K> {
    kernel: &'a K,
    points: Range<usize>,
}

impl<K: Kernel> Task for Sweep<'_, K> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) {
        // Each `const` keeps the other branches from being compiled at all.
        if const { in_flight::<B, K>() == 8 } {
            self.in_blocks::<B, 8>(backend);
        } else if const { in_flight::<B, K>() == 4 } {
            self.in_blocks::<B, 4>(backend);
        } else {
            self.in_blocks::<B, 2>(backend);
        }
    }
}

const fn in_flight<B: Backend, K: Kernel>() -> usize {
    match (B::F64_LANES, B::REGISTER_COUNT) {
        // Where `mul_add` is a call, more would only make the library larger.
        (1, _) => 2,
        (_, 32) => K::IN_FLIGHT.0,
        _ => K::IN_FLIGHT.1,
    }
}

impl<K: Kernel> Sweep<'_, K> {
    #[inline(always)]
    fn in_blocks<B: Backend, const N: usize>(self, backend: B) {
        // A copy, which the stores cannot alias, so its fields stay in registers.
        let Sweep { kernel: &kernel, points: Range { start: mut first, end } } = self;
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
}
