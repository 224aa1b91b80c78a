//! Messages under a `Content-Length` header, as editors and debuggers send them.
//!
//! The IDE's server compiles this file too.

/// Cuts a stream of bytes into messages, however it arrives.
#[derive(Default)]
pub struct Decoder {
    pending: Vec<u8>,
    /// From the headers read so far.
    length: Option<usize>,
    is_in_body: bool,
}

impl Decoder {
    /// Takes more bytes, and returns the messages that they complete.
    pub fn feed(&mut self, bytes: &[u8]) -> Vec<String> {
        self.pending.extend_from_slice(bytes);
        let mut messages = Vec::new();
        let mut rest = &self.pending[..];
        loop {
            if let Some(length) = self.length
                && self.is_in_body
            {
                let Some(body) = rest.split_off(..length) else { break };
                messages.push(String::from_utf8_lossy(body).into_owned());
                self.length = None;
                self.is_in_body = false;
            } else {
                let Some(end) = rest.iter().position(|&byte| byte == b'\n') else { break };
                let line = &rest[..end];
                rest = &rest[end + 1..];
                self.length = content_length(line).or(self.length);
                self.is_in_body = self.length.is_some() && line.trim_ascii().is_empty();
            }
        }
        self.pending.drain(..self.pending.len() - rest.len());
        messages
    }
}

/// After a wrong length, a header starts in the middle of a line.
fn content_length(line: &[u8]) -> Option<usize> {
    let line = String::from_utf8_lossy(line).to_lowercase();
    line.rsplit_once("content-length:")?.1.trim().parse().ok()
}

pub fn encode(message: &str) -> String {
    format!("Content-Length: {}\r\n\r\n{message}", message.len())
}
