//! What testing and grading found, and the ways of showing it.

mod data;
mod feedback;
mod junit;
mod moodle;
mod terminal;
mod words;
mod workbook;

use std::time::Duration;

pub use terminal::said;
pub use words::{NotGraded, Notice, Remark};

use super::campus::layout::Layout;
use super::cases::Case;
use super::judge::{CaseFailure, Complaint};
use crate::diagnostics::Wording;
use crate::shared::locale::Locale;
use words::Heading;

pub struct Results {
    pub rows: Vec<Row>,
    /// Those that every row ran; none if each program had its own.
    pub cases: Vec<Case>,
    pub layout: Layout,
    pub notices: Vec<Notice>,
}

/// Of one case, among the rows that have a score.
struct PassRate {
    passed: usize,
    graded: usize,
}

/// One program, or one student.
#[derive(Clone)]
pub struct Row {
    pub name: String,
    pub number: Option<String>,
    /// The student's file that was graded.
    pub file: Option<String>,
    pub remarks: Vec<Remark>,
    /// Empty if there is a reason.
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

impl Row {
    pub fn named(name: String) -> Self {
        Self {
            name,
            number: None,
            file: None,
            remarks: Vec::new(),
            results: Vec::new(),
            reason: None,
        }
    }

    pub fn with(self, results: Result<Vec<CaseResult>, NotGraded>) -> Self {
        match results {
            Ok(results) => Self { results, ..self },
            Err(reason) => Self { reason: Some(reason), ..self },
        }
    }

    /// The name, with the number if there is one.
    fn title(&self) -> String {
        self.number.as_ref().map_or(self.name.clone(), |number| format!("{} ({number})", self.name))
    }

    /// The name, the number and the file.
    fn texts(&self) -> [&str; 3] {
        [
            &self.name,
            self.number.as_deref().unwrap_or_default(),
            self.file.as_deref().unwrap_or_default(),
        ]
    }

    /// Whether no case ran. Cases with constants of their own are built apart.
    fn does_not_compile(&self) -> bool {
        let is_unbuilt =
            |case: &CaseResult| case.complaints[0].failure == CaseFailure::DoesNotCompile {};
        self.failures().next().is_some() && self.failures().all(is_unbuilt)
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

    /// The reason or what went wrong first, and the remarks.
    fn note(&self, locale: Locale) -> String {
        let mut notes = Vec::from_iter(self.reason.as_ref().map(|reason| reason.word(locale)));
        notes.extend(self.failures().next().map(|first| first.summary(locale)));
        notes.extend(self.remarks.iter().map(|remark| remark.word(locale)));
        notes.join("; ")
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

    pub fn has_passed(&self) -> bool {
        self.complaints.is_empty()
    }

    fn points(&self) -> f64 {
        if self.has_passed() { self.weight } else { 0.0 }
    }

    pub fn fail(&mut self, complaint: Complaint) {
        self.complaints.push(complaint);
    }

    /// Of a case that has failed, in one line.
    fn summary(&self, locale: Locale) -> String {
        let first = &self.complaints[0].failure;
        // The key to a diff means nothing without the diff.
        let whole = first.word(locale);
        let mut text =
            whole.split(" (- ").next().unwrap_or_default().trim_end_matches(':').to_owned();
        if let Some(Complaint { failure: hint @ CaseFailure::WouldPass { .. }, .. }) =
            self.complaints.get(1)
        {
            text += &format!("; {}", hint.word(locale));
        }
        match first {
            CaseFailure::DoesNotCompile {} => text,
            _ => format!("{}: {text}", self.name.word(locale)),
        }
    }

    fn explanation(&self, locale: Locale) -> String {
        let each = |complaint: &Complaint| {
            format!("{}\n{}", complaint.failure.word(locale), complaint.details)
        };
        self.complaints.iter().map(each).collect()
    }
}

impl PassRate {
    fn percent(&self) -> Option<f64> {
        (self.graded > 0).then(|| rounded(100.0 * self.passed as f64 / self.graded as f64))
    }
}

impl Results {
    fn pass_rates(&self) -> Vec<PassRate> {
        let rate = |position: usize| {
            let results: Vec<_> =
                self.rows.iter().filter_map(|row| row.results.get(position)).collect();
            PassRate {
                passed: results.iter().filter(|result| result.has_passed()).count(),
                graded: results.len(),
            }
        };
        (0..self.cases.len()).map(rate).collect()
    }

    /// Of a spreadsheet.
    fn headings(&self, locale: Locale) -> Vec<String> {
        let first = [
            Heading::Student {},
            Heading::Number {},
            Heading::File {},
            Heading::Score {},
            Heading::Points {},
        ];
        let mut headings = Vec::from(first.map(|heading| heading.word(locale)));
        headings.extend(self.cases.iter().map(|case| case.name.clone()));
        headings.push(Heading::Note {}.word(locale));
        headings
    }

    /// A row's score, its points, and those of each case.
    fn numbers(&self, row: &Row) -> Vec<Option<f64>> {
        let mut numbers = vec![row.score(), row.score().map(|_| rounded(row.points()))];
        for position in 0..self.cases.len() {
            numbers.push(row.results.get(position).map(|result| rounded(result.points())));
        }
        numbers
    }
    pub fn all_passed(&self) -> bool {
        self.rows.iter().all(|row| row.reason.is_none() && row.failures().next().is_none())
    }
}
