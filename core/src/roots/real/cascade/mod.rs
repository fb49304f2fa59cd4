//! The real roots of short polynomials, one to a lane: each derivative's roots lie between those
//! of the next (Rolle; as a solver, Yuksel 2022).
//!
//! Level by level, a row of *zones* covers every root of the derivative q' in the interval. The
//! zones ascend, do not overlap, and begin and end with the interval's own ends. Between two zones
//! q is strictly monotonic, so once its sign on both is proved, the gap holds one root of q or
//! none. That root's enclosure is a zone for the next level. A zone on which the sign of q is in
//! doubt is itself kept for the next level, widened until the signs at its ends are proved. At the
//! last level, doubt leaves the lane unsettled.
//!
//! The work is done in passes over several vectors, whose chains of dependent steps overlap. A gap
//! in which no lane has a root costs nothing more, and a vector stops iterating when its own lanes
//! have converged.

mod bracket;
mod gaps;
mod level;
mod rounding;
mod start;

pub use super::table::MOST_DEGREE;
pub use rounding::{critical_zones, solve};

use super::enclosure::{Expansion, LEAST_LEADING, Precision, clipped};
use crate::arith::bundle::{Bundle, bundle};
use crate::arith::{Real, two_to};
use crate::simd::{Backend, Doubles, Mask};
use arrayvec::ArrayVec;
use bracket::{Patience, Search, converge};
use level::{Coefficients, Level, Pool};

const MOST_GROUPS: usize = 8;
/// Vectors of coefficients, and gaps, that all groups have between them.
pub const ROOM: usize = 64;

/// How many vectors of polynomials are taken at once.
const fn groups_for(degree: usize) -> usize {
    let groups = ROOM / (degree + 2);
    if groups < MOST_GROUPS { groups } else { MOST_GROUPS }
}

#[derive(Clone, Copy)]
struct Zone<B: Backend> {
    left: Doubles<B>,
    right: Doubles<B>,
}

/// A gap in which some lane has a root, or a zone that some lane keeps.
#[derive(Clone, Copy)]
struct Slot<B: Backend> {
    span: Zone<B>,
    wanted: Mask<B>,
    group: usize,
    is_gap: bool,
}

/// One vector of polynomials.
#[derive(Clone, Copy)]
struct Group<B: Backend> {
    interval: Zone<B>,
    /// Where its zones end in the list.
    zones_end: usize,
    unsettled: Mask<B>,
}

struct Cascade<B: Backend> {
    precision: Precision,
    degree: usize,
    input: Pool<B>,
    level: Coefficients<B>,
    groups: ArrayVec<Group<B>, MOST_GROUPS>,
    zones: ArrayVec<Zone<B>, { ROOM + 2 * MOST_GROUPS }>,
    /// By group, and then ascending.
    slots: ArrayVec<Slot<B>, ROOM>,
    /// One for each slot.
    searches: ArrayVec<Search<B>, ROOM>,
}

impl<B: Backend> Cascade<B> {
    #[inline(always)]
    fn new() -> Self {
        Cascade {
            precision: Precision::Plain,
            degree: 0,
            input: Pool::new(),
            level: Coefficients::new(),
            groups: ArrayVec::new(),
            zones: ArrayVec::new(),
            slots: ArrayVec::new(),
            searches: ArrayVec::new(),
        }
    }

    #[inline(always)]
    fn reset(&mut self, degree: usize, precision: Precision) {
        (self.degree, self.precision) = (degree, precision);
        self.input.clear();
        self.groups.clear();
    }

