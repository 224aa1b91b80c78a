//! The command line's grammar.

mod flags;
mod grading;

use std::path::PathBuf;

use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum, ValueHint};

use crate::lang::Language;
use crate::pipeline::Artefact;
pub use flags::Flags;
pub use grading::{Exercise, Grade, Running, Test};

/// A native compiler for GuardedUSB, UNNOBA, EDA, Frabit and SBScript
#[derive(Parser)]
#[command(name = "aula", version = version())]
#[command(
    after_help = "Exit status: 0 success, 1 compile errors or failed tests, 2 wrong usage or \
                        environment, 3 run-time error, 70 a bug in aula."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// The language of messages [default: from LC_ALL, LC_MESSAGES or LANG]
    #[arg(long, global = true, help_heading = "Messages")]
    pub locale: Option<LocaleName>,
    /// When to colour messages
    #[arg(
        long,
        global = true,
        value_name = "WHEN",
        default_value = "auto",
        help_heading = "Messages"
    )]
    pub color: ColorChoice,
}

fn version() -> &'static str {
    format!("{} (LLVM {})", env!("CARGO_PKG_VERSION"), crate::codegen::llvm_version()).leak()
}

#[derive(Subcommand)]
pub enum Command {
    /// Compile a program and run it
    Run(Run),
    /// Write a standalone executable
    Build {
        #[command(flatten)]
        program: Program,
        /// Where to write it [default: the file's stem, in the current folder]
        #[arg(short, value_name = "OUT")]
        output: Option<PathBuf>,
        /// Leave out the source lines that run-time errors quote
        #[arg(long)]
        no_source: bool,
    },
    /// Run a program on the reference interpreter
    Interpret {
        #[command(flatten)]
        run: Run,
        /// Run the optimised program instead, and test every claim that the optimiser made
        #[arg(long)]
        audit: bool,
    },
    /// Report errors and warnings, and run nothing
    Check {
        /// The programs; - is standard input
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        /// Apply and list the fixes that have only one reading, and report what is left
        #[arg(long)]
        fix: bool,
        /// Show what --fix would change, and change nothing
        #[arg(long, conflicts_with = "format")]
        diff: bool,
        /// How to report; json and html go to stdout
        #[arg(long, default_value = "human")]
        format: ReportFormat,
        /// Also write the error report: as JSON if FILE ends in .json, else as HTML
        #[arg(long, value_name = "FILE")]
        report: Vec<PathBuf>,
        #[command(flatten)]
        flags: Flags,
    },
    /// Lay programs out in their language's one style
    Fmt {
        /// The programs; - is standard input
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        /// Change nothing, and fail if any file is not formatted
        #[arg(long)]
        check: bool,
        /// The program's language [default: from the extension, or else the content]
        #[arg(long, value_name = "NAME", ignore_case = true)]
        lang: Option<Language>,
    },
    /// Explain a message, with a wrong and a mended example
    Explain {
        /// The message's code, such as E0201
        code: String,
    },
    /// Show one phase of the compilation
    Emit(Emit),
    /// Run programs natively and on the interpreter, and compare them with what is expected
    Test(Test),
    /// Grade a class: run every student's submission on every case
    Grade(Box<Grade>),
    /// Write a page with an exercise, which a student solves and tests in a browser
    Exercise(Exercise),
    /// Serve an editor over the Language Server Protocol, on stdin and stdout
    Lsp {
        /// Accepted because some editors pass it; it is the only transport
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Serve a debugger over the Debug Adapter Protocol, on stdin and stdout
    Dap,
    /// Show a desk check: each step of a run, with what it changes and prints
    Trace {
        #[command(flatten)]
        program: Program,
        /// How to write the table
        #[arg(long, default_value = "table")]
        format: crate::stepping::Format,
        /// The most steps to show
        #[arg(
            long,
            visible_alias = "limit",
            alias = "max-steps",
            value_name = "N",
            default_value = "1000"
        )]
        steps: u64,
    },
    /// Open the IDE in a browser
    Ide {
        /// The folder or file to open [default: the current folder]
        path: Option<PathBuf>,
        /// The port to listen on; 0 is any free one
        #[arg(long)]
        port: Option<u16>,
        /// Only print the address
        #[arg(long)]
        no_open: bool,
    },
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Write the manual pages into a folder, for packaging
    #[command(hide = true)]
    Manual { folder: PathBuf },
    /// Describe the languages in JSON, for the IDE
    #[command(hide = true)]
    Languages,
}

#[derive(Args)]
pub struct Program {
    /// The program; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    #[command(flatten)]
    pub flags: Flags,
}

#[derive(Args)]
pub struct Run {
    #[command(flatten)]
    pub program: Program,
    /// Write the error report, run-time errors included: as JSON if FILE ends in .json, else as HTML
    #[arg(long, value_name = "FILE")]
    pub report: Vec<PathBuf>,
}

#[derive(Args)]
pub struct Emit {
    /// What to show
    pub kind: Artefact,
    /// The program; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// Where to write it [default: stdout; for obj, the file's stem with .o; for runtime, libaula.a]
    #[arg(short, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Leave out every run-time check, as a textbook's translation does
    #[arg(long)]
    pub no_checks: bool,
    /// Show the IR as this pass of the optimiser leaves it (ir)
    #[arg(long, value_name = "PASS")]
    pub after: Option<String>,
    /// Draw only this function (dot, flowchart, cfg)
    #[arg(long, value_name = "NAME")]
    pub function: Option<String>,
    /// Add each token's number in the course's lexical table (EDA)
    #[arg(long)]
    pub codes: bool,
    #[command(flatten)]
    pub flags: Flags,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum ReportFormat {
    Human,
    Json,
    Html,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum LocaleName {
    En,
    Es,
}
