//! A run that can go forwards and back.
//!
//! A run with the same input reaches the same stops, so going back restores a checkpoint and runs on
//! from there to the wanted stop.

use std::rc::Rc;

use super::checkpoints::{Checkpoint, Checkpoints};
use super::expression::Expression;
use super::tape::Tape;
use super::{Word, outermost_depth};
use crate::interpreter::{Progress, Steppable, Stepper, Stop};
use crate::pipeline::Compilation;
use crate::shared::fault::Fault;

/// In units of work. It takes a few milliseconds.
const SLICE: u64 = 50_000;
/// What testing a breakpoint's condition counts for.
const COST_OF_A_CONDITION: u64 = 50;

pub struct Timeline<'a> {
    compilation: &'a Compilation,
    pub steppable: Steppable<'a>,
    pub stepper: Stepper<'a>,
    pub tape: Rc<Tape>,
    /// One for each stop.
    pub breakpoints: Vec<Breakpoint>,
    /// The last step that the run has reached.
    pub furthest: u64,
    checkpoints: Checkpoints,
    goal: Goal,
    /// Whether the run must first be taken back to where its goal can be reached from.
    must_rewind: bool,
}

#[derive(Clone, Default)]
pub enum Breakpoint {
    #[default]
    None,
    Always,
    When(Rc<Expression>),
}

#[derive(Clone, Copy)]
enum Goal {
    /// The next stop at which the walk ends.
    Forward(Walk),
    /// The last such stop before the step `before`. The run is searched one stretch at a time, from
    /// the checkpoint at `from`; `latest` is the last found in it.
    Backward {
        walk: Walk,
        before: u64,
        from: u64,
        latest: Option<u64>,
    },
    Exactly(u64, Reason),
}

/// A walk ends at a breakpoint, or in a call no deeper than `depth`.
#[derive(Clone, Copy)]
pub struct Walk {
    pub depth: usize,
    /// Whether it ends as the program is about to. If not, it passes that stop.
    pub stops_at_end: bool,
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
    /// At a breakpoint whose condition has no answer.
    Undecided(Word),
    WantsInput,
    Failed(String),
    Ended(i32),
}

impl Walk {
    #[inline]
    fn ends_at(self, stop: &Stop, depth: usize, outermost: usize) -> bool {
        if stop.leaves_main && depth <= outermost { self.stops_at_end } else { depth <= self.depth }
    }
}

impl<'a> Timeline<'a> {
    /// It heads for the first stop.
    pub fn new(compilation: &'a Compilation, steppable: Steppable<'a>, tape: Tape) -> Self {
        let tape = Rc::new(tape);
        let stepper = steppable.start(compilation.machine(tape.clone()));
        let snapshot = stepper.save(usize::MAX).expect("a run that has not begun holds nothing");
        Self {
            compilation,
            breakpoints: vec![Breakpoint::None; steppable.stops().len()],
            steppable,
            stepper,
            furthest: 0,
            checkpoints: Checkpoints::new(Checkpoint { snapshot, streams: tape.position() }),
            tape,
            goal: Goal::Exactly(1, Reason::Entry),
            must_rewind: false,
        }
    }

    pub fn is_at_end(&self) -> bool {
        let is_outermost = self.stepper.depth() <= outermost_depth(self.compilation);
        is_outermost && self.stepper.stop().is_some_and(|stop| stop.leaves_main)
    }

    /// Whether it heads for a step that it has reached before, which the same input must lead to.
    pub fn is_replaying(&self) -> bool {
        !matches!(self.goal, Goal::Forward(_))
    }

    /// A read that waits, and a failure, lie past the last stop that was reached.
    pub fn steps_begun(&self) -> u64 {
        self.stepper.count + u64::from(self.stepper.stop().is_none())
    }

    pub fn head_forward(&mut self, walk: Walk) {
        self.goal = Goal::Forward(walk);
    }

    pub fn head_back(&mut self, walk: Walk) {
        let before = self.steps_begun();
        let has_breakpoints = self.breakpoints.iter().any(|one| !matches!(one, Breakpoint::None));
        match walk.depth {
            _ if before <= 1 => self.head_for(1, Reason::Entry),
            0 if !has_breakpoints => self.head_for(1, Reason::Entry),
            usize::MAX => self.head_for(before - 1, Reason::Step),
            _ => self.search_before(before, walk),
        }
    }

    pub fn head_for(&mut self, step: u64, reason: Reason) {
        let step = step.clamp(1, self.furthest.max(1));
        let has_a_shortcut = self.checkpoints.latest_count_up_to(step) > self.stepper.count;
        self.must_rewind =
            step <= self.stepper.count || has_a_shortcut || self.stepper.stop().is_none();
        self.goal = Goal::Exactly(step, reason);
    }

    fn search_before(&mut self, before: u64, walk: Walk) {
        let from = self.checkpoints.latest_count_up_to(before - 1);
        self.goal = Goal::Backward { walk, before, from, latest: None };
        self.must_rewind = true;
    }

    /// A rewinding that has not begun is still made, since the run may have failed.
    pub fn head_for_a_pause(&mut self) {
        if !self.must_rewind {
            self.goal = Goal::Forward(Walk { depth: usize::MAX, stops_at_end: true });
        }
    }

