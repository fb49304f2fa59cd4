//! Compensated, bounded and correctly rounded results, against the oracle.

use crate::calls::*;
use crate::memory::assert_any_cap_gives_a_status;
use crate::oracle::{self, ETA, Exact, U, exact, gamma};
use crate::random::{Random, any_finite, ldexp, seeded, with_roots};
use proptest::prelude::*;

/// Polynomials and points with condition numbers from 1 to beyond 1e40. Each low coefficient in
/// turn is set to cancel what is left of the value, which gains up to 53 bits each time.
fn ill_conditioned() -> impl Iterator<Item = (Vec<f64>, f64)> {
    let mut random = Random::new();
    (0..400).map(move |case| {
        let (len, x) =
            (random.int(5, 30) as usize, (0.5 + random.unit().abs()).copysign(random.unit()));
        let mut a = random.units(len);
        let goal = exact(ldexp(1.0, -(case % 150)));
        a[..3].fill(0.0);
        for i in 0..3 {
            a[i] = (&goal - &oracle::value(&a, x)).nearest() / x.powi(i as i32);
        }
        (a, x)
    })
}

fn published_bound(a: &[f64], x: f64) -> Exact {
    &(&oracle::value(a, x).abs() * U)
        + &(&oracle::scale(a, x, 0) * gamma(2 * (a.len() - 1)).powi(2))
}

/// What holds for every finite input.
fn check_always(a: &[f64], x: f64) {
    let (p, (value, bound)) = (oracle::value(a, x), eval_accurate(a, x));
    assert!(bound == f64::INFINITY || p.distance(value) <= exact(bound), "{a:?} {x:e}");
    if !eval(a, x).is_finite() {
        assert_eq!(bits(&[value, bound]), bits(&[eval(a, x), f64::INFINITY]));
    }
    assert_eq!(eval_exact(a, x).map(f64::to_bits), Ok(p.nearest().to_bits()), "{a:?} {x:e}");
}

#[test]
fn bounds_hold_and_are_tight_where_the_plain_scheme_fails() {
    let (mut decades, mut plain_failures, mut hard) = (std::collections::BTreeSet::new(), 0, 0);
    for (a, x) in ill_conditioned() {
        let (p, allowed, (value, bound)) =
            (oracle::value(&a, x), published_bound(&a, x), eval_accurate(&a, x));
        assert!(p.distance(value) <= allowed);
        assert!(exact(bound) <= &allowed * 4.0);
        check_always(&a, x);

        let decade = ((oracle::scale(&a, x, 0).log2() - p.log2()) / 10f64.log2()) as i32;
        decades.insert(decade);
        if decade >= 4 {
            hard += 1;
            plain_failures += i32::from(p.distance(eval(&a, x)) > allowed);
        }
    }
    assert!((1..=40).all(|decade| decades.contains(&decade)), "{decades:?}");
    assert!(plain_failures > hard * 9 / 10, "{plain_failures} of {hard}");
}

/// Errors seldom come near the bound, so only this notices a margin that is missing.
#[test]
fn the_bound_is_the_formula_that_the_manual_derives() {
    for (a, x) in ill_conditioned() {
        let (mut sum, mut correction, mut errors) = (a[a.len() - 1], 0f64, exact(0.0));
        for &c in a.iter().rev().skip(1) {
            let next = sum * x + c;
            let error = (&(&(&exact(sum) * x) + &exact(c)) - &exact(next)).nearest();
            (sum, correction) = (next, correction.mul_add(x, error));
            errors = &(&errors * x.abs()) + &(&exact(error.abs()) + &exact(ldexp(1.0, -1020)));
        }
        let (value, bound) = eval_accurate(&a, x);
        let (rounding, len_u) =
            ((&exact(sum) + &exact(correction)).distance(value), a.len() as f64 * U);
        let term = &(&errors * len_u) * (1.0 + 16.0 * len_u);
        // Summing the errors loses a factor of 1 - len u at most.
        assert!(exact(bound) >= &rounding + &(&term * (1.0 - 2.0 * len_u)), "{a:?} {x:e}");
        assert!(exact(bound) <= &(&(&rounding + &term) * (1.0 + 8.0 * len_u)) + &exact(ETA));
    }
}

#[test]
fn bounds_hold_at_both_ends_of_the_range() {
    for (case, (a, x)) in (0..).zip(ill_conditioned()) {
        for shift in [-1074 + case % 170, 1023 - case % 20] {
            let scaled: Vec<f64> =
                a.iter().map(|&c| ldexp(c, shift).clamp(-f64::MAX, f64::MAX)).collect();
            check_always(&scaled, x);
        }
        // Underflow early in the scheme, magnified by a large point.
        let step = 1000 / a.len() as i64;
        let tilted: Vec<f64> = (0..).zip(&a).map(|(i, &c)| ldexp(c, -100 - step * i)).collect();
        check_always(&tilted, ldexp(x, step));
    }
}

#[test]
fn exact_steps_give_next_to_no_bound() {
    assert_eq!(eval_accurate(&[], 2.0), (0.0, 0.0));
    assert_eq!(eval_accurate(&[3.0], f64::NAN), (3.0, 0.0));
    assert_eq!(eval_accurate(&[0.0, 0.1, 0.3], 0.0), (0.0, 0.0));
    assert!(eval_accurate(&[1.0, 2.0, 3.0], 5.0).1 < 1e-300);
}

