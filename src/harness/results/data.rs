//! The results for other programs: CSV and JSON.

use serde_json::json;

use super::{CaseResult, Heading, Results, Row, rounded};
use crate::diagnostics::Wording;
use crate::escape::spreadsheet;
use crate::shared::locale::Locale;

impl Results {
    pub fn to_csv(&self, locale: Locale) -> Vec<u8> {
        let word = |heading: Heading| heading.word(locale);
        let first = [
            Heading::Student {},
            Heading::Number {},
            Heading::File {},
            Heading::Score {},
            Heading::Points {},
        ]
        .map(word);
        let names = self.cases.iter().map(|case| spreadsheet::text(&case.name));
        let headings = first.into_iter().chain(names).chain([word(Heading::Note {})]).collect();
        let record = |row: &Row| {
            let texts = [Some(&row.name), row.number.as_ref(), row.file.as_ref()]
                .map(|text| spreadsheet::text(text.map_or("", |text| text)));
            let totals = [row.score(), row.score().map(|_| row.points())];
            let each = (0..self.cases.len())
                .map(|position| row.results.get(position).map(CaseResult::points));
            let numbers = totals
                .into_iter()
                .chain(each)
                .map(|value| value.map(|value| rounded(value).to_string()).unwrap_or_default());
            texts.into_iter().chain(numbers).chain([spreadsheet::text(&row.note(locale))]).collect()
        };
        spreadsheet::csv([headings].into_iter().chain(self.rows.iter().map(record)))
    }

    pub fn to_json(&self, locale: Locale) -> String {
        let result = |case: &CaseResult| {
            json!({
                "name": case.name, "passed": case.has_passed(), "points": case.points(), "seconds": case.time.as_secs_f64(),
                "explanation": (!case.has_passed()).then(|| case.explanation(locale)),
            })
        };
        let student = |row: &Row| {
            json!({
                "name": row.name, "number": row.number, "file": row.file,
                "score": row.score(), "points": row.score().map(|_| rounded(row.points())),
                "reason": row.reason.as_ref().map(|reason| reason.word(locale)),
                "cases": row.results.iter().map(result).collect::<Vec<_>>(),
            })
        };
        let cases = self.cases.iter().map(
            |case| json!({ "name": case.name, "weight": case.weight, "hidden": case.is_hidden }),
        );
        format!(
            "{:#}\n",
            json!({ "cases": cases.collect::<Vec<_>>(), "students": self.rows.iter().map(student).collect::<Vec<_>>() })
        )
    }
}
