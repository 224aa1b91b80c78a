//! Validated reading: ask until the input is a value of the right type.

use alloc::format;
use alloc::vec::Vec;

use super::encoding::decode_bytes;
use super::fault::Fault;
use super::input::{Portion, Wanted};
use super::machine::Machine;
use super::text::Text;
use super::wording;

/// In every method, `type_name` is what the prompt shows.
impl Machine {
    #[inline]
    pub fn read_integer(
        &mut self,
        bits: u32,
        portion: Portion,
        type_name: &str,
    ) -> Result<i64, Fault> {
        let min = i64::MIN >> (64 - bits);
        let max = i64::MAX >> (64 - bits);
        // Almost always a valid number is already waiting, and one pass over it is enough.
        self.input.skip_pending_blanks();
        let pending = self.input.pending();
        if let Some((value, length)) = leading_integer(pending)
            && pending.get(length).is_some_and(|&next| portion.ends_at(next))
            && (min..=max).contains(&value)
        {
            self.input.consume(length);
            return Ok(value);
        }
        self.read_valid(Wanted::Integer { min, max }, portion, type_name, |bytes| {
            integer(bytes).filter(|value| (min..=max).contains(value))
        })
    }

    pub fn read_float(&mut self, portion: Portion, type_name: &str) -> Result<f64, Fault> {
        self.read_valid(Wanted::Float, portion, type_name, float)
    }

    /// With `digits`, `1` and `0` are booleans too.
    pub fn read_bool(
        &mut self,
        digits: bool,
        portion: Portion,
        type_name: &str,
    ) -> Result<bool, Fault> {
        self.read_valid(Wanted::Bool { digits }, portion, type_name, |bytes| match bytes {
            b"1" | b"0" if digits => Some(bytes == b"1"),
            _ if bytes.eq_ignore_ascii_case(b"true") => Some(true),
            _ if bytes.eq_ignore_ascii_case(b"false") => Some(false),
            _ => None,
        })
    }

    /// Reads one line of `length` integers and hands each to `store` with its position.
    pub fn read_list(
        &mut self,
        length: usize,
        type_name: &str,
        mut store: impl FnMut(usize, i32),
    ) -> Result<(), Fault> {
        self.read_valid(Wanted::List { length }, Portion::Line, type_name, |line| {
            let mut items = line.split(|&byte| byte == b',');
            for position in 0..length {
                store(position, i32::try_from(integer(items.next()?.trim_ascii())?).ok()?);
            }
            items.next().is_none().then_some(())
        })
    }

    /// Reads the rest of the line, or the next line that is not blank.
    pub fn read_text(&mut self, type_name: &str) -> Result<Text, Fault> {
        let length = self.await_portion(Portion::Line, type_name)?;
        let line = self.input.pending()[..length].trim_ascii_end();
        let text = Text::new(&decode_bytes(line));
        self.input.consume(length);
        text
    }

    #[inline(never)]
    fn read_valid<T>(
        &mut self,
        wanted: Wanted,
        portion: Portion,
        type_name: &str,
        mut parse: impl FnMut(&[u8]) -> Option<T>,
    ) -> Result<T, Fault> {
        loop {
            let length = self.await_portion(portion, type_name)?;
            let found = self.input.pending()[..length].trim_ascii_end();
            if let Some(value) = parse(found) {
                self.input.consume(length);
                return Ok(value);
            }
            let complaint = wording::invalid_input(self.settings.locale, wanted, found);
            self.output.flush()?;
            self.tell(&complaint);
            let rest_of_line = self.await_end(Portion::Line)?;
            self.input.consume(rest_of_line);
        }
    }

    /// Waits until a whole word or line is pending, and returns its length.
    fn await_portion(&mut self, portion: Portion, type_name: &str) -> Result<usize, Fault> {
        loop {
            self.input.skip_pending_blanks();
            if !self.input.pending().is_empty() {
                return self.await_end(portion);
            }
            self.output.flush()?;
            if self.is_interactive && !self.output.line_is_open && !self.has_prompted {
                self.write_stderr(&format!("{type_name}> "));
            }
            self.has_prompted = true;
            let received = self.input.receive(&*self.system)?;
            self.has_prompted = false;
            if self.is_interactive {
                // The terminal has echoed the user's newline, unless the input ended instead.
                self.output.line_is_open = !received;
            }
            if !received {
                return Err(Fault::EndOfInput);
            }
        }
    }

    fn await_end(&mut self, portion: Portion) -> Result<usize, Fault> {
        let mut searched = 0;
        loop {
            let pending = self.input.pending();
            if let Some(end) = pending[searched..].iter().position(|&byte| portion.ends_at(byte)) {
                return Ok(searched + end);
            }
            searched = pending.len();
            self.output.flush()?;
            if !self.input.receive(&*self.system)? {
                return Ok(searched);
            }
        }
    }
}

fn integer(bytes: &[u8]) -> Option<i64> {
    leading_integer(bytes).filter(|&(_, length)| length == bytes.len()).map(|(value, _)| value)
}

/// The integer at the start of `bytes`, and how many bytes it takes.
#[inline]
fn leading_integer(bytes: &[u8]) -> Option<(i64, usize)> {
    let is_negative = bytes.first() == Some(&b'-');
    let sign_length = usize::from(is_negative || bytes.first() == Some(&b'+'));
    let mut length = sign_length;
    let mut magnitude: u64 = 0;
    while let Some(digit @ 0..=9) = bytes.get(length).map(|byte| byte.wrapping_sub(b'0')) {
        if magnitude >= u64::MAX / 10 {
            return None;
        }
        magnitude = magnitude * 10 + u64::from(digit);
        length += 1;
    }
    let value = if is_negative { -i128::from(magnitude) } else { i128::from(magnitude) };
    (length > sign_length).then_some((i64::try_from(value).ok()?, length))
}

fn float(bytes: &[u8]) -> Option<f64> {
    fn parse(bytes: &[u8]) -> Option<f64> {
        str::from_utf8(bytes).ok()?.parse().ok().filter(|value: &f64| value.is_finite())
    }
    parse(bytes).or_else(|| {
        let with_point: Vec<u8> =
            bytes.iter().map(|&byte| if byte == b',' { b'.' } else { byte }).collect();
        parse(&with_point)
    })
}
