//! UNNOBA: a Pascal-like language with functions, floats and implicit conversions.

mod advice;
mod defaults;
mod definitions;
mod expressions;
mod habits;
mod hints;
mod rules;
mod statements;
mod vocabulary;

use std::collections::HashMap;
use std::rc::Rc;

use crate::diagnostics::{Diagnostics, Problem};
use crate::frontend::habits::lessons;
use crate::frontend::syntax::{self, Role, RuleTable, TokenKind, Tree, Words};
use crate::frontend::{Context, Definition, Vocabulary};
use crate::ir::{Expr, FunctionId, Label, Type};
use crate::source::Span;

#[derive(pest_derive::Parser)]
#[grammar = "lang/unnoba/grammar.pest"]
#[grammar = "frontend/syntax/common.pest"]
pub struct Unnoba;

type Node<'t> = syntax::Node<'t, Rule>;

struct Checker<'a, 'c> {
    cx: &'a mut Context<'c>,
    functions: HashMap<String, Signature>,
    /// Globals whose definitions have not been reached yet.
    later_globals: HashMap<String, Span>,
    /// For each enclosing loop, the labels of `continue` and of `break`.
    loops: Vec<(Label, Label)>,
    allows_calls: bool,
    omissions: defaults::Omissions,
}

#[derive(Clone)]
struct Signature {
    function: FunctionId,
    /// Absent if the header has an error.
    parameters: Option<Rc<[Parameter]>>,
}

/// Its type and its default.
type Parameter = (Type, Option<Expr>);

impl Definition for Unnoba {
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
        if token.kind == TokenKind::Comment && !text.starts_with('#') {
            syntax::review_nested_comment(
                token.span,
                text,
                &[("(*", "*)"), ("{", "}")],
                diagnostics,
            );
            review_braces(words, index, diagnostics);
        }
    }

    fn check(tree: Tree<Rule>, cx: &mut Context) {
        let functions = HashMap::new();
        let later_globals = HashMap::new();
        Checker {
            cx,
            functions,
            later_globals,
            loops: Vec::new(),
            allows_calls: false,
            omissions: Default::default(),
        }
        .program(tree.root());
        cx.outline(&tree);
    }
}

/// Braces around instructions, where a body should start, are C's block.
fn review_braces(words: Words, index: usize, diagnostics: &mut Diagnostics) {
    let span = words.tokens[index].span;
    let inside = words.word(index).strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let starts_a_body = index > 0 && matches!(words.word(index - 1), "then" | "do" | "else");
    let is_code =
        |inside: &str| inside.trim_end().ends_with([';', '}']) && inside.contains(['=', '(']);
    if starts_a_body && inside.is_some_and(is_code) && words.word(index + 1) != "begin" {
        let end = if matches!(words.word(index + 1), "else" | ";") { " end" } else { " end;" };
        let opener = Span { end: span.start + 1, ..span };
        let closer = Span { start: span.end - 1, ..span };
        let is_spaced = |offset: u32| words.text.as_bytes()[offset as usize].is_ascii_whitespace();
        let begin = [
            if is_spaced(span.start - 1) { "" } else { " " },
            "begin",
            if is_spaced(opener.end) { "" } else { " " },
        ]
        .concat();
        let edits = vec![
            opener.replaced_by(begin),
            closer.replaced_by(&end[usize::from(is_spaced(closer.start - 1))..]),
        ];
        diagnostics
            .report(Problem::BodyIsAComment {}, span)
            .help(lessons::BRACES_ARE_A_COMMENT)
            .fix_by(edits);
    }
}

/// The type that a `type_name` child of `node` names.
fn declared_type(node: Node) -> Option<Type> {
    node.child(Rule::type_name).map(|name| type_named(name.text()))
}

fn type_named(name: &str) -> Type {
    match name {
        "boolean" => Type::Bool,
        "integer" => Type::I32,
        _ => Type::F64,
    }
}
