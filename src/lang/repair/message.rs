//! Saying what a repair found.

use super::recogniser::END;
use super::stream::{Candidate, Change, Idea};
use super::writing::spelt;
use super::{Mending, Search};
use crate::diagnostics::{Diagnostic, Hint, Phrase, Problem};
use crate::lang::syntax::TokenKind;
use crate::source::{Edit, Span, abbreviate};

impl Search<'_> {
    pub(super) fn mending(&mut self, candidate: &Candidate, error: usize) -> Mending {
        let (change, edits) = (&candidate.changes[0], self.edits(candidate));
        let mut diagnostic = match candidate.idea {
            Idea::Unknown => self.unexpected(error),
            Idea::Unwrapped => {
                let ([opener, closer], at) = (self.vocabulary.blocks[0], change.at);
                let found = self.describe(at);
                let problem = if opener == "{" {
                    Problem::Unexpected { expected: written(opener), found }
                } else {
                    Problem::SeveralInstructions {}
                };
                Diagnostic::new(problem, self.place_between(change))
                    .with_help(Hint::Wrap { opener, closer })
            }
            _ if change.removed == 0 => self.omission(change, &edits[0]),
            _ => self.mistake(change, &candidate.idea),
        };
        let edited = self.as_edited(&edits);
        if candidate.changes.len() > 1 && candidate.idea != Idea::Unwrapped && !edited.is_empty() {
            diagnostic.help(Hint::Write { replacement: edited });
        }
        if !matches!(candidate.idea, Idea::Unknown | Idea::Comment(None)) {
            diagnostic.fix_by(edits.clone());
        }
        let only_ends = |change: &Change| {
            let ends = |word| {
                self.closer_of(word).is_some()
                    || matches!(&*word.text, ";" | ")" | "]" | "." | "\n" | "then" | "do" | "-->")
            };
            change.removed == 0 && change.inserted.iter().all(ends)
        };
        let is_harmless = match candidate.idea {
            Idea::Unclosed(_) | Idea::Unwrapped | Idea::Comment(Some(_)) => true,
            Idea::Omitted => {
                candidate.changes.len() == 1 && only_ends(change) && change.at == error
            }
            _ => false,
        };
        Mending {
            diagnostic,
            edits,
            cost: candidate.cost,
            statement: (!is_harmless).then(|| self.statements_of(candidate)),
        }
    }

    fn statements_of(&self, candidate: &Candidate) -> Span {
        let (first, last) =
            (&candidate.changes[0], &candidate.changes[candidate.changes.len() - 1]);
        let trails = |change: &Change| {
            usize::from(change.removed == 0 && change.at > 0 && !self.leads(change))
        };
        let start = self.statement_starts[self.stream.get(first.at - trails(first)).origin];
        let end = self.statement_end(last.at + last.removed.saturating_sub(1) - trails(last));
        self.place_of(start)
            .to(self.after_previous(self.stream.get(end.min(self.stream.len() - 1)).origin))
    }

    pub(super) fn unexpected(&mut self, error: usize) -> Diagnostic {
        let (expected, token) = (self.expected(error), self.stream.get(error).origin);
        let is_alone = token == self.statement_starts[token.max(1) - 1] + 1
            && self.words.kind(token - 1) == Some(TokenKind::Name);
        if is_alone
            && !matches!(self.text(error), "[" | "(" | ":" | ",")
            && self.lesson(error).is_some()
        {
            return Diagnostic::new(
                Problem::NoSuchWord { word: abbreviate(self.words.word(token - 1)) },
                self.place_of(token - 1),
            );
        }
        // What a line lacks at its end is reported there, not at whatever comes next.
        let is_late = self.words.starts_line(token)
            && !matches!(
                expected,
                Phrase::Instruction {} | Phrase::Definition {} | Phrase::EndOfFile {}
            );
        let place =
            if is_late && token > 0 { self.after_previous(token) } else { self.place_of(token) };
        Diagnostic::new(Problem::Unexpected { expected, found: self.describe(error) }, place)
    }

    fn omission(&mut self, change: &Change, edit: &Edit) -> Diagnostic {
        let (word, found, place) =
            (&change.inserted[0], self.describe(change.at), self.place_between(change));
        let token = spelt(change).trim_end().to_owned();
        if let Some(opener) = self.opener_before(change.at, &word.text) {
            let opener = self.stream.get(opener).origin;
            let (opened, opener) = (self.place_of(opener), self.words.word(opener).to_owned());
            if self.closer_of(word).is_some() {
                let mut error = Diagnostic::new(Problem::NeverClosed { opener }, opened);
                let last = self.after_previous(self.stream.get(change.at).origin);
                let hint = if edit.text.starts_with('\n') {
                    Hint::AddAfterLine { token: token.clone() }
                } else {
                    Hint::AddHere { token: token.clone() }
                };
                error.related(last, hint).help(Hint::Add { token });
                return error;
            }
            let mut error =
                Diagnostic::new(Problem::Unclosed { opener, closer: token.clone(), found }, place);
            error.related(opened, Hint::OpenedHere {}).help(Hint::Add { token });
            return error;
        }
        let (expected, help) = match word.kind {
            TokenKind::LineEnd => (Phrase::EndOfLine {}, Hint::NewLine {}),
            TokenKind::Name => (Phrase::Name {}, Hint::AddExample { example: token }),
            TokenKind::Number | TokenKind::String => {
                (self.expected(change.at), Hint::AddExample { example: token })
            }
            _ if matches!(&*token.to_lowercase(), "true" | "false" | "null") => {
                (Phrase::Expression {}, Hint::AddExample { example: token })
            }
            _ if self.is_type(&token) => (Phrase::Type {}, Hint::AddExample { example: token }),
            _ if token == "[]" => (written(&token), Hint::GuardSeparator {}),
            _ if self.lacks_operator(change.at)
                && !matches!(
                    &*token,
                    ";" | ","
                        | "("
                        | "["
                        | ":"
                        | "-->"
                        | "then"
                        | "do"
                        | "to"
                        | "by"
                        | "{"
                        | "is"
                        | ".."
                        | ":="
                        | "="
                ) =>
            {
                let problem =
                    Problem::MissingOperator { expected: self.expected(change.at), found };
                return Diagnostic::new(problem, place)
                    .with_help(Hint::AddExample { example: token });
            }
            _ => (written(&token), Hint::Add { token }),
        };
        Diagnostic::new(Problem::Unexpected { expected, found }, place).with_help(help)
    }

    fn mistake(&mut self, change: &Change, idea: &Idea) -> Diagnostic {
        let (span, new) = (self.removed_span(change), spelt(change));
        let old = abbreviate(&self.words.text[span.range()]);
        let (found, is_name) =
            (Phrase::Written { text: old.clone() }, self.kind(change.at) == Some(TokenKind::Name));
        let problem = match idea {
            Idea::Spare | Idea::Doubled if self.text(change.at) == ")" => {
                Problem::UnmatchedParenthesis {}
            }
            Idea::Doubled => Problem::Doubled { token: old.clone() },
            Idea::Mistaken if let Some(opener) = self.opener_before(change.at, &new) => {
                Problem::Unclosed { opener: self.text(opener).into(), closer: new.clone(), found }
            }
            Idea::Spare if self.is_closer(change.at) => {
                Problem::ClosesNothing { closer: self.text(change.at).into() }
            }
            Idea::Spare if self.lacks_operator(change.at) => {
                Problem::MissingOperator { expected: self.expected(change.at), found }
            }
            Idea::Spare | Idea::Known(_) if new.is_empty() => Problem::Spare { token: old.clone() },
            Idea::Reserved => Problem::Reserved { word: old.clone() },
            Idea::Comment(_) => Problem::ForeignComment {},
            _ if is_name && change.removed == 1 && self.is_type(&new) => {
                Problem::UnknownType { name: old.clone() }
            }
            Idea::Known(_) if change.inserted.len() > 1 || change.removed > 2 => {
                Problem::ForeignForm { text: old.clone() }
            }
            _ if change.inserted[0].kind == TokenKind::Number && change.removed > 1 => {
                Problem::ForeignForm { text: old.clone() }
            }
            _ => Problem::Unexpected { expected: written(&new), found },
        };
        let help = match idea {
            Idea::Known(Some(hint)) => hint.clone(),
            Idea::Comment(_) => Hint::Comments { marker: self.vocabulary.comment },
            Idea::Misspelt => Hint::DidYouMean { name: new },
            Idea::Reserved => Hint::OtherName { example: new },
            Idea::Mistaken if is_name && self.is_type(&new) => {
                Hint::Types { known: self.vocabulary.type_forms }
            }
            _ if new.is_empty() => Hint::Remove { token: old },
            _ => Hint::Write { replacement: new },
        };
        let place =
            if self.kind(change.at) == Some(TokenKind::LineEnd) { span.at_start() } else { span };
        Diagnostic::new(problem, place).with_help(help)
    }

    pub(super) fn is_type(&self, word: &str) -> bool {
        self.vocabulary.types.split(' ').any(|name| name == word)
    }

    fn lacks_operator(&self, at: usize) -> bool {
        let is_operand = |position| {
            matches!(
                self.kind(position),
                Some(TokenKind::Name | TokenKind::Number | TokenKind::String)
            )
        };
        at > 0 && is_operand(at) && (is_operand(at - 1) || matches!(self.text(at - 1), ")" | "]"))
    }

    /// Where words are missing: at the next token, or at the end of the line that they belong to.
    fn place_between(&self, change: &Change) -> Span {
        let next = self.stream.get(change.at).origin;
        if change.removed > 0 || self.leads(change) || !self.words.starts_line(next) {
            self.place_of(next)
        } else {
            self.after_previous(next)
        }
    }

    /// The text from the first edit to the last, as they leave it.
    fn as_edited(&self, edits: &[Edit]) -> String {
        let word_before = self.words.tokens[..self.words.index_at(edits[0].span.start)]
            .last()
            .filter(|_| edits[0].span.range().is_empty());
        let mut copied = word_before.map_or(edits[0].span.start, |token| token.span.start) as usize;
        let piece = |edit: &Edit| {
            let kept = self.words.text.get(copied..edit.span.start as usize).unwrap_or_default();
            copied = edit.span.end as usize;
            format!("{kept}{}", edit.text)
        };
        abbreviate(
            &edits
                .iter()
                .map(piece)
                .collect::<String>()
                .split_whitespace()
                .collect::<Vec<_>>()
                .join(" "),
        )
    }

    fn describe(&self, position: usize) -> Phrase {
        let token = self.stream.get(position).origin;
        match self.words.kind(token) {
            None => Phrase::EndOfFile {},
            Some(TokenKind::LineEnd) => Phrase::EndOfLine {},
            Some(_) => written(self.words.word(token)),
        }
    }

    /// The most telling of the things that could come here.
    fn expected(&mut self, position: usize) -> Phrase {
        let state = self.stream.state_before(position);
        let accepted: Vec<&str> = self
            .alphabet
            .iter()
            .filter(|word| self.recogniser.step(state, word.class).is_some())
            .map(|word| &*word.text)
            .collect();
        let accepts = |words: &str| words.split(' ').any(|word| accepted.contains(&word));
        let closers = [")", "]", "-->", "then", "do", "to", "{", ";", "\n", ":=", "=", "is"];
        match closers
            .into_iter()
            .find(|closer| accepted.contains(closer))
            .or(accepted.first().copied())
        {
            _ if accepts("print Print writeln Mostrar") => Phrase::Instruction {},
            _ if accepts("0") && accepts("(") => Phrase::Expression {},
            _ if accepts("void") => Phrase::Function {},
            _ if accepts("function") || accepts("Principal") && !accepts(super::SOME_NAME) => {
                Phrase::Definition {}
            }
            _ if accepts(self.vocabulary.types) => Phrase::Type {},
            _ if accepts("0") => Phrase::Integer {},
            _ if accepts(super::SOME_NAME) => Phrase::Name {},
            _ if accepts("case") => Phrase::Either { first: "case", second: "default" },
            Some("\n") => Phrase::EndOfLine {},
            Some(token) => written(token),
            None if self.recogniser.step(state, END).is_some() => Phrase::EndOfFile {},
            None => Phrase::FileName {},
        }
    }
}

fn written(text: &str) -> Phrase {
    Phrase::Written { text: abbreviate(text) }
}
