//! What testing and grading share: the workers, and ways of running things.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use tempfile::TempDir;

use super::cases::Case;
use super::commands::as_argument;
use super::judge::{CaseFailure, Complaint};
use super::process::{self, Ending, Limits, Run};
use super::results::{CaseResult, NotGraded};
use super::setup::Setup;
use crate::pipeline::{Failure, scratch_folder};

/// Compiling is aula's own work, so it gets more room than the program's run does.
const COMPILE_LIMITS: Limits =
    Limits { clock: Duration::from_secs(600), processor: None, memory: 16 << 30, output: 64 << 20 };

/// For a student's build and the teacher's checker.
pub const TOOL_LIMITS: Limits =
    Limits { processor: Some(Duration::from_secs(120)), ..COMPILE_LIMITS };

/// Why a case has no verdict.
pub enum Unjudged {
    /// It concerns only this row.
    Reason(NotGraded),
    Fatal(Failure),
}

impl From<NotGraded> for Unjudged {
    fn from(reason: NotGraded) -> Self {
        Self::Reason(reason)
    }
}

impl From<Failure> for Unjudged {
    fn from(failure: Failure) -> Self {
        Self::Fatal(failure)
    }
}

/// Separates what ends the command from what goes into a row.
pub fn for_a_row<T>(outcome: Result<T, Unjudged>) -> Result<Result<T, NotGraded>, Failure> {
    match outcome {
        Ok(value) => Ok(Ok(value)),
        Err(Unjudged::Reason(reason)) => Ok(Err(reason)),
        Err(Unjudged::Fatal(failure)) => Err(failure),
    }
}

/// A program, built once for each set of constants that the cases have.
pub struct Builds<'a>(BTreeMap<&'a BTreeMap<String, i64>, Built>);

impl Builds<'_> {
    pub fn of(&self, case: &Case) -> &Built {
        &self.0[&case.constants]
    }

    pub fn all(&self) -> impl Iterator<Item = &Built> {
        self.0.values()
    }
}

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

    pub fn new_folder(&self) -> Result<TempDir, Failure> {
        tempfile::tempdir_in(self.scratch).map_err(Failure::writing(self.scratch))
    }

    /// The case's constants come last, so that they win.
    pub fn aula(&self, words: &[&str], program: &Path, case: &Case) -> Command {
        let mut command = Command::new(&self.aula);
        command.args(words).args(&self.setup.flags);
        command.args(case.constants.iter().map(|(name, value)| format!("-D{name}={value}")));
        command.arg(as_argument(program));
        command
    }

    /// `adjust` may add to each `aula build`.
    pub fn build_for<'a>(
        &self,
        cases: &'a [Case],
        program: &Path,
        adjust: impl Fn(&mut Command),
    ) -> Result<Builds<'a>, Failure> {
        let mut builds = BTreeMap::new();
        for case in cases {
            if !builds.contains_key(&case.constants) {
                let mut command = self.aula(&["build"], program, case);
                adjust(&mut command);
                builds.insert(&case.constants, self.build(command)?);
            }
        }
        Ok(Builds(builds))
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

    pub fn run_tool(&self, command: &mut Command) -> Result<Run, Failure> {
        process::run(command, None, TOOL_LIMITS, self.scratch)
    }

    pub fn run(&self, command: &mut Command, case: &Case) -> Result<Run, Failure> {
        process::run(command, case.input.as_deref(), self.setup.limits, self.scratch)
    }

    pub fn run_built(&self, built: &Built, case: &Case) -> Result<Run, Failure> {
        self.run(&mut Command::new(&built.executable), case)
    }

    pub fn judge_each(
        &self,
        cases: &[Case],
        judge: impl Fn(&Case) -> Result<Vec<Complaint>, Unjudged> + Sync,
    ) -> Result<Vec<CaseResult>, Unjudged> {
        // All are judged, so that the reason is always that of the first case that has one.
        let results: Vec<_> =
            cases.par_iter().map(|case| self.judge(case, || judge(case))).collect();
        results.into_iter().collect()
    }

    pub fn judge(
        &self,
        case: &Case,
        judge: impl FnOnce() -> Result<Vec<Complaint>, Unjudged>,
    ) -> Result<CaseResult, Unjudged> {
        let started = Instant::now();
        let complaints = judge()?;
        if complaints.iter().any(|complaint| complaint.failure == CaseFailure::Interrupted {}) {
            return Err(NotGraded::Interrupted {}.into());
        }
        Ok(CaseResult::new(case, complaints, started.elapsed()))
    }
}
