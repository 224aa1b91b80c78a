//! What shared code knows about a grammar's rules.

use std::collections::BTreeMap;

use super::{Advice, TokenKind};
use crate::diagnostics::{Phrase, Problem};
use crate::lang::Definition;

#[derive(Clone, Copy, Debug)]
pub enum Role {
    Plain,
    /// A keyword or a bracket that the tree has no use for.
    Terminal,
    Token(TokenKind),
    /// A place where reporting starts afresh after a syntax error.
    Statement,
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
    Missing(&'static Phrase),
    Unclosed {
        opener: &'static str,
        closer: &'static str,
    },
    /// A closing keyword that closes nothing.
    Astray,
    /// Text that was passed over after an error.
    Skipped,
    /// A slip or an error that the grammar recognises and understands.
    Remark(&'static Problem, &'static Advice),
    /// A slip, unless it needs a new line to be one and has none.
    OmittedSemicolon {
        needs_new_line: bool,
    },
    TooDeep,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    None,
}

impl Role {
    /// Whether the node stands for a fault in the text, not for a part of the program.
    pub fn is_recovery(self) -> bool {
        use Role::{Astray, Missing, OmittedSemicolon, Remark, Skipped, Unclosed};
        matches!(
            self,
            Missing(_) | Unclosed { .. } | Astray | Skipped | Remark(..) | OmittedSemicolon { .. }
        )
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
        "too_deep" => Role::TooDeep,
        "rest" => Role::Skipped,
        "missing_expression" => Role::Missing(&Phrase::Expression {}),
        "missing_instruction" => Role::Missing(&Phrase::Instruction {}),
        "missing_name" => Role::Missing(&Phrase::Name {}),
        "missing_type" => Role::Missing(&Phrase::Type {}),
        "missing_integer" => Role::Missing(&Phrase::Integer {}),
        "missing_end_of_file" => Role::Missing(&Phrase::EndOfFile {}),
        "missing_semicolon" => Role::Missing(&Phrase::Token { text: ";" }),
        "missing_comma" => Role::Missing(&Phrase::Token { text: "," }),
        "missing_colon" => Role::Missing(&Phrase::Token { text: ":" }),
        "missing_equals" => Role::Missing(&Phrase::Token { text: "=" }),
        "missing_becomes" => Role::Missing(&Phrase::Token { text: ":=" }),
        "missing_to" => Role::Missing(&Phrase::Token { text: "to" }),
        "missing_open_paren" => Role::Missing(&Phrase::Token { text: "(" }),
        "missing_open_brace" => Role::Missing(&Phrase::Token { text: "{" }),
        "missing_close_paren" => Role::Unclosed { opener: "(", closer: ")" },
        "missing_close_bracket" => Role::Unclosed { opener: "[", closer: "]" },
        "missing_close_brace" => Role::Unclosed { opener: "{", closer: "}" },
        _ if name.starts_with("skipped") => Role::Skipped,
        _ if name.starts_with(char::is_uppercase) => Role::Terminal,
        _ => Role::Plain,
    }
}
