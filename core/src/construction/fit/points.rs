//! The data of a fit, as its passes read them.

use crate::arith::Real;
use crate::arith::bundle::{Bundle, bundle};
use crate::error::{Error, Result, require};
use crate::simd::{Backend, Doubles, Task, dispatch};

pub struct Points<'a> {
    x: &'a [f64],
    y: &'a [f64],
    /// Empty for ones.
    weights: &'a [f64],
    /// The x and y of a point that counts, to stand in for those that do not.
    stand_in: [f64; 2],
}

/// The least and the greatest among the points that count, and zeros if none does.
pub struct Extent {
    pub x: [f64; 2],
    pub y: [f64; 2],
    pub heaviest: f64,
}

impl<'a> Points<'a> {
    pub fn new(x: &'a [f64], y: &'a [f64], weights: &'a [f64]) -> Self {
        let points = Points { x, y, weights, stand_in: [0.0; 2] };
        let stand_in = points.counted().next().map_or([0.0; 2], |[x, y, _]| [x, y]);
        Points { stand_in, ..points }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.x.len()
    }

    #[inline(always)]
    pub fn are_weighted(&self) -> bool {
        !self.weights.is_empty()
    }

    /// The x, y and weight of each point whose weight is not 0.
    pub fn counted(&self) -> impl Iterator<Item = [f64; 3]> {
        (0..self.len())
            .map(|j| [self.x[j], self.y[j], self.weights.get(j).map_or(1.0, |&weight| weight)])
            .filter(|point| point[2] != 0.0)
    }

    /// The x, y and weight of `N` vectors of points. Beyond the last point the weight is 0.
    #[inline(always)]
    pub fn load<B: Backend, const N: usize>(
        &self,
        backend: B,
        first: usize,
    ) -> [Bundle<Doubles<B>, N>; 3] {
        let (lanes, zero) = (Doubles::<B>::LANES, Doubles::splat(backend, 0.0));
        let (x, y, weights): (_, _, Bundle<_, N>);
        if first + N * lanes <= self.len() {
            x = bundle!(v => Doubles::load(backend, &self.x[first + v * lanes..]));
            y = bundle!(v => Doubles::load(backend, &self.y[first + v * lanes..]));
            if !self.are_weighted() {
                return [x, y, x.constant(1.0)];
            }
            weights = bundle!(v => Doubles::load(backend, &self.weights[first + v * lanes..]));
        } else {
            let (given, from) = match self.weights {
                [] => (&[1.0; 32][..self.len().saturating_sub(first)], 0),
                weights => (weights, first),
            };
            x = bundle!(v => Doubles::load_some(backend, self.x, first + v * lanes));
            y = bundle!(v => Doubles::load_some(backend, self.y, first + v * lanes));
            weights = bundle!(v => Doubles::load_some(backend, given, from + v * lanes));
        }
        let (other_x, other_y) = (zero.constant(self.stand_in[0]), zero.constant(self.stand_in[1]));
        [
            bundle!(v => weights.0[v].equals(zero).select(other_x, x.0[v])),
            bundle!(v => weights.0[v].equals(zero).select(other_y, y.0[v])),
            weights,
        ]
    }

    /// Also checks that the points are finite, and that no weight is negative.
    pub fn extent(&self) -> Result<Extent> {
        let ([least_x, least_y, lightest], [x, y, heaviest], finite) = dispatch(Extremes(self));
        require(finite, Error::NotFinite)?;
        require(lightest >= 0.0, Error::Domain)?;
        Ok(Extent { x: [least_x, x], y: [least_y, y], heaviest })
    }
}

struct Extremes<'a>(&'a Points<'a>);

impl Task for Extremes<'_> {
    type Output = ([f64; 3], [f64; 3], bool);

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) -> Self::Output {
        let (points, zero) = (self.0, Doubles::splat(backend, 0.0));
        let start = [points.stand_in[0], points.stand_in[1], 0.0];
        let mut least: Bundle<_, 3> = bundle!(k => zero.constant(start[k]));
        // A product of 0 and what is not finite is NaN.
        let (mut greatest, mut zeros) = (least, least.constant(0.0));
        for first in (0..points.len()).step_by(Doubles::<B>::LANES) {
            let point = points.load::<B, 1>(backend, first);
            let point = bundle!(k => point[k].0[0]);
            (least, greatest) = (point.smaller(least), point.larger(greatest));
            zeros = point.mul_add(point.constant(0.0), zeros);
        }
        let (mut lo, mut hi, mut finite) = (start, start, true);
        for k in 0..3 {
            for lane in 0..Doubles::<B>::LANES {
                lo[k] = least.0[k].lanes()[lane].smaller(lo[k]);
                hi[k] = greatest.0[k].lanes()[lane].larger(hi[k]);
                finite &= zeros.0[k].lanes()[lane] == 0.0;
            }
        }
        (lo, hi, finite)
    }
}
