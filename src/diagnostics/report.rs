//! The error report: diagnostics worded and placed, ready for JSON or HTML.

use std::path::Path;

use serde::Serialize;

use super::{Confidence, Diagnostic, Fix, Hint, Kind, Severity, Wording};
use crate::host::Host;
use crate::shared::locale::Locale;
use crate::source::{Edit, FileId, Position, Sources, Span};

#[derive(Debug, Serialize)]
pub struct Report {
    /// Local date and time, in RFC 3339.
    pub created: String,
    pub errors: usize,
    pub warnings: usize,
    pub diagnostics: Vec<Entry>,
}

impl Report {
    pub fn new(diagnostics: Vec<Entry>, host: &dyn Host) -> Self {
        let errors = diagnostics.iter().filter(|entry| entry.severity == Severity::Error).count();
        Self { created: host.now(), errors, warnings: diagnostics.len() - errors, diagnostics }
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
    #[serde(flatten)]
    pub place: Place,
    pub source_line: String,
    pub fixes: Vec<WordedFix>,
    /// Other places that explain it; for a run-time error, the calls that led to it.
    pub notes: Vec<Note>,
    /// The bytes of `source_line` that the entry is about.
    #[serde(skip)]
    pub marked: std::ops::Range<usize>,
}

#[derive(Debug, Serialize)]
pub struct WordedFix {
    title: String,
    confidence: Confidence,
    edits: Vec<PlacedEdit>,
}

#[derive(Debug, Serialize)]
struct PlacedEdit {
    #[serde(flatten)]
    place: Place,
    text: String,
}

#[derive(Debug, Serialize)]
pub struct Note {
    pub message: String,
    #[serde(flatten)]
    pub place: Place,
}

/// The end is exclusive.
#[derive(Debug, Serialize)]
pub struct Place {
    pub file: String,
    pub line: u32,
    pub column: u32,
    end_line: u32,
    end_column: u32,
}

impl Place {
    fn of(span: Span, sources: &Sources) -> Self {
        let file = sources.file(span.file);
        let start = file.position(span.start);
        let end = file.position(span.end);
        Self {
            file: file.name.clone(),
            line: start.line,
            column: start.column,
            end_line: end.line,
            end_column: end.column,
        }
    }
}

impl Entry {
    pub fn new(diagnostic: &Diagnostic, sources: &Sources, locale: Locale) -> Self {
        let message = diagnostic.problem.word(locale);
        let placed = |edit: &Edit| PlacedEdit {
            place: Place::of(edit.span, sources),
            text: edit.text.clone(),
        };
        let worded = |fix: &Fix| WordedFix {
            title: fix.title.word(locale),
            confidence: fix.confidence,
            edits: fix.edits.iter().map(placed).collect(),
        };
        let note = |(span, hint): &(Span, Hint)| Note {
            message: hint.word(locale),
            place: Place::of(*span, sources),
        };
        Self {
            fixes: diagnostic.fixes.iter().map(worded).collect(),
            notes: diagnostic.related.iter().map(note).collect(),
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

    /// Reads what a running program left in its journal; see `Stream::Journal`.
    pub fn from_journal(journal: &str, sources: &Sources) -> Vec<Self> {
        let fields: Vec<&str> = journal.split('\0').collect();
        let mut entries: Vec<Self> = Vec::new();
        for [role, name, line, column, width, text] in fields.as_chunks().0 {
            let Some(span) = span_at(sources, name, [line, column, width]) else { continue };
            let text = text.to_string();
            let place = Place::of(span, sources);
            match (*role, entries.last_mut()) {
                ("help", Some(entry)) => entry.help = Some(text),
                ("note", Some(entry)) => entry.notes.push(Note { message: text, place }),
                ("error", _) => {
                    entries.push(Self::at(span, sources, Severity::Error, Kind::RunTime, text))
                }
                _ => entries.push(Self::at(span, sources, Severity::Warning, Kind::General, text)),
            }
        }
        entries
    }

    fn at(span: Span, sources: &Sources, severity: Severity, kind: Kind, message: String) -> Self {
        let file = sources.file(span.file);
        let excerpt = file.excerpt(span.start);
        Self {
            severity,
            kind,
            code: None,
            message,
            help: None,
            place: Place::of(span, sources),
            fixes: Vec::new(),
            notes: Vec::new(),
            marked: span.range().start - excerpt.start
                ..span.range().end.min(excerpt.end) - excerpt.start,
            source_line: file.text[excerpt].into(),
        }
    }
}

fn span_at(sources: &Sources, name: &str, numbers: [&str; 3]) -> Option<Span> {
    let id = FileId(sources.files().iter().position(|file| file.name == name)? as u32);
    let [Ok(line), Ok(column), Ok(width)] = numbers.map(str::parse::<u32>) else { return None };
    let offset = |column| sources.file(id).offset(Position { line, column }) as usize;
    Some(Span::new(id, offset(column)..offset(column + width.max(1))))
}
