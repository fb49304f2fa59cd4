//! The coefficients of one level of the cascade: a derivative of each polynomial.

use super::{Cascade, MOST_DEGREE, ROOM};
use crate::arith::Real;
use crate::arith::bundle::{Bundle, bundle};
use crate::arith::compensated::two_product;
use crate::roots::real::enclosure::{Lanes, Precision};
use crate::simd::{Backend, Doubles};
use arrayvec::ArrayVec;

/// A group's polynomials at one level.
#[derive(Clone, Copy)]
pub struct Level<'a, B: Backend> {
    degree: usize,
    heads: &'a [Doubles<B>],
    /// Empty where the heads are exact, or the precision is plain.
    tails: &'a [Doubles<B>],
}

impl<'a, B: Backend> Level<'a, B> {
    #[inline(always)]
    pub fn exact(heads: &'a [Doubles<B>]) -> Self {
        Level { degree: heads.len() - 1, heads, tails: &[] }
    }

    #[inline(always)]
    pub fn coefficients(self) -> &'a [Doubles<B>] {
        &self.heads[..=self.degree]
    }
}

impl<B: Backend> Lanes<Doubles<B>> for Level<'_, B> {
    #[inline(always)]
    fn degree(self) -> usize {
        self.degree
    }
    #[inline(always)]
    fn head(self, i: usize) -> Doubles<B> {
        self.heads[i]
    }
    #[inline(always)]
    fn tail(self, i: usize) -> Option<Doubles<B>> {
        self.tails.get(i).copied()
    }
}

impl<B: Backend, const K: usize> Lanes<Bundle<Doubles<B>, K>> for Bundle<Level<'_, B>, K> {
    #[inline(always)]
    fn degree(self) -> usize {
        self.0[0].degree()
    }
    #[inline(always)]
    fn head(self, i: usize) -> Bundle<Doubles<B>, K> {
        bundle!(k => self.0[k].heads[i])
    }
    #[inline(always)]
    fn tail(self, i: usize) -> Option<Bundle<Doubles<B>, K>> {
        if self.0[0].tail(i).is_some() { Some(bundle!(k => self.0[k].tails[i])) } else { None }
    }
}

pub type Pool<B> = ArrayVec<Doubles<B>, ROOM>;

/// Each group's coefficients, padded to at least four.
pub struct Coefficients<B: Backend> {
    heads: Pool<B>,
    tails: Pool<B>,
    degree: usize,
}

impl<B: Backend> Coefficients<B> {
    #[inline(always)]
    pub fn new() -> Self {
        Coefficients { heads: Pool::new(), tails: Pool::new(), degree: 0 }
    }

    #[inline(always)]
    pub fn of(&self, group: usize) -> Level<'_, B> {
        let len = self.degree.max(3) + 1;
        let tails = if self.tails.is_empty() { &[][..] } else { &self.tails[group * len..][..len] };
        Level { degree: self.degree, heads: &self.heads[group * len..][..len], tails }
    }
}

impl<B: Backend> Cascade<B> {
    /// Sets the level to the derivative of order k over k!, which has this degree.
    #[inline(always)]
    pub(super) fn differentiate(&mut self, degree: usize) {
        let k = self.degree - degree;
        let with_tails = self.precision == Precision::Compensated;
        let level = &mut self.level;
        level.degree = degree;
        level.heads.clear();
        level.tails.clear();
        for g in 0..self.groups.len() {
            let a = &self.input[g * (self.degree + 1) + k..][..degree + 1];
            for (i, &binomial) in BINOMIALS[k][..degree.max(3) + 1].iter().enumerate() {
                let (head, tail) = match a.get(i) {
                    Some(&c) => two_product(c, c.constant(binomial)),
                    None => (a[0].constant(0.0), a[0].constant(0.0)),
                };
                level.heads.push(head);
                if with_tails {
                    level.tails.push(tail);
                }
            }
        }
    }
}

/// `BINOMIALS[k][i]` is C(k + i, k). Those in use are exact.
static BINOMIALS: [[f64; MOST_DEGREE + 1]; MOST_DEGREE] = {
    let mut table = [[1.0; MOST_DEGREE + 1]; MOST_DEGREE];
    let mut entry = MOST_DEGREE + 1;
    while entry < MOST_DEGREE * (MOST_DEGREE + 1) {
        let (k, i) = (entry / (MOST_DEGREE + 1), entry % (MOST_DEGREE + 1));
        if i > 0 {
            table[k][i] = table[k - 1][i] + table[k][i - 1];
        }
        entry += 1;
    }
    table
};

#[test]
fn a_compensated_derivative_has_exact_coefficients() {
    use crate::{arith::two_to, roots::real::enclosure::Expansion};
    // 3 times 0.1 is rounded, and the slope of 0.1 x^3 - (3 * 0.1) x at 1 is just that error.
    let (a, backend) = ([0.0, -(3.0 * 0.1), 0.0, 0.1], pulp::Scalar::new());
    let mut cascade = Cascade::new();
    cascade.reset(3, Precision::Compensated);
    cascade.add(|i| Doubles::splat(backend, a[i]), (0.0, 2.0));
    cascade.differentiate(2);
    let (q, x) = (cascade.level.of(0), Doubles::splat(backend, 1.0));
    let alone = Expansion::new(q, x, Precision::Compensated).t[0];
    let bundled = Expansion::new(Bundle([q]), Bundle([x]), Precision::Compensated).t[0].0[0];
    assert_eq!([alone.lanes()[0], bundled.lanes()[0]], [-two_to(-55); 2]);
}
