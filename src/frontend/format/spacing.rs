//! Whether a space goes between two tokens on a line.

use super::plan::Placement;
use crate::frontend::syntax::Construct::{
    ArrayType, Branch, Field, ForLoop, Group, Index, RecordType, Selection, Switch, Update,
    WhileLoop,
};

pub fn is_apart(left: &Placement, right: &Placement) -> bool {
    if left.is_prefix {
        // Two signs that touch could be read as one.
        let are_signs = right.is_prefix && left.word != "*" && right.word != "*";
        return are_signs || left.word.ends_with(char::is_alphabetic);
    }
    match (left.word, left.owner, right.word, right.owner) {
        ("(" | "[" | ".." | ".", ..) | (_, _, ";" | "," | ")" | "]" | ".." | ".", _) => false,
        ("<", Field | RecordType, ..) | (_, _, ">", RecordType) | (_, _, "<" | ">", Field) => false,
        (_, _, ":", owner) => owner == Update,
        (_, ArrayType, "[", ArrayType) | (_, _, "[", Index) => false,
        (_, _, "(", owner) => {
            matches!(owner, Group | Branch | WhileLoop | ForLoop | Switch | Selection)
        }
        _ => true,
    }
}
