//! Source text: decoding it, and turning byte offsets into lines and columns.

pub mod encoding;

use std::num::NonZeroU32;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::shared::encoding as bytes;
/// Supplies the files that a program includes, so that an editor can supply unsaved text.
pub trait Loader {
    fn read(&self, path: &Path) -> std::io::Result<Vec<u8>>;

    /// A name that is the same for every path to one file.
    fn identify(&self, path: &Path) -> PathBuf;
}

/// The most bytes that a source file may have.
pub const SOURCE_LIMIT: usize = 16 << 20;

pub enum Unreadable {
    TooLarge,
    NotText(encoding::NotText),
}

/// Decodes UTF-8, UTF-16 or Windows-1252, and makes every line end in `\n`.
pub fn decode(bytes: &[u8]) -> Result<String, Unreadable> {
    if bytes.len() > SOURCE_LIMIT {
        return Err(Unreadable::TooLarge);
    }
    encoding::decode(bytes).map(|(text, _)| text).map_err(Unreadable::NotText)
}

/// A new text, written as the file `bytes` is. Lines that did not change keep their very bytes,
/// since a file may mix encodings and line ends.
pub fn encode_like(bytes: &[u8], text: &str) -> Option<Vec<u8>> {
    let (old, format) = encoding::decode(bytes).ok()?;
    let raw: Vec<&[u8]> = bytes.split_inclusive(|&byte| byte == b'\n').collect();
    let [old, new]: [Vec<&str>; 2] = [&*old, text].map(|text| text.split_inclusive('\n').collect());
    let mark = encoding::encode("", format).ok()?;
    if raw.len() != old.len() || bytes.contains(&0) {
        return encoding::encode(text, format).ok();
    }
    let mut written = Vec::new();
    for operation in similar::capture_diff_slices(similar::Algorithm::Myers, &old, &new) {
        match operation.as_tag_tuple() {
            (similar::DiffTag::Equal, kept, _) => written.extend(raw[kept].concat()),
            (_, _, changed) => {
                let lines = encoding::encode(&new[changed].concat(), format).ok()?;
                written.extend(&lines[mark.len()..]);
            }
        }
    }
    Some(if written.starts_with(&mark) { written } else { [mark, written].concat() })
}

/// A run of bytes in one file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
    /// For code that the optimiser has inlined: the call that it stands for.
    pub inlining: Option<Inlining>,
}

/// Names one of a program's inlined calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Inlining(NonZeroU32);

impl Inlining {
    pub fn at(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index as u32))
    }

    pub fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// The default is the file that the user named.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(pub u32);

impl Span {
    pub fn new(file: FileId, range: Range<usize>) -> Self {
        Self { file, start: range.start as u32, end: range.end as u32, inlining: None }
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

    /// Whether the two overlap or are next to each other.
    pub fn touches(self, other: Self) -> bool {
        self.file == other.file && self.start <= other.end && other.start <= self.end
    }

    pub fn replaced_by(self, text: impl Into<String>) -> Edit {
        Edit { span: self, text: text.into() }
    }

    pub fn contains(self, inner: Self) -> bool {
        self.file == inner.file && self.start <= inner.start && inner.end <= self.end
    }
}

/// Puts `text` in place of what a span covers.
#[derive(Clone, Debug, PartialEq)]
pub struct Edit {
    pub span: Span,
    pub text: String,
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

    /// A line as a listing's comment shows it: `sum.gusb:3 | x := 1`.
    pub fn quote(&self, line: u32) -> String {
        const SHOWN: usize = 120;
        let mut characters = self.text[self.line_range(line)].trim().chars();
        let shown: String = characters.by_ref().take(SHOWN).collect();
        on_one_line(&format!(
            "{}:{line} | {shown}{}",
            self.base_name(),
            characters.next().map_or("", |_| "…")
        ))
    }

    pub fn base_name(&self) -> &str {
        self.name.rsplit('/').next().unwrap_or_default()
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

/// Keeps a user's text from ending a comment.
pub fn on_one_line(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}'), " ")
}
