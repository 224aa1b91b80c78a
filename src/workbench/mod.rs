//! All that the IDE asks of the compiler, as one state machine that needs no installed aula.
//! `ide/engine` exports it from WebAssembly; the page and the extension for VS Code speak to it.
//! Its messages are no public interface.

mod disk;
mod files;
mod messages;
mod run;

use std::path::Path;
use std::rc::Rc;

use serde_json::json;

use crate::compare::exercise::Bytes;
use crate::host::{Host, Stream};
use crate::lang::{self, Language};
use crate::lsp::LanguageServer;
use crate::pipeline::{Artefact, Compilation, Failure, Options, Presentation, Stage};
use crate::protocol::{self, Server};
use crate::shared::locale::Locale;
use crate::source::encoding;
use crate::stepping::{self, DebugAdapter, Tape};
use disk::Disk;
use files::Files;
use messages::{Order, Program, Reply};
use run::Run;

/// See the module.
pub struct Workbench {
    files: Rc<Files>,
    disk: Disk,
    language_server: LanguageServer,
    debug_adapter: DebugAdapter,
    run: Option<Run>,
}

impl Workbench {
    /// `ask` puts a question about the machine's files; see `disk.rs`.
    pub fn new(ask: fn(&str) -> String) -> Self {
        let files = Rc::new(Files::default());
        Self {
            language_server: LanguageServer::new(files.clone(), Locale::English),
            debug_adapter: DebugAdapter::new(files.clone(), Locale::English),
            files,
            disk: Disk(ask),
            run: None,
        }
    }
    fn obey(&mut self, order: Order) -> Vec<Reply> {
        let reply = match order {
            Order::Files { root, texts, now, has_disk } => {
                self.files.replace(root, texts, has_disk.then_some(self.disk), now);
                return Vec::new();
            }
            Order::Lsp { message } => return relayed(self.language_server.receive(&message)),
            Order::Dap { message } => return relayed(self.debug_adapter.receive(&message)),
            Order::Run { program, task } => {
                let compiled = self.compile(&program, Stage::Checked, 0);
                let (run, replies) = Run::start(compiled, &program, task, self.files.clone());
                self.run = run;
                return replies;
            }
            Order::Line { text } => {
                self.run.iter_mut().for_each(|run| run.type_line(text.as_deref()));
                return Vec::new();
            }
            Order::Emit { program, kind, level, hides_checks } => {
                self.emit(&program, kind, level, hides_checks)
            }
            Order::Trace { program, input } => emitted(self.trace(&program, input)),
            Order::Decode { bytes } => match encoding::decode(&bytes.0) {
                Ok((text, format)) => Reply::Decoded { text, format },
                Err(_) => Reply::Refused { code: "notText", detail: None },
            },
            Order::Encode { text, format } => match encoding::encode(&text, format) {
                Ok(bytes) => Reply::Encoded { bytes: Bytes(bytes) },
                Err(missing) => {
                    Reply::Refused { code: "unencodable", detail: Some(missing.into()) }
                }
            },
            Order::Languages => Reply::Relayed { message: lang::facts() },
        };
        vec![reply]
    }

    fn compile(&self, program: &Program, stage: Stage, level: u8) -> Result<Compilation, Failure> {
        let constant =
            |(name, value): (&String, &String)| Some((name.clone(), value.parse().ok()?));
        let options = Options {
            language: program.language.as_deref().and_then(Language::from_id),
            constants: program.constants.iter().filter_map(constant).collect(),
            locale: program.locale(),
            optimization: level,
            wrapping: program.wraps,
            strict: program.is_strict,
            ..Options::default()
        };
        let path = Path::new(&program.path);
        let source = self.files.read_file(path).map_err(Failure::reading(path))?;
        let host: Rc<dyn Host> = self.files.clone();
        Compilation::up_to(stage, path, &source, &options, &host)
    }

    fn emit(&self, program: &Program, kind: Artefact, level: u8, omits_checks: bool) -> Reply {
        let listing_locale = program.locale();
        let how = Presentation { omits_checks, listing_locale, ..Presentation::default() };
        let show = |compiled: &Compilation| {
            let bytes = compiled.emit(kind, &how)?;
            Ok(String::from_utf8_lossy(&bytes).into())
        };
        emitted(self.show(program, kind.stage(), level, show))
    }

    fn trace(&self, program: &Program, input: String) -> Result<String, String> {
        let mut tape = Tape::new(self.files.clone(), Some(input.into()));
        tape.saves_drawings = false;
        let tape = Rc::new(tape);
        self.show(program, Stage::Outlined, 0, |compiled| {
            let mut rows = Vec::new();
            let status =
                stepping::trace(compiled, stepping::MOST_ROWS as u64, tape.clone(), |more| {
                    rows.extend_from_slice(more);
                    Ok(())
                })?;
            let mut errors = String::new();
            for (stream, text) in tape.take_news() {
                if stream == Stream::Errors {
                    errors += &text;
                }
            }
            Ok(json!({ "rows": rows, "isCut": status.is_none(), "errors": errors }).to_string())
        })
    }

    /// What `view` makes of the program, or else the messages that say why it cannot.
    fn show(
        &self,
        program: &Program,
        stage: Stage,
        level: u8,
        view: impl FnOnce(&Compilation) -> Result<String, Failure>,
    ) -> Result<String, String> {
        let refusal = |failure: Failure| failure.worded(program.locale()).to_string();
        let compiled = self.compile(program, stage, level).map_err(refusal)?;
        view(&compiled).map_err(|failure| match failure {
            Failure::HasErrors {} => compiled.messages(),
            other => refusal(other),
        })
    }

    /// Drawings come first, so that they are there by the time that a run is seen to stop.
    fn send(&self, replies: Vec<Reply>) -> Vec<String> {
        let drawings = self.files.take_drawings().into_iter();
        let all = drawings.map(|(name, svg)| Reply::Drawn { name, svg }).chain(replies);
        all.map(|reply| serde_json::to_string(&reply).expect("every key is a string")).collect()
    }
}

fn emitted(outcome: Result<String, String>) -> Reply {
    match outcome {
        Ok(text) => Reply::Emitted { succeeded: true, text },
        Err(text) => Reply::Emitted { succeeded: false, text },
    }
}

fn relayed(messages: Vec<String>) -> Vec<Reply> {
    messages.into_iter().map(|message| Reply::Relayed { message }).collect()
}

impl Server for Workbench {
    fn receive(&mut self, message: &str) -> Vec<String> {
        let order = serde_json::from_value(protocol::parse(message).unwrap_or_default());
        let replies = match order {
            Ok(order) => self.obey(order),
            Err(error) => vec![Reply::Refused { code: "system", detail: Some(error.to_string()) }],
        };
        self.send(replies)
    }

    fn has_work(&self) -> bool {
        let is_running = self.run.as_ref().is_some_and(Run::has_work);
        is_running || self.language_server.has_work() || self.debug_adapter.has_work()
    }

    fn work(&mut self) -> Vec<String> {
        let replies = match &mut self.run {
            Some(run) if run.has_work() => run.proceed(),
            _ if self.language_server.has_work() => relayed(self.language_server.work()),
            _ => relayed(self.debug_adapter.work()),
        };
        self.send(replies)
    }

    fn has_ended(&self) -> bool {
        false
    }
}
