//! For kernels whose vector code is right only on ordinary numbers: a quick test that all lanes
//! hold such, and a way to go over the lanes one by one where they do not.

use super::block::{Block, Source};
use super::element::{Element, Reach};
use super::gather::MOST_LANES;
use super::{Backend, Doubles};
use crate::arith::each;
use bytemuck::cast_slice;

/// Adding the first to a double's bits sets the second just if its exponent is in the middle half.
const QUARTER: u64 = 1 << 61;
const MIDDLE: u64 = 1 << 62;

/// Whether 2^-511 <= |value| < 2^513.
#[inline(always)]
pub fn is_moderate(value: f64) -> bool {
    value.to_bits().wrapping_add(QUARTER) & MIDDLE != 0
}

/// [`is_moderate`] in every lane. Integer instructions leave the multipliers to the recurrence.
#[inline(always)]
pub fn all_moderate<B: Backend, const N: usize, const K: usize>(
    values: [[Doubles<B>; N]; K],
) -> bool {
    let backend = values[0][0].0;
    let mut all = backend.splat_u64s(MIDDLE);
    for value in values.as_flattened() {
        let bits = backend.transmute_u64s_f64s(value.1);
        all = backend.and_u64s(all, backend.add_u64s(bits, backend.splat_u64s(QUARTER)));
    }
    cast_slice::<_, u64>(&[all]).iter().fold(MIDDLE, |all, lane| all & lane) != 0
}

/// Runs vector code that is seldom needed, as a function of its own: a kernel's block sizes then
/// share one copy, and keep their registers. `work` must be `#[inline(always)]`.
#[cold]
#[inline(never)]
pub fn apart<B: Backend, T>(backend: B, work: impl FnOnce() -> T) -> T {
    backend.vectorize(work)
}

/// Replaces the `K` numbers of each lane by what `f` makes of them. `f` is compiled for no back end.
#[cold]
#[inline(never)]
pub fn by_lane<B: Backend, const N: usize, const K: usize>(
    mut values: [[Doubles<B>; N]; K],
    f: impl Fn(&mut [f64; K]),
) -> [[Doubles<B>; N]; K] {
    for j in 0..N * B::F64_LANES {
        let (v, lane) = (j / B::F64_LANES, j % B::F64_LANES);
        let mut numbers = each(|k| values[k][v].lanes()[lane]);
        f(&mut numbers);
        for (vectors, number) in values.iter_mut().zip(numbers) {
            vectors[v].lanes_mut()[lane] = number;
        }
    }
    values
}

impl<B: Backend, const N: usize, const FULL: bool> Block<B, N, FULL> {
    /// [`Self::load`] of the first row, but lanes beyond a short block repeat its last point. A zero
    /// there could be a root or a pole, and cost time or raise a flag for a point that nobody gave.
    #[inline(always)]
    pub fn load_repeating<T: Element>(self, source: &Source<T>) -> [T::Vector<B>; N] {
        if FULL {
            return self.load(source, 0);
        }
        let (from, lanes) = (self.locate(source, 0), T::lanes::<B>());
        let last = self.count.checked_sub(1).expect("a point");
        each(
            #[inline(always)]
            |v| {
                let mut points = [T::default(); MOST_LANES];
                for (lane, point) in points[..lanes].iter_mut().enumerate() {
                    // SAFETY: within the block.
                    *point = unsafe { from.add((v * lanes + lane).min(last)).read() };
                }
                // SAFETY: `points` has a vector's worth.
                unsafe { T::load(self.backend, points.as_ptr(), Reach::Whole) }
            },
        )
    }
}
