//! Division by (x - x0).

use crate::arith::compensated::Compensated;
use crate::boundary::InOut;
use crate::polynomial::trimmed;
use crate::scheme::{self, Entries};
use crate::simd::fused;
use crate::simd::mode::in_isolation;

/// Writes the quotient, and returns the remainder.
pub fn divide(arrays: InOut<f64>, x0: f64) -> f64 {
    with_true_degree(arrays, |degree, arrays| {
        fused(
            arrays,
            x0,
            #[inline(always)]
            |arrays, x0| scheme::divide(degree, arrays, &x0),
        )
    })
}

pub fn divide_accurate(arrays: InOut<f64>, x0: f64) -> f64 {
    in_isolation(|| {
        with_true_degree(arrays, |degree, arrays| {
            fused(
                arrays,
                x0,
                #[inline(always)]
                |arrays, x0| scheme::divide(degree, &mut Rounding(arrays), &x0).value(),
            )
        })
    })
}

/// Calls `division` unless the polynomial is zero, and clears the rest of the quotient.
pub(crate) fn with_true_degree<T: Default>(
    mut arrays: InOut<f64>,
    division: impl FnOnce(usize, &mut InOut<f64>) -> T,
) -> T {
    let degree = trimmed(arrays.input()).len().checked_sub(1);
    let result = degree.map(|degree| division(degree, &mut arrays));
    arrays.output().after(degree.unwrap_or(0)).fill(0.0);
    result.unwrap_or_default()
}

/// Doubles in memory, compensated values in the recurrence.
struct Rounding<'a, 'b>(&'a mut InOut<'b, f64>);

impl Entries<Compensated<f64>> for Rounding<'_, '_> {
    #[inline(always)]
    fn get(&self, i: usize) -> Compensated<f64> {
        Compensated::new(self.0.get(i))
    }
    #[inline(always)]
    fn set(&mut self, i: usize, entry: Compensated<f64>) {
        self.0.set(i, entry.value());
    }
}
