//! The results for other programs: CSV and JSON.

use clap::ValueEnum;
use serde_json::json;

use super::{CaseResult, Results, Row, rounded};
use crate::diagnostics::Wording;
use crate::escape::spreadsheet;
use crate::shared::locale::Locale;

impl Results {
    pub fn to_csv(&self, locale: Locale) -> Vec<u8> {
        let headings = self.headings(locale).iter().map(|text| spreadsheet::text(text)).collect();
        let record = |row: &Row| {
            let mut cells = Vec::from(row.texts().map(spreadsheet::text));
            for number in self.numbers(row) {
                cells.push(number.map(|number| number.to_string()).unwrap_or_default());
            }
            cells.push(spreadsheet::text(&row.note(locale)));
            cells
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
                "remarks": row.remarks.iter().map(|remark| remark.word(locale)).collect::<Vec<_>>(),
                "cases": row.results.iter().map(result).collect::<Vec<_>>(),
            })
        };
        let cases = self.cases.iter().zip(self.pass_rates()).map(|(case, rate)| {
            json!({
                "name": case.name, "weight": case.weight, "hidden": case.is_hidden,
                "passed": rate.passed, "pass_rate": rate.percent(),
            })
        });
        let whole = json!({
            "layout": self.layout.to_possible_value().map(|value| value.get_name().to_owned()),
            "notices": self.notices.iter().map(|notice| notice.word(locale)).collect::<Vec<_>>(),
            "cases": cases.collect::<Vec<_>>(),
            "students": self.rows.iter().map(student).collect::<Vec<_>>(),
        });
        format!("{whole:#}\n")
    }
}
