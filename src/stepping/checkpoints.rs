//! The earlier states of a run that are kept, so that going back replays only a little.
//!
//! They take bounded memory: when there are too many, those far from the present are thinned out.

use super::tape::Counts;
use crate::interpreter::{Snapshot, Stepper};

const MOST_MEMORY: usize = 256 << 20;
const MOST_KEPT: usize = 512;
/// In units of work, each about a step.
const SHORTEST_INTERVAL: u64 = 100_000;
/// Copying this many bytes takes about as long as half a step.
const BYTES_PER_STEP: u64 = 32;

pub struct Checkpoint {
    pub snapshot: Snapshot,
    pub streams: Counts,
}

pub struct Checkpoints {
    /// In order. The first is the start of the run, and is never dropped.
    kept: Vec<Checkpoint>,
    /// The work spent at which to make the next.
    pub due: u64,
}

impl Checkpoints {
    pub fn new(start: Checkpoint) -> Self {
        Self { kept: vec![start], due: SHORTEST_INTERVAL }
    }

    /// The latest that is not past the step `count`. The next one is then due after it.
    pub fn resume_at(&mut self, count: u64) -> &Checkpoint {
        let position = self.kept.partition_point(|kept| kept.snapshot.count <= count) - 1;
        self.due = after(&self.kept[position].snapshot);
        &self.kept[position]
    }

    pub fn latest_count_up_to(&self, count: u64) -> u64 {
        let position = self.kept.partition_point(|kept| kept.snapshot.count <= count) - 1;
        self.kept[position].snapshot.count
    }

    pub fn forget_after(&mut self, count: u64) {
        self.kept.retain(|kept| kept.snapshot.count <= count);
    }

    pub fn add(&mut self, stepper: &Stepper, streams: Counts) {
        let position = self.kept.partition_point(|kept| kept.snapshot.count < stepper.count);
        // A replay passes the same places again.
        if let Some(next) = self.kept.get(position)
            && next.snapshot.spent < stepper.spent() + SHORTEST_INTERVAL
        {
            self.due = after(&next.snapshot);
            return;
        }
        let Some(snapshot) = stepper.save(MOST_MEMORY / 3) else {
            // It has gone through that much for nothing, and may well do so again.
            self.due = stepper.spent() + MOST_MEMORY as u64;
            return;
        };
        self.due = after(&snapshot);
        self.kept.insert(position, Checkpoint { snapshot, streams });
        while self.is_full() {
            self.kept.remove(self.least_missed(stepper.spent()));
        }
    }

    fn is_full(&self) -> bool {
        let memory: usize = self.kept.iter().map(|kept| kept.snapshot.size).sum();
        self.kept.len() > MOST_KEPT || memory > MOST_MEMORY
    }

    /// The one that leaves the smallest gap for its distance from the present.
    fn least_missed(&self, now: u64) -> usize {
        let spent = |position: usize| self.kept[position].snapshot.spent;
        let loss = |position: usize| {
            let next = self.kept.get(position + 1).map_or(now, |next| next.snapshot.spent);
            let gap = next.max(spent(position)) - spent(position - 1);
            gap as f64 / (1 + now.abs_diff(spent(position))) as f64
        };
        (1..self.kept.len()).min_by(|&a, &b| loss(a).total_cmp(&loss(b))).unwrap_or(1)
    }
}

/// A large state is copied less often, so that copying takes only a part of the time.
fn after(snapshot: &Snapshot) -> u64 {
    snapshot.spent + SHORTEST_INTERVAL.max(snapshot.cost as u64 / BYTES_PER_STEP)
}
