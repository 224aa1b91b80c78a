//! `aula check --fix` and `--diff`.

use std::path::Path;

use super::console::Console;
use super::print;
use crate::diagnostics::Label;
use crate::host::Disk;
use crate::pipeline::{self, Failure, Fixed, Options};
use crate::source;

pub fn fix(path: &Path, options: &Options, console: Console) -> Result<(), Failure> {
    let Some((bytes, fixed)) = changes_to(path, options)? else { return Ok(()) };
    let shown = path.display().to_string();
    let edited = source::encode_like(&bytes, &fixed.after)
        .ok_or(Failure::CannotKeepEncoding { path: shown.clone() })?;
    pipeline::replace_source(path, &edited)?;
    let count = fixed.changes.len();
    for change in fixed.changes {
        console.note(change);
    }
    console.note(Label::Fixed { path: shown, count });
    Ok(())
}

/// Prints what `fix` would change, as a unified diff.
pub fn diff(path: &Path, options: &Options) -> Result<(), Failure> {
    let Some((_, fixed)) = changes_to(path, options)? else { return Ok(()) };
    let name = source::on_one_line(&path.display().to_string());
    let difference = similar::TextDiff::from_lines(&fixed.before, &fixed.after);
    print(difference.unified_diff().header(&name, &name).to_string().as_bytes())
}

/// The file's bytes and its fixes, if it has any. The check that follows reports one that cannot be read.
fn changes_to(path: &Path, options: &Options) -> Result<Option<(Vec<u8>, Fixed)>, Failure> {
    if path == "-" {
        return Err(Failure::CannotChangeInput {});
    }
    let Ok((_, bytes)) = Console::read(path) else { return Ok(None) };
    if pipeline::is_llvm_ir(path, &bytes, options) {
        return Ok(None);
    }
    match pipeline::fix(path, &bytes, options, &Disk) {
        Ok(fixed) if !fixed.changes.is_empty() => Ok(Some((bytes, fixed))),
        _ => Ok(None),
    }
}
