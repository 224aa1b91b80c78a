//! The stack that compiled code runs on, which cannot be overrun.
//!
//! The stack budget normally stops a recursion first, at the same call on every engine. But it is
//! an estimate, made before LLVM lays out the frames, and memory may be limited. So below the stack
//! lies a guard that faults when touched, and no frame can step over it, because compiled code
//! touches each page of a frame in turn. A fault there makes the stack larger, or else is the
//! run-time error for recursion.

use core::arch::naked_asm;
use core::ffi::c_int;
use core::ops::Range;
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::Relaxed;

use crate::posix::signals::{self, Details};
use crate::program::fail_for_want_of_stack;
use crate::shared::fault::{Fault, STACK_BUDGET};
use crate::{heap, pages};

const LARGEST: usize = 2 * STACK_BUDGET as usize;
/// The size of the guard, which is more than any frame of libc's, and of each step of growth.
const STEP: usize = 1 << 20;
/// Far from where the system puts other mappings, so that there is room to grow downwards.
const PREFERRED_TOP: usize = 0x30_0000_0000;
const SIGSEGV: c_int = 11;

static TOP: AtomicUsize = AtomicUsize::new(0);
/// Where the stack meets its guard.
static BOTTOM: AtomicUsize = AtomicUsize::new(0);

pub fn run(entry: extern "C" fn(u64) -> i64, budget: u64) -> Result<i64, Fault> {
    // Taking it all at once spares a debugger the faults of growth, but under a limit on the
    // address space it would starve the heap.
    let whole = (!is_address_space_limited()).then(|| create(LARGEST)).flatten();
    whole.or_else(|| create(STEP)).and_then(|()| catch_faults()).ok_or(Fault::OutOfMemory)?;
    // SAFETY: the stack is fresh, aligned to a page, and never released.
    Ok(unsafe { call_on_stack(budget, entry, TOP.load(Relaxed)) })
}

/// The addresses of the frames of this function's callers.
#[inline(never)]
pub fn in_use() -> Range<usize> {
    let here = 0_usize;
    (core::hint::black_box(&raw const here) as usize)..TOP.load(Relaxed)
}

fn create(size: usize) -> Option<()> {
    let guard = pages::reserve(PREFERRED_TOP - size - STEP, STEP + size)?;
    // SAFETY: nothing knows of the pages yet.
    unsafe { pages::close(guard, STEP) }?;
    BOTTOM.store(guard + STEP, Relaxed);
    TOP.store(guard + STEP + size, Relaxed);
    Some(())
}

/// Puts a new guard below the old one, which becomes part of the stack.
fn grow() -> Option<()> {
    let guard =
        Some(BOTTOM.load(Relaxed) - STEP).filter(|guard| TOP.load(Relaxed) - guard <= LARGEST)?;
    pages::reserve(guard - STEP, STEP).filter(|&granted| granted == guard - STEP)?;
    // SAFETY: nothing knows of the pages yet.
    unsafe { pages::close(guard - STEP, STEP) }?;
    pages::open(guard, STEP)?;
    BOTTOM.store(guard, Relaxed);
    Some(())
}

fn is_address_space_limited() -> bool {
    const DATA: c_int = 2;
    const ADDRESS_SPACE: c_int = 9;
    unsafe extern "C" {
        safe fn getrlimit(resource: c_int, soft_and_hard: &mut [u64; 2]) -> c_int;
    }
    let mut limits = [0; 2];
    [DATA, ADDRESS_SPACE]
        .into_iter()
        .any(|resource| getrlimit(resource, &mut limits) != 0 || limits[0] != u64::MAX)
}

fn catch_faults() -> Option<()> {
    const SPARE_SIZE: usize = 128 << 10;
    #[repr(C)]
    struct SpareStack {
        start: *mut u8,
        flags: c_int,
        size: usize,
    }
    unsafe extern "C" {
        fn sigaltstack(new: &SpareStack, old: Option<&mut SpareStack>) -> c_int;
    }
    let spare = SpareStack { start: pages::fresh(SPARE_SIZE)?, flags: 0, size: SPARE_SIZE };
    // SAFETY: the pages are never released, and the handler either leaves all memory but the stack
    // as it is, or does not return.
    unsafe {
        sigaltstack(&spare, None);
        signals::handle(SIGSEGV, on_fault);
    }
    Some(())
}

extern "C" fn on_fault(_: c_int, details: &Details) {
    let guard = BOTTOM.load(Relaxed) - STEP;
    if !(guard..guard + STEP).contains(&details.fault_address) {
        signals::die_by(SIGSEGV);
    }
    if grow().is_some() {
        return;
    }
    heap::abandon();
    // SAFETY: the program does not go on, so the guard's addresses can serve to word the message.
    unsafe { pages::release(guard as *mut u8, STEP) };
    fail_for_want_of_stack()
}

/// Calls `entry(budget)` with the stack pointer at `top`. The directives let a debugger find the caller.
#[unsafe(naked)]
unsafe extern "C" fn call_on_stack(
    budget: u64,
    entry: extern "C" fn(u64) -> i64,
    top: usize,
) -> i64 {
    #[cfg(target_arch = "x86_64")]
    naked_asm!(
        ".cfi_startproc",
        "push rbp",
        ".cfi_def_cfa_offset 16",
        ".cfi_offset rbp, -16",
        "mov rbp, rsp",
        ".cfi_def_cfa_register rbp",
        "mov rsp, rdx",
        "call rsi",
        "leave",
        ".cfi_def_cfa rsp, 8",
        "ret",
        ".cfi_endproc",
    );
    #[cfg(target_arch = "aarch64")]
    naked_asm!(
        ".cfi_startproc",
        "stp x29, x30, [sp, #-16]!",
        "mov x29, sp",
        ".cfi_def_cfa x29, 16",
        ".cfi_offset x30, -8",
        ".cfi_offset x29, -16",
        "mov sp, x2",
        "blr x1",
        "mov sp, x29",
        "ldp x29, x30, [sp], #16",
        "ret",
        ".cfi_endproc",
    );
}
