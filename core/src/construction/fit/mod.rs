//! The polynomial of least squares, each coefficient less than a unit in the last place from the
//! exact one.
//!
//! Both routes solve the normal equations. Neither trusts its answer: each coefficient comes as a
//! ball that provably holds the exact value, and is returned only if the ball is narrow enough to
//! settle it (`ball`). The conditioning decides which route succeeds, and never what is promised.
//!
//! - `quick` takes Chebyshev moments on the data's own range in 100-bit fixed point (`moments`), and
//!   bounds its error by a verified inverse.
//! - `exact` takes the moments without any error (`power_sums`), and solves in balls of big numbers,
//!   with twice the precision each time until all coefficients are settled.
//!
//! Both change to the caller's form in ball arithmetic (`form`), ahead of the only rounding.

mod ball;
mod exact;
mod form;
mod moments;
mod points;
mod power_sums;
mod quick;
mod residual;

use crate::boundary::Output;
use crate::curves::Layout;
use crate::error::{Error, Result, require};
use crate::limits::MAX_CONVERT_DEGREE;
use crate::simd::mode::{in_isolation, proofs_hold};
use form::Frame;
use points::Points;

/// `layout` has one piece. No `weights` stand for ones, and `residual` may be empty.
pub fn fit(
    layout: Layout,
    [x, y, weights]: [&[f64]; 3],
    a: Output<f64>,
    residual: Output<f64>,
) -> Result {
    in_isolation(|| {
        layout.check()?;
        let (frame, len) = (Frame { form: layout.form, ends: layout.ends(0) }, a.len());
        require(len <= MAX_CONVERT_DEGREE + 1, Error::Limit)?;
        let points = Points::new(x, y, weights);
        let extent = points.extent()?;
        require(len <= x.len(), Error::Domain)?;
        require(proofs_hold(), Error::NoConvergence)?;
        let a = if len == 0 {
            a.fill(0.0)
        } else if let Some(coefficients) = quick::fit(&points, &extent, frame, len) {
            a.padded(&coefficients)
        } else {
            a.padded(&exact::fit(&points, extent.x, frame, len)?)
        };
        if !residual.is_empty() {
            residual.put(residual::sum_of_squares(&points, frame, a));
        }
        Ok(())
    })
}
