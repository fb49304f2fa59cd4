//! The inverse of a curve, against the header's rules in exact arithmetic.

use super::oracle::{at, in_x, rational, whole};
use super::{Curve, FORMS, INTERVALS, awkward, results};
use crate::calls::*;
use crate::memory::metered;
use crate::oracle::real_roots::Sturm;
use crate::random::{Random, ldexp, with_roots};
use crate::roots::inverse::TYPE_J;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational as Q;
use num_traits::{Signed, ToPrimitive, Zero};

const INFINITY: f64 = f64::INFINITY;
const FLAGS: horner_form = HORNER_NAN_OUTSIDE | HORNER_CLAMP_OUTSIDE | HORNER_PERIODIC;

fn invert_one(curve: &Curve, y: f64) -> f64 {
    let (breaks, pieces, a, len) = curve.parts();
    unsafe { horner_curve_invert(curve.form, breaks, pieces, a, len, y) }
}

fn invert_many(curve: &Curve, y: &[f64]) -> Outcome<Vec<f64>> {
    let (breaks, pieces, a, len) = curve.parts();
    results(y, MARKER, |points, x| unsafe {
        horner_curve_invert_many(curve.form, breaks, pieces, a, len, points, y.len(), x)
    })
}

/// `y` among enough points to make a batch survey each piece.
fn in_a_crowd(curve: &Curve, y: &[f64]) -> Vec<f64> {
    [y, &vec![f64::NAN; 128 * curve.pieces()]].concat()
}

/// Also checks that each point has the same bits by itself, and in a crowd.
fn invert(curve: &Curve, y: &[f64]) -> Outcome<Vec<f64>> {
    let (x, crowd) = (invert_many(curve, y)?, invert_many(curve, &in_a_crowd(curve, y))?);
    for j in 0..y.len() {
        let others = [invert_one(curve, y[j]), crowd[j]];
        assert_eq!(bits(&others), bits(&[x[j]; 2]), "{:?} in {curve:?}", y[j]);
    }
    Ok(x)
}

/// The chains of p - y, unless that is a constant.
fn chains(p: &[Q], y: f64) -> Option<Sturm> {
    let mut p = p.to_vec();
    p[0] -= rational(y);
    while p.pop_if(|c| c.is_zero()).is_some() {}
    let denominator = p.iter().fold(BigInt::from(1), |all, c| all.lcm(c.denom()));
    let integers = p.iter().map(|c| c.numer() * (&denominator / c.denom()));
    (p.len() > 1).then(|| Sturm::of_integers(integers.collect()))
}

/// Whether x is right for a y between the values at the piece's two breaks. `p` is the piece in x.
fn is_right_within(piece: &Curve, p: &[Q], y: f64, x: f64) -> bool {
    let (lo, hi) = (piece.breaks[0], piece.breaks[1]);
    match chains(p, y).filter(|sturm| sturm.count(lo, hi) > 0) {
        Some(sturm) => sturm.begins_with(&[x], lo, hi),
        None => {
            let distance = |end| (rational(piece.at(end)) - rational(y)).abs();
            x == if distance(lo) < distance(hi) { lo } else { hi }
        }
    }
}

/// Whether x is right for a y beyond the value at `end`, where `p` is extended to the right. Past a
/// turn, NaN and the first solution both pass, and other tests tell them apart.
fn is_right_beyond(p: &[Q], end: f64, sign: f64, y: f64, x: f64) -> bool {
    if !((at(p, &rational(end)) - rational(y)) * rational(sign)).is_negative() {
        return x == end;
    }
    let Some(sturm) = chains(p, y).filter(|sturm| sturm.count(end, INFINITY) > 0) else {
        return x.is_nan();
    };
    if !x.is_nan() {
        return sturm.begins_with(&[x + 0.0], end, INFINITY);
    }
    let slope: Vec<_> = p.iter().enumerate().skip(1).map(|(k, c)| c * whole(k)).collect();
    let far = (-1074..=1024).step_by(2).map(|k| end + ldexp(1.0, k)).collect::<Vec<_>>();
    let past = far[far.partition_point(|&x| sturm.count(end, x) == 0)];
    chains(&slope, 0.0).is_some_and(|turns| turns.count(end, past) > 0)
}

