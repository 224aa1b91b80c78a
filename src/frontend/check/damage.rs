//! The parts of a program whose syntax errors could not be repaired, where other errors are only noise.

use std::collections::HashMap;

use crate::source::Span;

#[derive(Default)]
pub struct Damage {
    /// In order, and not overlapping.
    regions: Vec<Span>,
    /// The names in those parts, which may have been declared there, each with its first place.
    names: HashMap<String, Span>,
}

impl Damage {
    pub fn new<'a>(
        mut regions: Vec<Span>,
        all_names: impl Iterator<Item = (&'a str, Span)>,
    ) -> Self {
        regions.sort();
        regions.dedup_by(|later, earlier| {
            let overlaps = earlier.touches(*later);
            earlier.end = earlier.end.max(if overlaps { later.end } else { 0 });
            overlaps
        });
        let mut damage = Self { regions, names: HashMap::new() };
        for (name, span) in all_names {
            if damage.covers(span) {
                damage.names.entry(name.into()).or_insert(span);
            }
        }
        damage
    }

    pub fn is_empty(&self) -> bool {
        self.regions.is_empty()
    }

    /// What a repair wrote in has no width, and may lie at a region's very end.
    pub fn covers(&self, span: Span) -> bool {
        let after = self
            .regions
            .partition_point(|region| (region.file, region.start) <= (span.file, span.start));
        self.regions[..after].last().is_some_and(|region| {
            region.file == span.file && (span.start < region.end || span.end == region.end)
        })
    }

    pub fn first_mention(&self, name: &str) -> Option<Span> {
        self.names.get(name).copied()
    }
}
