//! Roots that all lie close together for their size, as 1000 +- 1 do. They are ill conditioned only
//! by where the origin is. So it is moved to a short number among them, exactly and in integers.

use super::{Found, Lone, by_formulas, subdivision};
use crate::arith::compensated::two_sum;
use crate::arith::{Step, two_to};
use crate::roots::real::interval::Interval;
use crate::scheme;

/// Above this degree, 128 bits leave too few for the centre.
const MOST_DEGREE: usize = 10;

#[derive(Clone, Copy)]
struct Integer(i128);

impl Step<i64> for Integer {
    #[inline(always)]
    fn step(&self, &x: &i64, addend: &Self) -> Self {
        Integer(self.0 * i128::from(x) + addend.0)
    }
}

pub fn solve(p: &Lone, interval: Interval, found: &mut Found) -> Option<()> {
    let (a, n) = (p.heads, p.degree());
    if !(3..=MOST_DEGREE).contains(&n) || !p.tails.is_empty() {
        return None;
    }
    // The roots' variance must be under 2^-10 of the square of their mean.
    let (degree, inverse) = (n as u32 as f64, 1.0 / a[n]);
    let sum = -a[n - 1] * inverse;
    let scatter = (degree - 1.0) * sum * sum - 2.0 * degree * a[n - 2] * inverse;
    let mean = Some(sum / degree).filter(|_| scatter.abs() < two_to(-10) * sum * sum)?;
    let mean = Some(mean).filter(|mean| (two_to(-400)..two_to(400)).contains(&mean.abs()))?;

    // x = 2^e (m + t), where m has this many bits.
    let bits = i64::from((67 - n as u32) / n as u32);
    let e = parts(mean).1 + 53 - bits;
    let m = (mean * two_to(-e) + 0.5f64.copysign(mean)) as i64;
    let (mut heads, mut tails) = ([0.0; MOST_DEGREE + 1], [0.0; MOST_DEGREE + 1]);
    shift(a, (m, bits, e), &mut heads, &mut tails)?;

    let (first, zeros) = (found.len(), heads.iter().take_while(|&&c| c == 0.0).count());
    if zeros < n {
        let moved = Lone { heads: &heads[zeros..=n], tails: &tails[zeros..=n] };
        let line = Interval { lo: f64::NEG_INFINITY, hi: f64::INFINITY };
        moved.first_of(&[by_formulas, subdivision::solve], line, found)?;
    }
    (0..zeros).try_for_each(|_| found.try_push(0.0).ok())?;

    // Rounding is monotonic, and where t is so much the smaller, each tie of m + t is a double of t.
    // So rounding twice is right unless the first has landed on a tie.
    let mut kept = first;
    for k in first..found.len() {
        let (x, rest) = two_sum(m as f64, found[k]);
        let is_tie = rest != 0.0 && (x + 2.0 * rest) - x == 2.0 * rest;
        if is_tie || 4.0 * found[k].abs() > x.abs() || interval.ends_at(x * two_to(e)) {
            return None;
        }
        found[kept] = x * two_to(e);
        kept += usize::from(interval.contains(found[kept]));
    }
    found.truncate(kept);
    Some(())
}

/// An integer below 2^53 and the power of two that it counts.
fn parts(x: f64) -> (i64, i64) {
    let (field, fraction) =
        ((x.to_bits() >> 52 & 0x7ff) as i64, (x.to_bits() & ((1 << 52) - 1)) as i64);
    let size = fraction | i64::from(field != 0) << 52;
    (if x < 0.0 { -size } else { size }, field.max(1) - 1075)
}

/// Sets the exact coefficients of a multiple of p(2^e (m + t)), if they fit. |m| is at most 2^bits.
fn shift(
    a: &[f64],
    (m, bits, e): (i64, i64, i64),
    heads: &mut [f64],
    tails: &mut [f64],
) -> Option<()> {
    let exponent = |i: usize| parts(a[i]).1 + e * i as i64;
    let lowest = (0..a.len()).map(exponent).min()?;
    let mut room = [Integer(0); MOST_DEGREE + 1];
    let row = &mut room[..a.len()];
    for (i, entry) in row.iter_mut().enumerate() {
        // No number below exceeds the sum of |entry| (|m| + 1)^i, whose terms this keeps under 2^123.
        let places =
            Some(exponent(i) - lowest).filter(|places| 53 + places + bits * i as i64 <= 122)?;
        entry.0 = i128::from(parts(a[i]).0) << places;
    }
    for i in 0..row.len() {
        scheme::pass(&mut row[i..], &m);
        let (high, low) = (row[i].0 >> 52, row[i].0 as i64 & ((1 << 52) - 1));
        let high = Some(high).filter(|high| high.unsigned_abs() < 1 << 53)? as i64;
        (heads[i], tails[i]) = two_sum(high as f64 * two_to(52), low as f64);
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::roots::real::enclosure::tests::product;

    #[test]
    fn only_close_roots_are_taken() {
        let solved = |roots: &[f64]| {
            let (a, mut found) = (product(roots.iter().map(|root| [-root, 1.0])), Found::new());
            let outcome = solve(&Lone::exact(&a), Interval { lo: 0.0, hi: 2000.0 }, &mut found);
            super::super::sort(outcome, &mut found).then(|| found[..] == *roots)
        };
        assert_eq!([solved(&[999.0, 1000.0, 1001.0]), solved(&[20.0; 10])], [Some(true); 2]);
        assert_eq!(solved(&[9.0, 10.0, 11.0]), None);
    }

    #[test]
    fn a_shift_is_exact_or_refused() {
        let fits = |&k: &i64| {
            let (mut heads, mut tails) = ([0.0; 2], [0.0; 2]);
            let fits = shift(&[1.0, two_to(k)], (1 << 40, 40, 0), &mut heads, &mut tails).is_some();
            // 1 + 2^k (2^40 + t).
            let root = two_to(40) + two_to(-k);
            assert!(!fits || (heads[0] / heads[1], tails) == (root, [0.0; 2]), "{k}");
            fits
        };
        assert!((0..80).filter(fits).count() > 10);
        assert_eq!(parts(-1.5), (-3 << 51, -52));
    }
}