fn values_at_breaks(curve: &Curve) -> Vec<f64> {
    curve.breaks.iter().map(|&x| curve.at(x)).collect()
}

/// Holds each answer to the rules, and returns them.
fn check(curve: &Curve, y: &[f64]) -> Vec<f64> {
    let (x, n) = (invert(curve, y).unwrap_or_else(|e| panic!("{e}: {curve:?}")), curve.pieces());
    let (flag, curve) = (curve.form & FLAGS, &Curve { form: curve.form & !FLAGS, ..curve.clone() });
    let v = values_at_breaks(curve);
    let direction = (v[n] - v[0]).signum();
    let is_below = |v: f64, y: f64| direction * v < direction * y;
    let exact: Vec<_> = (0..n).map(|i| in_x(&curve.piece(i))).collect();
    for (&y, &x) in y.iter().zip(&x) {
        let end = curve.breaks[if is_below(y, v[0]) { 0 } else { n }];
        let right = if !y.is_finite() {
            x.is_nan()
        } else if y == v[0] {
            x == curve.breaks[0]
        } else if is_below(v[0], y) && !is_below(v[n], y) {
            // Where the values are in order, there is one such piece.
            (0..n).filter(|&i| is_below(v[i], y) && !is_below(v[i + 1], y)).any(|i| {
                match y == v[i + 1] {
                    true => x == curve.breaks[i + 1],
                    false => is_right_within(&curve.piece(i), &exact[i], y, x),
                }
            })
        } else if flag != 0 {
            bits(&[x]) == bits(&[if flag == HORNER_CLAMP_OUTSIDE { end } else { f64::NAN }])
        } else if is_below(v[n], y) {
            is_right_beyond(&exact[n - 1], end, direction, y, x)
        } else {
            let terms = exact[0].iter().enumerate();
            let mirrored: Vec<_> =
                terms.map(|(k, c)| if k % 2 == 1 { -c } else { c.clone() }).collect();
            is_right_beyond(&mirrored, -end, -direction, y, -x)
        };
        assert!(right, "{y:?} gave {x:?} in {curve:?}");
    }
    x
}

/// Cubics through the data, with Fritsch and Butland's slopes, rounded as SciPy rounds them.
fn monotone_spline(x: &[f64], y: &[f64]) -> Curve {
    let n = x.len() - 1;
    let width = |i: usize| x[i + 1] - x[i];
    let secant = |i: usize| (y[i + 1] - y[i]) / width(i);
    let slope = |i: usize| {
        if i == 0 || i == n {
            return secant(i.min(n - 1));
        }
        let (before, after) = (2.0 * width(i) + width(i - 1), width(i) + 2.0 * width(i - 1));
        let mean = (before + after) / (before / secant(i - 1) + after / secant(i));
        if secant(i - 1) * secant(i) > 0.0 { mean } else { 0.0 }
    };
    let row = |i: usize| {
        let t = (slope(i) + slope(i + 1) - 2.0 * secant(i)) / width(i);
        [y[i], slope(i), (secant(i) - slope(i)) / width(i) - t, t / width(i)]
    };
    Curve::new(HORNER_FORM_LOCAL, x, &(0..n).flat_map(row).collect::<Vec<_>>())
}

/// From `start` on, by uneven steps, of which about one in `rests` is 0.
fn climb(random: &mut Random, start: f64, count: usize, rests: i64) -> Vec<f64> {
    let mut step = |i| match i > 1 && random.int(1, rests) == 1 {
        true => 0.0,
        false => ldexp(1.5 + random.unit(), random.int(-4, 1)),
    };
    (1..=count).scan(start, |sum, i| Some(std::mem::replace(sum, *sum + step(i)))).collect()
}

fn negated(curve: &Curve) -> Curve {
    Curve { a: curve.a.iter().map(|c| -c).collect(), ..curve.clone() }
}

