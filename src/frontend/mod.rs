//! What the front ends of all languages share: parsing, error recovery, checking, formatting and views.
//!
//! Nothing here names a language. Each one describes itself through [`Definition`].

mod advice;
pub mod check;
mod format;
pub mod habits;
pub mod keyword_help;
mod recovery;
pub mod repair;
pub mod syntax;
pub mod view;
mod vocabulary;

use std::collections::BTreeMap;

pub use check::{Context, Index, Setting, Symbol};
pub use recovery::analyse;
pub use syntax::{Patch, Token, TokenKind};
pub use vocabulary::{BareBodies, Flow, Includes, Punctuation, Recovery, Vocabulary, WordList};

use crate::diagnostics::Diagnostics;
use crate::source::{FileId, SourceFile};
use syntax::{Role, RuleTable, Tree, Words};

/// Values that the command line gives to names.
pub type Constants = BTreeMap<String, i64>;

/// What each language provides. The implementing type is its pest parser.
pub trait Definition: pest::Parser<Self::Rule> + 'static {
    type Rule: pest::RuleType + 'static;
    /// The text of the language's own rules.
    const GRAMMAR: &'static str;
    const PROGRAM: Self::Rule;
    const TOKENS: Self::Rule;
    /// Every rule that can be a node of the tree.
    const RULES: RuleTable<Self::Rule>;
    const VOCABULARY: &'static Vocabulary;

    fn all_rules() -> &'static [Self::Rule];

    /// How a rule shapes the tree, unless it is an ordinary node or a terminal.
    fn role(rule: Self::Rule) -> Option<Role>;

    /// Reports the lexical errors that only this language has.
    fn review_token(_words: Words, _index: usize, _diagnostics: &mut Diagnostics) {}

    /// Checks the program whose main file is `tree`, and builds its IR in `context`.
    fn check(tree: Tree<Self::Rule>, context: &mut Context);
}

/// A [`Definition`] without its type parameters.
#[derive(Clone, Copy)]
pub struct FrontEnd {
    pub vocabulary: &'static Vocabulary,
    /// Every token, comments included.
    pub lex: fn(&str, FileId) -> Vec<Token>,
    /// Reports lexical errors only.
    pub review_tokens: fn(&SourceFile, &[Token], &mut Diagnostics),
    pub parses: fn(&str) -> bool,
    /// Gives nothing if the text does not parse.
    pub format: fn(&str) -> Option<String>,
    /// The rules that `Definition::RULES` lacks, for a test.
    pub undescribed_rules: fn() -> Vec<String>,
    check: fn(&mut Context),
}

impl FrontEnd {
    pub fn of<L: Definition>() -> Self {
        Self {
            vocabulary: L::VOCABULARY,
            lex: syntax::lex::<L>,
            review_tokens: |file, tokens, found| {
                syntax::lexical::review::<L>(Words { text: &file.text, tokens }, found)
            },
            parses: |text| L::parse(L::PROGRAM, text).is_ok(),
            format: format::format::<L>,
            undescribed_rules: syntax::undescribed_rules::<L>,
            check: |context| {
                if let Some(tree) = context.parse::<L>(FileId::default()) {
                    L::check(tree, context);
                }
            },
        }
    }
}
