//! Between byte offsets and the protocol's positions, which count UTF-16 units from zero.

use lsp_types::{Position, Range};

use crate::source::{SourceFile, Sources, Span};

pub fn offset(file: &SourceFile, position: Position) -> u32 {
    let line = file.line_range(position.line.saturating_add(1));
    let mut units = 0;
    let is_past = |&(_, character): &(usize, char)| {
        units += character.len_utf16() as u32;
        units > position.character
    };
    file.text[line.clone()]
        .char_indices()
        .find(is_past)
        .map_or(line.end, |(offset, _)| line.start + offset) as u32
}

pub fn position(file: &SourceFile, offset: u32) -> Position {
    let line = file.position(offset).line;
    Position::new(line - 1, file.utf16_length(file.line_range(line).start as u32..offset))
}

pub fn range(sources: &Sources, span: Span) -> Range {
    Range::new(
        position(sources.file(span.file), span.start),
        position(sources.file(span.file), span.end),
    )
}
