//! The list of tokens, one a line: its name, row and column.

use std::fmt::Write;

use crate::frontend::syntax::string_content;
use crate::frontend::{Token, TokenKind, Vocabulary};
use crate::source::SourceFile;

#[rustfmt::skip]
const SYMBOL_NAMES: &[(&str, &str)] = &[
    ("(", "OpenPar"), (")", "ClosePar"), ("[", "OBracket"), ("]", "CBracket"), ("{", "OBrace"), ("}", "CBrace"),
    (",", "Comma"), (";", "Semicolon"), (":", "TwoPoints"), (".", "Dot"), (":=", "Asig"), ("=", "Asig"),
    ("+", "Plus"), ("-", "Minus"), ("*", "Mult"), ("/", "Div"), ("%", "Mod"), ("^", "Power"),
    ("<", "Less"), ("<=", "Leq"), (">", "Greater"), (">=", "Geq"), ("==", "Equal"), ("!=", "NEqual"),
    ("&&", "And"), ("||", "Or"), ("!", "Not"),
];

/// `code` gives a number to put after a token's row and column. With it, comments count as tokens.
pub fn tokens(
    file: &SourceFile,
    tokens: &[Token],
    vocabulary: &Vocabulary,
    code: Option<fn(TokenKind, &str) -> Option<u32>>,
) -> String {
    let mut listing = String::new();
    for token in tokens {
        let text = &file.text[token.span.range()];
        let name = match token.kind {
            TokenKind::Comment if code.is_some() => "Comment".into(),
            TokenKind::Comment | TokenKind::Stray => continue,
            TokenKind::Keyword => text[..1].to_uppercase() + &text[1..],
            TokenKind::Name => format!("Id(\"{text}\")"),
            TokenKind::Number => format!("Num(\"{text}\")"),
            TokenKind::String | TokenKind::Path => format!("String(\"{}\")", string_content(text)),
            TokenKind::LineEnd => "NewLine".into(),
            TokenKind::Symbol => {
                let symbol = text.replace(['–', '−'], "-").replace(char::is_whitespace, "");
                let known = vocabulary
                    .symbol_names
                    .iter()
                    .chain(SYMBOL_NAMES)
                    .find(|(written, _)| *written == symbol);
                known.expect("every symbol has a name").1.into()
            }
        };
        let position = file.position(token.span.start);
        let code = code
            .map(|code| code(token.kind, text).map_or(" -".into(), |number| format!(" {number}")));
        _ = writeln!(
            listing,
            "Tk{name} {} {}{}",
            position.line,
            position.column,
            code.unwrap_or_default()
        );
    }
    listing
}
