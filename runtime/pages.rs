//! Asking the system for pages.

use core::ffi::c_int;
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::Relaxed;

unsafe extern "C" {
    fn mmap(
        at: *mut u8,
        size: usize,
        access: c_int,
        flags: c_int,
        file: c_int,
        offset: i64,
    ) -> *mut u8;
    fn mprotect(at: *mut u8, size: usize, access: c_int) -> c_int;
    fn madvise(at: *mut u8, size: usize, advice: c_int) -> c_int;
    fn munmap(at: *mut u8, size: usize) -> c_int;
}

const NO_ACCESS: c_int = 0;
const READ_AND_WRITE: c_int = 0x3;
const PRIVATE: c_int = 0x2;
const FIXED: c_int = 0x10;
const ANONYMOUS: c_int = 0x20;

fn checked(mapping: *mut u8) -> Option<*mut u8> {
    (mapping as isize != -1).then_some(mapping)
}

/// Zeroed pages, which take memory only once they are written.
pub fn fresh(size: usize) -> Option<*mut u8> {
    // SAFETY: without an address, the system picks one that is not in use.
    checked(unsafe {
        mmap(core::ptr::null_mut(), size, READ_AND_WRITE, PRIVATE | ANONYMOUS, -1, 0)
    })
}

/// Fresh pages, of which `touched` will count each one that is used, apart from a few huge ones.
pub fn counted(size: usize) -> Option<*mut u8> {
    const NO_HUGE_PAGES: c_int = 15;
    let memory = fresh(size)?;
    // SAFETY: this advice changes no content.
    unsafe { madvise(memory, size, NO_HUGE_PAGES) };
    prefer_huge(memory, size);
    Some(memory)
}

/// How many pages the process has touched for the first time, unless the system does not count them.
pub fn touched() -> Option<usize> {
    const THIS_PROCESS: c_int = 0;
    const MINOR_FAULTS: usize = 8;
    unsafe extern "C" {
        // musl's `struct rusage` has 34 words, and glibc's 18.
        safe fn getrusage(who: c_int, usage: &mut [usize; 34]) -> c_int;
    }
    let mut usage = [0; 34];
    getrusage(THIS_PROCESS, &mut usage);
    Some(usage[MINOR_FAULTS]).filter(|&faults| faults > 0)
}

/// Fresh pages for a stack, at `wish` if it is free.
pub fn reserve(wish: usize, size: usize) -> Option<usize> {
    const UNCOUNTED_STACK: c_int = 0x4000 | 0x20000;
    let flags = PRIVATE | ANONYMOUS | UNCOUNTED_STACK;
    // SAFETY: an address that is only a wish replaces nothing.
    checked(unsafe { mmap(wish as *mut u8, size, READ_AND_WRITE, flags, -1, 0) })
        .map(|at| at as usize)
}

/// Makes touching the pages fault.
///
/// # Safety
/// Nothing may be using them.
pub unsafe fn close(at: usize, size: usize) -> Option<()> {
    // SAFETY: as the caller promises.
    (unsafe { mprotect(at as *mut u8, size, NO_ACCESS) } == 0).then_some(())
}

pub fn open(at: usize, size: usize) -> Option<()> {
    // SAFETY: allowing more access harms no other use of the pages.
    (unsafe { mprotect(at as *mut u8, size, READ_AND_WRITE) } == 0).then_some(())
}

/// Puts a private copy of the start of `file` in place of some pages.
///
/// # Safety
/// Nothing may be using them.
pub unsafe fn replace(at: *mut u8, size: usize, file: c_int) -> Option<*mut u8> {
    // SAFETY: as the caller promises.
    checked(unsafe { mmap(at, size, READ_AND_WRITE, PRIVATE | FIXED, file, 0) })
}

/// # Safety
/// Nothing may use the pages again.
pub unsafe fn release(at: *mut u8, size: usize) {
    // SAFETY: as the caller promises.
    unsafe { munmap(at, size) };
}

/// Asks for huge pages behind a large block, which take far less time to fault in and to look up.
///
/// Touching one byte of such a page commits all of it. So only this much is asked for in all, which
/// bounds what a sparse array can cost.
pub fn prefer_huge(memory: *mut u8, size: usize) {
    const HUGE_PAGE: usize = 2 << 20;
    const HUGE_PAGES: c_int = 14;
    static ALLOWANCE: AtomicUsize = AtomicUsize::new(64 << 20);
    let skipped = memory.align_offset(HUGE_PAGE);
    let whole = size.saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
    if (1..=ALLOWANCE.load(Relaxed)).contains(&whole) {
        ALLOWANCE.fetch_sub(whole, Relaxed);
        // SAFETY: this advice changes no content, and may be ignored.
        unsafe { madvise(memory.wrapping_add(skipped), whole, HUGE_PAGES) };
    }
}
