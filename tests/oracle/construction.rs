//! Fits, splines and control points, solved exactly from their definitions.

use super::{ETA, Exact, U, exact, product};
use num_bigint::BigInt;
use num_rational::BigRational as Q;
use num_traits::{One, Signed, ToPrimitive, Zero};

fn rational(value: f64) -> Q {
    Q::from_float(value).unwrap_or_else(|| panic!("{value} has no exact value"))
}

fn whole(n: usize) -> Q {
    Q::from_integer(n.into())
}

fn difference(a: f64, b: f64) -> Exact {
    &exact(a) - &exact(b)
}

/// Each row ends in its right side. Returns the unknowns' numerators and their positive denominator,
/// or None if the system is singular. The elimination is Bareiss's, whose divisions are exact.
fn solve(rows: &[Vec<Exact>]) -> Option<(Vec<BigInt>, BigInt)> {
    let integers = |row: &Vec<Exact>| {
        let low = row.iter().map(|entry| entry.1).min().unwrap();
        row.iter().map(|entry| &entry.0 << (entry.1 - low)).collect::<Vec<BigInt>>()
    };
    let (mut rows, n, mut last) =
        (rows.iter().map(integers).collect::<Vec<_>>(), rows.len(), BigInt::one());
    for k in 0..n {
        let nonzero = (k..n).find(|&i| !rows[i][k].is_zero())?;
        rows.swap(k, nonzero);
        let pivot = rows[k].clone();
        for (_, row) in rows.iter_mut().enumerate().filter(|&(i, _)| i != k) {
            for j in k + 1..=n {
                row[j] = (&row[j] * &pivot[k] - &row[k] * &pivot[j]) / &last;
            }
        }
        last = pivot[k].clone();
    }
    Some((rows.iter().map(|row| &row[n] * last.signum()).collect(), last.abs()))
}

fn solution(rows: &[Vec<Exact>]) -> Vec<Q> {
    let (tops, bottom) = solve(rows).expect("a regular system");
    tops.into_iter().map(|top| Q::new(top, bottom.clone())).collect()
}

/// The data of a fit. Forms are numbered as in horner.h, and no weights stand for ones.
#[derive(Clone, Copy, Debug)]
pub struct Fit<'a> {
    pub form: i32,
    pub ends: [f64; 2],
    pub x: &'a [f64],
    pub y: &'a [f64],
    pub weights: &'a [f64],
}

