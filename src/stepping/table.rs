//! A desk check, written out.

use serde::Serialize;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::Word;
use crate::diagnostics::Wording;
use crate::escape::spreadsheet;
use crate::shared::locale::Locale;
use crate::source::abbreviate;

#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(feature = "native", derive(clap::ValueEnum))]
pub enum Format {
    #[cfg_attr(feature = "native", value(alias = "human", alias = "text"))]
    Table,
    Csv,
    #[cfg_attr(feature = "native", value(alias = "md"))]
    Markdown,
}

#[derive(Clone, Serialize)]
pub struct Row {
    pub line: String,
    pub statement: String,
    pub changes: Vec<String>,
    pub output: String,
    /// How many calls deep the statement runs; the main program is 0.
    pub depth: usize,
    pub returned: Option<String>,
}

/// Writes rows as they come.
pub struct Table {
    format: Format,
    /// Of the terminal.
    width: usize,
    locale: Locale,
    /// Nothing until the heading has been written.
    rows_written: Option<u64>,
}

const SEPARATOR: &str = " │ ";

impl Table {
    pub fn new(format: Format, width: usize, locale: Locale) -> Self {
        Self { format, width, locale, rows_written: None }
    }

    pub fn write(&mut self, rows: &[Row]) -> Vec<u8> {
        let is_first = self.rows_written.is_none();
        let written = self.rows_written.unwrap_or(0);
        self.rows_written = Some(written + rows.len() as u64);
        let mut lines = Vec::from_iter(is_first.then(|| self.headings()));
        lines.extend(rows.iter().zip(written + 1..).map(|(row, step)| self.cells(row, step)));
        match self.format {
            Format::Csv => {
                let quoted =
                    |line: &Vec<String>| line.iter().map(|cell| spreadsheet::text(cell)).collect();
                let records = spreadsheet::csv(lines.iter().map(quoted));
                records[if is_first { 0 } else { '\u{feff}'.len_utf8() }..].into()
            }
            Format::Markdown => {
                let mut lines: Vec<String> = lines.iter().map(|line| markdown(line)).collect();
                if is_first {
                    lines.insert(1, "| ---: | ---: | --- | --- | --- |\n".into());
                }
                lines.concat().into()
            }
            Format::Table => {
                let widths = self.widths(&lines);
                lines.iter().map(|line| aligned(line, &widths)).collect::<String>().into()
            }
        }
    }

    fn headings(&self) -> Vec<String> {
        let mut words = vec![
            Word::Step {},
            Word::Line {},
            Word::Statement {},
            Word::Changes {},
            Word::Output {},
        ];
        if self.format == Format::Csv {
            words.extend([Word::Depth {}, Word::Returned {}]);
        }
        words.iter().map(|word| word.word(self.locale)).collect()
    }

    /// For people, the depth is an indentation and the result is one more change.
    fn cells(&self, row: &Row, step: u64) -> Vec<String> {
        const DEEPEST_INDENT: usize = 5;
        let statement = abbreviate(&row.statement).word(self.locale);
        let mut cells = vec![step.to_string(), row.line.clone()];
        if self.format == Format::Csv {
            cells.extend([statement, row.changes.join(", "), row.output.clone()]);
            cells.extend([row.depth.to_string(), row.returned.clone().unwrap_or_default()]);
            return cells;
        }
        let indent = match row.depth {
            depth @ ..=DEEPEST_INDENT => "· ".repeat(depth),
            depth => format!("·×{depth} "),
        };
        let mut changes = row.changes.clone();
        changes.extend(row.returned.clone().map(|value| Word::Returns { value }.word(self.locale)));
        let output = row.output.replace('\n', "⏎").replace('\t', "\\t").word(self.locale);
        cells.extend([indent + &statement, changes.join(", "), output]);
        cells
    }

    /// The widest of the columns of text gives way first.
    fn widths(&self, lines: &[Vec<String>]) -> Vec<usize> {
        const NARROWEST: usize = 4;
        let headings = self.headings();
        let widest = |column: usize| {
            let cells = lines.iter().chain([&headings]).map(|line| line[column].width());
            cells.max().unwrap_or(0).min(self.width.max(NARROWEST))
        };
        let mut widths: Vec<usize> = (0..headings.len()).map(widest).collect();
        let room = self.width.saturating_sub((widths.len() - 1) * SEPARATOR.width());
        while widths.iter().sum::<usize>() > room
            && let Some(width) = widths[2..].iter_mut().max().filter(|width| **width > NARROWEST)
        {
            *width -= 1;
        }
        widths
    }
}

/// A cell that does not fit goes on in the lines below.
fn aligned(line: &[String], widths: &[usize]) -> String {
    let cells: Vec<Vec<&str>> =
        line.iter().zip(widths).map(|(cell, &width)| wrapped(cell, width)).collect();
    let mut text = String::new();
    for row in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
        let padded = |(column, pieces): (usize, &Vec<&str>)| {
            let piece = pieces.get(row).copied().unwrap_or_default();
            let padding = " ".repeat(widths[column].saturating_sub(piece.width()));
            if column < 2 { padding + piece } else { piece.to_owned() + &padding }
        };
        let pieces: Vec<String> = cells.iter().enumerate().map(padded).collect();
        text += pieces.join(SEPARATOR).trim_end();
        text.push('\n');
    }
    text
}

/// Breaks after a comma if it can, and otherwise after a space.
fn wrapped(mut text: &str, width: usize) -> Vec<&str> {
    let mut pieces = Vec::new();
    loop {
        let mut used = 0;
        let overflows = |&(_, character): &(usize, char)| {
            used += character.width().unwrap_or(0);
            used > width
        };
        let Some((limit, _)) = text.char_indices().find(overflows) else { break };
        let fitting = &text[..limit];
        let after_comma = fitting.rfind(", ").map(|comma| comma + ", ".len());
        let after_space = fitting.rfind(' ').map(|space| space + 1).filter(|&end| end > limit / 2);
        let end = after_comma.or(after_space).unwrap_or(limit).max(text.ceil_char_boundary(1));
        pieces.push(&text[..end]);
        text = &text[end..];
    }
    pieces.push(text);
    pieces
}

fn markdown(line: &[String]) -> String {
    let escaped = |cell: &String| {
        let mut text = String::new();
        for c in cell.chars() {
            if "\\`*_[]<>|&~$!".contains(c) {
                text.push('\\');
            }
            text.push(c);
        }
        text
    };
    format!("| {} |\n", line.iter().map(escaped).collect::<Vec<_>>().join(" | "))
}
