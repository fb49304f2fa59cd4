//! The other tests see a bound only where a root falls within it. These hold each to exact values.

use super::super::{exact, model::Terms, piece::Piece};
use super::*;
use crate::arith::two_to;
use crate::exact::Dyadic;
use crate::simd::dispatch;

fn row(len: usize) -> Vec<f64> {
    (1..=len).map(|k| (k * k * 7919 % 1009) as f64 / 505.0 - 1.0).collect()
}

/// How far `factor` times the series at x is from `value`.
fn miss(equation: Equation, x: &Dyadic, factor: f64, value: &Dyadic) -> f64 {
    let y = value.to_f64() / factor;
    let rest = exact::value(&Equation { y, ..equation }, x).unwrap().1;
    (factor * rest + (&(&Dyadic::from(factor) * &y.into()) - value).to_f64()).abs()
}

/// A piece on [-1, 1], or its derivative, against a model.
fn check(piece: Piece, derivative: bool, span: [f64; 2], c: &[Dyadic], errors: [f64; 2]) {
    let [centre, radius] = span.map(Dyadic::from);
    let (level, turns) = (|| Equation::level(piece, 0.0, span), || Equation::turns(piece, span));
    for s in [-1.0, 0.0, 0.625, 1.0].map(Dyadic::from) {
        let (mut value, mut slope) = (Dyadic::default(), Dyadic::default());
        for c in c.iter().rev() {
            (slope, value) = (&(&slope * &s) + &value, &(&value * &s) + c);
        }
        let x = &centre + &(&radius * &s);
        assert!(miss(if derivative { turns() } else { level() }, &x, 1.0, &value) <= errors[0]);
        assert!(derivative || miss(turns(), &x, span[1], &slope) <= errors[1]);
    }
}

#[test]
fn models_keep_their_bounds() {
    for form in [Form::Scaled, Form::Chebyshev, Form::Legendre] {
        for (len, derivative) in [(3, false), (4, true), (6, false), (41, false), (41, true)] {
            let row = row(len);
            let piece = Piece::new(form, [-1.0, 1.0], &row);
            let Equation { basis, row, .. } = match derivative {
                true => Equation::turns(piece, piece.ends),
                false => Equation::level(piece, 0.0, piece.ends),
            };
            let terms = Terms::new(basis, row.len() - 1, |k| row[k], 0.0);
            for centre in [0.3, -0.9991, 1.4] {
                for radius in [1e-9, 1e-3, 0.1] {
                    let (span, plain) = ([centre, radius], terms.model::<_, 4>(centre, radius));
                    let c = plain.c.map(Dyadic::from);
                    check(piece, derivative, span, &c, [plain.error, plain.slope_error]);
                    let fine = terms.model::<_, FINE_TERMS>(Twice::new(centre), radius);
                    let c = fine.c.map(|c| &Dyadic::from(c.high) + &c.low.into());
                    check(piece, derivative, span, &c, [fine.error, fine.slope_error]);
                }
            }
        }
    }
}

#[test]
fn a_part_of_a_model_keeps_its_bounds_and_adds_only_rounding() {
    for (constant, tilt) in [(0.3, 0.0), (1e4, 0.0), (0.3, two_to(-20))] {
        // The highest term's slope is the most sensitive.
        let (mut row, ends) = (row(TERMS), [[-1.0; 2], [1.0; 2]]);
        (row[0], row[1], row[TERMS - 1]) = (constant, 0.5, 77.7);
        let (piece, mut c) = (Piece::new(Form::Scaled, [-1.0, 1.0], &row), row.clone());
        c[1] += tilt;
        let whole = Span { radius: 1.0, ..Span::new(piece.form, ends, piece.ends) };
        let model = Heads { c: &c, error: tilt, slope_error: tilt, noise: tilt };
        for x in [[-0.99, -0.5], [-0.3, 0.1], [0.47, 0.999], [0.1, 0.999], [-0.999, 0.3]] {
            let (span, room) = (Span::new(piece.form, ends, x), &mut [0.0; FINE_TERMS]);
            let part = model.on_part(&whole, &span, room);
            let c: Vec<_> = part.c.iter().map(|&c| c.into()).collect();
            check(piece, false, [span.centre, span.radius], &c, [part.error, part.slope_error]);
            assert!(part.error < tilt + 1e-9 && part.slope_error < tilt * span.radius + 1e-9);
            assert_eq!(part.noise, part.error);
        }
    }
}

#[test]
fn a_span_holds_its_cell() {
    let variable = Piece::new(Form::Scaled, [0.1, 0.7], &[0.0, 1.0]);
    for x in row(50).into_iter().map(|t| [0.4 + 0.3 * t, 0.400001 + 0.3 * t]) {
        let Span { centre, radius, .. } = Span::new(variable.form, [[0.1; 2], [0.7; 2]], x);
        let off = |x: f64| Equation::level(variable, centre, [x, x]).nearest(x).unwrap();
        assert!(-radius <= off(x[0]) && off(x[1]) <= radius);
    }
}

