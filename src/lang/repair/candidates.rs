//! The small edits near an error, and how likely each is to be what was meant.

use super::recogniser::Recogniser;
use super::stream::{Candidate, Change, Idea, Word};
use super::{SOME_NAME, Search};
use crate::lang::Vocabulary;
use crate::lang::syntax::{TokenKind, closest};

/// Of all five languages, the likelier first.
const SYMBOLS: &str =
    r"; ) ] } ]| , ( [ { |[ : := = --> .. [] . + || == < > * - /\ && <= >= != ++ --";

/// Every token that could be written in, with one example of each kind of value.
pub fn alphabet(vocabulary: &Vocabulary, recogniser: &mut Recogniser) -> Vec<Word> {
    let symbols = SYMBOLS.split(' ').map(|text| (TokenKind::Symbol, text));
    let values = [
        (TokenKind::LineEnd, "\n"),
        (TokenKind::Number, "0"),
        (TokenKind::Name, SOME_NAME),
        (TokenKind::String, "\"\""),
    ];
    let keywords = vocabulary.keywords.split(' ').map(|text| (TokenKind::Keyword, text));
    let word = |(kind, text): (_, &str)| Word {
        text: text.into(),
        kind,
        class: recogniser.class(kind, text),
    };
    symbols.chain(values).chain(keywords).map(word).filter(|word| word.class != 0).collect()
}

