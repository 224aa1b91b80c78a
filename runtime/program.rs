//! The running program: what the compiler says of it, its machine, and how it fails.

use alloc::rc::Rc;
use core::ffi::{CStr, c_char, c_int};
use core::mem::MaybeUninit;
use core::ops::RangeInclusive;

use crate::calls::Calls;
use crate::heap;
use crate::posix::{self, Posix};
use crate::shared::fault::{Check, Fault, NO_SITE};
use crate::shared::locale::Locale;
use crate::shared::machine::{Machine, Settings};
use crate::shared::site::{Call, Place, Site};

unsafe extern "C" {
    pub safe fn _exit(status: c_int) -> !;
}

/// What the compiler tells the runtime about a program.
#[repr(C)]
pub struct Program {
    /// Takes the stack budget, and returns the program's result.
    pub entry: extern "C" fn(u64) -> i64,
    sites: *const SiteRecord,
    /// Terminated strings, addressed by offset.
    strings: *const c_char,
    pub calls: Calls,
    images: u32,
    /// Negative if there is none.
    journal: c_int,
    locale: Locale,
    pub end_site: u32,
}

#[repr(C)]
struct SiteRecord {
    file: u32,
    line: u32,
    column: u32,
    width: u32,
    source_line: u32,
    subject: u32,
    subject_length: u32,
    /// The site of the subject's declaration, or `NO_SITE`.
    declared: u32,
    /// The number of the function that it is in.
    function: u32,
}

static mut PROGRAM: MaybeUninit<&Program> = MaybeUninit::uninit();
static mut MACHINE: MaybeUninit<Machine> = MaybeUninit::uninit();

/// # Safety
/// This or `begin_without_sites` must come before everything else in this module, once.
pub unsafe fn begin(description: &'static Program) {
    // SAFETY: as the caller promises, nothing refers to it yet.
    unsafe {
        PROGRAM = MaybeUninit::new(description);
        let images = string(description.images).into();
        let journal = Some(description.journal).filter(|&descriptor| descriptor >= 0);
        begin_without_sites(Settings { locale: description.locale, images }, Posix { journal });
    }
}

/// # Safety
/// As for `begin`; and the only site is then `NO_SITE`.
pub unsafe fn begin_without_sites(settings: Settings, system: Posix) {
    posix::signals::ignore_failed_writes();
    // SAFETY: as the caller promises, nothing refers to it yet.
    unsafe { MACHINE = MaybeUninit::new(Machine::new(settings, Rc::new(system))) };
    posix::flush_on_signals(machine());
}

pub fn program() -> &'static Program {
    // SAFETY: `begin` sets it before any compiled code runs.
    unsafe { *(&raw const PROGRAM).cast() }
}

pub fn machine() -> &'static mut Machine {
    // SAFETY: `begin` sets it first; one thread runs the program, and no `aula_*` function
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
    if site == NO_SITE {
        return "?";
    }
    let record = record(site);
    // SAFETY: the record describes UTF-8 text inside `strings`.
    unsafe {
        borrowed(
            program().strings.add(record.subject as usize).cast(),
            record.subject_length as usize,
        )
    }
}

fn text(offset: u32) -> &'static str {
    str::from_utf8(string(offset)).unwrap_or_default()
}

fn place(site: u32) -> Place<'static> {
    let SiteRecord { file, line, column, .. } = *record(site);
    Place { file: text(file), line, column }
}

pub fn site(number: u32) -> Site<'static> {
    if number == NO_SITE {
        return Site { subject: subject(number), ..Site::default() };
    }
    let SiteRecord { width, source_line, declared, .. } = *record(number);
    Site {
        place: place(number),
        width,
        source_line: text(source_line),
        subject: subject(number),
        declared: (declared != NO_SITE).then(|| place(declared)),
    }
}

/// The value of `result`, or the end of the program.
#[inline]
pub fn or_fail<T>(result: Result<T, Fault>, site: u32) -> T {
    result.unwrap_or_else(|fault| fail(&fault, site))
}

#[cold]
pub fn fail(fault: &Fault, number: u32) -> ! {
    fail_with_budget(fault, number, None)
}

/// The stack itself has run out, so the deepest recursive call is to blame.
pub fn fail_for_want_of_stack() -> ! {
    match program().calls.deepest(|site| record(site).function) {
        Some((site, budget)) => {
            fail_with_budget(&Fault::Check(Check::Recursion, [1, 0, 0]), site, Some(budget))
        }
        None => fail(&Fault::OutOfMemory, program().end_site),
    }
}

fn fail_with_budget(fault: &Fault, number: u32, budget: Option<RangeInclusive<u64>>) -> ! {
    heap::abandon();
    let sites = (number != NO_SITE)
        .then(|| program().calls.leading_to(number, budget, |site| record(site).function));
    let call = |site| Call { function: subject(site), place: place(site) };
    let mut calls = sites.into_iter().flatten().map(call).filter(|call| !call.function.is_empty());
    _exit(machine().fail(fault, site(number), &mut calls))
}

/// # Safety
/// `bytes` points to `length` bytes of UTF-8 that never change.
pub unsafe fn borrowed(bytes: *const u8, length: usize) -> &'static str {
    // SAFETY: promised by the caller.
    unsafe { str::from_utf8_unchecked(core::slice::from_raw_parts(bytes, length)) }
}
