//! The Ehrlich-Aberth iteration in doubles, with one root to a lane.
//!
//! Every root of a sweep sees the others where they were before it, and adds them up in the order
//! of their indices. So nothing depends on the width of a vector.

use super::evidence::{Evidence, Root, TOLERANCE};
use super::scaled::{Scaled, Term};
use super::start::starting_points;
use super::values::{Doubled, Values, values};
use crate::arith::{Pair, Real, Step, U, two_to};
use crate::error::Result;
use crate::simd::{Backend, Doubles, Task, dispatch};
use crate::workspace;

/// For each of the two precisions. Ten is usual; what is left goes to more bits.
const MOST_SWEEPS: usize = 200;

#[derive(Clone, Copy)]
pub struct Approximation {
    pub position: Scaled<f64>,
    /// Taken at `position`, if `settled`.
    pub evidence: Evidence<f64>,
    pub settled: bool,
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

/// The degree is at least 1, and neither end of `a` is zero.
pub fn solve(a: &[Term]) -> Result<Vec<Approximation>> {
    dispatch(Solve(a))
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

struct Solve<'a>(&'a [Term]);

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    /// Plain arithmetic, until it has no more to give.
    Approach,
    /// Compensated arithmetic, until there is proof or it has no more to give.
    Settle,
}

/// An approximation that is still moving, and where it goes when the sweep is over.
#[derive(Clone, Copy)]
struct Mover {
    index: usize,
    next: Scaled<f64>,
    done: bool,
}

impl Task for Solve<'_> {
    type Output = Result<Vec<Approximation>>;

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) -> Self::Output {
        let (a, degree) = (self.0, self.0.len() - 1);
        let mut all = workspace::with_capacity(degree)?;
        let mut movers = workspace::with_capacity(degree)?;
        let evidence = Evidence { newton: Pair { re: 0.0, im: 0.0 }, doubt: 1.0, gap: 1.0 };
        starting_points(
            a,
            #[inline(always)]
            |position| all.push(Approximation { position, evidence, settled: false }),
        )?;

        let mut sweeps = 0;
        for stage in [Stage::Approach, Stage::Settle] {
            enlist(&all, &mut movers);
            sweeps = 0;
            while !movers.is_empty() && sweeps < MOST_SWEEPS {
                for group in movers.chunks_mut(Doubles::<B>::LANES) {
                    match stage {
                        Stage::Approach => approach(backend, a, &all, group),
                        Stage::Settle => settle(backend, a, &mut all, group),
                    }
                }
                let mut kept = 0;
                for k in 0..movers.len() {
                    let mover = movers[k];
                    all[mover.index].position = mover.next;
                    movers[kept] = mover;
                    kept += usize::from(!mover.done);
                }
                movers.truncate(kept);
                sweeps += 1;
            }
        }
        if sweeps > 1 {
            // Some have moved since others were settled, whose gaps are therefore out of date.
            measure_gaps(backend, &mut all, &mut movers);
        }
        Ok(all)
    }
}

/// Withdraws the proofs that the gaps no longer bear out.
#[inline(always)]
fn measure_gaps<B: Backend>(backend: B, all: &mut [Approximation], movers: &mut Vec<Mover>) {
    let degree = all.len();
    enlist(all, movers);
    for group in movers.chunks(Doubles::<B>::LANES) {
        let (z, index) = gather(backend, group);
        let gaps = crowd(all, z, index).gap;
        for (mover, &gap) in group.iter().zip(gaps.lanes()) {
            let z = &mut all[mover.index];
            z.evidence.gap = gap;
            z.settled &= z.evidence.error(degree) <= TOLERANCE;
        }
    }
}

fn enlist(all: &[Approximation], movers: &mut Vec<Mover>) {
    movers.clear();
    movers.extend(all.iter().enumerate().map(|(index, z)| Mover {
        index,
        next: z.position,
        done: false,
    }));
}

/// Positions and indices. Spare lanes repeat the last of the group.
#[inline(always)]
fn gather<B: Backend>(backend: B, group: &[Mover]) -> (Scaled<Doubles<B>>, Doubles<B>) {
    macro_rules! lanes {
        ($mover:ident => $value:expr) => {
            Doubles::from_fn(
                backend,
                #[inline(always)]
                |k| {
                    let $mover = &group[k.min(group.len() - 1)];
                    $value
                },
            )
        };
    }
    let mantissa =
        Pair { re: lanes!(m => m.next.mantissa.re), im: lanes!(m => m.next.mantissa.im) };
    (
        Scaled { mantissa, exponent: lanes!(m => m.next.exponent) },
        lanes!(m => m.index as u32 as f64),
    )
}

