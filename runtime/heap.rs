//! The allocator.

use core::alloc::{GlobalAlloc, Layout};
use core::ptr::null_mut;
use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicBool, AtomicUsize};

use crate::pages;

unsafe extern "C" {
    pub safe fn malloc(size: usize) -> *mut u8;
    safe fn calloc(count: usize, size: usize) -> *mut u8;
    pub fn free(memory: *mut u8);
}

const RESERVE_SIZE: usize = 192 << 10;
const ALIGNMENT: usize = 16;

/// Memory that is there from the start, so that a program can always begin, and say why it ends.
#[repr(align(16))]
struct Reserve(#[expect(dead_code, reason = "only its address is used")] [u8; RESERVE_SIZE]);

static mut RESERVE: Reserve = Reserve([0; RESERVE_SIZE]);
static RESERVE_USED: AtomicUsize = AtomicUsize::new(0);
static USES_RESERVE: AtomicBool = AtomicBool::new(false);
static HAS_REFUSED: AtomicBool = AtomicBool::new(false);

/// Leaves `malloc` alone from now on, for a program that is ending. It may have stopped inside
/// `malloc`, or for want of memory.
pub fn abandon() {
    USES_RESERVE.store(true, Relaxed);
}

/// What `make` allocates must never be freed.
pub fn from_the_reserve<T>(make: impl FnOnce() -> T) -> T {
    USES_RESERVE.store(true, Relaxed);
    let made = make();
    USES_RESERVE.store(false, Relaxed);
    made
}

/// Whether the runtime's latest request was refused. It says so only once.
pub fn has_just_refused() -> bool {
    HAS_REFUSED.swap(false, Relaxed)
}

fn take_from_the_reserve(size: usize) -> *mut u8 {
    let used = RESERVE_USED.load(Relaxed);
    if size > RESERVE_SIZE - used {
        return pages::fresh(size).unwrap_or(null_mut());
    }
    RESERVE_USED.store(used + size.next_multiple_of(ALIGNMENT), Relaxed);
    (&raw mut RESERVE).cast::<u8>().wrapping_add(used)
}

pub fn zeroed(size: usize) -> Option<*mut u8> {
    Some(calloc(1, size))
        .filter(|memory| !memory.is_null())
        .inspect(|&memory| pages::prefer_huge(memory, size))
}

struct Libc;

#[global_allocator]
static ALLOCATOR: Libc = Libc;

// SAFETY: these forward to libc, whose alignment of 16 suits every type in the runtime.
unsafe impl GlobalAlloc for Libc {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if USES_RESERVE.load(Relaxed) {
            return take_from_the_reserve(layout.size());
        }
        let memory = malloc(layout.size());
        HAS_REFUSED.store(memory.is_null(), Relaxed);
        memory
    }

    unsafe fn dealloc(&self, memory: *mut u8, _: Layout) {
        if !USES_RESERVE.load(Relaxed) {
            // SAFETY: `memory` came from `malloc`.
            unsafe { free(memory) }
        }
    }
}