impl Search<'_> {
    pub(super) fn nearby(&mut self, error: usize) -> Vec<Candidate> {
        let first = error.saturating_sub(self.effort.behind).max(self.floor).min(error);
        let start = Some(self.statement_start(error))
            .filter(|&start| start < first && error - start < self.effort.ahead);
        let mut candidates = Vec::new();
        for at in start.into_iter().chain(first..=error) {
            let before = candidates.len();
            self.edits_at(at, &mut candidates);
            // Of equals, the one nearest the error.
            candidates[before..]
                .iter_mut()
                .for_each(|candidate| candidate.cost += (error - at).min(4) as u32);
        }
        // A bracket may have been meant to close anywhere in its statement.
        let brackets = self.alphabet.iter().filter(|word| matches!(&*word.text, ")" | "]"));
        let earlier = start
            .into_iter()
            .flat_map(|start| start + 1..first)
            .filter(|_| self.effort.far_behind > 0)
            .take(60);
        candidates.extend(earlier.flat_map(|at| {
            brackets
                .clone()
                .map(move |word| Change::new(at, 0, [word.clone()]).alone(25, Idea::Omitted))
        }));
        candidates
    }

    /// `first`, which stops at `reach`, with each edit that could follow it there.
    pub(super) fn extensions(&mut self, first: &Candidate, reach: usize) -> Vec<Candidate> {
        let (last, mut seconds) = (&first.changes[first.changes.len() - 1], Vec::new());
        for at in (reach - 1).max(last.at + last.removed)..=reach.min(self.stream.len() - 1) {
            self.edits_at(at, &mut seconds);
        }
        let joined = |second: Candidate| Candidate {
            changes: [first.changes.clone(), second.changes].concat(),
            cost: first.cost + second.cost,
            idea: first.idea.clone(),
        };
        seconds.into_iter().map(joined).collect()
    }

    fn edits_at(&mut self, at: usize, out: &mut Vec<Candidate>) {
        self.recogniser.work += 2 * self.alphabet.len();
        out.extend(self.alphabet.iter().map(|word| {
            Change::new(at, 0, [word.clone()])
                .alone(self.cost_of_inserting(word, at), Idea::Omitted)
        }));
        let (Some(kind), text) = (self.kind(at), self.text(at)) else { return };
        out.extend(self.habits_at(at));
        let is_doubled = at > 0 && self.text(at - 1) == text;
        let (cost, idea) = match kind {
            _ if is_doubled && !self.words.starts_line(self.stream.get(at).origin) => {
                (8, Idea::Doubled)
            }
            TokenKind::LineEnd if self.text((at + 1).min(self.stream.len() - 1)) != "{" => {
                (90, Idea::Spare)
            }
            TokenKind::Symbol if text == ")" => (23, Idea::Spare),
            TokenKind::Symbol | TokenKind::Stray => (32, Idea::Spare),
            _ => (42, Idea::Spare),
        };
        out.push(Change::new(at, 1, []).alone(cost, idea));
        out.extend(
            self.alphabet
                .iter()
                .filter(|word| word.text != text)
                .filter_map(|word| self.replacement(at, kind, word)),
        );
        for length in 2..=3.min(self.stream.len() - at) {
            out.extend(self.garbled(at, length));
        }
    }

    fn cost_of_inserting(&self, word: &Word, at: usize) -> u32 {
        let is_at_line_edge = self.words.starts_line(self.stream.get(at).origin)
            || self.kind(at) == Some(TokenKind::LineEnd);
        match (word.kind, &*word.text) {
            (_, ";" | "[]") if is_at_line_edge => 15,
            (_, "{") if at > 0 && self.kind(at - 1) == Some(TokenKind::LineEnd) => 40,
            (
                _,
                ";" | ")" | "]" | "-->" | "then" | "do" | "is" | "." | ".." | ":" | "in" | "to"
                | "from",
            ) => 20,
            (_, "," | "(" | "[" | "{" | ":=" | "=" | "[]" | "|[") => 24,
            (_, "||")
                if [at.max(1) - 1, at]
                    .iter()
                    .any(|&side| self.kind(side) == Some(TokenKind::String)) =>
            {
                24
            }
            // An operator is never lost at the edge of a line, where a terminator is.
            (TokenKind::Symbol, _) if is_at_line_edge && self.closer_of(word).is_none() => 45,
            (TokenKind::Symbol | TokenKind::LineEnd, _) => 34,
            (TokenKind::Keyword, "true" | "false" | "True" | "False" | "null") => 40,
            (TokenKind::Keyword, _) if self.closer_of(word).is_some() => 22,
            (TokenKind::Keyword, _) => 30,
            _ => 36,
        }
    }

    fn replacement(&self, at: usize, kind: TokenKind, word: &Word) -> Option<Candidate> {
        let (text, mut word) = (self.text(at), word.clone());
        let is_type = self.vocabulary.types.split(' ').any(|name| name == word.text);
        let (cost, idea) = match (kind, word.kind) {
            (TokenKind::Name | TokenKind::Keyword, TokenKind::Keyword)
                if closest(text, [&*word.text].into_iter()).is_some() =>
            {
                (
                    if kind == TokenKind::Name { 8 } else { 26 }
                        + 2 * strsim::osa_distance(text, &word.text) as u32,
                    Idea::Misspelt,
                )
            }
            (TokenKind::Name, TokenKind::Keyword) if is_type && abbreviates(text, &word.text) => {
                (14, Idea::Misspelt)
            }
            (TokenKind::Name, TokenKind::Keyword)
                if strsim::osa_distance(text, &word.text) == 1 =>
            {
                (22, Idea::Misspelt)
            }
            (TokenKind::Name, TokenKind::Keyword) => {
                (if is_type { 44 } else { 50 }, Idea::Mistaken)
            }
            (TokenKind::Keyword, TokenKind::Name) => {
                word.text = format!("{text}_");
                (
                    if self.reserved.iter().any(|(known, _)| *known == text) { 0 } else { 38 },
                    Idea::Reserved,
                )
            }
            (TokenKind::Symbol | TokenKind::Stray, TokenKind::Symbol)
                if word.text.contains(text) || text.contains(&*word.text) =>
            {
                (22, Idea::Mistaken)
            }
            (TokenKind::Symbol | TokenKind::Stray, TokenKind::Symbol) => (44, Idea::Mistaken),
            (TokenKind::LineEnd, _) | (_, TokenKind::LineEnd | TokenKind::String) => return None,
            _ => (58, Idea::Mistaken),
        };
        Some(Change::new(at, 1, [word]).alone(cost, idea))
    }

    /// Several symbols in a row that have the characters of one, such as `: =` and `=>`.
    fn garbled(&self, at: usize, length: usize) -> Vec<Candidate> {
        let is_symbol =
            |position| matches!(self.kind(position), Some(TokenKind::Symbol | TokenKind::Stray));
        if !(at..at + length).all(is_symbol) {
            return Vec::new();
        }
        let run: String = (at..at + length).map(|position| self.text(position)).collect();
        let candidate = |word: &Word| {
            let has_all = word.kind == TokenKind::Symbol
                && word.text.len() > 1
                && word.text.chars().all(|c| run.contains(c));
            let cost = 12
                + 4 * run.chars().filter(|&c| !word.text.contains(c)).count() as u32
                + 6 * u32::from(run.len() > word.text.len());
            has_all.then(|| Change::new(at, length, [word.clone()]).alone(cost, Idea::Mistaken))
        };
        self.alphabet.iter().filter_map(candidate).collect()
    }
}

fn abbreviates(one: &str, other: &str) -> bool {
    let (one, other) = (one.to_lowercase(), other.to_lowercase());
    one.len() >= 3 && (one.starts_with(&other) || other.starts_with(&one))
}
