//! The library itself: messages, version, back end and threads.

use super::types::*;
use horner_core::{simd, threads};
use std::ffi::c_char;

/// A short English text for any status, known or not. The text is static: do not free it.
#[unsafe(no_mangle)]
pub extern "C" fn horner_status_message(status: i32) -> *const c_char {
    match status {
        HORNER_OK => c"success",
        HORNER_ERROR_NULL => c"a required pointer is NULL",
        HORNER_ERROR_LENGTH => c"a length is out of range",
        HORNER_ERROR_OVERLAP => c"an output overlaps another argument",
        HORNER_ERROR_DOMAIN => c"an argument is outside the function's domain",
        HORNER_ERROR_NOT_FINITE => c"an input is infinite or NaN",
        HORNER_ERROR_OVERFLOW => c"a result is too large for its type",
        HORNER_ERROR_NO_CONVERGENCE => c"the iteration did not converge",
        HORNER_ERROR_LIMIT => c"the input exceeds a size limit",
        HORNER_ERROR_MEMORY => c"out of memory",
        HORNER_ERROR_INTERNAL => c"internal error in libhorner",
        _ => c"unknown status",
    }
    .as_ptr()
}

/// The version of the library that is running, as static text: "major.minor.patch".
/// HORNER_VERSION_STRING is that of the header.
#[unsafe(no_mangle)]
pub extern "C" fn horner_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The instructions in use, as static text: "avx512", "avx2", "neon" or "scalar".
///
/// The best that the CPU has is chosen at the first call. The environment variable HORNER_BACKEND
/// can name a lower one; a name that is unknown, or that the CPU lacks, is ignored.
#[unsafe(no_mangle)]
pub extern "C" fn horner_backend() -> *const c_char {
    simd::backend_name().as_ptr()
}

/// Sets, for the whole process, how many threads one large batch call may use, the caller's
/// included. 0 means one for each core.
///
/// Threads never change a result, and they end before the call returns. If one cannot be started,
/// the others do its work.
#[unsafe(no_mangle)]
pub extern "C" fn horner_set_threads(threads: usize) {
    threads::set_threads(threads);
}

/// The number of threads that a large batch call may use, at least 1. Until horner_set_threads is
/// called it is the environment variable HORNER_NUM_THREADS, or 1 if that is not a number.
#[unsafe(no_mangle)]
pub extern "C" fn horner_threads() -> usize {
    threads::threads()
}
