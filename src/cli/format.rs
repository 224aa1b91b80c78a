//! `aula fmt`.

use std::path::{Path, PathBuf};

use super::console::Console;
use super::{PROGRAM_HAS_ERRORS, SUCCESS, print};
use crate::diagnostics::Label;
use crate::host::Disk;
use crate::pipeline::{self, Compilation, Failure, Options, Stage};
use crate::source;

/// A file that cannot be formatted does not stop the others.
pub fn format(files: &[PathBuf], only_checks: bool, options: &Options, console: Console) -> u8 {
    let status = |file: &PathBuf| {
        format_one(file, only_checks, options, console)
            .unwrap_or_else(|failure| console.fail(&failure))
    };
    files.iter().map(status).max().unwrap_or(SUCCESS)
}

fn format_one(
    path: &Path,
    only_checks: bool,
    options: &Options,
    console: Console,
) -> Result<u8, Failure> {
    let (name, bytes) = Console::read(path)?;
    let parsed = Compilation::up_to(Stage::Syntax, name, &bytes, options, &Disk)?;
    let shown = name.display().to_string();
    let text = &parsed.sources.files()[0].text;
    let formatted = match parsed.language {
        Some(language) if !parsed.has_errors() => (language.front_end().format)(text),
        _ => None,
    };
    let Some(formatted) = formatted else {
        console.show(&parsed);
        console.note(Label::NotFormatted { path: shown });
        return Ok(PROGRAM_HAS_ERRORS);
    };
    let is_same = formatted == **text;
    if only_checks && !is_same {
        console.note(Label::WouldChange { path: shown });
        return Ok(PROGRAM_HAS_ERRORS);
    }
    let written = source::encode_like(&bytes, &formatted)
        .ok_or(Failure::CannotKeepEncoding { path: shown })?;
    if path == "-" && !only_checks {
        print(&written)?;
    } else if !is_same {
        pipeline::replace_source(path, &written)?;
    }
    Ok(SUCCESS)
}
