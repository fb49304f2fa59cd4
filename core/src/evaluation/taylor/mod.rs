//! Taylor coefficients and derivatives at a point: the complete scheme.
//!
//! Every path here computes each entry of the scheme by the same fused step from the same two
//! neighbours. They differ in the order of the entries alone, so they agree to the bit.

mod wavefront;

use crate::arith::compensated::Compensated;
use crate::arith::factorial::scale_by_factorials;
use crate::arith::keep_branch;
use crate::boundary::{InOut, Output, Placement};
use crate::error::Result;
use crate::polynomial::trimmed;
use crate::simd::mode::{in_isolation, untrapped};
use crate::simd::{dispatch, fused};
use crate::{scheme, workspace};

/// What entry k of the result is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Taylor,
    /// The Taylor coefficient times k!.
    Derivatives,
}

impl Form {
    #[inline(always)]
    fn apply(self, t: &mut [f64]) {
        if self == Form::Derivatives {
            keep_branch();
            scale_by_factorials(t);
        }
    }
}

/// The polynomial's true length, and how many entries of the output are not past its degree.
/// Clears the others, which in place are padding.
#[inline(always)]
fn clear_past_degree(arrays: &mut InOut<f64>) -> (usize, usize) {
    let len = trimmed(arrays.input()).len();
    let mut out = arrays.output();
    let orders = len.min(out.len());
    if orders < out.len() {
        out.after(orders).fill(0.0);
    }
    (len, orders)
}

#[inline(always)]
pub fn expand(mut arrays: InOut<f64>, x0: f64, form: Form) {
    let len = arrays.input().len();
    if arrays.output().len() == len && arrays.input().last().is_some_and(|&leading| leading != 0.0)
    {
        macro_rules! short {
            ($($len:literal)*) => {
                match len {
                    $($len => return whole::<$len>(arrays, x0, form),)*
                    _ => {}
                }
            };
        }
        short!(2 3 4 5 6 7 8 9 10);
    }
    general(arrays, x0, form);
}

#[inline(never)]
fn general(mut arrays: InOut<f64>, x0: f64, form: Form) {
    let (len, orders) = clear_past_degree(&mut arrays);
    match orders {
        0 => {}
        1 => few::<1>(arrays, len, x0, form),
        2 => few::<2>(arrays, len, x0, form),
        3 => few::<3>(arrays, len, x0, form),
        4 => few::<4>(arrays, len, x0, form),
        // The wavefront starts from zeros, which only a finite point leaves alone.
        _ if x0.is_finite() => {
            let expansion = wavefront::Expansion { arrays, len, orders, x0, form };
            // Spare lanes compute further orders, if there are any, and those may overflow.
            if orders < len { untrapped(|| dispatch(expansion)) } else { dispatch(expansion) }
        }
        _ => one_by_one(arrays, len, orders, x0, form),
    }
}

/// All orders of a short polynomial, in straight-line code.
#[inline(always)]
fn whole<const LEN: usize>(arrays: InOut<f64>, x0: f64, form: Form) {
    fused(
        arrays,
        x0,
        #[inline(always)]
        move |mut arrays, x0| {
            let a = &arrays.input()[..LEN];
            let t = scheme::lowest::<_, _, LEN>(
                LEN - 1,
                #[inline(always)]
                |i| a[i],
                &x0,
            );
            write(arrays.output(), t, form);
        },
    );
}

/// A few orders of any polynomial, in scalar registers.
#[inline(never)]
fn few<const ORDERS: usize>(arrays: InOut<f64>, len: usize, x0: f64, form: Form) {
    fused(
        arrays,
        x0,
        #[inline(always)]
        |mut arrays, x0| {
            let a = &arrays.input()[..len];
            let t = scheme::lowest::<_, _, ORDERS>(
                len - 1,
                #[inline(always)]
                |i| a[i],
                &x0,
            );
            write(arrays.output(), t, form);
        },
    );
}

#[inline(always)]
fn write<const ORDERS: usize>(mut out: Output<f64>, mut t: [f64; ORDERS], form: Form) {
    if ORDERS > 2 {
        form.apply(&mut t);
    }
    out.first(ORDERS).fill_with(
        #[inline(always)]
        |k| t[k],
    );
}

#[cold]
fn one_by_one(arrays: InOut<f64>, len: usize, orders: usize, x0: f64, form: Form) {
    fused(
        arrays,
        x0,
        #[inline(always)]
        |arrays, x0| match arrays.placement() {
            Placement::Apart(a, mut out) => {
                let r = out.first(orders).fill(a[len - 1]);
                scheme::complete(
                    len - 1,
                    #[inline(always)]
                    |i| a[i],
                    &x0,
                    r,
                    orders,
                );
                form.apply(r);
            }
            Placement::InPlace(a) => {
                for k in 0..len {
                    scheme::pass(&mut a[k..len], &x0);
                }
                form.apply(&mut a[..len]);
            }
        },
    );
}

/// [`expand`] with compensated steps.
pub fn expand_accurate(arrays: InOut<f64>, x0: f64, form: Form) -> Result {
    in_isolation(|| compensated(arrays, x0, form))
}

fn compensated(mut arrays: InOut<f64>, x0: f64, form: Form) -> Result {
    const ON_STACK: usize = 32;
    let (len, orders) = clear_past_degree(&mut arrays);
    if orders == 0 {
        return Ok(());
    }
    let leading = Compensated::new(arrays.input()[len - 1]);
    let r = match orders {
        ..=ON_STACK => &mut [leading; ON_STACK][..orders],
        _ => &mut workspace::filled(leading, orders)?[..],
    };
    fused(
        arrays,
        x0,
        #[inline(always)]
        |mut arrays, x0| {
            let a = &arrays.input()[..len];
            scheme::complete(
                len - 1,
                #[inline(always)]
                |i| Compensated::new(a[i]),
                &x0,
                r,
                orders,
            );
            form.apply(arrays.output().first(orders).fill_with(
                #[inline(always)]
                |k| r[k].value(),
            ));
        },
    );
    Ok(())
}

/// Every pass of the scheme, in a table of `a.len()` rows and columns.
pub fn table(a: &[f64], x0: f64, table: Output<f64>) {
    let (width, a) = (a.len(), trimmed(a));
    let table = table.padded(a);
    fused(
        table,
        x0,
        #[inline(always)]
        |table, x0| {
            for k in 0..a.len() {
                let row = k * width + k..k * width + a.len();
                if k > 0 {
                    table.copy_within(row.start - width..row.end - width, row.start);
                }
                scheme::pass(&mut table[row], &x0);
            }
        },
    );
}
