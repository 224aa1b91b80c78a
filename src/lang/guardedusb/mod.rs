//! GuardedUSB: guarded commands over integers, booleans and arrays that are values.

mod arrays;
mod expressions;
mod habits;
mod hints;
mod instructions;
mod rules;
mod vocabulary;

use std::collections::HashSet;

use crate::diagnostics::{Diagnostics, Problem};
use crate::frontend::syntax::{Role, RuleTable, TokenKind, Tree, Words};
use crate::frontend::{Context, Definition, Vocabulary};
use crate::ir::{FunctionId, VariableId};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar.pest"]
#[grammar = "frontend/syntax/common.pest"]
pub struct GuardedUsb;

type Node<'t> = crate::frontend::syntax::Node<'t, Rule>;

struct Checker<'a, 'c> {
    cx: &'a mut Context<'c>,
    loop_variables: HashSet<VariableId>,
}

impl Definition for GuardedUsb {
    type Rule = Rule;
    const GRAMMAR: &'static str = include_str!("../../../grammar.pest");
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
        if token.kind == TokenKind::String && text.contains(|c: char| c.is_control() && c != '\t') {
            diagnostics.report(Problem::UnprintableInString {}, token.span);
        }
    }

    fn check(tree: Tree<Rule>, cx: &mut Context) {
        if let Some(main) = tree.root().child(Rule::main_block) {
            let mut body = Vec::new();
            Checker { cx, loop_variables: HashSet::new() }.block(main, &mut body);
            cx.ir[FunctionId::ENTRY].body = body;
            cx.ir.end = main.tail();
        }
        cx.outline(&tree);
    }
}
