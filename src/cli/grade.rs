//! `aula test` and `aula grade`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::arguments::{Grade, Running, Test};
use super::console::Console;
use super::{PROGRAM_HAS_ERRORS, SUCCESS, print};
use crate::compare::{Comparison, Mode};
use crate::harness::{
    self, Grading, ImplementationOptions, Limits, Notice, ProgramOptions, Results, Setup, Template,
    Testing, Work, Worksheet, said,
};
use crate::host::interrupt::Deferral;
use crate::pipeline::{Failure, write_unless_source};
use crate::shared::locale::Locale;

pub fn test(arguments: Test, console: Console) -> Result<u8, Failure> {
    let Test { paths, cases, against, compare, time_limit, running } = arguments;
    let setup = setup(&running, compare, time_limit, None, console.locale)?;
    // After an interrupt, what has been found so far is still shown.
    let _deferral = Deferral::begin();
    let results = harness::test(&Testing { paths, cases, against }, &setup)?;
    print(results.to_text(console.locale).as_bytes())?;
    save(&running.junit, || results.to_junit(console.locale).into())?;
    Ok(if results.all_passed() { SUCCESS } else { PROGRAM_HAS_ERRORS })
}

/// Low grades are no failure of the command.
pub fn grade(arguments: Grade, console: Console) -> Result<u8, Failure> {
    let Grade { time_limit, running, .. } = &arguments;
    let locale = console.locale;
    let clock = arguments.clock_limit.unwrap_or(3.0 * time_limit + 2.0);
    let setup = setup(running, arguments.compare, clock, Some(*time_limit), locale)?;
    // A sheet that cannot be used should be found before the whole class has been run.
    let sheet = arguments.worksheet.as_deref().map(Worksheet::read).transpose()?;
    let _deferral = Deferral::begin();
    let results = harness::grade(&plan(&arguments), &setup)?;
    // One output that cannot be written does not cost the others.
    let written = [
        print(results.to_table(locale).as_bytes()),
        save(&arguments.csv, || results.to_csv(locale)),
        save(&arguments.json, || results.to_json(locale).into()),
        save(&running.junit, || results.to_junit(locale).into()),
        arguments.xlsx.as_ref().map_or(Ok(()), |path| save_workbook(&results, path, locale)),
        sheet.as_ref().map_or(Ok(()), |sheet| {
            save_worksheet(&results, sheet, &arguments.worksheet_out, locale)
        }),
        arguments
            .feedback
            .as_ref()
            .map_or(Ok(()), |path| save_feedback(&results, sheet.as_ref(), path, locale)),
    ];
    written.into_iter().collect::<Result<(), _>>().map(|()| SUCCESS)
}

fn plan(arguments: &Grade) -> Grading {
    let Grade { csv, json, xlsx, feedback, worksheet, worksheet_out, solution, commands, .. } =
        arguments;
    let others = [
        csv,
        json,
        xlsx,
        feedback,
        worksheet,
        worksheet_out,
        solution,
        commands,
        &arguments.running.junit,
    ];
    let work = match &arguments.run {
        Some(run) => Work::Implementations(ImplementationOptions {
            run: run.clone(),
            build: arguments.build.clone(),
            commands: commands.clone(),
            phase: arguments.phase,
        }),
        None => Work::Programs(ProgramOptions {
            solution: solution.clone(),
            file: arguments.file.clone(),
        }),
    };
    Grading {
        submissions: arguments.submissions.clone(),
        layout: arguments.layout,
        cases: arguments.cases.clone(),
        work,
        others: others.into_iter().flatten().cloned().collect(),
    }
}

fn setup(
    running: &Running,
    mode: Mode,
    clock: f64,
    processor: Option<f64>,
    locale: Locale,
) -> Result<Setup, Failure> {
    let bytes = |mebibytes: f64| (mebibytes * f64::from(1 << 20)) as u64;
    Ok(Setup {
        limits: Limits {
            clock: Duration::from_secs_f64(clock),
            processor: processor.map(Duration::from_secs_f64),
            memory: bytes(running.memory_limit),
            output: bytes(running.output_limit),
        },
        comparison: Comparison {
            mode,
            tolerance: running.tolerance,
            ignores_case: running.ignore_case,
        },
        ignored: running.ignore.clone(),
        checker: running.checker.as_deref().map(Template::parse).transpose()?,
        refusal: running.refusal,
        jobs: running.jobs,
        locale,
        flags: running.flags.repeated(locale),
    })
}

fn save(path: &Option<PathBuf>, content: impl FnOnce() -> Vec<u8>) -> Result<(), Failure> {
    path.as_ref().map_or(Ok(()), |path| write_unless_source(path, &content()))
}

fn save_workbook(results: &Results, path: &Path, locale: Locale) -> Result<(), Failure> {
    let workbook = results.to_workbook(locale).map_err(std::io::Error::other);
    write_unless_source(path, &workbook.map_err(Failure::writing(path))?)
}

fn save_worksheet(
    results: &Results,
    sheet: &Worksheet,
    path: &Option<PathBuf>,
    locale: Locale,
) -> Result<(), Failure> {
    let (filled, mut notices) = results.to_worksheet(sheet);
    if path.is_none() {
        notices.retain(|notice| {
            matches!(notice, Notice::HandedInNothing { .. } | Notice::NotOnSheet { .. })
        });
    }
    save(path, || filled)?;
    print(said(&notices, locale).as_bytes())
}

fn save_feedback(
    results: &Results,
    sheet: Option<&Worksheet>,
    path: &Path,
    locale: Locale,
) -> Result<(), Failure> {
    if path.extension().is_some_and(|found| found.eq_ignore_ascii_case("zip")) && !path.is_dir() {
        let (archive, notices) = results.to_feedback_zip(sheet, locale);
        write_unless_source(path, &archive)?;
        return print(said(&notices, locale).as_bytes());
    }
    std::fs::create_dir_all(path).map_err(Failure::writing(path))?;
    let pages = results.to_feedback(locale);
    pages.iter().try_for_each(|(name, page)| write_unless_source(&path.join(name), page.as_bytes()))
}
