//! What the semantic passes of all languages share.
//!
//! A checking function returns `None` when an error has been reported, and its callers pass that
//! on silently: this is what keeps one mistake from causing many messages.

mod conversions;
mod damage;
mod expressions;
mod index;
mod loops;
mod parsing;
mod scopes;
mod unknown;

pub use damage::Damage;
pub use expressions::{Expressions, Operator, Typed};
pub use index::{Index, Statement, Symbol};
pub use loops::{Count, Ending};

use super::repair::Repair;
use super::syntax::Tree;
use super::{Constants, FrontEnd, Vocabulary};
use crate::diagnostics::{Diagnostic, Diagnostics, Hint, Problem};
use crate::ir::{Builder, Overflow, Program, Type};
use crate::source::{Edit, FileId, Loader, Sources, Span};
use scopes::Scopes;

/// What a check depends on besides the text.
pub struct Setting<'a> {
    pub loader: &'a dyn Loader,
    pub constants: &'a Constants,
    pub overflow: Overflow,
    /// Whether the index gets the trees that views show.
    pub wants_views: bool,
}

/// The program is fit to run only if no diagnostic is an error.
pub struct Findings {
    pub program: Program,
    pub index: Index,
    pub diagnostics: Vec<Diagnostic>,
    pub(crate) lexical: Vec<Diagnostic>,
    pub(crate) repairs: Vec<Repair>,
    /// Whether every file gave a tree.
    pub(crate) is_parsed: bool,
}

/// The state of one check, from parsing to the IR.
pub struct Context<'a> {
    pub(crate) sources: &'a mut Sources,
    pub(crate) loader: &'a dyn Loader,
    pub(crate) constants: &'a Constants,
    pub(crate) ir: Builder,
    pub(crate) index: Index,
    vocabulary: &'static Vocabulary,
    scopes: Scopes,
    /// The edits that make the files parse, or nothing if they are yet to be found.
    edits: Option<&'a [Edit]>,
    repairs: Vec<Repair>,
    is_parsed: bool,
    damage: Damage,
    lexical: Diagnostics,
    remarks: Vec<Diagnostic>,
    /// Those that survive are the ones outside the damage.
    pub(crate) diagnostics: Diagnostics,
}

impl<'a> Context<'a> {
    /// `sources` holds the main file.
    pub(crate) fn run(
        front_end: FrontEnd,
        setting: &Setting<'a>,
        sources: &'a mut Sources,
        edits: Option<&'a [Edit]>,
        damage: Damage,
    ) -> Findings {
        let whole_file =
            Span::new(FileId::default(), 0..sources.file(FileId::default()).text.len());
        let mut this = Self {
            sources,
            loader: setting.loader,
            constants: setting.constants,
            ir: Builder::new(setting.overflow, whole_file),
            index: Index::new(setting.wants_views),
            vocabulary: front_end.vocabulary,
            scopes: Scopes::default(),
            edits,
            repairs: Vec::new(),
            is_parsed: true,
            damage,
            lexical: Diagnostics::default(),
            remarks: Vec::new(),
            diagnostics: Diagnostics::default(),
        };
        (front_end.check)(&mut this);
        let mut diagnostics = std::mem::take(&mut this.remarks);
        diagnostics.append(&mut this.diagnostics.0);
        diagnostics.retain(|found| !this.damage.covers(found.span));
        let mut diagnostics = unknown::with_one_error_for_each_name(diagnostics);
        this.blame_unused_declarations(&mut diagnostics);
        let program = this.ir.finish();
        if !diagnostics.iter().any(Diagnostic::is_error) && this.damage.is_empty() && this.is_parsed
        {
            diagnostics.extend(super::advice::about(&program));
        }
        Findings {
            program,
            index: this.index,
            diagnostics,
            lexical: this.lexical.0,
            repairs: this.repairs,
            is_parsed: this.is_parsed,
        }
    }

    /// Adds a checked tree to the views, if they are wanted.
    pub(crate) fn outline<R: pest::RuleType>(&mut self, tree: &Tree<R>) {
        if let Some(mut views) = self.index.views.take() {
            views.add(tree, &self.index, self.vocabulary, self.sources);
            self.index.views = Some(views);
        }
    }

    pub(crate) fn report(&mut self, problem: Problem, span: Span) -> &mut Diagnostic {
        self.diagnostics.report(problem, span)
    }

    /// For a language whose strings exist only to be printed, as `form` shows.
    pub(crate) fn misplaced_string<T>(&mut self, span: Span, form: &'static str) -> Option<T> {
        self.report(Problem::MisplacedString {}, span).help(Hint::Form { form });
        None
    }

    /// Reports an error that needs no help, and gives up on what was being checked.
    pub(crate) fn refuse<T>(&mut self, problem: Problem, span: Span) -> Option<T> {
        self.report(problem, span);
        None
    }

    pub(crate) fn is_damaged(&self, span: Span) -> bool {
        self.damage.covers(span)
    }

    /// Whether a damaged part holds this name.
    pub(crate) fn has_damaged(&self, name: &str) -> bool {
        self.damage.first_mention(name).is_some()
    }

    /// Whether a part of the program may be missing, because a syntax error could not be repaired.
    pub(crate) fn has_syntax_errors(&self) -> bool {
        !self.damage.is_empty() || !self.is_parsed
    }

    pub(crate) fn type_name(&self, ty: &Type) -> String {
        crate::source::abbreviate(&(self.vocabulary.type_name)(ty))
    }
}
