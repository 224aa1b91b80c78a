//! Whether a space goes between two tokens on a line.

use super::plan::Placement;

pub fn is_apart(left: &Placement, right: &Placement) -> bool {
    match (left.word, &*left.rule, right.word, &*right.rule) {
        // Two signs that touch could be read as one.
        ("*", ..) if left.is_prefix => false,
        _ if left.is_prefix => left.word == "not" || (right.is_prefix && right.word != "*"),
        ("(" | "[" | ".." | ".", ..) | (_, _, ";" | "," | ")" | "]" | ".." | ".", _) => false,
        ("<", "field" | "record_type", ..)
        | (_, _, ">", "record_type")
        | (_, _, "<" | ">", "field") => false,
        (_, _, ":", rule) => rule == "update",
        ("array", ..) | (_, _, "[", "index") => false,
        (_, _, "(", rule) => matches!(
            rule,
            "group" | "branch" | "while_loop" | "until_loop" | "for_loop" | "switch" | "selection"
        ),
        _ => true,
    }
}
