//! EDA: one instruction a line, over global variables that convert freely.

mod codes;
mod expressions;
mod habits;
mod hints;
mod instructions;
mod rules;
mod vocabulary;

use crate::frontend::syntax::{self, Role, RuleTable, Tree};
use crate::frontend::{Context, Definition, Vocabulary};
use crate::ir::{FunctionId, StmtKind, VariableId};

#[derive(pest_derive::Parser)]
#[grammar = "lang/eda/grammar.pest"]
#[grammar = "frontend/syntax/common.pest"]
pub struct Eda;

type Node<'t> = syntax::Node<'t, Rule>;

struct Checker<'a, 'c> {
    cx: &'a mut Context<'c>,
    declared: Vec<VariableId>,
}

impl Definition for Eda {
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
        let root = tree.root();
        cx.open_scope(root.span());
        let mut checker = Checker { cx, declared: Vec::new() };
        let instructions = checker.instructions(root);
        // A variable exists even if the branch that declares it never runs.
        let declarations = checker
            .declared
            .into_iter()
            .map(|variable| StmtKind::Declare(variable).at(root.head()));
        cx.ir[FunctionId::ENTRY].body = declarations.chain(instructions).collect();
        cx.ir.end = root.tail();
        cx.close_scope();
        cx.outline(&tree);
    }
}
