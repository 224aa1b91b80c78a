//! How each rule of a grammar shapes the tree.

use super::TokenKind;
use crate::diagnostics::{Hint, Problem};
use crate::frontend::Definition;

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

/// A rule whose name is in upper case is a terminal.
pub fn role_of<L: Definition>(rule: L::Rule) -> Role {
    L::role(rule).unwrap_or_else(|| {
        let is_terminal = format!("{rule:?}").starts_with(char::is_uppercase);
        if is_terminal { Role::Terminal } else { Role::Plain }
    })
}

/// The role of a rule that every grammar has. It is a macro since each has its own `Rule` type.
macro_rules! common_role {
    ($rule:expr) => {{
        use $crate::frontend::syntax::{Role, TokenKind};
        match $rule {
            Rule::keyword => Some(Role::Token(TokenKind::Keyword)),
            Rule::name => Some(Role::Token(TokenKind::Name)),
            Rule::number => Some(Role::Token(TokenKind::Number)),
            Rule::string => Some(Role::Token(TokenKind::String)),
            Rule::symbol => Some(Role::Token(TokenKind::Symbol)),
            Rule::comment => Some(Role::Token(TokenKind::Comment)),
            Rule::stray => Some(Role::Token(TokenKind::Stray)),
            Rule::expression => Some(Role::Expression),
            Rule::group | Rule::printed => Some(Role::Group),
            _ => None,
        }
    }};
}
pub(crate) use common_role;
