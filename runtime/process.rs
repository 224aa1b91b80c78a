//! Starting and ending the process, traps included.

use core::ffi::{CStr, c_char, c_int, c_void};
use core::mem::MaybeUninit;
use core::ptr::null_mut;

use crate::memory::map_fresh;
use crate::shared::fault::{Check, Fault, STACK_BUDGET, Site};
use crate::shared::locale::Locale;
use crate::shared::machine::{Machine, Settings};
use crate::shared::system::{STDERR, write_all};

unsafe extern "C" {
    safe fn _exit(status: c_int) -> !;
    fn pthread_attr_init(attributes: *mut ThreadAttributes) -> c_int;
    fn pthread_attr_setstack(
        attributes: *mut ThreadAttributes,
        base: *mut u8,
        size: usize,
    ) -> c_int;
    fn pthread_create(
        thread: *mut usize,
        attributes: *const ThreadAttributes,
        start: extern "C" fn(*mut c_void) -> *mut c_void,
        argument: *mut c_void,
    ) -> c_int;
    fn pthread_join(thread: usize, result: *mut *mut c_void) -> c_int;
}

/// At least as large as `pthread_attr_t` on every supported target.
type ThreadAttributes = [u64; 16];

/// What the compiler tells the runtime about a program.
#[repr(C)]
struct Program {
    /// Takes the stack budget, and returns the program's result.
    entry: extern "C" fn(u64) -> i64,
    sites: *const SiteRecord,
    /// Terminated strings, addressed by offset so that the tables need no relocation.
    strings: *const c_char,
    images: u32,
    journal: u32,
    locale: Locale,
    needs_deep_stack: u32,
    end_site: u32,
}

#[repr(C)]
struct SiteRecord {
    file: u32,
    line: u32,
    column: u32,
    subject: u32,
    subject_length: u32,
}

static mut PROGRAM: MaybeUninit<&Program> = MaybeUninit::uninit();
static mut MACHINE: MaybeUninit<Machine> = MaybeUninit::uninit();

fn program() -> &'static Program {
    // SAFETY: `aula_start` sets it before any compiled code runs.
    unsafe { *(&raw const PROGRAM).cast() }
}

pub fn machine() -> &'static mut Machine {
    // SAFETY: `aula_start` sets it first; one thread runs the program, and no `aula_*` function
    // uses a reference after asking for another.
    unsafe { &mut *(&raw mut MACHINE).cast() }
}

fn string(offset: u32) -> &'static [u8] {
    // SAFETY: the compiler gives only the offsets of terminated strings.
    unsafe { CStr::from_ptr(program().strings.add(offset as usize)) }.to_bytes()
}

fn record(site: u32) -> &'static SiteRecord {
    // SAFETY: the compiler gives only numbers that are in the table.
    unsafe { &*program().sites.add(site as usize) }
}

pub fn subject(site: u32) -> &'static str {
    let record = record(site);
    // SAFETY: the record describes UTF-8 text inside `strings`.
    unsafe {
        crate::strings::borrowed(
            program().strings.add(record.subject as usize).cast(),
            record.subject_length as usize,
        )
    }
}

pub fn site(number: u32) -> Site<'static> {
    let SiteRecord { file, line, column, .. } = *record(number);
    Site {
        file: str::from_utf8(string(file)).unwrap_or_default(),
        line,
        column,
        subject: subject(number),
    }
}

/// The value of `result`, or the end of the program.
#[inline]
pub fn or_fail<T>(result: Result<T, Fault>, site: u32) -> T {
    result.unwrap_or_else(|fault| fail(&fault, site))
}

#[cold]
fn fail(fault: &Fault, number: u32) -> ! {
    _exit(machine().fail(fault, site(number)))
}

#[unsafe(no_mangle)]
extern "C" fn aula_trap(site: u32, check: Check, a: i64, b: i64, c: i64) -> ! {
    fail(&Fault::Check(check, [a, b, c]), site)
}

/// Runs the program and returns its exit status.
#[unsafe(no_mangle)]
extern "C" fn aula_start(description: &'static Program) -> c_int {
    // SAFETY: nothing else runs yet.
    unsafe {
        PROGRAM = MaybeUninit::new(description);
        MACHINE = MaybeUninit::new(Machine::new(Settings {
            locale: description.locale,
            images: string(description.images).into(),
            journal: string(description.journal).into(),
        }));
    }
    let result = match description.needs_deep_stack {
        0 => (description.entry)(STACK_BUDGET),
        _ => or_fail(run_on_deep_stack(), description.end_site),
    };
    or_fail(machine().finish(result), description.end_site)
}

/// Runs the program on a stack twice the size of its budget, as frame costs are estimates.
/// Only touched pages take memory; where address space is limited, the budget shrinks to fit.
fn run_on_deep_stack() -> Result<i64, Fault> {
    const UNRESERVED_STACK: c_int = 0x4000 | 0x20000;
    const SMALLEST_BUDGET: u64 = 1 << 20;

    extern "C" fn run(budget: *mut c_void) -> *mut c_void {
        (program().entry)(budget as u64) as *mut c_void
    }

    let budgets = (0..).map(|halvings| STACK_BUDGET >> halvings);
    for budget in budgets.take_while(|&budget| budget >= SMALLEST_BUDGET) {
        let size = 2 * budget as usize;
        let (mut attributes, mut thread, mut result) = ([0; 16], 0, null_mut());
        // SAFETY: the mapping is fresh and never unmapped, and the other pointers are to locals.
        unsafe {
            if let Some(stack) = map_fresh(size, UNRESERVED_STACK)
                && pthread_attr_init(&mut attributes) == 0
                && pthread_attr_setstack(&mut attributes, stack, size) == 0
                && pthread_create(&mut thread, &attributes, run, budget as *mut c_void) == 0
                && pthread_join(thread, &mut result) == 0
            {
                return Ok(result as i64);
            }
        }
    }
    Err(Fault::OutOfMemory)
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    const INTERNAL_ERROR: c_int = 70;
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
