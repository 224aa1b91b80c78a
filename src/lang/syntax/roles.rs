//! What shared code knows about a grammar's rules.

use std::collections::BTreeMap;

use super::TokenKind;
use crate::diagnostics::{Hint, Problem};
use crate::lang::Definition;

#[derive(Clone, Copy, Debug)]
pub enum Role {
    Plain,
    /// A keyword or a bracket that the tree has no use for.
    Terminal,
    Token(TokenKind),
    /// A statement that only adds its terminator to another, and that views leave out.
    Wrapper,
    /// A parenthesised expression.
    Group,
    /// Replaced by its child if it has only one.
    Collapsible,
    /// A flat run of operands and operators, to be arranged by precedence.
    Expression,
    Prefix(u8),
    Infix(u8, Associativity),
    /// Made from an expression: operands with operators of one precedence between them.
    Chain,
    /// Made from an expression: a prefix operator and its operand.
    Unary,
    /// A slip or an error that the grammar recognises. Without a hint, it is a token to remove.
    Remark(&'static Problem, Option<&'static Hint>),
    /// A slip, unless it needs a new line to be one and has none.
    OmittedSemicolon {
        needs_new_line: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    None,
}

impl Role {
    /// Whether the node stands for a fault in the text, not for a part of the program.
    pub fn is_remark(self) -> bool {
        matches!(self, Self::Remark(..) | Self::OmittedSemicolon { .. })
    }
}

/// Finds and remembers the role of each rule of one language.
pub struct Roles<R> {
    own: fn(R) -> Option<Role>,
    known: BTreeMap<R, Role>,
}

impl<R: pest::RuleType> Roles<R> {
    pub(in crate::lang) fn of<L: Definition<Rule = R>>() -> Self {
        Self { own: L::role, known: BTreeMap::new() }
    }

    pub fn get(&mut self, rule: R) -> Role {
        *self
            .known
            .entry(rule)
            .or_insert_with(|| (self.own)(rule).unwrap_or_else(|| shared(&format!("{rule:?}"))))
    }
}

/// Each grammar gets its own `Rule` type, so the rules that they share are known by name.
fn shared(name: &str) -> Role {
    match name {
        "keyword" => Role::Token(TokenKind::Keyword),
        "name" => Role::Token(TokenKind::Name),
        "number" => Role::Token(TokenKind::Number),
        "string" => Role::Token(TokenKind::String),
        "symbol" => Role::Token(TokenKind::Symbol),
        "comment" => Role::Token(TokenKind::Comment),
        "stray" => Role::Token(TokenKind::Stray),
        "expression" => Role::Expression,
        "group" | "printed" => Role::Group,
        _ if name.starts_with(char::is_uppercase) => Role::Terminal,
        _ => Role::Plain,
    }
}
