//! A bug in the library must reach the caller as a status: no unwinding, no abort, no message.

use crate::error::{Error, Result};
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

#[inline(always)]
pub fn guard<T>(call: impl FnOnce() -> Result<T>) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(call)).unwrap_or(Err(Error::Internal))
}

/// Replaces the hook that prints panics. The installed libraries have a private copy of Rust's
/// runtime, so this touches no other Rust code in the process.
#[inline(always)]
pub fn silence_panics() {
    static SILENT: AtomicBool = AtomicBool::new(false);
    #[cold]
    #[inline(never)]
    fn install() {
        panic::set_hook(Box::new(|_| {}));
        SILENT.store(true, Relaxed);
    }
    if !SILENT.load(Relaxed) {
        install();
    }
}

#[test]
fn a_panic_becomes_a_status() {
    assert_eq!(guard::<()>(|| panic!("a bug")), Err(Error::Internal));
}
