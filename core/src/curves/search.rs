//! Which piece holds a point. Whatever the breaks are, the answer is one of the pieces searched.

use crate::arith::{Real, rarely, two_to};
use crate::simd::mend::is_moderate;
use std::hint::select_unpredictable;

/// So many breaks do not stay in the nearer caches.
const FAR_BREAKS: usize = 1 << 15;

/// For each point, the last of the pieces `first..=last` that begins at or before it, or `first`.
/// The points lie in those pieces or are NaN.
#[inline(never)]
pub fn search(breaks: &[f64], range: [usize; 2], x: &[f64], pieces: &mut [usize]) {
    if range[1] - range[0] >= FAR_BREAKS && x.len() >= 32 {
        abreast::<32>(breaks, range, x, pieces);
    } else {
        abreast::<8>(breaks, range, x, pieces);
    }
}

/// `N` points take each halving together, so that their loads overlap. Eight fit in registers.
#[inline(always)]
fn abreast<const N: usize>(breaks: &[f64], range: [usize; 2], x: &[f64], pieces: &mut [usize]) {
    for (x, pieces) in x.chunks(N).zip(pieces.chunks_mut(N)) {
        let mut keys = [Key::new(0.0); N];
        keys.iter_mut().zip(x).for_each(|(key, &x)| *key = Key::new(x));
        let found = bisect(breaks, range, keys);
        pieces.iter_mut().zip(found).for_each(|(piece, found)| *piece = found);
    }
}

/// Whether |x| < 2^256. Then neither its distance from a break can overflow, nor that over a
/// moderate width.
#[inline(always)]
pub fn is_tame(x: f64) -> bool {
    x.to_bits() << 1 < two_to(256).to_bits() << 1
}

/// With breaks in order, nothing overflows.
#[inline(always)]
pub fn piece_of(breaks: &[f64], x: f64) -> usize {
    if let Some(grid) = Grid::of(breaks)
        && is_tame(x)
        && let Some(piece) = grid.guess(breaks, x)
    {
        return piece;
    }
    bisected(breaks, x)
}

#[inline(always)]
pub fn bisected(breaks: &[f64], x: f64) -> usize {
    bisect(breaks, [0, breaks.len() - 2], [Key::new(x)])[0]
}

/// No branch depends on a point.
#[inline(always)]
fn bisect<const N: usize>(breaks: &[f64], [first, last]: [usize; 2], keys: [Key; N]) -> [usize; N] {
    let mut pieces = [first; N];
    let mut candidates = last - first + 1;
    while candidates > 1 {
        let half = candidates / 2;
        for (piece, key) in pieces.iter_mut().zip(keys) {
            let middle = *piece + half;
            *piece = select_unpredictable(key.reaches(breaks[middle]), middle, *piece);
        }
        candidates -= half;
    }
    pieces
}

/// A point for comparing as an integer, which takes half as long as comparing doubles.
#[derive(Clone, Copy)]
struct Key {
    flip: u64,
    flipped: u64,
}

impl Key {
    /// Flipping the sign bit orders the positive doubles, and puts all others below them. Flipping
    /// all bits orders the negative ones, and puts all others above them.
    #[inline(always)]
    fn new(x: f64) -> Key {
        const SIGN: u64 = 1 << 63;
        let bits = if x.to_bits() == SIGN { 0 } else { x.to_bits() };
        let flip = (bits as i64 >> 63) as u64 | SIGN;
        Key { flip, flipped: bits ^ flip }
    }

    /// `limit <= x`, where neither is NaN.
    #[inline(always)]
    fn reaches(self, limit: f64) -> bool {
        limit.to_bits() ^ self.flip <= self.flipped
    }
}

/// With fewer pieces, bisecting is as fast as guessing.
const GRID_PIECES: usize = 16;

/// Breaks that seem evenly spaced, as in most tables, so that a point's piece can be guessed.
#[derive(Clone, Copy)]
pub struct Grid {
    origin: f64,
    pieces_per_unit: f64,
}

impl Grid {
    /// If the first piece is about as wide as the mean.
    #[inline(always)]
    pub fn of(breaks: &[f64]) -> Option<Grid> {
        let pieces = breaks.len() - 1;
        if pieces < GRID_PIECES {
            return None;
        }
        let (origin, pieces) = (breaks[0], pieces as i64 as f64);
        // A whole difference could overflow.
        let half = 0.5 * breaks[breaks.len() - 1] - 0.5 * origin;
        if !is_moderate(half) {
            rarely();
            return None;
        }
        let span = half + half;
        let even = ((breaks[1] - origin) * pieces - span).abs() < 1e-4 * span;
        even.then(|| Grid { origin, pieces_per_unit: pieces / span })
    }

    /// A number whose nearest integer is the piece where even spacing puts `x`, even on a break.
    #[inline(always)]
    pub fn place<R: Real>(&self, x: R) -> R {
        (x - x.constant(self.origin)) * x.constant(self.pieces_per_unit) - x.constant(0.499_999)
    }

    /// The piece, if it is where even spacing puts it.
    #[inline(always)]
    fn guess(&self, breaks: &[f64], x: f64) -> Option<usize> {
        // The sum's low bits are the nearest integer.
        let place = self.place(x) + 1.5 * two_to(52);
        let guess = place.to_bits() as u32 as usize;
        let &[lo, hi] = breaks.get(guess..)?.first_chunk()?;
        (lo <= x && x < hi).then_some(guess)
    }
}
