//! WebSockets whose messages are those of one `aula lsp` or one `aula dap`.

use std::io;
use std::process::Stdio;

use axum::extract::ws::{Message, WebSocket, WebSocketUpgrade};
use axum::response::Response;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::process::{ChildStdout, Command};
use tokio::sync::mpsc;

use crate::compiler::{self, Program, Snapshot};
use crate::{Shared, album, framing};

pub async fn language_server(ide: Shared, upgrade: WebSocketUpgrade) -> Response {
    // However a relay ends, the page sees the socket close, and says so.
    upgrade.on_upgrade(async move |socket| {
        _ = relay(compiler::command(&ide, &ide.folder.root).arg("lsp"), socket, |_| None).await
    })
}

/// The first message is the program, of which the debugger gets a copy.
pub async fn debugger(ide: Shared, upgrade: WebSocketUpgrade) -> Response {
    upgrade.on_upgrade(async move |mut socket| {
        if let Some(Ok(Message::Text(text))) = socket.recv().await
            && let Ok(program) = serde_json::from_str::<Program>(&text)
            && let Ok(snapshot) = Snapshot::of(&program, &ide)
        {
            let places = snapshot.distinct_drawing_places();
            let mut collected = 0;
            let collect_drawings = |reply: &str| {
                let is_at_rest =
                    reply.contains(r#""event":"stopped""#) || reply.contains(r#""event":"exited""#);
                if !is_at_rest || album::count(&places) == collected {
                    return None;
                }
                collected = album::collect(&ide, &program.path, &places).ok()?;
                Some(r#"{"type":"event","event":"drawn"}"#)
            };
            _ = relay(snapshot.aula(&ide).arg("dap"), socket, collect_drawings).await;
        }
    })
}

/// `preface` may give a message to send before a reply.
async fn relay(
    command: &mut Command,
    mut socket: WebSocket,
    mut preface: impl FnMut(&str) -> Option<&'static str>,
) -> io::Result<()> {
    let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let (mut stdin, stdout) =
        server.stdin.take().zip(server.stdout.take()).ok_or(io::ErrorKind::BrokenPipe)?;
    let (sender, mut replies) = mpsc::channel::<String>(4);
    tokio::spawn(forward_messages(stdout, sender));
    loop {
        tokio::select! {
            reply = replies.recv() => match reply {
                Some(reply) => {
                    for text in preface(&reply).map(String::from).into_iter().chain([reply]) {
                        socket.send(Message::text(text)).await.map_err(io::Error::other)?;
                    }
                }
                None => return Ok(()),
            },
            request = socket.recv() => match request {
                Some(Ok(Message::Text(text))) => stdin.write_all(framing::encode(&text).as_bytes()).await?,
                Some(Ok(_)) => {}
                _ => return Ok(()),
            },
        }
    }
}

async fn forward_messages(mut stdout: ChildStdout, sender: mpsc::Sender<String>) {
    let mut decoder = framing::Decoder::default();
    let mut buffer = vec![0; 64 << 10];
    while let Ok(count @ 1..) = stdout.read(&mut buffer).await {
        for message in decoder.feed(&buffer[..count]) {
            if sender.send(message).await.is_err() {
                return;
            }
        }
    }
}
