//! The streams of a program that runs in slices: input that arrives late, and output that may be
//! written again after going back, but is shown only once.

use std::cell::RefCell;
use std::io;
use std::path::Path;
use std::rc::Rc;
use std::string::FromUtf8Error;

use crate::host::{Host, Stream};

/// For each stream, how many bytes have passed.
pub type Counts = [u64; 4];

pub struct Tape {
    inner: Rc<dyn Host>,
    /// Whether the input is typed, and not given beforehand.
    is_typed: bool,
    /// Whether the program prompts, as it would at a terminal.
    pub is_terminal: bool,
    pub saves_drawings: bool,
    state: RefCell<State>,
}

#[derive(Default)]
struct State {
    input: Vec<u8>,
    has_input_ended: bool,
    /// The furthest that the program has got in the input; its end counts as one more byte.
    ever_read: usize,
    passed: Counts,
    shown: Counts,
    news: Vec<(Stream, Vec<u8>)>,
}

impl Tape {
    /// Without `input`, reads wait for what is typed.
    pub fn new(inner: Rc<dyn Host>, input: Option<Vec<u8>>) -> Self {
        let is_typed = input.is_none();
        let input = input.unwrap_or_default();
        let state = State { input, has_input_ended: !is_typed, ..State::default() };
        Self { inner, is_typed, is_terminal: false, saves_drawings: true, state: state.into() }
    }

    pub fn is_typed(&self) -> bool {
        self.is_typed
    }

    /// A tape with the same input, for a second run that nobody watches.
    pub fn understudy(&self) -> Self {
        let own = self.state.borrow();
        let state = State {
            input: own.input.clone(),
            has_input_ended: own.has_input_ended,
            ..State::default()
        };
        Self { inner: self.inner.clone(), saves_drawings: false, state: state.into(), ..*self }
    }

    /// Adds a line, or with `None` ends the input. That replaces whatever was read from here on
    /// before going back; returns whether there was any such.
    pub fn type_line(&self, line: Option<&str>) -> bool {
        let mut state = self.state.borrow_mut();
        let here = state.passed[Stream::Input as usize] as usize;
        let replaces = state.ever_read > here;
        if replaces {
            state.input.truncate(here);
            state.ever_read = here;
        }
        state.has_input_ended = line.is_none();
        if let Some(line) = line {
            state.input.extend(line.bytes().chain([b'\n']));
        }
        replaces
    }

    /// The typed line that the program will take next.
    pub fn next_line(&self) -> Option<String> {
        let state = self.state.borrow();
        let line = first_line(state.unread()).strip_suffix(b"\n").filter(|_| self.is_typed)?;
        Some(String::from_utf8_lossy(line).into_owned())
    }

    pub fn position(&self) -> Counts {
        self.state.borrow().passed
    }

    pub fn rewind(&self, position: Counts) {
        self.state.borrow_mut().passed = position;
    }

    /// What has passed for the first time since the last call, in order. It includes typed input.
    pub fn take_news(&self) -> Vec<(Stream, String)> {
        let news = std::mem::take(&mut self.state.borrow_mut().news);
        let as_text = |(stream, bytes)| {
            let lossily =
                |error: FromUtf8Error| String::from_utf8_lossy(error.as_bytes()).into_owned();
            (stream, String::from_utf8(bytes).unwrap_or_else(lossily))
        };
        news.into_iter().map(as_text).collect()
    }

    /// If more has been shown than has now passed: how much of each stream is left.
    pub fn take_back(&self) -> Option<Counts> {
        let State { passed, shown, .. } = &mut *self.state.borrow_mut();
        (std::mem::replace(shown, *passed) != *passed).then_some(*passed)
    }
}

fn first_line(bytes: &[u8]) -> &[u8] {
    bytes.split_inclusive(|&byte| byte == b'\n').next().unwrap_or_default()
}

impl State {
    fn unread(&self) -> &[u8] {
        &self.input[self.passed[Stream::Input as usize] as usize..]
    }

    fn pass(&mut self, stream: Stream, bytes: &[u8]) -> io::Result<()> {
        let index = stream as usize;
        let known = self.shown[index].saturating_sub(self.passed[index]).min(bytes.len() as u64);
        let new = &bytes[known as usize..];
        if !new.is_empty() && self.news.last().is_none_or(|(last, _)| *last != stream) {
            self.news.push((stream, Vec::new()));
        }
        if let Some((_, text)) = self.news.last_mut() {
            text.try_reserve(new.len()).map_err(|_| io::ErrorKind::StorageFull)?;
            text.extend_from_slice(new);
        }
        self.passed[index] += bytes.len() as u64;
        self.shown[index] = self.shown[index].max(self.passed[index]);
        Ok(())
    }
}

impl Host for Tape {
    fn read_file(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.inner.read_file(path)
    }

    fn write_file(&self, folder: &Path, name: &str, bytes: &[u8]) -> io::Result<()> {
        if self.saves_drawings { self.inner.write_file(folder, name, bytes) } else { Ok(()) }
    }

    fn is_folder(&self, path: &Path) -> bool {
        self.inner.is_folder(path)
    }

    /// Typed input goes a line at a time, so that what has passed is what the program has asked for.
    fn read_input(&self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut state = self.state.borrow_mut();
        let next = if self.is_typed { first_line(state.unread()) } else { state.unread() };
        if next.is_empty() && !state.has_input_ended {
            return Err(io::ErrorKind::WouldBlock.into());
        }
        let count = next.len().min(buffer.len());
        buffer[..count].copy_from_slice(&next[..count]);
        let here = state.passed[Stream::Input as usize] as usize;
        state.ever_read = state.ever_read.max(here + count.max(1));
        if self.is_typed {
            state.pass(Stream::Input, &buffer[..count])?;
        } else {
            state.passed[Stream::Input as usize] += count as u64;
            state.shown[Stream::Input as usize] = state.passed[Stream::Input as usize];
        }
        Ok(count)
    }

    fn write(&self, stream: Stream, bytes: &[u8]) -> io::Result<()> {
        self.state.borrow_mut().pass(stream, bytes)
    }

    fn now(&self) -> String {
        self.inner.now()
    }

    fn is_terminal(&self, _: Stream) -> bool {
        self.is_terminal
    }

    fn environment_variable(&self, name: &str) -> Option<Vec<u8>> {
        self.inner.environment_variable(name)
    }
}
