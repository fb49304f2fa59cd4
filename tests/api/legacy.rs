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
/// which has its own tests. Returns the number of real roots, which is the oracle's unless rounding
/// explains a double root.
fn check_closed_form(a: &[f64], tolerance: f64) -> usize {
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
    assert_eq!(all as usize, a.len() - 1, "{a:?}");
    assert!(x[real as usize..].iter().all(|&v| v == MARKER));
    let (x, z) = (&x[..real as usize], &z[..all as usize]);
    assert!(x.is_sorted() && z.is_sorted_by_key(|z| (z.re, z.im)), "{a:?}");
    assert!(z.iter().filter(|z| z.im == 0.0).map(|z| &z.re).eq(x), "{a:?}");

    let mut truths = roots_alone(a);
    if let [c, b, a] = *a
        && (b * b).is_normal()
        && b * b == 4.0 * a * c
    {
        assert_eq!(x, [-0.5 * b / a; 2]);
        return 2;
    }
    if x.len() != real_root_count(a) {
        // Only a pair may have moved, and only to where rounding can put a root.
        assert_eq!(x.len(), real_root_count(a) + 2, "{a:?}");
        let double = x.windows(2).find(|x| x[0] == x[1]).expect("a double root")[0];
        let reach = &oracle::scale(a, double, 0) * (1.01 * f64::EPSILON);
        assert!(oracle::value(a, double).abs() <= reach, "{a:?}");
        truths.iter_mut().for_each(|z| z.im = 0.0);
    }
    for truth in truths {
        assert!(
            z.iter().any(|z| (z - truth).norm() <= tolerance * truth.norm() + 2.0 * ETA),
            "{truth:e} {z:?} {a:?}"
        );
    }
    x.len()
}

const QUADRATIC_TOLERANCE: f64 = 2e-15;
const CUBIC_TOLERANCE: f64 = 1e-14;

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
        &[30.0, 31.0, 32.0],
        &[1e7, 2e7, 3e7],
        &[0.0, 1.0, 1.0],
        &[0.0; 3],
        &[-1.0, 0.0, 1.0],
        &[3.0; 2],
        &[0.0; 2],
        &[-0.3, 0.3],
    ] {
        check_closed_form(&with_roots(roots), 0.0);
    }
    // The imaginary parts are below the smallest double.
    let [a, b] = [0x7fe6_bf8c_2724_42c4, 0x3e6a_fafd_415a_56f3].map(f64::from_bits);
    assert_eq!(check_closed_form(&[ETA, b, a], QUADRATIC_TOLERANCE), 0);
}

/// The expected signs are those that GSL 2.7 returns.
#[test]
fn zeros_have_the_signs_of_gsl() {
    let minus = |v: f64| v.to_bits() == (-0f64).to_bits();
    let values = || (-6..=6).map(f64::from).chain([-0.0, 1e200, -1e-200]);
    for (a, b, c) in
        values().flat_map(|a| values().flat_map(move |b| values().map(move |c| (a, b, c))))
    {
        let (mut x, mut z) = ([MARKER; 3], [Complex64::from(MARKER); 3]);
        let ([x0, x1, x2], [z0, z1, z2]) = (&mut x, &mut z);
        unsafe {
            gsl_poly_solve_cubic(a, b, c, x0, x1, x2);
            gsl_poly_complex_solve_cubic(a, b, c, z0, z1, z2);
        }
        // Only x^3 itself has -0, as -a / 3. A root that underflows keeps its sign.
        let expected = a.to_bits() == 0 && b == 0.0 && c == 0.0;
        let is_ordinary = |v: f64| v == v.round() && v < 7.0;
        if (b == 0.0 && c == 0.0) || [a, b, c].into_iter().all(is_ordinary) {
            let parts = x.into_iter().chain(z.map(|z| z.re));
            assert!(parts.into_iter().all(|v| minus(v) == expected), "{a} {b} {c}");
            assert!(!z.iter().any(|z| minus(z.im)), "{a} {b} {c}");
        }
    }
    for ([a, b, c], expected) in [
        ([1.0, 0.0, 0.0], [-0.0, -0.0]),
        ([-2.0, 0.0, 0.0], [0.0, 0.0]),
        ([1.0, -0.0, 0.0], [0.0, 0.0]),
        ([1.0, 1.0, 0.0], [-1.0, -0.0]),
        ([1.0, -2.0, 0.0], [0.0, 2.0]),
        ([-2.0, 1.0, -0.0], [0.0, 0.5]),
        ([1.0, 0.0, 1.0], [-0.0, -0.0]),
        ([-2.0, 0.0, -2.0], [0.0, 0.0]),
    ] {
        let mut z = [Complex64::from(MARKER); 2];
        let [z0, z1] = &mut z;
        unsafe { gsl_poly_complex_solve_quadratic(a, b, c, z0, z1) };
        assert_eq!(bits(&z.map(|z| z.re)), bits(&expected), "{a} {b} {c}");
    }
}

