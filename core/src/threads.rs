//! How many threads a call may use, and how they share its points.

use crate::boundary::{environment, on_threads};
use crate::simd::mode;
use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Operations that repay the start of one thread: some 150 microseconds of vector work.
const WORK_PER_THREAD: usize = 1 << 22;
/// Threads that one call starts at most, whatever the setting.
const MOST_THREADS: usize = 1024;
/// Shares are multiples of this many points, which fill whole blocks on every back end.
const SHARE_UNIT: usize = 128;

/// Zero until it is set or first read.
static THREADS: AtomicUsize = AtomicUsize::new(0);

fn resolve(threads: usize) -> usize {
    match threads {
        0 => std::thread::available_parallelism().map_or(1, usize::from),
        _ => threads,
    }
}

/// Zero means all cores.
pub fn set_threads(threads: usize) {
    THREADS.store(resolve(threads), Relaxed);
}

pub fn threads() -> usize {
    if THREADS.load(Relaxed) == 0 {
        let asked = environment(c"HORNER_NUM_THREADS", |text| {
            str::from_utf8(text).ok()?.trim().parse().ok()
        });
        // A set_threads on another thread meanwhile wins.
        let _ = THREADS.compare_exchange(0, asked.map_or(1, resolve), Relaxed, Relaxed);
    }
    THREADS.load(Relaxed)
}

#[inline(always)]
pub(crate) fn could_help(count: usize, cost: usize) -> bool {
    count.saturating_mul(cost) >= 2 * WORK_PER_THREAD
}

/// Calls `work` on disjoint ranges that cover `0..count`. Threads claim them one by one, so a
/// thread that is slow, or was never started, leaves its part to the others.
pub(crate) fn share(count: usize, cost: usize, work: &(dyn Fn(Range<usize>) + Sync)) {
    let useful = (count.saturating_mul(cost) / WORK_PER_THREAD).min(count / SHARE_UNIT);
    let workers = threads().min(useful).min(MOST_THREADS);
    if workers <= 1 {
        return work(0..count);
    }
    let size = (count / (16 * workers)).max(1).next_multiple_of(SHARE_UNIT);
    let (next, in_callers_mode) = (AtomicUsize::new(0), mode::inherited());
    let claim = || {
        while let first = next.fetch_add(size, Relaxed)
            && first < count
        {
            work(first..count.min(first + size));
        }
    };
    on_threads(workers, &|| in_callers_mode(&claim));
}

/// [`share`], for work that owns its part: `split_off` takes so many points from the front.
#[inline(always)]
pub(crate) fn share_out<P: Send>(
    whole: P,
    (count, cost): (usize, usize),
    split_off: impl Fn(&mut P, usize) -> P + Sync,
    work: impl Fn(P) + Sync,
) {
    if !could_help(count, cost) {
        return work(whole);
    }
    let rest = Mutex::new(whole);
    share(count, cost, &|points| {
        let part = split_off(&mut rest.lock().expect("no split has failed"), points.len());
        work(part);
    });
}