#[test]
fn a_widened_span_holds_those_of_its_parts() {
    let span = |x| Span::new(Form::Scaled, [[0.1; 2], [0.7; 2]], x);
    for (t, width) in row(50).into_iter().zip([1e-16, 1e-6].into_iter().cycle()) {
        let [left, right] = [0.4 + 0.3 * t, 0.4 + 0.3 * t + width];
        let mut whole = span([left, right]);
        whole.widen_for_parts();
        for part in [[left, left.next_up()], [right.next_down(), right]].map(span) {
            assert!((part.centre - whole.centre).abs() + part.radius < whole.radius);
        }
    }
}

/// The roots of T[n] are evenly spaced in the angle, a step of pi / n apart.
#[test]
fn the_grid_tiles_the_interval_and_follows_the_roots() {
    for (n, roots_in_a_cell) in [(5, 0.3..0.6), (15, 0.4..0.6), (16, 1.0..2.0), (90, 1.0..2.0)] {
        let row = [vec![0.0; n], vec![1e6]].concat();
        let piece = Piece::new(Form::Chebyshev, [3.0, 8.0], &row);
        let steps = |x: f64| ((5.5 - x) / 2.5).acos() * n as f64 / std::f64::consts::PI;
        for interval in [piece.ends, [4.1, 6.3]] {
            let (mut cells, mut reached) = (Vec::new(), interval[0]);
            grid(0, &Equation::level(piece, 0.0, interval), interval, &mut cells).unwrap();
            for Cell { ends: [left, right], .. } in cells {
                assert!(left == reached && left < right);
                let roots = steps(right) - steps(left);
                assert!(interval != piece.ends || roots_in_a_cell.contains(&roots), "{n} {roots}");
                reached = right;
            }
            assert_eq!(reached, interval[1]);
        }
    }
}

#[test]
fn powers_and_series_that_are_nearly_cubics_start_as_one_cell() {
    let tail = [0.0, 1e9, 5e8, 1e8, 1.0, 1.0, 1.0, 1.0];
    for (form, row) in [
        (Form::Scaled, &[1.0; 9][..]),
        (Form::Legendre, &[0.0, 0.0, 0.0, 1.0]),
        (Form::Legendre, &tail),
    ] {
        let (piece, mut cells) = (Piece::new(form, [3.0, 8.0], row), Vec::new());
        grid(0, &Equation::level(piece, 0.0, piece.ends), piece.ends, &mut cells).unwrap();
        assert_eq!(cells.len(), 1, "{row:?}");
    }
}

/// The same cell in three lanes.
fn examine(row: &[f64], ends: [f64; 2], fine: bool) -> Findings {
    let equations = &[Equation::level(Piece::new(Form::Powers, ends, row), 0.0, ends)];
    let (cells, mut findings) = (&[Cell { equation: 0, ends, fine }; 3], Findings::default());
    dispatch(Examine { equations, degree: row.len() - 1, cells, findings: &mut findings }).unwrap();
    findings
}

/// A model reaches some ulps beyond its cell, which in twice the precision no other error hides.
#[test]
fn a_root_beside_an_end_is_neither_lost_nor_claimed() {
    for ends @ [lo, hi] in [[1.0, 1.0 + 512.0 * U], [-1.0, 1.0]] {
        for fine in [false, true] {
            let brackets = |root: f64| examine(&[-root, 1.0], ends, fine).brackets;
            for ulps in (-12..=12).map(|k| f64::from(k) * f64::EPSILON) {
                for root in [lo + ulps, hi + ulps] {
                    let found = brackets(root);
                    assert!(root < lo || hi < root || found.len() == 3, "{root}");
                    assert!((lo < root && root < hi) || !found.iter().any(|b| b.certain), "{root}");
                }
            }
            let middle = brackets(lo.midpoint(hi));
            assert_eq!(middle.iter().filter(|b| b.certain && b.rising).count(), 3);
        }
    }
}

#[test]
fn a_root_that_only_a_high_term_makes_is_not_lost() {
    for (degree, fine) in (3..24).flat_map(|degree| [(degree, false), (degree, true)]) {
        let row = [vec![-0.5], vec![0.0; degree - 1], vec![1.0]].concat();
        let (found, root) = (examine(&row, [-1.0, 1.0], fine), 0.5f64.powf(1.0 / degree as f64));
        let mut kept =
            found.open.iter().map(|c| c.ends).chain(found.brackets.iter().map(|b| b.ends));
        let is_closer = kept.any(|[left, right]| 0.0 <= left && left < root && root < right);
        // A fine model that shows nothing but a constant leaves the root to big numbers.
        let is_left = fine && degree >= FINE_TERMS;
        assert_eq!((is_closer, found.hopeless == 1), (!is_left, is_left), "{degree}");
        assert_eq!(found.open.iter().filter(|cell| cell.fine).count() % 3, 0, "{degree}");
    }
}

