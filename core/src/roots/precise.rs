//! The Ehrlich-Aberth iteration with as many bits as it takes, for the simple roots that doubles
//! leave unsettled. Only positions and the polynomial's values need the bits; steps, gaps and
//! bounds need range alone.

use super::aberth::{Approximation, Crowd, correction};
use super::cluster;
use super::evidence::{Evidence, Root, TOLERANCE};
use super::scaled::Scaled;
use super::values::Values;
use crate::arith::wide::Wide;
use crate::arith::{Pair, Real};
use crate::error::{Error, Result};
use crate::exact::{Dyadic, Truncating, ensure_numbers};
use crate::{scheme, workspace};

const FIRST_BITS: usize = 192;
/// Sweeps between looks for clusters, towards which the iteration only creeps.
const SWEEPS_PER_ROUND: usize = 16;

/// Work left, in steps of Horner's scheme at FIRST_BITS. It is counted and not timed, so that
/// every machine gives up at the same place.
pub struct Budget(pub u64);

impl Budget {
    /// A minute or so for clusters, and 32 sweeps over all roots.
    pub fn for_degree(degree: usize) -> Budget {
        Budget((1 << 29) + 64 * (degree as u64).pow(2))
    }

    fn spend(&mut self, steps: usize, bits: usize) -> Result {
        let size = (bits / FIRST_BITS) as u64;
        self.0 =
            self.0.checked_sub(steps as u64 * size * size.isqrt()).ok_or(Error::NoConvergence)?;
        Ok(())
    }
}

/// A polynomial with integer coefficients, and the precision at which it is evaluated.
pub struct Evaluator<'a> {
    a: &'a [Dyadic],
    magnitudes: Vec<Wide>,
    pub bits: usize,
    budget: &'a mut Budget,
}

impl<'a> Evaluator<'a> {
    fn new(a: &'a [Dyadic], budget: &'a mut Budget) -> Result<Self> {
        let magnitudes = workspace::collected(a.iter().map(|c| c.to_wide().norm()))?;
        Ok(Evaluator { a, magnitudes, bits: FIRST_BITS, budget })
    }

    /// The lowest Taylor coefficients at `z`, and a bound on the error of the first.
    pub fn expand(&mut self, z: &Dyadic, orders: usize) -> Result<(Vec<Dyadic>, Wide)> {
        let (a, degree, bits) = (self.a, self.a.len() - 1, self.bits);
        self.budget.spend(degree * orders, bits)?;
        let mut t = workspace::filled(a[degree].clone(), orders)?;
        scheme::complete(
            degree,
            |i| a[i].clone(),
            &Truncating { point: z, bits },
            &mut t[..],
            orders,
        );
        let scale = scheme::evaluate(degree, |i| self.magnitudes[i], &z.to_wide().norm());
        Ok((t, scale * Wide::new(8.0 * degree as f64, -(bits as i64))))
    }
}

pub struct Point {
    pub z: Dyadic,
    /// Once it is settled.
    pub evidence: Option<Evidence<Wide>>,
}

impl Point {
    /// Set off from `z` by an amount that depends on `index`, since two points that coincide
    /// would never part.
    pub fn near(z: Scaled<f64>, index: usize) -> Point {
        let (z, nudge) = (z.to_dyadic(), Pair { re: 3.0, im: 2.0 }.scaled((index + 1) as f64));
        Point { z: &z + &(&z * &nudge.into()).times_two_to(-80), evidence: None }
    }

    fn stepped(&self, step: Pair<Wide>, bits: usize) -> Dyadic {
        self.z.add_within(&-&(&self.z * &Scaled::from(step).to_dyadic()), bits)
    }
}

fn is_proof(evidence: &Evidence<Wide>, degree: usize) -> bool {
    evidence.error(degree).is_below(TOLERANCE.into())
}

/// The roots of `a`, which are all simple, from what `aberth` made of them.
pub fn finish(a: &[Dyadic], first: &[Approximation], budget: &mut Budget) -> Result<Vec<Root>> {
    let degree = first.len();
    if first.iter().all(|z| z.settled) {
        return workspace::collected(first.iter().map(|z| z.root(degree)));
    }
    // A mantissa's two parts can be a thousand bits apart.
    ensure_numbers(3 * degree, 1200)?;
    let mut points = workspace::collected(first.iter().enumerate().map(|(index, z)| {
        let Evidence { newton, doubt, gap } = z.evidence;
        let newton = Pair { re: newton.re.into(), im: newton.im.into() };
        let evidence = Some(Evidence { newton, doubt: doubt.into(), gap: gap.into() });
        if z.settled {
            Point { z: z.position.to_dyadic(), evidence }
        } else {
            Point::near(z.position, index)
        }
    }))?;
    let mut evaluator = Evaluator::new(a, budget)?;

    // Each round spends from the budget, which is what ends the loop at worst.
    while let unsettled @ 1.. = points.iter().filter(|point| point.evidence.is_none()).count() {
        ensure_numbers(8 * unsettled + 64, evaluator.bits)?;
        workspace::ensure(512 * degree)?;
        cluster::restart_all(&mut points, &mut evaluator)?;
        let mut needs_bits = workspace::filled(false, degree)?;
        for _ in 0..SWEEPS_PER_ROUND {
            for (i, needs_bits) in needs_bits.iter_mut().enumerate() {
                if points[i].evidence.is_none() && !*needs_bits {
                    *needs_bits = improve(&mut points, i, &mut evaluator)?;
                }
            }
        }
        if needs_bits.contains(&true) {
            evaluator.bits *= 2;
        }
    }

    let mut roots = workspace::with_capacity(degree)?;
    roots.extend(points.iter().filter_map(|point| {
        let (evidence, z) = (point.evidence?, point.z.to_wide());
        Some(Root {
            position: point.stepped(evidence.newton, usize::MAX).to_wide().into(),
            error: evidence.error(degree).to_f64(),
            on_axis: z.im.abs().is_below(evidence.axis_band(z)),
            above_axis: z.im.mantissa > 0.0,
        })
    }));
    Ok(roots)
}

