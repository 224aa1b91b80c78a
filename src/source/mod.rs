//! Source text: loading it, decoding it, and turning byte offsets into lines and columns.

mod decode;
mod load;

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

pub use decode::{SOURCE_LIMIT, decode};
pub use load::{Disk, Loader, read_limited};

/// A run of bytes in one file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

/// The default is the file that the user named.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(pub u32);

impl Span {
    pub fn new(file: FileId, range: Range<usize>) -> Self {
        Self { file, start: range.start as u32, end: range.end as u32 }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self { end: last.end.max(self.start), ..self }
    }

    pub fn at_start(self) -> Self {
        Self { end: self.start, ..self }
    }

    pub fn at_end(self) -> Self {
        Self { start: self.end, ..self }
    }

    pub fn contains(self, inner: Self) -> bool {
        self.file == inner.file && self.start <= inner.start && inner.end <= self.end
    }
}

/// Both count from 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

/// The files of one program.
#[derive(Debug, Default)]
pub struct Sources {
    files: Vec<SourceFile>,
}

impl Sources {
    /// `text` has `\n` as its only line end; see [`decode`].
    pub fn add(&mut self, path: &Path, text: &str) -> FileId {
        self.files.push(SourceFile::new(path, text));
        FileId(self.files.len() as u32 - 1)
    }

    pub fn file(&self, id: FileId) -> &SourceFile {
        &self.files[id.0 as usize]
    }

    pub fn files(&self) -> &[SourceFile] {
        &self.files
    }

    pub fn start_of(&self, span: Span) -> Position {
        self.file(span.file).position(span.start)
    }
}

#[derive(Debug)]
pub struct SourceFile {
    pub path: PathBuf,
    /// The path as messages show it.
    pub name: String,
    pub text: Rc<str>,
    line_starts: Vec<u32>,
    /// Where the bytes that start no character are, so that finding a column scans no line.
    continuation_bytes: Vec<u32>,
    /// Where the characters that take two UTF-16 units start.
    wide_characters: Vec<u32>,
}

impl SourceFile {
    fn new(path: &Path, text: &str) -> Self {
        let offsets = |wanted: fn(u8) -> bool| {
            (0..)
                .zip(text.bytes())
                .filter(move |&(_, byte)| wanted(byte))
                .map(|(at, _): (u32, _)| at)
        };
        Self {
            path: path.to_owned(),
            name: path.display().to_string(),
            text: text.into(),
            line_starts: [0]
                .into_iter()
                .chain(offsets(|byte| byte == b'\n').map(|at| at + 1))
                .collect(),
            continuation_bytes: offsets(|byte| byte & 0xc0 == 0x80).collect(),
            wide_characters: offsets(|byte| byte >= 0xf0).collect(),
        }
    }

    pub fn position(&self, offset: u32) -> Position {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let start = self.line_starts[line - 1];
        Position {
            line: line as u32,
            column: offset - start - count_within(&self.continuation_bytes, &(start..offset)) + 1,
        }
    }

    pub fn utf16_length(&self, bytes: Range<u32>) -> u32 {
        bytes.end - bytes.start + count_within(&self.wide_characters, &bytes)
            - count_within(&self.continuation_bytes, &bytes)
    }

    /// The bytes of a line, without its end. A line past the last is empty.
    pub fn line_range(&self, line: u32) -> Range<usize> {
        let start_of = |line: u32| self.line_starts.get(line as usize).map(|&start| start as usize);
        let start = start_of(line.saturating_sub(1)).unwrap_or(self.text.len());
        start..start_of(line).map_or(self.text.len(), |next| next.saturating_sub(1).max(start))
    }

    /// The offset of a position, or of the end of its line if the column is past it.
    pub fn offset(&self, position: Position) -> u32 {
        let line = self.line_range(position.line);
        let column =
            self.text[line.clone()].char_indices().nth(position.column.saturating_sub(1) as usize);
        column.map_or(line.end, |(offset, _)| line.start + offset) as u32
    }

    /// The line that holds `offset`, or of a very long line only the part around it.
    pub fn excerpt(&self, offset: u32) -> Range<usize> {
        const LONGEST_WHOLE_LINE: usize = 1000;
        const CONTEXT: usize = 60;
        let line = self.line_range(self.position(offset).line);
        if line.len() <= LONGEST_WHOLE_LINE {
            return line;
        }
        let start = (offset as usize).saturating_sub(CONTEXT).max(line.start);
        let end = (offset as usize + CONTEXT).min(line.end);
        self.text.ceil_char_boundary(start)..self.text.floor_char_boundary(end)
    }
}

fn count_within(sorted: &[u32], range: &Range<u32>) -> u32 {
    (sorted.partition_point(|&at| at < range.end) - sorted.partition_point(|&at| at < range.start))
        as u32
}

/// Shortens a user's text so that it fits in a message.
pub fn abbreviate(text: &str) -> String {
    const SHOWN: usize = 60;
    let mut characters = text.chars().map(|c| if c.is_whitespace() { ' ' } else { c });
    let mut shown: String = characters.by_ref().take(SHOWN).collect();
    shown.extend(characters.next().map(|_| '…'));
    shown
}
