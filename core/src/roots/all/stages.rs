//! The order of the stages, cheapest first.

use super::big_numbers;
use super::big_numbers::approximation::Point;
use super::big_numbers::aside::Window;
use super::big_numbers::evaluate::Budget;
use super::extended_range::Term;
use super::iterate::Iteration;
use super::iterate::sweep::{Approximation, Stage};
use crate::arith::Pair;
use crate::error::{Error, Result};
use crate::exact::{Dyadic, integers, is_plainly_squarefree, squarefree};
use crate::{Complex64, workspace};

/// All roots of a factor, which are simple. Each is settled, or cannot lie in the window.
pub enum Settled {
    InDoubles(Vec<Approximation>),
    InBigNumbers(Vec<Point>),
}

/// Takes a factor's coefficients, or None if it is the whole; its multiplicity; and its roots.
pub type Take<'a> = &'a mut dyn FnMut(Option<Vec<Dyadic>>, usize, Settled) -> Result;

/// Hands over the factors one by one. If the budget runs out first, it returns the best that doubles
/// find for all roots. The degree is at least 1, and neither end of `a` is zero.
pub fn solve<T: Copy + Into<Complex64>>(
    a: &[T],
    window: Option<Window>,
    mut budget: Budget,
    take: Take,
) -> Result<Option<Vec<Approximation>>> {
    let a = a.iter().map(|&c| Pair::from(c.into()));
    let terms = workspace::collected(a.clone().map(Term::from))?;
    let iteration = Iteration::begin(&terms)?;
    let exactly = || integers(a.clone().map(Dyadic::from));
    // The iteration only creeps towards a repeated root and never proves it, so that is asked now.
    if !iteration.is_settled()
        && (iteration.suspects_repeats() || !is_plainly_squarefree(a.clone())?)
    {
        return match by_factors(&exactly()?, window, &mut budget, take) {
            Err(Error::NoConvergence) => iteration.finish(true).map(Some),
            outcome => outcome.map(|()| None),
        };
    }
    let first = iteration.finish(true)?;
    let roots = if is_settled(&first) {
        Settled::InDoubles(first)
    } else {
        match big_numbers::finish(&exactly()?, &first, window, &mut budget) {
            Err(Error::NoConvergence) => return Ok(Some(first)),
            points => Settled::InBigNumbers(points?),
        }
    };
    take(None, 1, roots).map(|()| None)
}

/// Splits `a`, which has exponents of zero, by the multiplicity of its roots, and solves each factor.
pub fn by_factors(a: &[Dyadic], window: Option<Window>, budget: &mut Budget, take: Take) -> Result {
    for factor in squarefree(a)? {
        let f = factor.coefficients;
        let terms = workspace::collected(f.iter().map(Term::from))?;
        let iteration = Iteration::begin(&terms)?;
        let exact = iteration.is_settled() || terms.iter().zip(&f).all(|(term, c)| term.equals(c));
        let first = iteration.finish(exact)?;
        let roots = if is_settled(&first) {
            Settled::InDoubles(first)
        } else {
            Settled::InBigNumbers(big_numbers::finish(&f, &first, window, budget)?)
        };
        take((f.len() < a.len()).then_some(f), factor.multiplicity, roots)?;
    }
    Ok(())
}

fn is_settled(all: &[Approximation]) -> bool {
    all.iter().all(|z| z.stage == Stage::Settled)
}

#[test]
fn a_window_spares_the_work_on_other_roots() {
    // (x^40 - 1)^2 + 1e-300 x has forty pairs of roots 1e-150 apart. One of them is real.
    let mut a = [0.0; 81];
    (a[0], a[1], a[40], a[80]) = (1.0, 1e-300, -2.0, 1.0);
    let settled = |window| {
        let mut count = 0;
        let unproved = solve(&a, window, Budget(200_000), &mut |_, _, roots| {
            let Settled::InBigNumbers(points) = roots else { panic!("in doubles") };
            count = points.iter().filter(|point| point.evidence.is_some()).count();
            Ok(())
        });
        unproved.unwrap().is_none().then_some(count)
    };
    assert_eq!([None, Some((2.0, 3.0)), Some((-2.0, 0.0))].map(settled), [None, Some(0), Some(2)]);
}
