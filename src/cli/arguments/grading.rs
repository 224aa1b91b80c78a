//! The arguments of the commands that run cases: `test`, `grade` and `exercise`.

use std::path::PathBuf;

use clap::Args;
use regex::bytes::Regex;

use super::Flags;
use crate::compare::Mode;
use crate::harness::{Layout, Phase, Refusal};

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
