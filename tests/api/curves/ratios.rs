//! p / q at real and complex points.

use super::oracle::{nearest, rational};
use super::{awkward, results};
use crate::calls::*;
use crate::oracle::{ETA, Exact, U, exact, gamma, scale, value};
use crate::random::{Random, ldexp};

const INF: f64 = f64::INFINITY;

/// Also checks that each value has the bits of the one-point call.
fn ratio(p: &[f64], q: &[f64], x: &[f64]) -> Outcome<Vec<f64>> {
    let y = results(x, MARKER, |points, y| unsafe {
        horner_ratio_eval_many(p.as_ptr(), p.len(), q.as_ptr(), q.len(), points, x.len(), y)
    });
    let one = |&x| unsafe { horner_ratio_eval(p.as_ptr(), p.len(), q.as_ptr(), q.len(), x) };
    let expected = y.clone().unwrap_or(vec![f64::NAN; x.len()]);
    assert_eq!(bits(&x.iter().map(one).collect::<Vec<_>>()), bits(&expected), "{p:?} {q:?}");
    y
}

fn transfer(p: &[f64], q: &[f64], z: &[[f64; 2]]) -> Outcome<Vec<[f64; 2]>> {
    results(z, [MARKER; 2], |points, w| unsafe {
        let (p_len, q_len, count) = (p.len(), q.len(), z.len());
        let (p, q) = (p.as_ptr(), q.as_ptr());
        horner_ratio_eval_many_at_complex(p, p_len, q, q_len, points.cast(), count, w.cast())
    })
}

#[test]
fn normal_values_give_the_bits_of_their_quotient() {
    let mut random = Random::new();
    for count in 0..300 {
        let (p, q) = (awkward(&mut random, count % 9, 9), awkward(&mut random, count % 7, 9));
        let x = awkward(&mut random, count, [4, 100][count % 2]);
        let Ok(y) = ratio(&p, &q, &x) else {
            assert!(q.iter().all(|&c| c == 0.0));
            continue;
        };
        for (&x, y) in x.iter().zip(&y) {
            let (p, q) = (eval(&p, x), eval(&q, x));
            assert!(!p.is_normal() || !q.is_normal() || y.to_bits() == (p / q).to_bits());
        }
        let padded = ratio(&[&p[..], &[0.0]].concat(), &[&q[..], &[-0.0; 2]].concat(), &x);
        assert_eq!(bits(&padded.unwrap()), bits(&y));
    }
}

/// a(x / 2^step) 2^shift.
fn rescaled(a: &[f64], step: i64, shift: i64) -> Vec<f64> {
    a.iter().zip(0..).map(|(&c, k)| ldexp(c, shift - k * step)).collect()
}

#[test]
fn beyond_doubles_the_steps_are_the_same() {
    let mut random = Random::new();
    // Small integers, so that scaling is exact even to subnormals.
    let mut small = |len| (0..len).map(|_| random.int(1, 15) as f64).collect::<Vec<_>>();
    let (p, q) = (small(5), small(4));
    let x: Vec<f64> = random.units(50).iter().map(|x| 40.0 * x).collect();
    let z: Vec<[f64; 2]> = x.chunks(2).map(|z| [z[0], z[1]]).collect();
    let (y, w) = (ratio(&p, &q, &x).unwrap(), transfer(&p, &q, &z).unwrap());
    for (step, shift) in
        [(0, 1019), (400, 1019), (0, -1070), (-400, -1070), (30, 300), (0, -600), (-9, -905)]
    {
        let (p, q) = (rescaled(&p, step, shift), rescaled(&q, step, shift));
        let x: Vec<f64> = x.iter().map(|&x| ldexp(x, step)).collect();
        let z: Vec<[f64; 2]> = z.iter().map(|z| z.map(|part| ldexp(part, step))).collect();
        assert_eq!(bits(&ratio(&p, &q, &x).unwrap()), bits(&y), "{step} {shift}");
        assert_eq!(transfer(&p, &q, &z).unwrap(), w, "{step} {shift}");
    }
}

