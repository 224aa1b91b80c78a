//! Buffered standard output.

use alloc::boxed::Box;
use alloc::vec;

use super::fault::Fault;
use super::format::{NUMBER_SIZE, write_integer};
use super::system::{self, STDOUT};

const CAPACITY: usize = 1 << 16;

pub struct Output {
    buffer: Box<[u8]>,
    used: usize,
    flushes_lines: bool,
    /// Whether the text flushed so far stops in the middle of a line.
    pub line_is_open: bool,
}

impl Output {
    pub fn new() -> Self {
        Self {
            buffer: vec![0; CAPACITY].into_boxed_slice(),
            used: 0,
            flushes_lines: system::is_terminal(STDOUT),
            line_is_open: false,
        }
    }

    #[inline]
    pub fn write(&mut self, bytes: &[u8]) -> Result<(), Fault> {
        match (bytes, self.buffer.get_mut(self.used..self.used + bytes.len())) {
            // Separators are common, and not worth a call to `memcpy`.
            ([byte], Some([free])) => *free = *byte,
            (_, Some(free)) => free.copy_from_slice(bytes),
            (_, None) => return self.write_past_the_buffer(bytes),
        }
        self.used += bytes.len();
        if self.flushes_lines && bytes.contains(&b'\n') {
            return self.flush();
        }
        Ok(())
    }

    #[cold]
    fn write_past_the_buffer(&mut self, bytes: &[u8]) -> Result<(), Fault> {
        self.flush()?;
        self.line_is_open = bytes.last() != Some(&b'\n');
        system::write_all(STDOUT, bytes).map_err(Fault::Output)
    }

    #[inline]
    pub fn write_integer(&mut self, value: i64) -> Result<(), Fault> {
        loop {
            if let Some(free) = self.buffer[self.used..].first_chunk_mut::<NUMBER_SIZE>() {
                self.used += write_integer(free, value);
                return Ok(());
            }
            self.flush()?;
        }
    }

    #[cold]
    pub fn flush(&mut self) -> Result<(), Fault> {
        let pending = &self.buffer[..core::mem::take(&mut self.used)];
        if let Some(&last) = pending.last() {
            self.line_is_open = last != b'\n';
        }
        system::write_all(STDOUT, pending).map_err(Fault::Output)
    }
}
