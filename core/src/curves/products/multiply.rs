//! The product of two curves, piece by piece and in their own basis.

use crate::algebra::multiply::{add_product, check_steps};
use crate::arith::twice::Twice;
use crate::boundary::Output;
use crate::curves::{Curve, Form};
use crate::error::{Error, Result, require};
use crate::limits::MAX_CONVERT_DEGREE;
use crate::polynomial::trimmed;
use crate::simd::fused;
use crate::simd::mode::in_standard_mode;
use arrayvec::ArrayVec;

/// `b` has a row of `b_len` for each piece of `curve`, and `out` one with room for the product.
pub fn multiply(curve: &Curve, b: &[f64], b_len: usize, out: Output<f64>) -> Result {
    let (form, pieces) = (curve.layout.form, curve.layout.pieces());
    curve.layout.check()?;
    let factors = |piece: usize| (trimmed(curve.row(piece)), trimmed(&b[piece * b_len..][..b_len]));
    let mut longest = 0;
    for (a, b) in (0..pieces).map(factors) {
        check_steps(a, b)?;
        longest = longest.max(a.len()).max(b.len());
    }
    let mut central = Central::new();
    if form == Form::Legendre {
        require(longest <= MAX_CONVERT_DEGREE + 1, Error::Limit)?;
        in_standard_mode(|| fill_central(&mut central, 2 * longest));
    }
    let len = (out.len() / pieces).max(1);
    fused(
        out.fill(0.0),
        &central,
        #[inline(always)]
        |out, central| {
            for (piece, sums) in out.chunks_exact_mut(len).enumerate() {
                let (a, b) = factors(piece);
                match form {
                    Form::Chebyshev => chebyshev(a, b, sums),
                    Form::Legendre => legendre(a, b, central, sums),
                    _ => add_product(a, b, sums),
                }
            }
        },
    );
    Ok(())
}

/// T[i] T[j] = (T[i + j] + T[|i - j|]) / 2.
#[inline(always)]
fn chebyshev(a: &[f64], b: &[f64], sums: &mut [f64]) {
    for (i, a) in a.iter().enumerate() {
        for (j, &b) in b.iter().enumerate() {
            if i == 0 || j == 0 {
                sums[i + j] = a.mul_add(b, sums[i + j]);
            } else {
                for k in [i + j, i.abs_diff(j)] {
                    sums[k] = (0.5 * a).mul_add(b, sums[k]);
                }
            }
        }
    }
}

/// c[r] = (1/2) (3/4) ... ((2r - 1) / 2r), each rounded once.
type Central = ArrayVec<f64, { 2 * (MAX_CONVERT_DEGREE + 1) }>;

fn fill_central(central: &mut Central, len: usize) {
    let mut product = Twice::new(1.0);
    for r in 0..len {
        central.push(product.high);
        product = product * Twice::new(r as f64 + 0.5) / Twice::new(r as f64 + 1.0);
    }
}

/// Adams's formula (1878). With s = i + j - r and k = s - r, P[i] P[j] is the sum over r <= i, j of
/// P[k] c[r] c[i - r] c[j - r] (2k + 1) / (c[s] (2s + 1)). No weight is negative, so none cancels.
#[inline(always)]
fn legendre(a: &[f64], b: &[f64], c: &[f64], sums: &mut [f64]) {
    for (i, a) in a.iter().enumerate() {
        for (j, &b) in b.iter().enumerate() {
            for r in 0..=i.min(j) {
                let (s, k) = (i + j - r, i + j - 2 * r);
                let above = c[r] * c[i - r] * c[j - r] * (2 * k + 1) as f64;
                sums[k] = (above / (c[s] * (2 * s + 1) as f64) * a).mul_add(b, sums[k]);
            }
        }
    }
}
