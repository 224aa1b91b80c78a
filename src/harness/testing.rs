//! `aula test`.

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::campus::layout::Layout;
use super::case_files::{self, CaseFiles};
use super::cases::{self, Case};
use super::commands::Template;
use super::judge::{self, Complaint, Party, Verdict};
use super::results::{Results, Row};
use super::runner::{Builds, Runner, Unjudged, for_a_row};
use super::setup::Setup;
use super::{discover, outputs};
use crate::pipeline::Failure;

pub struct Testing {
    pub paths: Vec<PathBuf>,
    /// A folder of cases for every program, instead of the files beside each.
    pub cases: Option<PathBuf>,
    pub against: Option<String>,
}

pub fn test(plan: &Testing, setup: &Setup) -> Result<Results, Failure> {
    let programs = discover::programs(&plan.paths, plan.cases.as_slice())?;
    let outside = plan.against.as_deref().map(Template::parse).transpose()?;
    let mut shared = Vec::new();
    let mut notices = Vec::new();
    if let Some(folder) = &plan.cases {
        let files = case_files::files_under(folder, &programs)?;
        shared = cases::among(&files, folder)?;
        notices.extend(cases::unused(&files, folder, &shared));
    }
    if outside.is_none() && setup.checker.is_none() {
        cases::require_expectations(&shared)?;
    }
    let beside = CaseFiles::beside(&programs);
    let rows = Runner::open(setup, |runner| {
        shared.iter().try_for_each(|case| outputs::require_sound(runner, case))?;
        runner.progress.set_length(programs.len() as u64);
        let test = |program: &PathBuf| {
            runner.progress.set_message(program.display().to_string());
            let is_graded = !shared.is_empty();
            let name = Path::new(program.file_stem().unwrap_or_default());
            let own =
                if is_graded { Vec::new() } else { vec![Case::read(name, beside.of(program))?] };
            let cases = if is_graded { &shared } else { &own };
            let builds = runner.build_for(cases, program, |_| {})?;
            let trial = Trial { runner, program, builds, outside: outside.as_ref(), is_graded };
            let results = for_a_row(runner.judge_each(cases, |case| trial.judge(case)))?;
            runner.progress.inc(1);
            Ok(Row::named(program.display().to_string()).with(results))
        };
        programs.par_iter().map(test).collect()
    })?;
    Ok(Results { rows, cases: shared, layout: Layout::Plain, notices })
}

struct Trial<'a> {
    runner: &'a Runner<'a>,
    program: &'a Path,
    builds: Builds<'a>,
    outside: Option<&'a Template>,
    is_graded: bool,
}

impl Trial<'_> {
    fn judge(&self, case: &Case) -> Result<Vec<Complaint>, Unjudged> {
        let Self { runner, program, .. } = self;
        let built = self.builds.of(case);
        let setup = self.runner.setup;
        let other = |outside: &Template| runner.run(&mut outside.on(program), case);
        if built.has_failed() {
            let is_about_refusal = self.outside.is_some() && !case.expects_something();
            let complaint = judge::unbuilt(&built.compilation, case, is_about_refusal);
            let accepted = self
                .outside
                .map(other)
                .transpose()?
                .and_then(|run| judge::not_refused(&run, &built.compilation.stderr, setup));
            return Ok(complaint.or(accepted).into_iter().collect());
        }
        let mut native = runner.run_built(built, case)?;
        if let Some(complaint) = judge::unfinished(Party::Native {}, &native, setup.limits) {
            return Ok(vec![complaint]);
        }
        // With nothing expected, it is the engines that are tested, on a failure as on anything else.
        let is_expected =
            case.expects_something() || (setup.checker.is_some() && self.outside.is_none());
        let mut complaints =
            if is_expected { judge::expected(runner, &native, case)? } else { Vec::new() };
        if let Some(outside) = self.outside {
            complaints.extend(judge::against(
                runner,
                case,
                &Verdict::of_aula(&native),
                &other(outside)?,
            )?);
        } else if !self.is_graded {
            // The interpreter repeats the warnings that building gave.
            native.stderr.splice(0..0, built.compilation.stderr.iter().copied());
            let interpreted = runner.run(&mut runner.aula(&["interpret"], program, case), case)?;
            let unfinished = judge::unfinished(Party::Interpreter {}, &interpreted, setup.limits);
            complaints.extend(unfinished.map_or_else(
                || judge::engines(&interpreted, &native),
                |complaint| vec![complaint],
            ));
        }
        Ok(complaints)
    }
}
