//! Moodle's grading worksheet: reading it, and finding each submission's participants.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::diagnostics::{Wording, catalogue};
use crate::harness::results::Row;
use crate::pipeline::Failure;
use crate::shared::locale::Locale;
use crate::source::encoding;

catalogue! {
    /// The headings by which Moodle finds its columns.
    pub enum Column {
        Identifier {} => "Identifier", "Identificador";
        Name {} => "Full name", "Nombre completo";
        Group {} => "Group", "Grupo";
        Grade {} => "Grade", "Calificación";
        Maximum {} => "Maximum Grade", "Calificación máxima";
        Comments {} => "Feedback comments", "Comentarios de retroalimentación";
    }
}

pub struct Worksheet {
    pub locale: Locale,
    pub headings: Vec<String>,
    pub participants: Vec<Participant>,
    pub decimal_separator: char,
    /// Whether no number in the sheet shows it, so that it comes from the language and the delimiter.
    pub is_separator_inferred: bool,
}

pub struct Participant {
    pub cells: Vec<String>,
    pub id: String,
    /// Empty under anonymous marking.
    pub name: String,
    group: String,
    pub maximum: f64,
}

impl Worksheet {
    pub fn read(file: &Path) -> Result<Self, Failure> {
        let path = file.display().to_string();
        let bytes = std::fs::read(file).map_err(Failure::reading(file))?;
        let text = text_of(&bytes).ok_or(Failure::NotAWorksheet { path: path.clone() })?;
        let (locale, delimiter, mut records) =
            table_in(&text).ok_or(Failure::NotAWorksheet { path: path.clone() })?;
        let headings = records.remove(0);
        let mut sheet = Self {
            locale,
            headings,
            participants: Vec::new(),
            decimal_separator: '.',
            is_separator_inferred: false,
        };
        for column in [Column::Grade {}, Column::Maximum {}] {
            if sheet.position(&column).is_none() {
                return Err(Failure::NoSuchColumn { path, heading: column.word(locale) });
            }
        }
        for (cells, row) in records.into_iter().zip(2..) {
            let participant = sheet
                .participant(cells)
                .map_err(|value| Failure::BadWorksheetRow { path: path.clone(), row, value })?;
            sheet.participants.extend(participant);
        }
        sheet.find_separator(delimiter);
        Ok(sheet)
    }

    pub fn position(&self, column: &Column) -> Option<usize> {
        position(&self.headings, column, self.locale)
    }

    fn cell<'a>(&self, cells: &'a [String], column: Column) -> &'a str {
        self.position(&column)
            .and_then(|position| cells.get(position))
            .map_or("", |cell| cell.trim())
    }

    /// Gives nothing for a blank row, and fails with the cell that makes no sense.
    fn participant(&self, mut cells: Vec<String>) -> Result<Option<Participant>, String> {
        if cells.iter().all(|cell| cell.trim().is_empty()) {
            return Ok(None);
        }
        cells.resize(cells.len().max(self.headings.len()), String::new());
        let identifier = self.cell(&cells, Column::Identifier {});
        let id = &identifier[identifier.trim_end_matches(|c: char| c.is_ascii_digit()).len()..];
        if id.is_empty() {
            return Err(identifier.into());
        }
        let written = self.cell(&cells, Column::Maximum {});
        let maximum = written.replace(',', ".").parse().ok();
        let maximum =
            maximum.filter(|value: &f64| *value > 0.0 && value.is_finite()).ok_or(written)?;
        Ok(Some(Participant {
            id: id.into(),
            name: self.cell(&cells, Column::Name {}).into(),
            group: self.cell(&cells, Column::Group {}).into(),
            maximum,
            cells,
        }))
    }

    /// Excel drops the zeros of `100,00` only if it reads a comma as the site does, and it then
    /// separates cells by something else.
    fn find_separator(&mut self, delimiter: u8) {
        let shown_in = |column: Column| {
            let mut cells =
                self.participants.iter().map(|each| self.cell(&each.cells, column.clone()));
            cells.find_map(|cell| cell.chars().find(|c| matches!(c, ',' | '.')))
        };
        let shown = shown_in(Column::Maximum {}).or(shown_in(Column::Grade {}));
        let may_have_comma =
            Column::Grade {}.word(self.locale) != Column::Grade {}.word(Locale::English);
        let inferred = if may_have_comma && delimiter != b',' { ',' } else { '.' };
        self.decimal_separator = shown.unwrap_or(inferred);
        self.is_separator_inferred = shown.is_none();
    }

    /// For each row, the positions of the participants whose work it certainly is.
    pub fn owners(&self, rows: &[Row]) -> Vec<Vec<usize>> {
        let index = |key: fn(&Participant) -> String| {
            let mut positions: HashMap<String, Vec<usize>> = HashMap::new();
            for (position, participant) in self.participants.iter().enumerate() {
                positions.entry(key(participant)).or_default().push(position);
            }
            positions.remove("");
            positions
        };
        let by_id = index(|participant| participant.id.clone());
        let by_group = index(|participant| spelling(&participant.group));
        let by_name = index(|participant| spelling(&participant.name));
        let owners_of = |row: &Row| {
            let name = spelling(&row.name);
            // A group's number is no participant's, though it may equal one.
            let found = match (by_group.get(&name), &row.number) {
                (Some(members), _) if !by_name.contains_key(&name) => return members.clone(),
                (_, Some(number)) => by_id.get(number),
                (_, None) => by_name.get(&name),
            };
            match found.map(Vec::as_slice) {
                Some(&[only]) if self.participants[only].may_be(&row.name) => vec![only],
                _ => Vec::new(),
            }
        };
        rows.iter().map(owners_of).collect()
    }
}

