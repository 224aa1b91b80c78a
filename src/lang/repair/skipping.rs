//! Getting past an error that no small edit repairs: dropping tokens, and finishing what was begun.

use super::Search;
use super::recogniser::{END, State};
use super::stream::{Candidate, Change, Idea, Word};
use crate::lang::syntax::TokenKind;

impl Search<'_> {
    /// The cheapest way found of going on to the end of a statement, or failing that, of going on at all.
    pub(super) fn skip(&mut self, error: usize) -> Option<Candidate> {
        let (end, start) = (self.stream.len() - 1, self.statement_start(error));
        let mut best: Option<(bool, usize, Change)> = None;
        for from in [error, start.max(error.saturating_sub(self.effort.ahead))] {
            let ending = self.ending(
                self.stream.state_before(from),
                if error + 2 * self.effort.behind >= end { 8000 } else { self.effort.behind + 2 },
            );
            for to in error..=end.min(error + self.effort.ahead.min(60)) {
                if to > error && self.kind(to - 1).is_none() {
                    break;
                }
                let (goal, limit) = (
                    (self.statement_end(to) + 1).min(end + 1),
                    (to + 4 * self.effort.behind).max(self.statement_end(to) + 2),
                );
                let lengths = (0..=ending.len().min(self.effort.behind + 2))
                    .chain((to == end).then_some(ending.len()));
                for length in lengths.filter(|&length| to > error || length > 0 || from < error) {
                    let change = Change::new(from, to - from, ending[..length].iter().cloned());
                    let reach = self.stream.reach(
                        std::slice::from_ref(&change),
                        limit,
                        &mut self.recogniser,
                    );
                    let rank = (
                        reach < goal,
                        self.cost_of_skipping(&change)
                            + if reach < limit.min(end + 1) { 12 } else { 0 },
                    );
                    if reach > to
                        && best.as_ref().is_none_or(|(is_short, cost, _)| rank < (*is_short, *cost))
                    {
                        best = Some((rank.0, rank.1, change));
                    }
                }
            }
        }
        let dropped = || {
            self.kind(error)
                .map(|_| Change::new(error, self.statement_end(error).min(end) - error, []))
        };
        best.map(|(.., change)| change)
            .or_else(dropped)
            .map(|change| change.alone(100, Idea::Unknown))
    }

    /// Drops the whole statement with its brackets, or if it opens a block, makes it a plain loop.
    pub(super) fn drop_statement(&mut self, error: usize) -> Option<Candidate> {
        let start = self.statement_start(error);
        let start = start + usize::from(start < error && self.text(start) == "declare");
        let (mut end, mut depth) = (start, 0);
        while end + 1 < self.stream.len() && end < error + 100 {
            let is_line_end = self.kind(end) == Some(TokenKind::LineEnd)
                || self.words.starts_line(self.stream.get(end).origin);
            let text = self.text(end);
            let closes = matches!(text, ")" | "]") || self.is_closer(end);
            if (end > start && end >= error && is_line_end) || (closes && depth == 0) {
                break;
            }
            depth += i32::from(matches!(text, "(" | "[" | "{")) - i32::from(closes);
            end += 1;
            if depth == 0 && end > error && (text == ";" || (text == "}" && self.text(end) != ";"))
            {
                break;
            }
        }
        let opens_a_block = end > start && self.text(end - 1) == "{";
        let stand_ins: &[&str] = if opens_a_block {
            &["while (true) {", "while True {", "Mientras (true) {"]
        } else {
            &["", "nombre: int", "print 0", "print 0;"]
        };
        let goal = self.statement_end(end) + 2;
        let is_whole = start < end && (start..end).all(|position| self.kind(position).is_some());
        stand_ins.iter().filter(|_| is_whole).find_map(|stand_in| {
            let change = Change::new(start, end - start, self.words_of(stand_in));
            let reach =
                self.stream.reach(std::slice::from_ref(&change), goal, &mut self.recogniser);
            (reach > end.max(error) + 1 || reach >= goal.min(self.stream.len()))
                .then(|| change.alone(100, Idea::Unknown))
        })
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
        removed + inserted.len() + 40 * dropped.abs_diff(added)
    }

    /// The start of a shortest way to end the program.
    fn ending(&mut self, mut state: State, most: usize) -> Vec<Word> {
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
