//! The insertions, deletions and replacements of single tokens near an error.

use super::costs::{self, Cost};
use super::recogniser::Recogniser;
use super::stream::{Candidate, Change, Diagnosis, Word};
use super::{SOME_NAME, Search};
use crate::frontend::Vocabulary;
use crate::frontend::syntax::{TokenKind, closest};

/// Every token that could be inserted, with one example of each kind of value.
pub fn alphabet(vocabulary: &Vocabulary, recogniser: &mut Recogniser) -> Vec<Word> {
    let symbols = vocabulary.recovery.symbols.iter().map(|text| (TokenKind::Symbol, text));
    let values = [
        (TokenKind::LineEnd, "\n"),
        (TokenKind::Number, "0"),
        (TokenKind::Name, SOME_NAME),
        (TokenKind::String, "\"\""),
    ];
    let keywords = vocabulary.keywords.iter().map(|text| (TokenKind::Keyword, text));
    let mut words = Vec::new();
    for (kind, text) in symbols.chain(values).chain(keywords) {
        let class = recogniser.class(kind, text);
        if class != 0 {
            words.push(Word { text: text.into(), kind, class });
        }
    }
    words
}

impl Search<'_> {
    pub(super) fn nearby(&mut self, error: usize) -> Vec<Candidate> {
        const MOST_BRACKET_PLACES: usize = 60;
        let first = error.saturating_sub(self.effort.behind).max(self.floor).min(error);
        let start = self.statement_start(error);
        let starts_earlier = start < first && error - start < self.effort.ahead;
        let mut candidates = Vec::new();
        if starts_earlier {
            candidates.extend(self.edits_before(start, error));
        }
        for at in first..=error {
            candidates.extend(self.edits_before(at, error));
        }
        // A bracket may have been meant to close anywhere in its statement.
        if starts_earlier && self.effort.far_behind > 0 {
            for at in (start + 1..first).take(MOST_BRACKET_PLACES) {
                for bracket in self.alphabet.iter().filter(|word| matches!(&*word.text, ")" | "]"))
                {
                    let change = Change::new(at, 0, [bracket.clone()]);
                    candidates
                        .push(change.alone(costs::INSERT_DISTANT_BRACKET, Diagnosis::Omitted));
                }
            }
        }
        candidates
    }

    /// Of equal edits, the one nearest the error is cheapest.
    fn edits_before(&mut self, at: usize, error: usize) -> Vec<Candidate> {
        let mut candidates = self.edits_at(at);
        for candidate in &mut candidates {
            candidate.cost += costs::MOST_FOR_DISTANCE.min((error - at) as Cost);
        }
        candidates
    }

    /// `first`, which stops at `reach`, with each edit that could follow it there.
    pub(super) fn extensions(&mut self, first: &Candidate, reach: usize) -> Vec<Candidate> {
        let last = &first.changes[first.changes.len() - 1];
        let from = (reach - 1).max(last.at + last.removed);
        let mut pairs = Vec::new();
        for at in from..=reach.min(self.stream.len() - 1) {
            for second in self.edits_at(at) {
                pairs.push(Candidate {
                    changes: [first.changes.clone(), second.changes].concat(),
                    cost: first.cost + second.cost,
                    diagnosis: first.diagnosis.clone(),
                });
            }
        }
        pairs
    }

    fn edits_at(&mut self, at: usize) -> Vec<Candidate> {
        const LONGEST_GARBLED: usize = 3;
        self.recogniser.work += 2 * self.alphabet.len();
        let mut out = Vec::new();
        for word in &self.alphabet {
            let cost = self.insertion_cost(word, at);
            out.push(Change::new(at, 0, [word.clone()]).alone(cost, Diagnosis::Omitted));
        }
        let Some(kind) = self.kind(at) else { return out };
        out.push(self.deletion(at, kind));
        for word in self.alphabet.iter().filter(|word| word.text != self.text(at)) {
            out.extend(self.replacement(at, kind, word));
        }
        if kind == TokenKind::Name {
            out.extend(self.splittings(at));
        }
        for length in 2..=LONGEST_GARBLED.min(self.stream.len() - at) {
            out.extend(self.garbled(at, length));
        }
        out
    }

    fn insertion_cost(&self, word: &Word, at: usize) -> Cost {
        let punctuation = self.punctuation();
        let text = &*word.text;
        let previous = at.checked_sub(1).and_then(|previous| self.kind(previous));
        let is_at_edge = self.starts_line(at) || self.kind(at) == Some(TokenKind::LineEnd);
        let separates_guards = punctuation.separates_guards(text);
        let is_connective = matches!(text, ";" | ")" | "]" | "." | ":")
            || punctuation.header_enders.contains(text)
            || punctuation.connectives.contains(text);
        let is_opener = matches!(text, "," | "(" | "[" | ":=" | "=")
            || (word.kind == TokenKind::Symbol && text == punctuation.blocks[0][0]);
        let joins_a_text = self.joins_a_text(text, at);
        let is_closer = punctuation.closes_block(text);
        match word.kind {
            _ if text == ";" && self.starts_line(at) && !self.ends_statement_by_layout(at) => {
                costs::INSERT_SEPARATOR_BEFORE_INDENT
            }
            _ if is_at_edge && (text == ";" || separates_guards) => costs::INSERT_SEPARATOR_AT_EDGE,
            _ if text == "{" && previous == Some(TokenKind::LineEnd) => {
                costs::INSERT_BRACE_ON_ITS_OWN_LINE
            }
            _ if is_connective => costs::INSERT_CONNECTIVE,
            _ if is_opener || separates_guards || joins_a_text => costs::INSERT_OPENER,
            TokenKind::Symbol if is_at_edge && !is_closer => costs::INSERT_OPERATOR_AT_EDGE,
            TokenKind::Symbol | TokenKind::LineEnd => costs::INSERT_SYMBOL,
            TokenKind::Keyword if self.vocabulary.literals.contains(&text) => {
                costs::INSERT_LITERAL_KEYWORD
            }
            TokenKind::Keyword if is_closer => costs::INSERT_BLOCK_CLOSER,
            TokenKind::Keyword if self.vocabulary.recovery.likelier_keywords.contains(text) => {
                costs::INSERT_LIKELIER_KEYWORD
            }
            TokenKind::Keyword => costs::INSERT_KEYWORD,
            _ => costs::INSERT_VALUE,
        }
    }

    fn deletion(&self, at: usize, kind: TokenKind) -> Candidate {
        let text = self.text(at);
        let change = Change::new(at, 1, []);
        if at > 0 && self.text(at - 1) == text && !self.starts_line(at) {
            return change.alone(costs::DELETE_DOUBLED, Diagnosis::Doubled);
        }
        let next = self.text((at + 1).min(self.stream.len() - 1));
        let cost = match kind {
            TokenKind::LineEnd if next != "{" => costs::DELETE_LINE_END,
            TokenKind::Symbol if text == ")" => costs::DELETE_PARENTHESIS,
            TokenKind::Symbol | TokenKind::Stray => costs::DELETE_SYMBOL,
            _ => costs::DELETE_WORD,
        };
        change.alone(cost, Diagnosis::Spare)
    }

    fn replacement(&self, at: usize, kind: TokenKind, word: &Word) -> Option<Candidate> {
        use TokenKind::{Keyword, LineEnd, Name, Stray, Symbol};
        let text = self.text(at);
        let mut word = word.clone();
        let (cost, diagnosis) = match (kind, word.kind) {
            _ if self.is_closer(at) && self.closer_of(&word).is_some() => {
                (costs::WRONG_CLOSER, Diagnosis::Mistaken)
            }
            (Name, Keyword) => self.name_for_keyword(text, &word.text),
            (Keyword, Keyword) if resembles(text, &word.text) => {
                (costs::SIMILAR_KEYWORD + spelling_cost(text, &word.text), Diagnosis::Misspelt)
            }
            (Keyword, Name) => {
                word.text = format!("{text}_");
                let is_known = self.reserved.iter().any(|(known, _)| *known == text);
                let cost = if is_known { costs::RESERVED_NAME_AGAIN } else { costs::RESERVED_NAME };
                (cost, Diagnosis::Reserved)
            }
            (Symbol | Stray, Symbol) if word.text.contains(text) || text.contains(&*word.text) => {
                (costs::PART_OF_SYMBOL, Diagnosis::Mistaken)
            }
            (Symbol | Stray, Symbol) => (costs::OTHER_SYMBOL, Diagnosis::Mistaken),
            (LineEnd, _) | (_, LineEnd | TokenKind::String) => return None,
            _ => (costs::OTHER_TOKEN, Diagnosis::Mistaken),
        };
        Some(Change::new(at, 1, [word]).alone(cost, diagnosis))
    }

    /// A name that is made of two known words, as in `writelnsum)`.
    fn splittings(&mut self, at: usize) -> Vec<Candidate> {
        const LONGEST: usize = 40;
        let text = self.text(at);
        let mut candidates = Vec::new();
        for (middle, _) in text.char_indices().skip(1).take(LONGEST) {
            let (first, second) = text.split_at(middle);
            let is_known =
                |word| self.names.contains(word) || self.vocabulary.keywords.contains(word);
            if is_known(first) && (is_known(second) || second.parse::<u64>().is_ok()) {
                for bracket in ["(", "["] {
                    let text = format!("{first}{bracket}{second}");
                    let change = Change {
                        text: Some(text.clone()),
                        ..Change::new(at, 1, self.words_of(&text))
                    };
                    candidates.push(change.alone(costs::JOINED_WORDS, Diagnosis::Joined));
                }
            }
        }
        candidates
    }

    fn name_for_keyword(&self, name: &str, keyword: &str) -> (Cost, Diagnosis) {
        let is_type = self.vocabulary.types.contains(keyword);
        if name.eq_ignore_ascii_case(keyword) && !self.text.is_own_name(name) {
            (costs::KEYWORD_IN_ANOTHER_CASE, Diagnosis::Misspelt)
        } else if resembles(name, keyword) {
            (costs::MISSPELT_KEYWORD + spelling_cost(name, keyword), Diagnosis::Misspelt)
        } else if is_type && abbreviates(name, keyword) {
            (costs::ABBREVIATED_TYPE, Diagnosis::Misspelt)
        } else if strsim::osa_distance(name, keyword) == 1 {
            (costs::MISSPELT_SHORT_KEYWORD, Diagnosis::Misspelt)
        } else if is_type {
            (costs::NAME_FOR_TYPE, Diagnosis::Mistaken)
        } else {
            (costs::NAME_FOR_KEYWORD, Diagnosis::Mistaken)
        }
    }

    /// Several symbols in a row that have the characters of one, such as `: =` and `=>`.
    fn garbled(&self, at: usize, length: usize) -> Vec<Candidate> {
        let is_symbol =
            |position| matches!(self.kind(position), Some(TokenKind::Symbol | TokenKind::Stray));
        if !(at..at + length).all(is_symbol) {
            return Vec::new();
        }
        let run: String = (at..at + length).map(|position| self.text(position)).collect();
        let mut candidates = Vec::new();
        for word in &self.alphabet {
            let is_long_symbol = word.kind == TokenKind::Symbol && word.text.len() > 1;
            if !is_long_symbol || !word.text.chars().all(|c| run.contains(c)) {
                continue;
            }
            let foreign = run.chars().filter(|&c| !word.text.contains(c)).count() as Cost;
            let mut cost = costs::GARBLED_SYMBOL + costs::PER_FOREIGN_CHARACTER * foreign;
            if run.len() > word.text.len() {
                cost += costs::GARBLED_AND_LONGER;
            }
            candidates
                .push(Change::new(at, length, [word.clone()]).alone(cost, Diagnosis::Mistaken));
        }
        candidates
    }
}

fn resembles(written: &str, keyword: &str) -> bool {
    closest(written, std::iter::once(keyword)).is_some()
}

fn spelling_cost(written: &str, keyword: &str) -> Cost {
    costs::PER_WRONG_LETTER * strsim::osa_distance(written, keyword) as Cost
}

fn abbreviates(one: &str, other: &str) -> bool {
    let one = one.to_lowercase();
    let other = other.to_lowercase();
    one.len() >= 3 && (one.starts_with(&other) || other.starts_with(&one))
}
