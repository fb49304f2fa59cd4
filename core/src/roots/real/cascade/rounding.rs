//! Rounds the roots that the cascade has closed in on, and writes them out.

use super::{Cascade, MOST_DEGREE, ROOM, groups_for};
use crate::arith::{Real, rarely};
use crate::roots::real::enclosure::{Lanes, Precision};
use crate::roots::real::interval::Interval;
use crate::roots::real::table::{Answers, MOST_COLUMNS, Table};
use crate::simd::{Backend, Doubles, Mask, Task, dispatch};
use arrayvec::ArrayVec;
use std::ops::Range;

/// `Route::solve` for the cascade.
#[inline(never)]
pub fn solve(
    table: Table,
    count: usize,
    interval: Interval,
    precision: Precision,
    (answers, first): (&mut Answers, usize),
) -> u64 {
    dispatch(Run { table, count, interval, precision, goal: Goal::Roots(answers, first) })
}

pub type Zones = ArrayVec<(f64, f64), ROOM>;

/// Ascending zones that cover the roots of p' in the widened interval, if they can be proved.
pub fn critical_zones(a: &[f64], interval: Interval) -> Option<Zones> {
    let (table, mut zones) = (Table { entries: a, stride: 1, degree: a.len() - 1 }, Zones::new());
    let (precision, goal) = (Precision::Compensated, Goal::CriticalZones(&mut zones));
    (dispatch(Run { table, count: 1, interval, precision, goal }) == 0).then_some(zones)
}

/// One task has both goals, so that the cascade is compiled once for each back end.
struct Run<'a, 'b> {
    table: Table<'a>,
    count: usize,
    interval: Interval,
    precision: Precision,
    goal: Goal<'a, 'b>,
}

enum Goal<'a, 'b> {
    Roots(&'a mut Answers<'b>, usize),
    CriticalZones(&'a mut Zones),
}

struct Delivery<'a, 'b> {
    degree: usize,
    interval: Interval,
    answers: &'a mut Answers<'b>,
    /// The columns of the answers that the cascade holds.
    columns: Range<usize>,
}

impl Task for Run<'_, '_> {
    type Output = u64;

