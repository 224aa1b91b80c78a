//! Heap memory, for the runtime itself and for compiled code.

use core::alloc::{GlobalAlloc, Layout};
use core::ffi::c_int;
use core::ptr::null_mut;

use crate::process::{machine, or_fail};
use crate::shared::fault::Fault;

unsafe extern "C" {
    pub safe fn malloc(size: usize) -> *mut u8;
    safe fn calloc(count: usize, size: usize) -> *mut u8;
    fn realloc(memory: *mut u8, size: usize) -> *mut u8;
    pub fn free(memory: *mut u8);
    fn mmap(
        at: *mut u8,
        size: usize,
        access: c_int,
        flags: c_int,
        file: c_int,
        offset: i64,
    ) -> *mut u8;
}

pub const PRIVATE: c_int = 0x2;

/// Maps the start of `file`, readable and writable.
///
/// # Safety
/// Nothing may be using any memory that the mapping replaces.
pub unsafe fn map(at: *mut u8, size: usize, flags: c_int, file: c_int) -> Option<*mut u8> {
    const READ_AND_WRITE: c_int = 0x3;
    // SAFETY: as the caller promises.
    Some(unsafe { mmap(at, size, READ_AND_WRITE, flags, file, 0) }).filter(|&at| at as isize != -1)
}

/// Zeroed pages, which take memory only once they are written.
pub fn map_fresh(size: usize, more_flags: c_int) -> Option<*mut u8> {
    const ANONYMOUS: c_int = 0x20;
    // SAFETY: without an address, the system picks one that is not in use.
    unsafe { map(null_mut(), size, PRIVATE | ANONYMOUS | more_flags, -1) }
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
