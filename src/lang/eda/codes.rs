//! The numbers that the course's lexical table gives to tokens.

use crate::frontend::TokenKind;

#[rustfmt::skip]
const NUMBERED: &[(&str, u32)] = &[
    ("bool", 200), ("int", 201), ("float", 202), ("string", 203), ("True", 300), ("False", 301), (":=", 400),
    ("<=", 500), (">=", 501), ("==", 502), ("!=", 503), ("&&", 600), ("||", 601), ("!!", 602), ("!", 602),
    ("while", 701), ("if", 702), ("else", 703), ("for", 704), ("to", 705), ("Read", 800), ("Print", 801),
];

/// Other symbols have their ASCII code, and strings and comments that of their first character.
/// The table has no entry for names, numbers or line ends.
pub fn code(kind: TokenKind, text: &str) -> Option<u32> {
    let ascii = match kind {
        TokenKind::String => Some('"'),
        TokenKind::Symbol if !text.is_ascii() => Some('-'),
        TokenKind::Symbol | TokenKind::Comment => text.chars().next(),
        _ => None,
    };
    NUMBERED
        .iter()
        .find(|(written, _)| *written == text)
        .map(|&(_, number)| number)
        .or(ascii.map(u32::from))
}
