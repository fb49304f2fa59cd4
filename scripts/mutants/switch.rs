//! Which of the planted mutants is on, and how often each site is passed. This goes into a copy of
//! the source, never into the library.
#![allow(unsafe_code)]

use std::fs::OpenOptions;
use std::os::fd::AsRawFd;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicPtr, AtomicU32, Ordering::Relaxed};

static MUTANT: AtomicU32 = AtomicU32::new(0);
static COUNTS: AtomicPtr<AtomicU32> = AtomicPtr::new(null_mut());

#[used]
#[unsafe(link_section = ".init_array")]
static BEFORE_MAIN: extern "C" fn() = start;

/// The counts are a shared file, so that a test's child processes add to them.
extern "C" fn start() {
    MUTANT.store(std::env::var("MUTANT").unwrap().parse().unwrap(), Relaxed);
    let path = std::env::var("MUTANT_COUNTS").unwrap();
    let file = OpenOptions::new().read(true).write(true).open(path).unwrap();
    let (len, access) = (file.metadata().unwrap().len(), libc::PROT_READ | libc::PROT_WRITE);
    // SAFETY: a new mapping of a whole file, which is never unmapped.
    let counts =
        unsafe { libc::mmap(null_mut(), len as _, access, libc::MAP_SHARED, file.as_raw_fd(), 0) };
    assert_ne!(counts, libc::MAP_FAILED);
    COUNTS.store(counts.cast(), Relaxed);
}

#[inline(always)]
pub fn at(site: usize) -> u32 {
    // SAFETY: the file has a count for every site.
    let count = unsafe { &*COUNTS.load(Relaxed).add(site) };
    count.store(count.load(Relaxed).wrapping_add(1), Relaxed);
    MUTANT.load(Relaxed)
}
