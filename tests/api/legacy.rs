//! The legacy symbols against the oracle. tests/system compares them with GSL itself.
// Every pointer here comes from an array of the length that is passed.
#![allow(clippy::undocumented_unsafe_blocks)]

use crate::calls::{MARKER, bits, roots_alone};
use crate::horner_legacy::{cephes::*, fortran::*, gsl::*, gsl_solvers::*};
use crate::oracle::roots::real_root_count;
use crate::oracle::{self, ETA, product};
use crate::random::{Random, any_finite, expanded, ldexp, moderate, seeded, with_roots};
use num_complex::Complex64;
use proptest::prelude::*;

/// Checks the real and the complex solver for a quadratic or a monic cubic against horner_roots,
/// which has its own tests, and the number of real roots against the oracle.
fn check_closed_form(a: &[f64], tolerance: f64) {
    let (mut x, mut z) = ([MARKER; 3], [Complex64::from(MARKER); 3]);
    let ([x0, x1, x2], [z0, z1, z2]) = (&mut x, &mut z);
    let (real, all) = match *a {
        [c, b, a] => unsafe {
            (
                gsl_poly_solve_quadratic(a, b, c, x0, x1),
                gsl_poly_complex_solve_quadratic(a, b, c, z0, z1),
            )
        },
        _ => unsafe {
            (
                gsl_poly_solve_cubic(a[2], a[1], a[0], x0, x1, x2),
                gsl_poly_complex_solve_cubic(a[2], a[1], a[0], z0, z1, z2),
            )
        },
    };
    assert_eq!((real as usize, all as usize), (real_root_count(a), a.len() - 1), "{a:?}");
    assert!(x[real as usize..].iter().all(|&v| v == MARKER));
    let (x, z) = (&x[..real as usize], &z[..all as usize]);
    assert!(x.is_sorted() && z.is_sorted_by_key(|z| (z.re, z.im)), "{a:?}");
    assert!(x.iter().all(|&x| z.contains(&x.into())));
    for truth in roots_alone(a) {
        assert!(
            z.iter().any(|z| (z - truth).norm() <= tolerance * truth.norm() + 2.0 * ETA),
            "{truth:e} {z:?} {a:?}"
        );
    }
}

const QUADRATIC_TOLERANCE: f64 = 2e-15;
const CUBIC_TOLERANCE: f64 = 1e-10;

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn steps_are_not_fused(a in moderate(1..12), x in -2.0..2.0f64) {
        let descending: Vec<f64> = a.iter().rev().copied().collect();
        let chain = |start: f64, rest: &[f64]| rest.iter().fold(start, |sum, c| sum * x + c);
        let (len, expected) = (a.len() as i32, chain(descending[0], &descending[1..]));
        prop_assert_eq!(unsafe { gsl_poly_eval(a.as_ptr(), len, x) }, expected);
        prop_assert_eq!(unsafe { polevl(x, descending.as_ptr(), len - 1) }, expected);
        prop_assert_eq!(unsafe { p1evl(x, descending.as_ptr(), len) }, chain(1.0, &descending));
    }

    #[test]
    fn complex_steps_are_those_of_gsl(parts in moderate(2..16), re in -2.0..2.0f64, im in -2.0..2.0f64) {
        let z = Complex64::new(re, im);
        let step = |s: Complex64, c: Complex64| Complex64::new((c.re + re * s.re) - im * s.im, (c.im + im * s.re) + re * s.im);
        let c: Vec<_> = parts.chunks_exact(2).map(|p| Complex64::new(p[0], p[1])).collect();
        prop_assert_eq!(Some(unsafe { gsl_complex_poly_complex_eval(c.as_ptr(), c.len() as i32, z) }), c.iter().rev().copied().reduce(step));
        prop_assert_eq!(Some(unsafe { gsl_poly_complex_eval(parts.as_ptr(), parts.len() as i32, z) }), parts.iter().rev().map(|&c| c.into()).reduce(step));
    }

    #[test]
    fn quadratics_of_any_size(c in any_finite(), b in any_finite(), a in any_finite()) {
        check_closed_form(&[c, b, a.abs().max(4.0)], QUADRATIC_TOLERANCE);
    }

    #[test]
    fn cubics_of_any_size(a in prop::collection::vec(any_finite(), 3)) {
        check_closed_form(&[a[0], a[1], a[2] / 2.0, 1.0], CUBIC_TOLERANCE);
    }
}

