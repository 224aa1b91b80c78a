//! A launched program under the debugger.

use std::rc::Rc;

use super::messages::{
    Body, Breakpoint, EvaluateArguments, Event, LaunchArguments, Request, SetBreakpointsArguments,
    StepArguments, Stopped, THREAD, Thread, VariableDetails,
};
use super::outbox::Outbox;
use super::views::Views;
use crate::diagnostics::Wording;
use crate::host::{Host, Stream};
use crate::pipeline::{Compilation, Failure};
use crate::shared::fault::FAULT_STATUS;
use crate::shared::locale::Locale;
use crate::shared::wording::error_label;
use crate::stepping::timeline::{self, Reason, Timeline, Walk};
use crate::stepping::{Word, steppable};

pub struct Session<'a> {
    host: Rc<dyn Host>,
    locale: Locale,
    timeline: Timeline<'a>,
    views: Views<'a>,
    state: State,
    /// A walk also ends as a call this deep returns, so that the last values can be seen.
    exit_depth: usize,
    /// What follows the response to the current request.
    events: Vec<Event>,
}

#[derive(PartialEq)]
enum State {
    Configuring,
    Running,
    Pausing,
    Held,
    WantsInput,
    Failed(String),
    Ended,
}

#[derive(Clone, Copy, PartialEq)]
enum Move {
    Continue,
    Next,
    StepIn,
    StepOut,
    StepBack,
    ReverseContinue,
}

impl<'a> Session<'a> {
    pub fn new(
        compilation: &'a Compilation,
        host: Rc<dyn Host>,
        arguments: &LaunchArguments,
        input: Option<String>,
    ) -> Result<Self, Failure> {
        let mut timeline = Timeline::new(compilation, steppable(compilation)?, host.clone(), input);
        if arguments.stop_on_entry != Some(true) {
            timeline.head_forward(Walk { depth: 0, exit_depth: 0 });
        }
        let has_main = compilation.vocabulary().is_some_and(|known| known.entry_is_function);
        let outermost = 1 + usize::from(has_main);
        Ok(Self {
            locale: compilation.options.locale,
            timeline,
            views: Views::new(compilation, host.clone()),
            host,
            state: State::Configuring,
            exit_depth: if arguments.stop_at_end == Some(true) { outermost } else { 0 },
            events: Vec::new(),
        })
    }

    pub fn is_running(&self) -> bool {
        matches!(self.state, State::Running | State::Pausing)
    }

    pub fn handle(&mut self, request: &Request, outbox: &mut Outbox) {
        let outcome = self.answer(request).map_err(|word| word.word(self.locale));
        outbox.respond(request, outcome);
        self.events.drain(..).for_each(|event| outbox.emit(event));
    }

    fn answer(&mut self, request: &Request) -> Result<Body, Word> {
        match &*request.command {
            "threads" => {
                return Ok(Body::Threads { threads: [Thread { id: THREAD, name: "main" }] });
            }
            "setBreakpoints" => return Ok(self.set_breakpoints(request.arguments()?)),
            "configurationDone" if self.state == State::Configuring => self.state = State::Running,
            "pause" if self.state == State::Running => {
                self.timeline.head_for_a_pause();
                self.state = State::Pausing;
            }
            "setExceptionBreakpoints" | "configurationDone" | "pause" => {}
            "terminate" => self.end(0),
            "endInput" => {
                self.timeline.is_input_complete = true;
                self.resume_with_input();
            }
            _ => return self.answer_while_held(request),
        }
        Ok(Body::Empty {})
    }

    fn answer_while_held(&mut self, request: &Request) -> Result<Body, Word> {
        if !matches!(self.state, State::Held | State::WantsInput | State::Failed(_)) {
            return Err(Word::NotHeld {});
        }
        let stepper = &self.timeline.stepper;
        match (&*request.command, &self.state) {
            ("continue", _) => self.set_off(Move::Continue, request),
            ("next", _) => self.set_off(Move::Next, request),
            ("stepIn", _) => self.set_off(Move::StepIn, request),
            ("stepOut", _) => self.set_off(Move::StepOut, request),
            ("stepBack", _) => self.set_off(Move::StepBack, request),
            ("reverseContinue", _) => self.set_off(Move::ReverseContinue, request),
            ("stackTrace", _) => Ok(self.views.stack(stepper, request.arguments()?)),
            ("scopes", _) => Ok(self.views.scopes(stepper, request.arguments()?)),
            ("variables", _) => self.views.variables(stepper, request.arguments()?),
            ("evaluate", _) => self.evaluate(request.arguments()?),
            ("exceptionInfo", State::Failed(message)) => Ok(Body::Exception {
                exception_id: error_label(self.locale),
                description: message.clone(),
                break_mode: "always",
            }),
            (command, _) => Err(Word::Unsupported { command: command.into() }),
        }
    }

