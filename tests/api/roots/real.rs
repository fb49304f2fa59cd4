//! Real roots, against Sturm's theorem.
// Every pointer here comes from a slice, with that slice's length.
#![allow(clippy::undocumented_unsafe_blocks)]

use crate::calls::*;
use crate::memory::metered;
use crate::oracle::real_roots::check_roots;
use crate::oracle::{ETA, Exact, exact, product};
use crate::random::{Random, any_finite, ldexp, seeded, with_roots};
use proptest::prelude::*;

const INFINITY: f64 = f64::INFINITY;
pub const LINE: (f64, f64) = (-INFINITY, INFINITY);

pub fn real_roots(a: &[f64], (lo, hi): (f64, f64)) -> Outcome<Vec<f64>> {
    let (mut roots, mut count) = (vec![MARKER; a.len().saturating_sub(1)], usize::MAX);
    let status =
        unsafe { horner_real_roots(a.as_ptr(), a.len(), lo, hi, roots.as_mut_ptr(), &mut count) };
    assert!(status == HORNER_OK || (count == usize::MAX && roots.iter().all(|&x| x == MARKER)));
    outcome(status, ())?;
    assert!(roots.drain(count..).all(f64::is_nan));
    Ok(roots)
}

/// The polynomials are padded to one length.
pub fn real_roots_each(all: &[Vec<f64>], (lo, hi): (f64, f64)) -> Vec<Outcome<Vec<f64>>> {
    let (len, count) = (all.iter().map(Vec::len).max().unwrap_or(1), all.len());
    let a: Vec<_> =
        (0..len * count).map(|e| *all[e % count].get(e / count).unwrap_or(&0.0)).collect();
    let (mut roots, mut counts) = (vec![MARKER; (len - 1) * count], vec![i32::MAX; count]);
    let status = unsafe {
        horner_real_roots_each(
            a.as_ptr(),
            len,
            count,
            lo,
            hi,
            roots.as_mut_ptr(),
            counts.as_mut_ptr(),
        )
    };
    assert_eq!(status, HORNER_OK);
    let column = |j: usize| {
        let mut own: Vec<_> = roots.iter().copied().skip(j).step_by(count).collect();
        assert!(own.drain(counts[j].max(0) as usize..).all(f64::is_nan));
        outcome(-counts[j].min(0), own)
    };
    (0..count).map(column).collect()
}

/// Alone and side by side.
pub fn check(all: &[Vec<f64>], interval: (f64, f64)) {
    for (a, in_a_batch) in all.iter().zip(real_roots_each(all, interval)) {
        let found = real_roots(a, interval);
        assert_eq!(
            in_a_batch.as_deref().map(bits),
            found.as_deref().map(bits),
            "{a:?} {interval:?}"
        );
        match found {
            Err(HORNER_ERROR_DOMAIN) => assert!(a.iter().all(|&c| c == 0.0)),
            Err(HORNER_ERROR_OVERFLOW) => check_roots(a, interval.0, interval.1, None),
            found => check_roots(a, interval.0, interval.1, Some(&found.unwrap())),
        }
    }
}

/// Polynomials that are hard in the ways that users' are.
pub fn sample(random: &mut Random, kind: usize, degree: usize) -> Vec<f64> {
    let mut roots = random.units(degree);
    match kind {
        0 => return random.units(degree + 1),
        // Exact roots: repeated, zero, and on the ends.
        1 => roots.fill_with(|| random.int(-4, 4) as f64 / 4.0),
        // A double root, split or lost by rounding.
        2 => roots[0] = roots[degree - 1],
        3 => roots.iter_mut().for_each(|r| *r = ldexp(*r, random.int(-40, 40))),
        4 => {
            let width = random.int(-24, -4);
            roots.iter_mut().for_each(|r| *r = 0.7 + ldexp(*r, width));
        }
        // Sparse, so that derivatives have repeated roots at 0.
        5 => return (0..=degree).map(|_| (random.int(-3, 3) / 2) as f64 * 3.0).collect(),
        // Derivatives have repeated roots elsewhere.
        6 => {
            let mut a = with_roots(&vec![random.int(-4, 4) as f64 / 4.0; degree]);
            a[random.int(0, 1) as usize] += ldexp(random.unit(), random.int(-50, 0));
            return a;
        }
        7 => {
            let (scale, stretch) = (random.int(-1000, 900), random.int(-100, 100) / degree as i64);
            let terms = with_roots(&roots).into_iter().zip(0..);
            return terms.map(|(c, i)| ldexp(c, scale + i * stretch)).collect();
        }
        _ => {}
    }
    with_roots(&roots)
}

