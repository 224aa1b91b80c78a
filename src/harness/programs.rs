//! Grading students' programs.

use std::path::{Path, PathBuf};
use std::process::Command;

use rayon::prelude::*;

use super::campus::choice::{self, Pattern};
use super::campus::staging::Staged;
use super::cases::{self, Case};
use super::grading::Grader;
use super::judge::{self, Party};
use super::process::{Ending, Run};
use super::results::{CaseResult, NotGraded, Notice, Remark, Row};
use super::runner::{Runner, Unjudged, for_a_row};
use super::{case_files, outputs};
use crate::host::LOOSE_INCLUDES_VARIABLE;
use crate::pipeline::Failure;

pub struct ProgramOptions {
    pub solution: Option<PathBuf>,
    /// Chooses among a student's programs.
    pub file: Option<String>,
}

pub struct ProgramGrader<'a> {
    runner: &'a Runner<'a>,
    pattern: Option<Pattern>,
    cases: Vec<Case>,
    unused: Option<Notice>,
}

impl<'a> ProgramGrader<'a> {
    pub fn new(
        runner: &'a Runner<'a>,
        options: &ProgramOptions,
        folder: &Path,
        others: &[PathBuf],
    ) -> Result<Self, Failure> {
        let pattern = options.file.as_deref().map(Pattern::parse).transpose()?;
        let files = case_files::files_under(folder, others)?;
        let mut cases = cases::among(&files, folder)?;
        if let Some(solution) = &options.solution {
            take_answers(solution, &mut cases, runner)?;
        } else if runner.setup.checker.is_none() {
            cases::require_expectations(&cases)?;
        }
        cases.par_iter().try_for_each(|case| outputs::require_sound(runner, case))?;
        Ok(Self { runner, pattern, unused: cases::unused(&files, folder, &cases), cases })
    }
}

impl Grader for ProgramGrader<'_> {
    fn grade(&self, _: &Path, staged: &Staged, row: &mut Row) -> Result<Vec<CaseResult>, Unjudged> {
        let runner = self.runner;
        let program = choice::program(staged, self.pattern.as_ref())?;
        let vocabulary = program.language.vocabulary();
        let is_told =
            runner.setup.flags.iter().any(|flag| flag.as_encoded_bytes().starts_with(b"--lang"));
        row.file = Some(program.path.display().to_string());
        if program.is_misnamed && !is_told {
            row.remarks.push(Remark::Misnamed { language: vocabulary.name });
        }
        let confine = |command: &mut Command| {
            command.current_dir(&staged.root).env("AULA_INCLUDE_ROOT", &staged.root);
            command.env(LOOSE_INCLUDES_VARIABLE, "1");
            if !is_told {
                command.arg(format!("--lang={}", vocabulary.id));
            }
        };
        let builds = runner.build_for(&self.cases, &program.path, confine)?;
        for built in builds.all() {
            match built.compilation.ending {
                // What it includes may be in what could not be opened.
                Ending::Status(1) if program.may_include() && !staged.unopened.is_empty() => {
                    return Err(staged.cannot_open().into());
                }
                Ending::Status(0 | 1) | Ending::Interrupted => {}
                _ => {
                    return Err(
                        NotGraded::AulaFailed { said: built.compilation.last_words() }.into()
                    );
                }
            }
        }
        runner.judge_each(&self.cases, |case| {
            let built = builds.of(case);
            if built.has_failed() {
                return Ok(Vec::from_iter(judge::unbuilt(&built.compilation, case, false)));
            }
            let run = runner.run_built(built, case)?;
            match judge::unfinished(Party::Program {}, &run, runner.setup.limits) {
                Some(complaint) => Ok(vec![complaint]),
                None => judge::expected(runner, &run, case),
            }
        })
    }

    fn finish(self: Box<Self>, _: &[Row]) -> (Vec<Case>, Vec<Notice>) {
        (self.cases, Vec::from_iter(self.unused))
    }
}

/// The solution's output becomes the first answer of each case, and must fit those that it has.
fn take_answers(solution: &Path, cases: &mut [Case], runner: &Runner) -> Result<(), Failure> {
    let builds = runner.build_for(cases, solution, |_| {})?;
    if let Some(built) = builds.all().find(|built| built.has_failed()) {
        let path = solution.display().to_string();
        return Err(Failure::SolutionHasErrors { path, said: first_words(&built.compilation) });
    }
    let answer = |case: &Case| {
        let run = runner.run_built(builds.of(case), case)?;
        let complaints = for_a_row(judge::expected_of_solution(runner, &run, case))?;
        match (run.ending, complaints) {
            (Ending::Status(status), Ok(complaints)) if complaints.is_empty() => {
                Ok((status, run.stdout))
            }
            _ => Err(gives_no_answer(solution, case, &run)),
        }
    };
    let answers = cases.par_iter().map(answer).collect::<Result<Vec<_>, _>>()?;
    for (case, (status, output)) in cases.iter_mut().zip(answers) {
        if status != 0 {
            case.status.get_or_insert(status);
        }
        case.outputs.insert(0, output);
    }
    Ok(())
}

pub fn gives_no_answer(program: &Path, case: &Case, run: &Run) -> Failure {
    Failure::SolutionFails {
        path: program.display().to_string(),
        case: case.name.clone(),
        said: first_words(run),
    }
}

fn first_words(run: &Run) -> String {
    let said = String::from_utf8_lossy(&run.stderr);
    said.lines().next().map_or_else(String::new, |line| format!(": {line}"))
}
