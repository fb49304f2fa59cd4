//! Products of polynomials and of curves, and ratios in factors.

use super::oracle::{coefficients, in_variable, is_within, nearest};
use super::{Curve, FORMS, awkward, results};
use crate::calls::*;
use crate::oracle::{ETA, Exact, exact, gamma, product};
use crate::random::{Random, ldexp};
use num_complex::Complex64;

fn product_len(a: usize, b: usize) -> usize {
    if a == 0 || b == 0 { 0 } else { a + b - 1 }
}

fn multiply(a: &[f64], b: &[f64]) -> Outcome<Vec<f64>> {
    let mut out = vec![MARKER; product_len(a.len(), b.len())];
    let status =
        unsafe { horner_multiply(a.as_ptr(), a.len(), b.as_ptr(), b.len(), out.as_mut_ptr()) };
    assert!(out.iter().all(|&c| (c == MARKER) == (status != HORNER_OK)));
    outcome(status, out)
}

fn times(curve: &Curve, b: &[f64]) -> Outcome<Curve> {
    let ((breaks, pieces, a, len), b_len) = (curve.parts(), b.len() / curve.pieces());
    curve.with_rows(product_len(len, b_len), |out| unsafe {
        horner_curve_multiply(curve.form, breaks, pieces, a, len, b.as_ptr(), b_len, out)
    })
}

#[test]
fn products_are_within_their_bounds() {
    let mut random = Random::new();
    for form in FORMS {
        for (len, b_len) in [(1, 1), (1, 5), (2, 2), (4, 3), (3, 11), (9, 9)] {
            let (curve, b) = (Curve::random(&mut random, form, 2, len), random.units(2 * b_len));
            let (m, n) = (len.min(b_len), len.max(b_len));
            let roundings = match form {
                HORNER_FORM_CHEBYSHEV => 3 * m,
                HORNER_FORM_LEGENDRE => m * n + 10,
                _ => m,
            };
            // The product does not depend on the breaks, and on these the variable is x.
            let form = if form < HORNER_FORM_CHEBYSHEV { HORNER_FORM_POWERS } else { form };
            let series = |a: &[f64]| Curve::new(form, &[-1.0, 1.0], a);
            let exactly = |[a, b]: [Vec<f64>; 2]| {
                let powers = product(&in_variable(&series(&a)), &in_variable(&series(&b)));
                coefficients(&powers, &series(&[]))
            };
            let found = times(&curve, &b).unwrap();
            for (i, b) in b.chunks(b_len).enumerate() {
                let (factors, found) = ([curve.piece(i).a, b.to_vec()], found.piece(i).a);
                if form == HORNER_FORM_POWERS {
                    assert_eq!(multiply(&factors[0], b).unwrap(), found);
                }
                let sizes = exactly(factors.clone().map(|a| a.iter().map(|c| c.abs()).collect()));
                for ((c, truth), size) in found.into_iter().zip(exactly(factors)).zip(sizes) {
                    assert!(is_within(c, &truth, gamma(roundings) * nearest(&size)), "{curve:?}");
                }
            }
        }
    }
}

#[test]
fn integers_are_exact_and_padding_changes_nothing() {
    let power = (0..28).fold(vec![1.0], |p, _| multiply(&p, &[1.0, 1.0]).unwrap());
    let binomials = (0..=56).map(|k| num_integer::binomial(56u64, k) as f64);
    assert_eq!(multiply(&power, &power).unwrap(), binomials.collect::<Vec<_>>());

    let inf = f64::INFINITY;
    assert_eq!(multiply(&[inf, 0.0], &[1.0, 2.0, 0.0]), Ok(vec![inf, inf, 0.0, 0.0]));
    assert_eq!(multiply(&[0.0, 0.0], &[inf]), Ok(vec![0.0; 2]));
    assert_eq!(multiply(&[], &[1.0, 2.0]), Ok(vec![]));
    let mut random = Random::new();
    for form in FORMS {
        let (a, b) = (awkward(&mut random, 3, 3), random.units(5));
        let series = |a: &[f64]| Curve::new(form | HORNER_CLAMP_OUTSIDE, &[0.0, 1.0], a);
        let plain = times(&series(&a), &b).unwrap().a;
        let padded = times(&series(&[&a[..], &[0.0; 4]].concat()), &[&b[..], &[0.0]].concat());
        assert_eq!(bits(&padded.unwrap().a), bits(&[plain, vec![0.0; 5]].concat()));
        assert_eq!(times(&series(&a), &[]).unwrap().a, []);
    }
}