pub const KINDS: usize = 9;
pub const INTERVALS: [(f64, f64); 6] =
    [(-1.0, 1.0), LINE, (0.0, INFINITY), (0.25, 0.7), (-f64::MAX, -0.0), (0.5, 0.5)];

#[test]
fn every_kind_of_polynomial_at_every_short_degree() {
    let mut random = Random::new();
    for (degree, (k, interval)) in
        (1..=8).flat_map(|n| INTERVALS.into_iter().enumerate().map(move |i| (n, i)))
    {
        let count = 70 - 7 * degree + k;
        let all: Vec<_> = (0..count).map(|j| sample(&mut random, j % KINDS, degree)).collect();
        check(&all, interval);
    }
}

/// On either side of where the discriminant's sign can be proved, and the formulas give up.
#[test]
fn pairs_that_nearly_touch_and_roots_many_decades_apart() {
    let mut random = Random::new();
    for degree in 2..=5 {
        let mut draw = |j: i64| {
            let (centre, apart) = (random.unit(), ldexp(random.unit(), -40 - j % 20));
            let mut a = vec![centre * centre + apart, -2.0 * centre, 1.0];
            while a.len() <= degree {
                let size = ldexp(random.unit(), random.int(-60, 60) * (j % 3));
                let complex = a.len() < degree && j % 2 == 0;
                a = product(&a, &[size * size, size, 1.0][usize::from(!complex)..]);
            }
            a
        };
        check(&(0..240).map(&mut draw).collect::<Vec<_>>(), LINE);
    }
}

#[test]
fn longer_polynomials_and_mixed_degrees() {
    let mut random = Random::new();
    for (degree, kinds) in [(12, 0..KINDS), (20, 0..3), (30, 5..7), (31, 5..7)] {
        let all: Vec<_> = kinds.map(|kind| sample(&mut random, kind, degree)).collect();
        check(&all, INTERVALS[degree % 3]);
    }
    // So ill-conditioned that the solver for all roots leaves some roundings open.
    check(&(0..20).map(|_| sample(&mut random, 8, 18)).collect::<Vec<_>>(), (-0.9, 0.9));
    // More than the cascade has room for at once. Alone, these take another route.
    for degree in [9, 30] {
        let all: Vec<_> = (0..70).map(|_| sample(&mut random, 0, degree)).collect();
        assert!(all.iter().map(|a| real_roots(a, LINE)).eq(real_roots_each(&all, LINE)));
    }
    // Enough to fill the queue of those put aside.
    let mut all: Vec<_> = (0..700).map(|j| sample(&mut random, j % KINDS, 1 + j % 4)).collect();
    all[699].resize(40, 0.0);
    check(&all, (-1.0, 1.0));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_doubles_at_all(a in prop::collection::vec(any_finite(), 2..5), ends in [any_finite(), any_finite()]) {
        let interval = (ends[0].min(ends[1]), ends[0].max(ends[1]));
        for interval in [interval, LINE] {
            check(std::slice::from_ref(&a), interval);
        }
    }
}

#[test]
fn the_true_root_decides_at_an_end() {
    let root = std::f64::consts::SQRT_2;
    // That double is above the square root of 2.
    assert_eq!(real_roots(&[-2.0, 0.0, 1.0], (root, 2.0)), Ok(vec![]));
    assert_eq!(real_roots(&[-2.0, 0.0, 1.0], (0.0, root)), Ok(vec![root]));
    let mut random = Random::new();
    for (kind, degree) in (0..KINDS).flat_map(|kind| [2, 3, 5, 13].map(|degree| (kind, degree))) {
        let a = [sample(&mut random, kind, degree)];
        for x in real_roots(&a[0], LINE).unwrap_or_default().into_iter().take(2) {
            for interval in [(x, INFINITY), (-INFINITY, x), (x, x)] {
                check(&a, interval);
            }
        }
    }
}

