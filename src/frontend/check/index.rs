//! What checking finds out about the source text, for views and editors.

use std::path::PathBuf;

use crate::frontend::Token;
use crate::frontend::view::Views;
use crate::ir::{FunctionId, Type, VariableId};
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
    /// Each directive that includes a file, with the path that it leads to.
    pub includes: Vec<(Span, PathBuf)>,
    pub views: Option<Views>,
    /// These two are kept only with the views.
    pub statements: Vec<Statement>,
    pub guards: Vec<Span>,
}

/// A statement of the source, as a debugger steps through it.
#[derive(Clone, Copy)]
pub struct Statement {
    pub span: Span,
    /// Whether it chooses among conditions that its author wrote.
    pub is_choice: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Variable(VariableId),
    Function(FunctionId),
}

impl Index {
    pub(super) fn new(wants_views: bool) -> Self {
        Self { views: wants_views.then(Views::default), ..Self::default() }
    }
}
