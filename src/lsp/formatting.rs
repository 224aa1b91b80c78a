//! Formatting, as edits of only the lines that change, so that the cursor keeps its place.

use lsp_types::{Position, Range, TextEdit, Uri};
use similar::{Algorithm, DiffTag};

use super::documents::Documents;
use super::positions::position;

/// Gives nothing for a text with syntax errors.
pub fn edits(documents: &mut Documents, uri: &Uri) -> Option<Vec<TextEdit>> {
    let program = documents.checked(uri)?;
    let file = &program.sources.files()[0];
    let written = documents.text(uri)?;
    let is_broken = program
        .diagnostics
        .iter()
        .any(|found| found.is_error() && found.is_about_form() && found.span.file.0 == 0);
    if is_broken {
        return None;
    }
    let formatted = (program.language?.front_end().format)(&file.text)?;
    let mark = if written.starts_with('\u{feff}') { "\u{feff}" } else { "" };
    let [old, new] =
        [format!("{mark}{}", &file.text[mark.len().min(1)..]), format!("{mark}{formatted}")];
    let [old, new]: [Vec<&str>; 2] = [&old, &new].map(|text| text.split_inclusive('\n').collect());
    let line_end = if written.contains("\r\n") { "\r\n" } else { "\n" };
    let start_of = |line: usize| {
        if line < old.len() {
            Position::new(line as u32, 0)
        } else {
            position(file, file.text.len() as u32)
        }
    };
    let edit = |(_, removed, added): (DiffTag, std::ops::Range<usize>, std::ops::Range<usize>)| {
        TextEdit::new(
            Range::new(start_of(removed.start), start_of(removed.end)),
            new[added].concat().replace('\n', line_end),
        )
    };
    let changes = similar::capture_diff_slices(Algorithm::Myers, &old, &new);
    // The positions in the old text are counted here, since those of an insertion may be the new one's.
    let mut line = 0;
    let placed = changes.iter().map(|change| {
        let (tag, removed, added) = change.as_tag_tuple();
        line += removed.len();
        (tag, line - removed.len()..line, added)
    });
    Some(placed.filter(|(tag, ..)| *tag != DiffTag::Equal).map(edit).collect())
}
