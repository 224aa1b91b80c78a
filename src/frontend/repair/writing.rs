//! From changes of tokens to edits of text, spaced as a person would.

use super::Search;
use super::stream::{Candidate, Change, Diagnosis, Word};
use crate::frontend::{Punctuation, TokenKind};
use crate::source::{Edit, Span};

impl Search<'_> {
    pub(super) fn edits(&self, candidate: &Candidate) -> Vec<Edit> {
        let edit = |change: &Change| match candidate.diagnosis {
            Diagnosis::Comment(Some(marker)) => {
                let start = self.removed_span(change).range().start;
                let length = self.words.text[start..].len()
                    - self.words.text[start..].trim_start_matches(['/', '#']).len();
                Span::new(self.file, start..start + length).replaced_by(marker)
            }
            _ if change.removed > 0 => self.replacing(change),
            Diagnosis::Unknown | Diagnosis::Habit(_) => {
                self.after_token_before(change.at).replaced_by(format!(" {} ", self.spelt(change)))
            }
            Diagnosis::Unwrapped if self.closer_of(&change.inserted[0]).is_some() => {
                self.closing(change, candidate.changes[0].at - 1)
            }
            _ => match self
                .closer_of(&change.inserted[0])
                .and_then(|[_, closer]| self.opener_before(change.at, closer))
            {
                Some(opener) => self.closing(change, opener),
                None => self.inserting(change),
            },
        };
        candidate.changes.iter().map(edit).collect()
    }

    pub(super) fn removed_span(&self, change: &Change) -> Span {
        let span = |position| self.words.tokens[self.stream.get(position).origin].span;
        span(change.at).to(span(change.at + change.removed - 1))
    }

    fn after_token_before(&self, at: usize) -> Span {
        self.words.tokens[..self.stream.get(at).origin]
            .last()
            .map_or(Span::new(self.file, 0..0), |token| token.span.at_end())
    }

    fn replacing(&self, change: &Change) -> Edit {
        let mut span = self.removed_span(change);
        let mut text = self.spelt(change);
        let before = &self.words.text[..span.start as usize];
        let after = &self.words.text[span.end as usize..];
        let kept = before.trim_end_matches([' ', '\t']);
        let is_word = |c: char| c.is_alphanumeric() || c == '_';
        let ends_line = after.trim_start_matches([' ', '\t']).starts_with('\n');
        if text.starts_with([' ', '\n']) {
            span.start = kept.len() as u32;
        }
        if text.ends_with([' ', '\n']) {
            span.end += (after.len() - after.trim_start_matches(' ').len()) as u32;
        }
        if text.starts_with('\n') {
            text.insert_str(1, self.margin(change.at));
        }
        if !text.is_empty() {
            let joins = |one: Option<char>, other: Option<char>| {
                one.is_some_and(is_word) && other.is_some_and(is_word)
            };
            if joins(before.chars().next_back(), text.chars().next())
                || (text == "{" && kept == before)
            {
                text.insert(0, ' ');
            }
            if joins(text.chars().next_back(), after.chars().next()) {
                text.push(' ');
            }
        } else if kept.ends_with('\n') && ends_line {
            span.start = kept.len() as u32 - 1;
        } else if kept.ends_with('\n') || kept.is_empty() {
            span.end += (after.len() - after.trim_start_matches([' ', '\t']).len()) as u32;
        } else if after.starts_with([' ', '\n', ';', ')', ',', '(', '[']) || after.is_empty() {
            span.start = kept.len() as u32;
        } else if before.ends_with(is_word) && after.starts_with(is_word) {
            text = " ".into();
        }
        span.replaced_by(text)
    }

    /// A closer gets a line of its own, unless its whole block is on one.
    fn closing(&self, change: &Change, opener: usize) -> Edit {
        let previous = self.after_previous(self.stream.get(change.at).origin);
        let text = self.spelt(change);
        let opened = self.place_of(self.stream.get(opener).origin).end.min(previous.end);
        if opened < previous.end
            && !self.words.text[opened as usize..previous.end as usize].contains('\n')
        {
            return previous.replaced_by(format!(" {}", text.trim_end()));
        }
        let rest = self.words.text[previous.end as usize..].split('\n').next().unwrap_or_default();
        let Punctuation { comment, block_comments, .. } = self.punctuation();
        let is_comment = rest.trim_start().starts_with(comment)
            && !block_comments.iter().any(|[opener, _]| rest.trim_start().starts_with(opener));
        let end = previous.end as usize + if is_comment { rest.len() } else { 0 };
        Span::new(self.file, end..end).replaced_by(format!(
            "\n{}{}",
            self.margin(opener),
            text.trim_end()
        ))
    }

    /// Whether words written here belong with the token after them, and not with the one before.
    pub(super) fn leads(&self, change: &Change) -> bool {
        let next = self.stream.get(change.at).origin;
        let Word { text, kind, .. } = &change.inserted[0];
        let punctuation = self.punctuation();
        let opens_a_body = |word| {
            punctuation.body_openers.contains(word) || punctuation.header_enders.contains(word)
        };
        let previous = next.checked_sub(1).map_or("", |previous| self.words.word(previous));
        let follows_an_end = matches!(previous, "" | ";" | "{" | "}" | "\n")
            || opens_a_body(previous)
            || punctuation.else_word == Some(previous);
        let awaits_type = matches!(previous, ":" | ",")
            || self.vocabulary.recovery.before_types.contains(previous);
        let begins = if punctuation.bare_bodies.is_some_and(|words| words.case == text) {
            self.words.kind(next) == Some(TokenKind::Symbol)
        } else if *kind == TokenKind::Keyword {
            let completes = awaits_type && self.vocabulary.types.contains(text);
            !completes && !opens_a_body(text) && !self.vocabulary.literals.contains(&&**text)
        } else {
            punctuation.separates_guards(text)
        };
        self.words.kind(next).is_some_and(|kind| kind != TokenKind::LineEnd)
            && text != ";"
            && (follows_an_end || begins || !self.words.starts_line(next))
    }

    fn inserting(&self, change: &Change) -> Edit {
        let text = self.spelt(change);
        let next = self.stream.get(change.at).origin;
        let previous = next.checked_sub(1).map_or("", |previous| self.words.word(previous));
        let after = self.after_token_before(change.at);
        let is_spaced = self.words.text[after.end as usize..].starts_with(char::is_whitespace);
        if text == "\n" {
            return after
                .to(self.place_of(next).at_start())
                .replaced_by(format!("\n{}", self.margin(change.at)));
        }
        if self.leads(change) && self.is_apart(previous, &text)
            || previous.is_empty()
            || self.leads(change) && self.words.starts_line(next)
        {
            let before =
                if is_spaced || previous.is_empty() || previous == "\n" { "" } else { " " };
            let gap = if self.is_apart(&text, self.words.word(next)) { " " } else { "" };
            return self.place_of(next).at_start().replaced_by(format!("{before}{text}{gap}"));
        }
        let before = if self.is_apart(previous, &text) { " " } else { "" };
        let gap = if !is_spaced && self.is_apart(&text, self.words.word(next)) { " " } else { "" };
        after.replaced_by(format!("{before}{text}{gap}"))
    }

    /// The text of what a change inserts.
    pub(super) fn spelt(&self, change: &Change) -> String {
        if let Some(text) = &change.text {
            return text.clone();
        }
        let mut text = String::new();
        let mut last = "";
        for word in &change.inserted {
            if self.is_apart(last, &word.text) {
                text.push(' ');
            }
            text += &word.text;
            last = &word.text;
        }
        text
    }

    /// Whether a space goes between two tokens.
    fn is_apart(&self, first: &str, second: &str) -> bool {
        let is_applied = matches!(second, "(" | "[")
            && first.ends_with(|c: char| c.is_alphanumeric() || c == ']')
            && !self.punctuation().condition_heads.contains(first);
        let is_tight = matches!(first, "" | "(" | "[" | ".." | "\n")
            || matches!(second, "" | ";" | "," | ")" | "]" | "." | ".." | ":" | "\n");
        !is_tight && !is_applied
    }
}
