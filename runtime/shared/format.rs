//! How numbers and booleans turn into text.

use super::decimal::{self, Decimal};
use super::digits::{eight_digits, write_integer};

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

/// Room to write any float.
const NUMBER_SIZE: usize = 48;

const GROUP: u64 = 100_000_000;

/// A formatted number, kept on the stack.
pub struct Digits {
    bytes: [u8; NUMBER_SIZE],
    length: usize,
}

impl Digits {
    pub fn float(value: f64, notation: Notation) -> Self {
        let mut bytes = [0; NUMBER_SIZE];
        Self { length: write_float(&mut bytes, value, notation), bytes }
    }

    pub fn as_str(&self) -> &str {
        str::from_utf8(&self.bytes[..self.length]).unwrap_or_default()
    }
}

/// Returns the length.
pub fn write_float(buffer: &mut [u8; NUMBER_SIZE], value: f64, notation: Notation) -> usize {
    let (precision, first_with_exponent) = match notation {
        Notation::Float6 => (6, 1e6),
        _ => (15, 1e15),
    };
    let mut digits = Cursor { bytes: buffer, length: 0 };
    // The sign of a NaN depends on who computed it, so it is never shown.
    let hides_sign = value.is_nan() || (value == 0.0 && notation == Notation::Float15);
    if value.is_sign_negative() && !hides_sign {
        digits.push(b"-");
    }
    let magnitude = value.abs();
    let looks_whole = if !value.is_finite() {
        digits.push(if value.is_nan() { b"nan" } else { b"inf" });
        false
    } else if magnitude < first_with_exponent && magnitude as i64 as f64 == magnitude {
        digits.push_integer(magnitude as i64);
        true
    } else {
        // Each gets code of its own, in which the precision is a constant.
        match precision {
            6 => digits.push_decimal(decimal::rounded(magnitude, 6), 6),
            _ => digits.push_decimal(decimal::rounded(magnitude, 15), 15),
        }
    };
    if notation == Notation::Float15WithPoint && looks_whole {
        digits.push(b".0");
    }
    digits.length
}

struct Cursor<'a> {
    bytes: &'a mut [u8; NUMBER_SIZE],
    length: usize,
}

/// Inlining all of this keeps the length in a register.
impl Cursor<'_> {
    /// Lays the digits out as `%g` does. Returns whether that shows neither point nor exponent.
    #[inline(always)]
    fn push_decimal(&mut self, Decimal { digits, exponent }: Decimal, precision: i32) -> bool {
        const ZEROS: u128 = u128::from_le_bytes([b'0'; 16]);
        let group = |number: u64| u128::from(eight_digits(number as u32));
        let digits = if precision <= 8 {
            group(digits) >> (8 * (8 - precision))
        } else {
            (group(digits / GROUP) | group(digits % GROUP) << 64) >> (8 * (16 - precision))
        };
        let significant = 16 - digits.leading_zeros() as usize / 8;
        let mut push_from = |skipped: usize, count: usize, before: &[u8]| {
            self.push(before);
            self.bytes[self.length..][..16]
                .copy_from_slice(&((digits | ZEROS) >> (8 * skipped)).to_le_bytes());
            self.length += count;
        };
        if (-4..0).contains(&exponent) {
            push_from(0, significant, &b"0.000"[..(1 - exponent) as usize]);
            return false;
        }
        let is_plain = (0..precision).contains(&exponent);
        let whole = if is_plain { exponent as usize + 1 } else { 1 };
        push_from(0, whole, b"");
        if significant > whole {
            push_from(whole, significant - whole, b".");
        }
        if !is_plain {
            self.push(if exponent < 0 { b"e-" } else { b"e+" });
            self.push(if exponent.abs() < 10 { b"0" } else { b"" });
            self.push_integer(exponent.abs().into());
        }
        is_plain && significant <= whole
    }

    #[inline(always)]
    fn push_integer(&mut self, value: i64) {
        let room = self.bytes[self.length..]
            .first_chunk_mut()
            .expect("what comes before an integer is short");
        self.length += write_integer(room, value);
    }

    #[inline(always)]
    fn push(&mut self, bytes: &[u8]) {
        self.bytes[self.length..][..bytes.len()].copy_from_slice(bytes);
        self.length += bytes.len();
    }
}
