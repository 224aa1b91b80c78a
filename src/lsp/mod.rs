//! `aula lsp`: the language server. Every change checks the whole file again.

#![allow(clippy::mutable_key_type, reason = "a `Uri` is hashed and ordered by its text alone")]

mod client;
mod colours;
mod documents;
mod formatting;
mod navigation;
mod positions;
mod problems;
mod references;
mod requests;
mod signatures;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use lsp_types::notification::{self, Notification as _};
use serde_json::{Value, json};

use crate::host::Host;
use crate::protocol::{self, Server, uris};
use crate::shared::locale::Locale;
use documents::Documents;
use requests::{Code, Refusal};

/// The server of the Language Server Protocol, for one editor.
pub struct LanguageServer {
    documents: Documents,
    state: State,
    has_ended: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Starting,
    Serving,
    ShutDown,
}

impl LanguageServer {
    /// The editor may choose another locale.
    pub fn new(host: Rc<dyn Host>, locale: Locale) -> Self {
        Self { documents: Documents::new(host, locale), state: State::Starting, has_ended: false }
    }

    /// The one that the protocol asks for.
    pub(crate) fn exit_status(&self) -> u8 {
        (self.state != State::ShutDown).into()
    }

    fn handle(&mut self, mut message: Value) -> Option<Value> {
        let mut parameters = message["params"].take();
        uris::normalise_all(&mut parameters);
        match (message["method"].as_str()?, message.get("id")) {
            ("exit", _) => self.has_ended = true,
            (method, Some(id)) => return Some(response(id, self.answer(method, parameters))),
            ("initialized", None) if self.documents.client.watches_files() => {
                return Some(watch_files());
            }
            (method, None) if self.state == State::Serving => {
                _ = take_note(method, parameters, &mut self.documents)
            }
            _ => {}
        }
        None
    }

    fn answer(&mut self, method: &str, parameters: Value) -> Result<Value, Refusal> {
        let documents = &mut self.documents;
        match (method, self.state) {
            ("initialize", State::Starting) => {
                self.state = State::Serving;
                documents.meet(&parameters);
                Ok(json!({
                    "capabilities": requests::capabilities(&documents.client),
                    "serverInfo": { "name": "aula", "version": env!("CARGO_PKG_VERSION") },
                }))
            }
            (_, State::Starting) => Err(Code::ServerNotInitialized.into()),
            ("initialize", _) | (_, State::ShutDown) => Err(Code::InvalidRequest.into()),
            ("shutdown", _) => {
                self.state = State::ShutDown;
                Ok(Value::Null)
            }
            // A bug that one request meets must not end the editor's session.
            _ => catch_unwind(AssertUnwindSafe(|| requests::answer(method, parameters, documents)))
                .unwrap_or(Err(Code::InternalError.into())),
        }
    }
}

impl Server for LanguageServer {
    fn receive(&mut self, message: &str) -> Vec<String> {
        let reply = match protocol::parse(message) {
            Some(message) => self.handle(message),
            None => Some(response(&Value::Null, Err(Code::ParseError.into()))),
        };
        reply.into_iter().map(serialised).collect()
    }

    /// Checking waits for this, so that while the user types fast only the last version is checked.
    fn has_work(&self) -> bool {
        self.state == State::Serving && self.documents.has_news
    }

    fn work(&mut self) -> Vec<String> {
        let published = catch_unwind(AssertUnwindSafe(|| problems::publish(&mut self.documents)));
        let method = notification::PublishDiagnostics::METHOD;
        let notifications = published.unwrap_or_default().into_iter();
        notifications.map(|news| serialised(json!({ "method": method, "params": news }))).collect()
    }

    fn has_ended(&self) -> bool {
        self.has_ended
    }
}

fn serialised(mut message: Value) -> String {
    message["jsonrpc"] = "2.0".into();
    message.to_string()
}

fn response(id: &Value, outcome: Result<Value, Refusal>) -> Value {
    match outcome {
        Ok(result) => json!({ "id": id, "result": result }),
        Err(Refusal { code, message }) => {
            json!({ "id": id, "error": { "code": code as i32, "message": message } })
        }
    }
}

/// An included file may have any name.
fn watch_files() -> Value {
    let options = json!({ "watchers": [{ "globPattern": "**/*" }] });
    let registration = json!({ "id": "files", "method": notification::DidChangeWatchedFiles::METHOD, "registerOptions": options });
    json!({ "id": "watch", "method": "client/registerCapability", "params": { "registrations": [registration] } })
}

/// Notifications have no reply, so a malformed one can only be ignored.
fn take_note(method: &str, parameters: Value, documents: &mut Documents) -> serde_json::Result<()> {
    match method {
        notification::DidOpenTextDocument::METHOD => {
            documents.open(serde_json::from_value(parameters)?)
        }
        notification::DidChangeTextDocument::METHOD => {
            documents.change(serde_json::from_value(parameters)?)
        }
        notification::DidCloseTextDocument::METHOD => {
            documents.close(&serde_json::from_value(parameters)?)
        }
        notification::DidChangeConfiguration::METHOD => {
            documents.configure(&parameters["settings"])
        }
        notification::DidSaveTextDocument::METHOD | notification::DidChangeWatchedFiles::METHOD => {
            documents.forget_includers()
        }
        _ => {}
    }
    Ok(())
}
