use super::*;
use crate::arith::U;
use crate::arith::wide::Wide;
use crate::exact::Dyadic;

/// The middle, less and plus so many radii.
fn ends(ball: Ball<f64>, radii: f64) -> [Dyadic; 2] {
    let middle = &Dyadic::from(ball.high) + &Dyadic::from(ball.low);
    let reach = &Dyadic::from(ball.radius) * &Dyadic::from(radii);
    [&middle - &reach, &middle + &reach]
}

/// The result, and how far its middle is from the exact result for any ends of the operands.
fn with_error(a: Ball<f64>, operator: char, b: Ball<f64>) -> (Ball<f64>, Wide) {
    let at = |p: &Dyadic, q: &Dyadic| {
        let one = Dyadic::from(1.0);
        let (result, top, bottom) = match operator {
            '+' => (a + b, p + q, one),
            '-' => (a - b, p - q, one),
            '*' => (a * b, p * q, one),
            _ => (a / b, p.clone(), q.clone()),
        };
        let excess = &(&ends(result, 0.0)[0] * &bottom) - &top;
        (result, (excess.to_wide().re / bottom.to_wide().re).abs())
    };
    let ([p, q], [r, s]) = (ends(a, 1.0), ends(b, 1.0));
    let corners = [at(&p, &r), at(&p, &s), at(&q, &r), at(&q, &s)];
    (corners[0].0, corners.iter().fold(Wide::ZERO, |worst, corner| worst.larger(corner.1)))
}

#[test]
fn a_radius_is_the_worst_error_and_little_more() {
    let balls = (1..10).flat_map(|k| {
        let k = f64::from(k);
        let (high, low) = two_sum((k - 4.3) * k / 7.0, (k % 4.0 - 1.4) * k * U / 3.0);
        [0.0, two_to(-40), two_to(-21), 0.25].map(|r| Ball::around(high, low, r * high.abs()))
    });
    for (a, b) in balls.clone().flat_map(|a| balls.clone().map(move |b| (a, b))) {
        for operator in ['+', '-', '*', '/'] {
            let (Ball { high, radius, .. }, error) = with_error(a, operator, b);
            let (error, case) = (error.to_f64(), (a.high, operator, b.high));
            if operator == '/' && b.radius > two_to(-30) * b.high.abs() {
                assert!(radius.is_nan(), "{case:?}");
                continue;
            }
            let size = if "+-".contains(operator) { a.high.abs() + b.high.abs() } else { high };
            assert!(error <= radius * (1.0 + two_to(-28)), "{case:?}");
            assert!(radius <= error * (1.0 + two_to(-28)) + 64.0 * U * U * size.abs(), "{case:?}");
        }
    }
}

#[test]
fn an_underflow_is_in_the_radius_or_spoils_it() {
    for k in 470..560 {
        let (tiny, huge) = (two_to(-k) * (1.0 + 2.0 * U), Ball::new(two_to(k)));
        for a in [Ball::new(tiny), Ball::around(1.0, tiny, 0.0), Ball::around(0.0, 0.0, tiny)] {
            for (Ball { radius, .. }, error) in [with_error(a, '*', a), with_error(a, '/', huge)] {
                assert!(!radius.is_finite() || !Wide::from(2.0 * radius).is_below(error), "{k}");
            }
        }
    }
}

/// The low word and the radius are shares of the gap to a neighbour.
#[test]
fn a_ball_is_rounded_unless_it_is_in_doubt() {
    let doubles = [1.0, -1.0, 1.0 + 2.0 * U, 1.5, -0.1, 1.99f64];
    for (x, next) in doubles.into_iter().flat_map(|x| [(x, x.next_down()), (x, x.next_up())]) {
        for share in [0.0, 0.3, 0.5 - two_to(-31), 0.5] {
            for width in [0.0, two_to(-200), two_to(-33), 0.06, 0.15, 0.3] {
                let (high, low) = two_sum(x, share * (next - x));
                let ball = Ball::around(high, low, width * (next - x).abs());
                let rounded = |radii| ends(ball, radii).map(|end| end.to_f64());
                let (nearest, faithful) = (ball.nearest(), ball.faithful());
                let case = (x, next, share, width);
                if nearest.is_nan() {
                    assert_ne!(rounded(2.1), [high; 2], "{case:?}");
                } else {
                    assert_eq!(rounded(2.0), [nearest; 2], "{case:?}");
                }
                assert!(
                    if width < 0.125 { faithful == high } else { faithful.is_nan() },
                    "{case:?}"
                );
            }
        }
    }
    assert_eq!(Ball::new(-0f64).nearest().to_bits(), 0);
}
