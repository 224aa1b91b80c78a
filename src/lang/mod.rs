//! The front ends, and what they share.
//!
//! A language is a folder that implements [`Definition`], and a row in [`Language::front_end`].

mod advice;
mod analysis;
mod check;
mod consequences;
mod eda;
mod frabit;
mod guardedusb;
mod layout;
mod recognise;
mod repair;
mod sbscript;
mod syntax;
mod unnoba;
pub mod view;

use std::collections::BTreeMap;
use std::path::Path;

pub use analysis::analyse;
pub use check::{Index, Setting, Symbol};
pub use eda::codes::code as eda_code;
pub use recognise::recognise;
pub use syntax::{Patch, Token, TokenKind};

use crate::diagnostics::Diagnostics;
use crate::ir::Type;
use crate::source::{FileId, SourceFile};
use check::Context;
use repair::{Habit, Reading};
use syntax::{Role, Tree, Words};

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
    /// How types are written, for a message.
    type_forms: &'static str,
    /// What starts a comment that ends with its line.
    pub comment: &'static str,
    /// The opener and the closer of each kind of block, the plainest first.
    pub blocks: &'static [[&'static str; 2]],
    /// Most specific first.
    habits: &'static [Habit],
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

impl Vocabulary {
    /// The keyword that takes the place of another language's.
    fn own_word_for(&self, foreign: &str) -> Option<&'static str> {
        self.habits.iter().find_map(|(pattern, reading)| match reading {
            Reading::Write(own) if pattern.split('¦').any(|word| word == foreign) => Some(*own),
            _ => None,
        })
    }
}

/// What each language provides. The implementing type is its pest parser.
trait Definition: pest::Parser<Self::Rule> + 'static {
    type Rule: pest::RuleType;
    /// The text of the language's own rules.
    const GRAMMAR: &'static str;
    const PROGRAM: Self::Rule;
    const TOKENS: Self::Rule;
    const VOCABULARY: &'static Vocabulary;

    fn rules() -> &'static [Self::Rule];

    /// The part that a rule of this language plays, if it is a special one.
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
    check: fn(&mut Context),
}

impl FrontEnd {
    fn of<L: Definition>() -> Self {
        Self {
            vocabulary: L::VOCABULARY,
            lex: syntax::lex::<L>,
            review_tokens: |file, tokens, found| {
                syntax::lexical::review::<L>(Words { text: &file.text, tokens }, found)
            },
            parses: |text| L::parse(L::PROGRAM, text).is_ok(),
            format: layout::format::<L>,
            check: |context| {
                if let Some(tree) = context.parse::<L>(FileId::default()) {
                    L::check(tree, context);
                }
            },
        }
    }
}
