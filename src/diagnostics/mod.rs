//! Errors and warnings as data, their wording, and the ways of showing them.

mod catalogue;
mod hints;
mod html;
mod phrases;
mod problems;
mod report;
mod terminal;

pub use catalogue::Wording;
pub(crate) use catalogue::catalogue;
pub use hints::Hint;
pub use phrases::{Label, Phrase, Reason};
pub use problems::Problem;
pub use report::{Entry, Report};
pub use terminal::render;

use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub problem: Problem,
    pub severity: Severity,
    pub span: Span,
    /// Another place that explains this one.
    pub related: Option<(Span, Hint)>,
    pub help: Option<Hint>,
    pub fix: Option<Fix>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    Lexical,
    Syntactic,
    Semantic,
    RunTime,
    General,
}

/// An edit that an editor can apply.
#[derive(Clone, Debug)]
pub struct Fix {
    pub span: Span,
    pub replacement: String,
}

impl Diagnostic {
    pub fn new(problem: Problem, span: Span) -> Self {
        let severity =
            if problem.code().starts_with('W') { Severity::Warning } else { Severity::Error };
        Self { problem, severity, span, related: None, help: None, fix: None }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The hundreds of a code tell its kind.
    pub fn kind(&self) -> Kind {
        match &self.problem.code()[1..3] {
            "00" => Kind::Lexical,
            "01" => Kind::Syntactic,
            "02" => Kind::Semantic,
            _ => Kind::General,
        }
    }

    pub fn related(&mut self, span: Span, note: Hint) -> &mut Self {
        self.related = Some((span, note));
        self
    }

    pub fn help(&mut self, hint: Hint) -> &mut Self {
        self.help = Some(hint);
        self
    }

    pub fn fix(&mut self, span: Span, replacement: impl Into<String>) -> &mut Self {
        self.fix = Some(Fix { span, replacement: replacement.into() });
        self
    }

    pub fn suggest(&mut self, span: Span, name: &str) -> &mut Self {
        self.help(Hint::DidYouMean { name: name.into() }).fix(span, name)
    }

    pub fn replace(&mut self, span: Span, replacement: &'static str) -> &mut Self {
        self.help(Hint::Write { replacement }).fix(span, replacement)
    }

    pub fn insert(&mut self, after: Span, token: &'static str) -> &mut Self {
        self.help(Hint::Add { token }).fix(after.at_end(), token)
    }

    pub fn remove(&mut self, span: Span, token: &'static str) -> &mut Self {
        self.help(Hint::Remove { token }).fix(span, "")
    }
}

/// The diagnostics of one compilation.
#[derive(Debug, Default)]
pub struct Diagnostics(pub Vec<Diagnostic>);

impl Diagnostics {
    /// Adds a diagnostic, and returns it so that help can be attached.
    pub fn report(&mut self, problem: Problem, span: Span) -> &mut Diagnostic {
        self.0.push_mut(Diagnostic::new(problem, span))
    }

    pub fn has_errors(&self) -> bool {
        self.0.iter().any(Diagnostic::is_error)
    }

    /// Whether hints that take a search are still worth it: nobody reads the thousandth error.
    pub fn are_few(&self) -> bool {
        self.0.len() < 200
    }
}
