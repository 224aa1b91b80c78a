//! `aula lsp`: the language server. Every change checks the whole file again.

mod client;
mod colours;
mod documents;
mod formatting;
mod keywords;
mod navigation;
mod positions;
mod problems;
mod references;
mod requests;
mod signatures;

use std::panic::{AssertUnwindSafe, catch_unwind};

use lsp_types::notification::{self, Notification as _};
use serde_json::{Value, json};

use crate::pipeline::Failure;
use crate::shared::locale::Locale;
use crate::wire;
use documents::Documents;
use requests::{Code, Refusal};

#[derive(Clone, Copy, PartialEq)]
enum State {
    Starting,
    Serving,
    ShutDown,
}

/// Serves one editor, and returns the exit status that the protocol asks for.
pub fn serve(default_locale: Locale) -> Result<u8, Failure> {
    let send = |mut message: Value| {
        message["jsonrpc"] = "2.0".into();
        wire::send(&message)
            .map_err(|error| Failure::EditorConnection { reason: error.to_string() })
    };
    let (mut documents, mut state, messages) =
        (Documents::new(default_locale), State::Starting, wire::listen());
    loop {
        let waiting = messages.try_recv();
        // While the user types faster than files are checked, only the last version is.
        if waiting.is_err() && state == State::Serving {
            let published = catch_unwind(AssertUnwindSafe(|| problems::publish(&mut documents)));
            for news in published.unwrap_or_default() {
                send(
                    json!({ "method": notification::PublishDiagnostics::METHOD, "params": news }),
                )?;
            }
        }
        let Ok(message) = waiting.or_else(|_| messages.recv()) else { break };
        let Some(message) = message.filter(Value::is_object) else {
            send(response(&Value::Null, Err(Code::ParseError.into())))?;
            continue;
        };
        let parameters = message["params"].clone();
        match (message["method"].as_str(), message.get("id")) {
            (Some("exit"), _) => break,
            (Some(method), Some(id)) => {
                send(response(id, answer(method, parameters, &mut state, &mut documents)))?
            }
            (Some("initialized"), None) if documents.client.watches_files() => send(watch_files())?,
            (Some(method), None) if state == State::Serving => {
                _ = take_note(method, parameters, &mut documents)
            }
            _ => {}
        }
    }
    Ok((state != State::ShutDown).into())
}

fn answer(
    method: &str,
    parameters: Value,
    state: &mut State,
    documents: &mut Documents,
) -> Result<Value, Refusal> {
    match (method, *state) {
        ("initialize", State::Starting) => {
            *state = State::Serving;
            documents.meet(&parameters);
            let server = json!({ "name": "aula", "version": env!("CARGO_PKG_VERSION") });
            Ok(
                json!({ "capabilities": requests::capabilities(&documents.client), "serverInfo": server }),
            )
        }
        (_, State::Starting) => Err(Code::ServerNotInitialized.into()),
        ("initialize", _) | (_, State::ShutDown) => Err(Code::InvalidRequest.into()),
        ("shutdown", _) => {
            *state = State::ShutDown;
            Ok(Value::Null)
        }
        // A bug that one request meets must not end the editor's session.
        _ => catch_unwind(AssertUnwindSafe(|| requests::answer(method, parameters, documents)))
            .unwrap_or(Err(Code::InternalError.into())),
    }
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
