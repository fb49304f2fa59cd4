//! Examples from the literature, and inputs that break other libraries. All are exact.

use crate::calls::*;
use crate::random::with_roots;

fn doubles(values: &[i32]) -> Vec<f64> {
    values.iter().map(|&v| f64::from(v)).collect()
}

/// J. Kašpar, Algoritmy 19: HORNER, Aplikace matematiky 14 (1969), 343-344.
#[test]
fn kaspar() {
    let a = doubles(&[11, -7, 8, -3, 2, 1]);
    assert_eq!(algol(&a, 2, 2.0, 1), [69.0, 133.0, 236.0]);
    assert_eq!(algol(&a, 2, 2.0, -1), expand(horner_derivs, &a, 2.0, 3));
    let a = doubles(&[-9, -2, -1, 4, 6, -7, 0, 1]);
    assert_eq!(algol(&a, 7, 2.0, 0), doubles(&[15, 122, 279, 332, 216, 77, 14, 1]));
}

#[test]
fn the_faults_of_the_original_are_mended() {
    // Past the degree it leaves the leading coefficient.
    assert_eq!(algol(&[1.0, 2.0], 4, 3.0, 1), [7.0, 2.0, 0.0, 0.0, 0.0]);
    // Its integer factorial overflows at 13! or 21!.
    let r = algol(&with_roots(&[0.0; 22]), 22, 1.0, 1);
    assert_eq!(r[22], 1_124_000_727_777_607_680_000.0);
    // It gives the lowest coefficients, whatever its comment says.
    assert_eq!(algol(&[1.0, 2.0, 3.0, 4.0], 1, 0.0, 0), [1.0, 2.0]);
}

/// Z. Tomljanović, Hornerov algoritam i primjene.
#[test]
fn tomljanovic() {
    let quotient = doubles(&[-8, 2, 0, 0, 1, 2]);
    assert_eq!(divide(horner_divide, &doubles(&[1, -2, 2, 0, 3, 7, 2]), -3.0), (quotient, 25.0));
    assert_eq!(eval(&doubles(&[5, -2, -15, 3, -9, 2]), 5.0), 620.0);
    assert_eq!(from_digits("34517", 8), Ok(14671.0));

    let a = doubles(&[-1, 1, -7, 2, -5, 3]);
    assert_eq!(expand(horner_taylor, &a, 2.0, 6), doubles(&[5, 77, 125, 82, 25, 3]));
    let passes = [
        [5, 3, 1, 4, 1, 3],
        [0, 77, 37, 18, 7, 3],
        [0, 0, 125, 44, 13, 3],
        [0, 0, 0, 82, 19, 3],
        [0, 0, 0, 0, 25, 3],
        [0, 0, 0, 0, 0, 3],
    ];
    assert_eq!(table(&a, 2.0), doubles(passes.as_flattened()));

    let a = doubles(&[768, -704, 112, 60, -22, 2]);
    assert_eq!(multiplicity(&a, 4.0, 0.0), Ok(3));
    assert_eq!((0..3).fold(a, |a, _| deflate(&a, 4.0)), [-12.0, 2.0, 2.0]);

    let factored = (vec![(-3, 1, 1), (2, 1, 1)], vec![-2, 0, 1, 0, 0]);
    assert_eq!(rational_roots(&[12, -2, -8, 1, 1], true), Ok(factored));
    let root_2 = std::f64::consts::SQRT_2;
    assert_eq!(
        roots_alone(&doubles(&[12, -2, -8, 1, 1])),
        [-3.0, -root_2, root_2, 2.0].map(Into::into)
    );
}

