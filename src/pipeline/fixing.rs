//! Applying the automatic fixes to a text.

use std::path::Path;

use super::{Compilation, Failure, Options, Stage};
use crate::diagnostics::{Confidence, Label};
use crate::frontend::Patch;
use crate::source::{Edit, FileId, Loader, SourceFile, abbreviate};

pub struct Fixed {
    pub before: String,
    pub after: String,
    /// One for each fix: its place, and its line before and after.
    pub changes: Vec<Label>,
}

/// Changes only the main file, and not those that it includes.
pub fn fix(
    path: &Path,
    source: &[u8],
    options: &Options,
    loader: &dyn Loader,
) -> Result<Fixed, Failure> {
    /// One fix can bring another to light.
    const MOST_ROUNDS: usize = 8;
    let mut checked = Compilation::up_to(Stage::Checked, path, source, options, loader)?;
    let options = Options { language: checked.language, ..options.clone() };
    let before = checked.sources.file(FileId::default()).text.to_string();
    let mut fixed = Fixed { after: before.clone(), before, changes: Vec::new() };
    for _ in 0..MOST_ROUNDS {
        let file = checked.sources.file(FileId::default());
        let fixes = automatic_fixes(&checked);
        if fixes.is_empty() {
            break;
        }
        fixed.changes.extend(fixes.iter().flat_map(|edits| describe(edits, file)));
        (fixed.after, _) =
            Patch::apply(&file.text, fixes.into_iter().flatten()).expect("they do not overlap");
        checked =
            Compilation::up_to(Stage::Checked, path, fixed.after.as_bytes(), &options, loader)?;
    }
    Ok(fixed)
}

/// Of fixes that overlap, the later wait for the next round.
fn automatic_fixes(checked: &Compilation) -> Vec<&[Edit]> {
    let mut fixes: Vec<&[Edit]> = Vec::new();
    for found in &checked.diagnostics {
        if let [fix] = &found.fixes[..]
            && fix.confidence == Confidence::Automatic
            && fix.edits.iter().all(|edit| edit.span.file == FileId::default())
        {
            fixes.push(&fix.edits);
        }
    }
    let text = &checked.sources.file(FileId::default()).text;
    while Patch::apply(text, fixes.iter().copied().flatten()).is_none() {
        fixes.truncate(fixes.len() / 2);
    }
    fixes
}

/// A label for each line that the edits change.
fn describe(edits: &[Edit], file: &SourceFile) -> Vec<Label> {
    /// In bytes, on each side of an edit.
    const CONTEXT: usize = 25;
    let mut edits = edits.to_vec();
    edits.sort_by_key(|edit| edit.span);
    let line_of = |edit: &Edit| file.position(edit.span.start).line;
    let mut labels = Vec::new();
    for group in edits.chunk_by(|a, b| line_of(a) == line_of(b)) {
        let changed = group[0].span.to(group[group.len() - 1].span).range();
        let position = file.position(changed.start as u32);
        let line_start = file.line_range(position.line).start;
        let start =
            line_start.max(file.text.floor_char_boundary(changed.start.saturating_sub(CONTEXT)));
        let furthest = file.text.floor_char_boundary(changed.end + CONTEXT);
        let end = changed.end
            + file.text[changed.end..furthest].split('\n').next().unwrap_or_default().len();
        let mut after = String::new();
        let mut copied = start;
        for edit in group {
            after += &file.text[copied..edit.span.start as usize];
            after += &edit.text;
            copied = edit.span.end as usize;
        }
        after += &file.text[copied..end];
        let shown = |text: &str| {
            text.trim().lines().map(|line| abbreviate(line.trim())).collect::<Vec<_>>().join(" ⏎ ")
        };
        let place = format!("{}:{}:{}", file.name, position.line, position.column);
        labels.push(Label::Replaced {
            place,
            before: shown(&file.text[start..end]),
            after: shown(&after),
        });
    }
    labels
}
