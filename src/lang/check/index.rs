//! What checking finds out about the source text, for views and editors.

use crate::ir::{FunctionId, Type, VariableId};
use crate::lang::Token;
use crate::lang::view::Outline;
use crate::source::Span;

#[derive(Default)]
pub struct Index {
    /// Those of the main file, comments included.
    pub tokens: Vec<Token>,
    /// The type of each expression and each declared name.
    pub types: Vec<(Span, Type)>,
    /// Expressions that are implicitly converted, with the type that they become.
    pub conversions: Vec<(Span, Type)>,
    /// Every mention of a name, its declaration included.
    pub mentions: Vec<(Span, Symbol)>,
    /// The variables of each scope that has any, by the span of the construct that opens it.
    pub tables: Vec<(Span, Vec<(String, Type)>)>,
    pub outline: Option<Outline>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Variable(VariableId),
    Function(FunctionId),
}

impl Index {
    pub(super) fn new(wants_outline: bool) -> Self {
        Self { outline: wants_outline.then(Outline::default), ..Self::default() }
    }
}
