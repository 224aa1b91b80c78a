//! `aula dap`: the Debug Adapter Protocol, on stdin and stdout.

use std::io;
use std::path::Path;
use std::sync::mpsc::TryRecvError;

use clap::ValueEnum;
use serde_json::{Value, json};

use super::connection::Connection;
use super::timeline::{Event, Reason, Timeline, Walk};
use super::views::Views;
use super::{Word, with_steppable};
use crate::diagnostics::Wording;
use crate::interpreter::Steppable;
use crate::lang::Language;
use crate::pipeline::{Compilation, Failure, Options, Stage};
use crate::shared::fault::FAULT_STATUS;
use crate::shared::locale::Locale;
use crate::source::{Disk, Loader, decode};

const THREAD: u8 = 1;

pub fn serve(locale: Locale) -> Result<u8, Failure> {
    let mut connection = Connection::open();
    await_launch(&mut connection, locale)
        .map(|()| 0)
        .map_err(|error| Failure::EditorConnection { reason: error.to_string() })
}

fn await_launch(connection: &mut Connection, mut locale: Locale) -> io::Result<()> {
    // Some clients set breakpoints and finish configuring before they launch.
    let mut early: Vec<Value> = Vec::new();
    while let Ok(request) = connection.requests.recv() {
        let request = request.unwrap_or_default();
        let arguments = &request["arguments"];
        match request["command"].as_str() {
            Some("initialize") => {
                locale = arguments["locale"].as_str().map_or(locale, Locale::from_tag);
                let capabilities = json!({
                    "supportsConfigurationDoneRequest": true, "supportsStepBack": true, "supportsEvaluateForHovers": true, "supportsExceptionInfoRequest": true,
                    "supportsDelayedStackTraceLoading": true, "supportsTerminateRequest": true, "supportsSteppingGranularity": true,
                });
                connection.answer(&request, Ok(capabilities))?;
            }
            Some("launch") => match load(arguments, locale) {
                Ok((compilation, input)) => {
                    let messages = compilation.messages();
                    if !messages.is_empty() {
                        connection
                            .tell("output", json!({ "category": "console", "output": messages }))?;
                    }
                    match with_steppable(&compilation, |steppable| {
                        Session::run(connection, &compilation, steppable, &request, input, &early)
                    }) {
                        Ok(ended) => return ended,
                        Err(failure) => connection.answer(
                            &request,
                            Err(format!("{}\n{messages}", failure.word(locale))),
                        )?,
                    }
                }
                Err(failure) => connection.answer(&request, Err(failure.word(locale)))?,
            },
            Some("disconnect") => return connection.answer(&request, Ok(json!({}))),
            Some("setBreakpoints" | "setExceptionBreakpoints" | "configurationDone") => {
                early.push(request)
            }
            Some(_) => connection.answer(&request, Err(Word::NotHeld {}.word(locale)))?,
            None => {}
        }
    }
    Ok(())
}

/// The program, and all its input if that is given beforehand.
fn load(arguments: &Value, locale: Locale) -> Result<(Compilation, Option<String>), Failure> {
    let read = |path: &str| Disk.read(path.as_ref()).map_err(Failure::reading(path.as_ref()));
    let options = Options {
        language: arguments["language"]
            .as_str()
            .and_then(|name| Language::from_str(name, true).ok()),
        constants: serde_json::from_value(arguments["constants"].clone()).unwrap_or_default(),
        wrapping: arguments["overflow"] == "wrap",
        locale,
        ..Options::default()
    };
    let path = arguments["program"].as_str().ok_or(Failure::NeedsFile {})?;
    let from_file = arguments["inputFile"]
        .as_str()
        .map(read)
        .transpose()?
        .map(|bytes| decode(&bytes).unwrap_or_else(|_| String::from_utf8_lossy(&bytes).into()));
    let input = arguments["input"].as_str().map(String::from).or(from_file);
    Ok((
        Compilation::up_to(Stage::Outlined, Path::new(path), &read(path)?, &options, &Disk)?,
        input,
    ))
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

struct Session<'a> {
    connection: &'a mut Connection,
    locale: Locale,
    timeline: Timeline<'a>,
    views: Views<'a>,
    state: State,
    /// A walk also ends as a call this deep returns, so that the last values can be seen.
    exit_depth: usize,
}

