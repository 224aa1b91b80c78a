//! One run of a program, in slices.

use std::rc::Rc;

use super::messages::{Program, Reply, Task, WordedComplaint};
use crate::compare::diff::excerpt;
use crate::compare::verdict::{CaseFailure, Complaint, Observed, Party};
use crate::diagnostics::{Entry, Label, Report, Wording};
use crate::host::{Host, Stream};
use crate::interpreter::{Progress, Purpose, Steppable, Stepper};
use crate::pipeline::{Compilation, Failure};
use crate::shared::locale::Locale;
use crate::stepping::Tape;

/// In units of work. It takes a few milliseconds.
const SLICE: u64 = 20_000;
/// As the grader allows by default.
const MOST_MEBIBYTES_JUDGED: usize = 64;
const HAS_ERRORS: i32 = 1;
const CANNOT_CHECK: i32 = 2;

self_cell::self_cell! {
    struct Running {
        owner: Compilation,
        #[not_covariant]
        dependent: Stepper,
    }
}

pub struct Run {
    running: Running,
    tape: Rc<Tape>,
    task: Task,
    has_work: bool,
    has_ended: bool,
    /// For each stream, what has been kept and not sent.
    kept: [String; 4],
}

impl Run {
    /// Gives no run if the replies are all that there is to say.
    pub fn start(
        compiled: Result<Compilation, Failure>,
        program: &Program,
        task: Task,
        host: Rc<dyn Host>,
    ) -> (Option<Self>, Vec<Reply>) {
        let locale = program.locale();
        let (entries, messages, status) = match &compiled {
            Ok(checked) => {
                let status = if checked.has_errors() { HAS_ERRORS } else { 0 };
                (checked.entries().collect(), checked.messages(), status)
            }
            Err(failure) => {
                let message = failure.word(locale);
                let shown = format!("{}: {message}\n", Label::Error {}.word(locale));
                (vec![Entry::about_file(program.path.as_ref(), message)], shown, CANNOT_CHECK)
            }
        };
        let mut replies = Vec::new();
        match &task {
            Task::Test { case, .. } if status != 0 => {
                let is_expected = status == HAS_ERRORS && case.expectation().is_refusal();
                let complaint = CaseFailure::DoesNotCompile {}.with(excerpt(messages.as_bytes()));
                replies.push(verdict(Vec::from_iter((!is_expected).then_some(complaint)), locale));
            }
            Task::Test { .. } => {}
            _ => {
                replies.push(Reply::Output { is_error: true, text: messages });
                replies.push(report(entries, &*host, locale));
            }
        }
        match compiled {
            Ok(checked) if status == 0 && !matches!(task, Task::Check) => {
                (Some(Self::of(checked, task, host)), replies)
            }
            _ => {
                replies.push(Reply::Ended { status });
                (None, replies)
            }
        }
    }

    fn of(checked: Compilation, task: Task, host: Rc<dyn Host>) -> Self {
        let input = match &task {
            Task::Batch { input } => Some(input.0.clone()),
            Task::Test { case, .. } => Some(case.input.0.clone()),
            Task::Check | Task::Run => None,
        };
        let mut tape = Tape::new(host, input);
        tape.is_terminal = tape.is_typed();
        tape.saves_drawings = !matches!(task, Task::Test { .. });
        let tape = Rc::new(tape);
        let running = Running::new(checked, |checked| {
            let program = checked.checked_program().expect("it has no errors");
            Steppable::new(program, &checked.sources, Purpose::Slices)
                .start(checked.machine(tape.clone()))
        });
        Self { running, tape, task, has_work: true, has_ended: false, kept: Default::default() }
    }

    pub fn has_work(&self) -> bool {
        self.has_work && !self.has_ended
    }

    pub fn type_line(&mut self, line: Option<&str>) {
        self.tape.type_line(line);
        self.has_work = true;
    }

    pub fn proceed(&mut self) -> Vec<Reply> {
        let status = self.running.with_dependent_mut(|_, stepper| {
            let rest = stepper.spent() + SLICE;
            let progress = stepper.advance(|_, _, _, spent| spent >= rest);
            self.has_work = matches!(progress, Progress::Held);
            if let Progress::Ended(outcome) = progress { Some(stepper.end(outcome)) } else { None }
        });
        let mut replies = Vec::new();
        let is_test = matches!(self.task, Task::Test { .. });
        for (stream, text) in self.tape.take_news() {
            match stream {
                Stream::Input => {}
                Stream::Output | Stream::Errors if !is_test => {
                    replies.push(Reply::Output { is_error: stream == Stream::Errors, text })
                }
                _ => self.kept[stream as usize] += &text,
            }
        }
        let is_flooding =
            self.kept.iter().map(String::len).sum::<usize>() > MOST_MEBIBYTES_JUDGED << 20;
        if status.is_some() || (is_test && is_flooding) {
            self.has_ended = true;
            replies.push(self.conclusion(status));
            replies.push(Reply::Ended { status: status.unwrap_or(HAS_ERRORS) });
        }
        replies
    }

    /// Without a status, the program has printed too much.
    fn conclusion(&self, status: Option<i32>) -> Reply {
        let checked = self.running.borrow_owner();
        let locale = checked.options.locale;
        let [_, stdout, stderr, journal] = &self.kept;
        let Task::Test { case, comparison } = &self.task else {
            let from_the_run = Entry::from_journal(journal, &checked.sources);
            return report(checked.entries().chain(from_the_run).collect(), &*self.tape, locale);
        };
        if status.is_none() {
            let mebibytes = MOST_MEBIBYTES_JUDGED.to_string();
            let failure = CaseFailure::TooMuchOutput { party: Party::Program {}, mebibytes };
            return verdict(vec![failure.with(excerpt(stdout.as_bytes()))], locale);
        }
        let observed = Observed { stdout: stdout.as_bytes(), stderr: stderr.as_bytes(), status };
        verdict(observed.judge(case.expectation(), *comparison), locale)
    }
}

fn report(entries: Vec<Entry>, host: &dyn Host, locale: Locale) -> Reply {
    let report = Report::new(entries, host);
    Reply::Reported { page: report.to_html(locale), report }
}

fn verdict(complaints: Vec<Complaint>, locale: Locale) -> Reply {
    let worded =
        |Complaint { failure, details }| WordedComplaint { message: failure.word(locale), details };
    Reply::Judged { complaints: complaints.into_iter().map(worded).collect() }
}
