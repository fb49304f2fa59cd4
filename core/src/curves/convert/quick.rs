//! Short pieces in another form, one to a lane, in two words with a bound on their error.

use crate::arith::ball::Ball;
use crate::arith::{Real, Step};
use crate::curves::{Curve, Form};
use crate::scheme;
use crate::simd::mend::apart;
use crate::simd::{Backend, Doubles, Task};

/// Coefficients in a piece. The tables are exact up to here.
pub const LONGEST: usize = 16;

/// Row k is a basis polynomial in powers.
type Table = [[f64; LONGEST]; LONGEST];

const fn table(legendre: bool) -> Table {
    let (mut f, mut k) = ([[0.0; LONGEST]; LONGEST], 1);
    (f[0][0], f[1][1]) = (1.0, 1.0);
    while k + 1 < LONGEST {
        let (up, down) = if legendre { (k as f64 + 1.0, k as f64) } else { (1.0, 1.0) };
        let mut i = 0;
        while i < LONGEST {
            let raised = if i > 0 { (up + down) * f[k][i - 1] } else { 0.0 };
            f[k + 1][i] = (raised - down * f[k - 1][i]) / up;
            i += 1;
        }
        k += 1;
    }
    f
}

static CHEBYSHEV: Table = table(false);
static LEGENDRE: Table = table(true);

fn basis(form: Form) -> Option<&'static Table> {
    match form {
        Form::Chebyshev => Some(&CHEBYSHEV),
        Form::Legendre => Some(&LEGENDRE),
        _ => None,
    }
}

/// Writes the first `longest` coefficients of each row of `out`: correctly rounded, or NaN.
pub struct Pieces<'a> {
    pub curve: Curve<'a>,
    pub longest: usize,
    pub to: Form,
    pub out: &'a mut [f64],
}

impl Task for Pieces<'_> {
    type Output = ();
    const WIDEST: bool = false;

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) {
        let Pieces { curve: Curve { layout, a }, longest, to, out } = self;
        let (len, last) = (layout.len, layout.pieces() - 1);
        let p = &mut [Ball::new(Doubles::splat(backend, 0.0)); LONGEST][..longest];
        for first in (0..=last).step_by(B::F64_LANES) {
            for (k, p) in p.iter_mut().enumerate() {
                *p = column(backend, &a[k..], len, [first, last]);
            }
            let lo = column(backend, layout.breaks, 1, [first, last]);
            let hi = column(backend, &layout.breaks[1..], 1, [first, last]);
            convert(backend, p, [layout.form, to], [lo, hi]);
            for (k, p) in p.iter().enumerate() {
                for (piece, &c) in (first..=last).zip(p.nearest().lanes()) {
                    out[piece * len + k] = c;
                }
            }
        }
    }
}

type Balls<B> = Ball<Doubles<B>>;

/// The first entry of each row from `first` on. Spare lanes repeat the last.
#[inline(always)]
fn column<B: Backend>(backend: B, rows: &[f64], len: usize, [first, last]: [usize; 2]) -> Balls<B> {
    Ball::new(Doubles::from_fn(
        backend,
        #[inline(always)]
        |lane| rows[last.min(first + lane) * len],
    ))
}

#[inline(always)]
fn convert<B: Backend>(backend: B, p: &mut [Balls<B>], [from, to]: [Form; 2], ends: [Balls<B>; 2]) {
    let one = Doubles::splat(backend, 1.0);
    if let Some(f) = basis(from) {
        for i in 0..p.len() {
            p[i] = p[i] * Ball::new(one.constant(f[i][i]));
            for k in (i + 2..p.len()).step_by(2) {
                p[i] = p[k].step(&Ball::new(one.constant(f[k][i])), &p[i]);
            }
        }
    }
    if !(from.is_scaled() && to.is_scaled()) {
        // The old variable is shift + stretch w in the new one, w.
        let ([old_origin, old_unit], [origin, unit]) =
            (frame(from, ends, one), frame(to, ends, one));
        let shift = quotient(backend, origin - old_origin, old_unit);
        let (stretch, mut power) = (quotient(backend, unit, old_unit), Ball::new(one));
        for k in 0..p.len() {
            scheme::pass(&mut p[k..], &shift);
            (p[k], power) = (p[k] * power, power * stretch);
        }
    }
    if let Some(f) = basis(to) {
        for k in (0..p.len()).rev() {
            p[k] = quotient(backend, p[k], Ball::new(one.constant(f[k][k])));
            for i in (k % 2..k).step_by(2) {
                p[i] = p[k].step(&Ball::new(one.constant(-f[k][i])), &p[i]);
            }
        }
    }
}

/// The origin and the unit of a form's variable, which is (x - origin) / unit.
#[inline(always)]
fn frame<R: Real>(form: Form, [lo, hi]: [Ball<R>; 2], one: R) -> [Ball<R>; 2] {
    match form {
        Form::Powers => [Ball::new(one.constant(0.0)), Ball::new(one)],
        Form::Local => [lo, Ball::new(one)],
        _ => {
            let unit = (hi - lo) * Ball::new(one.constant(0.5));
            [lo + unit, unit]
        }
    }
}

/// One copy of the longest operation.
#[inline(always)]
fn quotient<B: Backend>(backend: B, top: Balls<B>, bottom: Balls<B>) -> Balls<B> {
    apart(
        backend,
        #[inline(always)]
        move || top / bottom,
    )
}

#[cfg(test)]
mod tests;
