//! SBScript: numbers, booleans and strings, overloaded functions, and drawings of its own trees.

mod calls;
mod definitions;
mod drawing;
mod expressions;
mod files;
mod habits;
mod hints;
mod output;
mod rules;
mod statements;
mod vocabulary;

use std::collections::HashMap;
use std::rc::Rc;

use crate::diagnostics::{Diagnostics, Problem};
use crate::frontend::syntax::{self, Role, RuleTable, TokenKind, Tree, Words};
use crate::frontend::{Context, Definition, Vocabulary};
use crate::ir::{FunctionId, Label, Type};
use crate::source::Span;
use files::Header;

#[derive(pest_derive::Parser)]
#[grammar = "lang/sbscript/grammar.pest"]
#[grammar = "frontend/syntax/common.pest"]
pub struct SbScript;

type Node<'t> = syntax::Node<'t, Rule>;

struct Checker<'a, 'c, 't> {
    cx: &'a mut Context<'c>,
    overloads: HashMap<&'t str, Vec<Overload<'t>>>,
    /// The settings of the file whose code is being checked.
    header: Header,
    /// What `Detener` leaves, and for a loop also what `Continuar` repeats; innermost last.
    breakables: Vec<(Label, Breakable)>,
    pictures: HashMap<FunctionId, Rc<str>>,
    /// Whether a file could not be included, so that any unknown name may be declared in it.
    is_incomplete: bool,
}

#[derive(Clone)]
struct Overload<'t> {
    function: FunctionId,
    node: Node<'t>,
    /// Absent if the header has an error.
    parameters: Option<Vec<Type>>,
}

impl Definition for SbScript {
    type Rule = Rule;
    const GRAMMAR: &'static str = include_str!("grammar.pest");
    const PROGRAM: Rule = Rule::program;
    const TOKENS: Rule = Rule::tokens;
    const RULES: RuleTable<Rule> = rules::RULES;
    const VOCABULARY: &'static Vocabulary = &vocabulary::VOCABULARY;

    fn all_rules() -> &'static [Rule] {
        Rule::all_rules()
    }

    fn role(rule: Rule) -> Option<Role> {
        rules::role(rule)
    }

    fn review_token(words: Words, index: usize, diagnostics: &mut Diagnostics) {
        let token = words.tokens[index];
        let text = words.word(index);
        if token.kind == TokenKind::Comment
            && text.strip_prefix("#*").is_some_and(|rest| !rest.ends_with("*#"))
        {
            diagnostics.report(
                Problem::UnclosedComment { closer: "*#" },
                Span { end: token.span.start + 2, ..token.span },
            );
        }
    }

    fn check(tree: Tree<Rule>, cx: &mut Context) {
        let (files, is_incomplete) = files::load(tree, cx);
        let overloads = HashMap::new();
        let pictures = HashMap::new();
        Checker {
            cx,
            overloads,
            header: Header::default(),
            breakables: Vec::new(),
            pictures,
            is_incomplete,
        }
        .program(&files);
        files.iter().for_each(|file| cx.outline(&file.tree));
    }
}

/// The type that a `type_name` child of `node` names.
fn declared_type(node: Node) -> Option<Type> {
    Some(match node.child(Rule::type_name)?.text() {
        "Number" => Type::F64,
        "String" => Type::Text,
        "Void" => Type::Unit,
        _ => Type::Bool,
    })
}

fn type_name(ty: &Type) -> String {
    match ty {
        Type::F64 => "Number".into(),
        Type::Text => "String".into(),
        Type::Bool => "Bool".into(),
        _ => "Void".into(),
    }
}

/// What `Detener` can leave. `Continuar` applies only to a loop.
#[derive(Clone, Copy, PartialEq)]
enum Breakable {
    Loop,
    Selection,
}