impl Fit<'_> {
    fn points(&self) -> impl Iterator<Item = [f64; 3]> {
        let point = |j: usize| [self.x[j], self.y[j], *self.weights.get(j).unwrap_or(&1.0)];
        (0..self.x.len()).map(point).filter(|point| point[2] != 0.0)
    }

    /// The form's variable is `from(x) / unit()`.
    fn from(&self, x: f64) -> Exact {
        match self.form {
            0 => exact(x),
            1 => difference(x, self.ends[0]),
            _ => &difference(x, self.ends[0]) + &difference(x, self.ends[1]),
        }
    }

    fn unit(&self) -> Exact {
        if self.form < 2 { exact(1.0) } else { difference(self.ends[1], self.ends[0]) }
    }

    /// The first `len` functions of the basis, all times one number that clears their denominators.
    /// That number is thus the first entry.
    fn basis(&self, x: f64, len: usize) -> Vec<Exact> {
        let (v, unit, mut f) = (self.from(x), self.unit(), vec![exact(1.0)]);
        for k in 1..len {
            let (n, mut next) = (k as f64, &v * &f[k - 1]);
            if self.form >= 3 && k > 1 {
                let [up, down] = if self.form == 3 { [2.0, 1.0] } else { [n + n - 1.0, n - 1.0] };
                next = &(&next * up) - &(&(&f[k - 2] * &unit) * down);
            }
            let divisor = &unit * if self.form == 4 { n } else { 1.0 };
            f = f.iter().map(|f| f * &divisor).chain([next]).collect();
        }
        f
    }

    /// That each coefficient is one of the two doubles around the exact one, and is the exact one if
    /// that is a double. `found` is None for a fit that overflowed.
    pub fn check(&self, len: usize, found: Option<&[f64]>) {
        let mut rows = vec![vec![Exact::default(); len + 1]; len];
        for [x, y, weight] in self.points() {
            let mut f = self.basis(x, len);
            f.push(&f[0] * y);
            for (row, factor) in rows.iter_mut().zip(&f) {
                let factor = factor * weight;
                row.iter_mut().zip(&f).for_each(|(sum, f)| *sum = &*sum + &(&factor * f));
            }
        }
        let (tops, bottom) = solve(&rows).expect("enough distinct x");
        let (tops, bottom) = (tops.into_iter().map(|top| Exact(top, 0)), Exact(bottom, 0));
        let Some(found) = found else {
            let largest = &bottom * f64::MAX;
            return assert!(tops.into_iter().any(|top| top.abs() > largest), "{self:?}");
        };
        for (k, (top, c)) in tops.zip(found).enumerate() {
            let above = *c == -f64::MAX || &bottom * c.next_down() < top;
            let below = *c == f64::MAX || top < &bottom * c.next_up();
            assert!(c.is_finite() && above && below, "coefficient {k} of {found:?} for {self:?}");
        }
    }

    /// That `found` is the sum of squares for `a`, with each difference in twice the precision.
    pub fn check_residual(&self, a: &[f64], found: f64) {
        // Beside that sum, the same of |y| + sum |a[k] f[k]|.
        let (mut sums, common) = ([exact(0.0), exact(0.0)], self.basis(0.0, a.len()).remove(0));
        for [x, y, weight] in self.points() {
            let mut rest = &common * -y;
            let mut size = rest.abs();
            for term in self.basis(x, a.len()).iter().zip(a).map(|(f, &c)| f * c) {
                (rest, size) = (&rest + &term, &size + &term.abs());
            }
            for (sum, value) in sums.iter_mut().zip([rest, size]) {
                *sum = &*sum + &(&(&value * &value) * weight);
            }
        }
        // The differences are off by a vector of norm at most noise sqrt(scale), which moves the sum
        // by at most u sum + 2 noise^2 scale / u. Then their squares round a few times.
        let ([sum, scale], common) = (sums, &common * &common);
        let noise = 16.0 * (a.len() * a.len()) as f64 * U * U;
        let rounding = &(&sum * (9.0 * U)) + &(&common * (64.0 * ETA));
        let bound = &rounding + &(&scale * (2.0 * noise * noise / U));
        let is_close = match found {
            f64::INFINITY => &sum + &bound >= &common * f64::MAX,
            _ => (&sum - &(&common * found)).abs() <= bound,
        };
        assert!(is_close, "a residual of {found:e} for {self:?}");
    }
}

/// That the errors of a row, each times `width` to its power, add up to no more than `bound`, beyond
/// one rounding of each entry.
fn check_row(row: &[f64], truth: &[Q], width: f64, bound: f64) {
    let nearest = |value: Q| value.abs().to_f64().unwrap();
    let excess = |((&c, truth), k): ((&f64, &Q), i32)| {
        (nearest(rational(c) - truth) - U * c.abs()).max(0.0) * width.powi(k)
    };
    let error: f64 = row.iter().zip(truth).zip(0..).map(excess).sum();
    assert!(error <= bound, "{row:?} is off by {error:e}, and {bound:e} is allowed");
}

/// The manual's bound for rows of `len` from data of this size.
fn in_twice_the_precision(len: usize, size: f64) -> f64 {
    4f64.powi(len as i32) * 4.0 * U * U * size
}

