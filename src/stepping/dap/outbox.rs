//! The messages that wait to be sent, each with its number.

use serde::de::DeserializeOwned;

use super::messages::{Body, ErrorMessage, Event, Outgoing, Request};
use crate::stepping::Word;

#[derive(Default)]
pub struct Outbox {
    messages: Vec<String>,
    sent: u64,
}

impl Outbox {
    pub fn emit(&mut self, event: Event) {
        self.push(Outgoing::Event { seq: self.sent + 1, event });
    }

    pub fn respond(&mut self, request: &Request, outcome: Result<Body, String>) {
        let (body, message) = match outcome {
            Ok(body) => (body, None),
            Err(message) => {
                let error = ErrorMessage { id: 1, format: message.clone() };
                (Body::Error { error }, Some(message))
            }
        };
        self.push(Outgoing::Response {
            seq: self.sent + 1,
            request_seq: request.seq.clone(),
            command: request.command.clone(),
            success: message.is_none(),
            body,
            message,
        });
    }

    fn push(&mut self, message: Outgoing) {
        self.sent += 1;
        self.messages.push(serde_json::to_string(&message).expect("every key is a string"));
    }

    pub fn take(&mut self) -> Vec<String> {
        std::mem::take(&mut self.messages)
    }
}

impl Request {
    pub(in crate::stepping) fn arguments<T: DeserializeOwned + Default>(&self) -> Result<T, Word> {
        if self.arguments.is_null() {
            return Ok(T::default());
        }
        T::deserialize(&self.arguments)
            .map_err(|error| Word::BadArguments { reason: error.to_string() })
    }
}
