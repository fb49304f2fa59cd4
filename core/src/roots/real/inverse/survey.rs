//! Proves, in any basis and at any degree, that a polynomial passes some levels only upward. It
//! then meets each of them at most once.
//!
//! The interval is covered by cells. On each, one expansion shows that q rises throughout, or else
//! bounds its values, which must then miss the levels.

use super::equation::Cell;
use crate::arith::{Real, U, two_to};

const MOST_CELLS: usize = 1000;
/// Of the whole width.
const NARROWEST: f64 = two_to(-30);

pub const ALL_LEVELS: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];

/// The part of the closed range of `levels` for which that is proved of `direction` times q on
/// [lo, hi], if any, from q's `cell` at a centre and a reach.
///
/// A cell whose values span less than `loss`, such as one at a level tangent, is
/// not divided further: its levels are given up, and those on the shorter side of them.
pub fn survey(
    cell: &dyn Fn(f64, f64) -> Cell<f64>,
    direction: f64,
    [lo, hi]: [f64; 2],
    mut levels: [f64; 2],
    loss: f64,
) -> Option<[f64; 2]> {
    let (mut left, mut width) = (lo, hi - lo);
    for _ in 0..MOST_CELLS {
        let right = if 1.25 * width < hi - left { left + width } else { hi };
        let centre = 0.5 * left + 0.5 * right;
        let reach = (right - centre).larger(centre - left) * (1.0 + 4.0 * U);
        let cell = cell(centre, reach);
        let rises = direction * cell.slope > 0.0;
        if !rises {
            let (value, spread) = (direction * cell.value, cell.spread);
            // A double strictly beyond a rounded sum is beyond the exact one.
            let (least, most) = (value - spread, value + spread);
            if most < levels[0] || levels[1] < least {
            } else if spread < loss {
                let above = levels[1] - most > least - levels[0];
                levels = if above {
                    [most.next_up(), levels[1]]
                } else {
                    [levels[0], least.next_down()]
                };
            } else if reach > NARROWEST * (hi - lo) {
                width = reach;
                continue;
            } else {
                return None;
            }
        }
        if right == hi {
            return (levels[0] <= levels[1]).then_some(levels);
        }
        (left, width) = (right, 3.0 * reach);
    }
    None
}

#[cfg(test)]
mod tests;
