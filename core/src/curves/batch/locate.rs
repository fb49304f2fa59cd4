//! The piece and the variable of each point of a strip.
//!
//! A block of points takes the first of these that serves it:
//!
//! 1. It lies in the piece of the point before it, as sorted or slowly wandering points mostly do.
//! 2. A guide guesses each point's piece. The guesses are checked, and a few misses are bisected.
//! 3. It lies within a few pieces of that point, and each vector is compared with their breaks.
//! 4. All its points are bisected abreast.

use super::buckets::{Buckets, FEW_PIECES};
use crate::arith::bundle::Bundle;
use crate::arith::{Real, each};
use crate::curves::curve::{Form, Layout, Variable};
use crate::curves::derivs::{Place, bits, rate};
use crate::curves::outside::Outside;
use crate::curves::search::{Grid, bisected, search};
use crate::simd::gather::{Indices, MOST_LANES, write};
use crate::simd::{Backend, Doubles, Mask, Task, dispatch, ones};

/// The most points in a strip.
pub const STRIP: usize = 128;
/// Vectors in a block.
pub const BLOCK: usize = 4;
/// A strip is filled up to a multiple of this, by repeating its last point.
const UNIT: usize = BLOCK * MOST_LANES;
/// Up to this many breaks for each lane of a vector, comparing with all is faster than bisecting.
const BREAKS_PER_LANE: usize = 6;

type Block<B> = [Doubles<B>; BLOCK];

#[derive(Clone, Copy)]
pub enum Guide<'a> {
    Grid(Grid),
    Buckets(&'a Buckets),
    None,
}

#[repr(C, align(64))]
pub struct Located {
    /// As the curve's flag admits them.
    pub x: [f64; STRIP],
    pub variables: [f64; STRIP],
    /// The derivatives of t by x, if asked for.
    pub rates: [f64; STRIP],
    pub pieces: Indices<STRIP>,
    /// Where each point's row begins in a curve's coefficients.
    pub rows: Indices<STRIP>,
    /// Bit b says that the points of block b share a piece.
    pub shared: u64,
    /// Bit j says that point j's variable is infinite.
    pub infinite: u128,
    /// The last point's piece.
    latest: usize,
}

impl Located {
    #[inline(always)]
    pub fn new(layout: &Layout) -> Located {
        let (zeros, last) = ([0.0; STRIP], layout.pieces() - 1);
        let (pieces, rows) = (Indices::new(last), Indices::new(last * layout.len));
        Located {
            x: zeros,
            variables: zeros,
            rates: zeros,
            pieces,
            rows,
            shared: 1,
            infinite: 0,
            latest: 0,
        }
    }

    /// Takes the next points, as the curve's flag admits them.
    pub fn admit(&mut self, layout: &Layout, x: &[f64]) {
        let (count, filled) = (x.len(), &mut self.x[..x.len().next_multiple_of(UNIT)]);
        filled[..count].copy_from_slice(x);
        filled[count..].fill(x[count - 1]);
        if layout.outside != Outside::Extend {
            dispatch(Admit(layout, filled));
        }
    }

    /// Locates the `count` points that were admitted.
    pub fn locate(&mut self, layout: &Layout, guide: &Guide, count: usize, with_rates: bool) {
        dispatch(Locate { located: self, layout, guide, count, with_rates });
    }

    /// As if no point had been clamped.
    #[inline(always)]
    pub fn place(&self, j: usize) -> Place {
        Place { x: self.x[j], piece: self.pieces.get(j), flat: false }
    }
}

struct Admit<'a>(&'a Layout<'a>, &'a mut [f64]);

impl Task for Admit<'_> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) {
        self.0.outside.admit_all(backend, self.0.span(), self.1);
    }
}

struct Locate<'a> {
    located: &'a mut Located,
    layout: &'a Layout<'a>,
    guide: &'a Guide<'a>,
    count: usize,
    with_rates: bool,
}

