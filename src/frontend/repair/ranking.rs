//! Ranking the candidate repairs of one error, by how far parsing then gets and by their cost.

use std::cmp::Reverse;

use super::Search;
use super::costs::{self, Cost};
use super::stream::{Candidate, Diagnosis};

/// Getting this many tokens further is luck.
const LUCK: usize = 3;

struct Ranked {
    /// The position at which parsing stops again.
    reach: usize,
    candidate: Candidate,
}

impl Search<'_> {
    /// The best first. If nothing gets past the error's statement, one that skips it.
    pub(super) fn best_candidates(&mut self, error: usize) -> Vec<Candidate> {
        if let Some(foreign) = self.foreign_construct(error) {
            return vec![foreign];
        }
        let goal = self.statement_end(error).max(error + 1);
        let mut candidates = self.misused_tokens(error);
        candidates.extend(self.nearby(error));
        candidates.extend(self.by_indentation(error));
        let mut ranked = self.rank(candidates, error);
        let has_one_within = |ranked: &[Ranked], most: Cost| {
            ranked.iter().any(|one| one.candidate.cost <= most && one.reach >= goal)
        };
        let is_in_another_case = |one: &&Ranked| {
            one.candidate.diagnosis == Diagnosis::Misspelt
                && one.candidate.cost <= costs::KEYWORD_IN_ANOTHER_CASE + costs::MOST_FOR_DISTANCE
                && one.reach >= goal
        };
        if let Some(keyword) = ranked.iter().find(is_in_another_case) {
            return vec![keyword.candidate.clone()];
        }
        let well_past = self.stream.len().min(goal + LUCK);
        let lacks_one_word = ranked.iter().any(|Ranked { reach, candidate }| {
            candidate.diagnosis == Diagnosis::Omitted
                && candidate.cost <= costs::WORTH_TRYING
                && *reach >= well_past
        });
        if !has_one_within(&ranked, costs::LIKELY)
            && !lacks_one_word
            && let Some(only) = self.recognised_mistake(&ranked, error)
        {
            return vec![only];
        }
        if !has_one_within(&ranked, costs::PLAUSIBLE) && self.effort.far_behind > 0 {
            self.add_pairs(&mut ranked, goal, error);
        }
        ranked.retain(|one| one.reach >= goal);
        let Some(furthest) = ranked.first().map(|one| one.reach) else {
            return self.skip(error).into_iter().collect();
        };
        let is_complete = furthest >= self.stream.len().min(error + self.effort.ahead);
        let mut best = Vec::new();
        for Ranked { reach, mut candidate } in ranked {
            if is_complete && reach < furthest {
                candidate.cost += costs::LEAVES_SYNTAX_ERROR;
            } else if reach + LUCK < furthest {
                candidate.cost += costs::STOPS_SOONER;
            }
            best.push(candidate);
        }
        best.sort_by_key(|candidate| candidate.cost);
        best.truncate(self.effort.kept);
        best
    }

    /// A mistake that is recognised is one mistake, whatever else its statement holds.
    fn recognised_mistake(&mut self, ranked: &[Ranked], error: usize) -> Option<Candidate> {
        if self.reminder(error).is_some() {
            let start = self.statement_start(error);
            let changes =
                self.replace_heading(start, error).or_else(|| self.drop_construct(start, error));
            if let Some(changes) = changes {
                return Some(Candidate {
                    changes,
                    cost: costs::SKIP,
                    diagnosis: Diagnosis::Unknown,
                });
            }
        }
        let is_recognised = |Ranked { reach, candidate }: &&Ranked| {
            matches!(candidate.diagnosis, Diagnosis::Habit(_) | Diagnosis::Misspelt)
                && candidate.cost <= costs::RECOGNISED
                && *reach > error + 1
        };
        ranked.iter().find(is_recognised).map(|one| one.candidate.clone())
    }

    /// Follows the cheapest edits that stop short of `goal` with a second one.
    fn add_pairs(&mut self, ranked: &mut Vec<Ranked>, goal: usize, error: usize) {
        const MOST_EXTENDED: usize = 10;
        ranked.sort_by_key(|one| one.candidate.cost);
        let mut pairs = Vec::new();
        for first in ranked.iter().filter(|one| one.reach < goal).take(MOST_EXTENDED) {
            pairs.extend(self.extensions(&first.candidate, first.reach));
        }
        ranked.extend(self.rank(pairs, error));
        ranked.sort_by_key(|one| Reverse(one.reach));
    }

    /// Those that get as far as the error, furthest first.
    fn rank(&mut self, candidates: Vec<Candidate>, error: usize) -> Vec<Ranked> {
        let limit = error + self.effort.ahead;
        let mut ranked = Vec::new();
        for candidate in candidates {
            let reach = self.stream.reach(&candidate.changes, limit, &mut self.recogniser);
            if reach >= error.max(1) {
                ranked.push(Ranked { reach, candidate });
            }
        }
        ranked.sort_by_key(|one| Reverse(one.reach));
        ranked
    }
}