#[test]
fn a_cubic_with_a_root_at_zero_keeps_its_double_root() {
    for ([a, b], expected) in [
        ([3.0, 0.0], [-3.0, 0.0, 0.0]),
        ([-3.0, 0.0], [0.0, 0.0, 3.0]),
        ([-6.0, 9.0], [0.0, 3.0, 3.0]),
    ] {
        let mut x = [MARKER; 3];
        let [x0, x1, x2] = &mut x;
        assert_eq!(unsafe { gsl_poly_solve_cubic(a, b, 0.0, x0, x1, x2) }, 3);
        assert_eq!(x, expected);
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

/// How many roots each solver for `a` calls real, after checking that they all agree.
fn real_roots_after_relinking(a: &[f64]) -> usize {
    let (z, n) = (rpoly(a), a.len() - 1);
    let real = z.iter().filter(|z| z.im == 0.0).count();
    if n == 3 {
        assert_eq!(check_closed_form(a, CUBIC_TOLERANCE), real, "{a:?}");
    }
    let (descending, zeros): (Vec<f64>, _) = (a.iter().rev().copied().collect(), vec![0.0; n + 1]);
    let (mut re, mut im, mut packed) = (vec![MARKER; n], vec![MARKER; n], vec![MARKER; 2 * n]);
    let mut fail = 1;
    unsafe {
        cpoly_(
            descending.as_ptr(),
            zeros.as_ptr(),
            &(n as i32),
            re.as_mut_ptr(),
            im.as_mut_ptr(),
            &mut fail,
        );
        let w = gsl_poly_complex_workspace_alloc(n + 1);
        assert_eq!(
            (fail, gsl_poly_complex_solve(a.as_ptr(), n + 1, w, packed.as_mut_ptr())),
            (0, 0)
        );
        gsl_poly_complex_workspace_free(w);
    }
    for found in [
        re.into_iter().zip(im).collect::<Vec<_>>(),
        packed.chunks(2).map(|z| (z[0], z[1])).collect(),
    ] {
        assert!(found.iter().all(|&(re, im)| z.contains(&Complex64::new(re, im))), "{a:?}");
        assert_eq!(found.iter().filter(|z| z.1 == 0.0).count(), real, "{a:?}");
    }
    real
}

#[test]
fn quadratics_have_as_many_roots_as_the_textbook_says() {
    assert_eq!(real_root_count(&[0.09, -0.6, 1.0]), 0);
    let (mut random, mut rescued) = (Random::new(), 0);
    for case in 0..20 * 99 {
        let (k, leading) =
            (f64::from(1 + case % 99), if case < 198 { 1.0 } else { 9.0 * random.unit() });
        let (r, scale) = (k / 100.0, if case < 990 { 0 } else { random.int(-450, 450) });
        let square = if case < 99 { k * k / 1e4 } else { leading * r * r };
        let [c, b, a] = [ldexp(square, 2 * scale), ldexp(-2.0 * r * leading, scale), leading];
        let count = check_closed_form(&[c, b, a], QUADRATIC_TOLERANCE);
        assert_eq!(count, if b * b - 4.0 * a * c < 0.0 { 0 } else { 2 }, "{a} {b} {c}");
        rescued += usize::from(count > real_root_count(&[c, b, a]));
        // Nor does the count change where the textbook's products are out of range.
        for shift in [-700, 700].into_iter().filter(|_| scale == 0) {
            let (mut x, [a, b, c]) = (MARKER, [a, b, c].map(|v| ldexp(v, shift)));
            assert_eq!(
                unsafe { gsl_poly_solve_quadratic(a, b, c, &raw mut x, &raw mut x) } as usize,
                count
            );
        }
    }
    assert!(rescued > 400, "{rescued}");
}

#[test]
fn a_rounded_double_root_stays_real() {
    assert_eq!(rpoly(&[0.09, -0.6, 1.0]), [0.3.into(); 2]);
    let mut rescued = 0;
    for (k, r) in (1..100).map(|k| (f64::from(k), f64::from(k) / 100.0)) {
        let decimal = [
            vec![k * k / 1e4, -2.0 * r, 1.0],
            vec![-k * k * k / 1e6, 3.0 * k * k / 1e4, -3.0 * k / 100.0, 1.0],
        ];
        let others: [&[f64]; 12] = [
            &[],
            &[r],
            &[0.0],
            &[2.0],
            &[-0.5 * r],
            &[r + 0.01],
            &[1e-9],
            &[-1e12],
            &[1e200],
            &[r, r],
            &[1.7, 1.7],
            &[-3.0, 1.1, 2.0, 5.0, 40.0],
        ];
        let multiplied = others.map(|others| with_roots(&[&[r, r], others].concat()));
        let scaled = [1e-90, -1e7, 1e90].map(|unit| with_roots(&[r * unit, r * unit, 1.3 * unit]));
        for a in decimal.into_iter().chain(multiplied).chain(scaled) {
            assert_eq!(real_roots_after_relinking(&a), a.len() - 1, "{a:?}");
            let exact = roots_alone(&a).iter().filter(|z| z.im == 0.0).count();
            rescued += usize::from(exact < a.len() - 1);
        }
        let beside_a_pair = product(&with_roots(&[r, r]), &[1.0, 0.3, 1.0]);
        assert_eq!(real_roots_after_relinking(&beside_a_pair), 2, "{r}");
    }
    assert!(rescued > 600, "{rescued}");
    // (x - 1.19718122)^4 (x - 1.19634558), rounded once. p'' nearly vanishes below one pair.
    let cluster = [
        -2.4575152990251055,
        10.265190312227222,
        -17.151328438467633,
        14.328427068519392,
        -5.985070456527511,
        1.0,
    ];
    assert_eq!(real_roots_after_relinking(&cluster), 5);
}

#[test]
fn a_pair_that_rounding_cannot_explain_stays_complex() {
    for r in [1.0, 0.3, -0.77, 4e8, 1e-30] {
        let pair = |off: f64| [r * r * (1.0 + off * off), -2.0 * r, 1.0];
        let beside = |off: f64, others: &[f64]| {
            let others: Vec<f64> = others.iter().map(|x| x * r).collect();
            let a = product(&pair(off), &with_roots(&others));
            assert_eq!(real_roots_after_relinking(&a), others.len(), "{r} {off} {others:?}");
        };
        for off in [1.0, 1e-3, 1e-5] {
            assert_eq!(check_closed_form(&pair(off), QUADRATIC_TOLERANCE), 0);
            // Beside the root 1, the polynomial vanishes at the pair's real part.
            for others in [&[][..], &[1.0], &[0.0], &[1.001], &[2.0], &[-1e9], &[2.0, 3.0, 4.0]] {
                beside(off, others);
            }
        }
        beside(1e-7, &[-2.0]);
        // Here its slope vanishes there too.
        beside(1.0, &[1.0, 1.0]);
        beside(2e-3, &[1.0, 1.0]);
    }
    // Rounding has made pairs of some of these roots, but far from the axis.
    let wilkinson = with_roots(&(1..=30).map(f64::from).collect::<Vec<_>>());
    let exact = roots_alone(&wilkinson);
    assert!(
        exact.iter().any(|z| z.im != 0.0) && rpoly(&wilkinson).iter().all(|z| exact.contains(z))
    );
}

#[test]
fn cubics_with_close_repeated_spread_and_scaled_roots() {
    let mut random = Random::new();
    for case in 0..6000 {
        let (scale, spread) = (random.int(-1, 1) * random.int(0, 150), [0, 8, 60, 180][case % 4]);
        let mut size = || ldexp(random.unit(), scale + random.int(-spread, spread));
        let (x, mut y, mut z) = (size(), size(), size());
        let mut near = |x: f64| x + ldexp(x * random.unit(), -random.int(0, 56));
        if case % 5 > 1 {
            y = near(x);
        }
        if case % 5 > 3 {
            z = near(x);
        } else if case % 5 == 1 {
            z = near(-x);
        }
        for pair in [with_roots(&[x, y]), vec![x * x + (x - y) * (x - y), -2.0 * x, 1.0]] {
            check_closed_form(&product(&pair, &[-z, 1.0]), CUBIC_TOLERANCE);
        }
    }
    // (x - r)^2 (x - r - 2^-e), exactly.
    for (r, e) in
        [1.0, 1.25, 1.5, 1.75, -3.0].into_iter().flat_map(|r| (26..46).map(move |e| (r, e)))
    {
        for gap in [-3.0, -1.0, 1.0, 5.0] {
            check_closed_form(&with_roots(&[r, r, r + ldexp(gap, -e)]), 1e-10);
        }
    }
    // Coefficients a few units in the last place from those of a cube.
    for case in 0..2000 {
        let cube = with_roots(&[1.0 + ldexp(random.int(0, 99) as f64, -random.int(7, 52)); 3]);
        let mut nudged = |c: f64| c + f64::EPSILON * random.int(-2, 2) as f64 * f64::from(case % 2);
        check_closed_form(&[nudged(cube[0]), nudged(cube[1]), nudged(cube[2]), 1.0], 1e-10);
    }
}

/// Old programs often run with traps on these.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[test]
fn no_closed_form_overflows_divides_by_zero_or_is_invalid() {
    unsafe extern "C" {
        safe fn feclearexcept(flags: i32) -> i32;
        safe fn fetestexcept(flags: i32) -> i32;
    }
    use std::hint::black_box;
    const TRAPPED: i32 = if cfg!(target_arch = "x86_64") { 0b1101 } else { 0b111 };
    let flags_of = |work: &mut dyn FnMut()| {
        feclearexcept(TRAPPED);
        work();
        fetestexcept(TRAPPED)
    };
    assert_ne!(flags_of(&mut || _ = black_box(black_box(f64::MAX) * 2.0)), 0);
    let sizes =
        [0.0, ETA, 1e-300, 1e-120, 1e-54, 1e-18, 0.03, 1.0, 3.0, 1e18, 1e54, 1e150, f64::MAX];
    let values = || sizes.into_iter().flat_map(|v| [v, -v]);
    for (a, b, c) in
        values().flat_map(|a| values().flat_map(move |b| values().map(move |c| (a, b, c))))
    {
        let mut z = [Complex64::from(MARKER); 3];
        let [z0, z1, z2] = &mut z;
        let flags =
            flags_of(&mut || _ = unsafe { gsl_poly_complex_solve_cubic(a, b, c, z0, z1, z2) });
        assert!(flags == 0 && z.iter().all(|z| z.is_finite()), "{a:e} {b:e} {c:e}");
        let ([z0, z1, _], mut x) = (&mut z, [0.0; 2]);
        let flags =
            flags_of(&mut || _ = unsafe { gsl_poly_complex_solve_quadratic(a, b, c, z0, z1) });
        assert!(flags == 0 || !z.iter().all(|z| z.is_finite()), "{a:e} {b:e} {c:e}");
        let [x0, x1] = &mut x;
        let flags = flags_of(&mut || _ = unsafe { gsl_poly_solve_quadratic(a, b, c, x0, x1) });
        assert!(flags == 0 || !x.iter().all(|x| x.is_finite()), "{a:e} {b:e} {c:e}");
    }
}
