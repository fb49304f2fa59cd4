//! The first zones of the cascade, from formulas for the roots of a low derivative.

use super::{Cascade, Zone};
use crate::arith::Real;
use crate::arith::bundle::bundle;
use crate::roots::real::enclosure::Lanes;
use crate::roots::real::formulas;
use crate::simd::Backend;

impl<B: Backend> Cascade<B> {
    /// Sets the zones of the quartic derivative, if the formulas prove them in every lane.
    #[inline(always)]
    pub(super) fn start_at_quartic(&mut self) -> bool {
        self.differentiate(4);
        self.zones.clear();
        let mut failed = 0;
        for (g, group) in self.groups.iter_mut().enumerate() {
            let (q, Zone { left: mut reached, right: hi }) = (self.level.of(g), group.interval);
            let ([left, right], proved) = formulas::quartic_zones(bundle!(i => q.head(i)).0);
            failed |= (!(proved | group.unsettled)).bits();
            self.zones.push(Zone { left: reached, right: reached });
            for k in 0..4 {
                // A root that is lacking or outside leaves an empty zone.
                let inside = left[k].at_most(hi) & reached.at_most(right[k]);
                let left = inside.select(left[k].larger(reached), reached);
                reached = inside.select(right[k].smaller(hi), reached);
                let len = self.zones.len() + usize::from(inside.any());
                self.zones.push(Zone { left, right: reached });
                self.zones.truncate(len);
            }
            self.zones.push(Zone { left: hi, right: hi });
            group.zones_end = self.zones.len();
        }
        failed == 0
    }

    /// The constant derivative has no zones but the interval's ends.
    #[inline(always)]
    pub(super) fn start_at_constant(&mut self) {
        self.zones.clear();
        for group in &mut self.groups {
            let Zone { left: lo, right: hi } = group.interval;
            self.zones.push(Zone { left: lo, right: lo });
            self.zones.push(Zone { left: hi, right: hi });
            group.zones_end = self.zones.len();
        }
    }
}
