//! From the bytes that an editor saved to text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::diagnostics::Problem;

/// The most bytes that a source file may have.
pub const SOURCE_LIMIT: usize = 16 << 20;

/// Decodes UTF-8, UTF-16 or Windows-1252, and makes every line end in `\n`.
pub fn decode(bytes: &[u8]) -> Result<String, Problem> {
    if bytes.len() > SOURCE_LIMIT {
        return Err(Problem::SourceTooLarge {});
    }
    let (encoding, mark_length) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let (text, is_malformed) = encoding.decode_without_bom_handling(&bytes[mark_length..]);
    if looks_binary(&text) {
        return Err(Problem::BinaryFile {});
    }
    if is_malformed {
        return Err(Problem::MalformedText { encoding: encoding.name() });
    }
    // DOS editors end a file with Ctrl-Z, and some tools add a second mark to a marked file.
    let text = text.trim_end_matches('\u{1a}').trim_start_matches('\u{feff}');
    Ok(text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n"))
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // Programs are mostly ASCII, which in UTF-16 leaves every other byte zero.
    let zeros_from = |first| bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    if zeros_from(1) * 4 > bytes.len() {
        UTF_16LE
    } else if zeros_from(0) * 4 > bytes.len() {
        UTF_16BE
    } else if str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        WINDOWS_1252
    }
}

fn looks_binary(text: &str) -> bool {
    let controls = text.chars().filter(|c| c.is_control() && !c.is_whitespace()).count();
    text.contains('\0') || text.starts_with("%PDF-") || controls > 4 + text.len() / 50
}
