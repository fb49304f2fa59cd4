//! The proof that an approximation z belongs to one simple root, and how close it is.
//!
//! Lengths are relative to |z|. Let v = p(z) / (z p'(z)) and n be the degree. Since 1 / v is the
//! sum of z / (z - root), some root lies within n |v| of z. If for every approximation that is at
//! most an eighth of the gap to the nearest other, the n disks are disjoint and hold one root each.
//! The other roots then add at most 8 n / (7 gap) to the sum, so this one is within
//! 4 n |v|^2 / (3 gap) of Newton's step z (1 - v).

use super::scaled::Scaled;
use super::values::Values;
use crate::arith::{Pair, Real, U};

/// Small enough that a real root which is a double comes out as that double.
pub const TOLERANCE: f64 = U / 4.0;

#[derive(Clone, Copy)]
pub struct Evidence<R> {
    /// v, as computed.
    pub newton: Pair<R>,
    /// Bounds the error of `newton`, and of multiplying by it.
    pub doubt: R,
    /// At most 1, and at most the distance to any other approximation.
    pub gap: R,
}

impl<R: Real> Evidence<R> {
    #[inline(always)]
    pub fn new(values: &Values<R>, gap: R, degree: usize) -> Self {
        let newton = values.p / values.slope;
        let (step, noise) = (newton.norm_1(), values.noise / values.slope.norm());
        // Each of the slope's n steps takes in the noise of a value, and at worst n times as much
        // of its own.
        let slope_noise = noise * gap.constant(4.0 * (degree + 1) as f64 * (degree + 1) as f64);
        let doubt = gap.constant(2.0) * (noise + step * (slope_noise + gap.constant(8.0 * U)));
        Evidence {
            newton,
            doubt: slope_noise.if_below(gap.constant(0.25), doubt, gap.constant(1.0)),
            gap,
        }
    }

    /// Bounds the distance from Newton's step to the root, once all approximations have an error
    /// below 1. It is 1 where nothing is proved, as after a division by zero.
    #[inline(always)]
    pub fn error(&self, degree: usize) -> R {
        let gap = self.gap;
        let reach = self.newton.norm_1() + self.doubt;
        let crowding = gap.constant(degree as f64) * reach / gap;
        let error = self.doubt + gap.constant(2.0) * crowding * reach;
        crowding.if_below(gap.constant(0.12), error, gap.constant(1.0))
    }

    /// For real coefficients, the root is real just when |im z| is below this. Close to the axis,
    /// its conjugate is too near z to lie in another disk, and so is the root itself. Further out,
    /// the disk does not reach the axis.
    #[inline(always)]
    pub fn axis_band(&self, z: Pair<R>) -> R {
        self.gap * z.norm() * self.gap.constant(0.25)
    }
}

/// A simple root, proved.
#[derive(Clone, Copy)]
pub struct Root {
    pub position: Scaled<f64>,
    /// Relative, before `position` was rounded.
    pub error: f64,
    /// These two have their meaning for real coefficients.
    pub on_axis: bool,
    pub above_axis: bool,
}
