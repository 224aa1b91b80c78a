//! What a running program does about signals.

use core::ffi::c_int;
use core::ptr::{null, null_mut};

unsafe extern "C" {
    fn sigaction(number: c_int, new: *const Action, old: *mut Action) -> c_int;
    safe fn raise(number: c_int) -> c_int;
    safe fn _exit(status: c_int) -> !;
}

/// SIGHUP, SIGINT and SIGTERM.
pub const REQUESTS_TO_END: [c_int; 3] = [1, 2, 15];

const DEFAULT: usize = 0;
const IGNORE: usize = 1;

/// `struct sigaction`, which glibc and musl lay out alike on every supported target.
#[repr(C)]
#[derive(Default)]
struct Action {
    handler: usize,
    mask: [u64; 16],
    flags: c_int,
    restorer: usize,
}

/// The start of `siginfo_t`.
#[repr(C)]
pub struct Details {
    numbers: [c_int; 4],
    pub fault_address: usize,
}

fn set(number: c_int, handler: usize) {
    const WITH_DETAILS: c_int = 0x4;
    const ON_THE_SPARE_STACK: c_int = 0x0800_0000;
    const LEFT_UNBLOCKED: c_int = 0x4000_0000;
    let flags = WITH_DETAILS | ON_THE_SPARE_STACK | LEFT_UNBLOCKED;
    // SAFETY: the action is complete, and its handler is a constant or comes from `handle`.
    unsafe { sigaction(number, &Action { handler, flags, ..Action::default() }, null_mut()) };
}

/// # Safety
/// `handler` must be fit to interrupt any code.
pub unsafe fn handle(number: c_int, handler: extern "C" fn(c_int, &Details)) {
    set(number, handler as usize);
}

pub fn is_ignored(number: c_int) -> bool {
    let mut current = Action::default();
    // SAFETY: without a new action, this only fills in the old one.
    unsafe { sigaction(number, null(), &mut current) };
    current.handler == IGNORE
}

/// Makes a closed pipe, or a limit on the size of files, a failed write instead of a signal.
pub fn ignore_failed_writes() {
    const SIGPIPE: c_int = 13;
    const SIGXFSZ: c_int = 25;
    set(SIGPIPE, IGNORE);
    set(SIGXFSZ, IGNORE);
}

/// Ends the process as the signal would have without a handler.
pub fn die_by(number: c_int) -> ! {
    set(number, DEFAULT);
    raise(number);
    // The first process of a container is spared signals that it does not handle.
    _exit(128 + number)
}
