//! The results as JUnit XML.

use html_escape::{encode_double_quoted_attribute, encode_text};

use super::{CaseResult, Results, Row};
use crate::diagnostics::Wording;
use crate::shared::locale::Locale;

impl Results {
    pub fn to_junit(&self, locale: Locale) -> String {
        let quoted = |text: &String| {
            encode_double_quoted_attribute(
                &text.word(locale).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}"),
            )
            .into_owned()
        };
        let suite = |row: &Row| {
            let name = quoted(&row.title());
            let case = |case: &CaseResult| {
                let failure = case.complaints.first().map(|first| {
                    format!(
                        "<failure message=\"{}\">{}</failure>",
                        quoted(&first.failure.word(locale)),
                        encode_text(&case.explanation(locale))
                    )
                });
                format!(
                    "    <testcase classname=\"{name}\" name=\"{}\" time=\"{:.3}\">{}</testcase>\n",
                    quoted(&case.name),
                    case.time.as_secs_f64(),
                    failure.unwrap_or_default()
                )
            };
            let reason = row.reason.iter().map(|reason| {
                format!("    <testcase classname=\"{name}\" name=\"submission\"><error message=\"{}\"/></testcase>\n", quoted(&reason.word(locale)))
            });
            let cases: String = row.results.iter().map(case).chain(reason).collect();
            format!(
                "  <testsuite name=\"{name}\" {}>\n{cases}  </testsuite>\n",
                counts(std::slice::from_ref(row))
            )
        };
        let suites: String = self.rows.iter().map(suite).collect();
        format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {}>\n{suites}</testsuites>\n",
            counts(&self.rows)
        )
    }
}

fn counts(rows: &[Row]) -> String {
    let errors = rows.iter().filter(|row| row.reason.is_some()).count();
    let tests = errors + rows.iter().map(|row| row.results.len()).sum::<usize>();
    format!(
        "tests=\"{tests}\" failures=\"{}\" errors=\"{errors}\"",
        rows.iter().flat_map(Row::failures).count()
    )
}
