//! The messages of the Debug Adapter Protocol.

use std::io;
use std::sync::mpsc::Receiver;

use serde_json::{Value, json};

use crate::wire;

pub struct Connection {
    pub requests: Receiver<Option<Value>>,
    sent: u64,
}

impl Connection {
    pub fn open() -> Self {
        Self { requests: wire::listen(), sent: 0 }
    }

    fn send(&mut self, mut message: Value) -> io::Result<()> {
        self.sent += 1;
        message["seq"] = json!(self.sent);
        wire::send(&message)
    }

    pub fn tell(&mut self, event: &str, body: Value) -> io::Result<()> {
        self.send(json!({ "type": "event", "event": event, "body": body }))
    }

    pub fn answer(&mut self, request: &Value, outcome: Result<Value, String>) -> io::Result<()> {
        let mut response = json!({ "type": "response", "request_seq": request["seq"], "command": request["command"], "success": outcome.is_ok() });
        match outcome {
            Ok(body) => response["body"] = body,
            Err(message) => response["message"] = json!(message),
        }
        self.send(response)
    }
}