    /// Returns whether it replaces earlier input, and with it the rest of the run.
    pub fn type_line(&mut self, line: Option<&str>) -> bool {
        let replaces = self.tape.type_line(line);
        if replaces {
            self.furthest = self.stepper.count;
            self.checkpoints.forget_after(self.stepper.count);
        }
        replaces
    }

    /// Works for a few milliseconds.
    pub fn proceed(&mut self) -> Event {
        if std::mem::take(&mut self.must_rewind) {
            return self.rewind().unwrap_or(Event::Busy);
        }
        let mut rest = self.stepper.spent() + SLICE;
        while self.stepper.spent() < rest {
            let progress = self.advance(rest.min(self.checkpoints.due));
            self.furthest = self.furthest.max(self.stepper.count);
            match progress {
                Progress::Held => {}
                Progress::WantsInput => {
                    if self.is_replaying() {
                        self.head_for_a_pause();
                    }
                    return Event::WantsInput;
                }
                Progress::Ended(outcome) => return self.end(outcome),
            }
            if self.stepper.spent() >= self.checkpoints.due {
                self.checkpoints.add(&self.stepper, self.tape.position());
            }
            if let Some(event) = self.arrive() {
                return event;
            }
            rest = rest.saturating_sub(COST_OF_A_CONDITION);
        }
        Event::Busy
    }

    fn rewind(&mut self) -> Option<Event> {
        let step = match self.goal {
            Goal::Exactly(step, _) => step,
            Goal::Backward { from, .. } => from,
            Goal::Forward(_) => return None,
        };
        let checkpoint = self.checkpoints.resume_at(step);
        self.tape.rewind(checkpoint.streams);
        match self.stepper.restore(&checkpoint.snapshot) {
            Ok(()) => self.arrive(),
            Err(fault) => Some(self.end(Err(fault))),
        }
    }

    /// Runs up to the next stop that could matter, or until that much work has been spent.
    fn advance(&mut self, until: u64) -> Progress {
        let stops = self.steppable.stops();
        let outermost = outermost_depth(self.compilation);
        let has_breakpoint = |stop: usize| !matches!(self.breakpoints[stop], Breakpoint::None);
        match &mut self.goal {
            &mut Goal::Exactly(step, _) => {
                self.stepper.advance(|count, _, _, spent| count >= step || spent >= until)
            }
            &mut Goal::Forward(walk) => self.stepper.advance(|_, stop, depth, spent| {
                has_breakpoint(stop)
                    || walk.ends_at(&stops[stop], depth, outermost)
                    || spent >= until
            }),
            Goal::Backward { walk, before, latest, .. } => {
                self.stepper.advance(|count, stop, depth, spent| {
                    if walk.ends_at(&stops[stop], depth, outermost) {
                        *latest = Some(count);
                    }
                    has_breakpoint(stop) || count + 1 >= *before || spent >= until
                })
            }
        }
    }

    /// Gives nothing if the run must go on from the stop that it is at.
    fn arrive(&mut self) -> Option<Event> {
        let stop = self.stepper.stop()?;
        let count = self.stepper.count;
        let outermost = outermost_depth(self.compilation);
        let ends = |walk: Walk| walk.ends_at(&stop, self.stepper.depth(), outermost);
        match self.goal {
            Goal::Exactly(step, _) if count < step => None,
            Goal::Exactly(_, Reason::Step) if self.breaks_here() == Ok(true) => {
                Some(Event::Held(Reason::Breakpoint))
            }
            Goal::Exactly(_, reason) => Some(Event::Held(reason)),
            Goal::Forward(walk) => match self.breaks_here() {
                Ok(true) => Some(Event::Held(Reason::Breakpoint)),
                Ok(false) => ends(walk).then_some(Event::Held(Reason::Step)),
                Err(why) => Some(Event::Undecided(why)),
            },
            Goal::Backward { walk, before, from, mut latest } => {
                if ends(walk) || self.breaks_here() != Ok(false) {
                    latest = Some(count);
                }
                self.goal = Goal::Backward { walk, before, from, latest };
                if count + 1 < before {
                    return None;
                }
                match latest {
                    Some(step) => self.head_for(step, Reason::Step),
                    None if from <= 1 => self.head_for(1, Reason::Entry),
                    None => self.search_before(from, walk),
                }
                Some(Event::Busy)
            }
        }
    }

    fn breaks_here(&self) -> Result<bool, Word> {
        match self.stepper.stop_number().map(|stop| &self.breakpoints[stop]) {
            Some(Breakpoint::Always) => Ok(true),
            Some(Breakpoint::When(condition)) => condition.holds(&self.stepper),
            _ => Ok(false),
        }
    }

    fn end(&mut self, outcome: Result<i64, Fault>) -> Event {
        let locale = self.compilation.options.locale;
        let failure = outcome.as_ref().err().map(|fault| self.stepper.describe(fault, locale));
        let status = self.stepper.end(outcome);
        failure.map_or(Event::Ended(status), Event::Failed)
    }
}
