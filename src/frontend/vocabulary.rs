//! The facts about a language that code outside its folder needs.

use serde::Serialize;

use super::TokenKind;
use super::habits::{Concept, Habit, Reading};
use crate::diagnostics::Phrase;
use crate::ir::Type;
use crate::shared::locale::{Bilingual, Locale};

/// Words or symbols, separated by spaces.
#[derive(Clone, Copy)]
pub struct WordList(pub &'static str);

impl WordList {
    pub fn iter(self) -> impl Iterator<Item = &'static str> + Clone {
        self.0.split(' ').filter(|word| !word.is_empty())
    }

    pub fn contains(self, word: &str) -> bool {
        self.iter().any(|known| known == word)
    }
}

pub struct Vocabulary {
    /// As `--lang` takes it.
    pub id: &'static str,
    pub name: &'static str,
    pub extension: &'static str,
    /// Token sequences that are typical of this language; see `lang::recognise`.
    pub signs: &'static [&'static str],
    /// A regular expression by which an editor guesses the language of a text's first lines.
    pub first_sign: &'static str,

    pub keywords: WordList,
    /// A line of help for each keyword.
    pub keyword_help: &'static [(WordList, Bilingual<'static>)],
    /// What a keyword that is written as a call takes. A last parameter that ends in `…` repeats.
    pub builtins: &'static [Bilingual<'static>],
    /// Constructs for an editor to write, in the snippet syntax of the Language Server Protocol.
    pub snippets: &'static [&'static str],
    /// The keywords that name types.
    pub types: WordList,
    /// False, true, and any other keyword that is a value.
    pub literals: &'static [&'static str],
    pub punctuation: Punctuation,
    pub recovery: Recovery,

    /// The name of the main block or function, if it has one.
    pub entry: Option<&'static str>,
    /// Whether the program runs inside a call to that function.
    pub entry_is_function: bool,
    pub includes: Option<Includes>,
    /// If not, every number is a float.
    pub has_integers: bool,
    pub flow: Flow,
    /// A short program to begin from.
    pub starter: Bilingual<'static>,
    /// In Markdown.
    pub reference: Bilingual<'static>,
    /// Whether `-D` defines names.
    pub takes_constants: bool,
    /// Each letter that may follow a backslash, or `None` if unknown escapes stay as typed.
    pub escapes: Option<&'static str>,
    pub has_ascii_names: bool,
    /// Whether a variable can be used above its declaration.
    pub sees_later_globals: bool,

    /// How types are written, for a message.
    pub type_forms: &'static str,
    pub type_name: fn(&Type) -> String,
    /// Names of symbols for `emit tokens`, where they differ from the usual.
    pub symbol_names: &'static [(&'static str, &'static str)],
    /// The number that the course gives to a token, for `emit tokens --codes`.
    pub token_code: Option<fn(TokenKind, &str) -> Option<u32>>,
}

/// The words that give a program its shape.
pub struct Punctuation {
    /// What starts a comment that ends with its line.
    pub comment: &'static str,
    pub block_comments: &'static [[&'static str; 2]],
    pub comments_nest: bool,
    /// The opener and the closer of each kind of block, the plainest first.
    pub blocks: &'static [[&'static str; 2]],
    /// Whether a line end is a token, which ends a statement.
    pub has_line_tokens: bool,
    /// Besides `;` and braces, the tokens after which a statement starts.
    pub body_openers: WordList,
    /// The tokens that end the header of a choice or a loop.
    pub header_enders: WordList,
    /// The other tokens that stand between the parts of a statement.
    pub connectives: WordList,
    /// The keywords that keep a space before their `(`.
    pub condition_heads: WordList,
    pub else_word: Option<&'static str>,
    /// What separates the arms of a choice, where they are guarded commands.
    pub guard_separator: Option<&'static str>,
    /// The label of the last case, where a case starts with its bare value.
    pub default_label: Option<&'static str>,
    pub bare_bodies: Option<BareBodies>,
    pub assignment: &'static str,
    pub operators: WordList,
    pub and: &'static str,
    pub or: &'static str,
}

/// The keywords that a flowchart must know. One that the language lacks is empty.
pub struct Flow {
    pub outputs: WordList,
    pub inputs: WordList,
    pub returns: &'static str,
    pub breaks: &'static str,
    pub continues: &'static str,
    /// Starts a loop that repeats while its condition is false.
    pub until: &'static str,
    /// Whether a case goes on into the next, though not into the default, until a break.
    pub cases_fall_through: bool,
}

impl Flow {
    pub const PLAIN: Self = Self {
        outputs: WordList(""),
        inputs: WordList(""),
        returns: "",
        breaks: "",
        continues: "",
        until: "",
        cases_fall_through: false,
    };
}

/// The keywords of the choices, in a language where a body may be a statement without a block.
#[derive(Clone, Copy, Serialize)]
pub struct BareBodies {
    pub conditional: &'static str,
    pub selection: &'static str,
    pub case: &'static str,
}

/// In a language whose programs may have several files.
#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Includes {
    pub keyword: &'static str,
    /// Comes before the name of the folder for drawings.
    pub folder_keyword: &'static str,
}

/// What the search for repairs may write, and how it names what is missing.
pub struct Recovery {
    /// The symbols that it may insert, the likelier first.
    pub symbols: WordList,
    /// The keywords that a type follows.
    pub before_types: WordList,
    /// What is expected where all the words of a list could come. The first that fits counts.
    pub expectations: &'static [(WordList, Phrase)],
    /// Otherwise, the first of these tokens that could come.
    pub telling_tokens: WordList,
    /// What stands in for a statement that is dropped, and for the header of a block.
    pub filler_statements: &'static [&'static str],
    pub filler_header: Option<&'static str>,
    /// A keyword that starts a run of declarations, and stays if the first is dropped.
    pub declarations_head: Option<&'static str>,
    /// The keywords that the rest of their statement implies, so that a fix may write one.
    pub implied_keywords: WordList,
    /// Where several keywords could be missing, these are offered first.
    pub likelier_keywords: WordList,
    /// Its column in the table of habits.
    pub reading: fn(Concept) -> Reading,
    /// Rows of its own, which come before the table's. The most specific is first.
    pub habits: &'static [Habit],
}

impl Vocabulary {
    pub fn help_for(&self, keyword: &str) -> Option<Bilingual<'static>> {
        let (_, help) = self.keyword_help.iter().find(|(words, _)| words.contains(keyword))?;
        Some(*help)
    }

    pub fn builtin(&self, keyword: &str, locale: Locale) -> Option<&'static str> {
        let mut signatures = self.builtins.iter().map(|signature| signature.get(locale));
        signatures.find(|signature| signature.split('(').next() == Some(keyword))
    }

    pub fn is_operator(&self, word: &str) -> bool {
        self.punctuation.operators.contains(word) || matches!(word, "–" | "−")
    }
}

impl Punctuation {
    pub fn closes_block(&self, word: &str) -> bool {
        self.blocks.iter().any(|[_, closer]| *closer == word)
    }

    pub fn separates_guards(&self, word: &str) -> bool {
        self.guard_separator == Some(word)
    }
}
