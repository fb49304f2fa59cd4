//! Guesses at the pieces of scattered points among uneven breaks, from a table on the stack.

use crate::arith::{Real, two_to};

const MOST: usize = 8192;
/// With this many, one point in 400 has two breaks before it in its bucket, if they lie at random.
const PER_PIECE: usize = 8;
/// Up to this many pieces, comparing a vector with every break is as fast.
pub const FEW_PIECES: usize = 12;

/// Even parts of the curve's span, and the piece in which each begins.
pub struct Buckets {
    origin: f64,
    per_unit: f64,
    firsts: [u16; MOST],
}

impl Buckets {
    pub const EMPTY: Buckets = Buckets { origin: 0.0, per_unit: 0.0, firsts: [0; MOST] };

    /// Whether the points are many, and a few neighbours in their middle lie far apart.
    pub fn repay(breaks: &[f64], x: &[f64]) -> bool {
        let pieces = breaks.len() - 1;
        (FEW_PIECES + 1..=MOST).contains(&pieces) && x.len() >= pieces.max(128) && {
            let sample = &x[x.len() / 2..][..9];
            let travel: f64 = sample.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum();
            // True of NaN, which says nothing of the others.
            travel
                .partial_cmp(&((breaks[pieces] - breaks[0]) / 16.0))
                .is_none_or(|order| order.is_gt())
        }
    }

    /// Fills an empty table, with no more buckets than `count` points can repay.
    pub fn fill(&mut self, breaks: &[f64], count: usize) -> &Buckets {
        let pieces = breaks.len() - 1;
        let used = (PER_PIECE * pieces).min(count.saturating_mul(4)).min(MOST);
        (self.origin, self.per_unit) =
            (breaks[0], (used - 2) as f64 / (breaks[pieces] - breaks[0]));
        for (piece, &start) in breaks[..pieces].iter().enumerate() {
            self.firsts[(index(self.place(start)) + 1) % MOST] = piece as u16;
        }
        let mut latest = 0;
        for first in &mut self.firsts[..used] {
            latest = latest.max(*first);
            *first = latest;
        }
        self
    }

    /// A number whose low bits are the bucket of an `x` between the ends.
    #[inline(always)]
    pub fn place<R: Real>(&self, x: R) -> R {
        (x - x.constant(self.origin)) * x.constant(self.per_unit) + x.constant(two_to(52))
    }

    /// The piece of `x`, unless two breaks come before it in its bucket.
    #[inline(always)]
    pub fn guess(&self, breaks: &[f64], place: f64, x: f64) -> usize {
        let first = usize::from(self.firsts[index(place)]);
        first + usize::from(breaks[first + 1] <= x)
    }
}

#[inline(always)]
fn index(place: f64) -> usize {
    place.to_bits() as usize % MOST
}
