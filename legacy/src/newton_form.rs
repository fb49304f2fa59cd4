//! Divided differences: p(x) = d[0] + (x - x[0]) (d[1] + (x - x[1]) (d[2] + ...)).

use super::unfused::Unfused;
use horner_core::arith::{Step, each};
use horner_core::boundary::{InOut, Output};
use horner_core::scheme;
use std::ops::Range;

/// Turns differences of order `first - 1`, from index `first - 1` on, into the coefficients.
#[inline(always)]
fn differences(d: &mut [f64], x: &[f64], first: usize) {
    let x = &x[..d.len()];
    for order in first..d.len() {
        let mut previous = d[order - 1];
        let mut divide = |range: Range<usize>| {
            let low = &x[range.start - order..];
            for ((entry, high), low) in d[range.clone()].iter_mut().zip(&x[range]).zip(low) {
                let slope = (*entry - previous) / (high - low);
                previous = std::mem::replace(entry, slope);
            }
        };
        // Starting at an even index, each vector load meets one store of the order before.
        let even = order + order % 2;
        divide(order..even);
        divide(even..x.len());
    }
}

/// The coefficients for the values that `d` takes in.
#[inline(always)]
pub fn interpolate(x: &[f64], mut d: InOut<f64>) {
    if_short!(x.len(), [2 3 4 5 6 7 8], in_registers::<N>(each(|i| d.input()[i]), each(|i| x[i]), 1, d.output()));
    differences(d.copied(), x, 1);
}

#[inline(always)]
fn in_registers<const N: usize>(mut d: [f64; N], x: [f64; N], first: usize, mut out: Output<f64>) {
    for order in first..N {
        for j in (1..N).rev().filter(|&j| j >= order) {
            d[j] = (d[j] - d[j - 1]) / (x[j] - x[j - order]);
        }
    }
    out.first(N).fill_with(|i| d[i]);
}

/// The coefficients `d` for nodes `z` that are each of `x` twice, where the slope is given.
#[inline(always)]
pub fn hermite(d: Output<f64>, mut z: Output<f64>, x: &[f64], y: &[f64], slopes: &[f64]) {
    let node = |i: usize| x[i / 2];
    let entry = |i: usize| match (i / 2, i % 2) {
        (0, 0) => y[0],
        (k, 0) => (y[k] - y[k - 1]) / (x[k] - x[k - 1]),
        (k, _) => slopes[k],
    };
    if_short!(2 * x.len(), [4 6 8], {
        z.first(N).fill_with(node);
        in_registers::<N>(each(entry), each(node), 2, d)
    });
    differences(d.fill_with(entry), z.fill_with(node), 2);
}

/// A coefficient and its node.
#[derive(Clone, Copy)]
struct Term(f64, f64);

impl Step<f64> for Term {
    #[inline(always)]
    fn step(&self, x: &f64, &Term(d, node): &Term) -> Term {
        Term(self.0.step(&Unfused(x - node), &d), node)
    }
}

/// p(x).
#[inline(always)]
pub fn value(d: &[f64], nodes: &[f64], x: f64) -> f64 {
    let Some((&leading, rest)) = d.split_last() else { return 0.0 };
    let nodes = &nodes[..rest.len()];
    let term = |i| rest.get(i).map_or(Term(leading, 0.0), |&d| Term(d, nodes[i]));
    scheme::evaluate_short(rest.len(), term, &x).0
}

/// The expansion `c` about x0.
#[inline(always)]
pub fn taylor(mut c: Output<f64>, x0: f64, d: &[f64], nodes: &[f64], mut work: Output<f64>) {
    if_short!(d.len(), [2 3 4 5 6], add_terms(c.first(N).fill(0.0), x0, &d[..N], nodes, work.first(N).fill(0.0)));
    add_terms(c.fill(0.0), x0, d, nodes, work.fill(0.0));
}

/// `basis` holds each product of (x - x[i]) in turn, in powers of (x - x0).
#[inline(always)]
fn add_terms(c: &mut [f64], x0: f64, d: &[f64], nodes: &[f64], basis: &mut [f64]) {
    let Some(&constant) = d.first() else { return };
    (c[0], basis[0]) = (constant, 1.0);
    for i in 1..d.len() {
        let shift = Unfused(-(nodes[i - 1] - x0));
        // Adding -0 leaves even a zero as it is.
        let mut lower = -0.0;
        for (c, b) in c[..i].iter_mut().zip(&mut basis[..i]) {
            lower = std::mem::replace(b, b.step(&shift, &lower));
            *c = b.step(&Unfused(d[i]), c);
        }
        basis[i] = 1.0;
        c[i] += d[i];
    }
}
