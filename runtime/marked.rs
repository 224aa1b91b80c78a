//! Memory for arrays whose elements start as the mark that means "unset".
//!
//! A program often declares far more elements than it uses, so writing the mark into all of them
//! would cost time and memory. A large array is instead many private mappings of one small file of
//! marks: as with zeroed memory, a page exists only once it is written.

use core::ffi::{c_char, c_int};
use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicI32, AtomicUsize};

use crate::heap::{free, malloc};
use crate::pages;
use crate::posix::write_all;
use crate::program::or_fail;
use crate::shared::fault::{Fault, UNSET_BYTE};

unsafe extern "C" {
    fn memfd_create(name: *const c_char, flags: u32) -> c_int;
    fn close(descriptor: c_int) -> c_int;
    fn fcntl(descriptor: c_int, command: c_int, ...) -> c_int;
}

/// A multiple of every page size. An array up to this large is simply filled.
const GRAIN: usize = 64 << 10;
/// Up to this size, filling an array again is quicker than faulting its pages in again.
const LARGEST_REFILLED: usize = 32 << 20;

/// The file of marks, which all arrays share, or a negative number; and how much of it is written.
static FILE: AtomicI32 = AtomicI32::new(-1);
static FILE_SIZE: AtomicUsize = AtomicUsize::new(0);
/// How many arrays are larger than `GRAIN`.
static LARGE_ARRAYS: AtomicUsize = AtomicUsize::new(0);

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
            _ => {
                LARGE_ARRAYS.fetch_sub(1, Relaxed);
                pages::release(memory, size)
            }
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
    // A process may have 65,530 mappings, so the more arrays there are, the fewer each one gets.
    let most_mappings = match LARGE_ARRAYS.fetch_add(1, Relaxed) {
        ..128 => 64,
        128..512 => 16,
        512..2048 => 4,
        2048..32768 => 1,
        _ => return None,
    };
    let piece = size.div_ceil(most_mappings).next_multiple_of(GRAIN);
    let file = file_of_marks(piece)?;
    let memory = pages::fresh(size)?;
    // SAFETY: only the fresh mapping is replaced or removed.
    unsafe {
        let is_mapped = (0..size).step_by(piece).all(|offset| {
            pages::replace(memory.add(offset), piece.min(size - offset), file).is_some()
        });
        if !is_mapped {
            pages::release(memory, size);
        }
        is_mapped.then_some(memory)
    }
}

fn file_of_marks(size: usize) -> Option<c_int> {
    const DUPLICATE_FROM: c_int = 0;
    const PAST_THE_STREAMS: c_int = 3;
    static MARKS: [u8; 4 << 10] = [UNSET_BYTE; 4 << 10];
    if FILE.load(Relaxed) < 0 {
        // SAFETY: the name is terminated, and the first descriptor is not used again. It could have
        // the number of a standard stream that was closed, which the program would then write to.
        unsafe {
            let first = memfd_create(c"unset".as_ptr(), 0);
            FILE.store(fcntl(first, DUPLICATE_FROM, PAST_THE_STREAMS), Relaxed);
            close(first);
        }
    }
    let file = FILE.load(Relaxed);
    while FILE_SIZE.load(Relaxed) < size {
        write_all(file, &MARKS).ok()?;
        FILE_SIZE.fetch_add(MARKS.len(), Relaxed);
    }
    Some(file)
}
