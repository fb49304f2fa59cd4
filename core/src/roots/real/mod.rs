//! The real roots in an interval, each rounded correctly. docs/roots.md describes the method.
//!
//! The answer is unique, so every route to it gives the same bits. Each route proves its answer or
//! passes the polynomial on: `formulas`, `cascade` in plain and then in compensated arithmetic,
//! `descartes`, and `last_resort`, which settles anything. They close in on a root in its
//! `bracket`, and prove and round it by an `enclosure`.

pub(crate) mod bracket;
pub(crate) mod cascade;
mod descartes;
mod each;
pub(crate) mod enclosure;
mod formulas;
pub(crate) mod interval;
pub(crate) mod inverse;
pub(crate) mod last_resort;
mod route;
mod shape;
pub(crate) mod solutions;
mod table;

pub use each::real_roots_each;
pub use inverse::{Levels, invert_each, invert_many};

use crate::boundary::Output;
use crate::error::{Error, Result, require};
use crate::roots::{isolate, isolate_exact};
use crate::simd::mode::in_isolation;
use crate::workspace;
use arrayvec::ArrayVec;
use interval::Interval;
use route::Route;
use shape::Shape;
use table::{Answers, Table};

/// Above this degree a lone polynomial, which fills one lane, can be slower in the cascade than in
/// the solver for all roots.
const MOST_ALONE: usize = 6;

/// Writes the roots in [lo, hi], ascending and with multiplicity, and then NaN. `roots` has room
/// for the degree. Returns their number.
pub fn real_roots(a: &[f64], (lo, hi): (f64, f64), mut roots: Output<f64>) -> Result<usize> {
    in_isolation(|| {
        let (interval, shape) = (Interval::new(lo, hi)?, Shape::of(a.len(), |i| a[i])?);
        let (a, mut count) = (&a[shape.zeros..][..=shape.degree], 0);
        let mut deliver = |nonzero: &[f64]| {
            count = shape.deliver(nonzero, interval, roots.len(), |k, x| roots.set(k, x));
        };
        let tried = shape.degree <= MOST_ALONE;
        if !(tried && in_lanes(a, shape.scale, interval, &mut deliver)) {
            without_lanes(a, tried, interval, &mut deliver)?;
        }
        Ok(count)
    })
}

/// Whether it settled the roots, and delivered them.
#[inline(always)]
fn in_lanes(a: &[f64], scale: f64, interval: Interval, deliver: &mut impl FnMut(&[f64])) -> bool {
    let entries: ArrayVec<f64, { MOST_ALONE + 1 }> = a.iter().map(|c| c * scale).collect();
    let table = Table { entries: &entries, stride: 1, degree: a.len() - 1 };
    let (mut roots, mut count) = ([0.0; MOST_ALONE], [0]);
    let mut answers = Answers::over(&mut roots[..table.degree], &mut count);
    let mut routes = std::iter::successors(Some(Route::first(table.degree)), |route| route.next());
    let settled = table.degree == 0
        || routes.any(|route| route.solve(table, 1, interval, (&mut answers, 0)) == 0);
    if settled {
        deliver(&roots[..count[0] as usize]);
    }
    settled
}

/// The degree is at least 1, and neither end of `a` is zero. If the lanes have `tried` it, it likely
/// has a repeated root, and is split into factors at once.
fn without_lanes(
    a: &[f64],
    tried: bool,
    interval: Interval,
    deliver: &mut dyn FnMut(&[f64]),
) -> Result {
    if let Some(roots) = descartes::solve(a, interval)? {
        deliver(&roots);
        return Ok(());
    }
    let factors = if tried {
        isolate_exact(&workspace::collected(a.iter().map(|&c| c.into()))?)?
    } else {
        isolate(a)?
    };
    let roots = last_resort::rounded(factors, (a.len(), &|i| a[i].into()), interval)?;
    require(roots.iter().all(|root| root.is_finite()), Error::Overflow).map(|()| deliver(&roots))
}
