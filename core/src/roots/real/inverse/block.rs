//! A batch is solved a block at a time, so that points of one kind can be packed together.

use crate::simd::ones;
use std::array::from_fn;

pub const BLOCK: usize = 512;

/// Some of a block's points, a bit for each.
#[derive(Clone, Copy, PartialEq)]
pub struct Marks([u64; BLOCK / 64]);

impl Marks {
    pub fn all(block: &[f64]) -> Self {
        let some = |count: usize| u64::MAX.unbounded_shr(64usize.saturating_sub(count) as u32);
        Marks(from_fn(|k| some(block.len().saturating_sub(64 * k))))
    }

    /// Those that pass the test, and the others. No branch is taken on it, as none could be predicted.
    #[inline]
    pub fn split(self, block: &[f64], test: impl Fn(f64) -> bool) -> [Self; 2] {
        let mut passed = [0; BLOCK / 64];
        for (word, points) in passed.iter_mut().zip(block.chunks(64)) {
            *word = points.iter().rfold(0, |bits, &y| 2 * bits + u64::from(test(y)));
        }
        [0, u64::MAX].map(|flip| Marks(from_fn(|k| self.0[k] & (passed[k] ^ flip))))
    }

    /// Has `solve` replace the marked points, side by side. The others become NaN if `clears`.
    #[inline(never)]
    pub fn packed(self, block: &mut [f64], clears: bool, solve: &mut dyn FnMut(&mut [f64])) {
        if self == Marks::all(block) {
            return solve(block);
        }
        let (mut packed, mut count) = ([0.0; BLOCK], 0);
        self.for_each(|j| (packed[count], count) = (block[j], count + 1));
        if count > 0 {
            solve(&mut packed[..std::mem::take(&mut count)]);
        }
        if clears {
            block.fill(f64::NAN);
        }
        self.for_each(|j| (block[j], count) = (packed[count], count + 1));
    }

    #[inline(always)]
    fn for_each(self, mut visit: impl FnMut(usize)) {
        for (k, word) in self.0.into_iter().enumerate() {
            ones(word).for_each(|j| visit(64 * k + j));
        }
    }
}
