//! What an inverse asks of q = p - y, whatever its basis.

use super::abreast::{Abreast, Truth};
use crate::arith::two_to;
use crate::roots::real::enclosure::{Enclosure, Expansion, Lanes, Precision};

pub trait Equation<R: Abreast>: Copy {
    /// A search ends with a step this small, relative both to v and to the distance in which the
    /// slope changes. That step cubes the error, and so does the enclosure's own.
    const TOLERANCE: f64 = two_to(-8);

    fn degree(self) -> usize;
    /// Estimates of the first three Taylor coefficients.
    fn taylor(self, v: R) -> [R; 3];
    /// From a compensated value, at a `v` close to a root.
    fn enclose(self, v: R) -> Enclosure<R>;
    fn cell(self, centre: R, reach: R) -> Cell<R>;
    /// Where q(0) is known to be 0. No enclosure can round to that root.
    fn vanishes_at_zero(self) -> R::Truth;
}

/// What is proved of q within some reach of a point.
pub struct Cell<R> {
    /// q is within `spread` of `value`.
    pub value: R,
    pub spread: R,
    /// Has the sign of q' throughout, or is 0.
    pub slope: R,
}

#[derive(Clone, Copy)]
pub struct InPowers<Q>(pub Q);

impl<R: Abreast, Q: Lanes<R>> Equation<R> for InPowers<Q> {
    #[inline(always)]
    fn degree(self) -> usize {
        self.0.degree()
    }
    #[inline(always)]
    fn taylor(self, v: R) -> [R; 3] {
        self.0.taylor(v, Precision::Plain)
    }
    #[inline(always)]
    fn enclose(self, v: R) -> Enclosure<R> {
        Expansion::new(self.0, v, Precision::Compensated).enclose()
    }
    #[inline(always)]
    fn cell(self, centre: R, reach: R) -> Cell<R> {
        let at = Expansion::new(self.0, centre, Precision::Plain);
        let monotonic = at.slope_spread(reach).below(at.t[1].abs());
        let slope = monotonic.select(at.t[1], centre.constant(0.0));
        Cell { value: at.t[0], spread: at.spread(reach), slope }
    }
    #[inline(always)]
    fn vanishes_at_zero(self) -> R::Truth {
        self.0.head(0).is_zero()
    }
}
