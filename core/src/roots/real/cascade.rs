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

use super::local::{Expansion, LEAST_LEADING, Lanes, Precision, clipped};
use super::search::{End, Patience, Search, converge};
use super::{formulas, quadratic};
use crate::arith::bundle::{Bundle, bundle};
use crate::arith::compensated::two_product;
use crate::arith::{Real, rarely, two_to};
use crate::simd::{Backend, Doubles, Mask};
use arrayvec::ArrayVec;

pub const MOST_DEGREE: usize = 30;
const MOST_GROUPS: usize = 8;
/// Vectors of coefficients, and gaps, that all groups have between them.
pub const ROOM: usize = 64;

/// How many vectors of polynomials are taken at once.
pub const fn groups_for(degree: usize) -> usize {
    let groups = ROOM / (degree + 2);
    if groups < MOST_GROUPS { groups } else { MOST_GROUPS }
}

/// A group's polynomials at one level. `N` is the degree, or 0 if it is not a constant.
#[derive(Clone, Copy)]
pub struct Level<'a, B: Backend, const N: usize> {
    degree: usize,
    heads: &'a [Doubles<B>],
    /// Empty where the heads are exact, or the precision is plain.
    tails: &'a [Doubles<B>],
}

impl<'a, B: Backend, const N: usize> Level<'a, B, N> {
    #[inline(always)]
    pub fn coefficients(self) -> &'a [Doubles<B>] {
        &self.heads[..=self.degree]
    }
}

impl<B: Backend, const N: usize> Lanes<Doubles<B>> for Level<'_, B, N> {
    const UNROLLED: bool = N > 0;
    #[inline(always)]
    fn degree(self) -> usize {
        if N == 0 { self.degree } else { N }
    }
    #[inline(always)]
    fn head(self, i: usize) -> Doubles<B> {
        self.heads[i]
    }
    #[inline(always)]
    fn tail(self, i: usize) -> Option<Doubles<B>> {
        if N == 0 { self.tails.get(i).copied() } else { None }
    }
}

impl<B: Backend, const N: usize, const K: usize> Lanes<Bundle<Doubles<B>, K>>
    for Bundle<Level<'_, B, N>, K>
{
    const UNROLLED: bool = N > 0;
    #[inline(always)]
    fn degree(self) -> usize {
        self.0[0].degree()
    }
    #[inline(always)]
    fn head(self, i: usize) -> Bundle<Doubles<B>, K> {
        bundle!(k => self.0[k].heads[i])
    }
    #[inline(always)]
    fn tail(self, i: usize) -> Option<Bundle<Doubles<B>, K>> {
        if self.0[0].tail(i).is_some() { Some(bundle!(k => self.0[k].tails[i])) } else { None }
    }
}

#[derive(Clone, Copy)]
pub struct Zone<B: Backend> {
    pub left: Doubles<B>,
    pub right: Doubles<B>,
}

/// A gap in which some lane has a root, or a zone that some lane keeps.
#[derive(Clone, Copy)]
pub struct Slot<B: Backend> {
    span: Zone<B>,
    pub wanted: Mask<B>,
    pub group: usize,
    is_gap: bool,
}

/// One vector of polynomials.
#[derive(Clone, Copy)]
pub struct Group<B: Backend> {
    interval: Zone<B>,
    /// Where its zones end in the list.
    zones_end: usize,
    pub unsettled: Mask<B>,
}

type Pool<B> = ArrayVec<Doubles<B>, ROOM>;

/// Each group's coefficients, padded to at least four.
pub struct Coefficients<B: Backend> {
    heads: Pool<B>,
    tails: Pool<B>,
    degree: usize,
}

impl<B: Backend> Coefficients<B> {
    #[inline(always)]
    pub fn of<const N: usize>(&self, group: usize) -> Level<'_, B, N> {
        let len = (if N == 0 { self.degree } else { N }).max(3) + 1;
        let tails = if N != 0 || self.tails.is_empty() {
            &[][..]
        } else {
            &self.tails[group * len..][..len]
        };
        Level { degree: self.degree, heads: &self.heads[group * len..][..len], tails }
    }
}

pub struct Cascade<B: Backend> {
    precision: Precision,
    degree: usize,
    input: Pool<B>,
    pub level: Coefficients<B>,
    pub groups: ArrayVec<Group<B>, MOST_GROUPS>,
    pub zones: ArrayVec<Zone<B>, { ROOM + 2 * MOST_GROUPS }>,
    /// By group, and then ascending.
    pub slots: ArrayVec<Slot<B>, ROOM>,
    /// One for each slot.
    searches: ArrayVec<Search<B>, ROOM>,
}

