//! Lexical errors and warnings, and the meaning of string literals.

use super::{NESTING_LIMIT, Token, TokenKind, Words};
use crate::diagnostics::{Diagnostics, Hint, Problem};
use crate::frontend::Definition;
use crate::source::{Span, abbreviate};

const QUOTES: [char; 3] = ['"', '“', '”'];
const DASHES: [char; 2] = ['–', '−'];
const NO_BREAK_SPACES: [char; 3] = ['\u{a0}', '\u{2007}', '\u{202f}'];

/// Reviews every token, and the blanks between tokens.
pub(crate) fn review<L: Definition>(words: Words, diagnostics: &mut Diagnostics) {
    report_strays(words, diagnostics);
    let mut blanks_start = 0;
    let mut line_has_warning = false;
    for (index, &token) in words.tokens.iter().enumerate() {
        let blanks = Span { start: blanks_start, end: token.span.start, ..token.span };
        blanks_start = token.span.end;
        let blank_text = &words.text[blanks.range()];
        line_has_warning &= !blank_text.contains('\n') && token.kind != TokenKind::LineEnd;
        if !line_has_warning
            && let Some((offset, space)) = blank_text.match_indices(NO_BREAK_SPACES).next()
        {
            line_has_warning = true;
            let span = within(blanks, offset, space.len());
            let ordinary = blank_text.replace(NO_BREAK_SPACES, " ");
            diagnostics
                .report(Problem::NoBreakSpace {}, span)
                .help(Hint::OrdinarySpace {})
                .fix(blanks, ordinary);
        }

        let text = &words.text[token.span.range()];
        match token.kind {
            TokenKind::String => {
                review_string(token.span, text, L::VOCABULARY.escapes, diagnostics)
            }
            TokenKind::Path if text.starts_with(QUOTES) => review_quotes(
                token.span,
                text,
                text.chars().count() > 1 && text.ends_with(QUOTES),
                diagnostics,
            ),
            TokenKind::Symbol if text.contains(DASHES) => {
                let warning = diagnostics.report(Problem::DashForMinus {}, token.span);
                warning.replace(token.span, &text.replace(DASHES, "-"));
            }
            TokenKind::Name if text.starts_with(|c: char| c.is_ascii_digit()) => {
                diagnostics
                    .report(Problem::NameStartsWithDigit { word: abbreviate(text) }, token.span);
            }
            TokenKind::Name if L::VOCABULARY.has_ascii_names && !text.is_ascii() => {
                diagnostics.report(Problem::NonEnglishName { name: abbreviate(text) }, token.span);
            }
            _ => {}
        }
        L::review_token(words, index, diagnostics);
    }
}

fn within(span: Span, offset: usize, length: usize) -> Span {
    let start = span.start as usize + offset;
    Span::new(span.file, start..start + length)
}

fn review_string(span: Span, literal: &str, escapes: Option<&str>, diagnostics: &mut Diagnostics) {
    review_quotes(span, literal, is_closed(literal), diagnostics);
    let Some(known) = escapes else { return };
    let mut characters = literal.char_indices();
    while let Some((offset, character)) = characters.next() {
        if character == '\\'
            && let Some((_, escaped)) = characters.next()
            && !known.contains(escaped)
        {
            let known: Vec<String> = known.chars().map(|letter| format!("`\\{letter}`")).collect();
            let escape = format!("\\{escaped}");
            let span = within(span, offset, escape.len());
            diagnostics
                .report(Problem::UnknownEscape { escape }, span)
                .help(Hint::Escapes { known: known.join(", ") });
        }
    }
}

fn review_quotes(span: Span, literal: &str, is_closed: bool, diagnostics: &mut Diagnostics) {
    if !is_closed {
        // The string has swallowed whatever was meant to follow it.
        let content = literal.trim_end().trim_end_matches([')', ';']);
        diagnostics
            .report(Problem::UnclosedString {}, span)
            .insert(within(span, 0, content.len()), "\"");
    } else if !(literal.starts_with('"') && literal.ends_with('"')) {
        let straight =
            format!("\"{}\"", string_content(literal).replace("\\\"", "\"").replace('"', "\\\""));
        diagnostics
            .report(Problem::CurlyQuotes {}, span)
            .help(Hint::StraightQuotes {})
            .fix(span, straight);
    }
}

fn is_closed(literal: &str) -> bool {
    let content = literal.strip_prefix(QUOTES).and_then(|rest| rest.strip_suffix(QUOTES));
    content.is_some_and(|content| {
        content.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 0
    })
}

/// What is between the quotes, as typed.
pub fn string_content(literal: &str) -> &str {
    let rest = literal.strip_prefix(QUOTES).unwrap_or(literal);
    rest.strip_suffix(QUOTES).unwrap_or(rest)
}

pub fn string_value(literal: &str) -> String {
    let mut value = String::new();
    let mut characters = string_content(literal).chars();
    while let Some(character) = characters.next() {
        if character != '\\' {
            value.push(character);
            continue;
        }
        match characters.next() {
            Some('n') => value.push('\n'),
            Some('t') => value.push('\t'),
            Some(escaped @ ('"' | '\\')) => value.push(escaped),
            unknown => value.extend(['\\'].into_iter().chain(unknown)),
        }
    }
    value
}

fn report_strays(words: Words, diagnostics: &mut Diagnostics) {
    let continues = |a: &Token, b: &Token| {
        a.kind == TokenKind::Stray && b.kind == a.kind && a.span.end == b.span.start
    };
    for run in words.tokens.chunk_by(continues).filter(|run| run[0].kind == TokenKind::Stray) {
        let span = run[0].span.to(run[run.len() - 1].span);
        diagnostics.report(stray_problem(&words.text[span.range()]), span);
    }
}

fn stray_problem(text: &str) -> Problem {
    let is_invisible = |c: &char| {
        c.is_whitespace() || unicode_width::UnicodeWidthChar::width(*c).unwrap_or(0) == 0
    };
    match text.chars().next().filter(is_invisible) {
        Some(character) => {
            Problem::InvisibleCharacter { code: format!("{:04X}", u32::from(character)) }
        }
        None => Problem::UnexpectedCharacters { text: abbreviate(text) },
    }
}

/// Checks that the comments inside a comment, delimited by any of `pairs`, are balanced.
pub fn review_nested_comment(
    span: Span,
    text: &str,
    pairs: &[(&'static str, &'static str)],
    diagnostics: &mut Diagnostics,
) {
    let mut open: Vec<(Span, &'static str)> = Vec::new();
    let mut offset = 0;
    while offset < text.len() {
        let starts = |delimiter: &str| text.as_bytes()[offset..].starts_with(delimiter.as_bytes());
        if let Some(&(opener, closer)) = pairs.iter().find(|(opener, _)| starts(opener)) {
            let at = within(span, offset, opener.len());
            open.push((at, closer));
            if open.len() > NESTING_LIMIT {
                diagnostics.report(Problem::TooDeep { limit: NESTING_LIMIT }, at);
                return;
            }
            offset += opener.len();
        } else if let Some(&(_, found)) = pairs.iter().find(|(_, closer)| starts(closer)) {
            if let Some((opener, closer)) = open.pop().filter(|&(_, closer)| closer != found) {
                let at = within(span, offset, found.len());
                diagnostics
                    .report(Problem::CrossedComment { closer, found }, at)
                    .related(opener, Hint::OpenedHere {});
                return;
            }
            offset += found.len();
        } else {
            offset += 1;
        }
    }
    if let Some(&(opener, closer)) = open.first() {
        diagnostics.report(Problem::UnclosedComment { closer }, opener);
    }
}
