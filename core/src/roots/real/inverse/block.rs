//! A batch is solved a block at a time, so that points of one kind can be packed together.

pub const BLOCK: usize = 512;

/// Some of a block's points, and where they came from.
pub struct Packed {
    values: [f64; BLOCK],
    places: [u16; BLOCK],
    count: usize,
}

impl Packed {
    #[inline]
    pub fn new() -> Self {
        Packed { values: [0.0; BLOCK], places: [0; BLOCK], count: 0 }
    }

    /// Takes the points that are marked true, without branches, which could not be predicted.
    #[inline]
    pub fn pack(&mut self, block: impl Iterator<Item = (f64, bool)>) -> &mut [f64] {
        let mut count = 0;
        for ((y, is_taken), place) in block.zip(0..) {
            (self.values[count], self.places[count]) = (y, place);
            count += usize::from(is_taken);
        }
        self.count = count;
        &mut self.values[..count]
    }

    #[inline]
    pub fn unpack(&self, block: &mut [f64]) {
        for (&x, &place) in self.values[..self.count].iter().zip(&self.places) {
            block[usize::from(place)] = x;
        }
    }
}
