//! The back end of the page that needs no installed aula: all that `aula ide` asks of the compiler,
//! as one state machine over files in memory. `ide/engine` exports it from WebAssembly, and
//! `ide/web/src/portable/` speaks to it. Its messages are no public interface.

mod files;
mod messages;
mod run;

use std::path::Path;
use std::rc::Rc;

use crate::compare::exercise::Bytes;
use crate::host::Host;
use crate::lang::{self, Language};
use crate::lsp::LanguageServer;
use crate::pipeline::{Artefact, Compilation, Failure, Options, Presentation, Stage};
use crate::protocol::{self, Server};
use crate::shared::locale::Locale;
use crate::source::encoding;
use crate::stepping::DebugAdapter;
use files::Files;
use messages::{Order, Program, Reply};
use run::Run;

/// See the module.
pub struct Workbench {
    files: Rc<Files>,
    language_server: LanguageServer,
    debug_adapter: DebugAdapter,
    run: Option<Run>,
}

impl Default for Workbench {
    fn default() -> Self {
        let files = Rc::new(Files::default());
        Self {
            language_server: LanguageServer::new(files.clone(), Locale::English),
            debug_adapter: DebugAdapter::new(files.clone(), Locale::English),
            files,
            run: None,
        }
    }
}

impl Workbench {
    fn obey(&mut self, order: Order) -> Vec<Reply> {
        let reply = match order {
            Order::Files { root, texts, now } => {
                self.files.replace(root, texts, now);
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
        let locale = program.locale();
        let refusal = |failure: Failure| failure.worded(locale).to_string();
        let how = Presentation { omits_checks, listing_locale: locale, ..Presentation::default() };
        let emitted =
            self.compile(program, kind.stage(), level).map_err(refusal).and_then(|compiled| {
                compiled.emit(kind, &how).map_err(|failure| match failure {
                    Failure::HasErrors {} => compiled.messages(),
                    other => refusal(other),
                })
            });
        match emitted {
            Ok(bytes) => {
                Reply::Emitted { succeeded: true, text: String::from_utf8_lossy(&bytes).into() }
            }
            Err(text) => Reply::Emitted { succeeded: false, text },
        }
    }

    /// Drawings come first, so that they are there by the time that a run is seen to stop.
    fn send(&self, replies: Vec<Reply>) -> Vec<String> {
        let drawings = self.files.take_drawings().into_iter();
        let all = drawings.map(|(name, svg)| Reply::Drawn { name, svg }).chain(replies);
        all.map(|reply| serde_json::to_string(&reply).expect("every key is a string")).collect()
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