/// Levels on the breaks' values, beside them, between them, beyond the ends, and not finite.
fn levels(random: &mut Random, curve: &Curve) -> Vec<f64> {
    let v = values_at_breaks(curve);
    let (first, last) = (v[0], v[v.len() - 1]);
    let mut y = vec![f64::NAN, INFINITY, -INFINITY];
    for part in [1e-9, 0.01, 3.0] {
        y.extend([first - part * (last - first), last + part * (last - first)]);
    }
    y.extend(v.iter().flat_map(|&v| [v, v.next_up(), v.next_down()]));
    for pair in v.windows(2) {
        let near = ldexp(1.0, random.int(-45, -5));
        let parts = [random.unit().abs(), random.unit().abs(), 0.5, near, 1.0 - near];
        y.extend(parts.map(|part| pair[0] + part * (pair[1] - pair[0])));
    }
    y
}

/// Knots near 0, on it and far from it, with flat stretches and the tangents beside them.
fn splines(random: &mut Random) -> Vec<Curve> {
    let places = [(-1.3, 0.0), (0.0, -2.0), (1.7e9, 0.1), (5.0, 6.4e6), (-3e5, -1e3)];
    let spline = |(k, (x0, y0)): (usize, (f64, f64))| {
        let mut x = climb(random, x0, 7, i64::MAX - 1);
        let zero = if k == 0 { x[3] } else { 0.0 };
        x.iter_mut().for_each(|x| *x -= zero);
        monotone_spline(&x, &climb(random, y0, 7, 4))
    };
    places.into_iter().enumerate().map(spline).collect()
}

#[test]
fn splines_in_every_form_rising_and_falling() {
    let mut random = Random::new();
    for form in FORMS {
        for (k, spline) in splines(&mut random).iter().enumerate() {
            // Powers of x cannot hold a piece far from 0.
            if form != HORNER_FORM_POWERS || spline.breaks[0].abs() < 10.0 {
                let curve = spline.convert(form).unwrap();
                let curve = if (k as i32 + form) % 2 == 0 { curve } else { negated(&curve) };
                check(&curve, &levels(&mut random, &curve));
            }
        }
    }
}

#[test]
fn data_points_come_back_exactly_and_the_inverse_never_falls() {
    let mut random = Random::new();
    for (pieces, x0) in [(1, 0.0), (40, -7.0), (1000, 1.7e9)] {
        let x = climb(&mut random, x0, pieces + 1, i64::MAX - 1);
        let y = climb(&mut random, -3.0, pieces + 1, 5);
        let curve = monotone_spline(&x, &y);
        let first: Vec<_> = (0..pieces).map(|i| x[y.partition_point(|&v| v < y[i])]).collect();
        assert_eq!(invert(&curve, &y[..pieces]), Ok(first));
        let mut y = levels(&mut random, &curve).split_off(9);
        y.retain(|&y| curve.a[0] <= y && y <= curve.at(x[pieces]));
        y.sort_by(f64::total_cmp);
        assert!(invert(&curve, &y).unwrap().is_sorted());
    }
}

#[test]
fn each_flag_at_both_ends() {
    let mut random = Random::new();
    for (form, spline) in FORMS.into_iter().zip(splines(&mut random)) {
        let curve = spline.convert(form).unwrap();
        for curve in [negated(&curve), curve] {
            let y = &levels(&mut random, &curve)[..12];
            for flag in [HORNER_NAN_OUTSIDE, HORNER_CLAMP_OUTSIDE, HORNER_PERIODIC] {
                check(&Curve { form: form | flag, ..curve.clone() }, y);
            }
        }
    }
}

#[test]
fn jumps_and_overlaps_and_pieces_that_wiggle() {
    let mut random = Random::new();
    for (form, len) in FORMS.into_iter().flat_map(|form| [1, 2, 3, 6].map(|len| (form, len))) {
        // Random pieces, each lifted to begin one higher than the last.
        let mut curve = Curve::random(&mut random, form, 3, len);
        for i in 0..3 {
            curve.a[i * len] += i as f64 - curve.at(curve.breaks[i]);
        }
        let last = curve.at(curve.breaks[3]);
        if last < curve.at(curve.breaks[2]) {
            curve.a[2 * len..].iter_mut().for_each(|c| *c = -*c);
            curve.a[2 * len] += 4.0;
        }
        let curve = if len % 2 == 0 { curve } else { negated(&curve) };
        check(&curve, &levels(&mut random, &curve));
    }
}

