//! The routes for one polynomial at a time. Only the last resort allocates, so a call that does not
//! has been settled by one of them.
// Every pointer here comes from a slice, with that slice's length.
#![allow(clippy::undocumented_unsafe_blocks)]

use super::real::{INTERVALS, KINDS, LINE, check, real_roots, sample};
use crate::calls::*;
use crate::memory::metered;
use crate::oracle::{ETA, Exact, exact, product};
use crate::random::{Random, expanded, ldexp, with_roots};

fn allocates(a: &[f64], (lo, hi): (f64, f64)) -> bool {
    let mut roots = vec![0.0; a.len()];
    let call =
        || unsafe { horner_real_roots(a.as_ptr(), a.len(), lo, hi, roots.as_mut_ptr(), &mut 0) };
    metered(usize::MAX / 2, call) != (HORNER_OK, 0)
}

/// On the whole line, and with a root for an end. Returns how many of them allocate on the line.
fn check_with_ends(all: &[Vec<f64>]) -> usize {
    check(all, LINE);
    for (k, a) in all.iter().enumerate() {
        let roots = real_roots(a, LINE).unwrap();
        if let Some(&x) = roots.get(k % roots.len().max(1)) {
            check(std::slice::from_ref(a), [(x, LINE.1), (LINE.0, x), (x, x)][k % 3]);
        }
    }
    all.iter().filter(|a| allocates(a, LINE)).count()
}

#[test]
fn quadratics_that_touch_or_nearly_do() {
    let mut random = Random::new();
    let mut draw = |k: i64| {
        let [p, q] = [0; 2].map(|_| random.int(1, 1 << 26) as f64);
        let mut a = product(&[ldexp(p, k % 90 - 45), -q], &[ldexp(p, k % 90 - 45), -q]);
        a[0] = f64::from_bits(a[0].to_bits() + (k % 5) as u64 - 2);
        a
    };
    assert_eq!(check_with_ends(&(0..400).map(&mut draw).collect::<Vec<_>>()), 0);
}

#[test]
fn one_or_two_real_roots_at_or_beside_an_end() {
    let mut random = Random::new();
    for k in 0..300 {
        let pair = [0.3 + random.unit().abs(), 1.0, 1.0].map(|c| c * [1.0, -3.0, 1e-200][k % 3]);
        let a = [product(&with_roots(&random.units(1 + k % 2)), &pair)];
        let roots = real_roots(&a[0], LINE).unwrap();
        let x = roots[k / 2 % roots.len()];
        for end in [x.next_down(), x, x.next_up()] {
            check(&a, (end, 2.0));
            check(&a, (LINE.0, end));
        }
    }
}

#[test]
fn roots_that_are_close_for_their_size() {
    let mut random = Random::new();
    for degree in 3..=10 {
        let mut draw = |k: i64| {
            let centre =
                [1000.0, -1024.0, ldexp(random.unit(), random.int(-60, 60))][k as usize % 3];
            let width = ldexp(centre, -6 - k % 14);
            with_roots(&random.units(degree).iter().map(|t| centre + width * t).collect::<Vec<_>>())
        };
        let all: Vec<_> = (0..240 / degree as i64).map(&mut draw).collect();
        let slow = check_with_ends(&all);
        assert!(slow <= if degree <= 6 { 0 } else { all.len() / 4 }, "{degree}: {slow}");
    }
}

#[test]
fn repeated_factors_split_off_in_doubles() {
    let mut random = Random::new();
    let mut draw = |k: usize| {
        let mut factor = |len: usize| -> Vec<f64> {
            (0..len).map(|_| (2 * random.int(-5, 4) + 1) as f64).collect()
        };
        let (repeated, rest) = (factor(2 + k % 2), factor(1 + k % 3));
        let a = expanded(
            vec![&repeated[..]; 2 + usize::from(k.is_multiple_of(4))]
                .into_iter()
                .chain([&rest[..]]),
        );
        a.into_iter().zip(0..).map(|(c, i)| ldexp(c, i * (k as i64 % 7 - 3))).collect::<Vec<_>>()
    };
    let mut all: Vec<_> = (0..300).map(&mut draw).collect();
    assert_eq!(check_with_ends(&all), 0);
    // The guess of a common factor is the same, but it no longer divides.
    all.iter_mut().for_each(|a| a[0] = a[0].next_up());
    check(&all, LINE);
    for degree in 2..=10 {
        let mut integers = || (0..degree).map(|_| random.int(-5, 5) as f64).collect::<Vec<_>>();
        let slow = check_with_ends(&(0..30).map(|_| with_roots(&integers())).collect::<Vec<_>>());
        assert!(slow <= if degree <= 6 { 0 } else { 6 }, "{degree}: {slow}");
    }
}

#[test]
fn subdivision_with_roots_on_the_edges_of_cells() {
    let mut random = Random::new();
    for degree in 5..=12 {
        let mut roots: Vec<_> = (-16..16).map(|k| f64::from(k) / 8.0).collect();
        let mut draw = |_| {
            (0..degree).for_each(|k| roots.swap(k, random.int(k as i64, 31) as usize));
            with_roots(&roots[..degree])
        };
        let all: Vec<_> = (0..6).map(&mut draw).collect();
        for interval in [LINE, (-1.0, 1.0), (-1.0, 3.0), (0.0, 0.5), (1.0, LINE.1)] {
            check(&all, interval);
            assert!(!all.iter().any(|a| allocates(a, interval)), "{degree} {interval:?}");
        }
    }
}

