//! A sweep for kernels that look over many points before they evaluate any. They work on a copy,
//! which has no short block, and so their code is there once for each back end and not three times.

use super::Backend;
use super::block::{Block, CACHE_LINE, tables};
use crate::boundary::InOut;
use crate::threads;
use std::marker::PhantomData;
use std::ops::Range;

/// The most points in a strip.
pub const STRIP: usize = 256;
/// A strip is filled up to a multiple of this, by repeating its last point.
pub const STRIP_UNIT: usize = 32;

#[repr(align(64))]
struct Aligned([f64; STRIP]);

/// Where a later strip's points and results lie. A copy that waited for memory would overlap with
/// no arithmetic, so the kernel asks for them bit by bit as it goes.
#[derive(Clone, Copy)]
pub struct Ahead([*const f64; 2]);

impl Ahead {
    /// Requests the next `count` of each.
    #[inline(always)]
    pub fn fetch<B: Backend>(&mut self, backend: B, count: usize) {
        for next in &mut self.0 {
            for offset in (0..count).step_by(CACHE_LINE / size_of::<f64>()) {
                backend.prefetch(next.wrapping_add(offset).cast());
            }
            *next = next.wrapping_add(count);
        }
    }
}

type Work<'a> = dyn Fn(&mut [f64], usize, Ahead) + Sync + 'a;

/// Calls `work` with each strip and the number of true points in it, to replace them by results.
/// `cost` is as in [`super::sweep::Kernel`].
pub fn in_strips(points: InOut<f64>, cost: usize, work: &Work) {
    let (x, y) = tables(points, 1);
    let share = |points: Range<usize>| {
        let Aligned(strip) = &mut Aligned([0.0; STRIP]);
        for first in points.clone().step_by(STRIP) {
            let (count, backend) = (STRIP.min(points.end - first), pulp::Scalar::new());
            let block = Block::<_, 1, false> { backend, first, count, local: PhantomData };
            let strip = &mut strip[..count.next_multiple_of(STRIP_UNIT)];
            let (from, to) = (block.locate(&x, 0), block.locate(&y, 0));
            // SAFETY: `locate` has checked the columns, and they are this thread's.
            unsafe { from.copy_to_nonoverlapping(strip.as_mut_ptr(), count) };
            let last = strip[count - 1];
            strip[count..].fill(last);
            work(strip, count, Ahead([from, to].map(|at| at.wrapping_add(2 * STRIP).cast_const())));
            // SAFETY: as above.
            unsafe { to.copy_from_nonoverlapping(strip.as_ptr(), count) };
        }
    };
    if threads::could_help(x.columns(), cost) {
        threads::share(x.columns(), cost, &share);
    } else {
        share(0..x.columns());
    }
}
