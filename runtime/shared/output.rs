//! Buffered output, which a signal's handler can flush; see `posix/rescue.rs`.

use alloc::rc::Rc;
use alloc::{boxed::Box, vec};
use core::cell::Cell;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release, SeqCst};
use core::sync::atomic::{AtomicBool, AtomicUsize};

use super::digits::{INTEGER_SIZE, write_integer};
use super::fault::Fault;
use super::system::{Stream, System};

const CAPACITY: usize = 1 << 16;

pub struct Output {
    buffer: Rc<Buffer>,
    system: Rc<dyn System>,
    after_flush: fn(),
    flushes_lines: bool,
    /// Whether the text flushed so far stops in the middle of a line.
    pub line_is_open: bool,
}

/// What a signal's handler shares with the code that it interrupts. The handler reads only the
/// bytes before `used`, and printing writes only those after it.
pub struct Buffer {
    used: AtomicUsize,
    is_flushing: AtomicBool,
    bytes: Box<[Cell<u8>]>,
}

impl Output {
    pub fn new(system: Rc<dyn System>) -> Self {
        let buffer = Rc::new(Buffer {
            used: AtomicUsize::new(0),
            is_flushing: AtomicBool::new(false),
            bytes: vec![Cell::new(0); CAPACITY].into(),
        });
        let flushes_lines = system.is_terminal(Stream::Output);
        Self { buffer, system, after_flush: || (), flushes_lines, line_is_open: false }
    }

    /// Gives the buffer to a handler. One that finds it being flushed leaves the rest to `after_flush`.
    pub fn share(&mut self, after_flush: fn()) -> Rc<Buffer> {
        self.after_flush = after_flush;
        self.buffer.clone()
    }

    /// Lets `fill` write after the text so far, and say how many bytes it wrote.
    #[inline(always)]
    fn append(&mut self, fill: impl FnOnce(&mut [u8]) -> Option<usize>) -> Option<()> {
        let used = self.buffer.used.load(Relaxed);
        // SAFETY: `used` is within the buffer, and nothing else refers to the bytes after it.
        let free = unsafe {
            let start = self.buffer.bytes.as_ptr().cast_mut().cast::<u8>().add(used);
            core::slice::from_raw_parts_mut(start, CAPACITY - used)
        };
        self.buffer.used.store(used + fill(free)?, Release);
        Some(())
    }

    #[inline]
    pub fn write(&mut self, bytes: &[u8]) -> Result<(), Fault> {
        let copied = self.append(|free| {
            match (bytes, free.get_mut(..bytes.len())?) {
                // Separators are common, and not worth a call to `memcpy`.
                ([byte], [free]) => *free = *byte,
                (_, free) => free.copy_from_slice(bytes),
            }
            Some(bytes.len())
        });
        match copied {
            None => self.flush_with(bytes),
            Some(()) if self.flushes_lines && bytes.contains(&b'\n') => self.flush(),
            Some(()) => Ok(()),
        }
    }

    /// `write` formats a number in place, and returns its length.
    #[inline]
    pub fn write_number<const SIZE: usize>(
        &mut self,
        write: impl Fn(&mut [u8; SIZE]) -> usize,
    ) -> Result<(), Fault> {
        while self.append(|free| free.first_chunk_mut().map(&write)).is_none() {
            self.flush()?;
        }
        Ok(())
    }

    /// A number and its separator, which is most of what programs print. Gives nothing, and writes
    /// nothing, if that might take a flush.
    #[inline(always)]
    pub fn try_integer_and(&mut self, value: i32, byte: u8) -> Option<()> {
        if self.flushes_lines {
            return None;
        }
        self.append(
            #[inline(always)]
            |free| {
                let room = free.first_chunk_mut::<INTEGER_SIZE>()?;
                let length = write_integer(room, value.into());
                *room.get_mut(length)? = byte;
                Some(length + 1)
            },
        )
    }

    pub fn flush(&mut self) -> Result<(), Fault> {
        self.flush_with(&[])
    }

    #[cold]
    fn flush_with(&mut self, more: &[u8]) -> Result<(), Fault> {
        let buffer = &*self.buffer;
        if let Some(&last) = more.last().or(buffer.text().last()) {
            self.line_is_open = last != b'\n';
        }
        buffer.is_flushing.store(true, SeqCst);
        let write = |bytes| self.system.write(Stream::Output, bytes);
        let written = write(buffer.text()).and_then(|()| write(more));
        buffer.used.store(0, SeqCst);
        buffer.is_flushing.store(false, SeqCst);
        (self.after_flush)();
        written.map_err(Fault::Output)
    }
}

impl Buffer {
    pub fn is_flushing(&self) -> bool {
        self.is_flushing.load(SeqCst)
    }

    pub fn text(&self) -> &[u8] {
        // SAFETY: the bytes before `used` stay as they are until a flush has finished with them.
        unsafe { core::slice::from_raw_parts(self.bytes.as_ptr().cast(), self.used.load(Acquire)) }
    }
}
