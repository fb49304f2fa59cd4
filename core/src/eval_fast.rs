//! The value at one point, with the chain of dependent steps cut short.
//!
//! Short polynomials use Estrin's tree. Long ones are split 32 ways, p(x) = sum of x^j q_j(x^32),
//! and the tree joins the 32 values. The split depends on the length alone, never on the CPU.
//!
//! The power x^m carries m - 1 roundings and the step that uses it one more, so no term meets more
//! than `degree` roundings: the bound of the plain scheme holds. That needs the powers to be normal
//! numbers. Where they might not be, or the result is not finite, the plain scheme answers.

use crate::arith::{Step, each};
use crate::eval::plain;
use crate::polynomial::trimmed;
use crate::scheme;
use crate::simd::{Backend, Doubles, Task, dispatch, fused};

const WAYS: usize = 32;
/// Lengths below this go through the tree alone, whose highest power is then x^64.
const TREE_LEN: usize = 128;

#[inline(always)]
pub fn eval_fast(a: &[f64], x: f64) -> f64 {
    fused(
        a,
        x,
        #[inline(always)]
        |a, x| {
            let a = trimmed(a);
            if a.len() < 4 || !powers_are_normal(x, a.len().min(TREE_LEN / 2)) {
                return plain(a, x);
            }
            let value = if a.len() < TREE_LEN { tree(a, x) } else { split(a, x) };
            if value.is_finite() { value } else { plain(a, x) }
        },
    )
}

#[inline(always)]
fn powers_are_normal(x: f64, highest: usize) -> bool {
    let exponent = (x.to_bits() >> 52 & 0x7ff) as usize;
    (exponent.abs_diff(1023) + 1) * highest <= 1020
}

/// Trees over 2^k coefficients, each made of two of the size before. `x[k]` is x^(2^k).
macro_rules! full_trees {
    ($half:ident) => {};
    ($half:ident $name:ident $level:literal $($rest:tt)*) => {
        #[inline(always)]
        fn $name(a: &[f64], x: &[f64; 7]) -> f64 {
            let (low, high) = a[..2 << $level].split_at(1 << $level);
            $half(high, x).step(&x[$level], &$half(low, x))
        }
        full_trees!($name $($rest)*);
    };
}
full_trees!(tree_1 tree_2 0 tree_4 1 tree_8 2 tree_16 3 tree_32 4 tree_64 5);

#[inline(always)]
fn tree_1(a: &[f64], _: &[f64; 7]) -> f64 {
    a[0]
}

/// One full tree for each bit of the length, the smallest at the high end.
#[inline(always)]
fn tree(a: &[f64], x: f64) -> f64 {
    let mut powers = [x; 7];
    let mut value = 0.0;
    macro_rules! join {
        ($($tree:ident $level:literal)*) => {$(
            let size = 1 << $level;
            if a.len() & size != 0 {
                let part = $tree(&a[a.len() & !(2 * size - 1)..], &powers);
                value = if a.len() & (size - 1) == 0 { part } else { value.step(&powers[$level], &part) };
                if a.len() < 2 * size {
                    return value;
                }
            }
            let square = powers[$level] * powers[$level];
            if let Some(next) = powers.get_mut($level + 1) {
                *next = square;
            }
        )*};
    }
    join!(tree_1 0 tree_2 1 tree_4 2 tree_8 3 tree_16 4 tree_32 5 tree_64 6);
    value
}

#[inline(never)]
fn split(a: &[f64], x: f64) -> f64 {
    dispatch(Split { a, x })
}

struct Split<'a> {
    a: &'a [f64],
    x: f64,
}

impl Task for Split<'_> {
    type Output = f64;

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) -> f64 {
        if const { Doubles::<B>::LANES == 8 } {
            self.in_vectors::<B, 4>(backend)
        } else if const { Doubles::<B>::LANES == 4 } {
            self.in_vectors::<B, 8>(backend)
        } else if const { Doubles::<B>::LANES == 2 } {
            self.in_vectors::<B, 16>(backend)
        } else {
            self.in_vectors::<B, WAYS>(backend)
        }
    }
}

impl Split<'_> {
    #[inline(always)]
    fn in_vectors<B: Backend, const N: usize>(self, backend: B) -> f64 {
        let lanes = Doubles::<B>::LANES;
        let mut powers = [self.x; 7];
        for k in 0..5 {
            powers[k + 1] = powers[k] * powers[k];
        }
        // The short row at the top is filled with zeros, whose steps are exact.
        let (rows, top) = self.a.as_chunks::<WAYS>();
        let q: [Doubles<B>; N] = scheme::evaluate(
            rows.len(),
            #[inline(always)]
            |i| match rows.get(i) {
                Some(row) => each(
                    #[inline(always)]
                    |k| Doubles::load(backend, &row[k * lanes..]),
                ),
                None => each(
                    #[inline(always)]
                    |k| Doubles::load_some(backend, top.get(k * lanes..).unwrap_or(&[])),
                ),
            },
            &[Doubles::splat(backend, powers[5]); N],
        );

        // The tree from its widest level down, which leaves the levels inside a vector for last.
        let mut q = q;
        for level in (0..N.ilog2()).rev() {
            let x = Doubles::splat(backend, powers[(level + lanes.ilog2()) as usize]);
            for k in 0..1 << level {
                q[k] = q[k + (1 << level)].step(&x, &q[k]);
            }
        }
        let mut t: [f64; 8] = each(
            #[inline(always)]
            |k| q[0].lanes()[k % lanes],
        );
        for level in (0..lanes.ilog2()).rev() {
            for k in 0..1 << level {
                t[k] = t[k + (1 << level)].step(&powers[level as usize], &t[k]);
            }
        }
        t[0]
    }
}
