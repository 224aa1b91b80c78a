//! Buffered output, which is not lost when a signal ends the program.

use alloc::rc::Rc;
use alloc::{boxed::Box, vec};
use core::cell::Cell;
use core::ffi::c_int;
use core::ptr::null_mut;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release, SeqCst};
use core::sync::atomic::{AtomicBool, AtomicI32, AtomicPtr, AtomicUsize};

use super::digits::{INTEGER_SIZE, write_integer};
use super::fault::Fault;
use super::signals::{self, Details, REQUESTS_TO_END};
use super::system;

const CAPACITY: usize = 1 << 16;

pub struct Output {
    buffer: Rc<Buffer>,
    flushes_lines: bool,
    /// Whether the text flushed so far stops in the middle of a line.
    pub line_is_open: bool,
}

/// What a signal's handler shares with the code that it interrupts. The handler reads only the
/// bytes before `used`, and printing writes only those after it.
struct Buffer {
    used: AtomicUsize,
    is_flushing: AtomicBool,
    descriptor: c_int,
    bytes: Box<[Cell<u8>]>,
}

/// The buffer to flush on a signal, or null.
static RESCUED: AtomicPtr<Buffer> = AtomicPtr::new(null_mut());
/// The signal that is ending the program, or zero.
static ENDING: AtomicI32 = AtomicI32::new(0);

impl Output {
    pub fn new(descriptor: c_int) -> Self {
        let buffer = Rc::new(Buffer {
            used: AtomicUsize::new(0),
            is_flushing: AtomicBool::new(false),
            descriptor,
            bytes: vec![Cell::new(0); CAPACITY].into(),
        });
        Self { buffer, flushes_lines: system::is_terminal(descriptor), line_is_open: false }
    }

    /// From now on, a request to end flushes this output first, unless the request is being ignored.
    /// The process must have only one thread.
    pub fn flush_on_signals(&self) {
        RESCUED.store(Rc::into_raw(self.buffer.clone()).cast_mut(), SeqCst);
        for number in REQUESTS_TO_END.into_iter().filter(|&number| !signals::is_ignored(number)) {
            // SAFETY: the handler uses only atomics, finished bytes and system calls.
            unsafe { signals::handle(number, flush_and_end) };
        }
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
        let written = system::write_all(buffer.descriptor, buffer.text())
            .and_then(|()| system::write_all(buffer.descriptor, more));
        buffer.used.store(0, SeqCst);
        buffer.is_flushing.store(false, SeqCst);
        match ENDING.load(SeqCst) {
            0 => written.map_err(Fault::Output),
            number => signals::die_by(number),
        }
    }
}

impl Buffer {
    fn text(&self) -> &[u8] {
        // SAFETY: the bytes before `used` stay as they are until a flush has finished with them.
        unsafe { core::slice::from_raw_parts(self.bytes.as_ptr().cast(), self.used.load(Acquire)) }
    }
}

extern "C" fn flush_and_end(number: c_int, _: &Details) {
    const SIGALRM: c_int = 14;
    /// A reader that has stopped reading must not keep the program alive.
    const SECONDS_TO_FLUSH: u32 = 2;
    unsafe extern "C" {
        safe fn alarm(seconds: u32) -> u32;
    }
    extern "C" fn give_up(_: c_int, _: &Details) {
        signals::die_by(ENDING.load(SeqCst))
    }

    // `timeout` sends its signal twice, so a second one is no sign of impatience.
    if ENDING.compare_exchange(0, number, SeqCst, SeqCst).is_err() {
        return;
    }
    // SAFETY: `give_up` only ends the process, and the buffer was leaked before this was installed.
    let buffer = unsafe {
        signals::handle(SIGALRM, give_up);
        &*RESCUED.load(SeqCst)
    };
    alarm(SECONDS_TO_FLUSH);
    // An interrupted flush knows how far it has got, so it goes on, and then ends the process.
    if !buffer.is_flushing.load(SeqCst) {
        _ = system::write_all(buffer.descriptor, buffer.text());
        signals::die_by(number);
    }
}