#[test]
fn a_staircase_inverts_to_its_steps() {
    let curve = Curve::new(HORNER_FORM_LOCAL, &[0.0, 1.0, 2.0, 3.0], &[0.0, 0.25, 1.0]);
    let x = check(&curve, &[0.0, 0.1, 0.25, 0.3, 1.0, 1.1]);
    assert_eq!(bits(&x), bits(&[0.0, 1.0, 1.0, 2.0, 2.0, f64::NAN]));
}

#[test]
fn an_end_piece_is_followed_as_far_as_it_rises() {
    // x^3 - 3x rises until -1, where it is 2, and again from 1 on. x^3 only pauses. Times 15, they
    // are exact in every form.
    for form in FORMS {
        let in_form = |breaks: &[f64], a: [f64; 4]| {
            Curve::new(HORNER_FORM_POWERS, breaks, &a.map(|c| 15.0 * c)).convert(form).unwrap()
        };
        let y = [1.125, 18.0, -110.0].map(|y| 15.0 * y);
        let x = check(&in_form(&[-4.0, -2.0], [0.0, -3.0, 0.0, 1.0]), &y);
        assert_eq!(bits(&x), bits(&[-1.5, f64::NAN, -5.0]));
        let x = check(&in_form(&[2.0, 4.0], [0.0, 3.0, 0.0, -1.0]), &y);
        assert_eq!(bits(&x), bits(&[1.5, f64::NAN, 5.0]));
        let x = check(&in_form(&[-3.0, -1.0], [0.0, 0.0, 0.0, 1.0]), &[120.0, 1e300]);
        assert_eq!(x[0], 2.0);
    }
    // Dips of 8e-16 and 8e-13, on a piece whose rounding is 1e-14.
    for (slope, x) in [(-1e-10, 1000.0), (-1e-8, f64::NAN)] {
        let curve = Curve::new(HORNER_FORM_POWERS, &[-2.0, -1.0], &[0.0, slope, 0.0, 1.0]);
        assert_eq!(bits(&[check(&curve, &[1e9])[0].round()]), bits(&[x]));
    }
    let line = Curve::new(HORNER_FORM_POWERS, &[0.0, 1.0], &[0.0, 1e-300]);
    assert_eq!(check(&line, &[1e300, -1e300]), [INFINITY, -INFINITY]);
}

#[test]
fn series_on_awkward_intervals() {
    let mut random = Random::new();
    for (k, breaks) in INTERVALS.into_iter().enumerate() {
        for form in [HORNER_FORM_SCALED, HORNER_FORM_CHEBYSHEV, HORNER_FORM_LEGENDRE] {
            let mut a: Vec<_> = (0..3 + k as i64).map(|k| ldexp(random.unit(), -2 * k)).collect();
            a[1] = 1.0;
            a.resize(12, 0.0);
            let curve = Curve::new(form, &breaks, &a);
            check(&curve, &levels(&mut random, &curve)[9..]);
        }
    }
}

/// Too long for Sturm's chains, but these rise, so the signs beside x decide.
#[test]
fn long_pieces() {
    let mut random = Random::new();
    for form in FORMS {
        let mut a: Vec<_> = (0..41).map(|k| random.unit() * 0.4f64.powi(k + 1)).collect();
        a[1] = 1.0;
        let curve = Curve::new(form, &[-0.25, 0.5], &a);
        let y = curve.at_many(&[-0.2, 0.01, 0.3, 0.4999]).unwrap();
        let p = in_x(&curve);
        for (x, y) in invert(&curve, &y).unwrap().into_iter().zip(y) {
            let halfway = |next| at(&p, &((rational(x) + rational(next)) / whole(2)));
            assert!(halfway(x.next_down()) < rational(y) && rational(y) < halfway(x.next_up()));
        }
    }
}

