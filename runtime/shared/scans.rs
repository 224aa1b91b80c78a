//! Finding out whether some elements of an array are all set, in time that the program pays for.
//!
//! An array remembers one run of set elements. Lengthening it costs a step for each element, which the
//! element's store has paid for, and earns some credit. Any other scan may be wasted, so it is limited
//! to that credit and to the effort that the coming loop pays for.

use core::ops::Range;

/// What is earned for each element that a known run grows by.
const CREDIT_PER_ELEMENT: usize = 2;

#[derive(Clone, Default)]
pub struct ScanBudget {
    pub credit: usize,
}

impl ScanBudget {
    /// It may say no for want of credit, but not if `effort` covers `wanted`. `first_unset` gives
    /// the first position of a range that has no value, or else its end.
    pub fn all_set(
        &mut self,
        known: &mut [usize; 2],
        wanted: Range<usize>,
        effort: usize,
        mut first_unset: impl FnMut(Range<usize>) -> usize,
    ) -> bool {
        let [start, end] = known;
        let length_before = *end - *start;
        let allowed = effort.saturating_add(self.credit);
        let mut wasted = 0;
        let mut is_set_apart = false;
        // Reaching out over a gap makes the run cover, in time, an array that is read here and there.
        if length_before > 0 && wanted.start > *end {
            *end = first_unset(*end..wanted.start);
        }
        if wanted.end < *start || wanted.start > *end || length_before == 0 {
            let limit = if length_before == 0 { usize::MAX } else { allowed };
            let reached =
                first_unset(wanted.start..wanted.end.min(wanted.start.saturating_add(limit)));
            is_set_apart = reached == wanted.end;
            wasted = (reached - wanted.start).min(*end - *start);
            // A separate run replaces the known one only if it is longer.
            if reached - wanted.start >= *end - *start {
                *start = wanted.start;
                *end = reached;
            }
        } else {
            if wanted.start < *start {
                let lowest = wanted.start.max(start.saturating_sub(allowed));
                let reached = first_unset(lowest..*start);
                if reached == *start {
                    *start = lowest;
                } else {
                    wasted = reached - lowest;
                }
            }
            if wanted.end > *end {
                *end = first_unset(*end..wanted.end);
            }
        }
        let earned = CREDIT_PER_ELEMENT * (*end - *start - length_before);
        self.credit =
            self.credit.saturating_add(earned).saturating_sub(wasted.saturating_sub(effort));
        is_set_apart || (*start <= wanted.start && wanted.end <= *end)
    }
}
