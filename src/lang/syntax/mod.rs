//! From text to a syntax tree with its errors, for any language.

mod advice;
mod errors;
mod lexical;
pub mod pattern;
mod roles;
mod shape;
mod tokens;
mod tree;

use std::rc::Rc;

pub use advice::{Advice, Mistake, closest};
pub use errors::Damage;
pub use lexical::{review_nested_comment, string_content, string_value};
pub use roles::{Associativity, Role, Roles};
pub(super) use tokens::lex;
pub use tokens::{Token, TokenKind, Words};
pub use tree::{Node, Tree};

use super::Definition;
use crate::diagnostics::{Diagnostics, Problem};
use crate::source::{FileId, SourceFile, Span};

/// How many levels deep anything may nest; `too_deep` in common.pest agrees.
pub const NESTING_LIMIT: usize = 1000;

/// Returns nothing only if the text nests too deeply. The tokens include the comments.
pub(super) fn parse<L: Definition>(
    text: Rc<str>,
    file: FileId,
    diagnostics: &mut Diagnostics,
) -> Option<(Tree<L::Rule>, Damage, Vec<Token>)> {
    match shape::build::<L>(text.clone(), file) {
        Ok((tree, all_tokens)) => {
            let damage = errors::report::<L>(&tree, &all_tokens, diagnostics);
            Some((tree, damage, all_tokens))
        }
        Err(offset) => {
            let span = Span::new(file, offset..text.ceil_char_boundary(offset + 1));
            diagnostics.report(Problem::TooDeep { limit: NESTING_LIMIT }, span);
            None
        }
    }
}

pub(super) fn review_tokens<L: Definition>(
    file: &SourceFile,
    tokens: &[Token],
    diagnostics: &mut Diagnostics,
) {
    let words = Words { text: &file.text, tokens };
    lexical::review::<L>(words, diagnostics);
    lexical::report_strays(words, L::VOCABULARY, |_| None, diagnostics);
}
