//! `aula trace`.

use super::arguments::Program;
use super::console::Console;
use super::{SUCCESS, print};
use crate::host::Process;
use crate::pipeline::{Failure, Stage};
use crate::stepping::{self, Format, Table};

pub fn trace(
    program: &Program,
    format: Format,
    steps: u64,
    console: Console,
) -> Result<u8, Failure> {
    let options = program.flags.options(console.locale);
    let compilation = console.compile(&program.file, Stage::Outlined, &options)?;
    let mut table = Table::new(format, terminal_width(), console.locale);
    let host = Process::host_for_a_run(None);
    let status = stepping::trace(&compilation, steps, host, |rows| print(&table.write(rows)))?;
    if status.is_none() {
        let notice = stepping::limit_notice(steps, console.locale);
        // It would be one more row of a spreadsheet.
        if format == Format::Csv {
            eprintln!("{notice}");
        } else {
            print(format!("\n{notice}\n").as_bytes())?;
        }
    }
    Ok(status.map_or(SUCCESS, |status| status as u8))
}

fn terminal_width() -> usize {
    const USUAL: usize = 80;
    let mut size = libc::winsize { ws_row: 0, ws_col: 0, ws_xpixel: 0, ws_ypixel: 0 };
    // SAFETY: this request only fills in `size`.
    unsafe { libc::ioctl(libc::STDOUT_FILENO, libc::TIOCGWINSZ, &mut size) };
    let asked = std::env::var("COLUMNS").ok().and_then(|columns| columns.parse().ok());
    let width = asked.unwrap_or(size.ws_col.into());
    if width > 0 { width } else { USUAL }
}
