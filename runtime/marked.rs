//! Memory for arrays whose elements start as the mark that means "unset".
//!
//! A program often declares far more elements than it uses, so writing the mark into all of them
//! would cost time and memory. A large array is instead many private mappings of one small file of
//! marks: as with zeroed memory, a page exists only once it is written.

use core::ffi::{c_char, c_int};

use crate::heap::{free, malloc};
use crate::pages;
use crate::posix::write_all;
use crate::program::or_fail;
use crate::shared::fault::{Fault, UNSET_BYTE};

unsafe extern "C" {
    fn memfd_create(name: *const c_char, flags: u32) -> c_int;
    fn close(descriptor: c_int) -> c_int;
}

/// A multiple of every page size. An array up to this large is simply filled.
const GRAIN: usize = 64 << 10;
const MOST_MAPPINGS: usize = 64;
/// Up to this size, filling an array again is quicker than faulting its pages in again.
const LARGEST_REFILLED: usize = 32 << 20;

/// An array of marks. `old` is null, or what the same declaration was given the last time it ran.
#[unsafe(no_mangle)]
unsafe extern "C" fn aula_allocate_marked(site: u32, old: *mut u8, size: usize) -> *mut u8 {
    // SAFETY: compiled code passes null or an earlier result for this size, and no longer uses it.
    unsafe {
        if !old.is_null() && size <= LARGEST_REFILLED {
            return filled(old, size);
        }
        aula_free_marked(old, size);
        let memory = match size {
            ..=GRAIN => {
                Some(malloc(size)).filter(|new| !new.is_null()).map(|new| filled(new, size))
            }
            _ => map_marks(size).or_else(|| pages::fresh(size).map(|new| filled(new, size))),
        };
        or_fail(memory.ok_or(Fault::OutOfMemory), site)
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn aula_free_marked(memory: *mut u8, size: usize) {
    // SAFETY: compiled code passes null or a result of `aula_allocate_marked`, once.
    unsafe {
        match size {
            _ if memory.is_null() => {}
            ..=GRAIN => free(memory),
            _ => pages::release(memory, size),
        }
    }
}

/// # Safety
/// `size` bytes at `memory` must be writable.
unsafe fn filled(memory: *mut u8, size: usize) -> *mut u8 {
    // SAFETY: as the caller promises.
    unsafe { memory.write_bytes(UNSET_BYTE, size) };
    memory
}

/// Gives nothing where the system refuses the file or the mappings, as a sandbox may.
fn map_marks(size: usize) -> Option<*mut u8> {
    let piece = size.div_ceil(MOST_MAPPINGS).next_multiple_of(GRAIN);
    let marks = [UNSET_BYTE; 16 << 10];
    let memory = pages::fresh(size)?;
    // SAFETY: the file is this function's own, and only the fresh mapping is replaced or removed.
    unsafe {
        let file = memfd_create(c"unset".as_ptr(), 0);
        let is_mapped = file >= 0
            && (0..piece / marks.len()).all(|_| write_all(file, &marks).is_ok())
            && (0..size).step_by(piece).all(|offset| {
                pages::replace(memory.add(offset), piece.min(size - offset), file).is_some()
            });
        close(file);
        if !is_mapped {
            pages::release(memory, size);
        }
        is_mapped.then_some(memory)
    }
}
