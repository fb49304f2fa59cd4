//! Polynomials of matrices.

use crate::calls::*;
use crate::random::{Random, ldexp};

/// Plain Horner in integers.
fn by_hand(a: &[i64], m: &[i64], n: usize) -> Vec<f64> {
    let step = |value: Vec<i64>, c: &i64| {
        let entry = |e: usize| (0..n).map(|k| value[e / n * n + k] * m[k * n + e % n]).sum::<i64>();
        (0..n * n).map(|e| entry(e) + if e % (n + 1) == 0 { *c } else { 0 }).collect()
    };
    a.iter().rev().fold(vec![0; n * n], step).iter().map(|&v| v as f64).collect()
}

fn doubles(values: &[i64]) -> Vec<f64> {
    values.iter().map(|&v| v as f64).collect()
}

#[test]
fn integer_matrices_give_exact_results() {
    let mut random = Random::new();
    for n in [0, 1, 2, 3, 4, 5, 9, 17] {
        for len in (0..=27).chain([100, 1200]) {
            // Two entries in a row, or one for the high degrees, keep every power below 2^53.
            let mut m = vec![0; n * n];
            for i in (0..n).chain(0..if len < 100 { n } else { 0 }) {
                m[i * n + random.int(0, n as i64 - 1) as usize] = 2 * random.int(0, 1) - 1;
            }
            let a: Vec<i64> = (0..len).map(|_| random.int(-9, 9)).collect();
            assert_eq!(eval_matrix(&doubles(&a), &doubles(&m)), by_hand(&a, &m, n), "{n} {len}");
        }
    }
}

#[test]
fn order_one_gives_the_bits_of_eval() {
    let a = Random::new().units(30);
    assert!((0..30).all(|len| eval_matrix(&a[..len], &[0.9]) == [eval(&a[..len], 0.9)]));
}

#[test]
fn powers_may_leave_the_range_where_the_terms_do_not() {
    let mut random = Random::new();
    for (n, shift) in [(2, 400), (2, -400), (6, 400), (6, -400)] {
        let (a, m): (Vec<_>, Vec<_>) =
            (vec![1, -2, 3, 1, -1, 2], (0..n * n).map(|_| random.int(-3, 3)).collect());
        let scaled_a: Vec<f64> =
            (0..).zip(&a).map(|(i, &c)| ldexp(c as f64, shift * 5 / 2 - shift * i)).collect();
        let scaled_m: Vec<f64> = m.iter().map(|&v| ldexp(v as f64, shift)).collect();
        let expected: Vec<f64> =
            by_hand(&a, &m, n).iter().map(|&v| ldexp(v, shift * 5 / 2)).collect();
        assert_eq!(eval_matrix(&scaled_a, &scaled_m), expected);
    }
    // The cube underflows, and the degree is high enough to make it worth keeping.
    let (mut a, tiny) = ([0.0; 21], ldexp(1.0, -400));
    (a[3], a[20]) = (ldexp(1.0, 1000), 1.0);
    assert_eq!(eval_matrix(&a, &[tiny, 0.0, 0.0, tiny])[0], ldexp(1.0, -200));
    assert_eq!(eval_matrix(&[2.0, 0.0], &[f64::NAN; 4]), [2.0, 0.0, 0.0, 2.0]);
}

#[test]
fn blocks_of_one_array_overlap_only_where_they_share_an_element() {
    let mut random = Random::new();
    for (n, m_stride, out_stride) in [(2, 5, 5), (3, 7, 7), (2, 4, 7), (5, 11, 11), (3, 3, 9)] {
        let storage: Vec<i64> = (0..200).map(|_| random.int(1, 3)).collect();
        let cells =
            |start: usize, stride: usize| (0..n * n).map(move |e| start + e / n * stride + e % n);
        let (m_start, a_cells) = (60, 130..133);
        let expected = by_hand(
            &storage[a_cells.clone()],
            &cells(m_start, m_stride).map(|c| storage[c]).collect::<Vec<_>>(),
            n,
        );
        for out_start in 0..140 {
            let (mut found, mut after) = (doubles(&storage), doubles(&storage));
            let base = found.as_mut_ptr();
            // SAFETY: all three lie within `found`.
            let status = unsafe {
                horner_eval_matrix(
                    base.add(130),
                    3,
                    base.add(m_start),
                    n,
                    m_stride,
                    base.add(out_start),
                    out_stride,
                )
            };
            let shared = cells(out_start, out_stride)
                .any(|c| a_cells.contains(&c) || cells(m_start, m_stride).any(|d| c == d));
            if !shared {
                cells(out_start, out_stride).zip(&expected).for_each(|(c, &v)| after[c] = v);
            }
            assert_eq!(
                (status, found),
                (if shared { HORNER_ERROR_OVERLAP } else { HORNER_OK }, after)
            );
        }
    }
}

#[test]
fn strides_and_the_limit() {
    let (m, mut out) = ([1.0; 4], [MARKER; 4]);
    // SAFETY: each call is refused before it reads the matrices.
    let mut call = |order, m_stride, out_stride| unsafe {
        horner_eval_matrix(m.as_ptr(), 2, m.as_ptr(), order, m_stride, out.as_mut_ptr(), out_stride)
    };
    assert_eq!(
        [call(2, 1, 2), call(2, 2, 1), call(1 << 27, 1 << 27, 1 << 27)],
        [HORNER_ERROR_LENGTH; 3]
    );
    let beyond = HORNER_MAX_ORDER + 1;
    assert_eq!(call(beyond, beyond, beyond), HORNER_ERROR_LIMIT);
    assert_eq!(out, [MARKER; 4]);
}
