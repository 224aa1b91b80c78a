//! The command line's grammar.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum, ValueHint};
use regex::bytes::Regex;

use crate::compare::Mode;
use crate::diagnostics::{Label, Wording};
use crate::harness::{Layout, Phase, Refusal};
use crate::lang::Language;
use crate::optimize::{PASSES, Thresholds};
use crate::pipeline::{Artefact, Options, parse_constant};
use crate::shared::locale::Locale;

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
    Grade(Grade),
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

#[derive(Args)]
pub struct Test {
    /// Programs, or folders to search for them
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Grade: run every program on every NAME.in and NAME.out in DIR, and show its score
    #[arg(long, value_name = "DIR")]
    pub cases: Option<PathBuf>,
    /// Compare another implementation's output with aula's; {} stands for the program
    #[arg(long, value_name = "COMMAND")]
    pub against: Option<String>,
    /// How outputs are compared
    #[arg(long, value_name = "MODE", default_value = "exact")]
    pub compare: Mode,
    /// The time that one run may take
    #[arg(long, visible_alias = "timeout", value_name = "SECONDS", default_value = "10", value_parser = positive)]
    pub time_limit: f64,
    #[command(flatten)]
    pub running: Running,
}

#[derive(Args)]
pub struct Grade {
    /// A platform's export, or a folder or an archive with something for each student
    #[arg(value_name = "SUBMISSIONS")]
    pub submissions: PathBuf,
    /// How the submissions are named [default: it is recognised]
    #[arg(long, value_name = "NAME")]
    pub layout: Option<Layout>,
    /// The cases: NAME.in, with NAME.out or NAME.ans; or with --run, the programs
    #[arg(long, value_name = "DIR")]
    pub cases: PathBuf,
    /// Take the expected outputs from this program
    #[arg(long, value_name = "FILE", conflicts_with = "run")]
    pub solution: Option<PathBuf>,
    /// Which program to grade where a student has several, such as 'main.*'
    #[arg(long, value_name = "PATTERN", conflicts_with = "run")]
    pub file: Option<String>,
    /// Grade implementations: run this in each student's folder; {} stands for the program
    #[arg(long, value_name = "COMMAND")]
    pub run: Option<String>,
    /// Run this once in each student's folder, before the cases
    #[arg(long, value_name = "COMMAND", requires = "run")]
    pub build: Option<String>,
    /// A TOML file with the commands of the students who need their own
    #[arg(long, value_name = "FILE", requires = "run")]
    pub commands: Option<PathBuf>,
    /// What an implementation prints: the program's output, or its tokens
    #[arg(long, value_name = "KIND", default_value = "run", requires = "run")]
    pub phase: Phase,
    /// How outputs are compared
    #[arg(long, value_name = "MODE", default_value = "lines")]
    pub compare: Mode,
    /// Also write the grades for a spreadsheet
    #[arg(long, value_name = "FILE")]
    pub csv: Option<PathBuf>,
    /// Also write the results as JSON
    #[arg(long, value_name = "FILE")]
    pub json: Option<PathBuf>,
    /// Also write the grades as a workbook, which opens rightly in any locale
    #[arg(long, value_name = "FILE")]
    pub xlsx: Option<PathBuf>,
    /// Write a page for each student into this folder, or for Moodle into this .zip
    #[arg(long, value_name = "PATH")]
    pub feedback: Option<PathBuf>,
    /// Moodle's grading worksheet, which says who the participants are
    #[arg(long, value_name = "FILE")]
    pub worksheet: Option<PathBuf>,
    /// Write that worksheet with the grades filled in
    #[arg(long, value_name = "FILE", requires = "worksheet")]
    pub worksheet_out: Option<PathBuf>,
    /// The processor time that one run may use
    #[arg(long, visible_alias = "timeout", value_name = "SECONDS", default_value = "2", value_parser = positive)]
    pub time_limit: f64,
    /// The time on the clock that one run may take [default: three times the time limit, and 2 more]
    #[arg(long, value_name = "SECONDS", value_parser = positive)]
    pub clock_limit: Option<f64>,
    #[command(flatten)]
    pub running: Running,
}

#[derive(Args)]
pub struct Exercise {
    /// A folder with statement.md, starter/ and cases/
    #[arg(value_name = "DIR")]
    pub folder: PathBuf,
    /// The page to write
    #[arg(short, value_name = "OUT")]
    pub output: PathBuf,
    /// The aula.html to copy [default: the one installed with aula]
    #[arg(long, value_name = "FILE")]
    pub page: Option<PathBuf>,
    /// How outputs are compared
    #[arg(long, value_name = "MODE", default_value = "lines")]
    pub compare: Mode,
    /// How far off a float may be: by this much, or by this part of it if it is above 1
    #[arg(long, value_name = "X", value_parser = tolerance)]
    pub tolerance: Option<f64>,
}

