use super::super::equation::Equation;
use super::super::piece::Piece;
use super::*;
use crate::arith::ETA;

const ALL: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];

fn curve<'a>(form: Form, breaks: &'a [f64], a: &'a [f64]) -> Curve<'a> {
    Layout::new(form as i32, breaks, a.len() / (breaks.len() - 1)).unwrap().with(a)
}

fn surveyed(curve: &Curve, levels: Levels) -> Block {
    let mut block = Block::EMPTY;
    block.survey(curve, 0..curve.layout.pieces(), levels);
    block
}

/// Asserts that the bounds leave room for the band and the error of `eval`, which is a quarter of
/// it. Returns the most that a ceiling is above the value at a right end, relative to that.
fn check_bounds(curve: &Curve) -> f64 {
    let (block, mut most) = (surveyed(curve, Levels::Bars([f64::MIN, f64::MAX])), 0f64);
    assert_eq!(block.above & block.below, block.all);
    for i in 0..curve.layout.pieces() {
        let piece = Piece::of(curve, i).unwrap();
        let [lo, hi] = piece.ends;
        let over = |x| block.bounds(i).map(|y| Equation::level(piece, y, ALL).nearest(x).unwrap());
        for x in [lo, lo + 0.3 * (hi - lo), lo + 0.8 * (hi - lo), hi] {
            let ([floor, ceiling], room) = (over(x), 1.25 * piece.band(x));
            assert!(floor > room && -ceiling > room, "{:?} {:?} {x}", piece.form, piece.row);
        }
        most = most.max(-over(hi)[1] / piece.nearest(hi).unwrap());
    }
    most
}

#[test]
fn bounds_hold_with_room_and_are_tight_where_no_term_is_negative() {
    let [across, positive] = [-1.3, 0.2].map(|x| each::<_, 12>(|i| x + 0.3 * i as f64));
    for form in [Form::Powers, Form::Local, Form::Scaled, Form::Chebyshev, Form::Legendre] {
        for (len, scale) in (1..=9).zip([1.0, 1e200].into_iter().cycle()) {
            let entry = |k: i32| scale * (f64::from(k * k * 7919 % 1009) / 504.7 - 1.0);
            let a: Vec<_> = (1..=11 * len).map(entry).collect();
            check_bounds(&curve(form, &across, &a));
            let a: Vec<_> = a.into_iter().map(f64::abs).collect();
            let roundings = 64 * if form.is_series() { len * len } else { len };
            let excess = check_bounds(&curve(form, &positive, &a));
            assert!(excess < f64::from(roundings) * U, "{form:?} {len}");
        }
    }
}

#[test]
fn bounds_hold_where_a_width_or_a_step_underflows() {
    check_bounds(&curve(Form::Local, &[0.0, ETA], &[0.0, 1e300]));
    // Each product with 1.4 rounds back to ETA.
    check_bounds(&curve(Form::Powers, &[1.4, 1.4001], &[vec![0.0; 200], vec![ETA]].concat()));
}

#[test]
fn the_records_of_lines_are_just_short_of_their_ends() {
    let lines = curve(Form::Local, &[0.0, 1.0, 3.0, 4.0], &[1.0, 4.0, 5.0, -4.0, -3.0, 0.5]);
    let [low, high] = surveyed(&lines, Levels::Records([ALL[1], ALL[0]])).levels;
    assert!([-3.0, low, -3.0 + 1e-12, 5.0 - 1e-12, high, 5.0].is_sorted_by(|p, q| p < q));
}

#[test]
fn the_longest_piece_is_discarded_and_one_too_wide_is_not() {
    let above = |breaks: [f64; 2], len: usize| {
        let a = [vec![1.0], vec![0.0; len - 1]].concat();
        surveyed(&curve(Form::Chebyshev, &breaks, &a), Levels::Fixed(0.5)).above
    };
    assert_eq!([above([0.0, 1.0], MAX_SOLVE_DEGREE + 1), above([f64::MIN, f64::MAX], 2)], [1, 0]);
}

#[test]
fn an_interval_gets_pieces_that_hold_its_ends_or_is_refused() {
    let cut = |breaks: &[f64], interval| within(&Layout::new(0, breaks, 1).unwrap(), interval);
    assert_eq!(cut(&[1.0, 2.0, 3.0], [0.0, 1.0]), Ok(Some(([1.0; 2], 0..1))));
    assert_eq!(cut(&[1.0, 2.0, 3.0], [3.0, 4.0]), Ok(Some(([3.0; 2], 1..2))));
    for breaks in [&[1.0, 1.0][..], &[1.0, 0.0, 2.0, 3.0], &[0.0, 1.0, 4.0, 3.0]] {
        assert_eq!(cut(breaks, ALL), Err(Error::Domain));
    }
}