/// The slope is at least a fifth, which a model that cuts off the last term cannot show.
#[test]
fn a_monotonic_polynomial_is_bracketed_at_once() {
    for degree in 2..TERMS {
        let row = [vec![0.1, 1.0], vec![0.0; degree - 2], vec![0.8 / degree as f64]].concat();
        assert_eq!(examine(&row, [-1.0, 1.0], false).brackets.len(), 3, "{degree}");
    }
}

/// What becomes of a cell that has this model on [-1, 1].
fn judge(cell: Cell, c: &[f64], [error, noise, pad]: [f64; 3]) -> Findings {
    let lane = |value: f64| Doubles::splat(pulp::Scalar::new(), value);
    let (x, range, zero) = (cell.ends.map(lane), [-1.0, 1.0].map(lane), lane(0.0));
    let span = Span { x, range, centre: zero, radius: lane(1.0), pad: lane(pad) };
    let (c, mut findings) = (c.iter().map(|&c| lane(c)).collect::<Vec<_>>(), Findings::default());
    let model = Heads { c: &c, error: lane(error), slope_error: zero, noise: lane(noise) };
    findings.add(&[cell], &span, model, false).unwrap();
    findings
}

#[test]
fn signs_at_the_ends_count_only_beyond_error_and_rounding() {
    let cell = Cell { equation: 0, ends: [-1.0, 1.0], fine: false };
    let certain =
        |c: &[f64], error| judge(cell, c, [error, 0.0, 0.0]).brackets.pop().map(|b| b.certain);
    assert_eq!(certain(&[0.74, 1.0], 0.25), Some(true));
    assert_eq!(certain(&[0.75 + two_to(-40), 1.0], 0.25), Some(false));
    // The sum is -0.02 u, but rounds to 0.2 u.
    assert_eq!(certain(&[-1.125, 1.0, -0.11 * U, -0.11 * U, 0.125, 0.2 * U], 0.0), Some(false));
    assert_eq!([certain(&[1.05, 1.0, 0.1], 0.0), certain(&[1.05, -1.0, 0.1], 0.0)], [None; 2]);
}

#[test]
fn a_cell_is_dropped_only_beyond_variation_and_error_at_any_scale() {
    let cell = Cell { equation: 0, ends: [-1.0, 1.0], fine: false };
    for scale in [two_to(-600), 1.0, two_to(600)] {
        for (constant, halves) in [(1.0, 2), (1.000001, 0)] {
            let c = [constant, 0.25, -0.5].map(|c| c * scale);
            let found = judge(cell, &c, [0.25 * scale, 0.0, 0.0]);
            assert_eq!((found.open.len(), found.hopeless), (halves, 0));
        }
    }
}

#[test]
fn an_undecided_cell_is_handed_on_only_where_that_can_help() {
    let next = |ends, fine, doubts| {
        let found = judge(Cell { equation: 5, ends, fine }, &[0.0, 0.0, 1.0], doubts);
        assert_eq!(found.hopeless, if found.open.is_empty() { 1 << 5 } else { 0 });
        found.open.iter().map(|cell| (cell.ends, cell.fine)).collect::<Vec<_>>()
    };
    let (wide, noisy, odd) = ([2.0, 4.0], [0.5, 0.5, 0.0], 1f64.next_up());
    assert_eq!([next(wide, false, noisy), next(wide, true, noisy)], [vec![(wide, true)], vec![]]);
    for fine in [false, true] {
        assert_eq!(next(wide, fine, [0.5, 0.0, 0.0]), [([2.0, 3.0], fine), ([3.0, 4.0], fine)]);
        // An overflow, a span that is half padding, and cells without a middle.
        assert_eq!(next(wide, fine, [f64::INFINITY, 0.0, 0.0]), []);
        assert_eq!(next(wide, fine, [0.0, 0.0, 0.5]), []);
        assert_eq!(next([1.0, odd], fine, [0.0; 3]), []);
        assert_eq!(next([odd, odd.next_up()], fine, [0.0; 3]), []);
    }
}

#[test]
fn the_guess_is_near_enough_for_one_enclosure() {
    for root in (-9..=9).map(|k| f64::from(k) / 10.0) {
        // (s - root) (1 + s / 5 + s^2 / 10).
        let row = [-root, 1.0 - 0.2 * root, 0.2 - 0.1 * root, 0.1];
        let guess = examine(&row, [-1.0, 1.0], false).brackets[0].guess;
        assert!((guess - root).abs() < two_to(-24), "{guess} for {root}");
    }
}
