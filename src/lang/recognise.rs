//! Telling a program's language from its text.

use std::cmp::Reverse;

use super::Language;
use crate::frontend::syntax::{TokenKind, Words};
use crate::source::FileId;

/// Only the start and the end of a larger text are looked at.
const SAMPLE_SIZES: [usize; 2] = [4 << 10, 128 << 10];
const LARGEST_PARSED: usize = 256 << 10;

/// Prefers a language in which the text parses; failing that, the one whose signs it shows most.
pub fn recognise(text: &str) -> Option<Language> {
    // A long comment at either end can hide the program from the smaller sample.
    SAMPLE_SIZES.into_iter().find_map(|size| judge_by_ends(text, size))
}

fn judge_by_ends(text: &str, size: usize) -> Option<Language> {
    let samples = if text.len() <= 2 * size {
        [text, ""]
    } else {
        [
            &text[..text.floor_char_boundary(size)],
            &text[text.ceil_char_boundary(text.len() - size)..],
        ]
    };
    let score = |language| samples.iter().map(|sample| count_signs(language, sample)).sum();
    let mut ranking: Vec<(Language, usize)> =
        Language::all().map(|language| (language, score(language))).collect();
    ranking.retain(|&(_, signs)| signs > 0);
    ranking.sort_by_key(|&(_, signs)| Reverse(signs));
    match ranking[..] {
        [] => None,
        [(only, _)] => Some(only),
        [(best, most), (_, second_most), ..] if most > 3 * second_most => Some(best),
        [(best, most), (_, second_most), ..] => {
            let parsed = ranking.iter().find(|&&(language, _)| {
                text.len() <= LARGEST_PARSED && (language.front_end().parses)(text)
            });
            parsed.map(|&(language, _)| language).or((most > second_most).then_some(best))
        }
    }
}

fn count_signs(language: Language, text: &str) -> usize {
    let front_end = language.front_end();
    let mut tokens = (front_end.lex)(text, FileId::default());
    tokens.retain(|token| token.kind != TokenKind::Comment);
    let words = Words { text, tokens: &tokens };
    let appears = |sign: &str| (0..tokens.len()).any(|start| shows(sign, words, start));
    front_end.vocabulary.signs.iter().filter(|sign| appears(sign)).count()
}

/// A sign has a word for each token. `a¦b` is either, and `NAME` and `NUMBER` are any of their kind.
fn shows(sign: &str, words: Words, start: usize) -> bool {
    let accepts = |choice: &str, index: usize| match choice {
        "NAME" => words.kind(index) == Some(TokenKind::Name),
        "NUMBER" => words.kind(index) == Some(TokenKind::Number),
        word => word == words.word(index),
    };
    let mut parts = sign.split(' ').zip(start..);
    parts.all(|(part, index)| part.split('¦').any(|choice| accepts(choice, index)))
}
