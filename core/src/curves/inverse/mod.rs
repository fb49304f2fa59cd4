//! The inverse of a curve that rises or falls. docs/inverses.md has the rules.
//!
//! The curve's `levels` at its breaks place y. Within a `piece`, or `beyond` an end, the `equation`
//! is solved in the piece's own variable by the steps of `roots::real::inverse`: `quickly` for one
//! y, or in a `batch`'s `sweep`. What those leave open goes to the general solver of `questions`.

mod batch;
mod beyond;
mod equation;
mod levels;
mod piece;
mod quickly;
mod sweep;

pub use batch::invert_many;

use super::curve::{Curve, Form, Layout};
use super::outside::Outside;
use super::questions::piece::Piece;
use crate::error::{Error, Result, require};
use crate::simd::mode::in_isolation;
use beyond::Reach;
use levels::{Place, place, value};
use std::cmp::Ordering;

/// It checks the piece that it finds, and of the others only the values that it needs.
pub fn invert(curve: &Curve, y: f64) -> Result<f64> {
    in_isolation(|| {
        let pieces = curve.layout.pieces();
        let (first, last) = (value(curve, 0), value(curve, pieces));
        let mut inverse = Inverse::new(curve, [first, last])?;
        let (direction, len) = (inverse.direction, curve.layout.len);
        let ends = [direction * first, direction * last];
        let place = match curve.layout.form {
            Form::Local if direction > 0.0 => place(pieces, ends, y, |i| curve.a[i * len]),
            Form::Local => place(pieces, ends, -y, |i| -curve.a[i * len]),
            _ => place(pieces, ends, direction * y, |i| direction * value(curve, i)),
        };
        inverse.at(place, y)
    })
}

/// The x of any y beyond that side, unless the curve is extended.
#[inline(always)]
fn by_flag(layout: &Layout, side: usize) -> Option<f64> {
    match layout.outside {
        Outside::Nan | Outside::Periodic => Some(f64::NAN),
        Outside::Clamp => Some(layout.span()[side]),
        Outside::Extend => None,
    }
}

struct Inverse<'a> {
    curve: &'a Curve<'a>,
    /// 1 if the curve rises, and -1 if it falls.
    direction: f64,
    /// Beyond the first break and the last, once that has been needed.
    reach: [Option<Reach>; 2],
}

impl<'a> Inverse<'a> {
    /// From the values at the two ends.
    fn new(curve: &'a Curve<'a>, [first, last]: [f64; 2]) -> Result<Self> {
        require(first.partial_cmp(&last).is_some_and(Ordering::is_ne), Error::Domain)?;
        Ok(Inverse { curve, direction: if first < last { 1.0 } else { -1.0 }, reach: [None; 2] })
    }

    #[inline]
    fn at(&mut self, place: Place, y: f64) -> Result<f64> {
        let (curve, layout) = (self.curve, &self.curve.layout);
        match place {
            Place::Nowhere => Ok(f64::NAN),
            Place::Break(i) => {
                Piece::of(curve, i.min(layout.pieces() - 1)).map(|_| layout.breaks[i])
            }
            Place::Within(i) => {
                piece::solve(Piece::of(curve, i).as_ref().map_err(|e| *e)?, y, self.direction)
            }
            Place::Beyond(side) => match by_flag(layout, side) {
                Some(x) => Ok(x),
                None => {
                    let piece = Piece::of(curve, side * (layout.pieces() - 1))?;
                    beyond::solve(&piece, y, self.direction, side, &mut self.reach[side])
                }
            },
        }
    }
}
