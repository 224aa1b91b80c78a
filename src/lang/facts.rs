//! What the IDE and the editor's extension are told about each language, so that they keep no lists of their own.

use serde::Serialize;

use super::Language;
use crate::frontend::{BareBodies, Includes};
use crate::shared::locale::{Bilingual, Locale};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Facts {
    id: &'static str,
    name: &'static str,
    extension: &'static str,
    first_sign: &'static str,
    comment: &'static str,
    block_comments: &'static [[&'static str; 2]],
    comments_nest: bool,
    blocks: &'static [[&'static str; 2]],
    keywords: Vec<&'static str>,
    types: Vec<&'static str>,
    operators: Vec<&'static str>,
    assignment: &'static str,
    header_enders: Vec<&'static str>,
    /// The keywords that are written as calls, or that print or read.
    builtins: Vec<&'static str>,
    /// Those that read.
    inputs: Vec<&'static str>,
    escapes: Option<&'static str>,
    snippets: &'static [&'static str],
    literals: &'static [&'static str],
    else_word: Option<&'static str>,
    guard_separator: Option<&'static str>,
    default_label: Option<&'static str>,
    bare_bodies: Option<BareBodies>,
    includes: Option<Includes>,
    takes_constants: bool,
    starter: Texts,
    reference: Texts,
    /// What holds in every language.
    common_rules: Texts,
}

#[derive(Serialize)]
struct Texts {
    en: &'static str,
    es: &'static str,
}

impl From<Bilingual<'static>> for Texts {
    fn from(text: Bilingual<'static>) -> Self {
        Self { en: text.get(Locale::English), es: text.get(Locale::Spanish) }
    }
}

const COMMON_RULES: Bilingual = Bilingual::new(
    include_str!("../../docs/languages/common.md"),
    include_str!("../../docs/languages/es/common.md"),
);

/// A JSON array, with an object for each language.
pub fn facts() -> String {
    let all: Vec<Facts> = Language::all().map(facts_of).collect();
    serde_json::to_string(&all).expect("the facts are strings and booleans")
}

fn facts_of(language: Language) -> Facts {
    let vocabulary = language.vocabulary();
    let punctuation = &vocabulary.punctuation;
    let flow = &vocabulary.flow;
    let is_builtin = |word: &&str| {
        let is_call = vocabulary.builtin(word, Locale::English).is_some();
        is_call || flow.inputs.contains(word) || flow.outputs.contains(word)
    };
    Facts {
        id: vocabulary.id,
        name: vocabulary.name,
        extension: vocabulary.extension,
        first_sign: vocabulary.first_sign,
        comment: punctuation.comment,
        block_comments: punctuation.block_comments,
        comments_nest: punctuation.comments_nest,
        blocks: punctuation.blocks,
        keywords: vocabulary.keywords.iter().collect(),
        types: vocabulary.types.iter().collect(),
        operators: punctuation.operators.iter().collect(),
        assignment: punctuation.assignment,
        header_enders: punctuation.header_enders.iter().collect(),
        builtins: vocabulary.keywords.iter().filter(is_builtin).collect(),
        inputs: flow.inputs.iter().collect(),
        escapes: vocabulary.escapes,
        snippets: vocabulary.snippets,
        literals: vocabulary.literals,
        else_word: punctuation.else_word,
        guard_separator: punctuation.guard_separator,
        default_label: punctuation.default_label,
        bare_bodies: punctuation.bare_bodies,
        includes: vocabulary.includes,
        takes_constants: vocabulary.takes_constants,
        starter: vocabulary.starter.into(),
        reference: vocabulary.reference.into(),
        common_rules: COMMON_RULES.into(),
    }
}
