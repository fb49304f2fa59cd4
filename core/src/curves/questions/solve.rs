//! Where a curve meets a level.

use super::equation::Equation;
use super::joints::{Joint, Stay, stay};
use super::piece::Piece;
use super::push;
use super::solver::{BATCH, Solver};
use super::survey::{Block, Levels, blocks, within};
use crate::arith::Real;
use crate::curves::Curve;
use crate::error::Result;
use crate::polynomial::check_finite;
use crate::simd::mode::in_isolation;
use crate::simd::ones;
use arrayvec::ArrayVec;

/// The first `most` solutions in [lo, hi], ascending. Only the pieces that it looks at are checked.
pub fn solve(curve: &Curve, y: f64, (lo, hi): (f64, f64), most: usize) -> Result<Vec<f64>> {
    in_isolation(|| {
        let range = within(&curve.layout, [lo, hi])?;
        check_finite(&[y])?;
        let Some((interval, pieces)) = range.filter(|_| most > 0) else { return Ok(Vec::new()) };
        let mut walk = Walk {
            curve,
            y,
            interval,
            most,
            found: Vec::new(),
            next: None,
            run: None,
            last_break: f64::NEG_INFINITY,
            batch: Solver::default(),
            spare: Solver::default(),
        };
        let mut visits = ArrayVec::<Visit, BATCH>::new();
        // The break before the first piece has a side that the survey does not see.
        let mut unseen = u64::from(pieces.start > 0 && curve.layout.breaks[pieces.start] == lo);
        let (mut was_above, mut was_below) = (0, 0);
        let mut block = Block::EMPTY;
        'pieces: for range in blocks(pieces.clone()) {
            block.survey(curve, range, Levels::Fixed(y));
            let (above, below) = (block.above, block.below);
            let jumps = (above & (below << 1 | was_below)) | (below & (above << 1 | was_above));
            (was_above, was_below) = (above >> 63, below >> 63);
            for bit in ones(block.all & (!(above | below) | jumps | std::mem::take(&mut unseen))) {
                let is_clear = (above | below) >> bit & 1 == 1;
                visits.push(walk.prepare(block.first + bit, is_clear, visits.last())?);
                if visits.is_full() || walk.found.len() + visits.len() >= most {
                    walk.visit_all(&visits)?;
                    visits.clear();
                    if walk.is_done() {
                        break 'pieces;
                    }
                }
            }
        }
        walk.visit_all(&visits)?;
        walk.follow_run(pieces.end)?;
        walk.end_run()?;
        Ok(walk.found)
    })
}

/// A piece that may have a solution, inside or at a break.
#[derive(Clone, Copy)]
struct Visit<'a> {
    index: usize,
    piece: Piece<'a>,
    joints: [Joint; 2],
    /// Whether it is known to have no root.
    is_clear: bool,
}

impl Visit<'_> {
    /// Whether it is solved in a batch, as no break is likely to stand for any of it.
    fn is_plain(&self) -> bool {
        !(self.is_clear || self.joints[0].is_solution || self.joints[1].is_solution)
    }
}

/// A stretch that began at a break, on which the curve has stayed near y. It counts once.
struct Run {
    reach: f64,
    /// Its first solution in the interval, held back in case a later break has y exactly.
    held: Option<f64>,
    is_counted: bool,
}

struct Walk<'a> {
    curve: &'a Curve<'a>,
    y: f64,
    interval: [f64; 2],
    most: usize,
    found: Vec<f64>,
    /// The piece after the last one visited. The break before it has been passed.
    next: Option<usize>,
    run: Option<Run>,
    /// The last one that was a solution, whether it was given or not.
    last_break: f64,
    batch: Solver<'a>,
    spare: Solver<'a>,
}

impl<'a> Walk<'a> {
    fn is_done(&self) -> bool {
        self.found.len() >= self.most
    }

    fn add(&mut self, x: f64) -> Result {
        if self.is_done() || self.found.last() == Some(&x) {
            return Ok(());
        }
        // The sum turns -0 into +0.
        push(&mut self.found, x + 0.0)
    }

