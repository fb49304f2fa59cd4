//! What pure Fortran calls. These symbols are exported for horner.f90, and are in no header.
//!
//! A pure function may change nothing, so a C function that fills an array and returns a status
//! cannot be declared pure. A pure subroutine may change its arguments. So each such function has a
//! void twin, whose first argument takes the result. Fortran 2008 has no pure way to pass NULL
//! either: a pointer that may be NULL is followed by a flag that says whether it is meant.

use super::library::horner_status_message;
use std::ffi::CStr;
use std::io::Write;

macro_rules! entries {
    ($(fn $entry:ident = $topic:ident::$function:ident(
        $($name:ident: $type:ty $([$given:ident])?),*
    ) -> $result:ty;)*) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $entry(returned: *mut $result, $($name: $type $(, $given: c_int)?),*) {
            $($(let $name = if $given != 0 { $name } else { std::ptr::null_mut() };)?)*
            // Hidden from the optimiser, which would put a second copy of the function here.
            let function: unsafe extern "C" fn($($type),*) -> $result =
                std::hint::black_box(super::super::$topic::$function);
            // SAFETY: the header's rules for pointers, and horner.f90 passes a variable for the result.
            unsafe { returned.write(function($($name),*)) }
        }
    )*};
}

mod entries;

/// Prints a failure and ends the program, for a Fortran call without `stat`. Fortran cannot do that
/// itself: pure code may not print, and the call may stand in a WRITE that holds the unit's lock.
#[unsafe(no_mangle)]
unsafe extern "C" fn horner_fortran_stop(name: *const u8, len: usize, status: i32) -> ! {
    // SAFETY: horner.f90 passes a literal and its length.
    let name = unsafe { std::slice::from_raw_parts(name, len) };
    // SAFETY: every message is static and terminated.
    let message = unsafe { CStr::from_ptr(horner_status_message(status)) };
    // The lock is kept, so that only one of several failing threads speaks.
    let mut errors = std::io::stderr().lock();
    for part in [name, b": ", message.to_bytes(), b"\n"] {
        let _ = errors.write_all(part);
    }
    // Fortran's runtime flushes its units on exit.
    std::process::exit(1)
}
