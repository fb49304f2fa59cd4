//! Cuts an equation's interval into cells, until a model shows of each that it has no root or is
//! monotonic. A cell's ends are doubles in x, so neighbours meet exactly.

use super::equation::{Abreast, Equation};
use super::model::{LEAST_RADIUS, Model, SLACK, slope_margin};
use super::precision::Number;
use super::push;
use crate::arith::twice::Twice;
use crate::arith::{Real, U, each};
use crate::error::Result;
use crate::scheme;
use crate::simd::{Backend, Doubles, Task, ones};

/// On a cell of the grid, enough terms to decide it and to start the rounding within its reach.
const TERMS: usize = 10;
/// Enough to follow the noise in a fitted series, 10^-17 of its size, on the same grid.
const FINE_TERMS: usize = 20;

#[derive(Clone, Copy)]
pub struct Cell {
    pub equation: usize,
    pub ends: [f64; 2],
    /// Whether it needs twice the precision.
    pub fine: bool,
}

/// A cell on which the difference is strictly monotonic, and may have a root.
#[derive(Clone, Copy)]
pub struct Bracket {
    pub equation: usize,
    pub ends: [f64; 2],
    /// Values of the variable at both ends, and a guess between them. All are within the model.
    pub range: [f64; 2],
    pub guess: f64,
    pub rising: bool,
    /// Whether the signs at the ends are proved to differ.
    pub certain: bool,
    /// The double nearest to the root, if there is one and it has been rounded; else NaN.
    pub root: f64,
}

/// Adds the first cells. The roots of a series crowd toward its piece's ends, as those of the cosine
/// that s (3 - s^2) / 2 imitates. The grid is as fine as the mean degree of its terms asks.
pub fn grid(
    index: usize,
    equation: &Equation,
    [lo, hi]: [f64; 2],
    cells: &mut Vec<Cell>,
) -> Result {
    let (mut left, [start, end]) = (lo, equation.ends);
    let mut add = |ends| push(cells, Cell { equation: index, ends, fine: false });
    if equation.basis.is_series() && equation.row.len() > 4 {
        let terms = equation.row.iter().zip(0..).skip(1).map(|(a, k)| (a.abs(), f64::from(k)));
        let (mass, moment) = terms.fold((0.0, 0.0), |(m, n), (a, k)| (m + a, n + a * k));
        let mean = (moment / mass).smaller(equation.row.len() as f64);
        let half = if mean < 3.0 { 0 } else { (1.25 * mean) as i32 + 1 };
        for i in (-half..=half).filter(|_| half > 0) {
            let s = f64::from(i) / f64::from(half);
            let t = s * (1.5 - 0.5 * s * s);
            let x = start * (0.5 - 0.5 * t) + end * (0.5 + 0.5 * t);
            if left < x && x < hi {
                add([std::mem::replace(&mut left, x), x])?;
            }
        }
    }
    add([left, hi])
}

/// Decides `cells`, which are all fine or all not, or hands on their halves.
pub struct Examine<'a, 'b> {
    pub equations: &'a [Equation<'b>],
    /// The highest among the equations.
    pub degree: usize,
    pub cells: &'a [Cell],
    pub findings: &'a mut Findings,
}

#[derive(Default)]
pub struct Findings {
    pub open: Vec<Cell>,
    pub brackets: Vec<Bracket>,
    /// A bit for each equation that doubles cannot settle.
    pub hopeless: u64,
}

impl Task for Examine<'_, '_> {
    type Output = Result;

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) -> Result {
        let Examine { equations, degree, cells, findings } = self;
        let mut room = [Doubles::splat(backend, 0.0); FINE_TERMS];
        for cells in cells.chunks(Doubles::<B>::LANES) {
            let cell = |lane: usize| &cells[lane.min(cells.len() - 1)];
            let abreast = Abreast::new(backend, |lane| &equations[cell(lane).equation]);
            let (terms, [lo, hi]) = (abreast.terms(degree), abreast.ends());
            let x: [_; 2] = each(
                #[inline(always)]
                |side| Doubles::from_fn(backend, |lane| cell(lane).ends[side]),
            );
            let span = Span::new(terms.basis.form.variables([[lo; 2], [hi; 2]], x));
            let (centre, radius) = (span.centre, span.radius);
            let model = if cells[0].fine {
                heads(terms.model::<_, FINE_TERMS>(Twice::new(centre), radius), &mut room)
            } else if degree < 4 {
                heads(terms.model::<_, 4>(centre, radius), &mut room)
            } else {
                heads(terms.model::<_, TERMS>(centre, radius), &mut room)
            };
            findings.add(cells, &span, model)?;
        }
        Ok(())
    }
}

/// A [`Model`] of any length and precision, so that one copy of the tests serves all.
struct Heads<'a, R> {
    c: &'a [R],
    error: R,
    slope_error: R,
    noise: R,
}

