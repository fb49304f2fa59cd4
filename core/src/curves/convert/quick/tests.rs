use super::*;
use crate::curves::Layout;
use crate::curves::convert::exact::convert_row;
use crate::simd::dispatch;

/// Against the closed formulas, whose integers are all below 2^53.
#[test]
fn the_tables_are_the_polynomials_of_chebyshev_and_legendre() {
    let binomial =
        |n: usize, k: usize| (0..k).fold(1.0, |b, i| b * (n - i) as f64 / (i + 1) as f64);
    let power = |k: usize| f64::from(1u32 << k);
    for n in 0..LONGEST {
        let (mut t, mut p) = ([0.0; LONGEST], [0.0; LONGEST]);
        for j in 0..=n / 2 {
            let (i, sign) = (n - 2 * j, [1.0, -1.0][j % 2]);
            t[i] = match n {
                0 => 1.0,
                _ => sign * n as f64 * binomial(n - j, j) * power(i) / (2 * (n - j)) as f64,
            };
            p[i] = sign * binomial(n, j) * binomial(2 * (n - j), n) / power(n);
        }
        assert_eq!([Form::Chebyshev, Form::Legendre].map(|form| basis(form).unwrap()[n]), [t, p]);
    }
}

#[test]
fn ordinary_pieces_need_no_second_try() {
    let breaks = [-0.3, 0.8, 1.9, 2.3];
    for (from, to) in (0..5).flat_map(|from| (1..5).map(move |k| (from, (from + k) % 5))) {
        for len in [2, 5, LONGEST] {
            let a: Vec<_> = (1..=3 * len).map(|k| (k * k * k % 101) as f64 / 47.3 - 1.0).collect();
            let layout = Layout::new(from, &breaks, len).unwrap();
            let to = Form::from_code(to).unwrap();
            let (mut out, mut truth) = (vec![0.0; 3 * len], vec![0.0; len]);
            dispatch(Pieces { curve: layout.with(&a), longest: len, to, out: &mut out });
            for (piece, (row, out)) in a.chunks(len).zip(out.chunks(len)).enumerate() {
                convert_row(row, [layout.form, to], layout.ends(piece), &mut truth).unwrap();
                assert_eq!(out, truth, "{:?} to {to:?}", layout.form);
            }
        }
    }
}