    fn prepare(&self, index: usize, is_clear: bool, last: Option<&Visit>) -> Result<Visit<'a>> {
        let (piece, pieces) = (Piece::of(self.curve, index)?, self.curve.layout.pieces());
        let beside = |i: usize| (i < pieces).then(|| Piece::of(self.curve, i)).transpose();
        let [lo, hi] = piece.ends;
        let left = match last {
            Some(last) if last.index + 1 == index => last.joints[1],
            _ => Joint::new(lo, [beside(index.wrapping_sub(1))?.as_ref(), Some(&piece)], self.y)?,
        };
        let right = Joint::new(hi, [Some(&piece), beside(index + 1)?.as_ref()], self.y)?;
        Ok(Visit { index, piece, joints: [left, right], is_clear })
    }

    fn visit_all(&mut self, visits: &[Visit<'a>]) -> Result {
        if visits.is_empty() {
            return Ok(());
        }
        let (y, [lo, hi]) = (self.y, self.interval);
        self.batch.solve(visits.iter().filter(|visit| visit.is_plain()).map(
            |&Visit { piece, .. }| {
                Equation::level(piece, y, [piece.ends[0].larger(lo), piece.ends[1].smaller(hi)])
            },
        ))?;
        let mut solved = 0;
        for visit in visits {
            self.follow_run(visit.index)?;
            if self.is_done() {
                break;
            }
            self.visit(visit, visit.is_plain().then_some(solved))?;
            solved += usize::from(visit.is_plain());
        }
        Ok(())
    }

    /// A run can go on through pieces that the survey has cleared, if their own bands are narrower.
    fn follow_run(&mut self, end: usize) -> Result {
        while let Some(next) = self.next.filter(|&next| next < end)
            && self.run.is_some()
            && !self.is_done()
        {
            self.visit(&self.prepare(next, true, None)?, None)?;
        }
        Ok(())
    }

    /// `solved` is the piece's place in the batch.
    fn visit(&mut self, visit: &Visit<'a>, solved: Option<usize>) -> Result {
        let &Visit { index, piece, joints: [left, right], is_clear } = visit;
        let (y, [lo, hi]) = (self.y, self.interval);
        if self.next.replace(index + 1) != Some(index) {
            self.look_back(index, left)?;
            self.pass(left)?;
        }
        let mut stays = [Stay::NotAtAll; 2];
        if let Some(run) = &self.run {
            stays[0] = stay(piece, 0, (y, run.reach), &mut self.spare)?;
        }
        if right.is_solution && stays[0] != Stay::Throughout {
            stays[1] = stay(piece, 1, (y, right.reach), &mut self.spare)?;
        }
        if stays.contains(&Stay::Throughout) {
            // Where the interval cuts a level stretch, what is left of it begins at lo.
            if self.run.is_some() && left.x < lo {
                self.offer(lo, piece.at(lo) == y)?;
            }
            self.look_back(index, right)?;
            return self.pass(right);
        }
        self.end_run()?;
        if !is_clear && !self.is_done() {
            let taken = |stay, joint: Joint| match stay {
                Stay::Until(x) => Some(x),
                _ => joint.is_solution.then_some(joint.x),
            };
            let from = taken(stays[0], left).map_or(left.x, f64::next_up);
            let to = taken(stays[1], right).map_or(right.x, f64::next_down);
            let (solver, place) = match solved {
                Some(place) if stays[0] == Stay::NotAtAll => (&mut self.batch, place),
                _ => {
                    let rest = [from.larger(lo), to.smaller(hi)];
                    self.spare.solve([Equation::level(piece, y, rest)])?;
                    (&mut self.spare, 0)
                }
            };
            for &x in solver.roots(place)? {
                if self.found.len() < self.most && self.found.last() != Some(&x) {
                    push(&mut self.found, x)?;
                }
            }
        }
        self.pass(right)
    }

    /// A run that `joint` is about to begin has been counted if the curve has stayed within its reach
    /// since the last solution. The pieces before `end` are still to be asked. The earlier solution
    /// is the one kept, as the later could only be found by looking ahead without limit.
    #[inline(never)]
    fn look_back(&mut self, end: usize, joint: Joint) -> Result {
        let Some(found) = self.found.last().filter(|_| joint.is_solution && self.run.is_none())
        else {
            return Ok(());
        };
        let (curve, last) = (self.curve, found.larger(self.last_break));
        for i in (0..end).rev().take_while(|&i| last < curve.layout.breaks[i + 1]) {
            match stay(Piece::of(curve, i)?, 1, (self.y, joint.reach), &mut self.spare)? {
                Stay::Throughout => {}
                Stay::Until(x) if x <= last => break,
                _ => return Ok(()),
            }
        }
        self.run = Some(Run { reach: 0.0, held: None, is_counted: true });
        Ok(())
    }

    fn pass(&mut self, joint: Joint) -> Result {
        if !joint.is_solution {
            return Ok(());
        }
        self.last_break = joint.x;
        let run = self.run.get_or_insert(Run { reach: 0.0, held: None, is_counted: false });
        run.reach = run.reach.larger(joint.reach);
        self.offer(joint.x, joint.is_exact)
    }

    /// A solution within the run.
    fn offer(&mut self, x: f64, is_exact: bool) -> Result {
        let [lo, hi] = self.interval;
        match &mut self.run {
            Some(run) if !run.is_counted && lo <= x && x <= hi => {
                run.is_counted = is_exact;
                run.held = if is_exact { None } else { run.held.or(Some(x)) };
                if is_exact { self.add(x) } else { Ok(()) }
            }
            _ => Ok(()),
        }
    }

    fn end_run(&mut self) -> Result {
        self.run.take().and_then(|run| run.held).map_or(Ok(()), |x| self.add(x))
    }
}
