//! Copying, filling and comparing bytes. Each function has the contract of its namesake in C.

use core::ffi::c_int;

#[derive(Clone, Copy)]
#[repr(C)]
struct Block(u128, u128);

const BLOCK: usize = size_of::<Block>();
/// From this size on, the processor's string instructions are the fastest.
#[cfg(target_arch = "x86_64")]
const LONG: usize = 2048;

/// Copies from one to two `T`s' worth, as a first and a last `T` that may overlap.
#[inline(always)]
unsafe fn copy_ends<T>(to: *mut u8, from: *const u8, count: usize) {
    // SAFETY: the caller has checked the count, and both ends are read before either is written.
    unsafe {
        let last = count - size_of::<T>();
        let ends = (from.cast::<T>().read_unaligned(), from.add(last).cast::<T>().read_unaligned());
        to.cast::<T>().write_unaligned(ends.0);
        to.add(last).cast::<T>().write_unaligned(ends.1);
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn memcpy(to: *mut u8, from: *const u8, count: usize) -> *mut u8 {
    // SAFETY: it asks less of its caller.
    unsafe { memmove(to, from, count) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn memmove(to: *mut u8, from: *const u8, count: usize) -> *mut u8 {
    // SAFETY: every access is within `count` bytes of its pointer.
    unsafe {
        match count {
            0 => {}
            1 => *to = *from,
            2..4 => copy_ends::<u16>(to, from, count),
            4..8 => copy_ends::<u32>(to, from, count),
            8..16 => copy_ends::<u64>(to, from, count),
            16..32 => copy_ends::<u128>(to, from, count),
            32..=64 => copy_ends::<Block>(to, from, count),
            _ => copy_blocks(to, from, count),
        }
    }
    to
}

/// Goes in the direction that reads each byte before overwriting it.
#[inline(always)]
unsafe fn copy_blocks(to: *mut u8, from: *const u8, count: usize) {
    // SAFETY: `count` is more than a block, and every offset is at most `count - BLOCK`.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        if count >= LONG && (to as usize).abs_diff(from as usize) >= count {
            return core::arch::asm!("rep movsb", inout("rdi") to => _, inout("rsi") from => _, inout("rcx") count => _);
        }
        let read = |offset: usize| from.add(offset).cast::<Block>().read_unaligned();
        let write = |offset: usize, block| to.add(offset).cast::<Block>().write_unaligned(block);
        let last = count - BLOCK;
        let head = read(0);
        let tail = read(last);
        if (to as usize).wrapping_sub(from as usize) >= count {
            (1..count / BLOCK).for_each(|block| write(block * BLOCK, read(block * BLOCK)));
        } else {
            (1..count / BLOCK).rev().for_each(|block| write(block * BLOCK, read(block * BLOCK)));
        }
        write(0, head);
        write(last, tail);
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn memset(to: *mut u8, byte: c_int, count: usize) -> *mut u8 {
    let half = u128::from_ne_bytes([byte as u8; 16]);
    let block = Block(half, half);
    // SAFETY: every access is within `count` bytes of `to`.
    unsafe {
        match count {
            ..=BLOCK => _ = memmove(to, (&raw const block).cast(), count),
            #[cfg(target_arch = "x86_64")]
            LONG.. => {
                core::arch::asm!("rep stosb", inout("rdi") to => _, inout("rcx") count => _, in("al") byte as u8)
            }
            _ => {
                (0..count / BLOCK)
                    .for_each(|index| to.cast::<Block>().add(index).write_unaligned(block));
                to.add(count - BLOCK).cast::<Block>().write_unaligned(block);
            }
        }
    }
    to
}

#[unsafe(no_mangle)]
unsafe extern "C" fn memcmp(left: *const u8, right: *const u8, count: usize) -> c_int {
    let mut same = 0;
    // SAFETY: every access is within `count` bytes of its pointer.
    unsafe {
        let word = |bytes: *const u8, at: usize| bytes.add(at).cast::<u128>().read_unaligned();
        while count - same >= 16 && word(left, same) == word(right, same) {
            same += 16;
        }
        (same..count)
            .map(|at| c_int::from(*left.add(at)) - c_int::from(*right.add(at)))
            .find(|&difference| difference != 0)
            .unwrap_or(0)
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn bcmp(left: *const u8, right: *const u8, count: usize) -> c_int {
    // SAFETY: the contract is the same.
    unsafe { memcmp(left, right, count) }
}
