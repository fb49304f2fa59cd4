//! The answers by their definitions, in exact rationals.

use crate::calls::*;
use crate::curves::Curve;
use crate::curves::oracle::{at, in_x, nearest, rational, variable_at, whole};
use crate::oracle::real_roots::Sturm;
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_rational::BigRational as Q;
use num_traits::{One, Zero};

/// None for the zero polynomial.
fn sturm(p: &[Q]) -> Option<Sturm> {
    let p = &p[..=p.iter().rposition(|c| !c.is_zero())?];
    let common = p.iter().fold(BigInt::one(), |common, c| common.lcm(c.denom()));
    Some(Sturm::of_integers(p.iter().map(|c| (c * &common).to_integer()).collect()))
}

/// Of a piece less y.
pub fn level(piece: &Curve, y: f64) -> Option<Sturm> {
    let mut p = in_x(piece);
    p[0] -= rational(y);
    sturm(&p)
}

/// The doubles as integers, in their order.
fn rank(x: f64) -> i128 {
    i128::from(x.abs().to_bits()) * if x < 0.0 { -1 } else { 1 }
}

fn ranked(rank: i128) -> f64 {
    f64::from_bits(rank.unsigned_abs() as u64) * if rank < 0 { -1.0 } else { 1.0 }
}

/// The nearest doubles to the roots in [lo, hi], each once, by bisection on their number.
pub fn roots(sturm: &Sturm, [lo, hi]: [f64; 2]) -> Vec<f64> {
    if lo > hi || sturm.count(lo, hi) == 0 {
        return Vec::new();
    }
    if rank(hi) - rank(lo) > 1 {
        let middle = ranked(rank(lo).midpoint(rank(hi)));
        let mut both = [roots(sturm, [lo, middle]), roots(sturm, [middle, hi])].concat();
        both.dedup();
        return both;
    }
    let all = sturm.count(lo, hi);
    let low = (1..=all).take_while(|&k| sturm.begins_with(&vec![lo + 0.0; k], lo, hi)).count();
    [(lo + 0.0, low > 0), (hi + 0.0, low < all)]
        .iter()
        .filter(|end| end.1)
        .map(|end| end.0)
        .collect()
}

/// Whether `found` are the nearest doubles to the roots in [lo, hi], each once.
pub fn are_roots(sturm: &Sturm, [lo, hi]: [f64; 2], found: &[f64]) -> bool {
    let mut repeated = Vec::new();
    let all_are = found.iter().all(|&x| {
        let before = repeated.len();
        while sturm.begins_with(&[&repeated[..], &[x]].concat(), lo, hi) {
            repeated.push(x);
        }
        repeated.len() > before
    });
    all_are && repeated.len() == sturm.count(lo, hi)
}

/// The header's definition, with every candidate tried.
pub fn extrema(curve: &Curve, [lo, hi]: [f64; 2]) -> [[f64; 2]; 2] {
    let mut candidates = Vec::new();
    for (i, piece) in (0..curve.pieces()).map(|i| (i, curve.piece(i))) {
        let (left, right) = (piece.breaks[0].max(lo), piece.breaks[1].min(hi));
        if left > right || (left == piece.breaks[1] && i + 1 < curve.pieces()) {
            continue;
        }
        let p = in_x(&piece);
        let slope: Vec<_> = p.iter().zip(0..).skip(1).map(|(c, k)| c * whole(k)).collect();
        let turns = sturm(&slope).map_or(Vec::new(), |sturm| roots(&sturm, [left, right]));
        for x in [left].into_iter().chain(turns).chain([right]) {
            candidates.push((x, nearest(&at(&p, &rational(x)))));
        }
    }
    let best = |sign: f64| {
        let better =
            |best: (f64, f64), c: (f64, f64)| if sign * c.1 > sign * best.1 { c } else { best };
        candidates.iter().copied().reduce(better).unwrap()
    };
    let (least, greatest) = (best(-1.0), best(1.0));
    [[least.0, greatest.0], [least.1, greatest.1]]
}

/// The sign of a long series less y, midway between two doubles, or 0 if that is in doubt. The basis
/// is built upward in fixed point, where at degree 2,000 it loses under 40 of the 256 bits.
pub fn sign_between(series: &Curve, y: f64, [one, other]: [f64; 2]) -> i32 {
    const BITS: usize = 256;
    let fixed = |q: Q| (q.numer() << BITS) / q.denom();
    let t = fixed((variable_at(series, one) + variable_at(series, other)) / whole(2));
    let (mut before, mut f) = (t.clone(), BigInt::one() << BITS);
    let mut sum = -fixed(rational(y)) << BITS;
    for (k, &a) in series.a.iter().enumerate() {
        if a != 0.0 {
            sum += fixed(rational(a)) * &f;
        }
        let raised: BigInt = (&t * &f) >> BITS;
        let next = match series.form {
            HORNER_FORM_CHEBYSHEV => raised * 2 - before,
            _ => (raised * (2 * k + 1) - before * k) / (k + 1),
        };
        before = std::mem::replace(&mut f, next);
    }
    match sum.sign() {
        _ if sum.bits() < BITS as u64 + 64 => 0,
        Sign::Plus => 1,
        _ => -1,
    }
}

/// Whether the series crosses y among the numbers that round to x.
pub fn crosses_at(series: &Curve, y: f64, x: f64) -> bool {
    sign_between(series, y, [x.next_down(), x]) * sign_between(series, y, [x, x.next_up()]) < 0
}
