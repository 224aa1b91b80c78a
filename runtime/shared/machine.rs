//! The world outside a running program: its streams, its settings and its way of ending.

use alloc::format;
use alloc::rc::Rc;
use alloc::vec::Vec;

use super::digits;
use super::fault::{Fault, OBJECT_LIMIT};
use super::format::{self, Notation};
use super::input::Input;
use super::locale::Locale;
use super::mask;
use super::output::Output;
use super::system::{Stream, System};
use super::text::Text;

/// What all of a program's explicit allocations may take together.
const HEAP_LIMIT: u64 = 4 << 30;

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub locale: Locale,
    /// The folder for every image, or empty to let the program choose.
    pub images: Vec<u8>,
}

pub struct Machine {
    pub(super) settings: Settings,
    pub(super) input: Input,
    pub output: Output,
    pub(super) is_interactive: bool,
    /// A read that had to wait is made again, and must not prompt twice.
    pub(super) has_prompted: bool,
    pub(super) numbered_images: u64,
    pub(super) system: Rc<dyn System>,
    heap_used: u64,
    /// The strings that wait for a `substitute`.
    pushed: Vec<Text>,
}

/// What a run has changed in a machine, apart from what it has written.
pub struct Saved {
    input: Input,
    numbered_images: u64,
    heap_used: u64,
    pushed: Vec<Text>,
}

impl Machine {
    pub fn save(&self) -> Saved {
        Saved {
            input: self.input.clone(),
            numbered_images: self.numbered_images,
            heap_used: self.heap_used,
            pushed: self.pushed.clone(),
        }
    }

    /// How many bytes of input a `Saved` would keep.
    pub fn input_held(&self) -> usize {
        self.input.held()
    }

    /// The output has been flushed.
    pub fn restore(&mut self, saved: &Saved) {
        self.input.clone_from(&saved.input);
        self.numbered_images = saved.numbered_images;
        self.heap_used = saved.heap_used;
        self.pushed.clone_from(&saved.pushed);
    }

    pub fn new(mut settings: Settings, system: Rc<dyn System>) -> Self {
        if let Some(folder) = system.environment_variable(c"AULA_IMAGES")
            && !folder.is_empty()
        {
            settings.images = folder;
        }
        Self {
            settings,
            input: Input::default(),
            output: Output::new(system.clone()),
            is_interactive: system.is_terminal(Stream::Input),
            has_prompted: false,
            numbered_images: 0,
            system,
            heap_used: 0,
            pushed: Vec::new(),
        }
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
        let is_terminal = |stream| self.system.is_terminal(stream);
        if self.output.line_is_open && is_terminal(Stream::Output) && is_terminal(Stream::Errors) {
            self.output.line_is_open = false;
            self.write_stderr("\n");
        }
        self.write_stderr(&format!("{message}\n"));
    }

    pub(super) fn write_stderr(&self, text: &str) {
        // There is no stream left on which to report that stderr failed.
        _ = self.system.write(Stream::Errors, text.as_bytes());
    }
}
