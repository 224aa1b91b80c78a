//! `aula lsp` and `aula dap`: a server's state machine on stdin and stdout.

use std::io::{self, Read, Write};
use std::sync::mpsc::{self, Receiver, TryRecvError};

use crate::pipeline::Failure;
use crate::protocol::Server;
use crate::protocol::framing::{self, Decoder};

/// Returns when the client ends the session or closes stdin.
pub fn serve(server: &mut impl Server) -> Result<(), Failure> {
    let messages = listen();
    while !server.has_ended() {
        let replies = match messages.try_recv() {
            Ok(message) => server.receive(&message),
            Err(TryRecvError::Empty) if server.has_work() => server.work(),
            Err(TryRecvError::Empty) => match messages.recv() {
                Ok(message) => server.receive(&message),
                Err(_) => continue,
            },
            // A script may close its end at once, and still expect the diagnostics.
            Err(TryRecvError::Disconnected) if server.has_work() => return send(server.work()),
            Err(TryRecvError::Disconnected) => break,
        };
        send(replies)?;
    }
    Ok(())
}

fn listen() -> Receiver<String> {
    let (sender, messages) = mpsc::channel();
    std::thread::spawn(move || {
        let mut decoder = Decoder::default();
        let mut buffer = vec![0; 1 << 16];
        while let Ok(count @ 1..) = io::stdin().read(&mut buffer) {
            for message in decoder.feed(&buffer[..count]) {
                _ = sender.send(message);
            }
        }
    });
    messages
}

fn send(messages: Vec<String>) -> Result<(), Failure> {
    let bytes: String = messages.iter().map(|message| framing::encode(message)).collect();
    let mut output = io::stdout().lock();
    let written = output.write_all(bytes.as_bytes()).and_then(|()| output.flush());
    written.map_err(|error| Failure::EditorConnection { reason: error.to_string() })
}
