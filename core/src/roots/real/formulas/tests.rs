use super::*;
use crate::roots::real::enclosure::tests::product;
use crate::simd::dispatch;

fn lane(x: f64) -> Doubles<pulp::Scalar> {
    Doubles::splat(pulp::Scalar::new(), x)
}

fn alone(p: Lone, lo: f64, hi: f64) -> Option<Vec<f64>> {
    let mut roots = [0.0; 4];
    scalar::solve(&p, &Interval { lo, hi }, &mut roots).map(|count| roots[..count].to_vec())
}

/// Polynomials of this degree, each with three times its real roots. Those are near `unit`.
fn known(degree: usize, unit: f64, factor: f64) -> Vec<(Vec<f64>, Vec<f64>)> {
    let pairs = [[unit * unit, unit, 1.0], [5.0 * unit * unit, -4.0 * unit, 1.0]];
    let of_choice = |choice: usize| {
        let all = [-7.0, -2.0, 2.0, 3.0, 10.0].into_iter().enumerate();
        let thrice: Vec<_> = all.filter(|e| choice >> e.0 & 1 == 1).map(|e| e.1 * unit).collect();
        let complex = degree.checked_sub(thrice.len()).filter(|rest| rest % 2 == 0)?;
        let factors = (thrice.iter().map(|r| vec![-r, 3.0]))
            .chain((0..complex / 2).map(|k| pairs[(k + choice / 2) % 2].to_vec()))
            .chain([vec![[factor, -factor][choice % 2]]]);
        Some((product(factors), thrice))
    };
    (0..32).filter_map(of_choice).collect()
}

#[test]
fn simple_roots_are_settled_on_every_interval_at_every_scale() {
    let ends = [-f64::INFINITY, -7.0, -2.0, 0.3, 2.0, 3.0, 6.0, 10.0, f64::INFINITY];
    let scales = [(1.0, 1.0), (two_to(60), two_to(-100)), (two_to(-90), two_to(100))];
    for (degree, (unit, factor)) in DEGREES.flat_map(|n| scales.map(|scale| (n, scale))) {
        let mut all = known(degree, unit, factor);
        all.insert(3, (vec![f64::NAN; degree + 1], vec![]));
        let count = all.len();
        let entries: Vec<_> = (0..=degree).flat_map(|i| all.iter().map(move |p| p.0[i])).collect();
        let table = Table { entries: &entries, stride: count, degree };
        for (k, in_vectors) in (0..81).flat_map(|k| [(k, false), (k, true)]) {
            let [lo, hi] = [k / 9, k % 9].map(|end| ends[end] / 3.0 * unit);
            let Ok(interval) = Interval::new(lo, hi) else { continue };
            let (mut roots, mut counts) = (vec![0.0; degree * (count + 1)], vec![0; count + 1]);
            let answers = &mut Answers::over(&mut roots, &mut counts);
            let run = Run { table, count, interval, answers, first: 1 };
            let unsettled = if in_vectors { dispatch(run) } else { run.run(pulp::Scalar::new()) };
            assert_eq!(unsettled, 1 << 3, "{degree} {lo} {hi} {in_vectors}");
            for (j, (a, thrice)) in all.iter().enumerate().filter(|&(j, _)| j != 3) {
                let is_inside =
                    |r: &&f64| lo.mul_add(3.0, -**r) <= 0.0 && hi.mul_add(3.0, -**r) >= 0.0;
                let expected = thrice.iter().filter(is_inside).map(|r| r / 3.0);
                let found = roots[j + 1..].iter().step_by(count + 1).take(counts[j + 1] as usize);
                assert!(found.copied().eq(expected), "{a:?} {lo} {hi} {in_vectors}");
            }
        }
    }
}

#[test]
fn tails_count() {
    for (a, thrice) in [3, 4].into_iter().flat_map(|degree| known(degree, 1.0, 1.0)) {
        let heads: Vec<_> = a.iter().map(|c| c * 0.1).collect();
        let tails: Vec<_> = a.iter().map(|c| c.mul_add(0.1, -(c * 0.1))).collect();
        let found = alone(Lone { heads: &heads, tails: &tails }, -f64::INFINITY, f64::INFINITY);
        assert_eq!(found, Some(thrice.iter().map(|r| r / 3.0).collect()), "{a:?}");
    }
}

