//! `aula test`: running many programs under limits, and judging what they print.
//!
//! Compiling and interpreting happen in child `aula` processes, so that the limits hold for them too.

mod discover;
mod judge;
mod process;
mod results;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;

pub use process::Limits;
pub use results::Results;

use crate::pipeline::{Failure, is_on_path, scratch_folder};
use discover::Case;
use judge::{Complaint, Party};
use process::{Ending, Run};
use results::{CaseResult, ProgramResult};

pub struct Plan {
    pub paths: Vec<PathBuf>,
    /// A folder of cases for every program, instead of the files beside each.
    pub cases: Option<PathBuf>,
    pub against: Option<String>,
    pub limits: Limits,
    pub jobs: Option<u16>,
    /// Passed on to each `aula`.
    pub flags: Vec<OsString>,
}

/// Compiling is aula's own work, so it gets more room than the program's run does.
const COMPILE_LIMITS: Limits =
    Limits { time: Duration::from_secs(600), memory: 16 << 30, output: 64 << 20 };

pub fn run(plan: &Plan) -> Result<Results, Failure> {
    let programs = discover::programs(&plan.paths, plan.cases.as_deref())?;
    let shared_cases = plan.cases.as_deref().map(discover::cases).transpose()?;
    let outside = plan.against.as_deref().map(|command| {
        shlex::split(command)
            .filter(|words| !words.is_empty())
            .ok_or_else(|| Failure::BadCommand { command: command.into() })
    });
    if !is_on_path("cc") {
        return Err(Failure::NoLinker {});
    }
    let scratch = scratch_folder()?;
    let total = programs.len() * shared_cases.as_ref().map_or(1, Vec::len);
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {wide_msg}")
        .expect("the template is valid");
    let session = Session {
        plan,
        aula: std::env::current_exe().map_err(Failure::running(Path::new("aula")))?,
        outside: outside.transpose()?,
        scratch: scratch.path(),
        progress: ProgressBar::new(total as u64).with_style(style),
    };
    let test = |(number, program): (usize, &PathBuf)| match &shared_cases {
        Some(cases) => session.test(program, number, cases),
        None => session.test(program, number, &[Case::beside(program)?]),
    };
    let workers =
        rayon::ThreadPoolBuilder::new().num_threads(plan.jobs.map_or(0, usize::from)).build();
    let workers =
        workers.map_err(|error| Failure::running(&session.aula)(std::io::Error::other(error)))?;
    let tested =
        workers.install(|| programs.par_iter().enumerate().map(test).collect::<Result<_, _>>());
    session.progress.finish_and_clear();
    Ok(Results { programs: tested?, is_graded: shared_cases.is_some() })
}

struct Session<'a> {
    plan: &'a Plan,
    aula: PathBuf,
    /// The words of the command to compare with.
    outside: Option<Vec<String>>,
    scratch: &'a Path,
    progress: ProgressBar,
}

impl Session<'_> {
    fn test(
        &self,
        program: &Path,
        number: usize,
        cases: &[Case],
    ) -> Result<ProgramResult, Failure> {
        self.progress.set_message(program.display().to_string());
        let executable = self.scratch.join(format!("program-{number}"));
        let mut build = self.aula_command("build", program);
        let built =
            process::run(build.arg("-o").arg(&executable), None, COMPILE_LIMITS, self.scratch)?;
        let result = |case: &Case| {
            let started = Instant::now();
            let complaints = self.judge(program, &built, &executable, case)?;
            self.progress.inc(1);
            Ok(CaseResult { name: case.name.clone(), complaints, time: started.elapsed() })
        };
        let cases = cases.par_iter().map(result).collect::<Result<_, Failure>>()?;
        // Hundreds of submissions should not fill the disk; what is left goes with the folder.
        _ = std::fs::remove_file(executable);
        Ok(ProgramResult { path: program.display().to_string(), cases })
    }

    fn judge(
        &self,
        program: &Path,
        built: &Run,
        executable: &Path,
        case: &Case,
    ) -> Result<Vec<Complaint>, Failure> {
        if built.ending != Ending::Status(0) {
            return Ok(judge::unbuilt(built, case).into_iter().collect());
        }
        let run = |command: &mut Command| {
            process::run(command, case.input.as_deref(), self.plan.limits, self.scratch)
        };
        let mut native = run(&mut Command::new(executable))?;
        if let Some(complaint) = judge::unfinished(Party::Native {}, &native, self.plan.limits) {
            return Ok(vec![complaint]);
        }
        let mut complaints = judge::expected(&native, case);
        if let Some(words) = &self.outside {
            let outside = run(&mut outside_command(words, program))?;
            let unfinished = judge::unfinished(Party::Outside {}, &outside, self.plan.limits);
            complaints.extend(unfinished.or_else(|| judge::outputs(&native, &outside)));
        } else if self.plan.cases.is_none() {
            // The interpreter repeats the warnings that building gave.
            native.stderr.splice(0..0, built.stderr.iter().copied());
            let interpreted = run(&mut self.aula_command("interpret", program))?;
            let unfinished =
                judge::unfinished(Party::Interpreter {}, &interpreted, self.plan.limits);
            complaints.extend(unfinished.map_or_else(
                || judge::engines(&interpreted, &native),
                |complaint| vec![complaint],
            ));
        }
        Ok(complaints)
    }

    fn aula_command(&self, name: &str, program: &Path) -> Command {
        let mut command = Command::new(&self.aula);
        command.arg(name).args(&self.plan.flags).arg(as_argument(program));
        command
    }
}

/// A file's name must not pass for an option.
fn as_argument(program: &Path) -> PathBuf {
    if program.as_os_str().as_encoded_bytes().starts_with(b"-") {
        Path::new(".").join(program)
    } else {
        program.into()
    }
}

/// Puts the program's name in place of each `{}`, or else at the end. No shell sees it.
fn outside_command(words: &[String], program: &Path) -> Command {
    let program = as_argument(program);
    let fill_in = |word: &String| {
        word.split("{}").map(OsString::from).collect::<Vec<_>>().join(program.as_os_str())
    };
    let mut command = Command::new(fill_in(&words[0]));
    command.args(words[1..].iter().map(fill_in));
    command.args((!words.iter().any(|word| word.contains("{}"))).then_some(&program));
    command
}
