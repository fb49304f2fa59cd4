//! Proves a level's sign on each zone, and so finds the gaps that hold a root.

use super::bracket::{End, Search};
use super::{Cascade, Slot, Zone};
use crate::arith::{Real, rarely, two_to};
use crate::roots::real::enclosure::{Expansion, Lanes, Precision};
use crate::simd::{Backend, Doubles, Mask};

impl<B: Backend> Cascade<B> {
    #[inline(always)]
    pub(super) fn find_slots(&mut self, is_last: bool) {
        let precision = self.precision;
        self.slots.clear();
        self.searches.clear();
        let mut first = 0;
        for (g, group) in self.groups.iter_mut().enumerate() {
            let (q, zones) = (self.level.of(g), &self.zones[first..group.zones_end]);
            first = group.zones_end;
            let mut unsettled = group.unsettled;
            let (zero, none) = (zones[0].left.constant(0.0), Mask::none(zones[0].left.backend()));
            let mut last = Edge { end: End { x: zones[0].left, value: zero }, doubt: none };
            for (z, &zone) in zones.iter().enumerate() {
                let at = Expansion::new(q, zone.left, precision);
                let doubt = !(at.keeps_sign(zone.right - zone.left) | unsettled);
                let mut edges = [
                    Edge { end: End { x: zone.left, value: at.t[0] }, doubt },
                    Edge { end: End { x: zone.right, value: at.t[0] }, doubt },
                ];
                let keep = !is_last && doubt.any();
                if keep {
                    rarely();
                    let next = if z + 1 < zones.len() { zones[z + 1].left } else { zone.right };
                    for (edge, limit) in edges.iter_mut().zip([last.end.x, next]) {
                        edge.widen(q, limit, precision);
                    }
                }
                let (left, right) = (last.end, edges[0].end);
                let is_open = left.x.below(right.x);
                let unproved =
                    if is_last { doubt } else { is_open & (last.doubt | edges[0].doubt) };
                unsettled = unsettled | unproved;
                last = edges[1];
                if self.slots.remaining_capacity() < 2 {
                    unsettled = !none;
                    break;
                }
                if z > 0 {
                    let changes = left.value.below(zero) ^ right.value.below(zero);
                    let wanted = changes & is_open & !unsettled;
                    let span = Zone { left: left.x, right: right.x };
                    // Pushed in any case, to spare a branch that could not be predicted.
                    let len = self.slots.len() + usize::from(wanted.any());
                    self.slots.push(Slot { span, wanted, group: g, is_gap: true });
                    self.searches.push(Search::new(left, right, wanted));
                    self.slots.truncate(len);
                    self.searches.truncate(len);
                }
                if keep {
                    let span = Zone { left: right.x, right: last.end.x };
                    self.searches.push(Search::new(right, right, none));
                    self.slots.push(Slot { span, wanted: doubt, group: g, is_gap: false });
                }
            }
            group.unsettled = unsettled;
        }
    }
}

/// One end of a zone, and where the sign of q there is not proved.
#[derive(Clone, Copy)]
struct Edge<B: Backend> {
    end: End<B>,
    doubt: Mask<B>,
}

impl<B: Backend> Edge<B> {
    /// Moves the lanes in doubt towards `limit`: far enough to show the sign beside a fourfold root.
    #[inline(always)]
    fn widen(&mut self, q: impl Lanes<Doubles<B>>, limit: Doubles<B>, precision: Precision) {
        let End { x, value } = self.end;
        let part = x.constant(two_to(if precision == Precision::Plain { -10 } else { -21 }));
        let length = x.abs().mul_add(part, (limit - x).abs() * x.constant(two_to(-30)));
        let moved = limit.larger(x - length).smaller(x + length);
        let at = Expansion::new(q, moved, precision);
        self.end = End { x: self.doubt.select(moved, x), value: self.doubt.select(at.t[0], value) };
        self.doubt = self.doubt & !at.keeps_sign(x.constant(0.0));
    }
}

#[cfg(test)]
mod tests;
