//! Writing text into Graphviz's language.

/// For an HTML-like label, which has no escapes but entities.
pub fn text(text: &str) -> String {
    /// Graphviz refuses very long labels.
    const LONGEST: usize = 110;
    let mut shown: String = text.chars().take(LONGEST).collect();
    shown.extend(text.chars().nth(LONGEST).map(|_| '…'));
    let shown = crate::source::on_one_line(&shown).replace(['\u{fffe}', '\u{ffff}'], " ");
    // A backslash would start one of Graphviz's own escapes, and its reader trips over `]`.
    html_escape::encode_double_quoted_attribute(&shown).replace('\\', "\\\\").replace(']', "&#93;")
}
