//! Cuts the interval into cells, one to a lane, until each is proved to hold no root or at most one.
//! A cut takes time linear in the degree, and roots far from the interval cost nothing.
//!
//! Let t_k be the Taylor coefficients at a cell's centre c as computed, for k < K, and M_k those at
//! X = |c| + r of the polynomial with coefficients |a_i| + FLOOR. For |h| <= r,
//!
//!   |p(c + h) - sum of t_k h^k| <= g M_0 + M_K r^K,
//!
//! and p' is within g M_1 + K M_K r^(K - 1) of that sum's derivative. A term meets at most n + 2
//! roundings, counting that of its coefficient, and K more where the sum is evaluated: g = (n + 10) u.
//! An underflow costs 2^-1075 times a power of X up to the n-th, which g FLOOR covers. After an
//! overflow no comparison holds.
//!
//! A cell is empty if t_0 outweighs the rest, or if p is monotonic on it and has one sign at both
//! ends. If p is monotonic a little beyond its ends too, a root that is enclosed there is its only
//! one. So a root on the edge between two cells is no trouble: both find it. An enclosure also proves
//! that no other root rounds to the same double, so equal results are one root.

use super::{Facing, Found, Lone};
use crate::arith::{Real, U, two_to};
use crate::roots::real::enclosure::{Expansion, Jet, LEAST_LEADING, Lanes, Precision, SLACK};
use crate::roots::real::interval::Interval;
use crate::scheme;
use crate::simd::{Backend, Doubles, Mask, Task, dispatch, ones};
use arrayvec::ArrayVec;

const K: usize = 6;
const FLOOR: f64 = LEAST_LEADING;
/// The centres of a cell's parts, in their radii. There are eight on every back end.
const PARTS: [f64; 8] = [-7.0, -5.0, -3.0, -1.0, 1.0, 3.0, 5.0, 7.0];
/// No cell is cut whose radius is under this share of its centre. Then rounding moves a part's centre
/// by under 2^-21 of the part's radius. OVERLAP makes up for that, so the parts cover the whole.
const FINEST: f64 = two_to(-28);
const OVERLAP: f64 = 1.0 + two_to(-20);
const _: () = assert!(OVERLAP - 1.0 > 2.0 * U * PARTS.len() as f64 / FINEST);
/// How far from its centre p must be monotonic for a cell to be solved, in radii.
const REACH: f64 = 1.125;

#[derive(Clone, Copy)]
struct Cell {
    centre: f64,
    radius: f64,
}

impl Cell {
    /// Covers both ends, even if they were rounded.
    fn between(one: f64, other: f64) -> Cell {
        let margin = (one.abs() + other.abs()) * (4.0 * FINEST) + two_to(-500);
        Cell { centre: 0.5 * (one + other), radius: 0.5 * (other - one).abs() + margin }
    }
}

type Cells = ArrayVec<Cell, 96>;
/// Rounded roots, each with the sign of its slope.
type Roots = ArrayVec<(f64, f64), 96>;

pub fn solve(p: &Lone, interval: Interval, found: &mut Found) -> Option<()> {
    let (n, Interval { lo, hi }) = (p.degree(), interval);
    // About the geometric mean of the roots, from the bits as logarithms. Beyond it the highest
    // terms lead, and the reversed polynomial is the one in range.
    let log = |i: usize| p.heads[i].abs().to_bits() as i64;
    let mean = ((log(0) - log(n)) / n as i64).clamp(-400 << 52, 400 << 52);
    let mean = f64::from_bits((1f64.to_bits() as i64 + mean) as u64);
    let furthest = lo.abs().larger(hi.abs());
    let border = if furthest * n as f64 <= mean * (n + 32) as f64 { furthest } else { mean };

    let (mut cells, mut roots, mut cuts) = (Cells::new(), Roots::new(), (32 + 2 * n).min(512));
    for reversed in [false, true] {
        if !reversed && lo <= border && hi >= -border {
            cells.push(Cell::between(lo.larger(-border), hi.smaller(border)));
        }
        if reversed && lo < -border {
            cells.push(Cell::between(1.0 / lo, 1.0 / hi.smaller(-border)));
        }
        if reversed && hi > border {
            cells.push(Cell::between(1.0 / hi, 1.0 / lo.larger(border)));
        }
        if !cells.is_empty() {
            dispatch(Run { p, reversed, cells: &mut cells, cuts: &mut cuts, roots: &mut roots })?;
        }
    }
    for (k, &(x, slope)) in roots.iter().enumerate() {
        if roots[..k].iter().all(|earlier| earlier.0 != x) && p.admits(interval, x, slope)? {
            found.try_push(x).ok()?;
        }
    }
    Some(())
}

struct Run<'a> {
    p: &'a Lone<'a>,
    reversed: bool,
    cells: &'a mut Cells,
    /// How many more may be made.
    cuts: &'a mut usize,
    roots: &'a mut Roots,
}

