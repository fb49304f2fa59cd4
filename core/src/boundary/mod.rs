//! The boundary with C, shared by libhorner and libhorner_legacy: raw pointers become slices here,
//! panics stop here, and the C runtime is called from here.

mod arguments;
mod guard;
mod matrix;
mod output;
mod runtime;
mod strip;
mod tick;

pub use arguments::{Optional, Read, Replace, Write, borrow, table_len};
pub use guard::guard;
pub use matrix::{Matrices, borrow_matrices};
pub use output::{InOut, Output, Placement};
pub(crate) use runtime::{environment, on_threads};
pub(crate) use strip::{Spaced, Strip};
pub use tick::borrow_tick;
