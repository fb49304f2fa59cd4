//! The floating-point mode. Error bounds are proved for rounding to nearest with subnormals, and
//! a program built with -ffast-math has turned subnormals off without knowing it.

/// Runs `work` rounding to nearest, with subnormals and without traps, whatever the caller's mode,
/// which is restored afterwards.
#[inline(always)]
pub fn in_standard_mode<T>(work: impl FnOnce() -> T) -> T {
    let caller = control::read();
    if control::standard(caller) == caller { work() } else { switched(caller, work) }
}

/// [`in_standard_mode`] for work at `x` that also says whether a step overflowed. If so, the
/// exception flags are restored too.
#[inline(always)]
pub(crate) fn forgetting_overflow(x: f64, work: impl FnOnce(f64) -> (f64, bool)) -> f64 {
    let (caller, x) = control::read_before(x);
    if control::standard(caller) != caller {
        return switched(caller, move || work(x).0);
    }
    let (result, overflowed) = work(x);
    if overflowed {
        crate::arith::rarely();
        let result = std::hint::black_box(result);
        control::write(caller);
        return result;
    }
    result
}

/// [`in_standard_mode`], which also restores the exception flags. For work whose flags say nothing
/// of its result, and which a Fortran program would print when it stops. Big integers belong in
/// here too: their long products are computed in floating point.
#[inline(always)]
pub fn in_isolation<T>(work: impl FnOnce() -> T) -> T {
    let caller = control::read();
    in_mode(control::standard(caller), caller, work)
}

/// Runs `work` in the caller's rounding but without traps, and restores the exception flags. For
/// work whose steps may overflow where its results do not.
#[inline(always)]
pub(crate) fn untrapped<T>(work: impl FnOnce() -> T) -> T {
    let caller = control::read();
    in_mode(control::masked(caller), caller, work)
}

/// [`untrapped`] for a call of a few nanoseconds, which reads the mode only once. `quick` must give
/// `None` after any overflow or invalid operation. Then `careful` answers, as it does at once if
/// the caller has traps on, and the flags are put back as they were before both.
#[inline(always)]
pub(crate) fn first_try<T>(
    x: f64,
    quick: impl FnOnce(f64) -> Option<T>,
    careful: impl FnOnce(f64) -> T,
) -> T {
    #[cold]
    #[inline(never)]
    fn second_try<T>(caller: control::Word, x: f64, careful: impl FnOnce(f64) -> T) -> T {
        in_mode(control::masked(caller), caller, move || careful(x))
    }
    let (caller, x) = control::read_before(x);
    if control::masked(caller) == caller
        && let Some(result) = quick(x)
    {
        return result;
    }
    second_try(caller, x, careful)
}

/// A way to run work on another thread in this thread's mode, which not every system hands down.
pub(crate) fn inherited() -> impl Fn(&dyn Fn()) + Sync {
    let mode = control::read();
    move |work| in_mode(mode, control::read(), work)
}

#[cold]
#[inline(never)]
fn switched<T>(caller: control::Word, work: impl FnOnce() -> T) -> T {
    in_mode(control::standard(caller), caller, work)
}

/// Writing the register costs more than reading it, and is seldom needed.
#[inline(always)]
fn in_mode<T>(mode: control::Word, caller: control::Word, work: impl FnOnce() -> T) -> T {
    struct Restore(control::Word);
    impl Drop for Restore {
        #[inline(always)]
        fn drop(&mut self) {
            if control::read() != self.0 {
                control::write(self.0);
            }
        }
    }
    let _restore = Restore(caller);
    if mode != caller {
        control::write(mode);
    }
    // The compiler may move arithmetic across the writes, but not across black_box.
    std::hint::black_box(std::hint::black_box(work)())
}

#[cfg(all(target_arch = "x86", not(target_feature = "sse2")))]
compile_error!("libhorner needs SSE2: the x87 rounds twice, which breaks its bits and its proofs");

/// False only where this module cannot set the mode, and the caller has changed it.
#[inline(always)]
pub fn proofs_hold() -> bool {
    use crate::arith::{ETA, U};
    use std::hint::black_box;
    cfg!(any(target_feature = "sse2", target_arch = "aarch64"))
        || (black_box(1.0) + 0.5 * U == 1.0
            && black_box(1.0) + 1.5 * U > 1.0
            && (black_box(ETA) * 2.0).to_bits() == 2)
}

#[cfg(target_feature = "sse2")]
mod control {
    use std::arch::asm;
    pub type Word = u32;

    #[inline(always)]
    pub fn read() -> Word {
        let mut word = 0;
        // SAFETY: stores MXCSR in a local.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut word, options(nostack, preserves_flags)) };
        word
    }
    /// Nothing that depends on `x` can be moved ahead of this.
    #[inline(always)]
    pub fn read_before(mut x: f64) -> (Word, f64) {
        let word = read();
        // SAFETY: no instruction.
        unsafe { asm!("/* {} */", inout(xmm_reg) x, options(nostack, preserves_flags)) };
        (word, x)
    }
    pub fn write(word: Word) {
        // SAFETY: the word is the mode that Rust assumes, or on the way out the caller's own.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const word, options(nostack)) };
    }
    /// Keeps the six status flags, and masks every exception.
    #[inline(always)]
    pub fn standard(word: Word) -> Word {
        word & 0x3f | 0x1f80
    }
    #[inline(always)]
    pub fn masked(word: Word) -> Word {
        word | 0x1f80
    }
}

#[cfg(target_arch = "aarch64")]
mod control {
    use std::arch::asm;
    /// FPCR, which has the mode, and FPSR, which has the flags.
    pub type Word = (u64, u64);

    #[inline(always)]
    pub fn read() -> Word {
        let (mode, flags);
        // SAFETY: reads two registers that any thread may.
        unsafe {
            asm!("mrs {}, fpcr", "mrs {}, fpsr", out(reg) mode, out(reg) flags, options(nostack))
        };
        (mode, flags)
    }
    /// Nothing that depends on `x` can be moved ahead of this.
    #[inline(always)]
    pub fn read_before(mut x: f64) -> (Word, f64) {
        let word = read();
        // SAFETY: no instruction.
        unsafe { asm!("/* {:d} */", inout(vreg) x, options(nostack, preserves_flags)) };
        (word, x)
    }
    pub fn write((mode, flags): Word) {
        // SAFETY: the mode is the one that Rust assumes, or on the way out the caller's own.
        unsafe {
            asm!("msr fpcr, {}", "msr fpsr, {}", in(reg) mode, in(reg) flags, options(nostack))
        };
    }
    #[inline(always)]
    pub fn standard((_, flags): Word) -> Word {
        (0, flags)
    }
    /// Without the six bits that enable traps.
    #[inline(always)]
    pub fn masked((mode, flags): Word) -> Word {
        (mode & !0x9f00, flags)
    }
}

#[cfg(not(any(target_feature = "sse2", target_arch = "aarch64")))]
mod control {
    pub type Word = u8;
    pub fn read() -> Word {
        0
    }
    pub fn read_before(x: f64) -> (Word, f64) {
        (0, x)
    }
    pub fn write(_: Word) {}
    pub fn masked(word: Word) -> Word {
        word
    }
    pub fn standard(word: Word) -> Word {
        word
    }
}