#[test]
fn closed_forms_near_repeated_roots() {
    let mut random = Random::new();
    for case in 0..3000 {
        let mut near =
            |x: f64| x + random.unit() * 0.5f64.powi(random.int(0, [8, 20, 60][case % 3]) as i32);
        let x = near(0.0);
        let (y, far) = (near(x), near(if case % 2 == 0 { x } else { 0.0 }));
        for pair in [with_roots(&[x, y]), vec![x * x + (x - y) * (x - y), -2.0 * x, 1.0]] {
            check_closed_form(&pair, QUADRATIC_TOLERANCE);
            check_closed_form(&product(&pair, &[-far, 1.0]), CUBIC_TOLERANCE);
        }
    }
    for roots in [
        &[17.0; 3][..],
        &[1.0, 1.0, 2.0],
        &[0.0; 3],
        &[-1.0, 0.0, 1.0],
        &[3.0; 2],
        &[0.0; 2],
        &[-0.3, 0.3],
    ] {
        check_closed_form(&with_roots(roots), 0.0);
    }
}

#[test]
fn degenerate_equations() {
    let (mut x, mut z) = ([MARKER; 3], [Complex64::from(MARKER); 2]);
    let ([x0, x1, x2], [z0, z1]) = (&mut x, &mut z);
    unsafe {
        assert_eq!(
            [
                gsl_poly_solve_quadratic(0.0, 0.0, 1.0, x0, x1),
                gsl_poly_solve_quadratic(1.0, f64::NAN, 1.0, x0, x1)
            ],
            [0, 0]
        );
        assert_eq!((gsl_poly_solve_quadratic(0.0, 2.0, 4.0, x0, x1), *x0, *x1), (1, -2.0, MARKER));
        assert_eq!(
            (gsl_poly_complex_solve_quadratic(0.0, 2.0, 4.0, z0, z1), *z0),
            (1, (-2.0).into())
        );
        assert_eq!(
            (gsl_poly_solve_quadratic(ETA, 1.0, 1.0, x0, x1), *x0, *x1),
            (2, f64::NEG_INFINITY, -1.0)
        );
        assert_eq!((gsl_poly_solve_cubic(f64::NAN, 0.0, 1.0, x0, x1, x2), x0.is_nan()), (1, true));
        assert_eq!([p1evl(5.0, std::ptr::null(), 0), polevl(5.0, &2.0, 0)], [1.0, 2.0]);
    }
}

#[test]
fn derivatives_and_divided_differences_of_integers_are_exact() {
    let mut random = Random::new();
    for len in 1..12 {
        let a: Vec<f64> = (0..len).map(|_| random.int(-5, 5) as f64).collect();
        let taylor = |x: f64, k| oracle::taylor(&a, x, k).nearest();
        let expansion: Vec<f64> = (0..len + 2).map(|k| taylor(2.0, k)).collect();
        let derivatives: Vec<f64> =
            (0..len + 2).map(|k| expansion[k] * (1..=k).product::<usize>() as f64).collect();
        for orders in [1, len, len + 2] {
            let (mut r, n, k) = (vec![MARKER; orders], len as i32 - 1, orders as i32 - 1);
            assert_eq!(
                (
                    unsafe { gsl_poly_eval_derivs(a.as_ptr(), len, 2.0, r.as_mut_ptr(), orders) },
                    &r[..]
                ),
                (0, &derivatives[..orders])
            );
            for (b, expected) in [(0, &expansion), (1, &derivatives)] {
                unsafe { horner_(&n, a.as_ptr(), &k, r.as_mut_ptr(), &2.0, &b) };
                assert_eq!(r, expected[..orders]);
            }
        }

        let nodes: Vec<f64> = (0..len).map(|i| i as f64 - 4.0).collect();
        let (y, slopes): (Vec<f64>, Vec<f64>) =
            nodes.iter().map(|&x| (taylor(x, 0), taylor(x, 1))).unzip();
        let check = |d: &[f64], nodes: &[f64]| unsafe {
            let (mut c, mut w) = (vec![MARKER; d.len()], vec![MARKER; d.len()]);
            assert_eq!(gsl_poly_dd_eval(d.as_ptr(), nodes.as_ptr(), d.len(), 2.5), taylor(2.5, 0));
            assert_eq!(
                gsl_poly_dd_taylor(
                    c.as_mut_ptr(),
                    2.0,
                    d.as_ptr(),
                    nodes.as_ptr(),
                    d.len(),
                    w.as_mut_ptr()
                ),
                0
            );
            assert_eq!(c, (0..d.len()).map(|k| taylor(2.0, k)).collect::<Vec<_>>());
        };
        let (mut d, mut doubled, mut both) =
            (vec![MARKER; 2 * len], vec![MARKER; 2 * len], y.clone());
        let in_place = both.as_mut_ptr();
        unsafe {
            assert_eq!(gsl_poly_dd_init(d.as_mut_ptr(), nodes.as_ptr(), y.as_ptr(), len), 0);
            assert_eq!(gsl_poly_dd_init(in_place, nodes.as_ptr(), in_place, len), 0);
            assert_eq!(bits(&both), bits(&d[..len]));
            check(&d[..len], &nodes);
            assert_eq!(
                gsl_poly_dd_hermite_init(
                    d.as_mut_ptr(),
                    doubled.as_mut_ptr(),
                    nodes.as_ptr(),
                    y.as_ptr(),
                    slopes.as_ptr(),
                    len
                ),
                0
            );
            check(&d, &doubled);
        }
    }
}

