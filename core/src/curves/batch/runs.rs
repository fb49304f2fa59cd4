//! A robot's cubics and quintics at sorted times: a strip is a few runs of points that share a piece,
//! and each run keeps its coefficients in registers.

use super::locate::{BLOCK, Located, load};
use crate::arith::bundle::Bundle;
use crate::arith::{Real, each};
use crate::boundary::{Output, Strip};
use crate::curves::basis::{Powers, expansion};
use crate::curves::curve::Stack;
use crate::curves::derivs::by_x;
use crate::simd::gather::{write, write_rows};
use crate::simd::{Backend, Doubles, Task, dispatch};
use arrayvec::ArrayVec;

/// Fills the rows of `orders` orders if the strip is of this kind, and says whether it has.
pub fn all(stack: &Stack, located: &Located, out: &mut Strip<f64>, orders: usize) -> bool {
    let (is_plain, work) = (!stack.layout.form.is_scaled(), (stack, located, out));
    match (stack.layout.len, orders) {
        (4, 2) if is_plain => dispatch(Along::<4, 2>(work)),
        (4, 3) if is_plain => dispatch(Along::<4, 3>(work)),
        (6, 2) if is_plain => dispatch(Along::<6, 2>(work)),
        (6, 3) if is_plain => dispatch(Along::<6, 3>(work)),
        _ => None,
    }
    .is_some()
}

struct Along<'a, 'b, const LEN: usize, const ORDERS: usize>(
    (&'a Stack<'a>, &'a Located, &'a mut Strip<'b, f64>),
);

impl<const LEN: usize, const ORDERS: usize> Task for Along<'_, '_, LEN, ORDERS> {
    type Output = Option<()>;

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) -> Option<()> {
        if const { B::F64_LANES == 1 } {
            return None;
        }
        let (stack, located, out) = self.0;
        let runs = Runs::of::<B>(located, out.columns())?;
        for c in 0..stack.curves {
            let rows = out.rows_apart::<ORDERS>(c, stack.curves, ORDERS);
            runs.sum::<B, LEN, ORDERS>(backend, (stack.curve(c).a, located), rows)?;
        }
        Some(())
    }
}

/// Where each run ends.
struct Runs(ArrayVec<usize, 8>);

impl Runs {
    /// Those of the first `count` points, if they are few and every variable is finite or NaN.
    #[inline(always)]
    fn of<B: Backend>(located: &Located, count: usize) -> Option<Runs> {
        let (mut ends, width) = (ArrayVec::new(), BLOCK * B::F64_LANES);
        // A shared block goes on in the piece of the point before it.
        for block in (0..count.div_ceil(width)).filter(|block| located.shared >> block & 1 == 0) {
            for j in (block * width).max(1)..count.min(block * width + width) {
                if located.rows.get(j) != located.rows.get(j - 1) {
                    ends.try_push(j).ok()?;
                }
            }
        }
        ends.try_push(count).ok()?;
        (located.infinite == 0).then_some(Runs(ends))
    }

    /// One curve's orders, in a form without t. A padded row leaves the work to be done again.
    #[inline(always)]
    fn sum<B: Backend, const LEN: usize, const ORDERS: usize>(
        &self,
        backend: B,
        (a, located): (&[f64], &Located),
        mut out: [Output<f64>; ORDERS],
    ) -> Option<()> {
        let (mut start, count) = (0, *self.0.last()?);
        let variables = &located.variables[..count];
        for &end in &self.0 {
            let row: [f64; LEN] = *a[located.rows.get(start)..].first_chunk()?;
            if row[LEN - 1] == 0.0 {
                return None;
            }
            // What a run's last vector writes beyond it, the next run replaces.
            let (mut j, stop) = (start, end.min((count + 1).saturating_sub(B::F64_LANES)));
            while j < stop {
                let y = orders_at::<B, LEN, ORDERS>(&row, load(backend, &variables[j..]));
                for m in 0..ORDERS {
                    write(out[m].first(count).after(j), [y[m]]);
                }
                j += B::F64_LANES;
            }
            if j < end {
                let t = Doubles::load_some(backend, variables, j);
                let y = orders_at::<B, LEN, ORDERS>(&row, [t]);
                for m in 0..ORDERS {
                    write_rows(out[m].after(j), [1, 0, count - j], [y[m]]);
                }
            }
            start = end;
        }
        Some(())
    }
}

#[inline(always)]
fn orders_at<B: Backend, const LEN: usize, const ORDERS: usize>(
    row: &[f64; LEN],
    t: [Doubles<B>; 1],
) -> [Doubles<B>; ORDERS] {
    let t = Bundle(t);
    let taylor = expansion::<Powers, _, ORDERS>(
        LEN - 1,
        #[inline(always)]
        |k| [t.constant(row[k]), t.constant(row[k + 1])],
        [t; ORDERS],
    );
    let y = by_x(taylor, None);
    each(
        #[inline(always)]
        |m| y[m].0[0],
    )
}