    /// Adds a vector of polynomials, and the interval in which their roots are wanted.
    #[inline(always)]
    fn add(&mut self, coefficient: impl Fn(usize) -> Doubles<B>, (lo, hi): (f64, f64)) {
        let (degree, first) = (self.degree, self.input.len());
        for i in 0..degree + 1 {
            self.input.push(coefficient(i));
        }
        let (heads, leading) = (&self.input[first..], self.input[first + degree]);
        let mut ends = (leading.constant(lo), leading.constant(hi));
        if lo.abs().larger(hi.abs()) > 16.0 {
            ends = clipped(Level::exact(heads), ends);
        }
        // Laguerre's step squares the slope. What is out of scale is worth scaling before a plain try.
        let least = if self.precision == Precision::Plain { two_to(-400) } else { LEAST_LEADING };
        let usable = leading.constant(least).at_most(leading.abs()) & ends.0.at_most(ends.1);
        let interval = Zone { left: ends.0, right: ends.1 };
        self.groups.push(Group { interval, zones_end: 0, unsettled: !usable });
    }

    /// Runs the levels up to the derivative of degree `last`. Below the full degree that leaves
    /// zones for its roots. At the full degree it leaves slots, each close to its roots.
    #[inline(always)]
    fn climb(&mut self, last: usize) {
        let is_plain = self.precision == Precision::Plain;
        let solved = if const { Doubles::<B>::LANES > 1 }
            && is_plain
            && self.degree > 4
            && self.start_at_quartic()
        {
            4
        } else {
            self.start_at_constant();
            0
        };
        for degree in solved + 1..=last {
            self.differentiate(degree);
            self.find_slots(degree == self.degree);
            self.iterate(degree == self.degree);
            if degree < self.degree {
                self.enclose();
            }
        }
    }

    #[inline(always)]
    fn iterate(&mut self, is_last: bool) {
        let precision = self.precision;
        // The step after the last cubes its length, and so does the enclosure's own.
        let (tolerance, sweeps) = match (precision, self.degree, is_last) {
            (Precision::Compensated, ..) => (two_to(-20), 80),
            (_, ..=4, false) => (two_to(-5), 10),
            (_, ..=4, true) | (_, _, false) => (two_to(-8), 10),
            _ => (two_to(-11), 14),
        };
        let (level, slots) = (&self.level, &self.slots[..]);
        converge(
            &mut self.searches,
            #[inline(always)]
            |chosen| bundle!(k => level.of(slots[chosen[k]].group)),
            precision,
            Patience { bold_steps: 2, tolerance, sweeps },
        );
    }

    /// The expansions at which the searches of this slot and the next have ended.
    #[inline(always)]
    fn pair(
        &self,
        slot: usize,
        precision: Precision,
    ) -> Expansion<Bundle<Doubles<B>, 2>, Bundle<Level<'_, B>, 2>> {
        let both = [slot, (slot + 1).min(self.slots.len() - 1)];
        let q = bundle!(k => self.level.of(self.slots[both[k]].group));
        Expansion::new(q, bundle!(k => self.searches[both[k]].x), precision)
    }

    /// Turns the slots into zones. Where no enclosure is proved, the whole gap is one.
    #[inline(always)]
    fn enclose(&mut self) {
        let precision = self.precision;
        for first in (0..self.slots.len()).step_by(2) {
            let (low, high) = self.pair(first, precision).enclose().ends();
            for k in 0..2 {
                if let Some(Slot { span, is_gap: true, .. }) = self.slots.get_mut(first + k) {
                    *span = Zone {
                        left: low.0[k].larger(span.left),
                        right: high.0[k].smaller(span.right),
                    };
                }
            }
        }
        self.zones.clear();
        let mut next = 0;
        for (g, group) in self.groups.iter_mut().enumerate() {
            let Zone { left: mut reached, right: hi } = group.interval;
            self.zones.push(Zone { left: reached, right: reached });
            while let Some(slot) = self.slots.get(next)
                && slot.group == g
            {
                // Other lanes get an empty zone, at the end of their last.
                let left = slot.wanted.select(slot.span.left, reached);
                reached = slot.wanted.select(slot.span.right, reached);
                self.zones.push(Zone { left, right: reached });
                next += 1;
            }
            self.zones.push(Zone { left: hi, right: hi });
            group.zones_end = self.zones.len();
        }
    }
}
