use super::*;
use crate::arith::{ETA, Step, U, two_to};

#[test]
fn close_roots_fall_on_their_own_sides_of_a_tie_or_an_end() {
    for (sign, near) in [(1.0, 0.0), (1.0, U), (-1.0, 0.0), (-1.0, U)] {
        let offsets = [-2.0, -1.0, 1.0, 2.0].map(|k| Dyadic::from(k * two_to(-100)));
        let roots = offsets.map(|offset| &(&offset + &(sign * near).into()) + &sign.into());
        let mut a = vec![Dyadic::from(1.0)];
        for root in &roots {
            a.insert(0, Dyadic::default());
            for i in 0..a.len() - 1 {
                a[i] = a[i + 1].step(&-root, &a[i]);
            }
        }
        for (lo, hi) in [(-2.0, 2.0), (sign, 2.0), (-2.0, sign)] {
            let side = |root: &Dyadic, end: f64| (root - &end.into()).to_f64();
            let inside = roots.iter().filter(|root| side(root, lo) > 0.0 && side(root, hi) < 0.0);
            let expected = inside.map(Dyadic::to_f64).collect();
            assert_eq!(exact_roots(&a, Interval { lo, hi }), Ok(expected), "{sign} {near}");
        }
    }
}

#[test]
fn the_ends_of_an_enclosure_across_a_tie_are_in_order() {
    let across = |sign: f64| {
        let tie = &Dyadic::from(sign) + &(sign * U).into();
        ends(&RealRoot { centre: tie.clone(), estimate: tie, error: 1e-20 })
    };
    assert_eq!([across(1.0), across(-1.0)], [(1.0, 1.0 + 2.0 * U), (-1.0 - 2.0 * U, -1.0)]);
}

#[test]
fn a_window_reaches_the_doubles_beside_its_ends() {
    for x in [0.0, ETA, -ETA, f64::MIN_POSITIVE, 1.0, -3.0, f64::MAX] {
        let (lo, hi) = window(Interval { lo: x, hi: x });
        assert!(lo <= x.next_down() && x.next_up() <= hi, "{x:e}");
    }
}

#[test]
fn ranges_are_apart_unless_they_touch_each_other_or_an_end() {
    let apart = |second, lo, hi| if_apart(vec![second, (1.0, 2.0)], Interval { lo, hi });
    assert_eq!(apart((3.0, 4.0), 0.0, 2.5), Some(vec![(1.0, 2.0), (3.0, 4.0)]));
    assert_eq!(apart((2.0, 4.0), 0.0, 5.0), None);
    for end in [3.0, 3.5, 4.0] {
        assert_eq!([apart((3.0, 4.0), 0.0, end), apart((3.0, 4.0), end, 5.0)], [None, None]);
    }
}