/// The tests allow for the rounding of each term to its head.
#[inline(always)]
fn heads<R: Real, N: Number<R>, const K: usize>(
    Model { c, error, slope_error, noise }: Model<R, N, K>,
    room: &mut [R; FINE_TERMS],
) -> Heads<'_, R> {
    for (head, c) in room.iter_mut().zip(&c) {
        *head = c.head();
    }
    Heads { c: &room[..K], error, slope_error, noise }
}

/// A cell in the variable. Its ends are within 4.01 u of `range`, and so within `radius` of the
/// centre, and short of that by at most twice `pad`.
struct Span<R> {
    range: [R; 2],
    centre: R,
    radius: R,
    pad: R,
}

impl<R: Real> Span<R> {
    #[inline(always)]
    fn new(range @ [left, right]: [R; 2]) -> Self {
        let (half, size) = (left.constant(0.5), left.abs().larger(right.abs()));
        let pad = size.mul_add(half.constant(8.0 * U), half.constant(LEAST_RADIUS));
        let radius = (right - left).abs().mul_add(half, pad);
        Span { range, centre: (left + right) * half, radius, pad }
    }
}

impl Findings {
    #[inline(always)]
    fn add<B: Backend>(
        &mut self,
        cells: &[Cell],
        span: &Span<Doubles<B>>,
        model: Heads<Doubles<B>>,
    ) -> Result {
        let (c, zero) = (model.c, span.pad.constant(0.0));
        let (mut variation, mut at_ends) = (zero, [c[0]; 2]);
        let mut sign = zero.constant(1.0);
        for &c in &c[1..] {
            (variation, sign) = (variation + c.abs(), -sign);
            at_ends = [c.mul_add(sign, at_ends[0]), at_ends[1] + c];
        }
        let rootless = ((variation + model.error) * zero.constant(SLACK)).below(c[0].abs());
        let live = !rootless.bits() & ((1 << cells.len()) - 1);
        let monotonic = zero.below(slope_margin(c, model.slope_error)).bits() & live;

        if monotonic != 0 {
            // The slope is under 2 |c[1]|, and |c[0]| is at most about `variation` + `error`.
            let short = span.pad / span.radius * zero.constant(4.0) + zero.constant(64.0 * U);
            let doubt = short.mul_add(variation, model.error) * zero.constant(SLACK);
            let [first, last] = [at_ends[0].times_sign_of(c[1]), at_ends[1].times_sign_of(c[1])];
            let misses = (doubt.below(first) | last.below(-doubt)).bits();
            let certain = (first.below(-doubt) & doubt.below(last)).bits();
            let [left, right] = span.range;
            let guess = span.radius.mul_add(root_of(c, at_ends), span.centre);
            let guess = guess.larger(left).smaller(right);
            for lane in ones(monotonic & !misses) {
                let bracket = Bracket {
                    equation: cells[lane].equation,
                    ends: cells[lane].ends,
                    range: [left.lanes()[lane], right.lanes()[lane]],
                    guess: guess.lanes()[lane],
                    rising: c[1].lanes()[lane] > 0.0,
                    certain: certain >> lane & 1 == 1,
                    root: f64::NAN,
                };
                push(&mut self.brackets, bracket)?;
            }
        }

        let drowned = variation.below(model.noise * zero.constant(4.0)).bits();
        let finite = (variation + model.error).below(zero.constant(f64::INFINITY));
        let usable = (finite & (span.pad * zero.constant(3.0)).below(span.radius)).bits();
        for lane in ones(live & !monotonic) {
            self.hand_on(cells[lane], usable >> lane & 1 == 1, drowned >> lane & 1 == 1)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn hand_on(&mut self, cell: Cell, usable: bool, drowned: bool) -> Result {
        let [left, right] = cell.ends;
        let middle = 0.5 * left + 0.5 * right;
        if usable && drowned && !cell.fine {
            push(&mut self.open, Cell { fine: true, ..cell })
        } else if usable && !drowned && left < middle && middle < right {
            push(&mut self.open, Cell { ends: [left, middle], ..cell })?;
            push(&mut self.open, Cell { ends: [middle, right], ..cell })
        } else {
            self.hopeless |= 1 << cell.equation;
            Ok(())
        }
    }
}

/// A guess at the root of a monotonic model: Halley's steps from the chord.
#[inline(always)]
fn root_of<R: Real>(c: &[R], [first, last]: [R; 2]) -> R {
    let one = first.constant(1.0);
    let mut s = (first + last) / (first - last);
    for _ in 0..2 {
        s = s.larger(-one).smaller(one);
        let [t0, t1, t2]: [R; 3] = scheme::lowest(
            c.len() - 1,
            #[inline(always)]
            |j| c[j],
            &s,
        );
        let newton = t0 / t1;
        s = s - t0 / (-newton).mul_add(t2, t1);
    }
    s
}
