//! Between the bytes that an editor saved and text. The IDE compiles this file too, so the two agree.

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use serde::{Deserialize, Serialize};

use super::bytes::{decode_bytes, is_mostly_utf8};

/// How a file is written.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Format {
    encoding: Encoding,
    has_mark: bool,
    /// Of mixed line ends, the commonest.
    line_end: LineEnd,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
enum Encoding {
    #[serde(rename = "UTF-8")]
    Utf8,
    #[serde(rename = "UTF-16LE")]
    Utf16Le,
    #[serde(rename = "UTF-16BE")]
    Utf16Be,
    #[serde(rename = "Windows-1252")]
    Windows1252,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
enum LineEnd {
    Cr,
    CrLf,
    Lf,
}

pub enum NotText {
    Binary,
    /// It starts in the encoding of this name, but does not keep to it.
    #[allow(dead_code, reason = "the IDE has one message for both")]
    Malformed(&'static str),
}

/// Returns the text, in which every line ends in `\n`.
pub fn decode(bytes: &[u8]) -> Result<(String, Format), NotText> {
    // Programs are mostly ASCII, which in UTF-16 leaves every other byte zero.
    let is_mostly_zero = |first| {
        bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count() * 4 > bytes.len()
    };
    let encoding = match bytes {
        [0xff, 0xfe, ..] => Encoding::Utf16Le,
        [0xfe, 0xff, ..] => Encoding::Utf16Be,
        _ if is_mostly_zero(1) => Encoding::Utf16Le,
        _ if is_mostly_zero(0) => Encoding::Utf16Be,
        _ if is_mostly_utf8(bytes) => Encoding::Utf8,
        _ => Encoding::Windows1252,
    };
    let (text, malformed) = match encoding {
        Encoding::Utf8 | Encoding::Windows1252 => (decode_bytes(bytes), None),
        Encoding::Utf16Le | Encoding::Utf16Be => {
            let decoder = if matches!(encoding, Encoding::Utf16Le) { UTF_16LE } else { UTF_16BE };
            let (text, is_malformed) = decoder.decode_without_bom_handling(bytes);
            (text, is_malformed.then(|| decoder.name()))
        }
    };
    let controls = text.chars().filter(|c| c.is_control() && !c.is_whitespace()).count();
    if text.contains('\0') || text.starts_with("%PDF-") || controls > 4 + text.len() / 50 {
        return Err(NotText::Binary);
    }
    malformed.map_or(Ok(()), |name| Err(NotText::Malformed(name)))?;
    let pairs = text.matches("\r\n").count();
    let counts = [
        (LineEnd::Cr, text.matches('\r').count() - pairs),
        (LineEnd::CrLf, pairs),
        (LineEnd::Lf, text.matches('\n').count() - pairs),
    ];
    let line_end = counts
        .into_iter()
        .max_by_key(|&(_, count)| count)
        .map_or(LineEnd::Lf, |(line_end, _)| line_end);
    let format = Format { encoding, has_mark: text.starts_with('\u{feff}'), line_end };
    // DOS editors end a file with Ctrl-Z, and some tools add a second mark to a marked file.
    let text = text.trim_end_matches('\u{1a}').trim_start_matches('\u{feff}');
    Ok((text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n"), format))
}

/// Fails with a character that the encoding lacks.
pub fn encode(text: &str, format: Format) -> Result<Vec<u8>, char> {
    let line_end = match format.line_end {
        LineEnd::Cr => "\r",
        LineEnd::CrLf => "\r\n",
        LineEnd::Lf => "\n",
    };
    let text = format!(
        "{}{}",
        if format.has_mark { "\u{feff}" } else { "" },
        text.replace('\n', line_end)
    );
    match format.encoding {
        Encoding::Utf8 => Ok(text.into_bytes()),
        Encoding::Utf16Le => Ok(text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        Encoding::Utf16Be => Ok(text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        Encoding::Windows1252 => match text
            .chars()
            .find(|character| WINDOWS_1252.encode(character.encode_utf8(&mut [0; 4])).2)
        {
            Some(missing) => Err(missing),
            None => Ok(WINDOWS_1252.encode(&text).0.into_owned()),
        },
    }
}