#[test]
fn numbers_that_need_care() {
    let (mut random, mut checked) = (Random::new(), 0);
    for k in 0..400 {
        let mut breaks = awkward(&mut random, 2, 3);
        breaks.sort_by(f64::total_cmp);
        let curve = Curve::new(FORMS[k % 5], &breaks, &awkward(&mut random, 2 + k % 3, 3));
        let (v, y) = (values_at_breaks(&curve), awkward(&mut random, 2, 2));
        let y = [y[0], y[1], 0.3 * v[0] + 0.7 * v[1]];
        match invert(&curve, &y) {
            Ok(_) if v.iter().all(|v| v.is_finite()) => checked += check(&curve, &y).len(),
            Ok(_) => {}
            Err(_) => assert!(y.iter().all(|&y| invert_one(&curve, y).is_nan()), "{curve:?}"),
        }
    }
    assert!(checked > 400, "{checked}");
}

/// Millivolts from -210 to 760 and on to 1200 degrees Celsius (NIST Monograph 175).
fn type_j() -> Curve {
    let upper = [296.45625681, -1.4976127786, 3.1787103924e-03, -3.1847686701e-06];
    let a = [&TYPE_J[..], &upper, &[1.5720819004e-09, -3.0691369056e-13, 0.0, 0.0, 0.0]].concat();
    Curve::new(HORNER_FORM_POWERS | HORNER_NAN_OUTSIDE, &[-210.0, 760.0, 1200.0], &a)
}

#[test]
fn published_ranges_with_a_gap_between_them() {
    let (curve, degrees) = (type_j(), [-200.0, 0.0, 100.0, 700.0, 1000.0]);
    // From the same source's table.
    let x = check(&curve, &[-7.890, 0.0, 5.269, 39.132, 57.953]);
    assert!(x.iter().zip(degrees).all(|(x, t)| (x - t).abs() < 0.025), "{x:?}");
    let (below, above) = (curve.piece(0).at(760.0), curve.at(760.0));
    assert!(above - below > 7e-8);
    let gap = [0.01, 0.5, 0.99, 1.0].map(|part| below + part * (above - below));
    assert_eq!(check(&curve, &gap), [760.0; 4]);
    assert_eq!(check(&curve, &values_at_breaks(&curve)), curve.breaks);
    check(&curve, &[below.next_down(), below, below.next_up(), above.next_up(), -8.1, 69.6]);
}

#[test]
fn a_fit_on_a_scaled_axis_answers_in_x() {
    // t + t^2 / 4, which is 0.5625 three quarters of the way along.
    let curve = Curve::new(HORNER_FORM_SCALED, &[-10.0, 140.0], &[0.0, 1.0, 0.25]);
    assert_eq!(check(&curve, &[0.5625]), [102.5]);
}

#[test]
fn a_value_that_rounding_has_put_beyond_an_end_still_finds_its_break() {
    let (less, breaks) = (f64::EPSILON, [0.0, 1.0, 2.0, 3.0, 4.0]);
    let a = [1.0, -less, 1.0 - less, 1.0, 2.0, 1.0, 3.0, -2.0 * less];
    let curve = Curve::new(HORNER_FORM_LOCAL | HORNER_NAN_OUTSIDE, &breaks, &a);
    let x = invert(&curve, &[1.0, 1.0 - less, 3.0, 3.0 + 2.0 * less, 0.9]).unwrap();
    assert_eq!(bits(&x), bits(&[0.0, 1.0, 3.0, f64::NAN, f64::NAN]));
}

