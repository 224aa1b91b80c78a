//! Putting off an interrupt until temporary files and child processes are gone.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock, Mutex};

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

static IS_IMMEDIATE: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| Arc::new(AtomicBool::new(true)));
/// The signal that has arrived, or zero.
static PENDING: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);
static DEFERRALS: Mutex<usize> = Mutex::new(0);

/// Only the command installs handlers; a program that uses the library keeps its own.
pub fn install_handlers() {
    for signal in [SIGINT, SIGTERM, SIGHUP] {
        // Without a handler the signal still ends the process, only less tidily.
        _ = flag::register_conditional_default(signal, IS_IMMEDIATE.clone());
        _ = flag::register_usize(signal, PENDING.clone(), signal as usize);
    }
}

pub fn is_pending() -> bool {
    PENDING.load(SeqCst) != 0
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
