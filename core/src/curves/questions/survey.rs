//! Bounds on whole pieces, one to a lane, which discard most of them unsolved.
//!
//! A piece is `middle` + `slope` s, to within `rest`, for s from -1 to 1 across it. A series gives
//! those as a[0], a[1] and the sum of the other sizes. Powers are expanded about the piece's middle
//! to three terms, and what each step would hand on to a fourth is summed by size.
//!
//! `rest` has a margin, which covers the piece's band, the error of `eval`, and the roundings here.
//! With S the sum of |a[k]| X^k for the largest |v| = X, those are at most 24 n u S, 6 n u S and
//! (3 n + 8) u S. In a series they are at most 32, 8 and 8 times (n + 1)^2 u times the sum of |a[k]|.

use crate::arith::{Real, U, each};
use crate::curves::curve::{Curve, Form, Layout};
use crate::curves::search::bisected;
use crate::error::{Error, Result, require};
use crate::limits::MAX_SOLVE_DEGREE;
use crate::roots::real::enclosure::{LEAST_LEADING, TINY};
use crate::simd::gather::{Gather, MOST_LANES};
use crate::simd::{Backend, Doubles, Task, dispatch};
use std::ops::Range;

/// Pieces at a time. Each has a bit of a word.
const BLOCK: usize = 64;
const LANE_NUMBERS: [usize; MOST_LANES] = [0, 1, 2, 3, 4, 5, 6, 7];

/// [lo, hi] cut to the curve's ends, and the pieces that hold its points. None if it misses the curve.
pub fn within(layout: &Layout, [lo, hi]: [f64; 2]) -> Result<Option<([f64; 2], Range<usize>)>> {
    let [start, end] = layout.span();
    require(lo <= hi && start < end && start.is_finite() && end.is_finite(), Error::Domain)?;
    if hi < start || end < lo {
        return Ok(None);
    }
    let first = if lo <= start { 0 } else { bisected(layout.breaks, lo) };
    let last = if hi >= end { layout.pieces() - 1 } else { bisected(layout.breaks, hi) };
    let (lo, hi) = (lo.larger(start), hi.smaller(end));
    let ([left, after], [before, right]) = (layout.ends(first), layout.ends(last));
    let found = first <= last && (left <= lo && lo <= after) && (before <= hi && hi <= right);
    require(found, Error::Domain).map(|()| Some(([lo, hi], first..last + 1)))
}

/// What is proved of a block of pieces. A piece with bad breaks or coefficients proves nothing.
pub struct Block {
    pub first: usize,
    /// A bit for each piece.
    pub all: u64,
    /// Those that stay above the first level, and those that stay below the second, by over their band.
    pub above: u64,
    pub below: u64,
    pub levels: [f64; 2],
    /// For each piece, a floor and a ceiling with that much room, or NaN.
    bounds: [[f64; BLOCK]; 2],
}

#[derive(Clone, Copy)]
pub enum Levels {
    Fixed(f64),
    /// Values to beat, a low and a high one.
    Bars([f64; 2]),
    /// The same, but first moved out to what the curve is proved to reach at these pieces' ends.
    Records([f64; 2]),
}

pub fn blocks(pieces: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let end = pieces.end;
    pieces.step_by(BLOCK).map(move |first| first..end.min(first + BLOCK))
}

impl Block {
    pub const EMPTY: Block =
        Block { first: 0, all: 0, above: 0, below: 0, levels: [0.0; 2], bounds: [[0.0; BLOCK]; 2] };

    /// `pieces` is one of [`blocks`].
    #[inline(never)]
    pub fn survey(&mut self, curve: &Curve, pieces: Range<usize>, levels: Levels) {
        (self.first, self.all) = (pieces.start, u64::MAX >> (BLOCK - pieces.len()));
        (self.above, self.below) = (0, 0);
        self.levels = match levels {
            Levels::Fixed(y) => [y, y],
            Levels::Bars(bars) | Levels::Records(bars) => bars,
        };
        if curve.layout.len > MAX_SOLVE_DEGREE + 1 {
            self.bounds = [[f64::NAN; BLOCK]; 2];
        } else {
            let moves = matches!(levels, Levels::Records(_));
            dispatch(Survey { curve, count: pieces.len(), moves, block: self });
        }
    }

    pub fn bounds(&self, bit: usize) -> [f64; 2] {
        [self.bounds[0][bit], self.bounds[1][bit]]
    }
}

struct Survey<'a> {
    curve: &'a Curve<'a>,
    count: usize,
    moves: bool,
    block: &'a mut Block,
}