/// Long enough for a guide, and for packing by piece.
#[test]
fn long_batches_have_the_bits_of_single_calls() {
    let mut random = Random::new();
    let mut curves = vec![type_j(), negated(&type_j())];
    let flags = [0, HORNER_NAN_OUTSIDE, HORNER_CLAMP_OUTSIDE, HORNER_PERIODIC];
    for (k, pieces) in [1, 2, 3, 4, 5, 16, 17, 2, 1, 4].into_iter().enumerate() {
        let start = if k % 5 == 0 { -1.0 } else { [1.7e9, -1.0][k % 2] };
        let x = climb(&mut random, start, pieces + 1, i64::MAX - 1);
        let curve = monotone_spline(&x, &climb(&mut random, -0.5, pieces + 1, 5));
        let mut curve = curve.convert(FORMS[k % 5]).unwrap();
        curve.form |= flags[k % 4];
        curves.push(if k % 3 == 0 { negated(&curve) } else { curve });
    }
    for (k, curve) in curves.iter().enumerate() {
        let plain = Curve { form: curve.form & !FLAGS, ..curve.clone() };
        let (v, special) = (values_at_breaks(&plain), levels(&mut random, &plain));
        let (middle, radius) = ((v[0] + v[v.len() - 1]) / 2.0, (v[0] - v[v.len() - 1]) * 0.505);
        let mut y: Vec<_> = random.units(9001).iter().map(|u| middle + u * radius).collect();
        if k % 4 == 3 {
            y.sort_by(f64::total_cmp);
        }
        y.iter_mut().step_by(31).zip(special).for_each(|(y, special)| *y = special);
        for (x, y) in invert_many(curve, &y).unwrap().into_iter().zip(y) {
            assert_eq!(bits(&[x]), bits(&[invert_one(curve, y)]), "{y:?} in {curve:?}");
        }
    }
}

/// Where plain values have the wrong signs: y is within rounding of a crest inside the piece, or
/// of the value at a level tangent.
#[test]
fn levels_that_graze_a_crest_or_a_tangent() {
    let mut random = Random::new();
    for k in 0..60 {
        let (centre, half) = (0.1 * random.unit(), if k % 2 == 0 { 0.3 } else { 0.0 });
        let mut a = with_roots(&[centre - half, centre - half, centre + 2.0 * half]);
        a[0] += [0.0, 0.7, 1e3][k % 3];
        let curve = Curve::new(HORNER_FORM_POWERS, &[-0.9, 1.1], &a).convert(FORMS[k % 5]).unwrap();
        let crest = curve.at(centre - half);
        let step = (crest.abs() + 0.05) * f64::EPSILON / 2.0;
        check(&curve, &[-2.0, -1.0, 0.0, 1.0, 2.0].map(|j| crest + j * step));
    }
}

/// The constant term takes up what rounding y leaves, so the solution is within u^2 of a tie.
#[test]
fn solutions_a_hair_from_a_tie() {
    let mut random = Random::new();
    for k in 0..90 {
        let a = [0.0, 1.0, 0.1 * random.unit(), 0.02 * random.unit()];
        let mut curve = Curve::new(FORMS[k % 5], &[-0.3, 1.1], &a[..2 + k % 3]);
        let x = 0.4 + 0.6 * random.unit();
        let value = at(&in_x(&curve), &((rational(x) + rational(x.next_up())) / whole(2)));
        let y = value.to_f64().unwrap();
        let rest = (rational(y) - value).to_f64().unwrap();
        for rest in [rest.next_down(), rest, rest.next_up(), rest * 1.001] {
            curve.a[0] = rest;
            assert!([x, x.next_up()].contains(&check(&curve, &[y])[0]));
        }
    }
}

/// The first piece's width is rounded, by far more than the doubles are apart at its right end.
#[test]
fn a_knot_beside_zero() {
    for (form, knot) in FORMS.into_iter().flat_map(|form| [-1e-17, 0.0, 1e-17].map(|x| (form, x))) {
        let curve =
            Curve::new(HORNER_FORM_POWERS, &[-1.0, knot, 1.0], &[0.0, 1.0, 0.0, 1.0, 1.0, 0.0]);
        let y = [-1e-15, -2e-17, -5e-18, -1e-300, 0.0, 5e-18, 2e-17, 1e-15];
        check(&curve.convert(form).unwrap(), &y);
    }
}

#[test]
fn one_point_reads_few_pieces_and_a_batch_reads_all() {
    let breaks: Vec<_> = (0..=4096).map(f64::from).collect();
    let mut a: Vec<_> = breaks[..4096].iter().flat_map(|&x| [x, 1.0]).collect();
    a[2 * 2049..2 * 3071].fill(f64::NAN);
    let curve = Curve::new(HORNER_FORM_LOCAL, &breaks, &a);
    assert_eq!(invert_one(&curve, 1000.25), 1000.25);
    assert!(invert_one(&curve, 2500.25).is_nan());
    assert_eq!(invert_many(&curve, &[1000.25]), Err(HORNER_ERROR_NOT_FINITE));
}