impl<'a> Session<'a> {
    fn run(
        connection: &'a mut Connection,
        compilation: &'a Compilation,
        steppable: &'a Steppable<'a>,
        launch: &Value,
        input: Option<String>,
        early: &[Value],
    ) -> io::Result<()> {
        let (mut timeline, arguments) =
            (Timeline::new(compilation, steppable)?, &launch["arguments"]);
        (timeline.is_input_complete, timeline.input) = (input.is_some(), input.unwrap_or_default());
        timeline.rewind()?;
        if arguments["stopOnEntry"] != true {
            timeline.head_forward(Walk { depth: 0, exit_depth: 0 });
        }
        let has_main = matches!(compilation.language, Some(Language::Frabit | Language::SbScript));
        let exit_depth = if arguments["stopAtEnd"] == true { 1 + usize::from(has_main) } else { 0 };
        let mut this = Session {
            connection,
            locale: compilation.options.locale,
            timeline,
            views: Views::new(compilation),
            state: State::Configuring,
            exit_depth,
        };
        this.connection.answer(launch, Ok(json!({})))?;
        this.connection.tell("initialized", json!({}))?;
        early.iter().try_for_each(|request| this.handle(request))?;
        loop {
            let request = match this.connection.requests.try_recv() {
                Err(TryRecvError::Empty)
                    if matches!(this.state, State::Running | State::Pausing) =>
                {
                    this.proceed()?;
                    continue;
                }
                received => received.or_else(|_| this.connection.requests.recv()),
            };
            match request {
                Ok(Some(request)) if request["command"] == "disconnect" => {
                    return this.connection.answer(&request, Ok(json!({})));
                }
                Ok(Some(request)) if request["type"] == "request" => this.handle(&request)?,
                Ok(_) => {}
                Err(_) => return Ok(()),
            }
        }
    }

    fn handle(&mut self, request: &Value) -> io::Result<()> {
        let (command, arguments) =
            (request["command"].as_str().unwrap_or_default(), &request["arguments"]);
        let (stepper, is_held) = (
            &self.timeline.stepper,
            matches!(self.state, State::Held | State::WantsInput | State::Failed(_)),
        );
        let is_moving = ["continue", "next", "stepIn", "stepOut", "stepBack", "reverseContinue"]
            .contains(&command);
        let is_typed = command == "evaluate"
            && arguments["context"] == "repl"
            && self.state == State::WantsInput;
        let outcome = match (command, &self.state) {
            ("threads", _) => Ok(json!({ "threads": [{ "id": THREAD, "name": "main" }] })),
            ("setBreakpoints", _) => Ok(self.set_breakpoints(arguments)),
            (
                "setExceptionBreakpoints"
                | "configurationDone"
                | "pause"
                | "terminate"
                | "endInput",
                _,
            ) => Ok(json!({})),
            _ if !is_held => Err(Word::NotHeld {}),
            _ if is_moving || is_typed => {
                Ok(json!({ "allThreadsContinued": true, "result": "", "variablesReference": 0 }))
            }
            ("stackTrace", _) => Ok(self.views.stack(stepper, arguments)),
            ("scopes", _) => Ok(self.views.scopes(stepper, arguments)),
            ("variables", _) => self
                .views
                .variables(stepper, arguments)
                .ok_or(Word::NoSuchVariable { name: arguments["variablesReference"].to_string() }),
            ("evaluate", _) => self.views.evaluate(stepper, arguments),
            ("exceptionInfo", State::Failed(message)) => Ok(
                json!({ "exceptionId": crate::shared::wording::error_label(self.locale), "description": message, "breakMode": "always" }),
            ),
            _ => return self.connection.answer(request, Err(format!("unsupported: {command}"))),
        };
        self.connection.answer(request, outcome.map_err(|word| word.word(self.locale)))?;
        match command {
            "configurationDone" if self.state == State::Configuring => self.state = State::Running,
            "pause" if self.state == State::Running => {
                self.timeline.head_for_a_pause();
                self.state = State::Pausing;
            }
            "terminate" => self.end(0)?,
            "endInput" => {
                self.timeline.is_input_complete = true;
                self.resume_with_input()?;
            }
            _ if is_typed => {
                self.timeline.input +=
                    &format!("{}\n", arguments["expression"].as_str().unwrap_or_default());
                self.resume_with_input()?;
            }
            _ if is_moving && is_held => {
                self.set_off(command, arguments["granularity"] == "instruction")?
            }
            _ => {}
        }
        Ok(())
    }

    fn resume_with_input(&mut self) -> io::Result<()> {
        if self.state == State::WantsInput {
            self.state = State::Running;
            self.timeline.rewind()?;
            self.connection.tell("continued", json!({ "threadId": THREAD }))?;
        }
        Ok(())
    }

