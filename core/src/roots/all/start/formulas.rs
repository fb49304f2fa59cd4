//! Starting points from formulas, for real coefficients up to degree 4. They are mostly so good
//! that the first evaluation proves them. Nothing depends on that but the speed.

use crate::Complex64;
use crate::arith::{Real, two_to};
use crate::roots::all::extended_range::{Scaled, Term};
use crate::roots::closed_form::factors::ferrari;
use crate::roots::closed_form::{TwoRoots, cubic, from_discriminant};

/// Pushes one point for each root, or none at all. Neither end of `a` is zero.
#[inline(always)]
pub fn guess(a: &[Term], points: &mut Vec<Scaled<f64>>) {
    let degree = a.len() - 1;
    if degree > 4 || a.iter().any(|term| term.head.mantissa.im != 0.0) {
        return;
    }
    // Monic, and in the unit 2^k that makes the product of the roots about 1.
    let leading = a[degree].head;
    let k = (a[0].head.exponent - leading.exponent) as i32 / degree as i32;
    let mut c = [0.0; 4];
    for (i, term) in a[..degree].iter().enumerate() {
        let shift =
            (term.head.exponent - leading.exponent) as i64 - i64::from(k) * (degree - i) as i64;
        c[i] = term.head.mantissa.re / leading.mantissa.re * two_to(shift.clamp(-400, 400));
    }

    let mut roots = [Complex64::from(-c[0]); 4];
    if degree == 2 {
        [roots[0], roots[1]] = monic_quadratic([c[0], c[1]], 0.0);
    } else if degree > 2 {
        // The quartic is y^4 + p y^2 + q y + r about the mean of its roots.
        let mut t = [c[0], c[1], c[2], c[3], 1.0];
        let mean = -0.25 * c[3];
        for first in 0..3 {
            crate::scheme::pass(&mut t[first..], &mean);
        }
        let [r, q, p, ..] = t;
        let [c0, c1, c2] =
            if degree == 3 { [c[0], c[1], c[2]] } else { [4.0 * p * r - q * q, -4.0 * r, -p] };
        let (x, others) = cubic(c2, c1, c0);
        if degree == 3 {
            [roots[0], roots[1]] = others.to_complex();
            roots[2] = x.into();
        } else {
            let greatest = if let TwoRoots::Real(_, high) = others { high.larger(x) } else { x };
            let [one, other] = ferrari([r, q, p, 0.0], greatest);
            [roots[0], roots[1]] = monic_quadratic(one, mean);
            [roots[2], roots[3]] = monic_quadratic(other, mean);
        }
    }
    if roots[..degree].iter().all(|z| (f64::MIN_POSITIVE..f64::MAX).contains(&z.l1_norm())) {
        for z in &roots[..degree] {
            points.push(Scaled::new((*z).into(), k.into()));
        }
    }
}

/// `origin` plus the roots of y^2 + b y + c.
#[inline(always)]
fn monic_quadratic([c, b]: [f64; 2], origin: f64) -> [Complex64; 2] {
    let [first, second] =
        from_discriminant(1.0, b, c, b.mul_add(b, -4.0 * c), |d| d < 0.0).to_complex();
    [first + origin, second + origin]
}

#[test]
fn formulas_come_close_to_the_roots_at_any_scale() {
    use crate::arith::Pair;
    // Factors of the first and second degree, and their roots on or above the axis.
    type Factor = (&'static [f64], (f64, f64));
    let [a, b, c, d, e, f, g]: [Factor; 7] = [
        (&[-3.0, 1.0], (3.0, 0.0)),
        (&[3.0, 1.0], (-3.0, 0.0)),
        (&[-1.0, 2.0], (0.5, 0.0)),
        (&[7.0, 1.0], (-7.0, 0.0)),
        (&[5.0, -2.0, 1.0], (1.0, 2.0)),
        (&[4.0, 0.0, 1.0], (0.0, 2.0)),
        (&[25.0, 8.0, 1.0], (-4.0, 3.0)),
    ];
    let cases: [&[Factor]; 9] =
        [&[c], &[a, d], &[e], &[a, c, d], &[d, e], &[a, b, c, d], &[a, c, g], &[e, g], &[a, b, f]];
    for (factors, k) in cases.into_iter().flat_map(|case| [-240, 0, 240].map(|k| (case, k))) {
        let mut p = vec![1.0];
        for (factor, _) in factors {
            let part =
                |n: usize| (0..=n).filter_map(|i| Some(p.get(i)? * factor.get(n - i)?)).sum();
            p = (0..p.len() + factor.len() - 1).map(part).collect();
        }
        let terms = p.iter().zip(0..).map(|(c, i)| Pair { re: c * two_to(-k * i), im: 0.0 }.into());
        let mut points = Vec::new();
        guess(&terms.collect::<Vec<Term>>(), &mut points);
        assert_eq!(points.len() + 1, p.len());
        for &(_, (re, im)) in factors {
            let miss = |z: &Scaled<f64>| z.to_complex() * two_to(-k) - Complex64::new(re, im);
            assert!(points.iter().any(|z| miss(z).l1_norm() < 1e-13), "{p:?} {k}");
        }
    }
}
