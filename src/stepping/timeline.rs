//! A run that can go forwards and back.
//!
//! Nothing is recorded but the input, so memory does not grow with the run. Going back runs the
//! program again from its start, with that input, up to the wanted stop.

use std::rc::Rc;

use crate::host::{Capture, Host, Stream};
use crate::interpreter::{Progress, Steppable, Stepper};
use crate::pipeline::Compilation;
use crate::shared::fault::Fault;

pub struct Timeline<'a> {
    compilation: &'a Compilation,
    host: Rc<dyn Host>,
    pub steppable: Steppable<'a>,
    pub stepper: Stepper<'a>,
    /// For each stop, whether it has a breakpoint.
    pub breakpoints: Vec<bool>,
    pub input: String,
    pub is_input_complete: bool,
    capture: Rc<Capture>,
    /// Of output and errors, how many bytes this run has written, and how many have been shown.
    written: [usize; 2],
    shown: [usize; 2],
    /// What was printed and has not been collected yet.
    pub printed: Vec<(Stream, String)>,
    goal: Goal,
}

#[derive(Clone, Copy)]
enum Goal {
    /// The first stop after that count at which the walk ends.
    Forward(Walk, u64),
    /// The last such stop before that count, and the latest found so far.
    Backward(Walk, u64, u64),
    Exactly(u64, Reason),
}

/// A walk ends at a breakpoint, or in a call no deeper than `depth`.
#[derive(Clone, Copy)]
pub struct Walk {
    pub depth: usize,
    /// Whether it also ends as a function that is no deeper than this is about to return.
    pub exit_depth: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Reason {
    Entry,
    Step,
    Breakpoint,
}

pub enum Event {
    /// It has more to do.
    Busy,
    Held(Reason),
    WantsInput,
    Failed(String),
    Ended(i32),
}

impl<'a> Timeline<'a> {
    /// Without `input`, it waits for the user's.
    pub fn new(
        compilation: &'a Compilation,
        steppable: Steppable<'a>,
        host: Rc<dyn Host>,
        input: Option<String>,
    ) -> Self {
        let is_input_complete = input.is_some();
        let input = input.unwrap_or_default();
        let capture = Capture::of_all(host.clone(), input.as_bytes());
        Self {
            stepper: steppable.start(compilation.machine(capture.clone())),
            compilation,
            host,
            breakpoints: vec![false; steppable.stops().len()],
            steppable,
            input,
            is_input_complete,
            capture,
            written: [0; 2],
            shown: [0; 2],
            printed: Vec::new(),
            goal: Goal::Exactly(0, Reason::Entry),
        }
    }

    /// Starts again, towards the same goal. What has been shown is not shown twice.
    pub fn rewind(&mut self) {
        self.capture = Capture::of_all(self.host.clone(), self.input.as_bytes());
        self.stepper = self.steppable.start(self.compilation.machine(self.capture.clone()));
        self.written = [0; 2];
    }

    pub fn head_forward(&mut self, walk: Walk) {
        self.goal = Goal::Forward(walk, self.stepper.count);
    }

    pub fn head_back(&mut self, walk: Walk) {
        // A failure lies past the last stop that was reached.
        self.goal =
            Goal::Backward(walk, self.stepper.count + u64::from(self.stepper.stop().is_none()), 0);
        self.rewind()
    }

    pub fn head_for_a_pause(&mut self) {
        self.goal = Goal::Forward(Walk { depth: usize::MAX, exit_depth: 0 }, self.stepper.count);
    }

    /// Works for a few milliseconds.
    pub fn proceed(&mut self) -> Event {
        const STOPS_AT_A_TIME: u64 = 20_000;
        let stops = self.steppable.stops();
        let breakpoints = &self.breakpoints;
        let rest = self.stepper.count + STOPS_AT_A_TIME;
        let ends = |walk: Walk, stop: usize, depth| {
            breakpoints[stop]
                || depth <= if stops[stop].is_exit { walk.exit_depth } else { walk.depth }
        };
        let goal = &mut self.goal;
        let mut reason = None;
        let progress = self.stepper.advance(|count, stop, depth| {
            let found = || if breakpoints[stop] { Reason::Breakpoint } else { Reason::Step };
            reason = match goal {
                Goal::Forward(walk, after) => {
                    (count > *after && ends(*walk, stop, depth)).then(found)
                }
                Goal::Exactly(wanted, why) => (count >= *wanted
                    && (*why != Reason::Entry || !stops[stop].is_exit))
                    .then(|| if *why == Reason::Step { found() } else { *why }),
                Goal::Backward(walk, before, latest) => {
                    *latest =
                        if count < *before && ends(*walk, stop, depth) { count } else { *latest };
                    (count + 1 >= *before).then_some(Reason::Step)
                }
            };
            reason.is_some() || count >= rest
        });
        let event = match (progress, reason, self.goal) {
            (Progress::Held, Some(_), Goal::Backward(_, _, latest))
            | (Progress::Ended(_), _, Goal::Backward(_, _, latest)) => {
                self.goal =
                    Goal::Exactly(latest, if latest == 0 { Reason::Entry } else { Reason::Step });
                self.rewind();
                return Event::Busy;
            }
            (Progress::Held, reason, _) => reason.map_or(Event::Busy, Event::Held),
            (Progress::Ended(Err(Fault::EndOfInput)), ..) if !self.is_input_complete => {
                Event::WantsInput
            }
            (Progress::Ended(outcome), ..) => {
                let failure = outcome
                    .as_ref()
                    .err()
                    .map(|fault| self.stepper.describe(fault, self.compilation.options.locale));
                let status = self.stepper.end(outcome);
                failure.map_or(Event::Ended(status), Event::Failed)
            }
        };
        self.collect_output();
        event
    }

    fn collect_output(&mut self) {
        for (index, stream) in [Stream::Output, Stream::Errors].into_iter().enumerate() {
            let text = self.capture.take(stream);
            let known =
                text.ceil_char_boundary(self.shown[index].saturating_sub(self.written[index]));
            self.written[index] += text.len();
            self.shown[index] = self.shown[index].max(self.written[index]);
            if known < text.len() {
                self.printed.push((stream, text[known..].into()));
            }
        }
    }

    /// If more has been shown than the run has now printed: the bytes of output and errors to keep.
    pub fn take_back(&mut self) -> Option<[usize; 2]> {
        (std::mem::replace(&mut self.shown, self.written) != self.written).then_some(self.written)
    }
}
