//! The steps of Clenshaw's recurrence in each basis. They define the bits, and so never change.
//!
//! # The error of a series
//!
//! The recurrence for a basis f is b[k] = a[k] + alpha[k] t b[k + 1] - gamma[k + 1] b[k + 2]. An
//! error in step k acts as a change of a[k], and so reaches the result times |f[k](t)| <= r^k. In
//! both bases, a[j] enters b[k] times an associated polynomial of size at most (j - k + 1) r^(j - k).
//! To first order, and in the last two columns in units of u |a[j]| r^j:
//!
//! ```text
//!             step k errs by at most u times                  all steps            the error of t
//! Chebyshev   |a[k]| + |b[k]| + |b[k+2]|                      j^2 + j + 2          4.01 j^2
//! Legendre    |a[k]| + |b[k]| + 4 |t b[k+1]| + 2 |b[k+2]|     3.5 j^2 + 2.5 j + 2  2.005 j (j + 1)
//! ```
//!
//! With m = j - k and l from 0 to m, the associated polynomials are the sums of T[l] t^(m - l) and
//! of k / (k + l) P[l] P[m - l], each with m + 1 terms of size at most r^m. For the second, Q[m], let
//! G be the sum of Q[m] z^m, and R^2 = 1 - 2 t z + z^2. The recurrence gives z (R G)' + k R G = k / R,
//! and 1 / R is the sum of P[l] z^l.
//!
//! What is left of the header's 6 (j + 1)^2 and 8 (j + 1)^2 covers the higher orders in u.

use crate::arith::{Real, Step, each};
use crate::scheme::{Basis, Differentiated, clenshaw};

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
    const STRETCH: f64 = 2.0;

    #[inline(always)]
    fn carried<R: Real>(k: usize, b: R) -> R {
        if k == 0 { b * b.constant(0.5) } else { b }
    }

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

impl Legendre {
    #[inline(always)]
    fn factors(k: usize) -> [f64; 2] {
        match LEGENDRE_FACTORS.get(k) {
            Some(&factors) => factors,
            None => legendre_factors(k),
        }
    }
}

impl Basis for Legendre {
    #[inline(always)]
    fn carried<R: Real>(k: usize, b: R) -> R {
        b * b.constant(Self::factors(k)[0])
    }

    #[inline(always)]
    fn step<R: Real, const N: usize>(k: usize, t: [R; N], a: [R; N], b: [[R; N]; 2]) -> [R; N] {
        let [alpha, minus_gamma] = Self::factors(k);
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

/// [`sum`] at `t[0]`, and then its Taylor coefficients or divided differences by `F::STRETCH` t.
#[inline(always)]
pub fn expansion<F: Basis, R: Real, const ORDERS: usize>(
    degree: usize,
    pair: impl Fn(usize) -> [R; 2],
    t: [R; ORDERS],
) -> [R; ORDERS] {
    sum::<Differentiated<F>, R, ORDERS>(
        degree,
        #[inline(always)]
        |k| {
            let mut constants = [[t[0].constant(0.0); ORDERS]; 2];
            [constants[0][0], constants[1][0]] = pair(k);
            constants
        },
        t,
    )
}

/// `$work`, with `$basis` the type of the basis that `$form` is written in.
macro_rules! in_basis {
    ($form:expr, $basis:ident => $work:expr) => {
        match $form {
            $crate::curves::Form::Chebyshev => {
                type $basis = $crate::curves::basis::Chebyshev;
                $work
            }
            $crate::curves::Form::Legendre => {
                type $basis = $crate::curves::basis::Legendre;
                $work
            }
            _ => {
                type $basis = $crate::curves::basis::Powers;
                $work
            }
        }
    };
}
pub(crate) use in_basis;
