//! Heap memory for compiled code.

use crate::heap::{free, zeroed};
use crate::program::{machine, or_fail};
use crate::shared::fault::Fault;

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
