//! Cubic splines with two continuous derivatives.
//!
//! With h a piece's width, m its secant's slope, and e a sixth of the second derivative, each inner
//! point has the equation
//!
//!     h[i - 1] e[i - 1] + 2 (h[i - 1] + h[i]) e[i] + h[i] e[i + 1] = m[i] - m[i - 1].
//!
//! The diagonal dominates, so elimination needs no pivoting. It runs from both ends to the middle:
//! the two chains of divisions overlap, and an end condition is written once for both ends. The
//! rows of the result are the workspace.

use super::monotone::monotone;
use super::table::{are_finite, check};
use crate::arith::two_to;
use crate::boundary::Output;
use crate::error::{Error, Result, require};
use crate::simd::mode::untrapped;

/// The discriminants are the C values, and never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    NotAKnot = 0,
    Natural = 1,
    Clamped = 2,
    Periodic = 3,
    Monotone = 4,
}

impl Kind {
    pub fn from_code(code: i32) -> Result<Kind> {
        let kinds = [Kind::NotAKnot, Kind::Natural, Kind::Clamped, Kind::Periodic, Kind::Monotone];
        kinds.into_iter().find(|&kind| kind as i32 == code).ok_or(Error::Domain)
    }
}

/// How far a periodic table's ends may differ, as a part of its largest value.
const PERIOD_TOLERANCE: f64 = two_to(-48);

/// An error in one e at least halves from each point to the next. So a periodic spline is, to 2^-96
/// of its largest e, the middle of a natural one that repeats the data for this many more pieces.
const RUN_UP: usize = 96;

/// Of x, with two or more pieces. Every divisor is under three times the span. One that overflowed
/// would leave a quotient of 0, and no trace in the result.
const MOST_SPAN: f64 = two_to(1022);

/// Two or more points. `slopes` has two entries for [`Kind::Clamped`], and `a` four for each piece.
pub fn spline(kind: Kind, x: &[f64], y: &[f64], slopes: &[f64], a: Output<f64>) -> Result {
    untrapped(|| {
        require(are_finite(slopes), Error::NotFinite)?;
        check(x, y)?;
        if kind == Kind::Periodic {
            let gap = (y[0] - y[y.len() - 1]).abs();
            require(y.iter().any(|y| gap <= PERIOD_TOLERANCE * y.abs()), Error::Domain)?;
        }
        require(x.len() == 2 || x[x.len() - 1] - x[0] <= MOST_SPAN, Error::Overflow)?;
        let (table, a) = (Table { x, y: &y[..x.len()] }, a.fill(0.0));
        let rows = a.as_chunks_mut().0;
        match (kind, rows.len()) {
            (Kind::Monotone, _) => monotone(table, rows),
            (Kind::Clamped, 1) => rows[0] = table.piece(0).with_slopes(y[0], slopes[0], slopes[1]),
            (_, 1) | (Kind::NotAKnot, 2 | 3) => one_polynomial(table, rows),
            _ => smooth(kind, table, slopes, rows),
        }
        require(are_finite(a), Error::Overflow)
    })
}

#[derive(Clone, Copy)]
pub struct Table<'a> {
    pub x: &'a [f64],
    pub y: &'a [f64],
}

impl Table<'_> {
    #[inline(always)]
    pub fn piece(&self, i: usize) -> Piece {
        let width = self.x[i + 1] - self.x[i];
        Piece { width, secant: (self.y[i + 1] - self.y[i]) / width }
    }

    /// Piece `i` from the right end, with x reversed.
    #[inline(always)]
    pub fn mirrored(&self, i: usize) -> Piece {
        self.piece(self.x.len() - 2 - i).reversed()
    }
}

#[derive(Clone, Copy)]
pub struct Piece {
    pub width: f64,
    pub secant: f64,
}

impl Piece {
    /// With x reversed. A level piece keeps its +0.
    #[inline(always)]
    fn reversed(self) -> Piece {
        Piece { secant: 0.0 - self.secant, ..self }
    }

    /// The cubic that starts at `y`, and has these slopes at its ends.
    #[inline(always)]
    pub fn with_slopes(self, y: f64, left: f64, right: f64) -> [f64; 4] {
        let (first, second) = (self.secant - left, right - self.secant);
        let square = (first + (first - second)) / self.width;
        [y, left, square, (second - first) / self.width / self.width]
    }

    /// The cubic that starts at `y`, and has these e at its ends.
    #[inline(always)]
    fn with_bends(self, y: f64, left: f64, right: f64) -> [f64; 4] {
        let slope = self.secant - self.width * (left + left + right);
        [y, slope, 3.0 * left, (right - left) / self.width]
    }

    /// The second divided difference over this piece and the next. Where one cubic spans both, it
    /// is the sum of the three e.
    pub fn bend_into(self, next: Piece) -> f64 {
        (next.secant - self.secant) / (self.width + next.width)
    }
}

/// What elimination leaves for a piece: e at its outer end is `free - coupling * e` at its inner.
#[derive(Clone, Copy)]
struct Link {
    piece: Piece,
    free: f64,
    coupling: f64,
}