impl Participant {
    /// A folder's name may have a group's before it, and lacks some punctuation.
    fn may_be(&self, name: &str) -> bool {
        let own = words(&self.name);
        let other = words(name);
        own.is_subset(&other) || other.is_subset(&own)
    }

    pub fn title(&self) -> String {
        format!("{} ({})", self.name, self.id).trim_start().into()
    }
}

/// Without letter case, and the punctuation that a file's name cannot have.
fn spelling(name: &str) -> String {
    name.nfc().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Without accents too. Excel writes `?` for a letter that its code page lacks, so such a word is left out.
fn words(name: &str) -> BTreeSet<String> {
    let bare: String = name.nfd().filter(|&c| !is_combining_mark(c)).collect();
    let words = bare.split([' ', '-', '_']).filter(|word| !word.contains(['?', '\u{fffd}']));
    words.map(spelling).filter(|word| !word.is_empty()).collect()
}

/// Unlike a source's, its line ends stay as they are, since cells may hold them.
fn text_of(bytes: &[u8]) -> Option<String> {
    let (decoded, _) = encoding::decode(bytes).ok()?;
    let text = match encoding_rs::Encoding::for_bom(bytes) {
        Some((encoding, _)) => encoding.decode(bytes).0.into_owned(),
        None if bytes.contains(&0) => decoded,
        None => crate::shared::encoding::decode_bytes(bytes).into_owned(),
    };
    Some(text)
}

fn position(headings: &[String], column: &Column, locale: Locale) -> Option<usize> {
    let wanted = spelling(&column.word(locale));
    headings.iter().position(|heading| spelling(heading) == wanted)
}

fn records(text: &str, delimiter: u8) -> Vec<Vec<String>> {
    let mut builder = csv::ReaderBuilder::new();
    let reader =
        builder.delimiter(delimiter).has_headers(false).flexible(true).from_reader(text.as_bytes());
    reader
        .into_records()
        .flatten()
        .map(|record| record.iter().map(String::from).collect())
        .collect()
}

/// The language, the delimiter, and the records from the headings on.
fn table_in(text: &str) -> Option<(Locale, u8, Vec<Vec<String>>)> {
    // An Excel that splits at semicolons reads each of Moodle's lines as one cell, and saves it so.
    let line = |cells: Vec<String>| cells.join(";").trim_end_matches(';').to_owned() + "\n";
    let unwrapped: String = records(text, b';').into_iter().map(line).collect();
    for (text, delimiter) in [(text, b','), (text, b';'), (text, b'\t'), (&unwrapped, b',')] {
        let mut records = records(text, delimiter);
        for locale in [Locale::English, Locale::Spanish] {
            let has_headings = |cells: &Vec<String>| {
                cells.len() > 1 && position(cells, &Column::Identifier {}, locale).is_some()
            };
            if let Some(first) = records.iter().position(has_headings)
                && records.get(first + 1).is_none_or(|cells| cells.len() > 1)
            {
                return Some((locale, delimiter, records.split_off(first)));
            }
        }
    }
    None
}
