//! Comparing runs with each other and with what is expected.

use super::cases::Case;
use super::outputs;
use super::process::{Ending, Limits, Run};
use super::runner::{Runner, Unjudged};
use super::setup::{Refusal, Setup};
use crate::compare::diff::{diff, excerpt};
use crate::compare::verdict::Observed;
pub use crate::compare::verdict::{CaseFailure, Complaint, Party};

/// A program that does not compile passes only a case that expects that, or is about refusing it.
pub fn unbuilt(build: &Run, case: &Case, is_about_refusal: bool) -> Option<Complaint> {
    let is_expected = is_about_refusal || case.expectation().is_refusal();
    match build.ending {
        Ending::Interrupted => Some(CaseFailure::Interrupted {}.alone()),
        Ending::Status(1) if is_expected => None,
        _ => Some(CaseFailure::DoesNotCompile {}.with(excerpt(&build.stderr))),
    }
}

pub fn unfinished(party: Party, run: &Run, limits: Limits) -> Option<Complaint> {
    let mebibytes =
        |bytes: u64| ((bytes as f64 / f64::from(1 << 20) * 1000.0).round() / 1000.0).to_string();
    let seconds = |time: std::time::Duration| time.as_secs_f64().to_string();
    let failure = match run.ending {
        Ending::Status(_) => return None,
        Ending::Interrupted => CaseFailure::Interrupted {},
        Ending::Signal(signal) => CaseFailure::Killed { party, signal: signal.into() },
        Ending::OutOfTime if limits.processor.is_some() => {
            CaseFailure::OutOfClock { party, seconds: seconds(limits.clock) }
        }
        Ending::OutOfTime | Ending::OutOfProcessorTime => CaseFailure::OutOfTime {
            party,
            seconds: seconds(limits.processor.unwrap_or(limits.clock)),
        },
        Ending::OutOfMemory => {
            CaseFailure::OutOfMemory { party, mebibytes: mebibytes(limits.memory) }
        }
        Ending::TooMuchOutput => {
            CaseFailure::TooMuchOutput { party, mebibytes: mebibytes(limits.output) }
        }
    };
    Some(failure.with(excerpt(&run.stdout) + &excerpt(&run.stderr)))
}

fn observed(run: &Run) -> Observed<'_> {
    let status = if let Ending::Status(status) = run.ending { Some(status) } else { None };
    Observed { stdout: &run.stdout, stderr: &run.stderr, status }
}

/// Whether aula could not do its work, as opposed to finding a fault in the program.
pub fn is_failure_of_aula(run: &Run) -> bool {
    observed(run).says_at_line_start("error: ")
}

pub fn is_refused_by_aula(run: &Run) -> bool {
    observed(run).has_run_time_error()
        || (run.ending == Ending::Status(1) && observed(run).says_at_line_start("error["))
}

pub fn expected(runner: &Runner, run: &Run, case: &Case) -> Result<Vec<Complaint>, Unjudged> {
    let about_output =
        outputs::judge(runner, case, &case.outputs, &run.stdout, CaseFailure::WrongOutput {})?;
    Ok(observed(run).judge_status(case.status, about_output))
}

/// Where the case has no output, the solution's own is the expected one.
pub fn expected_of_solution(
    runner: &Runner,
    run: &Run,
    case: &Case,
) -> Result<Vec<Complaint>, Unjudged> {
    if case.outputs.is_empty() {
        return Ok(observed(run).judge_status(case.status, Vec::new()));
    }
    expected(runner, run, case)
}

pub fn engines(interpreted: &Run, native: &Run) -> Vec<Complaint> {
    let [interpreted, native] = [interpreted, native].map(|run| {
        let status = if let Ending::Status(status) = run.ending {
            format!("{status}\n")
        } else {
            String::new()
        };
        [run.stdout.clone(), run.stderr.clone(), status.into_bytes()]
    });
    let streams = ["stdout", "stderr", "status"].into_iter().zip(interpreted.iter().zip(&native));
    streams
        .filter(|(_, (old, new))| old != new)
        .map(|(stream, (old, new))| CaseFailure::EnginesDiffer { stream }.with(diff(old, new)))
        .collect()
}

/// What another implementation should do with a program.
pub enum Verdict {
    /// With what aula says of it.
    Refuse(Vec<u8>),
    Print {
        answers: Vec<Vec<u8>>,
        ending: Ending,
    },
}

impl Verdict {
    pub fn of_aula(run: &Run) -> Self {
        if is_refused_by_aula(run) {
            Self::Refuse(run.stderr.clone())
        } else {
            Self::Print { answers: vec![run.stdout.clone()], ending: run.ending }
        }
    }
}

pub fn against(
    runner: &Runner,
    case: &Case,
    verdict: &Verdict,
    outside: &Run,
) -> Result<Vec<Complaint>, Unjudged> {
    let setup = runner.setup;
    let (answers, ending) = match verdict {
        Verdict::Refuse(said) => return Ok(Vec::from_iter(not_refused(outside, said, setup))),
        Verdict::Print { answers, ending } => (answers, *ending),
    };
    if let Some(complaint) = unfinished(Party::Outside {}, outside, setup.limits) {
        return Ok(vec![complaint]);
    }
    let mut complaints =
        outputs::judge(runner, case, answers, &outside.stdout, CaseFailure::OutsideDiffers {})?;
    // One that fails on every program must not pass those that print nothing.
    if complaints.is_empty()
        && outside.stdout.trim_ascii().is_empty()
        && outside.ending != ending
        && refuses(outside, setup.refusal)
    {
        complaints.push(CaseFailure::OutsideRefuses {}.alone());
    }
    if let Some(first) = complaints.first_mut() {
        first.details += &excerpt(&outside.stderr);
    }
    Ok(complaints)
}

pub fn not_refused(outside: &Run, said_by_aula: &[u8], setup: &Setup) -> Option<Complaint> {
    let accepted = || {
        (!refuses(outside, setup.refusal))
            .then(|| CaseFailure::OutsideAccepts {}.with(excerpt(said_by_aula)))
    };
    unfinished(Party::Outside {}, outside, setup.limits).or_else(accepted)
}

fn refuses(run: &Run, rule: Refusal) -> bool {
    let has_word = |text: &Vec<u8>| text.windows(5).any(|word| word.eq_ignore_ascii_case(b"error"));
    match rule {
        Refusal::Status => run.ending != Ending::Status(0),
        Refusal::Word => has_word(&run.stdout) || has_word(&run.stderr),
    }
}
