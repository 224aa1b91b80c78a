//! The formatter. It sets indentation and spacing, and otherwise keeps the author's line breaks; but
//! a block that does not fit on one line gets a line for each statement.

mod plan;
mod spacing;

use super::Definition;
use super::syntax::{self, Patch, Token, TokenKind};
use crate::source::FileId;
use plan::{Break, Placement};

const INDENT: &str = "  ";
/// Past this, deep nests would make a file grow with the square of their depth.
const DEEPEST: usize = 60;

/// Gives nothing if the text does not parse.
pub(crate) fn format<L: Definition>(text: &str) -> Option<String> {
    let parse =
        |text: &str| syntax::build::<L>(text.into(), FileId::default(), Patch::default()).ok();
    let (tree, tokens) = parse(text)?;
    let formatted = write(text, &tokens, &plan::placements(&tree, &L::VOCABULARY.punctuation));
    // No rule of spacing may ever change what a program says.
    let words = |text: &str, tokens: &[Token]| -> Vec<String> {
        let kept = tokens.iter().filter(|token| token.kind != TokenKind::LineEnd);
        kept.map(|token| text[token.span.range()].trim_end().into()).collect()
    };
    let is_same = words(&formatted, &parse(&formatted)?.1) == words(text, &tokens);
    is_same.then_some(formatted)
}

/// `placements` has one for each token that is no comment.
fn write(text: &str, tokens: &[Token], placements: &[Placement]) -> String {
    let mut out = String::new();
    let mut end = 0;
    let mut level = 0;
    // The level of the line on which each of those tokens has ended up.
    let mut levels: Vec<usize> = Vec::new();
    let mut previous = None;
    let mut follows_comment = false;
    let mut next_code = 0;
    for token in tokens {
        if token.kind == TokenKind::LineEnd {
            levels.push(level);
            continue;
        }
        next_code = next_code.max(levels.len());
        while placements.get(next_code).is_some_and(|placement| placement.word == "\n") {
            next_code += 1;
        }
        let is_comment = token.kind == TokenKind::Comment;
        let next = placements.get(next_code);
        let written = text[end..token.span.start as usize].matches('\n').count().min(2);
        let breaks = match next.map(|placement| placement.line_break) {
            _ if out.is_empty() => 0,
            _ if is_comment => written,
            Some(Break::Always) => written.max(1),
            Some(Break::Never) if !follows_comment => 0,
            _ => written,
        };
        if breaks > 0 {
            level = next
                .and_then(|placement| placement.indentation)
                .map_or(0, |(anchor, more)| levels.get(anchor).unwrap_or(&0) + more);
            level += usize::from(is_comment && next.is_some_and(|placement| placement.is_closer));
            out += &"\n".repeat(breaks);
            out += &INDENT.repeat(level.min(DEEPEST));
        } else if !out.is_empty()
            && (is_comment
                || follows_comment
                || previous.zip(next).is_some_and(|(left, right)| spacing::is_apart(left, right)))
        {
            out.push(' ');
        }
        let word = text[token.span.range()].trim_end();
        out += word;
        end = token.span.start as usize + word.len();
        follows_comment = is_comment;
        if !is_comment {
            levels.push(level);
            previous = next;
        }
    }
    out + "\n"
}
