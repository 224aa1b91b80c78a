//! Running a program over a WebSocket: text messages carry orders and the end, binary ones output.

use std::fs;

use axum::extract::ws::{Message, WebSocket, WebSocketUpgrade};
use axum::http::header::CONTENT_SECURITY_POLICY;
use axum::response::{Html, IntoResponse, Response};
use rustix::process::{Pid, Signal, kill_process_group};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::compiler::{Program, Snapshot};
use crate::error::{Error, Result};
use crate::terminal::Terminal;
use crate::{Ide, Shared, album, guard};

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "camelCase")]
enum Order {
    Run {
        program: Program,
    },
    Check {
        program: Program,
    },
    Line {
        text: String,
    },
    EndInput,
    /// The page has shown the last output, and can take more.
    Shown,
    Stop,
}

pub async fn connect(ide: Shared, upgrade: WebSocketUpgrade) -> Response {
    upgrade.on_upgrade(async move |mut socket| {
        let ending = match next_order(&mut socket).await {
            Some(Order::Run { program }) => run(&ide, &mut socket, &program, "run").await,
            Some(Order::Check { program }) => run(&ide, &mut socket, &program, "check").await,
            _ => return,
        };
        // If the page has gone, nobody is left to tell.
        _ = socket
            .send(Message::text(
                ending.unwrap_or_else(|error| json!({ "error": error })).to_string(),
            ))
            .await;
    })
}

async fn next_order(socket: &mut WebSocket) -> Option<Order> {
    loop {
        if let Message::Text(text) = socket.recv().await?.ok()? {
            return serde_json::from_str(&text).ok();
        }
    }
}

/// Returns the exit status, which is null after a stop, and the error report.
async fn run(ide: &Ide, socket: &mut WebSocket, program: &Program, action: &str) -> Result<Value> {
    let snapshot = Snapshot::of(program, ide)?;
    let mut command = snapshot.command(
        ide,
        program,
        &[action, "--report=../report.json", "--report=../report.html"],
    );
    let mut terminal = Terminal::attach(&mut command)?;
    let mut child = command
        .spawn()
        .map_err(|error| Error::System(format!("{}: {error}", ide.aula.display())))?;
    // The output ends only when no copy of the program's side of the terminal is left.
    drop(command);

    if !relay(socket, &mut terminal).await
        && let Some(group) = child.id().and_then(|id| Pid::from_raw(id.cast_signed()))
    {
        // It may have ended by itself just now.
        _ = kill_process_group(group, Signal::KILL);
    }
    let status = child.wait().await?.code();
    let read = |name| fs::read_to_string(snapshot.path(name)).ok();
    *ide.report.lock().unwrap_or_else(std::sync::PoisonError::into_inner) = read("report.html");
    let report = read("report.json").and_then(|text| serde_json::from_str::<Value>(&text).ok());
    let places = snapshot.distinct_drawing_places();
    Ok(
        json!({ "status": status, "report": report, "images": album::collect(ide, &program.path, &places)? }),
    )
}

/// Passes text both ways until the output ends, or, returning false, the page stops the program.
async fn relay(socket: &mut WebSocket, terminal: &mut Terminal) -> bool {
    const LARGEST_MESSAGE: usize = 128 << 10;
    let mut is_page_ready = true;
    loop {
        tokio::select! {
            order = next_order(socket) => match order {
                Some(Order::Line { text }) => terminal.type_line(&text),
                Some(Order::EndInput) => terminal.end_input(),
                Some(Order::Shown) => is_page_ready = true,
                _ => return false,
            },
            printed = terminal.output.recv(), if is_page_ready => {
                let Some(mut bytes) = printed else { return true };
                while bytes.len() < LARGEST_MESSAGE && let Ok(more) = terminal.output.try_recv() {
                    bytes.extend(more);
                }
                is_page_ready = false;
                if socket.send(Message::binary(bytes)).await.is_err() {
                    return false;
                }
            }
        }
    }
}

pub async fn report(ide: Shared) -> Result<impl IntoResponse> {
    let page = ide
        .report
        .lock()
        .unwrap_or_else(std::sync::PoisonError::into_inner)
        .clone()
        .ok_or(Error::Missing)?;
    Ok(([(CONTENT_SECURITY_POLICY, guard::INERT)], Html(page)))
}
