//! Counts real roots by Sturm's theorem, and so checks that a list of them is complete and rounded
//! correctly.

use super::{Exact, exact};
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{Signed, Zero};

/// A positive multiple of minus the remainder.
fn next_in_chain(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let (mut r, leading) = (a.to_vec(), &b[b.len() - 1]);
    while r.len() >= b.len() {
        let (top, shift) = (r[r.len() - 1].clone() * leading.signum(), r.len() - b.len());
        r.iter_mut().for_each(|c| *c *= leading.abs());
        r[shift..].iter_mut().zip(b).for_each(|(c, b)| *c -= &top * b);
        while r.last().is_some_and(Zero::is_zero) {
            r.pop();
        }
    }
    let content = r.iter().fold(BigInt::zero(), |content, c| content.gcd(c));
    r.iter().map(|c| -c / &content).collect()
}

fn derivative(p: &[BigInt]) -> Vec<BigInt> {
    p.iter().enumerate().skip(1).map(|(i, c)| c * i).collect()
}

/// A place on the line that no root can have: just beside a number, or beyond all.
#[derive(Clone)]
struct Cut {
    at: Option<Exact>,
    to_the_right: bool,
}

impl Cut {
    fn beside(x: f64, to_the_right: bool) -> Cut {
        match x.is_finite() {
            true => Cut { at: Some(exact(x)), to_the_right },
            false => Cut { at: None, to_the_right: x > 0.0 },
        }
    }

    /// Where the numbers that round to x end, on one side.
    fn of_rounding(x: f64, to_the_right: bool) -> Cut {
        let next = if to_the_right { x.next_up() } else { x.next_down() };
        if next == x {
            return Cut::beside(x, to_the_right);
        }
        let value =
            |x: f64| if x.is_finite() { exact(x) } else { Exact((x.signum() as i8).into(), 1024) };
        let takes_the_tie = x.to_bits().is_multiple_of(2);
        Cut {
            at: Some(&(&value(x) + &value(next)) * 0.5),
            to_the_right: to_the_right == takes_the_tie,
        }
    }

    fn is_positive(&self, p: &[BigInt]) -> bool {
        let Some(x) = &self.at else {
            return p[p.len() - 1].is_positive() == (self.to_the_right || p.len() % 2 == 1);
        };
        match p.iter().rfold(Exact::default(), |sum, c| &(&sum * x) + &Exact(c.clone(), 0)).0.sign()
        {
            Sign::NoSign => self.is_positive(&derivative(p)) == self.to_the_right,
            sign => sign == Sign::Plus,
        }
    }
}

/// The chains of a(x) - y. Each ends in gcd(p, p'), which has every root once less, and starts the
/// next.
pub struct Sturm(Vec<Vec<Vec<BigInt>>>);

impl Sturm {
    pub fn new(a: &[f64], y: f64) -> Sturm {
        let mut a: Vec<_> = a.iter().map(|&c| exact(c)).collect();
        a[0] = &a[0] - &exact(y);
        while a.pop_if(|c| c.is_zero()).is_some() {}
        let lowest = a.iter().filter(|c| !c.is_zero()).map(|c| c.1).min().unwrap();
        let integer = |Exact(m, e)| if m.is_zero() { m } else { m << (e - lowest) };
        Sturm::of_integers(a.into_iter().map(integer).collect())
    }

    /// The last is not zero.
    pub fn of_integers(mut p: Vec<BigInt>) -> Sturm {
        let mut chains = Vec::new();
        while p.len() > 1 {
            let (mut q, mut chain) = (derivative(&p), vec![p.clone()]);
            while !q.is_empty() {
                chain.push(q.clone());
                let r = next_in_chain(&p, &q);
                (p, q) = (q, r);
            }
            chains.push(chain);
        }
        Sturm(chains)
    }

    /// Falls by one at each root, counted with multiplicity.
    fn changes(&self, cut: &Cut) -> usize {
        let of_chain = |chain: &Vec<Vec<BigInt>>| {
            let signs: Vec<_> = chain.iter().map(|p| cut.is_positive(p)).collect();
            signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
        };
        self.0.iter().map(of_chain).sum()
    }

    /// The roots in [lo, hi].
    pub fn count(&self, lo: f64, hi: f64) -> usize {
        self.changes(&Cut::beside(lo, false)) - self.changes(&Cut::beside(hi, true))
    }

    /// Whether root k of those in [lo, hi] rounds to `roots[k]`, for each k.
    pub fn begins_with(&self, roots: &[f64], lo: f64, hi: f64) -> bool {
        let first = self.changes(&Cut::beside(lo, false));
        let rounds_to = |(k, &x): (usize, &f64)| {
            let [before, after] =
                [false, true].map(|side| self.changes(&Cut::of_rounding(x, side)));
            x.to_bits() != (-0f64).to_bits() && (after + 1..=before).contains(&(first - k))
        };
        roots.len() <= self.count(lo, hi)
            && roots.iter().all(|x| !x.is_nan())
            && roots.iter().enumerate().all(rounds_to)
    }

    /// Whether a root in [lo, hi] is too large for a double.
    pub fn overflows(&self, lo: f64, hi: f64) -> bool {
        let beyond = |end: f64| {
            self.changes(&Cut::of_rounding(end, false)) > self.changes(&Cut::of_rounding(end, true))
        };
        lo < hi && [lo, hi].into_iter().any(|end| end.is_infinite() && beyond(end))
    }
}

/// Asserts that `found` are the roots in [lo, hi], or None just if one of them overflows.
pub fn check_roots(a: &[f64], lo: f64, hi: f64, found: Option<&[f64]>) {
    let sturm = Sturm::new(a, 0.0);
    let right = match found {
        Some(roots) => {
            roots.len() == sturm.count(lo, hi)
                && sturm.begins_with(roots, lo, hi)
                && !sturm.overflows(lo, hi)
        }
        None => sturm.overflows(lo, hi),
    };
    assert!(right, "{a:?} in [{lo:?}, {hi:?}]: {found:?}");
}

/// Asserts that x is the least solution of a(x) = y in [lo, hi], or NaN just if there is none.
pub fn check_inverse(a: &[f64], lo: f64, hi: f64, y: f64, x: f64) {
    let right = match y.is_finite().then(|| Sturm::new(a, y)) {
        Some(sturm) if sturm.count(lo, hi) > 0 => sturm.begins_with(&[x], lo, hi),
        _ => x.is_nan(),
    };
    assert!(right, "{a:?} = {y:?} in [{lo:?}, {hi:?}]: {x:?}");
}
