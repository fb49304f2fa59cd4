//! How many of the lowest Taylor coefficients at a point are zero, or zero to a tolerance.
//! Floating point decides where its error bound allows, and integers where it does not.

use crate::accuracy::bounded;
use crate::arith::wide::Wide;
use crate::arith::{Real, U};
use crate::error::{Error, Result, require};
use crate::exact::{self, Dyadic, divide_out, integers};
use crate::limits::check_degree;
use crate::polynomial::{check_finite, low_zeros, trimmed};
use crate::simd::fused;
use crate::simd::mode::in_isolation;
use crate::{scheme, workspace};
use dashu_int::IBig;
use dashu_int::ops::Abs;

pub fn multiplicity(a: &[f64], x0: f64, tolerance: f64) -> Result<usize> {
    in_isolation(|| {
        let a = trimmed(a);
        require(!a.is_empty() && (0.0..1.0).contains(&tolerance), Error::Domain)?;
        check_degree(a)?;
        check_finite(a)?;
        check_finite(&[x0])?;
        if x0 == 0.0 {
            Ok(low_zeros(a))
        } else if tolerance == 0.0 {
            exactly(a, x0)
        } else {
            within(a, x0, tolerance)
        }
    })
}

fn exactly(a: &[f64], x0: f64) -> Result<usize> {
    let (value, bound) = bounded(a, x0);
    if value.abs() > bound {
        return Ok(0);
    }
    let a = integers(a.iter().map(|&c| c.into()))?;
    let Dyadic { re: odd, exponent, .. } = x0.into();
    let (numerator, denominator) =
        (odd << exponent.max(0) as usize, IBig::ONE << (-exponent).max(0) as usize);
    divide_out(&mut workspace::collected(a.into_iter().map(|c| c.re))?, &numerator, &denominator)
}

fn within(a: &[f64], x0: f64, tolerance: f64) -> Result<usize> {
    let mut t = workspace::collected(a.iter().map(|&c| Wide::from(c)))?;
    let mut scale = workspace::collected(t.iter().map(|c| c.abs()))?;
    // Each computed entry is within len * U of its scale; the rest covers the comparisons.
    let doubt = 4.0 * (a.len() + 2) as f64 * U;
    // The leading coefficient is its own scale, and never counts as zero.
    for k in 0..a.len() - 1 {
        fused(
            (&mut t[k..], &mut scale[k..]),
            Wide::from(x0),
            #[inline(always)]
            |(t, scale), x0| {
                scheme::pass(t, &x0);
                scheme::pass(scale, &x0.abs());
            },
        );
        let ratio = (t[k].abs() / scale[k]).to_f64();
        let in_doubt = (ratio - tolerance).abs() <= doubt;
        if !(if in_doubt { is_within(a, x0, k, tolerance)? } else { ratio < tolerance }) {
            return Ok(k);
        }
    }
    Ok(a.len() - 1)
}

/// The test for order k, exactly.
fn is_within(a: &[f64], x0: f64, k: usize, tolerance: f64) -> Result<bool> {
    // t_k is the sum of binomial(k + i, k) a[k + i] x^i.
    let taylor = |view: fn(f64) -> f64| {
        let mut binomial = IBig::ONE;
        let mut coefficient = |i| {
            let term = &Dyadic::from(view(a[k + i])) * &binomial.clone().into();
            binomial = &binomial * (k + i + 1) / (i + 1);
            term
        };
        exact::evaluate(a.len() - k, a.len(), &mut coefficient, &view(x0).into())
    };
    let (t, scale) = (taylor(|v| v)?, taylor(f64::abs)?);
    let room = &(&scale * &tolerance.into()) - &Dyadic { re: t.re.abs(), ..t };
    Ok(room.re >= IBig::ZERO)
}
