//! Whole-array work on arrays of 32-bit integers whose elements may be unset.
//!
//! An element is set if it does not hold the mark, or if its flag is up; `flags` is null when no set
//! element can equal the mark. See `ir::Tracking`.

use core::slice;

use crate::program::{machine, or_fail, subject};
use crate::shared::fault::UNSET_MARK;

#[unsafe(no_mangle)]
unsafe extern "C" fn aula_print_array(site: u32, elements: *const i32, length: usize, first: i64) {
    // SAFETY: compiled code passes an array and its length.
    let elements = unsafe { slice::from_raw_parts(elements, length) };
    or_fail(machine().print_array(first, elements.iter().copied()), site);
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

/// The first unset position in `from..to`, or `to`.
#[unsafe(no_mangle)]
unsafe extern "C" fn aula_first_unset(
    elements: *const i32,
    flags: *const u8,
    from: usize,
    to: usize,
) -> usize {
    // Testing a block at a time lets the search be vectorised.
    const BLOCK: usize = 32;
    // SAFETY: compiled code passes an array, its flags or null, and positions inside them.
    unsafe {
        let run = slice::from_raw_parts(elements.add(from), to - from);
        let has_mark = |block: &[i32]| {
            block.iter().fold(false, |found, &element| found | (element == UNSET_MARK))
        };
        let clean = run.chunks_exact(BLOCK).take_while(|block| !has_mark(block)).count();
        let is_unset = |&position: &usize| {
            *elements.add(position) == UNSET_MARK && (flags.is_null() || *flags.add(position) == 0)
        };
        (from + clean * BLOCK..to).find(is_unset).unwrap_or(to)
    }
}

/// Whether every position in `from..to` is set, looking at no more than about `effort` of them.
///
/// `known` is a run of positions already seen to be set. Elements stay set, so the run only
/// grows, and the usual cost over a whole program is one pass over the array.
#[unsafe(no_mangle)]
unsafe extern "C" fn aula_all_set(
    elements: *const i32,
    flags: *const u8,
    known: &mut [usize; 2],
    from: usize,
    to: usize,
    effort: usize,
) -> u32 {
    // SAFETY: compiled code passes an array, its flags or null, and positions inside them.
    let first_unset = |from, to| unsafe { aula_first_unset(elements, flags, from, to) };
    let [start, end] = known;
    if to < *start || from > *end || *start == *end {
        // A separate run replaces the known one only if it is longer.
        let reached = first_unset(from, to.min(from + effort));
        if reached - from >= *end - *start {
            (*start, *end) = (from, reached);
        }
        return (reached == to).into();
    }
    if from < *start {
        let lowest = from.max(start.saturating_sub(effort));
        if first_unset(lowest, *start) == *start {
            *start = lowest;
        }
    }
    if to > *end {
        *end = first_unset(*end, to.min(*end + effort));
    }
    (*start <= from && to <= *end).into()
}

/// An `m` such that the elements in `from..to` lie in `-m - 1..=m`, as do those in `run` afterwards.
///
/// `known` is such a number for `run`, or the largest integer. A run that touches `from..to` grows
/// to take it in, so that only the new elements are read.
#[unsafe(no_mangle)]
unsafe extern "C" fn aula_magnitude(
    elements: *const i32,
    run: &mut [usize; 2],
    from: usize,
    to: usize,
    mut known: i32,
) -> i32 {
    let [start, end] = run;
    if known == i32::MAX || to < *start || from > *end {
        (*start, *end, known) = (from, from, 0);
    }
    for new in [from..*start, *end..to] {
        // SAFETY: compiled code passes an array, and positions inside it.
        let new = unsafe { slice::from_raw_parts(elements.add(new.start), new.len()) };
        known = known.max(magnitude(new));
    }
    (*start, *end) = (from.min(*start), to.max(*end));
    known
}

fn magnitude(elements: &[i32]) -> i32 {
    /// No sum of values this large passes a test, so the rest need not be read.
    const HOPELESS: i32 = 1 << 30;
    let mut largest = 0;
    for block in elements.chunks(256) {
        largest = block.iter().fold(largest, |largest, &value| largest.max(value ^ (value >> 31)));
        if largest >= HOPELESS {
            return i32::MAX;
        }
    }
    largest
}
