//! One sweep of the Ehrlich-Aberth iteration in doubles, with one root to a lane.
//!
//! Every root of a sweep sees the others where they were before it, and adds them up in the order
//! of their indices. So nothing depends on the width of a vector, or on the number of threads.

use super::evaluate::{Values, values};
use super::multiword::{Doubled, Tripled};
use crate::arith::{Pair, Real, Step, U, two_to};
use crate::roots::all::extended_range::{Scaled, Term};
use crate::roots::all::proof::{Evidence, Root, TOLERANCE};
use crate::simd::{Backend, Doubles, Task, dispatch};
use crate::threads;
use std::sync::{Mutex, PoisonError};

/// What an approximation waits for. Each arithmetic goes on until it has no more to give.
#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Stage {
    /// Plain arithmetic, which proves nothing.
    Approach,
    /// Two words, which prove a root of condition up to some 1e13.
    Doubled,
    /// Three words, for up to some 1e28.
    Tripled,
    /// Big numbers.
    Beyond,
    /// Nothing. A sweep of these only measures their gaps again.
    Settled,
}

#[derive(Clone, Copy)]
pub struct Approximation {
    pub position: Scaled<f64>,
    /// Taken at `position`, if it is settled.
    pub evidence: Evidence<f64>,
    /// Its place among the positions that a sweep sees.
    pub index: u32,
    pub stage: Stage,
}

impl Approximation {
    /// For one that is settled.
    #[inline(always)]
    pub fn root(&self, degree: usize) -> Root {
        let z = self.position.mantissa;
        Root {
            position: Scaled { mantissa: z - z * self.evidence.newton, ..self.position },
            error: self.evidence.error(degree),
            on_axis: z.im.abs() < self.evidence.axis_band(z),
            above_axis: z.im > 0.0,
        }
    }
}

/// The sum of z / (z - other) over the other approximations, and the gap to the nearest.
pub struct Crowd<R> {
    pub pull: Pair<R>,
    pub gap: R,
}

/// The Aberth step, relative to z: Newton's, for p with the other approximations divided out.
#[inline(always)]
pub fn correction<R: Real>(values: &Values<R>, crowd: &Crowd<R>) -> Pair<R> {
    values.p / (values.slope - values.p * crowd.pull)
}

/// Moves `movers`, which are all at `stage`, against the positions `all`.
#[inline(always)]
pub fn sweep(a: &[Term], all: &[Scaled<f64>], stage: Stage, movers: &mut [Approximation]) {
    let operations = match stage {
        Stage::Approach => 50,
        Stage::Doubled => 120,
        Stage::Tripled => 200,
        Stage::Beyond | Stage::Settled => 20,
    };
    let (count, cost) = (movers.len(), operations * all.len());
    if !threads::could_help(count, cost) {
        return dispatch(Sweep { a, all, stage, movers });
    }
    let rest = Mutex::new(movers);
    threads::share(count, cost, &|share| {
        let taken =
            rest.lock().unwrap_or_else(PoisonError::into_inner).split_off_mut(..share.len());
        dispatch(Sweep { a, all, stage, movers: taken.expect("the shares add up to the count") });
    });
}

struct Sweep<'a> {
    a: &'a [Term],
    all: &'a [Scaled<f64>],
    stage: Stage,
    movers: &'a mut [Approximation],
}

impl Task for Sweep<'_> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) {
        let Sweep { a, all, stage, movers } = self;
        for group in movers.chunks_mut(Doubles::<B>::LANES) {
            let (z, index) = gather(backend, group);
            let crowd = crowd(all, z, index);
            let values = match stage {
                Stage::Approach => {
                    approach(z, &values::<B, Pair<_>>(a, z), &crowd, group);
                    continue;
                }
                Stage::Doubled => values::<B, Doubled<_>>(a, z),
                Stage::Tripled => values::<B, Tripled<_>>(a, z),
                Stage::Beyond | Stage::Settled => {
                    review(crowd.gap.lanes(), all.len(), group);
                    continue;
                }
            };
            settle(z, &values, &crowd, all.len(), group);
        }
    }
}

/// Positions and indices. Spare lanes repeat the last of the group. Filling each lane by its number
/// would compile to gather instructions, which a low degree feels.
#[inline(always)]
fn gather<B: Backend>(backend: B, group: &[Approximation]) -> (Scaled<Doubles<B>>, Doubles<B>) {
    let (last, others) = group.split_last().expect("no group is empty");
    let Scaled { mantissa, exponent } = last.position;
    let mut re = Doubles::splat(backend, mantissa.re);
    let (mut im, mut exponent) = (re.constant(mantissa.im), re.constant(exponent));
    let mut index = re.constant(last.index.into());
    for z in others.iter().rev() {
        re = re.shift_in(z.position.mantissa.re);
        im = im.shift_in(z.position.mantissa.im);
        exponent = exponent.shift_in(z.position.exponent);
        index = index.shift_in(z.index.into());
    }
    (Scaled { mantissa: Pair { re, im }, exponent }, index)
}

#[inline(always)]
fn lane<B: Backend>(v: Pair<Doubles<B>>, k: usize) -> Pair<f64> {
    Pair { re: v.re.lanes()[k], im: v.im.lanes()[k] }
}

