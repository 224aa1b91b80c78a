//! `aula test`.

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::cases::{self, Case};
use super::discover;
use super::judge::{self, Complaint, Party};
use super::results::{Results, Row};
use super::runner::{Built, Outside, Runner};
use super::setup::Setup;
use crate::pipeline::Failure;

pub struct Testing {
    pub paths: Vec<PathBuf>,
    /// A folder of cases for every program, instead of the files beside each.
    pub cases: Option<PathBuf>,
    pub against: Option<String>,
}

pub fn test(plan: &Testing, setup: &Setup) -> Result<Results, Failure> {
    let programs = discover::programs(&plan.paths, plan.cases.as_deref())?;
    let shared = plan.cases.as_deref().map(cases::in_folder).transpose()?;
    let outside = plan.against.as_deref().map(Outside::parse).transpose()?;
    if outside.is_none() {
        cases::require_expectations(shared.as_deref().unwrap_or_default())?;
    }
    let rows = Runner::open(setup, |runner| {
        runner.progress.set_length((programs.len() * shared.as_ref().map_or(1, Vec::len)) as u64);
        let test = |program: &PathBuf| {
            runner.progress.set_message(program.display().to_string());
            let own = if shared.is_none() { vec![Case::beside(program)?] } else { Vec::new() };
            let trial = Trial {
                runner,
                program,
                built: runner.build(runner.aula(&["build"], program))?,
                outside: outside.as_ref(),
                is_graded: shared.is_some(),
            };
            let results =
                runner.judge_each(shared.as_ref().unwrap_or(&own), |case| trial.judge(case))?;
            Ok(Row::named(program.display().to_string()).with(results))
        };
        programs.par_iter().map(test).collect()
    })?;
    Ok(Results { rows, cases: shared.unwrap_or_default() })
}

struct Trial<'a> {
    runner: &'a Runner<'a>,
    program: &'a Path,
    built: Built,
    outside: Option<&'a Outside>,
    is_graded: bool,
}

impl Trial<'_> {
    fn judge(&self, case: &Case) -> Result<Vec<Complaint>, Failure> {
        let Self { runner, built, program, .. } = self;
        let setup = self.runner.setup;
        let other = |outside: &Outside| runner.run(&mut outside.on(program), case);
        if built.has_failed() {
            let is_about_refusal =
                self.outside.is_some() && case.output.is_none() && case.status.is_none();
            let complaint = judge::unbuilt(&built.compilation, case, is_about_refusal);
            let accepted = self
                .outside
                .map(other)
                .transpose()?
                .and_then(|run| judge::not_refused(&run, &built.compilation, setup));
            return Ok(complaint.or(accepted).into_iter().collect());
        }
        let mut native = runner.run_built(built, case)?;
        if let Some(complaint) = judge::unfinished(Party::Native {}, &native, setup.limits) {
            return Ok(vec![complaint]);
        }
        // With nothing expected, it is the engines that are tested, on a failure as on anything else.
        let is_expected = case.output.is_some() || case.status.is_some();
        let mut complaints =
            if is_expected { judge::expected(&native, case, setup.comparison) } else { Vec::new() };
        if let Some(outside) = self.outside {
            complaints.extend(judge::against(&native, &other(outside)?, setup));
        } else if !self.is_graded {
            // The interpreter repeats the warnings that building gave.
            native.stderr.splice(0..0, built.compilation.stderr.iter().copied());
            let interpreted = runner.run(&mut runner.aula(&["interpret"], program), case)?;
            let unfinished = judge::unfinished(Party::Interpreter {}, &interpreted, setup.limits);
            complaints.extend(unfinished.map_or_else(
                || judge::engines(&interpreted, &native),
                |complaint| vec![complaint],
            ));
        }
        Ok(complaints)
    }
}
