//! `malloc` and its family, for a program with one thread. Each has the contract of its namesake in C.
//!
//! Sizes are rounded up to classes, and a freed block waits on its class's list for the next request.
//! Small blocks are cut from shared chunks. Large ones are mappings, of which a few are kept.

use core::ffi::c_int;
use core::ptr::null_mut;

use crate::bytes::memset;

unsafe extern "C" {
    fn mmap(
        at: *mut u8,
        size: usize,
        access: c_int,
        flags: c_int,
        file: c_int,
        offset: i64,
    ) -> *mut u8;
    fn munmap(at: *mut u8, size: usize) -> c_int;
}

/// What lies before each block. `size` includes it. A block that was cut from inside another, to
/// align it, has the size `INSIDE`, and the other's address in `next_free`.
#[repr(C, align(16))]
struct Header {
    size: usize,
    next_free: *mut Header,
}

const HEADER: usize = size_of::<Header>();
const INSIDE: usize = 0;
const CHUNK: usize = 1 << 20;
const LARGEST_IN_A_CHUNK: usize = 64 << 10;
/// Clearing a mapping up to this large is quicker than faulting a new one in.
const LARGEST_KEPT: usize = 32 << 20;
const MOST_KEPT: usize = 64 << 20;
const CLASSES: usize = 4 * usize::BITS as usize;

struct Heap {
    free: [*mut Header; CLASSES],
    /// What is left of the newest chunk.
    rest: *mut u8,
    rest_size: usize,
    /// The size of the free mappings.
    kept: usize,
}

static mut HEAP: Heap =
    Heap { free: [null_mut(); CLASSES], rest: null_mut(), rest_size: 0, kept: 0 };

/// Four classes for each power of two: the class of a size, and the size of that class.
fn class(size: usize) -> (usize, usize) {
    let shift = ((size - 1) | 64).ilog2() as usize - 2;
    let steps = ((size - 1) >> shift) + 1;
    ((4 * (shift - 4) + steps) % CLASSES, steps << shift)
}

impl Heap {
    /// Returns a block or null, and whether it is known to be all zeros.
    fn take(&mut self, wanted: usize) -> (*mut u8, bool) {
        let Some(size) = wanted.checked_add(HEADER).filter(|&size| size <= isize::MAX as usize)
        else {
            return (null_mut(), true);
        };
        let (class, rounded) = class(size);
        let size = if rounded > LARGEST_KEPT { size.max(LARGEST_KEPT + 1) } else { rounded };
        // SAFETY: the lists hold only free blocks, and fresh memory has room for the header.
        unsafe {
            if let Some(header) = self.free[class].as_mut() {
                self.free[class] = header.next_free;
                self.kept -= if size > LARGEST_IN_A_CHUNK { size } else { 0 };
                return ((&raw mut *header).add(1).cast(), false);
            }
            let Some(start) = self.fresh(size) else { return (null_mut(), true) };
            start.cast::<Header>().write(Header { size, next_free: null_mut() });
            (start.add(HEADER), true)
        }
    }

    fn fresh(&mut self, size: usize) -> Option<*mut u8> {
        if size > LARGEST_IN_A_CHUNK {
            return self.map(size);
        }
        if size > self.rest_size {
            self.rest = self.map(CHUNK)?;
            self.rest_size = CHUNK;
        }
        let start = self.rest;
        self.rest = start.wrapping_add(size);
        self.rest_size -= size;
        Some(start)
    }

    /// Under a limit on memory, the mappings that were kept make way.
    fn map(&mut self, size: usize) -> Option<*mut u8> {
        const READ_AND_WRITE: c_int = 0x3;
        const PRIVATE_AND_ANONYMOUS: c_int = 0x22;
        // SAFETY: without an address, the system picks one that is not in use.
        let attempt = || {
            Some(unsafe { mmap(null_mut(), size, READ_AND_WRITE, PRIVATE_AND_ANONYMOUS, -1, 0) })
                .filter(|&start| start as isize != -1)
        };
        attempt().or_else(|| {
            self.release_kept();
            attempt()
        })
    }

    fn release_kept(&mut self) {
        for list in self.free.iter_mut().skip(class(LARGEST_IN_A_CHUNK).0 + 1) {
            // SAFETY: each of these free blocks is a mapping of its own.
            unsafe {
                while let Some(&Header { size, next_free }) = list.as_ref() {
                    munmap(core::mem::replace(list, next_free).cast(), size);
                }
            }
        }
        self.kept = 0;
    }
}

fn heap() -> &'static mut Heap {
    // SAFETY: there is one thread, and no function here uses a reference after asking for another.
    unsafe { &mut *(&raw mut HEAP).cast() }
}

#[unsafe(no_mangle)]
extern "C" fn malloc(size: usize) -> *mut u8 {
    heap().take(size).0
}

#[unsafe(no_mangle)]
extern "C" fn calloc(count: usize, size: usize) -> *mut u8 {
    let size = count.saturating_mul(size);
    let (memory, is_zeroed) = heap().take(size);
    // SAFETY: the block has that size.
    if is_zeroed { memory } else { unsafe { memset(memory, 0, size) } }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn realloc(old: *mut u8, size: usize) -> *mut u8 {
    let new = malloc(size);
    if !old.is_null() && !new.is_null() {
        // SAFETY: `old` is a block in use, and no more is copied than either holds.
        unsafe {
            new.copy_from_nonoverlapping(old, size.min(malloc_usable_size(old)));
            free(old);
        }
    }
    new
}

#[unsafe(no_mangle)]
unsafe extern "C" fn free(memory: *mut u8) {
    if memory.is_null() {
        return;
    }
    // SAFETY: `memory` is a block in use, so its header lies before it.
    unsafe {
        let heap = heap();
        let header = memory.cast::<Header>().sub(1);
        let size = (*header).size;
        if size == INSIDE {
            return free((*header).next_free.cast());
        }
        if size > LARGEST_IN_A_CHUNK {
            if size > LARGEST_KEPT || heap.kept + size > MOST_KEPT {
                munmap(header.cast(), size);
                return;
            }
            heap.kept += size;
        }
        (*header).next_free = core::mem::replace(&mut heap.free[class(size).0], header);
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn malloc_usable_size(memory: *mut u8) -> usize {
    if memory.is_null() {
        return 0;
    }
    // SAFETY: `memory` is a block in use, so its header lies before it.
    unsafe {
        let Header { size, next_free } = *memory.cast::<Header>().sub(1);
        if size != INSIDE {
            return size - HEADER;
        }
        let outer = next_free.cast::<u8>();
        malloc_usable_size(outer) - memory.offset_from_unsigned(outer)
    }
}

/// musl builds `memalign`, `posix_memalign` and `valloc` on this one.
#[unsafe(no_mangle)]
extern "C" fn aligned_alloc(alignment: usize, size: usize) -> *mut u8 {
    if !alignment.is_power_of_two() {
        return null_mut();
    }
    let outer = malloc(size.saturating_add(alignment));
    let skipped = outer.addr().wrapping_neg() & (alignment - 1);
    if skipped == 0 {
        return outer;
    }
    // SAFETY: blocks are aligned to a header's size, so there is room for one in what is skipped.
    unsafe {
        let memory = outer.add(skipped);
        memory.cast::<Header>().sub(1).write(Header { size: INSIDE, next_free: outer.cast() });
        memory
    }
}