#[test]
fn school_division_and_bezout() {
    let division = |a: &[i32], b: &[i32]| {
        long_divide(&doubles(a), &doubles(b), a.len() + 1 - b.len(), b.len() - 1)
    };
    assert_eq!(division(&[6, -5, 2], &[-2, 1]), Ok((vec![-1.0, 2.0], vec![4.0])));
    assert_eq!(
        division(&[-5, 1, 2, -3, 1], &[-3, 2, 1]),
        Ok((vec![15.0, -5.0, 1.0], vec![40.0, -44.0]))
    );
    assert_eq!(
        divide(horner_divide, &doubles(&[1, -4, 3, -1, 2]), 1.0),
        (doubles(&[0, 4, 1, 2]), 1.0)
    );
    assert_eq!(eval(&doubles(&[-3, 5, 4, -3, 1]), -1.0), 0.0);
    assert_eq!(
        rational_roots(&[-6, -5, 2, 1], false).unwrap().0,
        [(-3, 1, 1), (-1, 1, 1), (2, 1, 1)]
    );
}

#[test]
fn inputs_that_break_other_libraries() {
    let (infinity, e) = (f64::INFINITY, std::f64::consts::E);
    let values = [
        (&[][..], 3.0, 0.0),
        (&[1.0], infinity, 1.0),
        (&[1.0], f64::NAN, 1.0),
        (&[1.0, 2.0, 0.0, 0.0], infinity, infinity),
        (&[-e, 1.0 + f64::EPSILON], e, 6.035798146750804e-16),
    ];
    for (a, x, y) in values {
        assert_eq!(
            [eval(a, x), eval_fast(a, x), eval_many(a, &[x])[0], eval_accurate(a, x).0],
            [y; 4]
        );
    }

    assert_eq!(
        expand(horner_derivs, &with_roots(&[0.0; 100]), 1.0, 101)[100],
        9.332621544394415e157
    );
    let mut a = vec![0.0; 201];
    a[200] = 1e-300;
    let derivatives = expand(horner_derivs, &a, 0.0, 201);
    assert_eq!((&derivatives[..200], derivatives[200]), (&a[..200], 7.886578673647905e74));

    let b = 0.408248290463863;
    assert_eq!(long_divide(&[0.0, 1.0], &[0.0, b], 1, 1), Ok((vec![1.0 / b], vec![0.0])));
    assert_eq!(eval_matrix(&[1.0, 2.0, 3.0], &[10.0, 0.0, 0.0, 10.0]), [321.0, 0.0, 0.0, 321.0]);
    assert_eq!(eval_matrix(&[0.0, 0.0, 1.0], &[0.0, 1.0, 0.0, 0.0]), [0.0; 4]);
    let smooth = 897612484786617600;
    assert_eq!(rational_roots(&[smooth, 1, 0, smooth], false).unwrap().0, []);
}

#[test]
fn a_ninefold_root_gives_a_smooth_curve() {
    let a = with_roots(&[2.0; 9]);
    let x: Vec<f64> = (0..=160).map(|k| 1.92 + f64::from(k) / 1000.0).collect();
    assert!(eval_many_accurate(&a, &x).0.is_sorted_by(|p, q| *p <= q + 1e-24));
    assert!(x.iter().map(|&x| eval_exact(&a, x).unwrap()).is_sorted());
    assert!(eval_many(&a, &x).windows(2).filter(|y| y[0] > y[1] + 1e-13).count() > 30);
}

/// NIST Monograph 175 (Burns, Scroger, Strouse, Croarkin and Guthrie, 1993): type T below 0 °C,
/// whose terms cancel heavily. The table is rounded to 0.001 mV.
#[test]
fn nist_thermocouple_table() {
    let a = [
        0.0,
        0.038748106364,
        4.4194434347e-05,
        1.1844323105e-07,
        2.0032973554e-08,
        9.0138019559e-10,
        2.2651156593e-11,
        3.6071154205e-13,
        3.8493939883e-15,
        2.8213521925e-17,
        1.4251594779e-19,
        4.8768662286e-22,
        1.079553927e-24,
        1.3945027062e-27,
        7.9795153927e-31,
    ];
    for (found, published) in
        eval_many(&a, &[-270.0, -200.0, -100.0, 0.0]).iter().zip([-6.258, -5.603, -3.379, 0.0])
    {
        assert!((found - published).abs() <= 0.0005, "{found} for {published}");
    }
}
