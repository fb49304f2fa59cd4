//! A batch is solved a block at a time, so that points of one kind can be packed together.

use crate::simd::ones;

pub const BLOCK: usize = 512;

/// Some of a block's points, a bit for each.
#[derive(Clone, Copy)]
pub struct Marks([u64; BLOCK / 64]);

impl Marks {
    /// Without branches, which could not be predicted.
    #[inline]
    pub fn of<T: Copy>(block: &[T], is_marked: impl Fn(T) -> bool) -> Self {
        let mut marks = [0; BLOCK / 64];
        for (word, items) in marks.iter_mut().zip(block.chunks(64)) {
            *word = items.iter().rfold(0, |bits, &item| 2 * bits + u64::from(is_marked(item)));
        }
        Marks(marks)
    }

    /// Has `solve` replace the marked points, side by side. The others become NaN if `clears`.
    #[inline(never)]
    pub fn packed(self, block: &mut [f64], clears: bool, solve: &mut dyn FnMut(&mut [f64])) {
        let (mut packed, mut count) = ([0.0; BLOCK], 0);
        self.for_each(|j| (packed[count], count) = (block[j], count + 1));
        solve(&mut packed[..std::mem::take(&mut count)]);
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
