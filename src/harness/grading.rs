//! `aula grade`.

use std::path::{Path, PathBuf};

use clap::ValueEnum;
use globset::GlobBuilder;
use rayon::prelude::*;

use super::cases::{self, Case};
use super::judge::{self, CaseFailure, Complaint, Party};
use super::process::{Ending, Run};
use super::results::{NotGraded, Results, Row};
use super::runner::{Outside, Runner};
use super::setup::Setup;
use super::submissions::{self, Student};
use super::{choice, discover, staging};
use crate::host::interrupt;
use crate::pipeline::Failure;

pub struct Grading {
    pub submissions: PathBuf,
    pub cases: PathBuf,
    pub solution: Option<PathBuf>,
    /// Chooses among a student's programs.
    pub file: Option<String>,
    /// The students wrote an implementation, which this command runs.
    pub run: Option<String>,
    pub phase: Phase,
    /// What is written, and so is no submission even if it lies among them.
    pub outputs: Vec<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Phase {
    Run,
    Tokens,
}

pub fn grade(plan: &Grading, setup: &Setup) -> Result<Results, Failure> {
    let outside = plan.run.as_deref().map(Outside::parse).transpose()?;
    let pattern = plan.file.as_deref().map(|pattern| {
        let glob = GlobBuilder::new(pattern).case_insensitive(true).build();
        glob.map(|glob| glob.compile_matcher())
            .map_err(|_| Failure::BadPattern { pattern: pattern.into() })
    });
    let pattern = pattern.transpose()?;
    Runner::open(setup, |runner| {
        let (cases, references) = match outside {
            Some(_) => programs_as_cases(plan, runner)?,
            None => (cases_with_answers(plan, runner)?, Vec::new()),
        };
        let others = plan.outputs.iter().chain([&plan.cases]).chain(&plan.solution);
        let students = submissions::students(&plan.submissions, others, runner.scratch)?;
        runner.progress.set_length((students.len() * cases.len()) as u64);
        let grade = |student: &Student| {
            runner.progress.set_message(student.name.clone());
            let row = Row { number: student.number.clone(), ..Row::named(student.name.clone()) };
            let folder =
                tempfile::tempdir_in(runner.scratch).map_err(Failure::writing(runner.scratch))?;
            let staged = if interrupt::is_pending() {
                Err(NotGraded::Interrupted {})
            } else {
                staging::stage(&student.parts, folder.path())
            };
            let graded = match (staged, &outside) {
                (Err(reason), _) => Err(reason),
                (Ok(root), Some(outside)) => {
                    Ok(row.clone().with(runner.judge_each(&cases, |case| {
                        let (program, reference) =
                            &references[cases.element_offset(case).expect("it is one of them")];
                        Ok(implementation(
                            runner,
                            outside.on(program).current_dir(&root),
                            case,
                            reference,
                        ))
                    })?))
                }
                (Ok(root), None) => match choice::program(&root, pattern.as_ref()) {
                    Ok(program) => Ok(submission(runner, row.clone(), &root, &program, &cases)?),
                    Err(reason) => Err(reason),
                },
            };
            Ok(graded.unwrap_or_else(|reason| {
                runner.progress.inc(cases.len() as u64);
                Row { reason: Some(reason), ..row }
            }))
        };
        let rows = students.par_iter().map(grade).collect::<Result<_, Failure>>()?;
        Ok(Results { rows, cases })
    })
}

fn submission(
    runner: &Runner,
    row: Row,
    root: &Path,
    program: &choice::Program,
    cases: &[Case],
) -> Result<Row, Failure> {
    let mut command = runner.aula(&["build"], &program.path);
    let is_told =
        runner.setup.flags.iter().any(|flag| flag.as_encoded_bytes().starts_with(b"--lang"));
    command.current_dir(root).env("AULA_INCLUDE_ROOT", root);
    if !is_told {
        command.arg(format!("--lang={}", program.language.vocabulary().id));
    }
    let built = runner.build(command)?;
    let judge = |case: &Case| {
        if built.has_failed() {
            return Ok(judge::unbuilt(&built.compilation, case, false).into_iter().collect());
        }
        let run = runner.run_built(&built, case)?;
        let unfinished = judge::unfinished(Party::Program {}, &run, runner.setup.limits);
        Ok(unfinished.map_or_else(
            || judge::expected(&run, case, runner.setup.comparison),
            |complaint| vec![complaint],
        ))
    };
    Ok(Row { file: Some(program.path.display().to_string()), ..row }
        .with(runner.judge_each(cases, judge)?))
}

/// A command that cannot start fails its student's case, and is no refusal.
fn implementation(
    runner: &Runner,
    command: &mut std::process::Command,
    case: &Case,
    reference: &Run,
) -> Vec<Complaint> {
    match runner.run(command, case) {
        Ok(run) => judge::against(reference, &run, runner.setup),
        Err(failure) => vec![CaseFailure::DoesNotStart { failure }.alone()],
    }
}

fn cases_with_answers(plan: &Grading, runner: &Runner) -> Result<Vec<Case>, Failure> {
    let mut cases = cases::in_folder(&plan.cases)?;
    let Some(solution) = &plan.solution else {
        return cases::require_expectations(&cases).map(|()| cases);
    };
    let built = runner.build(runner.aula(&["build"], solution))?;
    if built.has_failed() {
        return Err(unusable(solution, "", &built.compilation));
    }
    let answer = |case: &mut Case| {
        let run = runner.run_built(&built, case)?;
        match run.ending {
            Ending::Status(status)
                if judge::expected(&run, case, runner.setup.comparison).is_empty() =>
            {
                case.status = case.status.or(Some(status).filter(|&status| status != 0));
                case.output = Some(run.stdout);
                Ok(())
            }
            _ => Err(unusable(solution, &case.name, &run)),
        }
    };
    cases.par_iter_mut().try_for_each(answer).map(|()| cases)
}

/// A case for each program, and that program with what aula makes of it.
type ProgramCases = (Vec<Case>, Vec<(PathBuf, Run)>);

fn programs_as_cases(plan: &Grading, runner: &Runner) -> Result<ProgramCases, Failure> {
    let reference = |program: &PathBuf| {
        let name = program.strip_prefix(&plan.cases).unwrap_or(program).display().to_string();
        let case = Case { name, ..Case::beside(program)? };
        let run = match plan.phase {
            Phase::Tokens => runner.compile(&mut runner.aula(&["emit", "tokens"], program))?,
            Phase::Run => match runner.build(runner.aula(&["build"], program))? {
                built if built.has_failed() => Run {
                    ending: built.compilation.ending,
                    stdout: Vec::new(),
                    stderr: built.compilation.stderr,
                },
                built => runner.run_built(&built, &case)?,
            },
        };
        let is_verdict = matches!(run.ending, Ending::Status(status) if status <= 1 || !judge::is_failure_of_aula(&run));
        if !is_verdict {
            return Err(unusable(program, &case.name, &run));
        }
        Ok((case, (std::path::absolute(program).map_err(Failure::reading(program))?, run)))
    };
    discover::programs(std::slice::from_ref(&plan.cases), None)?.par_iter().map(reference).collect()
}

fn unusable(program: &Path, case: &str, run: &Run) -> Failure {
    let path = program.display().to_string();
    let said = String::from_utf8_lossy(&run.stderr);
    let said = said.lines().next().map_or_else(String::new, |line| format!(": {line}"));
    if case.is_empty() {
        Failure::SolutionHasErrors { path, said }
    } else {
        Failure::SolutionFails { path, case: case.into(), said }
    }
}