impl Link {
    /// The link of the end piece, or for [`Kind::NotAKnot`] of the one after it. `piece` counts from
    /// that end, and `slope` too is as seen from there.
    fn first(kind: Kind, piece: &dyn Fn(usize) -> Piece, pieces: usize, slope: f64) -> Link {
        let natural = |piece| Link { piece, free: 0.0, coupling: 0.0 };
        let end = piece(0);
        match kind {
            Kind::Clamped => {
                Link { piece: end, free: 0.5 * (end.secant - slope) / end.width, coupling: 0.5 }
            }
            Kind::NotAKnot => {
                let next = piece(1);
                let pivot = end.width + 2.0 * next.width;
                let free = end.bend_into(next) * (next.width / pivot);
                Link { piece: next, free, coupling: (next.width - end.width) / pivot }
            }
            Kind::Periodic => {
                let mut i = (pieces - RUN_UP % pieces) % pieces;
                (0..RUN_UP).fold(natural(piece(i)), |link, _| {
                    i = if i + 1 == pieces { 0 } else { i + 1 };
                    link.then(piece(i))
                })
            }
            _ => natural(end),
        }
    }

    #[inline(always)]
    fn then(self, piece: Piece) -> Link {
        let Piece { width, secant } = self.piece;
        let pivot = 2.0 * (width + piece.width) - width * self.coupling;
        let free = (piece.secant - secant - width * self.free) / pivot;
        Link { piece, free, coupling: piece.width / pivot }
    }

    #[inline(always)]
    fn stored(self) -> [f64; 4] {
        [self.piece.width, self.piece.secant, self.free, self.coupling]
    }
}

/// Two or more pieces, and four or more for [`Kind::NotAKnot`].
fn smooth(kind: Kind, table: Table, slopes: &[f64], rows: &mut [[f64; 4]]) {
    let (pieces, last) = (rows.len(), rows.len() - 1);
    let (start, half) = (usize::from(kind == Kind::NotAKnot), pieces / 2);
    let [left_slope, right_slope] = slopes.try_into().unwrap_or_default();

    let mut left = Link::first(kind, &|i| table.piece(i), pieces, left_slope);
    let mut right = Link::first(kind, &|i| table.mirrored(i), pieces, -right_slope);
    (rows[start], rows[last - start]) = (left.stored(), right.stored());
    for i in start + 1..half {
        (left, right) = (left.then(table.piece(i)), right.then(table.mirrored(i)));
        (rows[i], rows[last - i]) = (left.stored(), right.stored());
    }
    if pieces % 2 == 1 {
        left = left.then(table.piece(half));
        rows[half] = left.stored();
    }

    // Two links of one piece fix the e at both its ends.
    let over = left.then(right.piece.reversed());
    let middle = (over.free - over.coupling * right.free) / (1.0 - over.coupling * right.coupling);

    let leftward = |row: &mut [f64; 4], y: f64, inner: f64| {
        let [width, secant, free, coupling] = *row;
        let outer = free - coupling * inner;
        *row = Piece { width, secant }.with_bends(y, outer, inner);
        outer
    };
    let rightward = |row: &mut [f64; 4], y: f64, inner: f64| {
        let [width, secant, free, coupling] = *row;
        let outer = free - coupling * inner;
        *row = Piece { width, secant }.reversed().with_bends(y, inner, outer);
        outer
    };
    let mut bends = [middle; 2];
    if pieces % 2 == 1 {
        bends[0] = leftward(&mut rows[half], table.y[half], middle);
    }
    let mut inner = bends;
    for i in (start..half).rev() {
        inner = bends;
        bends[0] = leftward(&mut rows[i], table.y[i], inner[0]);
        bends[1] = rightward(&mut rows[last - i], table.y[last - i], inner[1]);
    }

    if kind == Kind::NotAKnot {
        // From the sum of three e. To extend their line would magnify a short piece's errors.
        let first = table.piece(0).bend_into(table.piece(1)) - bends[0] - inner[0];
        let end = table.mirrored(0).bend_into(table.mirrored(1)) - bends[1] - inner[1];
        rows[0] = table.piece(0).with_bends(table.y[0], first, bends[0]);
        rows[last] = table.piece(last).with_bends(table.y[last], bends[1], end);
        // One cubic spans two pieces. Its last coefficient is better known from both together.
        for (i, rise) in [(0, inner[0] - first), (last - 1, end - inner[1])] {
            let cube = rise / (table.x[i + 2] - table.x[i]);
            (rows[i][3], rows[i + 1][3]) = (cube, cube);
        }
    } else if kind == Kind::Clamped {
        rows[0][1] = left_slope;
    }
}

/// The line, parabola or cubic through two, three or four points.
fn one_polynomial(table: Table, rows: &mut [[f64; 4]]) {
    let (x, pieces) = (table.x, rows.len());
    let bend = |i| if pieces > 1 { table.piece(i).bend_into(table.piece(i + 1)) } else { 0.0 };
    let cube = if pieces > 2 { (bend(1) - bend(0)) / (x[3] - x[0]) } else { 0.0 };
    for (i, row) in rows.iter_mut().enumerate() {
        // Newton's form on the piece's two points, and then the nearer of their neighbours.
        let j = usize::from(i == 2 || (i == 1 && pieces > 2 && x[3] - x[1] < x[2] - x[0]));
        let third = if j < i { x[j] } else { x[pieces.min(j + 2)] };
        let (piece, rest) = (table.piece(i), bend(j) + cube * (x[i] - third));
        *row = [table.y[i], piece.secant - piece.width * rest, rest - piece.width * cube, cube];
    }
}