#[test]
fn signs_at_the_ends_spare_the_roots_outside() {
    // No enclosure rounds the root 0.
    let (cubic, quartic) = ([0.0, 2.0, 1.0, 1.0], [0.0, -3.0, 1.0, -3.0, 1.0]);
    assert_eq!(alone(Lone::exact(&cubic), -1.0, 1.0), None);
    for (a, lo, hi) in [(&cubic[..], 1.0, 2.0), (&cubic, -2.0, -1.0), (&quartic, 1.0, 2.0)] {
        assert_eq!(alone(Lone::exact(a), lo, hi), Some(vec![]));
    }
    assert_eq!(alone(Lone::exact(&quartic), 1.0, 5.0), Some(vec![3.0]));
}

#[test]
fn a_quadratic_without_roots_may_be_large_but_not_infinite() {
    let solve = |c: f64, a: f64| alone(Lone::exact(&[c, 1.0, a]), -1.0, 1.0);
    assert_eq!(solve(two_to(600), two_to(600)), Some(vec![]));
    assert_eq!([solve(f64::INFINITY, 1.0), solve(1.0, f64::INFINITY)], [None, None]);
}

#[test]
fn the_unit_is_the_size_of_the_largest_root() {
    for (i, log) in (0..4).flat_map(|i| [(i, -60), (i, 60)]) {
        // 2^100 x^i (x^(4 - i) - unit^(4 - i)).
        let mut a = [0.0; 5];
        (a[i], a[4]) = (-two_to(100 + log * (4 - i as i64)), two_to(100));
        let (c, unit) = Short::<_, 4>(a.map(lane)).monic();
        assert_eq!([c[i].lanes()[0], unit.lanes()[0]], [-1.0, two_to(log)]);
    }
}

#[test]
fn nothing_is_bounded_out_of_range() {
    let is_refused =
        |a: [f64; 5]| bound::<_, 4>(lane(a[4]), each(|i| lane(a[i]))).0.lanes()[0].is_nan();
    assert!(!is_refused([0.0, 0.0, 0.0, 0.0, 1.0]));
    let large = (0..4).map(|i| (i, -discriminant::LARGEST));
    for (i, c) in large.chain([(4, LEAST_LEADING / 2.0), (4, f64::MAX)]) {
        let mut a = [0.0, 0.0, 0.0, 0.0, 1.0];
        a[i] = c;
        assert!(is_refused(a), "{a:?}");
    }
}

#[test]
fn any_two_equal_roots_are_a_repeat() {
    for k in 0..256_usize {
        let digits = [0, 2, 4, 6].map(|place| k >> place & 3);
        let differ = (0..4).all(|digit| digits.contains(&digit));
        assert_eq!(repeats(digits.map(|digit| lane(digit as f64))).any(), !differ);
    }
}

#[test]
fn zones_are_proved_only_if_every_root_has_its_own() {
    let zones = |a: [f64; 5]| quartic_zones(a.map(lane));
    // (x - 1)^2 times (x + 1)^2 and (x + 1) (x + 3).
    for a in [[1.0, 0.0, -2.0, 0.0, 1.0], [3.0, -2.0, -4.0, 2.0, 1.0]] {
        assert!(!zones(a).1.any(), "{a:?}");
    }
    // (x^2 + 1) (x + 3) (x - 2).
    let ([left, right], proved) = zones([-6.0, 1.0, -5.0, 1.0, 1.0]);
    assert!(proved.any() && left[2..].iter().all(|end| end.lanes()[0].is_nan()));
    for (k, root) in [-3.0, 2.0].into_iter().enumerate() {
        let (below, above) = (root - left[k].lanes()[0], right[k].lanes()[0] - root);
        assert!(below > 0.0 && above > 0.0 && below + above < 1e-12);
    }
}
