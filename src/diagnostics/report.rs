//! The error report: diagnostics worded and placed, ready for JSON or HTML.

use std::path::Path;

use serde::Serialize;

use super::{Diagnostic, Kind, Severity, Wording};
use crate::shared::locale::Locale;
use crate::source::{FileId, Position, Sources, Span};

#[derive(Debug, Serialize)]
pub struct Report {
    /// Local date and time, in RFC 3339.
    pub created: String,
    pub errors: usize,
    pub warnings: usize,
    pub diagnostics: Vec<Entry>,
}

impl Report {
    pub fn new(diagnostics: Vec<Entry>) -> Self {
        let errors = diagnostics.iter().filter(|entry| entry.severity == Severity::Error).count();
        let created = jiff::ZonedDateTime::now().strftime("%Y-%m-%dT%H:%M:%S%:z").to_string();
        Self { created, errors, warnings: diagnostics.len() - errors, diagnostics }
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("a report holds only strings and numbers") + "\n"
    }
}

#[derive(Debug, Serialize)]
pub struct Entry {
    pub severity: Severity,
    pub kind: Kind,
    pub code: Option<&'static str>,
    pub message: String,
    pub help: Option<String>,
    pub file: String,
    pub line: u32,
    pub column: u32,
    pub end_line: u32,
    pub end_column: u32,
    pub source_line: String,
    /// The bytes of `source_line` that the entry is about.
    #[serde(skip)]
    pub marked: std::ops::Range<usize>,
}

impl Entry {
    pub fn new(diagnostic: &Diagnostic, sources: &Sources, locale: Locale) -> Self {
        let message = diagnostic.problem.word(locale);
        Self {
            code: Some(diagnostic.problem.code()),
            help: diagnostic.help.as_ref().map(|hint| hint.word(locale)),
            ..Self::at(diagnostic.span, sources, diagnostic.severity, diagnostic.kind(), message)
        }
    }

    /// An error that kept a file from being checked at all.
    pub fn about_file(path: &Path, message: String) -> Self {
        let mut sources = Sources::default();
        let span = Span::new(sources.add(path, ""), 0..0);
        Self::at(span, &sources, Severity::Error, Kind::General, message)
    }

    /// Reads what a running program left in its journal; see `Settings::journal`.
    pub fn from_journal(journal: &str, sources: &Sources) -> Vec<Self> {
        let fields: Vec<&str> = journal.split('\0').collect();
        let entry = |[severity, name, line, column, message]: &[&str; 5]| {
            let file = FileId(sources.files().iter().position(|file| file.name == *name)? as u32);
            let position = Position { line: line.parse().ok()?, column: column.parse().ok()? };
            let start = sources.file(file).offset(position) as usize;
            let (severity, kind) = match *severity {
                "error" => (Severity::Error, Kind::RunTime),
                _ => (Severity::Warning, Kind::General),
            };
            let end = sources.file(file).text.ceil_char_boundary(start + 1);
            Some(Self::at(Span::new(file, start..end), sources, severity, kind, (*message).into()))
        };
        fields.as_chunks().0.iter().filter_map(entry).collect()
    }

    fn at(span: Span, sources: &Sources, severity: Severity, kind: Kind, message: String) -> Self {
        let file = sources.file(span.file);
        let (start, end) = (file.position(span.start), file.position(span.end));
        let excerpt = file.excerpt(span.start);
        Self {
            severity,
            kind,
            code: None,
            message,
            help: None,
            file: file.name.clone(),
            line: start.line,
            column: start.column,
            end_line: end.line,
            end_column: end.column,
            marked: span.range().start - excerpt.start
                ..span.range().end.min(excerpt.end) - excerpt.start,
            source_line: file.text[excerpt].into(),
        }
    }
}
