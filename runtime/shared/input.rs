//! Buffered standard input, cut into words or lines.

use alloc::vec::Vec;

use super::fault::{Fault, OBJECT_LIMIT};
use super::system::System;

const CHUNK: usize = 1 << 16;

/// How much of the input one read takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub enum Portion {
    Word,
    Line,
}

/// What a read accepts, for the message about invalid input.
#[derive(Clone, Copy)]
pub enum Wanted {
    Integer { min: i64, max: i64 },
    Float,
    Bool { digits: bool },
    List { length: usize },
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Encoding {
    #[default]
    Unknown,
    Bytes,
    Utf16 {
        big_endian: bool,
    },
}

#[derive(Clone, Default)]
pub struct Input {
    /// Decoded input, of which everything before `start` is consumed.
    buffer: Vec<u8>,
    start: usize,
    /// Bytes that do not make a whole character yet.
    undecoded: Vec<u8>,
    encoding: Encoding,
    ended: bool,
}

pub fn is_blank(byte: u8) -> bool {
    byte == b' ' || (b'\t'..=b'\r').contains(&byte)
}

fn ends_line(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

impl Portion {
    #[inline]
    pub fn ends_at(self, byte: u8) -> bool {
        match self {
            Self::Word => is_blank(byte),
            Self::Line => ends_line(byte),
        }
    }
}

impl Input {
    pub fn held(&self) -> usize {
        self.buffer.len()
    }

    /// What can be read without waiting.
    #[inline]
    pub fn pending(&self) -> &[u8] {
        &self.buffer[self.start..]
    }

    #[inline]
    pub fn consume(&mut self, count: usize) {
        self.start += count;
    }

    #[inline]
    pub fn skip_pending_blanks(&mut self) {
        self.start += self.pending().iter().take_while(|&&byte| is_blank(byte)).count();
    }

    /// Waits for more input; false at its end.
    #[cold]
    pub fn receive(&mut self, system: &dyn System) -> Result<bool, Fault> {
        if self.ended {
            return Ok(false);
        }
        self.buffer.drain(..core::mem::take(&mut self.start));
        if self.buffer.len() as u64 > OBJECT_LIMIT {
            return Err(Fault::InputTooLong);
        }
        self.buffer.try_reserve(2 * CHUNK).map_err(|_| Fault::OutOfMemory)?;
        let kept = self.undecoded.len();
        self.undecoded.resize(kept + CHUNK, 0);
        let count = system.read_input(&mut self.undecoded[kept..]);
        self.undecoded.truncate(kept + count.unwrap_or(0));
        self.ended = count.map_err(Fault::Input)? == 0;
        self.decode();
        Ok(!self.ended)
    }

    fn decode(&mut self) {
        if self.encoding == Encoding::Unknown {
            let (encoding, mark_length) = match self.undecoded[..] {
                [0xef, 0xbb, 0xbf, ..] => (Encoding::Bytes, 3),
                [0xff, 0xfe, ..] => (Encoding::Utf16 { big_endian: false }, 2),
                [0xfe, 0xff, ..] => (Encoding::Utf16 { big_endian: true }, 2),
                [0xef | 0xfe | 0xff] | [0xef, 0xbb] => return,
                [1..0x80, 0, ..] => (Encoding::Utf16 { big_endian: false }, 0),
                [0, 1..0x80, ..] => (Encoding::Utf16 { big_endian: true }, 0),
                _ => (Encoding::Bytes, 0),
            };
            self.encoding = encoding;
            self.undecoded.drain(..mark_length);
        }
        let Encoding::Utf16 { big_endian } = self.encoding else {
            return self.buffer.append(&mut self.undecoded);
        };
        let unit = if big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
        let (mut pairs, _) = self.undecoded.as_chunks::<2>();
        if let Some((&last, before)) = pairs.split_last()
            && (0xd800..0xdc00).contains(&unit(last))
        {
            pairs = before;
        }
        for character in char::decode_utf16(pairs.iter().map(|&pair| unit(pair))) {
            let character = character.unwrap_or(char::REPLACEMENT_CHARACTER);
            self.buffer.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
        }
        self.undecoded.drain(..pairs.len() * 2);
    }
}