/// In a call for each point, for all, and for a crowd.
fn most_allocated(curve: &Curve, y: &[f64]) -> usize {
    let ((breaks, pieces, a, len), crowd) = (curve.parts(), in_a_crowd(curve, y));
    let mut x = crowd.clone();
    let alone = metered(usize::MAX / 2, || {
        y.iter().filter(|&&y| invert_one(curve, y).is_nan()).count() as i32
    });
    let batches = [y, &crowd].map(|y| {
        metered(usize::MAX / 2, || unsafe {
            horner_curve_invert_many(
                curve.form,
                breaks,
                pieces,
                a,
                len,
                y.as_ptr(),
                y.len(),
                x.as_mut_ptr(),
            )
        })
    });
    assert_eq!([alone.0, batches[0].0, batches[1].0], [HORNER_OK; 3]);
    assert_eq!(alone.1, 0, "{curve:?}");
    batches[0].1.max(batches[1].1)
}

/// Which also shows that these take no slow path.
#[test]
fn doubles_settle_ordinary_readings_without_allocating() {
    let mut random = Random::new();
    for (form, pieces) in
        FORMS.into_iter().zip([3, 256, 9, 40, 9]).chain([(HORNER_FORM_LOCAL, 300)])
    {
        let x = climb(&mut random, -1.0, pieces + 1, i64::MAX - 1);
        let data = climb(&mut random, 0.0, pieces + 1, 6);
        let curve = monotone_spline(&x, &data).convert(form).unwrap();
        let mut y: Vec<_> = random.units(500).iter().map(|u| u.abs() * data[pieces]).collect();
        y.extend(
            values_at_breaks(&curve).into_iter().take(pieces).filter(|&v| v < data[pieces] - 1e-9),
        );
        y.push(curve.at(x[0] - 1e-3));
        assert!(most_allocated(&curve, &y) <= if pieces <= 256 { 0 } else { 24 * (pieces + 1) });
    }
    let long: Vec<_> = (0..=200).map(|k| 0.2f64.powi(k)).collect();
    let series = Curve::new(HORNER_FORM_CHEBYSHEV, &[2.0, 3.0], &long);
    assert!(most_allocated(&series, &[0.9, 1.1]) <= 128 * long.len());
    // Lines whose solutions often lie halfway between two doubles, with a jump between them.
    let table = Curve::new(HORNER_FORM_LOCAL, &[1.0, 2.0, 3.0], &[0.0, 1.0, 1.5, 0.5]);
    let y: Vec<_> = (0..300).map(|_| ldexp(random.int(1, 1 << 54) as f64, -53)).collect();
    check(&table, &y);
    assert_eq!(most_allocated(&table, &y), 0);
}

#[test]
fn doubles_settle_a_jump_a_wave_and_a_solution_at_zero() {
    let jump = Curve::new(HORNER_FORM_CHEBYSHEV, &[0.0, 1.0, 2.0], &[0.0, 0.125, 1.0, 0.125]);
    let mut wave = [0.0; 31];
    (wave[1], wave[3], wave[30]) = (-0.25, 1.0, 0.5f64.powi(40));
    let wave = Curve::new(HORNER_FORM_POWERS, &[-1.0, 1.0], &wave);
    let line = Curve::new(HORNER_FORM_POWERS, &[1.0, 2.0], &[0.5, 1.0]);
    for (curve, y) in [(jump, 0.25), (wave, 0.01), (line, 0.5)] {
        for (curve, y) in [(negated(&curve), -y), (curve, y)] {
            check(&curve, &[y]);
            assert_eq!(most_allocated(&curve, &[y]), 0, "{curve:?}");
        }
    }
}

#[test]
fn a_tie_on_the_far_side_of_zero() {
    let line = Curve::new(HORNER_FORM_POWERS, &[1.0, 2.0], &[f64::EPSILON / 2.0, 1.0]);
    assert_eq!(check(&line, &[-1.0]), [-1.0]);
}

