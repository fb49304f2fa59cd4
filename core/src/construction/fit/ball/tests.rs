use super::*;

fn ends(ball: &Big) -> [Dyadic; 2] {
    let radius = Dyadic::from(ball.radius.to_f64());
    [&ball.middle - &radius, &ball.middle + &radius]
}

/// Whether the ball holds `top / bottom`.
fn holds(ball: &Big, top: &Dyadic, bottom: &Dyadic) -> bool {
    let [lo, hi] = ends(ball).map(|end| (&(&end * bottom) - top).to_f64());
    lo * hi <= 0.0
}

#[test]
fn results_hold_the_ends_of_their_operands() {
    let one = Dyadic::from(1.0);
    let rounded = [0.1, -0.7, 1.0 / 3.0, 1e-9, 77.7, -1e5 / 7.0];
    let values = || rounded.into_iter().chain([3.0, 1048575.0, 2f64.powi(-30)]);
    let pairs = values().flat_map(|a| values().map(move |b| (a, b)));
    // With many bits, nothing hides the roundings in the radius itself.
    for (a, b, bits) in pairs.flat_map(|(a, b)| [(a, b, 20), (a, b, 200)]) {
        let (left, right) = (Big::new(&a.into(), bits), Big::new(&b.into(), bits));
        assert!(holds(&left, &a.into(), &one));
        for width in [0.0, 0.25, 0.3] {
            let left = Big { radius: left.radius + left.size * width.into(), ..left.clone() };
            for (left, right) in [(&left, &right), (&right, &left)] {
                for (p, q) in ends(left).iter().flat_map(|p| ends(right).map(|q| (p, q))) {
                    assert!(holds(&left.plus(right), &(p + &q), &one), "{a} + {b}");
                    assert!(holds(&left.minus(right), &(p - &q), &one), "{a} - {b}");
                    assert!(holds(&left.times(right), &(p * &q), &one), "{a} * {b}");
                    assert!(holds(&left.over(right), p, &q), "{a} / {b}");
                }
            }
        }
    }
}

/// The gap below 1 is 2^-53, and the gaps beside 0 are 2^-1074.
#[test]
fn a_ball_is_settled_only_within_a_quarter_of_a_gap() {
    let big = |middle: f64, exponent| Big::within(middle.into(), Wide::new(1.0, exponent), 99);
    assert_eq!([-57, -54].map(|k| big(1.0, k).settled()), [Some(1.0), None]);
    assert_eq!([-1078, -1075].map(|k| big(0.0, k).settled()), [Some(0.0), None]);
    let beyond = Big { radius: two_to(-55).next_up().into(), ..big(1.0, 0) };
    assert_eq!(beyond.settled(), None);
    let below_zero = Big::new(&Dyadic::from(-1.0).times_two_to(-1080), 99);
    assert_eq!(below_zero.settled().map(f64::to_bits), Some(0));
    let small = |exponent| Ball::around(1.0, 0.0, two_to(exponent)).settled();
    assert_eq!([-57, -54].map(small), [Some(1.0), None]);
}

#[test]
fn a_middle_is_cut_only_if_it_is_too_long() {
    for (bits, radius) in [(20, 0.0), (19, 2.0), (10, 1024.0)] {
        let ball = Big::new(&Dyadic::from(1048575.0), bits);
        assert_eq!((ball.middle.bits(), ball.radius.to_f64().floor()), (bits, radius));
    }
}
