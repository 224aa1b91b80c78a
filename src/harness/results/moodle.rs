//! The results for Moodle: its worksheet filled in, and the feedback pages as it takes them.

use std::io::{Cursor, Write};

use html_escape::encode_text;
use zip::write::SimpleFileOptions;

use super::{Heading, Notice, Results, Row, rounded};
use crate::diagnostics::Wording;
use crate::harness::campus::layout::Layout;
use crate::harness::campus::worksheet::{Column, Worksheet};
use crate::shared::locale::Locale;

/// Starts aula's part of a comment, so that a second run replaces it.
const SIGNATURE: &str = "aula: ";

impl Results {
    /// For each participant, the rows that are theirs.
    fn rows_by_participant(&self, sheet: &Worksheet) -> Vec<Vec<&Row>> {
        let mut rows = vec![Vec::new(); sheet.participants.len()];
        for (row, owners) in self.rows.iter().zip(sheet.owners(&self.rows)) {
            for owner in owners {
                rows[owner].push(row);
            }
        }
        rows
    }

    /// In UTF-8 with commas, which is what Moodle's upload takes by default.
    pub fn to_worksheet(&self, sheet: &Worksheet) -> (Vec<u8>, Vec<Notice>) {
        let grade_column = sheet.position(&Column::Grade {}).expect("reading it requires one");
        let mut writer =
            csv::WriterBuilder::new().flexible(true).from_writer(Vec::from("\u{feff}"));
        writer.write_record(&sheet.headings).expect("memory can be written to");
        let mut filled = 0;
        let [mut absent, mut ungraded, mut repeated, mut replaced] = [const { Vec::new() }; 4];
        for (participant, rows) in sheet.participants.iter().zip(self.rows_by_participant(sheet)) {
            let mut cells = participant.cells.clone();
            match rows[..] {
                [] => absent.push(participant.title()),
                [row] if row.score().is_some() => {
                    let grade = grade(row, participant.maximum);
                    let earlier = cells[grade_column].trim().replace(',', ".");
                    if !earlier.is_empty() && earlier.parse() != Ok(grade) {
                        replaced.push(format!("{}: {}", participant.title(), cells[grade_column]));
                    }
                    let separator = sheet.decimal_separator.to_string();
                    cells[grade_column] = format!("{grade:.2}").replace('.', &separator);
                    if let Some(column) = sheet.position(&Column::Comments {}) {
                        cells[column] = comment(&cells[column], row, sheet.locale);
                    }
                    filled += 1;
                }
                [_] => ungraded.push(participant.title()),
                _ => repeated.push(participant.title()),
            }
            writer.write_record(&cells).expect("memory can be written to");
        }
        let owners = sheet.owners(&self.rows);
        let strangers = self.rows.iter().zip(owners).filter(|(_, owners)| owners.is_empty());
        let mut notices = vec![Notice::Filled { filled, participants: sheet.participants.len() }];
        let mut list = |names: Vec<String>, notice: fn(String) -> Notice| {
            if !names.is_empty() {
                notices.push(notice(names.join("; ")));
            }
        };
        list(absent, |names| Notice::HandedInNothing { names });
        list(strangers.map(|(row, _)| row.title()).collect(), |names| Notice::NotOnSheet { names });
        list(ungraded, |names| Notice::LeftToTeacher { names });
        list(repeated, |names| Notice::SeveralSubmissions { names });
        list(replaced, |names| Notice::GradesReplaced { names });
        if sheet.is_separator_inferred {
            notices.push(Notice::SeparatorInferred { separator: sheet.decimal_separator.into() });
        }
        (writer.into_inner().expect("memory can be written to"), notices)
    }

    /// Moodle gives each file to the participant whose number is in its path.
    pub fn to_feedback_zip(
        &self,
        sheet: Option<&Worksheet>,
        locale: Locale,
    ) -> (Vec<u8>, Vec<Notice>) {
        let mut recipients: Vec<Vec<(&str, &str)>> = vec![Vec::new(); self.rows.len()];
        let mut notices = Vec::new();
        if let Some(sheet) = sheet {
            for (recipients, owners) in recipients.iter_mut().zip(sheet.owners(&self.rows)) {
                let participants = owners.into_iter().map(|owner| &sheet.participants[owner]);
                recipients.extend(participants.map(|each| (&*each.name, &*each.id)));
            }
        } else if self.layout == Layout::Moodle {
            for (recipients, row) in recipients.iter_mut().zip(&self.rows) {
                recipients.extend(row.number.as_deref().map(|number| (&*row.name, number)));
            }
            notices.push(Notice::GroupsNeedSheet {});
        }
        let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
        let mut unaddressed = Vec::new();
        for ((file, page), recipients) in self.to_feedback(locale).into_iter().zip(recipients) {
            let mut paths: Vec<String> =
                recipients.iter().map(|(name, id)| upload_path(name, id)).collect();
            if paths.is_empty() {
                unaddressed.push(file.clone());
                // With no `_`, Moodle takes it for nobody's.
                paths.push(file.replace('_', "-"));
            }
            for path in paths {
                // It fails for a path that is taken: of two submissions, the first's page stays.
                if archive.start_file(path, SimpleFileOptions::default()).is_ok() {
                    archive.write_all(page.as_bytes()).expect("memory can be written to");
                }
            }
        }
        if !unaddressed.is_empty() {
            notices.push(Notice::NoRecipient { names: unaddressed.join("; ") });
        }
        (archive.finish().expect("memory can be written to").into_inner(), notices)
    }
}

/// Moodle splits the path at each `_`, so the name may hold none.
fn upload_path(name: &str, id: &str) -> String {
    let is_special = |c: char| c.is_control() || "_/\\:".contains(c);
    let name: String = name.replace(is_special, " ").chars().take(60).collect();
    let name = if name.trim().is_empty() { "-" } else { name.trim() };
    format!("{name}_{id}_assignsubmission_file_/aula.html")
}

/// Rounding never passes the maximum, since Moodle would skip such a grade.
fn grade(row: &Row, maximum: f64) -> f64 {
    let grade = rounded(maximum * row.points() / row.total());
    if grade > maximum { rounded(grade - 0.01) } else { grade }
}

/// What the teacher has written stays. Moodle shows the comment as HTML.
fn comment(earlier: &str, row: &Row, locale: Locale) -> String {
    let own = earlier.split(SIGNATURE).next().unwrap_or_default().trim_end();
    let [points, total] = [row.points(), row.total()].map(|value| rounded(value).to_string());
    let mut text = Heading::Worth { points, total }.word(locale);
    if row.does_not_compile() {
        text += &format!("; {}", row.note(locale));
    } else if row.failures().next().is_some() {
        let names =
            crate::harness::campus::names::listed(row.failures().map(|case| case.name.clone()));
        text += &format!("; {}", Heading::FailedCases { names }.word(locale));
    }
    let separator = if own.is_empty() { "" } else { " " };
    format!("{own}{separator}{SIGNATURE}{}", encode_text(&text))
}
