//! The Ehrlich-Aberth iteration in doubles: where it starts, and which sweeps follow which.

pub mod evaluate;
pub mod multiword;
pub mod sweep;

use super::extended_range::{Scaled, Term};
use super::proof::Evidence;
use super::start::circles::starting_points;
use super::start::formulas::guess;
use crate::arith::Pair;
use crate::error::Result;
use crate::simd::fused;
use crate::workspace;
use sweep::{Approximation, Stage, sweep};

/// For each stage. Ten is usual; what is left goes to the next.
const MOST_SWEEPS: usize = 200;
/// Sweeps in two words that settle all roots of a well-conditioned polynomial.
const FIRST_SWEEPS: usize = 2;

pub struct Iteration<'a> {
    a: &'a [Term],
    /// By index.
    positions: Vec<Scaled<f64>>,
    /// In no order.
    pub all: Vec<Approximation>,
    /// Whether the start came from a formula.
    guessed: bool,
    /// Whether any has moved since the gaps of those that are settled were measured.
    stale: bool,
}

impl<'a> Iteration<'a> {
    /// Goes as far as most polynomials need. The degree is at least 1, and neither end of `a` is
    /// zero.
    pub fn begin(a: &'a [Term]) -> Result<Self> {
        let mut positions = workspace::with_capacity(a.len() - 1)?;
        #[allow(clippy::redundant_closure)] // Only a closure can be marked for inlining.
        fused(
            a,
            &mut positions,
            #[inline(always)]
            |a, positions| guess(a, positions),
        );
        let (all, guessed) = (workspace::with_capacity(a.len() - 1)?, !positions.is_empty());
        let mut iteration = Iteration { a, positions, all, guessed, stale: false };
        if guessed {
            iteration.enlist(Stage::Doubled);
        } else {
            iteration.approach()?;
        }
        if !iteration.suspects_repeats() {
            iteration.run(Stage::Doubled, FIRST_SWEEPS);
        }
        if iteration.is_settled() {
            iteration.review();
        }
        Ok(iteration)
    }

    pub fn is_settled(&self) -> bool {
        self.all.iter().all(|z| z.stage == Stage::Settled)
    }

    /// Whether a formula has put two points in one place, where no sweep would part them.
    pub fn suspects_repeats(&self) -> bool {
        let (z, key) =
            (&self.positions, |z: &Scaled<f64>| (z.mantissa.re, z.mantissa.im, z.exponent));
        self.guessed && (1..z.len()).any(|k| z[..k].iter().any(|other| key(other) == key(&z[k])))
    }

    /// Goes as far as doubles can. Three words are tried if the terms are `exact`.
    pub fn finish(mut self, exact: bool) -> Result<Vec<Approximation>> {
        if self.is_settled() {
            return Ok(self.all);
        }
        if self.guessed {
            // A guess is symmetric about the real axis, and the iteration could not leave that.
            self.approach()?;
        }
        self.run(Stage::Doubled, MOST_SWEEPS);
        for z in self.all.iter_mut().filter(|z| z.stage == Stage::Doubled) {
            z.stage = Stage::Tripled;
        }
        // The second round is for proofs that the first review withdraws.
        for _ in 0..2 {
            self.run(Stage::Tripled, if exact { MOST_SWEEPS / 2 } else { 0 });
            self.review();
        }
        Ok(self.all)
    }

    /// From Bini's circles, as far as plain arithmetic leads.
    fn approach(&mut self) -> Result {
        self.positions.clear();
        fused(
            self.a,
            &mut self.positions,
            #[inline(always)]
            |a, positions| {
                starting_points(
                    a,
                    #[inline(always)]
                    |z| positions.push(z),
                )
            },
        )?;
        self.enlist(Stage::Approach);
        self.run(Stage::Approach, MOST_SWEEPS);
        self.all.iter_mut().for_each(|z| z.stage = Stage::Doubled);
        self.stale = false;
        Ok(())
    }

    fn enlist(&mut self, stage: Stage) {
        let evidence = Evidence { newton: Pair { re: 0.0, im: 0.0 }, doubt: 1.0, gap: 1.0 };
        let places = self.positions.iter().zip(0..);
        self.all.clear();
        self.all.extend(places.map(|(&position, index)| Approximation {
            position,
            evidence,
            index,
            stage,
        }));
    }

    /// Sweeps those at `stage` until they have all left it.
    fn run(&mut self, stage: Stage, most_sweeps: usize) {
        let mut movers = &mut self.all[..];
        for _ in 0..most_sweeps {
            let mut count = 0;
            for k in 0..movers.len() {
                if movers[k].stage == stage {
                    if k != count {
                        movers.swap(k, count);
                    }
                    count += 1;
                }
            }
            if count == 0 {
                break;
            }
            movers = &mut movers[..count];
            sweep(self.a, &self.positions, stage, movers);
            for z in movers.iter().filter(|z| z.stage != Stage::Settled) {
                self.positions[z.index as usize] = z.position;
                self.stale = true;
            }
        }
    }

