//! Guessing what the author of a syntax error meant.

use super::{TokenKind, Words, pattern};
use crate::diagnostics::{Diagnostic, Hint, Phrase, Problem};
use crate::lang::Vocabulary;
use crate::source::{Span, abbreviate};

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

/// Attaches the best hint, if there is any, and moves the error to the words that it is about.
pub fn advise(situation: &Situation, vocabulary: &Vocabulary, diagnostic: &mut Diagnostic) {
    let Situation { words, first, found, expected } = *situation;
    if expected == Some(&Phrase::Name {})
        && words.kind(found) == Some(TokenKind::Keyword)
        && words.word(found + 1) != "("
    {
        diagnostic.help(Hint::ReservedWord { word: words.word(found).into() });
        return;
    }
    let mut mistakes = vocabulary.mistakes.iter().chain(IN_EVERY_LANGUAGE);
    let known =
        mistakes.find_map(|(pattern, advice)| Some((locate(pattern, advice, situation)?, advice)));
    let subject = match (known, expected) {
        (Some((span, advice)), _) => {
            advice.give(span, diagnostic);
            Some(span)
        }
        (None, Some(expected)) => guess(situation, expected, vocabulary, diagnostic),
        (None, None) => None,
    };
    let (Some(span), Some(expected)) = (subject, expected) else { return };
    let written = Phrase::Written { text: abbreviate(&words.text[span.range()]) };
    if first < found
        && span == words.tokens[first].span
        && words.kind(first) == Some(TokenKind::Name)
    {
        // The word was taken for a variable, but was meant to start an instruction.
        diagnostic.problem =
            Problem::Unexpected { expected: Phrase::Instruction {}, found: written };
        (diagnostic.span, diagnostic.related) = (span, None);
    } else if diagnostic.fix.is_some() && span.contains(diagnostic.span) {
        diagnostic.problem = Problem::Unexpected { expected: expected.clone(), found: written };
        (diagnostic.span, diagnostic.related) = (span, None);
    }
}

/// Whether a name is, by itself, a known mistake at the start of a statement.
pub fn is_foreign_keyword(words: Words, index: usize, vocabulary: &Vocabulary) -> bool {
    let mut anchored = vocabulary.mistakes.iter().filter_map(|(known, _)| known.strip_prefix("^ "));
    words.kind(index) == Some(TokenKind::Name)
        && anchored
            .any(|known| pattern::length(known) == 1 && pattern::matches(known, words, index))
}

/// The words that the pattern is about, if it applies.
fn locate(pattern: &str, advice: &Advice, situation: &Situation) -> Option<Span> {
    let Situation { words, first, found, expected } = *situation;
    // A stray is judged by itself, a syntax error also by the token before it.
    let reach = usize::from(expected.is_some());
    let (pattern, starts) = match pattern.strip_prefix("^ ") {
        Some(anchored) => (anchored, first..=first),
        None => (
            pattern,
            (found + 1).saturating_sub(pattern::length(pattern) + reach).max(first)..=found,
        ),
    };
    let start = starts.into_iter().find(|&start| pattern::matches(pattern, words, start))?;
    // The form of a whole statement helps wherever in it the error is.
    let is_general = expected.is_some() && matches!(advice, Advice::Say(Hint::Form { .. }));
    if start + pattern::length(pattern) + reach <= found && !is_general {
        return None;
    }
    let (from, to) = pattern::core(pattern);
    Some(words.tokens[start + from].span.to(words.tokens[start + to].span))
}

/// Hints that hold in every language. Returns the words that a hint would replace.
fn guess(
    situation: &Situation,
    expected: &Phrase,
    vocabulary: &Vocabulary,
    diagnostic: &mut Diagnostic,
) -> Option<Span> {
    let Situation { words, first, found, .. } = *situation;
    let is_name = |index| words.kind(index) == Some(TokenKind::Name);
    let touches_name = |index: usize| {
        words.kind(index) == Some(TokenKind::Number)
            && is_name(index + 1)
            && words.tokens[index].span.end == words.tokens[index + 1].span.start
    };
    // The first word is suspect if nothing was made of it, or if it heads a block like a keyword.
    let is_first_suspect = first + 1 >= found || words.word(found) == "{";
    for index in
        is_first_suspect.then_some(first).into_iter().chain([found]).filter(|&index| is_name(index))
    {
        if let Some(keyword) = closest(words.word(index), vocabulary.keywords.split(' ')) {
            diagnostic.suggest(words.tokens[index].span, keyword);
            return Some(words.tokens[index].span);
        }
    }
    match (expected, words.kind(found), words.word(found)) {
        _ if touches_name(found) || touches_name(found.saturating_sub(1)) => {
            diagnostic.help(Hint::NameStartsWithDigit {})
        }
        (Phrase::Token { text: ")" | "then" | "do" }, _, "=") => {
            diagnostic.replace(words.tokens[found].span, "==");
            return Some(words.tokens[found].span);
        }
        (Phrase::Token { text: ";" }, Some(TokenKind::Keyword), _)
        | (Phrase::Token { text: ";" }, _, "}")
            if found > 0 =>
        {
            diagnostic.insert(words.tokens[found - 1].span, ";")
        }
        (Phrase::Token { text: "{" }, ..) => diagnostic.help(Hint::BodyInBraces {}),
        _ => diagnostic,
    };
    None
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