#[test]
fn a_subnormal_quotient_is_rounded_once() {
    for c in Random::new().units(200) {
        // q(x) = 3 * 2^1022 * 2 overflows.
        let truth = rational(c) / rational(3.0) / rational(ldexp(1.0, 1023));
        assert_eq!(ratio(&[c], &[0.0, ldexp(3.0, 1022)], &[2.0]).unwrap(), [nearest(&truth)]);
    }
}

fn any_size(random: &mut Random, len: usize, most: i64) -> Vec<f64> {
    (0..len).map(|_| ldexp(random.unit(), random.int(-most, most))).collect()
}

#[test]
fn real_ratios_are_within_their_bound() {
    let mut random = Random::new();
    for case in 0..300 {
        let most = [2, 300, 1000][case % 3];
        let (p, q) =
            (any_size(&mut random, 1 + case % 8, most), any_size(&mut random, 1 + case % 7, most));
        let x = any_size(&mut random, 5, most);
        for (&x, y) in x.iter().zip(ratio(&p, &q, &x).unwrap()) {
            let error = |a: &[f64]| &scale(a, x, 0) * gamma(2 * (a.len() - 1));
            let (top, bottom) = (value(&p, x), value(&q, x));
            if y.is_infinite() {
                assert!(&top.abs() + &error(&p) > &(&bottom.abs() - &error(&q)) * f64::MAX);
                continue;
            }
            // (y + rounding) (bottom + its error) = top + its error.
            let rounding = &(&exact(y.abs()) * U) + &exact(ETA);
            let allowed = &(&error(&p) + &(&error(&q) * y.abs()))
                + &(&rounding * &(&bottom.abs() + &error(&q)));
            assert!((&(&bottom * y) - &top).abs() <= allowed, "{p:?} {q:?} at {x}");
        }
    }
}

/// A plain value of 0 may be a root, or all that underflow has left.
#[test]
fn a_zero_is_believed_only_where_nothing_underflows() {
    for power in 1..9 {
        for size in [-1060, -1000, -900, -500, 0] {
            let p = [vec![0.0; power], vec![ldexp(3.0, size)]].concat();
            let exponents: Vec<i64> = (0..1000 / power as i64).map(|k| -k).collect();
            let x: Vec<f64> = exponents.iter().map(|&k| ldexp(1.0, k)).collect();
            let expected: Vec<f64> =
                exponents.iter().map(|k| ldexp(3.0, k * power as i64)).collect();
            assert_eq!(ratio(&p, &[ldexp(1.0, size)], &x).unwrap(), expected, "{power} {size}");
            let z: Vec<_> = x.iter().map(|&x| [x, 0.0]).collect();
            let w = transfer(&p, &[ldexp(1.0, size)], &z).unwrap();
            assert!(w.iter().zip(&expected).all(|(w, &y)| *w == [y, 0.0]), "{power} {size}");
        }
    }
    // The sign of a zero is that of q, which here is all but lost to underflow.
    let x = ldexp(1.0, 30) + 0.5;
    let q = [-ldexp(1.0 + ldexp(5.0, -32), -984), 0.0, 0.0, ETA];
    assert!(value(&q, x) > exact(0.0) && bits(&ratio(&[-x, 1.0], &q, &[x]).unwrap()) == [0]);
    // Only z^7 has an imaginary part.
    let p = [ldexp(1.0, -400), 0.0, 1.0, 0.0, 1.0, 0.0, 1.0, 1.0];
    let w = transfer(&p, &[ldexp(1.0, -600)], &[[0.0, ldexp(1.0, -200)]]).unwrap();
    assert_eq!(w[0][1], -ldexp(1.0, -800));
    assert_eq!(ratio(&[-6.0, 1.0, 1.0], &[1.0, 1.0], &[2.0, -3.0, 0.0]).unwrap(), [0.0, 0.0, -6.0]);
}

fn times(a: &[Exact; 2], [re, im]: [f64; 2]) -> [Exact; 2] {
    [&(&a[0] * re) - &(&a[1] * im), &(&a[0] * im) + &(&a[1] * re)]
}

