//! WebSockets whose messages are those of one `aula lsp` or one `aula dap`.

use std::io;
use std::process::Stdio;

use axum::extract::ws::{Message, WebSocket, WebSocketUpgrade};
use axum::response::Response;
use tokio::io::{AsyncBufReadExt, AsyncReadExt, AsyncWriteExt, BufReader};
use tokio::process::{ChildStdout, Command};
use tokio::sync::mpsc;

use crate::Shared;
use crate::compiler::{self, Snapshot};

pub async fn language_server(ide: Shared, upgrade: WebSocketUpgrade) -> Response {
    // However a relay ends, the page sees the socket close, and says so.
    upgrade.on_upgrade(async move |socket| {
        _ = relay(compiler::command(&ide, &ide.folder.root).arg("lsp"), socket).await
    })
}

/// The first message is the program, of which the debugger gets a copy.
pub async fn debugger(ide: Shared, upgrade: WebSocketUpgrade) -> Response {
    upgrade.on_upgrade(async move |mut socket| {
        if let Some(Ok(Message::Text(text))) = socket.recv().await
            && let Ok(program) = serde_json::from_str(&text)
            && let Ok(snapshot) = Snapshot::of(&program, &ide)
        {
            _ = relay(snapshot.aula(&ide).arg("dap"), socket).await;
        }
    })
}

async fn relay(command: &mut Command, mut socket: WebSocket) -> io::Result<()> {
    let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let (mut stdin, stdout) =
        server.stdin.take().zip(server.stdout.take()).ok_or(io::ErrorKind::BrokenPipe)?;
    let (sender, mut replies) = mpsc::channel(64);
    tokio::spawn(async move {
        let mut stdout = BufReader::new(stdout);
        while let Some(reply) = read_message(&mut stdout).await
            && sender.send(reply).await.is_ok()
        {}
    });
    loop {
        tokio::select! {
            reply = replies.recv() => match reply {
                Some(reply) => socket.send(Message::text(reply)).await.map_err(io::Error::other)?,
                None => return Ok(()),
            },
            request = socket.recv() => match request {
                Some(Ok(Message::Text(text))) => stdin.write_all(format!("Content-Length: {}\r\n\r\n{text}", text.len()).as_bytes()).await?,
                Some(Ok(_)) => {}
                _ => return Ok(()),
            },
        }
    }
}

async fn read_message(stdout: &mut BufReader<ChildStdout>) -> Option<String> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        stdout.read_line(&mut header).await.ok().filter(|&count| count > 0)?;
    }
    let mut body =
        vec![
            0;
            header.lines().find_map(|line| line.strip_prefix("Content-Length: "))?.parse().ok()?
        ];
    stdout.read_exact(&mut body).await.ok()?;
    String::from_utf8(body).ok()
}
