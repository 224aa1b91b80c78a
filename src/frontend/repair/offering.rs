//! Which repairs are shown as fixes. The search may do anything to go on; a fix must be what was meant.
//!
//! No fix invents an operator, a value or a keyword that nothing implies, and none drops one to make
//! the rest fit. `recovery` lowers the confidence further when another reading checks as well.

use super::Search;
use super::costs::{self, Cost};
use super::stream::{Candidate, Change, Diagnosis};
use crate::diagnostics::Confidence::{self, *};
use crate::frontend::syntax::TokenKind;

impl Search<'_> {
    pub(super) fn confidence(&self, candidate: &Candidate) -> Option<Confidence> {
        let (first, more) = candidate.changes.split_first()?;
        let confidence = match &candidate.diagnosis {
            Diagnosis::Habit(recognised) => return recognised.confidence,
            Diagnosis::Unwrapped => return Some(Preferred),
            Diagnosis::Unknown | Diagnosis::Reserved | Diagnosis::Comment(None) => return None,
            Diagnosis::Comment(Some(_)) => Automatic,
            Diagnosis::Unclosed { opener, is_settled } => {
                self.of_closer(first, *opener, *is_settled)?
            }
            Diagnosis::Omitted => self.of_insertion(first)?,
            Diagnosis::Misspelt
                if self.text(first.at).eq_ignore_ascii_case(&first.inserted[0].text)
                    && !self.text.is_own_name(self.text(first.at)) =>
            {
                Automatic
            }
            Diagnosis::Misspelt | Diagnosis::Joined => Preferred,
            Diagnosis::Doubled => self.of_doubled(first.at),
            Diagnosis::Spare => self.of_deletion(first)?,
            Diagnosis::Mistaken => self.of_replacement(first)?,
        };
        if more.is_empty() {
            return Some(confidence);
        }
        let only_punctuates =
            |change: &Change| change.removed == 0 && self.is_punctuation(&change.inserted[0].text);
        more.iter().all(only_punctuates).then_some(confidence.min(Preferred))
    }

    /// How much more another repair may cost, and still be another reading.
    pub(super) fn margin_of(&self, candidate: &Candidate) -> Cost {
        match candidate.diagnosis {
            Diagnosis::Misspelt => costs::MARGIN_OF_MISSPELLING,
            Diagnosis::Mistaken if self.is_closer(candidate.changes[0].at) => {
                costs::MARGIN_OF_MISSPELLING
            }
            Diagnosis::Habit(_) | Diagnosis::Doubled => costs::MARGIN_OF_LIKELY_MISTAKE,
            _ => costs::MARGIN,
        }
    }

    /// The tokens that give a program its shape, and compute nothing.
    pub(super) fn is_punctuation(&self, word: &str) -> bool {
        let punctuation = self.punctuation();
        matches!(word, ";" | "," | "(" | ")" | "[" | "]" | ":" | "." | "\n")
            || word == punctuation.assignment
            || word == punctuation.blocks[0][0]
            || punctuation.closes_block(word)
            || punctuation.separates_guards(word)
            || punctuation.header_enders.contains(word)
            || punctuation.connectives.contains(word)
    }

    fn of_insertion(&self, change: &Change) -> Option<Confidence> {
        let word = &change.inserted[0];
        let at = change.at;
        if self.code_in_comment_before(self.stream.get(at).origin).is_some() {
            return None;
        }
        if word.text == ";" && self.ends_statement_by_layout(at) {
            return Some(Automatic);
        }
        if let Some([_, closer]) = self.closer_of(word) {
            return self.of_closer(change, self.opener_before(at, closer)?, false);
        }
        let previous = at.checked_sub(1).map_or("", |previous| self.text(previous));
        let follows_parameters = previous == ")"
            && self.vocabulary.recovery.before_types.contains(&word.text)
            && self.is_type(self.text(at));
        if self.is_punctuation(&word.text)
            || self.vocabulary.recovery.implied_keywords.contains(&word.text)
            || self.joins_a_text(&word.text, at)
            || follows_parameters
        {
            return Some(Preferred);
        }
        // These have few alternatives, so the checker can try them all, and each that fits is offered.
        let is_whole_statement = word.kind == TokenKind::Keyword
            && matches!(self.text(at), ";" | "")
            && !self.is_type(&word.text);
        let is_one_of_few = matches!(word.kind, TokenKind::Keyword | TokenKind::Symbol)
            && !self.vocabulary.is_operator(&word.text)
            && !self.vocabulary.literals.contains(&&*word.text);
        (is_one_of_few && !is_whole_statement).then_some(Possible)
    }

    pub(super) fn joins_a_text(&self, word: &str, at: usize) -> bool {
        let previous = at.checked_sub(1).and_then(|previous| self.kind(previous));
        word == "||"
            && self.punctuation().or != word
            && [previous, self.kind(at)].contains(&Some(TokenKind::String))
    }

    /// Whether a line ends before `at`, and the next does not hang from the statement that it ends.
    pub(super) fn ends_statement_by_layout(&self, at: usize) -> bool {
        if at == 0 || !self.starts_line(at) {
            return false;
        }
        let is_declaration =
            |first| self.vocabulary.recovery.declarations_head == Some(self.text(first));
        let first = self.start_of_whole_statement(at);
        self.indent(at) <= self.indent(first) || is_declaration(first) || !self.begins_line(first)
    }

    /// The first token after the `;` or the opener that comes before the statement ending at `end`.
    fn start_of_whole_statement(&self, end: usize) -> usize {
        let furthest = end.saturating_sub(self.effort.far_behind + 100);
        let mut depth = 0;
        for position in (furthest..end).rev() {
            let word = self.text(position);
            let is_boundary =
                matches!(word, ";" | "}") || self.punctuation().separates_guards(word);
            if depth == 0 && position + 1 < end && (is_boundary || self.is_opener(position)) {
                return position + 1;
            }
            depth += i32::from(self.is_closer(position)) - i32::from(self.is_opener(position));
        }
        furthest
    }

    /// Statements on the opener's own line show nothing of where the block was meant to end.
    fn of_closer(&self, change: &Change, opener: usize, is_settled: bool) -> Option<Confidence> {
        let line_end = (opener + 1..change.at)
            .find(|&position| self.starts_line(position))
            .unwrap_or(change.at);
        let rest_of_line = opener + 1..line_end;
        let has_several = rest_of_line
            .clone()
            .any(|position| self.text(position) == ";" && position + 1 < line_end);
        let has_inner_block = rest_of_line.clone().any(|position| self.is_opener(position));
        let is_last = self.stream.len() - change.at <= 2 && self.enclosing_block(opener).is_empty();
        if (has_several || has_inner_block) && !is_last {
            return (line_end == change.at).then_some(Possible);
        }
        Some(if is_settled { Automatic } else { Preferred })
    }

    /// Between two operators or two operands, something may be missing instead.
    fn of_doubled(&self, at: usize) -> Confidence {
        let word = self.text(at);
        let is_keyword = self.kind(at) == Some(TokenKind::Keyword)
            && !self.vocabulary.is_operator(word)
            && !self.vocabulary.literals.contains(&word);
        if is_keyword || self.is_punctuation(word) { Preferred } else { Possible }
    }

    fn of_deletion(&self, change: &Change) -> Option<Confidence> {
        let word = self.text(change.at);
        let is_spare = self.is_punctuation(word) && word != self.punctuation().assignment;
        is_spare.then_some(Preferred)
    }

    fn of_replacement(&self, change: &Change) -> Option<Confidence> {
        let new = &change.inserted[0];
        let old = &self.words.text[self.removed_span(change).range()];
        // As in `: =` and `- ->`, every character is there.
        let sorted = |text: &str| {
            let counts = |c: &char| !c.is_whitespace() && *c != ',';
            let mut characters: Vec<char> = text.chars().filter(counts).collect();
            characters.sort();
            characters
        };
        let is_garbled = new.kind == TokenKind::Symbol && sorted(old) == sorted(&new.text);
        let is_assignment = new.text == self.punctuation().assignment && matches!(old, "==" | ":");
        let swaps_punctuation =
            change.removed == 1 && self.is_punctuation(old) && self.is_punctuation(&new.text);
        (is_garbled || is_assignment || swaps_punctuation).then_some(Preferred)
    }
}
