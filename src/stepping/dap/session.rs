//! A launched program under the debugger.

use std::rc::Rc;

use super::breakpoints;
use super::dialect::Dialect;
use super::messages::{
    Body, EvaluateArguments, Event, InputArguments, LaunchArguments, Request, SeekArguments,
    StepArguments, Stopped, THREAD, Thread, VariableDetails,
};
use super::outbox::Outbox;
use super::views::Views;
use crate::diagnostics::Wording;
use crate::host::{Host, Stream};
use crate::pipeline::{Compilation, Failure};
use crate::shared::fault::FAULT_STATUS;
use crate::shared::wording::error_label;
use crate::stepping::desk_check::{self, DeskCheck};
use crate::stepping::timeline::{self, Reason, Timeline, Walk};
use crate::stepping::{Tape, Word, steppable};

pub struct Session<'a> {
    compilation: &'a Compilation,
    host: Rc<dyn Host>,
    dialect: Dialect,
    timeline: Timeline<'a>,
    views: Views<'a>,
    /// Made when it is first asked for.
    desk_check: Option<DeskCheck<'a>>,
    state: State,
    /// If not, the program only runs, and never stops.
    is_debugging: bool,
    stops_at_end: bool,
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
        dialect: Dialect,
        arguments: &LaunchArguments,
        input: Option<String>,
    ) -> Result<Self, Failure> {
        let tape = Tape::new(host.clone(), input.map(String::into_bytes));
        let mut timeline = Timeline::new(compilation, steppable(compilation)?, tape);
        let is_debugging = arguments.no_debug != Some(true);
        let stops_at_end = is_debugging && arguments.stop_at_end == Some(true);
        if !is_debugging || arguments.stop_on_entry != Some(true) {
            timeline.head_forward(Walk { depth: 0, stops_at_end });
        }
        Ok(Self {
            compilation,
            views: Views::new(compilation, host.clone(), dialect),
            host,
            dialect,
            timeline,
            desk_check: None,
            state: State::Configuring,
            is_debugging,
            stops_at_end,
            events: Vec::new(),
        })
    }

    pub fn is_running(&self) -> bool {
        matches!(self.state, State::Running | State::Pausing)
    }

    fn say(&self, word: Word) -> String {
        word.word(self.compilation.options.locale)
    }

    pub fn handle(&mut self, request: &Request, outbox: &mut Outbox) {
        let outcome = self.answer(request).map_err(|word| self.say(word));
        outbox.respond(request, outcome);
        self.events.drain(..).for_each(|event| outbox.emit(event));
    }

    fn answer(&mut self, request: &Request) -> Result<Body, Word> {
        match &*request.command {
            "threads" => {
                return Ok(Body::Threads { threads: [Thread { id: THREAD, name: "main" }] });
            }
            "setBreakpoints" => {
                let arguments = request.arguments()?;
                let Self { timeline, compilation, host, dialect, .. } = self;
                let placed = breakpoints::set(timeline, compilation, &**host, *dialect, arguments);
                if !self.is_debugging {
                    self.timeline.breakpoints.fill(Default::default());
                }
                return Ok(placed);
            }
            "configurationDone" if self.state == State::Configuring => self.state = State::Running,
            "pause" if self.state == State::Running && self.is_debugging => {
                self.timeline.head_for_a_pause();
                self.state = State::Pausing;
            }
            "setExceptionBreakpoints" | "configurationDone" | "pause" => {}
            "terminate" => self.end(0),
            "endInput" if !self.timeline.tape.is_typed() => {}
            "endInput" => return self.type_line(None),
            "input" => return self.type_line(Some(&request.arguments::<InputArguments>()?.line)),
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
            ("seek", _) => {
                let SeekArguments { step } = request.arguments()?;
                self.timeline.head_for(step, Reason::Step);
                self.state = State::Running;
                Ok(Body::Empty {})
            }
            ("stackTrace", _) => Ok(self.views.stack(stepper, request.arguments()?)),
            ("scopes", _) => Ok(self.views.scopes(stepper, request.arguments()?)),
            ("variables", _) => self.views.variables(stepper, request.arguments()?),
            ("memory", _) => Ok(self.views.memory(stepper, request.arguments()?)),
            ("deskCheck", _) => Ok(self.desk_check()),
            ("evaluate", _) => self.evaluate(request.arguments()?),
            ("exceptionInfo", State::Failed(message)) => Ok(Body::Exception {
                exception_id: error_label(self.compilation.options.locale),
                description: message.clone(),
                break_mode: "always",
            }),
            (command, _) => Err(Word::Unsupported { command: command.into() }),
        }
    }

    fn desk_check(&mut self) -> Body {
        let timeline = &self.timeline;
        let desk_check =
            self.desk_check.get_or_insert_with(|| DeskCheck::new(self.compilation, timeline));
        let rows: Vec<_> = desk_check.rows_up_to(timeline.steps_begun()).cloned().collect();
        Body::DeskCheck { is_cut: rows.len() == desk_check::MOST_ROWS, rows }
    }

    /// While the program waits for input, what is typed in the console is that input.
    fn evaluate(&mut self, arguments: EvaluateArguments) -> Result<Body, Word> {
        if self.state != State::WantsInput || arguments.context.as_deref() != Some("repl") {
            return self.views.evaluate(&self.timeline.stepper, arguments);
        }
        self.type_line(Some(&arguments.expression))?;
        Ok(Body::Evaluated { result: String::new(), details: VariableDetails::default() })
    }

    /// `None` is the end of the input.
    fn type_line(&mut self, line: Option<&str>) -> Result<Body, Word> {
        if !self.timeline.tape.is_typed() {
            return Err(Word::InputIsGiven {});
        }
        if self.is_running() && self.timeline.is_replaying() {
            return Err(Word::NotHeld {});
        }
        let replaces = self.timeline.type_line(line);
        match &self.desk_check {
            Some(desk_check) if !replaces => _ = desk_check.tape.type_line(line),
            _ => self.desk_check = None,
        }
        if self.state == State::WantsInput {
            self.state = State::Running;
            self.events.push(Event::Continued { thread_id: THREAD });
        }
        Ok(Body::Typed {
            next_input: self.timeline.tape.next_line(),
            furthest: self.timeline.furthest,
        })
    }

    fn set_off(&mut self, movement: Move, request: &Request) -> Result<Body, Word> {
        let StepArguments { granularity } = request.arguments()?;
        let here = self.timeline.stepper.depth();
        let depth = match movement {
            Move::Continue | Move::ReverseContinue => 0,
            Move::StepOut => here.saturating_sub(1),
            Move::StepIn => usize::MAX,
            Move::StepBack if granularity.as_deref() == Some("instruction") => usize::MAX,
            Move::Next | Move::StepBack => here,
        };
        let before = std::mem::replace(&mut self.state, State::Running);
        if matches!(movement, Move::StepBack | Move::ReverseContinue) {
            self.timeline.head_back(Walk { depth, stops_at_end: false });
        } else if matches!(before, State::Failed(_)) {
            self.end(FAULT_STATUS);
        } else {
            self.timeline.head_forward(Walk { depth, stops_at_end: self.stops_at_end });
        }
        Ok(Body::Continued { all_threads_continued: true })
    }

    /// Runs the program for a few milliseconds.
    pub fn proceed(&mut self, outbox: &mut Outbox) {
        let event = self.timeline.proceed();
        for (stream, output) in self.timeline.tape.take_news() {
            outbox.emit(match stream {
                Stream::Input => Event::InputTaken { text: output },
                Stream::Output => Event::Output { category: "stdout", output, data: None },
                Stream::Errors => Event::Output { category: "stderr", output, data: None },
                Stream::Journal => continue,
            });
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
            timeline::Event::Undecided(why) => {
                let why = self.say(why);
                self.tell(&why, None);
                self.stop(State::Held, "breakpoint", Some(why));
            }
            timeline::Event::WantsInput => {
                // Some clients show no reason for a stop.
                let notice = self.say(Word::AwaitsInput {});
                self.tell(&notice, Some("awaitsInput"));
                self.stop(State::WantsInput, "input", Some(notice));
            }
            timeline::Event::Failed(_) if !self.is_debugging => self.end(FAULT_STATUS),
            timeline::Event::Failed(message) => {
                self.stop(State::Failed(message.clone()), "exception", Some(message))
            }
        }
        self.events.drain(..).for_each(|event| outbox.emit(event));
    }

    fn tell(&mut self, notice: &str, data: Option<&'static str>) {
        self.events.push(Event::Output {
            category: "console",
            output: format!("{notice}\n"),
            data,
        });
    }

    fn stop(&mut self, state: State, reason: &'static str, text: Option<String>) {
        self.state = state;
        if !self.is_debugging {
            return;
        }
        if let Some([stdin, stdout, stderr, _]) = self.timeline.tape.take_back() {
            self.events.push(Event::OutputTakenBack { stdin, stdout, stderr });
            self.tell(&format!("\n{}", self.say(Word::TakenBack {})), Some("takenBack"));
        }
        self.views.forget_references();
        let stop = self.timeline.stepper.stop();
        self.events.push(Event::Stopped(Stopped {
            reason,
            thread_id: THREAD,
            all_threads_stopped: true,
            description: text.clone(),
            text,
            is_at_end: self.timeline.is_at_end(),
            is_returning: stop.is_some_and(|stop| stop.is_exit),
            step: self.timeline.stepper.count,
            furthest: self.timeline.furthest,
            next_input: self.timeline.tape.next_line(),
            chosen: stop.and_then(|stop| stop.chosen).map(|guard| self.views.location(guard)),
        }));
    }

    fn end(&mut self, exit_code: i32) {
        self.state = State::Ended;
        self.events.extend([Event::Exited { exit_code }, Event::Terminated {}]);
    }
}
