//! The allocator.

use core::alloc::{GlobalAlloc, Layout};
use core::ptr::null_mut;
use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::Relaxed;

use crate::pages;

unsafe extern "C" {
    pub safe fn malloc(size: usize) -> *mut u8;
    safe fn calloc(count: usize, size: usize) -> *mut u8;
    pub fn free(memory: *mut u8);
}

static IS_ABANDONED: AtomicBool = AtomicBool::new(false);

/// Leaves `malloc` alone from now on, for a program that is ending and may have stopped inside it.
pub fn abandon() {
    IS_ABANDONED.store(true, Relaxed);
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
        if IS_ABANDONED.load(Relaxed) {
            return pages::fresh(layout.size()).unwrap_or(null_mut());
        }
        malloc(layout.size())
    }

    unsafe fn dealloc(&self, memory: *mut u8, _: Layout) {
        if !IS_ABANDONED.load(Relaxed) {
            // SAFETY: `memory` came from `malloc`.
            unsafe { free(memory) }
        }
    }
}
