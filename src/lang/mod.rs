//! The front ends, and what they share.
//!
//! A language is a folder that implements [`Definition`], and a row in [`Language::front_end`].

mod check;
mod eda;
mod frabit;
mod guardedusb;
mod recognise;
mod sbscript;
mod syntax;
mod unnoba;
pub mod view;

use std::collections::BTreeMap;
use std::path::Path;

pub use check::{Context, Index, Symbol};
pub use recognise::recognise;
pub use syntax::{Token, TokenKind};

use crate::diagnostics::Diagnostics;
use crate::ir::Type;
use crate::source::{FileId, SourceFile};
use syntax::{Mistake, Role, Tree};

/// One of the languages that aula compiles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[value(rename_all = "lower")]
#[non_exhaustive]
pub enum Language {
    /// GuardedUSB, in `.gusb` files.
    GuardedUsb,
    /// UNNOBA, in `.unb` files.
    Unnoba,
    /// EDA, in `.eda` files.
    Eda,
    /// Frabit, in `.frb` files.
    Frabit,
    /// SBScript, in `.sbs` files.
    SbScript,
}

impl Language {
    pub(crate) fn front_end(self) -> FrontEnd {
        match self {
            Self::GuardedUsb => FrontEnd::of::<guardedusb::GuardedUsb>(),
            Self::Unnoba => FrontEnd::of::<unnoba::Unnoba>(),
            Self::Eda => FrontEnd::of::<eda::Eda>(),
            Self::Frabit => FrontEnd::of::<frabit::Frabit>(),
            Self::SbScript => FrontEnd::of::<sbscript::SbScript>(),
        }
    }

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        <Self as clap::ValueEnum>::value_variants().iter().copied()
    }

    pub(crate) fn from_extension(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        Self::all().find(|language| {
            extension.eq_ignore_ascii_case(language.front_end().vocabulary.extension)
        })
    }
}

/// Values that the command line gives to names.
pub type Constants = BTreeMap<String, i64>;

/// The facts about a language that shared code needs.
pub struct Vocabulary {
    pub extension: &'static str,
    /// Separated by spaces.
    pub keywords: &'static str,
    /// The keywords that name types.
    pub types: &'static str,
    /// Token sequences that are typical of this language; see `syntax::pattern`.
    signs: &'static [&'static str],
    /// What people write by mistake, most specific first.
    mistakes: &'static [Mistake],
    /// Each letter that may follow a backslash, or `None` if unknown escapes stay as typed.
    escapes: Option<&'static str>,
    has_ascii_names: bool,
    /// Whether a variable can be used above its declaration.
    sees_later_globals: bool,
    /// How a conjunction is written.
    and: &'static str,
    /// Names of symbols for `emit tokens`, where they differ from the usual.
    symbol_names: &'static [(&'static str, &'static str)],
    pub type_name: fn(&Type) -> String,
}

/// What each language provides. The implementing type is its pest parser.
trait Definition: pest::Parser<Self::Rule> {
    type Rule: pest::RuleType;
    const PROGRAM: Self::Rule;
    const TOKENS: Self::Rule;
    const VOCABULARY: &'static Vocabulary;

    /// The part that a rule of this language plays, if it is a special one.
    fn role(rule: Self::Rule) -> Option<Role>;

    /// Reports the lexical errors that only this language has.
    fn review_token(_token: Token, _text: &str, _diagnostics: &mut Diagnostics) {}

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
    /// Reports lexical and syntax errors.
    pub review_syntax: fn(&str, &mut Diagnostics),
    pub list_rules: fn(&SourceFile) -> view::Outline,
    pub analyse: fn(&mut Context),
}

impl FrontEnd {
    fn of<L: Definition>() -> Self {
        Self {
            vocabulary: L::VOCABULARY,
            lex: syntax::lex::<L>,
            review_tokens: syntax::review_tokens::<L>,
            review_syntax: |text, diagnostics| {
                drop(syntax::parse::<L>(text.into(), FileId::default(), diagnostics))
            },
            list_rules: view::rules::<L>,
            analyse: |context| {
                if let Some(tree) = context.parse::<L>(FileId::default()) {
                    L::check(tree, context);
                }
            },
        }
    }
}