#[test]
fn slow_every_kind_at_the_degrees_of_subdivision() {
    let mut random = Random::new();
    for (degree, interval) in [9, 11, 14].into_iter().flat_map(|n| INTERVALS.map(|i| (n, i))) {
        check(
            &(0..KINDS).map(|kind| sample(&mut random, kind, degree)).collect::<Vec<_>>(),
            interval,
        );
    }
    for degree in [16, 31, 40] {
        assert_eq!(check_with_ends(&[0; 3].map(|_| random.units(degree + 1))), 0);
    }
}

/// Whether p changes sign between the ties on either side of x.
fn rounds_a_root(a: &[f64], x: f64) -> bool {
    let is_negative = |other: f64| {
        let tie = &(&exact(x) + &exact(other)) * 0.5;
        a.iter().rfold(Exact::default(), |sum, &c| &(&sum * &tie) + &exact(c)) < Exact::default()
    };
    is_negative(x.next_down()) != is_negative(x.next_up())
}

/// The routes that do not allocate pass over the coefficients a bounded number of times.
#[test]
fn a_loan_of_any_length_and_rate_on_any_interval() {
    for (payments, rate) in [(360, 0.005), (361, 0.25), (3600, 0.25), (3601, 1e-4), (20_000, 0.15)]
    {
        // In 1 + rate and in its reciprocal. Times x - 1 it has three terms, which allow a negative
        // root just if the degree is even.
        let mut a = vec![1.0; payments + 1];
        a[payments] = -1.0 / rate;
        for a in [a.iter().rev().copied().collect(), a] {
            let roots = real_roots(&a, LINE).unwrap();
            assert!(roots.len() == 2 - payments % 2 && roots.windows(2).all(|x| x[0] < x[1]));
            assert!(payments > 3600 || roots.iter().all(|&x| rounds_a_root(&a, x)), "{payments}");
            assert_eq!(real_roots(&a, (0.0, LINE.1)).unwrap(), roots[roots.len() - 1..]);
            assert!([LINE, (0.0, LINE.1), (-0.5, 2.0)].into_iter().all(|i| !allocates(&a, i)));
        }
    }
}

/// `scale` (x^half - 1)^2 + `tilt` x, whose roots are in very close pairs around the unit circle.
fn pairs(half: usize, scale: f64, tilt: f64) -> Vec<f64> {
    let mut a = vec![0.0; 2 * half + 1];
    (a[0], a[1], a[half], a[2 * half]) = (scale, tilt, -2.0 * scale, scale);
    a
}

#[test]
fn close_roots_outside_the_interval_cost_nothing() {
    for a in [pairs(50, 1.0, 1e-300), pairs(750, ldexp(1.0, 1000), ETA)] {
        for interval in [(2.0, 3.0), (-0.5, 0.5), (LINE.0, -2.0)] {
            assert!(!allocates(&a, interval) && real_roots(&a, interval) == Ok(vec![]));
        }
    }
}

/// The last resort leaves the others unsettled, real ones too, and so cannot count signs.
#[test]
fn close_roots_on_an_end_beside_others_outside() {
    let ends = [(-1.0, 0.0), (-2.0, -1.0), (1.0, 2.0), (0.0, 1.0), (1.0, 1.0), (-1.0, 1.0), LINE];
    for (half, sign) in [(6, 1.0), (6, -1.0), (7, 1.0), (7, -1.0)] {
        let tilted = pairs(half, sign, -1e-80);
        // With real pairs at both 1 and -1.
        let mut even = tilted.clone();
        even.swap(1, 2);
        for interval in ends {
            check(&[tilted.clone(), even.clone()], interval);
        }
    }
    // Here the cluster that is left has an odd number of real roots.
    for (outside, tilt) in
        [2.0, 3.0, 0.75, -4.0].into_iter().flat_map(|x| [(x, 1e-90), (x, -1e-90)])
    {
        let a = [[with_roots(&[-1.0, -1.0, outside, outside, outside]), vec![tilt]].concat()];
        ends.into_iter().for_each(|interval| check(&a, interval));
    }
}

#[test]
fn twice_the_precision_tells_whether_a_rounded_root_is_inside() {
    let mut random = Random::new();
    for degree in [3, 5, 7] {
        let a = random.units(degree + 1);
        let x = real_roots(&a, LINE).unwrap()[0];
        assert!(!allocates(&a, (x, LINE.1)), "{a:?}");
    }
}

#[test]
fn a_sensor_at_its_nominal_value_allocates_nothing() {
    let mut seventh = with_roots(&[1.0; 7]);
    seventh.iter_mut().for_each(|c| *c = -*c);
    seventh[0] -= 0.5;
    for (a, interval) in [(vec![0.0, 0.39083, -5.775e-5], (0.0, 850.0)), (seventh, (0.0, 1.0))] {
        assert!(!allocates(&a, interval));
        check(&[a], interval);
    }
}
