//! Lexical errors and warnings, and the meaning of string literals.

use super::{NESTING_LIMIT, Token, TokenKind, Words};
use crate::diagnostics::{Confidence, Diagnostics, Hint, Problem};
use crate::frontend::habits::lessons::NUMBER_TOUCHES_NAME;
use crate::frontend::{Definition, Vocabulary};
use crate::shared::locale::Bilingual;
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
            TokenKind::Comment if index > 0 && !words.starts_line(index) => {
                let follows_an_operand =
                    matches!(words.tokens[index - 1].kind, TokenKind::Name | TokenKind::Number)
                        || matches!(words.word(index - 1), ")" | "]");
                if follows_an_operand
                    && divisor_in_comment(text, L::VOCABULARY)
                        .is_some_and(|rest| rest.starts_with(';'))
                {
                    diagnostics
                        .report(Problem::DivisorIsAComment {}, token.span)
                        .help(Hint::SlashesStartAComment {});
                }
            }
            TokenKind::Symbol if text.contains(DASHES) => {
                let warning = diagnostics.report(Problem::DashForMinus {}, token.span);
                warning.replace(token.span, &text.replace(DASHES, "-"));
            }
            TokenKind::Name if text.starts_with(|c: char| c.is_ascii_digit()) => {
                diagnostics
                    .report(Problem::NameStartsWithDigit { word: abbreviate(text) }, token.span)
                    .help(NUMBER_TOUCHES_NAME);
            }
            TokenKind::Name if L::VOCABULARY.has_ascii_names && !text.is_ascii() => {
                diagnostics.report(Problem::NonEnglishName { name: abbreviate(text) }, token.span);
            }
            _ => {}
        }
        L::review_token(words, index, diagnostics);
    }
}

/// If `text` starts with a `//` comment that reads as the divisor of Python's operator, what follows that.
pub fn divisor_in_comment<'t>(text: &'t str, vocabulary: &Vocabulary) -> Option<&'t str> {
    const LONGEST: usize = 200;
    if vocabulary.punctuation.comment != "//" {
        return None;
    }
    let comment = text.trim_start_matches([' ', '\t']).strip_prefix("//")?;
    let line = comment[..comment.floor_char_boundary(LONGEST)].lines().next()?.trim();
    let mut depth = 0;
    let end = line.find(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth < 0 || c == ';'
    });
    let end = end.or(line.find("-->"));
    let (divisor, rest) = line.split_at(end.unwrap_or(line.len()));
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let pieces: Vec<&str> = divisor.split_whitespace().collect();
    let is_prose =
        pieces.windows(2).any(|pair| pair[0].ends_with(is_word) && pair[1].starts_with(is_word));
    let is_expression = divisor.starts_with(|c| is_word(c) || c == '(')
        && !divisor.contains([':', '"', ',', '.'])
        && !divisor.contains(" = ")
        && !is_prose;
    let is_number = divisor.bytes().all(|byte| byte.is_ascii_digit());
    (is_expression && (end.is_some() || is_number)).then_some(rest)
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
            .insert(within(span, 0, content.len()), "\"")
            .with_confidence(Confidence::Possible);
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

pub fn has_no_width(character: char) -> bool {
    unicode_width::UnicodeWidthChar::width(character) == Some(0)
        && name_of_invisible(character).is_some()
}

fn name_of_invisible(character: char) -> Option<Bilingual<'static>> {
    Some(match character {
        '\u{ad}' => Bilingual::new("a soft hyphen", "un guion opcional"),
        '\u{200b}' => Bilingual::new("a zero-width space", "un espacio de ancho cero"),
        '\u{200c}' | '\u{200d}' | '\u{2060}' => Bilingual::new(
            "a zero-width joiner or non-joiner",
            "un carácter de unión de ancho cero",
        ),
        '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            Bilingual::new("a mark of writing direction", "una marca de dirección de escritura")
        }
        '\u{feff}' => Bilingual::new("a byte-order mark", "una marca de orden de bytes"),
        '\u{2000}'..='\u{200a}' | '\u{205f}' | '\u{3000}' => {
            Bilingual::new("a typographic space", "un espacio tipográfico")
        }
        _ => return None,
    })
}

fn stray_problem(text: &str) -> Problem {
    let is_invisible = |c: &char| {
        c.is_whitespace() || unicode_width::UnicodeWidthChar::width(*c).unwrap_or(0) == 0
    };
    let Some(character) = text.chars().next().filter(is_invisible) else {
        return Problem::UnexpectedCharacters { text: abbreviate(text) };
    };
    let code = format!("{:04X}", u32::from(character));
    match name_of_invisible(character) {
        Some(name) => Problem::NamedInvisibleCharacter { code, name },
        None => Problem::InvisibleCharacter { code },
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
