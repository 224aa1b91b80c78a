//! `aula test` and `aula grade`.

use std::path::PathBuf;
use std::time::Duration;

use super::arguments::{Grade, Running, Test};
use super::console::Console;
use super::{PROGRAM_HAS_ERRORS, SUCCESS, print};
use crate::compare::{Comparison, Mode};
use crate::harness::{self, Grading, Limits, Results, Setup, Testing};
use crate::host::interrupt::Deferral;
use crate::pipeline::{Failure, write_unless_source};

pub fn test(arguments: Test, console: Console) -> Result<u8, Failure> {
    let Test { paths, cases, against, compare, time_limit, running } = arguments;
    // After an interrupt, what has been found so far is still shown.
    let _deferral = Deferral::begin();
    let results = harness::test(
        &Testing { paths, cases, against },
        &setup(&running, compare, time_limit, None, console),
    )?;
    print(results.to_text(console.locale).as_bytes())?;
    save(&running.junit, || results.to_junit(console.locale).into())?;
    Ok(if results.all_passed() { SUCCESS } else { PROGRAM_HAS_ERRORS })
}

/// Low grades are no failure of the command.
pub fn grade(arguments: Grade, console: Console) -> Result<u8, Failure> {
    let Grade {
        submissions,
        cases,
        solution,
        file,
        run,
        phase,
        compare,
        csv,
        json,
        feedback,
        time_limit,
        clock_limit,
        running,
    } = arguments;
    let outputs = [&csv, &json, &feedback, &running.junit].into_iter().flatten().cloned().collect();
    let setup = setup(
        &running,
        compare,
        clock_limit.unwrap_or(3.0 * time_limit + 2.0),
        Some(time_limit),
        console,
    );
    let _deferral = Deferral::begin();
    let locale = console.locale;
    let results = harness::grade(
        &Grading { submissions, cases, solution, file, run, phase, outputs },
        &setup,
    )?;
    // One output that cannot be written does not cost the others.
    let written = [
        print(results.to_table(locale).as_bytes()),
        save(&csv, || results.to_csv(locale)),
        save(&json, || results.to_json(locale).into()),
        save(&running.junit, || results.to_junit(locale).into()),
        feedback.map_or(Ok(()), |folder| save_feedback(&results, folder, console)),
    ];
    written.into_iter().collect::<Result<(), _>>().map(|()| SUCCESS)
}

fn setup(
    running: &Running,
    mode: Mode,
    clock: f64,
    processor: Option<f64>,
    console: Console,
) -> Setup {
    let bytes = |mebibytes: f64| (mebibytes * f64::from(1 << 20)) as u64;
    Setup {
        limits: Limits {
            clock: Duration::from_secs_f64(clock),
            processor: processor.map(Duration::from_secs_f64),
            memory: bytes(running.memory_limit),
            output: bytes(running.output_limit),
        },
        comparison: Comparison { mode, tolerance: running.tolerance },
        refusal: running.refusal,
        jobs: running.jobs,
        flags: running.flags.repeated(console.locale),
    }
}

fn save(path: &Option<PathBuf>, content: impl FnOnce() -> Vec<u8>) -> Result<(), Failure> {
    path.as_ref().map_or(Ok(()), |path| write_unless_source(path, &content()))
}

fn save_feedback(results: &Results, folder: PathBuf, console: Console) -> Result<(), Failure> {
    std::fs::create_dir_all(&folder).map_err(Failure::writing(&folder))?;
    let pages = results.to_feedback(console.locale);
    pages
        .iter()
        .try_for_each(|(name, page)| write_unless_source(&folder.join(name), page.as_bytes()))
}
