//! The results on a terminal.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::{Heading, NotGraded, Notice, Results, Row, rounded};
use crate::diagnostics::Wording;
use crate::shared::locale::Locale;

impl Results {
    /// For `aula test`: every failure, and the totals.
    pub fn to_text(&self, locale: Locale) -> String {
        let mut text = said(&self.notices, locale);
        let finished = || self.rows.iter().filter(|row| row.reason.is_none());
        for row in finished() {
            // Cases that fail in the same way, as all do when the program does not compile, are shown once.
            let failures: Vec<(&str, String)> =
                row.failures().map(|case| (&*case.name, case.explanation(locale))).collect();
            for alike in failures.chunk_by(|a, b| a.1 == b.1) {
                let names: Vec<&str> = alike.iter().map(|&(name, _)| name).collect();
                let cases = if self.cases.is_empty() {
                    String::new()
                } else {
                    format!(" [{}]", names.join(", "))
                };
                _ = writeln!(
                    text,
                    "{} {}",
                    Heading::Failed {}.word(locale),
                    format!("{}{cases}", row.name).word(locale)
                );
                alike[0].1.lines().for_each(|line| _ = writeln!(text, "  {line}"));
                text.push('\n');
            }
        }
        if !self.cases.is_empty() {
            _ = writeln!(text, "{}", Heading::Scores {}.word(locale));
            let total = self.cases.len();
            let width = self.cases.len().to_string().len();
            for row in finished() {
                let passed = total - row.failures().count();
                let percent = row.score().unwrap_or(0.0).floor();
                _ = writeln!(
                    text,
                    "  {passed:width$}/{total}  {percent:3}%  {}",
                    row.name.word(locale)
                );
            }
            text.push('\n');
        }
        let mut count = 0;
        for row in &self.rows {
            match &row.reason {
                Some(NotGraded::Interrupted {}) => count += 1,
                Some(reason) => {
                    _ = writeln!(text, "{}: {}", row.name.word(locale), reason.word(locale))
                }
                None => {}
            }
        }
        if count > 0 {
            _ = writeln!(text, "{}", Heading::Unfinished { count }.word(locale));
        }
        // Scripts read this line, so it is the same in every locale.
        let failed = finished().flat_map(Row::failures).count();
        text + &format!(
            "{} passed, {failed} failed\n",
            finished().map(|row| row.results.len()).sum::<usize>() - failed
        )
    }

    /// For `aula grade`: a row for each student.
    pub fn to_table(&self, locale: Locale) -> String {
        let headings = [
            Heading::Student {},
            Heading::Number {},
            Heading::File {},
            Heading::Score {},
            Heading::Points {},
            Heading::Cases {},
            Heading::Note {},
        ];
        let cells = |row: &Row| {
            let marks = row.results.iter().map(|case| if case.has_passed() { '✓' } else { '✗' });
            let graded = |text: String| if row.reason.is_some() { "-".into() } else { text };
            [
                row.name.word(locale),
                row.number.clone().unwrap_or_default().word(locale),
                row.file.clone().unwrap_or_default().word(locale),
                graded(format!("{}%", row.score().unwrap_or(0.0))),
                graded(format!("{}/{}", rounded(row.points()), rounded(row.total()))),
                if self.cases.len() <= 40 { marks.collect() } else { String::new() },
                row.note(locale),
            ]
        };
        let lines: Vec<[String; 7]> = [headings.map(|heading| heading.word(locale))]
            .into_iter()
            .chain(self.rows.iter().map(cells))
            .collect();
        let is_used = |&column: &usize| lines[1..].iter().any(|line| !line[column].is_empty());
        let widths: Vec<(usize, usize)> = (0..7)
            .filter(is_used)
            .map(|column| {
                (column, lines.iter().map(|line| line[column].width()).max().unwrap_or(0))
            })
            .collect();
        let aligned = |line: &[String; 7]| {
            let padded = widths.iter().map(|&(column, width)| {
                let cell = &line[column];
                let padding = " ".repeat(width - line[column].width());
                if matches!(column, 3 | 4) {
                    format!("{padding}{cell}  ")
                } else {
                    format!("{cell}{padding}  ")
                }
            });
            padded.collect::<String>().trim_end().to_owned() + "\n"
        };
        let ungraded = self.rows.iter().filter(|row| row.reason.is_some()).count();
        let mut text: String = lines.iter().map(aligned).collect();
        _ = writeln!(
            text,
            "\n{}",
            Heading::Summary { students: self.rows.len(), ungraded }.word(locale)
        );
        text + &self.about_cases(locale) + &said(&self.notices, locale)
    }

    /// A case that everyone fails is usually the teacher's mistake.
    fn about_cases(&self, locale: Locale) -> String {
        let mut rates = Vec::new();
        let mut unpassed = Vec::new();
        for (case, rate) in self.cases.iter().zip(self.pass_rates()) {
            let Some(percent) = rate.percent() else { return String::new() };
            rates.push(format!("{}: {}%", case.name, percent.round()));
            if rate.passed == 0 && rate.graded > 1 {
                unpassed.push(&*case.name);
            }
        }
        let mut text = Heading::PassRates { rates: rates.join(", ") }.word(locale) + "\n";
        if !unpassed.is_empty() {
            text += &said(&[Notice::NobodyPasses { names: unpassed.join(", ") }], locale);
        }
        text
    }
}

/// A line for each.
pub fn said(notices: &[Notice], locale: Locale) -> String {
    notices.iter().map(|notice| notice.word(locale) + "\n").collect()
}
