//! The proof that an approximation z belongs to one simple root, and how close it is.
//!
//! Lengths are relative to |z|. Let v = p(z) / (z p'(z)) and n be the degree. Since 1 / v is the
//! sum of z / (z - root), some root lies within n |v| of z. If for every approximation that is at
//! most an eighth of the gap to the nearest other, the n disks are disjoint and hold one root each.
//! The other roots then add at most 8 n / (7 gap) to the sum, so this one is within
//! 4 n |v|^2 / (3 gap) of Newton's step z (1 - v).

use super::extended_range::Scaled;
use super::iterate::evaluate::Values;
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
    /// With errors of `noise` in p and `slope_noise` in the slope, both relative to the slope, the
    /// quotient is off by (noise + |v| slope_noise) / (1 - slope_noise): at most 4/3 of the numerator.
    /// Where anything is proved |v| < 1/8, so rounding p costs 2 U of |v| and rounding the slope 3 U.
    /// The division costs 6 U and the product with z another 2 U, which is under 16 U in all.
    #[inline(always)]
    pub fn new(values: &Values<R>, gap: R) -> Self {
        let newton = values.p / values.slope;
        let (step, inverse) = (newton.norm_1(), gap.constant(1.0) / values.slope.norm());
        let (noise, slope_noise) = (values.noise * inverse, values.slope_noise * inverse);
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

/// No input makes all errors conspire, so each margin is held to the derivation.
#[cfg(test)]
mod tests {
    use super::*;

    fn doubt(p: f64, noise: f64, slope_noise: f64) -> f64 {
        // The slope has modulus 5, and v is p (1 - i) / 2.
        let (p, slope) = (Pair { re: 3.5 * p, im: 0.5 * p }, Pair { re: 3.0, im: 4.0 });
        let values = Values { p, slope, noise: 5.0 * noise, slope_noise: 5.0 * slope_noise };
        Evidence::new(&values, 1.0).doubt
    }

    fn assert_close(found: f64, derived: f64) {
        assert!((found / derived - 1.0).abs() < 1e-12, "{found:e} for {derived:e}");
    }

    #[test]
    fn doubt_covers_each_source_of_error() {
        assert_close(doubt(0.0, 1e-20, 0.1), 2e-20);
        assert_close(doubt(1e-9, 0.0, 0.0), 16.0 * U * 1e-9);
        assert_close(doubt(1e-9, 0.0, 0.2499), 2.0 * 0.2499e-9);
        assert_eq!([doubt(1e-9, 0.0, 0.2501), doubt(1e-9, 0.0, f64::NAN)], [1.0; 2]);
    }

    #[test]
    fn the_error_is_as_derived_until_disks_might_meet() {
        let error =
            |re: f64, doubt, gap| Evidence { newton: Pair { re, im: -re }, doubt, gap }.error(10);
        assert_close(error(1e-4, 0.0, 0.5), 2.0 * 10.0 * 4e-8 / 0.5);
        assert_close(error(1e-4, 1e-4, 0.5), 1e-4 + 2.0 * 10.0 * 9e-8 / 0.5);
        assert!(error(0.002999, 0.0, 0.5) < 0.002);
        assert_eq!(
            [error(0.003001, 0.0, 0.5), error(0.0, 0.006001, 0.5), error(0.0, 0.0, 0.0)],
            [1.0; 3]
        );
    }

    #[test]
    fn the_error_holds_where_all_other_roots_pull_one_way() {
        // (x - root) (x - other)^(n - 1) at z = 1, with the others as near as their disks allow.
        for (n, root, gap) in [(2, 1.0 - 1e-3, 0.5), (50, 1.0 - 1e-3, 0.5), (50, 1.0 + 1e-3, 0.5)] {
            let v: f64 = 1.0 / (1.0 / (1.0 - root) + f64::from(n - 1) / (0.88 * gap));
            let error =
                Evidence { newton: Pair { re: v, im: 0.0 }, doubt: 0.0, gap }.error(n as usize);
            assert!((0.25..1.0).contains(&((1.0 - v - root).abs() / error)), "{n} {root}");
        }
    }

    #[test]
    fn the_band_lies_between_the_disk_and_the_next() {
        // A disk's radius is at most 1/8 of the gap. From within the band, the conjugate of its
        // root is at most 2 band + 1/8 away, and the other disks are at least 7/8 away.
        let evidence = Evidence { newton: Pair { re: 0.0, im: 0.0 }, doubt: 0.0, gap: 0.5 };
        assert_eq!(evidence.axis_band(Pair { re: 3.0, im: -4.0 }), 0.25 * 0.5 * 5.0);
        assert_eq!(TOLERANCE, f64::EPSILON / 8.0);
    }
}
