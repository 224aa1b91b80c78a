//! What people write because another language has taught them to, and what it is in this one.
//!
//! `table` has a row for each construct of PSeInt, Python, C, Java and Pascal. Each language has a
//! column, its `Recovery::reading`, and a few rows of its own. Rows are consulted only near a syntax
//! error or at an unknown name, so they never change what a valid program means.

pub mod lessons;
mod pattern;
mod table;
mod template;

pub use pattern::{Match, Text};
pub use table::Concept;

use super::syntax::TokenKind;
use crate::diagnostics::{Confidence, Hint};
use table::{Cell, ROWS};

/// A pattern (see `pattern`), and what it is in this language.
pub type Habit = (&'static str, Reading);

/// A text is a template (see `template`); of several with `¦` between, the first that parses is taken.
#[derive(Clone)]
pub enum Reading {
    /// It is this language's own, so the row does not apply.
    Native,
    /// Another spelling of the same thing, which `--fix` may write.
    Write(&'static str),
    /// The same, with what to say where that spelling does not fit.
    WriteOr(&'static str, Hint),
    /// The same, where the edit does not speak for itself.
    Explain(&'static str, Hint),
    /// Very likely what was meant, but more than a spelling.
    Suggest(&'static str, Hint),
    /// The nearest thing, which does not always do the same.
    Nearly(&'static str, Hint),
    /// No edit would say the same. Parsing goes on as if the text had been written.
    ReadAs(&'static str, Hint),
    /// No edit would say the same. The construct is skipped.
    Say(Hint),
    /// Help for an error at or just after it, if the search finds no fix.
    Remind(Hint),
    /// The same, wherever in the statement the error is.
    RemindInStatement(Hint),
    /// It starts a comment.
    Comment,
}

/// A row that matches.
#[derive(Clone)]
pub struct Found {
    pub at: Match,
    pub concept: Option<Concept>,
    pub reading: Reading,
    /// Whether it is a mistake wherever it stands, unlike a word of this language in the wrong place.
    pub is_foreign: bool,
}

impl Reading {
    pub fn template(&self) -> Option<&'static str> {
        match self {
            Self::Write(text)
            | Self::WriteOr(text, _)
            | Self::Explain(text, _)
            | Self::Suggest(text, _)
            | Self::Nearly(text, _)
            | Self::ReadAs(text, _) => Some(text),
            _ => None,
        }
    }

    /// How far its edit can be trusted, if it has one to offer.
    pub fn confidence(&self) -> Option<Confidence> {
        match self {
            Self::Write(_) | Self::WriteOr(..) | Self::Explain(..) => Some(Confidence::Automatic),
            Self::Suggest(..) => Some(Confidence::Preferred),
            Self::Nearly(..) => Some(Confidence::Possible),
            _ => None,
        }
    }

    /// What to say when no edit is offered.
    pub fn lesson(&self) -> Option<&Hint> {
        match self {
            Self::Native | Self::Write(_) | Self::Comment => None,
            Self::WriteOr(_, hint)
            | Self::Explain(_, hint)
            | Self::Suggest(_, hint)
            | Self::Nearly(_, hint)
            | Self::ReadAs(_, hint)
            | Self::Say(hint)
            | Self::Remind(hint)
            | Self::RemindInStatement(hint) => Some(hint),
        }
    }

    /// What to say beside its edit, unless the edit says it all.
    pub fn explanation(&self) -> Option<&Hint> {
        if matches!(self, Self::WriteOr(..)) { None } else { self.lesson() }
    }

    pub fn is_reminder(&self) -> bool {
        matches!(self, Self::Remind(_) | Self::RemindInStatement(_))
    }
}

impl Text<'_> {
    /// The rows whose first replaced token is this one, the language's own first.
    pub fn habits_at(&self, token: usize) -> Vec<Found> {
        let recovery = &self.vocabulary.recovery;
        let mut found = Vec::new();
        for (pattern, reading) in recovery.habits {
            if let Some(at) = self.matching(pattern, token) {
                let is_foreign = reading.confidence().is_none() || !self.is_own_token(&at);
                found.push(Found { at, concept: None, reading: reading.clone(), is_foreign });
            }
        }
        for (pattern, cell) in ROWS {
            // A statement that starts with a keyword is this language's, unless the row is about its form.
            if pattern.starts_with("^ ") && self.is_keyword_in_any_case(token) {
                continue;
            }
            let Some(at) = self.matching(pattern, token) else { continue };
            let (concept, reading) = match cell {
                Cell::All(reading) => (None, reading.clone()),
                Cell::Each(concept) => (Some(*concept), (recovery.reading)(*concept)),
            };
            if !matches!(reading, Reading::Native) {
                found.push(Found { is_foreign: !self.is_own_token(&at), at, concept, reading });
            }
        }
        found
    }

    fn is_own_token(&self, found: &Match) -> bool {
        let kind = self.words.kind(found.core.start);
        found.core.len() == 1 && matches!(kind, Some(TokenKind::Keyword | TokenKind::Symbol))
    }

    fn is_keyword_in_any_case(&self, token: usize) -> bool {
        let word = self.words.word(token);
        self.vocabulary.keywords.iter().any(|keyword| keyword.eq_ignore_ascii_case(word))
    }
}

/// How many rows a token is compared with, for counting work.
pub const ROW_COUNT: usize = ROWS.len();

/// For the test that tries each cell.
pub fn concepts() -> Vec<String> {
    let name = |(_, cell): &(&str, Cell)| match cell {
        Cell::Each(concept) => Some(format!("{concept:?}")),
        Cell::All(_) => None,
    };
    ROWS.iter().filter_map(name).collect()
}