impl Task for Locate<'_> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) {
        let Locate { located, layout: &layout, mut guide, count, with_rates } = self;
        let (width, breaks, last) = (BLOCK * B::F64_LANES, layout.breaks, layout.pieces() - 1);
        let (blocks, [start, end]) = (count.min(STRIP).div_ceil(width), layout.span());
        let (mut latest, mut shared) = (located.latest, 0);
        located.infinite = 0;
        // After a strip that shared nothing, all the guesses are made at once, so that no check
        // waits for its own.
        let (scattered, mut guessed_to) = (located.shared == 0, 0);

        for block in 0..blocks {
            let j = block * width;
            let (x, [lo, hi]) = (load(backend, &located.x[j..]), layout.ends(latest));
            if j >= guessed_to
                && bits(outside(x, [[x[0].constant(lo); BLOCK], [x[0].constant(hi); BLOCK]])) == 0
            {
                shared |= 1 << block;
                located.pieces.fill(j, width, latest);
                store(&mut located.variables[j..], Variable::new(layout.form, [lo, hi]).at(x));
                if with_rates {
                    located.rates[j..][..width].fill(rate(hi - lo));
                }
                continue;
            }

            let (pieces, points) = (&mut located.pieces, &located.x[j..][..width]);
            let to = if scattered { blocks * width } else { j + width };
            match guide {
                Guide::None => unguided(&layout, x, points, latest, pieces, j),
                _ if j < guessed_to => {}
                Guide::Grid(grid) => {
                    guessed_to = to;
                    for j in (j..to).step_by(width) {
                        pieces.set_nearest(
                            j,
                            grid.place(Bundle::<_, BLOCK>(load(backend, &located.x[j..]))).0,
                        );
                    }
                }
                Guide::Buckets(buckets) => {
                    guessed_to = to;
                    // The variables are yet to be written.
                    for j in (j..to).step_by(width) {
                        let x = inside(load(backend, &located.x[j..]), [start, end]);
                        store(&mut located.variables[j..], buckets.place(x).0);
                    }
                    guess(buckets, breaks, &located.variables[j..to], &located.x[j..to], pieces, j);
                }
            }
            let (guessed, mut ends) = (!matches!(guide, Guide::None), [x; 2]);
            if guessed || layout.form != Form::Powers {
                ends = pieces.pair(backend, j, (breaks, 2), 0);
            }
            let strays = if guessed { bits(outside(x, ends)) } else { u64::MAX };
            // Points beyond the ends belong with those at the ends.
            if guessed
                && strays != 0
                && let missed @ 1.. =
                    strays & bits(outside(inside(x, [start, end.next_down()]).0, ends))
            {
                if missed.count_ones() as usize > width / 4 {
                    guide = &Guide::None;
                    abreast(breaks, [0, last], points, pieces, j);
                } else {
                    correct(breaks, missed, points, pieces, j);
                }
                ends = pieces.pair(backend, j, (breaks, 2), 0);
            }
            latest = pieces.get(j + width - 1);
            let variables = layout.form.variables(ends, x);
            store(&mut located.variables[j..], variables);
            if strays != 0
                && let lanes @ 1.. = bits(infinite(variables))
            {
                located.infinite |= u128::from(lanes) << j;
            }
            if with_rates {
                store(
                    &mut located.rates[j..],
                    each(
                        #[inline(always)]
                        |v| rate(ends[1][v] - ends[0][v]),
                    ),
                );
            }
        }
        located.rows.set_multiples(blocks * width, &located.pieces, layout.len);
        (located.latest, located.shared) = (latest, shared);
    }
}

#[inline(always)]
fn infinite<B: Backend>(x: Block<B>) -> [Mask<B>; BLOCK] {
    each(
        #[inline(always)]
        |v| x[v].abs().has_bits_of(f64::INFINITY),
    )
}