#[derive(Args)]
pub struct Running {
    /// How far off a float may be: by this much, or by this part of it if it is above 1
    #[arg(long, value_name = "X", value_parser = tolerance)]
    pub tolerance: Option<f64>,
    /// Compare outputs in any letter case
    #[arg(long)]
    pub ignore_case: bool,
    /// Leave out of both outputs each line that this regular expression matches
    #[arg(long, value_name = "REGEX", value_parser = regular_expression)]
    pub ignore: Vec<Regex>,
    /// Judge outputs by this, which gets the input, the expected output and the actual one as files
    #[arg(long, value_name = "COMMAND")]
    pub checker: Option<String>,
    /// How another implementation refuses a program: by a failing status, or the word "error"
    #[arg(long, value_name = "RULE", default_value = "status")]
    pub refusal: Refusal,
    /// Also write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    pub junit: Option<PathBuf>,
    /// The memory that one run may use
    #[arg(long, value_name = "MIB", default_value = "2048", value_parser = positive)]
    pub memory_limit: f64,
    /// The output that one run may write
    #[arg(long, value_name = "MIB", default_value = "64", value_parser = positive)]
    pub output_limit: f64,
    /// How many runs at a time [default: one for each processor]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub jobs: Option<u16>,
    #[command(flatten)]
    pub flags: Flags,
}

#[derive(Args)]
#[command(next_help_heading = "Compiling")]
pub struct Flags {
    /// The program's language [default: from the extension, or else the content]
    #[arg(long, value_name = "NAME", ignore_case = true)]
    lang: Option<Language>,
    /// Optimisation level, 0 to 3 [default: 2, or 0 with -g]
    #[arg(short = 'O', value_name = "LEVEL", value_parser = clap::value_parser!(u8).range(0..=3), overrides_with = "level")]
    level: Option<u8>,
    /// Include debugging information
    #[arg(short = 'g')]
    debug: bool,
    /// The processor to compile for [default: native for run, a portable one otherwise]
    #[arg(long, value_name = "NAME")]
    cpu: Option<String>,
    /// What integer overflow does
    #[arg(long, value_name = "MODE", default_value = "trap")]
    overflow: OverflowMode,
    /// Treat warnings as errors
    #[arg(long)]
    strict: bool,
    /// Hide advice about code that is legal but surely not meant
    #[arg(long)]
    no_advice: bool,
    /// Define a named constant (Frabit)
    #[arg(short = 'D', value_name = "NAME=INT", value_parser = parse_constant)]
    constants: Vec<(String, i64)>,
    /// The folder for drawings (SBScript)
    #[arg(long, value_name = "DIR")]
    images: Option<PathBuf>,
    /// For aula's own tests: cut functions into pieces of this many IR nodes
    #[arg(long, hide = true, default_value_t = Thresholds::default().piece_size)]
    piece_size: usize,
    /// For aula's own tests: narrow the arrays of at least this many bytes
    #[arg(long, hide = true, default_value_t = Thresholds::default().narrow_from)]
    narrow_from: u64,
    /// For aula's own tests: defer the checks of at most this many iterations together
    #[arg(long, hide = true, default_value_t = Thresholds::default().block_length)]
    block_length: u16,
    /// For aula's own benchmark: leave out this pass of the optimiser
    #[arg(long, hide = true, value_name = "PASS", value_parser = parse_pass)]
    without: Option<&'static str>,
}

fn parse_pass(name: &str) -> Result<&'static str, String> {
    let pass = PASSES.iter().find(|pass| pass.name == name);
    pass.map(|pass| pass.name).ok_or_else(|| "there is no such pass".into())
}

impl Flags {
    pub fn options(&self, locale: Locale) -> Options {
        Options {
            language: self.lang,
            optimization: self.level.unwrap_or(if self.debug { 0 } else { 2 }),
            strict: self.strict,
            wrapping: self.overflow == OverflowMode::Wrap,
            constants: self.constants.iter().cloned().collect(),
            locale,
            hides_advice: self.no_advice,
            omits_source: false,
            debug_info: self.debug,
            cpu: self.cpu.clone(),
            images: self.images.clone(),
            journal: None,
            thresholds: Thresholds {
                piece_size: self.piece_size,
                narrow_from: self.narrow_from,
                block_length: self.block_length,
            },
            omitted_pass: self.without,
        }
    }

    /// The same flags, for another `aula`.
    pub fn repeated(&self, locale: Locale) -> Vec<OsString> {
        let name = |value: Option<clap::builder::PossibleValue>| {
            value.map(|value| value.get_name().to_owned()).unwrap_or_default()
        };
        let always = [
            format!("--overflow={}", name(self.overflow.to_possible_value())),
            format!("--locale={}", Label::LanguageTag {}.word(locale)),
            "--color=never".into(),
        ];
        let given = [
            self.lang.map(|language| format!("--lang={}", name(language.to_possible_value()))),
            self.level.map(|level| format!("-O{level}")),
            self.cpu.as_ref().map(|cpu| format!("--cpu={cpu}")),
            self.debug.then(|| "-g".into()),
            self.strict.then(|| "--strict".into()),
            self.no_advice.then(|| "--no-advice".into()),
        ];
        let constants = self.constants.iter().map(|(name, value)| format!("-D{name}={value}"));
        always
            .into_iter()
            .chain(given.into_iter().flatten())
            .chain(constants)
            .map(Into::into)
            .collect()
    }
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum OverflowMode {
    Trap,
    Wrap,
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

fn regular_expression(text: &str) -> Result<Regex, &'static str> {
    Regex::new(text).map_err(|_| "expected a regular expression")
}

fn positive(number: &str) -> Result<f64, &'static str> {
    number
        .parse()
        .ok()
        .filter(|value| *value > 0.0 && *value <= 1e9)
        .ok_or("expected a positive number")
}

fn tolerance(number: &str) -> Result<f64, &'static str> {
    if number.parse() == Ok(0.0) { Ok(0.0) } else { positive(number) }
}
