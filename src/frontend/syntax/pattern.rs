//! Short sequences of tokens, written as words with spaces between them.
//!
//! `a¦b` is either word. `NAME`, `NUMBER`, `STRING`, `PATH`, `KEYWORD` and `ANY` stand for tokens
//! of that kind, and `QUOTED` for text in single quotes. Words in angle quotes, such as `«if»`, are
//! only context: a fix replaces the others.

use super::{TokenKind, Words};

pub fn matches(pattern: &str, words: Words, start: usize) -> bool {
    let accepts = |choice: &str, index: usize| match choice {
        "NAME" => words.kind(index) == Some(TokenKind::Name),
        "NUMBER" => words.kind(index) == Some(TokenKind::Number),
        "STRING" => words.kind(index) == Some(TokenKind::String),
        "PATH" => words.kind(index) == Some(TokenKind::Path),
        "KEYWORD" => words.kind(index) == Some(TokenKind::Keyword),
        "ANY" => words.kind(index).is_some(),
        "QUOTED" => words.word(index).starts_with('\''),
        word => word == words.word(index),
    };
    let mut parts = pattern.split(' ').zip(start..);
    parts.all(|(part, index)| {
        part.trim_matches(['«', '»']).split('¦').any(|choice| accepts(choice, index))
    })
}

pub fn length(pattern: &str) -> usize {
    pattern.split(' ').count()
}

/// The positions of the first and the last word that a fix replaces.
pub fn core(pattern: &str) -> (usize, usize) {
    let mut positions =
        pattern.split(' ').enumerate().filter(|(_, part)| !part.starts_with('«')).map(|(at, _)| at);
    let first = positions.next().unwrap_or(0);
    (first, positions.last().unwrap_or(first))
}
