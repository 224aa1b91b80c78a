//! `aula exercise`.

use std::path::PathBuf;

use super::arguments::Exercise;
use super::console::Console;
use crate::compare::Comparison;
use crate::diagnostics::Label;
use crate::harness::exercises;
use crate::pipeline::{Failure, write_unless_source};

/// From the folder of this program: as installed, as unpacked from the archive, and as built.
const PLACES: [&str; 3] = ["aula.html", "../share/aula/aula.html", "../dist/aula.html"];

pub fn write(arguments: Exercise, console: Console) -> Result<(), Failure> {
    let Exercise { folder, output, page, compare, tolerance } = arguments;
    let page = page.or_else(installed_page).ok_or(Failure::NoPage {})?;
    let template = std::fs::read_to_string(&page).map_err(Failure::reading(&page))?;
    if output.canonicalize().ok() == page.canonicalize().ok() {
        return Err(Failure::WouldOverwriteSource { path: output.display().to_string() });
    }
    let packed = exercises::pack(
        &folder,
        &template,
        Comparison { mode: compare, tolerance, ignores_case: false },
    )?;
    write_unless_source(&output, packed.page.as_bytes())?;
    console.note(Label::Packed {
        path: output.display().to_string(),
        files: packed.files as i64,
        cases: packed.cases as i64,
        hidden: packed.hidden_cases as i64,
    });
    if !packed.left_out.is_empty() {
        console.note(Label::LeftOut { names: packed.left_out.join(", ") });
    }
    Ok(())
}

fn installed_page() -> Option<PathBuf> {
    let program = std::env::current_exe().ok()?;
    PLACES.iter().map(|place| program.with_file_name(place)).find(|page| page.is_file())
}