#[test]
fn an_overflow_in_either_scheme_gives_the_plain_result() {
    // The unfused product overflows; the fused step does not.
    assert_eq!(eval_accurate(&[-f64::MAX, f64::MAX], 2.0), (f64::MAX, f64::INFINITY));
    // The rounded product stays below the threshold; the exact one, with the addend, reaches it.
    let a = [ldexp(1.0, 970) * (1.0 - U), f64::MAX * (1.0 - 2.0 * U)];
    check_always(&a, 1.0 + 2.0 * U);
    // Only the corrected sum overflows, and with the other sign nothing does.
    let small = ldexp(0.75, 970);
    assert_eq!(eval_accurate(&[small, small, f64::MAX], 1.0), (f64::MAX, f64::INFINITY));
    assert_eq!(eval_accurate(&[-small, -small, f64::MAX], 1.0).0, f64::MAX.next_down());
    assert_eq!(eval_accurate(&[1.0, f64::INFINITY], 1.0), (f64::INFINITY, f64::INFINITY));
    assert_eq!(expand(horner_taylor_accurate, &[-f64::MAX, f64::MAX], 2.0, 2), [f64::MAX; 2]);
}

#[test]
fn the_complete_scheme_meets_its_bound() {
    let mut random = Random::new();
    let mut plain_failures = 0;
    for n in (2..40).step_by(3) {
        let root = 1.0 + random.unit() / 4.0;
        let (a, x) = (with_roots(&vec![root; n]), root + random.unit() / 1000.0);
        let (t, plain) =
            (expand(horner_taylor_accurate, &a, x, n + 1), expand(horner_taylor, &a, x, n + 1));
        for k in 0..=n {
            let truth = oracle::taylor(&a, x, k);
            let allowed = &(&truth.abs() * (2.0 * U))
                + &(&oracle::scale(&a, x, k) * ((k + 1) as f64 * gamma(3 * n).powi(2)));
            assert!(truth.distance(t[k]) <= allowed, "{n} {k}");
            plain_failures += i32::from(truth.distance(plain[k]) > allowed);
        }
        assert_eq!(expand(horner_derivs_accurate, &a, x, 3), [t[0], t[1], 2.0 * t[2]]);
        let higher = |i: usize| eval_accurate(&a[i..], x).0;
        assert_eq!(
            divide(horner_divide_accurate, &a, x),
            ((1..=n).map(higher).collect(), higher(0))
        );
        assert_eq!(t[0], higher(0));
    }
    assert!(plain_failures > 200, "{plain_failures}");
}

#[test]
fn ties_zeros_and_extremes_round_correctly() {
    let (tiny, up) = (ldexp(1.0, -500), 1.0 + 2.0 * U);
    // 1 + 2^-53 is a tie, which a term a thousand bits down decides.
    assert_eq!(eval_exact(&[1.0, U / tiny], tiny), Ok(1.0));
    assert_eq!(eval_exact(&[1.0, U / tiny, 1.0], tiny), Ok(up));
    assert_eq!(eval_exact(&[1.0, U / tiny, 0.0, 0.0, 0.0, -1.0], tiny), Ok(1.0));
    assert_eq!(eval_exact(&[up, U / tiny], tiny), Ok(1.0 + 4.0 * U));
    assert_eq!(eval_exact(&[up, U / tiny, -ETA], tiny), Ok(up));

    assert_eq!(eval_exact(&with_roots(&[2.0; 9]), 2.0).map(f64::to_bits), Ok(0));
    assert_eq!(eval_exact(&[-0.0, -1.0], 0.0).map(f64::to_bits), Ok(0));
    assert_eq!(eval_exact(&[0.0, -ETA], 0.5).map(f64::to_bits), Ok((-0f64).to_bits()));
    assert_eq!(eval_exact(&[0.0, ETA, ETA], 0.5), Ok(ETA));
    assert_eq!(eval_exact(&[0.0, 3.0 * ETA], 0.5), Ok(2.0 * ETA));

    assert_eq!(eval_exact(&[0.0, f64::MAX, f64::MAX], 0.5), Ok(0.75 * f64::MAX));
    assert_eq!(eval_exact(&[f64::MAX, ldexp(1.0, 970)], 1.0), Ok(f64::INFINITY));
    assert_eq!(eval_exact(&[f64::MAX, ldexp(1.0, 970)], 1.0 - U), Ok(f64::MAX));
    assert_eq!(eval_exact(&[0.0, 0.0, -1.0], f64::MAX), Ok(f64::NEG_INFINITY));
}

#[test]
fn exact_evaluation_refuses_what_it_cannot_do() {
    for bad in [f64::NAN, f64::INFINITY] {
        for (a, x) in [(&[1.0, bad][..], 0.0), (&[bad], 1.0), (&[1.0], bad), (&[], bad)] {
            assert_eq!(eval_exact(a, x), Err(HORNER_ERROR_NOT_FINITE));
        }
    }
    let mut a = vec![1.0; HORNER_MAX_DEGREE + 2];
    assert_eq!(eval_exact(&a, 0.5), Err(HORNER_ERROR_LIMIT));
    // 1 + x + ... + x^n at 1/2 falls just short of 2, and so of the tie that 2^-52 would make.
    (a[0], a[HORNER_MAX_DEGREE + 1]) = (1.0 + 6.0 * U, 0.0);
    assert_eq!(eval_exact(&a, 0.5), Ok(2.0 + 4.0 * U));
}

/// At x = 1 the coefficients' spread is all the length that the integers have.
#[test]
fn exact_evaluation_checks_its_memory() {
    let (mut a, mut y) = ([ETA, ldexp(1.0, 1000)].repeat(64), 0.0);
    a[1] *= -63.0;
    // SAFETY: the length is that of the array.
    let call = || unsafe { horner_eval_exact(a.as_ptr(), a.len(), 1.0, &mut y) };
    assert!(assert_any_cap_gives_a_status("exact", call) <= 1 << 16);
    assert_eq!(y, 64.0 * ETA);
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn any_finite_input(a in prop::collection::vec(any_finite(), 0..8), x in any_finite()) {
        check_always(&a, x);
    }
}
