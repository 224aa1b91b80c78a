//! The `aula` command: arguments in, messages and an exit status out.

mod arguments;
mod check;
mod console;
mod emit;
mod exercise;
mod fix;
mod format;
mod grade;
mod run;
mod serve;
pub mod spanish;
mod trace;

use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::host::{Process, interrupt};
use crate::lsp::LanguageServer;
use crate::pipeline::{DEEP_STACK, Failure, Options, Stage, with_deep_stack};
use crate::posix::{STDOUT, signals, write_all};
use crate::shared::locale::Locale;
use crate::shared::system::Errno;
use crate::stepping::DebugAdapter;
use crate::{diagnostics, lang};
use arguments::{Arguments, Command};
use console::Console;

const SUCCESS: u8 = 0;
const PROGRAM_HAS_ERRORS: u8 = 1;
const WRONG_USAGE: u8 = 2;
const INTERNAL_ERROR: u8 = 70;

/// Runs the command that this process's arguments name.
pub fn main() -> ExitCode {
    let arguments = if Console::locale_of_usage() == Locale::Spanish {
        spanish::parse()
    } else {
        Arguments::parse()
    };
    let console = Console::new(arguments.locale, arguments.color);
    interrupt::install_handlers();
    signals::ignore_failed_writes();
    if !has_room_to_compile() {
        return console.fail(&Failure::NoMemoryToCompile {}).into();
    }
    std::panic::set_hook(Box::new(move |panic| console.internal_error(panic)));
    let outcome =
        std::panic::catch_unwind(|| with_deep_stack(|| dispatch(arguments.command, console)));
    ExitCode::from(match outcome {
        Ok(Ok(status)) => status,
        Ok(Err(failure)) => console.fail(&failure),
        Err(_) => INTERNAL_ERROR,
    })
}

/// The compiler cannot recover from running out of memory, so it asks first for what a small
/// program needs.
fn has_room_to_compile() -> bool {
    const HEAP: usize = 12 << 20;
    let mut room = Vec::<u8>::new();
    let has_room = room.try_reserve(DEEP_STACK + HEAP).is_ok();
    std::hint::black_box(room);
    has_room
}

fn dispatch(command: Command, console: Console) -> Result<u8, Failure> {
    match command {
        Command::Run(run) => run::natively(&run, console),
        Command::Interpret { run, audit } => run::on_the_interpreter(&run, audit, console),
        Command::Check { files, fix, diff, format, report, flags } => {
            let options = flags.options(console.locale);
            for file in &files {
                if diff {
                    fix::diff(file, &options)?;
                } else if fix {
                    fix::fix(file, &options, console)?;
                }
            }
            check::check(&files, format, &report, &flags, console)
        }
        Command::Build { program, output, no_source } => {
            let mut options = program.flags.options(console.locale);
            options.omits_source = no_source;
            let compilation = console.compile(&program.file, Stage::Checked, &options)?;
            compilation.build_at(&output.unwrap_or_else(|| stem(&program.file))).map(|()| SUCCESS)
        }
        Command::Fmt { files, check, lang } => {
            let options = Options {
                language: lang,
                locale: console.locale,
                hides_advice: true,
                ..Options::default()
            };
            Ok(format::format(&files, check, &options, console))
        }
        Command::Explain { code } => {
            let text =
                diagnostics::explain(&code, console.locale).ok_or(Failure::UnknownCode { code })?;
            print(text.as_bytes()).map(|()| SUCCESS)
        }
        Command::Emit(arguments) => emit::emit(arguments, console),
        Command::Test(arguments) => grade::test(arguments, console),
        Command::Grade(arguments) => grade::grade(*arguments, console),
        Command::Dap => {
            let mut adapter = DebugAdapter::new(Process::host_for_a_run(None), console.locale);
            serve::serve(&mut adapter).map(|()| SUCCESS)
        }
        Command::Trace { program, format, steps } => trace::trace(&program, format, steps, console),
        Command::Exercise(arguments) => exercise::write(arguments, console).map(|()| SUCCESS),
        Command::Lsp { .. } => {
            let mut server = LanguageServer::new(Process::host(), console.locale);
            serve::serve(&mut server).map(|()| server.exit_status())
        }
        Command::Languages => print(lang::facts().as_bytes()).map(|()| SUCCESS),
        Command::Ide { path, port, no_open } => Err(start_ide(path, port, no_open)),
        Command::Manual { folder } => clap_mangen::generate_to(Arguments::command(), &folder)
            .map_err(Failure::writing(&folder))
            .map(|()| SUCCESS),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "aula", &mut script);
            print(&script).map(|()| SUCCESS)
        }
    }
}

/// The default name of an output.
fn stem(source: &Path) -> PathBuf {
    source.file_stem().filter(|&stem| stem != "-").unwrap_or("program".as_ref()).into()
}

/// A reader that has seen enough is no failure.
fn print(bytes: &[u8]) -> Result<(), Failure> {
    match write_all(STDOUT, bytes) {
        Ok(()) | Err(Errno::BROKEN_PIPE) => Ok(()),
        Err(error) => Err(Failure::writing(Path::new("<stdout>"))(error.into())),
    }
}

/// Becomes `aula-ide`, which is looked for beside this program and then on the path.
fn start_ide(path: Option<PathBuf>, port: Option<u16>, no_open: bool) -> Failure {
    let aula = std::env::current_exe().unwrap_or_else(|_| "aula".into());
    let ide = Some(aula.with_file_name("aula-ide"))
        .filter(|beside| beside.is_file())
        .unwrap_or_else(|| "aula-ide".into());
    let mut command = std::process::Command::new(&ide);
    command
        .arg("--aula")
        .arg(aula)
        .args(port.map(|port| format!("--port={port}")))
        .args(no_open.then_some("--no-open"));
    match command.arg("--").args(path).exec() {
        error if error.kind() == std::io::ErrorKind::NotFound => Failure::NoIde {},
        error => Failure::running(&ide)(error),
    }
}
