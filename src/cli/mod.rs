//! The `aula` command: arguments in, messages and an exit status out.

mod arguments;
mod check;
mod console;
mod run;

use std::io::Write;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use clap::{CommandFactory, Parser};

use crate::pipeline::{self, Artefact, Failure, Permissions, Stage, with_deep_stack};
use crate::{harness, interrupt, lsp};
use arguments::{Arguments, Command, Program, Test};
use console::Console;

const SUCCESS: u8 = 0;
const PROGRAM_HAS_ERRORS: u8 = 1;
const WRONG_USAGE: u8 = 2;
const INTERNAL_ERROR: u8 = 70;

/// Runs the command that this process's arguments name.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let console = Console::new(arguments.locale, arguments.color);
    interrupt::install_handlers();
    std::panic::set_hook(Box::new(move |panic| console.internal_error(panic)));
    let outcome =
        std::panic::catch_unwind(|| with_deep_stack(|| dispatch(arguments.command, console)));
    ExitCode::from(match outcome {
        Ok(Ok(status)) => status,
        Ok(Err(failure)) => console.fail(&failure),
        Err(_) => INTERNAL_ERROR,
    })
}

fn dispatch(command: Command, console: Console) -> Result<u8, Failure> {
    match command {
        Command::Run(run) => run::natively(&run, console),
        Command::Interpret(run) => run::on_the_interpreter(&run, console),
        Command::Check { files, format, report, flags } => {
            check::check(&files, format, &report, &flags, console)
        }
        Command::Build { program, output } => {
            let compilation = console.compile(
                &program.file,
                Stage::Checked,
                &program.flags.options(console.locale),
            )?;
            compilation.build_at(&output.unwrap_or_else(|| stem(&program.file))).map(|()| SUCCESS)
        }
        Command::Emit { kind, program, output } => emit(kind, &program, output, console),
        Command::Test(arguments) => test(arguments, console),
        Command::Lsp { .. } => lsp::serve(console.locale),
        Command::Ide { path, port, no_open } => Err(start_ide(path, port, no_open)),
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
    let mut stdout = std::io::stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Failure::writing(Path::new("<stdout>"))(error))
        }
        _ => Ok(()),
    }
}

fn emit(
    kind: Artefact,
    program: &Program,
    output: Option<PathBuf>,
    console: Console,
) -> Result<u8, Failure> {
    let compilation =
        console.compile(&program.file, kind.stage(), &program.flags.options(console.locale))?;
    let bytes = compilation.emit(kind)?;
    let output = output
        .or_else(|| (kind == Artefact::Obj).then(|| stem(&program.file).with_added_extension("o")));
    match output.filter(|path| path != "-") {
        Some(path) => compilation
            .protect_sources(&path)
            .and_then(|()| pipeline::write(&path, &bytes, Permissions::Ordinary))?,
        None => print(&bytes)?,
    }
    Ok(SUCCESS)
}

fn test(arguments: Test, console: Console) -> Result<u8, Failure> {
    let bytes = |mebibytes: f64| (mebibytes * f64::from(1 << 20)) as u64;
    let limits = harness::Limits {
        time: Duration::from_secs_f64(arguments.time_limit),
        memory: bytes(arguments.memory_limit),
        output: bytes(arguments.output_limit),
    };
    let Test { paths, cases, against, junit, jobs, flags, .. } = arguments;
    let plan = harness::Plan {
        paths,
        cases,
        against,
        limits,
        jobs,
        flags: flags.repeated(console.locale),
    };
    let results = harness::run(&plan)?;
    print(results.to_text(console.locale).as_bytes())?;
    if let Some(path) = junit {
        pipeline::write_unless_source(&path, results.to_junit(console.locale).as_bytes())?;
    }
    Ok(if results.all_passed() { SUCCESS } else { PROGRAM_HAS_ERRORS })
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
