//! `aula check --fix`.

use std::path::Path;

use super::console::Console;
use crate::diagnostics::Label;
use crate::frontend::Patch;
use crate::pipeline::{self, Failure, Options, Stage};
use crate::source::{self, Edit, FileId};

/// Changes only the file that is named, and not those that it includes.
pub fn fix(path: &Path, options: &Options, console: Console) -> Result<(), Failure> {
    /// One fix can bring a slip to light.
    const MOST_ROUNDS: usize = 4;
    if path == "-" {
        return Err(Failure::CannotChangeInput {});
    }
    let mut count = 0;
    for _ in 0..MOST_ROUNDS {
        // The check that follows reports a file that cannot be read.
        let (Ok(bytes), Ok(compilation)) =
            (std::fs::read(path), Console::load(path, Stage::Checked, options))
        else {
            break;
        };
        let text = &compilation.sources.file(FileId::default()).text;
        let sure = compilation
            .diagnostics
            .iter()
            .filter_map(|found| found.fixes.first())
            .filter(|fix| fix.is_sure);
        let mut fixes: Vec<&[Edit]> = sure
            .map(|fix| &fix.edits[..])
            .filter(|edits| edits.iter().all(|edit| edit.span.file == FileId::default()))
            .collect();
        // Of fixes that overlap, the later wait for the next round.
        while Patch::apply(text, fixes.iter().copied().flatten()).is_none() {
            fixes.truncate(fixes.len() / 2);
        }
        if fixes.is_empty() {
            break;
        }
        let edited = Patch::apply(text, fixes.iter().copied().flatten())
            .and_then(|(text, _)| source::encode_like(&bytes, &text));
        let edited = edited
            .ok_or_else(|| Failure::CannotKeepEncoding { path: path.display().to_string() })?;
        pipeline::replace_source(path, &edited)?;
        count += fixes.len();
    }
    if count > 0 {
        console.note(Label::Fixed { path: path.display().to_string(), count });
    }
    Ok(())
}
