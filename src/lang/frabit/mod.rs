//! Frabit: a C-like language with pointers, records and arrays, made memory-safe here.

mod expressions;
mod functions;
mod habits;
mod hints;
mod instructions;
mod places;
mod rules;
mod types;
mod vocabulary;

use std::collections::HashMap;

use crate::frontend::syntax::{self, Role, RuleTable, Tree};
use crate::frontend::{Context, Definition, Vocabulary};
use crate::ir::{FunctionId, Type};
use crate::source::Span;

#[derive(pest_derive::Parser)]
#[grammar = "lang/frabit/grammar.pest"]
#[grammar = "frontend/syntax/common.pest"]
pub struct Frabit;

type Node<'t> = syntax::Node<'t, Rule>;

struct Checker<'a, 'c> {
    cx: &'a mut Context<'c>,
    /// Each function with its parameters' types, which are absent if its header has an error.
    functions: HashMap<String, (FunctionId, Option<Vec<Type>>)>,
    /// The innermost loop around what is being checked.
    enclosing_loop: Option<Span>,
}

impl Definition for Frabit {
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

    fn check(tree: Tree<Rule>, cx: &mut Context) {
        Checker { cx, functions: HashMap::new(), enclosing_loop: None }.program(tree.root());
        cx.outline(&tree);
    }
}
