//! The interval in which roots are wanted, and whether a root that rounds to an end is inside.

use super::enclosure::{Expansion, Precision, Shifted};
use super::table::MOST_DEGREE;
use crate::arith::compensated::{two_product, two_sum};
use crate::arith::{Real, Step, two_to};
use crate::error::{Error, Result, require};
use crate::exact::{self, Dyadic};
use crate::scheme;
use crate::simd::{Backend, Doubles, Mask, fused, ones};
use arrayvec::ArrayVec;
use std::cmp::Ordering::{self, Equal, Greater, Less};

#[derive(Clone, Copy)]
pub struct Interval {
    pub lo: f64,
    pub hi: f64,
}

impl Interval {
    #[inline]
    pub fn new(lo: f64, hi: f64) -> Result<Interval> {
        let interval = Interval { lo, hi };
        interval.check().map(|()| interval)
    }

    #[inline(always)]
    pub fn check(&self) -> Result {
        require(self.lo <= self.hi, Error::Domain)
    }

    #[inline(always)]
    pub fn contains(self, x: f64) -> bool {
        self.lo <= x && x <= self.hi
    }

    #[inline(always)]
    pub fn ends_at(self, x: f64) -> bool {
        (x == self.lo) | (x == self.hi)
    }

    /// Where to search. Users put their ends on roots, of p and of its derivatives, where no sign
    /// can be proved in doubles; a little further out it can.
    #[inline(always)]
    pub fn widened(self) -> (f64, f64) {
        let (less, more) = (1.0 - two_to(-24), 1.0 + two_to(-24));
        ((self.lo * less).smaller(self.lo * more), (self.hi * less).larger(self.hi * more))
    }

    /// The lanes that are in the closed interval, and those that are on an end.
    #[inline(always)]
    pub fn locate<B: Backend>(self, x: Doubles<B>) -> (Mask<B>, Mask<B>) {
        let (lo, hi) = (x.constant(self.lo), x.constant(self.hi));
        (lo.at_most(x) & x.at_most(hi), x.equals(lo) | x.equals(hi))
    }

    /// 0 in those of the `asked` lanes whose root only rounds to an end, NaN where that cannot be
    /// decided for want of memory, and else 1.
    #[inline(always)]
    pub fn decide<B: Backend>(
        self,
        p: &[Doubles<B>],
        root: Doubles<B>,
        slope: Doubles<B>,
        asked: Mask<B>,
    ) -> Doubles<B> {
        Doubles::load(root.backend(), &self.verdicts(p, [root, slope], asked.bits()))
    }

    #[cold]
    #[inline(never)]
    fn verdicts<B: Backend>(
        self,
        p: &[Doubles<B>],
        [root, slope]: [Doubles<B>; 2],
        asked: u64,
    ) -> [f64; 8] {
        let mut verdicts = [1.0; 8];
        for lane in ones(asked) {
            let a: ArrayVec<_, { MOST_DEGREE + 1 }> = p.iter().map(|c| c.lanes()[lane]).collect();
            let verdict = self.has_solution_at(root.lanes()[lane], &a, 0.0, slope.lanes()[lane]);
            verdicts[lane] = verdict.map_or(f64::NAN, f64::from);
        }
        verdicts
    }

    /// For a root that rounds to `end`, given how it compares with that.
    pub fn admits(self, end: f64, root: Ordering) -> bool {
        (end != self.lo || root != Less) && (end != self.hi || root != Greater)
    }

    /// Whether the solution of p(x) = y that rounds to `end` is inside. No other lies between
    /// them, and p' has the `slope`'s sign there.
    #[cold]
    pub fn has_solution_at(self, end: f64, a: &[f64], y: f64, slope: f64) -> Result<bool> {
        let value = compare(a, end, y)?;
        Ok(self.admits(end, if slope > 0.0 { value.reverse() } else { value }))
    }
}

/// A double, or NaN once a step has been rounded.
#[derive(Clone)]
pub struct Unrounded(pub f64);

impl Step<f64> for Unrounded {
    #[inline(always)]
    fn step(&self, &x: &f64, addend: &Self) -> Self {
        let (product, product_error) = two_product(self.0, x);
        let (sum, sum_error) = two_sum(product, addend.0);
        let in_range = product.abs() > two_to(-900) || self.0 == 0.0 || x == 0.0;
        Unrounded(if in_range && product_error == 0.0 && sum_error == 0.0 { sum } else { f64::NAN })
    }
}

/// p(x) against y, exactly.
fn compare(a: &[f64], x: f64, y: f64) -> Result<Ordering> {
    let in_doubles = fused(
        a,
        (x, y),
        #[inline(always)]
        |a, (x, y)| {
            let Unrounded(value) = scheme::evaluate(a.len() - 1, |i| Unrounded(a[i]), &x);
            if !value.is_nan() {
                return value.partial_cmp(&y);
            }
            let mut room = [0.0; 4];
            let q = Shifted::new(a, &mut room).with_constant(two_sum(a[0], -y));
            let at = Expansion::new(q, x, Precision::Compensated);
            at.t[0].partial_cmp(&0.0).filter(|_| at.spread(0.0) < at.t[0].abs())
        },
    );
    if let Some(order) = in_doubles {
        return Ok(order);
    }
    Ok(sign(&(&exact::evaluate(a.len(), 0, &mut |i| a[i].into(), &x.into())? - &y.into())))
}

/// A real number against zero.
pub fn sign(value: &Dyadic) -> Ordering {
    if value.re.is_zero() { Equal } else { value.re.cmp(&dashu_int::IBig::ZERO) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::roots::real::enclosure::tests::product;

    #[test]
    fn a_value_that_is_lost_in_rounding_is_compared_exactly() {
        // (x - 1)^7 + 5.
        let mut a = product([[-1.0, 1.0]; 7]);
        a[0] += 5.0;
        for k in -40..=40_i32 {
            assert_eq!(compare(&a, 1.0 + f64::from(k * k * k) * 1.1e-7, 5.0), Ok(k.cmp(&0)));
        }
    }

    #[test]
    fn each_end_is_widened_a_little() {
        for x in [-3.0, 1e-9, 5.0] {
            let (lo, hi) = Interval { lo: x, hi: x }.widened();
            assert!([x - lo, hi - x].iter().all(|gap| (1e-8..1e-7).contains(&(gap / x.abs()))));
        }
    }
}
