//! The steps of Clenshaw's recurrence in each basis. They define the bits, and so never change.

use crate::arith::{Real, Step, each};
use crate::scheme::{Basis, clenshaw};

#[derive(Clone, Copy)]
pub struct Powers;

impl Basis for Powers {
    const THREE_TERMS: bool = false;

    #[inline(always)]
    fn step<R: Real, const N: usize>(_: usize, t: [R; N], a: [R; N], b: [[R; N]; 2]) -> [R; N] {
        b[0].step(&t, &a)
    }
}

/// The subtraction comes first, so a step waits for one operation of the step before, not two.
#[derive(Clone, Copy)]
pub struct Chebyshev;

impl Basis for Chebyshev {
    #[inline(always)]
    fn step<R: Real, const N: usize>(_: usize, t: [R; N], a: [R; N], b: [[R; N]; 2]) -> [R; N] {
        let twice = each(
            #[inline(always)]
            |v| t[v] + t[v],
        );
        Self::last_step(twice, a, b)
    }

    #[inline(always)]
    fn last_step<R: Real, const N: usize>(t: [R; N], a: [R; N], b: [[R; N]; 2]) -> [R; N] {
        each(
            #[inline(always)]
            |v| b[0][v].mul_add(t[v], a[v] - b[1][v]),
        )
    }
}

#[derive(Clone, Copy)]
pub struct Legendre;

/// alpha[k] and -gamma[k + 1], each rounded once.
#[inline(always)]
const fn legendre_factors(k: usize) -> [f64; 2] {
    let next = (k + 1) as f64;
    [(next + next - 1.0) / next, -next / (next + 1.0)]
}

/// Two divisions take longer than the step that they serve.
static LEGENDRE_FACTORS: [[f64; 2]; 128] = {
    let (mut table, mut k) = ([[0.0; 2]; 128], 0);
    while k < table.len() {
        table[k] = legendre_factors(k);
        k += 1;
    }
    table
};

impl Basis for Legendre {
    #[inline(always)]
    fn step<R: Real, const N: usize>(k: usize, t: [R; N], a: [R; N], b: [[R; N]; 2]) -> [R; N] {
        let [alpha, minus_gamma] = match LEGENDRE_FACTORS.get(k) {
            Some(&factors) => factors,
            None => legendre_factors(k),
        };
        let (alpha, minus_gamma) = (t[0].constant(alpha), t[0].constant(minus_gamma));
        each(
            #[inline(always)]
            |v| b[0][v].mul_add(alpha * t[v], b[1][v].mul_add(minus_gamma, a[v])),
        )
    }
}

/// [`clenshaw`], with a result that padding cannot change while it is finite. With three terms the
/// padding could choose the sign of a zero, so that is made +0. With two it can make -0 only of a
/// row of zeros.
#[inline(always)]
pub fn sum<F: Basis, R: Real, const N: usize>(
    degree: usize,
    pair: impl Fn(usize) -> [[R; N]; 2],
    t: [R; N],
) -> [R; N] {
    let y = clenshaw::<F, R, N>(degree, pair, t);
    each(
        #[inline(always)]
        |v| if F::THREE_TERMS { y[v] + y[v].constant(0.0) } else { y[v] },
    )
}

/// [`sum`] for one row of two or more coefficients, which all the points share.
#[inline(always)]
pub fn sum_of_row<F: Basis, R: Real, const N: usize>(row: &[f64], t: [R; N]) -> [R; N] {
    sum::<F, R, N>(
        row.len() - 1,
        #[inline(always)]
        |k| [[t[0].constant(row[k]); N], [t[0].constant(row[k + 1]); N]],
        t,
    )
}
