//! Arithmetic without rounding, on the big integers of `dashu-int`.

mod dyadic;
mod evaluate;
mod linear;
pub mod modular;
mod rounding;
mod squarefree;

pub use dyadic::{Dyadic, Truncating, integers};
pub use evaluate::evaluate;
pub use linear::divide_out;
pub use rounding::nearest;
pub use squarefree::{is_plainly_squarefree, squarefree};

use crate::error::Result;

/// Checks that there is memory for `count` big numbers of `bits` each, with their bookkeeping.
pub fn ensure_numbers(count: usize, bits: usize) -> Result {
    crate::workspace::ensure(count.saturating_mul(bits / 6 + 128))
}
