//! Getting past an error that no small edit repairs: dropping tokens, and finishing what was begun.

use super::recogniser::{END, State};
use super::stream::{Candidate, Change, Diagnosis, Word};
use super::{Effort, Search, costs};

struct Skip {
    /// Whether parsing stops again before the next statement.
    stops_short: bool,
    cost: usize,
    change: Change,
}

impl Search<'_> {
    /// The cheapest way found of going on to the end of a statement, or failing that, of going on at all.
    pub(super) fn skip(&mut self, error: usize) -> Option<Candidate> {
        let start = self.statement_start(error).max(error.saturating_sub(self.effort.ahead));
        let mut skips = self.skips_from(error, error);
        skips.extend(self.skips_from(start, error));
        let change = match skips.into_iter().min_by_key(|skip| (skip.stops_short, skip.cost)) {
            Some(best) => best.change,
            None => {
                self.kind(error)?;
                let end = self.statement_end(error).min(self.stream.len() - 1);
                Change::new(error, end - error, [])
            }
        };
        Some(change.alone(costs::SKIP, Diagnosis::Unknown))
    }

    /// The ways of replacing the tokens from `from` on by the start of a way to end the program.
    fn skips_from(&mut self, from: usize, error: usize) -> Vec<Skip> {
        const LONGEST_ENDING: usize = 8000;
        const MOST_DROPPED: usize = 60;
        let Effort { behind, ahead, .. } = self.effort;
        let end = self.stream.len() - 1;
        let most_added = behind + 2;
        let is_near_the_end = error + 2 * behind >= end;
        let wanted = if is_near_the_end { LONGEST_ENDING } else { most_added };
        let ending = self.ending(self.stream.state_before(from), wanted);
        let mut skips = Vec::new();
        for to in error..=end.min(error + ahead.min(MOST_DROPPED)) {
            if to > error && self.kind(to - 1).is_none() {
                break;
            }
            let goal = (self.statement_end(to) + 1).min(end + 1);
            let limit = (to + 4 * behind).max(self.statement_end(to) + 2);
            let mut lengths: Vec<usize> = (0..=ending.len().min(most_added)).collect();
            if to == end {
                lengths.push(ending.len());
            }
            for length in lengths.into_iter().filter(|&length| to > from || length > 0) {
                let change = Change::new(from, to - from, ending[..length].iter().cloned());
                let reach =
                    self.stream.reach(std::slice::from_ref(&change), limit, &mut self.recogniser);
                let mut cost = self.cost_of_skipping(&change);
                if reach < limit.min(end + 1) {
                    cost += costs::SKIP_STOPS_SOON;
                }
                if reach > to {
                    skips.push(Skip { stops_short: reach < goal, cost, change });
                }
            }
        }
        skips
    }

    /// Dropping or adding one end of a block alone would only move the error.
    fn cost_of_skipping(&self, Change { at, removed, inserted, .. }: &Change) -> usize {
        let balance = |class| {
            self.block_classes
                .iter()
                .map(|sides| {
                    isize::from(sides[0] & class != 0) - isize::from(sides[1] & class != 0)
                })
                .map(isize::signum)
                .sum::<isize>()
                .signum()
        };
        let dropped: isize =
            (*at..at + removed).map(|position| balance(self.stream.get(position).class)).sum();
        let added: isize = inserted.iter().map(|word| balance(word.class)).sum();
        removed + inserted.len() + costs::SKIP_UNBALANCES_BLOCK * dropped.abs_diff(added)
    }

    /// The start of a shortest way to end the program.
    pub(super) fn ending(&mut self, mut state: State, most: usize) -> Vec<Word> {
        let mut words = Vec::new();
        while words.len() < most && self.recogniser.step(state, END).is_none() {
            let moves = self.alphabet.iter().filter_map(|word| {
                let next = self.recogniser.step(state, word.class)?;
                Some((self.recogniser.distance_to_the_end(next), word.text == "\n", next, word))
            });
            let Some((_, _, next, word)) =
                moves.min_by_key(|&(distance, is_blank, ..)| (distance, is_blank))
            else {
                break;
            };
            state = next;
            words.push(word.clone());
        }
        words
    }
}
