//! What doubles prove of one piece and one y. The piece is no constant.

use super::equation::{Frame, Lone};
use crate::arith::compensated::two_sum;
use crate::arith::{Real, two_to};
use crate::curves::curve::Form;
use crate::curves::questions::piece::Piece;
use crate::curves::questions::recurrence::Basis;
use crate::roots::real::cascade::MOST_DEGREE;
use crate::roots::real::inverse::abreast::Rows;
use crate::roots::real::inverse::equation::{Equation, InPowers};
use crate::roots::real::inverse::isolate::isolate;
use crate::roots::real::inverse::iterate::Bracket;
use crate::roots::real::inverse::survey::ALL_LEVELS;
use crate::simd::fused;

const ROOTLESS: f64 = f64::INFINITY;
const UNPROVED: f64 = f64::NAN;

/// Whether `isolate` takes such pieces.
pub fn can_isolate(basis: Basis, len: usize) -> bool {
    !basis.is_series() && len <= MOST_DEGREE + 1
}

/// The double nearest to the least solution in the piece. It is infinite if there is none, and NaN
/// if nothing is proved.
#[inline]
pub fn within(piece: &Piece, y: f64, direction: f64) -> f64 {
    if !can_isolate(Basis::of(piece.form), piece.row.len()) {
        return by_survey(piece, y, direction, None);
    }
    fused(
        piece,
        y,
        #[inline(always)]
        // A spline's cubic is unrolled.
        |piece, y| match (piece.form, piece.row) {
            (Form::Local, a @ [_, _, _, _]) => {
                by_isolation(a, Frame::new(Form::Local, piece.ends), y)
            }
            (form, a) => by_isolation(a, Frame::new(form, piece.ends), y),
        },
    )
}

#[inline(always)]
fn by_isolation(a: &[f64], frame: Frame<f64>, y: f64) -> f64 {
    let q = Rows { a, constant: two_sum(a[0], -y) };
    match isolate(q, (frame.left, frame.right), &mut [0.0; MOST_DEGREE + 1]) {
        (_, true) => ROOTLESS,
        (bracket, false) => frame.within(bracket).solve(InPowers(q), frame.map),
    }
}

/// The double nearest to a solution on that `side` of the piece, or just inside it, if the piece is
/// strictly monotonic from its end to there. Otherwise NaN.
pub fn beyond(piece: &Piece, y: f64, direction: f64, side: usize) -> f64 {
    by_survey(piece, y, direction, Some(side))
}

/// The part of these levels that the piece meets at most once.
pub fn met_once(piece: &Piece, direction: f64, levels: [f64; 2]) -> Option<[f64; 2]> {
    let (frame, loss) = (Frame::new(piece.form, piece.ends), (levels[1] - levels[0]) * two_to(-10));
    Lone { piece, y: 0.0 }.survey(direction, [frame.left, frame.right], levels, loss)
}

#[inline(never)]
fn by_survey(piece: &Piece, y: f64, direction: f64, side: Option<usize>) -> f64 {
    let (q, frame) = (Lone { piece, y }, Frame::new(piece.form, piece.ends));
    let (bracket, levels) = match side {
        None => (across(q, &frame), [0.0; 2]),
        Some(side) => (outward(q, &frame, direction, side), ALL_LEVELS),
    };
    let Bracket { low, high, values: [first, last] } = bracket;
    if low.is_nan() || q.survey(direction, [low, high], levels, 0.0).is_none() {
        return UNPROVED;
    }
    // Every crossing is upward, so none leads to an end that is below y.
    if side.is_none() && first * direction < 0.0 && last * direction < 0.0 {
        let end = q.cell(high, 0.0);
        return if end.value * direction < -end.spread { ROOTLESS } else { UNPROVED };
    }
    if side.is_none() { frame.within(bracket) } else { bracket }.solve(q, frame.map)
}

fn across(q: Lone, frame: &Frame<f64>) -> Bracket<f64> {
    let (low, high) = (frame.left, frame.right);
    Bracket { low, high, values: [q.taylor(low)[0], q.taylor(high)[0]] }
}

/// From just inside an end to where long steps of Newton's have passed the root, or NaN.
fn outward(q: Lone, frame: &Frame<f64>, direction: f64, side: usize) -> Bracket<f64> {
    let (width, way) = (frame.right - frame.left, if side == 0 { -1.0 } else { 1.0 });
    let start = [frame.left, frame.right][side] - way * width * two_to(-20);
    let (mut v, mut first) = (start, f64::NAN);
    for _ in 0..40 {
        let [value, slope, _] = q.taylor(v);
        first = if v == start { value } else { first };
        if slope * direction <= 0.0 {
            break;
        } else if value * direction * way > 0.0 && v != start {
            return match side {
                0 => Bracket { low: v, high: start, values: [value, first] },
                _ => Bracket { low: start, high: v, values: [first, value] },
            };
        }
        let length = (1.125 * (value / slope).abs()).smaller(4.0 * (width + (v - start).abs()));
        v += way * (length + width * two_to(-19));
    }
    Bracket::none(f64::NAN)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_level_tangent_costs_only_the_levels_beside_it() {
        let piece = Piece::new(Form::Powers, [0.0, 1.0], &[0.1, 0.0, 0.0, 0.001]);
        let [least, most] = met_once(&piece, 1.0, [0.1, 0.101]).unwrap();
        assert!(0.1 < least && least < 0.10001 && most == 0.101, "{least} {most}");
    }

    #[test]
    fn a_solution_is_found_just_beyond_an_end_or_far_or_before_a_turn() {
        let end = two_to(-20);
        // Each value at x is exact.
        for (a, [lo, hi], x) in [
            ([0.0, 0.0, 1.0], [end / 16.0, end], end + two_to(-46)),
            ([0.0, 1.0, 0.0], [0.0, end], two_to(30)),
            ([0.0, 4.0, -1.0], [0.0, 1.0], 1.875),
        ] {
            for (side, sign) in [(0, 1.0), (0, -1.0), (1, 1.0), (1, -1.0)] {
                let (way, ends) = if side == 0 { (-1.0, [-hi, -lo]) } else { (1.0, [lo, hi]) };
                let row = [0.0, way * sign * a[1], sign * a[2]];
                let (piece, y) = (Piece::new(Form::Powers, ends, &row), (a[2] * x + a[1]) * x);
                assert_eq!(beyond(&piece, sign * y, sign * way, side), way * x, "{row:?}");
            }
        }
    }
}