/// The slopes at the points of a spline with two continuous derivatives.
fn smooth_slopes(kind: i32, x: &[f64], y: &[f64], given: [f64; 2]) -> Vec<Q> {
    let (n, last) = (x.len(), x.len() - 2);
    let width = |i: usize| difference(x[i + 1], x[i]);
    // Piece i's second derivative at its start and its end, and its third, as forms in the slopes.
    // Each is given with its denominator.
    let derivative = |i: usize, which: usize| {
        let [left, right, rise] = [[-4.0, -2.0, -6.0], [2.0, 4.0, 6.0], [1.0, 1.0, 2.0]][which];
        let (h, mut row) = (width(i), vec![Exact::default(); n + 1]);
        (row[i], row[i + 1], row[n]) = (&h * left, &h * right, &difference(y[i + 1], y[i]) * rise);
        (row, if which == 2 { &(&h * &h) * &h } else { &h * &h })
    };
    let equal = |(a, under_a): (Vec<Exact>, Exact), (b, under_b): (Vec<Exact>, Exact)| {
        a.iter().zip(&b).map(|(a, b)| &(a * &under_b) - &(b * &under_a)).collect::<Vec<_>>()
    };
    let form = |terms: [(usize, f64); 2]| {
        let mut row = vec![Exact::default(); n + 1];
        terms.into_iter().for_each(|(j, value)| row[j] = exact(value));
        row
    };
    let mut rows: Vec<_> =
        (0..last).map(|i| equal(derivative(i, 1), derivative(i + 1, 0))).collect();
    rows.extend(match (kind, n) {
        (2, _) => [form([(0, 1.0), (n, given[0])]), form([(n - 1, 1.0), (n, given[1])])],
        (1, _) | (_, 2) => [derivative(0, 0).0, derivative(last, 1).0],
        (3, _) => [form([(0, 1.0), (n - 1, -1.0)]), equal(derivative(0, 0), derivative(last, 1))],
        (_, 3) => [derivative(0, 2).0, derivative(1, 2).0],
        _ => [0, last - 1].map(|i| equal(derivative(i, 2), derivative(i + 1, 2))),
    });
    solution(&rows)
}

/// Fritsch and Butland's slopes, from the widths and the secants.
fn monotone_slopes(h: &[Q], m: &[Q]) -> Vec<Q> {
    let last = h.len() - 1;
    if last == 0 {
        return vec![m[0].clone(); 2];
    }
    let inner = |i: usize| {
        if !(&m[i] * &m[i + 1]).is_positive() {
            return Q::zero();
        }
        let (a, b) = (&h[i] + whole(2) * &h[i + 1], whole(2) * &h[i] + &h[i + 1]);
        (&a + &b) / (a / &m[i] + b / &m[i + 1])
    };
    let end = |i: usize, j: usize| {
        let slope = ((whole(2) * &h[i] + &h[j]) * &m[i] - &h[i] * &m[j]) / (&h[i] + &h[j]);
        let limit = whole(3) * &m[i];
        slope.clamp(limit.clone().min(Q::zero()), limit.max(Q::zero()))
    };
    [end(0, 1)].into_iter().chain((0..last).map(inner)).chain([end(last, last - 1)]).collect()
}

/// Kinds are numbered as in horner.h. The bound is the manual's.
pub fn check_spline(kind: i32, x: &[f64], y: &[f64], given: [f64; 2], a: &[f64]) {
    let steps = |v: &[f64]| v.windows(2).map(|v| rational(v[1]) - rational(v[0])).collect();
    let (h, rises): (Vec<Q>, Vec<Q>) = (steps(x), steps(y));
    let m: Vec<Q> = rises.iter().zip(&h).map(|(rise, h)| rise / h).collect();
    let slopes = if kind == 4 { monotone_slopes(&h, &m) } else { smooth_slopes(kind, x, y, given) };
    let steepest = m.iter().chain(&slopes).map(|m| m.abs().to_f64().unwrap()).fold(0.0, f64::max);
    let (last, width) = (h.len() - 1, |i: usize| x[i + 1] - x[i]);
    for (i, row) in a.chunks(4).enumerate() {
        let cube = (&slopes[i] + &slopes[i + 1] - whole(2) * &m[i]) / &h[i];
        let square = (&m[i] - &slopes[i]) / &h[i] - &cube;
        let truth = [rational(y[i]), slopes[i].clone(), square, cube / &h[i]];
        let stretch = match kind {
            0 if last > 1 && i == 0 => (width(0) / width(1)).max(1.0),
            0 if last > 1 && i == last => (width(last) / width(last - 1)).max(1.0),
            _ => 1.0,
        };
        assert_eq!(row[0], y[i]);
        check_row(row, &truth, width(i), 64.0 * U * steepest * width(i) * stretch);
    }
}

