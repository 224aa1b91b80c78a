//! The world outside a running program: its streams, its settings and its way of ending.

use alloc::format;
use alloc::vec::Vec;
use core::ffi::c_int;

use super::digits;
use super::fault::{Fault, OBJECT_LIMIT};
use super::format::{self, Notation};
use super::input::Input;
use super::locale::Locale;
use super::output::Output;
use super::system::{self, Streams};
use super::text::Text;
use super::{mask, signals};

/// What all of a program's explicit allocations may take together.
const HEAP_LIMIT: u64 = 4 << 30;

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub locale: Locale,
    /// The folder for every image, or empty to let the program choose.
    pub images: Vec<u8>,
    /// An open file to which errors and warnings are appended for a report.
    /// Each line of one is six fields that end in NUL: `error`, `warning`, `help` or `note`, then
    /// file, line, column, width and text.
    pub journal: Option<c_int>,
}

pub struct Machine {
    pub(super) settings: Settings,
    pub(super) input: Input,
    pub(super) output: Output,
    pub(super) is_interactive: bool,
    pub(super) numbered_images: u64,
    streams: Streams,
    heap_used: u64,
    /// The strings that wait for a `substitute`.
    pushed: Vec<Text>,
}

impl Machine {
    pub fn new(mut settings: Settings, streams: Streams) -> Self {
        signals::ignore_failed_writes();
        if let Some(folder) = system::environment_variable(c"AULA_IMAGES")
            && !folder.is_empty()
        {
            settings.images = folder.into_bytes();
        }
        Self {
            settings,
            input: Input::new(streams.input),
            output: Output::new(streams.output),
            is_interactive: system::is_terminal(streams.input),
            numbered_images: 0,
            streams,
            heap_used: 0,
            pushed: Vec::new(),
        }
    }

    /// For a program that has the process, and its only thread, to itself.
    pub fn flush_on_signals(&self) {
        self.output.flush_on_signals();
    }

    pub fn flush(&mut self) -> Result<(), Fault> {
        self.output.flush()
    }

    pub fn push(&mut self, text: Text) -> Result<(), Fault> {
        self.pushed.try_reserve(1).map_err(|_| Fault::OutOfMemory)?;
        self.pushed.push(text);
        Ok(())
    }

    /// Takes the last `count` strings pushed, and fills in the first of them with the others.
    pub fn substitute(&mut self, count: usize) -> Result<Text, Fault> {
        let start = self.pushed.len() - count;
        let text = mask::substitute(&self.pushed[start], &self.pushed[start + 1..]);
        self.pushed.truncate(start);
        text
    }

    #[inline]
    pub fn print_bytes(&mut self, bytes: &[u8]) -> Result<(), Fault> {
        self.output.write(bytes)
    }

    #[inline]
    pub fn print_integer(&mut self, value: i64) -> Result<(), Fault> {
        self.output.write_number(|room| digits::write_integer(room, value))
    }

    /// The quick way, which may decline.
    #[inline(always)]
    pub fn try_print_integer_and(&mut self, value: i32, byte: u8) -> bool {
        self.output.try_integer_and(value, byte).is_some()
    }

    pub fn print_float(&mut self, value: f64, notation: Notation) -> Result<(), Fault> {
        self.output.write_number(|room| format::write_float(room, value, notation))
    }

    pub fn print_bool(&mut self, value: bool, notation: Notation) -> Result<(), Fault> {
        self.output.write(format::boolean(value, notation).as_bytes())
    }

    /// Prints `text`, and ends the line unless the text already does.
    pub fn print_line(&mut self, text: &Text) -> Result<(), Fault> {
        self.output.write(text.as_str().as_bytes())?;
        if text.as_str().ends_with('\n') { Ok(()) } else { self.output.write(b"\n") }
    }

    /// Prints `-1:4, 0:5`.
    pub fn print_array(
        &mut self,
        first: i64,
        values: impl Iterator<Item = i32>,
    ) -> Result<(), Fault> {
        for (index, value) in (first..).zip(values) {
            if index != first {
                self.output.write(b", ")?;
            }
            if !i32::try_from(index).is_ok_and(|index| self.try_print_integer_and(index, b':')) {
                self.print_integer(index)?;
                self.output.write(b":")?;
            }
            self.print_integer(value.into())?;
        }
        Ok(())
    }

    /// Accounts for an allocation that the program asks for, and returns its size in bytes.
    pub fn reserve(&mut self, count: i64, element_size: u64) -> Result<usize, Fault> {
        const BOOKKEEPING: u64 = 64;
        if count < 1 {
            return Err(Fault::AllocationTooSmall(count));
        }
        let size = element_size.saturating_mul(count.unsigned_abs());
        if size > OBJECT_LIMIT || self.heap_used + size > HEAP_LIMIT {
            return Err(Fault::AllocationTooLarge(count));
        }
        self.heap_used += size + BOOKKEEPING;
        Ok(size as usize)
    }

    /// Writes a line on stderr, which on a terminal starts at the left margin.
    pub(super) fn tell(&mut self, message: &str) {
        let Streams { output, errors, .. } = self.streams;
        if self.output.line_is_open && system::is_terminal(output) && system::is_terminal(errors) {
            self.output.line_is_open = false;
            self.write_stderr("\n");
        }
        self.write_stderr(&format!("{message}\n"));
    }

    pub(super) fn write_stderr(&self, text: &str) {
        // There is no stream left on which to report that stderr failed.
        _ = system::write_all(self.streams.errors, text.as_bytes());
    }
}
