//! A run that can go forwards and back.
//!
//! Nothing is recorded but the input, so memory does not grow with the run. Going back runs the
//! program again from its start, with that input, up to the wanted stop.

use std::io;

use super::capture::Capture;
use crate::interpreter::{Progress, Steppable, Stepper};
use crate::pipeline::Compilation;
use crate::shared::fault::Fault;
use crate::shared::system::Streams;

pub struct Timeline<'a> {
    compilation: &'a Compilation,
    pub steppable: &'a Steppable<'a>,
    pub stepper: Stepper<'a>,
    /// For each stop, whether it has a breakpoint.
    pub breakpoints: Vec<bool>,
    pub input: String,
    pub is_input_complete: bool,
    /// Input, output and errors.
    files: [Capture; 3],
    /// Of output and errors, how many bytes this run has written, and how many have been shown.
    written: [usize; 2],
    shown: [usize; 2],
    /// What was printed and has not been collected yet, with the name of its stream.
    pub printed: Vec<(&'static str, String)>,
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
    Pause,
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
    pub fn new(compilation: &'a Compilation, steppable: &'a Steppable<'a>) -> io::Result<Self> {
        let files = [Capture::new()?, Capture::new()?, Capture::new()?];
        Ok(Self {
            stepper: start(compilation, steppable, &files),
            compilation,
            steppable,
            breakpoints: vec![false; steppable.stops().len()],
            input: String::new(),
            is_input_complete: false,
            files,
            written: [0; 2],
            shown: [0; 2],
            printed: Vec::new(),
            goal: Goal::Exactly(0, Reason::Entry),
        })
    }

    /// Starts again, towards the same goal. What has been shown is not shown twice.
    pub fn rewind(&mut self) -> io::Result<()> {
        self.files[0].hold(&self.input)?;
        self.files[1..].iter_mut().try_for_each(|file| file.hold(""))?;
        (self.stepper, self.written) =
            (start(self.compilation, self.steppable, &self.files), [0; 2]);
        Ok(())
    }

    pub fn head_forward(&mut self, walk: Walk) {
        self.goal = Goal::Forward(walk, self.stepper.count);
    }

    pub fn head_back(&mut self, walk: Walk) -> io::Result<()> {
        // A failure lies past the last stop that was reached.
        self.goal =
            Goal::Backward(walk, self.stepper.count + u64::from(self.stepper.stop().is_none()), 0);
        self.rewind()
    }

    pub fn head_for_a_pause(&mut self) {
        self.goal = Goal::Forward(Walk { depth: usize::MAX, exit_depth: 0 }, self.stepper.count);
    }

    /// Works for a few milliseconds.
    pub fn proceed(&mut self) -> io::Result<Event> {
        const STOPS_AT_A_TIME: u64 = 20_000;
        let (stops, breakpoints, rest) =
            (self.steppable.stops(), &self.breakpoints, self.stepper.count + STOPS_AT_A_TIME);
        let ends = |walk: Walk, stop: usize, depth| {
            breakpoints[stop]
                || depth <= if stops[stop].is_exit { walk.exit_depth } else { walk.depth }
        };
        let (goal, mut reason) = (&mut self.goal, None);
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
                return self.rewind().map(|()| Event::Busy);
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
        self.collect_output().map(|()| event)
    }

    fn collect_output(&mut self) -> io::Result<()> {
        for (stream, name) in ["stdout", "stderr"].into_iter().enumerate() {
            let text = self.files[stream + 1].take()?;
            let known =
                text.ceil_char_boundary(self.shown[stream].saturating_sub(self.written[stream]));
            self.written[stream] += text.len();
            self.shown[stream] = self.shown[stream].max(self.written[stream]);
            self.printed.extend((known < text.len()).then(|| (name, text[known..].into())));
        }
        Ok(())
    }

    /// If more has been shown than the run has now printed: the bytes of output and errors to keep.
    pub fn take_back(&mut self) -> Option<[usize; 2]> {
        (std::mem::replace(&mut self.shown, self.written) != self.written).then_some(self.written)
    }
}

fn start<'a>(
    compilation: &Compilation,
    steppable: &'a Steppable<'a>,
    files: &[Capture; 3],
) -> Stepper<'a> {
    let [input, output, errors] = files.each_ref().map(Capture::descriptor);
    steppable.start(compilation.machine(Streams { input, output, errors }))
}