    #[inline(always)]
    fn run<B: Backend>(mut self, backend: B) -> u64 {
        let (degree, lanes) = (self.table.degree, Doubles::<B>::LANES);
        let mut cascade = Cascade::<B>::new();
        let (mut unsettled, mut start) = (0, 0);
        while start < self.count {
            cascade.reset(degree, self.precision);
            let mut end = start;
            while end < self.count && cascade.groups.len() < groups_for(degree) {
                let width = lanes.min(self.count - end);
                cascade.add(
                    #[inline(always)]
                    |i| self.table.load(backend, i, end, width),
                    self.interval.widened(),
                );
                end += width;
            }
            cascade.climb(degree - usize::from(matches!(self.goal, Goal::CriticalZones(_))));
            match &mut self.goal {
                Goal::Roots(answers, first) => {
                    let columns = *first + start..*first + end;
                    let mut delivery =
                        Delivery { degree, interval: self.interval, answers, columns };
                    unsettled |= delivery.write(&cascade) << start;
                }
                Goal::CriticalZones(zones) => {
                    for zone in &cascade.zones[1..cascade.zones.len() - 1] {
                        zones.push((zone.left.lanes()[0], zone.right.lanes()[0]));
                    }
                    unsettled = cascade.groups[0].unsettled.bits();
                }
            }
            start = end;
        }
        unsettled & (u64::MAX >> (MOST_COLUMNS - self.count))
    }
}

impl Delivery<'_, '_> {
    #[inline(always)]
    fn write<B: Backend>(&mut self, cascade: &Cascade<B>) -> u64 {
        let mut found = ArrayVec::<Found<B>, ROOM>::new();
        for first in (0..cascade.slots.len()).step_by(2) {
            let at = cascade.pair(first, Precision::Compensated);
            let roots = at.enclose().nearest();
            for k in 0..2 {
                let Some(slot) = cascade.slots.get(first + k) else { break };
                let (mut root, (inside, on_an_end)) =
                    (roots.0[k], self.interval.locate(roots.0[k]));
                let mut inside = inside & slot.wanted;
                if (on_an_end & slot.wanted).any() {
                    rarely();
                    let (p, asked) = (cascade.level.of(slot.group), on_an_end & slot.wanted);
                    let verdicts =
                        self.interval.decide(p.coefficients(), root, at.t[1].0[k], asked);
                    (root, inside) = (root * verdicts, inside & root.constant(0.0).below(verdicts));
                }
                found.push(Found { root, inside, unproved: slot.wanted & !root.equals(root) });
            }
        }
        let (degree, lanes) = (self.degree, Doubles::<B>::LANES);
        let (mut all_unsettled, mut next) = (0, found.len());
        let mut rows = ArrayVec::<Doubles<B>, MOST_DEGREE>::new();
        for (g, group) in cascade.groups.iter().enumerate().rev() {
            let nan = cascade.level.of(g).head(0).constant(f64::NAN);
            let (mut unsettled, mut count) = (group.unsettled, nan.constant(0.0));
            rows.clear();
            for _ in 0..degree {
                rows.push(nan);
            }
            let rows = &mut rows[..degree];
            // From the highest root down, each pushes the others back by a row.
            while next > 0 && cascade.slots[next - 1].group == g {
                next -= 1;
                let Found { root, inside, unproved } = found[next];
                for k in (1..degree).rev() {
                    rows[k] = inside.select(rows[k - 1], rows[k]);
                }
                rows[0] = inside.select(root, rows[0]);
                count = count + inside.select(nan.constant(1.0), nan.constant(0.0));
                unsettled = unsettled | unproved;
            }
            let column = self.columns.start + g * lanes;
            let width = lanes.min(self.columns.end - column);
            self.answers.write(column, width, rows, count);
            all_unsettled |= unsettled.bits() << (g * lanes);
        }
        all_unsettled
    }
}

#[derive(Clone, Copy)]
struct Found<B: Backend> {
    root: Doubles<B>,
    inside: Mask<B>,
    unproved: Mask<B>,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn critical_zones_are_those_of_the_derivative_alone() {
        let zones = critical_zones(&[0.0, -3.0, 0.0, 1.0], Interval { lo: -2.0, hi: 3.0 }).unwrap();
        assert_eq!(zones.len(), 2);
        for (&(left, right), x) in zones.iter().zip([-1.0, 1.0]) {
            assert!(left < x && x < right && right - left < 1e-9);
        }
    }

    #[test]
    fn a_full_table_of_the_highest_degree_names_its_unsettled_columns() {
        // x^30 - 1, but (x^15 - 1)^2 in these columns. The root is on an end.
        let (repeated, count) = (0x8010_0200_4008_1021_u64, MOST_COLUMNS);
        let mut entries = vec![0.0; 31 * count];
        for j in 0..count {
            let [low, middle] = if repeated >> j & 1 == 1 { [1.0, -2.0] } else { [-1.0, 0.0] };
            (entries[j], entries[15 * count + j], entries[30 * count + j]) = (low, middle, 1.0);
        }
        let (mut roots, mut counts) = (vec![0.0; 30 * count], vec![0; count]);
        let table = Table { entries: &entries, stride: count, degree: MOST_DEGREE };
        let (interval, answers) =
            (Interval { lo: 1.0, hi: 2.0 }, &mut Answers::over(&mut roots, &mut counts));
        assert_eq!(solve(table, count, interval, Precision::Compensated, (answers, 0)), repeated);
        assert!((0..count).all(|j| repeated >> j & 1 == 1 || (counts[j], roots[j]) == (1, 1.0)));
    }
}
