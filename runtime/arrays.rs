//! Whole-array work on arrays whose elements may be unset.
//!
//! An element is set if it does not hold the mark, or if its flag is up; `flags` is null when no set
//! element can equal the mark. See `ir::Tracking`. `width` is the size of an element: 1, 2 or 4 bytes.

use core::ops::Range;
use core::slice;

use crate::program::{machine, or_fail, subject};
use crate::shared::fault::UNSET_MARK;
use crate::shared::scans::ScanBudget;

/// Evaluates `$work` with `$run` as some positions of an array, in their own type.
macro_rules! with_run {
    ($run:ident = $elements:ident[$positions:expr] of $width:ident, $work:expr) => {
        match $width {
            1 => with_run!($run: i8 = $elements[$positions], $work),
            2 => with_run!($run: i16 = $elements[$positions], $work),
            _ => with_run!($run: i32 = $elements[$positions], $work),
        }
    };
    ($run:ident: $type:ty = $elements:ident[$positions:expr], $work:expr) => {{
        let positions: Range<usize> = $positions;
        // SAFETY: compiled code passes an array, its width, and positions inside it.
        let $run = unsafe {
            slice::from_raw_parts($elements.cast::<$type>().add(positions.start), positions.len())
        };
        $work
    }};
}

trait Element: Copy + Ord + Into<i32> {
    const MARK: Self;
}

impl Element for i8 {
    const MARK: Self = UNSET_MARK as Self;
}

impl Element for i16 {
    const MARK: Self = UNSET_MARK as Self;
}

impl Element for i32 {
    const MARK: Self = UNSET_MARK;
}

#[unsafe(no_mangle)]
unsafe extern "C" fn aula_print_array(
    site: u32,
    elements: *const u8,
    width: u32,
    length: usize,
    first: i64,
) {
    fn print<T: Element>(site: u32, run: &[T], first: i64) {
        or_fail(machine().print_array(first, run.iter().map(|&value| value.into())), site)
    }
    with_run!(run = elements[0..length] of width, print(site, run, first))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn aula_read_array(site: u32, elements: *mut i32, flags: *mut u8, length: usize) {
    // SAFETY: compiled code passes an array, its flags or null, and their length.
    let store = |position: usize, value: i32| unsafe {
        *elements.add(position) = value;
        if value == UNSET_MARK && !flags.is_null() {
            *flags.add(position) = 1;
        }
    };
    or_fail(machine().read_list(length, subject(site), store), site);
}

/// The first unset position, or the length.
#[unsafe(no_mangle)]
unsafe extern "C" fn aula_first_unset(
    elements: *const u8,
    width: u32,
    flags: *const u8,
    length: usize,
) -> usize {
    // SAFETY: compiled code passes an array, its flags or null, and its length.
    unsafe { first_unset(elements, width, flags, 0..length) }
}

/// # Safety
/// The positions must be inside the array, and inside its flags unless those are null.
unsafe fn first_unset(
    elements: *const u8,
    width: u32,
    flags: *const u8,
    positions: Range<usize>,
) -> usize {
    fn count_set<T: Element>(run: &[T], is_flagged: impl Fn(usize) -> bool) -> usize {
        // Testing a block at a time lets the search be vectorised.
        const BLOCK: usize = 64;
        let has_mark =
            |block: &[T]| block.iter().fold(false, |found, &element| found | (element == T::MARK));
        let clean = run.chunks_exact(BLOCK).take_while(|block| !has_mark(block)).count();
        let is_unset = |&position: &usize| run[position] == T::MARK && !is_flagged(position);
        (clean * BLOCK..run.len()).find(is_unset).unwrap_or(run.len())
    }
    let from = positions.start;
    // SAFETY: as the caller promises.
    let is_flagged =
        |position: usize| !flags.is_null() && unsafe { *flags.add(from + position) } != 0;
    from + with_run!(run = elements[positions] of width, count_set(run, is_flagged))
}

/// Whether every position in `from..to` is set; see `ScanBudget::all_set`.
#[unsafe(no_mangle)]
unsafe extern "C" fn aula_all_set(
    elements: *const u8,
    width: u32,
    flags: *const u8,
    known: &mut [usize; 2],
    from: usize,
    to: usize,
    effort: usize,
) -> u32 {
    static mut BUDGET: ScanBudget = ScanBudget { credit: 0 };
    // SAFETY: one thread runs the program, and this is the only use of the budget.
    let budget: &mut ScanBudget = unsafe { &mut *(&raw mut BUDGET).cast() };
    // SAFETY: compiled code passes an array, its flags or null, and positions inside them.
    let first_unset = |positions| unsafe { first_unset(elements, width, flags, positions) };
    budget.all_set(known, from..to, effort, first_unset).into()
}

/// An `m` such that the elements in `from..to` lie in `-m - 1..=m`, as do those in `run` afterwards.
///
/// `known` is such a number for `run`, or the largest integer. A run that touches `from..to` grows
/// to take it in, so that only the new elements are read.
///
/// Only `.ll` files from earlier releases call it.
#[unsafe(no_mangle)]
unsafe extern "C" fn aula_magnitude(
    elements: *const u8,
    width: u32,
    run: &mut [usize; 2],
    from: usize,
    to: usize,
    mut known: i32,
) -> i32 {
    let [start, end] = run;
    if known == i32::MAX || to < *start || from > *end {
        *start = from;
        *end = from;
        known = 0;
    }
    for new in [from..*start, *end..to] {
        known = known.max(with_run!(values = elements[new] of width, magnitude(values)));
    }
    *start = from.min(*start);
    *end = to.max(*end);
    known
}

fn magnitude<T: Element>(elements: &[T]) -> i32 {
    /// No sum of values this large passes a test, so the rest need not be read.
    const HOPELESS: i32 = 1 << 30;
    let mut largest = 0;
    for block in elements.chunks(256) {
        let values = block.iter().map(|&value| value.into());
        largest = values.fold(largest, |largest, value: i32| largest.max(value ^ (value >> 31)));
        if largest >= HOPELESS {
            return i32::MAX;
        }
    }
    largest
}
