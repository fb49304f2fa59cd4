//! Closes in on the one root of a monotonic stretch. Nothing here needs to be proved.
//!
//! Laguerre's step converges from a critical point, where Newton's and Halley's cannot start, and
//! from anywhere if all roots are real. Where it leaves the bracket, bisection takes over.

use crate::arith::Real;
use crate::arith::bundle::{Bundle, bundle};
use crate::roots::real::enclosure::{Expansion, Lanes, Precision};
use crate::simd::{Backend, Doubles, Mask};

/// Searches that take their steps together.
const ABREAST: usize = 4;

#[derive(Clone, Copy)]
pub struct Search<B: Backend> {
    /// Always within the first bracket.
    pub x: Doubles<B>,
    low: Doubles<B>,
    high: Doubles<B>,
    /// The sign of q at `low`, as 1 or -1.
    before: Doubles<B>,
}

/// One end of a stretch.
#[derive(Clone, Copy)]
pub struct End<B: Backend> {
    pub x: Doubles<B>,
    pub value: Doubles<B>,
}

impl<B: Backend> Search<B> {
    /// Starts from the end with the smaller value, which is the one on the root's own scale. Lanes
    /// that are not `wanted` stay at the left end.
    #[inline(always)]
    pub fn new(left: End<B>, right: End<B>, wanted: Mask<B>) -> Self {
        let high = wanted.select(right.x, left.x);
        let x = right.value.abs().if_below(left.value.abs(), high, left.x);
        Search { x, low: left.x, high, before: x.constant(1.0).times_sign_of(left.value) }
    }
}

/// How long to search.
#[derive(Clone, Copy)]
pub struct Patience {
    /// The first steps, which every search needs, neither narrow the bracket nor test anything.
    pub bold_steps: usize,
    /// A search ends with a step this small, relative both to x and to the distance in which the
    /// slope changes.
    pub tolerance: f64,
    pub sweeps: usize,
}

type Abreast<B> = Bundle<Doubles<B>, ABREAST>;

/// Laguerre's step, and its divisor. `before` picks its direction.
#[inline(always)]
fn towards_root<R: Real>([t0, t1, t2]: [R; 3], n: f64, before: R) -> (R, R) {
    let root = t1 * t1.constant(n - 1.0);
    let square = root.mul_add(root, t0 * t1.constant(-2.0 * n * (n - 1.0)) * t2);
    let divisor = t1.abs() + square.abs().sqrt();
    (t0 * before * t0.constant(n) / divisor, divisor)
}

/// Takes a step in each of the `chosen` searches, among which one may repeat. Returns a bit for each
/// that has not ended.
#[inline(always)]
fn step<B: Backend>(
    searches: &mut [Search<B>],
    chosen: [usize; ABREAST],
    q: impl Lanes<Abreast<B>>,
    precision: Precision,
    Patience { bold_steps, tolerance, .. }: Patience,
) -> u64 {
    let (mut x, n) = (bundle!(k => searches[chosen[k]].x), q.degree() as u32 as f64);
    macro_rules! all {
        ($field:ident) => {
            bundle!(k => searches[chosen[k]].$field)
        };
    }
    for _ in 0..bold_steps {
        let (step, _) = towards_root(Expansion::new(q, x, Precision::Plain).t, n, all!(before));
        x = (x + step).larger(all!(low)).smaller(all!(high));
    }
    let t = Expansion::new(q, x, precision).t;
    let (step, divisor) = towards_root(t, n, all!(before));
    // The product with zero keeps a divisor that has overflowed from passing for convergence.
    let zero = x.constant(0.0);
    let next = divisor.mul_add(zero, x) + step;
    let ahead = t[0] * all!(before);
    let (low, high) = (zero.if_below(ahead, x, all!(low)), zero.if_below(ahead, all!(high), x));
    let mut moving = 0;
    // Backward, so that no store can be taken for an update of what was loaded: the masked stores
    // that would come of it are slow.
    for k in (0..ABREAST).rev() {
        let (x, next, low, high) = (x.0[k], next.0[k], low.0[k], high.0[k]);
        let usable = low.at_most(next) & next.at_most(high);
        let next = usable.select(next, (low + high) * x.constant(0.5));
        let search = &mut searches[chosen[k]];
        (search.x, search.low, search.high) = (next, low, high);
        let length = (next - x).abs() * x.constant(1.0 / tolerance);
        let moves = x.abs().below(length) | t[1].0[k].abs().below(length * t[2].0[k].abs());
        moving |= u64::from(moves.any()) << chosen[k];
    }
    moving
}

/// Steps until all of up to 64 searches have ended. `q` gives the polynomials of those chosen.
#[inline(always)]
pub fn converge<B: Backend, Q: Lanes<Abreast<B>>>(
    searches: &mut [Search<B>],
    q: impl Fn([usize; ABREAST]) -> Q,
    precision: Precision,
    mut patience: Patience,
) {
    let mut moving = u64::MAX.checked_shr(64 - searches.len() as u32).unwrap_or(0);
    for _ in 0..patience.sweeps {
        let mut rest = std::mem::take(&mut moving);
        while rest != 0 {
            let mut chosen = [rest.trailing_zeros() as usize; ABREAST];
            for k in 1..ABREAST {
                rest &= rest.wrapping_sub(1);
                chosen[k] = if rest == 0 { chosen[0] } else { rest.trailing_zeros() as usize };
            }
            rest &= rest.wrapping_sub(1);
            moving |= step(searches, chosen, q(chosen), precision, patience);
        }
        if moving == 0 {
            break;
        }
        patience.bold_steps = 0;
    }
}
