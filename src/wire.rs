//! JSON messages under a `Content-Length` header, as editors and debuggers send them.

use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::{self, Receiver};

use serde_json::Value;

/// The messages on stdin, until it ends. One that is not JSON comes as nothing.
pub fn listen() -> Receiver<Option<Value>> {
    let (sender, messages) = mpsc::channel();
    std::thread::spawn(move || {
        let mut input = io::stdin().lock();
        while let Some(body) = read(&mut input)
            && sender.send(serde_json::from_str(&without_lone_surrogates(&body)).ok()).is_ok()
        {
        }
    });
    messages
}

pub fn send(message: &Value) -> io::Result<()> {
    let (body, mut output) = (message.to_string(), io::stdout().lock());
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}

fn read(input: &mut impl BufRead) -> Option<String> {
    let (mut length, mut bytes) = (None, Vec::new());
    while length.is_none() || !bytes.trim_ascii().is_empty() {
        bytes.clear();
        input.read_until(b'\n', &mut bytes).ok().filter(|&count| count > 0)?;
        // After a wrong length, a header starts in the middle of a line.
        let line = String::from_utf8_lossy(&bytes).to_lowercase();
        length = line
            .rsplit_once("content-length:")
            .and_then(|(_, number)| number.trim().parse().ok())
            .or(length);
    }
    bytes.clear();
    input.take(length?).read_to_end(&mut bytes).ok()?;
    Some(String::from_utf8_lossy(&bytes).into())
}

/// An editor's text may hold half a character, which JSON allows and Rust's strings do not.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut mended, mut rest) = (String::new(), json);
    while let Some(start) = rest.find('\\') {
        let (before, escape) = rest.split_at(start);
        let (length, is_lone) = match (unit(escape), escape.get(6..).and_then(unit)) {
            (Some(0xd800..0xdc00), Some(0xdc00..0xe000)) => (12, false),
            (Some(0xd800..0xe000), _) => (6, true),
            _ => (escape.ceil_char_boundary(2), false),
        };
        mended.extend([before, if is_lone { "\\ufffd" } else { &escape[..length] }]);
        rest = &escape[length..];
    }
    mended + rest
}
