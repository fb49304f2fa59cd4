//! Points that come in runs, each within one piece, as sorted times do. No point needs a search, and
//! no lane a coefficient of its own.
//!
//! The runs are cut into stretches of up to two vectors. What a shorter one writes beyond its end,
//! the next one replaces. Being one list, the stretches cost each curve no branch on a run's length.

use super::locate::{Located, STRIP, load};
use crate::arith::bundle::Bundle;
use crate::arith::{Real, rarely};
use crate::boundary::Strip;
use crate::curves::basis::{Powers, in_basis};
use crate::curves::curve::{Layout, Stack, Variable};
use crate::curves::derivs::{
    ANY_LEN, PLAIN_ORDERS, Place, Slot, by_x, carefully, doubts, expand, rate,
};
use crate::curves::state::searched;
use crate::scheme::Basis;
use crate::simd::gather::{MOST_LANES, write};
use crate::simd::{Backend, Doubles, Task, dispatch, ones};
use arrayvec::ArrayVec;
use std::marker::PhantomData;

const VECTORS: usize = 2;
const MOST_STRETCHES: usize = 32;
/// Fewer points are left to the general route, unless they are the last.
const FEWEST_POINTS: usize = 32;
/// A change of piece costs as much as gathering so many coefficients.
const CHANGE_COST: usize = 200;

#[derive(Clone, Copy)]
struct Stretch {
    piece: usize,
    rate: f64,
    column: usize,
    width: usize,
}

pub struct Runs {
    stretches: ArrayVec<Stretch, MOST_STRETCHES>,
    /// The points beyond one vector that a run needs, on average, to repay its change of piece.
    shortest: usize,
    /// Strips to pass over before the next try, and after the next failure.
    pause: [usize; 2],
}

impl Runs {
    #[inline(always)]
    pub fn new(stack: &Stack, orders: usize) -> Runs {
        let Stack { layout: Layout { form, len, .. }, curves, .. } = *stack;
        // One row of results may replace the points, and is as fast on the general route.
        let serves = len > 1
            && orders * curves > 1
            && orders <= if form.is_series() { 3 } else { PLAIN_ORDERS };
        let (shortest, pause) =
            (CHANGE_COST / (curves * len).max(1), if serves { 0 } else { usize::MAX });
        Runs { stretches: ArrayVec::new(), shortest, pause: [pause, 0] }
    }

    /// Cuts the first of `count` admitted points into stretches, if they come in runs, and says how
    /// many it took.
    pub fn cut(&mut self, layout: &Layout, located: &mut Located, count: usize) -> Option<usize> {
        if self.pause[0] > 0 {
            self.pause[0] -= 1;
            return None;
        }
        let taken = dispatch(Cut { runs: self, layout, located, count });
        let repays = taken >= FEWEST_POINTS.min(count);
        self.pause = if repays { [0, 0] } else { [self.pause[1], 2 * self.pause[1] + 1] };
        repays.then_some(taken)
    }

    /// Fills the rows of `orders` orders at the points that were cut, and may spoil later columns.
    pub fn sum(&self, stack: &Stack, located: &Located, out: &mut Strip<f64>, orders: usize) {
        let work = Work { stretches: &self.stretches, stack, located, out };
        let Layout { form, len, .. } = stack.layout;
        // A robot's quintics and cubics get straight-line code.
        match (len, orders) {
            (6, 3) if !form.is_scaled() => dispatch(Sums::<Powers, 3, 6>(work, PhantomData)),
            (6, 2) if !form.is_scaled() => dispatch(Sums::<Powers, 2, 6>(work, PhantomData)),
            (4, 3) if !form.is_scaled() => dispatch(Sums::<Powers, 3, 4>(work, PhantomData)),
            (4, 2) if !form.is_scaled() => dispatch(Sums::<Powers, 2, 4>(work, PhantomData)),
            _ => in_basis!(form, F => match orders {
                1 => dispatch(Sums::<F, 1, ANY_LEN>(work, PhantomData)),
                2 => dispatch(Sums::<F, 2, ANY_LEN>(work, PhantomData)),
                4 if const { !F::THREE_TERMS } => dispatch(Sums::<F, 4, ANY_LEN>(work, PhantomData)),
                _ => dispatch(Sums::<F, 3, ANY_LEN>(work, PhantomData)),
            }),
        }
    }
}

struct Cut<'a> {
    runs: &'a mut Runs,
    layout: &'a Layout<'a>,
    located: &'a mut Located,
    count: usize,
}

