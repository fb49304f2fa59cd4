//! Fits have their last digits, and splines and control points stay within the manual's bounds.
#![no_main]

use horner_core::Error;
use horner_core::boundary::{Read, Replace, Write, borrow};
use horner_core::construction::{Kind, fit, from_bezier, from_bspline, hermite, spline};
use horner_core::curves::Layout;
use libhorner_fuzz::double;
use libhorner_fuzz::oracle::construction::*;

type Raw = (u8, u64);
/// The function, its kind or form, and a length; two breaks or slopes; and each x, y and weight.
type Input = ([u8; 3], [Raw; 2], Vec<[Raw; 3]>);

/// The bounds of the pieces leave out underflow and overflow, which such numbers cannot cause.
fn are_moderate(arrays: &[&[f64]]) -> bool {
    arrays.concat().iter().all(|v| *v == 0.0 || (1e-6..1e12).contains(&v.abs()))
}

/// Whether the rows are to be held to their bound. Any others must be finite, or be refused.
fn is_promised<T>(outcome: &Result<T, Error>, a: &[f64], inputs: &[&[f64]]) -> bool {
    match outcome {
        Ok(_) => assert!(a.iter().all(|c| c.is_finite())),
        Err(error) => {
            assert!(!are_moderate(inputs) && [Error::Overflow, Error::Domain].contains(error));
        }
    }
    are_moderate(inputs)
}

fn try_fit(data: Fit, len: usize) {
    let Fit { form, ends, x, y, weights } = data;
    let mut distinct: Vec<_> =
        (0..x.len()).filter(|&j| weights.get(j) != Some(&0.0)).map(|j| x[j]).collect();
    distinct.sort_by(f64::total_cmp);
    distinct.dedup();
    let sound = distinct.len() >= len && ends[0] < ends[1] && (ends[1] - ends[0]).is_finite();
    let (mut a, mut residual) = (vec![0.0; len], [0.0]);
    let outcome = Layout::new(form, &ends, len).and_then(|layout| {
        fit(layout, [x, y, weights], a.as_mut_slice().into(), residual.as_mut_slice().into())
    });
    match outcome {
        Ok(()) if sound => {
            data.check(len, Some(&a));
            data.check_residual(&a, residual[0]);
        }
        Err(Error::Overflow) if sound => data.check(len, None),
        _ => assert_eq!((sound, outcome), (false, Err(Error::Domain))),
    }
}

fn try_spline(kind: i32, x: &[f64], y: &mut [f64], slopes: [f64; 2]) {
    if kind == Kind::Periodic as i32 {
        y[y.len() - 1] = y[0];
    }
    let mut a = vec![0.0; 4 * (x.len() - 1)];
    let outcome = spline(Kind::from_code(kind).unwrap(), x, y, &slopes, a.as_mut_slice().into());
    if is_promised(&outcome, &a, &[x, y, &slopes]) {
        check_spline(kind, x, y, slopes, &a);
    }
}

fn try_hermite(x: &[f64], y: &[f64]) {
    let orders = y.len() / x.len();
    let mut a = vec![0.0; 2 * orders * (x.len() - 1)];
    if is_promised(&hermite(x, y, orders, a.as_mut_slice().into()), &a, &[x, y]) {
        check_hermite(x, y, &a);
    }
}

fn try_bezier(ends: &[f64], control: &[f64]) {
    let (len, mut a) = (control.len(), vec![0.0; control.len()]);
    let arrays = Replace(Read(control.as_ptr(), len), Write(a.as_mut_ptr(), len), false);
    // SAFETY: both arrays have `len` entries.
    let outcome = from_bezier(ends, len, unsafe { borrow((arrays,)) }.unwrap().0);
    if is_promised(&outcome, &a, &[ends, control]) {
        check_bezier(ends, control, &a);
    }
}

fn try_bspline(knots: &[f64], control: &[f64]) {
    let (count, len) = (control.len(), knots.len() - control.len());
    let (mut breaks, mut a) = (vec![0.0; count - len + 2], vec![0.0; (count - len + 1) * len]);
    let pieces =
        from_bspline(knots, control, breaks.as_mut_slice().into(), a.as_mut_slice().into());
    if knots[len - 1] == knots[count] {
        assert_eq!(pieces, Err(Error::Domain));
    } else if let (true, Ok(pieces)) = (is_promised(&pieces, &a, &[knots, control]), pieces) {
        check_bspline(knots, control, &breaks[..=pieces], &a[..pieces * len]);
    }
}

libfuzzer_sys::fuzz_target!(|input: Input| {
    let ([function, kind, len], pair, points) = input;
    let (kind, len, pair) = (i32::from(kind % 5), usize::from(len % 5) + 1, pair.map(double));
    let column = |k: usize| points.iter().take(12).map(|p| double(p[k])).collect::<Vec<_>>();
    let (x, mut y) = (column(0), column(1));
    let mut knots = x.clone();
    knots.sort_by(f64::total_cmp);
    let mut breaks = knots.clone();
    breaks.dedup();
    match function % 6 {
        0 => try_fit(Fit { form: kind, ends: pair, x: &x, y: &y, weights: &[] }, len),
        1 => {
            let weights: Vec<_> = column(2).into_iter().map(f64::abs).collect();
            try_fit(Fit { form: kind, ends: pair, x: &x, y: &y, weights: &weights }, len);
        }
        _ if breaks.len() < 2 => {}
        2 => try_spline(kind, &breaks, &mut y[..breaks.len()], pair),
        3 if y.len() >= 2 * len => try_hermite(&breaks[..2], &y[..2 * len]),
        4 => try_bezier(&breaks[..2], &y),
        5 if knots.len() >= 2 * len => try_bspline(&knots, &y[len..]),
        _ => {}
    }
});