#[test]
fn ties_and_the_ends_of_the_range() {
    assert_eq!(real_roots(&[-3.0 * ETA, 2.0], LINE), Ok(vec![2.0 * ETA]));
    assert_eq!(real_roots(&[ETA, 2.0], LINE).map(|x| bits(&x)), Ok(vec![0]));
    assert_eq!(real_roots(&[ETA, 2.0], (0.0, 1.0)), Ok(vec![]));
    // The roots are near -1 and -1e600.
    let a = [1e300, 1e300, 1e-300];
    assert_eq!(real_roots(&a, LINE), Err(HORNER_ERROR_OVERFLOW));
    assert_eq!(real_roots(&a, (-f64::MAX, INFINITY)), Ok(vec![-1.0]));
    assert_eq!(real_roots(&a, (-INFINITY, -INFINITY)), Ok(vec![]));
}

#[test]
fn roots_within_one_double_of_each_other() {
    // x^20 - 2 (s x - 1)^2 has roots on either side of 1 / s, 1e-30 of it away.
    for s in [1000.0, 1024.0] {
        let mut a = vec![0.0; 21];
        (a[0], a[1], a[2], a[20]) = (-2.0, 4.0 * s, -2.0 * s * s, 1.0);
        assert_eq!(real_roots(&a, (0.0, 1.0)), Ok(vec![1.0 / s; 2]));
        for interval in [(0.0, 1.0 / s), (1.0 / s, 1.0), (1.0 / s, 1.0 / s)] {
            check(std::slice::from_ref(&a), interval);
        }
    }
}

#[test]
fn one_change_of_sign_at_any_length() {
    let mut random = Random::new();
    for (payments, balance) in [(13, 9.0), (40, 1e-9), (40, 1e250), (360, 170.0), (2000, 700.0)] {
        let mut a: Vec<_> = (0..=payments).map(|_| 1.0 + random.unit() / 2.0).collect();
        a[0] = -balance;
        let [root] = real_roots(&a, (0.0, INFINITY)).unwrap()[..] else { panic!("{payments}") };
        // The only positive root is between the ties on either side.
        let at_tie = |other: f64| {
            let x = &(&exact(root) + &exact(other)) * 0.5;
            a.iter().rfold(Exact::default(), |sum, &c| &(&sum * &x) + &exact(c))
        };
        assert!(
            at_tie(root.next_down()) < Default::default()
                && at_tie(root.next_up()) > Default::default()
        );
        let mirrored: Vec<_> =
            a.iter().zip([1.0, -1.0].iter().cycle()).map(|(c, s)| c * s).collect();
        assert_eq!(real_roots(&mirrored, (-INFINITY, 0.0)), Ok(vec![-root]));
    }
    let mut a = vec![0.0; 17];
    for a0 in [-65536.0, -3.0, 1.0] {
        (a[0], a[16]) = (a0, 1.0);
        let root = real_roots(&a, LINE).unwrap().last().copied().unwrap_or(1.0);
        for interval in [LINE, (-root, root), (root, 9.0), (-9.0, -root), (-1.0, 1.0)] {
            check(std::slice::from_ref(&a), interval);
        }
    }
}

