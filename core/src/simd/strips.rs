//! A sweep for kernels that look over many points before they evaluate any. They work on a copy,
//! which has no short block, and so their code is there once for each back end and not three times.

use super::block::{Block, tables};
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

/// Calls `work` with each strip and the number of true points in it, to replace them by results.
/// `cost` is as in [`super::sweep::Kernel`].
pub fn in_strips(points: InOut<f64>, cost: usize, work: &(dyn Fn(&mut [f64], usize) + Sync)) {
    let (x, y) = tables(points, 1);
    let share = |points: Range<usize>| {
        let Aligned(strip) = &mut Aligned([0.0; STRIP]);
        for first in points.clone().step_by(STRIP) {
            let (count, backend) = (STRIP.min(points.end - first), pulp::Scalar::new());
            let block = Block::<_, 1, false> { backend, first, count, local: PhantomData };
            let strip = &mut strip[..count.next_multiple_of(STRIP_UNIT)];
            // SAFETY: `locate` has checked the columns, and they are this thread's.
            unsafe { block.locate(&x, 0).copy_to_nonoverlapping(strip.as_mut_ptr(), count) };
            let last = strip[count - 1];
            strip[count..].fill(last);
            work(strip, count);
            // SAFETY: as above.
            unsafe { block.locate(&y, 0).copy_from_nonoverlapping(strip.as_ptr(), count) };
        }
    };
    if threads::could_help(x.columns(), cost) {
        threads::share(x.columns(), cost, &share);
    } else {
        share(0..x.columns());
    }
}
