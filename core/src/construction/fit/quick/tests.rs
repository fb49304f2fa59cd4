use super::*;

/// On the range of x.
fn fitted(form: Form, x: &[f64], y: &[f64], len: usize) -> Option<Vector<f64>> {
    let points = Points::new(x, y, &[]);
    let extent = points.extent().unwrap();
    fit(&points, &extent, Frame { form, ends: extent.x }, len)
}

#[test]
fn noise_is_settled_at_any_offset_and_scale() {
    let x: Vec<_> = (0..100).map(|j| 3.0 + (0.0317 * f64::from(j)).cos()).collect();
    for (offset, k) in [(0.0, 0), (two_to(52), 0), (two_to(52), -150), (-two_to(52), 140)] {
        let y: Vec<_> =
            (0..100).map(|j| (offset + f64::from(j * j * j % 1009)) * two_to(k)).collect();
        for (form, len) in [(Form::Powers, 4), (Form::Legendre, 9), (Form::Chebyshev, MOST)] {
            assert!(fitted(form, &x, &y, len).is_some(), "{form:?} {offset} {k}");
        }
    }
}

/// Within their bound, the moments could move this slope by over 2^-93. That is a quarter of the gap
/// below 2^-38.
#[test]
fn a_coefficient_that_the_moments_leave_in_doubt_is_refused() {
    for scale in [-100, 0, 100].map(two_to) {
        let found = |slope: f64| {
            let y = [1.0, -1.0, 1.0 + 2.0 * slope].map(|y| y * scale);
            fitted(Form::Chebyshev, &[-1.0, 0.0, 1.0], &y, 2).map(|c| c[1] / scale)
        };
        assert_eq!([-33, -38].map(two_to).map(found), [Some(two_to(-33)), None]);
    }
}

/// Real moments never have the worst errors that their bound allows, so these are made up.
#[test]
fn the_radius_allows_for_the_worst_moments() {
    let doubt = Twice::new(0.75 * 4.0 * term_error(1));
    for (g, b) in [(3.0, 0.0), (3.0, 2.9), (1e-6, 1e-7), (1e-6, 3.7)] {
        let (mut moments, mut c) = (Moments::default(), Vector::new());
        moments.of_one.push(Twice::new(g));
        moments.of_y.push(Twice::new(b));
        let radius = solve(&moments, 4.0, &mut c).unwrap();
        let error = ((Twice::new(b) + doubt) / (Twice::new(g) - doubt) - c[0]).high;
        // The residual may add 1 to the moments' 0.75, and the inverse a third to both.
        assert!((3.2 * error..5.0 * error).contains(&radius), "{g} {b}");
    }
}

/// On [0, 3/4], y = x is 3/8 (T[0] + T[1]). The points crowd together until the solver refuses.
#[test]
fn the_radius_holds_the_exact_solution() {
    let reciprocal = Twice::new(1.0) / Twice::new(0.75);
    let scaling = Scaling { lo: 0.0, reciprocal, middle: 0.0, y_scale: 1.0, weight_scale: 1.0 };
    let mut solved = 0;
    for (len, trial) in (2..6).flat_map(|len| (0..400).map(move |trial| (len, trial))) {
        let step = 0.7 / len as f64 * 0.93f64.powi(trial);
        let x: Vec<_> = (0..len).map(|j| 0.74 - step * j as f64).collect();
        let (mut moments, mut c) = (Moments::default(), Vector::new());
        moments.gather(&Points::new(&x, &x, &[]), &scaling, len);
        let Some(radius) = solve(&moments, len as f64, &mut c) else { continue };
        for (k, &c) in c.iter().enumerate() {
            let error = c - Twice::new(if k < 2 { 0.375 } else { 0.0 });
            assert!(error.high.abs() <= radius, "{x:?}");
        }
        // The radius rests on this, though the worst case is too rare to show above.
        let (m, half) = (&moments.of_one, Twice::new(0.5));
        for (i, &b) in moments.of_y.iter().enumerate() {
            let rest =
                (0..len).fold(b, |rest, j| rest - (m[i + j] + m[i.abs_diff(j)]) * half * c[j]);
            assert!(rest.high.abs() <= 1.76 * len as f64 * term_error(len), "{x:?}");
        }
        // Values that alternate make the coefficients huge, and the residual's roundings with them.
        let (y, mut moments) = ([0.9, -0.9, 0.9, -0.9, 0.9], Moments::default());
        moments.gather(&Points::new(&x, &y[..len], &[]), &scaling, len);
        assert!(solve(&moments, len as f64, &mut Vector::new()).is_some(), "{x:?}");
        solved += 1;
    }
    assert!((200..800).contains(&solved), "{solved}");
}

#[test]
fn an_inverse_must_be_close_and_not_too_large() {
    let norm = |last: f64| verified_norm(&[2.0, -1.0, -1.0, last], &[1.0, 1.0, 1.0, 2.0], 2);
    assert_eq!([1.04, 1.05, 0.95, f64::NAN].map(norm), [Some(3.0), None, None, None]);

    let is_solved = |exponent: i64| {
        let mut moments = Moments::default();
        moments.of_one.push(Twice::new(two_to(exponent)));
        moments.of_y.push(Twice::new(0.0));
        solve(&moments, 4.0, &mut Vector::new()).is_some()
    };
    assert_eq!([-34, -35].map(is_solved), [true, false]);
}
