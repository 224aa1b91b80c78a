//! From text to a syntax tree, for any language. `repair/` deals with text that has none.

mod constructs;
pub mod lexical;
mod patch;
mod remarks;
mod roles;
mod shape;
mod spelling;
mod tokens;
mod tree;

pub use constructs::{Construct, RuleTable, grammar_rules, rule_named, undescribed_rules};
pub use lexical::{review_nested_comment, string_content, string_value};
pub use patch::Patch;
pub use remarks::remarks;
pub(crate) use roles::common_role;
pub use roles::{Associativity, Role, role_of};
pub use shape::{Unparsed, build};
pub use spelling::closest;
pub(crate) use tokens::lex;
pub use tokens::{Token, TokenKind, Words};
pub use tree::{Node, Tree};

/// How many levels deep anything may nest; `enter` in common.pest agrees.
pub const NESTING_LIMIT: usize = 1000;
