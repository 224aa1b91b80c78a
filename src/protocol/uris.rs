//! Between paths and the protocol's addresses.

use std::path::{Path, PathBuf};

use lsp_types::Uri;
use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, percent_encode};
use serde_json::Value;

use crate::host::path_from_bytes;

/// What no address may hold, though some editors send it.
const FORBIDDEN: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'[')
    .add(b']')
    .add(b'\\')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');
const FORBIDDEN_IN_A_PATH: &AsciiSet = &FORBIDDEN.add(b'%').add(b'?').add(b'#');

/// Escapes every `uri` in a message, since `Uri` is strict.
pub fn normalise_all(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(normalise_all),
        Value::Object(fields) => {
            for (name, field) in fields {
                match field {
                    Value::String(uri) if name == "uri" => *uri = normalised(uri),
                    _ => normalise_all(field),
                }
            }
        }
        _ => {}
    }
}

pub fn normalised(uri: &str) -> String {
    let mut escaped = String::new();
    for (position, piece) in uri.split('%').enumerate() {
        if position > 0 {
            let is_escape = piece.bytes().take(2).filter(u8::is_ascii_hexdigit).count() == 2;
            escaped += if is_escape { "%" } else { "%25" };
        }
        escaped.extend(percent_encode(piece.as_bytes(), FORBIDDEN));
    }
    escaped
}

pub fn is_file(uri: &Uri) -> bool {
    uri.scheme().is_some_and(|scheme| scheme.eq_lowercase("file"))
}

pub fn to_path(uri: &Uri) -> PathBuf {
    path_from_bytes(&percent_decode_str(uri.path().as_str()).collect::<Vec<u8>>())
}

/// Gives nothing for a relative path.
pub fn from_path(path: &Path) -> Option<Uri> {
    if !path.has_root() {
        return None;
    }
    let escaped = percent_encode(path.as_os_str().as_encoded_bytes(), FORBIDDEN_IN_A_PATH);
    format!("file://{escaped}").parse().ok()
}
