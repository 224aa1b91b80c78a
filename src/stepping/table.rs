//! A desk check, written out.

use unicode_width::UnicodeWidthStr;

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

pub struct Table {
    pub rows: Vec<Row>,
    /// The limit on steps, if it was reached.
    pub limit: Option<u64>,
}

pub struct Row {
    pub line: String,
    pub statement: String,
    pub changes: Vec<String>,
    pub output: String,
}

impl Table {
    pub fn notice(&self, locale: Locale) -> Option<String> {
        self.limit.map(|steps| Word::LimitReached { steps }.word(locale))
    }

    pub fn write(&self, format: Format, locale: Locale) -> Vec<u8> {
        let headings =
            [Word::Step {}, Word::Line {}, Word::Statement {}, Word::Changes {}, Word::Output {}]
                .map(|word| word.word(locale));
        let cells = |(row, step): (&Row, u64)| {
            let output = if format == Format::Csv {
                row.output.clone()
            } else {
                row.output.replace('\n', "⏎").replace('\t', "\\t").word(locale)
            };
            [
                step.to_string(),
                row.line.clone(),
                abbreviate(&row.statement).word(locale),
                row.changes.join(", "),
                output,
            ]
        };
        let lines: Vec<[String; 5]> =
            [headings].into_iter().chain(self.rows.iter().zip(1..).map(cells)).collect();
        let notice = self.notice(locale).map(|notice| format!("\n{notice}\n")).unwrap_or_default();
        match format {
            Format::Csv => spreadsheet::csv(
                lines.iter().map(|line| line.iter().map(|cell| spreadsheet::text(cell)).collect()),
            ),
            Format::Markdown => (markdown(&lines) + &notice).into(),
            Format::Table => (aligned(&lines) + &notice).into(),
        }
    }
}

fn aligned(lines: &[[String; 5]]) -> String {
    /// One long cell does not push a whole column off the screen.
    const WIDEST: usize = 62;
    let widths = [0, 1, 2, 3].map(|column| {
        lines
            .iter()
            .map(|line| line[column].width())
            .filter(|&width| width <= WIDEST)
            .max()
            .unwrap_or(0)
    });
    let written = |line: &[String; 5]| {
        let padded = line.iter().zip(widths).enumerate().map(|(column, (cell, width))| {
            let padding = " ".repeat(width.saturating_sub(cell.width()));
            if column < 2 {
                format!("{padding}{cell} │ ")
            } else {
                format!("{cell}{padding} │ ")
            }
        });
        (padded.collect::<String>() + &line[4]).trim_end().to_owned() + "\n"
    };
    lines.iter().map(written).collect()
}

fn markdown(lines: &[[String; 5]]) -> String {
    let escaped = |cell: &String| -> String {
        let mut text = String::new();
        for c in cell.chars() {
            if "\\`*_[]<>|&~$!".contains(c) {
                text.push('\\');
            }
            text.push(c);
        }
        text
    };
    let written =
        |line: &[String; 5]| format!("| {} |\n", line.each_ref().map(escaped).join(" | "));
    written(&lines[0])
        + "| ---: | ---: | --- | --- | --- |\n"
        + &lines[1..].iter().map(written).collect::<String>()
}
