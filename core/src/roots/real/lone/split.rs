//! Splits off repeated roots, which no error bound can tell from close ones. Euclid's algorithm in
//! doubles guesses the common factor of p and p'. If that divides p without any rounding, the roots
//! of p are those of the two factors, whatever the guess was worth.

use super::{Found, Lone};
use crate::arith::{Step, two_to};
use crate::roots::real::interval::{Interval, Unrounded};
use crate::simd::fused;

/// Above this degree, the remainders seldom keep enough digits.
const MOST_DEGREE: usize = 12;
/// A factor that is there twice has at most half the bits of a double.
const BITS: u32 = 26;

type Room = [f64; MOST_DEGREE + 1];

/// Repeats seldom survive where a coefficient needs all its bits.
fn is_likely(p: &Lone) -> bool {
    p.heads.iter().fold(0, |all, c| all | c.to_bits()).trailing_zeros() >= 4
}

pub fn if_likely(p: &Lone, interval: Interval, found: &mut Found) -> Option<()> {
    is_likely(p).then(|| solve(p, interval, found))?
}

pub fn if_unlikely(p: &Lone, interval: Interval, found: &mut Found) -> Option<()> {
    (!is_likely(p)).then(|| solve(p, interval, found))?
}

fn solve(p: &Lone, interval: Interval, found: &mut Found) -> Option<()> {
    let n = p.degree();
    if n > MOST_DEGREE || !p.tails.is_empty() {
        return None;
    }
    let (mut one, mut other, mut rest) = (Room::default(), Room::default(), Room::default());
    let factor = common_factor(p.heads, &mut one, &mut other)?;
    make_short(factor, p.heads[n]);
    for (to, from) in rest.iter_mut().zip(p.heads) {
        *to = *from;
    }
    let quotient = fused(
        &mut rest[..=n],
        &*factor,
        #[inline(always)]
        |a, factor| divide_exactly(a, factor),
    )?;
    Lone::exact(factor).add_roots(interval, false, found)?;
    Lone::exact(quotient).add_roots(interval, false, found)
}

/// Monic, and of a degree from 1 to below that of `a`. What cancels to half its digits counts as zero.
fn common_factor<'a>(a: &[f64], one: &'a mut Room, other: &'a mut Room) -> Option<&'a mut [f64]> {
    let (mut u, mut v) = (&mut one[..a.len()], &mut other[..a.len() - 1]);
    u[0] = a[0];
    for i in 1..a.len() {
        (u[i], v[i - 1]) = (a[i], a[i] * i as u32 as f64);
    }
    while v.len() > 1 {
        let (m, inverse) = (v.len() - 1, 1.0 / v[v.len() - 1]);
        // Each entry of u becomes one of the quotient, or below m of the remainder.
        for i in (0..u.len()).rev() {
            let (mut sum, mut size) = (u[i], u[i].abs());
            for k in (i + 1).max(m)..u.len().min(i + m + 1) {
                let term = u[k] * (v[i + m - k] * inverse);
                (sum, size) = (sum - term, size + term.abs());
            }
            u[i] = if sum.abs() > size * two_to(-(BITS as i64)) { sum } else { 0.0 };
        }
        let Some(degree) = u[..m].iter().rposition(|&c| c != 0.0) else {
            v.iter_mut().for_each(|c| *c *= inverse);
            return Some(v);
        };
        (u, v) = (v, &mut u[..=degree]);
    }
    None
}

/// Rounds the monic `factor` to a multiple with few bits. By Gauss's lemma, a true factor times the
/// `leading` coefficient of the whole has no denominator but a power of two.
fn make_short(factor: &mut [f64], leading: f64) {
    let odd_part = |x: f64| {
        let significand = x.to_bits() & ((1 << 52) - 1) | 1 << 52;
        significand >> significand.trailing_zeros()
    };
    let (mut content, half) = (odd_part(leading), 1 << (52 - BITS));
    let multiple = content as i64 as f64;
    for c in factor.iter_mut() {
        *c = f64::from_bits((*c * multiple).to_bits().wrapping_add(half) & !(2 * half - 1));
        let mut rest = if *c == 0.0 { 0 } else { odd_part(*c) };
        while content > 1 && rest > 0 {
            (content, rest) = (rest, content % rest);
        }
    }
    if content > 1 {
        factor.iter_mut().for_each(|c| *c /= content as i64 as f64);
    }
}

/// The quotient, if no step is rounded and nothing remains.
#[inline(always)]
fn divide_exactly<'a>(a: &'a mut [f64], factor: &[f64]) -> Option<&'a [f64]> {
    let m = factor.len() - 1;
    for k in (m..a.len()).rev() {
        let q = a[k] / factor[m];
        for (j, c) in factor.iter().enumerate() {
            a[k - m + j] = Unrounded(-q).step(c, &Unrounded(a[k - m + j])).0;
        }
        a[k] = (a[k] == 0.0).then_some(q)?;
    }
    let (remainder, quotient) = a.split_at(m);
    remainder.iter().all(|&c| c == 0.0).then_some(quotient)
}

#[test]
fn repeats_are_split_by_one_route_or_the_other() {
    use crate::roots::real::enclosure::tests::product;
    let (long, sixth) = (3.0 + two_to(-49), [-1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0]);
    for (a, roots, route) in [
        (product([sixth; 2]), &[-1.0, -1.0, 1.0, 1.0][..], 0),
        (product([[-1.0, 1.0], [-1.0, 1.0], [-long, 1.0]]), &[1.0, 1.0, long], 1),
    ] {
        for (k, solve) in [if_likely as super::Route, if_unlikely].into_iter().enumerate() {
            let mut found = Found::new();
            let outcome = solve(&Lone::exact(&a), Interval { lo: -9.0, hi: 9.0 }, &mut found);
            assert_eq!(
                super::sort(outcome, &mut found).then_some(&found[..]),
                (k == route).then_some(roots)
            );
        }
    }
    assert!(!is_likely(&Lone::exact(&[0.1, 0.1, 1.0])));
}
