//! Flushing a program's output when a signal ends it.

use alloc::rc::Rc;
use core::ffi::c_int;
use core::ptr::null_mut;
use core::sync::atomic::Ordering::SeqCst;
use core::sync::atomic::{AtomicI32, AtomicPtr};

use super::signals::{self, Details, REQUESTS_TO_END};
use super::{STDOUT, write_all};
use crate::shared::machine::Machine;
use crate::shared::output::Buffer;

/// The buffer to flush on a signal, or null.
static RESCUED: AtomicPtr<Buffer> = AtomicPtr::new(null_mut());
/// The signal that is ending the program, or zero.
static ENDING: AtomicI32 = AtomicI32::new(0);

/// From now on, a request to end flushes the machine's output first, unless the request is being
/// ignored. The program must have the process, and its only thread, to itself.
pub fn flush_on_signals(machine: &mut Machine) {
    let buffer = machine.output.share(end_if_asked);
    RESCUED.store(Rc::into_raw(buffer).cast_mut(), SeqCst);
    for number in REQUESTS_TO_END.into_iter().filter(|&number| !signals::is_ignored(number)) {
        // SAFETY: the handler uses only atomics, finished bytes and system calls.
        unsafe { signals::handle(number, flush_and_end) };
    }
}

fn end_if_asked() {
    match ENDING.load(SeqCst) {
        0 => {}
        number => signals::die_by(number),
    }
}

extern "C" fn flush_and_end(number: c_int, _: &Details) {
    const SIGALRM: c_int = 14;
    /// A reader that has stopped reading must not keep the program alive.
    const SECONDS_TO_FLUSH: u32 = 2;
    unsafe extern "C" {
        safe fn alarm(seconds: u32) -> u32;
    }
    extern "C" fn give_up(_: c_int, _: &Details) {
        signals::die_by(ENDING.load(SeqCst))
    }

    // `timeout` sends its signal twice, so a second one is no sign of impatience.
    if ENDING.compare_exchange(0, number, SeqCst, SeqCst).is_err() {
        return;
    }
    // SAFETY: `give_up` only ends the process, and the buffer was leaked before this was installed.
    let buffer = unsafe {
        signals::handle(SIGALRM, give_up);
        &*RESCUED.load(SeqCst)
    };
    alarm(SECONDS_TO_FLUSH);
    // An interrupted flush knows how far it has got, so it goes on, and then ends the process.
    if !buffer.is_flushing() {
        _ = write_all(STDOUT, buffer.text());
        signals::die_by(number);
    }
}
