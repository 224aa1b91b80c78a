//! Putting off an interrupt until temporary files and child processes are gone.

use std::process::{Command, ExitStatus};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock, Mutex};

use signal_hook::{flag, low_level};

use crate::posix::signals::{REQUESTS_TO_END, is_ignored};

static IS_IMMEDIATE: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| Arc::new(AtomicBool::new(true)));
/// The signal that has arrived, or zero.
static PENDING: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);
static DEFERRALS: Mutex<usize> = Mutex::new(0);

/// Only the command installs handlers; a program that uses the library keeps its own.
pub fn install_handlers() {
    for signal in REQUESTS_TO_END.into_iter().filter(|&signal| !is_ignored(signal)) {
        // Without a handler the signal still ends the process, only less tidily.
        _ = flag::register_conditional_default(signal, IS_IMMEDIATE.clone());
        _ = flag::register_usize(signal, PENDING.clone(), signal as usize);
    }
}

pub fn is_pending() -> bool {
    PENDING.load(SeqCst) != 0
}

/// Runs a child, which gets any interrupt first, and the time to act on it.
pub fn wait_for(command: &mut Command) -> std::io::Result<ExitStatus> {
    let _deferral = Deferral::begin();
    let mut child = command.spawn()?;
    while !is_pending() {
        match child.try_wait()? {
            Some(status) => return Ok(status),
            None => std::thread::sleep(std::time::Duration::from_millis(2)),
        }
    }
    // SAFETY: the child has not been reaped, so the number is still its own.
    unsafe { libc::kill(child.id().cast_signed(), PENDING.load(SeqCst) as i32) };
    child.wait()
}

/// While one exists, an interrupt waits. Create it before what must be dropped first.
pub struct Deferral(());

impl Deferral {
    pub fn begin() -> Self {
        *DEFERRALS.lock().unwrap_or_else(std::sync::PoisonError::into_inner) += 1;
        IS_IMMEDIATE.store(false, SeqCst);
        Self(())
    }
}

impl Drop for Deferral {
    fn drop(&mut self) {
        let mut deferrals = DEFERRALS.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
        *deferrals -= 1;
        if *deferrals == 0 {
            IS_IMMEDIATE.store(true, SeqCst);
            if is_pending() {
                _ = low_level::emulate_default_handler(PENDING.load(SeqCst) as i32);
            }
        }
    }
}
