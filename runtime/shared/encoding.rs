//! Reading bytes that are UTF-8, Windows-1252, or some of each.

use alloc::borrow::Cow;
use alloc::string::String;

/// Keeps both kinds of accent in text that was put together from both encodings.
pub fn decode_bytes(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.into();
    }
    if !is_mostly_utf8(bytes) {
        return bytes.iter().map(|&byte| windows_1252(byte)).collect();
    }
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| windows_1252(byte)));
    }
    text.into()
}

/// Windows-1252 can be valid UTF-8 by chance, as `É”` is, but hardly for the characters that begin
/// with the byte of `Â`, `Ã`, `â`, `ï` or `ð`: accents, punctuation, the mark and emoji.
pub fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let mut characters = 0;
    let mut strays = 0;
    for chunk in bytes.utf8_chunks() {
        for first in chunk.valid().bytes().filter(|&byte| byte >= 0xc0) {
            if matches!(first, 0xc2 | 0xc3 | 0xe2 | 0xef | 0xf0) {
                return true;
            }
            characters += 1;
        }
        strays += chunk.invalid().len();
    }
    strays == 0 || characters > strays
}

fn windows_1252(byte: u8) -> char {
    const FROM_0X80: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    let special = byte.checked_sub(0x80).and_then(|index| FROM_0X80.chars().nth(index.into()));
    special.unwrap_or(char::from(byte))
}
