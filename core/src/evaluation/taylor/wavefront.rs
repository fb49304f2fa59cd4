//! The complete scheme by anti-diagonals, whose entries are independent.
//!
//! Let r[k] be order k's latest entry. Each coefficient, highest first, advances all orders at
//! once: r[k] becomes r[k] x + r[k - 1], with the coefficient as r[-1]. A band of orders stays in
//! registers while coefficients stream through it, and what leaves its top feeds the next band.

use super::Form;
use crate::arith::{Step, each};
use crate::boundary::{InOut, Placement};
use crate::simd::{Backend, Doubles, Task};

/// Coefficients that pass through all bands before the next are fetched. A buffer of this size on
/// the stack is what lets any expansion run without allocation.
const TILE: usize = 1024;
/// Registers in the widest band: enough to keep two FMA units busy.
const WIDEST: usize = 8;

/// Lane l of register r holds order l R + r, so that a step moves lanes in one register alone.
struct Band<B: Backend, const R: usize>([Doubles<B>; R]);

impl<B: Backend, const R: usize> Band<B, R> {
    const ORDERS: usize = R * Doubles::<B>::LANES;

    #[inline(always)]
    fn zero(backend: B) -> Self {
        Band([Doubles::splat(backend, 0.0); R])
    }

    #[inline(always)]
    fn load(backend: B, r: &[f64]) -> Self {
        Band(each(
            #[inline(always)]
            |register| {
                Doubles::from_fn(
                    backend,
                    #[inline(always)]
                    |lane| r.get(lane * R + register).map_or(0.0, |&t| t),
                )
            },
        ))
    }

    #[inline(always)]
    fn order(registers: &[Doubles<B>; R], k: usize) -> f64 {
        registers[k % R].lanes()[k / R]
    }

    /// Returns the top order's entry from before the step, which is the next band's input.
    #[inline(always)]
    fn advance(&mut self, x: Doubles<B>, input: f64) -> f64 {
        let old = self.0;
        self.0 = each(
            #[inline(always)]
            |r| old[r].step(&x, &if r == 0 { old[R - 1].shift_in(input) } else { old[r - 1] }),
        );
        Self::order(&old, Self::ORDERS - 1)
    }
}

pub struct Expansion<'a> {
    pub arrays: InOut<'a, f64>,
    /// Without padding.
    pub len: usize,
    pub orders: usize,
    pub x0: f64,
    pub form: Form,
}

impl Task for Expansion<'_> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) {
        // The top order is the leading coefficient, and needs no lane.
        match self.orders.min(self.len - 1).div_ceil(Doubles::<B>::LANES) {
            ..=2 => self.in_one_band::<B, 2>(backend),
            3..=4 => self.in_one_band::<B, 4>(backend),
            5..=WIDEST => self.in_one_band::<B, WIDEST>(backend),
            _ => crate::simd::dispatch(Tiled(self)),
        }
    }
}

impl Expansion<'_> {
    #[inline(always)]
    fn in_one_band<B: Backend, const R: usize>(mut self, backend: B) {
        let a = &self.arrays.input()[..self.len];
        let (leading, x) = (a[self.len - 1], Doubles::splat(backend, self.x0));
        let mut band = Band::<B, R>::zero(backend);
        for &coefficient in a.iter().rev() {
            band.advance(x, coefficient);
        }
        let registers = band.0;
        let mut out = self.arrays.output();
        let t = out.first(self.orders).fill_with(
            #[inline(always)]
            |k| {
                if k < Band::<B, R>::ORDERS { Band::order(&registers, k) } else { leading }
            },
        );
        self.form.apply(t);
    }
}

/// A task of its own, so that short calls do not pay for its stack frame.
struct Tiled<'a>(Expansion<'a>);

impl Task for Tiled<'_> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) {
        let Expansion { arrays, len, orders, x0, form } = self.0;
        let mut placement = arrays.placement();
        let (a, r) = match &mut placement {
            Placement::Apart(a, out) => (Some(&a[..len]), out.first(orders).fill(0.0)),
            Placement::InPlace(a) => {
                // After s steps, s orders have begun and s coefficients are used up. Reversed,
                // the coefficients make room for the orders.
                a[..len].reverse();
                (None, &mut a[..len])
            }
        };
        let (x, width) = (Doubles::splat(backend, x0), Band::<B, WIDEST>::ORDERS);
        let mut buffer = [0.0; TILE];
        for start in (0..len).step_by(TILE) {
            let end = len.min(start + TILE);
            let stream = &mut buffer[..end - start];
            for (s, slot) in (start..end).zip(&mut *stream) {
                *slot = a.map_or_else(|| std::mem::take(&mut r[s]), |a| a[len - 1 - s]);
            }
            for (index, r) in r[..orders.min(end)].chunks_mut(width).enumerate() {
                // Order k is zero until step k.
                let idle = (index * width).checked_sub(start);
                let mut band: Band<B, WIDEST> =
                    if idle.is_some() { Band::zero(backend) } else { Band::load(backend, r) };
                for slot in &mut stream[idle.unwrap_or(0)..] {
                    *slot = band.advance(x, *slot);
                }
                let registers = band.0;
                for (k, t) in r.iter_mut().enumerate() {
                    *t = Band::order(&registers, k);
                }
            }
        }
        form.apply(r);
    }
}
