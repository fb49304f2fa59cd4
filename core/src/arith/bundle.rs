//! Several independent numbers as one. A formula on a bundle interleaves their chains of dependent
//! steps, which are often too long for a processor to overlap by itself.

use super::{Real, each};
use std::ops::{Add, Div, Mul, Neg, Sub};

#[derive(Clone, Copy)]
pub struct Bundle<R, const K: usize>(pub [R; K]);

/// A bundle whose entry `$k` is `$entry`.
macro_rules! bundle {
    ($k:ident => $entry:expr) => {
        $crate::arith::bundle::Bundle::from_fn(
            #[inline(always)]
            |$k| $entry,
        )
    };
}
pub(crate) use bundle;

impl<R: Copy, const K: usize> Bundle<R, K> {
    /// The usual sizes have no loop. A task has thousands of these, and unrolling them one by one
    /// would take the compiler longer than all else.
    #[inline(always)]
    pub fn from_fn(entry: impl Fn(usize) -> R) -> Self {
        if const { K > 4 } {
            return Bundle(each(entry));
        }
        let mut entries = [entry(0); K];
        if const { K > 1 } {
            entries[1] = entry(1);
        }
        if const { K > 2 } {
            entries[2] = entry(2);
        }
        if const { K > 3 } {
            entries[3] = entry(3);
        }
        Bundle(entries)
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident),*) => {$(
        impl<R: Real, const K: usize> $operator for Bundle<R, K> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                bundle!(k => self.0[k].$method(other.0[k]))
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul, Div div);

impl<R: Real, const K: usize> Neg for Bundle<R, K> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        bundle!(k => -self.0[k])
    }
}

impl<R: Real, const K: usize> Real for Bundle<R, K> {
    #[inline(always)]
    fn constant(self, value: f64) -> Self {
        Bundle([self.0[0].constant(value); K])
    }
    #[inline(always)]
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        bundle!(k => self.0[k].mul_add(factor.0[k], addend.0[k]))
    }
    #[inline(always)]
    fn abs(self) -> Self {
        bundle!(k => self.0[k].abs())
    }
    #[inline(always)]
    fn sqrt(self) -> Self {
        bundle!(k => self.0[k].sqrt())
    }
    #[inline(always)]
    fn if_below(self, limit: Self, then: Self, otherwise: Self) -> Self {
        bundle!(k => self.0[k].if_below(limit.0[k], then.0[k], otherwise.0[k]))
    }
}
