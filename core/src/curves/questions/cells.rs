//! Cuts an equation's interval into cells, until a model shows of each that it has no root or is
//! monotonic. A cell's ends are doubles in x, so neighbours meet exactly.

use super::equation::{Abreast, Equation};
use super::model::{LEAST_RADIUS, Model, SLACK, slope_margin};
use super::precision::Number;
use super::push;
use crate::arith::twice::Twice;
use crate::arith::{Real, U, each};
use crate::curves::Form;
use crate::error::Result;
use crate::scheme;
use crate::simd::{Backend, Doubles, Task, ones};

/// On a cell of the grid, enough terms to decide it and to start the rounding within its reach.
const TERMS: usize = 16;
/// A model of a longer series costs far more than a test of it, and so serves this many cells.
const PARTS: usize = 4;
/// Enough to follow the noise in a fitted series, 10^-17 of its size, on such a part.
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
/// that s (3 - s^2) / 2 imitates. The grid is as fine as a mean of its terms' degrees asks,
/// which leans to the higher ones.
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
        let (len, square) = (equation.row.len() as f64, |x: f64| x * x);
        let weigh = |(m, n), (a, k): (f64, f64)| (m + a, n + a * square(square(square(k / len))));
        let (mass, moment) = terms.fold((0.0, 0.0), weigh);
        let mean = len * (moment / mass).sqrt().sqrt().sqrt().smaller(1.0);
        let density = if equation.row.len() > TERMS { 0.33 } else { 1.0 };
        let half = if mean < 3.0 { 0 } else { (density * mean) as i32 + 1 };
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

/// Decides `cells`, which are all fine or all not, or hands on their parts.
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
        let mut rooms = [[Doubles::splat(backend, 0.0); FINE_TERMS]; 2];
        for cells in cells.chunks(Doubles::<B>::LANES) {
            let cell = |lane: usize| &cells[lane.min(cells.len() - 1)];
            let abreast = Abreast::new(backend, |lane| &equations[cell(lane).equation]);
            let (terms, [lo, hi]) = (abreast.terms(degree), abreast.ends());
            let [left, right]: [_; 2] = each(
                #[inline(always)]
                |side| Doubles::from_fn(backend, |lane| cell(lane).ends[side]),
            );
            let (form, ends) = (terms.basis.form, [[lo; 2], [hi; 2]]);
            let mut whole = Span::new(form, ends, [left, right]);
            let is_shared = degree >= TERMS && !cells[0].fine;
            if is_shared {
                whole.widen_for_parts();
            }
            let ([room, room_for_part], Span { centre, radius, .. }) = (&mut rooms, whole);
            let model = if cells[0].fine {
                heads(terms.model::<_, FINE_TERMS>(Twice::new(centre), radius), degree, room)
            } else if degree < 4 {
                heads(terms.model::<_, 4>(centre, radius), degree, room)
            } else {
                heads(terms.model::<_, TERMS>(centre, radius), degree, room)
            };
            let (mut span, mut x) = (whole, left);
            for part in 1..=if is_shared { PARTS } else { 1 } {
                let mut model = model;
                if is_shared {
                    let share = lo.constant(part as f64 / PARTS as f64);
                    let next = right.mul_add(share, left.mul_add(-share, left));
                    span = Span::new(form, ends, [x, next.larger(x).smaller(right)]);
                    (x, model) = (span.x[1], model.on_part(&whole, &span, room_for_part));
                }
                findings.add(cells, &span, model, is_shared)?;
            }
        }
        Ok(())
    }
}

/// A [`Model`] of any length and precision, so that one copy of the tests serves all.
#[derive(Clone, Copy)]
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
    degree: usize,
    room: &mut [R; FINE_TERMS],
) -> Heads<'_, R> {
    for (head, c) in room.iter_mut().zip(&c) {
        *head = c.head();
    }
    Heads { c: &room[..K.min(degree + 1)], error, slope_error, noise }
}

impl<R: Real> Heads<'_, R> {
    /// The model at `offset` + `ratio` s, by Taylor's shift.
    ///
    /// That point is within 3u of the true one, which moves term j by 3 j u of its size and its
    /// slope by 3 j^2 u. The term meets under 2 TERMS roundings. In all, 80 u and 1280 u. What
    /// underflows is far below the errors that the model has already.
    #[inline(always)]
    fn on_part<'a>(
        &self,
        whole: &Span<R>,
        part: &Span<R>,
        room: &'a mut [R; FINE_TERMS],
    ) -> Heads<'a, R> {
        let offset = (part.centre - whole.centre) / whole.radius;
        let (ratio, c) = (part.radius / whole.radius, &mut room[..TERMS]);
        c.copy_from_slice(&self.c[..TERMS]);
        let (mut varying, mut power) = (ratio.constant(0.0), ratio.constant(1.0));
        for j in 0..TERMS {
            let mut sum = c[TERMS - 1];
            for c in c[j..TERMS - 1].iter_mut().rev() {
                sum = sum.mul_add(offset, *c);
                *c = sum;
            }
            (c[j], power) = (sum * power, power * ratio);
            varying = if j == 0 { varying } else { varying + self.c[j].abs() };
        }
        let rounding = (varying + self.c[0].abs()) * ratio.constant(128.0 * U);
        let slope_error = varying.mul_add(ratio.constant(2048.0 * U), self.slope_error * ratio);
        Heads { c, error: self.error + rounding, slope_error, noise: self.noise + rounding }
    }
}

/// A cell in the variable. Its ends are within 4.01 u of `range`, and so within `radius` of the
/// centre, and short of that by at most twice `pad`.
#[derive(Clone, Copy)]
struct Span<R> {
    x: [R; 2],
    range: [R; 2],
    centre: R,
    radius: R,
    pad: R,
}

impl<R: Real> Span<R> {
    #[inline(always)]
    fn new(form: Form, ends: [[R; 2]; 2], x: [R; 2]) -> Self {
        let range @ [left, right] = form.variables(ends, x);
        let (half, size) = (left.constant(0.5), left.abs().larger(right.abs()));
        let pad = size.mul_add(half.constant(8.0 * U), half.constant(LEAST_RADIUS));
        let radius = (right - left).abs().mul_add(half, pad);
        Span { x, range, centre: (left + right) * half, radius, pad }
    }

    /// A part's variable, and its own pad, may each reach one pad beyond the cell's.
    #[inline(always)]
    fn widen_for_parts(&mut self) {
        self.radius = self.pad.mul_add(self.pad.constant(3.0), self.radius);
    }
}

impl Findings {
    #[inline(always)]
    fn add<B: Backend>(
        &mut self,
        cells: &[Cell],
        span: &Span<Doubles<B>>,
        model: Heads<Doubles<B>>,
        is_part: bool,
    ) -> Result {
        let ends = |lane: usize| [span.x[0].lanes()[lane], span.x[1].lanes()[lane]];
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
                    ends: ends(lane),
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
            let cell = Cell { ends: ends(lane), ..cells[lane] };
            self.hand_on(cell, usable >> lane & 1 == 1, drowned >> lane & 1 == 1, is_part)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn hand_on(&mut self, cell: Cell, usable: bool, drowned: bool, is_part: bool) -> Result {
        let [left, right] = cell.ends;
        let middle = 0.5 * left + 0.5 * right;
        if usable && drowned && !cell.fine {
            push(&mut self.open, Cell { fine: true, ..cell })
        } else if usable && !drowned && left < middle && middle < right {
            if is_part {
                return push(&mut self.open, cell);
            }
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

#[cfg(test)]
mod tests;