#[test]
fn the_general_solver_and_its_codes() {
    assert!(
        gsl_poly_complex_workspace_alloc(0).is_null()
            && gsl_poly_complex_workspace_alloc(usize::MAX).is_null()
    );
    let (w, mut z) = (gsl_poly_complex_workspace_alloc(4), [MARKER; 6]);
    let mut solve =
        |a: &[f64]| unsafe { gsl_poly_complex_solve(a.as_ptr(), a.len(), w, z.as_mut_ptr()) };
    assert_eq!([solve(&[1.0, 1.0, 1.0, 0.0]), solve(&[1.0, 1.0]), solve(&[])], [4; 3]);
    assert_eq!([solve(&[1.0, f64::NAN, 1.0, 1.0]), solve(&[1.0, 1.0, f64::MAX, ETA])], [1, 16]);
    // The pair stays together, though the real root has the same real part.
    assert_eq!(solve(&[0.0, 1.0, 0.0, 1.0]), 0);
    assert_eq!(z, [0.0, 0.0, 0.0, 1.0, 0.0, -1.0]);
    unsafe {
        gsl_poly_complex_workspace_free(w);
        gsl_poly_complex_workspace_free(std::ptr::null_mut());
    }
}

/// RPOLY's roots, in its order, of ascending coefficients.
fn rpoly(a: &[f64]) -> Vec<Complex64> {
    let descending: Vec<f64> = a.iter().rev().copied().collect();
    let (mut degree, mut fail) = (a.len() as i32 - 1, 1);
    let (mut re, mut im) = (vec![MARKER; a.len() - 1], vec![MARKER; a.len() - 1]);
    unsafe {
        rpoly_(descending.as_ptr(), &mut degree, re.as_mut_ptr(), im.as_mut_ptr(), &mut fail)
    };
    assert_eq!(fail, 0, "{a:?}");
    re.into_iter().zip(im).map(|(re, im)| Complex64::new(re, im)).collect()
}

#[test]
fn rpoly_orders_by_the_rounded_modulus_and_then_the_real_part() {
    // Five roots of modulus 5, at scales where their squares are out of range too.
    let a = expanded([&[25.0, -8.0, 1.0][..], &[5.0, 1.0], &[25.0, -6.0, 1.0]]);
    let order = [(-5.0, 0.0), (3.0, 4.0), (3.0, -4.0), (4.0, 3.0), (4.0, -3.0)];
    assert_eq!(rpoly(&a), order.map(|(re, im)| Complex64::new(re, im)));
    for (scale, leading) in [(600, -900), (-600, 900)] {
        let a = [(0, -75.0), (1, 43.0), (2, -9.0), (3, 1.0)];
        let z = rpoly(&a.map(|(i, c)| ldexp(c, leading + (3 - i) * scale)));
        let order = [(3.0, 0.0), (3.0, 4.0), (3.0, -4.0)];
        assert_eq!(z, order.map(|(re, im)| Complex64::new(ldexp(re, scale), ldexp(im, scale))));
    }
    // The moduli of the roots of unity round to 1 or to the double below it. The boundary is
    // 1 - 2^-54, whose square the oracle compares exactly.
    for n in 3..60 {
        let z = rpoly(&[vec![-1.0], vec![0.0; n - 1], vec![1.0]].concat());
        let key = |z: &Complex64| {
            let square = |x: f64| &oracle::exact(x) * x;
            let excess = &(&square(z.re) + &square(z.im)) - &oracle::exact(1.0 - ldexp(1.0, -53));
            ((&excess - &square(ldexp(1.0, -54))).nearest() > 0.0, z.re)
        };
        assert!(z.is_sorted_by_key(key), "{n}: {z:?}");
    }
}
