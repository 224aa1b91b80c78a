//! Showing the results: for people, and as JUnit XML.

use std::fmt::Write;
use std::time::Duration;

use html_escape::{encode_double_quoted_attribute as attribute, encode_text};

use super::judge::Complaint;
use crate::diagnostics::{Wording, catalogue};
use crate::shared::locale::Locale;

catalogue! {
    enum Heading {
        Failed {} => "FAIL", "FALLA";
        Scores {} => "Scores", "Puntuaciones";
    }
}

pub struct Results {
    pub programs: Vec<ProgramResult>,
    /// Whether all programs ran the same cases, and so have scores.
    pub is_graded: bool,
}

pub struct ProgramResult {
    pub path: String,
    pub cases: Vec<CaseResult>,
}

pub struct CaseResult {
    pub name: String,
    pub complaints: Vec<Complaint>,
    pub time: Duration,
}

impl ProgramResult {
    fn failures(&self) -> impl Iterator<Item = &CaseResult> {
        self.cases.iter().filter(|case| !case.complaints.is_empty())
    }
}

impl CaseResult {
    fn explanation(&self, locale: Locale) -> String {
        self.complaints
            .iter()
            .map(|complaint| format!("{}\n{}", complaint.reproach.word(locale), complaint.details))
            .collect()
    }
}

impl Results {
    fn totals(&self) -> (usize, usize) {
        (
            self.programs.iter().map(|program| program.cases.len()).sum(),
            self.programs.iter().flat_map(ProgramResult::failures).count(),
        )
    }

    pub fn all_passed(&self) -> bool {
        self.totals().1 == 0
    }

    pub fn to_text(&self, locale: Locale) -> String {
        let mut text = String::new();
        for program in &self.programs {
            // Cases that fail in the same way, as all do when the program does not compile, are shown once.
            let failures: Vec<(&str, String)> =
                program.failures().map(|case| (&*case.name, case.explanation(locale))).collect();
            for alike in failures.chunk_by(|a, b| a.1 == b.1) {
                let names: Vec<&str> = alike.iter().map(|&(name, _)| name).collect();
                let cases =
                    if self.is_graded { format!(" [{}]", names.join(", ")) } else { String::new() };
                _ = writeln!(
                    text,
                    "{} {}",
                    Heading::Failed {}.word(locale),
                    format!("{}{cases}", program.path).word(locale)
                );
                alike[0].1.lines().for_each(|line| _ = writeln!(text, "  {line}"));
                text.push('\n');
            }
        }
        if self.is_graded {
            _ = writeln!(text, "{}", Heading::Scores {}.word(locale));
            for program in &self.programs {
                let (total, width) = (program.cases.len(), program.cases.len().to_string().len());
                let passed = total - program.failures().count();
                _ = writeln!(
                    text,
                    "  {passed:width$}/{total}  {:3}%  {}",
                    100 * passed / total,
                    program.path.word(locale)
                );
            }
            text.push('\n');
        }
        // Scripts read this line, so it is the same in every locale.
        let (total, failed) = self.totals();
        text + &format!("{} passed, {failed} failed\n", total - failed)
    }

    pub fn to_junit(&self, locale: Locale) -> String {
        let quoted = |text: &String| {
            attribute(&text.word(locale).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")).into_owned()
        };
        let (total, failed) = self.totals();
        let mut xml = format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites tests=\"{total}\" failures=\"{failed}\">\n"
        );
        for program in &self.programs {
            let (path, failures) = (quoted(&program.path), program.failures().count());
            _ = writeln!(
                xml,
                "  <testsuite name=\"{path}\" tests=\"{}\" failures=\"{failures}\">",
                program.cases.len()
            );
            for case in &program.cases {
                _ = write!(
                    xml,
                    "    <testcase classname=\"{path}\" name=\"{}\" time=\"{:.3}\">",
                    quoted(&case.name),
                    case.time.as_secs_f64()
                );
                if let Some(first) = case.complaints.first() {
                    _ = write!(
                        xml,
                        "<failure message=\"{}\">{}</failure>",
                        quoted(&first.reproach.word(locale)),
                        encode_text(&case.explanation(locale))
                    );
                }
                xml += "</testcase>\n";
            }
            xml += "  </testsuite>\n";
        }
        xml + "</testsuites>\n"
    }
}
