//! A page for each student.

use std::collections::HashSet;

use html_escape::encode_text as escape;

use super::super::cases::Case;
use super::super::judge::{CaseFailure, Complaint};
use super::{CaseResult, Heading, Results, Row, rounded};
use crate::compare::diff::excerpt;
use crate::diagnostics::{self, Wording};
use crate::shared::locale::Locale;

impl Results {
    /// The name and the content of each page.
    pub fn to_feedback(&self, locale: Locale) -> Vec<(String, String)> {
        let mut taken = HashSet::new();
        let page = |row: &Row| {
            let title = [Some(&row.name), row.number.as_ref()]
                .into_iter()
                .flatten()
                .cloned()
                .collect::<Vec<_>>()
                .join("_");
            let safe: String =
                title.chars().take(60).map(|c| if c.is_alphanumeric() { c } else { '_' }).collect();
            let mut names =
                [safe.clone()].into_iter().chain((2..).map(|number| format!("{safe}_{number}")));
            let name = names
                .find(|name| taken.insert(name.to_lowercase()))
                .expect("there is no last number");
            (name + ".html", diagnostics::page(&row.name, &self.content(row, locale), locale))
        };
        self.rows.iter().map(page).collect()
    }

    fn content(&self, row: &Row, locale: Locale) -> String {
        if let Some(reason) = &row.reason {
            return format!(
                "<h2>{}</h2>\n<p>{}</p>",
                Heading::NotGraded {}.word(locale),
                escape(&reason.word(locale))
            );
        }
        let [points, total] = [row.points(), row.total()].map(|value| rounded(value).to_string());
        let file = row.file.as_ref().map(|file| format!(" · {}", escape(file))).unwrap_or_default();
        let summary = format!(
            "<p class=\"summary\"><b>{}%</b> · {}{file}</p>\n",
            row.score().unwrap_or(0.0),
            Heading::Worth { points, total }.word(locale)
        );
        // The compiler's messages are the same for all cases, but may show a hidden one's constants.
        let is_open =
            |(case, _): &(&Case, &CaseResult)| !case.is_hidden || case.constants.is_empty();
        let open = self.cases.iter().zip(&row.results).filter(is_open);
        match open.flat_map(|(_, result)| &result.complaints).next() {
            Some(errors) if row.does_not_compile() => summary + &complaint(errors, locale),
            _ => {
                summary
                    + &self
                        .cases
                        .iter()
                        .zip(&row.results)
                        .map(|(case, result)| section(case, result, locale))
                        .collect::<String>()
            }
        }
    }
}

fn section(case: &Case, result: &CaseResult, locale: Locale) -> String {
    let (class, verdict) = if result.has_passed() {
        ("clean", Heading::Passes {})
    } else {
        ("error kind", Heading::Fails {})
    };
    let title = Heading::Case { name: case.name.clone() }.word(locale);
    let heading = format!(
        "<h2>{}: <span class=\"{class}\">{}</span></h2>\n",
        escape(&title),
        verdict.word(locale)
    );
    if result.has_passed() {
        return heading;
    } else if case.is_hidden {
        return format!("{heading}<p class=\"note\">{}</p>\n", Heading::Hidden {}.word(locale));
    }
    let input = case.input.iter().flat_map(std::fs::read).map(|input| {
        let text = crate::source::decode(&input).map_or(input, String::into_bytes);
        format!(
            "<p class=\"note\">{}</p>\n<pre>{}</pre>\n",
            Heading::Input {}.word(locale),
            escape(&excerpt(&text))
        )
    });
    // How the teacher could have compared is not the student's concern.
    let complaints = result
        .complaints
        .iter()
        .filter(|complaint| !matches!(complaint.failure, CaseFailure::WouldPass { .. }));
    heading + &input.chain(complaints.map(|found| complaint(found, locale))).collect::<String>()
}

fn complaint(Complaint { failure, details }: &Complaint, locale: Locale) -> String {
    let is_diff = details.starts_with("@@");
    let line = |line: &str| match line.chars().next() {
        Some('-') if is_diff => format!("<del>{}</del>\n", escape(line)),
        Some('+') if is_diff => format!("<ins>{}</ins>\n", escape(line)),
        _ => format!("{}\n", escape(line)),
    };
    let details = (!details.is_empty())
        .then(|| format!("<pre>{}</pre>\n", details.lines().map(line).collect::<String>()));
    format!("<p>{}</p>\n{}", escape(&failure.word(locale)), details.unwrap_or_default())
}
