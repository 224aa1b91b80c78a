//! `aula run` and `aula interpret`.

use std::ffi::OsStr;
use std::io::Seek;
use std::os::fd::AsRawFd;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::{CommandExt, ExitStatusExt};

use super::arguments::Run;
use super::check::save;
use super::console::Console;
use crate::diagnostics::{Entry, Report};
use crate::host::Process;
use crate::host::interrupt;
use crate::pipeline::{Compilation, Executable, Failure, Stage, inherited_file};
use crate::posix::{INTERACTIVE_VARIABLE, flush_on_signals};

const IMAGES_VARIABLE: &str = "AULA_IMAGES";

pub fn on_the_interpreter(
    arguments: &Run,
    is_audit: bool,
    console: Console,
) -> Result<u8, Failure> {
    run(arguments, console, |compilation| {
        let mut machine = compilation.machine(Process::host_for_a_run(compilation.options.journal));
        flush_on_signals(&mut machine);
        let status = if is_audit {
            compilation.audit(machine)?.status
        } else {
            compilation.run_interpreter(machine)?
        };
        Ok(status as u8)
    })
}

pub fn natively(arguments: &Run, console: Console) -> Result<u8, Failure> {
    run(arguments, console, |compilation| {
        let executable = Executable::new(&compilation.executable()?)?;
        let name = arguments.program.file.as_os_str();
        if arguments.report.is_empty() {
            return Err(Failure::starting(executable.command(name, || ()).exec()));
        }
        // SAFETY: it changes nothing in memory; it keeps the program from outliving this process.
        let die_with_parent = || _ = unsafe { libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL) };
        let status = interrupt::wait_for(&mut executable.command(name, die_with_parent))
            .map_err(Failure::starting)?;
        Ok(status.code().or(status.signal().map(|signal| 128 + signal)).unwrap_or_default() as u8)
    })
}

fn run(
    arguments: &Run,
    console: Console,
    engine: impl FnOnce(&Compilation) -> Result<u8, Failure>,
) -> Result<u8, Failure> {
    let mut options = arguments.program.flags.options(console.locale);
    options.cpu.get_or_insert_with(|| "native".into());
    if std::env::var_os(OsStr::from_bytes(INTERACTIVE_VARIABLE.to_bytes())).is_some() {
        // SAFETY: both are this process's own streams. Two pipes would not keep the order of what is said.
        unsafe { libc::dup2(libc::STDOUT_FILENO, libc::STDERR_FILENO) };
    }
    if options.images.is_some() {
        // SAFETY: this process has only one thread. The flag must win over the variable.
        unsafe { std::env::remove_var(IMAGES_VARIABLE) };
    }
    if arguments.report.is_empty() {
        return engine(&console.compile(&arguments.program.file, Stage::Checked, &options)?);
    }

    let mut journal = inherited_file().map_err(Failure::writing(&std::env::temp_dir()))?;
    options.journal = Some(journal.as_raw_fd());
    let compilation = Console::load(&arguments.program.file, Stage::Checked, &options)?;
    console.show(&compilation);
    arguments.report.iter().try_for_each(|file| compilation.protect_sources(file))?;
    // Saving before the run finds a bad path early, and leaves a report if the run is stopped.
    let report =
        |entries| save(&Report::new(entries, &*Process::host()), &arguments.report, console);
    report(compilation.entries().collect())?;
    let status = engine(&compilation)?;

    let recorded = journal.rewind().and_then(|()| std::io::read_to_string(&journal));
    let recorded = recorded.map_err(Failure::reading(&arguments.report[0]))?;
    if !recorded.is_empty() {
        let from_the_run = Entry::from_journal(&recorded, &compilation.sources);
        report(compilation.entries().chain(from_the_run).collect())?;
    }
    Ok(status)
}
