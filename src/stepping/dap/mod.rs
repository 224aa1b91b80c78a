//! `aula dap`: the Debug Adapter Protocol. This file has what comes before a launch, and `session` the rest.

mod breakpoints;
mod dialect;
mod messages;
mod outbox;
mod session;
mod views;

use std::path::Path;
use std::rc::Rc;

use super::Word;
use crate::diagnostics::Wording;
use crate::host::Host;
use crate::lang::Language;
use crate::pipeline::{Compilation, Failure, Options, Stage, with_deep_stack};
use crate::protocol::{self, Server};
use crate::shared::locale::Locale;
use crate::source::decode;
use dialect::Dialect;
use messages::{Body, CAPABILITIES, Event, InitializeArguments, LaunchArguments, Request};
use outbox::Outbox;
use session::Session;

self_cell::self_cell! {
    /// A program, with the session that borrows it.
    struct Launched {
        owner: Compilation,
        #[not_covariant]
        dependent: Session,
    }
}

/// The server of the Debug Adapter Protocol, for one run of one program.
pub struct DebugAdapter {
    host: Rc<dyn Host>,
    locale: Locale,
    dialect: Dialect,
    outbox: Outbox,
    /// Some clients set breakpoints and finish configuring before they launch.
    early_requests: Vec<Request>,
    launched: Option<Launched>,
    has_ended: bool,
}

impl DebugAdapter {
    /// The client may choose another locale.
    pub fn new(host: Rc<dyn Host>, locale: Locale) -> Self {
        Self {
            host,
            locale,
            dialect: Dialect::default(),
            outbox: Outbox::default(),
            early_requests: Vec::new(),
            launched: None,
            has_ended: false,
        }
    }

    fn handle(&mut self, request: Request) {
        if request.command == "disconnect" {
            self.has_ended = true;
            return self.outbox.respond(&request, Ok(Body::Empty {}));
        }
        if let Some(launched) = &mut self.launched {
            return launched
                .with_dependent_mut(|_, session| session.handle(&request, &mut self.outbox));
        }
        let outcome = match &*request.command {
            "initialize" => self.initialize(&request).map_err(|word| word.word(self.locale)),
            "launch" => self.launch(&request).map(|()| Body::Empty {}),
            "setBreakpoints" | "setExceptionBreakpoints" | "configurationDone" => {
                return self.early_requests.push(request);
            }
            _ => Err(Word::NotHeld {}.word(self.locale)),
        };
        self.outbox.respond(&request, outcome);
        if self.launched.is_some() {
            self.outbox.emit(Event::Initialized {});
            for early in std::mem::take(&mut self.early_requests) {
                self.handle(early);
            }
        }
    }

    fn initialize(&mut self, request: &Request) -> Result<Body, Word> {
        let arguments: InitializeArguments = request.arguments()?;
        self.locale = arguments.locale.as_deref().map_or(self.locale, Locale::from_tag);
        self.dialect = Dialect::of(&arguments);
        Ok(Body::Capabilities(CAPABILITIES))
    }

    fn launch(&mut self, request: &Request) -> Result<(), String> {
        let locale = self.locale;
        let arguments: LaunchArguments = request.arguments().map_err(|word| word.word(locale))?;
        let compilation = self.compile(&arguments).map_err(|failure| failure.word(locale))?;
        let input = self.input(&arguments).map_err(|failure| failure.word(locale))?;
        let messages = compilation.messages();
        if !messages.is_empty() {
            let output = messages.clone();
            self.outbox.emit(Event::Output { category: "console", output, data: None });
        }
        let launched = Launched::try_new(compilation, |compilation| {
            Session::new(compilation, self.host.clone(), self.dialect, &arguments, input)
        });
        self.launched =
            Some(launched.map_err(|failure| format!("{}\n{messages}", failure.word(locale)))?);
        Ok(())
    }

    fn compile(&self, arguments: &LaunchArguments) -> Result<Compilation, Failure> {
        let options = Options {
            language: arguments.language.as_deref().and_then(Language::from_id),
            constants: serde_json::from_value(arguments.constants.clone()).unwrap_or_default(),
            wrapping: arguments.overflow.as_deref() == Some("wrap"),
            locale: self.locale,
            ..Options::default()
        };
        let path = &self.dialect.own_path(arguments.program.as_ref().ok_or(Failure::NeedsFile {})?);
        Compilation::up_to(Stage::Outlined, path, &self.read(path)?, &options, &self.host)
    }

    /// All of the program's input, if it is given beforehand.
    fn input(&self, arguments: &LaunchArguments) -> Result<Option<String>, Failure> {
        let (None, Some(path)) = (&arguments.input, &arguments.input_file) else {
            return Ok(arguments.input.clone());
        };
        let bytes = self.read(&self.dialect.own_path(path))?;
        Ok(Some(decode(&bytes).unwrap_or_else(|_| String::from_utf8_lossy(&bytes).into())))
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>, Failure> {
        self.host.read_file(path).map_err(Failure::reading(path))
    }
}

impl Server for DebugAdapter {
    /// What is no request gets no answer.
    fn receive(&mut self, message: &str) -> Vec<String> {
        if let Some(message) = protocol::parse(message)
            && message["type"] != "response"
            && let Ok(request) = serde_json::from_value(message)
        {
            with_deep_stack(|| self.handle(request));
        }
        self.outbox.take()
    }

    fn has_work(&self) -> bool {
        let launched = self.launched.as_ref();
        launched.is_some_and(|launched| launched.with_dependent(|_, session| session.is_running()))
    }

    fn work(&mut self) -> Vec<String> {
        if self.has_work()
            && let Some(launched) = &mut self.launched
        {
            launched.with_dependent_mut(|_, session| session.proceed(&mut self.outbox));
        }
        self.outbox.take()
    }

    fn has_ended(&self) -> bool {
        self.has_ended
    }
}
