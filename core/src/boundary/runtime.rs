//! The environment and threads, straight from the C runtime. Rust's versions allocate, abort when
//! they cannot, and leave thread-local destructors that keep a library from unloading.

use super::guard;
use std::ffi::CStr;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

pub fn environment<T>(name: &CStr, parse: impl FnOnce(&[u8]) -> Option<T>) -> Option<T> {
    // SAFETY: `name` is terminated. As for any getenv, no setenv may run at the same time.
    let value = unsafe { libc::getenv(name.as_ptr()) };
    // SAFETY: getenv returns NULL or a terminated string.
    if value.is_null() { None } else { parse(unsafe { CStr::from_ptr(value) }.to_bytes()) }
}

type Work<'a> = &'a (dyn Fn() + Sync);

/// Calls `work` on this thread and on up to `threads - 1` others, which have ended on return.
pub fn on_threads(threads: usize, work: Work) {
    let failed = AtomicBool::new(false);
    fan_out(threads, &|| {
        let outcome = guard(|| {
            work();
            Ok(())
        });
        failed.fetch_or(outcome.is_err(), Relaxed);
    });
    assert!(!failed.into_inner(), "a worker panicked");
}

/// Each thread starts half of those still wanted, so no list of handles is needed.
fn fan_out(threads: usize, work: Work) {
    if threads <= 1 {
        return work();
    }
    beside(&|| fan_out(threads / 2, work), &|| fan_out(threads - threads / 2, work));
}

/// Calls `here`, and meanwhile `there` on a new thread if one can be had. Neither may unwind.
#[cfg(unix)]
fn beside(there: Work, here: Work) {
    use std::{ffi::c_void, mem::MaybeUninit, ptr};
    extern "C" fn start(work: *mut c_void) -> *mut c_void {
        // SAFETY: points to `there`, which outlives the thread.
        unsafe { (*work.cast::<Work>())() };
        ptr::null_mut()
    }
    let mut thread = MaybeUninit::uninit();
    let argument = ptr::from_ref(&there).cast_mut().cast();
    // SAFETY: the thread is joined below, before `there` goes out of scope.
    let started =
        unsafe { libc::pthread_create(thread.as_mut_ptr(), ptr::null(), start, argument) } == 0;
    here();
    if started {
        // SAFETY: pthread_create succeeded, and so set the handle.
        unsafe { libc::pthread_join(thread.assume_init(), ptr::null_mut()) };
    }
}

#[cfg(not(unix))]
fn beside(there: Work, here: Work) {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().spawn_scoped(scope, there);
        here();
        drop(thread.map(|thread| thread.join()));
    });
}
