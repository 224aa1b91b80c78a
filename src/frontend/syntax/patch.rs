//! A text with some edits, and the way back from places in it to the text as it was.

use std::ops::Range;

use crate::source::{Edit, Span};

/// For each edit in order, what it wrote and what it replaced.
#[derive(Clone, Default)]
pub struct Patch(Vec<(Range<u32>, Range<u32>)>);

impl Patch {
    /// Gives nothing if edits overlap. Insertions at one place keep their order.
    pub fn apply<'a>(text: &str, edits: impl Iterator<Item = &'a Edit>) -> Option<(String, Self)> {
        let mut edits: Vec<&Edit> = edits.collect();
        edits.sort_by_key(|edit| edit.span);
        let mut patched = String::new();
        let mut patch = Self::default();
        let mut copied = 0;
        for Edit { span, text: written } in edits {
            patched += text.get(copied..span.start as usize)?;
            let start = patched.len() as u32;
            patched += written;
            patch.0.push((start..patched.len() as u32, span.start..span.end));
            copied = span.end as usize;
        }
        Some((patched + text.get(copied..)?, patch))
    }

    /// What an edit wrote stands for all that it replaced.
    pub fn original(&self, span: Span) -> Span {
        let back =
            |offset: u32, edits_before: usize, is_end: bool| match self.0[..edits_before].last() {
                None => offset,
                Some((written, replaced)) if offset >= written.end => {
                    replaced.end + (offset - written.end)
                }
                Some((_, replaced)) => {
                    if is_end {
                        replaced.end
                    } else {
                        replaced.start
                    }
                }
            };
        let start = back(
            span.start,
            self.0.partition_point(|(written, _)| written.start <= span.start),
            false,
        );
        let end =
            back(span.end, self.0.partition_point(|(written, _)| written.start < span.end), true);
        Span { start, end: end.max(start), ..span }
    }
}