    /// While the program waits for input, what is typed in the console is that input.
    fn evaluate(&mut self, arguments: EvaluateArguments) -> Result<Body, Word> {
        if self.state != State::WantsInput || arguments.context.as_deref() != Some("repl") {
            return self.views.evaluate(&self.timeline.stepper, arguments);
        }
        self.timeline.input += &arguments.expression;
        self.timeline.input.push('\n');
        self.resume_with_input();
        Ok(Body::Evaluated { result: String::new(), details: VariableDetails::default() })
    }

    fn resume_with_input(&mut self) {
        if self.state == State::WantsInput {
            self.state = State::Running;
            self.timeline.rewind();
            self.events.push(Event::Continued { thread_id: THREAD });
        }
    }

    fn set_off(&mut self, movement: Move, request: &Request) -> Result<Body, Word> {
        let StepArguments { granularity } = request.arguments()?;
        let here = self.timeline.stepper.depth();
        let depth = match movement {
            Move::Continue | Move::ReverseContinue => 0,
            Move::StepOut => here.saturating_sub(1),
            Move::StepIn => usize::MAX,
            _ if granularity.as_deref() == Some("instruction") => usize::MAX,
            Move::Next | Move::StepBack => here,
        };
        let before = std::mem::replace(&mut self.state, State::Running);
        if matches!(movement, Move::StepBack | Move::ReverseContinue) {
            self.timeline.head_back(Walk { depth, exit_depth: 0 });
        } else if matches!(before, State::Failed(_)) {
            self.end(FAULT_STATUS);
        } else {
            self.timeline.head_forward(Walk { depth, exit_depth: self.exit_depth });
            if before == State::WantsInput {
                self.timeline.rewind();
            }
        }
        Ok(Body::Continued { all_threads_continued: true })
    }

    /// A breakpoint on a line without a statement moves to the next that has one.
    fn set_breakpoints(&mut self, arguments: SetBreakpointsArguments) -> Body {
        let Timeline { steppable, breakpoints, .. } = &mut self.timeline;
        let sources = steppable.sources;
        let path = self.host.identify(arguments.source.path.unwrap_or_default().as_ref());
        let file = sources.files().iter().position(|file| self.host.identify(&file.path) == path);
        let mut in_file = Vec::new();
        for (number, stop) in steppable.stops().iter().enumerate() {
            if Some(stop.span.file.0 as usize) == file && !stop.is_exit {
                breakpoints[number] = false;
                in_file.push((number, stop.span.at_start()));
            }
        }
        let mut placed = Vec::new();
        for wanted in arguments.breakpoints.unwrap_or_default() {
            let starts = in_file.iter().map(|&(_, start)| start);
            let first = starts.filter(|&start| sources.start_of(start).line >= wanted.line).min();
            for &(number, start) in &in_file {
                breakpoints[number] |= Some(start) == first;
            }
            let line = first.map_or(wanted.line, |start| sources.start_of(start).line);
            placed.push(Breakpoint { verified: first.is_some(), line });
        }
        Body::Breakpoints { breakpoints: placed }
    }

    /// Runs the program for a few milliseconds.
    pub fn proceed(&mut self, outbox: &mut Outbox) {
        let event = self.timeline.proceed();
        for (stream, output) in self.timeline.printed.drain(..) {
            let category = if stream == Stream::Output { "stdout" } else { "stderr" };
            outbox.emit(Event::Output { category, output, data: None });
        }
        match event {
            timeline::Event::Busy => {}
            timeline::Event::Ended(status) => self.end(status),
            timeline::Event::Held(reason) => {
                let reason = match reason {
                    _ if self.state == State::Pausing => "pause",
                    Reason::Entry => "entry",
                    Reason::Step => "step",
                    Reason::Breakpoint => "breakpoint",
                };
                self.stop(State::Held, reason, None);
            }
            timeline::Event::WantsInput => {
                self.stop(State::WantsInput, "input", Some(Word::AwaitsInput {}.word(self.locale)))
            }
            timeline::Event::Failed(message) => {
                self.stop(State::Failed(message.clone()), "exception", Some(message))
            }
        }
        self.events.drain(..).for_each(|event| outbox.emit(event));
    }

    fn stop(&mut self, state: State, reason: &'static str, text: Option<String>) {
        if let Some([stdout, stderr]) = self.timeline.take_back() {
            let output = format!("\n{}\n", Word::TakenBack {}.word(self.locale));
            self.events.push(Event::OutputTakenBack { stdout, stderr });
            self.events.push(Event::Output {
                category: "console",
                output,
                data: Some("takenBack"),
            });
        }
        self.state = state;
        self.views.forget_references();
        let stop = self.timeline.stepper.stop();
        self.events.push(Event::Stopped(Stopped {
            reason,
            thread_id: THREAD,
            all_threads_stopped: true,
            description: text.clone(),
            text,
            is_at_end: stop.is_some_and(|stop| stop.is_exit),
            chosen: stop.and_then(|stop| stop.chosen).map(|guard| self.views.location(guard)),
        }));
    }

    fn end(&mut self, exit_code: i32) {
        self.state = State::Ended;
        self.events.extend([Event::Exited { exit_code }, Event::Terminated {}]);
    }
}
