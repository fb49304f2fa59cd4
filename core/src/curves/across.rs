//! The vector code for several curves and their derivatives at one point. Lanes hold curves.

use super::basis::Powers;
use super::curve::{Form, Layout, Stack};
use super::derivs::{ANY_LEN, LOW_ORDERS, Place, Slot, by_x, carefully, doubts, expand, in_orders};
use super::outside::Outside;
use crate::arith::bundle::Bundle;
use crate::arith::{Real, each};
use crate::boundary::Output;
use crate::scheme::Basis;
use crate::simd::transpose::Transpose;
use crate::simd::{Backend, Doubles, Task, dispatch};
use std::marker::PhantomData;

/// One piece's rows, and the output.
pub struct Rows<'a> {
    rows: Transpose<'a>,
    /// 0 in a form without t.
    rate: f64,
}

impl<'a> Rows<'a> {
    /// For rows of two or more, and no more orders than that or [`LOW_ORDERS`].
    #[inline(always)]
    pub fn new(
        stack: &Stack<'a>,
        piece: usize,
        rate: f64,
        out: Output<'a, f64>,
        orders: usize,
    ) -> Self {
        let shape = [stack.curves, stack.layout.pieces(), stack.layout.len];
        Rows { rows: Transpose::new(stack.a, shape, piece, out, orders), rate }
    }

    /// At a finite variable. Bit c % 64 of the result says that curve c is in doubt.
    #[inline(always)]
    pub fn sum<F: Basis>(&mut self, variable: f64) -> u64 {
        in_orders!(F, self.rows.results(), N => dispatch(Across::<F, N, ANY_LEN>(self, variable, PhantomData)))
    }

    /// [`Self::sum`] in a form without t, which leaves no doubt.
    #[inline(always)]
    pub fn sum_plainly(&mut self, variable: f64) {
        // A robot's quintics and cubics get straight-line code.
        let doubtful = match (self.rows.len(), self.rows.results()) {
            (6, 3) => dispatch(Across::<Powers, 3, 6>(self, variable, PhantomData)),
            (6, 2) => dispatch(Across::<Powers, 2, 6>(self, variable, PhantomData)),
            (4, 3) => dispatch(Across::<Powers, 3, 4>(self, variable, PhantomData)),
            (4, 2) => dispatch(Across::<Powers, 2, 4>(self, variable, PhantomData)),
            _ => self.sum::<Powers>(variable),
        };
        if doubtful != 0 {
            self.mend(variable, doubtful);
        }
    }

    #[cold]
    #[inline(never)]
    fn mend(&mut self, x: f64, doubtful: u64) {
        let (len, orders) = (self.rows.len(), self.rows.results());
        let layout =
            Layout { form: Form::Powers, outside: Outside::Extend, breaks: &[-1.0, 1.0], len };
        for column in (0..self.rows.out().columns()).filter(|c| doubtful >> (c % 64) & 1 == 1) {
            let (curve, out) = (layout.with(self.rows.row(column)), &mut self.rows.out());
            let place = Place { x, piece: 0, flat: false };
            carefully(&curve, place, Slot { out, column, row: 0, step: 1, orders });
        }
    }
}

/// Two words, which travel in registers.
struct Across<'a, 'b, F, const ORDERS: usize, const LEN: usize>(
    &'a mut Rows<'b>,
    f64,
    PhantomData<F>,
);

impl<F: Basis, const ORDERS: usize, const LEN: usize> Task for Across<'_, '_, F, ORDERS, LEN> {
    type Output = u64;
    // Series come in threes, for x, y and z.
    const WIDEST: bool = !F::THREE_TERMS && ORDERS < LOW_ORDERS;

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) -> u64 {
        let Across(&mut Rows { ref mut rows, rate }, variable, _) = self;
        assert!(if LEN == ANY_LEN { rows.len() > 1 } else { rows.len() == LEN });
        assert!(ORDERS == LOW_ORDERS || rows.results() == ORDERS);
        let len = if LEN == ANY_LEN { rows.len() } else { LEN };
        let has_rate = LEN == ANY_LEN && ORDERS > 1 && (F::THREE_TERMS || rate.to_bits() != 0);
        let (t, mut doubtful) = (Bundle([Doubles::splat(backend, variable)]), 0);
        let rate = if has_rate { Some(t.constant(rate * F::STRETCH)) } else { None };
        rows.each::<B, ORDERS>(
            backend,
            #[inline(always)]
            |rows, first| {
                // Plain Horner's scheme is in doubt only on padded rows, which this finds without waiting.
                let in_doubt = F::THREE_TERMS || has_rate || rows.pair(len - 2)[1][0].any_zero();
                let taylor = expand::<F, _, ORDERS, LEN>(
                    len,
                    #[inline(always)]
                    |k| {
                        let [low, high] = rows.pair(k);
                        [Bundle(low), Bundle(high)]
                    },
                    t,
                );
                let y = by_x(taylor, rate);
                if in_doubt {
                    doubtful |= doubts::<F, B, 1, ORDERS>(y, has_rate).rotate_left(first as u32);
                }
                each(
                    #[inline(always)]
                    |m| y[m].0[0],
                )
            },
        );
        doubtful
    }
}