    fn set_off(&mut self, command: &str, enters_calls: bool) -> io::Result<()> {
        let here = self.timeline.stepper.depth();
        let depth = match command {
            "continue" | "reverseContinue" => 0,
            "stepOut" => here.saturating_sub(1),
            _ if command == "stepIn" || enters_calls => usize::MAX,
            _ => here,
        };
        match (command, std::mem::replace(&mut self.state, State::Running)) {
            ("stepBack" | "reverseContinue", _) => {
                self.timeline.head_back(Walk { depth, exit_depth: 0 })
            }
            (_, State::Failed(_)) => self.end(FAULT_STATUS),
            (_, before) => {
                self.timeline.head_forward(Walk { depth, exit_depth: self.exit_depth });
                if before == State::WantsInput { self.timeline.rewind() } else { Ok(()) }
            }
        }
    }

    /// A breakpoint on a line without a statement moves to the next that has one.
    fn set_breakpoints(&mut self, arguments: &Value) -> Value {
        let (steppable, path) = (
            self.timeline.steppable,
            Disk.identify(arguments["source"]["path"].as_str().unwrap_or_default().as_ref()),
        );
        let file =
            steppable.sources.files().iter().position(|file| Disk.identify(&file.path) == path);
        let in_file = steppable
            .stops()
            .iter()
            .enumerate()
            .filter(|(_, stop)| Some(stop.span.file.0 as usize) == file && !stop.is_exit);
        let stops: Vec<_> = in_file
            .map(|(number, stop)| {
                (number, steppable.sources.start_of(stop.span).line, stop.span.start)
            })
            .collect();
        stops.iter().for_each(|&(number, ..)| self.timeline.breakpoints[number] = false);
        let placed = arguments["breakpoints"].as_array().into_iter().flatten().map(|wanted| {
            let line = wanted["line"].as_u64().unwrap_or(0);
            let first = stops.iter().filter(|&&(_, at, _)| u64::from(at) >= line).min_by_key(|&&(.., start)| start);
            let alike = stops.iter().filter(|stop| first.is_some_and(|first| first.2 == stop.2));
            alike.for_each(|&(number, ..)| self.timeline.breakpoints[number] = true);
            json!({ "verified": first.is_some(), "line": first.map_or(line, |&(_, at, _)| at.into()) })
        });
        json!({ "breakpoints": placed.collect::<Vec<_>>() })
    }

    fn proceed(&mut self) -> io::Result<()> {
        let event = self.timeline.proceed()?;
        for (category, output) in std::mem::take(&mut self.timeline.printed) {
            self.connection.tell("output", json!({ "category": category, "output": output }))?;
        }
        let (state, reason, text) = match event {
            Event::Busy => return Ok(()),
            Event::Ended(status) => return self.end(status),
            Event::Held(reason) => {
                match if self.state == State::Pausing { Reason::Pause } else { reason } {
                    Reason::Entry => (State::Held, "entry", None),
                    Reason::Step => (State::Held, "step", None),
                    Reason::Breakpoint => (State::Held, "breakpoint", None),
                    Reason::Pause => (State::Held, "pause", None),
                }
            }
            Event::WantsInput => {
                (State::WantsInput, "input", Some(Word::AwaitsInput {}.word(self.locale)))
            }
            Event::Failed(message) => (State::Failed(message.clone()), "exception", Some(message)),
        };
        if let Some([stdout, stderr]) = self.timeline.take_back() {
            self.connection
                .tell("outputTakenBack", json!({ "stdout": stdout, "stderr": stderr }))?;
            self.connection.tell("output", json!({ "category": "console", "output": format!("\n{}\n", Word::TakenBack {}.word(self.locale)), "data": "takenBack" }))?;
        }
        self.state = state;
        self.views.opened.clear();
        let stop = self.timeline.stepper.stop();
        let mut body = json!({ "reason": reason, "threadId": THREAD, "allThreadsStopped": true, "isAtEnd": stop.is_some_and(|stop| stop.is_exit) });
        text.into_iter()
            .for_each(|text| (body["text"], body["description"]) = (json!(text), json!(text)));
        stop.and_then(|stop| stop.chosen)
            .into_iter()
            .for_each(|guard| body["chosen"] = self.views.place(guard));
        self.connection.tell("stopped", body)
    }

    fn end(&mut self, status: i32) -> io::Result<()> {
        self.state = State::Ended;
        self.connection.tell("exited", json!({ "exitCode": status }))?;
        self.connection.tell("terminated", json!({}))
    }
}
