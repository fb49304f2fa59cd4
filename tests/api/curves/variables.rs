//! Two and three variables.

use super::results;
use crate::calls::*;
use crate::oracle::{Exact, exact, gamma};
use crate::random::Random;

fn many(a: &[f64], lens: &[usize], points: &[Vec<f64>]) -> Vec<f64> {
    let (a, y, count) = (a.as_ptr(), points[1].as_ptr(), points[0].len());
    let call = |x, out| match *lens {
        [nx, ny] => unsafe { horner_eval_many_2d(a, nx, ny, x, y, count, out) },
        [nx, ny, nz] => unsafe {
            horner_eval_many_3d(a, nx, ny, nz, x, y, points[2].as_ptr(), count, out)
        },
        _ => unreachable!(),
    };
    results(&points[0], MARKER, call).unwrap()
}

fn nested(a: &[f64], lens: &[usize], point: &[f64]) -> f64 {
    if lens.len() == 1 || a.is_empty() {
        return eval(a, point[0]);
    }
    let inner = a.chunks(a.len() / lens[0]).map(|a| nested(a, &lens[1..], &point[1..]));
    eval(&inner.collect::<Vec<_>>(), point[0])
}

fn assert_nested(a: &[f64], lens: &[usize], points: &[Vec<f64>]) {
    for (j, value) in many(a, lens, points).into_iter().enumerate() {
        let point: Vec<f64> = points.iter().map(|values| values[j]).collect();
        assert_eq!(bits(&[value]), bits(&[nested(a, lens, &point)]), "{lens:?} at {point:?}");
    }
}

#[test]
fn the_bits_are_those_of_nested_evals() {
    let mut random = Random::new();
    for case in 0..2000 {
        let lens: Vec<usize> = (0..2 + case % 2).map(|_| random.int(0, 4) as usize).collect();
        // These make rows of padding, values that cancel or underflow to either zero, and overflows.
        let few = [0.0, -0.0, 0.0, -0.0, 1.0, -1.0, 1e-200, -1e-200, 1e200];
        let mut draw = |len| match case % 5 {
            0 => random.units(len),
            _ => (0..len).map(|_| few[random.int(0, 8) as usize]).collect(),
        };
        let points: Vec<_> = lens.iter().map(|_| draw(case % 71)).collect();
        assert_nested(&draw(lens.iter().product()), &lens, &points);
    }
}

#[test]
fn very_many_and_very_long_rows() {
    let mut random = Random::new();
    for lens in [&[1100, 3][..], &[40, 30, 3], &[2, 70_000]] {
        let mut a = random.units(lens.iter().product());
        a.iter_mut().filter(|c| **c < 0.0).for_each(|c| *c = 0.0);
        // Near 1, so that every coefficient counts.
        assert_nested(&a, lens, &vec![vec![1.0, -0.99999, 1.00001]; lens.len()]);
    }
}

#[test]
fn values_are_within_their_bound() {
    let mut random = Random::new();
    let (a, points) = (random.units(4 * 5 * 3), [(); 3].map(|()| random.units(50)));
    for (j, value) in many(&a, &[4, 5, 3], &points).into_iter().enumerate() {
        let (mut truth, mut scale) = (Exact::default(), Exact::default());
        for (index, &c) in a.iter().enumerate() {
            let powers = [index / 15, index / 3 % 5, index % 3];
            let factors = (0..3).flat_map(|v| std::iter::repeat_n(points[v][j], powers[v]));
            let term = factors.fold(exact(c), |term, factor| &term * factor);
            (truth, scale) = (&truth + &term, &scale + &term.abs());
        }
        assert!(truth.distance(value) <= &scale * gamma(3 + 4 + 2));
    }
}

#[test]
fn padding_changes_nothing_at_infinity() {
    let (inf, mut a) = (f64::INFINITY, [0.0; 27]);
    (a[0], a[1], a[3]) = (1.0, 2.0, 3.0);
    assert_eq!(many(&a[..9], &[3, 3], &[vec![inf, 1.0], vec![1.0, inf]]), [inf, inf]);
    assert_eq!(many(&a, &[3, 3, 3], &[vec![inf], vec![1.0], vec![1.0]]), [6.0]);
}
