//! What the language server and the debug adapter share: their shape, and the framing of messages.

pub mod framing;
pub mod uris;

use serde_json::Value;

/// A protocol's server as a state machine: JSON messages go in and come out, and nothing blocks.
pub trait Server {
    /// Handles one message, and returns those to send.
    fn receive(&mut self, message: &str) -> Vec<String>;

    /// Whether to call [`work`](Self::work) when no message is waiting.
    fn has_work(&self) -> bool;

    /// Does a short piece of what is pending, and returns the messages to send.
    fn work(&mut self) -> Vec<String>;

    /// Whether the client has ended the session.
    fn has_ended(&self) -> bool;
}

/// Gives nothing unless the message is a JSON object.
pub fn parse(message: &str) -> Option<Value> {
    serde_json::from_str(&without_lone_surrogates(message)).ok().filter(Value::is_object)
}

/// An editor's text may hold half a character, which JSON allows and Rust's strings do not.
fn without_lone_surrogates(json: &str) -> String {
    const ESCAPE: usize = r"\u0000".len();
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let mut mended = String::new();
    let mut rest = json;
    while let Some(start) = rest.find('\\') {
        let (before, escape) = rest.split_at(start);
        let (length, is_lone) = match (unit(escape), escape.get(ESCAPE..).and_then(unit)) {
            (Some(0xd800..0xdc00), Some(0xdc00..0xe000)) => (2 * ESCAPE, false),
            (Some(0xd800..0xe000), _) => (ESCAPE, true),
            _ => (escape.ceil_char_boundary(2), false),
        };
        mended += before;
        mended += if is_lone { "\\ufffd" } else { &escape[..length] };
        rest = &escape[length..];
    }
    mended + rest
}