    /// Measures the gaps again, if they are out of date.
    fn review(&mut self) {
        if self.stale {
            self.run(Stage::Settled, 1);
            self.stale = false;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{Step, two_to};
    use crate::exact::Dyadic;
    use crate::scheme::complete;

    /// The product of x - k / 10 for k up to n, rounded to `words` doubles.
    fn wilkinson(n: usize, words: usize) -> (Vec<Term>, Vec<Dyadic>) {
        let mut a = vec![Dyadic::from(1.0)];
        for k in 1..=n {
            a.insert(0, Dyadic::default());
            for i in 0..k {
                a[i] = a[i + 1].step(&Dyadic::from(-0.1 * k as f64), &a[i]);
            }
        }
        let rounded = |c: &Dyadic| {
            (0..words).fold(Dyadic::default(), |sum, _| &sum + &(c - &sum).to_f64().into())
        };
        let a: Vec<Dyadic> = a.iter().map(rounded).collect();
        (a.iter().map(Term::from).collect(), a)
    }

    /// Returns how many are settled.
    fn check_evidence(terms: &[Term], a: &[Dyadic], exact: bool) -> usize {
        let (n, all) = (a.len() - 1, Iteration::begin(terms).unwrap().finish(exact).unwrap());
        let settled = || all.iter().filter(|z| z.stage == Stage::Settled);
        for Approximation { position, evidence, .. } in settled() {
            let (z, mut t) = (position.to_dyadic(), [a[n].clone(), a[n].clone()]);
            complete(n, |i| a[i].clone(), &z, &mut t[..], 2);
            let miss = &t[0].divided(&(&t[1] * &z), 200) - &evidence.newton.into();
            assert!(miss.over_two_to(0).norm() <= evidence.doubt, "{n}");
            assert!(evidence.error(n) <= two_to(-55), "{n}");
            let distances =
                all.iter().map(|other| (&other.position.to_dyadic() - &z).to_wide().norm());
            let limit = z.to_wide().norm() * (0.999 * evidence.gap).into();
            assert_eq!(distances.filter(|distance| distance.is_below(limit)).count(), 1, "{n}");
        }
        settled().count()
    }

    #[test]
    fn the_evidence_is_true_of_ill_conditioned_roots() {
        for n in 1..=44 {
            // Rounding to one word leaves a condition near 1 / U, which three words settle.
            let (terms, a) = wilkinson(n, 1);
            assert_eq!(check_evidence(&terms, &a, true), n);
            let (terms, a) = wilkinson(n, 2);
            assert!(check_evidence(&terms, &a, true) == n || n > 36, "{n}");
            // These terms lack a part of their coefficients, which only two words allow for.
            let (terms, a) = wilkinson(n, 4);
            assert!(check_evidence(&terms, &a, false) == n || n > 18, "{n}");
        }
    }

    #[test]
    fn a_proof_is_withdrawn_when_a_neighbour_has_come_too_near() {
        let evidence = Evidence { newton: Pair { re: two_to(-30), im: 0.0 }, doubt: 0.0, gap: 1.0 };
        let place = |re| Scaled { mantissa: Pair { re, im: 0.0 }, exponent: 0.0 };
        let positions = [1.0, 1.0 + two_to(-20), -1.0].map(place).to_vec();
        let mut iteration =
            Iteration { a: &[], positions, all: Vec::new(), guessed: false, stale: true };
        iteration.enlist(Stage::Settled);
        iteration.all.iter_mut().for_each(|z| z.evidence = evidence);
        iteration.review();
        let stages: Vec<_> = iteration.all.iter().map(|z| z.stage).collect();
        assert_eq!(stages, [Stage::Tripled, Stage::Tripled, Stage::Settled]);
    }

    #[test]
    fn a_guess_that_fails_is_given_up() {
        // x^2 + 1 from two real points.
        let a = [1.0, 0.0, 1.0].map(|re| Term::from(Pair { re, im: 0.0 }));
        let positions = [1.5, -1.25]
            .map(|re| Scaled { mantissa: Pair { re, im: 0.0 }, exponent: 0.0 })
            .to_vec();
        let mut iteration =
            Iteration { a: &a, positions, all: Vec::new(), guessed: true, stale: false };
        iteration.enlist(Stage::Doubled);
        assert!(iteration.finish(true).unwrap().iter().all(|z| z.stage == Stage::Settled));
    }
}
