//! Each curve's recurrence along a strip whose points have been located.

use super::locate::{BLOCK, Located, STRIP, load};
use crate::arith::Real;
use crate::arith::bundle::Bundle;
use crate::boundary::Strip;
use crate::curves::basis::{expansion, in_basis};
use crate::curves::curve::Stack;
use crate::curves::derivs::{LOW_ORDERS, Slot, by_x, carefully, doubts, in_orders};
use crate::curves::overflow::Mender;
use crate::scheme::Basis;
use crate::simd::gather::{Gather, MOST_LANES, write};
use crate::simd::{Backend, Doubles, Task, dispatch, ones};
use std::marker::PhantomData;

/// Fills the rows of up to [`LOW_ORDERS`] orders, for rows of two or more coefficients.
pub fn all(stack: &Stack, located: &Located, out: &mut Strip<f64>, orders: usize) {
    let strip = Work { stack, located, out, orders };
    in_basis!(stack.layout.form, F => in_orders!(F, orders, N => dispatch(Sums::<F, N>(strip, PhantomData))))
}

struct Work<'a, 'b> {
    stack: &'a Stack<'a>,
    located: &'a Located,
    out: &'a mut Strip<'b, f64>,
    orders: usize,
}

struct Sums<'a, 'b, F, const ORDERS: usize>(Work<'a, 'b>, PhantomData<F>);

impl<F: Basis, const ORDERS: usize> Task for Sums<'_, '_, F, ORDERS> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) {
        // Each `const` keeps the other branches from being compiled at all.
        if const { in_flight::<F, B>(ORDERS) == 4 } {
            along::<F, B, ORDERS, 4>(backend, self.0);
        } else if const { in_flight::<F, B>(ORDERS) == 2 } {
            along::<F, B, ORDERS, 2>(backend, self.0);
        } else {
            along::<F, B, ORDERS, 1>(backend, self.0);
        }
    }
}

/// As many vectors as keep their sums in half the registers. They divide a block.
const fn in_flight<F: Basis, B: Backend>(orders: usize) -> usize {
    match B::REGISTER_COUNT / 2 / (orders * if F::THREE_TERMS { 2 } else { 1 }) {
        // Where `mul_add` is a call, more would only make the library larger.
        _ if B::F64_LANES == 1 => 1,
        // A gather needs registers too.
        4.. if orders == 1 || B::REGISTER_COUNT > 16 => 4,
        2.. => 2,
        _ => 1,
    }
}

#[inline(always)]
fn along<F: Basis, B: Backend, const ORDERS: usize, const K: usize>(backend: B, work: Work) {
    let Work { stack: &stack, located, out, orders } = work;
    let orders = if ORDERS < LOW_ORDERS { ORDERS } else { orders };
    let (len, curves, count) = (stack.layout.len, stack.curves, out.columns().min(STRIP));
    let (width, has_rate) =
        (K * B::F64_LANES, ORDERS > 1 && (F::THREE_TERMS || stack.layout.form.is_scaled()));
    let pieces = stack.layout.pieces();
    assert!(len > 1);
    for c in 0..curves {
        let (a, mut doubtful) = (stack.curve(c).a, located.infinite);
        let mut rows = out.rows_apart::<ORDERS>(c, curves, orders);
        for j in (0..count.div_ceil(width)).map(|i| i * width) {
            let t = Bundle::<Doubles<B>, K>(load(backend, &located.variables[j..]));
            let taylor = if located.shared >> (j / (BLOCK * B::F64_LANES)) & 1 == 1 {
                let row = &a[located.rows.get(j)..][..len];
                expansion::<F, _, ORDERS>(
                    len - 1,
                    #[inline(always)]
                    |k| {
                        let [high, low] = [row[k + 1], row[k]];
                        [t.constant(low), t.constant(high)]
                    },
                    [t; ORDERS],
                )
            } else if const { B::F64_LANES > 2 && ORDERS == 1 } && pieces <= B::F64_LANES {
                // A sensor's ranges. Their coefficients k are one vector, for each lane to pick from.
                let rows = Gather::evenly(backend, a, [len, len], pieces);
                expansion::<F, _, ORDERS>(
                    len - 1,
                    #[inline(always)]
                    |k| {
                        let [[low], [high]] = rows.pair(k);
                        [Bundle(located.pieces.pick(j, low)), Bundle(located.pieces.pick(j, high))]
                    },
                    [t; ORDERS],
                )
            } else {
                expansion::<F, _, ORDERS>(
                    len - 1,
                    #[inline(always)]
                    |k| {
                        let [low, high] = located.rows.pair(backend, j, (a, len), k);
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
            if let lanes @ 1.. = doubts::<F, B, K, ORDERS>(y, has_rate) {
                doubtful |= u128::from(lanes) << j;
            }
            if j + width <= count {
                for (m, y) in y.into_iter().enumerate() {
                    if m < orders {
                        write(rows[m].after(j), y.0);
                    }
                }
            } else {
                let mut entries = [[0.0; BLOCK * MOST_LANES]; ORDERS];
                for (entries, y) in entries.iter_mut().zip(y) {
                    write(entries.as_mut_slice().into(), y.0);
                }
                finish(&entries, out, [c, curves, orders], j);
                break;
            }
        }
        if doubtful != 0 {
            mend(Work { stack: work.stack, located, out, orders }, c, doubtful);
        }
    }
}

/// Writes the columns from `j` on, which are fewer than the lanes that computed them.
#[inline(never)]
fn finish(
    entries: &[[f64; BLOCK * MOST_LANES]],
    out: &mut Strip<f64>,
    [c, curves, orders]: [usize; 3],
    j: usize,
) {
    for (m, entries) in entries[..orders].iter().enumerate() {
        out.row(m * curves + c).after(j).fill_with(|i| entries[i]);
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
            // A NaN variable has made every order NaN, as it should.
            if located.variables[j].is_nan() {
                continue;
            }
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