/// NaN is outside no piece.
#[inline(always)]
fn outside<B: Backend>(x: Block<B>, [lo, hi]: [Block<B>; 2]) -> [Mask<B>; BLOCK] {
    each(
        #[inline(always)]
        |v| x[v].below(lo[v]) | hi[v].at_most(x[v]),
    )
}

/// The nearest points between the ends, and `lo` for NaN.
#[inline(always)]
fn inside<B: Backend>(x: Block<B>, [lo, hi]: [f64; 2]) -> Bundle<Doubles<B>, BLOCK> {
    let x = Bundle(x);
    x.larger(x.constant(lo)).smaller(x.constant(hi))
}

/// Sets the pieces from `j` on, of the block `x`, whose `points` are the same in memory.
#[inline(always)]
fn unguided<B: Backend>(
    layout: &Layout,
    x: Block<B>,
    points: &[f64],
    latest: usize,
    pieces: &mut Indices<STRIP>,
    j: usize,
) {
    let (breaks, end) = (layout.breaks, layout.pieces() - 1);
    let [mut first, mut last] = [0, end];
    if end >= FEW_PIECES {
        let ([least, greatest], reach) = (least_and_greatest(x), BREAKS_PER_LANE * B::F64_LANES);
        if (latest > reach && least < breaks[latest - reach])
            || (latest + reach < end && greatest >= breaks[latest + reach])
        {
            return abreast(breaks, [0, end], points, pieces, j);
        }
        [first, last] = [latest; 2];
        while first > 0 && least < breaks[first] {
            first -= 1;
        }
        while last < end && breaks[last + 1] <= greatest {
            last += 1;
        }
    }
    pieces.set_ranks(j, x, first, &breaks[first + 1..last + 1]);
}

/// Compiled for no back end, which would make it gathers.
#[inline(never)]
fn guess(
    buckets: &Buckets,
    breaks: &[f64],
    places: &[f64],
    x: &[f64],
    pieces: &mut Indices<STRIP>,
    j: usize,
) {
    for (j, (&place, &x)) in (j..STRIP).zip(places.iter().zip(x)) {
        pieces.set(j, buckets.guess(breaks, place, x));
    }
}

#[inline(never)]
fn abreast(breaks: &[f64], range: [usize; 2], x: &[f64], pieces: &mut Indices<STRIP>, j: usize) {
    let found = &mut [0; UNIT][..x.len()];
    search(breaks, range, x, found);
    (j..).zip(found).for_each(|(j, piece)| pieces.set(j, *piece));
}

#[inline(never)]
fn correct(breaks: &[f64], missed: u64, x: &[f64], pieces: &mut Indices<STRIP>, j: usize) {
    ones(missed).for_each(|lane| pieces.set(j + lane, bisected(breaks, x[lane])));
}

#[inline(always)]
pub fn load<B: Backend, const N: usize>(backend: B, from: &[f64]) -> [Doubles<B>; N] {
    let from = &from[..N * B::F64_LANES];
    each(
        #[inline(always)]
        |v| Doubles::load(backend, &from[v * B::F64_LANES..]),
    )
}

#[inline(always)]
fn store<B: Backend>(to: &mut [f64], values: Block<B>) {
    write((&mut to[..BLOCK * B::F64_LANES]).into(), values);
}

/// Of those that are not NaN. If all are, the least is above the greatest.
#[inline(always)]
fn least_and_greatest<B: Backend>(x: Block<B>) -> [f64; 2] {
    let (mut least, mut greatest) = (x[0].constant(f64::INFINITY), x[0].constant(-f64::INFINITY));
    for x in x {
        (least, greatest) = (x.smaller(least), x.larger(greatest));
    }
    let (mut lanes, mut both) = (B::F64_LANES, [least, greatest]);
    while lanes > 1 {
        lanes /= 2;
        let upper = [both[0].rotated(lanes), both[1].rotated(lanes)];
        both = [upper[0].smaller(both[0]), upper[1].larger(both[1])];
    }
    [both[0].lanes()[0], both[1].lanes()[0]]
}
