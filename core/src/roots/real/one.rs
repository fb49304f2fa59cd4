//! The real roots of one polynomial, and the order in which it tries the routes.

use super::enclosure::Precision;
use super::interval::Interval;
use super::lone::Found;
use super::polynomial::Lone;
use super::route::Route;
use super::shape::Shape;
use super::table::{Answers, MOST_DEGREE, Table};
use super::{formulas, last_resort};
use crate::boundary::Output;
use crate::error::{Error, Result, require};
use crate::simd::mode::in_isolation;
use crate::workspace;
use arrayvec::ArrayVec;

/// Above this degree a lone polynomial, which fills one lane, is slower in the cascade than in the
/// solver for all roots.
const MOST_ALONE: usize = 8;

/// Writes the roots in [lo, hi], ascending and with multiplicity, and then NaN. `roots` has room
/// for the degree. Returns their number.
#[inline]
pub fn real_roots(a: &[f64], (lo, hi): (f64, f64), mut roots: Output<f64>) -> Result<usize> {
    // By reference: a copy would load both ends at once, and so wait for their stores.
    let interval = &Interval { lo, hi };
    in_isolation(move || {
        interval.check()?;
        let mut few = [0.0; 4];
        if roots.len() + 1 == a.len()
            && let Some(count) = formulas::scalar::solve(&Lone::exact(a), interval, &mut few)
        {
            // Bounded by a constant, or the loop becomes a call of memcpy.
            for (k, root) in few.into_iter().enumerate() {
                if k < roots.len() {
                    roots.set(k, root);
                }
            }
            return Ok(count);
        }
        any_shape(a, *interval, roots)
    })
}

#[inline(never)]
fn any_shape(a: &[f64], interval: Interval, mut roots: Output<f64>) -> Result<usize> {
    let (shape, mut count) = (Shape::of(a.len(), |i| a[i])?, Ok(0));
    let tried = shape.degree == roots.len() && shape.scale == 1.0;
    roots_of(&a[shape.zeros..][..=shape.degree], shape.scale, tried, interval, &mut |nonzero| {
        count = finite(nonzero)
            .map(|()| shape.deliver(nonzero, interval, roots.len(), |k, x| roots.set(k, x)));
    })?;
    count
}

pub fn finite(roots: &[f64]) -> Result {
    require(roots.iter().all(|root| root.is_finite()), Error::Overflow)
}

/// Leads one polynomial through the routes. It is finite, neither end is zero, and `scale` is that
/// of its shape. `tried` tells that the formulas have failed. A root that is too large is infinite.
pub fn roots_of(
    a: &[f64],
    scale: f64,
    tried: bool,
    interval: Interval,
    deliver: &mut dyn FnMut(&[f64]),
) -> Result {
    let (degree, mut found) = (a.len() - 1, Found::new());
    let scaled = a.iter().map(|c| c * scale);
    if scale != 1.0 && degree <= MOST_DEGREE {
        return roots_of(&scaled.collect::<Short>(), 1.0, false, interval, deliver);
    }
    let p = Lone::exact(a);
    let is_spread = (MOST_ALONE + 1..=MOST_DEGREE).contains(&degree) && p.is_spread_over(interval);
    if degree == 0
        || (!is_spread && p.solve(interval, tried, &mut found))
        || (degree <= MOST_ALONE && in_one_lane(a, interval, &mut found))
    {
        deliver(&found);
        return Ok(());
    }
    if scale != 1.0 {
        // A long one is first tried as it is, which needs no copy.
        return roots_of(&workspace::collected(scaled)?, 1.0, false, interval, deliver);
    }
    last_resort::of_doubles(a, degree <= MOST_ALONE, interval).map(|roots| deliver(&roots))
}

pub type Short = ArrayVec<f64, { MOST_DEGREE + 1 }>;

/// Whether the cascade settles the roots.
fn in_one_lane(a: &[f64], interval: Interval, found: &mut Found) -> bool {
    let table = Table { entries: a, stride: 1, degree: a.len() - 1 };
    let (mut roots, mut count) = ([0.0; MOST_ALONE], [0]);
    let mut answers = Answers::over(&mut roots[..table.degree], &mut count);
    let settled =
        Route::Cascade(Precision::Compensated).solve(table, 1, interval, (&mut answers, 0)) == 0;
    *found = roots.into_iter().take(count[0] as usize).collect();
    settled
}
