//! The Ehrlich-Aberth iteration with as many bits as it takes, for the simple roots that doubles
//! leave unsettled. Only positions and the polynomial's values need the bits; steps, gaps and
//! bounds need range alone.

pub mod approximation;
pub mod aside;
pub mod cluster;
pub mod evaluate;

use super::iterate::sweep::{Approximation, Crowd, correction};
use super::proof::Evidence;
use crate::arith::wide::Wide;
use crate::arith::{Pair, Real};
use crate::error::Result;
use crate::exact::{Dyadic, ensure_numbers};
use crate::workspace;
use approximation::{Point, differences, is_proof, measure_again};
use aside::Window;
use evaluate::{Budget, Evaluator};

/// Sweeps between looks for clusters, towards which the iteration only creeps.
const SWEEPS_PER_ROUND: usize = 16;

/// Settles the roots of `a`, which are all simple, from what `iterate` made of them. With a
/// `window`, it leaves unsettled what cannot lie there.
pub fn finish(
    a: &[Dyadic],
    first: &[Approximation],
    window: Option<Window>,
    budget: &mut Budget,
) -> Result<Vec<Point>> {
    let degree = first.len();
    // A mantissa's two parts can be a thousand bits apart.
    ensure_numbers(3 * degree, 1200)?;
    let mut points = workspace::collected(first.iter().map(Point::from))?;
    let mut evaluator = Evaluator::new(a, budget)?;
    // Each turn spends from the budget, which is what ends the loops at worst.
    loop {
        ensure_numbers(64, evaluator.bits + 1200)?;
        let aside = match window {
            Some(window) => aside::survey(&mut points, window, &mut evaluator)?,
            None => workspace::filled(false, degree)?,
        };
        if wanted(&points, &aside) == 0 {
            return Ok(points);
        }
        settle(&mut points, &aside, &mut evaluator)?;
    }
}

fn wanted(points: &[Point], aside: &[bool]) -> usize {
    points.iter().zip(aside).filter(|&(point, aside)| point.evidence.is_none() && !aside).count()
}

/// Settles all that are not `aside`.
fn settle(points: &mut [Point], aside: &[bool], evaluator: &mut Evaluator) -> Result {
    while let unsettled @ 1.. = wanted(points, aside) {
        ensure_numbers(8 * unsettled + 64, evaluator.bits)?;
        workspace::ensure(512 * points.len())?;
        cluster::restart_all(points, aside, evaluator)?;
        let mut needs_bits = workspace::filled(false, points.len())?;
        for _ in 0..SWEEPS_PER_ROUND {
            for (i, needs_bits) in needs_bits.iter_mut().enumerate() {
                if points[i].evidence.is_none() && !aside[i] && !*needs_bits {
                    *needs_bits = improve(points, i, evaluator)?;
                }
            }
        }
        if needs_bits.contains(&true) {
            evaluator.bits *= 2;
        }
    }
    Ok(())
}

/// Settles point i, or moves it. Returns true if it can do neither at this precision.
fn improve(points: &mut [Point], i: usize, evaluator: &mut Evaluator) -> Result<bool> {
    let (degree, z) = (points.len(), points[i].z.to_wide());
    let values = evaluator.values(&points[i].z)?;

    let offsets = workspace::collected(differences(points, i))?;
    let others = || offsets.iter().enumerate().filter(|&(j, _)| j != i);
    let nearest =
        others().fold(z.norm_sqr(), |nearest, (_, offset)| nearest.smaller(offset.norm_sqr()));
    let gap = (nearest / z.norm_sqr()).sqrt();

    let evidence = Evidence::new(&values, gap);
    if is_proof(&evidence, degree) {
        points[i].evidence = Some(evidence);
        measure_again(points, i, &offsets);
        return Ok(false);
    }
    if values.p.norm().is_below(values.noise) {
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

#[test]
fn a_proof_needs_the_tolerance_and_measures_the_true_gap() {
    use super::proof::TOLERANCE;
    let with_doubt = |doubt: f64| Evidence {
        newton: Pair { re: Wide::ZERO, im: Wide::ZERO },
        doubt: (doubt * TOLERANCE).into(),
        gap: 1.0.into(),
    };
    assert!(is_proof(&with_doubt(0.999), 2) && !is_proof(&with_doubt(1.001), 2));

    // (x - 4) (x - 5) (x + 8). A gap is relative to its own point, and at most 1.
    let a = [160.0, -52.0, -1.0, 1.0].map(Dyadic::from);
    let mut points = [4.0, 5.0, -8.0].map(|z| Point { z: z.into(), evidence: None });
    for i in 0..3 {
        improve(&mut points, i, &mut Evaluator::new(&a, &mut Budget(9)).unwrap()).unwrap();
    }
    for (point, gap) in points.iter().zip([0.25, 0.2, 1.0]) {
        assert!((point.evidence.unwrap().gap.to_f64() - gap).abs() < 1e-15);
    }
}
