//! `aula lsp`: the language server. Every change checks the whole file again.

mod colours;
mod documents;
mod navigation;
mod positions;
mod problems;

use std::panic::{AssertUnwindSafe, catch_unwind};

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self, Notification as _};
use lsp_types::request::{self, Request as _};
use lsp_types::{
    CompletionOptions, OneOf, SemanticTokensFullOptions, SemanticTokensOptions, ServerCapabilities,
    TextDocumentSyncKind,
};
use serde_json::{Value, json};

use crate::pipeline::Failure;
use crate::shared::locale::Locale;
use documents::Documents;

/// Serves one editor, and returns the exit status that the protocol asks for.
pub fn serve(default_locale: Locale) -> Result<u8, Failure> {
    let broken =
        |reason: &dyn std::error::Error| Failure::EditorConnection { reason: reason.to_string() };
    let (connection, threads) = Connection::stdio();
    let (id, parameters) = connection.initialize_start().map_err(|error| broken(&error))?;
    let description = json!({ "capabilities": capabilities(), "serverInfo": { "name": "aula", "version": env!("CARGO_PKG_VERSION") } });
    connection.initialize_finish(id, description).map_err(|error| broken(&error))?;

    let locale = [&parameters["initializationOptions"]["locale"], &parameters["locale"]]
        .into_iter()
        .find_map(Value::as_str);
    let mut documents = Documents::new(locale.map_or(default_locale, Locale::from_tag));
    documents.configure(&parameters["initializationOptions"]);
    let mut was_shut_down = false;
    for message in &connection.receiver {
        let mut replies: Vec<Message> = Vec::new();
        match message {
            Message::Request(request) => {
                was_shut_down |= request.method == request::Shutdown::METHOD;
                replies.push(respond(request, &mut documents).into());
            }
            Message::Notification(notification)
                if notification.method == notification::Exit::METHOD =>
            {
                break;
            }
            Message::Notification(notification) => _ = take_note(notification, &mut documents),
            Message::Response(_) => {}
        }
        // While the user types faster than files are checked, only the last version is.
        if connection.receiver.is_empty() {
            let published = catch_unwind(AssertUnwindSafe(|| problems::publish(&mut documents)))
                .unwrap_or_default();
            replies.extend(published.into_iter().map(|news| {
                Notification::new(notification::PublishDiagnostics::METHOD.into(), news).into()
            }));
        }
        replies
            .into_iter()
            .try_for_each(|reply| connection.sender.send(reply))
            .map_err(|error| broken(&error))?;
    }
    drop(connection);
    threads.join().map_err(|error| broken(&error))?;
    Ok((!was_shut_down).into())
}

fn capabilities() -> ServerCapabilities {
    let colours = SemanticTokensOptions {
        legend: colours::legend(),
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    };
    ServerCapabilities {
        text_document_sync: Some(TextDocumentSyncKind::FULL.into()),
        hover_provider: Some(true.into()),
        definition_provider: Some(OneOf::Left(true)),
        completion_provider: Some(CompletionOptions::default()),
        code_action_provider: Some(true.into()),
        semantic_tokens_provider: Some(colours.into()),
        ..Default::default()
    }
}

fn respond(request: Request, documents: &mut Documents) -> Response {
    fn with<R: request::Request>(
        parameters: Value,
        handle: impl FnOnce(R::Params) -> R::Result,
    ) -> Result<Value, ErrorCode> {
        let parameters =
            serde_json::from_value(parameters).map_err(|_| ErrorCode::InvalidParams)?;
        // A bug that one request meets must not end the editor's session.
        catch_unwind(AssertUnwindSafe(|| json!(handle(parameters))))
            .map_err(|_| ErrorCode::InternalError)
    }
    let Request { id, method, params } = request;
    let result = match method.as_str() {
        request::HoverRequest::METHOD => with::<request::HoverRequest>(params, |at| {
            navigation::hover(documents, &at.text_document_position_params)
        }),
        request::GotoDefinition::METHOD => with::<request::GotoDefinition>(params, |at| {
            navigation::definition(documents, &at.text_document_position_params)
        }),
        request::Completion::METHOD => with::<request::Completion>(params, |at| {
            navigation::completions(documents, &at.text_document_position)
        }),
        request::CodeActionRequest::METHOD => {
            with::<request::CodeActionRequest>(params, |within| {
                problems::quick_fixes(documents, &within)
            })
        }
        request::SemanticTokensFullRequest::METHOD => {
            with::<request::SemanticTokensFullRequest>(params, |file| {
                colours::tokens(documents, &file.text_document.uri)
            })
        }
        request::Shutdown::METHOD => Ok(Value::Null),
        _ => Err(ErrorCode::MethodNotFound),
    };
    match result {
        Ok(value) => Response::new_ok(id, value),
        Err(code) => {
            Response::new_err(id, code as i32, format!("cannot answer `{method}`: {code:?}"))
        }
    }
}

/// Notifications have no reply, so a malformed one can only be ignored.
fn take_note(
    Notification { method, params }: Notification,
    documents: &mut Documents,
) -> serde_json::Result<()> {
    match method.as_str() {
        notification::DidOpenTextDocument::METHOD => {
            documents.open(serde_json::from_value(params)?)
        }
        notification::DidChangeTextDocument::METHOD => {
            documents.change(serde_json::from_value(params)?)
        }
        notification::DidCloseTextDocument::METHOD => {
            documents.close(&serde_json::from_value(params)?)
        }
        notification::DidChangeConfiguration::METHOD => documents.configure(&params["settings"]),
        notification::DidSaveTextDocument::METHOD | notification::DidChangeWatchedFiles::METHOD => {
            documents.forget_results(|_| true)
        }
        _ => {}
    }
    Ok(())
}