#[inline(always)]
fn crowd<B: Backend>(
    all: &[Scaled<f64>],
    z: Scaled<Doubles<B>>,
    mut index: Doubles<B>,
) -> Crowd<Doubles<B>> {
    let v = z.exponent;
    let (zero, one, span) = (v.constant(0.0), v.constant(1.0), v.constant(200.0));
    let size = z.mantissa.norm_sqr();
    let (mut sum, mut nearest) = (Pair { re: zero, im: zero }, size);
    for other in all {
        // Beyond 2^200 either way, how much larger or smaller the other is makes no difference.
        let ratio = (v.constant(other.exponent) - z.exponent).smaller(span).larger(-span).exp2();
        let re = v.constant(-other.mantissa.re).mul_add(ratio, z.mantissa.re);
        let im = v.constant(-other.mantissa.im).mul_add(ratio, z.mantissa.im);
        // The small term keeps a coincidence finite. A lane's own entry then adds 0, and is kept
        // out of the gap by its index, which has counted down to 0.
        let distance = re.mul_add(re, im.mul_add(im, v.constant(two_to(-800))));
        let inverse = one / distance;
        sum = Pair { re: re.step(&inverse, &sum.re), im: (-im).step(&inverse, &sum.im) };
        nearest = nearest.smaller(index.abs().if_below(one, size, distance));
        index = index - one;
    }
    Crowd { pull: z.mantissa * sum, gap: (nearest / size).sqrt() }
}

/// z (1 - step), or z where `p` is no more than noise. A step that is not finite, or that lands
/// on zero, gives way to an arbitrary turn.
#[inline(always)]
fn moved<B: Backend>(
    z: Scaled<Doubles<B>>,
    step: Pair<Doubles<B>>,
    values: &Values<Doubles<B>>,
) -> Scaled<Doubles<B>> {
    let (v, w) = (z.exponent, z.mantissa);
    let (stepped, turned) = (w - w * step, w * Pair { re: v.constant(0.6), im: v.constant(0.7) });
    let size = stepped.norm_1();
    let usable = size.if_below(v.constant(two_to(200)), size, v.constant(0.0));
    let (least, residual) = (v.constant(two_to(-200)), values.p.norm_1());
    let re = residual.if_below(values.noise, w.re, least.if_below(usable, stepped.re, turned.re));
    let im = residual.if_below(values.noise, w.im, least.if_below(usable, stepped.im, turned.im));
    let shift = re.abs().larger(im.abs()).exponent();
    Scaled { mantissa: Pair { re, im }.scaled((-shift).exp2()), exponent: z.exponent + shift }
}

/// 1 where `p` is noise or the step is below `small`, and else 0.
#[inline(always)]
fn exhausted<R: Real>(values: &Values<R>, step: Pair<R>, small: R) -> R {
    let (zero, one) = (small.constant(0.0), small.constant(1.0));
    values.p.norm_1().if_below(values.noise, one, step.norm_1().if_below(small, one, zero))
}

#[inline(always)]
fn place<B: Backend>(z: &Scaled<Doubles<B>>, k: usize) -> Scaled<f64> {
    Scaled { mantissa: lane(z.mantissa, k), exponent: z.exponent.lanes()[k] }
}

/// Convergence is cubic: after a step of this share of the gap, one Newton step finishes.
const LAST_STEP: f64 = two_to(-15);

#[inline(always)]
fn approach<B: Backend>(
    z: Scaled<Doubles<B>>,
    values: &Values<Doubles<B>>,
    crowd: &Crowd<Doubles<B>>,
    group: &mut [Approximation],
) {
    let step = correction(values, crowd);
    let done = exhausted(values, step, crowd.gap * crowd.gap.constant(LAST_STEP));
    let next = moved(z, step, values);
    for (k, mover) in group.iter_mut().enumerate() {
        mover.position = place(&next, k);
        mover.stage = if done.lanes()[k] != 0.0 { Stage::Doubled } else { Stage::Approach };
    }
}

/// Settles each of the group where it is, or moves it.
#[inline(always)]
fn settle<B: Backend>(
    z: Scaled<Doubles<B>>,
    values: &Values<Doubles<B>>,
    crowd: &Crowd<Doubles<B>>,
    degree: usize,
    group: &mut [Approximation],
) {
    let (v, evidence) = (crowd.gap, Evidence::new(values, crowd.gap));
    let error = evidence.error(degree);
    let mut all_settled = true;
    for (k, mover) in group.iter_mut().enumerate() {
        if error.lanes()[k] <= TOLERANCE {
            let (doubt, gap) = (evidence.doubt.lanes()[k], evidence.gap.lanes()[k]);
            mover.evidence = Evidence { newton: lane(evidence.newton, k), doubt, gap };
            mover.stage = Stage::Settled;
        } else {
            all_settled = false;
        }
    }
    if all_settled {
        return;
    }
    let step = correction(values, crowd);
    let (spent, next) = (exhausted(values, step, v.constant(2.0 * U)), moved(z, step, values));
    // Where the noise alone rules out a proof, another sweep in two words would only show that.
    let small = v.constant(TOLERANCE).if_below(
        evidence.doubt,
        v * v.constant(LAST_STEP),
        v.constant(2.0 * U),
    );
    let outgrown = exhausted(values, step, small.larger(v.constant(2.0 * U)));
    for (k, mover) in group.iter_mut().enumerate() {
        mover.stage = match mover.stage {
            Stage::Settled => continue,
            Stage::Doubled if outgrown.lanes()[k] != 0.0 => Stage::Tripled,
            Stage::Tripled if spent.lanes()[k] != 0.0 => Stage::Beyond,
            stage => stage,
        };
        mover.position = place(&next, k);
    }
}

/// Withdraws the proofs that the gaps no longer bear out.
#[inline(always)]
fn review(gaps: &[f64], degree: usize, group: &mut [Approximation]) {
    for (z, &gap) in group.iter_mut().zip(gaps) {
        z.evidence.gap = gap;
        let holds = z.evidence.error(degree) <= TOLERANCE;
        z.stage = if holds { Stage::Settled } else { Stage::Tripled };
    }
}
