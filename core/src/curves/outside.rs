//! What a curve is beyond its ends.

use crate::arith::wide::Wide;
use crate::arith::{Real, each, two_to};
use crate::error::{Error, Result, require};
use crate::simd::{Backend, Doubles, fused};

/// The flags that a form's code may carry, one at most.
pub const NAN_OUTSIDE: i32 = 256;
pub const CLAMP_OUTSIDE: i32 = 1024;
pub const PERIODIC: i32 = 2048;
pub(super) const FLAGS: i32 = NAN_OUTSIDE | CLAMP_OUTSIDE | PERIODIC;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outside {
    Extend = 0,
    Nan = NAN_OUTSIDE as isize,
    Clamp = CLAMP_OUTSIDE as isize,
    Periodic = PERIODIC as isize,
}

impl Outside {
    #[inline(always)]
    pub fn from_code(code: i32) -> Result<Outside> {
        let flag = code & FLAGS;
        require(flag & (flag - 1) == 0, Error::Domain)?;
        Ok(match flag {
            NAN_OUTSIDE => Outside::Nan,
            CLAMP_OUTSIDE => Outside::Clamp,
            PERIODIC => Outside::Periodic,
            _ => Outside::Extend,
        })
    }

    /// Where a curve with these ends is evaluated for `x`: NaN if it has no value there.
    #[inline(always)]
    pub fn admit(self, [lo, hi]: [f64; 2], x: f64) -> f64 {
        if self == Outside::Extend || (lo <= x && x <= hi) { x } else { self.beyond([lo, hi], x) }
    }

    /// [`Self::admit`] at `N` vectors of points, for a curve that is not periodic.
    #[inline(always)]
    pub(super) fn cut<R: Real, const N: usize>(self, span: [f64; 2], x: [R; N]) -> [R; N] {
        let [below, above] = match self {
            Outside::Nan => [f64::NAN; 2],
            Outside::Clamp => span,
            _ => return x,
        };
        each(
            #[inline(always)]
            |v| by_side(span, x[v], [x[v].constant(below), x[v].constant(above)]),
        )
    }

    /// [`Self::admit`] in place, at whole vectors of points.
    #[inline(always)]
    pub(super) fn admit_all<B: Backend>(self, backend: B, span: [f64; 2], points: &mut [f64]) {
        let period = Period::new(span);
        for lanes in points.chunks_exact_mut(B::F64_LANES) {
            let x = Doubles::load(backend, lanes);
            let offset = period.offset(x);
            if self != Outside::Periodic {
                lanes.copy_from_slice(self.cut(span, [x])[0].lanes());
            } else if x.constant(period.reach()).below(offset.abs()).any() {
                lanes.iter_mut().for_each(|x| *x = self.admit(span, *x));
            } else {
                lanes.copy_from_slice(by_side(span, x, [period.place(offset); 2]).lanes());
            }
        }
    }

    #[inline(never)]
    fn beyond(self, [lo, hi]: [f64; 2], x: f64) -> f64 {
        match self {
            Outside::Clamp if x < lo => lo,
            Outside::Clamp if x > hi => hi,
            Outside::Periodic => wrapped([lo, hi], x),
            _ => f64::NAN,
        }
    }
}

/// `x` between the ends, and else `below` or `above`. NaN stays.
#[inline(always)]
fn by_side<R: Real>([lo, hi]: [f64; 2], x: R, [below, above]: [R; 2]) -> R {
    x.if_below(x.constant(lo), below, x.constant(hi).if_below(x, above, x))
}

/// A quotient up to this is rounded to an integer by adding and subtracting [`SHIFTER`].
const MOST_TURNS: f64 = two_to(50);
const SHIFTER: f64 = 1.5 * two_to(52);

/// `d` less the multiple of `width` that is about the nearest, for |d| <= MOST_TURNS width.
///
/// It is exact. The computed quotient is within 5/8 of the true one, so the result is smaller than
/// `width`. If |d| >= width, it is also a multiple of width's last place. Otherwise it is d, or
/// the difference of two numbers within a factor of 2.
#[inline(always)]
fn reduced<R: Real>(d: R, width: R) -> R {
    let turns = (d / width + d.constant(SHIFTER)) - d.constant(SHIFTER);
    (-turns).mul_add(width, d)
}

/// A periodic curve's ends, halved where their difference from a point could overflow.
#[derive(Clone, Copy)]
struct Period {
    scale: f64,
    lo: f64,
    hi: f64,
}

impl Period {
    #[inline(always)]
    fn new([lo, hi]: [f64; 2]) -> Period {
        let scale = if lo.abs() < two_to(969) { 1.0 } else { 0.5 };
        Period { scale, lo: lo * scale, hi: hi * scale }
    }

    #[inline(always)]
    fn width(&self) -> f64 {
        self.hi - self.lo
    }

    #[inline(always)]
    fn offset<R: Real>(&self, x: R) -> R {
        x * x.constant(self.scale) - x.constant(self.lo)
    }

    /// The largest offset that [`Self::place`] takes.
    #[inline(always)]
    fn reach(&self) -> f64 {
        self.width().smaller(f64::MAX / MOST_TURNS) * MOST_TURNS
    }

    /// The point between the ends that is a whole number of periods from this offset.
    #[inline(always)]
    fn place<R: Real>(&self, offset: R) -> R {
        let (width, zero) = (offset.constant(self.width()), offset.constant(0.0));
        let rest = reduced(offset, width);
        let x = offset.constant(self.lo) + (rest + rest.if_below(zero, width, zero));
        x.constant(self.hi).smaller(x) * x.constant(1.0 / self.scale)
    }
}

/// lo plus the remainder of x - lo by hi - lo. The differences and the sum are rounded, and so is
/// the remainder of a negative number.
fn wrapped([lo, hi]: [f64; 2], x: f64) -> f64 {
    if !(x.is_finite() && lo.is_finite() && hi.is_finite() && lo < hi) {
        return f64::NAN;
    }
    fused(
        Period::new([lo, hi]),
        x,
        #[inline(always)]
        |period, x| {
            let (mut offset, width) = (period.offset(x), Wide::from(period.width()));
            // Long division, 48 bits at a time. The width is 0 only in a mode without subnormals.
            while offset.abs() > period.reach() && width.mantissa > 0.0 {
                let multiple = Wide { exponent: Wide::from(offset).exponent - 49, ..width };
                offset = reduced(offset, multiple.to_f64());
            }
            period.place(offset)
        },
    )
}
