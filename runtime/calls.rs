//! Finding the calls in progress, from the notes that compiled code keeps.
//!
//! The machine's own stack cannot tell, since LLVM inlines calls and turns recursion into loops.
//! A function that is not recursive has one call in progress at most, so one word holds its site.
//! A recursive call leaves its site in the *trail*, at the place given by the budget that it leaves.

use core::ops::RangeInclusive;

use crate::shared::fault::{SMALLEST_COST, STACK_BUDGET};

#[repr(C)]
pub struct Calls {
    functions: *const FunctionRecord,
    /// Null if nothing is recursive. Each entry is a site plus one, so that it can start as zeros.
    trail: *const u32,
    /// The recursive function that was last called from outside its recursion.
    last_entered: *const u32,
}

#[repr(C)]
struct FunctionRecord {
    /// The site of its call; or if it is recursive, its budget, stored before anything that can
    /// fail. Functions that call each other share one. Null if it has no call, or cannot fail.
    note: *const u32,
    /// Zero if it is not recursive.
    cost: u64,
}

impl Calls {
    /// The sites of the calls that led to `site`, innermost first. `owner` gives a site's function.
    /// `budget` bounds what that function was left with, if its own note cannot tell. The chain
    /// ends early where those bounds leave a doubt.
    pub fn leading_to(
        &self,
        site: u32,
        mut budget: Option<RangeInclusive<u64>>,
        owner: fn(u32) -> u32,
    ) -> impl Iterator<Item = u32> {
        let caller = move |&site: &u32| {
            let FunctionRecord { note, cost } = *self.function(owner(site));
            let note = read(note)?;
            if cost == 0 {
                return Some(note);
            }
            let (call, left) =
                self.call_leaving(budget.take().unwrap_or(note.into()..=note.into()))?;
            budget = Some(left.start() + cost..=left.end() + cost);
            Some(call)
        };
        // Only an edited `.ll` file could make a circle of notes.
        core::iter::successors(Some(site), caller).skip(1).take(1 << 24)
    }

    /// The site of the call that left some budget, and closer bounds for that. They span two entries
    /// at most.
    fn call_leaving(&self, budget: RangeInclusive<u64>) -> Option<(u32, RangeInclusive<u64>)> {
        let (low, high) = budget.into_inner();
        let border = high / SMALLEST_COST * SMALLEST_COST;
        match (self.site_at(low / SMALLEST_COST), self.site_at(high / SMALLEST_COST)) {
            (Some(lower), Some(upper)) => (lower == upper).then_some((lower, low..=high)),
            (Some(lower), None) => Some((lower, low..=border - 1)),
            (None, Some(upper)) => Some((upper, border..=high)),
            (None, None) => None,
        }
    }

    /// The site of the deepest recursive call, and bounds for its caller's budget. Deeper entries may be left
    /// from a recursion that has ended, so one in the latest recursion is preferred.
    pub fn deepest(&self, owner: fn(u32) -> u32) -> Option<(u32, RangeInclusive<u64>)> {
        let latest = self.function(read(self.last_entered)?).note;
        let entries = || {
            (0..STACK_BUDGET / SMALLEST_COST)
                .filter_map(|place| Some((place, self.site_at(place)?)))
        };
        let is_latest = |&(_, site): &(u64, u32)| self.function(owner(site)).note == latest;
        let (place, site) = entries().find(is_latest).or_else(|| entries().next())?;
        // The caller's own entry is the next one up.
        let above = entries()
            .find(|&(above, _)| above > place)
            .map_or(STACK_BUDGET / SMALLEST_COST, |(above, _)| above);
        Some((site, above * SMALLEST_COST..=(above + 1) * SMALLEST_COST - 1))
    }

    fn function(&self, number: u32) -> &FunctionRecord {
        // SAFETY: the compiler gives only numbers that are in the table.
        unsafe { &*self.functions.add(number as usize) }
    }

    fn site_at(&self, place: u64) -> Option<u32> {
        let is_inside = !self.trail.is_null() && place < STACK_BUDGET / SMALLEST_COST;
        is_inside.then(|| read(self.trail.wrapping_add(place as usize)))??.checked_sub(1)
    }
}

fn read(note: *const u32) -> Option<u32> {
    // SAFETY: unless null, it is in a variable of the program's, which stores to it as volatile.
    (!note.is_null()).then(|| unsafe { note.read_volatile() })
}
