//! The vector back ends, and whatever else speaks to the processor.

mod backend;
pub(crate) mod block;
mod dispatch;
mod element;
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod fma_symbols;
pub(crate) mod gather;
pub(crate) mod gemm;
mod lanes;
mod mask;
pub(crate) mod mend;
pub mod mode;
pub(crate) mod sweep;
pub(crate) mod transpose;
pub(crate) mod twin;

pub(crate) use backend::Backend;
pub(crate) use dispatch::{Task, dispatch, fused_twins};
pub use dispatch::{backend_name, fused};
pub(crate) use lanes::Doubles;
pub(crate) use mask::{Mask, ones};
