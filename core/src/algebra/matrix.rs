//! A polynomial of a square matrix, by Paterson and Stockmeyer's method.
//!
//! With M, ..., M^s at hand, p(M) is a polynomial in M^s whose coefficients are sums of those
//! powers. That takes about 2 sqrt(degree) products, where Horner's scheme, the case s = 1, takes
//! degree - 1. Since p(M)' = p(M'), it does not matter whether rows or columns are stored together.

use crate::arith::{Step, each};
use crate::boundary::Matrices;
use crate::error::{Error, Result};
use crate::polynomial::trimmed;
use crate::simd::{fused, gemm};
use crate::workspace;

/// Powers kept at most, which bounds the workspace.
const MOST_POWERS: usize = 32;
/// Powers kept for the orders whose workspace is on the stack.
const SMALL_POWERS: usize = 4;

pub fn eval_matrix(a: &[f64], matrices: Matrices) -> Result {
    let a = trimmed(a);
    match matrices.order() {
        0 => Ok(()),
        _ if a.len() <= 1 => {
            constant(a.first().map_or(0.0, |&c| c), matrices);
            Ok(())
        }
        1 => small::<1, 1>(a, matrices),
        2 => small::<2, 4>(a, matrices),
        3 => small::<3, 9>(a, matrices),
        4 => small::<4, 16>(a, matrices),
        _ => large(a, matrices),
    }
}

fn constant(c: f64, mut matrices: Matrices) {
    for i in 0..matrices.order() {
        matrices.output_row(i).fill(0.0)[i] = c;
    }
}

/// Dense square matrices of one order.
trait Square {
    fn order(&self) -> usize;
    fn entries(&mut self) -> &mut [f64];
    /// `self += factor * m`.
    fn add_multiple(&mut self, factor: f64, m: &Self);
    /// `self += left * right`.
    fn add_product(&mut self, left: &Self, right: &Self) -> Result;
}

/// Order N, with SIZE = N * N, in straight-line code: packing for a tuned product would cost more
/// than the product.
#[derive(Clone, Copy)]
struct Small<const N: usize, const SIZE: usize>([f64; SIZE]);

impl<const N: usize, const SIZE: usize> Square for Small<N, SIZE> {
    #[inline(always)]
    fn order(&self) -> usize {
        N
    }
    #[inline(always)]
    fn entries(&mut self) -> &mut [f64] {
        &mut self.0
    }
    #[inline(always)]
    fn add_multiple(&mut self, factor: f64, m: &Self) {
        self.0 = m.0.step(&[factor; SIZE], &self.0);
    }
    #[inline(always)]
    fn add_product(&mut self, left: &Self, right: &Self) -> Result {
        for k in 0..N {
            self.0 = each(
                #[inline(always)]
                |e| left.0[e / N * N + k].step(&right.0[k * N + e % N], &self.0[e]),
            );
        }
        Ok(())
    }
}

#[inline(never)]
fn small<const N: usize, const SIZE: usize>(a: &[f64], matrices: Matrices) -> Result {
    fused(
        a,
        matrices,
        #[inline(always)]
        |a, mut matrices| {
            let zero = Small::<N, SIZE>([0.0; SIZE]);
            let mut powers = [zero; SMALL_POWERS];
            // A product of order 1 is no dearer than a sum, and so gives the bits of horner_eval.
            let s = powers_to_keep(a.len() - 1, &matrices, if N == 1 { 1 } else { SMALL_POWERS });
            evaluate(a, &mut matrices, &mut powers[..s], zero, zero)
        },
    )
}

struct Large<'a> {
    order: usize,
    entries: &'a mut [f64],
}

impl Square for Large<'_> {
    fn order(&self) -> usize {
        self.order
    }
    #[inline(always)]
    fn entries(&mut self) -> &mut [f64] {
        self.entries
    }
    #[inline(always)]
    fn add_multiple(&mut self, factor: f64, m: &Self) {
        for (sum, m) in self.entries.iter_mut().zip(&*m.entries) {
            *sum = m.step(&factor, sum);
        }
    }
    fn add_product(&mut self, left: &Self, right: &Self) -> Result {
        gemm::multiply_add(self.order, left.entries, right.entries, self.entries)
    }
}

fn large(a: &[f64], mut matrices: Matrices) -> Result {
    let (order, s) = (matrices.order(), powers_to_keep(a.len() - 1, &matrices, MOST_POWERS));
    let mut storage = workspace::filled(0.0, (order * order).saturating_mul(s + 2))?;
    let mut squares = workspace::collected(
        storage.chunks_exact_mut(order * order).map(|entries| Large { order, entries }),
    )?;
    let (Some(value), Some(next)) = (squares.pop(), squares.pop()) else {
        return Err(Error::Internal);
    };
    fused(
        a,
        &mut matrices,
        #[inline(always)]
        |a, matrices| evaluate(a, matrices, &mut squares, value, next),
    )
}

/// The smallest s that needs the fewest products. M^s is kept well inside the range of doubles,
/// since it could overflow or underflow where no term of the polynomial does.
#[inline(always)]
fn powers_to_keep(degree: usize, matrices: &Matrices, most: usize) -> usize {
    let mut largest = 0;
    for i in 0..matrices.order() {
        largest = matrices.input_row(i).iter().fold(largest, |bits, m| bits.max(m.to_bits() << 1));
    }
    let growth = ((largest >> 53) as usize).abs_diff(1023) + 1 + matrices.order().ilog2() as usize;
    let mut best = (1, degree);
    for s in 2..=most {
        // s - 1 products for the powers, and one for each block but the first.
        let products = s - 1 + degree.div_ceil(s);
        if products < best.1 && s * growth <= 500 {
            best = (s, products);
        }
    }
    best.0
}

/// `powers`, `value` and `next` are zero on entry, and the degree is at least 1.
#[inline(always)]
fn evaluate<M: Square>(
    a: &[f64],
    matrices: &mut Matrices,
    powers: &mut [M],
    mut value: M,
    mut next: M,
) -> Result {
    let (order, s) = (value.order(), powers.len());
    for (i, row) in powers[0].entries().chunks_exact_mut(order).enumerate() {
        row.copy_from_slice(matrices.input_row(i));
    }
    for k in 1..s {
        let (lower, higher) = powers.split_at_mut(k);
        higher[0].add_product(&lower[k - 1], &lower[0])?;
    }
    // The top block may be one longer than the others, since M^s is known.
    let top = (a.len() - 2) / s * s;
    add_block(&mut value, &a[top..], powers);
    for block in a[..top].rchunks_exact(s) {
        next.entries().fill(0.0);
        add_block(&mut next, block, powers);
        next.add_product(&value, &powers[s - 1])?;
        std::mem::swap(&mut value, &mut next);
    }
    for (i, row) in value.entries().chunks_exact(order).enumerate() {
        matrices.output_row(i).first(order).fill_with(
            #[inline(always)]
            |j| row[j],
        );
    }
    Ok(())
}

/// Sets a zero matrix to block[0] I + block[1] M + ...
#[inline(always)]
fn add_block<M: Square>(sum: &mut M, block: &[f64], powers: &[M]) {
    let order = sum.order();
    for i in 0..order {
        sum.entries()[i * (order + 1)] = block[0];
    }
    for (&c, power) in block[1..].iter().zip(powers) {
        sum.add_multiple(c, power);
    }
}
