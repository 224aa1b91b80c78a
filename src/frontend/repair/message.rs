//! Saying what a repair found.

use super::recogniser::END;
use super::stream::{Candidate, Change, Diagnosis, Recognised};
use super::{RepairOption, Search};
use crate::diagnostics::{Confidence, Diagnostic, Hint, Phrase, Problem};
use crate::frontend::habits::Concept;
use crate::frontend::habits::lessons::WRITE_THE_PRODUCT;
use crate::frontend::syntax::TokenKind;
use crate::source::{Edit, Span, abbreviate};

impl Search<'_> {
    pub(super) fn option(&mut self, candidate: &Candidate, error: usize) -> RepairOption {
        let change = &candidate.changes[0];
        let edits = self.edits(candidate);
        let mut diagnostic = match &candidate.diagnosis {
            Diagnosis::Unknown => self.unexpected(error),
            Diagnosis::Habit(habit) => self.habit(habit, change),
            Diagnosis::Unwrapped => {
                let [opener, closer] = self.vocabulary.punctuation.blocks[0];
                let at = change.at;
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
            _ => self.mistake(change, &candidate.diagnosis),
        };
        let describes_first_edit = matches!(
            diagnostic.help,
            Some(
                Hint::Write { .. }
                    | Hint::Add { .. }
                    | Hint::Remove { .. }
                    | Hint::Respell { .. }
                    | Hint::DidYouMean { .. }
            )
        );
        if candidate.changes.len() > 1 && describes_first_edit {
            let replacement = self.as_edited(&edits);
            let is_habit = matches!(candidate.diagnosis, Diagnosis::Habit(_));
            diagnostic.help(if is_habit {
                Hint::Respell { replacement }
            } else {
                Hint::Write { replacement }
            });
        }
        let confidence = self.confidence(candidate);
        if let Some(confidence) = confidence {
            diagnostic.fix_by(edits.clone()).with_confidence(confidence);
        }
        let is_settled = match &candidate.diagnosis {
            Diagnosis::Habit(habit) => habit.is_foreign,
            Diagnosis::Omitted => false,
            _ => confidence == Some(Confidence::Automatic),
        };
        let only_ends = |change: &Change| {
            let ends = |word| {
                self.closer_of(word).is_some()
                    || matches!(&*word.text, ";" | ")" | "]" | "." | "\n")
                    || self.punctuation().header_enders.contains(&word.text)
            };
            change.removed == 0 && change.inserted.iter().all(ends)
        };
        let is_harmless = match candidate.diagnosis {
            Diagnosis::Unclosed { .. } | Diagnosis::Unwrapped | Diagnosis::Comment(Some(_)) => true,
            Diagnosis::Omitted => {
                candidate.changes.len() == 1 && only_ends(change) && change.at == error
            }
            _ => false,
        };
        RepairOption {
            diagnostic,
            is_settled,
            edits,
            cost: candidate.cost,
            margin: self.margin_of(candidate),
            statement: (!is_harmless).then(|| self.statements_of(candidate)),
        }
    }

    fn statements_of(&self, candidate: &Candidate) -> Span {
        let first = &candidate.changes[0];
        let last = &candidate.changes[candidate.changes.len() - 1];
        let trails = |change: &Change| {
            usize::from(change.removed == 0 && change.at > 0 && !self.leads(change))
        };
        let start = self.statement_starts[self.stream.get(first.at - trails(first)).origin];
        let end = self.statement_end(last.at + last.removed.saturating_sub(1) - trails(last));
        self.place_of(start)
            .to(self.after_previous(self.stream.get(end.min(self.stream.len() - 1)).origin))
    }

    pub(super) fn unexpected(&mut self, error: usize) -> Diagnostic {
        let expected = self.expected(error);
        let token = self.stream.get(error).origin;
        if self.lacks_operator(error) && !self.starts_line(error) && self.accepts_an_operator(error)
        {
            let problem = Problem::MissingOperator { expected, found: self.describe(error) };
            return Diagnostic::new(problem, self.place_of(token));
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

    fn habit(&mut self, habit: &Recognised, change: &Change) -> Diagnostic {
        let tokens = &self.words.tokens[habit.tokens.clone()];
        let span = tokens[0].span.to(tokens[tokens.len() - 1].span);
        let old = abbreviate(&self.words.text[span.range()]);
        let new = self.spelt(change).trim().to_owned();
        let is_one_word =
            !old.contains([' ', '(', '[']) && !old.starts_with(|c: char| c.is_ascii_digit());
        let problem = if habit.concept.is_some_and(Concept::is_type) {
            Problem::UnknownType { name: old.clone() }
        } else if habit.lesson == Some(WRITE_THE_PRODUCT) {
            Problem::MissingOperator { expected: Phrase::EndOfExpression {}, found: written("(") }
        } else if habit.confidence.is_none() && is_one_word && tokens[0].kind != TokenKind::Keyword
        {
            Problem::NoSuchWord { word: old.clone() }
        } else if habit.confidence.is_none() || !is_one_word || change.inserted.len() > 1 {
            Problem::ForeignForm { text: old.clone() }
        } else if new.is_empty() {
            Problem::Spare { token: old.clone() }
        } else {
            Problem::Unexpected { expected: written(&new), found: written(&old) }
        };
        let edit = if new.is_empty() {
            Hint::Remove { token: old }
        } else {
            Hint::Respell { replacement: abbreviate(&new) }
        };
        Diagnostic::new(problem, span).with_help(habit.explanation.clone().unwrap_or(edit))
    }

    fn omission(&mut self, change: &Change, edit: &Edit) -> Diagnostic {
        let word = &change.inserted[0];
        let found = self.describe(change.at);
        let place = self.place_between(change);
        let token = self.spelt(change).trim_end().to_owned();
        if let Some(opener) = self.opener_before(change.at, &word.text) {
            let opener = self.stream.get(opener).origin;
            let opened = self.place_of(opener);
            let opener = self.words.word(opener).to_owned();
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
            _ if self.vocabulary.literals.contains(&&*token) => {
                (Phrase::Expression {}, Hint::AddExample { example: token })
            }
            _ if self.is_type(&token) => (Phrase::Type {}, Hint::AddExample { example: token }),
            _ if self.punctuation().separates_guards(&token) => {
                (written(&token), Hint::GuardSeparator {})
            }
            _ if self.lacks_operator(change.at) && self.vocabulary.is_operator(&token) => {
                let problem =
                    Problem::MissingOperator { expected: self.expected(change.at), found };
                return Diagnostic::new(problem, place)
                    .with_help(Hint::AddExample { example: token });
            }
            _ => (written(&token), Hint::Add { token }),
        };
        Diagnostic::new(Problem::Unexpected { expected, found }, place).with_help(help)
    }

    fn mistake(&mut self, change: &Change, diagnosis: &Diagnosis) -> Diagnostic {
        let span = self.removed_span(change);
        let new = self.spelt(change);
        let old = abbreviate(&self.words.text[span.range()]);
        let found = Phrase::Written { text: old.clone() };
        let is_name = self.kind(change.at) == Some(TokenKind::Name);
        let problem = match diagnosis {
            Diagnosis::Spare | Diagnosis::Doubled if self.text(change.at) == ")" => {
                Problem::UnmatchedParenthesis {}
            }
            Diagnosis::Doubled
                if self.lacks_operator(change.at) && self.accepts_an_operator(change.at) =>
            {
                Problem::MissingOperator { expected: self.expected(change.at), found }
            }
            Diagnosis::Doubled if self.vocabulary.is_operator(&old) => {
                Problem::Unexpected { expected: Phrase::Expression {}, found }
            }
            Diagnosis::Doubled => Problem::Doubled { token: old.clone() },
            Diagnosis::Mistaken if let Some(opener) = self.opener_before(change.at, &new) => {
                Problem::Unclosed { opener: self.text(opener).into(), closer: new.clone(), found }
            }
            Diagnosis::Spare if self.is_closer(change.at) => {
                Problem::ClosesNothing { closer: self.text(change.at).into() }
            }
            Diagnosis::Spare if self.lacks_operator(change.at) => {
                Problem::MissingOperator { expected: self.expected(change.at), found }
            }
            Diagnosis::Spare => Problem::Spare { token: old.clone() },
            Diagnosis::Joined => Problem::Unexpected { expected: written(&new), found },
            Diagnosis::Reserved => Problem::Reserved { word: old.clone() },
            Diagnosis::Comment(_) => Problem::ForeignComment {},
            _ if is_name && change.removed == 1 && self.is_type(&new) => {
                Problem::UnknownType { name: old.clone() }
            }
            _ => Problem::Unexpected { expected: written(&new), found },
        };
        let help = match diagnosis {
            Diagnosis::Doubled
                if !matches!(
                    problem,
                    Problem::Doubled { .. } | Problem::UnmatchedParenthesis {}
                ) =>
            {
                Hint::MissingOrDoubled { token: old }
            }
            Diagnosis::Comment(_) => Hint::Comments { marker: self.vocabulary.punctuation.comment },
            Diagnosis::Misspelt => Hint::DidYouMean { name: new },
            Diagnosis::Reserved => Hint::OtherName { example: new },
            Diagnosis::Mistaken if is_name && self.is_type(&new) => {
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
        self.vocabulary.types.contains(word)
    }

    fn accepts_an_operator(&mut self, at: usize) -> bool {
        let class = self.recogniser.class(TokenKind::Symbol, "+");
        self.recogniser.step(self.stream.state_before(at), class).is_some()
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
        let first = edits[0].span;
        let mut copied = match self.words.tokens[..self.words.index_at(first.start)].last() {
            Some(word_before)
                if first.range().is_empty()
                    || self.vocabulary.is_operator(edits[0].text.trim()) =>
            {
                word_before.span.start as usize
            }
            _ => first.start as usize,
        };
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
        let accepts = |word: &str| accepted.contains(&word);
        let recovery = &self.vocabulary.recovery;
        let named = recovery.expectations.iter().find(|(words, _)| words.iter().all(accepts));
        if let Some((_, phrase)) = named {
            return phrase.clone();
        }
        let telling = recovery.telling_tokens.iter().find(|&token| accepts(token));
        match telling.or(accepted.first().copied()) {
            _ if accepts("0") && accepts("(") => Phrase::Expression {},
            _ if self.vocabulary.types.iter().any(accepts) => Phrase::Type {},
            _ if accepts("0") => Phrase::Integer {},
            _ if accepts(super::SOME_NAME) => Phrase::Name {},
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