/// Runs `$body` with `$name` a constant: the degree where that has code of its own, and else 0.
/// Without vectors, more code would only make the library larger.
macro_rules! by_degree {
    ($degree:expr, $precision:expr, $name:ident => $body:expr) => {
        'done: {
            if const { Doubles::<B>::LANES > 1 } && ($degree, $precision) == (5, Precision::Plain) {
                const $name: usize = 5;
                break 'done ($body);
            }
            const $name: usize = 0;
            $body
        }
    };
}
pub(super) use by_degree;

impl<B: Backend> Cascade<B> {
    #[inline(always)]
    pub fn new() -> Self {
        Cascade {
            precision: Precision::Plain,
            degree: 0,
            input: Pool::new(),
            level: Coefficients { heads: Pool::new(), tails: Pool::new(), degree: 0 },
            groups: ArrayVec::new(),
            zones: ArrayVec::new(),
            slots: ArrayVec::new(),
            searches: ArrayVec::new(),
        }
    }

    #[inline(always)]
    pub fn reset(&mut self, degree: usize, precision: Precision) {
        (self.degree, self.precision) = (degree, precision);
        self.input.clear();
        self.groups.clear();
    }

    /// Adds a vector of polynomials, and the interval in which their roots are wanted.
    #[inline(always)]
    pub fn add(&mut self, coefficient: impl Fn(usize) -> Doubles<B>, (lo, hi): (f64, f64)) {
        let (degree, first) = (self.degree, self.input.len());
        for i in 0..degree + 1 {
            self.input.push(coefficient(i));
        }
        let (heads, leading) = (&self.input[first..], self.input[first + degree]);
        let mut ends = (leading.constant(lo), leading.constant(hi));
        if lo.abs().larger(hi.abs()) > 16.0 {
            ends = clipped(Level::<B, 0> { degree, heads, tails: &[] }, ends);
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
    pub fn climb(&mut self, last: usize) {
        let is_plain = self.precision == Precision::Plain;
        let solved = if const { Doubles::<B>::LANES > 1 }
            && is_plain
            && self.degree > 4
            && self.start_at_quartic()
        {
            4
        } else {
            self.start(is_plain && self.degree > 2)
        };
        for degree in solved + 1..=last {
            by_degree!(degree, self.precision, N => {
                self.differentiate::<N>(degree);
                self.find_slots::<N>(degree == self.degree);
                self.iterate::<N>(degree == self.degree);
                if degree < self.degree {
                    self.enclose::<N>();
                }
            });
        }
    }

    /// Sets the zones of the quartic derivative, if the formulas prove them in every lane.
    #[inline(always)]
    fn start_at_quartic(&mut self) -> bool {
        self.differentiate::<4>(4);
        self.zones.clear();
        let mut failed = 0;
        for (g, group) in self.groups.iter_mut().enumerate() {
            let (q, Zone { left: mut reached, right: hi }) =
                (self.level.of::<4>(g), group.interval);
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

    /// Sets the zones of the quadratic derivative or of the constant one, and returns its degree.
    #[inline(always)]
    fn start(&mut self, at_quadratic: bool) -> usize {
        if at_quadratic {
            self.differentiate::<2>(2);
        }
        self.zones.clear();
        for (g, group) in self.groups.iter_mut().enumerate() {
            let Zone { left: lo, right: hi } = group.interval;
            self.zones.push(Zone { left: lo, right: lo });
            if at_quadratic {
                let found = quadratic::solve(self.level.of::<2>(g));
                group.unsettled = group.unsettled | !found.proved;
                let (mut reached, end) = (lo, found.has_no_root.select(lo, hi));
                for (left, right) in found.zones {
                    let left = left.larger(reached).smaller(end);
                    reached = right.larger(left).smaller(end);
                    self.zones.push(Zone { left, right: reached });
                }
            }
            self.zones.push(Zone { left: hi, right: hi });
            group.zones_end = self.zones.len();
        }
        2 * usize::from(at_quadratic)
    }

    /// The precision, which is a constant wherever the degree is.
    #[inline(always)]
    fn precision<const N: usize>(&self) -> Precision {
        if N == 0 { self.precision } else { Precision::Plain }
    }

    /// Sets the level to the derivative of order k over k!, which has this degree.
    #[inline(always)]
    fn differentiate<const N: usize>(&mut self, degree: usize) {
        let (degree, k) = (if N == 0 { degree } else { N }, self.degree - degree);
        let with_tails = self.precision::<N>() == Precision::Compensated;
        let level = &mut self.level;
        level.degree = degree;
        level.heads.clear();
        level.tails.clear();
        for g in 0..self.groups.len() {
            let a = &self.input[g * (self.degree + 1) + k..][..degree + 1];
            for (i, &binomial) in BINOMIALS[k][..degree.max(3) + 1].iter().enumerate() {
                let (head, tail) = match a.get(i) {
                    Some(&c) => two_product(c, c.constant(binomial)),
                    None => (a[0].constant(0.0), a[0].constant(0.0)),
                };
                level.heads.push(head);
                if with_tails {
                    level.tails.push(tail);
                }
            }
        }
    }

    #[inline(always)]
    fn find_slots<const N: usize>(&mut self, is_last: bool) {
        let precision = self.precision::<N>();
        self.slots.clear();
        self.searches.clear();
        let mut first = 0;
        for (g, group) in self.groups.iter_mut().enumerate() {
            let (q, zones) = (self.level.of::<N>(g), &self.zones[first..group.zones_end]);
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

    #[inline(always)]
    fn iterate<const N: usize>(&mut self, is_last: bool) {
        let precision = self.precision::<N>();
        // The step after the last cubes its length, and so does the enclosure's own.
        let (tolerance, sweeps) = match (precision, self.degree, is_last) {
            (Precision::Compensated, ..) => (two_to(-20), 80),
            (_, ..=4, false) => (two_to(-5), 10),
            (_, ..=4, true) | (_, ..=12, false) => (two_to(-8), 10),
            _ => (two_to(-11), 14),
        };
        let (level, slots) = (&self.level, &self.slots[..]);
        converge(
            &mut self.searches,
            #[inline(always)]
            |chosen| bundle!(k => level.of::<N>(slots[chosen[k]].group)),
            precision,
            Patience { start_inside: false, bold_steps: 2, tolerance, sweeps },
        );
    }

    /// The expansions at which the searches of this slot and the next have ended.
    #[inline(always)]
    pub fn pair<const N: usize>(
        &self,
        slot: usize,
        precision: Precision,
    ) -> Expansion<Bundle<Doubles<B>, 2>, Bundle<Level<'_, B, N>, 2>> {
        let both = [slot, (slot + 1).min(self.slots.len() - 1)];
        let q = bundle!(k => self.level.of::<N>(self.slots[both[k]].group));
        Expansion::new(q, bundle!(k => self.searches[both[k]].x), precision)
    }

    /// Turns the slots into zones. Where no enclosure is proved, the whole gap is one.
    #[inline(always)]
    fn enclose<const N: usize>(&mut self) {
        let precision = self.precision::<N>();
        for first in (0..self.slots.len()).step_by(2) {
            let (low, high) = self.pair::<N>(first, precision).enclose().ends();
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

/// `BINOMIALS[k][i]` is C(k + i, k). Those in use are exact.
static BINOMIALS: [[f64; MOST_DEGREE + 1]; MOST_DEGREE] = {
    let mut table = [[1.0; MOST_DEGREE + 1]; MOST_DEGREE];
    let mut entry = MOST_DEGREE + 1;
    while entry < MOST_DEGREE * (MOST_DEGREE + 1) {
        let (k, i) = (entry / (MOST_DEGREE + 1), entry % (MOST_DEGREE + 1));
        if i > 0 {
            table[k][i] = table[k - 1][i] + table[k][i - 1];
        }
        entry += 1;
    }
    table
};

#[test]
fn a_compensated_derivative_has_exact_coefficients() {
    // 3 times 0.1 is rounded, and the slope of 0.1 x^3 - (3 * 0.1) x at 1 is just that error.
    let (a, backend) = ([0.0, -(3.0 * 0.1), 0.0, 0.1], pulp::Scalar::new());
    let mut cascade = Cascade::new();
    cascade.reset(3, Precision::Compensated);
    cascade.add(|i| Doubles::splat(backend, a[i]), (0.0, 2.0));
    cascade.differentiate::<0>(2);
    let (q, x) = (cascade.level.of::<0>(0), Doubles::splat(backend, 1.0));
    let alone = Expansion::new(q, x, Precision::Compensated).t[0];
    let bundled = Expansion::new(Bundle([q]), Bundle([x]), Precision::Compensated).t[0].0[0];
    assert_eq!([alone.lanes()[0], bundled.lanes()[0]], [-two_to(-55); 2]);
}
