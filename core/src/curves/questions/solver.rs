//! Solves a few equations together, so that the cells of short pieces fill the lanes.
//!
//! No step depends on the width of a vector, so neither does an equation's reaching a cap.

use super::cells::{Cell, Examine, Findings, grid};
use super::equation::Equation;
use super::rounding::{self, Round};
use super::{exact, push};
use crate::arith::Real;
use crate::curves::Form;
use crate::error::{Error, Result};
use crate::simd::dispatch;
use crate::sorting::sort;

/// Equations at a time. Each has a bit of a word.
pub const BATCH: usize = 32;
/// Halvings, which come within 2^-64 of a cell's width and so nearer than doubles can tell.
const MOST_ROUNDS: usize = 66;
/// Cells for each coefficient, with a fine one counting as four.
const MOST_CELLS: usize = 128;

#[derive(Default)]
pub struct Solver<'a> {
    equations: Vec<Equation<'a>>,
    cells: Vec<Cell>,
    findings: Findings,
    roots: Vec<f64>,
}

impl<'a> Solver<'a> {
    pub fn alone(equation: Equation<'a>) -> Result<Vec<f64>> {
        let mut solver = Solver::default();
        solver.solve([equation])?;
        solver.roots(0)?;
        Ok(solver.roots)
    }

    /// Does the work in doubles for up to [`BATCH`] equations of one basis.
    #[inline]
    pub fn solve(&mut self, equations: impl IntoIterator<Item = Equation<'a>>) -> Result {
        self.equations.clear();
        self.equations.try_reserve(BATCH / 2).map_err(|_| Error::Memory)?;
        equations.into_iter().try_for_each(|equation| push(&mut self.equations, equation))?;
        self.in_doubles()
    }

    fn in_doubles(&mut self) -> Result {
        let Solver { equations, cells, findings, .. } = self;
        findings.hopeless = 0;
        findings.open.clear();
        findings.brackets.clear();
        let mut degree = 0;
        for (index, equation) in equations.iter().enumerate() {
            let [lo, hi] = equation.interval;
            if equation.row.len() > 1 && lo <= hi {
                degree = degree.max(equation.row.len() - 1);
                grid(index, equation, bounded(equation), &mut findings.open)?;
            }
        }
        let mut spent = [0; BATCH];
        for round in 0.. {
            std::mem::swap(cells, &mut findings.open);
            findings.open.clear();
            if round > 0 {
                for &Cell { equation, fine, .. } in cells.iter() {
                    spent[equation] += if fine { 4 } else { 1 };
                    let most = MOST_CELLS * (equations[equation].row.len() + 8);
                    findings.hopeless |=
                        u64::from(spent[equation] > most || round > MOST_ROUNDS) << equation;
                }
                cells.retain(|cell| findings.hopeless >> cell.equation & 1 == 0);
            }
            if cells.is_empty() {
                break;
            }
            let mut plain = 0;
            for i in 0..cells.len() {
                if !cells[i].fine {
                    cells.swap(plain, i);
                    plain += 1;
                }
            }
            for cells in [&cells[..plain], &cells[plain..]] {
                if !cells.is_empty() {
                    dispatch(Examine { equations, degree, cells, findings })?;
                }
            }
        }
        let Findings { brackets, hopeless, .. } = findings;
        brackets.retain(|bracket| *hopeless >> bracket.equation & 1 == 0);
        if !brackets.is_empty() {
            dispatch(Round { equations, degree, brackets });
        }
        Ok(())
    }

    /// The nearest doubles to the roots of one of the equations, ascending and each once. Big numbers
    /// are spent only on those that are asked for.
    pub fn roots(&mut self, index: usize) -> Result<&[f64]> {
        let (equation, brackets) = (&self.equations[index], &self.findings.brackets);
        self.roots.clear();
        if self.findings.hopeless >> index & 1 == 1 {
            exact::roots(equation, &mut self.roots)?;
        }
        for bracket in brackets.iter().filter(|bracket| bracket.equation == index) {
            if let Some(root) = rounding::root(equation, bracket)? {
                // The sum turns -0 into +0.
                push(&mut self.roots, root + 0.0)?;
            }
        }
        sort(&mut self.roots, f64::total_cmp);
        self.roots.dedup();
        Ok(&self.roots)
    }
}

/// The interval, with an end that is beyond the piece brought in to a bound on the roots, if that is
/// finite. For |v| >= 1, |g[k + 1]| >= |v g[k]| in every basis. So the leading term outweighs all
/// others once |v| is above 1 and above their coefficients' sum over its own.
fn bounded(equation: &Equation) -> [f64; 2] {
    let &Equation { basis, ends: [start, end], row, y, interval: [lo, hi], .. } = equation;
    if start <= lo && hi <= end {
        return [lo, hi];
    }
    let (leading, others) = (row[row.len() - 1], &row[..row.len() - 1]);
    let bound = 2.0 + 2.0 * (others.iter().fold(y.abs(), |sum, a| sum + a.abs()) / leading.abs());
    let (origin, reach) = match basis.form {
        Form::Powers => (0.0, bound),
        Form::Local => (start, bound),
        _ => (start, bound * (end - start)),
    };
    let (least, most) = ((origin - reach).next_down(), (origin + reach).next_up());
    // An interval that is wholly beyond the bound shrinks to its nearer end.
    [lo.larger(least).smaller(hi), hi.smaller(most).larger(lo)]
}
