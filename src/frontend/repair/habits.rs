//! What people write because another language has taught them to.

use super::stream::{Candidate, Change, Diagnosis, Word};
use super::{Search, costs};
use crate::diagnostics::Hint;
use crate::frontend::syntax::{TokenKind, pattern};

/// A pattern (see `syntax::pattern`) and what it means. One that starts with `^ ` starts a statement.
pub type Habit = (&'static str, Reading);

pub enum Reading {
    /// `$0` is the pattern's first word, `$1` its second, and `$^` the statement's first.
    Write(&'static str),
    /// The same, where the edit does not speak for itself.
    Explain(&'static str, Hint),
    /// No edit would say the same.
    Say(Hint),
    /// The same, wherever in the statement the error is.
    SayOfStatement(Hint),
    /// It starts a comment, which this language starts so.
    Comment(&'static str),
}

const IN_EVERY_LANGUAGE: &[Habit] = &[
    ("QUOTED", Reading::Explain("$\"", Hint::StraightQuotes {})),
    ("< >", Reading::Write("!=")),
    ("≤", Reading::Write("<=")),
    ("≥", Reading::Write(">=")),
    ("≠", Reading::Write("!=")),
    ("—", Reading::Write("-")),
    ("NUMBER NAME", Reading::Say(Hint::NameStartsWithDigit {})),
];

impl Search<'_> {
    fn habits(&self) -> impl Iterator<Item = &'static Habit> + use<> {
        self.vocabulary.recovery.habits.iter().chain(IN_EVERY_LANGUAGE)
    }

    fn matches(&self, pattern: &'static str, token: usize) -> Option<&'static str> {
        let rest = pattern.strip_prefix("^ ");
        let is_placed = rest.is_none() || self.statement_starts[token] == token;
        Some(rest.unwrap_or(pattern))
            .filter(|pattern| is_placed && pattern::matches(pattern, self.words, token))
    }

    /// The edits for the habits whose first replaced word is here.
    pub(super) fn habits_at(&mut self, at: usize) -> Vec<Candidate> {
        let origin = self.stream.get(at).origin;
        let mut candidates = Vec::new();
        for (pattern, reading) in self.habits() {
            let (first, last) = pattern::core(pattern.trim_start_matches("^ "));
            let Some(start) =
                origin.checked_sub(first).filter(|&start| self.matches(pattern, start).is_some())
            else {
                continue;
            };
            let mut rewriting = |template, hint| {
                let text = self.filled(template, start);
                let change = Change {
                    text: Some(text.clone()),
                    ..Change::new(at, last + 1 - first, self.words_of(&text))
                };
                change.alone(costs::HABIT, Diagnosis::Known(hint))
            };
            candidates.extend(match reading {
                Reading::Write(template) => Some(rewriting(template, None)),
                Reading::Explain(template, hint) => Some(rewriting(template, Some(hint.clone()))),
                Reading::Comment(marker) => Some(self.comment(at, marker, last + 1 - first)),
                Reading::Say(_) | Reading::SayOfStatement(_) => None,
            });
        }
        let is_untouched = |Change { at, removed, .. }: &Change| {
            (*at..at + removed).all(|position| self.kind(position).is_some())
        };
        candidates.retain(|candidate| is_untouched(&candidate.changes[0]));
        candidates
    }

    fn filled(&self, template: &str, start: usize) -> String {
        let mut parts = template.split('$');
        let first = parts.next().unwrap_or_default().to_owned();
        parts.fold(first, |text, part| {
            let (name, rest) = part.split_at(1);
            let word = match name.parse::<usize>() {
                Ok(position) => self.words.word(start + position).into(),
                Err(_) if name == "^" => self.words.word(self.statement_starts[start]).into(),
                Err(_) => format!(
                    "\"{}\"",
                    self.words.word(start).trim_matches('\'').replace('"', "\\\"")
                ),
            };
            text + &word + rest
        })
    }

    pub(super) fn words_of(&mut self, text: &str) -> Vec<Word> {
        // The `)` lets a lexer tell `++` from two additions.
        let followed = format!("{text})");
        let mut words = Vec::new();
        for token in (self.lex)(&followed, self.file)
            .into_iter()
            .filter(|token| token.span.end as usize <= text.len())
        {
            let text = &text[token.span.range()];
            words.push(Word {
                text: text.into(),
                kind: token.kind,
                class: self.recogniser.class(token.kind, text),
            });
        }
        words
    }

    fn comment(&self, at: usize, marker: &'static str, marker_length: usize) -> Candidate {
        let origin = self.stream.get(at).origin;
        let is_enclosed = self.text(at + marker_length - 1) == "*";
        let is_past = |&length: &usize| match self.words.kind(origin + length) {
            None => true,
            _ if is_enclosed => {
                length >= 4 && pattern::matches("* /", self.words, origin + length - 2)
            }
            kind => kind == Some(TokenKind::LineEnd) || self.words.starts_line(origin + length),
        };
        let length =
            (marker_length..).take(self.effort.ahead).find(is_past).unwrap_or(marker_length);
        Change::new(at, length, [])
            .alone(costs::FOREIGN_COMMENT, Diagnosis::Comment((!is_enclosed).then_some(marker)))
    }

    /// What a habit at or just before the error has to say.
    pub(super) fn lesson(&self, error: usize) -> Option<Hint> {
        let found = self.stream.get(error).origin;
        let first = self.statement_starts[found];
        self.habits().find_map(|(pattern, reading)| {
            let (Reading::Say(hint) | Reading::SayOfStatement(hint)) = reading else { return None };
            let length = pattern::length(pattern.trim_start_matches("^ "));
            let is_general = matches!(reading, Reading::SayOfStatement(_));
            let mut starts = (found.saturating_sub(length).max(first)..=found)
                .chain(is_general.then_some(first));
            let touches = |start: usize| {
                self.words.tokens[start].span.end == self.words.tokens[start + 1].span.start
            };
            starts
                .any(|start| {
                    // A keyword that was accepted is not what is wrong.
                    let is_accepted = length == 1
                        && start < found
                        && !is_general
                        && self.words.kind(start) == Some(TokenKind::Keyword);
                    self.matches(pattern, start).is_some()
                        && !is_accepted
                        && (*hint != Hint::NameStartsWithDigit {} || touches(start))
                })
                .then(|| hint.clone())
        })
    }
}
