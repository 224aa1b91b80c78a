//! The program that a student typed into a platform's own editor, which stores it as HTML.

use html5gum::{Token, Tokenizer};

/// Canvas puts the assignment's title and the student's name in an `h1`.
const NOT_TYPED: [&str; 4] = ["title", "style", "script", "h1"];
const BLOCKS: [&str; 6] = ["p", "div", "pre", "li", "tr", "blockquote"];

pub fn plain_text(html: &str) -> String {
    let mut text = String::new();
    let mut is_typed = true;
    // A line end just after a tag that ends the line is only the HTML's own layout.
    let mut follows_break = true;
    for token in Tokenizer::new(html).flatten() {
        let (name, is_start) = match token {
            Token::StartTag(tag) => (tag.name, true),
            Token::EndTag(tag) => (tag.name, false),
            Token::String(piece) if is_typed => {
                let piece = String::from_utf8_lossy(&piece);
                let is_layout =
                    follows_break && piece.trim_ascii().is_empty() && piece.contains('\n');
                if !is_layout {
                    let own = piece.strip_prefix('\n').filter(|_| follows_break).unwrap_or(&piece);
                    // Editors write runs of spaces so.
                    text += &own.replace('\u{a0}', " ");
                    follows_break = false;
                }
                continue;
            }
            _ => continue,
        };
        let name = String::from_utf8_lossy(&name);
        if NOT_TYPED.contains(&&*name) {
            is_typed = !is_start;
        } else if name == "br" || (BLOCKS.contains(&&*name) && !follows_break) {
            text.push('\n');
            follows_break = true;
        }
    }
    text
}
