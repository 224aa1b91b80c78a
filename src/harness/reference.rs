//! The cases for students' implementations: programs, each with what should become of it.

use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::case_files::CaseFiles;
use super::cases::Case;
use super::judge::{self, Verdict};
use super::process::{Ending, Run};
use super::programs::gives_no_answer;
use super::runner::{Runner, for_a_row};
use crate::pipeline::Failure;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Phase {
    Run,
    Tokens,
}

pub struct Reference {
    /// Inside the folder of cases.
    pub program: PathBuf,
    pub verdict: Verdict,
    /// Whether the case's files say otherwise than aula.
    pub overrules: bool,
}

impl Reference {
    pub fn is_valid(&self) -> bool {
        matches!(self.verdict, Verdict::Print { .. })
    }
}

pub fn of(
    program: &Path,
    folder: &Path,
    files: &CaseFiles,
    phase: Phase,
    runner: &Runner,
) -> Result<(Case, Reference), Failure> {
    let name = program.strip_prefix(folder).ok().filter(|name| name.file_name().is_some());
    let name = name.unwrap_or(Path::new(program.file_name().unwrap_or_default()));
    let mut case = Case::read(name, files.of(program))?;
    let agrees = |run: &Run, case: &Case| {
        let complaints = for_a_row(judge::expected_of_solution(runner, run, case))?;
        Ok::<_, Failure>(complaints.is_ok_and(|complaints| complaints.is_empty()))
    };
    let run = match phase {
        Phase::Run => run_by_aula(program, &case, runner)?,
        Phase::Tokens => {
            // One folder may serve both phases, and what fits the run says nothing of the tokens.
            if case.expects_something() && agrees(&run_by_aula(program, &case, runner)?, &case)? {
                case.forget_expectations();
            }
            runner.compile(&mut runner.aula(&["emit", "tokens"], program, &case))?
        }
    };
    let has_verdict = matches!(run.ending, Ending::Status(status) if status <= 1 || !judge::is_failure_of_aula(&run));
    if !has_verdict && case.outputs.is_empty() && case.status != Some(1) {
        return Err(gives_no_answer(program, &case, &run));
    }
    let overrules = case.expects_something() && !agrees(&run, &case)?;
    let verdict = verdict(&case, &run);
    Ok((case, Reference { program: name.into(), verdict, overrules }))
}

fn run_by_aula(program: &Path, case: &Case, runner: &Runner) -> Result<Run, Failure> {
    let built = runner.build(runner.aula(&["build"], program, case))?;
    if built.has_failed() { Ok(built.compilation) } else { runner.run_built(&built, case) }
}

/// The case's own files come before aula's opinion.
fn verdict(case: &Case, run: &Run) -> Verdict {
    if !case.expects_something() {
        return Verdict::of_aula(run);
    }
    let status = case.status.unwrap_or(0);
    // A program may return a status of its own, which is no refusal.
    let is_own_status = run.ending == Ending::Status(status) && !judge::is_refused_by_aula(run);
    if status != 0 && !is_own_status {
        return Verdict::Refuse(run.stderr.clone());
    }
    let answers =
        if case.outputs.is_empty() { vec![run.stdout.clone()] } else { case.outputs.clone() };
    Verdict::Print { answers, ending: Ending::Status(status) }
}
