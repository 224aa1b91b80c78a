//! Starting and ending the process, traps included.

use core::ffi::c_int;

use crate::posix::{Posix, STDERR, write_all};
use crate::program::{self, _exit, Program, fail, machine, or_fail};
use crate::shared::fault::{Check, Fault, NO_SITE, STACK_BUDGET};
use crate::shared::locale::Locale;
use crate::shared::machine::Settings;
use crate::{heap, stack};

/// Runs the program and returns its exit status.
#[unsafe(no_mangle)]
extern "C" fn aula_start(description: &'static Program) -> c_int {
    // SAFETY: nothing else runs yet.
    heap::from_the_reserve(|| unsafe { program::begin(description) });
    let result = stack::run(description.entry, STACK_BUDGET);
    or_fail(result.and_then(|result| machine().finish(result)), description.end_site)
}

/// For code without checks, which is C's `main` itself.
#[unsafe(no_mangle)]
extern "C" fn aula_begin(locale: Locale) {
    let settings = Settings { locale, ..Settings::default() };
    // SAFETY: nothing else runs yet.
    heap::from_the_reserve(|| unsafe { program::begin_without_sites(settings, Posix::default()) });
}

#[unsafe(no_mangle)]
extern "C" fn aula_end(result: i64) -> c_int {
    or_fail(machine().finish(result), NO_SITE)
}

#[unsafe(no_mangle)]
extern "C" fn aula_trap(site: u32, check: Check, a: i64, b: i64, c: i64) -> ! {
    fail(&Fault::Check(check, [a, b, c]), site)
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    const INTERNAL_ERROR: c_int = 70;
    // This is how `alloc` reports a request that its caller could not do without.
    if heap::has_just_refused() {
        fail(&Fault::OutOfMemory, NO_SITE);
    }
    _ = write_all(STDERR, b"aula: internal error in the runtime\n");
    _exit(INTERNAL_ERROR)
}

// The precompiled `alloc` names these two, though nothing here ever unwinds.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() -> ! {
    unreachable!()
}

#[unsafe(export_name = "_Unwind_Resume")]
extern "C" fn resume_unwinding() -> ! {
    unreachable!()
}
