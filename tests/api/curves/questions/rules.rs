//! The header's rules for solutions, as a check of any answer. A band is computed in doubles, so
//! what is within a hundredth of one may go either way. The fuzzer uses this too.

use super::oracle::{level, roots};
use crate::calls::*;
use crate::curves::Curve;
use crate::curves::oracle::{at, in_x, nearest, rational, variable_at, whole};
use crate::oracle::U;
use num_rational::BigRational as Q;
use num_traits::Signed;

/// Of the two readings of a rule: what surely holds, and what may.
const SURELY: usize = 0;
const MAYBE: usize = 1;

fn band(piece: &Curve, x: f64) -> [f64; 2] {
    let n = piece.a.iter().rposition(|&c| c != 0.0).unwrap_or(0);
    let v = variable_at(piece, x).abs();
    let weight = |k: usize| match piece.form {
        HORNER_FORM_POWERS => whole(n) * v.pow(k as i32),
        HORNER_FORM_LOCAL => whole(2 * n) * v.pow(k as i32),
        HORNER_FORM_SCALED => whole(6 * n) * v.pow(k as i32),
        HORNER_FORM_CHEBYSHEV => whole(6 * (k + 1) * (k + 1)),
        _ => whole(8 * (k + 1) * (k + 1)),
    };
    let sum: Q = piece.a.iter().enumerate().map(|(k, c)| rational(c.abs()) * weight(k)).sum();
    let band = nearest(&(sum * rational(4.0 * U)));
    // The bounds leave out underflow and overflow.
    let is_tame = band < 1e300 && piece.a.iter().all(|&c| c == 0.0 || c.abs() > 1e-280);
    match is_tame {
        true => [(0.99 * band - 1e-320).max(0.0), 1.01 * band + 1e-320],
        false => [0.0, 2.0 * band + 1e-320],
    }
}

/// The reach of break `i`, if it is a solution.
fn reach(curve: &Curve, i: usize, y: f64) -> [Option<f64>; 2] {
    let (x, last) = (curve.breaks[i], curve.pieces() - 1);
    let sides: Vec<_> = (i.max(1) - 1..=i.min(last)).map(|side| curve.piece(side)).collect();
    let value = |side: &Curve| match side.at(x) {
        value if value.is_finite() => value,
        _ => nearest(&at(&in_x(side), &rational(x))),
    };
    let (left, right) = (value(&sides[0]), value(&sides[sides.len() - 1]));
    let (jumps, step) = (left.min(right) < y && y < left.max(right), (left - right).abs());
    [SURELY, MAYBE].map(|reading| {
        let is_near = sides.iter().any(|side| (value(side) - y).abs() <= band(side, x)[reading]);
        let (sum, mut far) = (sides.iter().map(|side| band(side, x)[reading]).sum::<f64>(), 0.0);
        if let [left, right] = &sides[..] {
            let (lo, hi) = (left.breaks[0], right.breaks[1]);
            let most = 1000.0 * (x - lo).min(hi - x);
            let bands = [band(left, lo.max(x - most)), band(right, hi.min(x + most))];
            if reading == MAYBE || bands[0][MAYBE] + bands[1][MAYBE] < 1e300 {
                far = bands[0][reading] + bands[1][reading];
            }
        }
        (is_near || jumps).then_some(2.0 * if step <= sum + far { sum.max(step) } else { sum })
    })
}

/// Whether the piece is within `reach` of y from one point to another.
fn stays(piece: &Curve, y: f64, reach: Option<f64>, reading: usize, [p, q]: [f64; 2]) -> bool {
    let Some(reach) = reach else { return false };
    let [low, high] = match reading {
        SURELY => [(y - reach).next_up(), (y + reach).next_down()],
        _ => [(y - reach).next_down(), (y + reach).next_up()],
    }
    .map(|edge| edge.clamp(f64::MIN, f64::MAX));
    let value = at(&in_x(piece), &rational(p));
    let misses = |edge| level(piece, edge).unwrap().count(p.min(q), p.max(q)) == 0;
    level(piece, y).is_none()
        || (rational(low) < value && value < rational(high) && misses(low) && misses(high))
}

/// Whether the curve is within the reach of break `i` all the way back from it to `from`.
fn has_stayed(curve: &Curve, y: f64, i: usize, reading: usize, from: f64) -> bool {
    let (reach, breaks) = (reach(curve, i, y)[reading], &curve.breaks);
    let part = |j: usize| [breaks[j + 1], from.max(breaks[j])];
    let mut pieces = (0..i).rev().take_while(|&j| from < breaks[j + 1]);
    reach.is_some() && pieces.all(|j| stays(&curve.piece(j), y, reach, reading, part(j)))
}

