//! Whole-array work on arrays of 32-bit integers whose elements may be unset.
//!
//! An element is stored as `value - bias`, wrapping. It is set if that is not zero, or if its flag is up;
//! `flags` is null when no set element can be stored as zero. See `ir::Tracking`.

use core::slice;

use crate::process::{machine, or_fail, subject};

#[unsafe(no_mangle)]
unsafe extern "C" fn aula_print_array(
    site: u32,
    stored: *const i32,
    length: usize,
    first: i64,
    bias: i32,
) {
    // SAFETY: compiled code passes an array and its length.
    let stored = unsafe { slice::from_raw_parts(stored, length) };
    or_fail(
        machine().print_array(first, stored.iter().map(|element| element.wrapping_add(bias))),
        site,
    );
}

#[unsafe(no_mangle)]
unsafe extern "C" fn aula_read_array(
    site: u32,
    stored: *mut i32,
    flags: *mut u8,
    length: usize,
    bias: i32,
) {
    // SAFETY: compiled code passes an array, its flags or null, and their length.
    let store = |position: usize, value: i32| unsafe {
        *stored.add(position) = value.wrapping_sub(bias);
        if value == bias && !flags.is_null() {
            *flags.add(position) = 1;
        }
    };
    or_fail(machine().read_list(length, subject(site), store), site);
}

/// The first unset position in `from..to`, or `to`.
#[unsafe(no_mangle)]
unsafe extern "C" fn aula_first_unset(
    stored: *const i32,
    flags: *const u8,
    from: usize,
    to: usize,
) -> usize {
    // Testing a block at a time lets the search be vectorised.
    const BLOCK: usize = 32;
    // SAFETY: compiled code passes an array, its flags or null, and positions inside them.
    unsafe {
        let elements = slice::from_raw_parts(stored.add(from), to - from);
        let has_zero =
            |block: &[i32]| block.iter().fold(false, |found, &element| found | (element == 0));
        let clean = elements.chunks_exact(BLOCK).take_while(|block| !has_zero(block)).count();
        let is_unset = |&position: &usize| {
            *stored.add(position) == 0 && (flags.is_null() || *flags.add(position) == 0)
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
    stored: *const i32,
    flags: *const u8,
    known: &mut [usize; 2],
    from: usize,
    to: usize,
    effort: usize,
) -> u32 {
    // SAFETY: compiled code passes an array, its flags or null, and positions inside them.
    let first_unset = |from, to| unsafe { aula_first_unset(stored, flags, from, to) };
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
