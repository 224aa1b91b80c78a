//! What a grammar rule stands for, in terms that every language shares.

use std::collections::BTreeSet;

use pest_meta::ast::{Expr, Rule, RuleType};

use super::{Role, role_of};
use crate::frontend::Definition;
use crate::shared::locale::Bilingual;

/// Each rule with its construct, and the word by which the views show it.
pub type RuleTable<R> = &'static [(R, Construct, Bilingual<'static>)];

/// The formatter, the views and the debugger know a node by this, never by its rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Construct {
    /// A directive at the top of a file.
    Header,
    /// A function or a global, with its terminator.
    Definition,
    Function,
    FunctionHeader,
    Parameters,
    Parameter,
    /// The entry, where it starts with a keyword.
    Main,
    /// The entry, where it is a bare block.
    MainBlock,
    Block,
    /// A block that is the body of another statement, where the grammar tells the two apart.
    BodyBlock,
    Declarations,
    Instructions,
    /// A statement, with its terminator.
    Instruction,

    Declaration,
    /// The declaration in the header of a loop.
    Counter,
    Names,
    Assignment,
    /// The left side of an assignment.
    Target,
    /// Printing, a jump or a return.
    SimpleStatement,
    Conditional,
    /// A condition and its body.
    Branch,
    /// A guarded command.
    Guard,
    /// A loop over guarded commands.
    GuardedLoop,
    /// A loop with a condition.
    WhileLoop,
    ForLoop,
    /// A choice among cases that follow it directly.
    Selection,
    /// A choice among cases that stand in braces.
    Switch,
    Cases,
    Case,
    DefaultCase,
    /// What a case is compared with, or how.
    CaseLabel,

    Call,
    /// A call that reads input.
    Read,
    /// An operand followed by indices, fields or updates.
    Access,
    Index,
    Field,
    /// An array with one element replaced.
    Update,
    Group,
    Name,
    /// A number, a path or the like, which a view shows beside its statement's keyword.
    Atom,
    /// The keyword of a statement that prints.
    Printer,

    NamedType,
    ArrayType,
    PointerType,
    RecordType,

    Other,
}

impl Construct {
    pub fn is_type(self) -> bool {
        matches!(self, Self::NamedType | Self::ArrayType | Self::PointerType | Self::RecordType)
    }

    pub fn is_block(self) -> bool {
        matches!(self, Self::Block | Self::BodyBlock | Self::MainBlock)
    }

    /// Whether this is a statement that `parent` controls, with no block around it.
    pub fn is_bare_body_of(self, parent: Self) -> bool {
        let is_simple = matches!(
            self,
            Self::Declaration | Self::SimpleStatement | Self::Call | Self::Read | Self::Assignment
        );
        let takes_a_body =
            parent.is_compound() || matches!(parent, Self::Function | Self::Branch | Self::Case);
        (is_simple || self.is_compound()) && takes_a_body
    }

    fn is_compound(self) -> bool {
        matches!(self, Self::Conditional | Self::Selection | Self::WhileLoop | Self::ForLoop)
    }
}

/// A language's own rules, and those that all share.
pub fn grammar_rules<L: Definition>() -> Vec<Rule> {
    use pest_meta::parser;
    let text = [L::GRAMMAR, include_str!("common.pest")].concat();
    let pairs =
        parser::parse(parser::Rule::grammar_rules, &text).expect("the grammar was compiled");
    parser::consume_rules(pairs).expect("the grammar was compiled")
}

/// The generated counterpart of a rule of the grammar.
pub fn rule_named<L: Definition>(name: &str) -> L::Rule {
    let found = L::all_rules().iter().find(|rule| format!("{rule:?}") == name);
    *found.expect("the grammar was compiled")
}

/// The rules that can be nodes of a tree, but have no row in the language's table.
pub fn undescribed_rules<L: Definition>() -> Vec<String> {
    let rules = grammar_rules::<L>();
    let mut pending = vec![format!("{:?}", L::PROGRAM)];
    let mut seen = BTreeSet::new();
    let mut missing = Vec::new();
    while let Some(name) = pending.pop() {
        let Some(definition) = rules.iter().find(|rule| rule.name == name) else { continue };
        if !seen.insert(name.clone()) {
            continue;
        }
        if definition.ty != RuleType::Atomic {
            for part in definition.expr.iter_top_down() {
                if let Expr::Ident(used) = part {
                    pending.push(used);
                }
            }
        }
        if definition.ty == RuleType::Silent {
            continue;
        }
        let rule = rule_named::<L>(&name);
        let role = role_of::<L>(rule);
        let is_shown = !matches!(role, Role::Terminal) && !role.is_remark();
        if is_shown && !L::RULES.iter().any(|(known, ..)| *known == rule) {
            missing.push(name);
        }
    }
    missing
}
