//! What the semantic passes of all languages share.
//!
//! A checking function returns `None` when an error has been reported, and its callers pass that
//! on silently: this is what keeps one mistake from causing many messages.

mod conversions;
mod expressions;
mod index;
mod loops;
mod scopes;

pub use expressions::{Expressions, Operator, Typed};
pub use index::{Index, Symbol};
pub use loops::{Count, Ending};

use super::syntax::{self, Damage, Tree};
use super::{Constants, Definition, Vocabulary};
use crate::diagnostics::{Diagnostic, Diagnostics, Hint, Problem};
use crate::ir::{Builder, Overflow, Program, Type};
use crate::source::{FileId, Loader, Sources, Span};
use scopes::Scopes;

/// The state of one compilation, from parsing to the IR.
pub struct Context<'a> {
    pub(super) sources: &'a mut Sources,
    pub(super) loader: &'a dyn Loader,
    pub(super) constants: &'a Constants,
    pub(super) ir: Builder,
    pub(super) index: Index,
    vocabulary: &'static Vocabulary,
    scopes: Scopes,
    damage: Damage,
    syntax_diagnostics: Diagnostics,
    /// Those that survive are the ones outside the damage.
    pub(super) diagnostics: Diagnostics,
}

impl<'a> Context<'a> {
    /// `sources` holds the main file. With `wants_outline`, the index gets the checked tree.
    pub fn new(
        sources: &'a mut Sources,
        loader: &'a dyn Loader,
        vocabulary: &'static Vocabulary,
        constants: &'a Constants,
        overflow: Overflow,
        wants_outline: bool,
    ) -> Self {
        let whole_file =
            Span::new(FileId::default(), 0..sources.file(FileId::default()).text.len());
        Self {
            sources,
            loader,
            constants,
            ir: Builder::new(overflow, whole_file),
            index: Index::new(wants_outline),
            vocabulary,
            scopes: Scopes::default(),
            damage: Damage::default(),
            syntax_diagnostics: Diagnostics::default(),
            diagnostics: Diagnostics::default(),
        }
    }

    /// The program is fit to run only if no diagnostic is an error.
    pub fn finish(self) -> (Program, Index, Vec<Diagnostic>) {
        let mut diagnostics = self.syntax_diagnostics.0;
        diagnostics
            .extend(self.diagnostics.0.into_iter().filter(|found| !self.damage.covers(found.span)));
        (self.ir.finish(), self.index, diagnostics)
    }

    pub(super) fn parse<L: Definition>(&mut self, file: FileId) -> Option<Tree<L::Rule>> {
        let text = self.sources.file(file).text.clone();
        let (tree, damage, tokens) = syntax::parse::<L>(text, file, &mut self.syntax_diagnostics)?;
        self.damage.extend(damage);
        if file == FileId::default() {
            self.index.tokens = tokens;
        }
        Some(tree)
    }

    /// Adds a checked tree to the outline, if one is wanted.
    pub(super) fn outline<R: pest::RuleType>(&mut self, tree: &Tree<R>) {
        if let Some(mut outline) = self.index.outline.take() {
            super::view::add_checked_tree(&mut outline, tree, &self.index, self.vocabulary);
            self.index.outline = Some(outline);
        }
    }

    pub(super) fn report(&mut self, problem: Problem, span: Span) -> &mut Diagnostic {
        self.diagnostics.report(problem, span)
    }

    /// For a language whose strings exist only to be printed, as `form` shows.
    pub(super) fn misplaced_string<T>(&mut self, span: Span, form: &'static str) -> Option<T> {
        self.report(Problem::MisplacedString {}, span).help(Hint::Form { form });
        None
    }

    /// Reports an error that needs no help, and gives up on what was being checked.
    pub(super) fn refuse<T>(&mut self, problem: Problem, span: Span) -> Option<T> {
        self.report(problem, span);
        None
    }

    pub(super) fn is_damaged(&self, span: Span) -> bool {
        self.damage.covers(span)
    }

    pub(super) fn has_syntax_errors(&self) -> bool {
        self.syntax_diagnostics.has_errors()
    }

    pub(super) fn type_name(&self, ty: &Type) -> String {
        crate::source::abbreviate(&(self.vocabulary.type_name)(ty))
    }
}