#[test]
fn limits_of_products() {
    let (ones, len) = (vec![1.0; 100_001], HORNER_MAX_CONVERT_DEGREE + 1);
    assert_eq!(multiply(&ones, &ones), Err(HORNER_ERROR_LIMIT));
    let series = |form, a: &[f64]| Curve::new(form, &[0.0, 1.0], a);
    let status = |curve: Curve, b: &[f64]| times(&curve, b).err();
    assert_eq!(status(series(HORNER_FORM_CHEBYSHEV, &ones), &ones), Some(HORNER_ERROR_LIMIT));
    assert_eq!(
        status(series(HORNER_FORM_LEGENDRE, &[1.0]), &ones[..=len]),
        Some(HORNER_ERROR_LIMIT)
    );
    assert_eq!(status(series(5, &[1.0]), &[1.0]), Some(HORNER_ERROR_DOMAIN));
    let unordered = Curve::new(HORNER_FORM_LOCAL, &[0.0, 2.0, 1.0], &[1.0; 2]);
    assert_eq!(status(unordered, &[1.0; 2]), Some(HORNER_ERROR_DOMAIN));

    // The mean of P[n]^2 is 1 / (2n + 1), and its value at 1 is 1.
    let highest = [vec![0.0; len - 1], vec![1.0]].concat();
    let square = times(&series(HORNER_FORM_LEGENDRE, &highest), &highest).unwrap().a;
    assert!((square[0] * (2 * len - 1) as f64 - 1.0).abs() <= gamma(12));
    assert!((square.iter().sum::<f64>() - 1.0).abs() <= gamma(len + 11));
}

struct Filter {
    zeros: Vec<Complex64>,
    poles: Vec<Complex64>,
    gain: f64,
}

fn complex(parts: &[f64]) -> Vec<Complex64> {
    parts.chunks(2).map(|z| Complex64::new(z[0], z[1])).collect()
}

impl Filter {
    fn at(&self, z: &[Complex64]) -> Vec<Complex64> {
        let Filter { zeros, poles, gain } = self;
        let (m, n, count) = (zeros.len(), poles.len(), z.len());
        let (zeros, poles) = (zeros.as_ptr().cast(), poles.as_ptr().cast());
        let call = |z: *const Complex64, w: *mut Complex64| unsafe {
            horner_factored_eval_many(zeros, m, poles, n, *gain, z.cast(), count, w.cast())
        };
        results(z, Complex64::new(MARKER, MARKER), call).unwrap()
    }

    /// That |w q - gain p| is within the header's bound of |gain p|, or within underflow of |q|.
    fn check(&self, points: &[Complex64]) {
        let times = |[a, b]: &[Exact; 2], [c, d]: [Exact; 2]| {
            [&(a * &c) - &(b * &d), &(a * &d) + &(b * &c)]
        };
        let norm = |[re, im]: &[Exact; 2]| &(re * re) + &(im * im);
        let bound = gamma(3 * (self.zeros.len() + self.poles.len()) + 7);
        for (z, w) in points.iter().zip(self.at(points)) {
            let factor = |r: &Complex64| [&exact(z.re) - &exact(r.re), &exact(z.im) - &exact(r.im)];
            let [p, q] = [(&self.zeros, self.gain), (&self.poles, 1.0)].map(|(roots, first)| {
                roots.iter().fold([exact(first), exact(0.0)], |p, root| times(&p, factor(root)))
            });
            if !w.is_finite() {
                assert!(norm(&p) >= &(&norm(&q) * f64::MAX) * (0.99 * f64::MAX), "{w} at {z}");
                continue;
            }
            let [re, im] = times(&q, [exact(w.re), exact(w.im)]);
            let allowed = &(&norm(&p) * (bound * bound)) + &(&(&norm(&q) * ETA) * (4.0 * ETA));
            assert!(norm(&[&re - &p[0], &im - &p[1]]) <= allowed, "{w} at {z}");
        }
    }
}