/// Plain values cannot tell whether the piece reaches y, and the doubles beside its end are dense.
#[test]
fn levels_in_the_noise_of_a_series_before_a_jump() {
    let mut random = Random::new();
    for form in [HORNER_FORM_CHEBYSHEV, HORNER_FORM_LEGENDRE].repeat(6) {
        let a = [0.0, 1.0, 0.1 * random.unit(), 0.02 * random.unit(), 5.0, 1.0, 0.0, 0.0];
        let mut curve = Curve::new(form, &[-1.0, 0.0, 1.0], &a);
        curve.a[0] = -curve.piece(0).at(0.0);
        let end = in_x(&curve.piece(0))[0].to_f64().unwrap();
        check(&curve, &[end - 1e-18, end + 1e-18]);
    }
}

#[test]
fn a_long_piece_less_y_may_overflow_and_still_have_a_solution() {
    let (mut a, y) = ([0.0; 32], ldexp(1.0, 1023));
    (a[0], a[1], a[31]) = (-1.5 * y, y, 1.0);
    assert_eq!(invert(&Curve::new(HORNER_FORM_POWERS, &[0.0, 3.0], &a), &[y]), Ok(vec![2.5]));
}

#[test]
fn a_fall_is_measured_by_the_rounding_of_the_piece_that_follows_too() {
    // At 2 the steep piece's bound is 2^-31, and the level piece has none.
    let with_fall = |fall: f64| {
        let a = [0.0, 1.0, 1.0, 0.0, 1.0 - fall - ldexp(1.0, 21), ldexp(1.0, 20)];
        invert_many(&Curve::new(HORNER_FORM_POWERS, &[0.0, 1.0, 2.0, 3.0], &a), &[0.5])
    };
    assert_eq!(with_fall(ldexp(1.0, -30)), Ok(vec![0.5]));
    assert_eq!(with_fall(ldexp(1.0, -28)), Err(HORNER_ERROR_DOMAIN));
}

#[test]
fn refusals() {
    let lines = |breaks: &[f64], a: &[f64]| Curve::new(HORNER_FORM_LOCAL, breaks, a);
    let rising = [0.0, 1.0, 1.0, 1.0];
    let flags = HORNER_FORM_LOCAL | HORNER_PERIODIC | HORNER_NAN_OUTSIDE;
    for (curve, status) in [
        (lines(&[0.0, 1.0, 2.0], &[0.0, 1.0, 1.0, -1.0]), HORNER_ERROR_DOMAIN),
        (lines(&[0.0, 1.0], &[]), HORNER_ERROR_DOMAIN),
        (lines(&[0.0, 2.0, 1.0], &rising), HORNER_ERROR_DOMAIN),
        (lines(&[0.0, 1.0, INFINITY], &rising), HORNER_ERROR_DOMAIN),
        (Curve::new(flags, &[0.0, 1.0, 2.0], &rising), HORNER_ERROR_DOMAIN),
        (lines(&[0.0, 1.0, 2.0], &[0.0, f64::NAN, 1.0, 1.0]), HORNER_ERROR_NOT_FINITE),
        (lines(&[0.0, 1.0], &[1e-3; HORNER_MAX_SOLVE_DEGREE + 2]), HORNER_ERROR_LIMIT),
    ] {
        assert_eq!(invert_many(&curve, &[0.5]), Err(status), "{curve:?}");
        assert!(invert_one(&curve, 0.5).is_nan(), "{curve:?}");
    }
    // A fall by rounding is none, but many such add up.
    let steps = |fall: f64, count: i32| {
        let middle = (0..count).flat_map(|k| [1.0 - f64::from(k) * fall, 1e-30]);
        let a: Vec<_> = [0.0, 1.0].into_iter().chain(middle).chain([1.0, 1.0]).collect();
        let breaks: Vec<_> = (0..count + 3).map(f64::from).collect();
        invert_many(&lines(&breaks, &a), &[0.5, 1.5])
    };
    assert_eq!(steps(f64::EPSILON, 3), Ok(vec![0.5, 4.5]));
    assert_eq!(steps(f64::EPSILON, 30), Err(HORNER_ERROR_DOMAIN));
    assert_eq!(steps(1e-13, 2), Err(HORNER_ERROR_DOMAIN));
}
