//! Guessing what the author of a syntax error meant.

use super::{TokenKind, Words, pattern};
use crate::diagnostics::{Diagnostic, Hint, Phrase};
use crate::lang::Vocabulary;
use crate::source::Span;

/// A pattern (see `pattern`) that, at or just before a syntax error, explains it.
/// One that starts with `^ ` is looked for at the start of the statement instead.
pub type Mistake = (&'static str, Advice);

#[derive(Debug)]
pub enum Advice {
    Write(&'static str),
    Remove(&'static str),
    Say(Hint),
}

impl Advice {
    pub fn give(&self, span: Span, diagnostic: &mut Diagnostic) {
        match self {
            Self::Write(replacement) => diagnostic.replace(span, replacement),
            Self::Remove(token) => diagnostic.remove(span, token),
            Self::Say(hint) => diagnostic.help(hint.clone()),
        };
    }
}

const IN_EVERY_LANGUAGE: &[Mistake] = &[
    ("QUOTED", Advice::Say(Hint::StraightQuotes {})),
    ("< >", Advice::Write("!=")),
    ("= <", Advice::Write("<=")),
    ("≤", Advice::Write("<=")),
    ("≥", Advice::Write(">=")),
    ("≠", Advice::Write("!=")),
    ("—", Advice::Write("-")),
];

pub struct Situation<'a> {
    pub words: Words<'a>,
    /// The first token of the statement.
    pub first: usize,
    /// The token at which the error was noticed.
    pub found: usize,
    pub expected: Option<&'a Phrase>,
}

/// Attaches the best hint, if there is any.
pub fn advise(situation: &Situation, vocabulary: &Vocabulary, diagnostic: &mut Diagnostic) {
    let Situation { words, first, found, expected } = *situation;
    for (pattern, advice) in vocabulary.mistakes.iter().chain(IN_EVERY_LANGUAGE) {
        if let Some(span) = locate(pattern, situation) {
            return advice.give(span, diagnostic);
        }
    }
    let Some(expected) = expected else { return };
    let touches_number = |index: usize| {
        words.kind(index) == Some(TokenKind::Number)
            && words.kind(index + 1) == Some(TokenKind::Name)
            && words.tokens[index].span.end == words.tokens[index + 1].span.start
    };
    if touches_number(found) || touches_number(found.saturating_sub(1)) {
        diagnostic.help(Hint::NameStartsWithDigit {});
        return;
    }
    if *expected == (Phrase::Name {}) && words.kind(found) == Some(TokenKind::Keyword) {
        diagnostic.help(Hint::ReservedWord { word: words.word(found).into() });
        return;
    }
    let suspects =
        [first, found].into_iter().filter(|&index| words.kind(index) == Some(TokenKind::Name));
    // The first word is suspect only if nothing was made of it.
    for index in suspects.filter(|&index| index + 1 >= found) {
        if let Some(keyword) = closest(words.word(index), vocabulary.keywords.split(' ')) {
            diagnostic.suggest(words.tokens[index].span, keyword);
            return;
        }
    }
}

/// The words that a fix would replace, if the pattern applies.
fn locate(pattern: &str, situation: &Situation) -> Option<Span> {
    let Situation { words, first, found, expected } = *situation;
    let (pattern, earliest, latest) = match pattern.strip_prefix("^ ") {
        Some(anchored) => (anchored, first, first),
        // A stray is judged by itself, a syntax error also by the token before it.
        None => (
            pattern,
            (found + usize::from(expected.is_none()))
                .saturating_sub(pattern::length(pattern))
                .max(first),
            found,
        ),
    };
    let start = (earliest..=latest).find(|&start| pattern::matches(pattern, words, start))?;
    if start + pattern::length(pattern) + usize::from(expected.is_some()) * 2 <= found {
        return None;
    }
    let (from, to) = pattern::core(pattern);
    Some(words.tokens[start + from].span.to(words.tokens[start + to].span))
}

/// The candidate that `word` is most likely a misspelling of.
pub fn closest<'a>(word: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_COMPARED: usize = 64;
    const MOST_COMPARED: usize = 5000;
    if word.len() > LONGEST_COMPARED {
        return None;
    }
    let lowered = word.to_lowercase();
    let tolerance = word.chars().count() / 3;
    let near = candidates.take(MOST_COMPARED).filter(|candidate| {
        *candidate != word && candidate.len().abs_diff(word.len()) <= tolerance + 1
    });
    let scored = near
        .map(|candidate| (strsim::osa_distance(&lowered, &candidate.to_lowercase()), candidate));
    scored.filter(|&(distance, _)| distance <= tolerance).min().map(|(_, candidate)| candidate)
}