impl Task for Survey<'_> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) {
        let Survey { curve, count, moves, block } = self;
        let (Layout { form, breaks, len, .. }, lanes) = (curve.layout, Doubles::<B>::LANES);
        let (first, zero) = (block.first, Doubles::splat(backend, 0.0));
        let (mut low, mut high) = (zero.constant(block.levels[0]), zero.constant(block.levels[1]));
        let [floors, ceilings] = &mut block.bounds;
        // Lanes past the block get breaks that make no piece.
        let (starts, ends) = (&breaks[first..][..count], &breaks[first + 1..][..count]);
        let rows = &curve.a[first * len..][..count * len];
        for i in (0..count).step_by(lanes) {
            let (lo, hi) = match i + lanes <= count {
                true => (Doubles::load(backend, &starts[i..]), Doubles::load(backend, &ends[i..])),
                false => {
                    (Doubles::load_some(backend, starts, i), Doubles::load_some(backend, ends, i))
                }
            };
            let indices: [_; MOST_LANES] = each(|lane| i + lane);
            let [middle, slope, rest] = if form == Form::Local && len == 4 && i + lanes <= count {
                // A spline's cubics are worth a copy without loops.
                let rows = Gather::new(backend, &rows[4 * i..][..4 * lanes], 4, 4, &LANE_NUMBERS);
                outline(Form::Local, [lo, hi], 4, &rows)
            } else if len < 2 {
                let value = Doubles::load_some(backend, rows, i);
                [value, zero, value.abs() * zero.constant(48.0 * U)]
            } else {
                outline(form, [lo, hi], len, &Gather::new(backend, rows, len, len, &indices))
            };
            let good = lo.below(hi) & (hi - lo).at_most(zero.constant(f64::MAX));
            let rest = good.select(rest, zero.constant(f64::NAN));
            let (most, least) = (slope.abs() + rest, slope.abs() - rest);
            floors[i..][..lanes].copy_from_slice((middle - most).lanes());
            ceilings[i..][..lanes].copy_from_slice((middle + most).lanes());
            (low, high) = ((middle - least).smaller(low), (middle + least).larger(high));
        }
        let [mut lowest, mut highest] = block.levels;
        if moves {
            lowest = low.lanes().iter().fold(lowest, |low, v| v.smaller(low));
            highest = high.lanes().iter().fold(highest, |high, v| v.larger(high));
        }
        let (mut above, mut below) = (0, 0);
        for i in (0..count).step_by(lanes) {
            above |= zero.constant(lowest).below(Doubles::load(backend, &floors[i..])).bits() << i;
            below |=
                Doubles::load(backend, &ceilings[i..]).below(zero.constant(highest)).bits() << i;
        }
        (block.above, block.below, block.levels) = (above, below, [lowest, highest]);
    }
}

/// `middle`, `slope` and `rest`. After an overflow, or with a bad coefficient, `rest` is NaN.
#[inline(always)]
fn outline<B: Backend>(
    form: Form,
    [lo, hi]: [Doubles<B>; 2],
    len: usize,
    rows: &Gather<B, 1>,
) -> [Doubles<B>; 3] {
    let (zero, n) = (lo.constant(0.0), f64::from(len as u32));
    let half = (hi - lo) * lo.constant(0.5);
    let (middle, slope, rest, size, margin);
    if matches!(form, Form::Chebyshev | Form::Legendre) {
        let mut sum = if len % 2 == 1 { rows.pair(len - 2)[1][0].abs() } else { zero };
        for k in 1..len / 2 {
            let [[low], [high]] = rows.pair(2 * k);
            sum = sum + (low.abs() + high.abs());
        }
        [[middle], [slope]] = rows.pair(0);
        (rest, size, margin) = (sum, sum + middle.abs() + slope.abs(), 48.0 * U * n * n);
    } else {
        let (centre, radius) = match form {
            Form::Powers => (lo + half, half),
            Form::Local => (half, half),
            _ => (zero, lo.constant(1.0)),
        };
        // The least radius covers a half that underflows, and the raised leading term the steps that do.
        let extent = centre.abs() + radius + lo.constant(LEAST_LEADING);
        let [[next], [leading]] = rows.pair(len - 2);
        let mut jet = Jet([leading, zero, zero], zero, leading.abs() + lo.constant(LEAST_LEADING));
        if len.is_multiple_of(2) {
            jet = jet.step(centre, extent, next);
        }
        for k in (0..(len - 1) / 2).rev() {
            let [[low], [high]] = rows.pair(2 * k);
            jet = jet.step(centre, extent, high).step(centre, extent, low);
        }
        let Jet([t0, t1, t2], beyond, sum) = jet;
        (middle, slope, size) = (t0, t1 * radius, sum);
        (rest, margin) = (beyond.mul_add(radius, t2.abs()) * radius * radius, 48.0 * U * n);
    }
    let rest = size.mul_add(lo.constant(margin), rest + lo.constant(TINY));
    // The product with zero turns an infinity into NaN.
    [middle, slope, (size + slope + rest).mul_add(zero, rest)]
}

/// Three Taylor coefficients, a bound on the factor of h^3 that they leave, and the sum of sizes.
#[derive(Clone, Copy)]
struct Jet<R>([R; 3], R, R);

impl<R: Real> Jet<R> {
    #[inline(always)]
    fn step(self, centre: R, extent: R, a: R) -> Self {
        let Jet([t0, t1, t2], beyond, size) = self;
        let t = [t0.mul_add(centre, a), t1.mul_add(centre, t0), t2.mul_add(centre, t1)];
        Jet(t, beyond.mul_add(extent, t2.abs()), size.mul_add(extent, a.abs()))
    }
}

#[cfg(test)]
mod tests;
