//! Trees for showing, and their nodes.

use std::fmt::Write;

use super::glossary::{NONE, Term};
use crate::diagnostics::{Problem, Wording};
use crate::frontend::syntax::Node;
use crate::shared::locale::{Locale, translate};
use crate::source::Span;

/// The nodes of a tree in pre-order, each with its depth. Being flat, it can be as deep as a sum
/// is long without anything recursing over it.
#[derive(Clone, Debug)]
pub struct Outline<T = String> {
    pub rows: Vec<(usize, T)>,
}

impl<T> Default for Outline<T> {
    fn default() -> Self {
        Self { rows: Vec::new() }
    }
}

impl<T> Outline<T> {
    pub fn add(&mut self, depth: usize, row: impl Into<T>) {
        self.rows.push((depth, row.into()));
    }

    /// Each row's parent, if it has one.
    pub fn parents(&self) -> Vec<Option<usize>> {
        let mut path: Vec<usize> = Vec::new();
        let parent = |(row, &(depth, _)): (usize, &(usize, T))| {
            path.truncate(depth);
            let parent = path.last().copied();
            path.push(row);
            parent
        };
        self.rows.iter().enumerate().map(parent).collect()
    }

    pub fn to_text(&self, label: impl Fn(&T) -> String) -> String {
        // Indenting without limit would make the output quadratic in the depth.
        const DEEPEST_INDENT: usize = 40;
        self.rows.iter().fold(String::new(), |mut text, (depth, row)| {
            let level = if *depth > DEEPEST_INDENT { format!("[{depth}] ") } else { String::new() };
            _ = writeln!(text, "{:1$}{level}{2}", "", 2 * DEEPEST_INDENT.min(*depth), label(row));
            text
        })
    }
}

#[derive(Clone, Debug)]
pub struct Row {
    pub kind: Kind,
    /// What it is.
    pub term: Term,
    /// Words of the source.
    pub text: String,
    pub ty: Option<String>,
    /// What it is to its parent.
    pub role: Term,
    pub span: Span,
    pub error: Option<Problem>,
}

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Definition,
    Declaration,
    Statement,
    /// Instructions that belong together, such as those after `else`.
    Part,
    Operator,
    Call,
    Name,
    Literal,
    Conversion,
    /// An entry of a symbol table.
    Symbol,
}

impl Row {
    pub fn new(kind: Kind, term: Term, text: impl Into<String>, span: Span) -> Self {
        Self { kind, term, text: text.into(), ty: None, role: NONE, span, error: None }
    }

    /// Without its type.
    pub fn title(&self, locale: Locale) -> String {
        let term = self.term.get(locale).replace('_', " ");
        format!("{term} {}", self.text).trim().into()
    }

    pub fn label(&self, locale: Locale) -> String {
        let title = self.title(locale);
        let name = &self.text;
        let ty = self.ty.as_deref().unwrap_or_default();
        let label = match self.kind {
            Kind::Symbol => {
                translate!(locale, "variable: {name} | type: {ty}", "variable: {name} | tipo: {ty}")
            }
            _ if ty.is_empty() => title,
            _ => format!("{title} : {ty}"),
        };
        match self.complaint(locale) {
            Some(complaint) => format!("{label}  <-- {complaint}"),
            None => label,
        }
    }

    pub fn complaint(&self, locale: Locale) -> Option<String> {
        self.error
            .as_ref()
            .map(|problem| format!("error[{}]: {}", problem.code(), problem.word(locale)))
    }
}

/// Lays out a flat chain as the tree that it means, which leans left, without recursing.
/// `operator` adds the row of an operator whose result covers the span, and returns the depth of
/// its operands.
pub(crate) fn chain_rows<'t, R: pest::RuleType>(
    chain: Node<'t, R>,
    mut depth: usize,
    mut operator: impl FnMut(Node<'t, R>, Span, usize) -> usize,
) -> Vec<(Node<'t, R>, usize)> {
    let children: Vec<Node<R>> = chain.children().collect();
    let mut operands = Vec::new();
    for &[symbol, right] in children[1..].as_chunks().0.iter().rev() {
        depth = operator(symbol, chain.span().to(right.span()), depth);
        operands.push((right, depth));
    }
    operands.push((children[0], depth));
    operands.reverse();
    operands
}
