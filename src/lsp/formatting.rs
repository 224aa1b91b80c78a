//! Formatting, as edits of only the blanks that change, so that the cursor and the breakpoints stay
//! with their code.

use lsp_types::{Range, TextEdit, Uri};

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
    // The editor's byte-order mark was compiled as a space, and must stay.
    let start = usize::from(written.starts_with('\u{feff}'));
    let line_end = if written.contains("\r\n") { "\r\n" } else { "\n" };
    let edit = |(bytes, text): (Bytes, &str)| {
        let [from, to] = [bytes.start, bytes.end].map(|byte| position(file, (start + byte) as u32));
        TextEdit::new(Range::new(from, to), text.replace('\n', line_end))
    };
    Some(differences(&file.text[start..], &formatted).into_iter().map(edit).collect())
}

type Bytes = std::ops::Range<usize>;

/// The ranges of `old` to replace. Should more than blanks differ, the last takes in all the rest.
fn differences<'a>(old: &str, new: &'a str) -> Vec<(Bytes, &'a str)> {
    let blanks = |text: &str| text.len() - text.trim_start().len();
    let mut found = Vec::new();
    let mut here = 0;
    let mut rest = new;
    loop {
        let old_gap = &old[here..][..blanks(&old[here..])];
        let (new_gap, after) = rest.split_at(blanks(rest));
        if old_gap != new_gap {
            let same = old_gap.chars().zip(new_gap.chars()).take_while(|(a, b)| a == b);
            let kept: usize = same.map(|(blank, _)| blank.len_utf8()).sum();
            found.push((here + kept..here + old_gap.len(), &new_gap[kept..]));
        }
        here += old_gap.len();
        match (old[here..].chars().next(), after.chars().next()) {
            (None, None) => return found,
            (Some(a), Some(b)) if a == b => {
                here += a.len_utf8();
                rest = &after[a.len_utf8()..];
            }
            _ => {
                found.push((here..old.len(), after));
                return found;
            }
        }
    }
}
