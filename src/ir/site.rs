//! What a run-time error says of its place, for both engines.

use super::{FunctionId, InlinedCall, Program, Variable};
use crate::shared::site::{Place, Site};
use crate::source::{Sources, Span};

/// What a run-time error talks about.
#[derive(Clone, Copy, Default)]
pub struct Subject<'a> {
    pub name: &'a str,
    pub declared: Option<Span>,
}

impl<'a> From<&'a str> for Subject<'a> {
    fn from(name: &'a str) -> Self {
        Self { name, declared: None }
    }
}

impl<'a> From<&'a std::rc::Rc<str>> for Subject<'a> {
    fn from(name: &'a std::rc::Rc<str>) -> Self {
        Self { name, declared: None }
    }
}

impl<'a> From<&'a String> for Subject<'a> {
    fn from(name: &'a String) -> Self {
        Self { name, declared: None }
    }
}

impl<'a> From<&'a Variable> for Subject<'a> {
    fn from(variable: &'a Variable) -> Self {
        Self { name: &variable.name, declared: (!variable.is_temporary).then_some(variable.span) }
    }
}

impl<'a> Subject<'a> {
    pub fn at(self, span: Span, sources: &'a Sources) -> Site<'a> {
        let file = sources.file(span.file);
        let place = sources.place(span);
        let line = file.line_range(place.line);
        let end = file.position(span.end.min(line.end as u32).max(span.start));
        Site {
            place,
            width: end.column - place.column,
            source_line: &file.text[line],
            subject: self.name,
            declared: self.declared.map(|declared| sources.place(declared)),
        }
    }
}

impl Sources {
    pub fn place(&self, span: Span) -> Place<'_> {
        let start = self.start_of(span);
        Place { file: &self.file(span.file).name, line: start.line, column: start.column }
    }
}

impl Program {
    /// The inlined calls that code at `span` is in, innermost first.
    pub fn calls_around(&self, span: Span) -> impl Iterator<Item = InlinedCall> {
        let around = |span: Span| span.inlining.map(|inlining| self[inlining]);
        std::iter::successors(around(span), move |call| around(call.span))
    }
    /// How a chain of calls names one; empty for the call to `main`, which nobody wrote.
    pub fn name_in_chain(&self, callee: FunctionId, call: Span) -> &str {
        let is_written = callee != FunctionId::ENTRY && call != self[callee].span;
        if is_written { &self[callee].name } else { "" }
    }
}