impl Task for Cut<'_> {
    /// The points that the stretches cover, each of which is NaN or between the ends.
    type Output = usize;

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) -> usize {
        let Cut { runs: Runs { stretches, shortest, .. }, layout: &layout, located, count } = self;
        if const { B::F64_LANES == 1 } {
            return 0;
        }
        let (whole, last, run) =
            (VECTORS * B::F64_LANES, layout.pieces() - 1, *shortest + B::F64_LANES);
        let first = located.x[..count].iter().find(|x| !x.is_nan());
        let (mut piece, mut column, mut due) =
            (searched(layout.breaks, *first.unwrap_or(&f64::NAN)), 0, 0);
        stretches.clear();
        // The first run may be the end of a long one, and the second short by chance.
        while piece <= last && due <= column + 3 * run {
            let [lo, hi] = layout.ends(piece);
            let (variable, rate) = (Variable::new(layout.form, [lo, hi]), rate(hi - lo));
            let limit = if piece == last { hi.next_up() } else { hi };
            loop {
                if column >= count || column > STRIP - whole || stretches.is_full() {
                    return column.min(count);
                }
                let x: [_; VECTORS] = load(backend, &located.x[column..]);
                write((&mut located.variables[column..]).into(), variable.at(x));
                let mut beyond = 1 << whole;
                for (v, x) in x.into_iter().enumerate() {
                    let outside = x.below(x.constant(lo)) | x.constant(limit).at_most(x);
                    beyond |= outside.bits() << (v * B::F64_LANES);
                }
                let width = beyond.trailing_zeros() as usize;
                if width > 0 {
                    stretches.push(Stretch {
                        piece,
                        rate,
                        column,
                        width: width.min(count - column),
                    });
                }
                // Here the next load need not wait for the comparisons.
                if width == whole {
                    column += whole;
                } else {
                    column += width;
                    break;
                }
            }
            piece = if located.x[column] < lo { piece.wrapping_sub(1) } else { piece + 1 };
            due += run;
        }
        column.min(count)
    }
}

struct Work<'a, 'b> {
    stretches: &'a [Stretch],
    stack: &'a Stack<'a>,
    located: &'a Located,
    out: &'a mut Strip<'b, f64>,
}

struct Sums<'a, 'b, F, const ORDERS: usize, const LEN: usize>(Work<'a, 'b>, PhantomData<F>);

impl<F: Basis, const ORDERS: usize, const LEN: usize> Task for Sums<'_, '_, F, ORDERS, LEN> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) {
        if const { B::F64_LANES == 1 } {
            unreachable!("single lanes are never cut");
        }
        let Work { stretches, stack: &stack, located, out } = self.0;
        let out = &mut out.lent();
        let (curves, whole) = (stack.curves, VECTORS * B::F64_LANES);
        let len = if LEN == ANY_LEN { stack.layout.len } else { LEN };
        let has_rate =
            LEN == ANY_LEN && ORDERS > 1 && (F::THREE_TERMS || stack.layout.form.is_scaled());
        assert!(len > 1);
        for c in 0..curves {
            let a = stack.curve(c).a;
            for stretch in stretches {
                let Stretch { piece, rate, column, .. } = *stretch;
                assert!(column <= STRIP - whole);
                let t = Bundle::<Doubles<B>, VECTORS>(load(backend, &located.variables[column..]));
                let row = &a[piece * len..][..len];
                let taylor = expand::<F, _, ORDERS, LEN>(
                    len,
                    #[inline(always)]
                    |k| {
                        let [high, low] = [row[k + 1], row[k]];
                        [t.constant(low), t.constant(high)]
                    },
                    t,
                );
                let y =
                    by_x(taylor, if has_rate { Some(t.constant(rate * F::STRETCH)) } else { None });
                // Plain Horner's scheme is in doubt only on padded rows.
                let doubtful = match F::THREE_TERMS || has_rate || row[len - 1] == 0.0 {
                    true => doubts::<F, B, VECTORS, ORDERS>(y, has_rate),
                    false => 0,
                };
                if doubtful == 0 && column + whole <= out.columns() {
                    for (mut to, y) in
                        out.rows_apart::<ORDERS>(c, curves, ORDERS).into_iter().zip(y)
                    {
                        write(to.after(column), y.0);
                    }
                } else {
                    rarely();
                    let mut entries = [[0.0; VECTORS * MOST_LANES]; ORDERS];
                    for (entries, y) in entries.iter_mut().zip(y) {
                        write(entries.as_mut_slice().into(), y.0);
                    }
                    finish(self.0.stack, c, located, stretch, &entries, doubtful, out.lent());
                }
            }
        }
    }
}

/// Writes a stretch of curve `row` that ends the batch, or has `doubtful` lanes.
#[inline(never)]
fn finish(
    stack: &Stack,
    row: usize,
    located: &Located,
    &Stretch { piece, column, width, .. }: &Stretch,
    entries: &[[f64; VECTORS * MOST_LANES]],
    doubtful: u64,
    mut out: Strip<f64>,
) {
    let (step, orders) = (stack.curves, entries.len());
    for (m, entries) in entries.iter().enumerate() {
        out.row(m * step + row).after(column).first(width).fill_with(|j| entries[j]);
    }
    for column in ones(doubtful).take_while(|&lane| lane < width).map(|lane| column + lane) {
        // A NaN has made every order NaN, as it should.
        let place = Place { x: located.x[column], piece, flat: false };
        if !place.x.is_nan() {
            carefully(&stack.curve(row), place, Slot { out: &mut out, column, row, step, orders });
        }
    }
}