#[test]
fn complex_ratios_are_within_their_bound() {
    let mut random = Random::new();
    let mut checked = 0;
    for case in 0..300 {
        let most = [2, 150, 900][case % 3];
        let (p, q) =
            (any_size(&mut random, 1 + case % 8, most), any_size(&mut random, 1 + case % 7, most));
        let z: Vec<_> =
            any_size(&mut random, 5, most).iter().map(|&r| [r * random.unit(), r]).collect();
        for (&z, w) in z.iter().zip(transfer(&p, &q, &z).unwrap()) {
            let value = |a: &[f64]| {
                a.iter().rev().fold([exact(0.0), exact(0.0)], |sum, &c| {
                    let [re, im] = times(&sum, z);
                    [&re + &exact(c), im]
                })
            };
            let (top, bottom, size) = (value(&p), value(&q), w[0].hypot(w[1]));
            let norm = |v: &[Exact; 2]| &(&v[0] * &v[0]) + &(&v[1] * &v[1]);
            if !(1e-290..1e300).contains(&size) {
                let log = (norm(&top).log2() - norm(&bottom).log2()) / 2.0;
                assert!(if size < 1.0 { log < -960.0 } else { size > 1.0 && log > 990.0 });
                continue;
            }
            let sum = |a: &[f64]| scale(a, z[0].hypot(z[1]), 0);
            let allowed = &(&sum(&p) * gamma(5 * (p.len() - 1)))
                + &(&(&sum(&q) * size) * gamma(5 * (q.len() - 1) + 6));
            let [re, im] = times(&bottom, w);
            assert!(norm(&[&re - &top[0], &im - &top[1]]) <= &allowed * &allowed, "{p:?} {q:?}");
            checked += 1;
        }
    }
    assert!(checked > 800);
}

#[test]
fn a_complex_result_does_not_depend_on_its_neighbours() {
    let mut random = Random::new();
    for count in 0..70 {
        let (p, q) = (awkward(&mut random, count % 6, 20), random.units(1 + count % 5));
        let z: Vec<_> =
            awkward(&mut random, 2 * count, 9).chunks(2).map(|z| [z[0], z[1]]).collect();
        for (&z, w) in z.iter().zip(transfer(&p, &q, &z).unwrap()) {
            assert_eq!(bits(&w), bits(&transfer(&p, &q, &[z]).unwrap()[0]));
        }
    }
}

#[test]
fn limits_poles_and_zeros() {
    let is = |p: &[f64], q: &[f64], x: &[f64], y: &[f64]| {
        assert_eq!(bits(&ratio(p, q, x).unwrap()), bits(y), "{p:?} {q:?}");
    };
    is(&[1.0; 5], &[1.0; 5], &[1e80, -f64::MAX, INF, f64::NAN], &[1.0, 1.0, 1.0, f64::NAN]);
    is(&[9.0, 3.0], &[1.0, -2.0], &[INF, -INF], &[-1.5, -1.5]);
    is(&[9.0, 0.0, 3.0], &[1.0, -2.0], &[INF, -INF], &[-INF, INF]);
    is(&[9.0], &[1.0, -2.0], &[INF, -INF, 0.5], &[-0.0, 0.0, INF]);
    is(&[], &[1.0, 1.0], &[INF, 1e300, -1.0], &[0.0, 0.0, f64::NAN]);
    is(&[f64::NAN, 1.0], &[1.0, 1.0], &[INF, 1.0], &[f64::NAN; 2]);
    is(
        &[0.0, 0.0, 0.0, 1.0],
        &[0.0, 0.0, 2.0],
        &[ldexp(1.0, -600), 0.0],
        &[ldexp(0.5, -600), f64::NAN],
    );
    assert_eq!(ratio(&[1.0], &[0.0, -0.0], &[1.0]), Err(HORNER_ERROR_DOMAIN));
    assert_eq!(transfer(&[1.0], &[0.0], &[[1.0, 0.0]]), Err(HORNER_ERROR_DOMAIN));

    let z = [[0.3, 0.7], [1e80, -3e200], [ETA, ETA]];
    assert_eq!(transfer(&[1.0; 5], &[1.0; 5], &z).unwrap(), [[1.0, 0.0]; 3]);
    let w = transfer(&[1.0, -1.0], &[1.0, 0.0, 1.0], &[[0.0, 1.0], [INF, 0.0]]).unwrap();
    assert_eq!(bits(w.as_flattened()), bits(&[INF, -INF, f64::NAN, f64::NAN]));
}