/// Butterworth's low-pass filter, whose modulus is 1 / sqrt(1 + (omega / 100)^254).
#[test]
fn a_filter_of_order_127_keeps_its_digits() {
    let angle = |k: i32| std::f64::consts::PI * f64::from(128 + 2 * k) / 254.0;
    let poles = (0..127).map(|k| Complex64::from_polar(100.0, angle(k))).collect();
    let filter = Filter { zeros: vec![], poles, gain: 1e254 };
    let s = [0.0, 1.0, 99.0, 100.0, 101.0, 1e3, 2e4, 3.3e4, 1e12].map(|omega| Complex64::I * omega);
    filter.check(&s);
    for (s, w) in s.iter().zip(filter.at(&s)).take(7) {
        assert!((w.norm() * (s.im / 100.0).powi(127).hypot(1.0) - 1.0).abs() < 1e-12, "{s}");
    }
}

#[test]
fn only_the_result_can_overflow_or_underflow() {
    let mut random = Random::new();
    for scale in [0, 30, -30, 140, -140, 440, -440, 460, 1023, -1060] {
        for (zeros, poles) in [(0, 0), (1, 0), (0, 1), (3, 2), (17, 17), (40, 40)] {
            let mut draw = |count: usize, scale: i64| {
                complex(
                    &random.units(2 * count).iter().map(|&v| ldexp(v, scale)).collect::<Vec<_>>(),
                )
            };
            let gain = ldexp(0.7, (scale * (poles as i64 - zeros as i64)).clamp(-1060, 1023));
            let filter = Filter { zeros: draw(zeros, scale), poles: draw(poles, scale), gain };
            let mut z = draw(3, scale);
            z.extend([27, 29, 80, -80].iter().flat_map(|far| draw(1, (scale + far).min(1023))));
            let roots = filter.zeros.iter().take(1).chain(filter.poles.last());
            z.extend(roots.map(|root| Complex64::new(root.re.next_up(), root.im)));
            filter.check(&z);
        }
    }
    // Partial products that pass through the subnormals, and come back.
    for exponent in (-1070..-400).step_by(37) {
        let (tiny, far) = (ldexp(0.7, exponent / 2), Complex64::new(1e8, 0.3));
        let zeros = [complex(&[tiny, tiny, -tiny, 0.3 * tiny]), vec![far; 14]].concat();
        Filter { zeros, poles: vec![], gain: 1e100 }.check(&[Complex64::ZERO]);
    }
}

#[test]
fn zeros_poles_and_what_is_not_finite() {
    let (inf, nan) = (f64::INFINITY, f64::NAN);
    let (zeros, poles) = (complex(&[1.0, 0.0, 5.0, 0.0]), complex(&[2.0, 1.0, 5.0, 0.0]));
    let parts = |w: Vec<Complex64>| w.iter().flat_map(|w| [w.re, w.im]).collect::<Vec<_>>();
    let filter = Filter { zeros: zeros[..1].into(), poles: poles[..1].into(), gain: -2.0 };
    let w = parts(filter.at(&complex(&[1.0, 0.0, 2.0, 1.0, inf, 0.0, 0.0, nan])));
    assert!(w[..4] == [0.0, 0.0, -inf, -inf] && w[4..].iter().all(|w| w.is_nan()), "{w:?}");
    assert_eq!(Filter { gain: 0.0, ..filter }.at(&[Complex64::I]), [Complex64::ZERO]);
    assert!(Filter { zeros: zeros.clone(), poles, gain: 1.0 }.at(&zeros[1..])[0].is_nan());
    for bad in [inf, nan] {
        let filter = Filter { zeros: zeros.clone(), poles: complex(&[bad, 0.0]), gain: 1.0 };
        assert!(filter.at(&[Complex64::I])[0].is_nan());
    }
}

#[test]
fn a_point_has_the_same_bits_anywhere_in_a_batch() {
    let mut random = Random::new();
    let (zeros, poles) = (complex(&random.units(40)), complex(&random.units(36)));
    let (filter, z) = (Filter { zeros, poles, gain: 0.3 }, complex(&awkward(&mut random, 150, 9)));
    let parts = |w: &[Complex64]| bits(&w.iter().flat_map(|w| [w.re, w.im]).collect::<Vec<_>>());
    let alone: Vec<_> = z.iter().map(|&z| filter.at(&[z])[0]).collect();
    for count in 0..=z.len() {
        assert_eq!(parts(&filter.at(&z[..count])), parts(&alone[..count]));
    }
    horner_set_threads(3);
    let shared = filter.at(&z.repeat(500));
    horner_set_threads(1);
    assert!(parts(&shared) == parts(&alone.repeat(500)));
}
