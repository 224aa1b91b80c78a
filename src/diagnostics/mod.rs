//! Errors and warnings as data, their wording, and the ways of showing them.

mod catalogue;
mod explain;
mod hints;
mod html;
mod phrases;
mod problems;
mod report;
mod terminal;

pub use catalogue::Wording;
pub(crate) use catalogue::catalogue;
pub use explain::explain;
pub use hints::Hint;
pub use html::page;
pub use phrases::{Label, Phrase, Reason};
pub use problems::Problem;
pub use report::{Entry, Report};
pub use terminal::render;

use crate::source::{Edit, Span};

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub problem: Problem,
    pub severity: Severity,
    pub span: Span,
    /// Other places that explain this one.
    pub related: Vec<(Span, Hint)>,
    pub help: Option<Hint>,
    /// Best first.
    pub fixes: Vec<Fix>,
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

#[derive(Clone, Debug)]
pub struct Fix {
    pub title: Hint,
    pub edits: Vec<Edit>,
    pub confidence: Confidence,
}

/// How far a fix can be trusted to be what was meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Confidence {
    /// One reading among others.
    Possible,
    /// The one likely reading, which an editor may put first.
    Preferred,
    /// Of a kind that has only one reading, so that `--fix` applies it. docs/cli.md lists the kinds.
    Automatic,
}

impl Diagnostic {
    pub fn new(problem: Problem, span: Span) -> Self {
        let severity =
            if problem.code().starts_with('E') { Severity::Error } else { Severity::Warning };
        Self { problem, severity, span, related: Vec::new(), help: None, fixes: Vec::new() }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// Advice is about code that is legal but surely not meant. `--strict` does not refuse it.
    pub fn is_advice(&self) -> bool {
        self.problem.code().starts_with('A')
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

    /// Whether it is about how the program is written, and not what it means.
    pub fn is_about_form(&self) -> bool {
        matches!(self.kind(), Kind::Lexical | Kind::Syntactic)
            || matches!(self.problem, Problem::UnknownType { .. })
    }

    pub fn related(&mut self, span: Span, note: Hint) -> &mut Self {
        self.related.push((span, note));
        self
    }

    pub fn help(&mut self, hint: Hint) -> &mut Self {
        self.help = Some(hint);
        self
    }

    pub fn with_help(self, hint: Hint) -> Self {
        Self { help: Some(hint), ..self }
    }

    pub fn fix(&mut self, span: Span, replacement: impl Into<String>) -> &mut Self {
        self.fix_by(vec![span.replaced_by(replacement)])
    }

    /// Its title is the help. A slip's fix is automatic, since the compiler already reads the text that way.
    pub fn fix_by(&mut self, edits: Vec<Edit>) -> &mut Self {
        let is_slip = !self.is_error() && !self.is_advice();
        let confidence = if is_slip { Confidence::Automatic } else { Confidence::Preferred };
        self.fixes.extend(self.help.clone().map(|title| Fix { title, edits, confidence }));
        self
    }

    pub fn with_confidence(&mut self, confidence: Confidence) -> &mut Self {
        for fix in &mut self.fixes {
            fix.confidence = confidence;
        }
        self
    }

    pub fn trust_at_most(&mut self, most: Confidence) {
        for fix in &mut self.fixes {
            fix.confidence = fix.confidence.min(most);
        }
    }

    /// Also drops help that only describes an edit.
    pub fn withdraw_fixes(&mut self) {
        use Hint::*;
        self.fixes.clear();
        self.help.take_if(|help| {
            matches!(
                help,
                Write { .. }
                    | Add { .. }
                    | AddExample { .. }
                    | Remove { .. }
                    | NewLine {}
                    | GuardSeparator {}
                    | Readings { .. }
            )
        });
    }

    /// Takes in more of the same mistake, which its fix must then mend too.
    pub fn absorb(&mut self, more: Self) {
        match (&mut self.fixes[..], &more.fixes[..]) {
            ([fix], [more]) => {
                fix.edits.extend_from_slice(&more.edits);
                fix.confidence = fix.confidence.min(more.confidence);
            }
            _ => self.withdraw_fixes(),
        }
    }

    pub fn suggest(&mut self, span: Span, name: &str) -> &mut Self {
        self.help(Hint::DidYouMean { name: name.into() }).fix(span, name)
    }

    pub fn replace(&mut self, span: Span, replacement: &str) -> &mut Self {
        self.help(Hint::Write { replacement: replacement.into() }).fix(span, replacement)
    }

    pub fn insert(&mut self, after: Span, token: &str) -> &mut Self {
        self.help(Hint::Add { token: token.into() }).fix(after.at_end(), token)
    }

    pub fn remove(&mut self, span: Span, token: &str) -> &mut Self {
        self.help(Hint::Remove { token: token.into() }).fix(span, "")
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