pub fn check_hermite(x: &[f64], y: &[f64], a: &[f64]) {
    let (count, orders) = (x.len(), y.len() / x.len());
    // The k-th derivative of x^n is this times x^(n - k).
    let falling = |n: usize, k: usize| (0..k).map(|j| n as f64 - j as f64).product::<f64>();
    for (i, row) in a.chunks(2 * orders).enumerate() {
        let (mut rows, mut size) = (Vec::new(), 0.0);
        for (k, j) in (0..orders).flat_map(|k| [(k, i), (k, i + 1)]) {
            let (at, value) = (difference(x[j], x[i]), y[k * count + j]);
            let term = |n: usize| (k..n).fold(exact(falling(n, k)), |term, _| &term * &at);
            rows.push((0..2 * orders).map(term).chain([exact(value)]).collect());
            size = f64::max(size, value.abs() * (x[i + 1] - x[i]).powi(k as i32) / falling(k, k));
        }
        check_row(row, &solution(&rows), x[i + 1] - x[i], in_twice_the_precision(2 * orders, size));
    }
}

/// The piece from `knots[len - 1]` to `knots[len]`, which has `len` control values and twice as many
/// knots. By Cox and de Boor's recurrence, on polynomials in x less the piece's start.
pub fn check_span(knots: &[f64], control: &[f64], row: &[f64]) {
    let len = control.len();
    let t: Vec<Q> = knots.iter().map(|&t| rational(t) - rational(knots[len - 1])).collect();
    let mut splines: Vec<Vec<Q>> = (0..=len).map(|i| vec![whole((i + 1 == len).into())]).collect();
    for degree in 1..len {
        let ramp = |spline: &[Q], zero: &Q, one: &Q| {
            let slope = if zero == one { Q::zero() } else { (one - zero).recip() };
            product(spline, &[-zero * &slope, slope])
        };
        let raised = |i: usize| {
            let up = ramp(&splines[i], &t[i], &t[i + degree]);
            let down = ramp(&splines[i + 1], &t[i + degree + 1], &t[i + 1]);
            up.into_iter().zip(down).map(|(up, down)| up + down).collect()
        };
        splines = (0..len).map(raised).chain([vec![Q::zero(); degree + 1]]).collect();
    }
    let sum = |k: usize| splines.iter().zip(control).map(|(b, &c)| &b[k] * rational(c)).sum();
    let (truth, size) = ((0..len).map(sum), control.iter().fold(0.0, |size, c| c.abs().max(size)));
    let bound = in_twice_the_precision(len, size);
    check_row(row, &truth.collect::<Vec<Q>>(), knots[len] - knots[len - 1], bound);
}

pub fn check_bspline(knots: &[f64], control: &[f64], breaks: &[f64], a: &[f64]) {
    let len = knots.len() - control.len();
    let mut distinct = knots[len - 1..=control.len()].to_vec();
    distinct.dedup();
    assert_eq!((breaks, a.len()), (&distinct[..], (distinct.len() - 1) * len));
    let spans = knots.windows(2 * len).zip(control.windows(len));
    for ((knots, control), row) in spans.filter(|(t, _)| t[len - 1] < t[len]).zip(a.chunks(len)) {
        check_span(knots, control, row);
    }
}

/// A Bézier segment is a B-spline with all its knots at its ends.
pub fn check_bezier(breaks: &[f64], control: &[f64], a: &[f64]) {
    let len = control.len() / (breaks.len() - 1);
    for ((ends, control), row) in breaks.windows(2).zip(control.chunks(len)).zip(a.chunks(len)) {
        check_span(&[vec![ends[0]; len], vec![ends[1]; len]].concat(), control, row);
    }
}