#[test]
fn refusals() {
    let too_long = vec![1.0; HORNER_MAX_DEGREE + 2];
    let bad = [vec![0.0; 3], vec![1.0, f64::NAN, 1.0], vec![INFINITY, 1.0], too_long];
    let statuses =
        [HORNER_ERROR_DOMAIN, HORNER_ERROR_NOT_FINITE, HORNER_ERROR_NOT_FINITE, HORNER_ERROR_LIMIT];
    for (a, status) in bad.into_iter().zip(statuses) {
        assert_eq!(real_roots(&a, LINE), Err(status));
        let all = [vec![-1.0, 1.0], a, vec![-4.0, 0.0, 1.0], vec![5.0]];
        assert_eq!(
            real_roots_each(&all, LINE),
            [Ok(vec![1.0]), Err(status), Ok(vec![-2.0, 2.0]), Ok(vec![])]
        );
    }
    for (lo, hi) in [(1.0, 0.0), (f64::NAN, 1.0), (0.0, f64::NAN)] {
        assert_eq!(real_roots(&[1.0, 1.0], (lo, hi)), Err(HORNER_ERROR_DOMAIN));
        let (mut root, mut count) = (MARKER, 7);
        let status = unsafe {
            horner_real_roots_each([1.0, 1.0].as_ptr(), 2, 1, lo, hi, &mut root, &mut count)
        };
        assert_eq!((status, root, count), (HORNER_ERROR_DOMAIN, MARKER, 7));
    }
}

/// Which also shows that these take no slow path.
#[test]
fn doubles_settle_ordinary_polynomials_without_allocating() {
    let mut random = Random::new();
    for (kind, degree) in [0, 3, 8].into_iter().flat_map(|kind| (1..=8).map(move |n| (kind, n))) {
        let mut all: Vec<_> = (0..50).map(|_| sample(&mut random, kind, degree)).collect();
        let (shifted, simple) = (with_roots(&[0.5; 4]), with_roots(&[1.0, 0.0, -1.0, 0.25]));
        all.extend([vec![-2.0, 0.0, 0.0, 0.0, 0.0, 1.0], product(&simple, &[1e-250]), simple]);
        all.extend([[&[-0.5], &shifted[1..]].concat(), with_roots(&[0.3, 0.3 + 1e-9, 0.7])]);
        let (len, count) = (9, all.len());
        let a: Vec<_> =
            (0..len * count).map(|e| *all[e % count].get(e / count).unwrap_or(&0.0)).collect();
        let (mut roots, mut counts) = (vec![0.0; len * count], vec![0; count]);
        for (lo, hi) in [(-1.0, 1.0), LINE] {
            let out = roots.as_mut_ptr();
            let each = || unsafe {
                horner_real_roots_each(a.as_ptr(), len, count, lo, hi, out, counts.as_mut_ptr())
            };
            assert_eq!(metered(usize::MAX / 2, each), (HORNER_OK, 0), "{kind} {degree}");
            for a in &all {
                let alone =
                    || unsafe { horner_real_roots(a.as_ptr(), a.len(), lo, hi, out, &mut 0) };
                assert!(metered(usize::MAX / 2, alone) == (HORNER_OK, 0), "{a:?}");
            }
        }
    }
}

#[test]
fn want_of_memory_fails_only_the_polynomial_that_needs_it() {
    // x^2 - 1, and one with a subnormal root.
    let (a, mut roots, mut counts) = ([-1.0, ETA, 0.0, 3.0, 1.0, 1e300], [0.0; 4], [0; 2]);
    let call = || unsafe {
        horner_real_roots_each(a.as_ptr(), 3, 2, -2.0, 2.0, roots.as_mut_ptr(), counts.as_mut_ptr())
    };
    assert_eq!(metered(0, call).0, HORNER_OK);
    assert_eq!(
        (counts, bits(&roots)),
        ([2, -HORNER_ERROR_MEMORY], bits(&[-1.0, f64::NAN, 1.0, f64::NAN]))
    );
}

/// Roots over many decades go to the lanes, whose table must hold a whole block at degree 30.
#[test]
fn a_full_block_at_the_highest_degree_of_the_lanes() {
    let a = with_roots(&(-15..15).map(|k| ldexp(1.1, 4 * k)).collect::<Vec<_>>());
    let alone = real_roots(&a, LINE);
    assert_eq!(alone.as_ref().map(Vec::len), Ok(30));
    assert!(real_roots_each(&vec![a; 64], LINE).iter().all(|roots| *roots == alone));
}
