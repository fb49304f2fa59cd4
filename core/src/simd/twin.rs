//! Two doubles in one register, for scalar code that cannot afford a full dispatch.

use crate::arith::Step;

/// Whether the running code was entered with FMA instructions. Only `fused_twins` makes one, and
/// always from a constant, so asking costs nothing.
#[derive(Clone, Copy)]
pub struct Twins(pub(super) bool);

impl Twins {
    /// Whether `mul_add` is a call, so that straight-line code would gain nothing for its size.
    #[inline(always)]
    pub fn is_emulated(self) -> bool {
        cfg!(any(target_arch = "x86", target_arch = "x86_64")) && !self.0
    }
}

/// A point at which both of two doubles take a step.
#[derive(Clone, Copy)]
pub struct Both(pub f64, pub Twins);

impl Step<Both> for [f64; 2] {
    #[inline(always)]
    fn step(&self, x: &Both, addend: &Self) -> Self {
        #[cfg(target_arch = "x86_64")]
        if x.1.0 {
            use bytemuck::cast;
            // SAFETY: the token is true only inside a function compiled for FMA.
            return cast(unsafe {
                std::arch::x86_64::_mm_fmadd_pd(cast(*self), cast([x.0; 2]), cast(*addend))
            });
        }
        self.step(&[x.0; 2], addend)
    }
}
