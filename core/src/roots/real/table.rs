//! Polynomials side by side, and their answers.

use crate::arith::{Real, two_to};
use crate::boundary::{Output, Strip};
use crate::simd::{Backend, Doubles};

/// The highest degree that is solved in lanes.
pub const MOST_DEGREE: usize = 30;
/// The most polynomials of one call, which has a bit for each.
pub const MOST_COLUMNS: usize = 64;

/// Polynomials of one degree: `entries[i * stride + j]` multiplies x^i in polynomial j.
#[derive(Clone, Copy)]
pub struct Table<'a> {
    pub entries: &'a [f64],
    pub stride: usize,
    pub degree: usize,
}

impl Table<'_> {
    /// Coefficient i of `width` polynomials from `first` on. A lone one fills every lane.
    #[inline(always)]
    pub fn load<B: Backend>(self, backend: B, i: usize, first: usize, width: usize) -> Doubles<B> {
        match &self.entries[i * self.stride + first..][..width] {
            row if width == Doubles::<B>::LANES => Doubles::load(backend, row),
            [one] => Doubles::splat(backend, *one),
            row => Doubles::load_some(backend, row, 0),
        }
    }
}

/// A column for each polynomial: its roots and then NaN, and their number.
pub struct Answers<'a> {
    pub roots: Strip<'a, f64>,
    pub counts: Strip<'a, i32>,
}

impl<'a> Answers<'a> {
    pub fn over(roots: &'a mut [f64], counts: &'a mut [i32]) -> Self {
        let (entries, columns) = (roots.len(), counts.len());
        let roots = Strip::new(roots.into(), entries / columns, columns);
        Answers { roots, counts: Strip::new(counts.into(), 1, columns) }
    }

    pub fn split_off(&mut self, columns: usize) -> Self {
        Answers { roots: self.roots.split_off(columns), counts: self.counts.split_off(columns) }
    }

    /// Answers for `width` polynomials from `column` on.
    #[inline(always)]
    pub fn write<B: Backend>(
        &mut self,
        column: usize,
        width: usize,
        rows: &[Doubles<B>],
        count: Doubles<B>,
    ) {
        for (k, row) in rows.iter().enumerate() {
            write(self.roots.row(k).after(column), width, *row, |x| x);
        }
        // The sum leaves the integer in the low bits.
        let count = count + count.constant(two_to(52));
        write(self.counts.row(0).after(column), width, count, |x| x.to_bits() as i32);
    }
}

#[inline(always)]
fn write<B: Backend, T: Copy>(
    mut to: Output<T>,
    width: usize,
    values: Doubles<B>,
    convert: impl Fn(f64) -> T,
) {
    let lanes = Doubles::<B>::LANES;
    if width == lanes {
        to.first(lanes).fill_with(
            #[inline(always)]
            |k| convert(values.lanes()[k]),
        );
    } else {
        // Bounded by a constant, or the loop becomes a call of memcpy.
        for k in 0..lanes {
            if k < width {
                to.set(k, convert(values.lanes()[k]));
            }
        }
    }
}
