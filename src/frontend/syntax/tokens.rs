//! Tokens. The parser works on characters; tokens serve error messages, views and editors.

use super::Role;
use crate::frontend::Definition;
use crate::source::{FileId, Span};

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Keyword,
    Name,
    Number,
    String,
    /// The name of a file or folder, in which a backslash escapes nothing.
    Path,
    Symbol,
    /// Only in a language where lines matter.
    LineEnd,
    Comment,
    /// Characters that form no token.
    Stray,
}

pub(crate) fn lex<L: Definition>(text: &str, file: FileId) -> Vec<Token> {
    let pairs = L::parse(L::TOKENS, text).expect("any text is a run of tokens");
    let tokens = pairs.flatten().filter_map(|pair| match L::role(pair.as_rule())? {
        Role::Token(kind) => Some(Token {
            kind,
            span: Span::new(file, pair.as_span().start()..pair.as_span().end()),
        }),
        _ => None,
    });
    tokens.collect()
}

/// Tokens together with their text.
#[derive(Clone, Copy)]
pub struct Words<'a> {
    pub text: &'a str,
    pub tokens: &'a [Token],
}

impl<'a> Words<'a> {
    /// The text of a token, or nothing past the last.
    pub fn word(self, index: usize) -> &'a str {
        self.tokens.get(index).map_or("", |token| &self.text[token.span.range()])
    }

    pub fn kind(self, index: usize) -> Option<TokenKind> {
        self.tokens.get(index).map(|token| token.kind)
    }

    /// The first token that ends after `offset`.
    pub fn index_at(self, offset: u32) -> usize {
        self.tokens.partition_point(|token| token.span.end <= offset)
    }

    /// Whether no token comes before this one on its line. The end of the file counts as such.
    pub fn starts_line(self, index: usize) -> bool {
        let (Some(before), Some(token)) = (self.tokens[..index].last(), self.tokens.get(index))
        else {
            return true;
        };
        before.kind == TokenKind::LineEnd
            || self.text[before.span.end as usize..token.span.start as usize].contains('\n')
    }
}
