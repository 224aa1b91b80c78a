//! Judging an output by the teacher's options: ignored lines, several answers, or a checker.

use regex::bytes::Regex;

use super::cases::Case;
use super::checker;
use super::judge::{CaseFailure, Complaint};
use super::runner::{Runner, Unjudged};
use crate::compare::verdict::{as_utf8, difference};
use crate::pipeline::Failure;

/// No complaint if it matches any of the `answers`; otherwise `failure`, against the first.
pub fn judge(
    runner: &Runner,
    case: &Case,
    answers: &[Vec<u8>],
    actual: &[u8],
    failure: CaseFailure,
) -> Result<Vec<Complaint>, Unjudged> {
    let setup = runner.setup;
    let mut first = None;
    let kept = without_ignored(actual, &setup.ignored);
    let no_answer = [Vec::new()];
    let answers = if answers.is_empty() && setup.checker.is_some() { &no_answer } else { answers };
    for answer in answers {
        let expected = without_ignored(&as_utf8(answer), &setup.ignored);
        let complaints = match &setup.checker {
            Some(checker) => checker::check(checker, runner, case, &expected, &kept)?,
            None if answer == actual => Vec::new(),
            None => difference(failure.clone(), &expected, &kept, setup.comparison),
        };
        if complaints.is_empty() {
            return Ok(complaints);
        }
        first.get_or_insert(complaints);
    }
    Ok(first.unwrap_or_default())
}

/// Refuses options under which an expected output would fail, or under which anything would pass.
pub fn require_sound(runner: &Runner, case: &Case) -> Result<(), Failure> {
    let Some(answer) = case.outputs.first().map(|answer| as_utf8(answer)) else { return Ok(()) };
    let name = case.name.clone();
    let is_blank = |text: &[u8]| text.trim_ascii().is_empty();
    if is_blank(&without_ignored(&answer, &runner.setup.ignored)) && !is_blank(&answer) {
        return Err(Failure::AllIsIgnored { name });
    }
    match judge(runner, case, &case.outputs[..1], &answer, CaseFailure::WrongOutput {}) {
        Ok(complaints) if complaints.is_empty() => Ok(()),
        Err(Unjudged::Fatal(failure)) => Err(failure),
        _ => Err(Failure::CheckerRefusesAnswer { name }),
    }
}

fn without_ignored(text: &[u8], ignored: &[Regex]) -> Vec<u8> {
    let mut kept = Vec::new();
    for line in text.split_inclusive(|&byte| byte == b'\n') {
        let content = line.strip_suffix(b"\n").unwrap_or(line);
        let content = content.strip_suffix(b"\r").unwrap_or(content);
        if !ignored.iter().any(|pattern| pattern.is_match(content)) {
            kept.extend_from_slice(line);
        }
    }
    kept
}
