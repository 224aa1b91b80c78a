//! The results as a workbook, whose numbers and texts are typed, so that no locale misreads them.

use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};

use super::{Heading, Results, rounded};
use crate::diagnostics::Wording;
use crate::shared::locale::Locale;

/// The most characters that a cell holds.
const LONGEST_TEXT: usize = 32_000;

enum Cell {
    Text(String),
    Number(Option<f64>),
}

impl Results {
    pub fn to_workbook(&self, locale: Locale) -> Result<Vec<u8>, XlsxError> {
        let mut grades = Vec::new();
        for row in &self.rows {
            let mut cells = Vec::from(row.texts().map(|text| Cell::Text(text.into())));
            cells.extend(self.numbers(row).into_iter().map(Cell::Number));
            cells.push(Cell::Text(row.note(locale)));
            grades.push(cells);
        }
        let mut rates = Vec::new();
        for (case, rate) in self.cases.iter().zip(self.pass_rates()) {
            let numbers = [
                Some(case.weight),
                Some(rate.passed as f64),
                Some(rate.graded as f64),
                rate.percent(),
            ];
            let mut cells = vec![Cell::Text(case.name.clone())];
            cells.extend(numbers.map(|number| Cell::Number(number.map(rounded))));
            rates.push(cells);
        }
        let rate_headings = [
            Heading::CaseName {},
            Heading::Points {},
            Heading::Passed {},
            Heading::Graded {},
            Heading::PassRate {},
        ];

        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet().set_name(Heading::Scores {}.word(locale))?;
        fill(sheet, &self.headings(locale), &grades)?;
        let sheet = workbook.add_worksheet().set_name(Heading::Cases {}.word(locale))?;
        fill(sheet, &rate_headings.map(|heading| heading.word(locale)), &rates)?;
        workbook.save_to_buffer()
    }
}

fn fill(sheet: &mut Worksheet, headings: &[String], rows: &[Vec<Cell>]) -> Result<(), XlsxError> {
    let bold = Format::new().set_bold();
    for (column, heading) in (0..=u16::MAX).zip(headings) {
        sheet.write_string_with_format(0, column, heading, &bold)?;
    }
    for (row, cells) in (1..).zip(rows) {
        for (column, cell) in (0..=u16::MAX).zip(cells) {
            match cell {
                Cell::Text(text) => sheet.write_string(
                    row,
                    column,
                    &text[..text.floor_char_boundary(LONGEST_TEXT)],
                )?,
                Cell::Number(Some(number)) => sheet.write_number(row, column, *number)?,
                Cell::Number(None) => continue,
            };
        }
    }
    sheet.set_freeze_panes(1, 1)?.autofit();
    Ok(())
}
