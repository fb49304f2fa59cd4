//! Points that lie in no more pieces than a vector has lanes: all a sensor's ranges, or a few
//! neighbours in a long spline.
//!
//! Coefficient k of those pieces is then one vector, from which each lane picks its own.

use super::basis::sum;
use super::curve::{Curve, Form};
use crate::scheme::Basis;
use crate::simd::gather::{MOST_LANES, Ranks};
use crate::simd::{Backend, Doubles};
use std::ops::Range;

const LONGEST_ROW: usize = 32;

/// Some pieces of a curve, transposed.
#[derive(Default)]
#[repr(C, align(64))]
pub struct Window {
    ends: [[f64; MOST_LANES]; 2],
    columns: [[f64; MOST_LANES]; LONGEST_ROW],
    pieces: Range<usize>,
}

impl Window {
    /// Whether it can hold so many rows of `len`. With two lanes, a load for each costs no more.
    #[inline(always)]
    pub fn suits<B: Backend>(pieces: usize, len: usize) -> bool {
        B::F64_LANES > 2 && pieces <= B::F64_LANES && (2..=LONGEST_ROW).contains(&len)
    }

    /// [`sum`] at points in the pieces `first..=last`. The window moves only if it must.
    #[inline(always)]
    pub fn sum<F: Basis, B: Backend, const N: usize>(
        &mut self,
        curve: &Curve,
        [first, last]: [usize; 2],
        x: [Doubles<B>; N],
    ) -> [Doubles<B>; N] {
        let layout = &curve.layout;
        if first < self.pieces.start || last >= self.pieces.end {
            // Ahead of the points, whichever way they go.
            let start = if first < self.pieces.start {
                (last + 1).saturating_sub(B::F64_LANES)
            } else {
                first
            };
            self.fill(curve, start..layout.pieces().min(start + B::F64_LANES));
        }
        let pieces = Ranks::new(x, first - self.pieces.start, &layout.breaks[first + 1..last + 1]);
        let mut variable = x;
        if layout.form != Form::Powers {
            let (lo, hi) = (pieces.pick(&self.ends[0]), pieces.pick(&self.ends[1]));
            variable = layout.form.variables([lo, hi], x);
        }
        sum::<F, _, N>(
            layout.len - 1,
            #[inline(always)]
            |k| [pieces.pick(&self.columns[k]), pieces.pick(&self.columns[k + 1])],
            variable,
        )
    }

    /// Compiled for no back end, which would make it a scatter.
    #[inline(never)]
    fn fill(&mut self, curve: &Curve, pieces: Range<usize>) {
        for (lane, piece) in (0..MOST_LANES).zip(pieces.clone()) {
            [self.ends[0][lane], self.ends[1][lane]] = curve.layout.ends(piece);
            self.columns.iter_mut().zip(curve.row(piece)).for_each(|(column, &c)| column[lane] = c);
        }
        self.pieces = pieces;
    }
}
