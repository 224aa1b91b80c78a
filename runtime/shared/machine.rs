//! The world outside a running program: its streams, its settings and its way of ending.

use alloc::format;
use alloc::vec::Vec;

use super::fault::{FAULT_STATUS, Fault, OBJECT_LIMIT, Site};
use super::format::{self, Digits, Notation};
use super::input::Input;
use super::locale::Locale;
use super::output::Output;
use super::system::{self, Errno, STDERR, STDIN, STDOUT, Writing};
use super::text::Text;
use super::wording;

/// What all of a program's explicit allocations may take together.
const HEAP_LIMIT: u64 = 4 << 30;

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub locale: Locale,
    /// The folder for every image, or empty to let the program choose.
    pub images: Vec<u8>,
    /// A file to which errors and warnings are appended for a report, or empty.
    /// Each is five fields that end in NUL: `error` or `warning`, file, line, column, message.
    pub journal: Vec<u8>,
}

pub struct Machine {
    pub(super) settings: Settings,
    pub(super) input: Input,
    pub(super) output: Output,
    pub(super) is_interactive: bool,
    pub(super) numbered_images: u64,
    heap_used: u64,
}

impl Machine {
    pub fn new(mut settings: Settings) -> Self {
        system::ignore_write_signals();
        if let Some(folder) = system::environment_variable(c"AULA_IMAGES")
            && !folder.is_empty()
        {
            settings.images = folder.into_bytes();
        }
        Self {
            settings,
            input: Input::new(),
            output: Output::new(),
            is_interactive: system::is_terminal(STDIN),
            numbered_images: 0,
            heap_used: 0,
        }
    }

    #[inline]
    pub fn print_bytes(&mut self, bytes: &[u8]) -> Result<(), Fault> {
        self.output.write(bytes)
    }

    #[inline]
    pub fn print_integer(&mut self, value: i64) -> Result<(), Fault> {
        self.output.write_integer(value)
    }

    pub fn print_float(&mut self, value: f64, notation: Notation) -> Result<(), Fault> {
        self.output.write(Digits::float(value, notation).as_bytes())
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
            self.output.write_integer(index)?;
            self.output.write(b":")?;
            self.output.write_integer(value.into())?;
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

    /// Ends a program that ran to its end with `result`, and returns the exit status.
    pub fn finish(&mut self, result: i64) -> Result<i32, Fault> {
        self.output.flush()?;
        if result != 0 {
            self.tell(&wording::main_returned(self.settings.locale, result));
        }
        Ok((result & 0xff) as i32)
    }

    /// Ends a program that failed, and returns the exit status.
    pub fn fail(&mut self, fault: &Fault, site: Site) -> i32 {
        let flushed = self.output.flush();
        let is_closed_pipe = |fault: &Fault| matches!(fault, Fault::Output(Errno::BROKEN_PIPE));
        if is_closed_pipe(fault) || flushed.is_err_and(|fault| is_closed_pipe(&fault)) {
            return 0;
        }
        let locale = self.settings.locale;
        let message = wording::fault(locale, fault, site.subject);
        self.announce("error", &wording::error_label(locale), &message, site);
        FAULT_STATUS
    }

    pub(super) fn announce(&mut self, severity: &str, label: &str, message: &str, site: Site) {
        let Site { file, line, column, .. } = site;
        self.tell(&format!("{label}: {message}\n --> {file}:{line}:{column}"));
        if !self.settings.journal.is_empty() {
            let entry = format!("{severity}\0{file}\0{line}\0{column}\0{message}\0");
            // The message has reached stderr; a failure to copy it has nowhere better to go.
            _ = system::write_file(&self.settings.journal, Writing::Append, entry.as_bytes());
        }
    }

    /// Writes a line on stderr, which on a terminal starts at the left margin.
    pub(super) fn tell(&mut self, message: &str) {
        if self.output.line_is_open && system::is_terminal(STDOUT) && system::is_terminal(STDERR) {
            self.output.line_is_open = false;
            Self::write_stderr("\n");
        }
        Self::write_stderr(&format!("{message}\n"));
    }

    pub(super) fn write_stderr(text: &str) {
        // There is no stream left on which to report that stderr failed.
        _ = system::write_all(STDERR, text.as_bytes());
    }
}

/// `base` to the power of `exponent`, always by libm so that both engines round alike.
pub fn power(base: f64, exponent: f64) -> f64 {
    system::pow(base, exponent)
}
