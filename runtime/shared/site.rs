//! Where a program fails, and how that is shown.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Place<'a> {
    pub file: &'a str,
    /// Zero if there is no place.
    pub line: u32,
    pub column: u32,
}

/// A place in the source that can fail.
#[derive(Clone, Copy, Debug, Default)]
pub struct Site<'a> {
    pub place: Place<'a>,
    /// How many characters of its line it takes.
    pub width: u32,
    /// Empty if the source was left out.
    pub source_line: &'a str,
    /// What the message talks about: a variable, a function, or the type being read.
    pub subject: &'a str,
    /// Where that variable is declared.
    pub declared: Option<Place<'a>>,
}

/// A call in progress.
#[derive(Clone, Copy, PartialEq)]
pub struct Call<'a> {
    pub function: &'a str,
    pub place: Place<'a>,
}

/// The calls in progress, innermost first, with those from one place counted together.
pub struct Chain<'a> {
    pub inner: Vec<(Call<'a>, u32)>,
    /// How many did not fit between those and the outermost.
    pub omitted: u32,
    pub outermost: Option<Call<'a>>,
}

impl<'a> Chain<'a> {
    pub fn fold(calls: impl Iterator<Item = Call<'a>>) -> Self {
        const MOST_LISTED: usize = 8;
        let mut chain = Self { inner: Vec::new(), omitted: 0, outermost: None };
        for call in calls {
            if let Some((_, count)) = chain.inner.iter_mut().find(|(known, _)| *known == call) {
                *count += 1;
            } else if chain.inner.len() < MOST_LISTED {
                chain.inner.push((call, 1));
            } else {
                chain.omitted += u32::from(chain.outermost.replace(call).is_some());
            }
        }
        chain
    }
}

impl fmt::Display for Place<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}:{}:{}", self.file, self.line, self.column)
    }
}

impl Site<'_> {
    /// The blanks that stand under the line's number.
    pub fn margin(&self) -> String {
        " ".repeat(self.place.line.max(1).ilog10() as usize + 1)
    }

    /// The source line with carets under it; of a long line, only the part around them.
    pub fn excerpt(&self) -> Vec<String> {
        const LONGEST_WHOLE_LINE: usize = 160;
        const CONTEXT: usize = 50;
        if self.source_line.is_empty() {
            return Vec::new();
        }
        let length = self.source_line.chars().count();
        let start = self.place.column as usize - 1;
        let shown = if length <= LONGEST_WHOLE_LINE {
            0..length
        } else {
            start.saturating_sub(CONTEXT)..length.min(start + CONTEXT)
        };
        let mut text = String::new();
        let mut carets = String::new();
        if shown.start > 0 {
            text = "…".into();
            carets = " ".into();
        }
        let characters = self.source_line.chars().enumerate().take(shown.end).skip(shown.start);
        for (position, character) in characters {
            let (character, cells) = match character {
                '\t' => (' ', 4),
                _ if character.is_control() => ('\u{fffd}', 1),
                _ => (character, 1),
            };
            text.extend(core::iter::repeat_n(character, cells));
            let is_combining = ('\u{300}'..='\u{36f}').contains(&character);
            if position < start + self.width.max(1) as usize && !is_combining {
                carets
                    .extend(core::iter::repeat_n(if position < start { ' ' } else { '^' }, cells));
            }
        }
        text.extend((shown.end < length).then_some('…'));
        let margin = self.margin();
        let line = self.place.line;
        vec![format!("{margin} |"), format!("{line} | {text}"), format!("{margin} | {carets}")]
    }
}
