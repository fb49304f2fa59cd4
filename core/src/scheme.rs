//! Horner's recurrences, each written once.
//!
//! They are generic over [`Step`], so the same lines run on doubles, vectors, complex numbers,
//! compensated pairs, big numbers and the legacy library's unfused arithmetic. A polynomial is
//! given by its degree and a function from an index to its coefficient, which is where callers
//! broadcast, load or convert. Everything is inlined, to be compiled for the caller's back end.

use crate::arith::{Real, Step, each};
use crate::boundary::{InOut, Spaced};
use crate::simd::block::Rows;
use crate::simd::{Backend, Doubles};

/// p(x).
#[inline(always)]
pub fn evaluate<V: Step<X>, X>(degree: usize, coefficient: impl Fn(usize) -> V, x: &X) -> V {
    let leading = coefficient(degree);
    // The first step stands apart, which saves copying `leading` to every register in flight.
    let Some(next) = degree.checked_sub(1) else { return leading };
    let mut value = leading.step(x, &coefficient(next));
    for i in (0..next).rev() {
        value = value.step(x, &coefficient(i));
    }
    value
}

/// [`evaluate`] for a call of a few nanoseconds, which would spend longer on setting up an unrolled
/// loop than on a low degree. Those get straight-line code.
#[inline(always)]
pub fn evaluate_short<V: Step<X>, X>(degree: usize, coefficient: impl Fn(usize) -> V, x: &X) -> V {
    if degree > 4 {
        return evaluate(degree, coefficient, x);
    }
    let mut value = coefficient(degree);
    for steps in 1..=4 {
        let Some(i) = degree.checked_sub(steps) else { break };
        value = value.step(x, &coefficient(i));
    }
    value
}

/// [`evaluate`] where a coefficient is itself a polynomial's value. It is asked for in one place,
/// so that its code is there once.
#[inline(always)]
pub fn evaluate_nested<V: Step<X>, X>(
    len: usize,
    coefficient: impl Fn(usize) -> V,
    x: &X,
    zero: V,
) -> V {
    let mut value = zero;
    for i in (0..len).rev() {
        let addend = coefficient(i);
        value = if i + 1 == len { addend } else { value.step(x, &addend) };
    }
    value
}

/// Polynomials with f[0] = 1, f[1] = t and f[k + 1] = alpha[k] t f[k] - gamma[k] f[k - 1].
pub trait Basis: Copy + Sync {
    /// Whether any gamma is not zero. Otherwise Clenshaw's recurrence is Horner's.
    const THREE_TERMS: bool = true;
    /// [`Differentiated`] expands in this multiple of t, which can spare each step a product.
    const STRETCH: f64 = 1.0;

    /// alpha[k] b / STRETCH.
    #[inline(always)]
    fn carried<R: Real>(_k: usize, b: R) -> R {
        b
    }

    /// b[k] = a + alpha[k] t b[k + 1] - gamma[k + 1] b[k + 2] at `N` points, for k > 0.
    fn step<R: Real, const N: usize>(k: usize, t: [R; N], a: [R; N], b: [[R; N]; 2]) -> [R; N];

    /// The same for k = 0.
    #[inline(always)]
    fn last_step<R: Real, const N: usize>(t: [R; N], a: [R; N], b: [[R; N]; 2]) -> [R; N] {
        Self::step(0, t, a, b)
    }
}

/// The sum of a[k] f[k](t) by Clenshaw's recurrence, for a degree of 1 or more. `pair(k)` is a[k]
/// and a[k + 1]: two steps bring both sums back to their registers, and one load fetches both.
#[inline(always)]
pub fn clenshaw<F: Basis, R: Real, const N: usize>(
    degree: usize,
    pair: impl Fn(usize) -> [[R; N]; 2],
    t: [R; N],
) -> [R; N] {
    let [next, leading] = pair(degree - 1);
    // b[k] and b[k + 1].
    let (mut k, mut b) = (degree, [leading, [t[0].constant(0.0); N]]);
    if k == 1 {
        return F::last_step(t, next, b);
    }
    if k % 2 == 1 {
        k -= 1;
        b = [F::step(k, t, next, b), leading];
    }
    for k in (1..k / 2).rev().map(|half| 2 * half) {
        let [low, high] = pair(k);
        let above = F::step(k + 1, t, high, b);
        b = [F::step(k, t, low, [above, b[0]]), above];
    }
    let [low, high] = pair(0);
    F::last_step(t, low, [F::step(1, t, high, b), b[0]])
}

/// The steps of `F`, differentiated by STRETCH t. Entry m of each array is then not a point but the
/// m-th Taylor coefficient, and takes as its addend what entry m - 1 was a step before. With powers
/// that is the complete scheme. Where the entries of t differ, the sums are divided differences.
#[derive(Clone, Copy)]
pub(crate) struct Differentiated<F>(F);

