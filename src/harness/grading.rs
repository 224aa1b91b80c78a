//! `aula grade`: a row for each student, whose score is given only if it is certain.

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::campus::layout::Layout;
use super::campus::staging::{self, Staged};
use super::campus::submissions::{self, Student};
use super::campus::{export, names};
use super::cases::Case;
use super::implementations::{ImplementationGrader, ImplementationOptions};
use super::programs::{ProgramGrader, ProgramOptions};
use super::results::{CaseResult, NotGraded, Notice, Remark, Results, Row};
use super::runner::{Runner, Unjudged, for_a_row};
use super::setup::Setup;
use crate::host::interrupt;
use crate::pipeline::Failure;

pub struct Grading {
    pub submissions: PathBuf,
    /// Unless it is to be recognised.
    pub layout: Option<Layout>,
    pub cases: PathBuf,
    pub work: Work,
    /// The teacher's other files, which are neither submissions nor cases even if they lie among them.
    pub others: Vec<PathBuf>,
}

/// What the students wrote.
pub enum Work {
    Programs(ProgramOptions),
    Implementations(ImplementationOptions),
}

pub trait Grader: Sync {
    /// `folder` holds the submission. Notes on the row what was graded.
    fn grade(
        &self,
        folder: &Path,
        staged: &Staged,
        row: &mut Row,
    ) -> Result<Vec<CaseResult>, Unjudged>;

    /// The cases, and what the teacher should know of them.
    fn finish(self: Box<Self>, rows: &[Row]) -> (Vec<Case>, Vec<Notice>);
}

pub fn grade(plan: &Grading, setup: &Setup) -> Result<Results, Failure> {
    let others = [&plan.others[..], &[plan.cases.clone(), plan.submissions.clone()]].concat();
    Runner::open(setup, |runner| {
        let grader: Box<dyn Grader> = match &plan.work {
            Work::Programs(options) => {
                Box::new(ProgramGrader::new(runner, options, &plan.cases, &others)?)
            }
            Work::Implementations(options) => {
                Box::new(ImplementationGrader::new(runner, options, &plan.cases, &others)?)
            }
        };
        let export = export::find(&plan.submissions, plan.layout, &others, runner.scratch)?;
        let students = submissions::students(&export.entries, export.layout);
        if students.is_empty() {
            return Err(Failure::NoSubmissions { path: plan.submissions.display().to_string() });
        }
        runner.progress.set_length(students.len() as u64);
        let rows = students.par_iter().map(|student| row_of(student, &*grader, runner));
        let rows = rows.collect::<Result<Vec<_>, _>>()?;

        let layout = export.layout;
        let mut notices = vec![
            layout.title().map_or(Notice::PlainLayout {}, |platform| Notice::Layout { platform }),
        ];
        if !export.passed_over.is_empty() {
            notices.push(Notice::PassedOver { names: export.passed_over.join(", ") });
        }
        let (cases, about_cases) = grader.finish(&rows);
        notices.extend(about_cases);
        Ok(Results { rows, cases, layout, notices })
    })
}

fn row_of(student: &Student, grader: &dyn Grader, runner: &Runner) -> Result<Row, Failure> {
    runner.progress.set_message(student.name.clone());
    let mut row = Row { number: student.number.clone(), ..Row::named(student.name.clone()) };
    if student.attempts > 1 {
        row.remarks.push(Remark::LastAttempt { attempts: student.attempts });
    }
    let results = for_a_row(stage_and_grade(student, grader, runner, &mut row))?;
    runner.progress.inc(1);
    Ok(row.with(results))
}

fn stage_and_grade(
    student: &Student,
    grader: &dyn Grader,
    runner: &Runner,
    row: &mut Row,
) -> Result<Vec<CaseResult>, Unjudged> {
    if interrupt::is_pending() {
        return Err(NotGraded::Interrupted {}.into());
    }
    let folder = runner.new_folder()?;
    let staged = staging::stage(&student.parts, folder.path())?;
    let results = grader.grade(folder.path(), &staged, row)?;
    if !staged.unopened.is_empty() {
        row.remarks.push(Remark::NotOpened { names: names::listed(staged.unopened) });
    }
    Ok(results)
}
