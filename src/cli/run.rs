//! `aula run` and `aula interpret`.

use std::fs::File;
use std::io::Read;
use std::os::fd::AsRawFd;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::PathBuf;
use std::process::Command;

use super::arguments::Run;
use super::check::{entries_of, save};
use super::console::Console;
use crate::diagnostics::{Entry, Report};
use crate::pipeline::{self, Compilation, Failure, Permissions, Stage, scratch_folder};

const IMAGES_VARIABLE: &str = "AULA_IMAGES";

pub fn on_the_interpreter(arguments: &Run, console: Console) -> Result<u8, Failure> {
    run(arguments, console, |compilation| compilation.run_interpreter().map(|status| status as u8))
}

pub fn natively(arguments: &Run, console: Console) -> Result<u8, Failure> {
    run(arguments, console, |compilation| {
        // The executable is opened and its folder removed before it starts, so however it ends,
        // it leaves nothing behind.
        let executable = {
            let (bytes, folder) = (compilation.executable()?, scratch_folder()?);
            let path = folder.path().join("program");
            pipeline::write(&path, &bytes, Permissions::Executable)?;
            File::open(&path).map_err(Failure::reading(&path))?
        };
        let mut command = Command::new(format!("/proc/self/fd/{}", executable.as_raw_fd()));
        command.arg0(&arguments.program.file);
        let cannot_run = Failure::running(&arguments.program.file);
        if arguments.report.is_empty() {
            return Err(cannot_run(command.exec()));
        }
        // SAFETY: the closure only makes one system call, which is safe between fork and exec.
        // It keeps the program from outliving this process.
        unsafe {
            command.pre_exec(|| {
                libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
                Ok(())
            });
        }
        let status = command.status().map_err(cannot_run)?;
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
    if options.images.is_some() {
        // SAFETY: this process has only one thread. The flag must win over the variable.
        unsafe { std::env::remove_var(IMAGES_VARIABLE) };
    }
    if arguments.report.is_empty() {
        return engine(&console.compile(&arguments.program.file, Stage::Checked, &options)?);
    }

    // The journal has no name of its own, so it too cannot be left behind.
    let mut journal = tempfile::tempfile().map_err(Failure::writing(&std::env::temp_dir()))?;
    let journal_path =
        PathBuf::from(format!("/proc/{}/fd/{}", std::process::id(), journal.as_raw_fd()));
    options.journal = Some(journal_path.clone());
    let compilation = Console::load(&arguments.program.file, Stage::Checked, &options)?;
    console.show(&compilation);
    arguments.report.iter().try_for_each(|file| compilation.protect_sources(file))?;
    // Saving before the run finds a bad path early, and leaves a report if the run is stopped.
    save(&Report::new(entries_of(&compilation).collect()), &arguments.report, console)?;
    let status = engine(&compilation)?;

    let mut recorded = String::new();
    journal.read_to_string(&mut recorded).map_err(Failure::reading(&journal_path))?;
    if !recorded.is_empty() {
        let entries =
            entries_of(&compilation).chain(Entry::from_journal(&recorded, &compilation.sources));
        save(&Report::new(entries.collect()), &arguments.report, console)?;
    }
    Ok(status)
}
