//! The lattice: what is known about variables at one point of the program.

use super::symbolic_bounds::SymbolicBound;
use crate::ir::{Interval, Program, Tracking, VariableId};

/// Forgetting is always safe, and a bound on the facts keeps the analysis linear.
const MOST_FACTS: usize = 128;

#[derive(Clone, Copy, PartialEq)]
pub struct Fact {
    /// Booleans count as 0 and 1. For an array, this and the bound are about its first unset
    /// index; see `filling`.
    pub range: Interval,
    pub bound: Option<SymbolicBound>,
    /// Whether it surely has a value; for an array, in every element.
    pub is_set: bool,
}

impl Fact {
    pub const UNKNOWN: Self =
        Self { range: Interval::new(i64::MIN, i64::MAX), bound: None, is_set: false };

    pub fn set(range: Interval) -> Self {
        Self { range, bound: None, is_set: true }
    }

    pub fn join(self, other: Self) -> Self {
        Self {
            range: self.range.hull(other.range),
            bound: SymbolicBound::join(self, other),
            is_set: self.is_set && other.is_set,
        }
    }
}

/// A fact at a join point. It only grows, and is widened so that it reaches a fixed point.
#[derive(Clone, Copy)]
pub struct Summary {
    pub range: Interval,
    bound: Option<SymbolicBound>,
    is_set: bool,
    /// How often the lower end, the upper end and the bound have moved.
    moves: [u8; 3],
    /// What has reached it in the current pass, which after widening may be much less.
    pub arrived: Interval,
}

impl Summary {
    pub fn new(Fact { range, bound, is_set }: Fact) -> Self {
        Self { range, bound, is_set, moves: [0; 3], arrived: range }
    }

    pub fn fact(self) -> Fact {
        Fact { range: self.range, bound: self.bound, is_set: self.is_set }
    }

    /// Narrows to what has arrived, and returns whether that is less.
    pub fn narrow(&mut self) -> bool {
        let is_less = !self.arrived.is_empty() && self.arrived != self.range;
        self.range = if is_less { self.arrived } else { self.range };
        is_less
    }

    /// Returns whether it grew.
    pub fn absorb(&mut self, fact: Fact, delay: u8) -> bool {
        self.arrived = self.arrived.hull(fact.range);
        let before = self.fact();
        let mut after = self.fact().join(fact);
        let mut must_widen = |end: usize, has_moved: bool| {
            self.moves[end] = self.moves[end].saturating_add(has_moved.into());
            has_moved && self.moves[end] > delay
        };
        if must_widen(0, after.range.low < before.range.low) {
            // Counting down usually stops at 0 or just past it, and anything above the mark
            // spares an array its flags.
            after.range.low = [0, -1, Tracking::MARK + 1]
                .into_iter()
                .find(|&stop| stop <= after.range.low)
                .unwrap_or(i64::MIN);
        }
        if must_widen(1, after.range.high > before.range.high) {
            after.range.high = i64::MAX;
        }
        if must_widen(2, after.bound != before.bound) {
            after.bound = None;
        }
        self.range = after.range;
        self.bound = after.bound;
        self.is_set = after.is_set;
        after != before
    }
}

/// The default is a point that is never reached.
#[derive(Clone, Default)]
pub struct Facts {
    /// Sorted by variable. Nothing is known of one that is absent.
    known: Vec<(VariableId, Fact)>,
    pub is_reached: bool,
}

impl Facts {
    pub fn from_known(known: impl Iterator<Item = (VariableId, Fact)>) -> Self {
        let mut known: Vec<_> = known.collect();
        known.sort_by_key(|&(variable, _)| variable);
        known.truncate(MOST_FACTS);
        Self { known, is_reached: true }
    }

    pub fn iter(&self) -> impl Iterator<Item = (VariableId, Fact)> {
        self.known.iter().copied()
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = (VariableId, &mut Fact)> {
        self.known.iter_mut().map(|(variable, fact)| (*variable, fact))
    }

    fn find(&self, variable: VariableId) -> Result<usize, usize> {
        self.known.binary_search_by_key(&variable, |&(known, _)| known)
    }

    pub fn get(&self, variable: VariableId) -> Fact {
        self.find(variable).map_or(Fact::UNKNOWN, |index| self.known[index].1)
    }

    pub fn set(&mut self, variable: VariableId, fact: Fact, program: &Program) {
        match self.find(variable) {
            Ok(index) => self.known[index].1 = fact,
            Err(index) => self.known.insert(index, (variable, fact)),
        }
        if self.known.len() > MOST_FACTS {
            let oldest_temporary = self
                .known
                .iter()
                .position(|&(known, _)| known != variable && program[known].is_temporary);
            self.known.remove(oldest_temporary.unwrap_or(0));
        }
    }

    /// What holds at a point that is reached from here or from `other`.
    pub fn join(&mut self, other: Self) {
        if !self.is_reached {
            *self = other;
        } else if other.is_reached {
            self.known
                .iter_mut()
                .for_each(|(variable, fact)| *fact = fact.join(other.get(*variable)));
            self.known.retain(|&(_, fact)| fact != Fact::UNKNOWN);
        }
    }
}
