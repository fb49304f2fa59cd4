//! A block of y, one to a lane. The lanes take those that are easy, and hand the others to the route
//! of the one-point call.

use super::batch::{Tables, room};
use super::equation::{Frame, InSeries};
use super::quickly::can_isolate;
use crate::arith::Real;
use crate::arith::compensated::two_sum;
use crate::curves::questions::recurrence::Basis;
use crate::polynomial::trimmed;
use crate::roots::real::cascade::MOST_DEGREE;
use crate::roots::real::inverse::abreast::{Abreast, MOST_ABREAST, Rows, Table, Truth, Vectors};
use crate::roots::real::inverse::equation::InPowers;
use crate::roots::real::inverse::guide::Advice;
use crate::roots::real::inverse::isolate::isolate;
use crate::roots::real::inverse::iterate::Bracket;
use crate::simd::{Backend, Task, ones};
use arrayvec::ArrayVec;

/// The pieces that bisection has found.
#[derive(Clone, Copy)]
pub enum Found<'a> {
    Shared(usize),
    /// Padded to whole vectors.
    Each(&'a [usize]),
}

pub struct Sweep<'a> {
    pub tables: &'a Tables<'a>,
    pub found: Found<'a>,
    pub advice: Advice<'a>,
    pub points: &'a mut [f64],
    pub alone: &'a mut dyn FnMut(f64) -> f64,
}

/// Two entries of a table, from `stride` times its piece on, for each lane.
#[inline(always)]
fn pair<B: Backend>(backend: B, table: &[f64], stride: usize, pieces: &[usize]) -> [Vectors<B>; 2] {
    Table::new(backend, table, stride, 2, pieces).pair(0)
}

impl Task for Sweep<'_> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) {
        let Sweep { tables, found, mut advice, points, alone } = self;
        let &Tables { curve, direction, levels, sure, len } = tables;
        let (layout, basis) = (&curve.layout, Basis::of(curve.layout.form));
        let (zero, width) = (Vectors::splat(backend, 0.0), Vectors::<B>::WIDTH);
        let (direction, nan) = (zero.constant(direction), zero.constant(f64::NAN));
        // So many points at a time have the same piece in each lane.
        let (run, pieces, len) = match found {
            Found::Shared(i) => {
                (usize::MAX, &[i; MOST_ABREAST][..], trimmed(curve.row(i)).len().max(2))
            }
            Found::Each(pieces) => (width, pieces, len),
        };
        let (mut short, mut long) = (ArrayVec::<_, { MOST_DEGREE + 1 }>::new(), Vec::new());
        // Without vectors, the route of one point will do.
        let (Ok(rows), 2..) = (room(zero, len, &mut short, &mut long), B::F64_LANES) else {
            return points
                .iter_mut()
                .for_each(|y| *y = if advice.persists { alone(*y) } else { f64::NAN });
        };
        let mut scratch = [zero; MOST_DEGREE + 1];
        for (points, pieces) in points.chunks_mut(run).zip(pieces.chunks_exact(width)) {
            let [first, last] = pair(backend, levels, 1, pieces);
            let ends = pair(backend, layout.breaks, 1, pieces);
            let frame = Frame::new(layout.form, ends);
            let sure = if sure.is_empty() { [nan; 2] } else { pair(backend, sure, 2, pieces) };
            let table = Table::new(backend, curve.a, layout.len, len, pieces);
            for k in (0..len).step_by(2).map(|k| k.min(len - 2)) {
                [rows[k], rows[k + 1]] = table.pair(k);
            }
            for place in points.chunks_mut(width) {
                let y = Vectors::load(backend, place);
                let level = y * direction;
                let not_start = !(level - y.constant(levels[0])).is_zero();
                let wanted = first.below(level) & level.below(last) & not_start;
                let once = wanted & sure[0].at_most(level) & level.at_most(sure[1]);
                let q = Rows { a: rows, constant: two_sum(rows[0], -y) };
                let bracket = if (wanted & !once).any() && can_isolate(basis, len) {
                    isolate(q, (wanted.select(frame.left, nan), frame.right), &mut scratch).0
                } else {
                    let values = [first * direction - y, last * direction - y];
                    Bracket { low: once.select(frame.left, nan), high: frame.right, values }
                };
                let bracket = frame.within(bracket);
                let guess = frame.variable(advice.next_guess(backend));
                let mut x = match basis.is_series() {
                    true => bracket.solve_from(guess, InSeries { basis, a: rows, y }, frame.map),
                    false => bracket.solve_from(guess, InPowers(q), frame.map),
                };
                let open = y.abs().below(y.constant(f64::INFINITY)) & !x.is_number();
                if !(open.any() && advice.persists) {
                    x.store(place);
                    continue;
                }
                // The breaks' own values, and those beyond the ends, can be many.
                let mut placed = open & not_start & (level - last).is_zero();
                x = placed.select(ends[1], x);
                for (side, beyond) in
                    [level.below(first), last.below(level)].into_iter().enumerate()
                {
                    if let Some(end) = super::by_flag(layout, side) {
                        let here = open & not_start & beyond & !placed;
                        (x, placed) = (here.select(y.constant(end), x), placed | here);
                    }
                }
                x.store(place);
                let y = y.lanes();
                ones((open & !placed).bits()).for_each(|j| place[j] = alone(y[j]));
            }
        }
    }
}