/// Asserts that `found` is all the solutions. Returns how many true roots a break stands for, and
/// how many are given.
pub fn check(curve: &Curve, y: f64, [lo, hi]: [f64; 2], found: &[f64]) -> [usize; 2] {
    let require = |holds: bool, rule: &str, x: f64| {
        assert!(holds, "{x:?} {rule}: {curve:?} = {y:?} on [{lo:?}, {hi:?}] gave {found:?}");
    };
    let (breaks, pieces, inside) = (&curve.breaks, curve.pieces(), |x: f64| lo <= x && x <= hi);
    let reaches: Vec<_> = (0..=pieces).map(|i| reach(curve, i, y)).collect();
    let (mut allowed, mut counts) = (Vec::new(), [0; 2]);
    // Breaks that may be joined: the first, the widest reach, and one that must be answered for.
    let (mut start, mut widest, mut owed) = (breaks[0], None::<f64>, None);
    // The last point before `x` that may be a solution, once one has been given.
    let before = |x: f64| {
        let given = found.iter().copied().rfind(|&f| f < x)?;
        let near = (0..=pieces).rfind(|&i| breaks[i] < x && reaches[i][MAYBE].is_some());
        Some(near.map_or(given, |i| given.max(breaks[i])))
    };
    let mut is_answered = false;
    for (i, &x) in breaks.iter().enumerate() {
        let [surely, maybe] = reaches[i];
        widest = widest.into_iter().chain(maybe).reduce(f64::max);
        allowed.extend(maybe.map(|_| x));
        owed = owed.or(surely.and(inside(x).then_some(x)));
        is_answered |= before(start).is_some_and(|p| has_stayed(curve, y, i, MAYBE, p.next_up()));
        if let Some(last) = before(x).filter(|last| found.contains(last) && found.contains(&x)) {
            require(!has_stayed(curve, y, i, SURELY, last), "repeats the solution before it", x);
        }
        let mut is_joined = false;
        if i < pieces {
            let (piece, end) = (curve.piece(i), breaks[i + 1]);
            // Each end: where it is, its readings, and the next double inward and outward.
            let [up, down]: [fn(f64) -> f64; 2] = [f64::next_up, f64::next_down];
            let ends = [(x, [surely, widest], up, down), (end, reaches[i + 1], down, up)];
            let throughout = |reading: usize| {
                ends.iter().any(|e| stays(&piece, y, e.1[reading], reading, [x, end]))
            };
            is_joined = throughout(MAYBE);
            if is_joined && x < lo && lo < end {
                allowed.push(lo);
            }
            if surely.is_some() && throughout(SURELY) && stays(&piece, y, surely, SURELY, [x, end])
            {
                require(!(found.contains(&x) && found.contains(&end)), "is joined to the next", x);
            }
            if level(&piece, y).is_none() {
                owed = owed.or((x < lo && lo < end).then_some(lo));
            }
            let own = level(&piece, y).map(|sturm| roots(&sturm, [x.max(lo), end.min(hi)]));
            for root in own.into_iter().flatten() {
                let is_taken = |reading: usize| {
                    ends.iter().any(|&(from, reach, inward, outward)| {
                        let to = [inward(root), outward(outward(root))][reading].clamp(x, end);
                        let is_beside = reading == MAYBE && [from, inward(from)].contains(&root);
                        (is_beside && reach[reading].is_some())
                            || stays(&piece, y, reach[reading], reading, [from, to])
                    })
                };
                let is_given = found.contains(&root);
                require(is_given || is_taken(MAYBE), "is lost", root);
                let is_own = x < root && root < end && root != lo;
                require(!(is_given && is_own && is_taken(SURELY)), "belongs to a break", root);
                counts[usize::from(is_given && is_own)] += 1;
                allowed.push(root);
            }
        }
        if !is_joined {
            if let Some(owed) = owed.take().filter(|_| !is_answered) {
                require(found.iter().any(|&f| start <= f && f <= x), "is a solution", owed);
            }
            (start, widest, is_answered) = (breaks[pieces.min(i + 1)], None, false);
        }
    }
    for &x in found {
        require(inside(x) && allowed.contains(&x), "is no solution", x);
    }
    require(found.is_sorted_by(|p, q| p < q), "begins a list out of order", lo);
    counts
}
