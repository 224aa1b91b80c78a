//! What testing and grading found, and the ways of showing it.

mod data;
mod feedback;
mod junit;
mod terminal;

use std::time::Duration;

use super::cases::Case;
use super::judge::{CaseFailure, Complaint};
use crate::diagnostics::{Reason, Wording, catalogue};
use crate::shared::locale::Locale;

pub struct Results {
    pub rows: Vec<Row>,
    /// Those that every row ran; none if each program had its own.
    pub cases: Vec<Case>,
}

/// One program, or one student.
#[derive(Clone)]
pub struct Row {
    pub name: String,
    pub number: Option<String>,
    /// The student's file that was graded.
    pub file: Option<String>,
    /// Empty if there is an reason.
    pub results: Vec<CaseResult>,
    pub reason: Option<NotGraded>,
}

#[derive(Clone)]
pub struct CaseResult {
    name: String,
    weight: f64,
    complaints: Vec<Complaint>,
    time: Duration,
}

catalogue! {
    /// Why nothing could be graded.
    pub enum NotGraded {
        Interrupted {} => "not run, because of an interrupt", "no se ejecutó, por una interrupción";
        NoFiles {} => "the submission has no files", "la entrega no tiene archivos";
        OnlyEmpty { names: String } => "empty: {names}", "sin contenido: {names}";
        NoProgram { names: String } => "no program was found in: {names}", "no se encontró un programa en: {names}";
        SeveralPrograms { names: String } =>
            "more than one program: {names}; choose with `--file`", "más de un programa: {names}; elige con `--file`";
        IsALink { name: String } => "`{name}` is a symbolic link, which is not followed", "`{name}` es un enlace simbólico, y no se sigue";
        BadZip { name: String } =>
            "`{name}` is no zip that can be opened; it may be damaged or have a password",
            "`{name}` no es un zip que se pueda abrir; puede estar dañado o tener contraseña";
        TooLarge { mebibytes: u64, files: u64 } =>
            "it holds more than {mebibytes} MiB or {files} files", "contiene más de {mebibytes} MiB o de {files} archivos";
        Unreadable { reason: Reason } => "it cannot be read: {reason}", "no se puede leer: {reason}";
    }
}

impl From<std::io::Error> for NotGraded {
    fn from(error: std::io::Error) -> Self {
        Self::Unreadable { reason: error.into() }
    }
}

catalogue! {
    enum Heading {
        Failed {} => "FAIL", "FALLA";
        Scores {} => "Scores", "Puntuaciones";
        Student {} => "student", "estudiante";
        Number {} => "number", "número";
        File {} => "file", "archivo";
        Score {} => "score", "nota";
        Points {} => "points", "puntos";
        Cases {} => "cases", "casos";
        Note {} => "note", "observación";
        Unfinished { count: usize } => "Interrupted; programs not run: {count}", "Interrumpido; programas sin ejecutar: {count}";
        Summary { students: usize, ungraded: usize } =>
            "students: {students}; not graded: {ungraded}", "estudiantes: {students}; sin calificar: {ungraded}";
        NotGraded {} => "Not graded", "Sin calificar";
        Passes {} => "passes", "pasa";
        Fails {} => "fails", "falla";
        Case { name: String } => "Case {name}", "Caso {name}";
        Hidden {} => "This case is hidden.", "Este caso está oculto.";
        Input {} => "Input", "Entrada";
        Worth { points: String, total: String } => "points: {points} of {total}", "puntos: {points} de {total}";
    }
}

impl Row {
    pub fn named(name: String) -> Self {
        Self { name, number: None, file: None, results: Vec::new(), reason: None }
    }

    /// Nothing stands for an interrupt.
    pub fn with(self, results: Option<Vec<CaseResult>>) -> Self {
        Self {
            reason: results.is_none().then_some(NotGraded::Interrupted {}),
            results: results.unwrap_or_default(),
            ..self
        }
    }

    fn failures(&self) -> impl Iterator<Item = &CaseResult> {
        self.results.iter().filter(|case| !case.has_passed())
    }

    fn points(&self) -> f64 {
        self.results.iter().map(CaseResult::points).sum()
    }

    fn total(&self) -> f64 {
        self.results.iter().map(|case| case.weight).sum()
    }

    /// Out of 100, to two decimals. A row that was not graded has none, which is not a zero.
    fn score(&self) -> Option<f64> {
        (self.total() > 0.0).then(|| rounded(100.0 * self.points() / self.total()))
    }

    /// The reason, or what went wrong first.
    fn note(&self, locale: Locale) -> String {
        let Some(first) = self.failures().next() else {
            return self.reason.as_ref().map(|reason| reason.word(locale)).unwrap_or_default();
        };
        let reproaches = first.complaints.iter().map(|complaint| &complaint.failure);
        let told = reproaches.enumerate().filter(|&(position, failure)| {
            position == 0 || (matches!(failure, CaseFailure::WouldPass { .. }) && position == 1)
        });
        // The key to a diff means nothing without the diff.
        let texts: Vec<String> = told
            .map(|(_, failure)| {
                failure
                    .word(locale)
                    .split(" (- ")
                    .next()
                    .unwrap_or_default()
                    .trim_end_matches(':')
                    .into()
            })
            .collect();
        match first.complaints[0].failure {
            CaseFailure::DoesNotCompile {} => texts.join("; "),
            _ => format!("{}: {}", first.name.word(locale), texts.join("; ")),
        }
    }
}

fn rounded(value: f64) -> f64 {
    // Adding zero turns the negative zero of an empty sum into zero.
    (value * 100.0).round() / 100.0 + 0.0
}

impl CaseResult {
    pub fn new(case: &Case, complaints: Vec<Complaint>, time: Duration) -> Self {
        Self { name: case.name.clone(), weight: case.weight, complaints, time }
    }

    fn has_passed(&self) -> bool {
        self.complaints.is_empty()
    }

    fn points(&self) -> f64 {
        if self.has_passed() { self.weight } else { 0.0 }
    }

    fn explanation(&self, locale: Locale) -> String {
        let each = |complaint: &Complaint| {
            format!("{}\n{}", complaint.failure.word(locale), complaint.details)
        };
        self.complaints.iter().map(each).collect()
    }
}

impl Results {
    pub fn all_passed(&self) -> bool {
        self.rows.iter().all(|row| row.reason.is_none() && row.failures().next().is_none())
    }
}
