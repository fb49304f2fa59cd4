//! Each curve's recurrence along a strip whose points have been located.

use super::locate::{BLOCK, Located, load};
use crate::arith::Real;
use crate::arith::bundle::Bundle;
use crate::boundary::Strip;
use crate::curves::basis::{expansion, in_basis};
use crate::curves::curve::Stack;
use crate::curves::derivs::{LOW_ORDERS, Slot, by_x, carefully, doubts};
use crate::curves::overflow::Mender;
use crate::scheme::Basis;
use crate::simd::gather::write;
use crate::simd::{Backend, Doubles, Task, dispatch, ones};
use std::marker::PhantomData;

/// Fills the rows of up to [`LOW_ORDERS`] orders, for rows of two or more coefficients.
pub fn all(stack: &Stack, located: &Located, out: &mut Strip<f64>, orders: usize) {
    let strip = Work { stack, located, out, orders };
    in_basis!(stack.layout.form, F => match orders {
        1 => dispatch(Sums::<F, 1, 4>(strip, PhantomData)),
        2 => dispatch(Sums::<F, 2, 2>(strip, PhantomData)),
        3 => dispatch(Sums::<F, 3, 2>(strip, PhantomData)),
        _ => dispatch(Sums::<F, LOW_ORDERS, 1>(strip, PhantomData)),
    })
}

struct Work<'a, 'b> {
    stack: &'a Stack<'a>,
    located: &'a Located,
    out: &'a mut Strip<'b, f64>,
    orders: usize,
}

/// With `K` vectors in flight, which divide a block.
struct Sums<'a, 'b, F, const ORDERS: usize, const K: usize>(Work<'a, 'b>, PhantomData<F>);

impl<F: Basis, const ORDERS: usize, const K: usize> Task for Sums<'_, '_, F, ORDERS, K> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) {
        let Work { stack, located, out, orders } = self.0;
        let orders = if ORDERS < LOW_ORDERS { ORDERS } else { orders };
        let (len, curves, count, shared) =
            (stack.layout.len, stack.curves, out.columns(), located.shared);
        let has_rate = ORDERS > 1 && (F::THREE_TERMS || stack.layout.form.is_scaled());
        assert!(len > 1);
        for c in 0..curves {
            let (curve, mut doubtful) = (stack.curve(c), 0u128);
            let mut rows = out.rows_apart::<ORDERS>(c, curves, orders);
            let mut j = 0;
            while j < count {
                let t = Bundle::<Doubles<B>, K>(load(backend, &located.variables[j..]));
                let taylor = if shared >> (j / (BLOCK * B::F64_LANES)) & 1 == 1 {
                    let row = curve.row(located.pieces.get(j));
                    expansion::<F, _, ORDERS>(
                        len - 1,
                        #[inline(always)]
                        |k| [t.constant(row[k]), t.constant(row[k + 1])],
                        [t; ORDERS],
                    )
                } else {
                    let rows = located.pieces.gather(backend, j, curve.a, [len, len]);
                    expansion::<F, _, ORDERS>(
                        len - 1,
                        #[inline(always)]
                        |k| {
                            let [low, high] = rows.pair(k);
                            [Bundle(low), Bundle(high)]
                        },
                        [t; ORDERS],
                    )
                };
                let y = match has_rate {
                    true => by_x(
                        taylor,
                        Some(Bundle(load(backend, &located.rates[j..])) * t.constant(F::STRETCH)),
                    ),
                    false => by_x(taylor, None),
                };
                for (m, y) in y.into_iter().enumerate() {
                    if m < orders {
                        write(rows[m].after(j), y.0);
                    }
                }
                if let lanes @ 1.. = doubts::<F, B, K, ORDERS>(t, y, has_rate) {
                    doubtful |= u128::from(lanes) << j;
                }
                j += K * B::F64_LANES;
            }
            if doubtful != 0 {
                mend(Work { stack, located, out, orders }, c, doubtful);
            }
        }
    }
}

/// Bit j of `doubtful` says that point j of curve `c` needs a second look.
#[cold]
#[inline(never)]
fn mend(Work { stack, located, out, orders }: Work, c: usize, doubtful: u128) {
    let (curve, count) = (stack.curve(c), out.columns());
    let mut mender = Mender::new(&curve);
    for half in [0, 64] {
        for j in ones((doubtful >> half) as u64).map(|j| half + j).take_while(|&j| j < count) {
            if orders == 1 {
                out.row(c).set(j, mender.value(located.pieces.get(j), located.variables[j]));
            } else {
                carefully(
                    &curve,
                    located.place(j),
                    Slot { out, column: j, row: c, step: stack.curves, orders },
                );
            }
        }
    }
}
