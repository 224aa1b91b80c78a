//! Saving a file in the encoding and with the line ends that it came in.

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Format {
    encoding: Encoding,
    has_mark: bool,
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

impl LineEnd {
    fn text(self) -> &'static str {
        match self {
            Self::Cr => "\r",
            Self::CrLf => "\r\n",
            Self::Lf => "\n",
        }
    }
}

/// The text, with `\n` for every line end. Of mixed line ends, the commonest is remembered.
pub fn decode(bytes: &[u8]) -> Result<(String, Format)> {
    let is_mostly_zero = |first| {
        bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count() * 4 > bytes.len()
    };
    let (encoding, decoder) = match bytes {
        [0xff, 0xfe, ..] => (Encoding::Utf16Le, UTF_16LE),
        [0xfe, 0xff, ..] => (Encoding::Utf16Be, UTF_16BE),
        _ if is_mostly_zero(1) => (Encoding::Utf16Le, UTF_16LE),
        _ if is_mostly_zero(0) => (Encoding::Utf16Be, UTF_16BE),
        _ if bytes.starts_with("\u{feff}".as_bytes()) || str::from_utf8(bytes).is_ok() => {
            (Encoding::Utf8, UTF_8)
        }
        _ => (Encoding::Windows1252, WINDOWS_1252),
    };
    let text = decoder
        .decode_without_bom_handling_and_without_replacement(bytes)
        .filter(|text| !text.contains('\0'))
        .ok_or(Error::NotText)?;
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
    Ok((
        text.strip_prefix('\u{feff}').unwrap_or(&text).replace("\r\n", "\n").replace('\r', "\n"),
        format,
    ))
}

pub fn encode(text: &str, format: Format) -> Result<Vec<u8>> {
    let text = format!(
        "{}{}",
        if format.has_mark { "\u{feff}" } else { "" },
        text.replace('\n', format.line_end.text())
    );
    match format.encoding {
        Encoding::Utf8 => Ok(text.into_bytes()),
        Encoding::Utf16Le => Ok(text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        Encoding::Utf16Be => Ok(text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        Encoding::Windows1252 => match text
            .chars()
            .find(|character| WINDOWS_1252.encode(character.encode_utf8(&mut [0; 4])).2)
        {
            Some(missing) => Err(Error::Unencodable(missing)),
            None => Ok(WINDOWS_1252.encode(&text).0.into_owned()),
        },
    }
}
