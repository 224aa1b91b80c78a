//! How numbers and booleans turn into text.

use super::system;

/// How a value is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub enum Notation {
    /// An integer in full, or a string as it is.
    Plain,
    TrueFalse,
    OneZero,
    /// `%.6g`.
    Float6,
    /// `%.15g`, with negative zero as `0`.
    Float15,
    /// `%.15g`, plus `.0` where that shows no point or exponent.
    Float15WithPoint,
}

pub fn boolean(value: bool, notation: Notation) -> &'static str {
    match (notation, value) {
        (Notation::OneZero, true) => "1",
        (Notation::OneZero, false) => "0",
        (_, true) => "true",
        (_, false) => "false",
    }
}

/// Room for any formatted number.
pub const NUMBER_SIZE: usize = 32;

/// A formatted number, kept on the stack.
pub struct Digits {
    bytes: [u8; NUMBER_SIZE],
    length: usize,
}

impl Digits {
    pub fn integer(value: i64) -> Self {
        let mut bytes = [0; NUMBER_SIZE];
        let length = write_integer(&mut bytes, value);
        Self { bytes, length }
    }

    pub fn float(value: f64, notation: Notation) -> Self {
        let (precision, first_with_exponent) = match notation {
            Notation::Float6 => (6, 1e6),
            _ => (15, 1e15),
        };
        let mut digits = Self { bytes: [0; NUMBER_SIZE], length: 0 };
        let shows_negative_zero =
            value == 0.0 && value.is_sign_negative() && notation != Notation::Float15;
        if value.is_nan() {
            // The sign of a NaN depends on who computed it, so it is never shown.
            digits.push(b"nan");
        } else if value.abs() < first_with_exponent
            && value as i64 as f64 == value
            && !shows_negative_zero
        {
            digits = Self::integer(value as i64);
        } else {
            digits.length = system::format_float(&mut digits.bytes, precision, value);
        }
        let looks_whole =
            || digits.as_bytes().iter().all(|&byte| byte == b'-' || byte.is_ascii_digit());
        if notation == Notation::Float15WithPoint && looks_whole() {
            digits.push(b".0");
        }
        digits
    }

    fn push(&mut self, bytes: &[u8]) {
        self.bytes[self.length..][..bytes.len()].copy_from_slice(bytes);
        self.length += bytes.len();
    }

    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes[..self.length]
    }

    pub fn as_str(&self) -> &str {
        str::from_utf8(self.as_bytes()).unwrap_or_default()
    }
}

/// Writes `value` in decimal, eight digits at a time, and returns the length.
#[inline]
pub fn write_integer(buffer: &mut [u8; NUMBER_SIZE], value: i64) -> usize {
    const GROUP: u64 = 100_000_000;
    const ZEROS: u64 = u64::from_le_bytes(*b"00000000");
    buffer[0] = b'-';
    let mut length = usize::from(value < 0);
    let mut write = |group: u64, is_leading: bool| {
        let digits = eight_digits(group as u32);
        // The last digit counts even if it is a zero.
        let padding = if is_leading { (digits | 1 << 56).trailing_zeros() / 8 } else { 0 };
        buffer[length..][..8].copy_from_slice(&((digits | ZEROS) >> (8 * padding)).to_le_bytes());
        length += 8 - padding as usize;
    };
    let magnitude = value.unsigned_abs();
    if magnitude < GROUP {
        write(magnitude, true);
    } else if magnitude < GROUP * GROUP {
        write(magnitude / GROUP, true);
        write(magnitude % GROUP, false);
    } else {
        write(magnitude / GROUP / GROUP, true);
        write(magnitude / GROUP % GROUP, false);
        write(magnitude % GROUP, false);
    }
    length
}

/// Spreads a number below 10⁸ over eight bytes, most significant digit in the lowest byte.
#[inline]
fn eight_digits(value: u32) -> u64 {
    /// The same for each number below 1,000, in three bytes.
    static TRIPLES: [u32; 1000] = {
        let (mut triples, mut number) = ([0; 1000], 0);
        while number < 1000 {
            triples[number as usize] =
                (number / 100) | (number / 10 % 10) << 8 | (number % 10) << 16;
            number += 1;
        }
        triples
    };
    let triple = |number: u32| u64::from(TRIPLES[number as usize]);
    let (millions, thousands) = (value / 1_000_000, value / 1000);
    triple(millions) >> 8 | triple(thousands - millions * 1000) << 16 | triple(value % 1000) << 40
}