#[inline(always)]
fn lane<B: Backend>(v: Pair<Doubles<B>>, k: usize) -> Pair<f64> {
    Pair { re: v.re.lanes()[k], im: v.im.lanes()[k] }
}

#[inline(always)]
fn crowd<B: Backend>(
    all: &[Approximation],
    z: Scaled<Doubles<B>>,
    mut index: Doubles<B>,
) -> Crowd<Doubles<B>> {
    let v = z.exponent;
    let (zero, one, span) = (v.constant(0.0), v.constant(1.0), v.constant(200.0));
    let size = z.mantissa.norm_sqr();
    let (mut sum, mut nearest) = (Pair { re: zero, im: zero }, size);
    for Approximation { position: other, .. } in all {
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
fn approach<B: Backend>(backend: B, a: &[Term], all: &[Approximation], group: &mut [Mover]) {
    let (z, index) = gather(backend, group);
    let (values, crowd) = (values::<B, Pair<_>>(a, z), crowd(all, z, index));
    let step = correction(&values, &crowd);
    // Convergence is cubic: after a step this small, one compensated Newton step finishes.
    let done = exhausted(&values, step, crowd.gap * index.constant(two_to(-15)));
    let next = moved(z, step, &values);
    for (k, mover) in group.iter_mut().enumerate() {
        mover.next =
            Scaled { mantissa: lane(next.mantissa, k), exponent: next.exponent.lanes()[k] };
        mover.done = done.lanes()[k] != 0.0;
    }
}

#[inline(always)]
fn settle<B: Backend>(backend: B, a: &[Term], all: &mut [Approximation], group: &mut [Mover]) {
    let (z, index) = gather(backend, group);
    let (values, crowd) = (values::<B, Doubled<_>>(a, z), crowd(all, z, index));
    let evidence = Evidence::new(&values, crowd.gap, all.len());
    let (error, step) = (evidence.error(all.len()), correction(&values, &crowd));
    let (done, next) = (exhausted(&values, step, index.constant(2.0 * U)), moved(z, step, &values));
    for (k, mover) in group.iter_mut().enumerate() {
        let z = &mut all[mover.index];
        z.evidence = Evidence {
            newton: lane(evidence.newton, k),
            doubt: evidence.doubt.lanes()[k],
            gap: crowd.gap.lanes()[k],
        };
        z.settled = error.lanes()[k] <= TOLERANCE;
        mover.done = z.settled || done.lanes()[k] != 0.0;
        if !mover.done {
            mover.next =
                Scaled { mantissa: lane(next.mantissa, k), exponent: next.exponent.lanes()[k] };
        }
    }
}

#[test]
fn the_evidence_is_true_of_ill_conditioned_roots() {
    use crate::exact::Dyadic;
    use crate::scheme::complete;
    // Wilkinson's polynomials, whose coefficients need both halves of a term.
    let (mut a, mut checked) = (vec![Dyadic::from(1.0)], 0);
    for n in 1..=32 {
        a.insert(0, Dyadic::default());
        for i in 0..n {
            a[i] = a[i + 1].step(&Dyadic::from(-0.1 * n as f64), &a[i]);
        }
        let all = solve(&a.iter().map(Term::from).collect::<Vec<_>>()).unwrap();
        for Approximation { position, evidence, .. } in
            all.iter().filter(|z| z.evidence.doubt < 1.0)
        {
            let (z, mut t) = (position.to_dyadic(), [a[n].clone(), a[n].clone()]);
            complete(n, |i| a[i].clone(), &z, &mut t[..], 2);
            let miss = &t[0].divided(&(&t[1] * &z), 200) - &evidence.newton.into();
            assert!(miss.over_two_to(0).norm() <= evidence.doubt, "{n}");
            let distances =
                all.iter().map(|other| (&other.position.to_dyadic() - &z).to_wide().norm());
            let limit = z.to_wide().norm() * (0.999 * evidence.gap).into();
            assert_eq!(distances.filter(|distance| distance.is_below(limit)).count(), 1, "{n}");
            checked += 1;
        }
    }
    assert!(checked > 500, "{checked}");
}

#[test]
fn a_proof_is_withdrawn_when_a_neighbour_has_come_too_near() {
    let evidence = Evidence { newton: Pair { re: two_to(-30), im: 0.0 }, doubt: 0.0, gap: 1.0 };
    assert!(evidence.error(3) <= TOLERANCE);
    let mut all = [1.0, 1.0 + two_to(-20), -1.0].map(|re| Approximation {
        position: Scaled { mantissa: Pair { re, im: 0.0 }, exponent: 0.0 },
        evidence,
        settled: true,
    });
    measure_gaps(pulp::Scalar::new(), &mut all, &mut Vec::new());
    assert_eq!(all.map(|z| z.settled), [false, false, true]);
}
