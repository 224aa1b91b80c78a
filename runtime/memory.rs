//! Heap memory, for the runtime itself and for compiled code.

use core::alloc::{GlobalAlloc, Layout};

use crate::process::{machine, or_fail};
use crate::shared::fault::Fault;

unsafe extern "C" {
    safe fn malloc(size: usize) -> *mut u8;
    safe fn calloc(count: usize, size: usize) -> *mut u8;
    fn realloc(memory: *mut u8, size: usize) -> *mut u8;
    fn free(memory: *mut u8);
}

struct Libc;

#[global_allocator]
static ALLOCATOR: Libc = Libc;

// SAFETY: these forward to libc, whose alignment of 16 suits every type in the runtime.
unsafe impl GlobalAlloc for Libc {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        malloc(layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        calloc(1, layout.size())
    }

    unsafe fn realloc(&self, memory: *mut u8, _: Layout, size: usize) -> *mut u8 {
        // SAFETY: `memory` came from this allocator.
        unsafe { realloc(memory, size) }
    }

    unsafe fn dealloc(&self, memory: *mut u8, _: Layout) {
        // SAFETY: `memory` came from this allocator.
        unsafe { free(memory) }
    }
}

fn zeroed(size: usize) -> Option<*mut u8> {
    Some(calloc(1, size)).filter(|memory| !memory.is_null())
}

/// Zeroed room for a variable that is too large for the stack, or outlives its function.
#[unsafe(no_mangle)]
extern "C" fn aula_allocate(site: u32, size: usize) -> *mut u8 {
    or_fail(zeroed(size).ok_or(Fault::OutOfMemory), site)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn aula_free(memory: *mut u8) {
    // SAFETY: compiled code passes null or a result of `aula_allocate`, once.
    unsafe { free(memory) }
}

/// Zeroed elements that the program asked for, and that are never freed.
#[unsafe(no_mangle)]
extern "C" fn aula_new(site: u32, count: i64, element_size: u64) -> *mut u8 {
    let size = or_fail(machine().reserve(count, element_size), site);
    or_fail(zeroed(size).ok_or(Fault::AllocationTooLarge(count)), site)
}