/// `points[i].z` less each point in turn.
pub fn differences(points: &[Point], i: usize) -> impl ExactSizeIterator<Item = Pair<Wide>> {
    points.iter().map(move |other| (&points[i].z - &other.z).to_wide())
}

/// Settles point i, or moves it. Returns true if it can do neither at this precision.
fn improve(points: &mut [Point], i: usize, evaluator: &mut Evaluator) -> Result<bool> {
    let (degree, z) = (points.len(), points[i].z.to_wide());
    let (t, noise) = evaluator.expand(&points[i].z, 2)?;
    let values = Values { p: t[0].to_wide(), slope: (&t[1] * &points[i].z).to_wide(), noise };

    let offsets = workspace::collected(differences(points, i))?;
    let others = || offsets.iter().enumerate().filter(|&(j, _)| j != i);
    let nearest =
        others().fold(z.norm_sqr(), |nearest, (_, offset)| nearest.smaller(offset.norm_sqr()));
    let gap = (nearest / z.norm_sqr()).sqrt();

    let evidence = Evidence::new(&values, gap, degree);
    if is_proof(&evidence, degree) {
        points[i].evidence = Some(evidence);
        // Those settled earlier measured their gaps to where this point was then.
        for (j, offset) in others() {
            let Point { z, evidence } = &mut points[j];
            *evidence = evidence.and_then(|earlier| {
                let gap = earlier.gap.smaller((offset.norm_sqr() / z.to_wide().norm_sqr()).sqrt());
                Some(Evidence { gap, ..earlier }).filter(|now| is_proof(now, degree))
            });
        }
        return Ok(false);
    }
    if values.p.norm().is_below(noise) {
        return Ok(true);
    }
    let pull = others()
        .fold(Pair { re: Wide::ZERO, im: Wide::ZERO }, |sum, (_, &offset)| sum + z / offset);
    let step = correction(&values, &Crowd { pull, gap });
    let next = step.norm_1().mantissa.is_finite().then(|| points[i].stepped(step, evaluator.bits));
    points[i].z = next.filter(|z| !z.is_zero()).unwrap_or_else(|| Point::near(z.into(), i).z);
    Ok(false)
}

#[test]
fn the_budget_is_that_of_the_manual() {
    let mut budget = Budget::for_degree(1000);
    assert_eq!(budget.0, 536_870_912 + 64_000_000);
    // Sixteen times the bits cost 16^1.5 times the work.
    budget = Budget(5 * 64 + 7);
    assert!(budget.spend(5, 16 * FIRST_BITS).is_ok() && budget.spend(7, FIRST_BITS).is_ok());
    assert!(budget.spend(1, FIRST_BITS).is_err());
}

#[test]
fn noise_bounds_the_error_of_a_value() {
    let a: Vec<Dyadic> = (1..=200).map(|i| f64::from(i).into()).collect();
    let mut budget = Budget(2 * 199 * 20);
    let mut evaluator = Evaluator::new(&a, &mut budget).unwrap();
    for k in 1..=20 {
        let z = Dyadic::from(Pair { re: 0.9 + 0.01 * f64::from(k), im: 0.003 });
        let (t, noise) = evaluator.expand(&z, 2).unwrap();
        let error = &t[0] - &scheme::evaluate(199, |i| a[i].clone(), &z);
        assert!(!error.is_zero() && error.to_wide().norm().is_below(noise), "{k}");
    }
    assert_eq!(budget.0, 0);
}

#[test]
fn a_proof_is_withdrawn_when_a_neighbour_settles_too_near() {
    // The roots are 1 and 1 + 2^-20, and the first point is 2^-30 from its own.
    let (n, step) = (2f64.powi(20), 2f64.powi(-30));
    let a = [n + 1.0, -2.0 * n - 1.0, n].map(Dyadic::from);
    let newton = Pair { re: step.into(), im: Wide::ZERO };
    let alone = Evidence { newton, doubt: Wide::ZERO, gap: 1.0.into() };
    assert!(is_proof(&alone, 2));
    let mut points = [
        Point { z: (1.0 + step).into(), evidence: Some(alone) },
        Point { z: (1.0 + 1.0 / n).into(), evidence: None },
    ];
    improve(&mut points, 1, &mut Evaluator::new(&a, &mut Budget(9)).unwrap()).unwrap();
    assert!(points[0].evidence.is_none() && points[1].evidence.is_some());
}
