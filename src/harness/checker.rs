//! The teacher's own judge of an output, for cases with too many right answers to list.

use std::fs;

use super::cases::Case;
use super::commands::Template;
use super::judge::{CaseFailure, Complaint};
use super::process::Ending;
use super::results::NotGraded;
use super::runner::{Runner, Unjudged};
use crate::compare::diff::excerpt;
use crate::pipeline::Failure;

/// Its status is 0 for a right output, and 1 for a wrong one.
pub fn check(
    checker: &Template,
    runner: &Runner,
    case: &Case,
    expected: &[u8],
    actual: &[u8],
) -> Result<Vec<Complaint>, Unjudged> {
    let folder = runner.new_folder()?;
    let [input_file, expected_file, actual_file] =
        ["input", "expected", "actual"].map(|name| folder.path().join(name));
    let prepare = || {
        case.input
            .as_ref()
            .map_or(fs::write(&input_file, ""), |input| fs::copy(input, &input_file).map(drop))?;
        fs::write(&expected_file, expected)?;
        fs::write(&actual_file, actual)
    };
    prepare().map_err(Failure::writing(folder.path()))?;
    let paths =
        [("{input}", &*input_file), ("{expected}", &expected_file), ("{actual}", &actual_file)];
    let run = runner.run_tool(&mut checker.with(&paths))?;
    // Python's status after an exception is also 1.
    let has_crashed = run.stderr.windows(11).any(|text| text == b"Traceback (");
    match run.ending {
        Ending::Status(0) => Ok(Vec::new()),
        Ending::Status(1) if !has_crashed => Ok(vec![
            CaseFailure::CheckerRefuses {}.with(excerpt(&run.stdout) + &excerpt(&run.stderr)),
        ]),
        Ending::Interrupted => Err(NotGraded::Interrupted {}.into()),
        _ => {
            Err(NotGraded::CheckerFailed { case: case.name.clone(), said: run.last_words() }.into())
        }
    }
}
