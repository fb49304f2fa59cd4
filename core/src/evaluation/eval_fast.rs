//! The value at one point, with the chain of dependent steps cut short.
//!
//! Short polynomials use Estrin's tree. Long ones are split 32 ways, p(x) = sum of x^j q_j(x^32),
//! and the tree joins the 32 values. The split depends on the length alone, never on the CPU.
//!
//! The power x^m carries m - 1 roundings and the step that uses it one more, so no term meets more
//! than `degree` roundings: the bound of the plain scheme holds. That needs the powers to be normal
//! numbers. Where they might not be, or the result is not finite, the plain scheme answers.

use super::eval::{chain, eval};
use crate::arith::{Step, each};
use crate::by_length;
use crate::polynomial::{cannot_overflow, seldom_padded};
use crate::scheme;
use crate::simd::mode::{first_try, untrapped};
use crate::simd::twin::{Both, Twins};
use crate::simd::{Backend, Doubles, Task, dispatch, fused_twins};

const WAYS: usize = 32;
/// Lengths below this go through the tree alone, whose highest power is then x^64.
const TREE_LEN: usize = 128;

#[inline(always)]
pub fn eval_fast(a: &[f64], x: f64) -> f64 {
    fused_twins(
        a,
        x,
        #[inline(always)]
        |a, x, twins| {
            let a = seldom_padded(a);
            if a.len() <= 4 {
                // The call itself takes longer than three steps.
                return chain(a, x);
            }
            if twins.is_emulated() {
                return general(a, x);
            }
            by_length!(a, [5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32 33], by_tree(a, x, twins), general(a, x))
        },
    )
}

/// For a constant length.
#[inline(always)]
fn by_tree(a: &[f64], x: f64, twins: Twins) -> f64 {
    if cannot_overflow(a, x) && powers_are_normal(x, a.len() - 1) {
        tree(a, x, twins)
    } else {
        carefully(a, x)
    }
}

/// Here and below, `extern "C"` only says "does not unwind", which spares short calls a frame.
#[inline(never)]
// Only a closure can be forced inline.
#[allow(improper_ctypes_definitions, clippy::redundant_closure)]
extern "C" fn by_any_tree(a: &[f64], x: f64) -> f64 {
    fused_twins(
        a,
        x,
        #[inline(always)]
        |a, x, twins| tree(a, x, twins),
    )
}

#[inline(always)]
fn general(a: &[f64], x: f64) -> f64 {
    if (TREE_LEN / 4..TREE_LEN).contains(&a.len())
        && cannot_overflow(a, x)
        && powers_are_normal(x, a.len() - 1)
    {
        by_any_tree(a, x)
    } else {
        carefully(a, x)
    }
}

/// A branch of the tree may overflow where the plain scheme does not, and must spring no trap.
#[inline(never)]
#[allow(improper_ctypes_definitions)]
extern "C" fn carefully(a: &[f64], x: f64) -> f64 {
    let split = a.len() >= TREE_LEN;
    if !powers_are_normal(x, if split { WAYS } else { a.len() - 1 }) {
        return eval(a, x);
    }
    let quick = |x| {
        let value = if split { dispatch(Split { a, x }) } else { by_any_tree(a, x) };
        value.is_finite().then_some(value)
    };
    let careful = |x| quick(x).unwrap_or_else(|| eval(a, x));
    // The tree alone may square a power that it does not use, so its result need not show an overflow.
    if split { first_try(x, quick, careful) } else { untrapped(|| careful(x)) }
}

/// Whether x^(2^k) is a normal number up to x^highest.
#[inline(always)]
fn powers_are_normal(x: f64, highest: usize) -> bool {
    let (exponent, reach) = (x.to_bits() << 1 >> 53, 1020 >> (highest | 1).ilog2());
    (1023 - reach..1023 + reach).contains(&exponent)
}

/// x^(2^k), for each k.
type Powers = [f64; 7];

/// Trees over 2^k numbers, each made of two of the size before. Level k multiplies by `x[k]`.
macro_rules! full_trees {
    ($half:ident) => {};
    ($half:ident $name:ident $level:literal $($rest:tt)*) => {
        #[inline(always)]
        fn $name<V: Step<X> + Copy, X>(a: &[V], x: &[X]) -> V {
            let (low, high) = a.split_at(1 << $level);
            $half(high, x).step(&x[$level], &$half(low, x))
        }
        full_trees!($name $($rest)*);
    };
}
full_trees!(tree_1 tree_2 0 tree_4 1 tree_8 2 tree_16 3 tree_32 4);

#[inline(always)]
fn tree_1<V: Copy, X>(a: &[V], _: &[X]) -> V {
    a[0]
}

/// The tree over N = 2^k coefficients. A large one takes the even and the odd side by side and
/// joins them last, which costs a shuffle but halves the instructions.
#[inline(always)]
fn full_tree<const N: usize>(a: &[f64; N], x: &Powers, twins: Twins) -> f64 {
    let (pairs, squares) = (
        a.as_chunks().0,
        each::<_, 6>(
            #[inline(always)]
            |k| Both(x[k + 1], twins),
        ),
    );
    let [even, odd] = match N {
        1 => return tree_1(a, x),
        2 => return tree_2(a, x),
        4 => return tree_4(a, x),
        8 => return tree_8(a, x),
        16 => return tree_16(a, x),
        32 => tree_16(pairs, &squares),
        _ => tree_32(pairs, &squares),
    };
    odd.step(&x[0], &even)
}

/// One full tree for each bit of the length, the smallest at the high end.
#[inline(always)]
fn tree(mut a: &[f64], x: f64, twins: Twins) -> f64 {
    let mut powers: Powers = [x; 7];
    // No `Option`: the compiler may take a step with what an empty one holds, and raise a flag.
    let (mut value, mut begun) = (0.0, false);
    macro_rules! join {
        ($($level:literal)*) => {$(
            if a.len() >> $level & 1 == 1 && let Some((low, high)) = a.split_last_chunk() {
                let part = full_tree::<{ 1 << $level }>(high, &powers, twins);
                let joined = if begun { value.step(&powers[$level], &part) } else { part };
                if low.is_empty() {
                    return joined;
                }
                (a, value, begun) = (low, joined, true);
            }
            powers[$level + 1] = powers[$level] * powers[$level];
        )*};
    }
    join!(0 1 2 3 4 5);
    let Some(a) = a.first_chunk() else { return 0.0 };
    let part = full_tree::<64>(a, &powers, twins);
    if begun { value.step(&powers[6], &part) } else { part }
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
                    |k| Doubles::load_some(backend, top, k * lanes),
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
