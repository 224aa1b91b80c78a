//! What testing and grading share: the workers, and ways of running things.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;

use super::cases::Case;
use super::judge::{CaseFailure, Complaint};
use super::process::{self, Ending, Limits, Run};
use super::results::CaseResult;
use super::setup::Setup;
use crate::pipeline::{Failure, scratch_folder};

/// Compiling is aula's own work, so it gets more room than the program's run does.
const COMPILE_LIMITS: Limits =
    Limits { clock: Duration::from_secs(600), processor: None, memory: 16 << 30, output: 64 << 20 };

pub struct Runner<'a> {
    pub setup: &'a Setup,
    pub scratch: &'a Path,
    pub progress: ProgressBar,
    aula: PathBuf,
}

/// A program, after aula has tried to build it.
pub struct Built {
    pub compilation: Run,
    executable: tempfile::TempPath,
}

impl Built {
    pub fn has_failed(&self) -> bool {
        self.compilation.ending != Ending::Status(0)
    }
}

impl Runner<'_> {
    pub fn open<T: Send>(
        setup: &Setup,
        work: impl FnOnce(&Runner) -> Result<T, Failure> + Send,
    ) -> Result<T, Failure> {
        let scratch = scratch_folder()?;
        let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {wide_msg}")
            .expect("the template is valid");
        let runner = Runner {
            setup,
            scratch: &std::path::absolute(scratch.path())
                .map_err(Failure::writing(scratch.path()))?,
            progress: ProgressBar::new(0).with_style(style),
            aula: std::env::current_exe().map_err(Failure::running(Path::new("aula")))?,
        };
        let workers =
            rayon::ThreadPoolBuilder::new().num_threads(setup.jobs.map_or(0, usize::from)).build();
        let workers = workers
            .map_err(|error| Failure::running(&runner.aula)(std::io::Error::other(error)))?;
        let outcome = workers.install(|| work(&runner));
        runner.progress.finish_and_clear();
        outcome
    }

    pub fn aula(&self, words: &[&str], program: &Path) -> Command {
        let mut command = Command::new(&self.aula);
        command.args(words).args(&self.setup.flags).arg(as_argument(program));
        command
    }

    /// `command` is an `aula build`.
    pub fn build(&self, mut command: Command) -> Result<Built, Failure> {
        let executable = tempfile::NamedTempFile::new_in(self.scratch)
            .map_err(Failure::writing(self.scratch))?
            .into_temp_path();
        let compilation = self.compile(command.arg("-o").arg(&executable))?;
        Ok(Built { compilation, executable })
    }

    pub fn compile(&self, command: &mut Command) -> Result<Run, Failure> {
        process::run(command, None, COMPILE_LIMITS, self.scratch)
    }

    pub fn run(&self, command: &mut Command, case: &Case) -> Result<Run, Failure> {
        process::run(command, case.input.as_deref(), self.setup.limits, self.scratch)
    }

    pub fn run_built(&self, built: &Built, case: &Case) -> Result<Run, Failure> {
        self.run(&mut Command::new(&built.executable), case)
    }

    /// Gives nothing if an interrupt kept any case from being judged.
    pub fn judge_each(
        &self,
        cases: &[Case],
        judge: impl Fn(&Case) -> Result<Vec<Complaint>, Failure> + Sync,
    ) -> Result<Option<Vec<CaseResult>>, Failure> {
        let result = |case: &Case| {
            let started = Instant::now();
            let complaints = judge(case)?;
            self.progress.inc(1);
            let is_whole =
                complaints.iter().all(|complaint| complaint.failure != CaseFailure::Interrupted {});
            Ok(is_whole.then(|| CaseResult::new(case, complaints, started.elapsed())))
        };
        cases.par_iter().map(result).collect()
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

/// Another implementation's command.
pub struct Outside(Vec<String>);

impl Outside {
    pub fn parse(command: &str) -> Result<Self, Failure> {
        let words = shlex::split(command).filter(|words| !words.is_empty());
        words.map(Self).ok_or_else(|| Failure::BadCommand { command: command.into() })
    }

    /// Puts the program's name in place of each `{}`, or else at the end. No shell sees it.
    pub fn on(&self, program: &Path) -> Command {
        let words = &self.0;
        let program = as_argument(program);
        let fill_in = |word: &String| {
            word.split("{}").map(OsString::from).collect::<Vec<_>>().join(program.as_os_str())
        };
        let mut command = Command::new(fill_in(&words[0]));
        command.args(words[1..].iter().map(fill_in));
        command.args((!words.iter().any(|word| word.contains("{}"))).then_some(&program));
        command
    }
}