impl Task for Run<'_> {
    type Output = Option<()>;

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) -> Option<()> {
        let (Run { p, reversed, cells, cuts, roots }, lanes) = (self, Doubles::<B>::LANES);
        let q = Facing { p: *p, reversed, any: Doubles::splat(backend, 0.0) };
        // Each with a guess at its root.
        let mut monotonic = ArrayVec::<(Cell, f64), 96>::new();
        while let Some(whole) = cells.pop() {
            *cuts = cuts
                .checked_sub(1)
                .filter(|_| whole.radius > FINEST * whole.centre.abs() + FLOOR)?;
            let step = whole.radius / PARTS.len() as f64;
            let radius = step * OVERLAP;
            for parts in PARTS.chunks(lanes) {
                let centres = Doubles::load(backend, parts)
                    .mul_add(q.any.constant(step), q.any.constant(whole.centre));
                let verdict = Verdict::new(q, centres, radius);
                if verdict.hopeless.any() {
                    return None;
                }
                let cell = |k: usize| Cell { centre: centres.lanes()[k], radius };
                for k in ones(verdict.open.bits()) {
                    cells.try_push(cell(k)).ok()?;
                }
                for k in ones(verdict.monotonic.bits()) {
                    monotonic.try_push((cell(k), verdict.guess.lanes()[k])).ok()?;
                }
            }
        }
        for chunk in monotonic.chunks(lanes) {
            let field = |k: usize| chunk[k.min(chunk.len() - 1)];
            let (x, slope) = round(
                q,
                Doubles::from_fn(backend, |k| field(k).0.centre),
                Doubles::from_fn(backend, |k| field(k).0.radius),
                Doubles::from_fn(backend, |k| field(k).1),
            )?;
            for k in 0..chunk.len() {
                roots.try_push((x.lanes()[k], slope.lanes()[k])).ok()?;
            }
        }
        Some(())
    }
}

/// A cell that is neither open nor monotonic is empty.
struct Verdict<B: Backend> {
    /// To be cut again.
    open: Mask<B>,
    /// Open, and all of p there is lost in rounding.
    hopeless: Mask<B>,
    /// With a root in it or just beside it.
    monotonic: Mask<B>,
    guess: Doubles<B>,
}

impl<B: Backend> Verdict<B> {
    #[inline(always)]
    fn new(q: Facing<Doubles<B>>, centre: Doubles<B>, radius: f64) -> Self {
        let (n, zero, slack) = (q.degree(), q.any, q.any.constant(SLACK));
        let (r, reach) = (zero.constant(radius), zero.constant(radius * REACH));
        let Jet::<_, K>(t) = scheme::evaluate(
            n,
            #[inline(always)]
            |i| Jet::constant(q.head(i)),
            &centre,
        );
        let Jet::<_, { K + 1 }>(m) = scheme::evaluate(
            n,
            #[inline(always)]
            |i| Jet::constant(q.head(i).abs() + zero.constant(FLOOR)),
            &(centre.abs() + reach),
        );
        // The sums of the terms from the k-th on, over the power of r that they share.
        let (mut rest, mut change, mut ends) = (m[K], zero, [t[K - 1]; 2]);
        let mut bend = m[K] * zero.constant(K as f64);
        for k in (1..K).rev() {
            (rest, change) = (rest * r, change.mul_add(r, t[k].abs()));
            ends = [ends[0].mul_add(-r, t[k - 1]), ends[1].mul_add(r, t[k - 1])];
            if k > 1 {
                bend = bend.mul_add(reach, t[k].abs() * zero.constant(k as f64));
            }
        }
        let g = zero.constant((n as u32 + 10) as f64 * U);
        let (noise, change, slope) = (g * m[0], change * r, t[1].abs());
        let (doubt, bend) = (rest.mul_add(r, noise) * slack, bend.mul_add(reach, g * m[1]) * slack);

        let one_sign =
            doubt.below(ends[0].times_sign_of(t[0])) & doubt.below(ends[1].times_sign_of(t[0]));
        let empty = change.mul_add(slack, doubt).below(t[0].abs()) | (bend.below(slope) & one_sign);
        // With room for Chebyshev's steps to converge, and for the root to be within reach.
        let monotonic = !empty
            & bend.below(slope * zero.constant(0.75))
            & doubt.below(slope * r * zero.constant(1.0 / 64.0));
        let (open, inverse) = (!(empty | monotonic), zero.constant(-1.0) / t[1]);
        let newton = t[0] * inverse;
        let guess =
            centre + (t[2] * inverse * newton).mul_add(newton, newton).larger(-r).smaller(r);
        // Smaller cells have less noise where the magnitudes rise steeply.
        let hopeless = open & (t[0].abs() + change).below(noise) & (m[1] * reach).below(m[0]);
        Verdict { open, hopeless, monotonic, guess }
    }
}

/// The root of each monotonic cell, rounded, and the sign of its slope.
#[inline(always)]
fn round<B: Backend>(
    q: Facing<Doubles<B>>,
    centre: Doubles<B>,
    radius: Doubles<B>,
    mut x: Doubles<B>,
) -> Option<(Doubles<B>, Doubles<B>)> {
    // Short of REACH by far more than the error of a root that can be rounded.
    let limit = radius * x.constant(1.1);
    for _ in 0..8 {
        let next = Expansion::new(q, x, Precision::Plain).enclose().estimate();
        let moves = (radius.smaller(next.abs()) * x.constant(two_to(-9))).below((next - x).abs());
        x = next.larger(centre - limit).smaller(centre + limit);
        if !moves.any() {
            break;
        }
    }
    for _ in 0..3 {
        let (enclosure, root, slope) = q.round_from(x);
        x = enclosure.estimate();
        if !(!(root.abs().below(x.constant(f64::INFINITY)) & (x - centre).abs().below(limit))).any()
        {
            return Some((root, slope));
        }
    }
    None
}

#[cfg(test)]
mod tests;