impl<F: Basis> Differentiated<F> {
    #[inline(always)]
    fn addends<R: Real, const N: usize>(k: usize, a: R, b: [R; N]) -> [R; N] {
        each(
            #[inline(always)]
            |m| if m == 0 { a } else { F::carried(k, b[m - 1]) },
        )
    }
}

impl<F: Basis> Basis for Differentiated<F> {
    const THREE_TERMS: bool = F::THREE_TERMS;

    #[inline(always)]
    fn step<R: Real, const N: usize>(k: usize, t: [R; N], a: [R; N], b: [[R; N]; 2]) -> [R; N] {
        // The compiler cannot see that k > 0, and would test it in every step.
        F::step(k, t, Self::addends(k.max(1), a[0], b[0]), b)
    }

    #[inline(always)]
    fn last_step<R: Real, const N: usize>(t: [R; N], a: [R; N], b: [[R; N]; 2]) -> [R; N] {
        F::last_step(t, Self::addends(0, a[0], b[0]), b)
    }
}

/// Storage that a recurrence reads and overwrites.
pub trait Entries<V> {
    fn get(&self, i: usize) -> V;
    fn set(&mut self, i: usize, value: V);
}

impl<V: Clone> Entries<V> for [V] {
    #[inline(always)]
    fn get(&self, i: usize) -> V {
        self[i].clone()
    }
    #[inline(always)]
    fn set(&mut self, i: usize, value: V) {
        self[i] = value;
    }
}

impl<T: Copy> Entries<T> for InOut<'_, T> {
    #[inline(always)]
    fn get(&self, i: usize) -> T {
        self.input()[i]
    }
    #[inline(always)]
    fn set(&mut self, i: usize, value: T) {
        self.output().set(i, value);
    }
}

impl<T: Copy> Entries<T> for Spaced<'_, T> {
    #[inline(always)]
    fn get(&self, i: usize) -> T {
        Spaced::get(self, i)
    }
    #[inline(always)]
    fn set(&mut self, i: usize, value: T) {
        Spaced::set(self, i, value);
    }
}

impl<B: Backend, const N: usize, const FULL: bool> Entries<[Doubles<B>; N]>
    for Rows<'_, B, N, FULL>
{
    #[inline(always)]
    fn get(&self, row: usize) -> [Doubles<B>; N] {
        self.load(row)
    }
    #[inline(always)]
    fn set(&mut self, row: usize, values: [Doubles<B>; N]) {
        self.store(row, values);
    }
}

/// Synthetic division by (X - x). Replaces entries `0..degree` of `a` by the quotient, and returns
/// the remainder. Each entry is read before it is written, so `a` may be one array or two.
#[inline(always)]
pub fn divide<V: Step<X>, X>(degree: usize, a: &mut (impl Entries<V> + ?Sized), x: &X) -> V {
    let mut value = a.get(degree);
    for i in (0..degree).rev() {
        let next = value.step(x, &a.get(i));
        a.set(i, value);
        value = next;
    }
    value
}

/// One pass of the complete scheme as on paper: leaves the remainder, and the quotient after it.
#[inline(always)]
pub fn pass<V: Step<X>, X>(row: &mut [V], x: &X) {
    for i in (1..row.len()).rev() {
        row[i - 1] = row[i].step(x, &row[i - 1]);
    }
}

/// The complete scheme in the order of Kašpar's procedure HORNER, column by column.
///
/// Entries `0..orders` of `r` hold the leading coefficient on entry, and the lowest Taylor
/// coefficients at `x` on return. `orders` is between 1 and `degree + 1`.
#[inline(always)]
pub fn complete<V: Step<X>, X>(
    degree: usize,
    coefficient: impl Fn(usize) -> V,
    x: &X,
    r: &mut (impl Entries<V> + ?Sized),
    orders: usize,
) {
    for j in (0..degree).rev() {
        let mut below = coefficient(j);
        for i in 0..orders {
            if i > j {
                break;
            }
            below = r.get(i).step(x, &below);
            r.set(i, below.clone());
        }
    }
}

/// [`complete`] for a number of orders that fits in registers.
#[inline(always)]
pub fn lowest<V: Step<X> + Copy, X, const ORDERS: usize>(
    degree: usize,
    coefficient: impl Fn(usize) -> V,
    x: &X,
) -> [V; ORDERS] {
    let mut r = [coefficient(degree); ORDERS];
    complete(degree, coefficient, x, r.as_mut_slice(), ORDERS);
    r
}

/// Independent points in flight, which hide the latency of a step from one another.
impl<V: Step<X> + Copy, X, const N: usize> Step<[X; N]> for [V; N] {
    #[inline(always)]
    fn step(&self, x: &[X; N], addend: &Self) -> Self {
        each(
            #[inline(always)]
            |k| self[k].step(&x[k], &addend[k]),
        )
    }
}
