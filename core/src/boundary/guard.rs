//! A bug in the library must reach the caller as a status: no unwinding, no abort, no message.

use crate::error::{Error, Result};
use std::panic::{self, AssertUnwindSafe};

#[inline(always)]
pub fn guard<T>(call: impl FnOnce() -> Result<T>) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(call)).unwrap_or(Err(Error::Internal))
}

/// Has the loader replace the hook that prints panics, so that no call need check for it. The
/// installed libraries have a private copy of Rust's runtime, so no other Rust code is affected.
#[macro_export]
macro_rules! silence_panics_on_load {
    () => {
        #[used]
        // SAFETY: each of these sections is a list of functions for the loader to call.
        #[cfg_attr(target_vendor = "apple", unsafe(link_section = "__DATA,__mod_init_func"))]
        #[cfg_attr(windows, unsafe(link_section = ".CRT$XCU"))]
        #[cfg_attr(all(unix, not(target_vendor = "apple")), unsafe(link_section = ".init_array"))]
        static SILENCE_PANICS: extern "C" fn() = {
            extern "C" fn install() {
                std::panic::set_hook(Box::new(|_| {}));
            }
            install
        };
    };
}

#[test]
fn a_panic_becomes_a_status() {
    assert_eq!(guard::<()>(|| panic!("a bug")), Err(Error::Internal));
}
