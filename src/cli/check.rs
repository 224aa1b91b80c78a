//! `aula check`, and the error report.

use std::path::PathBuf;

use super::arguments::{Flags, ReportFormat};
use super::console::Console;
use super::{PROGRAM_HAS_ERRORS, SUCCESS, print};
use crate::diagnostics::{Entry, Report};
use crate::host::Process;
use crate::pipeline::{Failure, Stage, write_unless_source};

/// A file that cannot be checked does not keep the others from being checked.
pub fn check(
    files: &[PathBuf],
    format: ReportFormat,
    report_files: &[PathBuf],
    flags: &Flags,
    console: Console,
) -> Result<u8, Failure> {
    let mut status = SUCCESS;
    let mut entries = Vec::new();
    for path in files {
        match Console::load(path, Stage::Checked, &flags.options(console.locale)) {
            Ok(compilation) => {
                report_files.iter().try_for_each(|file| compilation.protect_sources(file))?;
                status =
                    status.max(if compilation.has_errors() { PROGRAM_HAS_ERRORS } else { SUCCESS });
                if format == ReportFormat::Human {
                    console.show(&compilation);
                }
                entries.extend(compilation.entries());
            }
            Err(failure) => {
                status = console.fail(&failure);
                entries.push(Entry::about_file(path, failure.worded(console.locale).to_string()));
            }
        }
    }
    let report = Report::new(entries, &*Process::host());
    match format {
        ReportFormat::Human => {}
        ReportFormat::Json => print(report.to_json().as_bytes())?,
        ReportFormat::Html => print(report.to_html(console.locale).as_bytes())?,
    }
    save(&report, report_files, console)?;
    Ok(status)
}

pub fn save(report: &Report, paths: &[PathBuf], console: Console) -> Result<(), Failure> {
    paths.iter().try_for_each(|path| {
        let is_json =
            path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"));
        write_unless_source(
            path,
            if is_json { report.to_json() } else { report.to_html(console.locale) }.as_bytes(),
        )
    })
}
